/** One variable in numbers: its checks, what its method found, its metrics, and how it was aligned. */
import { html, nothing } from "lit";
import type { Verdict } from "../../../generated/report.ts";
import type { View } from "../../../widgets/element.ts";
import {
  formatAmount,
  formatCount,
  formatNumber,
  formatPercent,
  formatPValue,
  formatScore,
} from "../../../widgets/format.ts";
import { type Fact, facts, remark } from "../../../widgets/layout.ts";
import { dataTable } from "../../../widgets/table.ts";
import { durationText, timeText } from "../../../widgets/time.ts";
import { verdictBadge } from "../../../widgets/verdict.ts";
import { CATALOG, criterionInfo, metricInfo, metricValue } from "../catalog.ts";
import type { Alignment, LimitCheck, Metrics, NodeFindings } from "../types.ts";
import { boundText, frequencyUnit, metricText } from "../wording.ts";
import type { Case } from "./working.ts";

/** Each limit, and each check of the field's criterion, with its value and bound. */
export function checksTable({ found, detail }: Case): View {
  if (detail.limits.length === 0) return nothing;
  const { id, unit, criterion } = found;
  const { name: named, meaning } = criterionInfo(criterion?.id) ?? {};
  const grade = criterion?.grade ? `, graded ${criterion.grade.replace("_", " ")}` : "";
  const outcome = ({ met }: LimitCheck): [Verdict, string] =>
    met === null ? ["undecided", "undefined"] : met ? ["passed", "met"] : ["failed", "not met"];
  const table = dataTable<LimitCheck>({
    title: named ? `${named}${grade}` : `Limits on ${id}`,
    rows: detail.limits,
    columns: [
      { label: "Check", value: ({ metric }) => metricInfo(metric).name },
      { label: "Value", value: ({ value }) => value, cell: (check) => checkedText(check, unit) },
      { label: "Bound", value: ({ metric, limit, strict }) => boundText(metricInfo(metric), limit, unit, strict) },
      { label: "Outcome", value: (check) => outcome(check)[1], cell: (check) => verdictBadge(...outcome(check)) },
    ],
  });
  // A criterion may define a metric in its own way, so that it differs from the one listed below.
  const differs = detail.limits.some(({ metric, value }) => value !== metricValue(found.metrics, metric));
  return [table, meaning && differs ? remark(meaning) : nothing];
}

/** With as many digits as tell the value from its limit. */
function checkedText({ metric, value, limit }: LimitCheck, unit: NodeFindings["unit"]): string {
  const text = (value: number | null, digits: number): string => metricText(metricInfo(metric), value, unit, digits);
  const digits = [3, 4, 5, 6, 8].find(
    (digits) => text(value && Math.abs(value), digits) !== text(Math.abs(limit), digits),
  );
  return text(value, digits ?? 3);
}

/** What the method found, beyond the metrics that every pair has. */
export function methodFacts({ settings, found, detail }: Case): View {
  const { unit, similarity, credibility, coverage, iso, ensemble, uncertainty } = found;
  const { means, alignment, acceptable } = detail;
  const fact = (
    label: string,
    value: number | null | undefined,
    meaning?: string,
    format: (value: number) => string = formatNumber,
  ): Fact | undefined => (value == null ? undefined : [label, format(value), meaning]);
  const inUnit = (value: number): string => formatAmount(value, unit);
  const ofPeak = `${frequencyUnit(alignment?.axis)}, in steps of ${formatNumber(detail.spectra?.resolution, 2)}`;
  const spread = (side: { n: number; sd: number | null }): string =>
    `SD ${formatNumber(side.sd)}, ${formatCount(side.n, "value")}`;
  const needed = `${formatNumber(acceptable)} is acceptable${found.stand_in ? "; from a stand-in" : ""}`;
  // Of a method that is all or nothing, a credibility only repeats the verdict.
  const isScored =
    !alignment ||
    similarity !== null ||
    detail.spectra ||
    (credibility !== 0 && credibility !== 1 && credibility !== iso?.rating);
  const items = [
    isScored ? fact("Credibility", credibility, needed, (score) => formatScore(score, 3, [acceptable])) : undefined,
    settings.method === "gra"
      ? fact("Similarity (GRA)", similarity, "1 is best", formatScore)
      : fact("Inequality (TIC)", similarity, "0 is best", formatScore),
    fact("Corridor", iso?.corridor, "40% of the rating", formatScore),
    fact("Phase", iso?.phase, `20%; ${lateness(iso?.shift ?? 0)}`, formatScore),
    fact("Magnitude", iso?.magnitude, "20%", formatScore),
    fact("Slope", iso?.slope, "20%", formatScore),
    fact("Inside the margin", uncertainty?.inside, "points"),
    fact("Unresolved", uncertainty?.unresolved, "may be either"),
    fact("Outside the margin", uncertainty?.outside, "beyond doubt"),
    fact("Outside the tube", found.outside, "of the model's points"),
    fact("Largest excess", found.max_excess, "beyond the tube", inUnit),
    fact("Missed", found.missed, "of the measured points"),
    fact("Measured peak", found.system_peak, ofPeak),
    fact("Model's peak", found.model_peak, ofPeak),
    fact("Runs", ensemble?.runs, "of the model"),
    fact("Points within the runs", ensemble?.inside, `${formatPercent(ensemble?.expected)} is expected`, formatPercent),
    fact("CRPS", ensemble?.crps, "0 is perfect", inUnit),
    fact("p", ensemble?.p, "of being one more run", formatPValue),
    fact("Measured mean", means?.system.mean, means ? spread(means.system) : "", inUnit),
    fact("Model's mean", means?.model.mean, means ? spread(means.model) : "", inUnit),
    fact("p", means?.p, "of equal means", formatPValue),
    fact("Power", means?.power, "the chance to notice the margin"),
    alignment?.wanted && coverage !== 1
      ? fact(
          "Coverage",
          coverage,
          `${formatNumber(alignment.compared)} of ${formatCount(alignment.wanted, "point")}`,
          formatPercent,
        )
      : undefined,
  ];
  return items.some(Boolean) ? facts(...items) : nothing;
}

