//! Pairs of states and the moves between them. Each is worked out once, however many plays pass through it.

use std::ops::Range;
use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::responder::{Reply, Responder, Times};
use crate::studies::fidelity::clock::Window;
use crate::studies::fidelity::findings::IntervalEnd;
use crate::studies::fidelity::limits::{self, Halt, within};
use crate::studies::fidelity::machine::{Machine, Step};
use crate::studies::fidelity::program::Rule;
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
pub struct StatePair {
    pub system: u32,
    scenario: u32,
    /// `None` once the model has lost, and the system goes on alone.
    pub model: Option<u32>,
}

impl StatePair {
    fn with_model(self, model: u32) -> Self {
        Self { model: Some(model), ..self }
    }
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
    pub ticks: i64,
    pub weight: f64,
    /// Never empty: a move that the model cannot match has the one answer of giving up.
    pub answers: Range<usize>,
}

pub struct Answer {
    /// The pair that it leads to.
    pub to: u32,
    pub matched: bool,
    /// The model's ticks less the system's, times the label's timing weight; or, when cheating, the cost.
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
    /// Whether the initial states show different observations, so that the model has lost before the first move.
    pub starts_differ: bool,
    pairs: IndexSet<StatePair, FxBuildHasher>,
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
        let start = StatePair { system: Machine::INITIAL, scenario: Scenarios::START, model: Some(Machine::INITIAL) };
        let [system, model] = [&setup.system, &setup.model].map(|program| Responder::new(program, Times::End(end)));
        Self {
            setup: setup.clone(),
            starts_differ: system.machine.observation(Machine::INITIAL) != model.machine.observation(Machine::INITIAL),
            system,
            model,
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

    pub fn pair(&self, pair: u32) -> StatePair {
        self.pairs[pair as usize]
    }

    #[inline(always)]
    pub fn span(&self, pair: u32) -> &Span {
        &self.spans[pair as usize]
    }

    #[inline(always)]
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

    /// Whether no run was stopped within a scenario. The system's hidden steps use up plays on the way.
    pub fn has_played_every_scenario(&self) -> bool {
        let mut unplayed = self.pairs.iter().zip(&self.spans).filter(|(_, span)| !span.open);
        self.setup
            .scenarios
            .as_ref()
            .is_none_or(|scenarios| !unplayed.any(|(pair, _)| scenarios.goes_on(pair.scenario)))
    }

    /// Where the model would have gone for an unanswered move out of a pair, had that state shown what the system's does.
    pub fn refused_answer(&self, pair: u32, unanswered: usize) -> Option<u32> {
        let (model, rule) = (self.pair(pair).model?, self.system.machine.rule(self.move_before(unanswered).rule));
        let reply = self.model.known_replies(model).find(|reply| reply.label == rule.label);
        if rule.hidden { Some(model) } else { reply.map(|reply| reply.to) }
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
        within(&limits::OPERATIONS, self.work)?;
        for step in steps {
            let step = self.system.machine.step(step);
            let scenario = match (&self.setup.scenarios, self.rules) {
                (Some(scenarios), Rules::Timed(_) | Rules::Cheating) => {
                    scenarios.after(pair.scenario, self.system.machine.rule(step.rule))
                }
                _ => Some(pair.scenario),
            };
            if let Some(scenario) = scenario {
                self.add_move(step, StatePair { system: step.to, scenario, ..pair })?;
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

    /// Whether two states show the same, where accepting states or outputs are compared.
    #[inline(always)]
    fn agree(&self, system: u32, model: u32) -> bool {
        self.setup.system.observations.is_empty()
            || self.system.machine.observation(system) == self.model.machine.observation(model)
    }

    /// `moved` is the pair after the system's step and before the answer.
    fn add_move(&mut self, step: Step, moved: StatePair) -> Result<(), Halt> {
        let first = self.answers.len();
        let Rule { label, hidden } = self.system.machine.rule(step.rule);
        let weight = if hidden { 0.0 } else { self.setup.alphabet.weight(label) };
        let attack = Move { rule: step.rule, ticks: self.system.time(step).low, weight, answers: first..first };
        match (moved.model, self.rules) {
            (None, _) => {}
            (Some(model), Rules::Cheating) => self.add_cheating_answers(&attack, model, moved)?,
            (Some(_), _) if self.starts_differ => {}
            (Some(model), Rules::Bisimulation) => {
                weak_targets(&mut self.model, model, (!hidden).then_some(label), &mut self.targets)?;
                for index in 0..self.targets.len() {
                    self.add_if_agreed(moved.with_model(self.targets[index]), 0, 0.0, None)?;
                }
            }
            (Some(model), Rules::Timed(_) | Rules::Simulation) => self.add_answers(&attack, model, moved)?,
        }
        self.close_move(attack, moved)
    }

    fn add_answers(&mut self, attack: &Move, model: u32, moved: StatePair) -> Result<(), Halt> {
        let Rule { label, hidden } = self.system.machine.rule(attack.rule);
        let factor = self.setup.alphabet.timing_weight(label);
        if !hidden {
            for index in self.model.replies_to(model, label)? {
                let Reply { to, time: Window { low: ticks, .. }, .. } = self.model.reply(index);
                let earns = attack.weight * likeness(attack.ticks, ticks);
                self.add_if_agreed(moved.with_model(to), factor.times(ticks - attack.ticks), earns, Some(index))?;
            }
        } else if self.agree(moved.system, model) {
            self.add_answer(moved, factor.times(-attack.ticks), 0.0, None)?;
        } else {
            // A hidden step that changes what is observed must be followed by the model's own.
            for path in self.model.reach(model)?.paths {
                let (to, time) = self.model.end_of(path);
                self.add_if_agreed(moved.with_model(to), factor.times(time.low - attack.ticks), 0.0, None)?;
            }
        }
        Ok(())
    }

    fn add_cheating_answers(&mut self, attack: &Move, model: u32, moved: StatePair) -> Result<(), Halt> {
        let Rule { label, hidden } = self.system.machine.rule(attack.rule);
        if hidden {
            let has_followed = self.agree(moved.system, model);
            self.add_answer(moved, (!has_followed).into(), 0.0, None)?;
            for path in if has_followed { 0..0 } else { self.model.reach(model)?.paths } {
                self.add_if_agreed(moved.with_model(self.model.end_of(path).0), 0, 0.0, None)?;
            }
            return Ok(());
        }
        let replies = self.model.reach(model)?.replies;
        if replies.is_empty() {
            self.add_answer(moved, 1, 0.0, None)?;
        }
        for index in replies {
            let reply = self.model.reply(index);
            let is_wrong = reply.label != label || !self.agree(moved.system, reply.to);
            self.add_answer(moved.with_model(reply.to), is_wrong.into(), 0.0, Some(index))?;
        }
        Ok(())
    }

    /// A move of the model, which the system answers.
    fn add_reversed_move(&mut self, step: Step, pair: StatePair) -> Result<(), Halt> {
        let first = self.answers.len();
        let rule = self.model.machine.rule(step.rule);
        weak_targets(&mut self.system, pair.system, (!rule.hidden).then_some(rule.label), &mut self.targets)?;
        for index in 0..self.targets.len() {
            self.add_if_agreed(StatePair { system: self.targets[index], ..pair.with_model(step.to) }, 0, 0.0, None)?;
        }
        self.close_move(Move { rule: step.rule, ticks: 0, weight: 0.0, answers: first..first }, pair)
    }

    /// Keeps a move with the answers that were added since it was made.
    fn close_move(&mut self, mut attack: Move, moved: StatePair) -> Result<(), Halt> {
        if self.answers.len() == attack.answers.start {
            self.add_answer(StatePair { model: None, ..moved }, 0, 0.0, None)?;
        }
        attack.answers.end = self.answers.len();
        self.moves.push(attack);
        Ok(())
    }

    #[inline(always)]
    fn add_if_agreed(&mut self, pair: StatePair, gap: i64, earns: f64, reply: Option<u32>) -> Result<(), Halt> {
        let agrees = pair.model.is_some_and(|model| self.agree(pair.system, model));
        if agrees { self.add_answer(pair, gap, earns, reply) } else { Ok(()) }
    }

    fn add_answer(&mut self, pair: StatePair, gap: i64, earns: f64, reply: Option<u32>) -> Result<(), Halt> {
        within(&limits::PAIRS, self.pairs.len())?;
        within(&limits::ANSWERS, self.answers.len() + 1)?;
        let (to, is_new) = self.pairs.insert_full(pair);
        if is_new {
            self.spans.push(Span { alone: pair.model.is_none(), ..Span::default() });
        }
        self.answers.push(Answer { to: to as u32, matched: pair.model.is_some(), gap, earns, reply });
        Ok(())
    }
}

/// The shorter time over the longer.
#[inline]
pub fn likeness(a: i64, b: i64) -> f64 {
    if a == b { 1.0 } else { a.min(b) as f64 / a.max(b) as f64 }
}

/// Where an answer may end in weak bisimulation: after the label, if there is one, with hidden steps on either side.
fn weak_targets(responder: &mut Responder, state: u32, label: Option<u32>, targets: &mut Vec<u32>) -> Result<(), Halt> {
    targets.clear();
    let Some(label) = label else { return responder.add_closure(state, targets) };
    responder
        .replies_to(state, label)?
        .try_for_each(|reply| responder.add_closure(responder.reply(reply).to, targets))?;
    targets.sort_unstable();
    targets.dedup();
    Ok(())
}
