/** The table of all variables. */
import { html } from "lit";
import type { View } from "../../../widgets/element.ts";
import { formatPercent, formatScore } from "../../../widgets/format.ts";
import { dataTable, type TableColumn } from "../../../widgets/table.ts";
import { verdictBadge } from "../../../widgets/verdict.ts";
import { CATALOG, metricValue, passMark, settingsOf } from "../catalog.ts";
import { type Column, runsOf } from "../rivals.ts";
import { detailOf, selection, worstFirst } from "../selection.ts";
import type { CredibilityView, Findings, Node, NodeFindings, Study } from "../types.ts";
import { criterionText, metricText, verdictWord } from "../wording.ts";
import { metricChooser, shownMetrics } from "./metric-choice.ts";

const TITLE = "Variables, worst first";
const GRAVITY = { error: 0, failed: 1, undecided: 2, passed: 3 };

/** What a variable had to meet. */
export function criterionOf(view: CredibilityView, study: Study, index: number): string {
  const settings = settingsOf(study, study.nodes?.[index]);
  const axis = typeof settings.time_tolerance === "number" ? axisOf(view, study, index) : undefined;
  return criterionText(settings, study.acceptable ?? CATALOG.acceptable, view.report?.nodes[index]?.unit, axis);
}

/** Variables that are timed alike have one axis, so that thousands of them take only a few questions. */
function axisOf(view: CredibilityView, { nodes = [] }: Study, index: number) {
  const timing = (node: Node | undefined): string => {
    const { file, time, time_unit, start } = (runsOf(node?.system)[0] ?? {}) as Partial<Column>;
    return JSON.stringify([file, file && time, time_unit, start]);
  };
  const own = timing(nodes[index]);
  const first = nodes.findIndex((node, other) => view.report?.nodes[other]?.metrics && timing(node) === own);
  return detailOf(view, first)?.alignment?.axis;
}

export function variablesTable(view: CredibilityView, study: Study, report: Findings): View {
  const { nodes } = report;
  const selected = selection(view);
  const onPaper = view.mode === "report";
  const shown = shownMetrics(view, study, report);
  const [opener, boxes] = metricChooser(view, report, shown);
  const found = (index: number): NodeFindings => nodes[index] as NodeFindings;
  const isScored = ({ credibility, metrics }: NodeFindings): boolean =>
    credibility !== null && (!metrics || (credibility > 0 && credibility < 1));
  const rows = worstFirst(view);

  const verdicts: TableColumn<number>[] = [
    { label: "Variable", value: (index) => found(index).id },
    {
      label: "Verdict",
      value: (index) => verdictWord(found(index)),
      cell: (index) => verdictBadge(found(index).verdict, verdictWord(found(index))),
      sortKey: (index) => GRAVITY[found(index).verdict],
    },
  ];
  // Paper cannot scroll to the columns of many criteria, so there each result is in words.
  if (onPaper && new Set(rows.map((index) => criterionOf(view, study, index))).size > 1) {
    const inWords: TableColumn<number>[] = [
      { label: "Criterion", value: (index) => criterionOf(view, study, index) },
      { label: "Result", value: (index) => found(index).summary },
    ];
    return html`<div class="credibility-in-words">${dataTable({ title: TITLE, rows, columns: [...verdicts, ...inWords] })}</div>`;
  }
  const columns: (TableColumn<number> | false)[] = [
    ...verdicts,
    nodes.some(isScored) && {
      label: "Credibility",
      value: (index) => found(index).credibility,
      cell: (index) => formatScore(found(index).credibility, 3, [passMark(study, index)]),
    },
    nodes.some(({ limit_use }) => limit_use != null) && {
      label: "Limit used",
      meaning: "The largest share of a limit's allowance that is used. Over 100%, a limit is broken.",
      value: (index) => found(index).limit_use,
      cell: (index) => limitUse(found(index).limit_use),
    },
    nodes.some(({ outside }) => outside != null) && {
      label: "Outside",
      meaning: "How many of the model's points are outside the tube.",
      value: (index) => found(index).outside,
    },
    ...shown.map((metric): TableColumn<number> => {
      const value = (index: number) => metricValue(found(index).metrics, metric.id);
      return {
        label: metric.name,
        meaning: metric.meaning,
        value,
        cell: (index) => metricText(metric, value(index), found(index).unit),
      };
    }),
    nodes.some(({ unit }) => unit) && { label: "Unit", value: (index) => found(index).unit, onlyInCsv: true },
  ];
  return dataTable({
    title: TITLE,
    rows,
    columns: columns.filter((column) => column !== false),
    rowsInSight: rows.length > 12 ? 8 : 12,
    sortable: true,
    tools: opener,
    panel: boxes,
    ...(!onPaper && { onSelect: selected.set, isSelected: (index) => index === selected.value }),
  });
}

/** The bar is full at the limit. */
function limitUse(share: number | null | undefined): View {
  if (share == null) return "–";
  const text = share >= 1000 ? "far over" : formatPercent(share);
  return html`<span class="credibility-use ${share > 1 ? "failed" : "passed"}" .style=${`--used: ${100 * Math.min(1, Math.max(0, share))}%`}>${text}</span>`;
}
