//! The usual measures of agreement, which stand beside every method on series.

use std::f64::consts::PI;

use schemars::JsonSchema;
use serde::Serialize;

use super::Moments;

/// Measures of agreement over the compared points. Below, o is the system's value and s the model's.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[schemars(rename = "SeriesMetrics")]
pub struct Metrics {
    /// How many of the system's points were compared.
    pub points: usize,
    /// The root of the mean squared error.
    pub rmse: f64,
    /// The mean absolute error.
    pub mae: f64,
    /// The largest absolute error.
    pub max_error: f64,
    /// mean(s - o) / mean o: positive when the model is high, for a positive mean.
    pub nmbe: Option<f64>,
    /// rmse / |mean o|.
    pub cv_rmse: Option<f64>,
    /// Pearson's correlation.
    pub r: Option<f64>,
    /// The Nash-Sutcliffe efficiency: 1 is perfect, and 0 no better than the system's mean.
    pub nse: Option<f64>,
    /// The Kling-Gupta efficiency of 2009: 1 is perfect.
    pub kge: Option<f64>,
    /// Sprague and Geers's errors.
    pub sprague_geers: SpragueGeers,
    /// Why some metrics are null, if any is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub why_null: Option<&'static str>,
}

/// The error split into size and shape; 0 is perfect.
#[derive(Clone, Copy, Debug, Serialize, JsonSchema)]
pub struct SpragueGeers {
    /// sqrt(sum s² / sum o²) - 1: positive when the model is the larger.
    pub magnitude: Option<f64>,
    /// acos(sum so / sqrt(sum s² sum o²)) / pi, from 0 to 1.
    pub phase: Option<f64>,
    /// sqrt(magnitude² + phase²).
    pub combined: Option<f64>,
}

impl Metrics {
    pub fn of(moments: &Moments) -> Self {
        let Moments { system, model, rmse, correlation, .. } = *moments;
        let defined = |value: f64| value.is_finite().then_some(value);
        // The mean of a whole sine wave is rounding noise, and no number to divide by.
        let mean = if system.mean.abs() <= 16.0 * f64::EPSILON * system.size { 0.0 } else { system.mean };
        let nmbe = moments.bias / mean;
        let magnitude = model.rms / system.rms - 1.0;
        let phase = libm::acos(moments.cosine) / PI;
        let relative_error = rmse / system.sd;
        let mut metrics = Self {
            points: moments.points,
            rmse,
            mae: moments.mae,
            max_error: moments.max_error,
            nmbe: defined(nmbe),
            cv_rmse: defined(rmse / mean.abs()),
            r: defined(correlation),
            nse: defined(1.0 - relative_error * relative_error),
            kge: defined(1.0 - libm::hypot(libm::hypot(correlation - 1.0, model.sd / system.sd - 1.0), nmbe)),
            sprague_geers: SpragueGeers {
                magnitude: defined(magnitude),
                phase: defined(phase),
                combined: defined(libm::hypot(magnitude, phase)),
            },
            why_null: None,
        };
        let derived = [metrics.cv_rmse, metrics.nse, metrics.kge, metrics.sprague_geers.combined];
        metrics.why_null = derived.contains(&None).then_some(match (system.sd == 0.0, model.sd == 0.0, mean == 0.0) {
            (true, _, true) => "The system is 0 throughout.",
            (true, _, false) => "The system is constant.",
            (false, true, true) => "The system's mean is 0, and the model is constant.",
            (false, true, false) => "The model is constant.",
            (false, false, true) => "The system's mean is 0.",
            (false, false, false) => "The error is too large to express.",
        });
        metrics
    }
}
