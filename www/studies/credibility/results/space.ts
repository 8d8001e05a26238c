/** The factor space as a graph. A large one is drawn only around the selected node. */
import { nothing } from "lit";
import type { View } from "../../../widgets/element.ts";
import { figure } from "../../../widgets/figure.ts";
import { formatCount, formatNumber, formatScore } from "../../../widgets/format.ts";
import { type GraphEdge, type GraphNode, graph } from "../../../widgets/graph.ts";
import { passMark } from "../catalog.ts";
import { selection } from "../selection.ts";
import type { CredibilityView, Findings, Link, NodeFindings, Study } from "../types.ts";
import { type Network, networkOf } from "./network.ts";

/** Past these a drawing is neither legible nor quick. */
const WHOLE = { nodes: 60, links: 120 };
const NEIGHBORS = 24;

export function spaceFigure(view: CredibilityView, study: Study, report: Findings): View {
  const space = view.ask({ ask: "space" }).answer;
  if (!space) return nothing;
  const selected = selection(view);
  const network = networkOf(study);
  const linked = network.touching.flatMap((links, node) =>
    links.length > 0 || report.nodes.length <= 12 ? [node] : [],
  );
  const isWhole = linked.length <= WHOLE.nodes && network.edges.length <= WHOLE.links;
  const shown = new Set(isWhole ? linked : around(selected.value, network));
  const path = new Set(space.path);
  const outputs = new Set(space.outputs);

  const nodes = [...shown].map((index): GraphNode => {
    const found = report.nodes[index] as NodeFindings;
    return {
      id: String(index),
      label: found.id,
      detail: detailOf(found, passMark(study, index)),
      verdict: found.credibility === null && found.verdict !== "error" ? undefined : found.verdict,
      round: outputs.has(index),
      highlighted: Boolean(found.origin),
      selected: view.mode !== "report" && index === selected.value,
    };
  });
  const edges = network.edges
    .filter(({ upper, lower }) => shown.has(upper) && shown.has(lower))
    .slice(0, WHOLE.links)
    .map(
      ({ index, upper, lower, link }): GraphEdge => ({
        from: String(upper),
        to: String(lower),
        label: labelOf(link),
        dashed: link.enabled === false,
        highlighted: path.has(index),
      }),
    );
  const picture = graph({
    description: "The factor space",
    nodes,
    edges,
    highlight: "var(--failed)",
    onSelect: view.mode === "report" ? undefined : (id) => selected.set(Number(id)),
  });
  const caption = [
    "Arrows lead to what a variable depends on; one without a label is a derive link. Outputs have round ends.",
    shown.size < report.nodes.length &&
      (isWhole
        ? "Variables without links are left out."
        : `Of ${formatCount(report.nodes.length, "variable")}, these are the nearest to the selected one.`),
    view.mode !== "report" && "Choose a variable to see its evidence.",
  ];
  return figure("Factor space", picture, {
    legend: path.size > 0 ? [["Path to an origin", "var(--failed)", "line"]] : undefined,
    caption: caption.filter(Boolean).join(" "),
  });
}

function around(center: number, { touching }: Network): number[] {
  const found = new Set(touching[center] ? [center] : []);
  for (const node of found) {
    for (const { upper, lower } of touching[node] ?? []) {
      if (found.size >= NEIGHBORS) break;
      found.add(upper).add(lower);
    }
  }
  return [...found].sort((a, b) => a - b);
}

function detailOf({ credibility, verdict, origin, stand_in }: NodeFindings, acceptable: number): string {
  if (credibility === null) return verdict === "error" ? "wrong input" : "no value";
  return [formatScore(credibility, 3, [acceptable]), origin && "origin", stand_in && "stand-in"]
    .filter(Boolean)
    .join(" · ");
}

function labelOf({ type, weight, threshold, enabled }: Link): string | undefined {
  const number = type === "compose" ? weight : threshold;
  const words = [type !== "derive" && type, number != null && formatNumber(number), enabled === false && "off"];
  return words.filter(Boolean).join(" ") || undefined;
}
