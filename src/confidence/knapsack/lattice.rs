//! Typed numbers have few digits, so their sums fall on a grid, and a bound can be rounded to it.

/// Every sum and difference of some numbers is within `drift` of a multiple of `spacing`.
#[derive(Clone, Copy)]
pub struct Lattice {
    spacing: f64,
    drift: f64,
}

impl Lattice {
    /// Says nothing.
    pub const NONE: Self = Self { spacing: 1.0, drift: f64::INFINITY };

    /// The spacing is a guess by Euclid's algorithm. The drift is measured, so a poor guess is still true.
    pub fn of(numbers: &[f64]) -> Self {
        let spacing = numbers.iter().filter(|&&number| number > 0.0).fold(0.0, |spacing: f64, &number| {
            let (mut a, mut b) = (number.max(spacing), number.min(spacing));
            let negligible = 1e-9 * a;
            while b > negligible {
                (a, b) = (b, distance_to_multiple(a, b));
            }
            // Each remainder loses digits, which dividing afresh brings back.
            number / (number / a).round().max(1.0)
        });
        if spacing == 0.0 {
            return Self::NONE;
        }
        let errors = numbers.iter().map(|&number| distance_to_multiple(number, spacing) + 4.0 * f64::EPSILON * number);
        Self { spacing, drift: errors.sum() }
    }

    /// No sum that is at most `limit` is greater than this.
    pub fn at_most(self, limit: f64) -> f64 {
        limit.min(((limit + self.drift) / self.spacing).floor() * self.spacing + self.drift)
    }

    /// No sum that is at least `limit` is less than this.
    pub fn at_least(self, limit: f64) -> f64 {
        -self.at_most(-limit)
    }
}

fn distance_to_multiple(number: f64, spacing: f64) -> f64 {
    (number - (number / spacing).round() * spacing).abs()
}
