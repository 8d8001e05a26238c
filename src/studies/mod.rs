//! The kinds of study. Each owns its plan type, readers, mathematics and findings, and knows no other.

pub mod audit;
mod credibility;
mod fidelity;
mod fit;
mod kind;
mod ontology;
mod welch;

use schemars::JsonSchema;
use serde::Serialize;
use serde::de::DeserializeOwned;

pub use kind::{Evaluated, Kind, evaluate};

use crate::engine::Context;
use crate::input::File;
use crate::{Problem, Verdict};

/// The registry: a new kind of study needs one folder beside these, and one line here.
pub const KINDS: &[Kind] = &[
    Kind::of::<welch::WelchStudy>(),
    Kind::of::<fit::FitStudy>(),
    Kind::of::<audit::AuditStudy>(),
    Kind::of::<credibility::CredibilityStudy>(),
    Kind::of::<ontology::OntologyStudy>(),
    Kind::of::<fidelity::FidelityStudy>(),
];

/// A kind of study, as it is written in a plan, less the fields that all studies have.
///
/// A value is held to the type's JSON Schema before it is read, so bounds in the schema need no
/// second check.
pub trait Study: DeserializeOwned + JsonSchema + Sized + 'static {
    const KIND: &'static str;

    /// This kind's fields in the report. Users' programs read them, so they stay for good.
    type Findings: Serialize + JsonSchema + Send + Sync + 'static;
    /// What is kept from an evaluation to answer queries.
    type Evidence: 'static;
    /// What the page may ask for beyond the report, tagged by `ask`. Free to change.
    type Query: DeserializeOwned + JsonSchema;
    /// Tagged by `ask`, as the query was.
    type Answer: Serialize + JsonSchema + 'static;

    fn evaluate(&self, cx: &mut Context) -> Result<Outcome<Self>, Problem>;

    /// There is no evidence if the evaluation failed.
    fn answer(
        &self,
        evidence: Option<&Self::Evidence>,
        query: Self::Query,
        cx: &mut Context,
    ) -> Result<Self::Answer, Problem>;

    /// Whether a dropped file is, by its content, meant for this kind of study in particular.
    fn claims(_file: &File) -> bool {
        false
    }
}

pub struct Outcome<S: Study> {
    pub verdict: Verdict,
    pub score: Option<f64>,
    /// The result in a plain sentence or two.
    pub summary: String,
    pub findings: S::Findings,
    pub evidence: S::Evidence,
}

/// The answer to a query that needs evidence, when there is none.
pub fn no_evidence() -> Problem {
    Problem::error("no_answer", "There is no result to show yet. Mend the study's input first.")
}
