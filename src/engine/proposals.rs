//! From a set of files to the studies that could be made of them.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use super::file_store::FileStore;
use crate::data::pairing::{self, Partners, Roles, Words, file_stem};
use crate::data::{Context, FileSource};
use crate::plan::{FORMAT, Plan};
use crate::problem::{Code, Problem};
use crate::studies::{Comparison, Input, KINDS, Model, Suitability, Variable};
use crate::words::{list, quoted};

/// The page lets the user pair this many models. Listing the columns of all would be quadratic where each is a model.
const MODELS_WITH_COLUMNS: usize = 4;

/// What the user has settled. The rest is found from the files.
#[derive(Default, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Choices {
    system: Option<String>,
    /// The files of the model and its rivals, in that order.
    models: Option<Vec<String>>,
    as_runs: bool,
    /// Changes to the pairs of columns.
    pairs: Vec<PairChoice>,
}

/// Columns and models are given by their indices.
#[derive(Deserialize, JsonSchema)]
struct PairChoice {
    system: usize,
    model: usize,
    /// Null leaves the system's column uncompared.
    column: Option<usize>,
}

/// How the files were taken, and what could be made of them.
#[derive(Serialize, JsonSchema)]
pub struct Proposals {
    system: String,
    /// The system's columns that could be compared, less those that serve as a model.
    columns: Vec<NamedColumn>,
    models: Vec<ProposedModel>,
    /// Whether no names matched, so that the one pair is a guess.
    is_guess: bool,
    /// The most suitable first.
    offers: Vec<Offer>,
    /// Why files could not be read, where no study can be made of them.
    problems: Vec<Problem>,
}

#[derive(Serialize, JsonSchema)]
struct NamedColumn {
    index: usize,
    name: String,
}

#[derive(Serialize, JsonSchema)]
struct ProposedModel {
    name: String,
    file: String,
    /// Empty after the first few models.
    columns: Vec<NamedColumn>,
    /// For each of the system's columns, the index of this model's.
    partners: Vec<Option<usize>>,
}

#[derive(Serialize, JsonSchema)]
struct Offer {
    kind: &'static str,
    #[serde(skip)]
    suitability: Suitability,
    studies: Vec<Value>,
}

/// A plan with the best studies for each measured file, against the models that share names with it.
pub fn plan(store: &FileStore) -> Result<Plan, Problem> {
    let inputs = ordered_inputs(store);
    let measured = inputs.iter().take_while(|input| leaning(input) < 0).count();
    let systems = if (1..inputs.len()).contains(&measured) { measured } else { 1 };
    let (mut studies, mut ids) = (Vec::new(), BTreeSet::new());
    for system in inputs.iter().take(systems) {
        let (models, is_guess) = paired(system, &likely_models(system, &inputs), false);
        // A guess is the last resort for the whole set of files, not for each.
        if !is_guess || studies.is_empty() {
            let best = offers(&comparison(system, &models, false, is_guess), store).into_iter().next();
            studies.extend(best.into_iter().flat_map(|offer| offer.studies));
        }
    }
    if studies.is_empty() {
        return Err(unreadable(&inputs, store).next().unwrap_or_else(nothing_to_propose));
    }
    for study in &mut studies {
        study["id"] = free_name(study["id"].as_str().unwrap_or_default(), &mut ids).into();
    }
    let mut json = json!({ "simcred": FORMAT, "title": studies[0]["title"], "studies": studies });
    let plan = Plan::from_json(json.clone())?;
    let used = plan.external_files();
    let unused = BTreeSet::from_iter(inputs.iter().map(Input::name).filter(|name| used.binary_search(name).is_err()));
    // A lone file is used even where its numbers are copied into the plan.
    if unused.is_empty() || inputs.len() == 1 {
        return Ok(plan);
    }
    json["notes"] = format!("No study reads {}.", list(unused.into_iter().map(quoted), "or")).into();
    Plan::from_json(json)
}

