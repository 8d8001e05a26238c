/** A table of results: paged or scrolled on screen, whole in its CSV. */
import { html, nothing, type PropertyValues } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { type CsvCell, toCsv } from "./csv.ts";
import { LightElement, type View } from "./element.ts";
import { formatCount, formatNumber } from "./format.ts";
import { paged } from "./pager.ts";
import { download, fileStem } from "./transfer.ts";
import "./table.css";

/** Where paper cannot be paged. */
const ROWS_IN_REPORT = 40;
/** In pixels. It is fixed in a table that scrolls, so that the rows in sight follow from the position. */
const ROW_HEIGHT = 28;
/** How many rows are drawn beyond each end of those in sight. */
const SPARE_ROWS = 40;

const NATURAL_ORDER = new Intl.Collator("en", { numeric: true });

export interface TableColumn<Row> {
  label: string;
  /** What the column holds, shown on pointing at its heading. */
  meaning?: string;
  /** Goes into the CSV at full precision, and is shown unless there is a `cell`. */
  value(row: Row): CsvCell;
  cell?(row: Row): View;
  /** What to sort by, if not the value. */
  sortKey?(row: Row): CsvCell;
  /** For what the other cells show already, such as a unit. */
  onlyInCsv?: boolean;
}

interface TableOptions<Row> {
  title: string;
  rows: readonly Row[];
  columns: readonly TableColumn<Row>[];
  pageSize?: number;
  /** Scrolls with this many rows in sight, each of one line, in place of paging. */
  rowsInSight?: number;
  /** Lets a click on a heading sort by its column: rising, falling, and then as given. */
  sortable?: boolean;
  /** Controls beside the title. */
  tools?: View;
  /** What the tools open, between the title and the table. */
  panel?: View;
  /** Makes each row's first cell a button. */
  onSelect?(row: Row): void;
  isSelected?(row: Row): boolean;
}

interface Sorting {
  label: string;
  direction: "ascending" | "descending";
}

export function dataTable<Row>(options: TableOptions<Row>): View {
  return html`<simcred-table .options=${options}></simcred-table>`;
}

@customElement("simcred-table")
export class DataTable<Row> extends LightElement {
  @property({ attribute: false }) options!: TableOptions<Row>;
  @state() private page = 0;
  @state() private firstInSight = 0;
  @state() private sorting?: Sorting;
  private rows: readonly Row[] = [];
  private revealed?: Row;

  private get frame(): Element | null {
    return this.querySelector(".scroll");
  }

  protected override willUpdate(changes: PropertyValues): void {
    if (changes.has("options") || changes.has("sorting")) this.rows = sorted(this.options, this.sorting);
  }

  protected override render(): View {
    const { rows, options } = this;
    const { title } = options;
    const columns = options.columns.filter(({ onlyInCsv }) => !onlyInCsv);
    const onPaper = this.closest(".report") !== null;
    const inSight = onPaper ? undefined : options.rowsInSight;
    const page = { value: this.page, set: (value: number) => Object.assign(this, { page: value }) };
    const { start, end, controls } = inSight
      ? this.aroundSight(inSight)
      : paged(rows.length, onPaper ? ROWS_IN_REPORT : (options.pageSize ?? 25), page);
    const shown = rows.slice(start, end);
    const alignments = columns.map((column) =>
      shown.some((row) => typeof column.value(row) === "number") ? "number" : nothing,
    );
    const spacer = (count: number): View =>
      inSight && count > 0 ? html`<tr aria-hidden="true" .style=${`height: ${count * ROW_HEIGHT}px`}></tr>` : nothing;
    const heading = (column: TableColumn<Row>, index: number): View => {
      const direction = this.sorting?.label === column.label ? this.sorting.direction : undefined;
      const sort = (): void => this.sortBy(column.label, direction);
      return html`<th scope="col" class=${alignments[index]} aria-sort=${direction ?? nothing} title=${column.meaning ?? nothing}
        >${options.sortable && !onPaper ? html`<button class="sort" @click=${sort}>${column.label}</button>` : column.label}</th>`;
    };
    // Half a row more shows that there is more.
    const size = inSight ? `--row-height: ${ROW_HEIGHT}px; max-height: ${(inSight + 1.5) * ROW_HEIGHT}px` : "";
    return html`
      <div class="block-head">
        <span class="block-title">${title}</span>
        <span class="block-tools screen-only">
          ${options.tools}${controls}<button class="quiet" aria-label="Save ${title} as CSV" @click=${this.save}>CSV</button>
        </span>
      </div>
      ${options.panel}
      <div class="scroll ${inSight ? "long-table" : ""}" .style=${size} tabindex="0" role="group" aria-label=${title} @scroll=${this.onScroll}>
        <table>
          <thead><tr>${columns.map(heading)}</tr></thead>
          <tbody>
            ${spacer(start)}
            ${shown.map(
              (row) => html`<tr class=${options.isSelected?.(row) ? "selected" : nothing}>
                ${columns.map((column, index) => html`<td class=${alignments[index]}>${this.cell(row, column, index === 0)}</td>`)}
              </tr>`,
            )}
            ${spacer(rows.length - end)}
          </tbody>
        </table>
      </div>
      ${onPaper && end < rows.length ? html`<p class="hint">And ${formatCount(rows.length - end, "more row")}, which the page exports as CSV.</p>` : nothing}`;
  }

