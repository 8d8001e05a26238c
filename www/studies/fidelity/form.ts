/** The rules of the game, and its two sides. */
import { html, nothing } from "lit";
import { DEFAULTS } from "../../generated/defaults.ts";
import type { View } from "../../widgets/element.ts";
import { numberField, textArea, typedField } from "../../widgets/fields.ts";
import { button, fold, group, row, toolbar } from "../../widgets/layout.ts";
import { reveal } from "../../widgets/places.ts";
import { verdictBadge } from "../../widgets/verdict.ts";
import { AS_LABELS, AS_SCENARIOS, AS_WEIGHTS } from "./notations.ts";
import { sideEditor } from "./sides.ts";
import { type GameView, isLog, timeUnitOf } from "./types.ts";

const FURTHER_RULES = ["scenarios", "weights", "timing_weights", "hidden", "max_positions", "max_lost"] as const;

export function form(view: GameView): View {
  const parts = [rules(view), sideEditor(view, "system"), sideEditor(view, "model")];
  return html`<div>${verdictInSight(view)}<div class="stack">${parts}</div></div>`;
}

/** Repeats the verdict, which is far above by the time that the form is reached. */
function verdictInSight({ report }: GameView): View {
  return report
    ? html`<p class="fidelity-verdict" aria-hidden="true">${verdictBadge(report.verdict)} ${report.summary}</p>`
    : nothing;
}

/** The form lies below long results, so this leads there from their top. */
export function toForm({ field, session, mode, report }: GameView, ...more: View[]): View {
  const to =
    (place: string) =>
    ({ target }: Event) =>
      reveal({ path: `${field.path}/${place}` }, session, target as Element);
  const buttons: View[] = [
    report?.times_compared ? button("Set the limits ↓", to("max_error")) : nothing,
    button("Edit the system ↓", to(isLog(field.at("system").value) ? "system/log" : "system")),
    button("Edit the model ↓", to("model")),
  ];
  return mode === "edit" ? html`<div class="fidelity-to-form">${toolbar(...buttons, ...more)}</div>` : nothing;
}

function hiddenLabels({ field }: GameView): View {
  const hint = isLog(field.at("system").value) ? "Activities or steps to pass over" : "Internal steps, such as: tau";
  return typedField(field.at("hidden"), "Hidden labels", AS_LABELS, { placeholder: "none", hint });
}

function rules(view: GameView): View {
  const { field } = view;
  const hasLog = isLog(field.at("system").value);
  const unused = view.report?.times_compared === false ? "Counts only where times are compared" : undefined;
  const main = row(
    numberField(field.at("plays"), "Plays", {
      placeholder: hasLog ? "every event" : undefined,
      hint: hasLog ? "The most events of a case" : "The most moves in a run",
    }),
    numberField(field.at("acceptable"), "Fidelity needed", {
      placeholder: DEFAULTS.FidelityStudy.acceptable,
      hint: unused ?? "From 0 to 1",
    }),
    numberField(field.at("max_error"), "Largest timing error", {
      placeholder: "any",
      hint: unused ?? (hasLog ? `In the model's unit (${timeUnitOf(field.value)})` : "In the unit of the times"),
    }),
  );
  const weights = (name: "weights" | "timing_weights", label: string, hint: string): View =>
    textArea(field.at(name), label, { notation: AS_WEIGHTS, placeholder: "1 for every label", hint });
  const scenarios = textArea(field.at("scenarios"), "Scenarios", {
    notation: AS_SCENARIOS,
    placeholder: "every behavior",
    hint: "One a line, such as: request, reply",
  });
  const rest: View[] = [
    row(
      hasLog && field.at("scenarios").value === undefined ? nothing : scenarios,
      weights("weights", "Weights", "In the fidelity. One a line: reply = 4"),
      weights("timing_weights", "Timing weights", "In the timing error. One a line: idle = 0"),
    ),
    row(
      hiddenLabels(view),
      numberField(field.at("max_positions"), "Most positions", { placeholder: "any", hint: "Stops the game early" }),
      numberField(field.at("max_lost"), "Most lost runs", { placeholder: "any", hint: "Stops the game early" }),
    ),
  ];
  const inUse = FURTHER_RULES.filter((name) => field.at(name).value !== undefined).length;
  const title = `${hasLog ? "Weights" : "Scenarios, weights"}, hidden steps and bounds`;
  return group("The game", main, fold(inUse > 0 ? `${title} (${inUse} in use)` : title, rest));
}
