import type { Query, Study } from "../../generated/welch.plan.ts";
import type { Answer, Findings } from "../../generated/welch.report.ts";
import { DEFAULT_ALPHA } from "../../widgets/alpha.ts";
import type { ReportOf } from "../kind.ts";

export interface Types {
  study: Study;
  findings: Findings;
  query: Query;
  answer: Answer;
}

export type Report = ReportOf<Types>;

/** The interval that the verdict rests on. */
export interface Deciding {
  difference: number;
  lower: number;
  upper: number;
  /** 1 - alpha, or 1 - 2 alpha against a margin. */
  level: number;
}

export function decidingInterval(study: Study, report: Report): Deciding | undefined {
  const { lower, upper } = report.equivalence ?? report;
  if (lower == null || upper == null || report.difference == null) return undefined;
  const level = 1 - (study.alpha ?? DEFAULT_ALPHA) * (report.equivalence ? 2 : 1);
  return { difference: report.difference, lower, upper, level };
}
