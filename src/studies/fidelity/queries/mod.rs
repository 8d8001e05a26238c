//! What the page asks: each side as it was read, replays, hand play and exports.

mod cases;
mod choices;
mod export;
mod graph_text;
mod replay;
mod side_view;
mod state_view;
#[cfg(test)]
mod tests;
mod windows;

use std::cell::RefCell;
use std::rc::Rc;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::findings::IntervalEnd;
use super::game::{Attractor, Game, ProgressThrottle};
use super::log::LogResults;
use super::plan::FidelityStudy;
use super::setup::Setup;
use crate::data::{Context, Side};
use crate::problem::{Code, Problem};
use crate::studies::no_evidence;
use cases::{CaseLists, CaseReplay};
use choices::{CaseChoice, RunChoice};
use graph_text::GraphFormat;
use replay::Replay;
use side_view::SideView;

#[derive(Deserialize, JsonSchema)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Query {
    /// A side as it was read.
    Side { side: Side },
    /// The labels that a warning suggests hiding: an internal step, or else a log's unknown activities.
    Hideable,
    /// One run, step by step.
    Replay { end: IntervalEnd, run: RunChoice },
    /// The cases of a log that fit, and those that do not.
    Cases,
    /// One case of a log, event by event.
    Case { case: CaseChoice },
    /// An automaton or a net's states as a file.
    ExportAutomaton { side: Side, format: GraphFormat },
    /// The explored positions as a file.
    ExportGame { end: IntervalEnd, format: GraphFormat },
}

#[derive(Serialize, JsonSchema)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Answer {
    Side { side: SideView },
    Hideable { labels: Vec<String> },
    Replay { replay: Replay },
    Cases { cases: CaseLists },
    Case { replay: CaseReplay },
    ExportAutomaton { text: String },
    ExportGame { text: String },
}

pub enum Evidence {
    Game(GameEvidence),
    Log(Box<LogResults>),
}

/// A game's positions can take hundreds of megabytes, so they are kept only once somebody has asked about them.
pub struct GameEvidence {
    setup: Rc<Setup>,
    last: RefCell<Option<(IntervalEnd, Solved)>>,
}

type Solved = Rc<(Game, Attractor)>;

impl GameEvidence {
    pub fn new(setup: Rc<Setup>) -> Self {
        Self { setup, last: RefCell::default() }
    }

    fn game(&self, end: IntervalEnd, progress: &mut ProgressThrottle) -> Result<Solved, Problem> {
        let known = self.last.take().filter(|(known, _)| *known == end);
        let game = match known {
            Some((_, game)) => game,
            None => {
                let game = Game::play(&self.setup, end, progress)?;
                let attractor = Attractor::of(&game.arena);
                Rc::new((game, attractor))
            }
        };
        self.last.replace(Some((end, game.clone())));
        Ok(game)
    }
}

pub fn answer(
    study: &FidelityStudy,
    evidence: Option<&Evidence>,
    query: Query,
    cx: &mut Context,
) -> Result<Answer, Problem> {
    Ok(match (query, evidence) {
        (Query::Side { side }, _) => Answer::Side { side: SideView::of(study.side(side), cx)? },
        (_, None) => return Err(no_evidence()),
        (Query::Replay { end, run }, Some(Evidence::Game(evidence))) => {
            let progress = &mut ProgressThrottle::new(cx);
            let (game, attractor) = &*evidence.game(end, progress)?;
            Answer::Replay { replay: replay::replay(game, attractor, &run, progress)? }
        }
        (Query::ExportAutomaton { side, format }, Some(Evidence::Game(GameEvidence { setup, .. }))) => {
            Answer::ExportAutomaton { text: export::automaton(setup.program(side), setup.clock, format)?.write(format) }
        }
        (Query::ExportGame { end, format }, Some(Evidence::Game(evidence))) => {
            let (game, _) = &*evidence.game(end, &mut ProgressThrottle::new(cx))?;
            Answer::ExportGame { text: export::game(game)?.write(format) }
        }
        (Query::Hideable, Some(Evidence::Game(evidence))) => {
            Answer::Hideable { labels: evidence.setup.likely_hidden().into_iter().map(str::to_owned).collect() }
        }
        (Query::Hideable, Some(Evidence::Log(results))) => {
            let labels =
                results.likely_hidden().map_or_else(|| results.setup.unknown_activities(), |label| vec![label]);
            Answer::Hideable { labels: labels.into_iter().map(str::to_owned).collect() }
        }
        (Query::Cases, Some(Evidence::Log(results))) => Answer::Cases { cases: cases::lists(results) },
        (Query::Case { case }, Some(Evidence::Log(results))) => Answer::Case { replay: cases::replay(results, &case)? },
        _ => return Err(Problem::error(Code::NoAnswer, "A log has cases, and an automaton or a net has runs.")),
    })
}
