//! The criteria that fields of engineering report against. A further one is a row of [`CRITERIA`].

use std::ops::RangeInclusive;

use schemars::JsonSchema;
use serde::Serialize;

use super::limits::LimitCheck;
use super::table::{Metric, Metrics};
use crate::data::date::DAY;
use crate::studies::credibility::curves::Moments;
use crate::studies::credibility::named::{Named, Row};

pub struct Criterion {
    pub id: &'static str,
    /// Its name in a sentence.
    pub name: &'static str,
    /// The field that uses it.
    pub field: &'static str,
    pub meaning: &'static str,
    pub checks: &'static [Check],
    /// The step between points that it is meant for.
    pub step: Option<Step>,
}

pub struct Check {
    metric: &'static str,
    pub limit: f64,
    /// Whether a value at the limit breaks it.
    pub strict: bool,
    /// Turns our metric over n points into the criterion's own.
    adjust: fn(value: f64, n: f64) -> f64,
    /// The limits for the grades good and very good.
    grades: Option<[f64; 2]>,
}

pub struct Step {
    /// As a `resample` period.
    pub period: &'static str,
    pub seconds: RangeInclusive<f64>,
}

const CRITERIA: &[Criterion] = &[
    Criterion {
        id: "ashrae_14_monthly",
        name: "ASHRAE Guideline 14 (monthly)",
        field: "Building energy",
        meaning: "NMBE within ±5% and CV(RMSE) at most 15%, both dividing by n - 1 in place of n.",
        checks: &[up_to("nmbe", 0.05).adjusted(mean_by_n_less_1), up_to("cv_rmse", 0.15).adjusted(rms_by_n_less_1)],
        // Meters are not read on the same day of each month.
        step: Some(Step { period: "month", seconds: 25.0 * DAY..=35.0 * DAY }),
    },
    Criterion {
        id: "ashrae_14_hourly",
        name: "ASHRAE Guideline 14 (hourly)",
        field: "Building energy",
        meaning: "NMBE within ±10% and CV(RMSE) at most 30%, both dividing by n - 1 in place of n.",
        checks: &[up_to("nmbe", 0.1).adjusted(mean_by_n_less_1), up_to("cv_rmse", 0.3).adjusted(rms_by_n_less_1)],
        step: Some(Step { period: "hour", seconds: 3540.0..=3660.0 }),
    },
    Criterion {
        id: "moriasi_2015_flow",
        name: "Moriasi's criteria for flow",
        field: "Hydrology",
        meaning: "NSE over 0.5, r² over 0.6 and a bias of less than ±15%, with a grade.",
        checks: &[
            short_of("nse", 0.5).graded(0.7, 0.8),
            short_of("r2", 0.6).graded(0.75, 0.85),
            short_of("nmbe", 0.15).graded(0.1, 0.05),
        ],
        step: None,
    },
    Criterion {
        id: "hanna_chang_urban",
        name: "Hanna and Chang's urban criteria",
        field: "Air quality",
        meaning: "FB less than ±0.67, NMSE under 6, FAC2 over 30% and NAD under 0.5.",
        checks: &[short_of("fb", 0.67), short_of("nmse", 6.0), short_of("fac2", 0.3), short_of("nad", 0.5)],
        step: None,
    },
    Criterion {
        id: "geh",
        name: "the GEH criterion",
        field: "Road traffic",
        meaning: "At least 85% of the hourly flows have a GEH statistic under 5.",
        checks: &[up_to("geh", 0.85)],
        step: None,
    },
    Criterion {
        id: "twofold",
        name: "the twofold rule",
        field: "Pharmacokinetics",
        meaning: "The absolute average fold error is at most 2.",
        checks: &[up_to("aafe", 2.0)],
        step: None,
    },
];

/// A value may reach this limit.
const fn up_to(metric: &'static str, limit: f64) -> Check {
    Check { metric, limit, strict: false, adjust: |value, _| value, grades: None }
}

