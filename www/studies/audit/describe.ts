/** An audit in words, for the report. */
import type { AuditValues, AuditVariable, Study } from "../../generated/audit.plan.ts";
import { DEFAULTS } from "../../generated/defaults.ts";
import { seriesInWords, stepsInWords } from "../../widgets/alignment.ts";
import { formatCount, formatList, formatNumber, formatPercent } from "../../widgets/format.ts";
import type { Description, ReportOf } from "../kind.ts";
import type { AuditTypes, AuditView } from "./types.ts";

const FAMILIES = { holm: "each time's intervals", holm_all: "the intervals of all times" };

export function describe(_view: AuditView, study: Study, report: ReportOf<AuditTypes>): Description {
  const { conditions, variables, threshold, correction, missing } = study;
  const hasIntervals = variables.some(({ technique }) => technique === "confidence_interval");
  const weighs = conditions.some(({ type }) => type === "and");
  const effects = conditions.map(({ id, type, weight }) =>
    type === "or" ? `one deviation under "${id}" is enough` : `each deviation under "${id}" weighs ${weight}`,
  );
  const criterion = formatList(variables.map(criterionOf), 4);
  const settings = [
    `The values are ${sourceOf(study.values)}.`,
    ...stepsInWords(report.steps),
    `To call for remodeling, ${formatList(effects)}${weighs ? `, against a threshold of ${threshold}` : ""}.`,
    hasIntervals &&
      correction &&
      correction !== "none" &&
      `Holm's correction treats ${FAMILIES[correction]} as one family.`,
    `A variable that only the model has at a time ${missing === "skip" ? "is skipped" : "deviates"}.`,
    study.stop_at_first && "Each time's audit stops at its first cause.",
  ];
  return {
    criterion: `${criterion.charAt(0).toUpperCase()}${criterion.slice(1)} at each time${weighs ? `, but for deviations that weigh up to ${threshold}` : ""}`,
    settings: settings.filter((setting) => typeof setting === "string"),
    glossary: [["Remodeling", "What an audit calls for when the model no longer matches the system at some time."]],
  };
}

function criterionOf({ name, technique, tolerance, absolute, alpha }: AuditVariable): string {
  const subject = name === "*" ? "every variable" : `"${name}"`;
  if (technique === "confidence_interval")
    return `${subject} within chance (alpha ${alpha ?? DEFAULTS.AuditVariable.alpha})`;
  const widths = [tolerance && formatPercent(tolerance, 14), absolute && formatNumber(absolute, 14)].filter(Boolean);
  return widths.length > 0 ? `${subject} within ±${widths.join(" or ±")}` : `${subject} equal`;
}

function sourceOf(values: AuditValues): string {
  if (Array.isArray(values)) return formatCount(values.length, "typed row");
  if ("file" in values) return `from ${values.file}`;
  return `the system's from ${seriesInWords(values.system)}, and the model's from ${seriesInWords(values.model)}`;
}
