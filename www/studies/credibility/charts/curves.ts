/** Both curves, overlaid, with the error beneath. */
import { dot, line, type Markish, type PlotOptions, ruleX, ruleY, type ScaleOptions } from "@observablehq/plot";
import { nothing } from "lit";
import type { View } from "../../../widgets/element.ts";
import { type FigureOptions, figure } from "../../../widgets/figure.ts";
import { button } from "../../../widgets/layout.ts";
import { formatTime, timeUnit, withUnit } from "../time.ts";
import type { Alignment, CredibilityView, Curves, Line, Span } from "../types.ts";
import { curve, SIDES, shade, valueNear, valueScale, WHOLE_WIDTH } from "./marks.ts";
import { timeTicks } from "./ticks.ts";
import { zoomable } from "./zoom.ts";

export function curvesFigure(view: CredibilityView, node: number, id: string, alignment: Alignment): View {
  const whole = view.ask({ ask: "curves", node, span: null, width: WHOLE_WIDTH }).answer?.curves;
  const span = wholeSpan(alignment);
  if (!whole || !span) return nothing;
  const { time_kind, diverged_at, system, model } = alignment;
  const unused = notCompared(alignment, span);
  const backdrop = (): Markish[] => [
    shade(unused, "var(--line-strong)", 0.16),
    ruleX(diverged_at === null ? [] : [diverged_at], { stroke: "var(--error)", strokeDasharray: "4 3", clip: true }),
  ];
  const unit = system.unit ?? model.unit;

  const values = (data: Curves, shown: Span, width: number): PlotOptions => ({
    height: width < 500 ? 200 : 260,
    marginBottom: 8,
    x: { ...timeScale(alignment, shown, width), axis: null },
    y: valueScale(withUnit("Value", unit)),
    marks: [
      backdrop(),
      data.tube && tube(data.tube),
      data.tube && [
        strays(data.tube.outside, "times", "var(--failed)"),
        strays(data.tube.missed, "circle", "var(--error)"),
      ],
      curve(data.system, "var(--system)"),
      curve(brokenAt(data.model, alignment.gaps), "var(--model)"),
    ],
  });
  const errors = ({ error }: Curves, shown: Span, width: number): PlotOptions => ({
    height: 140,
    marginTop: 24,
    marginBottom: 36,
    x: timeScale(alignment, shown, width),
    y: { ...valueScale(withUnit("Model − system", unit)), tickSpacing: 28 },
    marks: [
      backdrop(),
      ruleY([0], { stroke: "var(--line-strong)" }),
      curve(brokenAt(error, alignment.gaps), "var(--ink)"),
    ],
  });
  const useAsWindow = (shown: Span): View =>
    button("Compare only this span", () => view.field.at("nodes").item(node).at("window").set(rounded(shown)));

  const legend: FigureOptions["legend"] = [
    ...SIDES,
    ...(whole.tube ? [["Tube", "color-mix(in srgb, var(--system) 22%, transparent)"] as const] : []),
    ...(whole.tube?.outside.x.length ? [["Model outside the tube (crosses)", "var(--failed)", "dot"] as const] : []),
    ...(whole.tube?.missed.x.length ? [["System missed by the model (rings)", "var(--error)", "dot"] as const] : []),
    ...(unused.length > 0 ? [["Not compared", "var(--line)"] as const] : []),
    ...(diverged_at === null ? [] : [["The model diverges", "var(--error)", "dashed"] as const]),
  ];
  const chart = zoomable({
    subject: `${view.index}/${node}`,
    whole,
    span,
    inputs: [alignment],
    refine: async (span, width) => (await view.request({ ask: "curves", node, span, width })).curves,
    panels: [
      { description: `The system's and the model's ${id}`, options: values },
      { description: `The error in ${id}: model minus system`, options: errors },
    ],
    readout: (data, x) =>
      `Near ${formatTime(time_kind === "date" ? Math.round(x) : x, time_kind)}: system ${valueNear(data.system, x)}, model ${valueNear(data.model, x)}, error ${valueNear(data.error, x)}`,
    action: view.mode === "edit" ? useAsWindow : undefined,
  });
  return figure(`Curves of ${id}`, chart, { legend });
}

function wholeSpan({ system, model, diverged_at }: Alignment): Span | undefined {
  const times = [...(system.span ?? []), ...(model.span ?? []), ...(diverged_at === null ? [] : [diverged_at])];
  if (times.length === 0) return undefined;
  const [first, last] = [Math.min(...times), Math.max(...times)];
  return first < last ? [first, last] : [first - 1, last + 1];
}

function notCompared({ overlap, gaps }: Alignment, [first, last]: Span): Span[] {
  const spans: Span[] = overlap ? [[first, overlap[0]], ...gaps, [overlap[1], last]] : [[first, last]];
  return spans.filter(([from, to]) => to - from > (last - first) / 2000);
}

/** A line is not drawn across a gap that was not bridged. */
function brokenAt(whole: Line, gaps: readonly Span[]): Line {
  if (gaps.length === 0) return whole;
  const broken: Line = { x: [], y: [] };
  for (const [index, time] of whole.x.entries()) {
    const before = whole.x[index - 1] ?? time;
    const isGap = gaps.some(([from, to]) => before <= from && to <= time);
    broken.x.push(...(isGap ? [time, time] : [time]));
    broken.y.push(...(isGap ? [Number.NaN] : []), whole.y[index] ?? Number.NaN);
  }
  return broken;
}

function timeScale(alignment: Alignment, domain: Span, width: number): ScaleOptions {
  const { time_kind } = alignment;
  const names = { date: "Date (UTC)", clock: "Time", number: withUnit("Time", timeUnit(alignment)) };
  const label = time_kind ? names[time_kind] : "Position";
  return {
    type: "linear",
    domain,
    label,
    labelArrow: "none",
    labelAnchor: "center",
    ...timeTicks(time_kind, domain, width),
  };
}

/** Floor and ceiling are thinned each to its own points, so they make one outline and not an area between pairs. */
function tube({ floor, ceiling }: NonNullable<Curves["tube"]>): Markish {
  const [x, y] = [floor.x.concat(ceiling.x.toReversed()), floor.y.concat(ceiling.y.toReversed())];
  return line(x, { x, y, curve: "linear-closed", fill: "var(--system)", fillOpacity: 0.18, clip: true });
}

function strays({ x, y }: Line, symbol: "times" | "circle", stroke: string): Markish {
  return dot(x, { x, y, symbol, r: 3, stroke, strokeWidth: 1, strokeOpacity: 0.7, clip: true });
}

/** Ends with no more digits than a drag can mean. */
function rounded([from, to]: Span): Span {
  const exponent = Math.floor(Math.log10(to - from)) - 2;
  const round = (time: number): number => Number(`${Math.round(time / 10 ** exponent)}e${exponent}`);
  return [round(from), round(to)];
}
