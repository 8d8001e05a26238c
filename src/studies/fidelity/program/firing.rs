//! How a Petri net fires. A state is the number of marked places, each such place with its tokens, and then the clocks.

use std::rc::Rc;

use super::moves::{MoveSink, Timing};
use super::state_class::{Domain, Enabled, FiringBounds};
use crate::problem::{Code, Problem};
use crate::studies::fidelity::clock::{Clock, Window};
use crate::studies::fidelity::limits::{self, Halt, Operations, within};
use crate::studies::fidelity::parse::{ArcKind, Net, NetTransition};
use crate::studies::fidelity::plan::Automaton;

/// A description names no more places than this.
const MOST_DESCRIBED: usize = 12;

pub struct CompiledNet {
    net: Rc<Net>,
    clocks: Clocks,
    timing: Timing,
    /// For each place, the transitions that are looked at when it is marked. Each is listed under one that it needs.
    watchers: Vec<Vec<u32>>,
    /// The transitions that need no place.
    sources: Vec<u32>,
}

/// What a state holds beside its marking.
enum Clocks {
    None,
    /// Each transition has an exact delay. A state holds what is left of it, for those that are enabled.
    Remaining(Vec<i64>),
    /// A state is a state class, and holds a firing domain.
    Domain(Vec<FiringBounds>),
}

/// The marked places in order, each in the high half of a number whose low half is its tokens.
struct Marking(Vec<i64>);

impl Marking {
    /// A state's marking, and its clocks.
    fn split(state: &[i64]) -> (Self, &[i64]) {
        let (marked, clocks) = state[1..].split_at(state[0] as usize);
        (Self(marked.to_vec()), clocks)
    }

    /// A state without its clocks.
    fn write(&self) -> Vec<i64> {
        [&[self.0.len() as i64], &self.0[..]].concat()
    }

    fn places(&self) -> impl Iterator<Item = (u32, u32)> {
        self.0.iter().map(|&entry| ((entry >> 32) as u32, entry as u32))
    }

    fn tokens(&self, place: u32) -> u32 {
        self.0.binary_search_by_key(&place, |&entry| (entry >> 32) as u32).map_or(0, |index| self.0[index] as u32)
    }

    /// Marks a place that comes after all those marked so far.
    fn push(&mut self, place: u32, tokens: u32) {
        self.0.extend((tokens > 0).then_some(i64::from(place) << 32 | i64::from(tokens)));
    }

    fn enables(&self, transition: &NetTransition) -> bool {
        transition.arcs.iter().all(|arc| match arc.kind {
            ArcKind::Input | ArcKind::Test => self.tokens(arc.place) >= arc.weight,
            ArcKind::Inhibitor => self.tokens(arc.place) < arc.weight,
            ArcKind::Output => true,
        })
    }

    /// The marking once a transition has taken its inputs, or put its outputs. Its arcs are in the order of places too.
    fn after(&self, transition: &NetTransition, kind: ArcKind) -> Result<Self, Halt> {
        let mut after = Self(Vec::with_capacity(self.0.len() + transition.arcs.len()));
        let mut marked = self.places().peekable();
        for arc in transition.arcs.iter().filter(|arc| arc.kind == kind) {
            while let Some((place, tokens)) = marked.next_if(|&(place, _)| place < arc.place) {
                after.push(place, tokens);
            }
            let held = marked.next_if(|&(place, _)| place == arc.place).map_or(0, |(_, tokens)| tokens);
            let tokens = if kind == ArcKind::Input { held - arc.weight } else { held.saturating_add(arc.weight) };
            within(&limits::TOKENS, tokens as usize)?;
            after.push(arc.place, tokens);
        }
        marked.for_each(|(place, tokens)| after.push(place, tokens));
        Ok(after)
    }
}

pub fn marking_of(state: &[i64]) -> Vec<(u32, u32)> {
    Marking::split(state).0.places().collect()
}

impl CompiledNet {
    pub fn new(written: &Automaton, net: Rc<Net>, clock: Clock, timing: Timing) -> Result<Self, Problem> {
        if let Automaton::File { initial, variables, .. } = written
            && (initial.is_some() || !variables.is_empty())
        {
            let message = "A net starts in its file's marking, and has no variables. Remove this.";
            let field = if initial.is_some() { "initial" } else { "variables" };
            return Err(Problem::error(Code::InvalidValue, message).under(field));
        }
        let intervals = net.transitions.values().map(|transition| transition.interval);
        let clocks = if net.has_exact_times() {
            Clocks::Remaining(intervals.map(|interval| clock.ticks(interval.ends[0])).collect())
        } else if net.has_times() {
            let bounds = intervals.map(|interval| {
                let Window { low, high } = clock.window(interval.ends);
                FiringBounds::new(low, (high < i64::MAX).then_some(high), interval.is_open)
            });
            Clocks::Domain(bounds.collect())
        } else {
            Clocks::None
        };
        let (mut watchers, mut sources) = (vec![Vec::new(); net.places.len()], Vec::new());
        for (index, transition) in (0..).zip(net.transitions.values()) {
            let least_watched = transition.needed_places().min_by_key(|&place| watchers[place as usize].len());
            least_watched.map_or(&mut sources, |place| &mut watchers[place as usize]).push(index);
        }
        Ok(Self { net, clocks, timing, watchers, sources })
    }

