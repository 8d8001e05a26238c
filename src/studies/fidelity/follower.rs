//! Follows sequences of labels through one side, however it chooses and whatever hidden steps it takes.
//!
//! This is the subset construction, done only as far as it is asked for. A label that was followed from a set of states
//! before costs one look-up.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::limits::{self, Halt, Operations, within};
use super::machine::Machine;
use super::program::Program;

pub struct Follower {
    machine: Machine,
    /// The states that some labels can lead to, before any further hidden step.
    sets: IndexSet<Box<[u32]>, FxBuildHasher>,
    exits: Vec<Option<Exits>>,
    states_in_sets: usize,
    operations: Operations,
}

/// What can follow a set of states, after any hidden steps.
pub struct Exits {
    /// Each label in order, with the set that it leads to.
    pub next: Box<[(u32, u32)]>,
    pub may_end: bool,
}

impl Follower {
    pub const START: u32 = 0;

    pub fn new(program: &Rc<Program>) -> Self {
        Self {
            machine: Machine::new(program.clone()),
            sets: IndexSet::from_iter([[Machine::INITIAL].into()]),
            exits: vec![None],
            states_in_sets: 1,
            operations: Operations::default(),
        }
    }

    /// The set that a label leads to, if some state can take it.
    #[inline(always)]
    pub fn after(&mut self, set: u32, label: u32) -> Result<Option<u32>, Halt> {
        let next = &self.exits(set)?.next;
        Ok(next.binary_search_by_key(&label, |&(label, _)| label).ok().map(|index| next[index].1))
    }

    #[inline(always)]
    pub fn exits(&mut self, set: u32) -> Result<&Exits, Halt> {
        if self.exits[set as usize].is_none() {
            self.exits[set as usize] = Some(self.find_exits(set)?);
        }
        Ok(self.exits[set as usize].as_ref().expect("found above"))
    }

    fn find_exits(&mut self, set: u32) -> Result<Exits, Halt> {
        let mut open = self.sets[set as usize].to_vec();
        let mut seen = FxHashSet::from_iter(open.iter().copied());
        let (mut visible, mut may_end) = (Vec::new(), false);
        while let Some(state) = open.pop() {
            may_end = may_end || self.machine.program.may_end(self.machine.values(state));
            let steps = self.machine.steps(state)?;
            self.operations.spend(1 + steps.len())?;
            for step in steps.map(|step| self.machine.step(step)) {
                let rule = self.machine.rule(step.rule);
                if !rule.hidden {
                    visible.push((rule.label, step.to));
                } else if seen.insert(step.to) {
                    open.push(step.to);
                }
            }
        }
        visible.sort_unstable();
        visible.dedup();

        let mut next = Vec::new();
        for alike in visible.chunk_by(|a, b| a.0 == b.0) {
            let (set, is_new) = self.sets.insert_full(alike.iter().map(|&(_, to)| to).collect());
            if is_new {
                self.exits.push(None);
                self.states_in_sets += alike.len();
            }
            next.push((alike[0].0, set as u32));
        }
        within(&limits::STATES, self.sets.len())?;
        within(&limits::STATES_IN_SETS, self.states_in_sets)?;
        Ok(Exits { next: next.into(), may_end })
    }
}
