//! From a game's positions to its figures.

use super::clock::Clock;
use super::findings::{Bars, ErrorByPlay, ExtremeRun, GameResult, IntervalEnd};
use super::game::{Arena, Attractor, Count, Game, Histogram, ProgressThrottle, Run, Stop, likeness, solve};
use super::machine::Machine;

/// Beyond this many runs, counts give way to shares.
const MOST_RUNS_COUNTED: f64 = 1e300;
/// A run repeats its labels, so a small plan could otherwise ask for a report of gigabytes.
const MOST_CHARACTERS_IN_RUN: usize = 4_000_000;

/// A game's result, and what else the verdict needs once its positions have been let go.
#[derive(Clone)]
pub struct Played {
    pub end: IntervalEnd,
    pub result: GameResult,
    pub depth: usize,
    /// Why it was cut short, and after how many plays.
    pub stop: Option<(Stop, usize)>,
    pub model_chooses: bool,
    pub scenario_is_cut: bool,
    pub exceeds_max_error: bool,
    pub least_like: Option<UnlikeAnswer>,
    /// What the system's and the model's states show, if the loss is for that and not for want of a label.
    pub observed: Option<[String; 2]>,
}

/// The move whose best answer is least like it in time.
#[derive(Clone)]
pub struct UnlikeAnswer {
    pub label: String,
    /// The system's and the model's.
    pub times: [f64; 2],
    /// The shorter time over the longer.
    pub likeness: f64,
}

impl UnlikeAnswer {
    pub fn new(label: &str, ticks: [i64; 2], clock: Clock) -> Self {
        let times = ticks.map(|ticks| clock.time(ticks));
        Self { label: label.to_owned(), times, likeness: likeness(ticks[0], ticks[1]) }
    }
}

impl Played {
    pub fn of(game: &Game, end: IntervalEnd, progress: &mut ProgressThrottle) -> Self {
        let Game { arena, histograms, bands, stop, .. } = game;
        let (setup, clock) = (&arena.setup, arena.setup.clock);
        let prospect = solve(game, progress, |_, _| {});
        let attractor = Attractor::of(arena);
        let lost_at = game.lost_at(&attractor);
        let loss = lost_at.map(|_| attractor.forced_loss(arena));
        let plays_completed = if stop.is_some() { game.depth() as u64 } else { setup.plays };

        let countable = histograms.runs.value() <= MOST_RUNS_COUNTED;
        let whole = if countable { Count::ONE } else { histograms.runs };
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
            runs: countable.then(|| histograms.runs.value()),
            runs_log10: histograms.runs.log10(),
            lost_runs: countable.then(|| histograms.lost.value()),
            lengths: bars(&histograms.lengths, &plays),
            matched: bars(&histograms.matched, &plays),
            lags: Some(bars(&histograms.lags, &plays)).filter(|bars| !bars.is_empty()),
            errors: bars(&histograms.errors, &|ticks| clock.time(ticks)),
            error_by_play: ErrorByPlay {
                least: bands.iter().map(|band| clock.time(band.least)).collect(),
                mean: bands.iter().map(|band| clock.mean_time(band.mean)).collect(),
                greatest: bands.iter().map(|band| clock.time(band.greatest)).collect(),
            },
            holds_for: lost_at.map_or(plays_completed, |play| play.saturating_sub(1) as u64),
            simulates: (lost_at.is_some() || stop.is_none()).then_some(lost_at.is_none()),
            worst_error: prospect.worst_error().filter(|_| lost_at.is_none()).map(|ticks| clock.time(ticks)),
            fidelity: prospect.fidelity(),
            counterexample: loss.as_ref().map(|run| labels(arena, run)),
            least_error_run: histograms.errors.bars().next().map(extreme),
            greatest_error_run: histograms.errors.bars().next_back().map(extreme),
        };
        let exceeds_max_error =
            prospect.worst_error().zip(setup.bounds.max_error).is_some_and(|(worst, most)| worst > most);
        Self {
            end,
            result,
            depth: game.depth(),
            stop: stop.map(|stop| (stop, game.depth())),
            model_chooses: game.model_chooses(),
            scenario_is_cut: stop.is_none() && !arena.has_played_every_scenario(),
            exceeds_max_error,
            least_like: least_like(arena),
            observed: loss.and_then(|run| observed(arena, &run)),
        }
    }
}

fn least_like(arena: &Arena) -> Option<UnlikeAnswer> {
    let best_answers = arena.moves.iter().filter(|attack| attack.weight > 0.0).filter_map(|attack| {
        let answers = arena.answers[attack.answers.clone()].iter().filter(|answer| answer.matched);
        let best = answers.max_by(|a, b| a.earns.total_cmp(&b.earns))?;
        Some((best.earns / attack.weight, attack, best.reply?))
    });
    let (_, attack, reply) = best_answers.min_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(UnlikeAnswer::new(arena.label(attack), [attack.ticks, arena.model.reply(reply).time.low], arena.setup.clock))
}

fn observed(arena: &Arena, loss: &Run) -> Option<[String; 2]> {
    let (system, model) = match loss[..] {
        [] => (Machine::INITIAL, Machine::INITIAL),
        [.., last] => {
            let before = loss.len().checked_sub(2).map_or(Arena::START, |play| arena.answers[loss[play]].to);
            (arena.pair(arena.answers[last].to).system, arena.refused_answer(before, last)?)
        }
    };
    Some([arena.system.machine.observation(system), arena.model.machine.observation(model)].map(str::to_owned))
}

fn labels(arena: &Arena, run: &Run) -> Vec<String> {
    shortened(run.iter().map(|&answer| arena.label(arena.move_before(answer))).collect())
}

/// The labels of a run, as the report holds them.
pub fn shortened(labels: Vec<&str>) -> Vec<String> {
    let shortened = |label: &&str| match label.char_indices().nth(MOST_CHARACTERS_IN_RUN / labels.len()) {
        Some((end, _)) => format!("{}…", &label[..end]),
        None => (*label).to_owned(),
    };
    labels.iter().map(shortened).collect()
}
