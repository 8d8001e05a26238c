//! The ways in which an automaton can answer a label, hidden steps included.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::studies::fidelity::clock::Window;
use crate::studies::fidelity::findings::IntervalEnd;
use crate::studies::fidelity::limits::{self, Halt, within};
use crate::studies::fidelity::machine::{Machine, Step};
use crate::studies::fidelity::program::Program;

/// Which of a move's times count.
#[derive(Clone, Copy)]
pub enum Times {
    /// One end of its interval, as both ends of the window.
    End(IntervalEnd),
    Whole,
}

pub struct Responder {
    pub machine: Machine,
    times: Times,
    has_hidden: bool,
    known: Vec<Option<Reach>>,
    paths: Vec<HiddenPath>,
    replies: Vec<Reply>,
    /// Steps looked at, which hidden loops can make many more than the replies kept.
    work: usize,
    found: Vec<Reply>,
}

/// What can be done from one state.
#[derive(Clone)]
pub struct Reach {
    /// The state itself, and then each that hidden steps lead to.
    pub paths: Range<u32>,
    /// Sorted by label.
    pub replies: Range<u32>,
}

/// A state reached by hidden steps alone, by the quickest way.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct HiddenPath {
    time: Window,
    state: u32,
    /// The path before, and the rule from there.
    via: Option<(u32, u32)>,
}

/// Hidden steps, if any, and then a visible one.
#[derive(Clone, Copy)]
pub struct Reply {
    pub label: u32,
    pub time: Window,
    pub to: u32,
    path: u32,
    rule: u32,
}

impl Responder {
    pub fn new(program: &Rc<Program>, times: Times) -> Self {
        Self {
            machine: Machine::new(program.clone()),
            times,
            has_hidden: program.rules.iter().any(|rule| rule.hidden),
            known: Vec::new(),
            paths: Vec::new(),
            replies: Vec::new(),
            work: 0,
            found: Vec::new(),
        }
    }

    pub fn time(&self, step: Step) -> Window {
        match self.times {
            Times::End(IntervalEnd::Lower) => Window::exactly(step.time.low),
            Times::End(IntervalEnd::Upper) => Window::exactly(step.time.high),
            Times::Whole => step.time,
        }
    }

    #[inline]
    pub fn reply(&self, index: u32) -> Reply {
        self.replies[index as usize]
    }

    /// The rules that a reply takes, in order.
    pub fn rules_of(&self, reply: Reply) -> Vec<u32> {
        let way = std::iter::successors(Some((reply.path, reply.rule)), |&(path, _)| self.paths[path as usize].via);
        let mut rules: Vec<u32> = way.map(|(_, rule)| rule).collect();
        rules.reverse();
        rules
    }

    /// The replies from a state that have this label.
    #[inline(always)]
    pub fn replies_to(&mut self, state: u32, label: u32) -> Result<Range<u32>, Halt> {
        let Range { start, end } = self.reach(state)?.replies;
        let all = &self.replies[start as usize..end as usize];
        let first = all.partition_point(|reply| reply.label < label);
        let mut end = first;
        while end < all.len() && all[end].label == label {
            end += 1;
        }
        Ok(start + first as u32..start + end as u32)
    }

    /// The replies from a state that has been asked before, by label.
    pub fn known_replies(&self, state: u32) -> impl Iterator<Item = Reply> {
        let reach = self.known.get(state as usize).into_iter().flatten();
        reach.flat_map(|reach| reach.replies.clone()).map(|reply| self.reply(reply))
    }

    /// Where a hidden path ends, and how long it takes.
    pub fn end_of(&self, path: u32) -> (u32, Window) {
        (self.paths[path as usize].state, self.paths[path as usize].time)
    }

    /// Adds a state to `states`, with all that hidden steps lead to from it.
    pub fn add_closure(&mut self, state: u32, states: &mut Vec<u32>) -> Result<(), Halt> {
        if self.has_hidden {
            let paths = self.reach(state)?.paths;
            self.work += paths.len();
            within(&limits::LINKS, self.work)?;
            states.extend(paths.map(|path| self.paths[path as usize].state));
        } else {
            states.push(state);
        }
        within(&limits::STEPS, states.len())
    }

    #[inline(always)]
    pub fn reach(&mut self, state: u32) -> Result<Reach, Halt> {
        match self.known.get(state as usize) {
            Some(Some(reach)) => Ok(reach.clone()),
            _ => self.find_reach(state),
        }
    }

    fn find_reach(&mut self, state: u32) -> Result<Reach, Halt> {
        let paths = self.hidden_paths_from(state)?;
        self.found.clear();
        for path in paths.clone() {
            let HiddenPath { time, state, .. } = self.paths[path as usize];
            for index in self.machine.steps(state)? {
                let step = self.machine.step(index);
                let rule = self.machine.rule(step.rule);
                if !rule.hidden {
                    let time = time.then(self.time(step));
                    self.found.push(Reply { label: rule.label, time, to: step.to, path, rule: step.rule });
                }
            }
        }
        let effect = |reply: &Reply| (reply.label, reply.time, reply.to);
        self.found.sort_by_key(effect);
        self.found.dedup_by_key(|reply| effect(reply));
        within(&limits::STEPS, self.paths.len().max(self.replies.len() + self.found.len()))?;

        let start = self.replies.len() as u32;
        self.replies.extend(&self.found);
        self.known.resize(self.machine.states(), None);
        Ok(self.known[state as usize].insert(Reach { paths, replies: start..self.replies.len() as u32 }).clone())
    }

    /// Dijkstra's shortest paths over hidden steps, on a graph that is only known as far as it has been walked.
    fn hidden_paths_from(&mut self, state: u32) -> Result<Range<u32>, Halt> {
        let start = self.paths.len() as u32;
        let here = HiddenPath { time: Window::exactly(0), state, via: None };
        if !self.has_hidden {
            self.paths.push(here);
            return Ok(start..start + 1);
        }
        let (mut open, mut settled) = (BinaryHeap::from([Reverse(here)]), FxHashSet::default());
        while let Some(Reverse(path)) = open.pop() {
            if !settled.insert(path.state) {
                continue;
            }
            within(&limits::HIDDEN_STATES, settled.len())?;
            let index = self.paths.len() as u32;
            self.paths.push(path);
            let steps = self.machine.steps(path.state)?;
            self.work += steps.len();
            within(&limits::LINKS, self.work)?;
            for step in steps.map(|step| self.machine.step(step)) {
                if self.machine.rule(step.rule).hidden && !settled.contains(&step.to) {
                    let time = path.time.then(self.time(step));
                    open.push(Reverse(HiddenPath { time, state: step.to, via: Some((index, step.rule)) }));
                }
            }
        }
        Ok(start..self.paths.len() as u32)
    }
}
