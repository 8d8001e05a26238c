//! Proposes to compare the means of paired columns. The margin is the user's to give.

use serde_json::{Value, json};

use super::WelchStudy;
use crate::data::Context;
use crate::studies::{Comparison, Input, Proposal, Propose, Suitability};

/// More variables than this are curves, or call for a choice among them.
const MOST_VARIABLES: usize = 50;

impl Propose for WelchStudy {
    fn propose(comparison: &Comparison, _: &mut Context) -> Option<Proposal> {
        (comparison.variables.len() <= MOST_VARIABLES).then_some(())?;
        let scenarios = scenarios(comparison);
        let all = comparison.variables.iter().flat_map(|variable| scenarios.iter().map(move |it| (variable, it)));
        let studies = all.flat_map(|(variable, scenario)| {
            let title = scenario.iter().fold(variable.name.clone(), |name, scenario| format!("{name}, {scenario}"));
            comparison.for_each_model(&title, |index, model| {
                let system = sample(&comparison.system, variable.system, scenario);
                Some(json!({ "system": system, "model": sample(model, variable.models[index]?, scenario) }))
            })
        });
        // Rows that follow a clock are a series, and not independent values.
        Some(Proposal { suitability: Suitability::likely_if(!comparison.is_timed()), studies: studies.collect() })
    }
}

/// Where the sides name scenarios alike, each is compared on its own, since errors in two could cancel.
fn scenarios(comparison: &Comparison) -> Vec<Option<String>> {
    let labels = |input: &Input| input.roles.as_ref().and_then(|roles| Some(roles.table.texts(roles.groups?)));
    match (labels(&comparison.system), comparison.models.first().and_then(|model| labels(&model.input))) {
        (Some(labels), Some(of_model)) if labels.distinct().iter().any(|it| of_model.distinct().contains(it)) => {
            labels.distinct().iter().filter(|it| !it.is_empty()).cloned().map(Some).collect()
        }
        _ => vec![None],
    }
}

/// The rows of one run are not independent, so each run gives its mean.
fn sample(input: &Input, column: usize, scenario: &Option<String>) -> Value {
    let mut sample = input.column(column);
    if let Some((roles, scenario)) = input.roles.as_ref().zip(scenario.as_ref())
        && let Some(groups) = roles.groups
    {
        sample["where"] = json!({ &roles.table.columns()[groups].name: scenario });
    }
    if let Some(runs) = input.roles.as_ref().and_then(|roles| roles.runs) {
        sample["runs"] = input.reference(runs);
    }
    sample
}
