//! The auditing tree of one time: a node for each variable, and the decision to remodel.

use std::sync::Arc;

use schemars::JsonSchema;
use serde::Serialize;

use super::plan::AuditCorrection;
use super::quantiles::Quantiles;
use super::rules::{Rules, Test};
use crate::stats::decimal::{exceeds, exceeds_at_scale};
use crate::stats::{Summary, Welch};

/// One variable's values at one time. The system's are finite.
pub struct Pair<'a> {
    pub id: &'a Arc<str>,
    pub rule: usize,
    pub system: &'a [f64],
    pub model: &'a [f64],
}

/// The audit of one time.
#[derive(Serialize, JsonSchema)]
pub struct Audit {
    /// A clock time is in seconds, and a date in seconds since 1970 in UTC.
    pub time: f64,
    /// Whether an or-node deviates, or `total_weight` is over the threshold.
    pub remodel: bool,
    /// The sum of the deviating and-nodes' weights.
    pub total_weight: f64,
    /// The or-nodes and then the and-nodes, each sorted by name.
    pub nodes: Vec<AuditNode>,
    /// What each interval's alpha was divided by.
    #[serde(skip)]
    pub divisor: f64,
}

/// The comparison of one variable at one time.
#[derive(Serialize, JsonSchema)]
pub struct AuditNode {
    /// The variable's name.
    pub id: Arc<str>,
    /// Null if an interval had too few values to tell.
    pub deviates: Option<bool>,
    /// The low end of the band for the model's mean, or of the interval for system minus model.
    pub lower: Option<f64>,
    /// The high end.
    pub upper: Option<f64>,
    /// Why no comparison could be made. Absent if one was.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<AuditReason>,
    #[serde(skip)]
    pub rule: usize,
    #[serde(skip)]
    pub system: Summary,
    #[serde(skip)]
    pub model: Summary,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum AuditReason {
    NoSystemValue,
    NoModelValue,
    ModelNotFinite,
    TooFewValues,
}

impl Audit {
    /// Audits one time, from pairs that are sorted by name.
    ///
    /// The model needs remodeling when an or-node deviates, or the weights of the deviating and-nodes
    /// sum to more than the threshold (Anagnostopoulos and Nikolaidou, Figure 5). The cost is linear
    /// in the values.
    pub fn of<'a>(time: f64, pairs: impl Iterator<Item = Pair<'a>>, rules: &Rules) -> Self {
        let mut nodes: Vec<AuditNode> = pairs.map(AuditNode::measure).collect();
        nodes.sort_by_key(|node| rules.all[node.rule].weight.is_some());
        let divisor = match rules.correction {
            AuditCorrection::None => 1.0,
            AuditCorrection::Holm => holm_divisor(nodes.iter().filter_map(|node| node.p_over_alpha(rules)).collect()),
        };
        let (mut remodel, mut total, mut judged) = (false, Total::default(), 0);
        let mut quantiles = Quantiles::default();
        for node in &mut nodes {
            let rule = &rules.all[node.rule];
            node.judge(rule.test, divisor, &mut quantiles);
            judged += 1;
            if node.deviates == Some(true) {
                remodel |= rule.weight.is_none_or(|weight| exceeds(total.add(weight), rules.threshold));
                if remodel && rules.stop_at_first {
                    break;
                }
            }
        }
        nodes.truncate(judged);
        nodes.shrink_to_fit();
        Self { time, remodel, total_weight: total.as_typed(), nodes, divisor }
    }

    /// Whether this time alone would be too little evidence to pass.
    pub fn is_undecided(&self) -> bool {
        let doubtful =
            |node: &AuditNode| matches!(node.reason, Some(AuditReason::TooFewValues | AuditReason::ModelNotFinite));
        !self.remodel && (self.nodes.iter().any(doubtful) || self.nodes.iter().all(|node| node.reason.is_some()))
    }

    pub fn deviating(&self) -> impl Iterator<Item = &AuditNode> + Clone {
        self.nodes.iter().filter(|node| node.deviates == Some(true))
    }
}

