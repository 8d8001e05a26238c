/** A study's links by the nodes that they touch, worked out once for each version of the study. */
import type { Link, Study } from "../types.ts";

/** A link and its ends, all by their positions in the plan. */
export interface Edge {
  index: number;
  upper: number;
  lower: number;
  link: Link;
}

export interface Network {
  positions: Map<string, number>;
  edges: Edge[];
  touching: Edge[][];
}

const networks = new WeakMap<Study, Network>();

export function networkOf(study: Study): Network {
  const network = networks.get(study) ?? connect(study);
  networks.set(study, network);
  return network;
}

function connect({ nodes = [], links = [] }: Study): Network {
  // Of two nodes with one id, the first has the links.
  const positions = new Map(nodes.map(({ id }, index) => [id, index] as const).reverse());
  const edges = links.flatMap((link, index) => {
    const [upper, lower] = [positions.get(link.from), positions.get(link.to)];
    return upper === undefined || lower === undefined ? [] : [{ index, upper, lower, link }];
  });
  const touching = nodes.map((): Edge[] => []);
  for (const edge of edges) for (const end of new Set([edge.upper, edge.lower])) touching[end]?.push(edge);
  return { positions, edges, touching };
}

/** The links that are switched on and lead down from a node. */
export function below(study: Study, node: number): Edge[] {
  return networkOf(study).touching[node]?.filter(({ upper, link }) => upper === node && link.enabled !== false) ?? [];
}
