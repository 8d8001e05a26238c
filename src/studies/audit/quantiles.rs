//! Student's t quantiles in bulk, where every interval has its own degrees of freedom.

use std::f64::consts::PI;

use libm::{cos, exp, frexp, log, scalbn};
use rustc_hash::FxHashMap;

use crate::stats::distributions::t_upper_quantile;

const TERMS: usize = 18;

/// Solves the first few quantiles of a tail, and interpolates the others.
///
/// Within an octave of df, ln t is so smooth in 1 / df that a Chebyshev series gains a factor of
/// 5.8 with each term, and agrees with the solver to 11 digits. A series costs as much as `TERMS`
/// quantiles, so it is fitted once that many have been asked for.
#[derive(Default)]
pub struct Quantiles(FxHashMap<(u64, i32), Octave>);

enum Octave {
    Asked(usize),
    Fitted(Box<[f64; TERMS]>),
}

impl Quantiles {
    /// The t that leaves `tail`, which is under a half, above it.
    pub fn upper(&mut self, tail: f64, df: f64) -> f64 {
        let (fraction, exponent) = frexp(df);
        let octave = self.0.entry((tail.to_bits(), exponent)).or_insert(Octave::Asked(0));
        let interpolated = match octave {
            Octave::Fitted(series) => Some(exp(evaluate(series, 2.0 / fraction - 3.0))),
            Octave::Asked(TERMS) => {
                *octave = Octave::Fitted(fit(|x| log(t_upper_quantile(tail, scalbn(2.0 / (x + 3.0), exponent)))));
                None
            }
            Octave::Asked(times) => {
                *times += 1;
                None
            }
        };
        interpolated.filter(|t| t.is_normal()).unwrap_or_else(|| t_upper_quantile(tail, df))
    }
}

/// The Chebyshev series of a function on [-1, 1].
fn fit(function: impl Fn(f64) -> f64) -> Box<[f64; TERMS]> {
    let angle = |node: usize| PI * (node as f64 + 0.5) / TERMS as f64;
    let values: [f64; TERMS] = std::array::from_fn(|node| function(cos(angle(node))));
    Box::new(std::array::from_fn(|order| {
        let sum: f64 = (0..TERMS).map(|node| values[node] * cos(order as f64 * angle(node))).sum();
        sum * 2.0 / TERMS as f64
    }))
}

/// Clenshaw's recurrence.
fn evaluate(series: &[f64; TERMS], x: f64) -> f64 {
    let step = |(last, before): (f64, f64), term: &f64| (2.0 * x * last - before + term, last);
    let (last, before) = series[1..].iter().rev().fold((0.0, 0.0), step);
    x * last - before + series[0] / 2.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_solver() {
        let mut random = fastrand::Rng::with_seed(5);
        let mut quantiles = Quantiles::default();
        for tail in [0.499, 0.25, 0.025, 2.5e-6, 1e-12, 1e-100, 0.0] {
            for _ in 0..2_000 {
                let df = libm::exp2(random.f64() * 24.0);
                let (found, wanted) = (quantiles.upper(tail, df), t_upper_quantile(tail, df));
                assert!(found == wanted || (found / wanted - 1.0).abs() < 1e-11, "{tail}, {df}: {found}, {wanted}");
            }
        }
        assert!(quantiles.0.values().all(|octave| matches!(octave, Octave::Fitted(_))));
    }
}
