/** The study in words, for a report: its criterion, its data, every step taken on them, and its terms. */
import type { Sample } from "../../generated/credibility.plan.ts";
import { isRecord } from "../../state/doc.ts";
import { seriesInWords, stepsInWords } from "../../widgets/alignment.ts";
import { formatAmount, formatCount, formatList, formatNumber, formatPercent } from "../../widgets/format.ts";
import { sampleInWords } from "../../widgets/sample.ts";
import { durationText, type TimeAxis } from "../../widgets/time.ts";
import type { Description } from "../kind.ts";
import { CATALOG, criterionInfo, methodInfo, metricValue, ownFieldsOf, settingsOf } from "./catalog.ts";
import { shownMetrics } from "./results/metric-choice.ts";
import { criterionOf } from "./results/variables.ts";
import { asColumn, runsOf } from "./rivals.ts";
import { detailOf } from "./selection.ts";
import type { CredibilityView, Data, Findings, Node, NodeFindings, Settings, Study } from "./types.ts";
import { frequencyUnit, stepsOf, toleranceText } from "./wording.ts";

/** How many groups of variables with like settings are spelled out, and how many pairs of columns. */
const MAX_LISTED = 20;
/** How many criteria fit in a row of the report's first page. */
const MAX_CRITERIA = 3;

export function describe(view: CredibilityView, study: Study, report: Findings): Description {
  const nodes = study.nodes ?? [];
  const judged = nodes.flatMap((_, index) => (report.nodes[index]?.method ? [index] : []));
  const names = (group: number[]): string => formatList(group.map((index) => nodes[index]?.id ?? ""));

  /** A sentence for each group of variables that have the same `key`. */
  const grouped = (
    key: (index: number) => string,
    text = (first: number, _group: number[]) => key(first),
  ): string[] => {
    const groups = [...Map.groupBy(judged, key)].flatMap(([words, group]) => (words ? [group] : []));
    const sentences = groups.slice(0, MAX_LISTED).map((group) => {
      const words = text(group[0] ?? 0, group);
      if (nodes.length === 1) return stepsInWords([words]).join("");
      return `For ${group.length === nodes.length ? "all variables" : names(group)}: ${words}.`;
    });
    const rest = groups.slice(MAX_LISTED).flat().length;
    return rest > 0 ? [...sentences, `For ${formatCount(rest, "more variable")}, see the plan.`] : sentences;
  };
  const node = (index: number): Node => nodes[index] as Node;
  const files = (index: number): string => sources(node(index), withoutColumn);
  const settings = (index: number, axis?: TimeAxis): string =>
    settingsText(settingsOf(study, node(index)), report.nodes[index]?.unit, axis);

  const criteria = [...Map.groupBy(judged, (index) => criterionOf(view, study, index))];
  const criterion =
    criteria.length > MAX_CRITERIA
      ? `Each of ${formatCount(judged.length, "variable")} by its own criterion`
      : criteria.map(([text, group]) => (criteria.length > 1 ? `${names(group)}: ${text}` : text)).join(". ");
  // Whoever signs the first page must see there that a model was shifted, or compared only in part.
  const [steps = "", ...others] = new Set(judged.map((index) => stepsInWords(report.nodes[index]?.steps).join(" ")));
  const proviso = others.length > 0 ? "The study lists what was done to each variable's data." : steps;
  return {
    criterion: proviso ? `${criterion}. ${proviso}` : criterion,
    settings: [
      // Criteria that differ are in the table of variables.
      ...(criteria.length === 1 ? [`Criterion: ${criterion}.`] : []),
      ...grouped(files, (first, group) =>
        group.length === 1 ? sources(node(first), (data) => data) : files(first) + pairs(group.map(node)),
      ),
      ...grouped((index) => stepsOf(report.nodes[index] as NodeFindings).join("; ")),
      ...grouped(
        (index) => settings(index),
        (first) => settings(first, detailOf(view, first)?.alignment?.axis),
      ),
      ...nodes.flatMap(({ id, notes }) => (notes ? [`A note on ${id}: “${notes}”`] : [])),
    ],
    glossary: glossary(view, study, report),
  };
}