    pub fn initial(&self) -> Result<Vec<i64>, Halt> {
        let mut marking = Marking(Vec::new());
        (0..).zip(self.net.places.values()).for_each(|(index, place)| marking.push(index, place.tokens));
        let enabled = self.enabled(&marking, &mut Operations::default())?;
        let mut state = marking.write();
        self.write_clocks(&[], 0, 0, &Vec::from_iter(enabled.into_iter().map(|it| (it, None))), &mut state);
        Ok(state)
    }

    pub fn moves(&self, state: &[i64], operations: &mut Operations, sink: &mut MoveSink) -> Result<(), Halt> {
        let (marking, clocks) = Marking::split(state);
        let enabled = self.enabled(&marking, operations)?;
        let soonest = clocks.iter().copied().min().unwrap_or(0);
        for (index, &fired) in enabled.iter().enumerate() {
            let time = match self.clocks {
                Clocks::None => None,
                Clocks::Remaining(_) if clocks[index] == soonest => Some(Window::exactly(soonest)),
                Clocks::Domain(_) if (Domain { bounds: clocks, transitions: enabled.len() }).can_fire(index) => None,
                Clocks::Remaining(_) | Clocks::Domain(_) => continue,
            };
            let transition = &self.net.transitions[fired as usize];
            let taken = marking.after(transition, ArcKind::Input)?;
            let after = taken.after(transition, ArcKind::Output)?;
            let mut next = after.write();
            if !matches!(self.clocks, Clocks::None) {
                // A clock runs on only if its transition stayed enabled while the inputs were taken.
                let before = |transition: u32| {
                    let stays = transition != fired && taken.enables(&self.net.transitions[transition as usize]);
                    (transition, enabled.binary_search(&transition).ok().filter(|_| stays))
                };
                let now_enabled = Vec::from_iter(self.enabled(&after, operations)?.into_iter().map(before));
                self.write_clocks(clocks, enabled.len(), index, &now_enabled, &mut next);
            }
            operations.spend(state.len().max(next.len()))?;
            sink(fired, self.timing.of(time), &next)?;
        }
        Ok(())
    }

    /// In order.
    fn enabled(&self, marking: &Marking, operations: &mut Operations) -> Result<Vec<u32>, Halt> {
        let mut enabled = Vec::new();
        for &index in marking.places().flat_map(|(place, _)| &self.watchers[place as usize]).chain(&self.sources) {
            let transition = &self.net.transitions[index as usize];
            operations.spend(1 + transition.arcs.len())?;
            if marking.enables(transition) {
                enabled.push(index);
            }
        }
        if let Clocks::Domain(_) = self.clocks {
            within(&limits::CLOCKS, enabled.len())?;
        }
        enabled.sort_unstable();
        Ok(enabled)
    }

    /// Appends the clocks after the firing of the `fired`-th of so many enabled `transitions`. Each that is `enabled`
    /// now comes with its index among those, if its clock ran on.
    fn write_clocks(
        &self,
        clocks: &[i64],
        transitions: usize,
        fired: usize,
        enabled: &[(u32, Option<usize>)],
        out: &mut Vec<i64>,
    ) {
        match &self.clocks {
            Clocks::None => {}
            Clocks::Remaining(delays) => out.extend(enabled.iter().map(|&(transition, before)| {
                before.map_or(delays[transition as usize], |before| clocks[before] - clocks[fired])
            })),
            Clocks::Domain(bounds) => {
                let enabled = enabled.iter().map(|&(transition, before)| {
                    before.map_or(Enabled::Newly(bounds[transition as usize]), Enabled::Still)
                });
                Domain { bounds: clocks, transitions }.write_successor(fired, &Vec::from_iter(enabled), out);
            }
        }
    }

    pub fn describe(&self, state: &[i64]) -> String {
        let marking = marking_of(state);
        let named = marking.iter().take(MOST_DESCRIBED).map(|&(place, tokens)| {
            let name = &self.net.places[place as usize].name;
            if tokens == 1 { name.clone() } else { format!("{name} ×{tokens}") }
        });
        let rest = (marking.len() > MOST_DESCRIBED).then(|| "…".to_owned());
        if marking.is_empty() { "no tokens".to_owned() } else { Vec::from_iter(named.chain(rest)).join(", ") }
    }
}
