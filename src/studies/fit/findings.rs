//! The fields of a `fit` study in the report.

use schemars::JsonSchema;
use serde::Serialize;

pub use crate::data::SampleSummary;

/// The tests are null when there is no distribution to test.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct FitFindings {
    /// The sample's size, mean and standard deviation.
    pub sample: SampleSummary,
    /// The values' unit, where the sample names one.
    pub unit: Option<String>,
    /// The distribution with all its parameters; null if those left out could not be estimated.
    pub distribution: Option<Distribution>,
    /// The parameters that were left out.
    pub estimated: Vec<&'static str>,
    /// The step to which the values were taken to be rounded, as given or as found; 0 for none.
    pub resolution: f64,
    /// The significance level.
    pub alpha: f64,
    /// The number of values that the distribution cannot give. One is enough to fail.
    pub outside: u64,
    /// Kolmogorov-Smirnov, which decides for a continuous distribution.
    pub ks: Option<FitTest>,
    /// Anderson-Darling; null for a discrete distribution, or with values outside.
    pub anderson_darling: Option<FitTest>,
    /// Chi-squared, which decides for a discrete distribution; null with too few classes.
    pub chi_squared: Option<FitTest>,
    /// What was simulated for the p-values; null if nothing was.
    pub bootstrap: Option<Bootstrap>,
}

/// The distribution that was tested, with its given and estimated parameters, named as in the plan.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, JsonSchema)]
#[serde(tag = "name", rename_all = "snake_case")]
#[schemars(rename = "FittedDistribution")]
#[non_exhaustive]
#[allow(missing_docs, reason = "the plan's `distribution` explains each")]
pub enum Distribution {
    #[non_exhaustive]
    Normal { mean: f64, sd: f64 },
    #[non_exhaustive]
    Exponential { rate: f64 },
    #[non_exhaustive]
    Weibull { shape: f64, scale: f64 },
    #[non_exhaustive]
    Uniform { min: f64, max: f64 },
    #[non_exhaustive]
    Lognormal { log_mean: f64, log_sd: f64 },
    #[non_exhaustive]
    Gamma { shape: f64, scale: f64 },
    #[non_exhaustive]
    Triangular { min: f64, mode: f64, max: f64 },
    #[non_exhaustive]
    Poisson { mean: f64 },
}

/// A goodness-of-fit test.
#[derive(Clone, Copy, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct FitTest {
    /// How far the sample strays from the distribution.
    pub statistic: f64,
    /// The chance of straying so far if the distribution is right; null if it cannot be told.
    pub p: Option<f64>,
    /// Where `p` comes from.
    pub method: FitMethod,
    /// The number of classes, for chi-squared.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub classes: Option<u32>,
    /// No simulated sample strayed as far, so `p` is only an upper bound.
    #[serde(skip)]
    pub(crate) unmatched: bool,
}

/// The source of a p-value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FitMethod {
    /// The statistic's own distribution at this sample size.
    Exact,
    /// Its distribution in large samples.
    Asymptotic,
    /// Samples simulated from the fitted distribution.
    Bootstrap,
}

/// What was simulated.
#[derive(Clone, Copy, Debug, Serialize, JsonSchema)]
#[schemars(rename = "FitBootstrap")]
#[non_exhaustive]
pub struct Bootstrap {
    /// The number of samples drawn from the fitted distribution.
    pub samples: u32,
    /// The values in each: as many as in the data, up to 500.
    pub size: u32,
}
