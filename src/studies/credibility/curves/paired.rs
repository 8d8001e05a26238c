//! Reads the model at the system's times.

use std::ops::{Deref, Range};
use std::rc::Rc;

use super::angles;
use super::trace::Trace;
use crate::data::Curve;

/// A part of a column, shared with it.
#[derive(Clone)]
pub struct Slice(Rc<Vec<f64>>, Range<usize>);

impl Deref for Slice {
    type Target = [f64];

    fn deref(&self) -> &[f64] {
        &self.0[self.1.clone()]
    }
}

impl From<Vec<f64>> for Slice {
    fn from(values: Vec<f64>) -> Self {
        let whole = 0..values.len();
        Self(Rc::new(values), whole)
    }
}

/// How one curve is read at another's times.
#[derive(Clone, Copy, PartialEq)]
pub struct Pairing {
    /// The times that the user wants compared.
    pub window: [f64; 2],
    /// The longest step that may be bridged.
    pub max_gap: f64,
    /// For angles: a whole turn.
    pub wraps_at: Option<f64>,
    /// Whether a tube goes on over the system's gaps. It does over empty cells, but not over periods or runs that lack.
    pub bridges_system: bool,
}

impl Default for Pairing {
    fn default() -> Self {
        Self {
            window: [f64::NEG_INFINITY, f64::INFINITY],
            max_gap: f64::INFINITY,
            wraps_at: None,
            bridges_system: true,
        }
    }
}

impl Pairing {
    /// The values of `curve` at some points of `reference`; NaN where it has none.
    pub fn read(&self, curve: &Curve, reference: &Curve, points: Range<usize>) -> Slice {
        let read = |curve: &Curve| match Rc::ptr_eq(&reference.time, &curve.time) || reference.time == curve.time {
            true => Slice(Rc::clone(&curve.values), points.clone()),
            false => Trace::from(curve).with_max_gap(self.max_gap).at(&reference.time[points.clone()]).into(),
        };
        let Some(turn) = self.wraps_at else { return read(curve) };
        let values = read(&angles::unwrapped(curve, turn));
        let pairs = values.iter().zip(&reference.values[points]);
        Vec::from_iter(pairs.map(|(&value, &near)| angles::nearest(value, near, turn))).into()
    }
}

/// The system's points that can be compared, with the model's value at each.
pub struct Paired {
    pub time: Slice,
    pub system: Slice,
    pub model: Slice,
    /// The system's points that fell in gaps of the model.
    pub in_gaps: usize,
}

impl Paired {
    /// Pairs the system's points from `overlap[0]` to `overlap[1]`.
    pub fn new(system: &Curve, model: &Curve, overlap: [f64; 2], pairing: Pairing) -> Self {
        let points = Trace::from(system).within(overlap);
        let [time, observed] = [&system.time, &system.values].map(|column| Slice(Rc::clone(column), points.clone()));
        let simulated = pairing.read(model, system, points);
        let has_gaps = pairing.max_gap.is_finite() || !model.gaps.is_empty();
        let in_gaps = if has_gaps { simulated.iter().filter(|value| value.is_nan()).count() } else { 0 };
        if in_gaps == 0 {
            return Self { time, system: observed, model: simulated, in_gaps };
        }
        let bridged = |column: &[f64]| {
            let kept = column.iter().zip(simulated.iter()).filter(|(_, simulated)| !simulated.is_nan());
            Slice::from(kept.map(|(value, _)| *value).collect::<Vec<_>>())
        };
        Self { time: bridged(&time), system: bridged(&observed), model: bridged(&simulated), in_gaps }
    }

    /// Model minus system.
    pub fn errors(&self) -> Vec<f64> {
        self.model.iter().zip(self.system.iter()).map(|(model, system)| model - system).collect()
    }
}
