//! What was done to a side's data, in words. Each is a choice that a reviewer must see.

use indexmap::IndexSet;

use super::axis::TimeAxis;
use super::options::ReadOptions;
use super::side::Side;
use crate::words::count;

/// Phrases such as `converted from K to °C`, each once.
#[derive(Clone, Debug, Default)]
pub struct Steps(IndexSet<String>);

impl Steps {
    pub fn extend(&mut self, steps: impl IntoIterator<Item = String>) {
        self.0.extend(steps);
    }

    /// `model scaled by 2, and converted from K to °C`.
    pub fn of(&self, side: Side) -> Option<String> {
        /// Each of many listed runs may have a step of its own.
        const MOST_NAMED: usize = 20;
        let mut named = Vec::from_iter(self.0.iter().take(MOST_NAMED).cloned());
        named.extend((self.0.len() > MOST_NAMED).then(|| count(self.0.len() - MOST_NAMED, "more step")));
        Some(match named.split_last()? {
            (only, []) => format!("{} {only}", side.name()),
            (last, others) => format!("{} {}, and {last}", side.name(), others.join(", ")),
        })
    }
}

/// What a file's options do to its times, which are written on this axis.
pub fn calendar_steps(options: &ReadOptions, axis: &TimeAxis) -> Vec<String> {
    let year = options.year.map(|year| format!("dated from {year} where no year is written"));
    let zone = options.zone.as_ref().map(|zone| format!("read in the zone {}", zone.trim()));
    year.into_iter().chain(zone).filter(|_| axis.is_dated()).collect()
}

/// The step that brings times from one axis to another, if it changes their meaning.
pub fn retimed_step(from: &TimeAxis, to: &TimeAxis) -> Option<String> {
    let (own, wanted) = (from.held_in(), to.held_in()?);
    if from.assumed_zone(to).is_some() {
        return Some("read in the other side's zone".to_owned());
    }
    if to.is_dated() && !from.is_dated() {
        return Some(format!("counted in {} from 1970", own.filter(|_| from.seconds().is_some()).unwrap_or("s")));
    }
    (!from.conversion_to(to).is_identity()).then_some(format!("retimed from {} to {wanted}", own?))
}
