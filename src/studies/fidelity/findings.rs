//! The study's fields in the report.

use schemars::JsonSchema;
use serde::Serialize;

use super::game::{Arena, Count, Endurance, Game, Histogram, Progress, Run, Stop, solve};
use super::plan::IntervalEnd;

/// Beyond this many runs, counts give way to shares.
const MOST_RUNS_COUNTED: f64 = 1e300;
/// A run repeats its labels, so a small plan could otherwise ask for a report of gigabytes.
const MOST_CHARACTERS_IN_RUN: usize = 4_000_000;

#[derive(Serialize, JsonSchema)]
pub struct FidelityFindings {
    /// With interval times: the worse game, but the lower `fidelity` and the larger `worst_error` of the two.
    #[serde(flatten)]
    pub game: GameResult,
    /// The wrong labels that the model needs at worst, if it may answer with any. Null when too large to work out.
    pub cheats: Option<u64>,
    /// Whether the model matches every label for ever, scenarios aside. Null when there are too many states to tell.
    pub simulates_forever: Option<bool>,
    /// Whether each matches the other for ever, times and scenarios aside. Null when there are too many states to tell.
    pub bisimilar: Option<bool>,
    /// The two games that interval times give. Null when all times are exact.
    pub bounds: Option<IntervalGames>,
}

/// The games on the two ends of the interval times.
#[derive(Serialize, JsonSchema)]
pub struct IntervalGames {
    /// With every time at its lower end.
    pub lower: GameResult,
    /// With every time at its upper end.
    pub upper: GameResult,
    /// The game that the study's own histograms and runs come from.
    pub worse: IntervalEnd,
}

/// Sorted `[value, runs]` pairs. Where `runs` is null they hold shares of the runs.
type Bars = Vec<(f64, f64)>;

/// What one game shows.
#[derive(Clone, Serialize, JsonSchema)]
pub struct GameResult {
    /// The plays that these figures cover: `plays`, unless the game was cut short.
    pub plays_completed: u64,
    /// The merged positions explored: system state, model state and error, at each play.
    pub positions: u64,
    /// The runs over every choice of both players: exact up to 2^53, and null past 1e300.
    pub runs: Option<f64>,
    /// The decimal logarithm of the number of runs.
    pub runs_log10: f64,
    /// The runs that the model lost. Null where `runs` is.
    pub lost_runs: Option<f64>,
    /// Runs by the number of the system's moves.
    pub lengths: Bars,
    /// Runs by the number of plays matched.
    pub matched: Bars,
    /// Runs by the number of moves left unmatched. Null when too large to work out.
    pub lags: Option<Bars>,
    /// Runs by the timing error after the last matched play.
    pub errors: Bars,
    /// The timing error after each play that some run matches.
    pub error_by_play: ErrorByPlay,
    /// The plays that the model can be sure to match.
    pub holds_for: u64,
    /// Whether there is no mismatch within the bound. Null if the game was cut short before any.
    pub simulates: Option<bool>,
    /// The largest absolute error that the system can force. Null if it can force a loss.
    pub worst_error: Option<f64>,
    /// The model's expected earnings over the expected weight of the system's moves. Null if none has weight.
    pub fidelity: Option<f64>,
    /// The labels of a shortest forced loss, the unanswered one included. Null if there is none.
    pub counterexample: Option<Vec<String>>,
    /// A run from the first bar of `errors`.
    pub least_error_run: Option<ExtremeRun>,
    /// A run from the last bar of `errors`.
    pub greatest_error_run: Option<ExtremeRun>,
}

/// Three lists, each with an entry for play 1, play 2 and so on.
#[derive(Clone, Serialize, JsonSchema)]
pub struct ErrorByPlay {
    /// The least error.
    pub least: Vec<f64>,
    /// The mean over all the ways of matching that many plays.
    pub mean: Vec<f64>,
    /// The greatest error.
    pub greatest: Vec<f64>,
}

