/** The fields that tune a node's method. */
import { nothing } from "lit";
import type { Field } from "../../../state/field.ts";
import type { View } from "../../../widgets/element.ts";
import { numberField } from "../../../widgets/fields.ts";
import { fold, remark, row } from "../../../widgets/layout.ts";
import { DEFAULTS } from "../methods.ts";
import { METRICS } from "../metrics.ts";
import { formatTime, frequencyUnit, timeNotation, timeUnit, withUnit } from "../time.ts";
import type { Detail, Node } from "../types.ts";
import { spanField, toleranceField } from "./compound.ts";

export function methodSettings(node: Field<Node>, detail: Detail | undefined): View {
  const alpha = (): View => numberField(node.at("alpha"), "Alpha", { placeholder: DEFAULTS.alpha });
  const band = (): View => [
    spanField(node.at("band").as(), ["Lowest frequency", "Highest frequency"], { placeholders: ["any", "any"] }),
    remark(`Frequencies are in ${frequencyUnit(detail?.alignment)}.`),
  ];
  const automatic = { placeholder: detail?.spectra?.setting ?? "automatic" };
  switch (node.value?.method) {
    case "gra":
      return row(
        node.value.similarity === undefined
          ? numberField(node.at("rho"), "Rho", { placeholder: DEFAULTS.rho, hint: "Lower is stricter." })
          : nothing,
        numberField(node.at("threshold"), "Similarity threshold", {
          placeholder: DEFAULTS.threshold,
          hint: "Just acceptable.",
        }),
      );
    case "tube":
      return [
        toleranceField(node.at("tolerance"), "Tolerance", [
          ["absolute", "in the values' unit"],
          ["of_range", "a share of the range"],
          ["of_value", "a share of each value"],
        ]),
        toleranceField(
          node.at("time_tolerance"),
          "Time tolerance",
          [
            ["absolute", withUnit("a time", timeUnit(detail?.alignment))],
            ["of_range", "a share of the span"],
          ],
          0,
        ),
      ];
    case "periodogram":
      return [row(alpha(), numberField(node.at("segment"), "Points in a segment", automatic)), band()];
    case "max_entropy":
      return [row(alpha(), numberField(node.at("order"), "Order", automatic)), band()];
    case "t_test":
    case "z_test":
    case "interval":
      return row(
        numberField(node.at("margin"), "Margin", { hint: "The largest difference that does not matter." }),
        alpha(),
      );
    case "expert":
      return numberField(node.at("score"), "Score", { hint: "From 0 to 1." });
    default:
      return nothing;
  }
}

export function limitSettings(node: Field<Node>): View {
  const fields = METRICS.flatMap(({ name, limit }): View[] =>
    limit ? [numberField(node.at("limits").at(limit[0]), `${name} ${limit[1]}`)] : [],
  );
  const advice = remark("A broken limit sets the credibility to 0. For NMBE and CV(RMSE), 0.1 is 10%.");
  return fold("Limits on the metrics", [advice, row(...fields)], node.value?.limits !== undefined);
}

export function alignmentSettings(node: Field<Node>, detail: Detail | undefined): View {
  const alignment = detail?.alignment;
  const [first, last] = alignment?.system.span?.map((time) => formatTime(time, alignment.time_kind)) ?? [];
  const { window, max_gap, min_coverage } = node.value ?? {};
  return fold(
    "Window and gaps",
    [
      spanField(node.at("window").as(), ["Compare from", "Compare until"], {
        notation: timeNotation(alignment?.time_kind),
        placeholders: [first ?? "the start", last ?? "the end"],
      }),
      row(
        numberField(node.at("max_gap"), withUnit("Longest gap to bridge", timeUnit(alignment)), { placeholder: "any" }),
        numberField(node.at("min_coverage"), "Least coverage", { placeholder: DEFAULTS.min_coverage }),
      ),
    ],
    [window, max_gap, min_coverage].some((value) => value !== undefined),
  );
}
