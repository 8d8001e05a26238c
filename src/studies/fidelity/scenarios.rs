//! The label sequences that the system is held to, as a tree of their common beginnings.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::alphabet::Alphabet;
use super::follower::Follower;
use super::limits::Halt;
use super::program::{Program, Rule};
use crate::problem::{Code, Problem};
use crate::words::quoted;

pub struct Scenarios {
    next: FxHashMap<(u32, u32), u32>,
    /// For each node, whether some scenario goes on from it.
    goes_on: Vec<bool>,
}

impl Scenarios {
    pub const START: u32 = 0;

    /// `None` if there are no scenarios. A hidden label in one is passed over, since the system may take those freely.
    pub fn new(written: &[Vec<String>], system: &Rc<Program>, alphabet: &Alphabet) -> Result<Option<Self>, Problem> {
        let mut scenarios = Self { next: FxHashMap::default(), goes_on: vec![false] };
        let mut follower = Follower::new(system);
        for (index, scenario) in written.iter().enumerate() {
            let (mut node, mut states) = (Self::START, Follower::START);
            for (position, name) in scenario.iter().enumerate() {
                let placed = |problem: Problem| problem.under(format_args!("scenarios/{index}/{position}"));
                let label = alphabet.known(name).map_err(placed)?;
                if alphabet.is_hidden(label) {
                    continue;
                }
                let next = follower.after(states, label).map_err(|halt| match halt {
                    Halt::Fault(problem) => problem,
                    Halt::Limit(limit) => {
                        placed(Problem::error(Code::TooLarge, format!("Following this scenario passes {limit}.")))
                    }
                })?;
                states = next.ok_or_else(|| placed(impossible(index, position, name)))?;
                node = scenarios.extend(node, label);
            }
        }
        Ok((!written.is_empty()).then_some(scenarios))
    }

    fn extend(&mut self, node: u32, label: u32) -> u32 {
        self.goes_on[node as usize] = true;
        *self.next.entry((node, label)).or_insert_with(|| {
            self.goes_on.push(false);
            self.goes_on.len() as u32 - 1
        })
    }

    pub fn goes_on(&self, node: u32) -> bool {
        self.goes_on[node as usize]
    }

    /// Where the system stands after taking a rule at `node`, if it may.
    pub fn after(&self, node: u32, rule: Rule) -> Option<u32> {
        if rule.hidden { self.goes_on(node).then_some(node) } else { self.next.get(&(node, rule.label)).copied() }
    }
}

fn impossible(index: usize, position: usize, label: &str) -> Problem {
    let message = format!(
        "The system cannot follow scenario {}: it has no move {} at step {}. Correct the scenario or the system.",
        index + 1,
        quoted(label),
        position + 1
    );
    Problem::error(Code::ImpossibleScenario, message)
}
