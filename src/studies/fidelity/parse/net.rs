//! A place/transition net with firing intervals, whichever format it came in.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use schemars::JsonSchema;
use serde::Serialize;

use super::transitions::check_time;
use crate::problem::{Code, Problem};
use crate::studies::fidelity::limits;
use crate::words::{count, list, quoted};

/// Places and transitions are keyed by the names that arcs use.
#[derive(Default)]
pub struct Net {
    pub places: IndexMap<String, Place, FxBuildHasher>,
    pub transitions: IndexMap<String, NetTransition, FxBuildHasher>,
    /// The markings in which a case may end, each as sorted `(place, tokens)`. Empty if the file names none.
    pub final_markings: Vec<Vec<(u32, u32)>>,
    pub(super) warnings: Vec<Problem>,
    arcs: usize,
}

pub struct Place {
    pub name: String,
    pub tokens: u32,
}

pub struct NetTransition {
    pub label: String,
    pub is_invisible: bool,
    pub interval: Interval,
    /// Sorted by kind and then by place, with at most one of each kind for a place.
    pub arcs: Vec<Arc>,
    line: usize,
}

#[derive(Clone, Copy)]
pub struct Arc {
    pub kind: ArcKind,
    pub place: u32,
    pub weight: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum ArcKind {
    Input,
    /// Needs the tokens, and leaves them.
    Test,
    /// Needs fewer tokens than its weight.
    Inhibitor,
    Output,
}

/// When a transition may fire, counted from its becoming enabled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub ends: [f64; 2],
    pub is_open: [bool; 2],
}

impl Interval {
    pub const ANY: Self = Self { ends: [0.0, f64::INFINITY], is_open: [false, true] };

    pub fn is_point(self) -> bool {
        self.ends[0] == self.ends[1]
    }
}

impl std::fmt::Display for Interval {
    /// As TINA writes it.
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { ends: [low, high], is_open: [open_low, open_high] } = *self;
        let high = if high.is_finite() { high.to_string() } else { "w".to_owned() };
        write!(f, "{}{low},{high}{}", if open_low { ']' } else { '[' }, if open_high { '[' } else { ']' })
    }
}

impl Net {
    /// The index of a place, which is added if it is new.
    pub(super) fn place(&mut self, name: &str) -> Result<usize, Problem> {
        limits::NAME.check(name.len())?;
        let known = self.places.get_index_of(name);
        let place = || Place { name: name.to_owned(), tokens: 0 };
        let index = known.unwrap_or_else(|| self.places.insert_full(name.to_owned(), place()).0);
        limits::PLACES.check(self.places.len()).map(|()| index)
    }

    /// The index of a transition, which is added if it is new.
    pub(super) fn transition(&mut self, name: &str, line: usize) -> Result<usize, Problem> {
        limits::NAME.check(name.len())?;
        let known = self.transitions.get_index_of(name);
        let new = || NetTransition {
            label: name.to_owned(),
            is_invisible: false,
            interval: Interval::ANY,
            arcs: Vec::new(),
            line,
        };
        let index = known.unwrap_or_else(|| self.transitions.insert_full(name.to_owned(), new()).0);
        limits::TRANSITIONS.check(self.transitions.len()).map(|()| index)
    }

    /// An empty label leaves the transition with its name.
    pub(super) fn label(&mut self, transition: usize, label: &str) -> Result<(), Problem> {
        if !label.trim().is_empty() {
            label.trim().clone_into(&mut self.transitions[transition].label);
        }
        limits::NAME.check(label.len())
    }

    /// Narrows a transition's interval, since TINA intersects those that it is given.
    pub(super) fn restrict(&mut self, transition: usize, other: Interval) -> Result<(), Problem> {
        check_time(other.ends)?;
        let interval = &mut self.transitions[transition].interval;
        for (end, inward) in [(0, 1.0), (1, -1.0)] {
            if (inward * other.ends[end], other.is_open[end]) > (inward * interval.ends[end], interval.is_open[end]) {
                (interval.ends[end], interval.is_open[end]) = (other.ends[end], other.is_open[end]);
            }
        }
        if interval.ends[0] > interval.ends[1] || interval.is_point() && interval.is_open.contains(&true) {
            let message = format!("The interval {interval} holds no time. Widen it, or close its ends.");
            return Err(Problem::error(Code::OutOfRange, message));
        }
        Ok(())
    }

