//! What to try when a distribution does not fit: every family's best, side by side.

use schemars::JsonSchema;
use serde::Serialize;

use super::distribution::Distribution;
use super::estimate;
use super::judge::LEAST_VALUES;
use super::law::Law;
use super::statistics::Statistics;

/// A larger sample is stood in for by this many of its quantiles, which is close enough to rank by.
const MAX_VALUES: usize = 5000;

const FAMILIES: [Distribution; 8] = [
    Distribution::Exponential { rate: None },
    Distribution::Poisson { mean: None },
    Distribution::Normal { mean: None, sd: None },
    Distribution::Uniform { min: None, max: None },
    Distribution::Lognormal { log_mean: None, log_sd: None },
    Distribution::Gamma { shape: None, scale: None },
    Distribution::Weibull { shape: None, scale: None },
    Distribution::Triangular { min: None, mode: None, max: None },
];

#[derive(Serialize, JsonSchema)]
pub struct FitCandidate {
    pub distribution: Law,
    /// The Kolmogorov-Smirnov statistic.
    gap: f64,
}

/// The families that allow every one of the `sorted` values, fitted, the closest first.
pub fn ranked(sorted: &[f64]) -> Vec<FitCandidate> {
    if sorted.len() < LEAST_VALUES {
        return Vec::new();
    }
    let size = sorted.len().min(MAX_VALUES);
    let stride = sorted.len() as f64 / size as f64;
    let values: Vec<f64> = (0..size).map(|index| sorted[((index as f64 + 0.5) * stride) as usize]).collect();
    let mut candidates: Vec<FitCandidate> = FAMILIES
        .iter()
        .filter(|family| sorted.iter().all(|&value| family.allows(value)))
        .filter_map(|family| estimate::likeliest(family, &values))
        .map(|law| FitCandidate { distribution: law, gap: Statistics::of(&values, &law, 1).ks })
        .collect();
    candidates.sort_by(|a, b| a.gap.total_cmp(&b.gap));
    candidates
}
