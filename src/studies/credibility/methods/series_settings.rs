//! The settings that all methods on series share.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::data::{Resample, WrittenTime};
use crate::plan::values::{NonNegative, Positive, Share};
use crate::studies::credibility::metrics::{Criterion, Limits, Metric};
use crate::studies::credibility::named::Named;

/// What every method on series reads, besides its own settings.
#[derive(Deserialize, JsonSchema)]
pub struct SeriesSettings {
    /// Bounds on the metrics. Breaking one sets the credibility to 0.
    pub limits: Option<Limits>,
    /// A field's criterion, whose limits are added to `limits`.
    pub criterion: Option<Named<Criterion>>,
    /// Metrics to report that are computed only on request.
    pub metrics: Option<Vec<Named<Metric>>>,
    /// The first and last time that count, as numbers or as dates. Null leaves an end open.
    pub window: Option<[Option<WrittenTime>; 2]>,
    /// The longest time that interpolation may bridge.
    pub max_gap: Option<NonNegative>,
    /// The least share of the system's points that must be compared.
    #[serde(default = "usual_coverage")]
    pub min_coverage: Share,
    /// Compares means, sums or extremes by period, in place of the points.
    pub resample: Option<Resample>,
    /// For angles: the value of a whole turn, such as 360.
    pub wraps_at: Option<Positive>,
}

fn usual_coverage() -> Share {
    Share(0.9)
}

impl SeriesSettings {
    pub fn max_gap(&self) -> f64 {
        self.max_gap.map_or(f64::INFINITY, |gap| gap.0)
    }

    /// After resampling, `max_gap` has been applied within the periods, and does not apply between them.
    pub fn max_compared_step(&self) -> f64 {
        if self.resample.is_some() { f64::INFINITY } else { self.max_gap() }
    }

    /// The metrics that the settings name, of those that are computed only on request.
    pub fn requested_metrics(&self) -> Vec<&'static str> {
        let limited = self.limits.iter().flat_map(Limits::iter).map(|(metric, _)| metric);
        let checked = self.criterion.iter().flat_map(|criterion| criterion.0.checks).map(|check| check.metric().0);
        let listed = self.metrics.iter().flatten().map(|metric| metric.0);
        limited.chain(checked).chain(listed).filter(|metric| metric.on_request).map(|metric| metric.id).collect()
    }
}
