//! The verdict, its sentence, and the reasons to doubt it.

use super::chart_data::Fitted;
use super::estimate::strictly_within;
use super::family::Family;
use super::findings::{FitFindings, FitTest};
use super::goodness_of_fit::DOUBT_FACTOR;
use super::rounding::Rounding;
use super::statistics::{Gap, widest_gap};
use crate::Verdict;
use crate::data::Context;
use crate::problem::{Code, Problem};
use crate::words::{amount, count, list, number, percent};

/// Fewer values than this can refute a distribution that is fully given, but never support one.
pub const LEAST_VALUES: usize = 5;

/// A value is pointed out if fewer than one in this many samples would reach as far.
const UNLIKELY_ODDS: f64 = 1e6;

pub fn verdict(findings: &FitFindings, family: &Family, fitted: &Fitted, cx: &mut Context) -> (Verdict, String) {
    let (n, title, alpha) = (findings.sample.n as usize, family.title(), findings.alpha);
    let values = count(n, "value");
    let mut undecided = |code: Code, field: &str, message: String| {
        cx.report(Problem::warning(code, message.clone()).under(field));
        (Verdict::Undecided, message)
    };
    let too_few = |least: &str| format!("With {values} there is too little to test {title}. Give {least}.");

    if findings.outside > 0 {
        let outside = number(findings.outside as f64);
        return (
            Verdict::Failed,
            format!("The data cannot come from {title}: it rules out {outside} of the {values}."),
        );
    }
    let (name, test) = match family.is_discrete() {
        true => ("chi-squared", findings.chi_squared),
        false => ("Kolmogorov-Smirnov", findings.ks),
    };
    let rejects = |test: Option<FitTest>| test.filter(|test| test.p.is_some_and(|p| p <= alpha));
    if n < LEAST_VALUES && rejects(test).is_none() {
        return undecided(Code::TooFewValues, "sample", too_few(&format!("at least {LEAST_VALUES}")));
    }
    if findings.distribution.is_some() && test.is_none() {
        return undecided(Code::TooFewValues, "sample", too_few("enough for chi-squared classes that each expect 5"));
    }
    let (Some(distribution), Some(test @ FitTest { p: Some(p), .. })) = (findings.distribution, test) else {
        let message = format!(
            "These values give no estimate of {title}: they are all alike, or beyond its range. \
             Give its parameters, or choose another."
        );
        return undecided(Code::NoEstimate, "distribution", message);
    };
    if p > alpha && test.unmatched {
        let message = format!(
            "No simulated sample strayed as far as the data, but simulation gives no p-value under {}. Raise alpha.",
            number(p)
        );
        return undecided(Code::AlphaTooSmall, "alpha", message);
    }
    // Two values show one share, which any distribution that is split alike between them would match.
    let least_different = (findings.estimated.len() + 2).max(3);
    if p > alpha && findings.resolution > 0.0 && fitted.sorted.chunk_by(|a, b| a == b).count() < least_different {
        let message = format!(
            "Rounded to {}, the values are too few different ones to show the shape of {title}. Give them with more \
             digits, or set the resolution to 0 if they are exact.",
            amount(findings.resolution, findings.unit.as_deref())
        );
        return undecided(Code::TooFewValues, "resolution", message);
    }

    let names = family.parameters().into_iter().map(|(name, _)| name);
    let parameters =
        list(names.zip(distribution.parameters()).map(|(name, value)| format!("{name} {}", number(value))), "and");
    let (subject, evidence) = (format!("{title} with {parameters}"), format!("{name} {}", p_value(&test)));
    let gap = widest_gap(&fitted.sorted, &distribution, fitted.rounding).map_or(
        String::new(),
        |Gap { at, observed, expected }| {
            let [observed, expected] = [observed, expected].map(|share| percent((share * 1000.0).round() / 1000.0));
            let at = amount(at, findings.unit.as_deref());
            format!(" At the widest gap, {observed} of them are up to {at}, where it expects {expected}.")
        },
    );
    if p <= alpha {
        return (Verdict::Failed, format!("The {values} do not fit {subject} ({evidence}).{gap}"));
    }
    let warning = other_test_rejects(findings, name).or_else(|| unlikely_value(fitted, findings.unit.as_deref()));
    warning.into_iter().for_each(|warning| cx.report(warning));
    (
        Verdict::Passed,
        format!("The {values} could come from {subject} ({evidence}).{gap} Other distributions may fit too."),
    )
}

