/** An editable table over a list in the plan. A block pasted from a spreadsheet fills it from the cell it lands in. */
import { html, nothing } from "lit";
import type { Cell } from "../generated/input.report.ts";
import type { Field } from "../state/field.ts";
import type { View } from "./element.ts";
import { AS_NUMBER, AS_TEXT, type Choice, checkField, choiceField, type Notation, typedField } from "./fields.ts";
import { button, toolbar } from "./layout.ts";
import { attempt } from "./notice.ts";
import { paged } from "./pager.ts";
import { fieldProblem } from "./problems.ts";

const PAGE_SIZE = 25;

export interface GridColumn<Row> {
  /** The row's field, or its position if rows are lists. */
  key: keyof Row & (string | number);
  label: string;
  /** Text unless said otherwise. */
  type?: "number" | "check" | { choices: readonly Choice<string>[] } | Notation<unknown>;
  placeholder?: string | number;
  suggestions?: readonly string[];
  /** The least width, in characters. */
  width?: number;
  /** Draws the cell in place of the usual control. Pasting still goes by `type`. */
  cell?(row: Field<Row>, label: string): View;
}

interface GridOptions<Row> {
  /** What one row is, as in "Add a transition". */
  noun: string;
  /** Names the table for a screen reader. */
  title: string;
  columns: readonly GridColumn<Row>[];
  /** A new row, given the rows so far. */
  blank(rows: readonly Row[]): Row;
  /** Replaces the plain removal, for rows that something else refers to. */
  remove?(index: number): void;
}

export function grid<Row>(list: Field<Row[]>, options: GridOptions<Row>): View {
  const { noun, title, columns } = options;
  const page = list.session.local(`page of ${list.path}`, 0);
  const stored = list.session.local<{ index: number; row: Row } | undefined>(`draft of ${list.path}`, undefined);
  const draft = stored.value?.index === list.length ? stored.value : undefined;
  const length = list.length + (draft ? 1 : 0);
  const { start, end, controls } = paged(length, PAGE_SIZE, page);
  const indices = Array.from({ length: end - start }, (_, offset) => start + offset);

  function add(event: Event): void {
    const frame = (event.target as Element).closest(".grid");
    page.set(Math.floor(list.length / PAGE_SIZE));
    const row = options.blank(list.value ?? []);
    const isIncomplete = Object.values(row as object).includes("");
    stored.set(isIncomplete ? { index: list.length, row } : undefined);
    if (!isIncomplete) list.push(row as never);
    requestAnimationFrame(() => frame?.querySelector<HTMLElement>("tbody tr:last-child :is(input, select)")?.focus());
  }

  function remove(event: Event, index: number): void {
    if (index === length - 1)
      (event.target as Element).closest(".grid")?.querySelector<HTMLElement>(":scope > .toolbar button")?.focus();
    stored.set(undefined);
    if (index === list.length) return;
    if (options.remove) options.remove(index);
    else list.item(index).set(undefined);
  }

  const line = (index: number): View => {
    const row = (index === draft?.index ? list.draftItem(draft.row as never) : list.item(index)).as<Row>();
    return html`<tr>
        ${columns.map(
          (
            column,
            position,
          ) => html`<td @paste=${(event: ClipboardEvent) => paste(event, list, options, index, position)}>
            ${cell(row, column, `${column.label} of ${noun} ${index + 1}`)}
          </td>`,
        )}
        <td class="remove">${button("×", (event) => remove(event, index), { label: `Remove ${noun} ${index + 1}` })}</td>
      </tr>
      ${row.ownProblems.length > 0 ? html`<tr><td colspan=${columns.length + 1}>${fieldProblem(row.ownProblems)}</td></tr>` : nothing}`;
  };

  const table = html`<div class="scroll">
    <table aria-label=${title}>
      <thead><tr>
        ${columns.map(({ label, width = 6 }) => html`<th scope="col" .style=${`min-width: ${width}ch; width: ${width}ch`}>${label}</th>`)}
        <th scope="col" class="remove"><span class="spoken">Remove</span></th>
      </tr></thead>
      <tbody>${indices.map(line)}</tbody>
    </table>
  </div>`;
  return html`<div class="grid" role="group" aria-label=${title}>
    ${length > 0 ? table : nothing}${fieldProblem(list.ownProblems)}
    ${toolbar(button(`Add ${noun}`, add), controls, list.length > 0 ? html`<span class="hint">Paste from a spreadsheet into any cell.</span>` : nothing)}
  </div>`;
}

