/** The compared points without their times: model against measurement, and how the errors are spread. */
import { dot, line, rect, ruleX, ruleY } from "@observablehq/plot";
import { html, nothing } from "lit";
import type { View } from "../../../widgets/element.ts";
import { figure } from "../../../widgets/figure.ts";
import { formatAmount, formatCount } from "../../../widgets/format.ts";
import { plot } from "../../../widgets/plot.ts";
import type { CredibilityView, NodeFindings } from "../types.ts";
import { withUnit } from "../wording.ts";
import { valueScale } from "./marks.ts";
import { tickLabel } from "./ticks.ts";

const HEIGHT = 380;
const MARGINS = { marginLeft: 58, marginRight: 14, marginTop: 24, marginBottom: 40 };

/** `allowed` is the largest error that the criterion allows, if that is one amount. */
export function scatterFigure(view: CredibilityView, node: number, found: NodeFindings, allowed?: number): View {
  const pairs = view.ask({ ask: "errors", node }).answer?.errors.pairs;
  if (!pairs) return nothing;
  const { id, unit, metrics } = found;
  const chart = plot({
    description: `The model's ${id} against the measured`,
    inputs: [pairs, allowed, unit],
    options: (room) => {
      const all = [...pairs.x, ...pairs.y];
      const domain = [Math.min(...all), Math.max(...all)];
      const diagonal = (offset: number) => domain.map((value) => [value, value + offset]);
      const width = Math.min(room, HEIGHT + 30);
      const scale = (label: string) => ({
        ...valueScale(withUnit(label, unit)),
        domain,
        nice: false,
        inset: 8,
        tickSpacing: 64,
      });
      const isCrowded = pairs.x.length > 300;
      return {
        ...MARGINS,
        width,
        // The frame is square, so that the line of agreement is at 45 degrees.
        height: width - MARGINS.marginLeft - MARGINS.marginRight + MARGINS.marginTop + MARGINS.marginBottom,
        x: { ...scale("Measurement"), labelAnchor: "center" },
        y: scale("Model"),
        marks: [
          dot(pairs.x, {
            ...pairs,
            r: isCrowded ? 1.8 : 2.8,
            fill: "var(--model)",
            fillOpacity: isCrowded ? 0.5 : 0.75,
          }),
          line(diagonal(0), { stroke: "var(--ink)", strokeWidth: 1 }),
          (allowed ? [-allowed, allowed] : []).map((offset) =>
            line(diagonal(offset), { stroke: "var(--passed)", strokeWidth: 1, strokeDasharray: "4 3", clip: true }),
          ),
        ],
      };
    },
  });
  const isThinned = pairs.x.length < (metrics?.points ?? 0);
  return figure(`Model against measurement, for ${id}`, html`<div class="credibility-square">${chart}</div>`, {
    legend: [["1:1", "var(--ink)", "line"], ...allowedEntry(allowed)],
    caption: `Over the line, the model is high.${isThinned ? " Points that would cover each other are drawn once." : ""}`,
  });
}

export function histogramFigure(view: CredibilityView, node: number, found: NodeFindings, allowed?: number): View {
  const errors = view.ask({ ask: "errors", node }).answer?.errors;
  if (!errors) return nothing;
  const { id, unit, metrics } = found;
  const { edges, counts, mean, sd } = errors;
  const chart = plot({
    description: `A histogram of the errors in ${id}`,
    inputs: [errors, allowed, unit],
    options: (width) => ({
      ...MARGINS,
      height: width < 500 ? 240 : 320,
      x: { ...valueScale(withUnit("Model − measurement", unit)), grid: false, labelAnchor: "center", tickSpacing: 80 },
      y: {
        ...valueScale("Points"),
        inset: 0,
        tickFormat: (count) => (Number.isInteger(count) ? tickLabel(count) : ""),
      },
      marks: [
        rect(counts, {
          x1: edges.slice(0, -1),
          x2: edges.slice(1),
          y1: 0,
          y2: counts,
          fill: "var(--model)",
          fillOpacity: 0.55,
          // Errors that are all the same have a bin of no width.
          insetLeft: counts.length > 1 ? 1 : -6,
          insetRight: counts.length > 1 ? 0 : -6,
        }),
        ruleY([0], { stroke: "var(--line-strong)" }),
        ruleX([0], { stroke: "var(--line-strong)" }),
        ruleX([mean], { stroke: "var(--ink)", strokeWidth: 1.5 }),
        ruleX(allowed ? [-allowed, allowed] : [], { stroke: "var(--passed)", strokeDasharray: "4 3" }),
      ],
    }),
  });
  return figure(`Errors of ${id}`, chart, {
    legend: [["Mean error", "var(--ink)", "line"], ...allowedEntry(allowed)],
    caption: `Over ${formatCount(metrics?.points ?? 0, "point")}, the error has a mean of ${formatAmount(mean, unit, 3)} and a standard deviation of ${formatAmount(sd, unit, 3)}.`,
  });
}

function allowedEntry(allowed: number | undefined) {
  return allowed ? ([["Allowed error", "var(--passed)", "dashed"]] as const) : [];
}
