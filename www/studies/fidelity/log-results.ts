/** What replaying a log showed: how many cases fit, one case beside its rows, and the lists to choose another from. */
import { html, nothing } from "lit";
import type { CaseChoice, Study } from "../../generated/fidelity.plan.ts";
import type { CaseLists, Departure, FittingCase, ListedMisfit } from "../../generated/fidelity.report.ts";
import type { View } from "../../widgets/element.ts";
import { formatNumber, formatPercent, formatScore } from "../../widgets/format.ts";
import { facts, remark, section, segmented, toolbar } from "../../widgets/layout.ts";
import { dataTable } from "../../widgets/table.ts";
import { band } from "./band.ts";
import { type ChosenCase, caseSection } from "./case-replay.ts";
import { toForm } from "./form.ts";
import { histogram } from "./histogram.ts";
import { timeUnit } from "./sides.ts";
import { revealReplay } from "./stepper.ts";
import { acceptableOf, formatTime, type GameReport, type GameView, timeUnitOf } from "./types.ts";

const ROWS_ON_PAPER = 5;

export function logResults(view: GameView, study: Study, report: GameReport): View {
  const lists = view.ask({ ask: "cases" }).answer?.cases;
  const first = lists && (lists.misfits[0] ?? lists.fitting[0]);
  const stored = view.local<ChosenCase | undefined>("case", undefined);
  const chosen = stored.value ?? (first && { case: { of: "index" as const, index: first.index } });
  const choose = (choice: CaseChoice): void => stored.set({ case: choice });
  return html`<div class="fidelity-results stack">
    ${shareThatFits(report, lists?.out_of_time ?? 0)}${numbers(study, report)}
    ${toForm(view, report.times_compared ? timeUnit(view) : nothing)}
    ${chosen ? caseSection(view, study, report, { value: chosen, set: stored.set }) : nothing}
    ${lists && first ? caseLists(view, study, report, lists, choose) : nothing}
    ${report.times_compared ? timing(view, study, report, choose) : nothing}
  </div>`;
}

function shareThatFits({ cases, cases_matched, lost_runs }: GameReport, outOfTime: number): View {
  const fitting = (cases_matched ?? 0) - outOfTime;
  const part = (count: number | null, verdict: string, text: string): View =>
    count
      ? html`<span class=${verdict} .style=${`flex-grow: ${count / (cases ?? 1)}`}>${formatNumber(count)} ${text}</span>`
      : nothing;
  return html`<div class="fidelity-share">
    ${part(fitting, "passed", fitting === 1 ? "fits" : "fit")}
    ${part(outOfTime, "failed", "out of time")}
    ${part(lost_runs, "failed", lost_runs === 1 ? "does not fit" : "do not fit")}
  </div>`;
}

function numbers(study: Study, report: GameReport): View {
  const { cases, cases_matched, fidelity, worst_error, times_compared } = report;
  const allowed = study.max_error == null ? "no limit is set" : `±${formatTime(study.max_error, study)} is allowed`;
  return facts(
    ["Cases that fit in order", formatNumber(cases_matched), `of ${formatNumber(cases)}`],
    times_compared
      ? ["Fidelity", formatScore(fidelity), `${formatNumber(acceptableOf(study))} is needed`]
      : ["Events followed", formatScore(fidelity), "of all; a case is followed up to its misfit"],
    times_compared
      ? ["Worst timing error", formatTime(worst_error, study), worst_error === null ? "some cases do not fit" : allowed]
      : ["Times", "not compared"],
  );
}

function caseLists(
  view: GameView,
  study: Study,
  report: GameReport,
  lists: CaseLists,
  choose: (choice: CaseChoice) => void,
): View {
  const { misfits, departures, fitting } = lists;
  const onPaper = view.mode === "report";
  const shown = <Row>(rows: Row[], all: number | null, title: string, index: (row: Row) => number) => {
    const kept = onPaper ? rows.slice(0, ROWS_ON_PAPER) : rows;
    return {
      title: kept.length < (all ?? 0) ? `${title}: the first ${formatNumber(kept.length)}` : title,
      rows: kept,
      rowsInSight: 8,
      sortable: true,
      onSelect: (row: Row) => choose({ of: "index", index: index(row) }),
    };
  };
  const tables = {
    departures: () =>
      dataTable<Departure>({
        ...shown(departures, departures.length, "Where cases leave the model", ({ first }) => first),
        columns: [
          { label: "Activity", value: ({ label }) => label },
          { label: "Comes after", value: ({ after }) => after ?? "the start" },
          { label: "Cases", value: ({ cases }) => cases },
          {
            label: "Share",
            value: ({ cases }) => cases / (report.cases ?? 1),
            cell: ({ cases }) => formatPercent(cases / (report.cases ?? 1)),
          },
        ],
      }),
    misfits: () =>
      dataTable<ListedMisfit>({
        ...shown(misfits, report.lost_runs, "Cases that do not fit", ({ index }) => index),
        columns: [
          { label: "Case", value: (row) => row.case },
          { label: "Activity", value: ({ label }) => label },
          { label: "Line", value: ({ line }) => line },
        ],
      }),
    fitting: () =>
      dataTable<FittingCase>({
        ...shown(
          fitting,
          report.cases_matched,
          report.times_compared ? "Cases that fit in order" : "Cases that fit",
          ({ index }) => index,
        ),
        columns: [
          { label: "Case", value: (row) => row.case },
          { label: "Events", value: ({ events }) => events },
          ...(report.times_compared
            ? [{ label: `Worst timing error (${timeUnitOf(study)})`, value: (row: FittingCase) => row.worst_error }]
            : []),
        ],
      }),
  };
  const choices = (
    [
      ["departures", "By step"],
      ["misfits", "Do not fit"],
      ["fitting", "Fit"],
    ] as const
  ).filter(([name]) => lists[name].length > 0);
  const stored = view.local<keyof typeof tables>("list of cases", "departures");
  const list = choices.find(([name]) => name === stored.value)?.[0] ?? choices[0]?.[0] ?? "fitting";
  const find = ({ target }: Event): void => {
    const name = (target as HTMLInputElement).value.trim();
    if (name) choose({ of: "named", name });
  };
  const onClick = ({ target }: Event): void => {
    if ((target as Element).matches("td button")) revealReplay(target as Element);
  };
  return section(
    "All cases",
    toolbar(
      choices.length > 1 ? segmented("Cases listed", choices, { value: list, set: stored.set }) : nothing,
      html`<input class="fidelity-find" aria-label="Replay the case named" placeholder="Replay a case by its name" @change=${find} />`,
    ),
    html`<div @click=${onClick}>${tables[list]()}</div>`,
  );
}

function timing(view: GameView, study: Study, report: GameReport, choose: (choice: CaseChoice) => void): View {
  const meaning = remark(
    "An event's time is the gap since the last one of its case, so it is waiting and service together. The model takes that time, or the nearest that it allows.",
  );
  const errors = histogram("errors", report, "case", {
    choose: (value) =>
      choose({ of: "bar", histogram: "errors", index: report.errors.findIndex(([bar]) => bar === value) }),
  });
  const charts = html`<div class="fidelity-pair">${band(report.error_by_play, study.max_error, timeUnitOf(study))}${errors}</div>`;
  // On paper, the timing matters only once every case fits.
  return view.mode === "report" && report.counterexample ? nothing : section("Timing", charts, meaning);
}
