//! Three measures of how far a sorted sample strays from a law.

use libm::{log, pow, sqrt};

use super::estimate::strictly_within;
use super::law::Law;

/// Cochran's rule: the chi-squared law holds when each class expects this many values.
const LEAST_EXPECTED: usize = 5;
const MAX_CLASSES: usize = 50;

#[derive(Clone, Copy, Debug)]
pub struct Statistics {
    /// Kolmogorov and Smirnov's greatest gap between the two distribution functions.
    pub ks: f64,
    /// A², with the number of values that it rests on. `None` for a discrete law.
    pub anderson_darling: Option<(f64, usize)>,
    /// Pearson's statistic, with the number of classes.
    pub chi_squared: (f64, usize),
}

/// The classes for a sample of `n`: Moore's 2 n^0.4, while each expects enough.
pub fn classes_for(n: usize) -> usize {
    ((2.0 * pow(n as f64, 0.4)).ceil() as usize).min(n / LEAST_EXPECTED).clamp(1, MAX_CLASSES)
}

impl Statistics {
    /// A continuous law gets `classes` of equal chance. A discrete one makes its own.
    pub fn of(sorted: &[f64], law: &Law, classes: usize) -> Self {
        match *law {
            Law::Poisson { mean } => Self::of_counts(sorted, law, mean),
            _ => Self::of_continuous(sorted, law, classes),
        }
    }

    fn of_continuous(sorted: &[f64], law: &Law, classes: usize) -> Self {
        // A value on a bound (an estimated one, or a zero left by rounding) would make A² infinite.
        let [least, most] = law.support();
        let inner = strictly_within(sorted, [least, most]).len();
        let (n, m) = (sorted.len() as f64, inner as f64);
        let skipped = sorted.partition_point(|&x| x <= least) as f64;

        let (mut ks, mut logs) = (0.0_f64, 0.0);
        let mut observed = vec![0.0; classes];
        for (x, before, through) in ranks(sorted) {
            let tails = law.tails(x);
            ks = ks.max(through / n - tails.below).max(tails.below - before / n);
            observed[((tails.below * classes as f64) as usize).min(classes - 1)] += through - before;
            if least < x && x < most {
                let weight = before + through - 2.0 * skipped;
                let [below, above] = [tails.below, tails.above].map(|tail| log(tail.max(f64::MIN_POSITIVE)));
                logs += (through - before) * (weight * below + (2.0 * m - weight) * above);
            }
        }
        Self {
            ks,
            anderson_darling: (inner > 0).then_some((-m - logs / m, inner)),
            chi_squared: pearson(observed.into_iter().map(|count| (count, n / classes as f64))),
        }
    }

    fn of_counts(sorted: &[f64], law: &Law, mean: f64) -> Self {
        let n = sorted.len() as f64;
        let gap = |(x, before, through): (f64, f64, f64)| {
            (through / n - law.tails(x).below).max(law.tails(x.ceil() - 1.0).below - before / n)
        };
        Self {
            ks: ranks(sorted).map(gap).fold(0.0, f64::max),
            anderson_darling: None,
            chi_squared: pearson(count_classes(sorted, law, mean).into_iter()),
        }
    }
}

/// Each distinct value, with how many values are below it, and how many at or below it.
fn ranks(sorted: &[f64]) -> impl Iterator<Item = (f64, f64, f64)> {
    sorted.chunk_by(|a, b| a == b).scan(0.0, |through, tied| {
        let before = *through;
        *through += tied.len() as f64;
        Some((tied[0], before, *through))
    })
}

/// The observed and expected numbers in runs of counts, merged until each expects enough.
/// The first and last run are open-ended.
fn count_classes(sorted: &[f64], law: &Law, mean: f64) -> Vec<(f64, f64)> {
    let (n, sd) = (sorted.len() as f64, sqrt(mean));
    let width = (8.0 * sd / MAX_CLASSES as f64).ceil();
    let mut end = (mean - 6.0 * sd).floor().max(0.0);
    let (mut classes, mut observed_before, mut expected_before) = (Vec::new(), 0.0, 0.0);
    loop {
        let tails = law.tails(end);
        if n * tails.above < LEAST_EXPECTED as f64 {
            classes.push((n - observed_before, n - expected_before));
            return classes;
        }
        if n * tails.below - expected_before >= LEAST_EXPECTED as f64 {
            let observed = sorted.partition_point(|&x| x <= end) as f64;
            classes.push((observed - observed_before, n * tails.below - expected_before));
            (observed_before, expected_before) = (observed, n * tails.below);
        }
        end += width;
    }
}

fn pearson(classes: impl ExactSizeIterator<Item = (f64, f64)>) -> (f64, usize) {
    let count = classes.len();
    (classes.map(|(observed, expected)| (observed - expected) * (observed - expected) / expected).sum(), count)
}
