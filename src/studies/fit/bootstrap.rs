//! P-values by simulation, for when the tables do not hold: estimated parameters, or a discrete law.

use fastrand::Rng;
use schemars::JsonSchema;
use serde::Serialize;

use super::distribution::Distribution;
use super::estimate;
use super::law::Law;
use super::statistics::{Statistics, classes_for};
use crate::stats::decimal::reaches;
use crate::stats::kolmogorov;

const SEED: u64 = 1;
const FIRST_SAMPLES: u32 = 999;
/// For a verdict that is too close to call.
const MAX_SAMPLES: u32 = 9_999;
/// By this size the statistics' laws have settled, so a larger sample is stood in for by this many.
pub const MAX_SIZE: usize = 500;

/// What was simulated.
#[derive(Clone, Copy, Debug, Serialize, JsonSchema)]
#[schemars(rename = "FitBootstrap")]
pub struct Bootstrap {
    /// The number of samples drawn from the fitted distribution.
    pub samples: u32,
    /// The values in each: as many as in the data, up to 500.
    pub size: u32,
}

/// How often a simulated statistic was as large as the data's.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    as_large: u32,
    tried: u32,
}

impl Tally {
    fn add(&mut self, simulated: f64, observed: f64) {
        self.tried += 1;
        // Counts often give equal statistics, and rounding must not split them.
        self.as_large += u32::from(reaches(simulated, observed));
    }

    /// The data count as one of the samples, so p is never 0.
    pub fn p(&self) -> Option<f64> {
        (self.tried > 0).then(|| f64::from(self.as_large + 1) / f64::from(self.tried + 1))
    }

    /// No simulated sample strayed as far as the data.
    pub fn is_unmatched(&self) -> bool {
        self.as_large == 0
    }

    /// Whether `alpha` is within three standard errors of p, so that another seed might turn the verdict.
    pub fn is_close_to(&self, alpha: f64) -> bool {
        self.p().is_some_and(|p| (p - alpha).abs() <= 3.0 * (p.max(alpha) / f64::from(self.tried)).sqrt())
    }
}

#[derive(Default)]
pub struct Tallies {
    pub ks: Tally,
    pub anderson_darling: Tally,
    pub chi_squared: Tally,
}

/// The parametric bootstrap (Stute, González Manteiga and Presedo Quindimil, 1993): draws samples
/// from the fitted `law`, and estimates and measures each as the `n` data were.
///
/// Goes on to the larger number of samples if the first leave it `unsure`. Costs at most
/// 9,999 x 500 draws, whatever `n` is.
pub fn simulate(
    distribution: &Distribution,
    law: &Law,
    observed: &Statistics,
    n: usize,
    unsure: impl Fn(&Tallies) -> bool,
    mut progress: impl FnMut(f64),
) -> (Bootstrap, Tallies) {
    let (size, classes) = (n.min(MAX_SIZE), classes_for(n));
    let standardized = |distance: f64, n: usize| match distribution.is_discrete() {
        true => distance * (n as f64).sqrt(),
        false => kolmogorov::standardized(distance, n),
    };
    let mut rng = Rng::with_seed(SEED);
    let (mut tallies, mut samples) = (Tallies::default(), 0);
    let mut wanted = FIRST_SAMPLES;
    while samples < wanted {
        samples += 1;
        let sample = law.sample(size, &mut rng);
        // The data could be fitted, so they are compared with the samples that can.
        if let Some(refitted) = estimate::likeliest(distribution, &sample) {
            let simulated = Statistics::of(&sample, &refitted, classes);
            tallies.ks.add(standardized(simulated.ks, size), standardized(observed.ks, n));
            tallies.chi_squared.add(simulated.chi_squared.0, observed.chi_squared.0);
            if let Some((simulated, observed)) = simulated.anderson_darling.zip(observed.anderson_darling) {
                tallies.anderson_darling.add(simulated.0, observed.0);
            }
        }
        if samples == FIRST_SAMPLES && unsure(&tallies) {
            wanted = MAX_SAMPLES;
        }
        progress(f64::from(samples) / f64::from(wanted));
    }
    (Bootstrap { samples, size: size as u32 }, tallies)
}
