/** An automaton or a net as a picture that fits its box. Of a large automaton, only what leaves one state is drawn. */
import { html } from "lit";
import type { Side, Transition } from "../../generated/fidelity.plan.ts";
import type { ArcView, SideView, StateView } from "../../generated/fidelity.report.ts";
import type { View } from "../../widgets/element.ts";
import { formatCount, formatNumber } from "../../widgets/format.ts";
import { type GraphOptions, graph } from "../../widgets/graph.ts";
import { AS_TIME } from "./notations.ts";
import type { NetView } from "./types.ts";

/** More transitions than these make a tangle, and take long to lay out. */
const MOST_DRAWN = 30;
const MOST_BRANCHES = 10;
/** In pixels: how wide a drawing may be and still be legible once it is shrunk into half of the page, or all of it. */
const ROOM = { half: 680, whole: 1500 };

type Picture = Pick<GraphOptions, "nodes" | "edges" | "onSelect">;

export interface Drawn {
  initial?: string | null;
  transitions: readonly Transition[];
  states?: readonly string[];
  accepting?: readonly boolean[];
  outputs?: readonly string[];
}

interface Focus {
  /** Where the automaton stands. */
  state?: string;
  /** The transitions that it has just taken. */
  taken?: readonly Transition[];
  /** Lets the user walk through an automaton that is too large to see whole. */
  onSelect?(state: string): void;
}

/** One step of a replay. */
export interface Step {
  start: StateView;
  from: StateView;
  to: StateView;
  label: string;
  /** Indexes into the side's transitions. */
  transitions: readonly number[];
}

export function isDrawnWhole(transitions: readonly Transition[]): boolean {
  return transitions.length <= MOST_DRAWN;
}

export function automatonDrawing(side: Side, automaton: Drawn, focus: Focus = {}, room = ROOM.half): View {
  const description = `The ${side}'s automaton`;
  if (isDrawnWhole(automaton.transitions)) return framed(side, description, whole(automaton, focus), room);
  const { note, ...picture } = fan(automaton, focus);
  return framed(side, description, picture, room, note);
}

export function netDrawing(side: Side, net: NetView, step?: Step, room = ROOM.whole): View {
  const marking = step && new Map(step.to.marking);
  const places = net.places.map(({ name, tokens: initial }, index) => {
    const tokens = marking ? (marking.get(index) ?? 0) : initial;
    const detail = tokens > 3 ? formatNumber(tokens) : "●".repeat(tokens) || " ";
    return { id: `p${index}`, label: name, detail, round: true, highlighted: Boolean(step) && tokens > 0 };
  });
  const transitions = net.transitions.map(({ label, is_invisible, interval }, index) => ({
    id: `t${index}`,
    label: is_invisible ? "τ" : label,
    detail: interval ?? undefined,
    highlighted: step?.transitions.includes(index),
  }));
  const edges = net.transitions.flatMap(({ arcs }, index) =>
    arcs.map((arc) => ({
      ...(arc.kind === "output"
        ? { from: `t${index}`, to: `p${arc.place}` }
        : { from: `p${arc.place}`, to: `t${index}` }),
      label: arcCaption(arc),
      dashed: arc.kind === "test" || arc.kind === "inhibitor",
      highlighted: step?.transitions.includes(index),
    })),
  );
  return framed(side, `The ${side}'s Petri net`, { nodes: [...places, ...transitions], edges }, room);
}

/** A side just after one step of a replay. */
export function stepDrawing(side: Side, read: SideView, step: Step, share: keyof typeof ROOM): View {
  if (read.is === "net") return netDrawing(side, read, step, ROOM[share]);
  if (read.is === "log") return [];
  const { start, from, to, label } = step;
  const taken = step.transitions.map((index) => read.transitions[index]);
  // Only the beginning of a huge automaton is listed, so beyond that the move itself is drawn.
  const listed = taken.every((it) => it !== undefined) ? taken : [{ from: from.state, label, to: to.state }];
  return automatonDrawing(side, { ...read, initial: start.state }, { state: to.state, taken: listed }, ROOM[share]);
}

