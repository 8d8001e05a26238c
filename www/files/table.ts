/** A table's columns, and its first and last rows. */
import { html, nothing } from "lit";
import type { ColumnPreview, TablePreview } from "../generated/input.report.ts";
import type { Local, Session } from "../state/session.ts";
import type { View } from "../widgets/element.ts";
import { textField } from "../widgets/fields.ts";
import { formatCount, formatNumber } from "../widgets/format.ts";
import { button, remark, section, segmented, toolbar } from "../widgets/layout.ts";

const KINDS = { number: "Numbers", time: "Times", text: "Text", empty: "Empty" };
const TIME_KINDS = { number: "Numbers", clock: "Clock times", date: "Dates" };

export function columnsSection(session: Session, name: string, table: TablePreview, from: Local<number>): View {
  const units = session.plan.at("files").at(name).at("units");
  const unit = (column: ColumnPreview): View =>
    session.mode === "edit" && column.kind === "number"
      ? textField(units.at(column.name), `Unit of ${column.name}`, {
          bare: true,
          placeholder: column.unit ?? undefined,
        })
      : (column.unit ?? nothing);
  const columnRow = (column: ColumnPreview, index: number): View => html`<tr>
    <td class="number muted">${table.first_column + index + 1}</td>
    <th scope="row">${column.name}${column.is_time ? html` <span class="files-tag">time axis</span>` : nothing}</th>
    <td class="files-unit">${unit(column)}</td>
    <td>${column.time_kind ? TIME_KINDS[column.time_kind] : KINDS[column.kind]}</td>
    ${column.readable ? statistics(column) : html`<td colspan="3" class="files-doubt">Cannot be read yet</td>`}
  </tr>`;
  return section(
    "Columns",
    columnPager(table, from),
    html`<div class="scroll" tabindex="0" role="group" aria-label="Columns">
      <table class="files-columns">
        <thead><tr>
          <th scope="col" class="number">No.</th><th scope="col">Name</th><th scope="col">Unit</th><th scope="col">Type</th>
          <th scope="col" class="number">Missing</th><th scope="col" class="number">Least</th><th scope="col" class="number">Greatest</th>
        </tr></thead>
        <tbody>${table.columns.map(columnRow)}</tbody>
      </table>
    </div>`,
  );
}

function statistics(column: ColumnPreview): View {
  const { missing, not_finite, range } = column;
  const end = (value: number | undefined): string =>
    value === undefined ? "" : (asTime(column, value) ?? formatNumber(value, 6));
  return html`
    <td class="number ${missing + not_finite > 0 ? "files-doubt" : "muted"}">
      ${formatNumber(missing)}${not_finite > 0 ? `, and ${formatNumber(not_finite)} not finite` : nothing}
    </td>
    <td class="number">${end(range?.[0])}</td>
    <td class="number">${end(range?.[1])}</td>`;
}

function columnPager({ first_column: first, columns, page, width }: TablePreview, from: Local<number>): View {
  if (width <= page) return nothing;
  return toolbar(
    button("‹", () => from.set(first - page), { disabled: first === 0, label: "Previous columns" }),
    html`<span>${formatNumber(first + 1)}–${formatNumber(first + columns.length)} of ${formatNumber(width)}</span>`,
    button("›", () => from.set(first + page), { disabled: first + page >= width, label: "Next columns" }),
  );
}

export function rowsSection(session: Session, { lines, columns, rows, gap_after }: TablePreview): View {
  if (rows === 0) return section("Rows", remark("There is nothing below the header."));
  const asRead = session.local("file rows as read", true);
  const alignment = ({ kind }: ColumnPreview): View => (kind === "text" ? nothing : "number");
  const gap = html`<tr><td colspan=${columns.length + 1} class="muted">${formatCount(rows - lines.length, "more row")}</td></tr>`;
  const row = (line: number, index: number): View => html`
    <tr>
      <th scope="row" class="number">${formatNumber(line)}</th>
      ${columns.map((column) => html`<td class=${alignment(column)}>${asRead.value ? read(column, index) : column.texts[index]}</td>`)}
    </tr>
    ${index === gap_after ? gap : nothing}`;
  const ways = [
    [true, "As read"],
    [false, "As written"],
  ] as const;
  return section(
    "Rows",
    toolbar(segmented("Show the cells", ways, asRead)),
    html`<div class="scroll" tabindex="0" role="group" aria-label="First and last rows">
      <table class="files-rows">
        <thead><tr>
          <th scope="col" class="number">Line</th>
          ${columns.map((column) => html`<th scope="col" class=${alignment(column)}>${column.name}</th>`)}
        </tr></thead>
        <tbody>${lines.map(row)}</tbody>
      </table>
    </div>`,
  );
}

/** Numbers in full and without grouping, so that a misread mark shows. */
function read(column: ColumnPreview, row: number): View {
  const value = column.values[row];
  if (value === undefined) return column.texts[row];
  if (value === null) return html`<span class="files-doubt">${column.texts[row] || "missing"}</span>`;
  return asTime(column, value) ?? String(value);
}

function asTime({ time_kind, has_year }: ColumnPreview, seconds: number): string | undefined {
  const date = new Date(Math.round(seconds * 1000));
  if ((time_kind !== "clock" && time_kind !== "date") || Number.isNaN(date.getTime())) return undefined;
  const [day = "", clock = ""] = date
    .toISOString()
    .replace(/(\.000)?Z/, "")
    .split("T");
  if (time_kind === "date") return `${has_year ? day : day.slice(5)} ${clock}`;
  return seconds < 0 ? clock : `${String(Math.floor(seconds / 3600)).padStart(2, "0")}${clock.slice(2)}`;
}
