//! What a method is given, and what it gives back.

use std::ops::Deref;

use super::series_settings::SeriesSettings;
use crate::data::Context;
use crate::problem::{Code, Problem};
use crate::stats::decimal::{exceeds, reaches};
use crate::studies::credibility::curves::ensemble::Ensemble;
use crate::studies::credibility::curves::iso::IsoRating;
use crate::studies::credibility::curves::tube::TubeCompared;
use crate::studies::credibility::curves::uncertainty::{ErrorBand, UncertaintyFindings};
use crate::studies::credibility::curves::{Moments, Pair, Paired};
use crate::studies::credibility::inputs::Data;
use crate::studies::credibility::means::MeansCompared;
use crate::studies::credibility::metrics::{LimitCheck, Metrics, Sees};
use crate::studies::credibility::spectra::SpectraCompared;
use crate::words::{number, percent, quoted};

/// A method, by the evidence that it takes.
pub enum Judge<'a> {
    Series(&'a dyn SeriesMethod),
    Samples(&'a dyn SampleMethod),
    Stated(&'a dyn StatedMethod),
}

/// Judges two curves once they are aligned and their metrics known.
pub trait SeriesMethod {
    /// Finds mistakes in the settings, even where no point can be compared.
    fn check(&self) -> Result<(), Problem> {
        Ok(())
    }

    /// Whether a lone curve of the model counts as an ensemble of one run.
    fn needs_runs(&self) -> bool {
        false
    }

    fn judge(&self, compared: &Comparison, cx: &mut Context) -> Result<Judgement, Problem>;
}

/// Loads and judges the system's and the model's values itself.
pub trait SampleMethod {
    fn judge(&self, node: Subject, sides: [Option<&Data>; 2], cx: &mut Context) -> Result<Judgement, Problem>;
}

/// Takes a result that the plan states.
pub trait StatedMethod {
    fn judge(&self, node: Subject) -> Result<Judgement, Problem>;
}

/// The node that is being judged.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub id: &'a str,
    pub acceptable: f64,
}

impl Subject<'_> {
    pub fn name(self) -> String {
        quoted(self.id)
    }

    pub fn accepts(self, credibility: f64) -> bool {
        reaches(credibility, self.acceptable)
    }

    pub fn too_large(self) -> Problem {
        let message =
            format!("The values of {} are too large to compare. Check whether the model diverged.", self.name());
        Problem::warning(Code::Overflow, message)
    }
}

/// What a method finds. What it does not give is left empty.
#[derive(Default)]
pub struct Judgement {
    /// Without one, the method has reported why.
    pub credibility: Option<f64>,
    /// The result against the criterion, to follow the node's name: `stays within ±5 kW of the measurement`.
    pub statement: Option<String>,
    pub why_withheld: Option<String>,
    pub similarity: Option<f64>,
    /// The unit of samples, and what was done to them.
    pub unit: Option<String>,
    pub steps: Vec<String>,
    pub means: Option<Box<MeansCompared>>,
    pub tube: Option<Box<TubeCompared>>,
    pub spectra: Option<Box<SpectraCompared>>,
    pub envelope_p: Option<f64>,
    pub iso: Option<Box<IsoRating>>,
    pub error_band: Option<Box<ErrorBand>>,
    pub uncertainty: Option<UncertaintyFindings>,
}

impl Judgement {
    pub fn new(credibility: f64, statement: impl Into<String>) -> Self {
        Self { credibility: Some(credibility), statement: Some(statement.into()), ..Self::default() }
    }

    /// No credibility, for this reason.
    pub fn withheld(reason: Problem, cx: &mut Context) -> Self {
        let why_withheld = Some(reason.message.clone());
        cx.report(reason);
        Self { why_withheld, ..Self::default() }
    }
}

/// Two curves with at least one point in common, and all that is known of them before a method is applied.
pub struct Comparison<'a> {
    pub node: Subject<'a>,
    pub pair: &'a Pair,
    /// The points are paired when first needed, since most results are cached.
    pub paired: &'a dyn Deref<Target = Paired>,
    pub moments: &'a Moments,
    pub metrics: &'a Metrics,
    pub limits: &'a [LimitCheck],
    pub ensemble: Option<&'a Ensemble>,
    pub settings: &'a SeriesSettings,
}

/// Under this efficiency a fit is poor.
pub const POOR_NSE: f64 = 0.5;
/// So it is with a greater bias than this share of the system's root mean square.
const POOR_BIAS: f64 = 0.1;

impl Comparison<'_> {
    pub fn breaks_a_limit(&self) -> bool {
        self.limits.iter().any(LimitCheck::is_broken)
    }

    pub fn has_limit_on(&self, seen: Sees) -> bool {
        self.limits.iter().any(|check| check.metric.0.sees == seen)
    }

    /// The size of the error, to stand beside a score that does not show it: `RMSE 12 kW, NSE 0.93`.
    pub fn fit(&self) -> String {
        let nse = self.metrics.nse.map_or(String::new(), |nse| format!(", NSE {}", number(nse)));
        format!("RMSE {}{nse}", self.pair.amount(self.metrics.rmse))
    }

    /// Doubts a score that accepts a poor fit, unless the user has said what error is allowed.
    pub fn doubt_a_poor_fit(&self, method: &str, cx: &mut Context) {
        let Moments { system, bias, rmse, .. } = *self.moments;
        // A limit on the bias settles that part of the error, and no other.
        let bias_is_settled = self.has_limit_on(Sees::Bias);
        let settled = if bias_is_settled { bias } else { 0.0 };
        let rest_over = |size: f64| ((rmse - settled) / size) * ((rmse + settled) / size);
        // A constant has no efficiency, so the error is held against its level, as the bias is.
        let follows_poorly = match system.sd {
            0.0 => rest_over(POOR_BIAS * system.rms) > 1.0,
            sd => 1.0 - rest_over(sd) < POOR_NSE,
        };
        let found = if self.has_limit_on(Sees::Size) || self.breaks_a_limit() || self.moments.are_identical() {
            return;
        } else if !bias_is_settled && exceeds(bias.abs(), POOR_BIAS * system.rms) {
            let (size, share) = (self.pair.amount(bias.abs()), percent(bias.abs() / system.rms));
            let share = if system.rms > 0.0 { format!(" ({share})") } else { String::new() };
            format!("the model is {size}{share} too {} on average", if bias > 0.0 { "high" } else { "low" })
        } else if follows_poorly {
            format!("the model follows the measurement poorly ({})", self.fit())
        } else {
            return;
        };
        let message = format!(
            "{method} accepts {}, yet {found}. Set a limit to say what error your purpose allows.",
            self.node.name()
        );
        cx.report(Problem::warning(Code::PoorFit, message));
    }
}
