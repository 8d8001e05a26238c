/** A box that takes numbers typed or pasted in any of the ways that the table reader knows. */
import { html, nothing } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { errorProblem } from "../core/problems.ts";
import type { Cell } from "../generated/input.report.ts";
import type { FileEntry } from "../generated/plan.ts";
import type { Problem } from "../generated/report.ts";
import type { Field } from "../state/field.ts";
import { LightElement, type View } from "./element.ts";
import { labelled } from "./fields.ts";
import { formatCount } from "./format.ts";
import { button, toolbar } from "./layout.ts";
import { fieldProblem } from "./problems.ts";

/** A number; `null` for a missing one; or text, which the core accepts (`NaN`) or explains. */
export type Entry = number | string | null;

/** More would make the box, and so the page, slow. They can still be replaced. */
const MAX_SHOWN = 20_000;

export interface NumbersOptions {
  /** The columns to show, from the field's value. By default the value is the one column. */
  columns?(): readonly (readonly Entry[])[];
  /** Takes a block of several columns and rows, and says whether it could. One row or column goes to the field. */
  onColumns?(columns: Entry[][]): boolean;
  /** What the field holds for one list of entries. By default, that list. */
  holding?(entries: Entry[]): unknown;
  /** Makes a single row a block too, for a box that always has several columns. */
  alwaysColumns?: boolean;
  placeholder?: string;
  rows?: number;
}

export function numbersField(field: Field<unknown>, label: string, options: NumbersOptions = {}): View {
  return html`<simcred-numbers .field=${field} .label=${label} .options=${options}></simcred-numbers>`;
}

@customElement("simcred-numbers")
export class NumbersBox extends LightElement {
  @property({ attribute: false }) field!: Field<unknown>;
  @property({ attribute: false }) label = "";
  @property({ attribute: false }) options: NumbersOptions = {};
  @state() private refusal?: Problem;
  /** A first line that was taken as a heading, which the user should know of. */
  private heading?: string;
  private text = "";
  /** The value that `text` stands for. Any other came from elsewhere, such as an undo. */
  private shown?: { path: string; value: unknown };

  protected override render(): View {
    const { field, options } = this;
    const columns = options.columns?.() ?? [Array.isArray(field.value) ? field.value : []];
    const count = Math.max(0, ...columns.map((column) => column.length));
    if (this.shown?.path !== field.path || this.shown.value !== field.value) {
      const line = (_: unknown, row: number): string => columns.map((column) => column[row] ?? "NA").join("\t");
      this.text = count > MAX_SHOWN ? "" : Array.from({ length: count }, line).join("\n");
      this.shown = { path: field.path, value: field.value };
      this.refusal = undefined;
      this.heading = undefined;
    }
    const placeholder =
      count > MAX_SHOWN
        ? "Too many to show. Paste others to replace them."
        : (options.placeholder ?? "Type or paste numbers");
    const box = html`<textarea
      class="numbers" rows=${options.rows ?? 5} data-path=${field.path} aria-label=${this.label}
      placeholder=${placeholder} spellcheck="false" .value=${live(this.text)} @input=${this.onInput}
    ></textarea>`;
    if (!this.refusal)
      return labelled(field, this.label, box, {
        bare: true,
        hint:
          count > 0
            ? formatCount(count, "value") + (this.heading ? `, under the heading "${this.heading}"` : "")
            : undefined,
      });
    const choices = toolbar(
      button("A comma is the decimal mark", () => this.read({ decimal: "," })),
      button("A point is the decimal mark", () => this.read({ decimal: "." })),
    );
    return html`<div class="field">${box}${fieldProblem([this.refusal])}${this.refusal.code === "ambiguous_numbers" ? choices : nothing}</div>`;
  }

  private onInput(event: Event): void {
    const box = event.target as HTMLTextAreaElement;
    this.text = box.value;
    this.read({});
  }

  private async read(how: FileEntry): Promise<void> {
    const { text, field } = this;
    const outcome = await this.rowsOf(text, how).then(
      (rows) => ({ rows, refusal: undefined }),
      (refusal: Problem) => ({ rows: [], refusal }),
    );
    if (text !== this.text || field.path !== this.field.path) return;
    this.refusal = outcome.refusal ?? this.store(outcome.rows);
    // What was not understood goes into the plan as it is: it is saved, and no earlier result stands in for it.
    if (this.refusal) this.storeList(text.split("\n").map((line) => `${line} `));
    if (this.isOwnText(outcome.rows)) this.shown = { path: field.path, value: field.value };
    this.requestUpdate();
  }

  private async rowsOf(text: string, how: FileEntry): Promise<Entry[][]> {
    const { header, rows } = await this.field.session.readPaste(text, how);
    this.heading = header?.join(", ");
    return rows.map((cells) => cells.map(entryOf));
  }

  /** A block that went to several fields is no longer this box's text. */
  private isOwnText(rows: Entry[][]): boolean {
    return this.refusal !== undefined || this.options.columns !== undefined || !isBlock(rows);
  }

  private storeList(entries: Entry[]): void {
    this.field.type(this.options.holding?.(entries) ?? entries);
  }

  private store(rows: Entry[][]): Problem | undefined {
    if (!isBlock(rows) && !this.options.alwaysColumns) {
      this.storeList(rows.flat());
      return undefined;
    }
    const width = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
    const columns = Array.from({ length: width }, (_, column) => rows.map((cells) => cells[column] ?? null));
    if (this.options.onColumns?.(columns)) return undefined;
    const message = `This has ${formatCount(width, "column")}, which does not fit here. Paste fewer, or save it as a file and pick a column.`;
    return errorProblem("wrong_columns", message, this.field.path);
  }
}

function isBlock(rows: Entry[][]): boolean {
  return rows.length > 1 && rows.some((cells) => cells.length > 1);
}

function entryOf({ text, number }: Cell): Entry {
  return number ?? (text || null);
}
