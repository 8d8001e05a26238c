import type { Field } from "../state/field.ts";
import type { View } from "./element.ts";
import { numberField } from "./fields.ts";

/** What the core takes where a plan gives none. */
export const DEFAULT_ALPHA = 0.05;

export function alphaField(field: Field<number>): View {
  return numberField(field, "Alpha", { placeholder: DEFAULT_ALPHA, hint: "The significance level" });
}
