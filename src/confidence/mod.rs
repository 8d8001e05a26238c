//! Rolls studies and other evidence up into one validation confidence.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Problem, StudyReport};

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename = "Confidence")]
pub struct Section {}

#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(rename = "ConfidenceFindings")]
pub struct Findings {
    pub overall: f64,
    pub target_met: Option<bool>,
}

impl Section {
    /// Problems are placed relative to the section.
    pub fn evaluate(&self, _studies: &[StudyReport]) -> (Option<Findings>, Vec<Problem>) {
        (None, vec![Problem::error("unknown_field", "The confidence is not built yet.")])
    }
}
