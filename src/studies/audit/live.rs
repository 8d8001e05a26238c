//! Audits a running system: values arrive, a time is audited, and the past is forgotten.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde_json::Value;

use super::conclusion::Conclusion;
use super::findings::{Audit, LiveAudit};
use super::limits::Load;
use super::plan::{AuditCorrection, AuditStudy};
use super::rules::Rules;
use super::summary::{Review, Scales};
use super::time::canonical;
use super::tree::{NodeValues, judge};
use super::value_filter::ValueFilter;
use crate::data::{Side, TimeAxis};
use crate::plan::{self, Header, Plan};
use crate::problem::{Code, DoubtPolicy, Problem};
use crate::words::count;

/// Audits a running system against its model, one time after another. It holds only what is still to be audited.
///
/// ```
/// use simcred::{Auditor, Verdict};
///
/// let mut auditor = Auditor::parse(r#"{
///     "conditions": [{ "id": "structure", "type": "or" }],
///     "variables": [{ "name": "servers", "condition": "structure", "technique": "single" }]
/// }"#)?;
/// auditor.add_model(60.0, "servers", &[5.0, 5.0, 5.0])?;
/// auditor.add_system(60.0, "servers", &[4.0])?;
///
/// let found = auditor.audit(60.0)?;
/// assert_eq!(found.verdict, Verdict::Failed);
/// assert_eq!(found.audit.nodes[0].system, Some(4.0));
/// auditor.forget_predictions();
/// # Ok::<(), simcred::Problem>(())
/// ```
pub struct Auditor {
    rules: Rules,
    /// By [`sortable`] time, then by variable.
    held: BTreeMap<i64, BTreeMap<Arc<str>, Held>>,
    load: Load,
    /// Values up to this time are no longer taken.
    last_forgotten: f64,
    /// What the next audit will report.
    filter: ValueFilter,
    late_values: usize,
    rules_warnings: Vec<Problem>,
}

struct Held {
    rule: usize,
    system: Vec<f64>,
    model: Vec<f64>,
}

impl Auditor {
    /// Takes an audit study as JSON. It needs no `values`, and those that it has are ignored.
    ///
    /// # Errors
    /// At the first mistake in the rules.
    pub fn parse(json: impl AsRef<[u8]>) -> Result<Self, Problem> {
        Self::of(&Plan::parse(json)?)
    }

    pub(crate) fn of(study: &Plan) -> Result<Self, Problem> {
        let mut written = study.json().clone();
        if let Value::Object(fields) = &mut written {
            fields.retain(|name, _| !Header::FIELDS.contains(&name.as_str()));
            fields.insert("values".to_owned(), Value::Array(Vec::new()));
        }
        let mut study: AuditStudy = plan::read(&written).map_err(|mut problems| problems.swap_remove(0))?;
        let of_correction = (study.correction == AuditCorrection::HolmAll).then(|| {
            study.correction = AuditCorrection::Holm;
            let message = "A live audit cannot know the times to come, so \"holm_all\" guards each time on its own. \
                           Divide alpha by the number of times that you expect.";
            Problem::warning(Code::UnusedField, message).under("correction")
        });
        let (rules, unused_field) = Rules::of(&study)?;
        Ok(Self {
            rules,
            held: BTreeMap::new(),
            load: Load::default(),
            last_forgotten: f64::NEG_INFINITY,
            filter: ValueFilter::default(),
            late_values: 0,
            rules_warnings: unused_field.into_iter().chain(of_correction).collect(),
        })
    }

    /// Adds what was observed of a variable at a time. NaN is a missing measurement.
    ///
    /// # Errors
    /// If the time is not finite, or more is held than the limits allow.
    pub fn add_system(&mut self, time: f64, variable: &str, values: &[f64]) -> Result<(), Problem> {
        self.add(Side::System, time, variable, values.to_vec())
    }

    /// Adds replications of the model's value of a variable at a time. NaN or infinity means that it diverged.
    ///
    /// # Errors
    /// As [`Self::add_system`].
    pub fn add_model(&mut self, time: f64, variable: &str, values: &[f64]) -> Result<(), Problem> {
        self.add(Side::Model, time, variable, values.to_vec())
    }

    fn add(&mut self, side: Side, time: f64, name: &str, mut values: Vec<f64>) -> Result<(), Problem> {
        let time = checked(time)?;
        let Some(rule) = self.filter.rule_for(name, &self.rules) else { return Ok(()) };
        values.retain(|&value| self.filter.admits(side, name, value));
        if time <= self.last_forgotten {
            self.late_values = self.late_values.saturating_add(values.len());
            return Ok(());
        }
        if values.is_empty() {
            return Ok(());
        }
        let mut load = Load { values: self.load.values + values.len(), ..self.load };
        if !self.held.get(&sortable(time)).is_some_and(|variables| variables.contains_key(name)) {
            (load.nodes, load.name_bytes) = (load.nodes + 1, load.name_bytes + self.rules.name_bytes(name, rule));
        }
        load.check()?;
        self.load = load;
        let variable = self.held.entry(sortable(time)).or_default().entry(name.into());
        let held = variable.or_insert(Held { rule, system: Vec::new(), model: Vec::new() });
        if side == Side::System { &mut held.system } else { &mut held.model }.extend(values);
        Ok(())
    }

