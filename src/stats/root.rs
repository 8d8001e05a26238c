//! Solves an equation in one positive unknown, in bounded time.

use libm::{exp, sqrt};

/// Halving alone narrows the whole range of `f64` to one value in 64 steps.
const MAX_STEPS: usize = 128;
/// Newton's method squares the error, so one step from here leaves only rounding.
const SMALL_RESIDUAL: f64 = 1e-7;

/// A function's value at x, and its slope against ln x. The value should be free of units.
pub struct Tangent {
    pub value: f64,
    pub slope: f64,
}

/// The x > 0 at which a rising function is 0; the nearest end of `f64`'s range if there is none.
///
/// Newton's method on ln x, halving the bracket whenever a step would leave it, is undefined, or
/// gains too little. A good `guess` makes it two or three evaluations.
pub fn of_rising(guess: f64, mut function: impl FnMut(f64) -> Tangent) -> f64 {
    let (mut low, mut high) = (f64::MIN_POSITIVE, f64::MAX);
    let mut x = if guess > low && guess < high { guess } else { 1.0 };
    let mut last_step = f64::INFINITY;
    for steps in 0..MAX_STEPS {
        let Tangent { value, slope } = function(x);
        let step = -value / slope;
        let next = x * exp(step);
        if (value.abs() < SMALL_RESIDUAL || next == x) && slope.is_finite() && next.is_finite() {
            return next;
        }
        *(if value < 0.0 { &mut low } else { &mut high }) = x;
        let crawling = steps > 8 && step.abs() > last_step / 2.0;
        last_step = step.abs();
        x = if next > low && next < high && !crawling { next } else { sqrt(low) * sqrt(high) };
    }
    x
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::assert_near;

    #[test]
    fn a_poor_guess_still_arrives() {
        for guess in [1e-300, 1.0, 1e300, f64::NAN, -1.0] {
            let root = of_rising(guess, |x| Tangent { value: x * x * x / 8.0 - 1.0, slope: 3.0 * x * x * x / 8.0 });
            assert_near(root, 2.0, 1e-13);
        }
    }

    #[test]
    fn without_a_root_it_ends_at_the_edge() {
        assert!(of_rising(1.0, |_| Tangent { value: -1.0, slope: 0.0 }) > 1e308);
    }
}
