/** The study's form: one node at a time with its links, or all of them as tables. */
import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import type { Local } from "../../../state/session.ts";
import type { View } from "../../../widgets/element.ts";
import { numberField } from "../../../widgets/fields.ts";
import { formatCount } from "../../../widgets/format.ts";
import { grid } from "../../../widgets/grid.ts";
import { button, group, remark, segmented, toolbar } from "../../../widgets/layout.ts";
import { notify } from "../../../widgets/notice.ts";
import { DEFAULTS, METHODS } from "../methods.ts";
import { selection } from "../selection.ts";
import type { CredibilityView, Link, Node, Study } from "../types.ts";
import { listOf, newNode, withoutNode } from "./edits.ts";
import { linksOfNode, linksTable, MAX_CHOICES } from "./links.ts";
import { nodeEditor } from "./node.ts";

const WHAT_A_NODE_IS = "A node is one quantity of the model: an output, a step on the way, or an input.";

export function form(view: CredibilityView): View {
  const asTables = view.local("as tables", false);
  const styles = [
    [false, "One node at a time"],
    [true, "As tables"],
  ] as const;
  return [
    numberField(view.field.at("acceptable"), "Acceptable credibility", { placeholder: DEFAULTS.acceptable }),
    toolbar(segmented("How to edit", styles, asTables)),
    asTables.value ? [group("Nodes", nodesTable(view)), group("Links", linksTable(view))] : oneNode(view),
  ];
}

function oneNode(view: CredibilityView): View {
  const selected = selection(view);
  const count = view.field.at("nodes").length;
  // The worst node is shown at first. Once it is touched it stays, even if an edit makes another the worst.
  const pin = (): void => selected.set(selected.value);
  const editor = count > 0 ? keyed(selected.value, nodeEditor(view, selected.value)) : remark(WHAT_A_NODE_IS);
  const hasLinks = count > 1 || view.field.at("links").length > 0;
  return html`<div class="stack" @focusin=${pin} @input=${pin}>
    ${group(formatCount(count, "node"), count > 1 ? picker(view, selected) : nothing, actions(view, selected), html`${editor}`)}
    ${hasLinks ? group("What it depends on", linksOfNode(view, selected.value)) : nothing}
  </div>`;
}

function picker(view: CredibilityView, selected: Local<number>): View {
  const nodes = listOf(view.field.value?.nodes);
  const find = (event: Event): void => {
    const wanted = (event.target as HTMLInputElement).value;
    const exact = nodes.findIndex((node) => node?.id === wanted);
    const found = exact >= 0 ? exact : nodes.findIndex((node) => String(node?.id).includes(wanted));
    if (found >= 0) selected.set(found);
  };
  const control =
    nodes.length > MAX_CHOICES
      ? html`<input aria-label="Node to edit" type="search" placeholder="Type an id" @input=${find} />`
      : html`<select aria-label="Node to edit" @change=${(event: Event) => selected.set((event.target as HTMLSelectElement).selectedIndex)}>
          ${nodes.map((node, index) => html`<option .selected=${live(index === selected.value)} value=${node?.id ?? ""}>${node?.id}</option>`)}
        </select>`;
  return html`<div class="field"><label><span class="label">Node to edit</span>${control}</label></div>`;
}

function actions(view: CredibilityView, selected: Local<number>): View {
  const study = view.field.value as Study;
  const nodes = listOf(study.nodes) as Node[];
  const current = nodes[selected.value];
  const add = (node: Node, ...added: Link[]): void => {
    const links = [...listOf(study.links), ...added] as Link[];
    view.field.set({ ...study, nodes: [...nodes, node], ...(added.length > 0 && { links }) });
    selected.set(nodes.length);
  };
  const addNode = button("Add node", () => add(newNode(study, "node")));
  if (!current) return toolbar(addNode);
  const addInput = (): void => {
    const input = newNode(study, "input");
    add(input, { from: current.id, to: input.id, type: "derive" });
  };
  const remove = (): void => {
    view.field.set(withoutNode(study, selected.value));
    notify(view.session, `Removed "${current.id}" and its links. Undo brings them back.`);
  };
  return toolbar(
    addNode,
    button("Add input", addInput, { label: "Add input: a node that this one is computed from" }),
    button("Copy", () => add({ ...current, ...newNode(study, current.id) }), { label: "Copy node" }),
    button("Remove", remove, { label: "Remove node" }),
  );
}

/** For entering many nodes at once, such as results that were computed elsewhere. */
function nodesTable(view: CredibilityView): View {
  return grid<Node>(view.field.at("nodes"), {
    noun: "node",
    title: "All nodes",
    columns: [
      { key: "id", label: "Id", width: 12 },
      { key: "method", label: "Method", type: { choices: Object.keys(METHODS) }, placeholder: "none", width: 12 },
      { key: "similarity", label: "Similarity", type: "number" },
      { key: "score", label: "Score", type: "number" },
    ],
    blank: (nodes) => newNode({ nodes } as Study, "node"),
  });
}
