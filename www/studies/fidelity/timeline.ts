/** Both players' clocks through a run, with the time that the model spends waiting. */
import { barX, text } from "@observablehq/plot";
import { nothing } from "lit";
import type { ReplayedPlay } from "../../generated/fidelity.report.ts";
import type { View } from "../../widgets/element.ts";
import { figure } from "../../widgets/figure.ts";
import { formatNumber } from "../../widgets/format.ts";
import { plot } from "../../widgets/plot.ts";

const PLAYS_SHOWN = 16;
const BLOCKED = "var(--line-strong)";
const LETTER_WIDTH = 7;

interface Stretch {
  lane: "System" | "Model";
  start: number;
  end: number;
  color: string;
  label: string;
  play: number;
}

/** `step` is the play that is being shown, from 1. */
export function timeline(plays: readonly ReplayedPlay[], step: number): View {
  if (!plays.some(({ system, model }) => system.time > 0 || model?.time)) return nothing;
  const first = Math.floor(Math.max(0, step - 1) / PLAYS_SHOWN) * PLAYS_SHOWN;
  const shown = plays.slice(first, first + PLAYS_SHOWN);
  const stretches = shown.flatMap((play, index) => stretchesOf(play, first + index + 1));
  const from = Math.min(...stretches.map(({ start }) => start));
  const to = Math.max(...stretches.map(({ end }) => end));
  const place = { x1: "start", x2: "end", y: "lane" };
  const chart = plot({
    description: `System time, model time and blocked time, from ${formatNumber(from)} to ${formatNumber(to)}`,
    inputs: [plays, step],
    options: (width) => ({
      height: 112,
      marginLeft: 54,
      marginTop: 4,
      marginBottom: 34,
      x: { label: "time", labelArrow: "none", domain: [from, to > from ? to : from + 1] },
      y: { label: null, domain: ["System", "Model"], tickSize: 0, padding: 0.2 },
      marks: [
        barX(stretches, {
          ...place,
          fill: "color",
          fillOpacity: ({ play }: Stretch) => (play === step ? 0.5 : 0.2),
          insetLeft: 0.5,
          insetRight: 0.5,
          title: ({ play, label, start, end }: Stretch) =>
            `Play ${play}, ${label || "blocked"}: ${formatNumber(start, 8)} to ${formatNumber(end, 8)}`,
        }),
        barX(stretches, {
          ...place,
          filter: ({ play }: Stretch) => play === step,
          fill: "none",
          stroke: "color",
          strokeWidth: 1.5,
        }),
        text(stretches, {
          x: ({ start, end }: Stretch) => (start + end) / 2,
          y: "lane",
          text: "label",
          fill: "var(--ink)",
          filter: ({ label, start, end }: Stretch) =>
            label.length * LETTER_WIDTH < ((end - start) / (to - from)) * (width - 74),
        }),
      ],
      opacity: { type: "identity" },
    }),
  });
  const part =
    plays.length > PLAYS_SHOWN ? `Plays ${formatNumber(first + 1)} to ${formatNumber(first + shown.length)}. ` : "";
  return figure("Timeline", chart, {
    legend: [
      ["System time", "var(--system)"],
      ["Model time", "var(--model)"],
      ["Blocked time", BLOCKED],
      ...(shown.some(({ matched }) => !matched) ? [["Unanswered", "var(--failed)"] as const] : []),
    ],
    caption: `${part}The model waits until the system has fired. That blocked time is not part of the error.`,
  });
}

function stretchesOf({ label, matched, system, model, blocked }: ReplayedPlay, play: number): Stretch[] {
  const color = `var(--${matched ? "system" : "failed"})`;
  const own: Stretch = { lane: "System", start: system.start, end: system.start + system.time, color, label, play };
  if (!model) return [own];
  const { start, time } = model;
  const answer: Stretch = { lane: "Model", start, end: start + time, color: "var(--model)", label, play };
  return blocked > 0
    ? [own, { ...answer, start: start - blocked, end: start, color: BLOCKED, label: "" }, answer]
    : [own, answer];
}
