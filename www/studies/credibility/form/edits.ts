/** Changes to a study that touch several of its fields at once. */
import { freeName } from "../../../widgets/format.ts";
import { listOf } from "../catalog.ts";
import { asColumn, compareSameFiles } from "../rivals.ts";
import type { Link, Node, Study } from "../types.ts";

export function newNode(study: Study | undefined, base: string): Node {
  const taken = listOf(study?.nodes).map((node) => node?.id);
  return { id: freeName(base, taken) };
}

/** Links follow the node, unless another node has either id. */
export function renamed(study: Study, index: number, id: string): Study {
  const nodes = listOf(study.nodes);
  const old = nodes[index]?.id;
  const follow = (end: string): string => (end === old ? id : end);
  const isShared = nodes.some((node, position) => position !== index && [old, id].includes(node?.id));
  const links = listOf(study.links).map((link) => link && { ...link, from: follow(link.from), to: follow(link.to) });
  return {
    ...study,
    nodes: nodes.with(index, { ...nodes[index], id }) as Node[],
    ...(links.length > 0 && !isShared && { links: links as Link[] }),
  };
}

/** Two files that were taken the wrong way round are so for every variable that compares them. */
export function withSidesSwapped(study: Study, index: number): Study {
  const nodes = listOf(study.nodes);
  const own = nodes[index];
  const isAlike = (node: Node): boolean =>
    asColumn(own?.system)?.file !== asColumn(own?.model)?.file && compareSameFiles(node, own);
  const swapped = nodes.map((node, position) =>
    node && (position === index || isAlike(node)) ? { ...node, system: node.model, model: node.system } : node,
  );
  return { ...study, nodes: swapped as Node[] };
}

/** Its links go with it. */
export function withoutNode(study: Study, index: number): Study {
  const id = listOf(study.nodes)[index]?.id;
  const nodes = listOf(study.nodes).toSpliced(index, 1) as Node[];
  if (!study.links || nodes.some((node) => node?.id === id)) return { ...study, nodes };
  return {
    ...study,
    nodes,
    links: listOf(study.links).filter((link) => link?.from !== id && link?.to !== id) as Link[],
  };
}
