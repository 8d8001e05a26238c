/** The weights of the three parts, and the tables of techniques. */
import { html, nothing } from "lit";
import type { Confidence } from "../../generated/plan.ts";
import type { ConfidencePart } from "../../generated/report.ts";
import { Field } from "../../state/field.ts";
import type { View } from "../../widgets/element.ts";
import { numberField } from "../../widgets/fields.ts";
import { button, fold, remark } from "../../widgets/layout.ts";
import { notify } from "../../widgets/notice.ts";
import { inWords, PARTS, PUBLISHED_SHARES, type Technique, techniquesOf } from "../techniques.ts";

/** The weight of a technique that the plan adds. Emptying its box must not take the technique away. */
class Kept extends Field<number> {
  override type(value: number | undefined): void {
    super.type(value ?? (null as never));
  }
}

export function weights(section: Field<Confidence>): View {
  const column = (part: ConfidencePart): View => html`<div class="stack">
    ${numberField(section.at("weights").at(part), `Weight of the ${part} part`, { placeholder: PUBLISHED_SHARES[part] })}
    ${techniqueTable(section, part)}
  </div>`;
  return fold("Change the weights of parts and techniques, or add a technique", [
    remark(
      "An empty box keeps the paper's weight, which its authors call subjective. A weight of 0 takes a technique out.",
    ),
    html`<div class="confidence-weights">${PARTS.map(column)}</div>`,
  ]);
}

function techniqueTable(section: Field<Confidence>, part: ConfidencePart): View {
  const table = section.at("techniques").at(part);
  const techniques = techniquesOf(section.value, part);
  const line = ({ id, published }: Technique): View => html`<tr>
    <th scope="row">${inWords(id)}<div class="hint">${published?.meaning}</div></th>
    <td>${numberField(published ? table.at(id) : new Kept(table.session, table.at(id).steps), `Weight of ${inWords(id)}`, { bare: true, placeholder: published?.weight })}</td>
    <td>${published ? nothing : button("×", () => table.at(id).set(undefined), { label: `Remove ${inWords(id)}` })}</td>
  </tr>`;
  // Not a form, which a sandboxed frame may not submit.
  const add = (event: Event): void => {
    const box = (event.target as Element).parentElement?.querySelector("input") as HTMLInputElement;
    const name = box.value.trim();
    if (techniques.some(({ id }) => inWords(id).toLowerCase() === inWords(name).toLowerCase())) {
      notify(section.session, `"${name}" is in the table already.`);
    } else if (name) {
      table.at(name).set(1);
      box.value = "";
    }
  };
  return html`
    <table aria-label="Techniques of the ${part} part"><tbody>${techniques.slice(0, 120).map(line)}</tbody></table>
    <div class="with-button bare">
      <input aria-label="New ${part} technique" placeholder="New technique" @keydown=${(event: KeyboardEvent) => event.key === "Enter" && add(event)} />
      ${button("Add", add, { label: `Add ${part} technique` })}
    </div>`;
}
