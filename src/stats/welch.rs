//! Welch's comparison of two means.

use super::Summary;
use super::distributions::{t_cdf, t_upper_quantile};

/// The difference of two means whose samples need not have one variance (Welch, 1947).
///
/// ```text
/// e = sd / sqrt(n) for each side,  standard error = sqrt(e1^2 + e2^2)
/// df = standard error^4 / (e1^4 / (n1 - 1) + e2^4 / (n2 - 1))
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Welch {
    /// System minus model.
    pub difference: f64,
    pub standard_error: f64,
    /// `None` for two constant samples.
    pub df: Option<f64>,
}

impl Welch {
    /// `None` when a side has fewer than two values.
    pub fn new(system: &Summary, model: &Summary) -> Option<Self> {
        if system.n < 2 || model.n < 2 {
            return None;
        }
        let errors = [system, model].map(|side| side.sd / (side.n as f64).sqrt());
        let standard_error = libm::hypot(errors[0], errors[1]);
        // Shares of the variance, since the fourth powers themselves would leave the range of `f64`.
        let term = |error: f64, side: &Summary| {
            let share = (error / standard_error) * (error / standard_error);
            share * share / (side.n - 1) as f64
        };
        let df = (standard_error > 0.0).then(|| 1.0 / (term(errors[0], system) + term(errors[1], model)));
        Some(Self { difference: system.mean - model.mean, standard_error, df })
    }

    /// The two-sided interval of level 1 - `alpha`, as `[lower, upper]`.
    pub fn interval(&self, alpha: f64) -> [f64; 2] {
        let half = self.df.map_or(0.0, |df| t_upper_quantile(alpha / 2.0, df) * self.standard_error);
        [self.difference - half, self.difference + half]
    }

    /// The two-sided p-value.
    pub fn p(&self) -> f64 {
        match self.df {
            Some(df) => 2.0 * t_cdf(-(self.difference / self.standard_error).abs(), df),
            None => f64::from(self.difference == 0.0),
        }
    }
}
