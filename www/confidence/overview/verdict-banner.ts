/** The plan's verdict, and the reasons for it in a sentence or two. */
import { html } from "lit";
import type { Report, Verdict } from "../../generated/report.ts";
import type { View } from "../../widgets/element.ts";
import { formatCount, formatList, formatPoints } from "../../widgets/format.ts";
import { verdictBadge } from "../../widgets/verdict.ts";
import type { Assessment } from "../assessment.ts";
import type { StudyRow } from "./studies.ts";

export function verdictBanner(report: Report, studies: StudyRow[], assessment?: Assessment): View {
  const isWrong = report.problems.some(({ severity }) => severity === "error");
  const isUnjudged = report.verdict === "undecided" && studies.every(({ report }) => report.advisory);
  const isHeldBack = report.verdict === "undecided" && report.problems.some(({ effect }) => effect !== "none");
  const sentences = [
    isWrong && `The plan has an error to mend${assessment ? "" : " before it can give a confidence"}.`,
    ...aboutStudies(studies),
    assessment && aboutConfidence(assessment),
    aboutMargins(studies),
    isHeldBack && "A doubt about the confidence holds the verdict back.",
    isUnjudged && !isHeldBack && "A verdict needs a study that counts, or a target.",
  ];
  return html`<div class="lead confidence-lead ${report.verdict}" role="status">
    ${verdictBadge(report.verdict)} <p>${sentences.filter(Boolean).join(" ")}</p>
  </div>`;
}

function aboutStudies(studies: StudyRow[]): string[] {
  const outcomes: [Verdict, string][] = [
    ["failed", "failed"],
    ["error", "could not be computed"],
    ["undecided", "left the question open"],
  ];
  const sentences = outcomes.flatMap(([verdict, outcome]) => {
    const found = studies.filter(({ report }) => report.verdict === verdict);
    const names = found.map(({ name, report }) => `“${name}”${report.advisory ? " (advisory)" : ""}`);
    return found.length > 0
      ? `${found.length > 1 ? "The studies" : "The study"} ${formatList(names, 3)} ${outcome}.`
      : [];
  });
  if (sentences.length > 0 || studies.length === 0) return sentences;
  return [
    studies.length === 1 ? "The one study passed." : `All ${formatCount(studies.length, "study", "studies")} passed.`,
  ];
}

/** Such a pass is the weakest there is, and a green banner alone would hide that. */
function aboutMargins(studies: StudyRow[]): string | undefined {
  const weak = studies.filter(
    ({ report }) => report.kind === "welch" && report.verdict === "passed" && "margin" in report && !report.margin,
  );
  if (weak.length === 0) return undefined;
  const names = weak.map(({ name }) => `“${name}”`);
  return `No margin is set in ${formatList(names, 3)}, so a pass there only means that no difference was shown.`;
}

function aboutConfidence({ section: { target }, findings: { overall, target_met } }: Assessment): string {
  const reading = `The confidence is ${formatPoints(overall, target)}`;
  if (target == null || target_met === null) return `${reading} of 100.`;
  return target_met
    ? `${reading}, which meets the target of ${target}.`
    : `${reading}, which is ${formatPoints(target - overall)} short of the target of ${target}.`;
}