    pub(super) fn arc(&mut self, transition: usize, kind: ArcKind, place: usize, weight: u32) -> Result<(), Problem> {
        self.arcs += 1;
        self.transitions[transition].arcs.push(Arc { kind, place: place as u32, weight });
        limits::ARCS.check(self.arcs)
    }

    /// Merges repeated arcs, and warns of transitions that can never fire.
    pub(super) fn finished(mut self) -> Result<Self, Problem> {
        if self.transitions.is_empty() {
            return Err(Problem::error(Code::NotANet, "This net has no transitions. Check that the file is whole."));
        }
        for NetTransition { arcs, .. } in self.transitions.values_mut() {
            arcs.sort_by_key(|arc| (arc.kind, arc.place));
            arcs.dedup_by(|later, first| {
                let is_repeat = (later.kind, later.place) == (first.kind, first.place);
                first.weight = match first.kind {
                    _ if !is_repeat => first.weight,
                    ArcKind::Input | ArcKind::Output => first.weight.saturating_add(later.weight),
                    ArcKind::Test => first.weight.max(later.weight),
                    ArcKind::Inhibitor => first.weight.min(later.weight),
                };
                is_repeat
            });
        }
        let starved = self.starved();
        if let Some(first) = starved.first() {
            let message = format!(
                "{} can never fire, since no token reaches a place that is needed: {}. Check the places' names and \
                 the initial marking.",
                count(starved.len(), "transition"),
                list(starved.iter().map(|transition| quoted(&transition.label)), "and")
            );
            let warning = Problem::warning(Code::UnreachableStates, message).on_line(first.line);
            self.warnings.push(warning);
        }
        Ok(self)
    }

    /// The transitions that need a place which no token can reach, whatever the weights and times.
    fn starved(&self) -> Vec<&NetTransition> {
        let mut waiting = vec![Vec::new(); self.places.len()];
        let mut lacking = vec![0; self.transitions.len()];
        for (index, transition) in self.transitions.values().enumerate() {
            for place in transition.needed_places().filter(|&place| self.places[place as usize].tokens == 0) {
                waiting[place as usize].push(index);
                lacking[index] += 1;
            }
        }
        let mut ready = Vec::from_iter((0..lacking.len()).filter(|&index| lacking[index] == 0));
        while let Some(fired) = ready.pop() {
            for arc in self.transitions[fired].arcs.iter().filter(|arc| arc.kind == ArcKind::Output) {
                for index in std::mem::take(&mut waiting[arc.place as usize]) {
                    lacking[index] -= 1;
                    ready.extend((lacking[index] == 0).then_some(index));
                }
            }
        }
        self.transitions.values().zip(lacking).filter(|&(_, lacking)| lacking > 0).map(|it| it.0).collect()
    }

    pub fn has_final_markings(&self) -> bool {
        !self.final_markings.is_empty()
    }

    pub fn has_times(&self) -> bool {
        self.transitions.values().any(|transition| transition.interval != Interval::ANY)
    }

    pub fn has_exact_times(&self) -> bool {
        self.transitions.values().all(|transition| transition.interval.is_point())
    }
}

impl NetTransition {
    /// The places that must hold tokens for it to be enabled.
    pub fn needed_places(&self) -> impl Iterator<Item = u32> {
        let needs = |arc: &&Arc| matches!(arc.kind, ArcKind::Input | ArcKind::Test) && arc.weight > 0;
        self.arcs.iter().filter(needs).map(|arc| arc.place)
    }
}

/// Reads a marking or a weight. TINA's `K` and `M` are a thousand and a million.
pub(super) fn read_tokens(text: &str) -> Result<u32, Problem> {
    let text = text.trim();
    let scaled = [("K", 1000), ("M", 1_000_000), ("", 1)].into_iter().find_map(|(suffix, scale)| {
        text.strip_suffix(suffix)?.parse::<u32>().ok()?.checked_mul(scale).filter(|&n| limits::TOKENS.allows(n))
    });
    scaled.ok_or_else(|| {
        let message = format!("{} is not a number of tokens. Give a whole number up to 4 billion.", quoted(text));
        Problem::error(Code::NotANumber, message)
    })
}

/// The refusal of a kind of net that the game has no meaning for. `feature` is a plural, such as `priorities`.
pub(super) fn unsupported(feature: &str) -> Problem {
    let message = format!(
        "This net has {feature}, which the game does not play. Export a place/transition net without them, or its \
         state space as .aut."
    );
    Problem::error(if feature == "probabilities" { Code::Probabilistic } else { Code::UnsupportedFeature }, message)
}
