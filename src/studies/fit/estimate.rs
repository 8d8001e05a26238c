//! Maximum-likelihood estimates of the parameters that the plan leaves out.

use libm::{exp, hypot, log, sqrt};
use statrs::function::evaluate::polynomial;
use statrs::function::gamma::inv_digamma;

use super::distribution::Distribution;
use super::law::Law;
use super::triangular;
use crate::plan::values::Positive;
use crate::stats::Summary;
use crate::stats::root::{self, Tangent};
use crate::stats::special::deviance;

/// The likeliest law for `sorted` values that the distribution allows; `None` if there is none,
/// as when a spread is asked of a constant.
pub fn likeliest(distribution: &Distribution, sorted: &[f64]) -> Option<Law> {
    let given = |value: Option<Positive>| value.map(|value| value.0);
    // On the very edge these likelihoods are 0 or infinite, whatever the parameters.
    let inner = strictly_within(sorted, distribution.support());
    let law = match *distribution {
        Distribution::Normal { mean, sd } => {
            let (mean, sd) = normal(sorted, mean, given(sd));
            Law::Normal { mean, sd }
        }
        Distribution::Lognormal { log_mean, log_sd } => {
            let (log_mean, log_sd) = normal(&logs(inner), log_mean, given(log_sd));
            Law::Lognormal { log_mean, log_sd }
        }
        Distribution::Exponential { rate } => Law::Exponential { rate: given(rate).unwrap_or(1.0 / mean_of(sorted)) },
        Distribution::Poisson { mean } => Law::Poisson { mean: given(mean).unwrap_or(mean_of(sorted)) },
        Distribution::Uniform { min, max } => {
            Law::Uniform { min: min.or(sorted.first().copied())?, max: max.or(sorted.last().copied())? }
        }
        Distribution::Weibull { shape, scale } => {
            let logs = logs(inner);
            let shape = given(shape).or_else(|| weibull_shape(&logs, given(scale)))?;
            Law::Weibull { shape, scale: given(scale).or_else(|| weibull_scale(&logs, shape))? }
        }
        Distribution::Gamma { shape, scale } => {
            let shape = given(shape).or_else(|| gamma_shape(inner, given(scale)))?;
            Law::Gamma { shape, scale: given(scale).unwrap_or(mean_of(inner) / shape) }
        }
        Distribution::Triangular { min, mode, max } => triangular::likeliest(inner, min, mode, max)?,
    };
    law.checked()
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