pub fn proposals(store: &FileStore, choices: &Choices) -> Result<Proposals, Problem> {
    let inputs = ordered_inputs(store);
    let named = |name: &String| inputs.iter().find(|input| input.name() == name);
    let system = choices.system.as_ref().and_then(named).or(inputs.first()).ok_or_else(nothing_to_propose)?;
    let (mut models, is_guess) = match &choices.models {
        Some(names) => paired(system, &Vec::from_iter(names.iter().filter_map(named)), true),
        None => paired(system, &likely_models(system, &inputs), false),
    };
    for pair in &choices.pairs {
        let is_column = |input: &Input, index| input.roles.as_ref().is_some_and(|it| index < it.table.columns().len());
        if let Some((model, partners)) = models.get_mut(pair.model) {
            partners.remove(&pair.system);
            partners.extend(pair.column.filter(|&it| is_column(&model.input, it)).map(|column| (pair.system, column)));
        }
    }
    let is_guess = is_guess && choices.pairs.is_empty();
    let offers = offers(&comparison(system, &models, choices.as_runs, is_guess), store);

    let in_own_file = models.iter().filter(|(model, _)| model.input.name() == system.name());
    let simulated = BTreeSet::from_iter(in_own_file.flat_map(|(_, partners)| partners.values()));
    let mut columns = named_columns(system, &Partners::default());
    columns.retain(|column| !simulated.contains(&column.index));
    let models = Vec::from_iter(models.iter().enumerate().map(|(index, (model, partners))| ProposedModel {
        name: model.name.clone(),
        file: model.input.name().to_owned(),
        columns: if index < MODELS_WITH_COLUMNS { named_columns(&model.input, partners) } else { Vec::new() },
        partners: columns.iter().map(|column| partners.get(&column.index).copied()).collect(),
    }));
    let problems = if offers.is_empty() { unreadable(&inputs, store).collect() } else { Vec::new() };
    Ok(Proposals { system: system.name().to_owned(), columns, models, is_guess, offers, problems })
}

fn unreadable(inputs: &[Input], store: &FileStore) -> impl Iterator<Item = Problem> {
    inputs.iter().filter_map(|input| store.table(&input.file).err())
}

fn nothing_to_propose() -> Problem {
    let message = "No study suggests itself. Give a file of the system and one of the model: tables with a column \
                   of numbers each, ontologies, automata, or an event log and a net.";
    Problem::error(Code::NoProposal, message)
}

/// The likeliest system first: by its name, then by its columns' names, and else the smallest.
fn ordered_inputs(store: &FileStore) -> Vec<Input> {
    let mut inputs = Vec::from_iter(store.files().map(|file| {
        let roles = store.table(&file).ok().map(|table| Rc::new(Roles::of(table)));
        Input { file, roles }
    }));
    // Beside a net or an automaton, a table is the log of the real thing.
    inputs.sort_by_cached_key(|input| (input.roles.is_none(), leaning(input), input.file.bytes().len()));
    inputs
}

fn leaning(input: &Input) -> i32 {
    let columns = input.roles.as_ref().map_or(&[][..], |roles| &roles.candidates);
    // A word in a few of many columns says nothing of the file.
    let is_usual = |says: fn(&Words) -> bool| 2 * columns.iter().filter(|it| says(&it.words)).count() > columns.len();
    match Words::of_file(input.name()).leaning() {
        0 => i32::from(is_usual(Words::says_simulated)) - i32::from(is_usual(Words::says_measured)),
        of_name => 2 * of_name.signum(),
    }
}

/// The other files in the order of their names, less further measurements.
fn likely_models<'a>(system: &Input, inputs: &'a [Input]) -> Vec<&'a Input> {
    let mut others = Vec::from_iter(inputs.iter().filter(|input| input.name() != system.name()));
    if others.iter().any(|input| leaning(input) >= 0) {
        others.retain(|input| leaning(input) >= 0);
    }
    others.sort_by_key(|input| (input.name().len(), input.name()));
    others
}

