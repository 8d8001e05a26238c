//! The incomplete gamma and beta functions, accurate in both tails and for parameters in the billions.

use std::f64::consts::TAU;

use libm::{erfc, exp, lgamma, log, sqrt};
use statrs::function::evaluate::polynomial;

/// A beta function of two parameters near 1e9 takes a few thousand terms.
const MAX_TERMS: u32 = 200_000;
/// From here Temme's first three terms give twelve digits.
const LARGE_SHAPE: f64 = 1000.0;

/// The areas on either side of a point. The smaller is computed directly, so neither loses digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tails {
    pub below: f64,
    pub above: f64,
}

impl Tails {
    pub fn from_below(below: f64) -> Self {
        Self { below, above: 1.0 - below }
    }

    pub fn from_above(above: f64) -> Self {
        Self { below: 1.0 - above, above }
    }
}

/// The regularized incomplete gamma functions P(a, x) and Q(a, x), and their kernel
/// x^a e^-x / Γ(a), which is the slope of P against ln x.
///
/// A power series below the mean, Legendre's continued fraction above it, and Temme's uniform
/// expansion near the mean of a large `a`, where both would take some sqrt(a) terms.
pub fn gamma(a: f64, x: f64) -> (Tails, f64) {
    if x <= 0.0 || x == f64::INFINITY {
        return (Tails::from_below(f64::from(x > 0.0)), 0.0);
    }
    let deviance = deviance(a, x);
    let kernel = sqrt(a / TAU) * exp(-stirling_error(a) - deviance);
    let tails = if a >= LARGE_SHAPE && (x - a).abs() < a / 2.0 {
        temme(a, x, deviance)
    } else if x < a + 1.0 {
        let (mut term, mut sum, mut divisor) = (1.0, 1.0, a);
        while term > f64::EPSILON * sum {
            divisor += 1.0;
            term *= x / divisor;
            sum += term;
        }
        Tails::from_below((kernel * sum / a).clamp(0.0, 1.0))
    } else {
        Tails::from_above(kernel / continued_fraction(x - a + 1.0, |m| (m * (a - m), x - a + 1.0 + 2.0 * m)))
    };
    (tails, kernel)
}

fn temme(a: f64, x: f64, deviance: f64) -> Tails {
    let excess = (x - a) / a;
    let eta = sqrt(2.0 * deviance / a).copysign(excess);
    // The closed forms cancel near the mean, where their Taylor series take over.
    let (first, second) = if eta.abs() < 0.01 {
        (
            polynomial(eta, &[-1.0 / 3.0, 1.0 / 12.0, -2.0 / 135.0, 1.0 / 864.0, 1.0 / 2835.0]),
            polynomial(eta, &[-1.0 / 540.0, -1.0 / 288.0, 1.0 / 378.0]),
        )
    } else {
        (1.0 / excess - 1.0 / eta, 1.0 / (eta * eta * eta) - polynomial(1.0 / excess, &[0.0, 1.0 / 12.0, 1.0, 1.0]))
    };
    let third = polynomial(eta, &[25.0 / 6048.0, -139.0 / 51840.0, 1.0 / 1296.0]);
    let normal = erfc(sqrt(deviance)) / 2.0;
    let correction = exp(-deviance) / sqrt(TAU * a) * (first + (second + third / a) / a);
    if x < a {
        Tails::from_below((normal - correction).max(0.0))
    } else {
        Tails::from_above((normal + correction).max(0.0))
    }
}

/// The regularized incomplete beta function at the x whose `odds` are x / (1 - x), its complement,
/// and their kernel x^a (1 - x)^b / B(a, b), which is the slope against ln `odds`.
///
/// DiDonato and Morris's continued fraction, which never forms 1 - x and so keeps its digits when
/// one parameter is huge.
pub fn beta(a: f64, b: f64, odds: f64) -> (Tails, f64) {
    if odds <= 0.0 || odds == f64::INFINITY {
        return (Tails::from_below(f64::from(odds > 0.0)), 0.0);
    }
    let (x, y, n) = (odds / (1.0 + odds), 1.0 / (1.0 + odds), a + b);
    let stirling = stirling_error(n) - stirling_error(a) - stirling_error(b);
    let kernel = sqrt(a / n * b / TAU) * exp(stirling - deviance(a, n * x) - deviance(b, n * y));
    let near_tail = |a: f64, b: f64, x: f64, y: f64| {
        let lead = a * y - b * x + 1.0;
        let fraction = continued_fraction(a / (a + 1.0) * lead, |m| {
            let step = x / (a + 2.0 * m - 1.0);
            let shared = m * (b - m) * step;
            let numerator = (a + m - 1.0) * step * (n + m - 1.0) * shared;
            (numerator, m + shared + (a + m) * (lead + m * (1.0 + y)) / (a + 2.0 * m + 1.0))
        });
        (kernel / fraction).clamp(0.0, 1.0)
    };
    let tails = if odds < (a + 1.0) / (b + 1.0) {
        Tails::from_below(near_tail(a, b, x, y))
    } else {
        Tails::from_above(near_tail(b, a, y, x))
    };
    (tails, kernel)
}

/// `first` + a1 / (b1 + a2 / (b2 + ...)) by Lentz's method, where `term(m)` gives (am, bm).
fn continued_fraction(first: f64, term: impl Fn(f64) -> (f64, f64)) -> f64 {
    let (mut value, mut upper, mut lower) = (first, first, 0.0);
    for m in 1..MAX_TERMS {
        let (a, b) = term(f64::from(m));
        upper = b + a / upper;
        lower = 1.0 / (b + a * lower);
        let factor = upper * lower;
        value *= factor;
        if factor.is_nan() || (factor - 1.0).abs() < 1e-14 {
            break;
        }
    }
    value
}

/// What Stirling's formula lacks of ln Γ(a).
fn stirling_error(a: f64) -> f64 {
    if a < 12.0 {
        return lgamma(a) - (a - 0.5) * log(a) + a - log(TAU) / 2.0;
    }
    polynomial(1.0 / (a * a), &[1.0 / 12.0, -1.0 / 360.0, 1.0 / 1260.0, -1.0 / 1680.0, 1.0 / 1188.0]) / a
}

/// a ln(a / x) + x - a, by Loader's series where those terms cancel.
pub fn deviance(a: f64, x: f64) -> f64 {
    let v = (a - x) / (a + x);
    if v.abs() > 0.1 {
        let ratio = a / x;
        return a * if ratio.is_normal() { log(ratio) } else { log(a) - log(x) } + x - a;
    }
    let odd_powers = polynomial(v * v, &[3.0, 5.0, 7.0, 9.0, 11.0, 13.0, 15.0, 17.0].map(f64::recip));
    v * (a - x + 2.0 * a * v * v * odd_powers)
}

#[cfg(test)]
mod tests {
    use statrs::function::{beta::beta_reg, gamma::gamma_lr};

    use super::*;
    use crate::stats::assert_near;

    #[test]
    fn moderate_parameters_agree_with_statrs() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let [a, b] = [(); 2].map(|()| exp(rng.f64() * 8.0 - 3.0));
            let x = 0.05 + 0.9 * rng.f64();
            assert_near(beta(a, b, x / (1.0 - x)).0.below, beta_reg(a, b, x), 1e-10);
            let shape = a * 20.0;
            assert_near(gamma(shape, shape * (0.6 + x)).0.below, gamma_lr(shape, shape * (0.6 + x)), 1e-9);
        }
    }
}
