//! Reasons not to take the interval at its word.

use super::findings::WelchFindings;
use super::plan::WelchStudy;
use super::question::Question;
use super::summary::higher_or_lower;
use crate::data::{ColumnSample, Observations, Sample, Side};
use crate::problem::{Code, Problem};
use crate::stats::{Summary, serial_dependence};
use crate::words::{amount, count, number};

pub fn too_few(observations: &Observations, side: Side) -> Option<Problem> {
    (observations.summary.n < 2).then(|| {
        let (side, found) = (side.name(), count(observations.summary.n as usize, "value"));
        let message = format!("The {side} has {found}, and its spread takes at least 2. Add more.");
        Problem::warning(Code::TooFewValues, message).under(side)
    })
}

/// The values must still be in their order.
pub fn dependent_values(sample: &Sample, observations: &Observations, side: Side) -> Option<Problem> {
    let (values, cure) = match sample {
        Sample::Column(column) if column.batches.is_some() => ("batch means", "Take fewer, longer batches."),
        Sample::Column(column) if column.runs.is_some() => {
            ("runs", "Give each run its own seed, and the same settings.")
        }
        _ => ("values", "Take one mean for each independent run, or the means of long batches."),
    };
    let subject = format!("the {}'s {values}", side.name());
    Some(dependent(observations.values.as_ref()?, &observations.summary, &subject, cure)?.under(side.name()))
}

pub fn dependent_pairs(differences: &[f64], summary: &Summary) -> Option<Problem> {
    let cure = "Pair the means of independent runs, or of long batches.";
    Some(dependent(differences, summary, "the differences", cure)?.under("paired"))
}

fn dependent(values: &[f64], summary: &Summary, subject: &str, cure: &str) -> Option<Problem> {
    let correlation = serial_dependence(values, summary)?;
    let message = format!(
        "Each of {subject} follows the one before (correlation {correlation:.2}), so the interval is too narrow \
         to decide. {cure}"
    );
    Some(Problem::warning(Code::NotIndependent, message))
}

/// For an interval that holds 0.
pub fn too_wide(question: &Question, unit: Option<&str>) -> Option<Problem> {
    let test = question
        .test()
        .filter(|test| question.margin.is_none() && test.is_too_wide(question.alpha, &question.system))?;
    let [lower, upper] = test.interval(question.alpha);
    let message = format!(
        "No difference was shown, but the model's mean could be as much as {} than the system's {}. \
         Set a margin to say what difference your purpose allows, or add values.",
        higher_or_lower(if upper > -lower { upper } else { lower }, unit),
        amount(question.system.mean, unit)
    );
    Some(Problem::warning(Code::TooWide, message).under("margin"))
}

/// For means that pass. The spread of a run's or a batch's mean depends on its length, and so says nothing of the model.
pub fn distributions_differ(study: &WelchStudy, findings: &WelchFindings) -> Option<Problem> {
    let is_averaged = |sample| {
        matches!(sample, &Sample::Column(ColumnSample { runs: Some(_), .. } | ColumnSample { batches: Some(_), .. }))
    };
    let has_shapes = findings.df.is_some() && !is_averaged(&study.system) && !is_averaged(&study.model);
    let ks = findings.ks.filter(|ks| has_shapes && ks.p < study.alpha.0)?;
    let message = format!(
        "The means pass, but the two distributions differ (Kolmogorov-Smirnov p = {}). \
         If spread or extremes matter to you, compare those too.",
        number(ks.p)
    );
    Some(Problem::warning(Code::DistributionsDiffer, message))
}
