/** The interval of the difference of two means, against 0 and a margin. */
import { dot, rect, ruleX, ruleY, text } from "@observablehq/plot";
import type { Verdict } from "../generated/report.ts";
import type { View } from "./element.ts";
import { figure } from "./figure.ts";
import { formatNumber, formatPercent } from "./format.ts";
import { numberAxis, plot } from "./plot.ts";

export interface Interval {
  /** System minus model. */
  difference: number;
  lower: number;
  upper: number;
  /** As a share: 0.95. */
  level: number;
}

interface IntervalOptions {
  /** Gives the interval its color. */
  verdict: Verdict;
  margin?: number | null;
  unit?: string | null;
  title?: string;
  /** How the interval decides. */
  caption?: string;
}

export function intervalFigure({ difference, lower, upper, level }: Interval, options: IntervalOptions): View {
  const { verdict, margin, unit, title = "The difference of the means", caption } = options;
  const color = `var(--${verdict})`;
  const reach = Math.max(-lower, upper, margin ?? 0) || 1;
  const name = `${formatPercent(level, 14)} interval`;
  const chart = plot({
    description: `The ${name} of the difference, from ${formatNumber(lower)} to ${formatNumber(upper)}, against 0${margin ? " and the margin" : ""}`,
    inputs: [difference, lower, upper, level, verdict, margin, unit],
    options: (width) => ({
      height: 124,
      marginLeft: 20,
      marginTop: 18,
      x: { ...numberAxis(width, `System − model${unit ? ` (${unit})` : ""}`), domain: [-reach, reach], inset: 24 },
      y: { axis: null, domain: [-1, 1] },
      marks: [
        margin ? rect([0], { x1: -margin, x2: margin, fill: "var(--accent-wash)" }) : null,
        ruleX(margin ? [-margin, margin] : [], { stroke: "var(--accent)", strokeDasharray: "4 3" }),
        ruleX([0], { stroke: "var(--line-strong)" }),
        text(["← model higher"], { frameAnchor: "top-left", dy: -16 }),
        text(["model lower →"], { frameAnchor: "top-right", dy: -16 }),
        ruleY([0], { x1: lower, x2: upper, stroke: color, strokeWidth: 3 }),
        ruleX([lower, upper], { y1: -0.22, y2: 0.22, stroke: color, strokeWidth: 2 }),
        dot([[difference, 0]], { r: 5, fill: color, stroke: "var(--paper)" }),
      ],
    }),
  });
  return figure(title, chart, {
    legend: [
      [name, color, "line"],
      ...(margin ? ([[`Margin, ±${formatNumber(margin)}`, "var(--accent)", "dashed"]] as const) : []),
    ],
    caption,
  });
}
