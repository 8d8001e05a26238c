import type { Study } from "../../generated/welch.plan.ts";
import { formatAmount, formatPercent } from "../../widgets/format.ts";
import { sampleInWords } from "../../widgets/sample.ts";
import type { Description, StudyView } from "../kind.ts";
import { gapUnit } from "./margin.ts";
import { type Report, SIDES, type Types } from "./types.ts";

const MSER: [term: string, meaning: string] = [
  "MSER-5",
  "A rule that ends a run's warm-up where what is left gives the most precise mean.",
];

export function describe(_view: StudyView<Types>, study: Study, report: Report): Description {
  const level = formatPercent(report.level, 14);
  const share =
    typeof study.margin === "object" && study.margin
      ? ` (${formatPercent(study.margin.of_mean, 14)} of the system's)`
      : "";
  const usesMser = SIDES.some(({ side }) => "warm_up" in study[side] && study[side].warm_up === "auto");
  return {
    criterion: report.margin
      ? `Mean within ±${formatAmount(report.margin, gapUnit(report.unit))}${share}, at ${level} confidence`
      : `No difference of the means shown at ${level} confidence; no margin was set`,
    settings: [
      ...SIDES.map(({ side, label }) => `${label}: ${sampleInWords(study[side], report[side].steps)}.`),
      study.paired
        ? "The values were paired, and the interval is Student's, of their differences."
        : "The two samples were taken as independent, and the interval is Welch's.",
    ],
    glossary: [
      ["Margin", "The least difference of the means that matters. A pass needs the whole interval inside it."],
      ...(usesMser ? [MSER] : []),
    ],
  };
}