impl AuditNode {
    fn measure(pair: Pair) -> Self {
        let diverged = pair.model.iter().any(|value| !value.is_finite());
        let reason = match pair {
            _ if diverged => Some(AuditReason::ModelNotFinite),
            Pair { system: [], .. } => Some(AuditReason::NoSystemValue),
            Pair { model: [], .. } => Some(AuditReason::NoModelValue),
            _ => None,
        };
        let model = match diverged {
            true => Summary { n: pair.model.len() as u64, mean: f64::NAN, sd: f64::NAN },
            false => Summary::of(pair.model),
        };
        let (id, system) = (Arc::clone(pair.id), Summary::of(pair.system));
        Self { id, deviates: None, lower: None, upper: None, reason, rule: pair.rule, system, model }
    }

    fn welch(&self) -> Option<Welch> {
        self.reason.is_none().then(|| Welch::new(&self.system, &self.model))?
    }

    fn p_over_alpha(&self, rules: &Rules) -> Option<f64> {
        let Test::Interval { alpha } = rules.all[self.rule].test else { return None };
        Some(self.welch()?.p() / alpha)
    }

    fn judge(&mut self, test: Test, divisor: f64, quantiles: &mut Quantiles) {
        let (system, model) = (self.system, self.model);
        let (ends, outside) = match test {
            Test::Band { tolerance, absolute } => {
                let half = absolute.max(tolerance * system.mean.abs());
                // A mean carries the rounding of its values, which may be far larger than it is.
                let scale = [system.mean, model.mean, system.sd, model.sd].map(f64::abs).into_iter();
                let scale = scale.filter(|size| size.is_finite()).fold(0.0, f64::max);
                let gap = (model.mean - system.mean).abs();
                let outside = gap.is_infinite() || exceeds_at_scale(gap, half, scale);
                ([system.mean - half, system.mean + half], Some(outside))
            }
            Test::Interval { alpha } => match self.welch() {
                Some(Welch { difference, standard_error, df }) => {
                    let half = df.map_or(0.0, |df| quantiles.upper(alpha / divisor / 2.0, df) * standard_error);
                    let ends = [difference - half, difference + half];
                    (ends, Some(!(ends[0]..=ends[1]).contains(&0.0)))
                }
                None => ([f64::NAN; 2], None),
            },
        };
        [self.lower, self.upper] = ends.map(|end| end.is_finite().then_some(end));
        self.deviates = if self.reason.is_some() { Some(true) } else { outside };
        if self.deviates.is_none() {
            self.reason = Some(AuditReason::TooFewValues);
        }
    }
}

/// Holm's step-down procedure, as the one number by which to divide every alpha.
///
/// Of m tests in rising order of p / alpha, the k-th (from 0) rejects if p < alpha / (m - k) and all
/// before it did. With r rejected, exactly those have p < alpha / (m - r). So intervals at that level
/// exclude 0 just where Holm rejects. The cost is that of a sort.
fn holm_divisor(mut ratios: Vec<f64>) -> f64 {
    ratios.sort_unstable_by(f64::total_cmp);
    let remaining = (1..=ratios.len()).rev().map(|left| left as f64);
    remaining.zip(ratios).find(|(left, ratio)| left * ratio >= 1.0).map_or(1.0, |(left, _)| left)
}

/// Kahan's sum. Added plainly, 10,000 weights of 0.1 would exceed 1,000.
#[derive(Default)]
pub struct Total {
    sum: f64,
    lost: f64,
}

impl Total {
    /// Returns the sum so far.
    pub fn add(&mut self, weight: f64) -> f64 {
        let (before, term) = (self.sum, weight - self.lost);
        self.sum += term;
        self.lost = (self.sum - before) - term;
        self.sum
    }

    /// Three weights of 0.2 give 0.6, not 0.6000000000000001.
    pub fn as_typed(&self) -> f64 {
        super::to_digits(self.sum, 15)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_divisor_rejects_what_adjusted_p_values_do() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..2_000 {
            let mut p: Vec<f64> = (0..random.usize(0..9)).map(|_| random.f64().powi(3) * 0.1).collect();
            let divisor = holm_divisor(p.iter().map(|p| p / 0.05).collect());
            p.sort_by(f64::total_cmp);
            let mut adjusted = 0.0_f64;
            for (rank, value) in p.iter().enumerate() {
                adjusted = adjusted.max(value * (p.len() - rank) as f64);
                assert_eq!(*value < 0.05 / divisor, adjusted < 0.05, "{p:?}");
            }
        }
    }
}
