/** The controls that mend the game's problems. */
import { nothing } from "lit";
import type { Side } from "../../generated/fidelity.plan.ts";
import type { Problem } from "../../generated/report.ts";
import type { View } from "../../widgets/element.ts";
import { choiceField } from "../../widgets/fields.ts";
import { formatCount, formatList } from "../../widgets/format.ts";
import { button, row, toolbar } from "../../widgets/layout.ts";
import { reveal } from "../../widgets/places.ts";
import { logColumn, loggedUnit, timeUnit } from "./sides.ts";
import { asRead, type GameView, isLog } from "./types.ts";

export function cure(view: GameView, { code, at, severity }: Problem): View {
  const { field } = view;
  const [name = "", inner] = at.path.slice(field.path.length + 1).split("/");
  const offer = (label: string, action: () => void): View => toolbar(button(label, action));
  const needed = view.report?.plays_needed;

  if (name === "plays" && needed && code !== "not_computed") {
    return isLog(field.at("system").value)
      ? offer("Play every event", () => field.at("plays").set(undefined))
      : offer(`Play ${formatCount(needed, "move")}`, () => field.at("plays").set(needed));
  }
  const isInTheWay = code === "truncated" || code === "times_not_compared";
  if (isInTheWay && (name === "max_positions" || name === "max_lost" || name === "max_error")) {
    return offer("Remove this limit", () => field.at(name).set(undefined));
  }
  if (code === "times_not_compared" && name === "model" && isLog(field.at("system").value)) {
    const read = asRead(view, "model");
    const automaton = read?.is === "net" && read.automaton;
    if (automaton)
      return offer("Copy the net into an automaton, and compare its times", () => field.at("model").set(automaton));
  }
  if (code === "no_criterion")
    return toolbar(button("Set a limit", ({ target }) => reveal(at, view.session, target as Element)));
  if (name === "hidden" && inner === undefined) {
    const labels = view.ask({ ask: "hideable" }).answer?.labels ?? [];
    const hide = (): void => field.at("hidden").push(...labels);
    // The answer is about an internal step, if there is one, and only then about unknown activities.
    const about = view.report?.problems.some(({ code }) => code === "not_hidden") ? "not_hidden" : "unknown_label";
    return labels.length > 0 && code === about
      ? offer(`Hide ${formatList(labels.map((label) => `“${label}”`))}`, hide)
      : nothing;
  }
  if (name === "system" && (inner === "case" || inner === "activity" || inner === "time")) {
    return row(logColumn(view, inner));
  }
  if (code === "ambiguous_time" && inner === "log") return row(loggedUnit(view));
  if (name === "system" && inner === "time_unit") return row(timeUnit(view));
  if (severity === "error" && (name === "system" || name === "model")) return sideCure(view, name, code, inner);
  return nothing;
}

function sideCure(view: GameView, side: Side, code: string, inner: string | undefined): View {
  const field = view.field.at(side).as<{ file?: string; log?: string; initial?: string; variables?: object }>();
  const [read, file, log] = [asRead(view, side), field.at("file").value, field.at("log").value];
  if (read?.is === "automaton" && (code === "unclear_start" || code === "unknown_state")) {
    return row(choiceField(field.at("initial"), `Start the ${side} in`, read.states));
  }
  if (read?.is === "net" && (inner === "initial" || inner === "variables")) {
    return toolbar(button("Start as the net's file says", () => field.set({ file })));
  }
  if (code === "not_an_automaton" && side === "system" && file) {
    return toolbar(button("Read it as an event log", () => field.set({ log: file })));
  }
  return code === "not_a_log" && log
    ? toolbar(button("Read it as an automaton or a net", () => field.set({ file: log })))
    : nothing;
}
