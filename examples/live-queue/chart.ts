/** The mean wait as observed and as predicted, with the audits that called for remodeling. */
import { html, svg } from "lit";
import { INTERVAL_SECONDS, INTERVALS_AHEAD, type Step } from "./experiment.ts";
import type { Measures } from "./queue.ts";

/** How many audits are drawn. */
export const HISTORY = 30;

const [HEIGHT, LEFT, TOP, BOTTOM] = [220, 44, 18, 24];

type Point = readonly [time: number, wait: number];

export function waitChart(steps: Step[], forecast: Map<number, Measures>, width: number) {
  const point = (time: number, measures: Measures): Point => [time, measures.get("wait") ?? 0];
  const observed = steps.map((step) => point(step.audit.time, step.observed));
  const past = steps.map((step) => point(step.audit.time, step.predicted));
  const predicted = [...past, ...Array.from(forecast, ([time, measures]) => point(time, measures))];

  const [start, now] = [steps[0]?.audit.time ?? 0, steps.at(-1)?.audit.time ?? 0];
  const slot = (width - LEFT) / (HISTORY + INTERVALS_AHEAD);
  const highest = Math.ceil(Math.max(...[...observed, ...predicted].map(([, wait]) => wait)) * 5) / 5;
  const x = (time: number) => LEFT + slot * (0.5 + (time - start) / INTERVAL_SECONDS);
  const y = (wait: number) => HEIGHT - BOTTOM - (wait / highest) * (HEIGHT - BOTTOM - TOP);
  const line = (points: Point[]) => points.map(([time, wait]) => `${x(time)},${y(wait)}`).join(" ");

  const alarms = steps
    .filter((step) => step.audit.remodel)
    .map(({ audit }) => svg`<rect x=${x(audit.time) - slot / 2} y=${TOP} width=${slot} height=${y(0) - TOP} />`);
  const grid = [0, highest / 2, highest].map(
    (wait) => svg`<line x1=${LEFT} x2=${width} y1=${y(wait)} y2=${y(wait)} />
      <text x=${LEFT - 6} y=${y(wait) + 4} text-anchor="end">${wait.toFixed(1)} s</text>`,
  );
  const ticks = predicted
    .filter(([time]) => time % (10 * INTERVAL_SECONDS) === 0 && x(time) < width - 30)
    .map(([time]) => svg`<text x=${x(time)} y=${HEIGHT - 6} text-anchor="middle">${time} s</text>`);
  return html`<figure>
    <figcaption class="legend">
      Mean wait: <span class="system">system</span> <span class="model">model</span>
      <span class="alarm">needs remodeling</span>
    </figcaption>
    <svg viewBox="0 0 ${width} ${HEIGHT}" role="img" aria-label="The mean wait in each interval, observed and predicted">
      ${alarms} ${grid} ${ticks}
      <line x1=${x(now)} x2=${x(now)} y1=${TOP} y2=${y(0)} />
      <text x=${x(now)} y=${TOP - 6} text-anchor="middle">now</text>
      <polyline class="model" points=${line(predicted)} />
      <polyline class="system" points=${line(observed)} />
    </svg>
  </figure>`;
}
