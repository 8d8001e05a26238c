/** An automaton as a picture: all of it if it is small, else the transitions that leave one state. */
import { html, nothing } from "lit";
import type { Player, Transition } from "../../generated/fidelity.plan.ts";
import type { View } from "../../widgets/element.ts";
import { formatCount } from "../../widgets/format.ts";
import { graph } from "../../widgets/graph.ts";
import { AS_TIME } from "./notations.ts";

/** More transitions than these make a tangle, and take long to lay out. */
const MOST_DRAWN = 30;
const MOST_NEIGHBORS = 10;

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

export function drawing(player: Player, { initial, transitions }: Drawn, focus: Focus = {}): View {
  const { state, taken = [], onSelect } = focus;
  const isWhole = transitions.length <= MOST_DRAWN;
  const center = taken[0]?.from ?? state ?? initial ?? transitions[0]?.from;
  const leaving = isWhole ? transitions : transitions.filter(({ from }) => from === center);
  const shown = [...new Set([...(isWhole ? leaving : leaving.slice(0, MOST_NEIGHBORS)), ...taken])];
  const states = new Set([isWhole ? initial : center, ...shown.flatMap(({ from, to }) => [from, to])]);
  const picture = graph({
    description: `The ${player}'s automaton`,
    direction: "LR",
    highlight: `var(--${player})`,
    nodes: [...states]
      .filter((id) => typeof id === "string")
      .map((id) => ({ id, label: id, round: true, start: id === initial, highlighted: id === state })),
    edges: shown.map((transition) => ({
      ...transition,
      label: caption(transition),
      highlighted: taken.includes(transition),
    })),
    onSelect: isWhole ? undefined : onSelect,
  });
  const omitted = leaving.length - shown.length;
  const note = [
    `Too large to draw whole, so only the transitions from ${center} are shown`,
    omitted > 0 ? `, less ${formatCount(omitted, "other")}.` : ".",
    onSelect ? " Choose a state to go there." : "",
  ];
  return html`<div class="fidelity-drawing">${picture}${isWhole ? nothing : html`<p class="hint">${note.join("")}</p>`}</div>`;
}

/** `send, 2 {q > 0}`. */
function caption({ label, time, guard }: Transition): string {
  return `${label ?? "?"}${time ? `, ${AS_TIME.write(time)}` : ""}${guard ? ` {${guard}}` : ""}`;
}
