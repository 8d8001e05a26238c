//! The result in plain sentences.

use super::findings::{MoreReplications, WelchFindings};
use super::plan::{Margin, WelchStudy};
use crate::Verdict;
use crate::data::Sample;
use crate::words::{count, gap, percent};

pub fn write(study: &WelchStudy, findings: &WelchFindings, verdict: Verdict) -> String {
    let (Some(difference), Some(_)) = (findings.difference, findings.p) else {
        return "There are too few values to compare the means: each side needs at least 2.".to_owned();
    };
    let unit = findings.unit.as_deref();
    let level = level(findings.level);
    let seen = match difference {
        0.0 => "two means are equal".to_owned(),
        _ => format!("model's mean is {}", higher_or_lower(difference, unit)),
    };
    let (opening, steady) = match study.paired {
        true => (format!("Over {}, the", count(findings.system.n as usize, "pair")), "every pair differs alike"),
        false => ("The".to_owned(), "neither sample varies"),
    };
    let margin = findings.margin.map(|margin| match study.margin {
        Some(Margin::Share { of_mean }) => {
            format!("the margin of {} ({} of the system's mean)", gap(margin, unit), percent(of_mean.0))
        }
        _ => format!("the margin of {}", gap(margin, unit)),
    });
    let constant = findings.df.is_none();
    let meaning = match (margin, verdict) {
        (None, _) if constant => format!(", and {steady}."),
        (Some(margin), Verdict::Passed) if constant => format!(", within {margin}; {steady}."),
        (Some(margin), _) if constant => format!(", not within {margin}; {steady}."),
        (None, Verdict::Passed) => format!(
            "{}. This only means that no difference was shown: set a margin to show that they are close.",
            if difference == 0.0 { String::new() } else { format!("; at {level} that could be chance") }
        ),
        (None, _) => format!("; at {level} that is more than chance. Set a margin to say whether it matters."),
        (Some(margin), Verdict::Passed) => format!("; at {level} the difference is within {margin}."),
        (Some(margin), Verdict::Failed) => format!("; at {level} the difference is beyond {margin}."),
        (Some(margin), _) => format!("; at {level} the difference could be on either side of {margin}."),
    };
    let advice = match (findings.more_replications.map(|more| replications(more, study)), findings.margin) {
        (Some(more), Some(_)) => format!(" About {more} would settle it."),
        (Some(more), None) => format!(" If the difference is real, about {more} would show it."),
        (None, _) if verdict == Verdict::Undecided => {
            " No practical number of replications would settle it.".to_owned()
        }
        (None, _) => String::new(),
    };
    format!("{opening} {seen}{meaning}{advice}")
}

/// What a difference, system minus model, says of the model: `0.2 min higher`.
pub fn higher_or_lower(difference: f64, unit: Option<&str>) -> String {
    format!("{} {}", gap(difference.abs(), unit), if difference < 0.0 { "higher" } else { "lower" })
}

/// In full, since 99.999% must not read as 100%.
fn level(level: f64) -> String {
    let digits = format!("{:.12}", (100.0 * level).min(100.0 - 1e-12));
    format!("{}%", digits.trim_end_matches('0').trim_end_matches('.'))
}

fn replications(more: MoreReplications, study: &WelchStudy) -> String {
    if study.paired {
        return count(more.model as usize, "more pair");
    }
    let sides =
        [(more.model, &study.model, "replication", "model"), (more.system, &study.system, "measurement", "system")];
    let phrase = |(n, sample, noun, side): (u64, &Sample, &str, &str)| match sample {
        // Cutting the same run finer would add nothing.
        Sample::Column(column) if column.batches.is_some() => {
            format!("{} of the {side} (from a longer run)", count(n as usize, "more batch"))
        }
        Sample::Column(column) if column.runs.is_some() => format!("{} of the {side}", count(n as usize, "more run")),
        _ => format!("{} of the {side}", count(n as usize, &format!("more {noun}"))),
    };
    sides.into_iter().filter(|&(n, ..)| n > 0).map(phrase).collect::<Vec<_>>().join(" and ")
}