/// A run at one end of the range of timing errors.
#[derive(Clone, Serialize, JsonSchema)]
pub struct ExtremeRun {
    /// The error after its last matched play.
    pub error: f64,
    /// The labels of its matched plays.
    pub labels: Vec<String>,
}

/// A game's result, and what else the verdict needs once its positions have been let go.
#[derive(Clone)]
pub struct Played {
    pub end: IntervalEnd,
    pub result: GameResult,
    pub depth: usize,
    /// Why it was cut short, and after how many plays.
    pub stop: Option<(Stop, usize)>,
    pub model_chooses: bool,
    pub exceeds_max_error: bool,
}

impl Played {
    pub fn of(game: &Game, end: IntervalEnd, progress: &mut Progress) -> Self {
        let Game { arena, tally, bands, stop, .. } = game;
        let (setup, clock) = (&arena.setup, arena.setup.clock);
        let prospect = solve(game, progress, |_, _| {});
        let endurance = Endurance::of(arena);
        let lost_at = game.lost_at(&endurance);
        let plays_completed = if stop.is_some() { game.depth() as u64 } else { setup.plays };

        let countable = tally.runs.value() <= MOST_RUNS_COUNTED;
        let whole = if countable { Count::ONE } else { tally.runs };
        let bars = |histogram: &Histogram, value: &dyn Fn(i64) -> f64| -> Bars {
            histogram.bars().map(|(at, runs, _)| (value(at), runs.share_of(whole))).collect()
        };
        let plays = |plays| plays as f64;
        let extreme = |(error, _, witness)| {
            let mut run = game.run_of(witness);
            run.retain(|&answer| arena.answers[answer].matched);
            ExtremeRun { error: clock.time(error), labels: labels(arena, &run) }
        };

        let result = GameResult {
            plays_completed,
            positions: game.positions as u64,
            runs: countable.then(|| tally.runs.value()),
            runs_log10: tally.runs.log10(),
            lost_runs: countable.then(|| tally.lost.value()),
            lengths: bars(&tally.lengths, &plays),
            matched: bars(&tally.matched, &plays),
            lags: Some(bars(&tally.lags, &plays)).filter(|bars| !bars.is_empty()),
            errors: bars(&tally.errors, &|ticks| clock.time(ticks)),
            error_by_play: ErrorByPlay {
                least: bands.iter().map(|band| clock.time(band.least)).collect(),
                mean: bands.iter().map(|band| clock.mean_time(band.mean)).collect(),
                greatest: bands.iter().map(|band| clock.time(band.greatest)).collect(),
            },
            holds_for: lost_at.map_or(plays_completed, |play| play as u64 - 1),
            simulates: (lost_at.is_some() || stop.is_none()).then_some(lost_at.is_none()),
            worst_error: prospect.worst_error().map(|ticks| clock.time(ticks)),
            fidelity: prospect.fidelity(),
            counterexample: lost_at.map(|_| labels(arena, &endurance.forced_loss(arena))),
            least_error_run: tally.errors.bars().next().map(extreme),
            greatest_error_run: tally.errors.bars().next_back().map(extreme),
        };
        let exceeds_max_error = prospect.worst_error().zip(setup.max_error).is_some_and(|(worst, most)| worst > most);
        Self {
            end,
            result,
            depth: game.depth(),
            stop: stop.map(|stop| (stop, game.depth())),
            model_chooses: game.model_chooses(),
            exceeds_max_error,
        }
    }
}

fn labels(arena: &Arena, run: &Run) -> Vec<String> {
    let shortened = |label: &str| match label.char_indices().nth(MOST_CHARACTERS_IN_RUN / run.len()) {
        Some((end, _)) => format!("{}…", &label[..end]),
        None => label.to_owned(),
    };
    run.iter().map(|&answer| shortened(arena.label(arena.move_before(answer)))).collect()
}
