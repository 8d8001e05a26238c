//! Maximum-likelihood estimates of the parameters that the plan leaves out.

use libm::{exp, hypot, log, sqrt};
use statrs::function::evaluate::polynomial;
use statrs::function::gamma::inv_digamma;

use super::family::Family;
use super::findings::Distribution;
use super::rounding::Rounding;
use super::triangular;
use crate::plan::values::Positive;
use crate::stats::Summary;
use crate::stats::root::{self, Tangent};
use crate::stats::simplex::maximize;
use crate::stats::special::deviance;

/// How closely the likelihood of rounded values is maximized.
#[derive(Clone, Copy)]
pub enum Precision {
    Full,
    /// To a small part of the estimates' own standard errors, which is enough for a simulated sample.
    Rough,
}

impl Precision {
    /// The likelihood joins neighboring cells into at most this many groups, which bounds the cost of the climb.
    fn groups(self) -> usize {
        match self {
            Self::Full => 10_000,
            Self::Rough => 64,
        }
    }
}

/// The likeliest distribution for `sorted` values that the family allows; `None` if there is none,
/// as when a spread is asked of a constant.
pub fn likeliest(
    family: &Family,
    sorted: &[f64],
    rounding: Option<Rounding>,
    precision: Precision,
) -> Option<Distribution> {
    match rounding {
        Some(rounding) if !family.estimated().is_empty() => of_rounded(family, sorted, rounding, precision),
        _ => of_exact(family, sorted),
    }
}

/// A rounded value's likelihood is the chance of all the values that round to it. The climb starts
/// from the estimate for values that are spread evenly over those.
fn of_rounded(family: &Family, sorted: &[f64], rounding: Rounding, precision: Precision) -> Option<Distribution> {
    let start = of_exact(family, &rounding.spread(sorted, family.support()))?;
    let ties: Vec<_> = ranks(sorted).collect();
    let are_joined = ties.len() > precision.groups();
    // By rank, so that a cell with many values stands alone.
    let group_of = |before: f64| {
        if are_joined { (before * precision.groups() as f64 / sorted.len() as f64).floor() } else { before }
    };
    let group = |ties: &[(f64, f64, f64)]| {
        let ((first, before, _), (last, _, through)) = (ties[0], ties[ties.len() - 1]);
        ([rounding.cell(first)[0], rounding.cell(last)[1]], through - before)
    };
    let groups: Vec<_> = ties.chunk_by(|a, b| group_of(a.1) == group_of(b.1)).map(group).collect();
    let extremes = [*sorted.first()?, *sorted.last()?];
    let log_likelihood = |distribution: Distribution| {
        if !extremes.iter().all(|&value| rounding.could_be_within(value, distribution.support())) {
            return f64::NEG_INFINITY;
        }
        let of_group = |&(edges, count): &([f64; 2], f64)| {
            let [from, to] = edges.map(|edge| distribution.tails(edge));
            let chance = if from.below < 0.5 { to.below - from.below } else { from.above - to.above };
            count * log(chance.max(f64::MIN_POSITIVE))
        };
        groups.iter().map(of_group).sum::<f64>()
    };

    let (parameters, scales) = (start.parameters(), start.parameter_scales());
    let given = family.parameters();
    let free: Vec<usize> = (0..given.len()).filter(|&index| given[index].1.is_none()).collect();
    let moved_by = |shares: &[f64]| {
        let mut moved = parameters.clone();
        free.iter().zip(shares).for_each(|(&index, share)| moved[index] += share * scales[index]);
        start.with_parameters(&moved)
    };
    // A simplex can collapse short of the peak, and a new one from there goes on.
    let tolerances: &[f64] = match precision {
        Precision::Full => &[1e-4, 1e-9, 1e-12],
        Precision::Rough => &[1e-4],
    };
    let steps = vec![0.5 / sqrt(sorted.len() as f64); free.len()];
    let climb = |from: Vec<f64>, &tolerance: &f64| {
        maximize(&from, &steps, tolerance, |shares| moved_by(shares).map_or(f64::NEG_INFINITY, log_likelihood))
    };
    moved_by(&tolerances.iter().fold(vec![0.0; free.len()], climb))
}

fn of_exact(family: &Family, sorted: &[f64]) -> Option<Distribution> {
    let given = |value: Option<Positive>| value.map(|value| value.0);
    // On the very edge these likelihoods are 0 or infinite, whatever the parameters.
    let inner = strictly_within(sorted, family.support());
    let distribution = match *family {
        Family::Normal { mean, sd } => {
            let (mean, sd) = normal(sorted, mean, given(sd));
            Distribution::Normal { mean, sd }
        }
        Family::Lognormal { log_mean, log_sd } => {
            let (log_mean, log_sd) = normal(&logs(inner), log_mean, given(log_sd));
            Distribution::Lognormal { log_mean, log_sd }
        }
        Family::Exponential { rate } => {
            Distribution::Exponential { rate: given(rate).unwrap_or(1.0 / mean_of(sorted)) }
        }
        Family::Poisson { mean } => Distribution::Poisson { mean: given(mean).unwrap_or(mean_of(sorted)) },
        Family::Uniform { min, max } => {
            Distribution::Uniform { min: min.or(sorted.first().copied())?, max: max.or(sorted.last().copied())? }
        }
        Family::Weibull { shape, scale } => {
            let logs = logs(inner);
            let shape = given(shape).or_else(|| weibull_shape(&logs, given(scale)))?;
            Distribution::Weibull { shape, scale: given(scale).or_else(|| weibull_scale(&logs, shape))? }
        }
        Family::Gamma { shape, scale } => {
            let shape = given(shape).or_else(|| gamma_shape(inner, given(scale)))?;
            Distribution::Gamma { shape, scale: given(scale).unwrap_or(mean_of(inner) / shape) }
        }
        Family::Triangular { min, mode, max } => triangular::likeliest(inner, min, mode, max)?,
        Family::Auto {} => return None,
    };
    distribution.checked()
}

