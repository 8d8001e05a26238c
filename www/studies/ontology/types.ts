import type { Query, Study } from "../../generated/ontology.plan.ts";
import type { Answer, Findings } from "../../generated/ontology.report.ts";
import type { ReportOf, StudyView } from "../kind.ts";

export interface Types {
  study: Study;
  findings: Findings;
  query: Query;
  answer: Answer;
}

export type OntologyView = StudyView<Types>;
export type OntologyReport = ReportOf<Types>;
export type ClassesAnswer = Extract<Answer, { ask: "classes" }>;

/** The core's pairs are in this order. */
export const SIDES = ["system", "model"] as const;
export type Who = (typeof SIDES)[number];