/// The models in some files, or in the system's own if there is no other, and whether their pairing is a guess.
fn paired(system: &Input, files: &[&Input], keep_all: bool) -> (Vec<(Model, Partners)>, bool) {
    let mut names = BTreeSet::from(["model".to_owned()]);
    let mut models = Vec::new();
    for &input in if files.is_empty() { std::slice::from_ref(&system) } else { files } {
        let roles = system.roles.as_deref().zip(input.roles.as_deref());
        let mut found = roles.map(|(system, model)| pairing::models_in(system, model)).unwrap_or_default();
        if found.is_empty() {
            found.insert(String::new(), Partners::default());
        }
        for (word, partners) in found {
            let name = free_name(if word.is_empty() { file_stem(input.name()) } else { &word }, &mut names);
            models.push((Model { name, input: input.clone() }, partners));
        }
    }
    if models.iter().any(|(_, partners)| !partners.is_empty()) {
        models.retain(|(_, partners)| keep_all || !partners.is_empty());
        return (models, false);
    }
    for (model, partners) in &mut models {
        let roles = system.roles.as_deref().zip(model.input.roles.as_deref());
        *partners = roles.and_then(|(system, model)| pairing::best_guess(system, model)).unwrap_or_default();
    }
    let is_guess = models.iter().any(|(_, partners)| !partners.is_empty());
    (models, is_guess)
}

fn comparison(system: &Input, models: &[(Model, Partners)], as_runs: bool, is_guess: bool) -> Comparison {
    let mut names = BTreeSet::new();
    let columns = || system.roles.iter().flat_map(|roles| &roles.candidates);
    let mut namesakes = FxHashMap::<&str, usize>::default();
    columns().for_each(|column| *namesakes.entry(&column.label).or_default() += 1);
    let compared = columns().filter(|it| models.first().is_some_and(|(_, partners)| partners.contains_key(&it.index)));
    let variables = Vec::from_iter(compared.map(|column| Variable {
        name: free_name(if namesakes[&*column.label] > 1 { &column.name } else { &column.label }, &mut names),
        system: column.index,
        models: models.iter().map(|(_, partners)| partners.get(&column.index).copied()).collect(),
    }));
    let models = models.iter().map(|(model, _)| Model { name: model.name.clone(), input: model.input.clone() });
    Comparison { system: system.clone(), variables, models: models.collect(), as_runs, is_guess }
}

/// Those with numbers, and any others that are paired.
fn named_columns(input: &Input, partners: &Partners) -> Vec<NamedColumn> {
    let Some(roles) = &input.roles else { return Vec::new() };
    let paired = BTreeSet::from_iter(partners.values());
    let columns = roles.candidates.iter().chain(roles.without_numbers.iter().filter(|it| paired.contains(&it.index)));
    columns.map(|column| NamedColumn { index: column.index, name: column.name.clone() }).collect()
}

fn offers(comparison: &Comparison, store: &FileStore) -> Vec<Offer> {
    let mut offers = Vec::from_iter(KINDS.iter().filter_map(|kind| {
        let proposal = (kind.propose)(comparison, &mut Context::new(store, kind.name, &mut |_| {}))?;
        let studies = Vec::from_iter(proposal.studies.into_iter().map(|study| with_header(kind.name, study)));
        (!studies.is_empty()).then_some(Offer { kind: kind.name, suitability: proposal.suitability, studies })
    }));
    offers.sort_by_key(|offer| offer.suitability);
    offers
}

fn with_header(kind: &str, study: Value) -> Value {
    let title = study["title"].as_str().unwrap_or(kind);
    let words = Vec::from_iter(title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()));
    let id = if words.is_empty() { kind.to_owned() } else { words.join("-").to_lowercase() };
    let header = [("id", id.as_str()), ("kind", kind), ("title", title)];
    let mut fields = Map::from_iter(header.map(|(name, text)| (name.to_owned(), text.into())));
    if let Value::Object(own) = study {
        fields.extend(own);
    }
    fields.into()
}

/// `wanted`, or else `wanted-2`, `wanted-3` and so on. It is then taken.
fn free_name(wanted: &str, taken: &mut BTreeSet<String>) -> String {
    let mut name = wanted.to_owned();
    for number in 2.. {
        if taken.insert(name.clone()) {
            break;
        }
        name = format!("{wanted}-{number}");
    }
    name
}
