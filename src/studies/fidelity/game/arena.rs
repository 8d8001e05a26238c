//! Pairs of states and the moves between them. Each is worked out once, however many plays pass through it.

use std::ops::Range;
use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::responder::Responder;
use crate::studies::fidelity::limits::{self, Halt};
use crate::studies::fidelity::machine::{Machine, Step};
use crate::studies::fidelity::plan::IntervalEnd;
use crate::studies::fidelity::scenarios::Scenarios;
use crate::studies::fidelity::setup::Setup;

/// Which game is played.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rules {
    /// The fidelity game.
    Timed(IntervalEnd),
    /// The model may answer with any label, at a cost of 1 for a wrong one.
    Cheating,
    /// Only labels count, and no scenario holds the system back.
    Simulation,
    /// As `Simulation`, and the system must answer the model's moves too.
    Bisimulation,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Pair {
    pub system: u32,
    scenario: u32,
    /// `None` once the model has lost, and the system goes on alone.
    pub model: Option<u32>,
}

/// Where a pair's moves and their answers lie. Both are empty until it is opened.
#[derive(Clone, Default)]
pub struct Span {
    pub moves: Range<usize>,
    pub answers: Range<usize>,
    pub open: bool,
    pub alone: bool,
}

pub struct Move {
    pub rule: u32,
    pub weight: f64,
    /// Never empty: a move that the model cannot match has the one answer of giving up.
    pub answers: Range<usize>,
}

pub struct Answer {
    /// The pair that it leads to.
    pub to: u32,
    pub matched: bool,
    /// The model's ticks less the system's; or, when cheating, the cost.
    pub gap: i64,
    pub earns: f64,
    /// `None` if the model stays where it is.
    pub reply: Option<u32>,
}

pub struct Arena {
    pub setup: Rc<Setup>,
    pub system: Responder,
    pub model: Responder,
    pub rules: Rules,
    pairs: IndexSet<Pair, FxBuildHasher>,
    pub spans: Vec<Span>,
    pub moves: Vec<Move>,
    pub answers: Vec<Answer>,
    /// Steps of the system looked at, of which scenarios may allow few.
    work: usize,
    targets: Vec<u32>,
}

impl Arena {
    pub const START: u32 = 0;

    pub fn new(setup: &Rc<Setup>, rules: Rules) -> Self {
        let end = if let Rules::Timed(end) = rules { end } else { IntervalEnd::Lower };
        let start = Pair { system: Machine::INITIAL, scenario: Scenarios::START, model: Some(Machine::INITIAL) };
        Self {
            setup: setup.clone(),
            system: Responder::new(&setup.system, end),
            model: Responder::new(&setup.model, end),
            rules,
            pairs: IndexSet::from_iter([start]),
            spans: vec![Span::default()],
            moves: Vec::new(),
            answers: Vec::new(),
            work: 0,
            targets: Vec::new(),
        }
    }

    /// Starts another game, and keeps what has been learned of the two automata.
    pub fn restart(&mut self, rules: Rules) {
        self.rules = rules;
        self.pairs.truncate(1);
        self.spans = vec![Span::default()];
        self.moves.clear();
        self.answers.clear();
        self.work = 0;
    }

    pub fn pair(&self, pair: u32) -> Pair {
        self.pairs[pair as usize]
    }

    #[inline]
    pub fn span(&self, pair: u32) -> &Span {
        &self.spans[pair as usize]
    }

    #[inline]
    pub fn moves_of(&self, pair: u32) -> &[Move] {
        &self.moves[self.span(pair).moves.clone()]
    }

    #[inline]
    pub fn answers_of(&self, pair: u32) -> &[Answer] {
        &self.answers[self.span(pair).answers.clone()]
    }

    /// The move that an answer is given to.
    pub fn move_before(&self, answer: usize) -> &Move {
        &self.moves[self.moves.partition_point(|attack| attack.answers.end <= answer)]
    }

    pub fn label(&self, attack: &Move) -> &str {
        self.setup.alphabet.name(self.system.machine.rule(attack.rule).label)
    }

    /// Works out a pair's moves and answers, unless that has been done.
    #[inline]
    pub fn open(&mut self, pair: u32) -> Result<(), Halt> {
        if self.span(pair).open { Ok(()) } else { self.expand(pair) }
    }

