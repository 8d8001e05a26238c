//! Numbers with a meaning. Their bounds are in their schemas, which [`super::read`] enforces.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};

macro_rules! bounded {
    ($(#[$doc:meta])* $name:ident { $($bound:literal: $limit:literal),+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Deserialize, Serialize, JsonSchema)]
        #[schemars(inline, description = "", extend($($bound = $limit),+))]
        pub struct $name(pub f64);
    };
}

bounded!(
    /// Strictly between 0 and 1, as a significance level is.
    Probability { "exclusiveMinimum": 0, "exclusiveMaximum": 1 }
);
bounded!(
    /// From 0 to 1.
    Share { "minimum": 0, "maximum": 1 }
);
bounded!(
    /// Greater than 0.
    Positive { "exclusiveMinimum": 0 }
);
bounded!(
    /// 0 or greater.
    NonNegative { "minimum": 0 }
);

impl Probability {
    /// The customary significance level.
    pub const fn five_percent() -> Self {
        Self(0.05)
    }
}

/// A measured or simulated value. JSON has no word for NaN or infinity, so they come as text:
/// written as `null`, a diverged model would look like a few missing values.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(from = "WrittenReading")]
pub struct Reading(pub f64);

#[derive(Deserialize)]
#[serde(untagged)]
enum WrittenReading {
    Finite(f64),
    Word(String),
}

impl From<WrittenReading> for Reading {
    fn from(written: WrittenReading) -> Self {
        Self(match written {
            WrittenReading::Finite(value) => value,
            WrittenReading::Word(word) => word.parse().unwrap_or(f64::NAN),
        })
    }
}

impl JsonSchema for Reading {
    fn schema_name() -> Cow<'static, str> {
        "Reading".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "anyOf": [{ "type": "number" }, { "type": "string", "enum": ["NaN", "Infinity", "-Infinity"] }] })
    }
}
