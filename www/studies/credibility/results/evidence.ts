/** One node's evidence: the picture, the numbers, and the working. */
import { html, nothing } from "lit";
import type { View } from "../../../widgets/element.ts";
import { formatNumber, formatPercent, formatScore } from "../../../widgets/format.ts";
import { type Fact, facts, formula, remark, section } from "../../../widgets/layout.ts";
import { verdictBadge } from "../../../widgets/verdict.ts";
import { curvesFigure } from "../charts/curves.ts";
import { intervalFigure, transformFigure } from "../charts/scales.ts";
import { spectraFigure } from "../charts/spectra.ts";
import { DEFAULTS, infoOf } from "../methods.ts";
import { frequencyUnit } from "../time.ts";
import type { CredibilityView, Findings, NodeFindings, Study } from "../types.ts";
import { alignmentTable, metricsTable } from "./tables.ts";
import { type Case, working } from "./working.ts";

const TIC_CAVEAT =
  "TIC depends on where the unit has its zero: the same temperatures score far better in kelvin than in Celsius.";

export function verdictWord({ verdict, credibility }: NodeFindings): string {
  if (verdict !== "undecided") return verdict;
  return credibility === null ? "no value" : "in doubt";
}

export function evidence(view: CredibilityView, study: Study, report: Findings, index: number): View {
  const [node, found] = [study.nodes?.[index], report.nodes[index]];
  const detail = found && view.ask({ ask: "node", node: index }).answer?.detail;
  if (!node || !found || !detail) return nothing;
  const one: Case = { study, report, index, node, found, detail, acceptable: study.acceptable ?? DEFAULTS.acceptable };
  const { alignment, means } = detail;
  const lines = working(one);
  return section(
    html`<span class="credibility-heading">${node.title ? `${node.title} (${node.id})` : node.id} ${verdictBadge(found.verdict, verdictWord(found))}</span>`,
    node.notes ? html`<p class="remark notes">${node.notes}</p>` : nothing,
    found.in_doubt
      ? html`<p class="credibility-doubt">In doubt: ${detail.doubt ?? "it rests on a node that is"}.</p>`
      : nothing,
    alignment && detail.spectra ? spectraFigure(view, index, node.id, alignment) : nothing,
    alignment ? curvesFigure(view, index, node.id, alignment) : nothing,
    means ? intervalFigure(means, node.margin ?? 0, formatPercent(1 - (node.alpha ?? DEFAULTS.alpha))) : nothing,
    facts(...mainNumbers(one)),
    node.method === "tic" ? remark(TIC_CAVEAT) : nothing,
    found.metrics ? metricsTable(node.id, found.metrics, detail.limits) : nothing,
    alignment && (alignment.system.span || alignment.model.span) ? alignmentTable(node.id, alignment) : nothing,
    lines.length > 0 ? html`<div class="credibility-working">${transform(one)}${formula(...lines)}</div>` : nothing,
  );
}

function mainNumbers({ node, found, detail, acceptable }: Case): (Fact | undefined)[] {
  const { similarity, coverage, outside, missed, max_excess, system_peak, model_peak } = found;
  const { means, alignment } = detail;
  const fact = (label: string, value: number | null | undefined, meaning?: string): Fact | undefined =>
    value == null ? undefined : [label, formatNumber(value), meaning];
  const ofPeak = `${frequencyUnit(alignment)}, in steps of ${formatNumber(detail.spectra?.resolution, 2)}`;
  const method = infoOf(node.method)?.short;
  const spread = (side: { n: number; sd: number | null }): string =>
    `SD ${formatNumber(side.sd)}, ${formatNumber(side.n)} values`;
  return [
    [
      "Credibility",
      formatScore(found.credibility),
      `${formatNumber(acceptable)} is acceptable${found.stand_in ? "; from a stand-in" : ""}`,
    ],
    similarity === null
      ? undefined
      : [`Similarity (${method})`, formatScore(similarity), `${node.method === "gra" ? 1 : 0} is best`],
    fact("Outside the tube", outside, "of the model's points"),
    fact("Largest excess", max_excess, "beyond the tube"),
    fact("Missed", missed, "of the system's points"),
    fact("System's peak", system_peak, ofPeak),
    fact("Model's peak", model_peak, ofPeak),
    coverage == null || !alignment?.wanted
      ? undefined
      : [
          "Coverage",
          formatPercent(coverage),
          `${formatNumber(alignment.compared)} of ${formatNumber(alignment.wanted)} points`,
        ],
    ...(means
      ? [
          fact("System's mean", means.system.mean, spread(means.system)),
          fact("Model's mean", means.model.mean, spread(means.model)),
          fact("p", means.p, "of equal means"),
          fact("Power", means.power, "the chance to notice the margin"),
        ]
      : []),
  ];
}

function transform({ node, found: { similarity }, detail: { unlimited }, acceptable }: Case): View {
  if (similarity === null || unlimited === null) return nothing;
  const here = [similarity, unlimited] as const;
  const threshold = node.threshold ?? DEFAULTS.threshold;
  return node.method === "gra"
    ? transformFigure(
        "similarity",
        [
          [0, 0],
          [threshold, acceptable],
          [1, 1],
        ],
        here,
        acceptable,
      )
    : transformFigure(
        "inequality",
        [
          [0, 1],
          [1, 0],
        ],
        here,
        acceptable,
      );
}
