//! What happens to a value on its way in, in a study and in live use alike.

use std::collections::BTreeSet;

use super::rules::Rules;
use crate::data::{Side, values_without_time};
use crate::problem::{Code, Problem};
use crate::words::{count, list, quoted};

/// Remembers what was left out or went wrong, in bounded space, for one warning of each kind.
#[derive(Default)]
pub struct ValueFilter {
    unmatched: BTreeSet<String>,
    more_unmatched: bool,
    missing: usize,
    /// How many values were admitted, and how many of them then had no time.
    admitted: usize,
    untimed: usize,
    not_finite: usize,
    first_diverged: Option<String>,
}

impl ValueFilter {
    /// The rule of a variable, or `None` if it is left out.
    pub fn rule_for(&mut self, name: &str, rules: &Rules) -> Option<usize> {
        const SHOWN: usize = 8;
        let rule = rules.find(name);
        if rule.is_none() && self.unmatched.insert(quoted(name)) && self.unmatched.len() > SHOWN {
            self.unmatched.pop_last();
            self.more_unmatched = true;
        }
        rule
    }

    /// Whether a value counts. One of the system's that is not finite is a missing measurement.
    #[inline]
    pub fn admits(&mut self, side: Side, name: &str, value: f64) -> bool {
        match side {
            _ if value.is_finite() => {}
            Side::System => {
                self.note_missing();
                return false;
            }
            Side::Model => {
                self.not_finite = self.not_finite.saturating_add(1);
                self.first_diverged.get_or_insert_with(|| quoted(name));
            }
        }
        true
    }

    #[inline]
    pub fn admits_time(&mut self, time: f64) -> bool {
        self.admitted += 1;
        if !time.is_finite() {
            self.untimed += 1;
            self.note_missing();
        }
        time.is_finite()
    }

    pub fn note_missing(&mut self) {
        self.missing = self.missing.saturating_add(1);
    }

    pub fn model_diverged(&self) -> bool {
        self.not_finite > 0
    }

    pub fn forget_divergence(&mut self) {
        (self.not_finite, self.first_diverged) = (0, None);
    }

    pub fn warnings(self) -> impl Iterator<Item = Problem> {
        let diverged = self.first_diverged.map(|name| {
            let found = count(self.not_finite, "value");
            let message =
                format!("The model diverged: it has {found} of NaN or infinity, first in {name}. Mend the run.");
            Problem::warning(Code::ModelNotFinite, message).under("values")
        });
        let missing = (self.missing > 0).then(|| {
            let message = format!(
                "Left out for lack of a number, a time or a name: {}. Check the source.",
                count(self.missing, "value")
            );
            Problem::warning(Code::MissingValues, message).under("values")
        });
        let unmatched = (!self.unmatched.is_empty()).then(|| {
            let names = list(self.unmatched.into_iter().chain(self.more_unmatched.then(|| "others".into())), "and");
            let message = format!("Left out, since no name matches: {names}. Add a name or pattern to audit them.");
            Problem::warning(Code::UnmatchedVariable, message).under("variables")
        });
        let untimed = values_without_time(self.untimed, self.admitted).map(|doubt| doubt.under("values"));
        [diverged, missing, untimed, unmatched].into_iter().flatten()
    }
}
