//! The study's fields in the report.

use schemars::JsonSchema;
use serde::Serialize;

use super::curves::Metrics;
use crate::Verdict;

#[derive(Serialize, JsonSchema)]
pub struct CredibilityFindings {
    /// One for each node, in the plan's order.
    pub nodes: Vec<NodeFindings>,
    /// The unacceptable nodes that tracing met, from the outputs down.
    pub defects: Vec<String>,
    /// The defects with no defect below them, their own loop aside.
    pub origins: Vec<String>,
    /// The nodes without a value that the verdict or the trace is waiting for.
    pub measure_next: Vec<String>,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "CredibilityNodeFindings")]
pub struct NodeFindings {
    /// The node's id in the plan.
    pub id: String,
    /// Failed under `acceptable`; undecided without a value or in doubt; error if its input is wrong.
    pub verdict: Verdict,
    /// From 0 to 1. Null without evidence, or for a reason that the study's problems give.
    pub credibility: Option<f64>,
    /// For `gra`, the grey relational degree (1 is best). For `tic`, the inequality coefficient (0 is best).
    pub similarity: Option<f64>,
    /// For a pair of series that could be compared.
    pub metrics: Option<Box<Metrics>>,
    /// Whether its evidence, or evidence that its value rests on, is too weak for a pass.
    pub in_doubt: bool,
    /// Whether its value comes from a substitute.
    pub stand_in: bool,
    /// For an origin: what is known of its inputs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub origin: Option<Origin>,
    /// For series: the share of the system's points, within the window, that were compared.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub coverage: Option<f64>,
    /// For `tube`: how many of the model's points are outside the tube around the system.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outside: Option<usize>,
    /// For `tube`: how far outside the farthest of those is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_excess: Option<f64>,
    /// For `tube`: how many of the system's points the model's curve does not come near.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub missed: Option<usize>,
    /// For spectra: the frequency at which the system has most power, if it has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub system_peak: Option<f64>,
    /// For spectra: the frequency at which the model has most power, if it has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub model_peak: Option<f64>,
}

/// Where to look for the fault of an origin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "CredibilityOrigin")]
pub enum Origin {
    /// Nothing lies below it: it is an input.
    Input,
    /// Its inputs are acceptable, so its own formula is wrong or the criterion for them too lax.
    AcceptableInputs,
    /// Some of its inputs have no evidence yet.
    UnmeasuredInputs,
    /// Some of its inputs are acceptable but in doubt, so the trace may have stopped too soon.
    DoubtfulInputs,
    /// It is in a loop with other defects, and whatever enters the loop is acceptable.
    Loop,
    /// Credible evidence contradicts it.
    Contradicted,
}
