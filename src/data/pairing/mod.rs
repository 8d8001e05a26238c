//! Finds which column of a model's table goes with which column of the system's.

mod columns;
mod names;

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

pub use columns::{Candidate, Roles};
pub use names::{Words, file_stem, label_words};

/// One model's columns, by the index of the system's column that each is compared with.
pub type Partners = FxHashMap<usize, usize>;

/// The models that one table holds, each under the word that marks its columns. A lone model has the empty word.
///
/// Names pair as they are; then as `Measured_X` does with any `Other_X`; then by their quantities alone.
pub fn models_in(system: &Roles, model: &Roles) -> IndexMap<String, Partners> {
    let is_one_table = std::rc::Rc::ptr_eq(&system.table, &model.table);
    let (mut observed, mut simulated) = if is_one_table {
        let says_which = system.candidates.iter().any(|column| column.words.says_measured());
        let is_observed = |words: &Words| if says_which { words.says_measured() } else { !words.says_simulated() };
        system.candidates.iter().partition(|column| is_observed(&column.words))
    } else {
        (Vec::from_iter(&system.candidates), without_copies(model))
    };

    // Brackets may be all that tells two columns apart, as in `T (inlet)` and `T (outlet)`.
    let mut plain = take_unique(&mut observed, &mut simulated, |column| column.name.clone());
    plain.extend(take_unique(&mut observed, &mut simulated, |column| column.label.clone()));
    plain.extend(take_unique(&mut observed, &mut simulated, |column| column.words.clone()));
    // A model that is flat under the measurement's own name is wrong, and must not escape as a constant.
    let named = plain.clone();
    plain.retain(|&(left, right)| system.varies(left) || model.varies(right));
    if plain.is_empty() {
        plain = named;
    }

    let marked = take_marked(&mut observed, &mut simulated, model);
    let loose = take_unique(&mut observed, &mut simulated, |column| column.words.quantity());
    plain.extend(loose.into_iter().filter(|&(left, right)| system.varies(left) && model.varies(right)));
    // A model that gave no numbers under the measurement's own name must not escape either.
    let mut failed = Vec::from_iter(model.without_numbers.iter().filter(|_| !is_one_table));
    let failed = take_unique(&mut observed, &mut failed, |column| column.name.clone());
    plain.extend(failed.into_iter().filter(|&(left, _)| system.varies(left)));

    let mut models = IndexMap::<String, Partners>::new();
    let has_rivals = FxHashSet::from_iter(marked.iter().map(|(_, (left, _))| left.index)).len() < marked.len();
    for (word, (left, right)) in marked {
        models.entry(if has_rivals { word } else { "" }.to_owned()).or_default().insert(left.index, right.index);
    }
    let first = models.keys().next().cloned().unwrap_or_default();
    models.entry(first).or_default().extend(plain.into_iter().map(|(left, right)| (left.index, right.index)));
    models.retain(|_, partners| !partners.is_empty());
    models
}

/// For tables that share no name: the two columns with most words in common, and of those the first.
pub fn best_guess(system: &Roles, model: &Roles) -> Option<Partners> {
    const MOST_TRIED: usize = 200;
    let is_one_table = std::rc::Rc::ptr_eq(&system.table, &model.table);
    let varying = |roles: &'_ Roles| {
        Vec::from_iter((0..roles.candidates.len().min(MOST_TRIED)).filter(|&at| roles.varies(&roles.candidates[at])))
    };
    let simulated = varying(model);
    let pairs = varying(system).into_iter().flat_map(|left| simulated.iter().map(move |&right| (left, right)));
    let (left, right) = pairs
        .filter(|(left, right)| !is_one_table || left != right)
        .map(|(left, right)| (&system.candidates[left], &model.candidates[right]))
        .min_by_key(|(left, right)| {
            (left.words.leaning() - right.words.leaning(), std::cmp::Reverse(left.words.shared_with(&right.words)))
        })?;
    Some(Partners::from_iter([(left.index, right.index)]))
}

/// A run's file may repeat `Measured_X` beside its own `Sim_X`. Compared with the measurement, that would be perfect.
fn without_copies(model: &Roles) -> Vec<&Candidate> {
    let own = model.candidates.iter().filter(|column| column.words.says_simulated());
    let simulated = FxHashSet::from_iter(own.map(|column| column.words.quantity()));
    let is_copy =
        |words: &Words| words.says_measured() && !words.says_simulated() && simulated.contains(&words.quantity());
    Vec::from_iter(model.candidates.iter().filter(|column| !is_copy(&column.words)))
}

type ColumnPair<'a> = (&'a Candidate, &'a Candidate);

/// Takes out the pairs whose key no other column of either side has. Columns of one whole name pair in their order.
fn take_unique<'a, Key: Eq + std::hash::Hash>(
    observed: &mut Vec<&'a Candidate>,
    simulated: &mut Vec<&'a Candidate>,
    key: impl Fn(&Candidate) -> Key,
) -> Vec<ColumnPair<'a>> {
    let mut groups = IndexMap::<Key, [Vec<&Candidate>; 2]>::new();
    for (side, columns) in [&*observed, &*simulated].into_iter().enumerate() {
        columns.iter().for_each(|&column| groups.entry(key(column)).or_default()[side].push(column));
    }
    let are_alike = |columns: &Vec<&Candidate>| columns.iter().all(|column| column.name == columns[0].name);
    let unique = groups.into_values().filter(|sides| sides[0].len() == sides[1].len() && sides.iter().all(are_alike));
    let pairs = Vec::from_iter(unique.flat_map(|[left, right]| left.into_iter().zip(right)));
    remove_paired(observed, simulated, pairs.iter().copied());
    pairs
}

/// Takes out each `Measured_X` with every `Other_X`, under that other word.
fn take_marked<'a>(
    observed: &mut Vec<&'a Candidate>,
    simulated: &mut Vec<&'a Candidate>,
    model: &Roles,
) -> Vec<(&'a str, ColumnPair<'a>)> {
    let measured = observed.iter().filter(|column| column.words.says_measured());
    let by_quantity = FxHashMap::from_iter(measured.map(|&column| (column.words.quantity(), column)));
    if by_quantity.is_empty() {
        return Vec::new();
    }
    // Beside `obs` and `sim`, a column `rain` is no third model.
    let has_plain_model = simulated.iter().any(|it| it.words.says_simulated() && it.words.quantity().is_empty());
    let marked = Vec::from_iter(simulated.iter().filter_map(|&column| {
        let (word, quantity) = column.words.without_one().find(|(_, quantity)| by_quantity.contains_key(quantity))?;
        let is_other_quantity = quantity.is_empty() && has_plain_model && !column.words.says_simulated();
        (!is_other_quantity && model.varies(column))
            .then(|| (column.spelling_of(word), (by_quantity[&quantity], column)))
    }));
    remove_paired(observed, simulated, marked.iter().map(|&(_, pair)| pair));
    marked
}

fn remove_paired<'a>(
    observed: &mut Vec<&Candidate>,
    simulated: &mut Vec<&Candidate>,
    pairs: impl Iterator<Item = ColumnPair<'a>>,
) {
    let (left, right): (FxHashSet<usize>, FxHashSet<usize>) =
        pairs.map(|(left, right)| (left.index, right.index)).unzip();
    observed.retain(|column| !left.contains(&column.index));
    simulated.retain(|column| !right.contains(&column.index));
}
