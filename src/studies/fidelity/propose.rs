//! Proposes a game between two automata or nets, or of a log against one.

use std::rc::Rc;

use serde::Deserialize;
use serde_json::{Value, json};

use super::game::{Relation, Relations};
use super::parse::{Definition, Holds, holds};
use super::plan::{Automaton, FidelityStudy};
use super::setup::Setup;
use crate::data::Context;
use crate::data::units::time_symbol;
use crate::studies::{Comparison, Input, Proposal, Propose, Suitability};

const USUAL_PLAYS: usize = 10;
/// Where there is no loss to show, more plays than these cost more than they tell.
const MOST_PLAYS_FOR_TIMES: usize = 30;
/// CADP's `i` is left for the user to hide, since it may as well be an input.
const INTERNAL: &str = "tau";

impl Propose for FidelityStudy {
    fn propose(comparison: &Comparison, cx: &mut Context) -> Option<Proposal> {
        let inputs = [&comparison.system].into_iter().chain(comparison.other_files());
        let mut files = Vec::from_iter(inputs.map(|input| (input, holds(&input.file))));
        files.dedup_by_key(|(input, _)| input.name());
        let of_kind = |kinds: &[Holds]| {
            Vec::from_iter(files.iter().filter(|(_, holds)| holds.is_some_and(|it| kinds.contains(&it))).map(|it| it.0))
        };
        let (logs, automata) = (of_kind(&[Holds::Log]), of_kind(&[Holds::Automaton, Holds::Net]));

        // Whichever way round the files came, a log is the system. A table is taken as one only beside a model, and
        // there even if its columns have to be asked for.
        let (system, is_log, models) = match (logs.first(), files[0]) {
            (Some(&log), _) if log.roles.is_none() || !automata.is_empty() => (log, true, &automata[..]),
            (None, (first, Some(_))) => (first, false, &automata[1..]),
            (None, (first, None)) if first.roles.is_some() && !automata.is_empty() => (first, true, &automata[..]),
            _ => return None,
        };
        let mut game = |index: usize, model: Option<&Input>| {
            let model_side = json!({ "file": model.map_or("", Input::name) });
            let mut study = if is_log {
                suited_to_model(json!({ "system": { "log": system.name() }, "model": model_side }), cx)
            } else {
                with_plays(
                    json!({ "system": { "file": system.name() }, "model": model_side, "plays": USUAL_PLAYS }),
                    cx,
                )
            };
            study["title"] = system.title().into();
            if let Some(rival) = model.filter(|_| index > 0) {
                study["title"] = format!("{}: {}", system.title(), rival.title()).into();
                study["advisory"] = true.into();
            }
            study
        };
        let studies = match models {
            // A file against itself would pass and mean nothing, so the model is left to be chosen.
            [] => vec![game(0, None)],
            _ => models.iter().enumerate().map(|(index, &model)| game(index, Some(model))).collect(),
        };
        let is_guess = is_log && logs.is_empty();
        Some(Proposal { suitability: if is_guess { Suitability::Likely } else { Suitability::Certain }, studies })
    }
}

/// Hides the model's `tau` from a log, and takes the unit that its file gives its times.
fn suited_to_model(mut study: Value, cx: &mut Context) -> Value {
    let model = Automaton::deserialize(&study["model"]).ok().and_then(|model| Definition::load(&model, cx).ok());
    let Some(model) = model else { return study };
    let has_internal = match &model {
        Definition::Automaton(list) => list.labels.contains(INTERNAL),
        Definition::Net(net) => net.transitions.values().any(|it| it.label == INTERNAL && !it.is_invisible),
    };
    if has_internal {
        study["hidden"] = json!([INTERNAL]);
    }
    if let Some(unit) = model.time_unit().and_then(time_symbol) {
        study["system"]["time_unit"] = unit.into();
    }
    study
}

/// Hides `tau`, and gives plays enough to show a loss, or else to time every move between the states that meet.
fn with_plays(mut study: Value, cx: &mut Context) -> Value {
    let mut set_up = |study: &Value| Setup::new(&FidelityStudy::deserialize(study).ok()?, cx).ok();
    let Some(mut setup) = set_up(&study) else { return study };
    if setup.likely_hidden() == Some(INTERNAL) {
        study["hidden"] = json!([INTERNAL]);
        setup = set_up(&study).unwrap_or(setup);
    }
    let plays = match Relations::of(&Rc::new(setup)).simulation {
        Relation::FailsBy { play } => play,
        Relation::Holds { depth } => depth.min(MOST_PLAYS_FOR_TIMES),
        Relation::Unknown => USUAL_PLAYS,
    };
    study["plays"] = plays.max(USUAL_PLAYS).into();
    study
}
