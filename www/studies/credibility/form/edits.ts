/** Changes to a study that touch several of its fields at once. */
import { freeName } from "../../../widgets/format.ts";
import { fieldsOf, infoOf, SERIES_FIELDS } from "../methods.ts";
import type { Link, Method, Node, Study } from "../types.ts";

const ALWAYS: readonly (keyof Node)[] = ["id", "title", "notes", "output"];

/** A hand-written plan may have anything in place of a list, or in it. */
export function listOf<T>(list: T[] | undefined): (T | undefined)[] {
  return Array.isArray(list) ? list : [];
}

function only(node: Partial<Node>, keeps: (field: keyof Node) => boolean): Partial<Node> {
  return Object.fromEntries(Object.entries(node).filter(([field]) => keeps(field as keyof Node)));
}

/** The node with only the fields that its new method reads. `earlier` has what other methods had set aside. */
export function withMethod(node: Node, method: Method | undefined, earlier: Partial<Node>): Node {
  const reads = (field: keyof Node): boolean => fieldsOf(method).includes(field);
  // GRA's similarity is best at 1 and TIC's at 0, so one is never the other.
  const kept = only({ ...earlier, ...node }, (field) => reads(field) && field !== "similarity");
  const data = reads("system") ? { system: [], model: [] } : {};
  return { ...only(node, (field) => ALWAYS.includes(field)), ...(method && { method }), ...data, ...kept } as Node;
}

export function withoutSeries(node: Node): Node {
  return only(node, (field) => !(SERIES_FIELDS as readonly string[]).includes(field)) as Node;
}

export function comparesSeries(node: Node | undefined): boolean {
  return infoOf(node?.method)?.takes === "series" && (node?.system !== undefined || node?.model !== undefined);
}

/** Gives every node on series the method and settings of one. Limits in the values' own unit are not shared. */
export function withSettingsOf(study: Study, source: Node): Study {
  const isOwn = (field: keyof Node): boolean => [...ALWAYS, "system", "model", "limits"].includes(field);
  const { rmse, mae, max_error, ...relative } = source.limits ?? {};
  const adopt = (node: Node): Node => {
    const limits = { ...node.limits, ...relative };
    const shared = only(source, (field) => !isOwn(field));
    return { ...only(node, isOwn), ...shared, ...(Object.keys(limits).length > 0 && { limits }) } as Node;
  };
  return { ...study, nodes: study.nodes?.map((node) => (comparesSeries(node) ? adopt(node) : node)) };
}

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
