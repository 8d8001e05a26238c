/** One open plan: its edits, its report, and where the user is in it. Views are functions of this. */
import { engine } from "../engine/client.ts";
import type { Query as FileQuery } from "../generated/input.plan.ts";
import type { Answer as FileAnswer } from "../generated/input.report.ts";
import type { FileEntry, Plan } from "../generated/plan.ts";
import type { Choices } from "../generated/proposals.plan.ts";
import type { Proposals } from "../generated/proposals.report.ts";
import type { Problem, Report, StudyReport } from "../generated/report.ts";
import { Answers, type Reply } from "./answers.ts";
import { type Doc, studiesOf } from "./doc.ts";
import { Evaluator } from "./evaluator.ts";
import { Field } from "./field.ts";
import { History } from "./history.ts";

export type Route =
  | { page: "overview" | "confidence" | "add" | "compare" | "json" }
  | { page: "study"; index: number }
  | { page: "file"; name: string }
  | { page: "help"; topic: string };

/** `read` hides the editors. `report` is drawn once, for paper: all is shown and nothing can be clicked. */
export type Mode = "edit" | "read" | "report";

/** The answer that goes with a query. */
export type AnswerTo<Query extends { ask: string }, Answer> = Extract<Answer, { ask: Query["ask"] }>;

/** State that belongs to the view and is not saved, such as which node is selected. */
export interface Local<T> {
  readonly value: T;
  set(value: T): void;
}

export class Session {
  readonly plan = new Field<Plan>(this);
  readonly evaluator = new Evaluator(() => this.changed());
  readonly answers = new Answers(() => this.changed());
  readonly history: History<Doc>;
  route: Route = { page: "overview" };
  private tasks = 0;
  private readonly locals = new Map<string, unknown>();
  private readonly listeners = new Set<() => void>();
  private readonly problemsOf = new WeakMap<Report, Problem[]>();

  constructor(
    doc: Doc,
    public mode: Mode = "edit",
  ) {
    this.history = new History(doc);
    this.evaluator.want(doc);
  }

  get doc(): Doc {
    return this.history.present;
  }

  /** The latest report, which may be one edit behind. */
  get report(): Report | undefined {
    return this.evaluator.result?.report;
  }

  /** Every problem of the latest report. */
  get problems(): Problem[] {
    const { report } = this;
    if (!report) return [];
    const all = this.problemsOf.get(report) ?? [report, ...report.studies].flatMap((part) => part.problems);
    this.problemsOf.set(report, all);
    return all;
  }

  get busy(): boolean {
    return this.evaluator.busy || this.answers.busy || this.hasTasks;
  }

  /** Whether something other than an evaluation is under way, such as reading dropped files. */
  get hasTasks(): boolean {
    return this.tasks > 0;
  }

  /** The latest report of a study, unless studies have since been added, removed or moved. */
  studyReport(index: number): StudyReport | undefined {
    const { result } = this.evaluator;
    if (!result) return undefined;
    const [then, now] = [studiesOf(result.doc.plan), studiesOf(this.doc.plan)];
    const isSame = then[index]?.id === now[index]?.id && then[index]?.kind === now[index]?.kind;
    return isSame ? result.report.studies[index] : undefined;
  }

  edit(doc: Doc, burst?: string): void {
    this.history.push(doc, burst);
    this.recompute();
  }

  undo(): void {
    this.history.undo();
    this.recompute();
  }

  redo(): void {
    this.history.redo();
    this.recompute();
  }

  recompute(): void {
    this.evaluator.want(this.doc);
    this.changed();
  }

  /** Stops long work and frees the worker's copy, for a plan that is put aside. */
  close(): void {
    if (this.evaluator.progress) this.evaluator.cancel();
    this.evaluator.release();
  }

  go(route: Route): void {
    this.route = route;
    this.changed();
  }

  goToStudy(id: string): void {
    const index = studiesOf(this.doc.plan).findIndex((study) => study?.id === id);
    if (index >= 0) this.go({ page: "study", index });
  }

  local<T>(key: string, initial: T): Local<T> {
    return {
      value: this.locals.has(key) ? (this.locals.get(key) as T) : initial,
      set: (value) => {
        this.locals.set(key, value);
        this.changed();
      },
    };
  }

  /** Asks about a file while drawing. The view is drawn again when the reply comes. */
  askFile<Q extends FileQuery>(name: string, query: Q): Reply<AnswerTo<Q, FileAnswer>> {
    const basis = [this.doc.data.get(name), this.plan.at("files").at(name).value];
    return this.answers.get(JSON.stringify(["file", name, query]), basis, () => this.requestFile(name, query));
  }

  /** Rejects with a `Problem`. */
  requestFile<Q extends FileQuery>(name: string, query: Q): Promise<AnswerTo<Q, FileAnswer>> {
    return this.evaluator.withSlot((slot) => engine.call("askFile", [slot, name, query])) as Promise<
      AnswerTo<Q, FileAnswer>
    >;
  }

  /** How the plan's files pair up, and the studies that could be made of them. Rejects with a `Problem`. */
  proposals(choices: Choices): Promise<Proposals> {
    return this.evaluator.withSlot((slot) => engine.call("proposals", [slot, choices]));
  }

  /** Reads pasted text with the table reader. Rejects with a `Problem`. */
  readPaste(text: string, options: FileEntry = {}): Promise<AnswerTo<{ ask: "cells" }, FileAnswer>> {
    const reading = this.during(engine.callAgainIfStopped("askText", [text, options, { ask: "cells" }]));
    return reading as Promise<AnswerTo<{ ask: "cells" }, FileAnswer>>;
  }

  /** Counts as busy until `work` is done. */
  async during<T>(work: Promise<T>): Promise<T> {
    this.tasks++;
    this.changed();
    try {
      return await work;
    } finally {
      this.tasks--;
      this.changed();
    }
  }

  /** Calls `listener` after every change. Returns the way to stop. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  changed(): void {
    for (const listener of this.listeners) listener();
  }
}
