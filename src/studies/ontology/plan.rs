//! The study as it is written in a plan.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use super::interview::OntologyInterview;
use crate::plan::values::{NonNegative, Share};

/// Compares the customer's description of the system with the developer's description of the model.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct OntologyStudy {
    /// The customer's ontology.
    pub system: OntologySide,
    /// The developer's ontology.
    pub model: OntologySide,
    /// The least score that passes.
    #[serde(default = "default_acceptable")]
    pub acceptable: Share,
    /// Pairs of a name in the system and a name in the model that mean the same class or property.
    #[serde(default)]
    pub synonyms: Vec<[String; 2]>,
    /// Classes to leave out of both sides. Their children move up to their parents.
    #[serde(default)]
    pub ignore: Vec<String>,
    /// Classes that the model must have, whatever the score.
    #[serde(default)]
    pub required: Vec<String>,
    /// Makes the score a weighted mean of proximity and agreement, and not the lower of the two.
    pub weights: Option<OntologyWeights>,
}

fn default_acceptable() -> Share {
    Share(0.8)
}

/// One side's classes: listed, read from files, or given as answers to questions.
#[derive(Deserialize, JsonSchema)]
#[serde(untagged, deny_unknown_fields)]
pub enum OntologySide {
    /// Classes written in the plan.
    Classes {
        /// Each class with its parents.
        classes: IndexMap<String, Vec<String>>,
    },
    /// One file, whose format is told by its content.
    File {
        /// The file's name.
        file: String,
    },
    /// Several files that make one ontology, such as one and its imports.
    Files {
        /// The files' names.
        #[schemars(length(min = 1))]
        files: Vec<String>,
    },
    /// A description by someone who is no knowledge engineer.
    Interview {
        /// The answers.
        interview: OntologyInterview,
    },
}

/// How much each measure counts in the score. Only their ratio matters.
#[derive(Clone, Copy, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct OntologyWeights {
    /// The weight of proximity.
    pub proximity: NonNegative,
    /// The weight of agreement.
    pub agreement: NonNegative,
}
