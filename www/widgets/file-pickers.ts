/** Choosing a file, one of its columns, and which of its rows. */
import { html, nothing } from "lit";
import type { ColumnRef } from "../generated/input.plan.ts";
import type { ColumnInfo } from "../generated/input.report.ts";
import { fileNames, isRecord, withFile } from "../state/doc.ts";
import type { Field } from "../state/field.ts";
import type { Session } from "../state/session.ts";
import type { View } from "./element.ts";
import { type Choice, choiceField, type FieldOptions, textField, typedField } from "./fields.ts";
import { button, row } from "./layout.ts";
import { attempt } from "./notice.ts";
import { pickFiles, readFile } from "./transfer.ts";

/** A longer list is slow to open, and of no use without a search. */
const MOST_CHOICES = 300;
const MOST_SUGGESTIONS = 50;

/** A list of the plan's files, with a button that adds one. */
export function fileField(field: Field<string>, label: string, options: FieldOptions = {}): View {
  const { session } = field;
  const browse = (): Promise<void> =>
    attempt(session, async () => {
      const [picked] = await pickFiles();
      if (!picked) return;
      const { name, bytes } = await readFile(picked);
      // A file of the same name may be the other side's, so it is never replaced from here.
      const free = session.doc.data.has(name) ? numberedName(name, fileNames(session.doc)) : name;
      session.edit(withFile(session.doc, free, bytes), field.path);
      field.type(free);
    });
  const names = fileNames(session.doc);
  const list = choiceField(field, label, field.value === "" ? [["", "Choose…"], ...names] : names, options);
  return html`<div class="with-button ${options.bare ? "bare" : ""}">${list}${button("Browse…", browse, { label: `Browse for ${label}` })}</div>`;
}

/** `run.csv` becomes `run (2).csv`. */
export function numberedName(name: string, taken: readonly string[]): string {
  let free = name;
  for (let number = 2; taken.includes(free); number++) free = name.replace(/(\.[^.]*)?$/, ` (${number})$1`);
  return free;
}

/** How a plan refers to a column: by name, unless that is empty or not the only one. */
export function columnRef(columns: readonly ColumnInfo[], index: number): ColumnRef {
  const name = columns[index]?.name;
  return name && columns.every((other, position) => position === index || other.name !== name) ? name : index + 1;
}

export function columnField(
  field: Field<ColumnRef>,
  file: string | undefined,
  label: string,
  options: FieldOptions = {},
): View {
  const columns = fileColumns(field.session, file);
  if (columns.length > MOST_CHOICES) return columnSearch(field, columns, label, options);
  const counts = Map.groupBy(columns, ({ name }) => name);
  const choices = columns.map(({ name, unit }, index): Choice<ColumnRef> => {
    const byPosition = field.value === index + 1 || !name || counts.get(name)?.length !== 1;
    const text = name || `Column ${index + 1}`;
    return [byPosition ? index + 1 : name, unit && !text.includes(unit) ? `${text} (${unit})` : text];
  });
  return choiceField(field, label, choices, options);
}

/** A box that takes a column's name or position, and suggests the names that hold what has been typed. */
function columnSearch(field: Field<ColumnRef>, columns: ColumnInfo[], label: string, options: FieldOptions): View {
  const read = (text: string): ColumnRef =>
    /^[1-9]\d*$/.test(text) && !columns.some(({ name }) => name === text) ? Number(text) : text;
  const suggestions = namesHolding(columns, typeof field.value === "string" ? field.value : "");
  return typedField(field, label, { write: String, read }, { placeholder: "Type a name", ...options, suggestions });
}

function namesHolding(columns: readonly ColumnInfo[], part: string): string[] {
  const wanted = part.toLowerCase();
  const names: string[] = [];
  for (const { name } of columns) {
    if (name.toLowerCase().includes(wanted) && names.push(name) === MOST_SUGGESTIONS) break;
  }
  return names;
}

/** The `where` of a sample or series: columns, each with the value that a row must have. */
export function filterField(field: Field<Record<string, unknown>>, file: string | undefined, side: string): View {
  const filter = isRecord(field.value) ? field.value : {};
  const unused = fileColumns(field.session, file).filter(({ name }) => name && !Object.hasOwn(filter, name));
  if (!file) return nothing;

  const condition = (column: string): View => {
    const values = field.session.askFile(file, { ask: "distinct", column }).answer?.values;
    const remove = (): void => (Object.keys(filter).length > 1 ? field.at(column) : field).set(undefined);
    const value = field.at(column).as<string>();
    const label = `${side}: only rows where ${column} is`;
    // A long list was cut short, so there the value is typed.
    const control =
      values && values.length < 100
        ? choiceField(value, label, values)
        : textField(value, label, { suggestions: values });
    return html`<div class="with-button">${control}${button("×", remove, { label: `Remove the filter on ${column}` })}</div>`;
  };

  const add = (event: Event): void => {
    const list = event.target as HTMLSelectElement;
    const column = list.value;
    list.selectedIndex = 0;
    attempt(field.session, async () => {
      const { values } = await field.session.requestFile(file, { ask: "distinct", column });
      field.at(column).set(values[0] ?? "");
    });
  };

  return html`${Object.keys(filter).map(condition)}${row(
    html`<select class="quiet" aria-label="${side}: filter rows by a column" @change=${add}>
      <option value="">Filter rows by…</option>
      ${unused.slice(0, MOST_CHOICES).map(({ name }) => html`<option value=${name}>${name}</option>`)}
    </select>`,
  )}`;
}

export function fileColumns(session: Session, file: string | undefined): ColumnInfo[] {
  return (typeof file === "string" && file && session.askFile(file, { ask: "columns" }).answer?.columns) || [];
}
