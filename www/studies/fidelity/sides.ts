/** The editor of each side: a table of transitions, a file with an automaton or a net, or an event log. */
import { html, nothing } from "lit";
import { DEFAULTS } from "../../generated/defaults.ts";
import type { Automaton, Side, Transition } from "../../generated/fidelity.plan.ts";
import { fileNames, isRecord } from "../../state/doc.ts";
import type { Field } from "../../state/field.ts";
import type { View } from "../../widgets/element.ts";
import { choiceField, textField, typedField } from "../../widgets/fields.ts";
import { columnField, fileField } from "../../widgets/file-pickers.ts";
import { formatCount } from "../../widgets/format.ts";
import { type GridColumn, grid } from "../../widgets/grid.ts";
import { button, fold, row, toolbar } from "../../widgets/layout.ts";
import { type Form, formsField } from "../../widgets/sources.ts";
import { automatonDrawing, isDrawnWhole, netDrawing } from "./drawing.ts";
import { AS_TIME, AS_VARIABLES } from "./notations.ts";
import { type AutomatonView, asRead, type GameView, isLog, type LogSide, type NetView, SIDE_NAMES } from "./types.ts";

type Written = Extract<Automaton, { transitions: unknown }>;
type FromFile = Extract<Automaton, { file: unknown }>;

const COLUMNS: GridColumn<Transition>[] = [
  { key: "from", label: "From", width: 11 },
  { key: "label", label: "Label", width: 11 },
  { key: "time", label: "Time", type: AS_TIME, width: 7 },
  { key: "to", label: "To", width: 11 },
  { key: "guard", label: "Guard", width: 9 },
  { key: "action", label: "Action", width: 11 },
];

const TIME_UNITS = [
  ["ms", "milliseconds"],
  ["s", "seconds"],
  ["min", "minutes"],
  ["h", "hours"],
  ["d", "days"],
] as const;

const NET_TIMES = { none: "no times", exact: "exact times", intervals: "intervals" };

export function sideEditor(view: GameView, side: Side): View {
  const field = view.field.at(side);
  const isFromFile = (value: unknown): boolean => isRecord(value) && "file" in value;
  // A file that was chosen in the wrong form goes along to the right one.
  const { file, log } = (field.value ?? {}) as Partial<FromFile & LogSide>;
  const chosen = file ?? log ?? fileNames(view.session.doc)[0] ?? "";
  const forms: Form[] = [
    {
      name: "Table",
      holds: (value) => !isFromFile(value) && !isLog(value),
      blank: () => ({ initial: "A", transitions: [] }),
      editor: () => written(field.as(), side),
    },
    {
      name: "File",
      holds: isFromFile,
      blank: () => ({ file: chosen }),
      editor: () => fromFile(view, field.as(), side),
    },
    { name: "Event log", holds: isLog, blank: () => ({ log: chosen }), editor: () => eventLog(view, field.as()) },
  ];
  return formsField(field, SIDE_NAMES[side], side === "system" || isLog(field.value) ? forms : forms.slice(0, -1));
}

/** What a side holds, in a few words. */
export function sizeOf(read: AutomatonView | NetView): string {
  const transitions = formatCount(read.transition_count, "transition");
  return "places" in read
    ? `a Petri net of ${formatCount(read.place_count, "place")} and ${transitions}, with ${NET_TIMES[read.times]}`
    : `an automaton of ${formatCount(read.state_count, "state")} and ${transitions}`;
}

function beside(editor: View, picture: View): View {
  return html`<div class="fidelity-automaton"><div class="stack">${editor}</div>${picture}</div>`;
}

function variables(field: Field<Written | FromFile>, side: Side, placeholder: string): View {
  return typedField(field.at("variables"), `${SIDE_NAMES[side]} variables`, AS_VARIABLES, { placeholder });
}

function written(field: Field<Written>, side: Side): View {
  const [list, initial] = [field.at("transitions"), field.at("initial")];
  const rows = Array.isArray(list.value) ? list.value : [];
  const transitions = rows.filter((entry) => [entry?.from, entry?.to].every((end) => end && typeof end === "string"));
  const table = grid(list, {
    noun: `${side} transition`,
    title: `The ${side}'s transitions`,
    columns: COLUMNS,
    blank: (before) => ({ from: before.at(-1)?.to ?? initial.value ?? "", label: "", to: "" }),
  });
  const start = textField(initial, `${SIDE_NAMES[side]} initial state`);
  return beside(
    [row(start, variables(field, side, "none; write q = 0, n = 5")), table],
    automatonDrawing(side, { initial: initial.value, transitions }),
  );
}

