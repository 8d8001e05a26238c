/** A table of results: paged on screen, whole in its CSV. */
import { html, nothing } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { type CsvCell, toCsv } from "./csv.ts";
import { LightElement, type View } from "./element.ts";
import { formatCount, formatNumber } from "./format.ts";
import { paged } from "./pager.ts";
import { download, fileStem } from "./transfer.ts";

/** Where paper cannot be paged. */
const ROWS_IN_REPORT = 200;

export interface TableColumn<Row> {
  label: string;
  /** Goes into the CSV at full precision, and is shown unless there is a `cell`. */
  value(row: Row): CsvCell;
  cell?(row: Row): View;
}

export interface TableOptions<Row> {
  title: string;
  rows: readonly Row[];
  columns: readonly TableColumn<Row>[];
  pageSize?: number;
  /** Makes each row's first cell a button. */
  onSelect?(row: Row): void;
  isSelected?(row: Row): boolean;
}

export function dataTable<Row>(options: TableOptions<Row>): View {
  return html`<simcred-table .options=${options}></simcred-table>`;
}

@customElement("simcred-table")
export class DataTable<Row> extends LightElement {
  @property({ attribute: false }) options!: TableOptions<Row>;
  @state() private page = 0;

  protected override render(): View {
    const { title, rows, columns, pageSize = 25 } = this.options;
    const onPaper = this.closest(".report") !== null;
    const page = { value: this.page, set: (value: number) => Object.assign(this, { page: value }) };
    const { start, end, controls } = paged(rows.length, onPaper ? ROWS_IN_REPORT : pageSize, page);
    const shown = rows.slice(start, end);
    const alignments = columns.map((column) =>
      shown.some((row) => typeof column.value(row) === "number") ? "number" : nothing,
    );
    return html`
      <div class="block-head">
        <span class="block-title">${title}</span>
        <span class="block-tools screen-only">
          ${controls}<button class="quiet" aria-label="Save ${title} as CSV" @click=${this.save}>CSV</button>
        </span>
      </div>
      <div class="scroll" tabindex="0" role="group" aria-label=${title}>
        <table>
          <thead><tr>${columns.map(({ label }, index) => html`<th scope="col" class=${alignments[index]}>${label}</th>`)}</tr></thead>
          <tbody>
            ${shown.map(
              (row) => html`<tr class=${this.options.isSelected?.(row) ? "selected" : nothing}>
                ${columns.map((column, index) => html`<td class=${alignments[index]}>${this.cell(row, column, index === 0)}</td>`)}
              </tr>`,
            )}
          </tbody>
        </table>
      </div>
      ${onPaper && end < rows.length ? html`<p class="hint">And ${formatCount(rows.length - end, "more row")}, which the page exports as CSV.</p>` : nothing}`;
  }

  private cell(row: Row, column: TableColumn<Row>, isFirst: boolean): View {
    const content = column.cell?.(row) ?? plainly(column.value(row));
    const { onSelect } = this.options;
    return isFirst && onSelect ? html`<button class="link" @click=${() => onSelect(row)}>${content}</button>` : content;
  }

  private save(): void {
    const { title, rows, columns } = this.options;
    const cells = rows.map((row) => columns.map((column) => column.value(row)));
    download(`${fileStem(title)}.csv`, toCsv([columns.map(({ label }) => label), ...cells]), "text/csv");
  }
}

function plainly(value: CsvCell): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  return typeof value === "string" ? value : formatNumber(value);
}
