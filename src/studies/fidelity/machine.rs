//! A program's states and steps, worked out as they are first needed.

use std::hash::BuildHasher;
use std::ops::Range;
use std::rc::Rc;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::clock::Window;
use super::limits::{self, Halt, Operations, within};
use super::program::{Program, Rule};
use crate::problem::Limit;
use crate::words::count;

pub struct Machine {
    pub program: Rc<Program>,
    pub state_limit: Limit,
    states: States,
    /// For each state, the state and rule that first led to it.
    arrivals: Vec<(u32, u32)>,
    /// For each state, where its steps lie once they are known.
    spans: Vec<Option<Range<u32>>>,
    steps: Vec<Step>,
    operations: Operations,
    /// The state whose steps are being found, and those steps. They are kept so that no state allocates.
    current: Vec<i64>,
    found: Vec<Step>,
}

#[derive(Clone, Copy)]
pub struct Step {
    pub rule: u32,
    pub to: u32,
    pub time: Window,
}

/// Distinct lists of integers, numbered as they come, and kept end to end.
struct States {
    values: Vec<i64>,
    starts: Vec<u32>,
    index: HashTable<u32>,
}

impl States {
    #[inline(always)]
    fn get(&self, state: u32) -> &[i64] {
        &self.values[self.starts[state as usize] as usize..self.starts[state as usize + 1] as usize]
    }

    /// The number of a list, which is the next one if it is new. `check` may refuse a new one.
    fn number(&mut self, list: &[i64], check: impl FnOnce(&Self) -> Result<(), Halt>) -> Result<u32, Halt> {
        let hash = FxBuildHasher.hash_one(list);
        // Comparing slices would call `memcmp`, which is slow in wasm for so few values.
        match self.index.find(hash, |&known| self.get(known).iter().eq(list)) {
            Some(&known) => Ok(known),
            None => check(self).map(|()| self.add(list, hash)),
        }
    }

    fn add(&mut self, values: &[i64], hash: u64) -> u32 {
        let new = self.index.len() as u32;
        self.values.extend(values);
        self.starts.push(self.values.len() as u32);
        let mut index = std::mem::take(&mut self.index);
        index.insert_unique(hash, new, |&known| FxBuildHasher.hash_one(self.get(known)));
        self.index = index;
        new
    }
}

impl Machine {
    pub const INITIAL: u32 = 0;

    pub fn new(program: Rc<Program>) -> Self {
        let mut states = States { values: Vec::new(), starts: vec![0], index: HashTable::new() };
        states.add(&program.initial, FxBuildHasher.hash_one(&program.initial[..]));
        Self {
            program,
            state_limit: limits::STATES,
            states,
            arrivals: vec![(Self::INITIAL, 0)],
            spans: vec![None],
            steps: Vec::new(),
            operations: Operations::default(),
            current: Vec::new(),
            found: Vec::new(),
        }
    }

    /// How many states have been found so far.
    pub fn states(&self) -> usize {
        self.spans.len()
    }

    /// A state as its program reads it.
    #[inline(always)]
    pub fn values(&self, state: u32) -> &[i64] {
        self.states.get(state)
    }

    #[inline(always)]
    pub fn rule(&self, rule: u32) -> Rule {
        self.program.rules[rule as usize]
    }

    #[inline(always)]
    pub fn step(&self, index: u32) -> Step {
        self.steps[index as usize]
    }

    /// The indexes of the steps out of a state. Transitions that do the very same thing are one step.
    #[inline(always)]
    pub fn steps(&mut self, state: u32) -> Result<Range<u32>, Halt> {
        match &self.spans[state as usize] {
            Some(span) => Ok(span.clone()),
            None => self.find_steps(state).map_err(|halt| self.with_run_to(state, halt)),
        }
    }

    fn find_steps(&mut self, state: u32) -> Result<Range<u32>, Halt> {
        let Self { program, state_limit, states, arrivals, spans, steps, operations, current, found } = self;
        states.get(state).clone_into(current);
        found.clear();
        program.moves(current, operations, &mut |rule, time, next| {
            let to = states.number(next, |states| {
                within(state_limit, spans.len() + 1)?;
                within(&limits::VALUES, states.values.len() + next.len())
            })?;
            if to as usize == spans.len() {
                arrivals.push((state, rule));
                spans.push(None);
            }
            found.push(Step { rule, to, time });
            Ok(())
        })?;
        let effect = |step: &Step| (program.rules[step.rule as usize], step.time, step.to);
        found.sort_by_key(effect);
        found.dedup_by_key(|step| effect(step));
        within(&limits::STEPS, steps.len() + found.len())?;
        let start = steps.len() as u32;
        steps.extend_from_slice(found);
        Ok(spans[state as usize].insert(start..steps.len() as u32).clone())
    }

    /// What a state shows. Empty where observations are not compared.
    #[inline]
    pub fn observation(&self, state: u32) -> &str {
        self.program.observation(self.values(state))
    }

    /// `busy (q = 2)`, with what it shows.
    pub fn describe(&self, state: u32) -> String {
        let described = self.program.describe(self.values(state));
        match self.observation(state) {
            "" => described,
            observation => format!("{described}, which {observation}"),
        }
    }

    /// Finishes the message of a fault in a guard or an action.
    fn with_run_to(&self, mut state: u32, halt: Halt) -> Halt {
        const SHOWN: usize = 30;
        let Halt::Fault(mut problem) = halt else { return halt };
        let mut labels = Vec::new();
        while state != Self::INITIAL {
            let (before, rule) = self.arrivals[state as usize];
            labels.push(self.program.label(rule));
            state = before;
        }
        labels.reverse();
        let run = match labels.len() {
            0 => "at the start".to_owned(),
            1..=SHOWN => format!("after the run {}", labels.join(", ")),
            moves => {
                format!("after a run of {} that ends {}", count(moves, "move"), labels[moves - SHOWN..].join(", "))
            }
        };
        problem.message += &format!(", {run}. Guard against that.");
        Halt::Fault(problem)
    }
}
