//! A schema's demands, in words.

use serde_json::Value;

use super::Shape;
use crate::Problem;
use crate::words::{self, quoted};

impl Shape {
    pub(super) fn wrong_type(&self, schema: &Value, value: &Value) -> Problem {
        let found = match value {
            Value::String(text) => format!("the text {}", quoted(text)),
            Value::Array(_) => "a list".to_owned(),
            Value::Object(_) => "an object".to_owned(),
            Value::Null => "nothing (null)".to_owned(),
            other => other.to_string(),
        };
        Problem::error("wrong_type", format!("Found {found}. Give {} instead.", self.wanted(schema)))
    }

    pub(super) fn wanted(&self, schema: &Value) -> String {
        let mut descriptions = Vec::new();
        self.describe(schema, &mut descriptions);
        descriptions.dedup();
        if descriptions.is_empty() { "a value".to_owned() } else { words::list(descriptions, "or") }
    }

    fn describe(&self, schema: &Value, descriptions: &mut Vec<String>) {
        let types = schema["type"].as_array().map_or(std::slice::from_ref(&schema["type"]), Vec::as_slice);
        for name in types.iter().filter_map(Value::as_str) {
            match (name, self.choices(schema), schema["required"].as_array()) {
                // The words for a diverged value are no advice to someone who mistyped a number.
                ("string", Some(choices), _) if choices.contains(&"NaN") => {}
                ("string", Some(choices), _) => descriptions.extend(choices.into_iter().map(quoted)),
                ("object", _, Some(required)) => descriptions
                    .push(format!("{{{}}}", Vec::from_iter(required.iter().map(Value::to_string)).join(", "))),
                _ => descriptions.extend(type_in_words(name).map(str::to_owned)),
            }
        }
        self.forms(schema).iter().for_each(|form| self.describe(form, descriptions));
    }
}

fn type_in_words(name: &str) -> Option<&'static str> {
    Some(match name {
        "boolean" => "true or false",
        "integer" => "a whole number",
        "number" => "a number",
        "string" => "text",
        "array" => "a list",
        "object" => "an object",
        _ => return None,
    })
}

pub fn unknown_choice(written: &str, known: Vec<&str>) -> Problem {
    Problem::error(
        "unknown_choice",
        format!("{} is not one of the choices here. {}", quoted(written), words::suggest(written, known)),
    )
}

type Comparison = fn(&f64, &f64) -> bool;

pub fn out_of_range(schema: &Value, number: f64) -> Option<Problem> {
    let (type_minimum, type_maximum) = match schema["format"].as_str() {
        Some("uint32" | "uint") => (None, Some(f64::from(u32::MAX))),
        Some("int32") => (Some(f64::from(i32::MIN)), Some(f64::from(i32::MAX))),
        Some("uint64") => (None, Some(9e18)),
        Some("int64") => (Some(-9e18), Some(9e18)),
        _ => (None, None),
    };
    let bounds: [(_, _, Comparison); 4] = [
        ("at least", schema["minimum"].as_f64().or(type_minimum), f64::ge),
        ("above", schema["exclusiveMinimum"].as_f64(), f64::gt),
        ("at most", schema["maximum"].as_f64().or(type_maximum), f64::le),
        ("below", schema["exclusiveMaximum"].as_f64(), f64::lt),
    ];
    if bounds.iter().all(|(_, limit, holds)| limit.is_none_or(|limit| holds(&number, &limit))) {
        return None;
    }
    let wanted = bounds.iter().filter_map(|(bound, limit, _)| Some(format!("{bound} {}", words::number((*limit)?))));
    let written = Value::from(number).to_string();
    let message =
        format!("{} is out of range. Give a number {}.", written.trim_end_matches(".0"), words::list(wanted, "and"));
    Some(Problem::error("out_of_range", message))
}
