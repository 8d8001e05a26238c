//! Replays every case of a log, and sums the cases up as a game's figures. Each case is one run.

use super::replay::Replayer;
use super::setup::LogSetup;
use crate::Problem;
use crate::studies::fidelity::findings::{Bars, ErrorByPlay, ExtremeRun, GameResult, IntervalEnd, Misfit};
use crate::studies::fidelity::game::{ProgressThrottle, Stop, likeness};
use crate::studies::fidelity::limits::Halt;
use crate::studies::fidelity::played::{Played, UnlikeAnswer, shortened};
use crate::studies::fidelity::setup::USUALLY_HIDDEN;

pub struct LogResults {
    pub setup: LogSetup,
    /// In the log's order. Fewer than it has, if the replay was stopped.
    pub cases: Vec<CaseResult>,
    /// Whether every case fits without one of its gaps meeting a time of the model, though both sides have times.
    pub met_no_time: bool,
}

#[derive(Clone, Copy)]
pub struct CaseResult {
    /// Those that were played.
    pub events: u32,
    pub matched: u32,
    /// Whether the model can be in a final marking after the matched events, or has none.
    pub may_end: bool,
    /// In ticks: the error after the last matched event, and the largest absolute one.
    error: i64,
    pub worst: i64,
}

impl CaseResult {
    pub fn fits(&self) -> bool {
        self.matched == self.events
    }

    pub fn length(&self) -> i64 {
        self.events.into()
    }

    pub fn plays_matched(&self) -> i64 {
        self.matched.into()
    }

    pub fn lag(&self) -> i64 {
        (self.events - self.matched).into()
    }

    pub fn final_error(&self) -> i64 {
        self.error
    }
}

/// Each value that cases have, in order, with the number of those cases.
pub fn counted(cases: &[CaseResult], value: fn(&CaseResult) -> i64) -> Vec<(i64, usize)> {
    let mut values = Vec::from_iter(cases.iter().map(value));
    values.sort_unstable();
    values.chunk_by(|a, b| a == b).map(|alike| (alike[0], alike.len())).collect()
}

/// Sums over the cases so far.
#[derive(Default)]
struct Totals {
    earnings: f64,
    weight: f64,
    events: u64,
    lost: u64,
    /// For each play: the least error, the greatest, their sum and how many cases match that far.
    errors: Vec<(i64, i64, f64, f64)>,
    has_met_a_time: bool,
    /// The least likeness of a move that has weight, with its label and the two sides' ticks.
    least_like: Option<(f64, u32, [i64; 2])>,
}

impl LogResults {
    // An engine optimizes the function that holds a long loop, and this one's caller is very large.
    #[inline(never)]
    pub fn replay(mut setup: LogSetup, progress: &mut ProgressThrottle) -> Result<(Self, Played), Problem> {
        let (mut replayer, mut totals) = (Replayer::new(&setup), Totals::default());
        let (mut cases, mut stop) = (Vec::with_capacity(setup.log.case_count()), None);
        while cases.len() < setup.log.case_count() && stop.is_none() {
            if let Some(most) = setup.bounds.max_lost.filter(|&most| totals.lost > most) {
                stop = Some(Stop::MaxLost(most));
            } else if let Some(most) = setup.bounds.max_positions.filter(|&most| totals.events >= most) {
                stop = Some(Stop::MaxPositions(most));
            } else {
                match replay_case(&setup, cases.len(), &mut replayer, &mut totals) {
                    Ok(case) => cases.push(case),
                    Err(Halt::Limit(limit)) => stop = Some(Stop::Limit(limit)),
                    Err(Halt::Fault(problem)) => return Err(problem),
                }
                progress.tell(
                    "Replaying the log",
                    replayer.moves.len(),
                    cases.len() as f64 / setup.log.case_count() as f64,
                );
            }
        }

        let model_chooses = replayer.has_chosen;
        let met_no_time = setup.times_compared && !totals.has_met_a_time && totals.lost == 0 && stop.is_none();
        setup.times_compared &= !met_no_time;
        let results = Self { setup, cases, met_no_time };
        let result = results.figures(&totals, stop.is_none());
        let Self { setup, cases, .. } = &results;
        let played = Played {
            end: IntervalEnd::Lower,
            result,
            depth: totals.events as usize,
            stop: stop.map(|stop| (stop, cases.len())),
            model_chooses,
            scenario_is_cut: false,
            exceeds_max_error: setup.bounds.max_error.is_some_and(|most| cases.iter().any(|case| case.worst > most)),
            least_like: totals
                .least_like
                .map(|(_, label, ticks)| UnlikeAnswer::new(setup.alphabet.name(label), ticks, setup.clock)),
            observed: None,
        };
        Ok((results, played))
    }

    /// The cases that do not fit, with their indexes.
    pub fn misfits(&self) -> impl Iterator<Item = (usize, &CaseResult)> {
        self.cases.iter().enumerate().filter(|(_, case)| !case.fits())
    }

    pub fn is_out_of_time(&self, case: &CaseResult) -> bool {
        case.fits() && self.setup.bounds.max_error.is_some_and(|most| case.worst > most)
    }

    /// How many cases fit in their order, with a timing error beyond the limit.
    pub fn out_of_time(&self) -> usize {
        self.cases.iter().filter(|case| self.is_out_of_time(case)).count()
    }

