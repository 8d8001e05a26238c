/** Editors for values that take two controls: a span, and an amount with its basis. */
import { html } from "lit";
import { isRecord } from "../../../state/doc.ts";
import { Field } from "../../../state/field.ts";
import type { View } from "../../../widgets/element.ts";
import { AS_NUMBER, AS_PERCENT, labelled, type Notation, typedField } from "../../../widgets/fields.ts";
import { row } from "../../../widgets/layout.ts";

/** A part of a larger value, which is written whole at each keystroke so that it keeps a valid form. */
export class Part<T> extends Field<T> {
  constructor(
    private readonly whole: Field<unknown>,
    step: string | number | undefined,
    private readonly wholeWith: (part: T | null) => unknown,
  ) {
    super(whole.session, step === undefined ? whole.steps : [...whole.steps, step]);
  }

  override type(value: T | undefined): void {
    this.whole.type(this.wholeWith(value ?? null));
  }
}

export function spanField<T>(
  field: Field<(T | null)[]>,
  labels: readonly [string, string],
  notation: Notation<T>,
  placeholders: readonly [string, string],
): View {
  const end = (index: 0 | 1): View => {
    const part = new Part<T>(field, index, (value) => {
      const ends = [0, 1].map((side) => (side === index ? value : (field.item(side).value ?? null)));
      return ends.every((end) => end === null) ? undefined : ends;
    });
    return typedField(part, labels[index], notation, { placeholder: placeholders[index] });
  };
  return row(end(0), end(1));
}

/** `series` is a curve of amounts, which the caller edits once it is chosen. */
type Basis = "absolute" | "of_range" | "of_value" | "series";

export function amountField(
  field: Field<unknown>,
  label: string,
  bases: readonly (readonly [Basis, string])[],
  placeholder?: number,
): View {
  // An empty amount has no basis in the plan, so the choice waits here.
  const chosen = field.session.local<Basis>(`basis of ${field.path}`, "absolute");
  const { value } = field;
  const written = isRecord(value) ? bases.find(([basis]) => basis in value)?.[0] : "absolute";
  const basis = value === undefined ? chosen.value : (written ?? "absolute");
  const notationOf = (basis: Basis): Notation<number> => (basis === "absolute" ? AS_NUMBER : AS_PERCENT);
  const wholeWith = (basis: Basis, amount: number | null): unknown =>
    amount === null ? undefined : basis === "absolute" ? amount : { [basis]: amount };
  const amount = new Part<number>(field, basis === "absolute" ? undefined : basis, (typed) => {
    chosen.set(basis);
    return wholeWith(basis, typed);
  });
  const onChange = (event: Event): void => {
    const next = (event.target as HTMLSelectElement).value as Basis;
    // The number in the box stays as it is.
    const kept = amount.value === undefined ? null : notationOf(next).read(notationOf(basis).write(amount.value));
    if (next !== "series") chosen.set(next);
    field.set(next === "series" ? [] : wholeWith(next, kept));
  };
  const list = html`<select aria-label="${label} is" @change=${onChange}>
    ${bases.map(([choice, text]) => html`<option value=${choice} .selected=${choice === basis}>${text}</option>`)}
  </select>`;
  return html`<div class="row credibility-amount">
    ${typedField(amount, label, notationOf(basis), { placeholder })}
    ${labelled(field.as<{ basis: 0 }>().at("basis"), `${label} is`, list, { bare: true })}
  </div>`;
}
