//! The findings in words.

use std::collections::BTreeSet;

use super::comparison::Comparison;
use super::findings::OntologyFindings;
use super::names::folded;
use crate::data::Side;
use crate::problem::{Code, Problem};
use crate::stats::decimal::reaches;
use crate::words::{count, list, number, percent, quoted};

/// Proximity that is this far above agreement flatters, even where both fail or both pass.
const FLATTERING_GAP: f64 = 0.25;
/// More classes than this are only counted.
const MOST_NAMED: usize = 3;

/// `weighted_mean` is the score, where the plan gives weights.
pub fn summary(
    comparison: &Comparison,
    findings: &OntologyFindings,
    weighted_mean: Option<f64>,
    acceptable: f64,
) -> String {
    let mut sentences = vec![classes(comparison, findings), criterion(findings, weighted_mean, acceptable)];
    if !findings.missing_required.is_empty() {
        let names = list(findings.missing_required.iter().map(|name| quoted(name)), "and");
        sentences.insert(0, format!("The model fails for lack of the required {names}."));
    }
    if !findings.property_differences.is_empty() {
        let differences = count(findings.property_differences.len(), "difference");
        sentences.push(format!("The verdict does not count {differences} in properties."));
    }
    sentences.join(" ")
}

fn classes(comparison: &Comparison, findings: &OntologyFindings) -> String {
    let labels = |test: &dyn Fn(_) -> bool| {
        Vec::from_iter(comparison.classes().filter(|&class| test(class)).map(|class| comparison.label(class)))
    };
    let changes = [
        ("lacks", labels(&|class| comparison.is_only_in(Side::System, class))),
        ("adds", labels(&|class| comparison.is_only_in(Side::Model, class))),
        ("moves", labels(&|class| comparison.is_moved(class))),
    ];
    let changes = changes.into_iter().filter(|(_, classes)| !classes.is_empty());
    let changes = Vec::from_iter(changes.map(|(verb, classes)| format!("{verb} {}", named(&classes))));
    match findings.shared {
        0 => "The model shares no class with the system.".to_owned(),
        1 if changes.is_empty() => "Both sides have the same single class.".to_owned(),
        shared if changes.is_empty() => {
            format!("Both sides have the same {} in the same places.", count(shared, "class"))
        }
        _ => format!("The model {}.", list(changes, "and")),
    }
}

fn named(classes: &[&str]) -> String {
    let counted = count(classes.len(), "class");
    if classes.len() > MOST_NAMED {
        return counted;
    }
    format!("{counted} ({})", list(classes.iter().map(|name| quoted(name)), "and"))
}

fn criterion(findings: &OntologyFindings, weighted_mean: Option<f64>, acceptable: f64) -> String {
    let &OntologyFindings { agreement, proximity, .. } = findings;
    // Rounded, a value just short of the limit would seem to equal it.
    let needs_all_digits = |value| !reaches(value, acceptable) && number(value) == number(acceptable);
    let score = |value: f64| if needs_all_digits(value) { value.to_string() } else { number(value) };
    let standing = |value| if reaches(value, acceptable) { "which reaches" } else { "short of" };
    if let Some(mean) = weighted_mean {
        let [agreement, proximity, acceptable] = [agreement, proximity, acceptable].map(number);
        return format!(
            "The weighted mean of agreement ({agreement}) and proximity ({proximity}) is {}, {} the required \
             {acceptable}.",
            score(mean),
            standing(mean)
        );
    }
    let share = if needs_all_digits(agreement) { format!("{}%", 100.0 * agreement) } else { percent(agreement) };
    let mut text = format!(
        "The sides agree on {share} of what is a kind of what, {} the required {}.",
        standing(agreement),
        percent(acceptable)
    );
    if reaches(agreement, acceptable) && !reaches(proximity, acceptable) {
        text += &format!(" But their proximity is {}, and must reach {} too.", score(proximity), number(acceptable));
    }
    text
}

pub fn flattery(findings: &OntologyFindings, acceptable: f64) -> Option<Problem> {
    let &OntologyFindings { agreement, proximity, .. } = findings;
    let passes_alone = reaches(proximity, acceptable) && !reaches(agreement, acceptable);
    (passes_alone || proximity - agreement >= FLATTERING_GAP).then(|| {
        let message = format!(
            "Proximity ({}) flatters this model: it does not see where shared classes stand, and gives 0.5 or more \
             to ontologies that share nothing. Go by agreement ({}) and the listed differences.",
            number(proximity),
            number(agreement)
        );
        Problem::warning(Code::ProximityFlatters, message)
    })
}

/// Merged classes are matched as one, which would hide that a side lacks some of them or keeps them elsewhere.
pub fn merged_unalike(comparison: &Comparison) -> Option<Problem> {
    let (side, merged) = comparison.classes().filter(|&class| comparison.is_shared(class)).find_map(|class| {
        let entities = [comparison.entity_on(Side::System, class)?, comparison.entity_on(Side::Model, class)?];
        let side = if entities[0].names.len() >= entities[1].names.len() { Side::System } else { Side::Model };
        let names = |side: Side| BTreeSet::from_iter(entities[side].short_names().map(folded));
        (entities[side].names.len() > 1 && names(side) != names(side.other())).then_some((side, entities[side]))
    })?;
    let message = format!(
        "The {} has {} as one class, since they are equivalent or stand under one another, and the {} does not. \
         That does not count as a difference, so check it, and any others like it.",
        side.name(),
        list(merged.short_names().map(quoted), "and"),
        side.other().name()
    );
    Some(Problem::warning(Code::ClassesMerged, message).under(side.name()))
}

/// A tree of parts is often drawn with arrows of composition, which give no parents.
pub fn without_hierarchy(comparison: &Comparison) -> Option<Problem> {
    let is_flat = |side: Side| comparison.hierarchies[side].links().next().is_none();
    let has_properties = |side: Side| !comparison.sides[side].ontology.facts.is_empty();
    let side = Side::BOTH.into_iter().find(|&side| is_flat(side) && !is_flat(side.other()) && has_properties(side))?;
    let message = format!(
        "No class of the {} has a parent: a relation such as \"has part\" is a property, and is not scored. To compare \
         two trees of parts, write this one as an outline, or with arrows of inheritance.",
        side.name()
    );
    Some(Problem::warning(Code::NoHierarchy, message).under(side.name()))
}
