/** The study's form: one variable at a time with its links, or all of them as tables. */
import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import type { Local } from "../../../state/session.ts";
import type { View } from "../../../widgets/element.ts";
import { grid } from "../../../widgets/grid.ts";
import { button, fold, group, remark, segmented, toolbar } from "../../../widgets/layout.ts";
import { notify } from "../../../widgets/notice.ts";
import { CATALOG, listOf } from "../catalog.ts";
import { selection } from "../selection.ts";
import type { CredibilityView, Link, Node, Study } from "../types.ts";
import { newNode, withoutNode } from "./edits.ts";
import { linksOfNode, linksTable, MAX_CHOICES } from "./links.ts";
import { variableEditor } from "./variable.ts";

const WHAT_A_VARIABLE_IS = "A variable is one quantity of the model: an output, a step on the way, or an input.";

export function form(view: CredibilityView): View {
  const asTables = view.local("as tables", false);
  const styles = [
    [false, "One variable at a time"],
    [true, "As tables"],
  ] as const;
  return [
    toolbar(segmented("How to edit", styles, asTables)),
    asTables.value ? [group("Variables", nodesTable(view)), group("Links", linksTable(view))] : oneVariable(view),
  ];
}

function oneVariable(view: CredibilityView): View {
  const selected = selection(view);
  const count = view.field.at("nodes").length;
  // The worst variable is shown at first. Once it is touched it stays, even if an edit makes another the worst.
  const pin = (): void => selected.set(selected.value);
  const links = view.field.at("links").length;
  return html`<div class="stack" @focusin=${pin} @input=${pin}>
    ${count > 1 ? picker(view, selected) : nothing}${actions(view, selected)}
    ${count > 0 ? keyed(selected.value, variableEditor(view, selected.value)) : remark(WHAT_A_VARIABLE_IS)}
    ${count > 1 || links > 0 ? fold("What it depends on", linksOfNode(view, selected.value), links > 0) : nothing}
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
      ? html`<input aria-label="Variable to edit" type="search" placeholder="Type a name" @input=${find} />`
      : html`<select aria-label="Variable to edit" @change=${(event: Event) => selected.set((event.target as HTMLSelectElement).selectedIndex)}>
          ${nodes.map((node, index) => html`<option .selected=${live(index === selected.value)} value=${node?.id ?? ""}>${node?.id}</option>`)}
        </select>`;
  return html`<div class="field"><label><span class="label">Variable to edit</span>${control}</label></div>`;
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
  const addNode = button("Add variable", () =>
    add({ ...newNode(study, "variable"), ...(study.defaults?.method && { system: [], model: [] }) }),
  );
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
    button("Add input", addInput, { label: "Add input: a variable that this one is computed from" }),
    button("Copy", () => add({ ...current, ...newNode(study, current.id) }), { label: "Copy variable" }),
    button("Remove", remove, { label: "Remove variable" }),
  );
}

/** For entering many variables at once, such as results that were computed elsewhere. */
function nodesTable(view: CredibilityView): View {
  return grid<Node>(view.field.at("nodes"), {
    noun: "variable",
    title: "All variables",
    columns: [
      { key: "id", label: "Name", width: 12 },
      {
        key: "method",
        label: "Method",
        type: { choices: CATALOG.methods.map(({ id }) => id) },
        placeholder: view.field.value?.defaults?.method ? "as for all" : "none",
        width: 12,
      },
      { key: "similarity", label: "Similarity", type: "number" },
      { key: "score", label: "Score", type: "number" },
    ],
    blank: (nodes) => newNode({ nodes } as Study, "variable"),
    remove: (index) => view.field.set(withoutNode(view.field.value as Study, index)),
  });
}
