/** Form controls, each bound to a place in the plan and showing that place's problem. */
import { html, nothing } from "lit";
import { Directive, directive, type ElementPart } from "lit/directive.js";
import { live } from "lit/directives/live.js";
import type { Field } from "../state/field.ts";
import type { View } from "./element.ts";
import { fieldProblem } from "./problems.ts";

export interface FieldOptions {
  /** Shown while the field is empty: its default, or an example. */
  placeholder?: string | number;
  /** A line under the field. */
  hint?: string;
  /** For a table cell: the label is only spoken. */
  bare?: boolean;
  /** Texts to offer while typing. */
  suggestions?: readonly string[];
}

/** How a value is written in a text box, and read back. An empty box takes the field out of the plan. */
export interface Notation<T> {
  write(value: T): string;
  read(text: string): T;
}

/** A value, or a value and what to call it. */
export type Choice<T> = T | readonly [value: T, label: string];

export const AS_TEXT: Notation<string> = { write: String, read: (text) => text };

/** What is no number goes into the plan as text, so that it is not lost and the core says what is wrong. */
export const AS_NUMBER: Notation<number> = {
  write: String,
  read(text) {
    const typed = text.trim().replace("−", "-");
    // "1,250" could be either of two numbers, so only other commas are decimal marks.
    const plain = /^[+-]?[1-9]\d{0,2},\d{3}$/.test(typed) ? typed : typed.replace(",", ".");
    const number = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
    return Number.isFinite(number) ? number : (text as unknown as number);
  },
};

/** A share, typed as a percentage. */
export const AS_PERCENT: Notation<number> = {
  write: (share) => String(scaled(share, 100)),
  read: (text) => scaled(AS_NUMBER.read(text.replace("%", "")), 0.01),
};

/** Without the noise of binary fractions. What is no number stays as it was typed. */
function scaled(value: number, factor: number): number {
  return typeof value === "number" ? Number((value * factor).toPrecision(15)) : value;
}

export function textField(field: Field<string>, label: string, options?: FieldOptions): View {
  return typedField(field, label, AS_TEXT, options);
}

export function numberField(field: Field<number>, label: string, options?: FieldOptions): View {
  return typedField(field, label, AS_NUMBER, options);
}

export function typedField<T>(field: Field<T>, label: string, notation: Notation<T>, options: FieldOptions = {}): View {
  const list = options.suggestions && idOf(field, "suggestions");
  const control = html`<input
      ${bound(field, notation)} data-path=${field.path} aria-label=${label} aria-invalid=${hasError(field)}
      aria-describedby=${idOf(field, "note")} placeholder=${options.placeholder ?? nothing} list=${list ?? nothing}
      @focus=${options.bare ? selectAll : nothing} class=${notation === AS_NUMBER ? "number" : nothing} autocomplete="off" spellcheck="false"
    />${list ? html`<datalist id=${list}>${options.suggestions?.map((text) => html`<option value=${text}></option>`)}</datalist>` : nothing}`;
  return labelled(field, label, control, options);
}

/** As in a spreadsheet, typing in a cell replaces what it held. */
function selectAll({ target }: Event): void {
  (target as HTMLInputElement).select();
}

/** Several lines. With a `notation`, for anything that is best typed one item a line. */
export function textArea<T = string>(
  field: Field<T>,
  label: string,
  options: FieldOptions & { rows?: number; notation?: Notation<T> } = {},
): View {
  const control = html`<textarea
    ${bound(field, options.notation ?? AS_TEXT)} data-path=${field.path} aria-label=${label} aria-invalid=${hasError(field)}
    aria-describedby=${idOf(field, "note")} placeholder=${options.placeholder ?? nothing} rows=${options.rows ?? 2}
  ></textarea>`;
  return labelled(field, label, control, options);
}

/** `placeholder` names the choice of leaving the field out. `onChange` replaces the plain setting of the field. */
export function choiceField<T extends string | number>(
  field: Field<T>,
  label: string,
  choices: readonly Choice<T>[],
  options: FieldOptions & { onChange?: (value: T | undefined) => void } = {},
): View {
  const { value } = field;
  const offered = choices.map((choice): readonly [T | undefined, string] =>
    typeof choice === "object" ? choice : [choice, String(choice)],
  );
  if (options.placeholder !== undefined || value === undefined)
    offered.unshift([undefined, String(options.placeholder ?? "Choose…")]);
  if (!offered.some(([choice]) => choice === value))
    offered.push([value, typeof value === "object" ? JSON.stringify(value) : String(value)]);
  const onChange = options.onChange ?? ((chosen) => field.set(chosen));
  const control = html`<select
    data-path=${field.path} aria-label=${label} aria-invalid=${hasError(field)} aria-describedby=${idOf(field, "note")}
    @change=${(event: Event) => onChange(offered[(event.target as HTMLSelectElement).selectedIndex]?.[0])}
  >${offered.map(([choice, text]) => html`<option value=${choice ?? ""} .selected=${live(choice === value)}>${text}</option>`)}</select>`;
  return labelled(field, label, control, options);
}

/** A field that is at its default, `usually`, is left out of the plan. */
export function checkField(
  field: Field<boolean>,
  label: string,
  options: FieldOptions & { usually?: boolean } = {},
): View {
  const usually = options.usually ?? false;
  const onChange = (event: Event): void =>
    field.set((event.target as HTMLInputElement).checked === usually ? undefined : !usually);
  return html`<div class="field check">
    <label>
      <input type="checkbox" data-path=${field.path} aria-label=${label} .checked=${live(field.value ?? usually)} @change=${onChange} />
      ${options.bare ? nothing : label}
    </label>
    ${note(field, options)}
  </div>`;
}

/** A label above any control, and its hint or problem below. */
export function labelled(field: Field<unknown>, label: string, control: View, options: FieldOptions = {}): View {
  return html`<div class="field">
    ${options.bare ? control : html`<label><span class="label">${label}</span>${control}</label>`}${note(field, options)}
  </div>`;
}

function note(field: Field<unknown>, { hint }: FieldOptions): View {
  const errors = field.problems.filter(({ severity }) => severity === "error");
  if (errors.length > 0) return fieldProblem(errors, idOf(field, "note"));
  return html`<span class="hint" id=${idOf(field, "note")}>${hint}</span>`;
}

function hasError(field: Field<unknown>): boolean {
  return field.problems.some(({ severity }) => severity === "error");
}

function idOf(field: Field<unknown>, role: string): string {
  return `${role}${encodeURI(field.path.toWellFormed())}`;
}

/** Ties a text box to a field. What was typed stays as typed for as long as it means the field's value. */
class Bound extends Directive {
  private onInput?: () => void;
  private path?: string;

  render(_field: Field<unknown>, _notation: Notation<unknown>): void {}

  override update(part: ElementPart, [field, notation]: [Field<unknown>, Notation<unknown>]): void {
    const box = part.element as HTMLInputElement;
    const typed = (): unknown => (box.value.trim() === "" ? undefined : notation.read(box.value));
    if (!this.onInput) box.addEventListener("input", () => this.onInput?.());
    // Emptying an item of a list must not remove it, or its neighbors would move up.
    this.onInput = () => field.type(typed() ?? (typeof field.steps.at(-1) === "number" ? null : undefined));
    const { value, path } = field;
    if (path !== this.path || JSON.stringify(typed()) !== JSON.stringify(value)) {
      box.value = value === undefined ? "" : notation.write(value);
    }
    this.path = path;
  }
}

const bound = directive(Bound);
