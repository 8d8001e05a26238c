//! Reads a part of a plan, first holding it to its own JSON Schema.
//!
//! serde alone stops at the first mistake, cannot say where it was, and gives up on fields that
//! take several forms. The schema knows all that, but general validators speak of schemas, not of plans.

mod validator;
mod wording;

use schemars::JsonSchema;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

pub use validator::Validator;

use crate::problem::{Code, Problem};
use crate::words;

/// The search for mistakes stops here, since a wrong list may have a million.
const MAX_PROBLEMS: usize = 20;

/// Reads a `T`, or says everything that is wrong with it.
pub fn read<T: DeserializeOwned + JsonSchema>(value: &Value) -> Result<T, Vec<Problem>> {
    Validator::of::<T>().read(value)
}

impl Validator {
    pub fn read<T: DeserializeOwned>(&self, value: &Value) -> Result<T, Vec<Problem>> {
        let problems = self.problems(value);
        if !problems.is_empty() {
            return Err(problems);
        }
        T::deserialize(value)
            .map_err(|error| vec![Problem::error(Code::InvalidValue, format!("This cannot be read: {error}."))])
    }

    pub fn problems(&self, value: &Value) -> Vec<Problem> {
        if !self.admits(value) {
            return vec![wording::wrong_type(self, value)];
        }
        let mut problems = match value {
            Value::Number(number) => Vec::from_iter(number.as_f64().and_then(|number| self.check_number(number))),
            Value::String(text) => Vec::from_iter(self.check_text(text)),
            Value::Array(items) => self.check_items(items),
            Value::Object(fields) => self.check_fields(fields),
            Value::Null | Value::Bool(_) => Vec::new(),
        };
        if problems.is_empty() && !self.forms.is_empty() {
            problems = self.check_forms(value);
        }
        problems.truncate(MAX_PROBLEMS);
        problems
    }

    fn check_number(&self, number: f64) -> Option<Problem> {
        let is_within = self.bounds.iter().all(|&(bound, limit)| bound.holds(number, limit));
        (!is_within).then(|| wording::out_of_range(self, number))
    }

    fn check_text(&self, text: &str) -> Option<Problem> {
        if text.is_empty() && self.needs_text {
            return Some(Problem::error(Code::MissingField, "This is empty. Fill it in."));
        }
        let choices = self.choices.as_ref()?.iter().map(String::as_str);
        if choices.clone().any(|choice| choice == text) {
            None
        } else if self.admits(&Value::from(0.5)) && words::nearest(text, choices.clone()).is_empty() {
            Some(wording::wrong_type(self, &Value::from(text)))
        } else {
            Some(wording::unknown_choice(text, choices))
        }
    }

    fn check_items(&self, items: &[Value]) -> Vec<Problem> {
        if let Some(lengths) = self.lengths.as_ref().filter(|lengths| !lengths.contains(&(items.len() as u64))) {
            return vec![wording::wrong_length(items.len(), lengths)];
        }
        let mut problems = Vec::new();
        for (index, item) in items.iter().enumerate() {
            let validator = self.first_items.get(index).or(self.others.as_deref());
            let Some(validator) = validator.filter(|_| problems.len() < MAX_PROBLEMS) else { break };
            problems.extend(validator.problems(item).into_iter().map(|problem| problem.under(index)));
        }
        problems
    }

    fn check_fields(&self, fields: &Map<String, Value>) -> Vec<Problem> {
        let known = || self.fields.iter().map(|(name, _)| name.as_str());
        let mut problems = Vec::new();
        let mut misspelled = Vec::new();
        for (name, field) in fields {
            let found = match self.field(name) {
                None if self.refuses_other_fields => {
                    misspelled.extend(words::nearest(name, known()));
                    vec![wording::unknown_field(name, known())]
                }
                validator => {
                    validator.or(self.others.as_deref()).map_or(Vec::new(), |validator| validator.problems(field))
                }
            };
            problems.extend(found.into_iter().map(|problem| problem.under_key(name)));
            if problems.len() >= MAX_PROBLEMS {
                return problems;
            }
        }
        let missing =
            self.required.iter().filter(|name| !fields.contains_key(*name) && !misspelled.contains(&name.as_str()));
        problems.extend(missing.map(|name| wording::missing_field(name, self.field(name)).under(name)));
        problems
    }

    /// Of several forms, blames the one that the user most likely meant.
    fn check_forms(&self, value: &Value) -> Vec<Problem> {
        let mut misfits = Vec::new();
        // Wording a misfit is slow, so the forms that look right are tried first.
        let forms = |looks_right: bool| {
            self.forms.iter().filter(move |form| form.admits(value) && form.looks_right_for(value) == looks_right)
        };
        for form in forms(true).chain(forms(false)) {
            let problems = form.problems(value);
            if problems.is_empty() {
                return problems;
            }
            misfits.push((form.strangeness(value), problems));
        }
        if let Some(problem) = self.unknown_tag(value) {
            return vec![problem];
        }
        let likeliest = misfits.into_iter().min_by_key(|(strangeness, problems)| (*strangeness, problems.len()));
        likeliest.map_or(Vec::new(), |(_, problems)| problems)
    }

    fn looks_right_for(&self, value: &Value) -> bool {
        match value {
            Value::String(text) => self.choices.as_ref().is_none_or(|choices| choices.contains(text)),
            Value::Object(fields) => {
                self.required.iter().all(|name| fields.contains_key(name)) && self.strangeness(value) == 0
            }
            _ => true,
        }
    }

    /// How many of a value's fields are unknown to this validator. Another form's tag outweighs them all.
    fn strangeness(&self, value: &Value) -> usize {
        let of_forms = self.forms.iter().filter(|form| form.admits(value)).map(|form| form.strangeness(value));
        let of_field = |(name, field): (&String, &Value)| match self.field(name) {
            None => 1,
            Some(known) if known.tag.as_ref().is_some_and(|tag| field != tag) => 1000,
            Some(_) => 0,
        };
        of_forms.min().unwrap_or_else(|| value.as_object().into_iter().flatten().map(of_field).sum())
    }

    /// For forms told apart by one field, such as a distribution's `name`.
    fn unknown_tag(&self, value: &Value) -> Option<Problem> {
        let (name, _) = self.forms.first()?.fields.iter().find(|(_, field)| field.tag.is_some())?;
        let known: Vec<&str> = self.forms.iter().map(|form| form.field(name)?.tag.as_deref()).collect::<Option<_>>()?;
        let written = value[name].as_str()?;
        (!known.contains(&written)).then(|| wording::unknown_choice(written, known).under(name))
    }
}
