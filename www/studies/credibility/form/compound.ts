/** Editors for values that take two controls: a span, and a tolerance with its basis. */
import { html } from "lit";
import { isRecord } from "../../../state/doc.ts";
import { Field } from "../../../state/field.ts";
import type { View } from "../../../widgets/element.ts";
import { AS_NUMBER, labelled, type Notation, numberField, typedField } from "../../../widgets/fields.ts";
import { row } from "../../../widgets/layout.ts";

/** A number within a larger value, which is written whole at each keystroke so that it keeps a valid form. */
class Part extends Field<number> {
  constructor(
    private readonly whole: Field<unknown>,
    step: string | number | undefined,
    private readonly wholeWith: (part: number | null) => unknown,
  ) {
    super(whole.session, step === undefined ? whole.steps : [...whole.steps, step]);
  }

  override type(value: number | undefined): void {
    this.whole.type(this.wholeWith(value ?? null));
  }
}

export function spanField(
  field: Field<(number | null)[]>,
  labels: readonly [string, string],
  options: { notation?: Notation<number>; placeholders: readonly [string, string] },
): View {
  const end = (index: 0 | 1): View => {
    const part = new Part(field, index, (value) => {
      const ends = [field.item(0).value ?? null, field.item(1).value ?? null].with(index, value);
      return ends.every((end) => end === null) ? undefined : ends;
    });
    return typedField(part, labels[index], options.notation ?? AS_NUMBER, { placeholder: options.placeholders[index] });
  };
  return row(end(0), end(1));
}

type Basis = "absolute" | "of_range" | "of_value";

export function toleranceField(
  field: Field<unknown>,
  label: string,
  bases: readonly (readonly [Basis, string])[],
  placeholder?: number,
): View {
  // An empty tolerance has no basis in the plan, so the choice waits here.
  const chosen = field.session.local<Basis>(`basis of ${field.path}`, "absolute");
  const { value } = field;
  const written = isRecord(value) ? bases.find(([basis]) => basis in value)?.[0] : "absolute";
  const basis = value === undefined ? chosen.value : (written ?? "absolute");
  const wholeWith = (basis: Basis, amount: number | null | undefined): unknown =>
    amount == null ? undefined : basis === "absolute" ? amount : { [basis]: amount };
  const amount = new Part(field, basis === "absolute" ? undefined : basis, (typed) => {
    chosen.set(basis);
    return wholeWith(basis, typed);
  });
  const onChange = (event: Event): void => {
    const next = (event.target as HTMLSelectElement).value as Basis;
    chosen.set(next);
    if (amount.value !== undefined) field.set(wholeWith(next, amount.value));
  };
  const list = html`<select aria-label="${label} is" @change=${onChange}>
    ${bases.map(([choice, text]) => html`<option value=${choice} .selected=${choice === basis}>${text}</option>`)}
  </select>`;
  const hint = basis === "absolute" ? undefined : "0.05 is 5%.";
  return row(
    numberField(amount, label, { placeholder, hint }),
    labelled(field.as<{ basis: 0 }>().at("basis"), `${label} is`, list),
  );
}