    /// A label of the model that may be why cases do not fit, since it looks internal and is never logged.
    pub fn likely_hidden(&self) -> Option<&str> {
        self.misfits().next()?;
        self.setup.unlogged_labels().into_iter().find(|label| USUALLY_HIDDEN.contains(label))
    }

    pub fn misfit(&self, case: usize) -> Option<Misfit> {
        let LogSetup { log, alphabet, .. } = &self.setup;
        let logged = self.setup.moves(case).nth(self.cases[case].matched as usize)?;
        let label = alphabet.name(logged.label).to_owned();
        Some(Misfit { case: log.case_name(case).into_owned(), label, line: log.line(logged.event) })
    }

    fn labels(&self, case: usize, events: u32) -> Vec<String> {
        let moves = self.setup.moves(case).take(events as usize);
        shortened(moves.map(|logged| self.setup.alphabet.name(logged.label)).collect())
    }

    fn figures(&self, totals: &Totals, is_whole: bool) -> GameResult {
        let Self { setup, cases, .. } = self;
        let (clock, runs) = (setup.clock, cases.len() as f64);
        let bars = |value, write: &dyn Fn(i64) -> f64| -> Bars {
            counted(cases, value).into_iter().map(|(value, cases)| (write(value), cases as f64)).collect()
        };
        let plays = |plays| plays as f64;
        let extreme = |(index, case): (usize, &CaseResult)| ExtremeRun {
            error: clock.time(case.error),
            labels: self.labels(index, case.matched),
        };
        let soonest = self.misfits().min_by_key(|(_, case)| case.matched);
        let plays_completed = if setup.longest > setup.depth() { setup.depth() } else { setup.plays };
        GameResult {
            plays_completed,
            positions: totals.events + 1,
            runs: Some(runs),
            runs_log10: libm::log10(runs.max(1.0)),
            lost_runs: Some(totals.lost as f64),
            lengths: bars(CaseResult::length, &plays),
            matched: bars(CaseResult::plays_matched, &plays),
            lags: Some(bars(CaseResult::lag, &plays)),
            errors: bars(CaseResult::final_error, &|ticks| clock.time(ticks)),
            error_by_play: ErrorByPlay {
                least: totals.errors.iter().map(|&(least, ..)| clock.time(least)).collect(),
                mean: totals.errors.iter().map(|&(.., sum, cases)| clock.mean_time(sum / cases)).collect(),
                greatest: totals.errors.iter().map(|&(_, greatest, ..)| clock.time(greatest)).collect(),
            },
            holds_for: soonest.map_or(plays_completed, |(_, case)| case.matched.into()),
            simulates: (soonest.is_some() || is_whole && setup.longest <= setup.depth()).then_some(soonest.is_none()),
            worst_error: soonest.is_none().then(|| clock.time(cases.iter().map(|case| case.worst).max().unwrap_or(0))),
            fidelity: (totals.weight > 0.0).then(|| (totals.earnings / totals.weight).min(1.0)),
            counterexample: soonest.map(|(index, case)| self.labels(index, case.matched + 1)),
            least_error_run: cases.iter().enumerate().min_by_key(|(_, case)| case.error).map(extreme),
            greatest_error_run: cases.iter().enumerate().min_by_key(|(_, case)| -case.error).map(extreme),
        }
    }
}

/// Kept out of line, since a browser swaps in optimized wasm only at a call.
#[inline(never)]
fn replay_case(
    setup: &LogSetup,
    case: usize,
    replayer: &mut Replayer,
    totals: &mut Totals,
) -> Result<CaseResult, Halt> {
    let (matched, set) = replayer.follow(case)?;
    let may_end = !setup.model.has_final_markings() || replayer.follower.exits(set)?.may_end;
    let earned = setup.times_compared.then(|| replayer.find_best_way(matched)).transpose()?;
    let weight = |events: usize| replayer.moves[..events].iter().map(|it| setup.alphabet.weight(it.label)).sum::<f64>();

    let events = replayer.moves.len();
    totals.earnings += earned.as_ref().map_or_else(|| weight(matched), |earned| earned.earnings);
    totals.weight += weight(events);
    totals.events += events as u64;
    totals.lost += u64::from(matched < events);
    if totals.errors.len() < matched {
        totals.errors.resize(matched, (i64::MAX, i64::MIN, 0.0, 0.0));
    }
    let mut error = 0;
    for (play, (least, greatest, sum, cases)) in totals.errors[..matched].iter_mut().enumerate() {
        error = replayer.way.get(play).map_or(0, |&(_, error)| error);
        (*least, *greatest, *sum, *cases) =
            (error.min(*least), error.max(*greatest), *sum + error as f64, *cases + 1.0);
    }
    replayer.timed_moves().for_each(|(label, gap, taken)| {
        totals.has_met_a_time = true;
        let likeness = likeness(gap, taken);
        if likeness < totals.least_like.map_or(1.0, |least| least.0) && setup.alphabet.weight(label) > 0.0 {
            totals.least_like = Some((likeness, label, [gap, taken]));
        }
    });
    let worst = earned.map_or(0, |earned| earned.worst);
    Ok(CaseResult { events: events as u32, matched: matched as u32, may_end, error, worst })
}
