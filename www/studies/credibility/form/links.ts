/** Editors for links: those of one node, and the table of all. */
import { html, nothing } from "lit";
import type { Field } from "../../../state/field.ts";
import type { View } from "../../../widgets/element.ts";
import { checkField, choiceField, type FieldOptions, numberField, textField } from "../../../widgets/fields.ts";
import { formatCount } from "../../../widgets/format.ts";
import { type GridColumn, grid } from "../../../widgets/grid.ts";
import { button, remark, row, toolbar } from "../../../widgets/layout.ts";
import { fieldProblem } from "../../../widgets/problems.ts";
import { listOf, passMark } from "../catalog.ts";
import type { CredibilityView, Link, LinkType, Study } from "../types.ts";

/** With more nodes than this, an id is typed and not picked. */
export const MAX_CHOICES = 200;
/** A node's further links are in the table. */
const MAX_LISTED = 12;

const LINK_TYPES: Record<LinkType, string> = {
  derive: "is computed from the lower one. For tracing only; it may form loops.",
  compose: "is, without evidence, the weighted mean of its parts.",
  inherit: "takes the lower one's credibility, if it has no evidence or parts.",
  substitute:
    "takes the lower one's credibility, if it has no evidence or parts, and is flagged as resting on a stand-in.",
  surpass: "is capped at the lower one's credibility, when that is under the threshold.",
  contradict: "is capped at 1 minus the lower one's credibility.",
};

const TYPES = Object.keys(LINK_TYPES) as LinkType[];

/** The links from a node, and any other link that is wrong, which no node might otherwise show. */
export function linksOfNode(view: CredibilityView, node: number): View {
  const list = view.field.at("links");
  const from = view.field.at("nodes").item(node).at("id").value ?? "";
  const ids = choosableIds(view);
  const wrong = new Set(list.problems.map(({ at }) => Number.parseInt(at.path.slice(list.path.length + 1), 10)));
  const shown = listOf(list.value).flatMap((link, index) => (link?.from === from || wrong.has(index) ? [index] : []));
  const end = (field: Field<string>, label: string): View =>
    ids ? choiceField(field, label, ids) : textField(field, label);

  const editor = (index: number): View => {
    const link = list.item(index);
    const type = link.value?.type;
    return html`<div class="credibility-link" role="group" aria-label="Link ${index + 1}">
      <div class="with-button">
        ${row(link.value?.from === from ? nothing : end(link.at("from"), "Upper variable"), end(link.at("to"), "Lower variable"), typeField(link, "Link type"))}
        ${button("×", () => link.set(undefined), { label: `Remove link ${index + 1}` })}
      </div>
      ${type && TYPES.includes(type) ? html`<span class="hint">${link.value?.from} ${LINK_TYPES[type]}</span>` : nothing}
      ${row(
        amountField(view, link, (name) => name),
        checkField(link.at("enabled"), "Switched on", { usually: true }),
      )}
      ${fieldProblem(link.ownProblems)}
    </div>`;
  };
  const rest = shown.length - MAX_LISTED;
  return [
    shown.slice(0, MAX_LISTED).map(editor),
    rest > 0 ? remark(`The table has ${formatCount(rest, "more link")}.`) : nothing,
    toolbar(button("Add link", () => list.push(newLink(view, from)))),
  ];
}

export function linksTable(view: CredibilityView): View {
  const ids = choosableIds(view);
  const end = ids && { choices: ids };
  const bare = { bare: true };
  const columns: GridColumn<Link>[] = [
    { key: "from", label: "Upper", type: end, width: 16 },
    { key: "to", label: "Lower", type: end, width: 16 },
    {
      key: "type",
      label: "Type",
      type: { choices: TYPES },
      width: 14,
      cell: (link, label) => typeField(link, label, bare),
    },
    {
      key: "weight",
      label: "Weight",
      type: "number",
      cell: (link, label) => amountField(view, link, (name) => label.replace("Weight", name), bare),
    },
    {
      key: "enabled",
      label: "On",
      type: "check",
      cell: (link, label) => checkField(link.at("enabled"), label, { ...bare, usually: true }),
    },
  ];
  const blank = (): Link => ({ from: "", to: "", type: "derive" });
  return grid(view.field.at("links"), { noun: "link", title: "Links", columns, blank });
}

function choosableIds(view: CredibilityView): string[] | undefined {
  const nodes = listOf(view.field.value?.nodes);
  return nodes.length <= MAX_CHOICES ? nodes.map((node) => String(node?.id ?? "")) : undefined;
}

/** To the first node that `from` has no link with yet, in either direction. */
function newLink(view: CredibilityView, from: string): Link {
  const links = listOf(view.field.value?.links).filter((link) => link?.from === from || link?.to === from);
  const taken = new Set([from, ...links.flatMap((link) => [link?.from, link?.to])]);
  const free = listOf(view.field.value?.nodes).find((node) => !taken.has(node?.id));
  return { from, to: free?.id ?? "", type: "derive" };
}

function typeField(link: Field<Link>, label: string, options?: FieldOptions): View {
  const onChange = (type: LinkType | undefined): void => {
    const { weight, threshold, ...rest } = link.value ?? ({} as Link);
    if (type) link.set({ ...rest, type });
  };
  return choiceField(link.at("type"), label, TYPES, { ...options, onChange });
}

/** A part has a weight, and a surpass link a threshold. */
function amountField(
  view: CredibilityView,
  link: Field<Link>,
  label: (name: string) => string,
  options?: FieldOptions,
): View {
  const type = link.value?.type;
  if (type === "compose") return numberField(link.at("weight"), label("Weight"), { ...options, placeholder: 1 });
  if (type !== "surpass") return nothing;
  const study = view.field.value as Study;
  const to = link.value?.to;
  const lower = listOf(study.nodes).findIndex((node) => node?.id === to);
  const placeholder = passMark(study, lower);
  const hint = options?.bare ? "threshold" : undefined;
  return numberField(link.at("threshold"), label("Threshold"), { ...options, placeholder, hint });
}