    /// Audits a time and forgets it, with all before it. Without a system value, the time itself still waits.
    ///
    /// # Errors
    /// If the time is not finite, or is already forgotten.
    pub fn audit(&mut self, time: f64) -> Result<LiveAudit, Problem> {
        let time = checked(time)?;
        if time <= self.last_forgotten {
            let [time, last] = [time, self.last_forgotten].map(|time| TimeAxis::default().words(time));
            let message = format!("Time {time} is forgotten, as is all up to time {last}. Audit a later time.");
            return Err(Problem::error(Code::TimeForgotten, message));
        }
        let mut skipped = 0;
        while self.held.first_key_value().is_some_and(|(first, _)| *first < sortable(time)) {
            skipped += usize::from(is_observed(&self.take_first()));
        }
        let observed = self.held.get(&sortable(time)).is_some_and(is_observed);
        let variables = if observed { self.take_first() } else { BTreeMap::new() };

        let mut filter = std::mem::take(&mut self.filter);
        // An earlier audit may have told of these values as predictions, but this one must not pass either.
        if !filter.model_diverged() {
            for (name, held) in &variables {
                held.model.iter().for_each(|&value| _ = filter.admits(Side::Model, name, value));
            }
        }
        let values = variables.iter().map(|(id, held)| NodeValues {
            id,
            rule: held.rule,
            system: &held.system,
            model: &held.model,
        });
        let mut audits = [Audit::measure(time, values, &self.rules)];
        judge(&mut audits, &self.rules, |_| {});
        let review =
            Review { audits: if observed { &audits } else { &[] }, rules: &self.rules, scales: &Scales::default() };
        let Conclusion { verdict, summary, mut warnings } = Conclusion::of(&review, filter, None);
        warnings.append(&mut self.rules_warnings);
        warnings.extend(late(std::mem::take(&mut self.late_values)).into_iter().chain(unaudited(skipped)));
        // Rules have no format, so their doubts hold back what they do in the first.
        let (policy, _) = DoubtPolicy::new(1, &Default::default());
        let [audit] = audits;
        Ok(LiveAudit {
            verdict,
            summary,
            problems: warnings.into_iter().map(|warning| policy.apply(warning)).collect(),
            audit,
        })
    }

    /// Drops every model value, as is needed before a remodeled model predicts the same times again.
    pub fn forget_predictions(&mut self) {
        self.filter.forget_divergence();
        self.held.retain(|_, variables| {
            variables.retain(|name, held| {
                self.load.values -= std::mem::take(&mut held.model).len();
                if held.system.is_empty() {
                    self.load.nodes -= 1;
                    self.load.name_bytes -= self.rules.name_bytes(name, held.rule);
                }
                !held.system.is_empty()
            });
            !variables.is_empty()
        });
    }

    /// Also closes that time, or a late measurement would find its predictions gone, and deviate.
    fn take_first(&mut self) -> BTreeMap<Arc<str>, Held> {
        let Some((time, variables)) = self.held.pop_first() else { return BTreeMap::new() };
        self.last_forgotten = f64::from_bits(time.unsigned_abs()).copysign(time as f64);
        for (name, held) in &variables {
            self.load.nodes -= 1;
            self.load.name_bytes -= self.rules.name_bytes(name, held.rule);
            self.load.values -= held.system.len() + held.model.len();
        }
        variables
    }
}

fn is_observed(variables: &BTreeMap<Arc<str>, Held>) -> bool {
    variables.values().any(|held| !held.system.is_empty())
}

fn checked(time: f64) -> Result<f64, Problem> {
    let wrong = || Problem::error(Code::NotATime, format!("{time} is not a time. Give a finite number."));
    time.is_finite().then(|| canonical(time)).ok_or_else(wrong)
}

/// An integer that sorts as the time does.
fn sortable(time: f64) -> i64 {
    let size = time.abs().to_bits() as i64;
    if time < 0.0 { -size } else { size }
}

fn late(values: usize) -> Option<Problem> {
    (values > 0).then(|| {
        let message = format!(
            "{} came for times already audited or passed over, to no effect. Audit later.",
            count(values, "value")
        );
        Problem::warning(Code::LateValues, message)
    })
}

fn unaudited(times: usize) -> Option<Problem> {
    (times > 0).then(|| {
        let found = count(times, "earlier time");
        Problem::warning(
            Code::UnauditedTime,
            format!("Forgot the system's values at {found}. Audit every time, in order."),
        )
    })
}
