/** The four histograms over runs. Any bar can be chosen, to replay one of its runs. */
import { rect, rectY, ruleY } from "@observablehq/plot";
import { html } from "lit";
import { live } from "lit/directives/live.js";
import type { RunHistogram } from "../../generated/fidelity.plan.ts";
import type { GameResult } from "../../generated/fidelity.report.ts";
import type { View } from "../../widgets/element.ts";
import { figure } from "../../widgets/figure.ts";
import { formatCount, formatNumber, formatPercent } from "../../widgets/format.ts";
import { remark, toolbar } from "../../widgets/layout.ts";
import { plot } from "../../widgets/plot.ts";
import { revealReplay } from "./stepper.ts";

const MOST_BINS = 60;
const MOST_TICKS = 9;

export const HISTOGRAMS: Record<RunHistogram, { title: string; axis: string }> = {
  errors: { title: "Final timing error", axis: "model time − system time" },
  matched: { title: "Plays matched", axis: "plays" },
  lags: { title: "Lag", axis: "moves left unmatched" },
  lengths: { title: "Length", axis: "moves of the system" },
};

/** One of the report's bars, or several neighbors where there is no room for all. */
interface Bin {
  center: number;
  low: number;
  high: number;
  runs: number;
  /** The value with the most runs, which stands for the bin in a replay. */
  mode: number;
  modeRuns: number;
}

interface BarChoice {
  chosen?: number;
  choose(value: number): void;
}

export function histogram(
  name: RunHistogram,
  game: GameResult,
  noun: "run" | "case",
  { chosen, choose }: BarChoice,
): View {
  const { title, axis } = HISTOGRAMS[name];
  const bars = game[name];
  if (!bars) return figure(title, remark("This was too much work to compute."));
  const { bins, step } = binned(bars);
  const share = (bin: Bin): number => bin.runs / (game.runs ?? 1);
  const isChosen = (bin: Bin): boolean => chosen !== undefined && bin.low <= chosen && chosen <= bin.high;
  const describe = (bin: Bin): string => {
    const values = [...new Set([bin.low, bin.high])].map((value) => formatNumber(value, 6)).join(" to ");
    const runs = game.runs === null ? "" : `${formatCount(bin.runs, noun)}, `;
    return `${values}: ${runs}${share(bin) > 0 ? formatPercent(share(bin)) : "under 1e-300%"}`;
  };
  const sides = (reach: number) => ({
    x1: (bin: Bin) => bin.center - reach * step,
    x2: (bin: Bin) => bin.center + reach * step,
  });
  const [first = 0, last = 0] = [bins[0]?.center, bins.at(-1)?.center];
  const slots = (last - first) / step + 1;
  const margin = step * Math.max(0.6, (6 - slots) / 2);

  const chart = plot({
    description: `${title}: ${bins.slice(0, MOST_TICKS).map(describe).join("; ")}`,
    inputs: [bars, chosen],
    options: () => ({
      height: 170,
      marginLeft: 42,
      marginBottom: 34,
      x: {
        label: axis,
        labelAnchor: "center",
        labelArrow: "none",
        domain: [first - margin, last + margin],
        ticks: slots <= MOST_TICKS ? bins.map(({ center }) => center) : 5,
        tickFormat: (value: number) => formatNumber(value),
      },
      y: {
        label: `share of ${noun}s`,
        labelArrow: "none",
        ticks: 3,
        grid: true,
        tickFormat: (y: number) => formatPercent(y),
      },
      marks: [
        // The inset keeps the rarest bar in sight.
        rectY(bins, {
          ...sides(0.42),
          y: share,
          insetTop: -1.5,
          fill: (bin) => `var(--${isChosen(bin) ? "ink" : "model"})`,
        }),
        ruleY([0], { stroke: "var(--line-strong)" }),
        rect(bins, { ...sides(0.5), fill: "transparent", title: describe, className: "fidelity-targets" }),
      ],
    }),
  });
  const chooseAt = (index: number): void => bins[index] && choose(bins[index].mode);
  const onClick = (event: Event): void => {
    const target = (event.target as Element).closest(".fidelity-targets rect");
    if (!target) return;
    chooseAt([...(target.parentElement?.children ?? [])].indexOf(target));
    revealReplay(target);
  };
  // A list changes with every arrow key, and must stay in sight meanwhile.
  const onChange = ({ target }: Event): void => chooseAt((target as HTMLSelectElement).selectedIndex - 1);
  return html`<div class="fidelity-histogram">
    ${figure(title, html`<div @click=${onClick}>${chart}</div>`)}
    ${toolbar(html`<select aria-label="Replay a ${noun} by ${title.toLowerCase()}" @change=${onChange}>
      <option .selected=${live(!bins.some(isChosen))}>Replay a bar…</option>
      ${bins.map((bin) => html`<option .selected=${live(isChosen(bin))}>${describe(bin)}</option>`)}
    </select>`)}
  </div>`;
}

/** Values keep their own bars unless the nearest two would overlap. */
function binned(bars: readonly (readonly [number, number])[]): { bins: Bin[]; step: number } {
  const first = bars[0]?.[0] ?? 0;
  const range = (bars.at(-1)?.[0] ?? 0) - first;
  const gap =
    bars.reduce((least, [value], index) => Math.min(least, value - (bars[index - 1]?.[0] ?? -Infinity)), range) ||
    Math.min(1, Math.abs(first) || 1);
  // A whole number of gaps, so that evenly spaced values fill every bin alike.
  const gaps = Math.max(1, Math.ceil(range / gap / MOST_BINS));
  const bins: Bin[] = [];
  for (const [value, runs] of bars) {
    const slot = Math.floor(Math.round((value - first) / gap) / gaps);
    const center = gaps === 1 ? value : first + (slot * gaps + (gaps - 1) / 2) * gap;
    const bin = bins.at(-1);
    if (bin?.center !== center) bins.push({ center, low: value, high: value, runs, mode: value, modeRuns: runs });
    else
      Object.assign(
        bin,
        { high: value, runs: bin.runs + runs },
        runs > bin.modeRuns && { mode: value, modeRuns: runs },
      );
  }
  return { bins, step: gap * gaps };
}
