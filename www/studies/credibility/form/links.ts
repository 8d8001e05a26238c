/** The table of links. */
import { html, nothing } from "lit";
import type { Field } from "../../../state/field.ts";
import type { View } from "../../../widgets/element.ts";
import { checkField, choiceField, numberField } from "../../../widgets/fields.ts";
import { type GridColumn, grid } from "../../../widgets/grid.ts";
import { fold } from "../../../widgets/layout.ts";
import { DEFAULTS, LINK_TYPES } from "../methods.ts";
import type { CredibilityView, Link, LinkType } from "../types.ts";
import { listOf } from "./edits.ts";

/** With more nodes than this, an id is typed and not picked. */
export const MAX_CHOICES = 200;

const TYPES = Object.keys(LINK_TYPES) as LinkType[];

export function linksEditor(view: CredibilityView, selected: number): View {
  const nodes = listOf(view.field.value?.nodes);
  const ids = nodes.slice(0, MAX_CHOICES).map((node) => String(node?.id ?? ""));
  const end = nodes.length <= MAX_CHOICES ? { choices: ids } : undefined;
  const acceptable = view.field.value?.acceptable ?? DEFAULTS.acceptable;
  const columns: GridColumn<Link>[] = [
    { key: "from", label: "Upper", type: end, width: 12 },
    { key: "to", label: "Lower", type: end, width: 12 },
    { key: "type", label: "Type", type: { choices: TYPES }, width: 13, cell: typeCell },
    { key: "weight", label: "Weight", type: "number", cell: (link, label) => numberCell(link, label, acceptable) },
    {
      key: "enabled",
      label: "On",
      type: "check",
      width: 3,
      cell: (link, label) => checkField(link.at("enabled"), label, { bare: true, usually: true }),
    },
  ];
  const blank = (links: readonly Link[]): Link => {
    const from = nodes[selected]?.id ?? "";
    const isFree = (id: string): boolean => id !== from && !links.some((link) => link?.from === from && link.to === id);
    return { from, to: ids.find(isFree) ?? "", type: "derive" };
  };
  const meanings = TYPES.map(
    (type) => html`<p class="remark"><strong>${type}:</strong> the upper node ${LINK_TYPES[type]}</p>`,
  );
  return [
    grid(view.field.at("links"), { noun: "link", title: "Links", columns, blank }),
    fold("What the types mean", meanings),
  ];
}

function typeCell(link: Field<Link>, label: string): View {
  const onChange = (type: LinkType | undefined): void => {
    const { weight, threshold, ...rest } = link.value as Link;
    if (type) link.set({ ...rest, type });
  };
  return choiceField(link.at("type"), label, TYPES, { bare: true, onChange });
}

/** A part has a weight, and a surpass link a threshold; they share a column. */
function numberCell(link: Field<Link>, label: string, acceptable: number): View {
  const type = link.value?.type;
  if (type === "compose") return numberField(link.at("weight"), label, { bare: true, placeholder: 1 });
  if (type !== "surpass") return nothing;
  const options = { bare: true, placeholder: acceptable, hint: "threshold" };
  return numberField(link.at("threshold"), label.replace("Weight", "Threshold"), options);
}
