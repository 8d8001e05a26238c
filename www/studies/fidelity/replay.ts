/** One run, step by step on both drawings; or the user's own moves against the best model. */
import { html, nothing } from "lit";
import type { Side } from "../../generated/fidelity.plan.ts";
import type { Replay, ReplayedPlay, SystemChoice } from "../../generated/fidelity.report.ts";
import type { View } from "../../widgets/element.ts";
import { figure } from "../../widgets/figure.ts";
import { formatCount, formatNumber } from "../../widgets/format.ts";
import { button, remark, section, segmented, toolbar } from "../../widgets/layout.ts";
import { dataTable } from "../../widgets/table.ts";
import type { ChosenRun, Run } from "./chosen-run.ts";
import { stepDrawing } from "./drawing.ts";
import { HISTOGRAMS } from "./histogram.ts";
import { eitherOf, offeredLabels, stepper } from "./stepper.ts";
import { timeline } from "./timeline.ts";
import { asRead, type GameView, SIDE_NAMES } from "./types.ts";

export function replaySection(view: GameView, chosen: ChosenRun): View {
  const { run } = chosen;
  if (!run && view.mode === "report") return nothing;
  const { answer, problem } = chosen.replay();
  const waiting = problem?.message ?? (run ? "Finding the run…" : "Choose a run here, or a bar of a histogram.");
  const content = run && answer ? replayed(view, chosen, run, answer) : remark(waiting);
  return html`<div class="fidelity-replay">${section(title(run), chooser(chosen), content)}</div>`;
}

function title(run: Run | undefined): string {
  if (!run) return "Replay";
  if (run.of === "bar")
    return `A run with ${HISTOGRAMS[run.histogram].title.toLowerCase()} ${formatNumber(run.value, 8)}`;
  return run.of === "hand" ? "You play the system" : "Why the model loses";
}

function chooser(chosen: ChosenRun): View {
  const [least, greatest] = chosen.extremes;
  const runs: [Run, string][] = [];
  if (chosen.game.counterexample) runs.push([{ of: "counterexample" }, "Shortest loss"]);
  if (least.value === greatest.value) runs.push([greatest, "A run"]);
  else runs.push([least, "Least error"], [greatest, "Greatest error"]);
  runs.push([{ of: "hand", moves: [] }, "Play by hand"]);
  const key = (run?: Run): string | undefined => (run?.of === "bar" ? `${run.histogram} ${run.value}` : run?.of);
  const value = runs.find(([run]) => key(run) === key(chosen.run))?.[0];
  return segmented<Run | undefined>("Run to replay", runs, { value, set: (run) => run && chosen.choose(run) });
}

function replayed(view: GameView, chosen: ChosenRun, run: Run, replay: Replay): View {
  const { plays } = replay;
  const step = chosen.step(plays.length);
  const goTo = (play: number): void => chosen.choose(run, Math.max(0, Math.min(plays.length, play)));
  const playByHand = (moves: number[]): void => chosen.choose({ of: "hand", moves });
  const moves = plays.map(({ choice }) => choice);
  const handPlay =
    run.of === "hand"
      ? button("Take back a move", () => playByHand(moves.slice(0, -1)), { disabled: plays.length === 0 })
      : button("Play on by hand from here", () => playByHand(moves.slice(0, step)), {
          disabled: plays[step - 1]?.matched === false,
        });
  const isLost = replay.starts_differ || plays[step - 1]?.matched === false;
  const mayDiffer = run.of === "counterexample" && view.report?.problems.some(({ code }) => code === "model_chooses");
  return [
    // Above the words, whose length would move the buttons from step to step.
    stepper("play", step, plays.length, goTo, handPlay),
    html`<p class="fidelity-story ${isLost ? "failed" : ""}" role="status">${story(replay, step, view.report?.times_compared)}</p>`,
    run.of === "hand" ? choices(replay, (choice) => playByHand([...moves, choice])) : nothing,
    mayDiffer
      ? remark("Against other answers the system would move otherwise, and win no later. Play by hand to try.")
      : nothing,
    html`<div class="fidelity-pair">${standing(view, "system", replay, step)}${standing(view, "model", replay, step)}</div>`,
    timeline(plays, step),
    plays.length > 0 && view.mode !== "report" ? playTable(plays, step, goTo) : nothing,
  ];
}

