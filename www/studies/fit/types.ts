import type { Query, Study } from "../../generated/fit.plan.ts";
import type { Answer, Findings } from "../../generated/fit.report.ts";
import type { ReportOf } from "../kind.ts";

export interface Types {
  study: Study;
  findings: Findings;
  query: Query;
  answer: Answer;
}

export type Report = ReportOf<Types>;
