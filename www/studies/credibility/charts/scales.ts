/** Small pictures of how a result becomes a credibility. */
import { dot, line, rect, ruleX, ruleY, text } from "@observablehq/plot";
import type { View } from "../../../widgets/element.ts";
import { figure } from "../../../widgets/figure.ts";
import { formatNumber, formatScore } from "../../../widgets/format.ts";
import { plot } from "../../../widgets/plot.ts";
import type { Detail } from "../types.ts";

type Point = readonly [similarity: number, credibility: number];

/** The line from similarity to credibility through `corners`, with this node on it. */
export function transformFigure(label: string, corners: readonly Point[], node: Point, acceptable: number): View {
  const axis = { domain: [0, 1], ticks: 5, labelArrow: "none", labelAnchor: "center" } as const;
  const isRising = (corners[0]?.[1] ?? 0) === 0;
  const chart = plot({
    description: `A ${label} of ${formatScore(node[0])} gives a credibility of ${formatScore(node[1])}`,
    inputs: [JSON.stringify([corners, node, acceptable])],
    options: () => ({
      height: 200,
      marginLeft: 44,
      marginBottom: 36,
      x: { ...axis, label },
      y: { ...axis, label: "credibility" },
      marks: [
        rect([acceptable], { y1: (value) => value, y2: () => 1, fill: "var(--passed-wash)" }),
        ruleY([acceptable], { stroke: "var(--passed)", strokeDasharray: "4 3" }),
        line(corners, { stroke: "var(--ink)" }),
        dot([node], { r: 5, fill: "var(--model)", stroke: "var(--paper)" }),
        text([`This node: ${formatScore(node[0])} → ${formatScore(node[1])}`], {
          frameAnchor: isRising ? "bottom-right" : "bottom-left",
          dx: isRising ? -4 : 6,
          dy: -6,
          fill: "var(--ink)",
        }),
      ],
    }),
  });
  return figure("From similarity to credibility", chart, { caption: "The tinted band is acceptable." });
}

/** The interval of the difference of two means, against the margin. */
export function intervalFigure(means: NonNullable<Detail["means"]>, margin: number, level: string): View {
  const { lower, upper, difference } = means;
  const chart = plot({
    description: `The difference of the means is ${formatNumber(difference)}, from ${formatNumber(lower)} to ${formatNumber(upper)}`,
    inputs: [means, margin],
    options: () => ({
      height: 96,
      marginBottom: 36,
      x: { label: "System's mean − model's mean", labelArrow: "none", labelAnchor: "center", inset: 16, nice: true },
      marks: [
        rect([margin], { x1: (value) => -value, x2: (value) => value, fill: "var(--passed)", fillOpacity: 0.15 }),
        ruleX([0], { stroke: "var(--line-strong)" }),
        ruleY([means], { x1: "lower", x2: "upper", y: () => 0, stroke: "var(--ink)", strokeWidth: 2.5 }),
        dot([means], { x: "difference", y: () => 0, r: 5, fill: "var(--ink)" }),
      ],
      y: { axis: null, domain: [-1, 1] },
    }),
  });
  const legend = [
    [`${level} interval`, "var(--ink)", "line"],
    ["Within the margin", "color-mix(in srgb, var(--passed) 25%, transparent)"],
  ] as const;
  return figure("The difference of the means", chart, { legend });
}