function story({ plays, starts_differ, system_start, model_start }: Replay, step: number, isTimed = false): string {
  if (starts_differ)
    return `The system starts in ${system_start.described}, and the model in ${model_start.described}.`;
  const play = plays[step - 1];
  if (!play) return "Both sides are in their initial states.";
  const { label, system, model, matched, offered, refused, error } = play;
  const took = (time: number): string => (system.time > 0 || model?.time ? ` in ${formatNumber(time, 8)}` : "");
  const move = `Play ${formatNumber(step)} of ${formatNumber(plays.length)}: the system takes “${label}”${took(system.time)}`;
  if (matched) {
    const hidden =
      model && model.transitions.length > 1
        ? `, counting ${formatCount(model.transitions.length - 1, "hidden step")}`
        : "";
    const answer = model ? `and the model answers${took(model.time)}${hidden}` : "which is hidden and needs no answer";
    return `${move}, ${answer}.${isTimed ? ` The timing error is now ${formatNumber(error, 8)}.` : ""}`;
  }
  if (plays[step - 2]?.matched === false) return `${move}, alone: the model has already lost.`;
  if (refused) return `${move} to ${system.to.described}. The model would be in ${refused.described}.`;
  // Of a Mealy machine's many labels, those with the same input are the telling ones.
  const sameInput = offered.filter((other) => label.includes("/") && other.split("/")[0] === label.split("/")[0]);
  if (sameInput.length > 0)
    return `${move}, and the model has no answer. For that input it has ${eitherOf(sameInput)}.`;
  return `${move}, and the model has no answer. ${offeredLabels(offered)}`;
}

function choices({ choices: open, plays }: Replay, choose: (index: number) => void): View {
  const choice = ({ label, time, to, wins_in }: SystemChoice, index: number): View => {
    const wins =
      wins_in === null ? nothing : html` <span class="fidelity-wins">wins in ${formatNumber(wins_in)}</span>`;
    const detail = `${time > 0 ? `${formatNumber(time, 8)}, ` : ""}to ${to.described}`;
    return button(html`<strong>${label}</strong> <span class="muted">${detail}</span>${wins}`, () => choose(index));
  };
  const over =
    plays.at(-1)?.matched === false
      ? "You have won: the model could not answer."
      : "The run is over, and the model matched it all.";
  return html`<div class="fidelity-choices" role="group" aria-label="The system's moves">
    ${toolbar(html`<span>${open.length > 0 ? "Your move:" : over}</span>`, open.map(choice))}
  </div>`;
}

function standing(view: GameView, side: Side, replay: Replay, step: number): View {
  const read = asRead(view, side);
  if (!read) return nothing;
  const start = replay[`${side}_start`];
  const after = (plays: number) =>
    replay.plays.findLast((play, index) => index < plays && play[side])?.[side]?.to ?? start;
  const [play, to] = [replay.plays[step - 1], after(step)];
  const move = {
    start,
    from: after(step - 1),
    to,
    label: play?.label ?? "",
    transitions: play?.[side]?.transitions ?? [],
  };
  return figure(`${SIDE_NAMES[side]} in ${to.described}`, stepDrawing(side, read, move, "half"));
}

function playTable(plays: readonly ReplayedPlay[], step: number, goTo: (play: number) => void): View {
  const number = (label: string, value: (play: ReplayedPlay) => number | undefined) => ({
    label,
    value: ([, play]: [number, ReplayedPlay]) => value(play) ?? null,
  });
  const times = [
    number("System time", ({ system }) => system.time),
    number("Model time", ({ model }) => model?.time),
    number("Blocked", ({ model, blocked }) => (model ? blocked : undefined)),
    number("Error", ({ matched, error }) => (matched ? error : undefined)),
  ];
  return dataTable<[number, ReplayedPlay]>({
    title: "The run",
    rows: [...plays.entries()],
    pageSize: 10,
    columns: [
      { label: "Play", value: ([index]) => index + 1 },
      {
        label: "Label",
        value: ([, { label }]) => label,
        cell: ([, { label }]) => html`<div class="fidelity-label">${label}</div>`,
      },
      { label: "System to", value: ([, { system }]) => system.to.described },
      {
        label: "Model to",
        value: ([, { model, matched }]) => model?.to.described ?? (matched ? "stays" : "no answer"),
      },
      ...(plays.some(({ system, model }) => system.time > 0 || model?.time) ? times : []),
    ],
    onSelect: ([index]) => goTo(index + 1),
    isSelected: ([index]) => index + 1 === step,
  });
}