function framed(side: Side, description: string, picture: Picture, room: number, note?: string): View {
  const direction = widthInRow(picture) <= Math.min(room, 1.4 * innerWidth) ? "LR" : "TB";
  return html`<div class="fidelity-drawing" data-direction=${direction}>
    ${graph({ ...picture, description, direction, highlight: `var(--${side})` })}
    ${note ? html`<p class="hint">${note}</p>` : []}
  </div>`;
}

/** Roughly how wide a picture is from left to right: its longest path without a cycle, with the labels on the way. */
function widthInRow({ nodes, edges }: Picture): number {
  const width = (label = ""): number => Math.min(label.length, 28) * 6.6;
  const leaving = Map.groupBy(edges, ({ from }) => from);
  const labels = new Map(nodes.map(({ id, label }) => [id, label]));
  const known = new Map<string, number>();
  const from = (id: string): number => {
    if (known.has(id)) return known.get(id) ?? 0;
    known.set(id, 0);
    const onward = (leaving.get(id) ?? []).map(({ to, label }) => width(label) + from(to));
    known.set(id, width(labels.get(id)) + 62 + Math.max(0, ...onward));
    return from(id);
  };
  return Math.max(0, ...nodes.map(({ id }) => from(id)));
}

function whole(automaton: Drawn, { state, taken = [] }: Focus): Picture {
  const { initial, transitions } = automaton;
  const states = new Set([initial, ...transitions.flatMap(({ from, to }) => [from, to])]);
  return {
    nodes: [...states]
      .filter((id) => typeof id === "string")
      .map((id) => ({ id, ...stateNode(automaton, id), start: id === initial, highlighted: id === state })),
    edges: transitions.map((edge) => ({ ...edge, label: caption(edge), highlighted: taken.includes(edge) })),
  };
}

/** One state, and a branch for each transition that leaves it. A loop leads to a second copy of the state. */
function fan(automaton: Drawn, { state, taken = [], onSelect }: Focus): Picture & { note: string } {
  const { initial, transitions } = automaton;
  const last = taken.at(-1);
  const center = last?.from ?? state ?? initial ?? transitions[0]?.from ?? "";
  const leaving = transitions.filter(({ from }) => from === center);
  const shown = [...new Set([...leaving.slice(0, MOST_BRANCHES), ...taken.slice(-1)])];
  const omitted = leaving.length - shown.length;
  return {
    nodes: [
      {
        id: "center",
        ...stateNode(automaton, center),
        start: center === initial,
        highlighted: !last && center === state,
      },
      ...shown.map((edge, index) => ({ id: `${index}`, ...stateNode(automaton, edge.to), highlighted: edge === last })),
    ],
    edges: shown.map((edge, index) => ({
      from: "center",
      to: `${index}`,
      label: caption(edge),
      highlighted: edge === last,
    })),
    onSelect: onSelect && ((id) => onSelect(shown[Number(id)]?.to ?? center)),
    note: [
      `Too large to draw whole, so only the transitions from ${center} are shown`,
      omitted > 0 ? `, less ${formatCount(omitted, "other")}.` : ".",
      onSelect ? " Choose a state to go there." : "",
    ].join(""),
  };
}

/** A state's name, above what it shows. */
function stateNode({ states = [], accepting = [], outputs = [] }: Drawn, name: string) {
  const index = states.indexOf(name);
  const detail = [accepting[index] ? "accepts" : "", outputs[index]].filter(Boolean).join(", ");
  return { label: name, detail: detail || undefined, round: true };
}

/** `send, 2 {q > 0}`. */
function caption({ label, time, guard }: Transition): string {
  return `${label || "?"}${time ? `, ${AS_TIME.write(time)}` : ""}${guard ? ` {${guard}}` : ""}`;
}

function arcCaption({ kind, weight }: ArcView): string | undefined {
  if (kind === "test" || kind === "inhibitor") return `${kind === "test" ? "≥" : "<"} ${formatNumber(weight)}`;
  return weight === 1 ? undefined : formatNumber(weight);
}
