/** Which run is being replayed, and at which play. */
import type { IntervalEnd, RunChoice, RunHistogram } from "../../generated/fidelity.plan.ts";
import type { GameResult, Replay } from "../../generated/fidelity.report.ts";
import type { Reply } from "../../state/answers.ts";
import type { Session } from "../../state/session.ts";
import type { GameView } from "./types.ts";

/** A replay plays the game once more, so in a game larger than this it waits to be asked for. */
const MOST_POSITIONS_UNASKED = 500_000;
const MOST_PLAYS_UNASKED = 2000;

/** A bar is known by its value, since an edit moves it to another index. */
export type Run = Exclude<RunChoice, { of: "bar" }> | { of: "bar"; histogram: RunHistogram; value: number };

export class ChosenRun {
  constructor(
    private readonly view: GameView,
    readonly game: GameResult,
    private readonly end: IntervalEnd,
  ) {}

  /** The user's choice while the game still has it, else the most telling run. */
  get run(): Run | undefined {
    const chosen = this.state.value?.run;
    if (chosen && this.query(chosen)) return chosen;
    const { positions, lengths, counterexample } = this.game;
    if (positions > MOST_POSITIONS_UNASKED || (lengths.at(-1)?.[0] ?? 0) > MOST_PLAYS_UNASKED) return undefined;
    if (counterexample) return { of: "counterexample" };
    const [least, greatest] = this.extremes;
    return Math.abs(least.value) > Math.abs(greatest.value) ? least : greatest;
  }

  /** The runs of least and of greatest error. */
  get extremes(): [Extract<Run, { of: "bar" }>, Extract<Run, { of: "bar" }>] {
    const bar = (index: number) =>
      ({ of: "bar", histogram: "errors", value: this.game.errors.at(index)?.[0] ?? 0 }) as const;
    return [bar(0), bar(-1)];
  }

  /** A run from a bar opens at its first play. The others open at their last, where the news is. */
  step(plays: number): number {
    const { run } = this;
    const { run: chosen, step } = this.state.value ?? {};
    const usual = run?.of === "bar" && this.view.mode !== "report" ? 1 : plays;
    return Math.min(plays, (chosen === run ? step : undefined) ?? usual);
  }

  choose(run: Run, step?: number): void {
    this.state.set({ run, step });
  }

  /** While the next run is on its way the last one stands, so that the buttons keep their place and the focus. */
  replay(): Reply<Replay> {
    const { view, end } = this;
    const run = this.run && this.query(this.run);
    if (!run) return {};
    const { answer, problem } = view.ask({ ask: "replay", end, run });
    const last = lastShown.get(view.session);
    if (answer) lastShown.set(view.session, { game: this.game, replay: answer.replay });
    return { answer: answer?.replay ?? (last?.game === this.game && !problem ? last.replay : undefined), problem };
  }

  private get state() {
    return this.view.local<{ run: Run; step?: number } | undefined>("run", undefined);
  }

  private query(run: Run): RunChoice | undefined {
    if (run.of !== "bar") return run.of === "hand" || this.game.counterexample ? run : undefined;
    const index = this.game[run.histogram]?.findIndex(([value]) => value === run.value) ?? -1;
    return index < 0 ? undefined : { of: "bar", histogram: run.histogram, index };
  }
}

const lastShown = new WeakMap<Session, { game: GameResult; replay: Replay }>();
