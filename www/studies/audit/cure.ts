/** The controls that mend an audit's own problems. */
import { nothing } from "lit";
import type { AuditVariable } from "../../generated/audit.plan.ts";
import type { Problem } from "../../generated/report.ts";
import { cureBox, cureForm } from "../../widgets/cure-form.ts";
import type { View } from "../../widgets/element.ts";
import { AS_NUMBER, AS_PERCENT } from "../../widgets/fields.ts";
import { button, toolbar } from "../../widgets/layout.ts";
import { columnsOf, type SeriesField } from "../../widgets/sibling-series.ts";
import type { AuditView } from "./types.ts";

export function cure({ field }: AuditView, { code, at }: Problem): View {
  switch (code) {
    case "too_few_values":
    case "too_wide": {
      const variable = field.at("variables").item(Number(at.path.match(/variables\/(\d+)/)?.[1]));
      const toBand = (entered: (name: string) => string): void => {
        const { alpha: _alpha, ...others } = variable.value as AuditVariable;
        variable.set({ ...others, technique: "single_multiple", ...bandOf(entered("width")) });
      };
      const width = cureBox("How far off may the model be? Such as 10%, or 0.5 in its unit", "width");
      return variable.value ? cureForm(width, "Use this tolerance", toBand) : nothing;
    }
    case "many_intervals":
      return toolbar(button("Correct over all times", () => field.at("correction").set("holm_all")));
    case "cannot_fail":
      return cureForm(cureBox("Lower the threshold to", "threshold"), "Set the threshold", (entered) =>
        field.at("threshold").set(AS_NUMBER.read(entered("threshold"))),
      );
    case "lone_column":
    case "missing_values":
      return field.at("missing").value === "skip"
        ? nothing
        : toolbar(button("Skip what was not measured", () => field.at("missing").set("skip")));
    case "units_differ":
      return longTableUnits(field.at("values").as());
    default:
      return nothing;
  }
}

/** Either column of a long table may have the wrong unit. Wide tables have the cure that all series share. */
function longTableUnits(table: SeriesField): View {
  const options = table.session.plan.at("files").at(table.value?.file ?? "");
  const columns = columnsOf(table).filter(({ name, unit }) => unit && /^(system|model)/i.test(name));
  return columns.map(({ name, unit }) =>
    cureForm(cureBox(`${name} is in`, "unit", unit ?? ""), "Set the unit", (entered) =>
      options.at("units").at(name).set(entered("unit")),
    ),
  );
}

function bandOf(width: string): Pick<AuditVariable, "tolerance" | "absolute"> {
  return width.endsWith("%") ? { tolerance: AS_PERCENT.read(width) } : { absolute: AS_NUMBER.read(width) };
}