/// Three tests of one true distribution often disagree, so only a plain rejection holds back the verdict.
fn other_test_rejects(findings: &FitFindings, deciding: &str) -> Option<Problem> {
    let tests = [
        ("Kolmogorov-Smirnov", findings.ks),
        ("Anderson-Darling", findings.anderson_darling),
        ("chi-squared", findings.chi_squared),
    ];
    let (p_values, against): (Vec<f64>, Vec<String>) = tests
        .into_iter()
        .filter_map(|(name, test)| {
            Some((test?.p.filter(|&p| p <= findings.alpha)?, format!("{name} {}", p_value(&test?))))
        })
        .unzip();
    let is_plain = p_values.into_iter().reduce(f64::min)? < findings.alpha / DOUBT_FACTOR;
    let message = format!(
        "The {deciding} test passes this distribution, but another rejects it ({}). The Q-Q plot shows where it is off: \
         choose another if that part matters to the model.",
        against.join(", ")
    );
    let warning = Problem::warning(Code::OtherTestRejects, message);
    Some(if is_plain { warning } else { warning.without_effect() })
}

/// The tests count a far value as just one more in the tail, so it may pass all three unseen.
fn unlikely_value(Fitted { sorted, distribution, rounding }: &Fitted, unit: Option<&str>) -> Option<Problem> {
    let distribution = distribution.as_ref()?;
    let values = if rounding.is_some() { sorted } else { strictly_within(sorted, distribution.support()) };
    let cell = |value: f64| rounding.map_or([value; 2], |rounding| rounding.cell(value));
    let (&least, &most) = values.first().zip(values.last())?;
    let ends = [(most, distribution.tails(cell(most)[0]).above), (least, distribution.tails(cell(least)[1]).below)];
    let (value, _) = ends.into_iter().find(|(_, tail)| tail * sorted.len() as f64 * UNLIKELY_ODDS < 1.0)?;
    let message = format!(
        "The sample holds {}, and under one in {} samples of this distribution would reach so far. The tests hardly \
         weigh one value: check it, and choose another distribution if such extremes matter to the model.",
        amount(value, unit),
        number(UNLIKELY_ODDS)
    );
    Some(Problem::warning(Code::UnlikelyValue, message).under("sample"))
}

fn p_value(test: &FitTest) -> String {
    match test.p.unwrap_or(1.0) {
        ..1e-300 => "p < 1e-300".to_owned(),
        p => format!("p {} {}", if test.unmatched { "≤" } else { "=" }, number(p)),
    }
}

/// Warns of values that the distribution cannot give, and of values exactly on its bounds.
pub fn inspect(sorted: &[f64], family: &Family, rounding: Option<Rounding>) -> Vec<Problem> {
    let mut warnings = Vec::new();
    let [least, most] = family.support();
    let mut outside = sorted.iter().filter(|&&x| !family.allows(x, rounding));
    if let Some(first) = outside.next() {
        let allowed = match (least.is_finite(), most.is_finite()) {
            _ if family.is_discrete() => "whole numbers from 0 up".to_owned(),
            (true, true) => format!("values from {least} to {most}"),
            (true, false) => format!("values from {least} up"),
            (false, _) => format!("values up to {most}"),
        };
        let message = format!(
            "This distribution gives only {allowed}, and the sample has {} outside that, such as {}. \
             Correct the data, or choose another distribution.",
            count(1 + outside.count(), "value"),
            number(*first)
        );
        warnings.push(Problem::warning(Code::OutsideSupport, message));
    }
    if family.is_discrete() || rounding.is_some() || sorted.len() < LEAST_VALUES {
        return warnings;
    }

    let allowed = sorted.iter().filter(|&&x| family.allows(x, rounding)).count();
    if let on_edge @ 1.. = allowed - strictly_within(sorted, [least, most]).len() {
        let keeps_them = matches!(family, Family::Exponential { .. } | Family::Uniform { .. });
        let message = format!(
            "The sample has {} exactly on a bound of the distribution, as rounding can cause. {} left such values out.",
            count(on_edge, "value"),
            match keeps_them || family.estimated().is_empty() {
                true => "The Anderson-Darling test",
                false => "The estimates and the Anderson-Darling test",
            }
        );
        warnings.push(Problem::warning(Code::ValuesOnBound, message));
    }
    warnings
}
