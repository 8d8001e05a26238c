//! The saved format: a plan's JSON, its version, and links that carry it.

mod check;
mod link;
mod outline;
pub(crate) mod schemas;
pub(crate) mod values;

use serde::Serialize;
use serde_json::Value;

pub(crate) use check::{Validator, read};
#[cfg(prebuilt_schemas)]
pub(crate) use outline::Outline;
pub(crate) use outline::{FORMAT, Header, Sections};

use crate::encoding::decode_unicode;
use crate::problem::{Code, Problem};

/// How deeply lists and objects may nest. A valid plan needs under ten levels.
pub(crate) const MAX_DEPTH: usize = 64;

/// A validation plan: studies, their data, and the confidence that they feed.
///
/// A plan is any JSON. Mistakes in it are found by [`evaluate`](crate::evaluate), so that one
/// broken study leaves the others computed.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Plan(Value);

impl Plan {
    /// Reads JSON in UTF-8 or UTF-16, with or without a byte-order mark.
    ///
    /// # Errors
    /// If it is not JSON. The problem gives the line and column.
    pub fn parse(json: impl AsRef<[u8]>) -> Result<Self, Problem> {
        let text = decode_unicode(json.as_ref()).ok_or_else(|| {
            Problem::error(Code::NotJson, "This is not a plan: it is not UTF-8 or UTF-16 text. Save it as UTF-8 JSON.")
        })?;
        Self::from_json(serde_json::from_str(&text).map_err(|error| syntax_problem(&error))?)
    }

    /// Takes a plan that is already parsed, such as one made with `serde_json::json!`.
    ///
    /// # Errors
    /// If it nests more than 64 levels deep.
    pub fn from_json(mut json: Value) -> Result<Self, Problem> {
        normalize(&mut json, 0)?;
        Ok(Self(json))
    }

    pub(crate) fn json(&self) -> &Value {
        &self.0
    }
}

pub(crate) fn too_deep() -> Problem {
    Problem::error(
        Code::TooDeep,
        format!("The plan nests more than {MAX_DEPTH} levels deep, which no valid plan does. Check its brackets."),
    )
}

fn syntax_problem(error: &serde_json::Error) -> Problem {
    let text = error.to_string();
    let cause = text.split(" at line ").next().unwrap_or(&text);
    if cause.starts_with("recursion limit") {
        return too_deep();
    }
    let cure =
        if error.is_eof() { "It may have been cut short." } else { "Check the commas, quotes and brackets there." };
    Problem::error(Code::NotJson, format!("The plan is not valid JSON: {cause}. {cure}"))
        .on_line(error.line())
        .in_column(error.column())
}

/// Makes `2.0` the integer 2, as JavaScript does, so that a plan reads alike on every host.
fn normalize(value: &mut Value, depth: usize) -> Result<(), Problem> {
    const EXACT_INTEGERS: f64 = (1u64 << 53) as f64;
    match value {
        _ if depth > MAX_DEPTH => return Err(too_deep()),
        Value::Array(items) => items.iter_mut().try_for_each(|item| normalize(item, depth + 1))?,
        Value::Object(fields) => fields.values_mut().try_for_each(|field| normalize(field, depth + 1))?,
        Value::Number(number) if number.is_f64() => {
            if let Some(whole) = number.as_f64().filter(|x| x.fract() == 0.0 && x.abs() <= EXACT_INTEGERS) {
                *value = Value::from(whole as i64);
            }
        }
        _ => {}
    }
    Ok(())
}
