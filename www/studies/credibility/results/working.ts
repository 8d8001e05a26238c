/** How a node's credibility came about, as formulas with its own numbers. */
import { formatCount, formatNumber as n } from "../../../widgets/format.ts";
import { DEFAULTS } from "../methods.ts";
import type { Detail, Findings, Node, NodeFindings, Study } from "../types.ts";
import { below } from "./network.ts";

const MAX_TERMS = 8;

/** A node with all that is known of it. */
export interface Case {
  study: Study;
  report: Findings;
  index: number;
  node: Node;
  found: NodeFindings;
  detail: Detail;
  acceptable: number;
}

export function working(one: Case): string[] {
  const { node, detail } = one;
  const broken = detail.limits.filter(({ met }) => met === false).map(({ metric }) => metric);
  if (one.found.credibility === null)
    return node.method ? [] : ["It has no evidence of its own, and no link gives it a value."];
  return [
    ...(detail.unlimited === null ? [] : ofEvidence(one, n(detail.unlimited))),
    ...(broken.length > 0 ? [`The limit on ${broken.join(" and ")} is broken, so credibility = 0`] : []),
    ...ofLinks(one),
  ];
}

function ofEvidence({ node, found, detail, acceptable }: Case, result: string): string[] {
  const { similarity, metrics } = found;
  const { means, spectra, tube } = detail;
  const [alpha, margin] = [n(node.alpha ?? DEFAULTS.alpha), n(node.margin)];
  if (node.method === "gra" && similarity !== null) {
    const [rho, threshold] = [n(node.rho ?? DEFAULTS.rho), node.threshold ?? DEFAULTS.threshold];
    const degree = metrics
      ? [
          `d = |model − system|, at most ${n(metrics.max_error)}`,
          `similarity = mean of (min d + ${rho} max d) / (d + ${rho} max d) = ${n(similarity)}`,
        ]
      : [`similarity = ${n(similarity)}, computed elsewhere`];
    const line =
      similarity < threshold
        ? `${n(acceptable)} × ${n(similarity)} / ${n(threshold)}`
        : `${n(acceptable)} + ${n(1 - acceptable)} × (${n(similarity)} − ${n(threshold)}) / ${n(1 - threshold)}`;
    return [...degree, `credibility = ${line} = ${result}`];
  }
  if (node.method === "tic") {
    const source = metrics
      ? `rms(model − system) / (rms model + rms system) = ${n(similarity)}`
      : `${n(similarity)}, computed elsewhere`;
    return [`inequality = ${source}`, `credibility = 1 − ${n(similarity)} = ${result}`];
  }
  if (tube) {
    const width = tube.relative > 0 ? `${n(tube.relative)} × |system|` : n(tube.absolute);
    return [
      `tube = system ± ${width}${tube.time > 0 ? `, up to ${n(tube.time)} earlier or later` : ""}`,
      `${formatCount(found.outside ?? 0, "point")} of the model outside, ${n(found.missed)} of the system missed`,
      `credibility = 1 if there is none, else 0 = ${result}`,
    ];
  }
  if (spectra) {
    const setting =
      node.method === "periodogram" ? `segments of ${n(spectra.setting)} points` : `order ${spectra.setting}`;
    return [
      `${setting}: ${n(spectra.degrees_of_freedom)} degrees of freedom`,
      `a frequency agrees if neither spectrum is over ${n(spectra.ratio)} times the other (F test, alpha ${alpha})`,
      `credibility = power at those frequencies / all power = ${result}`,
    ];
  }
  if (means && node.method === "interval") {
    return [
      `system − model = ${n(means.difference)}, in [${n(means.lower)}, ${n(means.upper)}] by Welch`,
      `credibility = share of that interval within ±${margin} = ${result}`,
    ];
  }
  if (means) {
    const isRejected = means.p < (node.alpha ?? DEFAULTS.alpha);
    const shift = `${margin} / ${n(means.standard_error)}`;
    return [
      `system − model = ${n(means.difference)}, pooled standard error ${n(means.standard_error)}`,
      `p = ${n(means.p)}, ${isRejected ? "under" : "not under"} alpha ${alpha}`,
      isRejected
        ? "The test rejects equal means, so credibility = 0"
        : `credibility = power = 2 − F(c − ${shift}) − F(c + ${shift}) = ${result}, where F is the test's distribution and c its critical value`,
    ];
  }
  if (node.method === "equal")
    return [`The values ${detail.unlimited ? "are the same" : "differ"}, so credibility = ${result}`];
  return [`credibility = the expert's score = ${result}`];
}

function ofLinks({ study, report, index, found, detail: { source } }: Case): string[] {
  const result = n(found.credibility);
  if (source.from === "parts") {
    const parts = below(study, index).flatMap(({ lower, link: { type, weight, to } }) => {
      const value = report.nodes[lower]?.credibility;
      return type === "compose" && value != null
        ? [{ weight: weight ?? 1, term: `${n(weight ?? 1)} × ${n(value)} (${to})` }]
        : [];
    });
    const terms = parts.slice(0, MAX_TERMS).map(({ term }) => term);
    const total = parts.reduce((sum, { weight }) => sum + weight, 0);
    return [
      `credibility = (${[...terms, ...(parts.length > MAX_TERMS ? ["…"] : [])].join(" + ")}) / ${n(total)} = ${result}`,
    ];
  }
  const link = "link" in source ? study.links?.[source.link] : undefined;
  if (!link) return [];
  if (source.from === "taken") return [`credibility = that of ${link.to}, by its ${link.type} link = ${result}`];
  return link.type === "surpass"
    ? [`${link.to} is under its link's threshold, and caps the credibility at ${result}`]
    : [`${link.to} contradicts it, and caps the credibility at 1 − ${n(1 - (found.credibility ?? 0))} = ${result}`];
}
