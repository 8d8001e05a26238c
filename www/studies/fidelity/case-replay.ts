/** One case of a log, row by row, beside the model as it follows. */
import { html, nothing } from "lit";
import type { CaseChoice, Study } from "../../generated/fidelity.plan.ts";
import type { CaseReplay, NetTransitionView, ReplayedEvent, StateView } from "../../generated/fidelity.report.ts";
import type { Local } from "../../state/session.ts";
import type { View } from "../../widgets/element.ts";
import { figure } from "../../widgets/figure.ts";
import { formatCount, formatNumber } from "../../widgets/format.ts";
import { remark, section } from "../../widgets/layout.ts";
import { dataTable, type TableColumn } from "../../widgets/table.ts";
import { stepDrawing } from "./drawing.ts";
import { offeredLabels, stepper } from "./stepper.ts";
import { asRead, formatTime, type GameReport, type GameView, type NetView, timeUnitOf } from "./types.ts";

type Row = [index: number, event: ReplayedEvent];

export interface ChosenCase {
  case: CaseChoice;
  /** How many of its events have been played. */
  step?: number;
}

export function caseSection(view: GameView, study: Study, report: GameReport, chosen: Local<ChosenCase>): View {
  const { answer, problem } = view.ask({ ask: "case", case: chosen.value.case });
  const replay = answer?.replay;
  const title = replay ? `Case ${replay.case} ${standing(replay)}` : "A case";
  const content = replay
    ? replayed(view, study, report, replay, chosen)
    : remark(problem?.message ?? "Finding the case…");
  return html`<div class="fidelity-replay">${section(title, content)}</div>`;
}

function standing({ matched, events, is_out_of_time }: CaseReplay): string {
  if (matched < events.length) return "does not fit";
  return is_out_of_time ? "fits in order, but not in time" : "fits";
}

function replayed(
  view: GameView,
  study: Study,
  report: GameReport,
  replay: CaseReplay,
  chosen: Local<ChosenCase>,
): View {
  const { events, matched, model_start: start } = replay;
  const last = Math.min(events.length, matched + 1);
  const step = Math.min(last, chosen.value.step ?? telling(replay));
  const goTo = (event: number): void => chosen.set({ ...chosen.value, step: Math.max(0, Math.min(last, event)) });
  const after = (count: number) => events[Math.min(count, matched) - 1]?.answer?.to ?? start;
  const [event, model] = [events[step - 1], asRead(view, "model")];
  const move = { start, from: after(step - 1), to: after(step), label: event?.label ?? "" };
  const picture =
    model && stepDrawing("model", model, { ...move, transitions: event?.answer?.transitions ?? [] }, "whole");
  const rows = dataTable<Row>({
    title: `The rows of case ${replay.case}`,
    rows: [...events.entries()],
    rowsInSight: 14,
    columns: columns(study, report, replay),
    onSelect: ([index]) => goTo(index + 1),
    isSelected: ([index]) => index + 1 === step,
  });
  const drawing =
    picture && (matched === 0 || events[0]?.answer)
      ? figure(`Where the model is: ${move.to.described}`, picture)
      : nothing;
  const isLate = step > matched && model?.is === "net" && isOvertaken(model, move.to, move.label);
  return [
    stepper("event", step, last, goTo),
    html`<p class="fidelity-story ${step > matched ? "failed" : ""}" role="status">${story(study, report, replay, step)}</p>`,
    isLate
      ? remark(`The tokens for “${move.label}” are there, but by the net's times another transition fires first.`)
      : nothing,
    html`<div class="fidelity-case">${rows}${drawing}</div>`,
  ];
}

/** Whether the marking enables a label that the model cannot take, so that only the net's times keep it from firing. */
function isOvertaken({ times, transitions }: NetView, { marking }: StateView, label: string): boolean {
  const tokens = new Map(marking);
  const allows = ({ kind, place, weight }: NetTransitionView["arcs"][number]): boolean =>
    kind === "output" || (tokens.get(place) ?? 0) < weight === (kind === "inhibitor");
  return times !== "none" && transitions.some((it) => it.label === label && !it.is_invisible && it.arcs.every(allows));
}

/** The misfit, or else the event that moves the error most. */
function telling({ events, matched }: CaseReplay): number {
  if (matched < events.length) return matched + 1;
  const errors = events.map(({ answer }, at) => Math.abs((answer?.error ?? 0) - (events[at - 1]?.answer?.error ?? 0)));
  const worst = errors.reduce((a, b) => Math.max(a, b), 0);
  return worst > 0 ? errors.indexOf(worst) + 1 : events.length;
}

function story(study: Study, report: GameReport, { events, matched, offered }: CaseReplay, step: number): string {
  const event = events[step - 1];
  if (!event) return "The model is in its initial state.";
  const { line, label, gap, answer } = event;
  const logged = `Line ${formatNumber(line)}: “${label}”${gap === null || !report.times_compared ? ` comes ${step === 1 ? "first" : "next"}` : ` comes after ${formatTime(gap, study)}`}`;
  if (step > matched) return `${logged}, and the model cannot follow. ${offeredLabels(offered)}`;
  const hidden =
    answer && answer.transitions.length > 1
      ? `, after ${formatCount(answer.transitions.length - 1, "hidden step")}`
      : "";
  if (!answer || gap === null || !report.times_compared) return `${logged}, and the model follows${hidden}.`;
  return `${logged}, and the model allows ${allowed(event)} ${timeUnitOf(study)}${hidden}. The timing error is now ${formatTime(answer.error, study)}.`;
}

function allowed({ answer, gap }: ReplayedEvent): string {
  if (!answer || gap === null) return "";
  const [earliest, latest] = [answer.earliest, answer.latest].map((time) => formatNumber(time));
  if (answer.latest === null) return `at least ${earliest}`;
  return answer.earliest === answer.latest ? `${earliest}` : `${earliest} to ${latest}`;
}

function columns(study: Study, report: GameReport, { events, matched }: CaseReplay): TableColumn<Row>[] {
  const unit = timeUnitOf(study);
  const modelTo = ([index, { answer }]: Row): string =>
    answer?.to.described ?? (index < matched ? "follows" : index === matched ? "cannot follow" : "");
  const isDated = Boolean(events[0]?.written_time);
  const only = (isShown: boolean, ...shown: TableColumn<Row>[]) => (isShown ? shown : []);
  return [
    { label: "Activity", value: ([, { label }]) => label },
    { label: "Line", value: ([, { line }]) => line },
    {
      label: "Model goes to",
      value: modelTo,
      cell: (row) =>
        row[0] === matched ? html`<strong class="fidelity-misfit">✕ ${modelTo(row)}</strong>` : modelTo(row),
    },
    ...only(isDated, { label: "Time", value: ([, { written_time }]) => written_time }),
    ...only(report.times_compared || (!isDated && events[1]?.gap != null), {
      label: `Gap (${unit})`,
      value: ([, { gap }]) => gap,
    }),
    ...only(
      report.times_compared,
      { label: `Allowed (${unit})`, value: ([, event]) => allowed(event) },
      { label: `Error so far (${unit})`, value: ([, { answer }]) => answer?.error ?? null },
    ),
  ];
}
