/** The buffer example's slow model, played for 1,000 plays. */
import { readFileSync } from "node:fs";
import type { FidelityReport, Report } from "../../www/generated/report.ts";
import { type Job, python } from "../job.ts";

const buffer = JSON.parse(readFileSync(new URL("../../examples/buffer/plan.json", import.meta.url), "utf8"));

function answers(report: Report): { runs_log10: number; positions: number } {
  const { runs_log10 = Number.NaN, positions = Number.NaN } = report.studies[0] as FidelityReport;
  return { runs_log10, positions };
}

export const job: Job = {
  title: "The buffer game at 1,000 plays, all results",
  input: (scale) => ({ plan: { simcred: 1, studies: [{ ...buffer.studies[0], plays: 1000 * scale }] }, files: {} }),
  answers,
  peers: [
    { name: "Python, only counting the runs layer by layer", target: 8, run: python("game.py") },
    {
      name: "SPIN on the same product, in states a second",
      target: 1,
      run: python("game_spin.py"),
      ourWork: (report) => answers(report).positions,
    },
  ],
  larger: { scale: 5, note: "5,000 plays, which is 25 times the positions" },
};
