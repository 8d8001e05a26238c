import { nothing } from "lit";
import type { ConvergenceGrid } from "../../generated/convergence.plan.ts";
import { DEFAULTS } from "../../generated/defaults.ts";
import type { Problem } from "../../generated/report.ts";
import { isRecord } from "../../state/doc.ts";
import type { View } from "../../widgets/element.ts";
import { AS_PERCENT, choiceField, numberField, textField, typedField } from "../../widgets/fields.ts";
import { formatPercent } from "../../widgets/format.ts";
import { grid } from "../../widgets/grid.ts";
import { button, group, remark, row, segmented, toolbar } from "../../widgets/layout.ts";
import type { StudyView } from "../kind.ts";
import type { Types } from "./types.ts";

type Measure = "size" | "cells";

const USUAL_TOLERANCES = [0.005, 0.01, 0.02, 0.05];
const DIMENSIONS = [1, 2, 3];

export function form(view: StudyView<Types>): View {
  const { field } = view;
  const grids = field.at("grids");
  const rows = Array.isArray(grids.value) ? grids.value.filter(isRecord) : [];
  const chosen = view.local<Measure>("measure", "size");
  const measure = (["cells", "size"] as const).find((key) => rows.some((one) => key in one)) ?? chosen.value;
  // The numbers stay as they were typed, under the other heading.
  const switchTo = (other: Measure): void => {
    chosen.set(other);
    const moved = rows.map(({ [measure]: amount, ...rest }) =>
      amount === undefined ? rest : { [other]: amount, ...rest },
    );
    grids.type(moved as ConvergenceGrid[]);
    if (other === "size") field.at("dimensions").set(undefined);
  };
  const measures = [
    ["size", "By size or step"],
    ["cells", "By number of cells"],
  ] as const;
  return [
    group(
      "The same result on three or more grids",
      toolbar(segmented<Measure>("Grids are given", measures, { value: measure, set: switchTo })),
      grid<ConvergenceGrid>(grids, {
        noun: "grid",
        title: "Grids",
        columns: [
          { key: measure, label: measure === "size" ? "Size" : "Cells", type: "number", width: 12 },
          { key: "value", label: "Value", type: "number", width: 12 },
        ],
        blank: () => ({ value: "" }) as unknown as ConvergenceGrid,
      }),
      rows.length === 0
        ? remark("Add a row for each grid, or drop a table with a column named h, dx, dt or cells.")
        : nothing,
      row(
        measure === "cells" || field.value?.dimensions != null
          ? choiceField(field.at("dimensions"), "Dimensions", DIMENSIONS, { hint: "Of the domain" })
          : nothing,
        textField(field.at("unit"), "Unit", { placeholder: "None", hint: "Of the value" }),
      ),
    ),
    group(
      "Criterion",
      row(
        typedField(field.at("tolerance"), "Tolerance (%)", AS_PERCENT, {
          hint: "The most that the finest value may be off",
        }),
        numberField(field.at("formal_order"), "Formal order", {
          placeholder: DEFAULTS.ConvergenceStudy.formal_order,
          hint: "The scheme's, in theory",
        }),
      ),
    ),
  ];
}

export function cure({ field }: StudyView<Types>, { code, at }: Problem): View {
  const [tolerance, dimensions] = [field.at("tolerance"), field.at("dimensions")];
  if (code === "no_criterion")
    return toolbar(
      USUAL_TOLERANCES.map((share) => button(`Allow ${formatPercent(share)}`, () => tolerance.set(share))),
    );
  if (code === "missing_field" && at.path === dimensions.path)
    return toolbar(DIMENSIONS.map((count) => button(`${count}D`, () => dimensions.set(count))));
  return nothing;
}
