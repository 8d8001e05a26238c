//! Proposes to compare the curves of paired columns. The limits are the user's to give.

use serde_json::{Map, Value, json};

use super::CredibilityStudy;
use crate::data::Context;
use crate::data::pairing::{Words, file_stem};
use crate::studies::{Comparison, Input, Proposal, Propose, Suitability, Variable};

impl Propose for CredibilityStudy {
    fn propose(comparison: &Comparison, _: &mut Context) -> Option<Proposal> {
        let name = match comparison.variables.as_slice() {
            [] => return None,
            [only] => Some(name_of_only(comparison, only)),
            _ => None,
        };
        let node = |variable: &Variable| node(comparison, variable, name.as_deref().unwrap_or(&variable.name));
        let nodes = Vec::from_iter(comparison.variables.iter().map(node));
        let title = name.filter(|name| name.chars().count() > 3).unwrap_or_else(|| comparison.system.title());
        let study = json!({ "title": title, "defaults": { "method": "limits" }, "nodes": nodes });
        Some(Proposal { suitability: Suitability::likely_if(comparison.is_timed()), studies: vec![study] })
    }
}

/// `obs` and `Column 2` name no quantity. The model's column may, or else the system's file.
fn name_of_only(comparison: &Comparison, variable: &Variable) -> String {
    let is_telling = |name: &String| Words::of_letters(name).quantity().as_slice().iter().any(|word| word != "column");
    let of_model = || {
        let (roles, column) = (comparison.models.first()?.input.roles.as_ref()?, (*variable.models.first()?)?);
        let label = &roles.candidates.iter().find(|candidate| candidate.index == column)?.label;
        // Beside a bare `obs`, another name is that of a model.
        variable.name.starts_with("Column ").then(|| label.clone())
    };
    let of_file = Words::of(file_stem(comparison.system.name())).quantity().as_slice().join(" ");
    [variable.name.clone()]
        .into_iter()
        .chain(of_model())
        .chain([of_file])
        .find(is_telling)
        .unwrap_or_else(|| variable.name.clone())
}

fn node(comparison: &Comparison, variable: &Variable, id: &str) -> Value {
    let columns = comparison.models.iter().zip(&variable.models);
    let mut models = columns.filter_map(|(model, &column)| Some((model.name.clone(), series(&model.input, column?))));
    let mut node = json!({ "id": id, "system": series(&comparison.system, variable.system) });
    if comparison.as_runs {
        node["model"] = json!({ "runs": Vec::from_iter(models.map(|(_, run)| run)) });
    } else {
        node["model"] = models.next().map(|(_, model)| model).into();
        let rivals = Map::from_iter(models);
        if !rivals.is_empty() {
            node["rivals"] = rivals.into();
        }
    }
    node
}

fn series(input: &Input, column: usize) -> Value {
    let mut series = input.column(column);
    if let Some((time, runs)) = input.roles.as_ref().and_then(|roles| roles.time.zip(roles.runs)) {
        (series["time"], series["runs"]) = (input.reference(time), input.reference(runs));
    }
    series
}