function lateness(shift: number): string {
  return shift === 0 ? "in step" : `${formatCount(Math.abs(shift), "point")} ${shift > 0 ? "late" : "early"}`;
}

function computed(metrics: Metrics) {
  return CATALOG.metrics.filter(({ id }) => metricValue(metrics, id) !== undefined);
}

export function metricsAtAGlance(metrics: Metrics, unit: NodeFindings["unit"]): View {
  const items = computed(metrics).map(
    (metric) =>
      html`<li title="${metric.name}: ${metric.meaning}"><span>${metric.name}</span><span>${metricText(metric, metricValue(metrics, metric.id), unit)}</span></li>`,
  );
  return [
    html`<ul class="credibility-metrics"><li><span>Points</span><span>${formatNumber(metrics.points)}</span></li>${items}</ul>`,
    metrics.why_null ? remark(`A dash is a metric that is undefined here. ${metrics.why_null}`) : nothing,
  ];
}

export function metricsTable(id: string, metrics: Metrics): View {
  const { magnitude, phase } = metrics.sprague_geers;
  const rows = [
    ...computed(metrics).map(({ id, name, meaning }) => ({ name, meaning, value: metricValue(metrics, id) })),
    { name: "Sprague and Geers's magnitude", value: magnitude, meaning: "Positive when the model is the larger." },
    { name: "Sprague and Geers's phase", value: phase, meaning: "From 0, in step, to 1, opposite." },
  ];
  return dataTable({
    title: `Metrics of ${id}`,
    rows,
    columns: [
      { label: "Metric", value: ({ name }) => name },
      { label: "Value", value: ({ value }) => value },
      {
        label: "Meaning",
        value: ({ meaning }) => meaning,
        cell: ({ meaning }) => html`<span class="hint">${meaning}</span>`,
      },
    ],
  });
}

export function alignmentTable(id: string, alignment: Alignment): View {
  const { axis, overlap, compared, in_gaps, longest_step, diverged_at, system, model } = alignment;
  const time = (value: number | undefined): string => (value === undefined ? "–" : timeText(value, axis));
  const table = dataTable<readonly [string, Alignment["system"]]>({
    title: `Alignment of ${id}`,
    rows: [
      ["Measurement", system],
      ["Model", model],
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
  const sentences = [
    !overlap && "The two have no time in common.",
    overlap &&
      (axis.kind
        ? `The model is read at ${formatCount(compared, "time")} of the measurement, from ${time(overlap[0])} to ${time(overlap[1])}. Its longest step is ${durationText(longest_step, axis)}.`
        : `The values pair by position, which gives ${formatCount(compared, "pair")}.`),
    in_gaps > 0 && `The model has gaps at ${formatCount(in_gaps, "point")} of the measurement.`,
    system.jumps + model.jumps > 0 &&
      "A jump is a repeated time: its first value holds from the left, and its last to the right.",
    diverged_at !== null && `The model diverges at ${time(diverged_at)}, so nothing is scored.`,
  ];
  return [table, remark(sentences.filter(Boolean).join(" "))];
}