function fromFile(view: GameView, field: Field<FromFile>, side: Side): View {
  const hint = "DOT, .aut, a table with from, label and to, or a Petri net: PNML, .net or .ndr";
  const file = fileField(field.at("file"), `${SIDE_NAMES[side]} file`, { hint });
  const read = asRead(view, side);
  if (read?.is === "automaton") return automatonFile(view, field, side, file, read);
  if (read?.is !== "net") return beside(file, nothing);
  return [beside(file, nothing), fold(`The ${side} is ${sizeOf(read)}`, netDrawing(side, read))];
}

function automatonFile(view: GameView, field: Field<FromFile>, side: Side, file: View, read: AutomatonView): View {
  const initial = field.at("initial").value ?? read.initial;
  const placeholder = read.initial ? `As in the file (${read.initial})` : "Choose…";
  const start = choiceField(field.at("initial"), `${SIDE_NAMES[side]} initial state`, read.states, { placeholder });
  const editor: View[] = [file, row(start, variables(field, side, "as in the file"))];

  const { transitions } = read;
  const isCut = transitions.length < read.transition_count;
  // A table has no place for these, and they must not be lost on the way.
  const hasObservations = read.accepting.length + read.outputs.length > 0;
  const copy = (): void => field.as<Written>().set({ initial: initial ?? "", variables: read.variables, transitions });
  const tools = toolbar(
    button(`Edit the ${side} as a table`, copy, { disabled: isCut || hasObservations }),
    html`<span class="hint">It is ${sizeOf(read)}${isCut ? `; the first ${formatCount(transitions.length, "transition")} can be drawn` : ""}.</span>`,
  );
  const visited = view.local<string | undefined>(`state of ${field.at("file").value}`, undefined);
  const picture = automatonDrawing(side, { ...read, initial }, { state: visited.value, onSelect: visited.set });
  if (isDrawnWhole(transitions)) return beside([editor, tools], picture);
  const restart = toolbar(button("Back to the start", () => visited.set(undefined), { disabled: !visited.value }));
  return beside(editor, html`<div class="stack">${tools}${fold(`Walk through the ${side}`, [picture, restart])}</div>`);
}

function eventLog(view: GameView, field: Field<LogSide>): View {
  const read = asRead(view, "system");
  const log = read?.is === "log" ? read : undefined;
  const hint = log
    ? `${formatCount(log.cases, "case")} with ${formatCount(log.events, "event")}`
    : "XES, or a table with one row an event";
  const columns = (["case", "activity", "time"] as const).map((name) => logColumn(view, name));
  return [fileField(field.at("log"), "System log", { hint }), row(...columns, timeUnit(view))];
}

/** A column of a table, or the key of an attribute in XES. */
export function logColumn(view: GameView, name: "case" | "activity" | "time"): View {
  const field = view.field.at("system").as<LogSide>();
  const [read, file] = [asRead(view, "system"), field.at("log").value];
  const found = read?.is === "log" && field.at(name).value === undefined ? read[name] : undefined;
  const options = { placeholder: found ? `Automatic (${found})` : found === null ? "None" : "Automatic" };
  const label = `Log's ${name}`;
  return file && view.session.askFile(file, { ask: "columns" }).problem
    ? textField(field.at(name).as(), label, options)
    : columnField(field.at(name), file, label, options);
}

/** The unit of a table's time column, which is kept with the file. */
export function loggedUnit(view: GameView): View {
  const [read, file] = [asRead(view, "system"), view.field.at("system").as<LogSide>().at("log").value];
  if (read?.is !== "log" || !read.time || !file || view.session.askFile(file, { ask: "columns" }).problem)
    return nothing;
  const units = view.session.plan.at("files").at(file).at("units");
  const finer = [
    ["ns", "nanoseconds"],
    ["us", "microseconds"],
  ] as const;
  return choiceField<string>(units.at(read.time), "Logged times are in", [...finer, ...TIME_UNITS]);
}

export function timeUnit(view: GameView): View {
  const field = view.field.at("system").as<LogSide>().at("time_unit");
  const usual = TIME_UNITS.find(([unit]) => unit === DEFAULTS.LogSource.time_unit);
  const others = TIME_UNITS.filter((unit) => unit !== usual || field.value === unit[0]);
  return choiceField<string>(field, "Model's times are in", others, { placeholder: usual?.[1] });
}
