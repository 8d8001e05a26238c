//! From audits to a verdict, and the reasons to doubt it.

use super::findings::{Audit, AuditNode, AuditReason};
use super::plan::AuditCorrection;
use super::rules::Test;
use super::summary::Review;
use super::tree::Total;
use super::value_filter::ValueFilter;
use crate::problem::{Code, Problem};
use crate::stats::decimal::exceeds;
use crate::verdict::Verdict;
use crate::words::{amount, count, gap, number, quoted};

pub struct Conclusion {
    /// Before the doubts among the warnings are applied.
    pub verdict: Verdict,
    pub summary: String,
    pub warnings: Vec<Problem>,
}

impl Conclusion {
    /// `predicted` is the span of the model's times, if none of them is a time of the system's.
    pub fn of(review: &Review, filter: ValueFilter, predicted: Option<[f64; 2]>) -> Self {
        let too_few = too_few_values(review);
        let undecided = |why: &str| (Verdict::Undecided, why.to_owned());
        let (verdict, summary) = match review.remodeling().next() {
            Some(first) => (Verdict::Failed, review.failure(first)),
            None if review.audits.is_empty() => {
                undecided("Nothing was audited, since no monitored variable has a system value yet.")
            }
            None if filter.model_diverged() => {
                undecided("No audit calls for remodeling, but the model diverged, so it cannot pass.")
            }
            None if too_few.is_some() => undecided(
                "No audit calls for remodeling, but some intervals had too few values. Say how far off the model \
                 may be, or add replications.",
            ),
            None if review.nodes().all(|(_, node)| node.reason.is_some()) => {
                undecided("Nothing was compared, since no variable has values on both sides.")
            }
            None => (Verdict::Passed, review.success()),
        };
        let of_times = no_common_times(review, predicted).or_else(|| unmodeled_times(review));
        let doubts = match verdict {
            Verdict::Failed => [too_few, of_times, false_alarms(review), None],
            _ => [too_few, of_times, cannot_fail(review), too_wide(review)],
        };
        Self { verdict, summary, warnings: filter.warnings().chain(doubts.into_iter().flatten()).collect() }
    }
}

fn at_technique(problem: Problem, node: &AuditNode) -> Problem {
    problem.under(format_args!("variables/{}/technique", node.rule))
}

fn too_few_values(review: &Review) -> Option<Problem> {
    let mut untested = review.nodes().filter(|(_, node)| node.deviates.is_none());
    let (audit, first) = untested.next()?;
    let message = format!(
        "An interval needs two values on each side, which {} lacked, first {} at {}. Add replications, or give a \
         tolerance in its place.",
        count(1 + untested.count(), "comparison"),
        quoted(&first.id),
        review.at(audit),
    );
    Some(at_technique(Problem::warning(Code::TooFewValues, message), first))
}

fn too_wide(review: &Review) -> Option<Problem> {
    let mut wide = review.nodes().filter(|(_, node)| node.is_too_wide);
    let (audit, first) = wide.next()?;
    let Test::Interval { alpha } = review.test_of(first) else { return None };
    let [lower, upper] = first.welch()?.interval(alpha);
    let others = match wide.count() {
        0 => String::new(),
        others => {
            format!(", and {} {} as vague", count(others, "more interval"), if others == 1 { "is" } else { "are" })
        }
    };
    let message = format!(
        "No deviation was shown, but the values are too few or too scattered to show one: at {}, {} could be off by \
         {} where the system has {}{others}. Add replications, or give a tolerance in place of the interval.",
        review.at(audit),
        quoted(&first.id),
        gap(upper.max(-lower), review.unit(first)),
        amount(first.system?, review.unit(first)),
    );
    Some(at_technique(Problem::warning(Code::TooWide, message), first))
}

fn is_unmodeled(audit: &Audit) -> bool {
    audit.nodes.iter().all(|node| node.reason == Some(AuditReason::NoModelValue))
}

fn no_common_times(review: &Review, predicted: Option<[f64; 2]>) -> Option<Problem> {
    let (first, last) = review.audits.first().zip(review.audits.last())?;
    let predicted = predicted?;
    let axis = &review.scales.axis;
    let message = format!(
        "The system and the model have no time in common: the system has values {}, and the model {}. Values are never \
         interpolated, so shift one side, give the unit of its times, or have the model report at the system's.",
        axis.span_words([first.time, last.time]),
        axis.span_words(predicted),
    );
    Some(Problem::warning(Code::NoCommonTimes, message).under("values"))
}

/// More often a sign of clocks that differ than of a change in the system.
fn unmodeled_times(review: &Review) -> Option<Problem> {
    let mut unmodeled = review.audits.iter().filter(|audit| is_unmodeled(audit));
    let first = unmodeled.next().filter(|_| !review.rules.stop_at_first)?;
    let message = format!(
        "The model has no value at all at {}, first at {}, so every variable deviates there. Values are never \
         interpolated: have the model report at the system's times.",
        count(1 + unmodeled.count(), "audited time"),
        review.at(first),
    );
    Some(Problem::warning(Code::UnmodeledTime, message).under("values"))
}

/// Warns when a right model would likely have set off an interval too.
fn false_alarms(review: &Review) -> Option<Problem> {
    const WORTH_SAYING: f64 = 0.5;
    let cure = match review.rules.correction {
        AuditCorrection::None => "Use Holm's correction over all times, or lower alpha.",
        AuditCorrection::Holm => "Holm's correction guards each time on its own here: apply it over all times.",
        AuditCorrection::HolmAll => return None,
    };
    let level = |(audit, node): (&Audit, &AuditNode)| match review.test_of(node) {
        Test::Interval { alpha } if node.reason.is_none() => Some((alpha / audit.divisor, node.deviates?)),
        _ => None,
    };
    let (mut intervals, mut alarms, mut expected) = (0, 0, 0.0);
    for (alpha, deviates) in review.nodes().filter_map(level) {
        (intervals, alarms, expected) = (intervals + 1, alarms + u32::from(deviates), expected + alpha);
    }
    (alarms > 0 && expected >= WORTH_SAYING).then(|| {
        let (intervals, alarms) = (count(intervals, "interval"), number(alarms.into()));
        let expected = number((expected * 10.0).round() / 10.0);
        let message = format!("{alarms} of {intervals} excluded 0, and about {expected} would by chance alone. {cure}");
        Problem::warning(Code::ManyIntervals, message).under("correction")
    })
}

/// Warns when no values whatever could have called for remodeling.
fn cannot_fail(review: &Review) -> Option<Problem> {
    let rules = review.rules;
    let could_fail = |audit: &Audit| {
        let mut total = Total::default();
        let mut weights = audit.nodes.iter().map(|node| rules.all[node.rule].weight);
        weights.any(|weight| weight.is_none_or(|weight| exceeds(total.add(weight), rules.threshold)))
    };
    (!review.audits.is_empty() && !review.audits.iter().any(could_fail)).then(|| {
        let message = format!(
            "This audit could not have failed: even if every variable deviated, they would not weigh more than the \
             threshold of {}. Lower the threshold, or raise the weights.",
            rules.threshold
        );
        Problem::warning(Code::CannotFail, message).under("threshold")
    })
}
