//! Bounds on the metrics.

use std::borrow::Cow;

use indexmap::IndexMap;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};
use serde_json::{Map, json};

use super::table::{Bound, METRICS, Metric, Metrics, Scale};
use crate::stats::decimal::exceeds_at_scale;
use crate::studies::credibility::curves::Moments;
use crate::studies::credibility::named::Named;
use crate::studies::credibility::wording::apart;
use crate::words::amount;

/// The user's limit on each of some metrics, by the metric's id.
#[derive(Default, Deserialize)]
pub struct Limits(IndexMap<String, Option<f64>>);

impl Limits {
    pub fn iter(&self) -> impl Iterator<Item = (&'static Metric, f64)> {
        METRICS.iter().filter_map(|metric| Some((metric, (*self.0.get(metric.id)?)?)))
    }

    pub fn check(&self, metrics: &Metrics, moments: &Moments) -> Vec<LimitCheck> {
        let check = |(metric, limit): (&'static Metric, f64)| {
            let mut check = LimitCheck::new(metric, (metric.value)(metrics), limit, false, moments);
            // Two equal constants have no NSE, but no error either.
            if check.met.is_none() && !metric.on_request && moments.are_identical() {
                (check.met, check.used) = (Some(true), Some(0.0));
            }
            check
        };
        self.iter().map(check).collect()
    }
}

impl JsonSchema for Limits {
    fn schema_name() -> Cow<'static, str> {
        "MetricLimits".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        let limit = |metric: &Metric| {
            let meaning = match metric.bound {
                Bound::Most => "The most that it may be.",
                Bound::EitherSign => "The most that it may be, of either sign.",
                Bound::Factor => "The most that it or its reciprocal may be.",
                Bound::Least => "The least that it may be.",
            };
            let description = format!("{} {meaning}", metric.meaning);
            let mut schema = json!({ "description": description, "type": ["number", "null"] });
            match metric.scale {
                Scale::From(least) if least.is_infinite() => {}
                Scale::From(least) => schema["minimum"] = least.into(),
                Scale::Values | Scale::ShareOf(_) | Scale::ShareOfPoints => schema["minimum"] = 0.into(),
            }
            if metric.bound == Bound::Least {
                schema["maximum"] = 1.into();
            }
            (metric.id.to_owned(), schema)
        };
        json_schema!({
            "description": "Bounds on the metrics of a pair of series, ends included.",
            "type": "object",
            "properties": Map::from_iter(METRICS.iter().map(limit)),
            "additionalProperties": false,
        })
    }
}

#[derive(Clone, Serialize, JsonSchema)]
pub struct LimitCheck {
    pub metric: Named<Metric>,
    pub limit: f64,
    /// Whether a value at the limit breaks it.
    pub strict: bool,
    pub value: Option<f64>,
    /// `None` where the metric is undefined.
    pub met: Option<bool>,
    /// The share of the allowance that the value uses.
    pub used: Option<f64>,
}

impl LimitCheck {
    pub fn new(metric: &'static Metric, value: Option<f64>, limit: f64, strict: bool, moments: &Moments) -> Self {
        let rounding = match metric.scale {
            Scale::Values => moments.system.size(),
            Scale::ShareOf(whole) => moments.system.size() / whole(moments).abs(),
            Scale::ShareOfPoints | Scale::From(_) => 1.0,
        };
        let judged = value.map(|value| {
            let size = metric.bound.size_of(value);
            let (lower, upper) = if metric.bound == Bound::Least { (limit, size) } else { (size, limit) };
            let met = match strict {
                true => exceeds_at_scale(upper, lower, rounding),
                false => !exceeds_at_scale(lower, upper, rounding),
            };
            let (used, allowed) = if metric.bound == Bound::Least { (1.0 - size, 1.0 - limit) } else { (size, limit) };
            let share = if met && allowed == 0.0 { 0.0 } else { used / allowed };
            (met, share.min(if met { 1.0 } else { f64::MAX }))
        });
        let (met, used) = judged.unzip();
        Self { metric: Named(metric), limit, strict, value, met, used }
    }

    pub fn is_broken(&self) -> bool {
        self.met == Some(false)
    }

    /// Such as `NMBE is 20% (4 kW), where ±10% is allowed`.
    pub fn in_words(&self, moments: &Moments, unit: Option<&str>) -> String {
        let Metric { name, bound, scale, .. } = *self.metric.0;
        let Some(value) = self.value else {
            return format!("{name} is undefined{}", if self.met.is_some() { ", but there is no error" } else { "" });
        };
        let is_share = matches!(scale, Scale::ShareOf(_) | Scale::ShareOfPoints);
        let (factor, suffix) = match (scale, unit) {
            _ if is_share => (100.0, "%".to_owned()),
            (Scale::Values, Some(unit)) => (1.0, format!(" {unit}")),
            _ => (1.0, String::new()),
        };
        let [found, limit] = apart(value * factor, self.limit * factor, self.is_broken() && !self.strict);
        let in_unit = match (scale, unit) {
            (Scale::ShareOf(whole), Some(_)) => format!(" ({})", amount(value * whole(moments), unit)),
            _ => String::new(),
        };
        let demand = match (bound, self.strict) {
            (Bound::Most, false) => format!("at most {limit}{suffix} is allowed"),
            (Bound::Most, true) => format!("under {limit}{suffix} is needed"),
            (Bound::EitherSign, false) => format!("±{limit}{suffix} is allowed"),
            (Bound::EitherSign, true) => format!("less than ±{limit}{suffix} is needed"),
            (Bound::Factor, _) => format!("a factor of {limit} either way is allowed"),
            (Bound::Least, false) => format!("at least {limit}{suffix} is needed"),
            (Bound::Least, true) => format!("over {limit}{suffix} is needed"),
        };
        format!("{name} is {found}{suffix}{in_unit}, where {demand}")
    }
}

impl Bound {
    /// What is held against the limit.
    fn size_of(self, value: f64) -> f64 {
        match self {
            Self::Most | Self::Least => value,
            Self::EitherSign => value.abs(),
            Self::Factor => value.max(value.recip()),
        }
    }
}
