/** A run's course, with the end of its warm-up marked and movable. */
import { line, rect, ruleX } from "@observablehq/plot";
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Study } from "../../generated/welch.plan.ts";
import type { WarmUpChart } from "../../generated/welch.report.ts";
import type { View } from "../../widgets/element.ts";
import { figure } from "../../widgets/figure.ts";
import { digitsToShow, formatCount, formatNumber } from "../../widgets/format.ts";
import { button, toolbar } from "../../widgets/layout.ts";
import { numberAxis, plot } from "../../widgets/plot.ts";
import { type FileSample, isFromFile } from "../../widgets/sample.ts";
import type { StudyView } from "../kind.ts";
import { SIDES, type Side, type Types } from "./types.ts";

const [LEFT, RIGHT] = [56, 16];

export function warmUpFigures(view: StudyView<Types>, study: Study): View {
  const isShown = ({ side }: Side): boolean => {
    const sample = study[side];
    // On paper, only where something was dropped.
    return (
      isFromFile(sample) &&
      (sample.warm_up ?? (view.mode === "report" ? null : (sample.runs ?? sample.batches))) != null
    );
  };
  return SIDES.filter(isShown).map((side) => {
    const chart = view.ask({ ask: "warm_up" }).answer?.[side.side];
    return chart && chart.length > 1 ? warmUpFigure(view, side, chart) : nothing;
  });
}

/** Asked only of unpaired sides, since pairs must be cut alike. */
export function warmUpOffers(view: StudyView<Types>, study: Study): View {
  const found = study.paired ? undefined : view.ask({ ask: "kept_warm_up" }).answer;
  return SIDES.map(({ side }) => {
    const [kept, sample] = [found?.[side], study[side]];
    if (!kept || !isFromFile(sample)) return nothing;
    const { length, mean_with, mean_without } = kept;
    const digits = digitsToShow(mean_with, mean_with - mean_without);
    const start = `first ${formatCount(length, "value")}${sample.runs == null ? "" : " of each run"}`;
    const drop = (): void => view.field.at(side).as<FileSample>().at("warm_up").set(length);
    return html`<div class="offer screen-only">
      <span><strong>Does the ${side} start with a warm-up?</strong>
        Its mean is ${formatNumber(mean_with, digits)}, but ${formatNumber(mean_without, digits)} without the ${start}.
        Drop them if you mean to compare the steady state.</span>
      ${toolbar(button(`Drop the ${side}'s warm-up`, drop))}
    </div>`;
  });
}

function warmUpFigure(view: StudyView<Types>, { side, label, color }: Side, chart: WarmUpChart): View {
  const { points, length, runs, averaged, unit } = chart;
  const field = view.field.at(side).as<FileSample>().at("warm_up");
  const isAuto = field.value === "auto";
  // The plan's own count is ahead of the answer while the cut is being moved.
  const cut = Math.min(length, typeof field.value === "number" ? field.value : chart.cut);
  const course = plot({
    description: `The ${side}'s values in their order, of which the first ${formatNumber(cut)} are dropped`,
    inputs: [chart, cut],
    options: (width) => ({
      height: 170,
      marginLeft: LEFT,
      marginRight: RIGHT,
      x: { ...numberAxis(width, "Position in the run"), domain: [0, length] },
      y: { ...numberAxis(400, unit), labelAnchor: "top", grid: true },
      marks: [
        rect([0], { x1: 0, x2: cut, fill: "var(--line)", fillOpacity: 0.6 }),
        line(points, { stroke: color, strokeWidth: 1.25 }),
        ruleX([cut], { stroke: "var(--ink)", strokeWidth: 2 }),
      ],
    }),
  });
  const means = [
    runs > 1 && `${formatCount(runs, "run")}`,
    averaged > 1 && `${formatNumber(averaged)} neighboring values`,
  ].filter(Boolean);
  const options = {
    legend: [
      [
        `Dropped: ${formatCount(cut, "value")}${runs > 1 ? (isAuto ? " of the median run" : " of each run") : ""}`,
        "var(--line)",
      ],
    ] as const,
    caption: `${means.length > 0 ? `Each point is the mean over ${means.join(" and ")}. ` : ""}Cut where the level has stopped drifting.`,
  };
  const title = `The ${side}'s warm-up`;
  if (view.mode !== "edit") return figure(title, course, options);

  const setWarmUp = (warmUp: number | "auto"): void => {
    const study = view.field.value;
    if (!study) return;
    // Pairs stay together only if both sides are cut alike.
    const sides = SIDES.filter((other) => other.side === side || (study.paired && isFromFile(study[other.side])));
    const samples = sides.map((other) => [other.side, { ...study[other.side], warm_up: warmUp }]);
    view.field.type({ ...study, ...Object.fromEntries(samples) });
  };
  const moveTo = (count: number): void => setWarmUp(Math.max(0, Math.min(length - 1, Math.round(count))));
  const drag = (event: PointerEvent): void => {
    const frame = event.currentTarget as HTMLElement;
    if (event.type === "pointerdown" && event.button === 0 && event.pointerType !== "touch")
      frame.setPointerCapture(event.pointerId);
    if (!frame.hasPointerCapture(event.pointerId)) return;
    const { left, width } = frame.getBoundingClientRect();
    moveTo(((event.clientX - left - LEFT) / (width - LEFT - RIGHT)) * length);
  };
  const controls = html`<div class="welch-course" @pointerdown=${drag} @pointermove=${drag}>${course}</div>
    <input
      type="range" class="welch-cut screen-only" min="0" max=${length} step=${averaged} .value=${live(String(cut))}
      .style=${`--left: ${LEFT}px; --right: ${RIGHT}px`}
      aria-label="End of the ${side}'s warm-up" aria-valuetext="${formatCount(cut, "value")} dropped"
      @input=${({ target }: Event) => moveTo((target as HTMLInputElement).valueAsNumber)}
    />
    ${isAuto || view.field.value?.paired ? nothing : toolbar(button("Find the cut by MSER-5", () => setWarmUp("auto"), { label: `${label}: find the cut by MSER-5` }))}`;
  return figure(title, controls, options);
}
