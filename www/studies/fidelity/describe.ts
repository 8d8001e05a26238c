/** The game in words, for the report. */
import type { Side, Study } from "../../generated/fidelity.plan.ts";
import { formatCount, formatList, formatNumber, formatPercent } from "../../widgets/format.ts";
import type { Description } from "../kind.ts";
import { sizeOf } from "./sides.ts";
import { acceptableOf, asRead, formatTime, type GameReport, type GameView, isLog, timeUnitOf } from "./types.ts";

const quoted = (text: string): string => `“${text}”`;

type Term = [term: string, meaning: string];

const PLAY: Term = ["Play", "One move of the system, which the model must answer with a move of the same label."];
const FIT: Term = ["Fit", "A case fits if the model can take its events in their order, even if the case stops early."];
const TIMING: Term[] = [
  ["Timing error", "The sum of the model's times less the sum of the system's, after any move of a run or case."],
  ["Fidelity", "The mean over the system's moves of the shorter time over the longer; 0 for a move without an answer."],
];

export function describe(view: GameView, study: Study, report: GameReport): Description {
  const matching = isLog(study.system)
    ? "Every case fits"
    : `Answers every move for ${formatCount(report.plays, "play")}`;
  const error = study.max_error == null ? [] : [`a timing error within ±${formatTime(study.max_error, study)}`];
  const timing = formatList([`a fidelity of at least ${formatPercent(acceptableOf(study))}`, ...error]);
  return {
    criterion: report.times_compared ? `${matching}, with ${timing}` : `${matching}, times aside`,
    settings: [side(view, study, "system"), side(view, study, "model"), ...rules(study, report)].filter(Boolean),
    glossary: [isLog(study.system) ? FIT : PLAY, ...(report.times_compared ? TIMING : [])],
  };
}

function side(view: GameView, study: Study, name: Side): string {
  const [read, written] = [asRead(view, name), study[name]];
  if (!read) return "";
  if (read.is !== "log") return `The ${name} is ${sizeOf(read)}${"file" in written ? `, from ${written.file}` : ""}.`;
  const size = `${formatCount(read.cases, "case")} with ${formatCount(read.events, "event")}`;
  const order = read.time ? `sorted by ${quoted(read.time)}` : "in the order of their rows";
  return `The system is the log ${isLog(written) ? written.log : ""}: ${size}, told apart by ${quoted(read.case ?? "")}, named by ${quoted(read.activity ?? "")} and ${order}.`;
}

function rules(study: Study, report: GameReport): string[] {
  const { scenarios = [], hidden = [], weights = {}, timing_weights = {} } = study;
  const weighted = (what: string, all: Record<string, number>): string => {
    const each = Object.entries(all).map(([label, weight]) => `${quoted(label)} by ${formatNumber(weight)}`);
    return each.length > 0 ? `${what} weighs ${formatList(each, 20)}, and every other label by 1.` : "";
  };
  return [
    isLog(study.system) && report.times_compared
      ? `An event's time is the gap since the last one of its case, so waiting and service together. The model's times, in ${timeUnitOf(study)}, are windows for those gaps.`
      : "",
    report.bounds
      ? "Intervals were played once on their lower ends and once on their upper, and the worse counts."
      : "",
    scenarios.length > 0 ? `The system moved only along ${formatCount(scenarios.length, "scenario")}.` : "",
    hidden.length > 0 ? `No answer is needed to ${formatList(hidden.map(quoted), 20)}.` : "",
    weighted("The fidelity", weights),
    weighted("The timing error", timing_weights),
  ];
}