  /** Scrolls to a row that was selected elsewhere. */
  protected override updated(changes: PropertyValues): void {
    const { isSelected, rowsInSight } = this.options;
    if (!changes.has("options") || !isSelected || !rowsInSight) return;
    const position = this.rows.findIndex(isSelected);
    if (position < 0 || this.rows[position] === this.revealed) return;
    this.revealed = this.rows[position];
    if (position < this.firstInSight || position > this.firstInSight + rowsInSight)
      this.frame?.scrollTo({ top: (position - 1) * ROW_HEIGHT });
  }

  private aroundSight(inSight: number): { start: number; end: number; controls: View } {
    const first = Math.min(this.firstInSight, this.rows.length);
    const end = Math.min(this.rows.length, first + inSight + SPARE_ROWS);
    return { start: Math.max(0, first - SPARE_ROWS), end, controls: nothing };
  }

  private onScroll(): void {
    this.firstInSight = Math.floor((this.frame?.scrollTop ?? 0) / ROW_HEIGHT);
  }

  private sortBy(label: string, present: Sorting["direction"] | undefined): void {
    this.sorting = present === "descending" ? undefined : { label, direction: present ? "descending" : "ascending" };
    this.page = 0;
    this.frame?.scrollTo({ top: 0 });
  }

  private cell(row: Row, column: TableColumn<Row>, isFirst: boolean): View {
    const content = column.cell?.(row) ?? plainly(column.value(row));
    const { onSelect } = this.options;
    return isFirst && onSelect ? html`<button class="link" @click=${() => onSelect(row)}>${content}</button>` : content;
  }

  private save(): void {
    const { title, columns } = this.options;
    const cells = this.rows.map((row) => columns.map((column) => column.value(row)));
    download(`${fileStem(title)}.csv`, toCsv([columns.map(({ label }) => label), ...cells]), "text/csv");
  }
}

/** Rows without a value come last in either direction. */
function sorted<Row>({ rows, columns }: TableOptions<Row>, sorting: Sorting | undefined): readonly Row[] {
  const column = columns.find(({ label }) => label === sorting?.label);
  if (!column) return rows;
  const sign = sorting?.direction === "ascending" ? 1 : -1;
  const compare = (a: CsvCell, b: CsvCell): number => {
    if (a == null || b == null) return Number(a == null) - Number(b == null);
    return sign * (typeof a === "string" ? NATURAL_ORDER.compare(a, String(b)) : Number(a) - Number(b));
  };
  return rows
    .map((row) => ({ row, key: (column.sortKey ?? column.value)(row) }))
    .sort((a, b) => compare(a.key, b.key))
    .map(({ row }) => row);
}

function plainly(value: CsvCell): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  return typeof value === "string" ? value : formatNumber(value);
}
