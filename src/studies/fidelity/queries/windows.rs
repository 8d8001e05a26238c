//! A net with intervals as an automaton, whose windows a log's times can be held to.

use schemars::JsonSchema;
use serde::Serialize;

use crate::plan::values::NonNegative;
use crate::studies::fidelity::parse::{ArcKind, Net, NetTransition};
use crate::studies::fidelity::plan::{Transition, TransitionTime};

#[derive(Serialize, JsonSchema)]
pub struct NetAsAutomaton {
    initial: String,
    transitions: Vec<Transition>,
}

impl NetAsAutomaton {
    /// Only where one token moves from place to place: every firing then starts all clocks anew, so the automaton has
    /// the net's timed runs and no others, but for the open ends of intervals. Quadratic in the transitions.
    pub fn of(net: &Net) -> Option<Self> {
        let marked = Vec::from_iter(net.places.iter().filter(|(_, place)| place.tokens > 0));
        let [(initial, place)] = marked[..] else { return None };
        (place.tokens == 1 && net.final_markings.is_empty()).then_some(())?;
        let steps: Vec<_> = net.transitions.values().map(|it| Some((it, places_of(it)?))).collect::<Option<_>>()?;
        let name = |place: u32| net.places.keys()[place as usize].clone();
        let transitions = steps.iter().filter_map(|&(transition, [from, to])| {
            // The token leaves by the first deadline among the transitions that want it.
            let rivals = || steps.iter().filter(|(_, [other, _])| *other == from).map(|(rival, _)| rival.interval);
            let (low, high) = (transition.interval.ends[0], rivals().map(|it| it.ends[1]).reduce(f64::min)?);
            let is_open = transition.interval.is_open[0] || rivals().any(|it| it.ends[1] == high && it.is_open[1]);
            (low < high || low == high && !is_open).then(|| Transition {
                from: name(from),
                label: transition.label.clone(),
                time: Some(TransitionTime::Interval(NonNegative(low), high.is_finite().then_some(NonNegative(high)))),
                to: name(to),
                guard: None,
                action: None,
            })
        });
        Some(Self { initial: initial.clone(), transitions: transitions.collect() })
    }
}

/// From where to where a visible transition moves one token, if that is all that it does.
fn places_of(transition: &NetTransition) -> Option<[u32; 2]> {
    let [from, to] = transition.arcs[..] else { return None };
    let is_plain = (from.kind, from.weight, to.kind, to.weight) == (ArcKind::Input, 1, ArcKind::Output, 1);
    (is_plain && !transition.is_invisible).then_some([from.place, to.place])
}
