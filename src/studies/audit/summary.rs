//! An audit's verdict as a sentence, in the terms of its tolerances and the data's units.

use rustc_hash::FxHashMap;

use super::findings::{Audit, AuditNode, AuditReason};
use super::plan::AuditCorrection;
use super::rules::{Rules, Test};
use crate::data::{TimeAxis, TimeKind};
use crate::words::{amount, count, gap, list, number, percent, quoted};

/// What the times and values of an audit mean.
#[derive(Default)]
pub struct Scales {
    pub axis: TimeAxis,
    /// By variable.
    pub units: FxHashMap<String, String>,
}

/// Audits, with what it takes to speak of them.
pub struct Review<'a> {
    pub audits: &'a [Audit],
    pub rules: &'a Rules,
    pub scales: &'a Scales,
}

impl Review<'_> {
    pub fn remodeling(&self) -> impl Iterator<Item = &Audit> {
        self.audits.iter().filter(|audit| audit.remodel)
    }

    pub fn nodes(&self) -> impl Iterator<Item = (&Audit, &AuditNode)> {
        self.audits.iter().flat_map(|audit| audit.nodes.iter().map(move |node| (audit, node)))
    }

    pub fn test_of(&self, node: &AuditNode) -> Test {
        self.rules.all[node.rule].test
    }

    /// `time 2`, `2.5 h` or `08:30:00`.
    pub fn at(&self, audit: &Audit) -> String {
        let axis = &self.scales.axis;
        let is_bare = axis.unit.is_none() && !matches!(axis.kind, Some(TimeKind::Clock | TimeKind::Date));
        format!("{}{}", if is_bare { "time " } else { "" }, axis.words(audit.time))
    }

    pub fn unit(&self, node: &AuditNode) -> Option<&str> {
        self.scales.units.get(&*node.id).map(String::as_str)
    }

    pub fn failure(&self, first: &Audit) -> String {
        let when = match (self.remodeling().count(), self.audits.len()) {
            (_, 1) => self.at(first),
            (some, all) => format!("{} of {}, first at {}", number(some as f64), count(all, "time"), self.at(first)),
        };
        let decisive = first.deviating().filter(|node| self.rules.all[node.rule].weight.is_none());
        let cause = if decisive.clone().next().is_some() { deviate(decisive) } else { self.weighing(first, "over") };
        let example = first.deviating().next().map_or(String::new(), |node| {
            let name = if first.deviating().nth(1).is_some() { quoted(&node.id) } else { "it".to_owned() };
            format!(" {}.", self.deviation(node, &name))
        });
        format!("The model needs remodeling at {when}: {cause}.{example}")
    }

    pub fn success(&self) -> String {
        let when = match self.audits {
            [only] => self.at(only),
            all => format!("any of {}", count(all.len(), "time")),
        };
        let deviating = self.audits.iter().rev().filter(|audit| audit.deviating().next().is_some());
        let detail = match deviating.max_by(|a, b| a.total_weight.total_cmp(&b.total_weight)) {
            None => format!(": {}", self.criterion()),
            Some(only) if self.audits.len() == 1 => format!(": {}", self.weighing(only, "within")),
            Some(worst) => format!(". It comes closest at {}: {}", self.at(worst), self.weighing(worst, "within")),
        };
        format!("The model needs no remodeling at {when}{detail}.")
    }

    fn weighing(&self, audit: &Audit, relation: &str) -> String {
        let (weight, threshold) = (audit.total_weight, self.rules.threshold);
        format!("{}, for a weight of {weight}, {relation} the threshold of {threshold}", deviate(audit.deviating()))
    }

    /// What every node has met.
    fn criterion(&self) -> String {
        let mut nodes = self.nodes().map(|(_, node)| node);
        let Some(first) = nodes.next() else { return "no variable deviates".to_owned() };
        let (mut is_one_test, mut is_one_variable, mut has_interval) = (true, true, false);
        for node in nodes {
            is_one_test &= self.test_of(node) == self.test_of(first);
            is_one_variable &= node.id == first.id;
            has_interval |= matches!(self.test_of(node), Test::Interval { .. });
        }
        let (all, none) = match is_one_variable {
            true => (quoted(&first.id), format!("{} never", quoted(&first.id))),
            false => ("every variable".to_owned(), "no variable".to_owned()),
        };
        match self.test_of(first) {
            Test::Interval { alpha } if is_one_test => {
                format!("{none} differs from the system by more than chance explains ({})", self.level(alpha))
            }
            Test::Band { tolerance, absolute } if is_one_test => {
                match self.band(tolerance, absolute, Some(first).filter(|_| is_one_variable)) {
                    Some(band) => format!("{all} stays within {band} of the system"),
                    None => format!("{all} equals the system"),
                }
            }
            Test::Band { .. } if !has_interval => "every variable stays within its tolerance".to_owned(),
            _ => "every variable stays within its tolerance or interval".to_owned(),
        }
    }

    /// How a node breaks its test, as a sentence without its stop.
    fn deviation(&self, node: &AuditNode, name: &str) -> String {
        let (system, model) = match (node.reason, node.system.zip(node.model)) {
            (Some(AuditReason::ModelNotFinite), _) => return format!("The model has NaN or infinity for {name}"),
            (Some(AuditReason::NoSystemValue), _) => return format!("The system has no value for {name}"),
            (_, None) => return format!("The model has no value for {name}"),
            (_, Some(means)) => means,
        };
        let why = match self.test_of(node) {
            Test::Band { tolerance, absolute } => match self.band(tolerance, absolute, Some(node)) {
                Some(band) => format!("further off than {band}"),
                None => "and must equal it".to_owned(),
            },
            Test::Interval { alpha } => format!("further off than chance explains ({})", self.level(alpha)),
        };
        let [system, model] = match [system, model].map(|mean| amount(mean, self.unit(node))) {
            [a, b] if a == b => [system, model].map(|mean| mean.to_string()),
            amounts => amounts,
        };
        format!("The model has {name} at {model} against the system's {system}, {why}")
    }

    /// `±10%`, `±0.5 kW` or both; `None` if it has no width. The unit is that of `node`.
    fn band(&self, tolerance: f64, absolute: f64, node: Option<&AuditNode>) -> Option<String> {
        let amount = || gap(absolute, node.and_then(|node| self.unit(node)));
        let widths = [(tolerance > 0.0).then(|| percent(tolerance)), (absolute > 0.0).then(amount)];
        let widths = Vec::from_iter(widths.into_iter().flatten().map(|width| format!("±{width}")));
        (!widths.is_empty()).then(|| list(widths, "or"))
    }

    fn level(&self, alpha: f64) -> String {
        let family = match self.rules.correction {
            AuditCorrection::None => "for each interval",
            AuditCorrection::Holm => "for each time",
            AuditCorrection::HolmAll => "over all times",
        };
        format!("alpha {} {family}", number(alpha))
    }
}

/// `"a" deviates`, or `"a", "b", "c" and 7 more deviate`.
fn deviate<'a>(mut nodes: impl Iterator<Item = &'a AuditNode>) -> String {
    let mut names: Vec<String> = nodes.by_ref().take(3).map(|node| quoted(&node.id)).collect();
    match nodes.count() {
        0 => {}
        others => names.push(format!("{} more", number(others as f64))),
    }
    format!("{} {}", list(&names, "and"), if names.len() == 1 { "deviates" } else { "deviate" })
}
