//! The `fidelity` study: whether a model can answer every move of the system, and how far its timing strays.
//!
//! A side is read by `parse`, compiled into a `Program` and unfolded by a `Machine`. The `game` is played on two of
//! those. A system that is an event log is replayed by `log`.

mod alphabet;
mod clock;
mod expression;
pub mod findings;
mod follower;
#[cfg(test)]
mod fuzz;
mod game;
mod limits;
mod log;
mod machine;
mod observations;
mod parse;
mod plan;
mod played;
mod program;
mod propose;
mod queries;
mod scenarios;
mod setup;
mod verdict;

use std::rc::Rc;

use findings::{FidelityFindings, IntervalEnd, IntervalGames};
use game::{Game, ProgressThrottle, Relations};
use limits::Halt;
use log::{LogResults, LogSetup};
pub use plan::FidelityStudy;
use plan::{Automaton, LogSource};
use played::Played;
use queries::{Answer, Evidence, GameEvidence, Query};
use setup::Setup;

use super::{Outcome, Study};
use crate::Verdict;
use crate::data::{Context, File};
use crate::problem::{Code, Problem};

const MOST_MISFITS_LISTED: usize = 10_000;

impl Study for FidelityStudy {
    const KIND: &'static str = "fidelity";
    type Findings = FidelityFindings;
    type Evidence = Evidence;
    type Query = Query;
    type Answer = Answer;

    fn evaluate(&self, cx: &mut Context) -> Result<Outcome<Self>, Problem> {
        match &self.system {
            Automaton::Log(source) => self.replay_log(source, cx),
            Automaton::File { .. } | Automaton::Written { .. } => self.play_game(cx),
        }
    }

    fn answer(&self, evidence: Option<&Evidence>, query: Query, cx: &mut Context) -> Result<Answer, Problem> {
        queries::answer(self, evidence, query, cx)
    }

    fn recognizes(file: &File) -> bool {
        parse::holds(file).is_some()
    }
}

impl FidelityStudy {
    fn play_game(&self, cx: &mut Context) -> Result<Outcome<Self>, Problem> {
        let setup = Rc::new(Setup::new(self, cx)?);
        let mut play = |end| {
            let progress = &mut ProgressThrottle::new(cx);
            Game::play(&setup, end, progress).map(|game| Played::of(&game, end, progress))
        };
        let (mut played, mut bounds) = (play(IntervalEnd::Lower)?, None);
        if setup.has_intervals() {
            let other = play(IntervalEnd::Upper)?;
            let (lower, upper) = (played.result.clone(), other.result.clone());
            played = played.worse(other, self);
            bounds = Some(IntervalGames { lower, upper, worse: played.end });
        }

        let Relations { simulation, bisimulation } = Relations::of(&setup);
        played.warnings(self, &setup, simulation).into_iter().for_each(|warning| cx.report(warning));
        let verdict = played.verdict(self);
        Ok(Outcome {
            verdict,
            score: played.result.fidelity.filter(|_| verdict != Verdict::Undecided),
            summary: played.summary(self, &setup, simulation),
            findings: FidelityFindings {
                cheats: cheats(&setup, &played, cx),
                simulates_forever: simulation.holds(),
                bisimilar: bisimulation.holds(),
                bounds,
                plays: setup.plays,
                plays_needed: played.plays_needed(self, &setup, simulation),
                times_compared: setup.times_compared,
                cases: None,
                cases_matched: None,
                misfits: None,
                game: played.result,
            },
            evidence: Evidence::Game(GameEvidence::new(setup)),
        })
    }

    fn replay_log(&self, source: &LogSource, cx: &mut Context) -> Result<Outcome<Self>, Problem> {
        let setup = LogSetup::new(self, source, cx)?;
        let (results, played) = LogResults::replay(setup, &mut ProgressThrottle::new(cx))?;
        log::warnings(&results, &played, self).into_iter().for_each(|warning| cx.report(warning));
        let (setup, verdict) = (&results.setup, played.verdict(self));
        let misfits = results.misfits().take(MOST_MISFITS_LISTED).filter_map(|(case, _)| results.misfit(case));
        Ok(Outcome {
            verdict,
            score: played.result.fidelity.filter(|_| verdict != Verdict::Undecided),
            summary: log::summary(&results, &played, self, &source.time_unit),
            findings: FidelityFindings {
                cheats: played.result.counterexample.is_none().then_some(0),
                simulates_forever: played.result.simulates,
                bisimilar: None,
                bounds: None,
                plays: setup.plays,
                plays_needed: Some(setup.longest).filter(|&longest| longest > setup.plays),
                times_compared: setup.times_compared,
                cases: Some(setup.log.case_count() as u64),
                cases_matched: Some(results.cases.iter().filter(|case| case.fits()).count() as u64),
                misfits: Some(misfits.collect()),
                game: played.result,
            },
            evidence: Evidence::Log(Box::new(results)),
        })
    }
}

fn cheats(setup: &Rc<Setup>, played: &Played, cx: &mut Context) -> Option<u64> {
    if played.result.counterexample.is_none() {
        return Some(0);
    }
    let cause = match game::cheats(setup, played.depth, &mut ProgressThrottle::new(cx)) {
        Ok(cheats) => return Some(cheats),
        Err(Halt::Limit(limit)) => format!("That game passes {limit}. Try fewer plays."),
        Err(Halt::Fault(problem)) => problem.message,
    };
    let message = format!("The wrong labels that the model needs were not counted. {cause}");
    cx.report(Problem::warning(Code::NotComputed, message).under("plays"));
    None
}
