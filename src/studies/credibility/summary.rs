//! Verdicts in words. Each speaks of its criterion in the data's units, or says what would decide it.

use super::conclusion::Conclusion;
use super::evidence::Assessment;
use super::findings::Origin;
use super::metrics::LimitCheck;
use super::plan::{CredibilityStudy, LinkKind};
use super::space::{Basis, Value};
use super::wording::score_against;
use crate::Verdict;
use crate::problem::Effect;
use crate::words::{count, list, number, quoted};

/// How many names a summary spells out.
const MAX_NAMED: usize = 3;

pub fn of_study(study: &CredibilityStudy, conclusion: &Conclusion) -> String {
    let verdict = conclusion.verdict();
    let has_method = |node: &usize| conclusion.values[*node].has_method;
    let is_deciding = |node: &usize| conclusion.values[*node].verdict() == verdict;
    // Outputs that only gather others would be counted twice, and have no criterion to speak of.
    let mut outputs: Vec<usize> = conclusion.outputs().collect();
    if outputs.iter().any(|node| has_method(node) && is_deciding(node)) {
        outputs.retain(|&node| !conclusion.tracing.roles[node].gathers);
    }
    let deciding: Vec<usize> = outputs.iter().copied().filter(is_deciding).collect();
    let Some(worst) = deciding.iter().copied().min_by(|&a, &b| conclusion.worse_first(a, b)) else {
        return "There is nothing to check yet. Add a variable.".to_owned();
    };
    let (sentence, all) = (of_node(study, conclusion, worst), count(outputs.len(), "output"));
    let share = format!("{} of {all}", number(deciding.len() as f64));
    let lead = match (verdict, deciding.len()) {
        _ if outputs.len() == 1 => String::new(),
        (Verdict::Passed, 2) => "Both outputs pass. The weaker: ".to_owned(),
        (Verdict::Passed, _) => format!("All {all} pass. The weakest: "),
        (Verdict::Failed, 1) => format!("{share} fails: "),
        (Verdict::Failed, _) => format!("{share} fail: {}. The worst: ", named(study, &deciding)),
        (Verdict::Undecided | Verdict::Error, 1) => format!("{share} is undecided. "),
        (Verdict::Undecided | Verdict::Error, _) => format!("{share} are undecided. The first: "),
    };
    match verdict {
        Verdict::Failed => {
            let undecided =
                match outputs.iter().filter(|&&node| conclusion.values[node].verdict() == Verdict::Undecided).count() {
                    0 => String::new(),
                    1 => " Another output is undecided.".to_owned(),
                    more => format!(" Another {} are undecided.", count(more, "output")),
                };
            let mut scored = conclusion.nodes_where(|role| role.scored).map(|node| conclusion.values[node]);
            let score = match scored.any(|value| value.credibility.is_some() && value.may_be_at_fault()) {
                true => "",
                false => " The score is a mean of parts, and does not make up for one that fails.",
            };
            format!("{lead}{sentence}{undecided}{}{score}", blame(study, conclusion))
        }
        Verdict::Undecided if !has_method(&worst) && conclusion.values[worst].credibility.is_none() => {
            let waiting = Vec::from_iter(conclusion.nodes_where(|role| role.measure_next));
            format!("There is no usable evidence yet on {}.", named(study, &waiting))
        }
        Verdict::Passed | Verdict::Undecided | Verdict::Error => format!("{lead}{sentence}"),
    }
}

pub fn of_node(study: &CredibilityStudy, conclusion: &Conclusion, node: usize) -> String {
    let (id, own, value) = (&study.nodes[node].id, &conclusion.own[node], conclusion.values[node]);
    let rests_on_doubt = value.verdict() == Verdict::Undecided && value.in_doubt && own.doubt.is_none();
    let remark = if rests_on_doubt { " It is undecided, since it rests on evidence that is in doubt." } else { "" };
    let lower = |link: usize| quoted(&study.links[link].to);
    let source = match value.basis {
        Basis::Nothing => return format!("{} has no evidence yet.", quoted(id)),
        Basis::Evidence => return of_evidence(id, own) + remark,
        Basis::Parts => "as the mean of its parts".to_owned(),
        Basis::Taken { link } => format!("taken from {}", lower(link)),
        Basis::Capped { link } if study.links[link].kind == LinkKind::Contradict => {
            format!("since {} contradicts it", lower(link))
        }
        Basis::Capped { link } => format!("since it can be no better than {}", lower(link)),
    };
    let credibility = score_against(value.credibility.unwrap_or_default(), value.acceptable);
    format!("{} has a credibility of {credibility}, {source}.{remark}", quoted(id))
}

