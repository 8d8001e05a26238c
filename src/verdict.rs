//! What the evidence says.

use std::fmt::{self, Display};

use schemars::JsonSchema;
use serde::Serialize;

use crate::problem::Effect;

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

impl Verdict {
    pub(crate) fn from_pass(passed: bool) -> Self {
        if passed { Self::Passed } else { Self::Failed }
    }

    /// The score of a study that only passes or fails.
    pub(crate) fn score(self) -> Option<f64> {
        (self != Self::Undecided).then_some(f64::from(self == Self::Passed))
    }

    /// What is left of this verdict under a doubt.
    pub(crate) fn under(self, effect: Effect) -> Self {
        match (self, effect) {
            (Self::Passed, Effect::NoPass | Effect::NoVerdict) | (Self::Failed, Effect::NoVerdict) => Self::Undecided,
            _ => self,
        }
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
