//! The confidence, as it is written in a report. Every confidence and point is on the scale of 0 to 100.

use schemars::JsonSchema;
use serde::Serialize;

/// How much of the possible validation has been done and passed, and what to do next.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(rename = "ConfidenceFindings")]
#[non_exhaustive]
pub struct Findings {
    /// The confidence in the model's behavior.
    pub behavior: f64,
    /// The confidence in the model's structure.
    pub structure: f64,
    /// The confidence in the model's input data.
    pub data: f64,
    /// The weighted mean of the three.
    pub overall: f64,
    /// Null without a target.
    pub target_met: Option<bool>,
    /// The overall confidence if every pending item passed, and the failed ones stayed so.
    pub attainable: f64,
    /// The least and greatest overall confidence when each technique's weight moves by up to 25%.
    pub sensitivity: Range,
    /// The parts' shares of the overall confidence.
    pub weights: Shares,
    /// The approaches, in the plan's order.
    pub approaches: Vec<ApproachGain>,
    /// Everything that can earn points: approaches, structure tests, and each technique on each dataset.
    pub items: Vec<Item>,
    /// The pending items, by falling gain for their cost.
    pub validate_next: Vec<Step>,
    /// The pending items that gain most within the budget. Null without a budget.
    pub within_budget: Option<Selection>,
    /// The cheapest pending items that meet the target. Null if there is none, or it is out of reach.
    pub to_target: Option<Selection>,
}

/// The ends of a range of confidence.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(serde::Deserialize))]
#[serde(rename = "ConfidenceRange")]
#[non_exhaustive]
pub struct Range {
    /// The least value.
    pub lower: f64,
    /// The greatest value.
    pub upper: f64,
}

/// These sum to 1.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(rename = "ConfidenceShares")]
#[non_exhaustive]
pub struct Shares {
    /// The share of the behavior part.
    pub behavior: f64,
    /// The share of the structure part.
    pub structure: f64,
    /// The share of the data part.
    pub data: f64,
}

/// What one approach is worth.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(rename = "ConfidenceApproachGain")]
#[non_exhaustive]
pub struct ApproachGain {
    /// The approach's id.
    pub id: String,
    /// Its technique's weight times the sum of its behaviors' weights.
    pub gain: f64,
}

/// Something that can earn points.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(rename = "ConfidenceItem")]
#[non_exhaustive]
pub struct Item {
    /// The id of the approach or test, or `DATASET/TECHNIQUE`. One that is taken gets `PART/` in front.
    pub id: String,
    /// The part that it counts in.
    pub part: PartName,
    /// Its row in that part's table of techniques.
    pub technique: String,
    /// The dataset's id, in the data part.
    pub dataset: Option<String>,
    /// How it stands.
    pub result: Standing,
    /// The points of the overall confidence that it can earn.
    pub worth: f64,
    /// The points that it has earned.
    pub earned: f64,
    /// What remains to be spent on it: 0 unless it is pending.
    pub cost: f64,
    /// The ids of the studies that its result comes from.
    pub studies: Vec<String>,
}

/// A part of the confidence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case", rename = "ConfidencePart")]
#[non_exhaustive]
pub enum PartName {
    /// What the model does.
    Behavior,
    /// How it is built.
    Structure,
    /// What it runs on.
    Data,
}

/// Only a structure test can be `partial`: done, with a share of it passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case", rename = "ConfidenceStanding")]
#[non_exhaustive]
pub enum Standing {
    /// Done, and passed whole.
    Passed,
    /// Done, and passed in part.
    Partial,
    /// Not done, or undecided.
    Pending,
    /// Done, and failed.
    Failed,
}

/// A pending item.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(rename = "ConfidenceStep")]
#[non_exhaustive]
pub struct Step {
    /// The item's id.
    pub id: String,
    /// The points that the overall confidence gains if it passes.
    pub gain: f64,
    /// What remains to be spent on it.
    pub cost: f64,
}

/// A set of pending items.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(rename = "ConfidenceSelection")]
#[non_exhaustive]
pub struct Selection {
    /// The items' ids, sorted.
    pub items: Vec<String>,
    /// The overall confidence if they all pass.
    pub overall: f64,
    /// What they cost together.
    pub cost: f64,
    /// Whether this is proved to be the best set. If not, a warning says how much better one could be.
    pub exact: bool,
}

impl PartName {
    pub(super) fn as_str(self) -> &'static str {
        match self {
            Self::Behavior => "behavior",
            Self::Structure => "structure",
            Self::Data => "data",
        }
    }
}
