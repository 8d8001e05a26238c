//! The study's fields in the report.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// What a `fidelity` study found.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct FidelityFindings {
    /// With interval times: the worse game, but the lower `fidelity` and the larger `worst_error` of the two.
    #[serde(flatten)]
    pub game: GameResult,
    /// The wrong labels that the model needs at worst, if it may answer with any. Null when too large to work out,
    /// and for a log with a misfit.
    pub cheats: Option<u64>,
    /// Whether the model matches every label for ever, scenarios aside. Null when there are too many states to tell.
    pub simulates_forever: Option<bool>,
    /// Whether each matches the other for ever, times and scenarios aside. Null when there are too many states to tell,
    /// and for a log.
    pub bisimilar: Option<bool>,
    /// The two games that interval times give. Null when all times are exact.
    pub bounds: Option<IntervalGames>,
    /// The plays that were asked for, or else the events of a log's longest case.
    pub plays: u64,
    /// The plays that would show a later loss, or reach the end of every scenario or case. Null if no more are needed.
    pub plays_needed: Option<u64>,
    /// False if only labels were compared. The fidelity and the timing error then say nothing of times.
    pub times_compared: bool,
    /// The cases of the system's log. Null without a log.
    pub cases: Option<u64>,
    /// The cases whose labels the model can follow. Null without a log.
    pub cases_matched: Option<u64>,
    /// The other cases, in the log's order, up to 10,000. Null without a log.
    pub misfits: Option<Vec<Misfit>>,
}

/// The first event of a case that the model cannot follow.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Misfit {
    /// The case, as the log names it.
    pub case: String,
    /// The event's activity.
    pub label: String,
    /// The event's line or sheet row, from 1.
    pub line: usize,
}

/// The end of every interval time that a game is played on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum IntervalEnd {
    /// Every move takes its least time.
    Lower,
    /// Every move takes its greatest time.
    Upper,
}

/// The games on the two ends of the interval times.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct IntervalGames {
    /// With every time at its lower end.
    pub lower: GameResult,
    /// With every time at its upper end.
    pub upper: GameResult,
    /// The game that the study's own histograms and runs come from.
    pub worse: IntervalEnd,
}

/// Sorted `[value, runs]` pairs. Where `runs` is null they hold shares of the runs.
pub type Bars = Vec<(f64, f64)>;

/// What one game shows.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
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
    /// The labels of a shortest forced loss, the unanswered one included. Null if there is none, and empty if the
    /// initial states already differ.
    pub counterexample: Option<Vec<String>>,
    /// A run from the first bar of `errors`.
    pub least_error_run: Option<ExtremeRun>,
    /// A run from the last bar of `errors`.
    pub greatest_error_run: Option<ExtremeRun>,
}

/// Three lists, each with an entry for play 1, play 2 and so on.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ErrorByPlay {
    /// The least error.
    pub least: Vec<f64>,
    /// The mean over all the ways of matching that many plays.
    pub mean: Vec<f64>,
    /// The greatest error.
    pub greatest: Vec<f64>,
}

/// A run at one end of the range of timing errors.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ExtremeRun {
    /// The error after its last matched play.
    pub error: f64,
    /// The labels of its matched plays.
    pub labels: Vec<String>,
}
