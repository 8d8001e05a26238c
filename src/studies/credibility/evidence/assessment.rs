//! One node's evidence, judged.

use std::rc::Rc;

use crate::Problem;
use crate::data::Runs;
use crate::studies::credibility::curves::ensemble::Ensemble;
use crate::studies::credibility::curves::{Moments, Pair};
use crate::studies::credibility::methods::{Judgement, MethodInfo};
use crate::studies::credibility::metrics::{Criterion, CriterionFindings, LimitCheck, Metrics};
use crate::studies::credibility::named::Named;

#[derive(Default)]
pub struct Assessment {
    pub method: Option<Named<MethodInfo>>,
    pub acceptable: f64,
    /// What the method gives, before any limit.
    pub judgement: Judgement,
    pub series: Option<Box<SeriesCompared>>,
    /// The strongest doubt on the evidence.
    pub doubt: Option<Problem>,
    /// What is wrong with the node's input. The curves may still be there to look at.
    pub error: Option<Problem>,
    /// The same for each other model, by name.
    pub rivals: Vec<(String, Self)>,
}

/// Two curves and, once any of their points could be compared, their metrics.
pub struct SeriesCompared {
    pub pair: Pair,
    /// The curves whose mean is the pair's system.
    pub system_runs: Runs,
    pub ensemble: Option<Rc<Ensemble>>,
    /// What was done to the curves, in words.
    pub steps: Vec<String>,
    pub coverage: f64,
    pub is_covered: bool,
    pub measured: Option<(Moments, Metrics)>,
    /// The node's own limits, then its criterion's.
    pub limits: Vec<LimitCheck>,
    pub criterion: Option<(&'static Criterion, CriterionFindings)>,
}

impl Assessment {
    /// A broken limit sets it to 0, whatever the method gives.
    pub fn credibility(&self) -> Option<f64> {
        match self.error {
            Some(_) => None,
            None if self.limits().iter().any(LimitCheck::is_broken) => Some(0.0),
            None => self.judgement.credibility,
        }
    }

    pub fn limits(&self) -> &[LimitCheck] {
        self.series.as_ref().map_or(&[], |series| &series.limits)
    }

    pub fn limit_use(&self) -> Option<f64> {
        self.limits().iter().filter_map(|check| check.used).reduce(f64::max)
    }

    pub fn moments(&self) -> Option<&Moments> {
        Some(&self.series.as_ref()?.measured.as_ref()?.0)
    }

    pub fn metrics(&self) -> Option<&Metrics> {
        Some(&self.series.as_ref()?.measured.as_ref()?.1)
    }

    pub fn unit(&self) -> Option<&str> {
        self.series.as_ref().map_or(&self.judgement.unit, |series| &series.pair.unit).as_deref()
    }

    pub fn steps(&self) -> &[String] {
        self.series.as_ref().map_or(&self.judgement.steps, |series| &series.steps)
    }
}
