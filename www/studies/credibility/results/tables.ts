/** A pair of series in numbers: its metrics, and how it was aligned. */
import { html, nothing } from "lit";
import type { SeriesMetrics } from "../../../generated/credibility.report.ts";
import type { View } from "../../../widgets/element.ts";
import { formatCount, formatNumber } from "../../../widgets/format.ts";
import { remark } from "../../../widgets/layout.ts";
import { dataTable, type TableColumn } from "../../../widgets/table.ts";
import { verdictBadge } from "../../../widgets/verdict.ts";
import { METRICS, type Metric } from "../metrics.ts";
import { formatTime, timeUnit } from "../time.ts";
import type { Alignment, Detail } from "../types.ts";

export function metricsTable(id: string, metrics: SeriesMetrics, limits: Detail["limits"]): View {
  const checkOf = ({ limit }: Metric) => limits.find(({ metric }) => metric === limit?.[0]);
  const limitColumn: TableColumn<Metric> = {
    label: "Limit",
    value: (metric) => (checkOf(metric) ? `${metric.limit?.[1]} ${checkOf(metric)?.limit}` : ""),
    cell(metric) {
      const check = checkOf(metric);
      if (!check) return "";
      const verdict = check.met === null ? "undecided" : check.met ? "passed" : "failed";
      const word = { passed: "met", failed: "broken", undecided: "unknown" }[verdict];
      return html`${verdictBadge(verdict, word)} <span class="credibility-bound">${limitColumn.value(metric)}</span>`;
    },
  };
  const table = dataTable<Metric>({
    title: `Metrics of ${id}`,
    rows: METRICS,
    columns: [
      {
        label: "Metric",
        value: ({ name }) => name,
        cell: ({ name }) => html`<span class="credibility-bound">${name}</span>`,
      },
      { label: "Value", value: (metric) => metric.of(metrics) },
      ...(limits.length > 0 ? [limitColumn] : []),
      {
        label: "Meaning",
        value: ({ meaning }) => meaning,
        cell: ({ meaning }) => html`<span class="hint">${meaning}</span>`,
      },
    ],
  });
  return [table, metrics.why_null ? remark(`A dash is a metric that is undefined here. ${metrics.why_null}`) : nothing];
}

export function alignmentTable(id: string, alignment: Alignment): View {
  const time = (value: number | undefined): string =>
    value === undefined ? "–" : formatTime(value, alignment.time_kind);
  const table = dataTable<readonly [string, Alignment["system"]]>({
    title: `Alignment of ${id}`,
    rows: [
      ["System", alignment.system],
      ["Model", alignment.model],
    ],
    columns: [
      { label: "Side", value: ([side]) => side },
      { label: "From", value: ([, { span }]) => time(span?.[0]) },
      { label: "To", value: ([, { span }]) => time(span?.[1]) },
      { label: "Points", value: ([, { points }]) => points },
      { label: "Missing", value: ([, { missing }]) => missing },
      { label: "Jumps", value: ([, { jumps }]) => jumps },
    ],
  });
  const { overlap, compared, in_gaps, longest_step, diverged_at, system, model } = alignment;
  const step = [formatNumber(longest_step), timeUnit(alignment)].filter(Boolean).join(" ");
  const sentences = [
    !overlap && "The two have no time in common.",
    overlap &&
      (alignment.time_kind
        ? `The model is read at ${formatCount(compared, "time")} of the system, from ${time(overlap[0])} to ${time(overlap[1])}, along straight lines between its points. Its longest step is ${step}.`
        : `The values pair by position, which gives ${formatCount(compared, "pair")}.`),
    in_gaps > 0 && `The model has gaps at ${formatCount(in_gaps, "point")} of the system.`,
    system.jumps + model.jumps > 0 &&
      "A jump is a repeated time: its first value holds from the left, and its last to the right.",
    diverged_at !== null && `The model diverges at ${time(diverged_at)}, so nothing is scored.`,
  ];
  return [table, remark(sentences.filter(Boolean).join(" "))];
}
