/** The studies, as the overview lists them. */
import { html, nothing } from "lit";
import type { StudyReport } from "../../generated/report.ts";
import { nameOf, studiesOf } from "../../state/doc.ts";
import type { Session } from "../../state/session.ts";
import type { View } from "../../widgets/element.ts";
import { section } from "../../widgets/layout.ts";
import { dataTable, type TableColumn } from "../../widgets/table.ts";
import { verdictBadge } from "../../widgets/verdict.ts";
import type { Assessment, NamedItem } from "../assessment.ts";
import { formatList, formatPoints, missingPoints, sum } from "../points.ts";

/** The rest are in the table of all studies. */
const MAX_TROUBLES = 4;

export interface StudyRow {
  index: number;
  name: string;
  report: StudyReport;
  /** The items that take their result from it. Missing where there is no confidence. */
  feeds?: NamedItem[];
}

export function studyRows({ evaluator: { result } }: Session, assessment?: Assessment): StudyRow[] {
  if (!result) return [];
  const links = [...(assessment?.items.values() ?? [])].flatMap((item) => item.studies.map((id) => ({ id, item })));
  const linksTo = Map.groupBy(links, ({ id }) => id);
  return result.report.studies.map((report, index) => ({
    index,
    report,
    name: nameOf(studiesOf(result.doc.plan)[index]),
    feeds: assessment && (linksTo.get(report.id) ?? []).map(({ item }) => item),
  }));
}

/** The studies that did not pass, each with its reason. */
export function troubles(session: Session, studies: StudyRow[]): View {
  const troubled = studies.filter(({ report }) => report.verdict !== "passed");
  if (troubled.length === 0) return nothing;
  const hasFailed = ({ report }: StudyRow): number => Number(report.verdict === "failed");
  const shown = troubled.toSorted((a, b) => hasFailed(b) - hasFailed(a)).slice(0, MAX_TROUBLES);
  const line = (row: StudyRow): View => {
    const points = sum((row.feeds ?? []).map(missingPoints));
    return html`<li>
      <span>${verdictBadge(row.report.verdict)} ${studyLink(session, row)}</span>
      <span>${row.report.summary}</span>
      <span class="muted">${points > 0 ? `${formatPoints(points)} points at stake` : nothing}</span>
    </li>`;
  };
  return section(
    troubled.every(hasFailed) ? "What failed" : "What did not pass",
    html`<ul class="confidence-troubles">${shown.map(line)}</ul>`,
    troubled.length > shown.length
      ? html`<p class="hint">And ${troubled.length - shown.length} more, under Studies.</p>`
      : nothing,
  );
}

export function studyList(session: Session, studies: StudyRow[]): View {
  const feeds: TableColumn<StudyRow> = {
    label: "Counts in the confidence as",
    value: ({ feeds = [] }) =>
      formatList(
        feeds.map(({ name }) => name),
        3,
      ) || "Not counted",
  };
  const columns: TableColumn<StudyRow>[] = [
    { label: "Study", value: ({ name }) => name, cell: (row) => studyLink(session, row) },
    { label: "Verdict", value: ({ report }) => report.verdict, cell: ({ report }) => verdictAndDoubts(report) },
    { label: "Result", value: ({ report }) => report.summary },
    ...(studies[0]?.feeds ? [feeds] : []),
  ];
  return html`<div class="confidence-studies">${dataTable({ title: "Verdicts", rows: studies, columns })}</div>`;
}

function verdictAndDoubts({ verdict, advisory, problems }: StudyReport): View {
  const hasWarnings = problems.some(({ severity }) => severity === "warning");
  const notes = [advisory && "advisory", hasWarnings && "with warnings"].filter(Boolean);
  return html`${verdictBadge(verdict)} <div class="hint">${notes.join(", ")}</div>`;
}

function studyLink(session: Session, { index, name }: StudyRow): View {
  return html`<button class="link" @click=${() => session.go({ page: "study", index })}>${name}</button>`;
}
