//! Mean and standard deviation.

use schemars::JsonSchema;
use serde::Serialize;

/// A sample's size, mean and standard deviation. What too few values leave undefined is NaN.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, JsonSchema)]
pub struct Summary {
    pub n: u64,
    #[schemars(with = "Option<f64>")]
    pub mean: f64,
    #[schemars(with = "Option<f64>")]
    pub sd: f64,
}

impl Summary {
    pub fn of(values: &[f64]) -> Self {
        let n = values.len() as f64;
        let origin = values.first().copied().unwrap_or(f64::NAN);
        let shift = values.iter().map(|value| value - origin).sum::<f64>() / n;
        let squares: f64 = values.iter().map(|value| (value - origin - shift).powi(2)).sum();
        Self { n: values.len() as u64, mean: origin + shift, sd: (squares / (n - 1.0)).sqrt() }
    }
}