    fn expand(&mut self, index: u32) -> Result<(), Halt> {
        let pair = self.pair(index);
        let (first_move, first_answer) = (self.moves.len(), self.answers.len());
        let steps = self.system.machine.steps(pair.system)?;
        self.work += steps.len();
        limits::OPERATIONS.check(self.work)?;
        for step in steps {
            let step = self.system.machine.step(step);
            let scenario = match (&self.setup.scenarios, self.rules) {
                (Some(scenarios), Rules::Timed(_) | Rules::Cheating) => {
                    scenarios.after(pair.scenario, self.system.machine.rule(step.rule))
                }
                _ => Some(pair.scenario),
            };
            if let Some(scenario) = scenario {
                self.add_move(step, Pair { system: step.to, scenario, ..pair })?;
            }
        }
        if let (Rules::Bisimulation, Some(model)) = (self.rules, pair.model) {
            for step in self.model.machine.steps(model)? {
                self.add_reversed_move(self.model.machine.step(step), pair)?;
            }
        }
        let span = &mut self.spans[index as usize];
        (span.moves, span.answers) = (first_move..self.moves.len(), first_answer..self.answers.len());
        span.open = true;
        Ok(())
    }

    /// `moved` is the pair after the system's step and before the answer.
    fn add_move(&mut self, step: Step, moved: Pair) -> Result<(), Halt> {
        let first = self.answers.len();
        let rule = self.system.machine.rule(step.rule);
        let (label, hidden, ticks) = (rule.label, rule.hidden, self.system.ticks(step.rule));
        let weight = self.setup.alphabet.weight(label);
        let to = |model| Pair { model: Some(model), ..moved };
        match (moved.model, self.rules) {
            (None, _) => {}
            (Some(model), Rules::Bisimulation) => {
                weak_targets(&mut self.model, model, (!hidden).then_some(label), &mut self.targets)?;
                (0..self.targets.len()).try_for_each(|index| self.add_answer(to(self.targets[index]), 0, 0.0, None))?;
            }
            (Some(_), Rules::Cheating) if hidden => self.add_answer(moved, 0, 0.0, None)?,
            (Some(model), Rules::Cheating) => {
                for index in self.model.reach(model)?.replies {
                    let reply = self.model.reply(index);
                    self.add_answer(to(reply.to), (reply.label != label).into(), 0.0, Some(index))?;
                }
                if self.answers.len() == first {
                    self.add_answer(moved, 1, 0.0, None)?;
                }
            }
            (Some(_), _) if hidden => self.add_answer(moved, -ticks, 0.0, None)?,
            (Some(model), _) => {
                for index in self.model.replies_to(model, label)? {
                    let reply = self.model.reply(index);
                    let earns = weight * likeness(ticks, reply.ticks);
                    self.add_answer(to(reply.to), reply.ticks - ticks, earns, Some(index))?;
                }
            }
        }
        self.close_move(step.rule, weight, first, moved)
    }

    /// A move of the model, which the system answers.
    fn add_reversed_move(&mut self, step: Step, pair: Pair) -> Result<(), Halt> {
        let first = self.answers.len();
        let rule = self.model.machine.rule(step.rule);
        weak_targets(&mut self.system, pair.system, (!rule.hidden).then_some(rule.label), &mut self.targets)?;
        for index in 0..self.targets.len() {
            self.add_answer(Pair { system: self.targets[index], model: Some(step.to), ..pair }, 0, 0.0, None)?;
        }
        self.close_move(step.rule, 0.0, first, pair)
    }

    fn close_move(&mut self, rule: u32, weight: f64, first_answer: usize, moved: Pair) -> Result<(), Halt> {
        if self.answers.len() == first_answer {
            self.add_answer(Pair { model: None, ..moved }, 0, 0.0, None)?;
        }
        self.moves.push(Move { rule, weight, answers: first_answer..self.answers.len() });
        Ok(())
    }

    fn add_answer(&mut self, pair: Pair, gap: i64, earns: f64, reply: Option<u32>) -> Result<(), Halt> {
        limits::PAIRS.check(self.pairs.len())?;
        limits::ANSWERS.check(self.answers.len() + 1)?;
        let (to, is_new) = self.pairs.insert_full(pair);
        if is_new {
            self.spans.push(Span { alone: pair.model.is_none(), ..Span::default() });
        }
        self.answers.push(Answer { to: to as u32, matched: pair.model.is_some(), gap, earns, reply });
        Ok(())
    }
}

/// The shorter time over the longer.
fn likeness(a: i64, b: i64) -> f64 {
    if a == b { 1.0 } else { a.min(b) as f64 / a.max(b) as f64 }
}

/// Where an answer may end in weak bisimulation: after the label, if there is one, with hidden steps on either side.
fn weak_targets(responder: &mut Responder, state: u32, label: Option<u32>, targets: &mut Vec<u32>) -> Result<(), Halt> {
    targets.clear();
    let Some(label) = label else { return responder.settle(state, targets) };
    responder.replies_to(state, label)?.try_for_each(|reply| responder.settle(responder.reply(reply).to, targets))?;
    targets.sort_unstable();
    targets.dedup();
    Ok(())
}
