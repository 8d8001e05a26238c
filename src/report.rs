//! What an evaluation gives back.

use std::fmt::{self, Debug, Display};
use std::sync::Arc;

use schemars::JsonSchema;
use serde::Serialize;

use crate::{Problem, confidence};

/// What the evidence says. Verdicts are ordered from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// The model met the criterion.
    Passed,
    /// The evidence does not say.
    Undecided,
    /// The model did not meet the criterion.
    Failed,
    /// The input is wrong.
    Error,
}

/// The results of a whole plan. Serialize it to get every method's own fields.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Report {
    /// The worst verdict among the studies that are not advisory, and the confidence target.
    pub verdict: Verdict,
    /// Problems of the plan as a whole and of its confidence section.
    pub problems: Vec<Problem>,
    /// One for each study, in the plan's order.
    pub studies: Vec<StudyReport>,
    /// Null when the plan has no confidence section, or that section is wrong.
    confidence: Option<confidence::Findings>,
}

/// The result of one study.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct StudyReport {
    /// The study's id in the plan.
    pub id: String,
    /// The study's kind, such as `welch`.
    pub kind: String,
    /// Whether the study is left out of the plan's verdict.
    pub advisory: bool,
    /// What the evidence says.
    pub verdict: Verdict,
    /// From 0 to 1, where the method gives one.
    pub score: Option<f64>,
    /// The result in a sentence or two. The wording may change between releases.
    pub summary: String,
    /// What is wrong with the study's input, or casts doubt on its result.
    pub problems: Vec<Problem>,
    #[serde(flatten)]
    #[schemars(skip)]
    pub(crate) findings: Option<Findings>,
}

/// The fields that only one kind of study has.
#[derive(Clone, Serialize)]
pub(crate) struct Findings(pub Arc<dyn erased_serde::Serialize + Send + Sync>);

impl Report {
    pub(crate) fn new(
        mut problems: Vec<Problem>,
        studies: Vec<StudyReport>,
        confidence: Option<confidence::Findings>,
    ) -> Self {
        for (index, study) in studies.iter().enumerate() {
            if study.advisory && study.verdict == Verdict::Error {
                let message =
                    format!("The advisory study \"{}\" could not be computed. Mend its input, or remove it.", study.id);
                problems.push(Problem::warning("advisory_error", message).under(format_args!("studies/{index}")));
            }
        }
        let of_studies = studies.iter().filter(|study| !study.advisory).map(|study| study.verdict);
        let of_target = confidence.as_ref().and_then(|found| found.target_met).map(Verdict::from_pass);
        let of_input = problems.iter().any(Problem::is_error).then_some(Verdict::Error);
        let verdict = of_studies.chain(of_target).chain(of_input).max().unwrap_or(Verdict::Undecided);
        Self { verdict, problems, studies, confidence }
    }

    /// The overall validation confidence, from 0 to 100, if the plan has a confidence section.
    pub fn overall_confidence(&self) -> Option<f64> {
        self.confidence.as_ref().map(|found| found.overall)
    }

    /// Whether the confidence reaches its target, if it has one.
    pub fn target_met(&self) -> Option<bool> {
        self.confidence.as_ref()?.target_met
    }
}

/// The report of a plan that could not be read at all.
impl From<Problem> for Report {
    fn from(problem: Problem) -> Self {
        Self::new(vec![problem], Vec::new(), None)
    }
}

impl Verdict {
    pub(crate) fn from_pass(passed: bool) -> Self {
        if passed { Self::Passed } else { Self::Failed }
    }
}

impl Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Passed => "passed",
            Self::Undecided => "undecided",
            Self::Failed => "failed",
            Self::Error => "error",
        })
    }
}

impl Debug for Findings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&serde_json::to_string(self).map_err(|_| fmt::Error)?)
    }
}
