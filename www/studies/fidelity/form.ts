/** The two automata, each beside its drawing, and the rules of the game. */
import { html, nothing } from "lit";
import type { Automaton, Player, Transition } from "../../generated/fidelity.plan.ts";
import { fileNames, isRecord } from "../../state/doc.ts";
import type { Field } from "../../state/field.ts";
import type { View } from "../../widgets/element.ts";
import { choiceField, numberField, textArea, textField, typedField } from "../../widgets/fields.ts";
import { fileField } from "../../widgets/file-pickers.ts";
import { formatCount } from "../../widgets/format.ts";
import { type GridColumn, grid } from "../../widgets/grid.ts";
import { button, fold, group, row, toolbar } from "../../widgets/layout.ts";
import { formsField } from "../../widgets/sources.ts";
import { drawing, isDrawnWhole } from "./drawing.ts";
import { AS_LABELS, AS_SCENARIOS, AS_TIME, AS_VARIABLES, AS_WEIGHTS } from "./notations.ts";
import { type GameView, PLAYER_NAMES } from "./types.ts";

type Written = Extract<Automaton, { transitions: unknown }>;
type FromFile = Extract<Automaton, { file: unknown }>;

const COLUMNS: GridColumn<Transition>[] = [
  { key: "from", label: "From", width: 9 },
  { key: "label", label: "Label", width: 11 },
  { key: "time", label: "Time", type: AS_TIME, placeholder: 0, width: 8 },
  { key: "to", label: "To", width: 9 },
  { key: "guard", label: "Guard", width: 11 },
  { key: "action", label: "Action", width: 13 },
];

const FURTHER_RULES = ["scenarios", "weights", "hidden", "max_positions", "max_lost"] as const;

export function form(view: GameView): View {
  return [automaton(view, "system"), automaton(view, "model"), rules(view)];
}

function automaton(view: GameView, player: Player): View {
  const field = view.field.at(player);
  const isFromFile = (value: unknown): boolean => isRecord(value) && "file" in value;
  return formsField(field, PLAYER_NAMES[player], [
    {
      name: "Table",
      holds: (value) => !isFromFile(value),
      blank: () => ({ initial: "A", transitions: [] }),
      editor: () => written(field.as(), player),
    },
    {
      name: "File",
      holds: isFromFile,
      blank: () => ({ file: fileNames(view.session.doc)[0] ?? "" }),
      editor: () => fromFile(view, field.as(), player),
    },
  ]);
}

function beside(editor: View, picture: View): View {
  return html`<div class="fidelity-automaton"><div class="stack">${editor}</div>${picture}</div>`;
}

function variables(field: Field<Written | FromFile>, player: Player, placeholder: string): View {
  return typedField(field.at("variables"), `${PLAYER_NAMES[player]} variables`, AS_VARIABLES, { placeholder });
}

function written(field: Field<Written>, player: Player): View {
  const [list, initial] = [field.at("transitions"), field.at("initial")];
  const rows = Array.isArray(list.value) ? list.value : [];
  const transitions = rows.filter((entry) => typeof entry?.from === "string" && typeof entry.to === "string");
  const table = grid(list, {
    noun: `${player} transition`,
    title: `The ${player}'s transitions`,
    columns: COLUMNS,
    blank: (before) => ({ from: before.at(-1)?.to ?? initial.value }) as Transition,
  });
  const start = textField(initial, `${PLAYER_NAMES[player]} initial state`);
  return beside(
    [row(start, variables(field, player, "none; write q = 0, n = 5")), table],
    drawing(player, { initial: initial.value, transitions }),
  );
}

function fromFile(view: GameView, field: Field<FromFile>, player: Player): View {
  const name = PLAYER_NAMES[player];
  const file = fileField(field.at("file"), `${name} file`, { hint: "DOT, .aut, or a table with from, label and to" });
  const listing = view.ask({ ask: "listing", player }).answer;
  const initial = field.at("initial").value ?? listing?.initial;
  const placeholder = listing?.initial ? `As in the file (${listing.initial})` : "Choose…";
  const start = choiceField(field.at("initial"), `${name} initial state`, listing?.states ?? [], { placeholder });
  const editor: View[] = [file, row(start, variables(field, player, "as in the file"))];
  if (!listing) return beside(editor, nothing);

  const { transitions, transition_count, state_count } = listing;
  const copy = (): void =>
    field.as<Written>().set({ initial: initial ?? "", variables: listing.variables, transitions });
  const size = `${formatCount(state_count, "state")}, ${formatCount(transition_count, "transition")}`;
  const tools = toolbar(
    button(`Edit the ${player} as a table`, copy, { disabled: transitions.length < transition_count }),
    html`<span class="hint">${size}${transitions.length < transition_count ? `; the first ${formatCount(transitions.length, "transition")} can be drawn` : ""}</span>`,
  );
  const visited = view.local<string | undefined>(`state of ${field.at("file").value}`, undefined);
  const picture = drawing(player, { initial, transitions }, { state: visited.value, onSelect: visited.set });
  if (isDrawnWhole(transitions)) return beside([editor, tools], picture);
  // Folded away, so that the result of two dropped files is in sight.
  const restart = toolbar(button("Back to the start", () => visited.set(undefined), { disabled: !visited.value }));
  return beside(
    editor,
    html`<div class="stack">${tools}${fold(`Walk through the ${player}`, [picture, restart])}</div>`,
  );
}

function rules({ field }: GameView): View {
  const main = row(
    numberField(field.at("plays"), "Plays", { hint: "The most moves in a run" }),
    numberField(field.at("acceptable"), "Fidelity needed", { placeholder: 0.8, hint: "From 0 to 1" }),
    numberField(field.at("max_error"), "Largest timing error", {
      placeholder: "any",
      hint: "In the unit of the times",
    }),
  );
  const rest: View[] = [
    row(
      textArea(field.at("scenarios"), "Scenarios", {
        notation: AS_SCENARIOS,
        placeholder: "every behavior",
        hint: "One a line, such as: request, reply",
      }),
      textArea(field.at("weights"), "Weights", {
        notation: AS_WEIGHTS,
        placeholder: "1 for every label",
        hint: "One a line, such as: reply = 4",
      }),
    ),
    row(
      typedField(field.at("hidden"), "Hidden labels", AS_LABELS, {
        placeholder: "none",
        hint: "Internal steps, such as: tau",
      }),
      numberField(field.at("max_positions"), "Most positions", { placeholder: "any", hint: "Stops the game early" }),
      numberField(field.at("max_lost"), "Most lost runs", { placeholder: "any", hint: "Stops the game early" }),
    ),
  ];
  const inUse = FURTHER_RULES.filter((name) => field.at(name).value !== undefined).length;
  const title = `Scenarios, weights, hidden steps and bounds${inUse > 0 ? ` (${inUse} in use)` : ""}`;
  return group("The game", main, fold(title, rest));
}
