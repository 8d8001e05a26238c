//! The user's bounds on the metrics.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Metrics, Moments};
use crate::plan::values::NonNegative;
use crate::stats::decimal::exceeds_at_scale;

/// Bounds on the metrics of a pair of series, ends included.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "MetricLimits")]
pub struct Limits {
    /// The most that `rmse` may be.
    rmse: Option<NonNegative>,
    /// The most that `mae` may be.
    mae: Option<NonNegative>,
    /// The most that `max_error` may be.
    max_error: Option<NonNegative>,
    /// The most that `nmbe` may be, of either sign.
    nmbe: Option<NonNegative>,
    /// The most that `cv_rmse` may be.
    cv_rmse: Option<NonNegative>,
    /// The least that `r` may be.
    #[schemars(range(min = -1, max = 1))]
    r: Option<f64>,
    /// The least that `nse` may be.
    #[schemars(range(max = 1))]
    nse: Option<f64>,
    /// The least that `kge` may be.
    #[schemars(range(max = 1))]
    kge: Option<f64>,
    /// The most that Sprague and Geers's `combined` error may be.
    sprague_geers: Option<NonNegative>,
}

#[derive(Clone, Serialize, JsonSchema)]
pub struct LimitCheck {
    pub metric: &'static str,
    pub limit: f64,
    pub value: Option<f64>,
    /// `None` where the metric is undefined and there is some error.
    pub met: Option<bool>,
}

impl Limits {
    pub fn check(&self, metrics: &Metrics, moments: &Moments) -> Vec<LimitCheck> {
        let check = |metric, limit, value: Option<f64>, met: &dyn Fn(f64) -> bool| LimitCheck {
            metric,
            limit,
            value,
            met: value.map(met).or(moments.are_identical().then_some(true)),
        };
        let at_most = |metric, limit: Option<NonNegative>, value, scale| {
            limit.map(|limit| check(metric, limit.0, value, &|value| !exceeds_at_scale(value.abs(), limit.0, scale)))
        };
        let at_least = |metric, limit: Option<f64>, value| {
            limit.map(|limit| check(metric, limit, value, &|value| !exceeds_at_scale(limit, value, 1.0)))
        };
        let size = moments.system.size;
        let relative_size = size / moments.system.mean.abs();
        [
            at_most("rmse", self.rmse, Some(metrics.rmse), size),
            at_most("mae", self.mae, Some(metrics.mae), size),
            at_most("max_error", self.max_error, Some(metrics.max_error), size),
            at_most("nmbe", self.nmbe, metrics.nmbe, relative_size),
            at_most("cv_rmse", self.cv_rmse, metrics.cv_rmse, relative_size),
            at_least("r", self.r, metrics.r),
            at_least("nse", self.nse, metrics.nse),
            at_least("kge", self.kge, metrics.kge),
            at_most("sprague_geers", self.sprague_geers, metrics.sprague_geers.combined, 1.0),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}

impl LimitCheck {
    /// Whether this limit says how large an error is acceptable. A correlation is as blind to that as GRA.
    pub fn bounds_size(&self) -> bool {
        self.metric != "r"
    }
}
