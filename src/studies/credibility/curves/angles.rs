//! Values that start again after a whole turn, such as headings.

use std::f64::consts::{SQRT_2, TAU};
use std::rc::Rc;

use super::moments::Moments;
use crate::data::Curve;

/// The same angle as `value`, within half a turn of `near`.
pub fn nearest(value: f64, near: f64, turn: f64) -> f64 {
    value - turn * ((value - near) / turn).round_ties_even()
}

/// The curve that goes the short way round from each point to the next.
pub fn unwrapped(curve: &Curve, turn: f64) -> Curve {
    let mut last = curve.values.first().copied().unwrap_or_default();
    let follow = |&value: &f64| {
        last = nearest(value, last, turn);
        last
    };
    Curve { values: Rc::new(curve.values.iter().map(follow).collect()), ..curve.clone() }
}

/// The curve within half a turn of its mean direction, if that at least halves its variance. Headings of 359 and 1
/// would otherwise span a whole turn, and any error would look small beside that.
pub fn centered(curve: &Curve, turn: f64) -> Option<Rc<Curve>> {
    let directions = curve.values.iter().map(|value| libm::sincos(value / turn * TAU));
    let (sin, cos) = directions.fold((0.0, 0.0), |sum, (sin, cos)| (sum.0 + sin, sum.1 + cos));
    let center = nearest(libm::atan2(sin, cos) / TAU * turn, *curve.values.first()?, turn);
    let values = Vec::from_iter(curve.values.iter().map(|&value| nearest(value, center, turn)));
    let Moments { system: written, model: turned, .. } = Moments::of(&curve.values, &values)?;
    (turned.sd * SQRT_2 < written.sd).then(|| Rc::new(Curve { values: Rc::new(values), ..curve.clone() }))
}
