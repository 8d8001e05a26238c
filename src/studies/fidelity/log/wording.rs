//! A replayed log in a sentence, and its warnings.

use super::results::LogResults;
use crate::Verdict;
use crate::problem::{Code, Limit, Problem};
use crate::studies::fidelity::findings::Misfit;
use crate::studies::fidelity::game::Stop;
use crate::studies::fidelity::limits;
use crate::studies::fidelity::plan::FidelityStudy;
use crate::studies::fidelity::played::Played;
use crate::studies::fidelity::verdict::{not_hidden, truncated};
use crate::words::{count, list, nearest, number, quoted};

pub fn summary(results: &LogResults, played: &Played, study: &FidelityStudy, unit: &str) -> String {
    let LogResults { setup, cases, .. } = results;
    let all = count(cases.len(), "case");
    if let Some((index, case)) = results.misfits().next()
        && let Some(Misfit { case: name, label, line }) = results.misfit(index)
    {
        let before = (case.matched as usize).checked_sub(1).and_then(|before| setup.moves(index).nth(before));
        let when = before.map_or("first".to_owned(), |it| format!("after {}", quoted(setup.alphabet.name(it.label))));
        let (misfits, name, label) = (results.misfits().count(), quoted(&name), quoted(&label));
        let (verb, which) = if misfits == 1 { ("does", "It is") } else { ("do", "The first is") };
        return format!(
            "{} of {all} {verb} not fit the model. {which} case {name}: on line {} it has {label} {when}, which the \
             model cannot do.",
            number(misfits as f64),
            number(line as f64)
        );
    }
    if played.result.simulates.is_none() {
        return "The replay was cut short, with no misfit so far. The rest is not known.".to_owned();
    }
    if played.depth == 0 {
        return "The log has no event to play, so nothing was checked.".to_owned();
    }
    let fit = if cases.len() == 1 { "The one case fits".to_owned() } else { format!("All {all} fit") };
    if !setup.times_compared && played.result.fidelity.is_some() {
        return format!("{fit} the model in the order of events. No times were compared.");
    }
    let farthest = cases.iter().enumerate().filter(|(_, case)| case.worst > 0).min_by_key(|(_, case)| -case.worst);
    let farthest = farthest.map(|(index, _)| format!(" Case {} strays farthest.", quoted(&setup.log.case_name(index))));
    let reservation = match results.out_of_time() {
        _ if played.verdict(study) != Verdict::Failed => String::new(),
        late if late == 0 || late == cases.len() => " in the order of events, but not in time".to_owned(),
        late => format!(" in the order of events, but {} not in time", number(late as f64)),
    };
    format!(
        "{fit} the model{reservation}: {}{}",
        played.on_timing(study, &format!(" {unit}")),
        farthest.unwrap_or_default()
    )
}

pub fn warnings(results: &LogResults, played: &Played, study: &FidelityStudy) -> Vec<Problem> {
    let LogResults { setup, cases, met_no_time } = results;
    let covered = |done: usize| format!("{} of the {}", number(done as f64), count(setup.log.case_count(), "case"));
    let cured = |stop| match stop {
        Stop::Limit(limit) if limit != limits::HIDDEN_STATES => {
            Stop::Limit(Limit { cure: "Use a model with fewer states, or fewer ways to follow a case.", ..limit })
        }
        _ => stop,
    };
    let mut warnings = Vec::from_iter(played.stop.map(|(stop, done)| truncated(cured(stop), &covered(done))));
    if setup.longest > setup.depth() {
        let cure = if setup.plays < limits::PLAYS.most { "Raise the plays, or leave them out." } else { "Split it." };
        let (longest, depth) = (count(setup.longest as usize, "event"), number(setup.depth() as f64));
        let message = format!("The longest case has {longest}, and only the first {depth} of each were played. {cure}");
        warnings.push(Problem::warning(Code::Truncated, message).under("plays"));
    } else {
        warnings.extend(unfinished(results));
        if *met_no_time && played.depth > 0 {
            let message = "No time was compared: a case's first event has no gap, and the model allows any time for \
                           all the others. Give the transitions that follow the first a time.";
            warnings.push(Problem::warning(Code::TimesNotCompared, message).under("model"));
        }
    }
    if setup.longest == 1 && cases.len() > 1 {
        let message = "No case has more than one event, so no order was checked. Check what tells the cases apart.";
        warnings.push(Problem::warning(Code::ColumnsAssumed, message).under("system/case"));
    }
    warnings.extend(results.likely_hidden().map(not_hidden));
    let unknown = setup.unknown_activities();
    if let Some(first) = unknown.first() {
        let cure = match nearest(first, setup.unlogged_labels()).first() {
            Some(near) => format!("Is {} the model's {}?", quoted(first), quoted(near)),
            None => "Add it to the model, or hide it if the model is not meant to have it.".to_owned(),
        };
        let names = list(unknown.iter().copied().map(quoted), "or");
        let message = format!("The model has no label {names}, so no case with such an event can fit. {cure}");
        warnings.push(Problem::warning(Code::UnknownLabel, message).under("hidden"));
    }
    if played.model_chooses {
        let message =
            "The model sometimes has several answers to an event, and is credited with the best for the case.";
        warnings.push(Problem::warning(Code::ModelChooses, message).under("model"));
    }
    warnings.extend(played.far_off_warning(study));
    warnings
}

fn unfinished(LogResults { setup, cases, .. }: &LogResults) -> Option<Problem> {
    let unfinished = Vec::from_iter((0..cases.len()).filter(|&case| cases[case].fits() && !cases[case].may_end));
    let message = format!(
        "The net's final marking is not reached in {}: {}. Such a case counts as fitting, since it may still have been \
         running when the log ended. Check that this is so.",
        count(unfinished.len(), "case"),
        list(unfinished.iter().map(|&case| quoted(&setup.log.case_name(case))), "and")
    );
    (!unfinished.is_empty()).then(|| Problem::warning(Code::CasesCut, message).under("system/log"))
}