function sources(node: Node, shown: (data: Data) => unknown): string {
  const { system, model, rivals } = node;
  if (system == null || model == null) return "";
  const words = (data: Data): string =>
    isRecord(data) && "mean" in data ? sampleInWords(data as Sample) : seriesInWords(shown(data));
  const others = Object.entries(rivals ?? {}).map(([name, data]) => `the rival ${name} from ${words(data)}`);
  return [`the measurement is from ${words(system)}`, `the model from ${words(model)}`, ...others].join("; ");
}

function withoutColumn(data: Data): unknown {
  const runs = runsOf(data);
  return runs.length > 1 ? { runs: runs.map(withoutColumn) } : asColumn(data) ? { ...data, column: undefined } : data;
}

/** Which columns were paired, where their names do not say so. */
function pairs(nodes: Node[]): string {
  const columns = ({ system, model, rivals }: Node): string[] =>
    [system, model, ...Object.values(rivals ?? {})]
      .flatMap((data) => asColumn(runsOf(data)[0])?.column ?? [])
      .map(String);
  const isPlain = (node: Node): boolean =>
    new Set(columns(node)).size <= 1 && columns(node).every((name) => name.includes(node.id));
  const unlike = nodes.filter((node) => !isPlain(node)).map(columns);
  const listed = unlike.map(([system, ...models]) => `${system} against ${models.join(" / ")}`);
  return listed.length > 0 ? `. The columns are ${formatList(listed, MAX_LISTED)}` : "";
}

/** The settings that neither the criterion nor the steps state. */
function settingsText(settings: Settings, unit: string | null | undefined, axis: TimeAxis | undefined): string {
  const { method, max_gap, min_coverage, band, uncertainty } = settings;
  const [low, high] = band ?? [];
  const ends = [low != null && `from ${formatNumber(low)}`, high != null && `up to ${formatNumber(high)}`].filter(
    Boolean,
  );
  const numbers = (["rho", "alpha", "coverage_factor", "segment", "order"] as const)
    .filter((name) => settings[name] != null && ownFieldsOf(method).includes(name))
    .map((name) => `${name.replace("_", " ")} is ${formatNumber(settings[name], 12)}`);
  const uncertainties = Object.entries(uncertainty ?? {}).flatMap(([source, value]) => {
    const isOne = typeof value === "number" || (value != null && "of_value" in value);
    const size = isOne ? toleranceText(value, (amount) => formatAmount(amount, unit)) : "a curve in time";
    return value == null ? [] : [`${size} for the ${{ data: "measurement", input: "inputs" }[source] ?? "numerics"}`];
  });
  const clauses = [
    max_gap != null && `no gap over ${durationText(max_gap, axis)} is bridged`,
    min_coverage != null && `${formatPercent(min_coverage, 12)} of the measured points must be compared`,
    ends.length > 0 && `only the frequencies ${ends.join(" ")} ${frequencyUnit(axis)} count`,
    uncertainties.length > 0 && `the standard uncertainties are ${formatList(uncertainties)}`,
    ...numbers,
  ];
  return clauses.filter(Boolean).join("; ");
}

function glossary(view: CredibilityView, study: Study, report: Findings): Description["glossary"] {
  const { nodes } = report;
  const metrics =
    nodes.length === 1
      ? CATALOG.metrics.filter(({ id }) => metricValue(nodes[0]?.metrics, id) !== undefined)
      : shownMetrics(view, study, report);
  const terms = [
    ...new Set(nodes.flatMap(({ method, criterion }) => [methodInfo(method), criterionInfo(criterion?.id)])),
    ...metrics,
  ];
  return terms.flatMap((term) => (term ? [[term.name, term.meaning] as [string, string]] : []));
}
