/** Which node is being looked at, in the form and the results alike. */
import type { Local } from "../../state/session.ts";
import { shownItem } from "../../widgets/problems.ts";
import type { CredibilityView, NodeFindings } from "./types.ts";

const URGENCY = { error: 0, failed: 1, undecided: 2, passed: 3 };

const orders = new WeakMap<readonly NodeFindings[], number[]>();

/** The nodes' positions: wrong input, then failed, undecided and passed, each from the least credible. */
export function worstFirst(nodes: readonly NodeFindings[]): number[] {
  const rank = ({ verdict, credibility }: NodeFindings): number => 3 * URGENCY[verdict] + (credibility ?? 2);
  const order =
    orders.get(nodes) ??
    nodes
      .map((node, index) => ({ index, rank: rank(node) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ index }) => index);
  orders.set(nodes, order);
  return order;
}

/** Until the user chooses: a node with wrong input, else the worst origin, else the worst node. */
export function selection(view: CredibilityView): Local<number> {
  const list = view.field.at("nodes");
  const chosen = shownItem(view.session, list.path);
  const nodes = view.report?.nodes ?? [];
  const worst = (): number | undefined =>
    worstFirst(nodes).find((index) => nodes[index]?.verdict === "error" || nodes[index]?.origin) ??
    worstFirst(nodes)[0];
  return {
    value: Math.max(0, Math.min(chosen.value ?? worst() ?? 0, list.length - 1)),
    set: (index) => index !== chosen.value && chosen.set(index),
  };
}
