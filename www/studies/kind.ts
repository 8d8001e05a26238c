/** What the page needs to know of a kind of study. */
import { engine } from "../engine/client.ts";
import type { ColumnInfo } from "../generated/input.report.ts";
import type { Problem, StudyReport } from "../generated/report.ts";
import type { Reply } from "../state/answers.ts";
import type { Field } from "../state/field.ts";
import type { AnswerTo, Local, Mode, Session } from "../state/session.ts";
import type { View } from "../widgets/element.ts";

/** A kind's generated types. */
export interface StudyTypes {
  study: { id: string; kind: string };
  findings: object;
  query: { ask: string };
  answer: { ask: string };
}

export type ReportOf<T extends StudyTypes> = T["findings"] &
  Pick<StudyReport, "verdict" | "score" | "summary" | "problems">;

export interface DroppedFile {
  name: string;
  /** The kinds of study that know this file by its content. */
  claimants: string[];
  /** Set if it reads as a table. */
  table?: { rows: number; columns: ColumnInfo[] };
}

/** What a report says of a study in words. */
export interface Description {
  /** What the model had to meet, in the data's units, for the first page: "Within ±500 kW and ±60 s". */
  criterion: string;
  /** Whole sentences: where the data came from, every step that was taken on them, and each setting that matters. */
  settings: string[];
  /** The terms that its results use. The report explains each once, at its end. */
  glossary?: [term: string, meaning: string][];
}

export interface StudyKind<T extends StudyTypes> {
  kind: T["study"]["kind"];
  /** A few words, for menus. */
  name: string;
  /** What this kind answers, in a line. */
  question: string;
  /** `below` puts the result under the form, for forms that need the whole width. */
  layout?: "beside" | "below";
  /** Where a study of this kind counts in the confidence. By default, it validates the model's results. */
  evidence?: { part: "behavior" | "structure" | "data"; technique: string };
  blank(): Omit<T["study"], "id">;
  /** For files dropped on the page of a study of this kind: the ways in which that study could take them. */
  adopt?(study: T["study"], files: readonly DroppedFile[]): { label: string; study: T["study"] }[];
  /** The controls that mend one of the study's problems, shown beside its message. */
  cure?(view: StudyView<T>, problem: Problem): View;
  form(view: StudyView<T>): View;
  /** This and `results` are called only with a study that the core has accepted, and its report. */
  describe?(view: StudyView<T>, study: T["study"], report: ReportOf<T>): Description;
  results(view: StudyView<T>, study: T["study"], report: ReportOf<T>): View;
}

/** One study of an open plan. */
export class StudyView<T extends StudyTypes> {
  readonly field: Field<T["study"]>;

  constructor(
    readonly session: Session,
    readonly index: number,
  ) {
    this.field = session.plan.at("studies").item(index).as();
  }

  get mode(): Mode {
    return this.session.mode;
  }

  /** The latest report, if it has this kind's fields: a study that could not be computed has none. */
  get report(): ReportOf<T> | undefined {
    const report = this.session.studyReport(this.index);
    const hasFindings = report && Object.keys(report).some((name) => !SHARED_FIELDS.has(name));
    return hasFindings ? (report as unknown as ReportOf<T>) : undefined;
  }

  local<Value>(key: string, initial: Value): Local<Value> {
    return this.session.local(JSON.stringify([this.field.value?.id, key]), initial);
  }

  /**
   * Asks the core while drawing. The view is drawn again when the reply comes. It is asked anew for each report,
   * unless a `basis` lists all that the answer depends on; then an outdated answer is never given.
   */
  ask<Q extends T["query"]>(query: Q, basis?: readonly unknown[]): Reply<AnswerTo<Q, T["answer"]>> {
    const key = JSON.stringify(["study", this.index, this.field.value?.id, this.field.value?.kind, query]);
    return this.session.answers.get(key, basis ?? [this.session.report], () => this.request(query), Boolean(basis));
  }

  /** Asks the core from an event handler. Rejects with a `Problem`. */
  request<Q extends T["query"]>(query: Q): Promise<AnswerTo<Q, T["answer"]>> {
    const asking = this.session.evaluator.withSlot((slot) => engine.call("askStudy", [slot, this.index, query]));
    return asking as Promise<AnswerTo<Q, T["answer"]>>;
  }
}

const SHARED_FIELDS = new Set(["id", "kind", "advisory", "verdict", "score", "summary", "problems"]);
