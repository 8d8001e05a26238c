//! Proposes to compare the curves of paired columns. The limits are the user's to give.

use serde_json::{Map, Value, json};

use super::CredibilityStudy;
use crate::data::Context;
use crate::studies::{Comparison, Input, Proposal, Propose, Suitability, Variable};

impl Propose for CredibilityStudy {
    fn propose(comparison: &Comparison, _: &mut Context) -> Option<Proposal> {
        let title = match comparison.variables.as_slice() {
            [] => return None,
            [only] if only.name.chars().count() > 3 => only.name.clone(),
            _ => comparison.system.title(),
        };
        let nodes = Vec::from_iter(comparison.variables.iter().map(|variable| node(comparison, variable)));
        let study = json!({ "title": title, "defaults": { "method": "limits" }, "nodes": nodes });
        Some(Proposal { suitability: Suitability::likely_if(comparison.is_timed()), studies: vec![study] })
    }
}

fn node(comparison: &Comparison, variable: &Variable) -> Value {
    let columns = comparison.models.iter().zip(&variable.models);
    let mut models = columns.filter_map(|(model, &column)| Some((model.name.clone(), series(&model.input, column?))));
    let mut node = json!({ "id": variable.name, "system": series(&comparison.system, variable.system) });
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
