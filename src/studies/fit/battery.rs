//! The three tests, each with its p-value from the source that holds for it.

use schemars::JsonSchema;
use serde::Serialize;

use super::bootstrap::{self, Bootstrap, Tallies, Tally};
use super::distribution::Distribution;
use super::law::Law;
use super::statistics::{Statistics, classes_for};
use crate::stats::distributions::chi_squared_tail;
use crate::stats::{anderson_darling, kolmogorov};

/// A shorter stand-in for a sample of rare counts says nothing of it unless it holds this many events.
const LEAST_EVENTS: f64 = 100.0;

/// A goodness-of-fit test.
#[derive(Clone, Copy, Debug, Serialize, JsonSchema)]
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
    pub unmatched: bool,
}

/// The source of a p-value.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum FitMethod {
    /// The statistic's own distribution at this sample size.
    Exact,
    /// Its distribution in large samples.
    Asymptotic,
    /// Samples simulated from the fitted distribution.
    Bootstrap,
}

impl FitTest {
    fn tabled(statistic: f64, p: f64, method: FitMethod) -> Self {
        Self { statistic, p: Some(p), method, classes: None, unmatched: false }
    }

    fn simulated(statistic: f64, tally: Tally) -> Self {
        Self { statistic, p: tally.p(), method: FitMethod::Bootstrap, classes: None, unmatched: tally.is_unmatched() }
    }
}

#[derive(Default)]
pub struct Battery {
    pub ks: Option<FitTest>,
    pub anderson_darling: Option<FitTest>,
    pub chi_squared: Option<FitTest>,
    pub bootstrap: Option<Bootstrap>,
}

impl Battery {
    /// Tests `sorted` values, at least one, against the `law` that was fitted to them.
    pub fn run(sorted: &[f64], distribution: &Distribution, law: &Law, alpha: f64, progress: impl FnMut(f64)) -> Self {
        let (n, estimated, discrete) = (sorted.len(), distribution.estimated().len(), distribution.is_discrete());
        let statistics = Statistics::of(sorted, law, classes_for(n));
        let (pearson, classes) = statistics.chi_squared;
        let df = classes.checked_sub(1 + estimated).filter(|&df| df > 0);
        // Classes of counts depend on the sample's size, so a shorter sample cannot stand in for them.
        let shortened = n > bootstrap::MAX_SIZE;
        let chi_squared_is_tabled = estimated == 0 || (discrete && shortened);

        let unsure = |tallies: &Tallies| match discrete {
            true => df.is_some() && !chi_squared_is_tabled && tallies.chi_squared.is_close_to(alpha),
            false => tallies.ks.is_close_to(alpha),
        };
        let (bootstrap, tallies) = (estimated > 0 || discrete)
            .then(|| bootstrap::simulate(distribution, law, &statistics, n, unsure, progress))
            .unzip();

        let mut ks = match &tallies {
            Some(tallies) => FitTest::simulated(statistics.ks, tallies.ks),
            None => {
                let method = if n <= kolmogorov::EXACT_UP_TO { FitMethod::Exact } else { FitMethod::Asymptotic };
                FitTest::tabled(statistics.ks, kolmogorov::tail(statistics.ks, n), method)
            }
        };
        if matches!(*law, Law::Poisson { mean } if shortened && mean * (bootstrap::MAX_SIZE as f64) < LEAST_EVENTS) {
            ks.p = None;
        }
        let anderson_darling = statistics.anderson_darling.map(|(statistic, n)| match &tallies {
            Some(tallies) => FitTest::simulated(statistic, tallies.anderson_darling),
            None => FitTest::tabled(statistic, anderson_darling::tail(statistic, n), FitMethod::Asymptotic),
        });
        let chi_squared = df.map(|df| match tallies.as_ref().filter(|_| !chi_squared_is_tabled) {
            Some(tallies) => FitTest::simulated(pearson, tallies.chi_squared),
            None => FitTest::tabled(pearson, chi_squared_tail(pearson, df as f64), FitMethod::Asymptotic),
        });
        let chi_squared = chi_squared.map(|test| FitTest { classes: Some(classes as u32), ..test });
        Self { ks: Some(ks), anderson_darling, chi_squared, bootstrap }
    }
}
