import type { Query, Study } from "../../generated/fidelity.plan.ts";
import type { Answer, Findings } from "../../generated/fidelity.report.ts";
import type { ReportOf, StudyView } from "../kind.ts";

export interface Types {
  study: Study;
  findings: Findings;
  query: Query;
  answer: Answer;
}

export type GameView = StudyView<Types>;
export type GameReport = ReportOf<Types>;

export const PLAYER_NAMES = { system: "System", model: "Model" } as const;
