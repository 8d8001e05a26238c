/** An automaton as a picture: all of it if it is small, else the transitions that leave one state. */
import { html } from "lit";
import type { Player, Transition } from "../../generated/fidelity.plan.ts";
import type { View } from "../../widgets/element.ts";
import { formatCount } from "../../widgets/format.ts";
import { type GraphOptions, graph } from "../../widgets/graph.ts";
import { AS_TIME } from "./notations.ts";

/** More transitions than these make a tangle, and take long to lay out. */
const MOST_DRAWN = 30;
const MOST_BRANCHES = 10;

type Look = Pick<GraphOptions, "description" | "direction" | "highlight">;

export interface Drawn {
  initial?: string | null;
  transitions: readonly Transition[];
}

export interface Focus {
  /** Where the automaton stands. */
  state?: string;
  /** The transitions that it has just taken. */
  taken?: readonly Transition[];
  /** Lets the user walk through an automaton that is too large to see whole. */
  onSelect?(state: string): void;
}

export function isDrawnWhole(transitions: readonly Transition[]): boolean {
  return transitions.length <= MOST_DRAWN;
}

export function drawing(player: Player, automaton: Drawn, focus: Focus = {}): View {
  const look: Look = { description: `The ${player}'s automaton`, direction: "LR", highlight: `var(--${player})` };
  const draw = isDrawnWhole(automaton.transitions) ? whole : fan;
  return html`<div class="fidelity-drawing">${draw(look, automaton, focus)}</div>`;
}

function whole(look: Look, { initial, transitions }: Drawn, { state, taken = [] }: Focus): View {
  const states = new Set([initial, ...transitions.flatMap(({ from, to }) => [from, to])]);
  return graph({
    ...look,
    nodes: [...states]
      .filter((id) => typeof id === "string")
      .map((id) => ({ id, label: id, round: true, start: id === initial, highlighted: id === state })),
    edges: transitions.map((edge) => ({ ...edge, label: caption(edge), highlighted: taken.includes(edge) })),
  });
}

/** One state, and a branch for each transition that leaves it. A loop leads to a second copy of the state. */
function fan(look: Look, { initial, transitions }: Drawn, { state, taken = [], onSelect }: Focus): View {
  const last = taken.at(-1);
  const center = last?.from ?? state ?? initial ?? transitions[0]?.from ?? "";
  const leaving = transitions.filter(({ from }) => from === center);
  const shown = [...new Set([...leaving.slice(0, MOST_BRANCHES), ...taken.slice(-1)])];
  const picture = graph({
    ...look,
    nodes: [
      { id: "center", label: center, round: true, start: center === initial, highlighted: !last && center === state },
      ...shown.map((edge, index) => ({ id: `${index}`, label: edge.to, round: true, highlighted: edge === last })),
    ],
    edges: shown.map((edge, index) => ({
      from: "center",
      to: `${index}`,
      label: caption(edge),
      highlighted: edge === last,
    })),
    onSelect: onSelect && ((id) => onSelect(shown[Number(id)]?.to ?? center)),
  });
  const omitted = leaving.length - shown.length;
  const note = [
    `Too large to draw whole, so only the transitions from ${center} are shown`,
    omitted > 0 ? `, less ${formatCount(omitted, "other")}.` : ".",
    onSelect ? " Choose a state to go there." : "",
  ];
  return [picture, html`<p class="hint">${note.join("")}</p>`];
}

/** `send, 2 {q > 0}`. */
function caption({ label, time, guard }: Transition): string {
  return `${label ?? "?"}${time ? `, ${AS_TIME.write(time)}` : ""}${guard ? ` {${guard}}` : ""}`;
}
