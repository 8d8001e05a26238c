import { nothing } from "lit";
import type { Study } from "../../generated/welch.plan.ts";
import type { Summary, WelchCharts } from "../../generated/welch.report.ts";
import type { View } from "../../widgets/element.ts";
import { digitsToShow, formatNumber, formatPercent, formatPValue } from "../../widgets/format.ts";
import { type Interval, intervalFigure } from "../../widgets/interval.ts";
import { type Fact, facts, formula, remark, section } from "../../widgets/layout.ts";
import { isFromFile } from "../../widgets/sample.ts";
import { dataTable } from "../../widgets/table.ts";
import type { StudyView } from "../kind.ts";
import { distributionsChart, pairsChart, samplesChart } from "./charts.ts";
import { pairingOffer } from "./cures.ts";
import { gapUnit, marginQuestion } from "./margin.ts";
import { type Report, SIDES, type Types } from "./types.ts";
import { warmUpFigures, warmUpOffers } from "./warm-up.ts";

export function results(view: StudyView<Types>, study: Study, report: Report): View {
  const warmUp = warmUpFigures(view, study);
  if (report.system.n + report.model.n === 0) return warmUp;
  const charts = view.ask({ ask: "charts" }).answer?.charts;
  const interval = decidingInterval(report);
  const pictures: View = [
    interval ? differenceFigure(report, interval) : nothing,
    charts?.pairs.length ? pairsChart(report, charts) : samplesChart(report, charts),
    warmUp,
  ];
  const numbers: View = [interval ? facts(...mainFacts(study, report, interval)) : nothing, samplesTable(report)];
  if (view.mode === "report") return [pictures, numbers];
  return [
    interval && view.mode === "edit"
      ? [pairingOffer(view, study), warmUpOffers(view, study), marginQuestion(view, report)]
      : nothing,
    pictures,
    numbers,
    SIDES.map(({ side, label }) =>
      report[side].steps.length > 0 ? remark(`${label}: ${report[side].steps.join("; ")}.`) : nothing,
    ),
    interval && charts ? section("How it is computed", formula(...working(study, report, interval, charts))) : nothing,
    shapes(report, charts),
  ];
}

function decidingInterval({ difference, level, equivalence, ...report }: Report): Interval | undefined {
  const { lower, upper } = equivalence ?? report;
  return lower == null || upper == null || difference == null ? undefined : { difference, lower, upper, level };
}

function differenceFigure({ verdict, margin, unit }: Report, interval: Interval): View {
  const caption = margin
    ? "It passes when the whole interval is inside the margin, and fails when all of it is outside."
    : "Without a margin, it passes when the interval holds 0 and is not too wide for that to count.";
  return intervalFigure(interval, { verdict, margin, unit, caption });
}

function mainFacts(study: Study, report: Report, { lower, upper, level }: Interval): (Fact | undefined)[] {
  const more = report.more_replications;
  return [
    [
      "Difference",
      formatNumber(report.difference),
      `System minus model${report.unit ? `, in ${gapUnit(report.unit)}` : ""}`,
    ],
    [
      `${formatPercent(level, 14)} interval`,
      `± ${formatNumber(upper / 2 - lower / 2)}`,
      `${formatNumber(lower)} to ${formatNumber(upper)}`,
    ],
    [
      "p of equal means",
      formatPValue(report.p),
      report.df == null ? "Nothing varies" : `${formatNumber(report.df)} degrees of freedom`,
    ],
    more
      ? [
          `More ${modelValues(study)}`,
          formatNumber(more.model),
          `${more.system > 0 && !study.paired ? `And ${formatNumber(more.system)} more of the system, to` : "To"} ${study.margin ? "settle it" : "show this difference"}`,
        ]
      : undefined,
  ];
}

/** What one more of the model's values is. */
function modelValues({ paired, model }: Study): string {
  if (paired) return "pairs";
  if (isFromFile(model) && model.batches != null) return "batches";
  return isFromFile(model) && model.runs != null ? "runs" : "replications";
}

function samplesTable(report: Report): View {
  return dataTable<Summary & { name: string }>({
    title: "Summaries",
    rows: [
      { name: "System", ...report.system },
      { name: "Model", ...report.model },
    ],
    columns: [
      { label: "Sample", value: ({ name }) => name },
      { label: "Values", value: ({ n }) => n },
      { label: "Mean", value: ({ mean }) => mean, cell: ({ mean }) => formatMean(mean, report) },
      { label: "Standard deviation", value: ({ sd }) => sd },
    ],
  });
}

/** With digits enough to show the difference, however large the part that the means share. */
function formatMean(mean: number | null | undefined, { difference }: Report): string {
  return formatNumber(mean, digitsToShow(mean ?? 0, difference ?? 0));
}

function working(
  study: Study,
  report: Report,
  { difference, lower, upper, level }: Interval,
  charts: WelchCharts,
): string[] {
  const { system, model, df, margin } = report;
  const f = formatNumber;
  const [d, se, t] = [f(difference), f(charts.standard_error), f(charts.quantile)];
  const variance = ({ sd, n }: Summary): string => `${f(sd)}² / ${f(n)}`;
  const term = (side: Summary): string => `(${variance(side)})² / ${f(side.n - 1)}`;
  const interval = `[${f(lower)}, ${f(upper)}]`;
  const modelMean = formatMean(model.mean, report).replace(/^-.*/, "($&)");
  const first = `difference = ${formatMean(system.mean, report)} − ${modelMean} = ${d}`;
  if (df == null) return [first, `Nothing varies, so the interval is the point ${interval}.`];
  const spread = study.paired
    ? [
        `SE = SD of the differences / √n = ${f(charts.difference_sd)} / √${f(system.n)} = ${se}`,
        `df = n − 1 = ${f(df)}`,
      ]
    : [
        `SE = √(${variance(system)} + ${variance(model)}) = ${se}`,
        `df = SE⁴ / (${term(system)} + ${term(model)}) = ${f(df)}`,
      ];
  return [
    first,
    ...spread,
    `t(${f((1 + level) / 2, 10)}, df) = ${t}`,
    `interval = difference ± t × SE = ${d} ± ${t} × ${se} = ${interval}`,
    margin
      ? `equivalent if the interval is inside (${f(-margin)}, ${f(margin)}): ${report.equivalent ? "yes" : "not shown"}`
      : `the interval ${lower <= 0 && upper >= 0 ? "holds" : "does not hold"} 0`,
  ];
}

function shapes({ ks, area, unit }: Report, charts: WelchCharts | undefined): View {
  if (!ks) return nothing;
  return section(
    "Beyond the means",
    charts?.system.length && charts.model.length ? distributionsChart(charts, unit) : nothing,
    facts(
      ["Area between", formatNumber(area), `In ${unit ?? "the values' unit"}`],
      ["Greatest gap", formatNumber(ks.statistic), "Kolmogorov-Smirnov's D"],
      ["Its p-value", formatPValue(ks.p), ks.exact ? "Exact" : "For large samples"],
    ),
    remark("These compare spread and shape as well as the means. They have no say in the verdict."),
  );
}