/// What a node's own evidence says of the model, or of a rival.
pub fn of_evidence(id: &str, own: &Assessment) -> String {
    let name = quoted(id);
    if let Some(error) = &own.error {
        return error.message.clone();
    }
    if Value::of(own).verdict() == Verdict::Undecided {
        let doubt =
            |least: Effect| own.doubt.as_ref().filter(|doubt| doubt.effect >= least).map(|doubt| &doubt.message);
        return match doubt(Effect::NoVerdict).or(own.judgement.why_withheld.as_ref()).or(doubt(Effect::NoPass)) {
            Some(reason) if reason.contains(&name) => reason.clone(),
            Some(reason) => format!("{name} has no verdict yet. {reason}"),
            None => format!("{name} has no usable evidence yet."),
        };
    }
    let is_broken = own.limits().iter().any(LimitCheck::is_broken);
    match (own.judgement.statement.as_ref().filter(|_| !is_broken), of_limits(own, is_broken)) {
        (Some(statement), Some(limits)) => format!("{name} {statement}. It {limits}."),
        (Some(statement), None) => format!("{name} {statement}."),
        (None, limits) => format!("{name} {}.", limits.unwrap_or_default()),
    }
}

/// The limits that are broken, or else all of them.
fn of_limits(own: &Assessment, is_broken: bool) -> Option<String> {
    let (series, moments) = (own.series.as_ref()?, own.moments()?);
    let criterion = series.criterion.as_ref();
    let (plain, named) =
        series.limits.split_at(series.limits.len() - criterion.map_or(0, |found| found.0.checks.len()));
    let is_shown = |check: &&LimitCheck| !is_broken || check.is_broken();
    let shown = |checks: &[LimitCheck]| checks.iter().filter(is_shown).count();
    let of_criterion = criterion.filter(|_| shown(named) > 0).map(|(criterion, found)| match found.grade {
        Some(grade) if !is_broken => format!("{} with the grade {}", criterion.name, grade.in_words()),
        _ => criterion.name.to_owned(),
    });
    let of_plain = (shown(plain) > 0).then(|| if plain.len() == 1 { "its limit" } else { "its limits" }.to_owned());
    let checks = Vec::from_iter(series.limits.iter().filter(is_shown).map(|check| check.in_words(moments, own.unit())));
    let (verb, conjunction) = if is_broken { ("does not meet", "or") } else { ("meets", "and") };
    (!checks.is_empty()).then(|| {
        format!("{verb} {}: {}", list(of_plain.into_iter().chain(of_criterion), conjunction), checks.join("; "))
    })
}

/// Where the trace ends, unless that only repeats which outputs fail.
fn blame(study: &CredibilityStudy, conclusion: &Conclusion) -> String {
    let origins: Vec<usize> = conclusion.nodes_where(|role| role.origin.is_some()).collect();
    let kind = |node: usize| conclusion.tracing.roles[node].origin;
    if conclusion.tracing.path.is_empty() && origins.iter().all(|&node| kind(node) == Some(Origin::Input)) {
        return String::new();
    }
    let remark = match origins[..] {
        [only] => match kind(only) {
            Some(Origin::Input) => ", an input",
            Some(Origin::AcceptableInputs) => ", whose inputs are acceptable: check its own formula",
            Some(Origin::DoubtfulInputs) => ", whose inputs are in doubt",
            Some(Origin::Contradicted) => ", which other evidence contradicts",
            Some(Origin::UnmeasuredInputs | Origin::Loop) | None => "",
        },
        _ => "",
    };
    let next = match &conclusion.nodes_where(|role| role.measure_next).collect::<Vec<_>>()[..] {
        [] => String::new(),
        nodes => format!(" Measure {} next.", named(study, nodes)),
    };
    format!(" The trace ends at {}{remark}.{next}", named(study, &origins))
}

fn named(study: &CredibilityStudy, nodes: &[usize]) -> String {
    let mut ids: Vec<&str> = nodes.iter().map(|&node| study.nodes[node].id.as_str()).collect();
    ids.sort_unstable();
    let names = ids.into_iter().take(MAX_NAMED).map(quoted);
    let rest = nodes.len().saturating_sub(MAX_NAMED);
    list(names.chain((rest > 0).then(|| format!("{} more", number(rest as f64)))), "and")
}
