/** Which plan leads, in words, with what should temper it. */
import { engine } from "../engine/client.ts";
import type { Ranking } from "../generated/ranking.report.ts";
import type { Session } from "../state/session.ts";
import { formatCount, formatList, formatPoints } from "../widgets/format.ts";
import { type Assessed, assessed, type ComparedPlan } from "./compared-plans.ts";

/** The core's ranking of the plans that have a confidence. Missing while it is being made. */
export function rankingOf(session: Session, plans: ComparedPlan[]): Ranking | undefined {
  const ranked = assessed(plans);
  const asked = ranked.map(({ name, assessment: { section, findings } }) => ({ name, section, ...findings }));
  // Its indices only fit the list that it was asked about.
  const key = JSON.stringify(["ranking", ranked.map(({ name }) => name)]);
  const basis = ranked.map(({ assessment }) => assessment);
  return session.answers.get(key, basis, () => engine.callAgainIfStopped("rankPlans", [asked])).answer;
}

export function rankingInWords(plans: ComparedPlan[], ranking: Ranking | undefined): string {
  if (!ranking || plans.some(({ session }) => session.evaluator.busy && !session.report)) return "Computing…";
  const ranked = assessed(plans);
  const leaders = ranking.leaders.flatMap((index) => ranked[index] ?? []);
  const [first, second] = [leaders[0], ranked[ranking.runner_up ?? -1]];
  if (ranked.length < 2) return "Ranking takes two plans that have a confidence. Their studies are compared below.";
  if (!first) {
    return "These plans measure against different lists or weights, so their confidences do not rank the models. Give them the same ones first.";
  }
  if (leaders.length === 1 && second) return lead(first, second, ranking);
  const names = formatList(leaders.map(({ name }) => `“${name}”`));
  return `${names} are level, at ${formatPoints(first.assessment.findings.overall)}.`;
}

function lead(first: Assessed, second: Assessed, ranking: Ranking): string {
  const failed = first.session.report?.studies.filter(({ verdict }) => verdict === "failed").length ?? 0;
  const { findings, section } = first.assessment;
  const sentences = [
    `“${first.name}” has the highest confidence, ${formatPoints(findings.overall, section.target)},`,
    `which is ${formatPoints(findings.overall - second.assessment.findings.overall)} ahead of “${second.name}”.`,
    failed > 0 && `It still has ${formatCount(failed, "failed study", "failed studies")}.`,
    first.session.report?.problems.some(({ effect }) => effect !== "none") && "A doubt keeps it from passing.",
    findings.target_met === false && "It is under its target.",
    ranking.ranges_overlap && "Their ranges overlap, so the order may depend on the technique weights.",
    ranking.can_be_overtaken && "The second could overtake it, if its pending items pass.",
  ];
  return sentences.filter(Boolean).join(" ");
}

/** What keeps a plan's own number from being the whole story. */
export function warnings(plans: ComparedPlan[]): string[] {
  return plans.flatMap(({ name, session: { report }, assessment }) => {
    if (!report) return [];
    const error = report.problems.find(({ severity }) => severity === "error");
    const broken = report.studies.filter(({ verdict }) => verdict === "error");
    return [
      error ? `“${name}” has an error: ${error.message}` : [],
      assessment || error ? [] : `“${name}” has no confidence section.`,
      broken[0]
        ? `In “${name}”, ${formatCount(broken.length, "study", "studies")} could not be computed, and earned nothing: ${broken[0].summary}`
        : [],
    ].flat();
  });
}
