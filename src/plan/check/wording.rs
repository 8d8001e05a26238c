//! A shape's demands, in words.

use std::ops::RangeInclusive;

use serde_json::Value;

use super::shape::{Bound, Shape, Type};
use crate::Problem;
use crate::words::{self, quoted, suggest};

pub fn wrong_type(shape: &Shape, value: &Value) -> Problem {
    let found = match value {
        Value::String(text) => format!("the text {}", quoted(text)),
        Value::Array(_) => "a list".to_owned(),
        Value::Object(_) => "an object".to_owned(),
        Value::Null => "nothing (null)".to_owned(),
        other => other.to_string(),
    };
    Problem::error("wrong_type", format!("Found {found}. Give {} instead.", wanted(Some(shape))))
}

pub fn missing_field(name: &str, shape: Option<&Shape>) -> Problem {
    Problem::error("missing_field", format!("{} is missing. Give {}.", quoted(name), wanted(shape)))
}

pub fn unknown_field<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Problem {
    Problem::error("unknown_field", format!("There is no field {} here. {}", quoted(name), suggest(name, known)))
}

pub fn unknown_choice<'a>(written: &str, known: impl IntoIterator<Item = &'a str>) -> Problem {
    Problem::error(
        "unknown_choice",
        format!("{} is not one of the choices here. {}", quoted(written), suggest(written, known)),
    )
}

pub fn wrong_length(found: usize, allowed: &RangeInclusive<u64>) -> Problem {
    let (bound, limit) = match (*allowed.start(), *allowed.end()) {
        (least, most) if least == most => ("exactly", least),
        (least, _) if (found as u64) < least => ("at least", least),
        (_, most) => ("at most", most),
    };
    let (found, limit) = (words::count(found, "item"), words::number(limit as f64));
    Problem::error("wrong_length", format!("This list has {found}. Give it {bound} {limit}."))
}

pub fn out_of_range(shape: &Shape, number: f64) -> Problem {
    let demands = shape.bounds.iter().map(|&(bound, limit)| {
        let bound = match bound {
            Bound::AtLeast => "at least",
            Bound::Above => "above",
            Bound::AtMost => "at most",
            Bound::Below => "below",
        };
        format!("{bound} {}", words::number(limit))
    });
    let written = Value::from(number).to_string();
    let message =
        format!("{} is out of range. Give a number {}.", written.trim_end_matches(".0"), words::list(demands, "and"));
    Problem::error("out_of_range", message)
}

fn wanted(shape: Option<&Shape>) -> String {
    let mut descriptions = shape.map_or(Vec::new(), describe);
    descriptions.dedup();
    if descriptions.is_empty() { "a value".to_owned() } else { words::list(descriptions, "or") }
}

fn describe(shape: &Shape) -> Vec<String> {
    let of_type = |allowed: &Type| match (allowed, &shape.choices) {
        (Type::Null, _) => Vec::new(),
        // The words for a diverged value are no advice to someone who mistyped a number.
        (Type::Text, Some(choices)) if choices.iter().any(|choice| choice == "NaN") => Vec::new(),
        (Type::Text, Some(choices)) => choices.iter().map(|choice| quoted(choice)).collect(),
        (Type::Text, None) => vec!["text".to_owned()],
        (Type::Boolean, _) => vec!["true or false".to_owned()],
        (Type::Integer, _) => vec!["a whole number".to_owned()],
        (Type::Number, _) => vec!["a number".to_owned()],
        (Type::List, _) => vec!["a list".to_owned()],
        (Type::Object, _) if shape.required.is_empty() => vec!["an object".to_owned()],
        (Type::Object, _) => {
            vec![format!("{{{}}}", Vec::from_iter(shape.required.iter().map(|name| quoted(name))).join(", "))]
        }
    };
    shape.types.iter().flat_map(of_type).chain(shape.forms.iter().flat_map(describe)).collect()
}