/// A value must stay clear of this limit.
const fn short_of(metric: &'static str, limit: f64) -> Check {
    Check { strict: true, ..up_to(metric, limit) }
}

fn mean_by_n_less_1(value: f64, n: f64) -> f64 {
    value * n / (n - 1.0)
}

fn rms_by_n_less_1(value: f64, n: f64) -> f64 {
    value * (n / (n - 1.0)).sqrt()
}

impl Check {
    const fn adjusted(self, adjust: fn(f64, f64) -> f64) -> Self {
        Self { adjust, ..self }
    }

    const fn graded(self, good: f64, very_good: f64) -> Self {
        Self { grades: Some([good, very_good]), ..self }
    }

    pub fn metric(&self) -> Named<Metric> {
        Named::find(self.metric).expect("a metric of the table")
    }

    fn against(&self, limit: f64, metrics: &Metrics, moments: &Moments) -> LimitCheck {
        let metric = self.metric().0;
        let value = (metric.value)(metrics).map(|value| (self.adjust)(value, metrics.points as f64));
        LimitCheck::new(metric, value.filter(|value| value.is_finite()), limit, self.strict, moments)
    }

    fn grade(&self, metrics: &Metrics, moments: &Moments) -> Option<CriterionGrade> {
        let [good, very_good] = self.grades?;
        let meets = |limit| self.against(limit, metrics, moments).met;
        Some(match [meets(very_good)?, meets(good)?, meets(self.limit)?] {
            [true, ..] => CriterionGrade::VeryGood,
            [false, true, _] => CriterionGrade::Good,
            [false, false, true] => CriterionGrade::Satisfactory,
            [false, false, false] => CriterionGrade::Unsatisfactory,
        })
    }
}

impl Row for Criterion {
    const SCHEMA: &'static str = "CriterionId";

    fn all() -> &'static [Self] {
        CRITERIA
    }

    fn id(&self) -> &str {
        self.id
    }

    fn meaning(&self) -> &str {
        self.meaning
    }
}

/// How a node fares against its field's criterion.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct CriterionFindings {
    /// The criterion, as a plan names it.
    pub id: &'static str,
    /// Each of its demands.
    pub checks: Vec<CriterionCheck>,
    /// The worst of the checks' grades, if the criterion gives one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub grade: Option<CriterionGrade>,
}

/// One demand of a criterion.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct CriterionCheck {
    /// The metric.
    pub id: &'static str,
    /// As the criterion defines it; null where that is undefined.
    pub value: Option<f64>,
    /// The criterion's bound on it.
    pub limit: f64,
    /// Null without a value.
    pub met: Option<bool>,
}

/// Moriasi's ratings, from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names are the grades")]
pub enum CriterionGrade {
    Unsatisfactory,
    Satisfactory,
    Good,
    VeryGood,
}

impl CriterionGrade {
    pub(crate) fn in_words(self) -> &'static str {
        match self {
            Self::Unsatisfactory => "unsatisfactory",
            Self::Satisfactory => "satisfactory",
            Self::Good => "good",
            Self::VeryGood => "very good",
        }
    }
}

impl Criterion {
    pub fn check(&self, metrics: &Metrics, moments: &Moments) -> (Vec<LimitCheck>, CriterionFindings) {
        let limits: Vec<_> = self.checks.iter().map(|check| check.against(check.limit, metrics, moments)).collect();
        let reported = |&LimitCheck { metric, value, limit, met, .. }: &LimitCheck| CriterionCheck {
            id: metric.0.id,
            value,
            limit,
            met,
        };
        // `None` is the least, so a check without a grade leaves the whole without one.
        let grade = self.checks.iter().map(|check| check.grade(metrics, moments)).min().flatten();
        let findings = CriterionFindings { id: self.id, checks: limits.iter().map(reported).collect(), grade };
        (limits, findings)
    }
}
