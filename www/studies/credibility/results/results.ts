/** The study's results: the factor space and its trace, the nodes worst first, and a node's evidence. */
import { nothing } from "lit";
import type { View } from "../../../widgets/element.ts";
import { formatCount, formatScore } from "../../../widgets/format.ts";
import { remark } from "../../../widgets/layout.ts";
import { dataTable, type TableColumn } from "../../../widgets/table.ts";
import { verdictBadge } from "../../../widgets/verdict.ts";
import { infoOf } from "../methods.ts";
import { selection, worstFirst } from "../selection.ts";
import type { CredibilityView, Findings, NodeFindings, Study } from "../types.ts";
import { evidence, verdictWord } from "./evidence.ts";
import { spaceFigure } from "./space.ts";
import { trace } from "./trace.ts";

/** How many nodes' evidence a report shows. */
const NODES_IN_REPORT = 12;

export function results(view: CredibilityView, study: Study, report: Findings): View {
  const order = worstFirst(report.nodes);
  const isLinked = (study.links?.length ?? 0) > 0;
  const table: View = order.length > 1 ? nodesTable(view, study, report) : nothing;
  const overview: View = isLinked ? [spaceFigure(view, study, report), trace(view, study, report)] : table;
  if (view.mode !== "report") {
    return [overview, evidence(view, study, report, selection(view).value), isLinked ? table : nothing];
  }
  const measured = order.filter((index) => study.nodes?.[index]?.method);
  const rest = measured.length - NODES_IN_REPORT;
  return [
    overview,
    isLinked ? table : nothing,
    measured.slice(0, NODES_IN_REPORT).map((index) => evidence(view, study, report, index)),
    rest > 0 ? remark(`The evidence on ${formatCount(rest, "better node")} is in the plan.`) : nothing,
  ];
}

function nodesTable(view: CredibilityView, study: Study, { nodes }: Findings): View {
  const selected = selection(view);
  const found = (index: number): NodeFindings => nodes[index] as NodeFindings;
  const columns: TableColumn<number>[] = [
    { label: "Node", value: (index) => found(index).id },
    {
      label: "Verdict",
      value: (index) => verdictWord(found(index)),
      cell: (index) => verdictBadge(found(index).verdict, verdictWord(found(index))),
    },
    {
      label: "Credibility",
      value: (index) => found(index).credibility,
      cell: (index) => formatScore(found(index).credibility),
    },
    { label: "Method", value: (index) => infoOf(study.nodes?.[index]?.method)?.short ?? "" },
  ];
  const metrics = (["rmse", "nmbe", "nse"] as const).map((metric) => ({
    label: metric.toUpperCase(),
    value: (index: number) => found(index).metrics?.[metric] ?? null,
  }));
  return dataTable({
    title: "Nodes, worst first",
    rows: worstFirst(nodes),
    columns: nodes.some((node) => node.metrics) ? [...columns, ...metrics] : columns,
    pageSize: 10,
    ...(view.mode !== "report" && { onSelect: selected.set, isSelected: (index) => index === selected.value }),
  });
}
