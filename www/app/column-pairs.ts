/** Which column of each model a measured column is compared with, for the user to check and change. */
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { PairChoice } from "../generated/proposals.plan.ts";
import type { NamedColumn, Proposals, ProposedModel } from "../generated/proposals.report.ts";
import type { View } from "../widgets/element.ts";
import { formatCount } from "../widgets/format.ts";
import { fold } from "../widgets/layout.ts";
import { messageList } from "../widgets/problems.ts";

/** Each cell is a list of all a model's columns, so a wide table must not draw them all. The study's form has the rest. */
const MAX_OPTIONS = 20_000;
/** The core lists the columns of no more. */
const MAX_MODELS = 4;
const ROWS_SHOWN_AT_ONCE = 6;

export function columnPairs(found: Proposals, onChange: (pair: PairChoice) => void): View {
  const models = found.models.slice(0, MAX_MODELS);
  const [first] = models;
  if (
    !first ||
    first.columns.length === 0 ||
    first.columns.length > MAX_OPTIONS ||
    (first.file === found.system && first.columns.length < 2)
  )
    return nothing;
  const rows = found.columns.map((column, row) => ({ column, row }));
  const paired = rows.filter(({ row }) => first.partners[row] != null).length;
  const options = models.reduce((sum, { columns }) => sum + columns.length, 0);
  const shown = rows.slice(0, Math.max(1, MAX_OPTIONS / options));

  const cell = (column: NamedColumn, row: number, { name, columns, partners }: ProposedModel, model: number): View => {
    const choose = ({ target }: Event): void =>
      onChange({
        system: column.index,
        model,
        column: columns[(target as HTMLSelectElement).selectedIndex - 1]?.index,
      });
    return html`<td><select aria-label="${column.name} in ${name}" @change=${choose}>
      <option .selected=${live(partners[row] == null)}>Not compared</option>
      ${columns.map(({ index, name }) => html`<option .selected=${live(index === partners[row])}>${name}</option>`)}
    </select></td>`;
  };
  const table = html`<div class="scroll column-pairs" tabindex="0" role="group" aria-label="Pairs of columns">
    <table>
      <thead><tr><th scope="col">Measured</th>${models.map(({ name }) => html`<th scope="col">${models.length > 1 ? name : "Simulated"}</th>`)}</tr></thead>
      <tbody>${shown.map(({ column, row }) => html`<tr><th scope="row">${column.name}</th>${models.map((model, index) => cell(column, row, model, index))}</tr>`)}</tbody>
    </table>
    ${shown.length < rows.length ? html`<p class="hint">And ${rows.length - shown.length} more.</p>` : nothing}
  </div>`;
  const title = `${paired} of ${formatCount(rows.length, "measured column")} ${paired === 1 ? "is" : "are"} paired`;
  return [
    found.is_guess ? messageList("warning", "No column names match, so this pair is a guess. Check it.") : nothing,
    fold(title, table, rows.length <= ROWS_SHOWN_AT_ONCE || paired < rows.length),
  ];
}
