//! Warnings: the ways in which a section that can be computed may not mean what it seems to.

use std::collections::BTreeSet;

use super::findings::PartName;
use super::plan::{Evidence, Section, Stated, StructureResult, shown_name};
use super::scored_items::ScoredItems;
use super::techniques::Table;
use crate::problem::{Code, Problem};
use crate::stats::decimal;
use crate::words::{list, number, quoted};

pub fn about(section: &Section, scored: &ScoredItems) -> Vec<Problem> {
    let mut warnings = empty_parts(section, scored);
    let others = [
        uncovered_behaviors(section, scored),
        failed_evidence(section),
        empty_approaches(section),
        unweighted_results(section, scored),
        rescaled_weights(scored),
        low_target(section),
    ];
    warnings.extend(others.into_iter().flatten());
    warnings
}

fn empty_parts(section: &Section, scored: &ScoredItems) -> Vec<Problem> {
    let counted = scored.parts().into_iter().filter(|part| part.weight > 0.0);
    let warnings = counted.filter_map(|part| {
        let (field, unlisted, cure) = match part.name {
            PartName::Behavior => ("approaches", false, "Add behaviors, and approaches that validate them."),
            PartName::Structure => ("structure", section.structure.is_empty(), "Give the results of its tests."),
            PartName::Data => ("datasets", false, "Add the datasets that the model runs on."),
        };
        (unlisted || part.total_gain() == 0.0).then(|| {
            let message = format!("The {} part is empty, so it counts 0. {cure}", part.name.as_str());
            Problem::warning(Code::EmptyPart, message).under(field)
        })
    });
    warnings.collect()
}

fn uncovered_behaviors(section: &Section, scored: &ScoredItems) -> Option<Problem> {
    let counted = section.approaches.iter().zip(&scored.behavior.entries).filter(|(_, entry)| entry.gain() > 0.0);
    let covered = BTreeSet::from_iter(counted.flat_map(|(approach, _)| &approach.behaviors));
    let uncovered = section.behaviors.iter().enumerate().filter(|(_, behavior)| !covered.contains(&behavior.id));
    let (at, names) = gathered(
        uncovered.map(|(index, behavior)| (format!("behaviors/{index}"), shown_name(&behavior.id, &behavior.title))),
    )?;
    let message = format!(
        "No approach covers {names}, and the behavior part can reach 100 regardless. Add an approach, even a pending one."
    );
    Some(Problem::warning(Code::UncoveredBehavior, message).under(at))
}

/// A failure only withholds its points, so a target can be met over it.
fn failed_evidence(section: &Section) -> Option<Problem> {
    const COMPARE_WITH_THE_SYSTEM: [&str; 2] = ["results_validation", "trace_data"];
    let has_failed = |result: &Evidence| matches!(result, Evidence::Stated(Stated::Failed));
    let approaches = (section.approaches.iter().enumerate())
        .filter(|(_, it)| has_failed(&it.result) && COMPARE_WITH_THE_SYSTEM.contains(&it.technique.as_str()))
        .map(|(index, it)| (format!("approaches/{index}/result"), shown_name(&it.id, &it.title)));
    let tests = section.structure.iter().enumerate().filter_map(|(index, test)| {
        let has_failed = match test.result.as_ref()? {
            StructureResult::Whole(result) => has_failed(result),
            StructureResult::Share(share) => share.0 == 0.0,
        };
        has_failed.then(|| (format!("structure/{index}/result"), shown_name(&test.id, &test.title)))
    });
    let (at, names) = gathered(approaches.chain(tests))?;
    let message = format!(
        "The model failed {names}, which no points earned elsewhere make up for. Mend the model and check again, \
         or say why this does not matter for its purpose."
    );
    Some(Problem::warning(Code::FailedEvidence, message).under(at))
}

fn empty_approaches(section: &Section) -> Option<Problem> {
    let empty = section.approaches.iter().enumerate().filter(|(_, approach)| approach.behaviors.is_empty());
    let (at, names) = gathered(empty.map(|(index, approach)| {
        (format!("approaches/{index}/behaviors"), shown_name(&approach.id, &approach.title))
    }))?;
    let message = format!("An approach without behaviors counts for nothing. Choose the behaviors of {names}.");
    Some(Problem::warning(Code::EmptyApproach, message).under(at))
}

/// A weight of 0 would otherwise make a failure vanish without a word.
fn unweighted_results(section: &Section, scored: &ScoredItems) -> Option<Problem> {
    let is_out = |table: &Table, name: &String| table.get(name).is_some_and(|weight| weight.0 == 0.0);
    let tables = &scored.tables;
    let approaches = section.approaches.iter().map(|approach| ("behavior", &tables.behavior, &approach.technique));
    let tests = section.structure.iter().map(|test| ("structure", &tables.structure, &test.id));
    let checks = section.datasets.iter().flat_map(|dataset| &dataset.checks);
    let used = approaches.chain(tests).chain(checks.map(|check| ("data", &tables.data, &check.technique)));
    let out = used.filter(|(_, table, name)| is_out(table, name));
    let (at, names) = gathered(out.map(|(part, _, name)| (format!("techniques/{part}"), name)))?;
    let message = format!(
        "The results of {names} do not count, passed or failed, because the weight is 0. Give a weight, or remove them."
    );
    Some(Problem::warning(Code::UnweightedResult, message).under(at))
}

fn rescaled_weights(scored: &ScoredItems) -> Option<Problem> {
    let total = scored.total_weight();
    (!decimal::same(total, 1.0)).then(|| {
        let shares = list(scored.parts().map(|part| number(part.weight / total)), "and");
        let message =
            format!("The parts' weights sum to {}, so they are taken as {shares}. Make them sum to 1.", number(total));
        Problem::warning(Code::WeightsRescaled, message).under("weights")
    })
}

fn low_target(section: &Section) -> Option<Problem> {
    let target = section.target.filter(|&target| target <= 1.0)?;
    let message = format!(
        "A target of {} asks for next to nothing, since the confidence runs from 0 to 100. For 80%, write 80.",
        number(target)
    );
    Some(Problem::warning(Code::LowTarget, message).under("target"))
}

/// The first place and all the names, so that one warning stands for many cases.
fn gathered<'a>(cases: impl Iterator<Item = (String, &'a String)>) -> Option<(String, String)> {
    let (places, names): (Vec<_>, BTreeSet<_>) = cases.unzip();
    Some((places.into_iter().next()?, list(names.into_iter().map(|name| quoted(name)), "and")))
}
