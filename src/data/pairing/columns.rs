//! The part that each column of a table could play in a comparison.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::Words;
use crate::data::{ColumnKind, ColumnRef, Table, units};

/// A column with more labels names things, and not scenarios.
const MOST_GROUPS: usize = 20;

/// A column that may hold a quantity.
pub struct Candidate {
    pub index: usize,
    pub name: String,
    /// Its name without a unit.
    pub label: String,
    pub words: Words,
}

impl Candidate {
    /// One of its words, in the case in which its name has it.
    pub fn spelling_of<'a>(&'a self, word: &'a str) -> &'a str {
        let mut parts = (0..self.label.len()).filter_map(|start| self.label.get(start..start + word.len()));
        parts.find(|part| part.eq_ignore_ascii_case(word)).unwrap_or(word)
    }
}

pub struct Roles {
    pub table: Rc<Table>,
    /// `None` where rows are replications, or in no order.
    pub time: Option<usize>,
    /// The column that tells several runs apart, each of many rows.
    pub runs: Option<usize>,
    /// The column that tells a few scenarios apart, whose rows must not be pooled.
    pub groups: Option<usize>,
    pub candidates: Vec<Candidate>,
    /// The columns that are empty or hold text, as those of a run that failed do.
    pub without_numbers: Vec<Candidate>,
}

impl Roles {
    pub fn of(table: Rc<Table>) -> Self {
        let labels = table.columns().iter().map(|column| units::without_unit(&column.name));
        let mut candidates = Vec::from_iter(labels.enumerate().map(|(index, label)| Candidate {
            index,
            name: table.columns()[index].name.clone(),
            label: label.to_owned(),
            words: Words::of(label),
        }));
        let is_repeated = |index: usize| (2..=table.rows() / 2).contains(&table.texts(index).distinct().len());
        let runs =
            candidates.iter().find(|it| it.words.names_replications() && is_repeated(it.index)).map(|it| it.index);
        let is_few = |index| is_repeated(index) && table.texts(index).distinct().len() <= MOST_GROUPS;
        let groups = candidates.iter().find(|it| it.words.names_scenarios() && is_few(it.index)).map(|it| it.index);
        let times = table.choose_time(None, runs.as_slice(), None).map_or(Vec::new(), |chosen| chosen.columns);
        let time = (times.first().copied())
            .filter(|&time| candidates.len() > 1 && !candidates[time].words.names_items())
            .or_else(|| {
                (0..candidates.len())
                    .find(|&index| !candidates[index].words.names_items() && rises_in_runs(&table, index, runs, groups))
            });
        let mut axes = FxHashSet::from_iter(table.columns().iter().filter_map(|column| column.time));
        axes.extend(time.into_iter().flat_map(|time| times.iter().copied().chain([time])));
        // `customer` may count rows, or be what was measured.
        let is_counter = |it: &Candidate| it.words.names_a_counter() && (it.index < 3 || it.words.names_replications());
        candidates.retain(|it| !axes.contains(&it.index) && !is_counter(it) && Some(it.index) != groups);
        let (candidates, without_numbers) =
            candidates.into_iter().partition(|it| table.kind(it.index) == ColumnKind::Number);
        Self { runs, time, groups, candidates, without_numbers, table }
    }

    /// Whether a column is neither a constant nor a count of its rows. One that cannot be read varies, so that
    /// its error is shown.
    pub fn varies(&self, column: &Candidate) -> bool {
        let Ok(numbers) = self.table.numbers(column.index) else { return true };
        let steps = || numbers.iter().flatten().zip(numbers.iter().flatten().skip(1)).map(|(a, b)| b - a);
        let is_counter = numbers.iter().flatten().next().is_some_and(|first| first.fract() == 0.0)
            && steps().all(|step| step == 1.0);
        !is_counter && steps().any(|step| step != 0.0)
    }

    /// How a plan refers to a column: by name, unless another has that name too.
    pub fn reference(&self, index: usize) -> ColumnRef {
        let name = &self.table.columns()[index].name;
        match self.table.find_named(name) {
            Some(found) if found == index => ColumnRef::Name(name.clone()),
            _ => ColumnRef::Position(index as u32 + 1),
        }
    }
}

/// Whether a column rises from row to row of each run, as time does. Each scenario has runs of its own.
fn rises_in_runs(table: &Table, column: usize, runs: Option<usize>, groups: Option<usize>) -> bool {
    let Some(runs) = runs.map(|runs| table.texts(runs)) else { return false };
    let Ok(numbers) = table.numbers(column) else { return false };
    let (groups, mut latest) = (groups.map(|groups| table.texts(groups)), FxHashMap::default());
    let rises = runs.codes().iter().zip(numbers.iter()).enumerate().all(|(row, (&run, time))| {
        let run = (run, groups.as_ref().map(|groups| groups.get(row)));
        time.is_some_and(|time| latest.insert(run, time).is_none_or(|last| last < time))
    });
    rises && latest.len() < table.rows()
}
