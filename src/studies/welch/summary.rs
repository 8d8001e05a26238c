//! The result in plain sentences.

use super::WelchFindings;
use super::question::{MoreReplications, Question};
use crate::Verdict;
use crate::words::number;

pub fn write(findings: &WelchFindings, question: &Question, verdict: Verdict, diverged: bool) -> String {
    if diverged && verdict != Verdict::Failed {
        return "The model diverged: some of its values are not finite, so the rest cannot vouch for it.".to_owned();
    }
    let (Some(difference), Some(_)) = (findings.difference, findings.p) else {
        return "There are too few values to compare the means: each side needs at least 2.".to_owned();
    };
    let direction = if difference < 0.0 { "higher" } else { "lower" };
    let level = level(question.risk());
    let constant = findings.df.is_none();
    let seen = match difference {
        0.0 => "The two means are equal".to_owned(),
        _ => format!("The model's mean is {} {direction}", number(difference.abs())),
    };
    let meaning = match (question.margin.map(number), verdict) {
        (None, _) if constant => ", and neither sample varies.".to_owned(),
        (Some(margin), Verdict::Passed) if constant => {
            format!(", within the margin of {margin}; neither sample varies.")
        }
        (Some(margin), _) if constant => format!(", not within the margin of {margin}; neither sample varies."),
        (None, Verdict::Passed) => format!(
            "{}. This only means that no difference was shown: set a margin to show that they are close.",
            if difference == 0.0 { String::new() } else { format!("; at {level} that could be chance") }
        ),
        (None, _) => format!("; at {level} that is more than chance."),
        (Some(margin), Verdict::Passed) => format!("; at {level} the difference is within the margin of {margin}."),
        (Some(margin), Verdict::Failed) => format!("; at {level} the difference is beyond the margin of {margin}."),
        (Some(margin), _) => format!("; at {level} the difference could be on either side of the margin of {margin}."),
    };
    let advice = match (findings.more_replications, question.margin) {
        (Some(more), Some(_)) => format!(" About {} would settle it.", replications(more)),
        (Some(more), None) => format!(" If the difference is real, about {} would show it.", replications(more)),
        (None, _) if verdict == Verdict::Undecided => {
            " No practical number of replications would settle it.".to_owned()
        }
        (None, _) => String::new(),
    };
    format!("{seen}{meaning}{advice}")
}

/// In full, since 99.999% must not read as 100%.
fn level(risk: f64) -> String {
    let digits = format!("{:.12}", (100.0 - 100.0 * risk).min(100.0 - 1e-12));
    format!("{}%", digits.trim_end_matches('0').trim_end_matches('.'))
}

fn replications(more: MoreReplications) -> String {
    let sides = [(more.model, "replication", "model"), (more.system, "measurement", "system")];
    let phrase = |(n, noun, side): (u64, &str, &str)| {
        format!("{} more {noun}{} of the {side}", number(n as f64), if n == 1 { "" } else { "s" })
    };
    sides.into_iter().filter(|&(n, ..)| n > 0).map(phrase).collect::<Vec<_>>().join(" and ")
}
