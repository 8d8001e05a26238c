//! The ways in which an automaton can answer a label, hidden steps included.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::studies::fidelity::limits::{self, Halt};
use crate::studies::fidelity::machine::Machine;
use crate::studies::fidelity::plan::IntervalEnd;
use crate::studies::fidelity::program::Program;

pub struct Responder {
    pub machine: Machine,
    end: IntervalEnd,
    has_hidden: bool,
    known: Vec<Option<Reach>>,
    drifts: Vec<Drift>,
    replies: Vec<Reply>,
    /// Steps looked at, which hidden loops can make many more than the replies kept.
    work: usize,
    found: Vec<Reply>,
}

/// What can be done from one state.
#[derive(Clone)]
pub struct Reach {
    /// The state itself, and then each that hidden steps lead to.
    pub drifts: Range<u32>,
    /// Sorted by label.
    pub replies: Range<u32>,
}

/// A state reached by hidden steps alone, by the quickest way.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Drift {
    ticks: i64,
    state: u32,
    /// The drift before, and the rule from there.
    via: Option<(u32, u32)>,
}

/// Hidden steps, if any, and then a visible one.
#[derive(Clone, Copy)]
pub struct Reply {
    pub label: u32,
    pub ticks: i64,
    pub to: u32,
    drift: u32,
    rule: u32,
}

impl Responder {
    pub fn new(program: &Rc<Program>, end: IntervalEnd) -> Self {
        Self {
            machine: Machine::new(program.clone()),
            end,
            has_hidden: program.rules.iter().any(|rule| rule.hidden),
            known: Vec::new(),
            drifts: Vec::new(),
            replies: Vec::new(),
            work: 0,
            found: Vec::new(),
        }
    }

    pub fn ticks(&self, rule: u32) -> i64 {
        self.machine.rule(rule).ticks[self.end as usize]
    }

    pub fn reply(&self, index: u32) -> Reply {
        self.replies[index as usize]
    }

    /// The rules that a reply takes, in order.
    pub fn rules_of(&self, reply: Reply) -> Vec<u32> {
        let way = std::iter::successors(Some((reply.drift, reply.rule)), |&(drift, _)| self.drifts[drift as usize].via);
        let mut rules: Vec<u32> = way.map(|(_, rule)| rule).collect();
        rules.reverse();
        rules
    }

    /// The replies from a state that have this label.
    pub fn replies_to(&mut self, state: u32, label: u32) -> Result<Range<u32>, Halt> {
        let Range { start, end } = self.reach(state)?.replies;
        let all = &self.replies[start as usize..end as usize];
        let before = |label: u32| start + all.partition_point(|reply| reply.label < label) as u32;
        Ok(before(label)..before(label + 1))
    }

    /// The labels that can be answered from a state that has been asked before.
    pub fn labels_from(&self, state: u32) -> Vec<u32> {
        let replies = self.known.get(state as usize).into_iter().flatten().flat_map(|reach| reach.replies.clone());
        let mut labels: Vec<u32> = replies.map(|reply| self.reply(reply).label).collect();
        labels.dedup();
        labels
    }

    /// A state, and all that hidden steps lead to from it.
    pub fn settle(&mut self, state: u32, states: &mut Vec<u32>) -> Result<(), Halt> {
        if self.has_hidden {
            let drifts = self.reach(state)?.drifts;
            self.work += drifts.len();
            limits::LINKS.check(self.work)?;
            states.extend(drifts.map(|drift| self.drifts[drift as usize].state));
        } else {
            states.push(state);
        }
        limits::STEPS.check(states.len())
    }

    pub fn reach(&mut self, state: u32) -> Result<Reach, Halt> {
        if let Some(Some(reach)) = self.known.get(state as usize) {
            return Ok(reach.clone());
        }
        let drifts = self.drift_from(state)?;
        self.found.clear();
        for drift in drifts.clone() {
            let Drift { ticks, state, .. } = self.drifts[drift as usize];
            for index in self.machine.steps(state)? {
                let step = self.machine.step(index);
                let rule = self.machine.rule(step.rule);
                if !rule.hidden {
                    let ticks = ticks.saturating_add(self.ticks(step.rule));
                    self.found.push(Reply { label: rule.label, ticks, to: step.to, drift, rule: step.rule });
                }
            }
        }
        let effect = |reply: &Reply| (reply.label, reply.ticks, reply.to);
        self.found.sort_by_key(effect);
        self.found.dedup_by_key(|reply| effect(reply));
        limits::STEPS.check(self.drifts.len().max(self.replies.len() + self.found.len()))?;

        let start = self.replies.len() as u32;
        self.replies.extend(&self.found);
        self.known.resize(self.machine.states(), None);
        Ok(self.known[state as usize].insert(Reach { drifts, replies: start..self.replies.len() as u32 }).clone())
    }

    /// Dijkstra's shortest paths over hidden steps, on a graph that is only known as far as it has been walked.
    fn drift_from(&mut self, state: u32) -> Result<Range<u32>, Halt> {
        let start = self.drifts.len() as u32;
        let here = Drift { ticks: 0, state, via: None };
        if !self.has_hidden {
            self.drifts.push(here);
            return Ok(start..start + 1);
        }
        let (mut open, mut settled) = (BinaryHeap::from([Reverse(here)]), FxHashSet::default());
        while let Some(Reverse(drift)) = open.pop() {
            if !settled.insert(drift.state) {
                continue;
            }
            limits::HIDDEN_STATES.check(settled.len())?;
            let index = self.drifts.len() as u32;
            self.drifts.push(drift);
            let steps = self.machine.steps(drift.state)?;
            self.work += steps.len();
            limits::LINKS.check(self.work)?;
            for step in steps.map(|step| self.machine.step(step)) {
                if self.machine.rule(step.rule).hidden && !settled.contains(&step.to) {
                    let ticks = drift.ticks.saturating_add(self.ticks(step.rule));
                    open.push(Reverse(Drift { ticks, state: step.to, via: Some((index, step.rule)) }));
                }
            }
        }
        Ok(start..self.drifts.len() as u32)
    }
}