/// Each distinct value, with how many values are below it, and how many at or below it.
pub fn ranks(sorted: &[f64]) -> impl Iterator<Item = (f64, f64, f64)> {
    sorted.chunk_by(|a, b| a == b).scan(0.0, |through, tied| {
        let before = *through;
        *through += tied.len() as f64;
        Some((tied[0], before, *through))
    })
}

pub fn strictly_within(sorted: &[f64], [least, most]: [f64; 2]) -> &[f64] {
    let above = &sorted[sorted.partition_point(|&x| x <= least)..];
    &above[..above.partition_point(|&x| x < most)]
}

fn mean_of(values: &[f64]) -> f64 {
    Summary::of(values).mean
}

fn logs(values: &[f64]) -> Vec<f64> {
    values.iter().copied().map(log).collect()
}

fn normal(values: &[f64], mean: Option<f64>, sd: Option<f64>) -> (f64, f64) {
    let summary = Summary::of(values);
    let centre = mean.unwrap_or(summary.mean);
    let spread = summary.sd * sqrt(1.0 - 1.0 / summary.n as f64);
    (centre, sd.unwrap_or(hypot(spread, summary.mean - centre)))
}

/// Solves k (mean(z w) - mean(z)) = 1 for k, where z = ln(x / scale) and w = exp(k z). At the
/// likeliest scale the w have mean 1, so without a scale they are divided by their mean.
fn weibull_shape(logs: &[f64], scale: Option<f64>) -> Option<f64> {
    let origin = scale.map(log).or(logs.last().copied())?;
    if logs.iter().all(|&x| x == origin) {
        return None;
    }
    let summary = Summary::of(logs);
    Some(root::of_rising(1.28 / summary.sd, |k| {
        let [weights, first, second] = logs.iter().fold([0.0; 3], |[weights, first, second], x| {
            let z = k * (x - origin);
            let w = exp(z);
            [weights + w, first + z * w, second + z * z * w]
        });
        let total = if scale.is_some() { logs.len() as f64 } else { weights };
        let (first, second) = (first / total, second / total);
        let left = (first - k * (summary.mean - origin)).max(0.0);
        let curvature = if scale.is_some() { second } else { second - first * first };
        Tangent { value: log(left), slope: 1.0 + curvature / left }
    }))
}

/// mean(x^shape)^(1 / shape), in shares of the largest value so that no power overflows.
fn weibull_scale(logs: &[f64], shape: f64) -> Option<f64> {
    let largest = logs.last()?;
    let powers: f64 = logs.iter().map(|x| exp(shape * (x - largest))).sum();
    Some(exp(largest + log(powers / logs.len() as f64) / shape))
}

/// Solves ψ(k) = mean ln(x / scale), or without a scale ln k - ψ(k) = ln mean(x) - mean ln x.
fn gamma_shape(values: &[f64], scale: Option<f64>) -> Option<f64> {
    if let Some(scale) = scale {
        let wanted = Some(mean_of(&logs(values)) - log(scale)).filter(|wanted| wanted.is_finite())?;
        // Cut short, statrs's answer is the same on every platform.
        return Some(root::of_rising(f64::from(inv_digamma(wanted) as f32), |k| {
            let gap = log_minus_digamma(k);
            Tangent { value: log(k) - gap.value - wanted, slope: 1.0 - gap.slope }
        }));
    }
    let mean = mean_of(values);
    let wanted = values.iter().map(|&x| deviance(mean, x) / mean).sum::<f64>() / values.len() as f64;
    (wanted > 0.0).then(|| {
        root::of_rising(0.5 / wanted, |k| {
            let gap = log_minus_digamma(k);
            Tangent { value: log(wanted / gap.value), slope: -gap.slope / gap.value }
        })
    })
}

/// ln k - ψ(k), from its own series, since for a large k the two cancel.
fn log_minus_digamma(k: f64) -> Tangent {
    if k < 15.0 {
        let next = log_minus_digamma(k + 1.0);
        let value = next.value + 1.0 / k - libm::log1p(1.0 / k);
        return Tangent { value, slope: (next.slope * k + 1.0) / (k + 1.0) - 1.0 / k };
    }
    let square = 1.0 / (k * k);
    let value = polynomial(square, &[0.5 / k, 1.0 / 12.0, -1.0 / 120.0, 1.0 / 252.0, -1.0 / 240.0, 1.0 / 132.0]);
    Tangent { value, slope: -polynomial(square, &[0.5 / k, 1.0 / 6.0, -1.0 / 30.0, 1.0 / 42.0, -1.0 / 30.0]) }
}
