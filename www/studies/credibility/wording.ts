/** Amounts, limits and criteria in a few words. */
import { formatAmount, formatNumber, formatPercent } from "../../widgets/format.ts";
import { durationText, durationUnit, type TimeAxis } from "../../widgets/time.ts";
import { CATALOG, criterionInfo, defaultOf, methodInfo } from "./catalog.ts";
import type { Metric, NodeFindings, Settings } from "./types.ts";

type Unit = string | null | undefined;

/** As many digits as a user might have typed. */
const AS_GIVEN = 12;

/** `Time (s)`, or `Time` where the unit is unknown. */
export function withUnit(label: string, unit: Unit): string {
  return unit ? `${label} (${unit})` : label;
}

export function metricText({ scale }: Metric, value: number | null | undefined, unit: Unit, digits = 3): string {
  return scale === "share"
    ? formatPercent(value, digits)
    : formatAmount(value, scale === "values" ? unit : undefined, digits);
}

/** What stands before a limit. A value at a `strict` limit breaks it. */
export function boundWords({ bound }: Metric, strict = false): string {
  return {
    most: strict ? "under " : "at most ",
    least: strict ? "over " : "at least ",
    either_sign: strict ? "less than ±" : "within ±",
    factor: "within a factor of ",
  }[bound];
}

/** `at most 5%`. */
export function boundText(metric: Metric, limit: number, unit: Unit, strict = false): string {
  return boundWords(metric, strict) + metricText(metric, limit, unit, AS_GIVEN);
}

export function verdictWord({ verdict, credibility }: Pick<NodeFindings, "verdict" | "credibility">): string {
  return verdict === "undecided" && credibility !== null ? "in doubt" : verdict;
}

/** What was done to a variable's data. What was done to the measurement is not repeated for each rival. */
export function stepsOf({ steps = [], rivals = [] }: NodeFindings): string[] {
  const ofRivals = rivals.flatMap(({ id, steps: own = [] }) =>
    own
      .filter((step) => !steps.includes(step) || step.startsWith("model"))
      .map((step) => `for the rival ${id}, ${step}`),
  );
  return [...steps, ...ofRivals];
}

export function frequencyUnit(axis: TimeAxis | undefined): string {
  const unit = durationUnit(axis) ?? (axis?.kind ? "unit of time" : "point");
  return unit === "s" ? "Hz" : `cycles per ${unit}`;
}

/** What a variable has to meet: `Within ±500 kW and ±60 s; NMBE within ±5%`. */
export function criterionText(settings: Settings, acceptable: number, unit: Unit, axis?: TimeAxis): string {
  const limits = CATALOG.metrics.flatMap((metric) => {
    const limit = settings.limits?.[metric.id];
    return limit == null ? [] : [`${metric.name} ${boundText(metric, limit, unit)}`];
  });
  const parts = [methodText(settings, acceptable, unit, axis), criterionInfo(settings.criterion)?.name, ...limits];
  return parts.filter(Boolean).join("; ") || "None stated";
}

function methodText(settings: Settings, acceptable: number, unit: Unit, axis: TimeAxis | undefined): string {
  const { method, margin, tolerance, time_tolerance } = settings;
  const given = (field: "threshold" | "alpha"): string =>
    formatNumber(settings[field] ?? defaultOf(method, field), AS_GIVEN);
  const least = `at least ${formatNumber(settings.acceptable ?? acceptable, AS_GIVEN)}`;
  const within = `±${formatAmount(margin, unit, AS_GIVEN)}`;
  switch (method) {
    case "limits":
      return "";
    case "tube": {
      if (tolerance == null) return "";
      const values = toleranceText(tolerance, (amount) => formatAmount(amount, unit, AS_GIVEN));
      const time = time_tolerance && toleranceText(time_tolerance, (length) => durationText(length, axis), "time span");
      return `Within ±${values}${time ? ` and ±${time}` : ""}`;
    }
    case "gra":
      return `GRA similarity at least ${given("threshold")}`;
    case "iso_18571":
      return `ISO/TS 18571 rating ${least}`;
    case "uncertainty":
      return margin == null ? "" : `Within ${within}, uncertainty included`;
    case "envelope":
      return `Could be one more run, at alpha ${given("alpha")}`;
    case "equal":
      return "The same values";
    case "t_test":
    case "z_test":
    case "interval":
      return `${methodInfo(method)?.name} with a margin of ${within}: credibility ${least}`;
    case "tic":
    case "periodogram":
    case "max_entropy":
    case "expert":
      return `${methodInfo(method)?.name}: credibility ${least}`;
    case null:
    case undefined:
      return `Credibility ${least}`;
  }
}

/** An amount, or a share of the `whole` or of each value. */
export function toleranceText(
  tolerance: number | { of_range: number } | { of_value: number },
  amount: (value: number) => string,
  whole = "range",
): string {
  if (typeof tolerance === "number") return amount(tolerance);
  return "of_range" in tolerance
    ? `${formatPercent(tolerance.of_range, AS_GIVEN)} of the ${whole}`
    : `${formatPercent(tolerance.of_value, 6)} of each value`;
}