function cell<Row>(row: Field<Row>, column: GridColumn<Row>, label: string): View {
  if (column.cell) return column.cell(row, label);
  const field = row.as<Record<string | number, unknown>>().at(column.key);
  const { type, placeholder, suggestions } = column;
  const options = { bare: true, placeholder, suggestions };
  if (type === "check") return checkField(field.as(), label, options);
  if (typeof type === "object" && "choices" in type)
    return choiceField(field.as<string>(), label, type.choices, options);
  return typedField<unknown>(field, label, type === "number" ? AS_NUMBER : (type ?? AS_TEXT), options);
}

function paste<Row>(
  event: ClipboardEvent,
  list: Field<Row[]>,
  options: GridOptions<Row>,
  top: number,
  left: number,
): void {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (!/[\t\n]/.test(text.trimEnd())) return;
  event.preventDefault();
  attempt(list.session, async () => {
    // Spreadsheets copy with tabs, so there a comma or a bar is only a cell's content.
    const isOneColumn = !text.includes("\t") && left === options.columns.length - 1;
    const { header, rows } = await list.session.readPaste(
      text,
      text.includes("\t") || isOneColumn ? { delimiter: "\t" } : {},
    );
    const lines = header ? [header.map((name): Cell => ({ text: name, number: null })), ...rows] : rows;
    // Only our own headings are skipped, and they say which column is which. Any other first line is data.
    const named = lines[0]?.map(({ text: name }) =>
      options.columns.find((column) => isCalled(name, column.key, column.label)),
    );
    const hasHeadings = named !== undefined && named.filter(Boolean).length > named.length / 2;
    const columns = hasHeadings ? named : options.columns.slice(left);
    const body = lines.slice(hasHeadings ? 1 : 0);
    if (body.some((cells) => cells.some(({ text: content }, position) => content !== "" && !columns[position]))) {
      const wanted = options.columns.map(({ label }) => label).join(", ");
      throw new Error(`Nothing was pasted: the block has a column that does not fit here. The columns are ${wanted}.`);
    }
    const filled = [...(list.value ?? [])];
    for (const [offset, cells] of body.entries()) {
      const row = structuredClone(filled[top + offset] ?? options.blank(filled)) as Record<string | number, unknown>;
      for (const [position, pasted] of cells.entries()) {
        const column = columns[position];
        if (column && pasted.text === "") delete row[column.key];
        else if (column) row[column.key] = pastedValue(pasted, column.type);
      }
      filled[top + offset] = row as Row;
    }
    list.set(filled);
  });
}

function pastedValue({ text, number }: Cell, type: GridColumn<unknown>["type"]): unknown {
  if (type === undefined) return text;
  if (type === "number") return number ?? text;
  if (type === "check") return /^(true|yes|x|1)$/i.test(text) || (/^(false|no|0)$/i.test(text) ? false : text);
  if (!("choices" in type)) return type.read(text);
  const choices = type.choices.map((choice) => (typeof choice === "string" ? ([choice, choice] as const) : choice));
  return choices.find((choice) => isCalled(text, ...choice))?.[0] ?? text;
}

function isCalled(text: string, ...names: (string | number)[]): boolean {
  const plain = (name: string | number): string =>
    String(name)
      .toLowerCase()
      .replace(/[\s_]+/g, "");
  return names.some((name) => plain(name) === plain(text));
}
