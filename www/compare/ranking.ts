/** Which plan leads, in words, with what should temper it. */
import { formatList, formatPoints, NOISE } from "../confidence/points.ts";
import { formatCount } from "../widgets/format.ts";
import { type Assessed, assessed, type Contender } from "./contenders.ts";

const overallOf = ({ assessment }: Assessed): number => assessment.findings.overall;

export function ranking(contenders: Contender[], isLikeForLike: boolean): string {
  if (contenders.some(({ session }) => session.evaluator.busy && !session.report)) return "Computing…";
  const ranked = assessed(contenders).sort((a, b) => overallOf(b) - overallOf(a));
  const [first, second] = ranked;
  if (!first || !second) return "Ranking takes two plans that have a confidence. Their studies are compared below.";
  if (!isLikeForLike) {
    return "These plans measure against different lists or weights, so their confidences do not rank the models. Give them the same ones first.";
  }
  const leaders = ranked.filter((contender) => overallOf(first) - overallOf(contender) < NOISE);
  if (leaders.length > 1) {
    return `${formatList(leaders.map(({ name }) => `“${name}”`))} are level, at ${formatPoints(overallOf(first))}.`;
  }
  const failed = first.session.report?.studies.filter(({ verdict }) => verdict === "failed").length ?? 0;
  const [leader, runnerUp] = [first.assessment.findings, second.assessment.findings];
  const sentences = [
    `“${first.name}” has the highest confidence, ${formatPoints(leader.overall, first.assessment.section.target)},`,
    `which is ${formatPoints(leader.overall - runnerUp.overall)} ahead of “${second.name}”.`,
    failed > 0 && `It still has ${formatCount(failed, "failed study", "failed studies")}.`,
    leader.target_met === false && "It is under its target.",
    runnerUp.sensitivity.upper > leader.sensitivity.lower &&
      "Their ranges overlap, so the order may depend on the technique weights.",
    runnerUp.attainable > leader.attainable + NOISE && "The second could overtake it, if its pending items pass.",
  ];
  return sentences.filter(Boolean).join(" ");
}
