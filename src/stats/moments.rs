//! Mean and standard deviation.

use schemars::JsonSchema;
use serde::Serialize;

use super::decimal::same;
use crate::batches::fold_in_batches;

/// A sample's size, mean and standard deviation.
// What too few values leave undefined is NaN here, and null in a report.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, JsonSchema)]
#[schemars(rename = "Moments")]
pub struct Summary {
    /// The number of values.
    pub n: u64,
    /// Null without values.
    #[schemars(with = "Option<f64>")]
    #[serde(serialize_with = "finite_or_null")]
    pub mean: f64,
    /// With divisor n - 1; null with fewer than two values.
    #[schemars(with = "Option<f64>")]
    #[serde(serialize_with = "finite_or_null")]
    pub sd: f64,
}

fn finite_or_null<S: serde::Serializer>(value: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    value.is_finite().then_some(*value).serialize(serializer)
}

impl Summary {
    /// The corrected two-pass algorithm (Chan, Golub and LeVeque) on a compensated sum, so a large
    /// offset costs no digits. A constant sample has exactly its value as mean, and 0 as deviation.
    pub fn of(values: &[f64]) -> Self {
        let n = values.len() as f64;
        let (least, most) = fold_in_batches(values, (f64::INFINITY, f64::NEG_INFINITY), |(least, most), value| {
            (if value < least { value } else { least }, if value > most { value } else { most })
        });
        // Powers of two scale exactly, and keep the squares within range.
        let scale = match most.max(-least) {
            ..1e-100 => libm::scalbn(1.0, 600),
            1e100.. => libm::scalbn(1.0, -600),
            _ => 1.0,
        };
        let (sum, lost) = fold_in_batches(values, (0.0, 0.0), |sum, value| add_exactly(sum, value * scale));
        let mean = (sum + lost) / n;
        let mean = if least == most && !mean.is_nan() { least * scale } else { mean };
        let (drift, squares) = fold_in_batches(values, (0.0, 0.0), |(drift, squares), value| {
            let deviation = value * scale - mean;
            (drift + deviation, squares + deviation * deviation)
        });
        let variance = (squares - drift * drift / n).abs() / (n - 1.0);
        Self { n: values.len() as u64, mean: mean / scale, sd: variance.sqrt() / scale }
    }

    /// Whether the values differ only in their last binary digits, as 0.3 and 0.1 + 0.2 do.
    pub fn is_constant(&self) -> bool {
        self.sd <= 2.0 * f64::EPSILON * self.mean.abs()
    }

    /// This mean minus the other's. It is exactly 0 for two constants that are the same decimal.
    pub fn mean_minus(&self, other: &Self) -> f64 {
        let are_same = self.is_constant() && other.is_constant() && same(self.mean, other.mean);
        if are_same { 0.0 } else { self.mean - other.mean }
    }
}

/// The correlation of each value with the next, if it is too strong for independent values and
/// large enough to matter: at 0.2, a mean's true standard error is a fifth more than the computed one.
/// Sorted values have lost their order, and what varies in a constant is its rounding: those tell nothing.
pub fn serial_dependence(values: &[f64], summary: &Summary) -> Option<f64> {
    if summary.is_constant() || values.is_sorted() || values.iter().rev().is_sorted() {
        return None;
    }
    let (n, standardized) = (values.len() as f64, |x: f64| (x - summary.mean) / summary.sd);
    let correlation =
        values.windows(2).map(|pair| standardized(pair[0]) * standardized(pair[1])).sum::<f64>() / (n - 1.0);
    (correlation > 0.2 && correlation * n.sqrt() > 3.0).then_some(correlation)
}

/// Adds to a sum, and to what its additions have lost to rounding (Knuth's two-sum).
#[inline(always)]
fn add_exactly((sum, lost): (f64, f64), value: f64) -> (f64, f64) {
    let next = sum + value;
    let taken = next - sum;
    (next, lost + ((sum - (next - taken)) + (value - taken)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::assert_near;

    /// Built as NIST's NumAcc4 is. Its decimals are not exact in binary, which leaves the deviation eight digits.
    #[test]
    fn a_large_offset_costs_no_digits() {
        let values = [&[10_000_000.2][..], &[10_000_000.1, 10_000_000.3].repeat(500)].concat();
        let summary = Summary::of(&values);
        assert_near(summary.mean, 10_000_000.2, 2e-16);
        assert_near(summary.sd, 0.1, 1e-8);
        assert_eq!(Summary::of(&[1e15 + 1.0, 1e15 + 3.0, 1e15 + 2.0]), Summary { n: 3, mean: 1e15 + 2.0, sd: 1.0 });
    }

    #[test]
    fn any_scale_will_do() {
        for scale in [1e-310, 1e-200, 1e-100, 1.0, 1e100, 1e200, 5e307] {
            let summary = Summary::of(&[1.0, 2.0, 3.0].map(|value| value * scale));
            assert_near(summary.mean, 2.0 * scale, 1e-12);
            assert_near(summary.sd, scale, 1e-12);
        }
    }

    #[test]
    fn large_values_that_cancel_leave_the_small_one() {
        assert_eq!(Summary::of(&[1e17, 3.0, -1e17]).mean, 1.0);
    }

    #[test]
    fn a_drifting_series_is_told_from_noise() {
        let mut rng = fastrand::Rng::with_seed(1);
        let noise: Vec<f64> = (0..2000).map(|_| rng.f64()).collect();
        let smoothed: Vec<f64> = noise.windows(2).map(|pair| pair[0] + pair[1]).collect();
        assert_eq!(serial_dependence(&noise, &Summary::of(&noise)), None);
        assert_near(serial_dependence(&smoothed, &Summary::of(&smoothed)).unwrap(), 0.5, 0.1);
    }

    #[test]
    fn a_constant_is_exact() {
        for n in 2..200 {
            assert_eq!(Summary::of(&vec![0.1; n]), Summary { n: n as u64, mean: 0.1, sd: 0.0 });
        }
    }

    #[test]
    fn too_few_values_or_a_nan_leave_it_undefined() {
        assert!(Summary::of(&[]).mean.is_nan() && Summary::of(&[]).sd.is_nan());
        assert!(Summary::of(&[4.0]).mean == 4.0 && Summary::of(&[4.0]).sd.is_nan());
        assert!(Summary::of(&[4.0, f64::NAN]).mean.is_nan());
    }
}
