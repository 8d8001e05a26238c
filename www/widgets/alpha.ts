import { DEFAULTS } from "../generated/defaults.ts";
import type { Field } from "../state/field.ts";
import type { View } from "./element.ts";
import { numberField } from "./fields.ts";

export function alphaField(field: Field<number>): View {
  return numberField(field, "Alpha", { placeholder: DEFAULTS.WelchStudy.alpha, hint: "The significance level" });
}
