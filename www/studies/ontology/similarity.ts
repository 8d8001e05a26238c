/** The similarity of any two classes, on each side. */
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { OntologySimilarity } from "../../generated/ontology.report.ts";
import type { View } from "../../widgets/element.ts";
import { formatScore } from "../../widgets/format.ts";
import { formula, remark, row, section } from "../../widgets/layout.ts";
import { type Merged, type MergedClass, search } from "./merged.ts";
import { type OntologyView, SIDES } from "./types.ts";

const MOST_OFFERED = 20;

/** Until something is typed, the first class is the one selected in the tree. */
export function similarity(view: OntologyView, merged: Merged, selected: MergedClass | undefined): View {
  const picker = (label: string, usual: MergedClass | undefined) => {
    const typed = view.local<string | undefined>(label, undefined);
    const text = typed.value?.trim() ?? "";
    const found = text ? search(merged, text) : [];
    const exact = found.find((item) => [item.label, item.name].includes(text));
    const list = `ontology-${view.index}-${label.replace(" ", "-")}`;
    const control = html`<div class="field"><label>
      <span class="label">${label}</span>
      <input
        aria-label=${label} list=${list} autocomplete="off" spellcheck="false" placeholder=${usual?.label ?? nothing}
        .value=${live(typed.value ?? "")} @input=${(event: Event) => typed.set((event.target as HTMLInputElement).value)}
      />
      </label>
      <datalist id=${list}>${found.slice(0, MOST_OFFERED).map((item) => html`<option value=${item.label}></option>`)}</datalist>
    </div>`;
    return { control, item: text ? (exact ?? found[0]) : usual };
  };
  const shared = merged.classes.filter(({ status }) => status === "same" || status === "moved");
  const first = picker("First class", selected ?? shared.find(({ status }) => status === "moved") ?? shared[0]);
  const second = picker(
    "Second class",
    shared.findLast((item) => item !== first.item),
  );
  return section(
    "Similarity of two classes",
    row(first.control, second.control),
    first.item && second.item
      ? worked(view, merged, first.item, second.item)
      : remark("Type the names of two classes."),
  );
}

function worked(view: OntologyView, merged: Merged, first: MergedClass, second: MergedClass): View {
  const sides = view.ask({ ask: "similarity", classes: [first.number, second.number] }).answer?.sides;
  const line = (found: OntologySimilarity | null | undefined): string => {
    if (!found) return sides ? "does not have both" : "…";
    const { value, depths, ancestor, ancestor_depth } = found;
    const meeting = merged.numbered[ancestor ?? -1]?.label ?? "the top";
    return `2 × ${ancestor_depth} / (${depths.join(" + ")}) = ${formatScore(value)}, meeting at ${meeting}`;
  };
  return formula(
    `Sim(${first.label}, ${second.label})`,
    ...SIDES.map((who, side) => `${`${who}:`.padEnd(8)}${line(sides?.[side])}`),
  );
}
