/** What the game showed: the figures, the runs behind them, and a replay of any. */
import { html, nothing } from "lit";
import type { GraphFormat, IntervalEnd, RunHistogram, Study } from "../../generated/fidelity.plan.ts";
import type { GameResult, IntervalGames } from "../../generated/fidelity.report.ts";
import type { View } from "../../widgets/element.ts";
import { formatCount, formatNumber, formatScore } from "../../widgets/format.ts";
import { button, facts, formula, remark, section, segmented, toolbar } from "../../widgets/layout.ts";
import { attempt } from "../../widgets/notice.ts";
import { dataTable } from "../../widgets/table.ts";
import { download, fileStem } from "../../widgets/transfer.ts";
import { band } from "./band.ts";
import { ChosenRun } from "./chosen-run.ts";
import { HISTOGRAMS, histogram } from "./histogram.ts";
import { replaySection } from "./replay.ts";
import type { GameReport, GameView } from "./types.ts";

const USUAL_ACCEPTABLE = 0.8;
const ENDS = [
  ["lower", "Lower times"],
  ["upper", "Upper times"],
] as const;

export function results(view: GameView, study: Study, report: GameReport): View {
  const { bounds } = report;
  const end = view.local<IntervalEnd>("end", bounds?.worse ?? "lower");
  const game = bounds?.[end.value] ?? report;
  const chosen = new ChosenRun(view, game, end.value);
  const parts = [runs(view, study, chosen, bounds ? end.value : undefined), replaySection(view, chosen)];
  return html`<div class="fidelity-results stack">
    ${numbers(study, report)}
    ${bounds ? [intervalTable(bounds), segmented("Times shown", ENDS, end)] : nothing}
    ${report.counterexample ? parts.toReversed() : parts}
    ${section("How it is judged", judgment(study, report), exports(view, study, end.value))}
  </div>`;
}

function numbers(study: Study, report: GameReport): View {
  const { runs: count, lost_runs, worst_error, plays_completed, cheats } = report;
  const relation = (holds: boolean | null): string => (holds === null ? "not known" : holds ? "yes" : "no");
  const unbounded = (holds: boolean | null, meaning: string): string =>
    holds === null ? "too many states to tell" : meaning;
  const cut = plays_completed < study.plays ? `; cut short from ${formatNumber(study.plays)}` : "";
  const allowed = study.max_error == null ? "with the model choosing best" : `${study.max_error} is allowed`;
  return facts(
    ["Fidelity", formatScore(report.fidelity), `${study.acceptable ?? USUAL_ACCEPTABLE} is needed`],
    ["Sure to match", formatCount(report.holds_for, "play"), `of ${formatNumber(plays_completed)}${cut}`],
    ["Worst timing error", formatNumber(worst_error), worst_error === null ? "the model can be made to lose" : allowed],
    [
      "Runs",
      count === null ? powerOfTen(report.runs_log10) : formatNumber(count),
      lost_runs === null ? "too many to count out" : `${formatNumber(lost_runs)} lost`,
    ],
    ["Wrong labels needed", formatNumber(cheats), cheats === null ? "not counted" : "at worst, in one run"],
    [
      "Matches for ever",
      relation(report.simulates_forever),
      unbounded(report.simulates_forever, "by labels, with no bound"),
    ],
    ["Bisimilar", relation(report.bisimilar), unbounded(report.bisimilar, "by labels, both ways")],
  );
}

function powerOfTen(log10: number): string {
  const [digits, carry] = (10 ** (log10 % 1)).toExponential(2).split("e");
  return `${digits}e${Math.floor(log10) + Number(carry)}`;
}

function intervalTable(bounds: IntervalGames): View {
  return dataTable<readonly [string, GameResult]>({
    title: "The two ends of the interval times",
    rows: ENDS.map(([end, name]) => [name, bounds[end]]),
    columns: [
      { label: "Game", value: ([name]) => name },
      { label: "Plays covered", value: ([, game]) => game.plays_completed },
      { label: "Fidelity", value: ([, game]) => game.fidelity },
      { label: "Worst timing error", value: ([, game]) => game.worst_error },
    ],
  });
}

function runs(view: GameView, study: Study, chosen: ChosenRun, end: IntervalEnd | undefined): View {
  const { game, run } = chosen;
  const draw = (name: RunHistogram): View =>
    histogram(name, game, {
      chosen: view.mode !== "report" && run?.of === "bar" && run.histogram === name ? run.value : undefined,
      choose(value, from) {
        const replay = from.closest(".fidelity-results")?.querySelector(".fidelity-replay");
        chosen.choose({ of: "bar", histogram: name, value });
        // A list changes with every arrow key, and must stay in sight meanwhile.
        if (!(from instanceof HTMLSelectElement)) replay?.scrollIntoView({ block: "start" });
      },
    });
  return section(
    end ? `Every run, on the ${end} times` : "Every run",
    band(game.error_by_play, study.max_error),
    html`<div class="fidelity-histograms">${(Object.keys(HISTOGRAMS) as RunHistogram[]).map(draw)}</div>`,
    html`<p class="hint">Each run counts once, however unlikely it is. <span class="screen-only">Click a bar to replay one of its runs.</span></p>`,
  );
}

function judgment(study: Study, { holds_for, simulates, fidelity, worst_error, positions }: GameReport): View {
  const limit = study.max_error == null ? "no limit is set" : `at most ${study.max_error}`;
  return [
    formula(
      "error    = sum of the model's times − sum of the system's times",
      "earnings = the label's weight × shorter time / longer time, for each matched play",
      "fidelity = expected earnings / expected weight of the system's moves",
      "",
      `sure to match ${formatCount(holds_for, "play")}${simulates === null ? " so far" : ""} (all ${formatNumber(study.plays)} are needed)`,
      `fidelity ${formatScore(fidelity, 4)} (at least ${study.acceptable ?? USUAL_ACCEPTABLE})`,
      `worst error ${formatNumber(worst_error, 8)} (${limit})`,
    ),
    remark(
      `For the fidelity, the system picks among its moves with equal chances and the model answers as well as it can. The runs were counted through ${formatCount(positions, "merged position")}.`,
    ),
  ];
}

function exports(view: GameView, study: Study, end: IntervalEnd): View {
  const save = (what: "system" | "model" | "game", format: GraphFormat): View => {
    const write = async (): Promise<void> => {
      const { text } = await (what === "game"
        ? view.request({ ask: "export_game", end, format })
        : view.request({ ask: "export_automaton", player: what, format }));
      download(`${fileStem(`${study.id} ${what}`)}.${format}`, text);
    };
    const name = format === "dot" ? "DOT" : ".aut";
    return button(name, () => attempt(view.session, () => view.session.during(write())), {
      label: `Save the ${what} as ${name}`,
    });
  };
  const both = (what: "system" | "model" | "game"): View =>
    html`<span class="fidelity-export"><span class="hint">Save the ${what}</span>${save(what, "dot")}${save(what, "aut")}</span>`;
  return toolbar(both("system"), both("model"), both("game"));
}
