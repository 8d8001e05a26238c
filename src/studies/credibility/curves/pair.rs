//! A node's two curves on one time axis, and in one unit.

use std::rc::Rc;

use super::angles;
use super::memo::Memo;
use super::paired::{Paired, Pairing};
use super::trace::Trace;
use crate::data::{Curve, TimeAxis};
use crate::words::amount;

#[derive(Clone)]
pub struct Pair {
    pub system: Rc<Curve>,
    pub model: Rc<Curve>,
    pub axis: TimeAxis,
    pub unit: Option<String>,
    pub pairing: Pairing,
    pub memo: Rc<Memo>,
}

impl Pair {
    /// The system and the model.
    pub fn traces(&self) -> [Trace<'_>; 2] {
        let [system, model] =
            [&self.system, &self.model].map(|curve| Trace::from(&**curve).with_max_gap(self.pairing.max_gap));
        [if self.pairing.bridges_system { system.with_gaps(&[]) } else { system }, model]
    }

    /// The first and last time that the window and both curves share. The first is the later if they share none.
    pub fn overlap(&self) -> [f64; 2] {
        let ([system, model], window) = (self.traces().map(Trace::span), self.pairing.window);
        [system[0].max(model[0]).max(window[0]), system[1].min(model[1]).min(window[1])]
    }

    /// The system's points that ought to be compared.
    pub fn wanted(&self) -> Trace<'_> {
        let [system, _] = self.traces();
        system.part(system.within(self.pairing.window))
    }

    /// Whether the system has a point strictly inside a gap of the model.
    pub fn misses_points_in(&self, [start, end]: [f64; 2]) -> bool {
        let time = &self.system.time;
        time.get(time.partition_point(|&time| time <= start)).is_some_and(|&next| next < end)
    }

    pub fn paired(&self) -> Paired {
        Paired::new(&self.system, &self.model, self.overlap(), self.pairing)
    }

    /// The result of `compute`, which must depend on nothing but this pair and these settings.
    pub fn cached<T: Clone + 'static>(&self, settings: impl PartialEq + 'static, compute: impl FnOnce() -> T) -> T {
        self.memo.get([&self.system, &self.model].into_iter(), (self.pairing, settings), compute)
    }

    /// For what follows whole curves: angles without their jumps, and the model within half a turn of the system.
    pub fn unwrapped(&self) -> Self {
        let Some(turn) = self.pairing.wraps_at else { return self.clone() };
        let system = angles::unwrapped(&self.system, turn);
        let beside = Trace::from(&system).without_gaps().at(&self.model.time);
        let mut near = beside.iter().copied().find(|value| !value.is_nan()).unwrap_or_default();
        let place = |(&value, &beside): (&f64, &f64)| {
            near = angles::nearest(value, if beside.is_nan() { near } else { beside }, turn);
            near
        };
        let values = Rc::new(self.model.values.iter().zip(&beside).map(place).collect());
        Self {
            system: Rc::new(system),
            model: Rc::new(Curve { values, ..Curve::clone(&self.model) }),
            pairing: Pairing { wraps_at: None, ..self.pairing },
            ..self.clone()
        }
    }

    /// A value with its unit, for a sentence.
    pub fn amount(&self, value: f64) -> String {
        amount(value, self.unit.as_deref())
    }
}
