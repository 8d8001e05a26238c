//! What the build needs to know of a kind's types. It is kept out of a [`Kind`](super::Kind), and so out of the page.

use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde_json::Value;

use super::Study;
use crate::plan::schemas;

pub struct Schemas {
    pub kind: &'static str,
    pub for_validator: fn() -> (String, Value),
    pub study: fn(&mut SchemaGenerator) -> Schema,
    pub findings: fn(&mut SchemaGenerator) -> Schema,
    pub query: fn(&mut SchemaGenerator) -> Schema,
    pub answer: fn(&mut SchemaGenerator) -> Schema,
}

impl Schemas {
    pub const fn of<S: Study>() -> Self {
        Self {
            kind: S::KIND,
            for_validator: schemas::with_id::<S>,
            study: S::json_schema,
            findings: S::Findings::json_schema,
            query: S::Query::json_schema,
            answer: S::Answer::json_schema,
        }
    }
}
