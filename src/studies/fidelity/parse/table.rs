//! A transition table: the columns from, label, time, to, guard and action, in any order.

use std::rc::Rc;

use super::transitions::{Entry, TransitionList, read_time};
use super::unread;
use crate::data::number::{Evidence, evidence};
use crate::data::{DecimalMark, Table};
use crate::problem::{Code, Problem};
use crate::words::{list, quoted};

/// Each field, and another name that its column may have.
const FIELDS: [[&str; 2]; 6] = [
    ["from", "source"],
    ["label", "event"],
    ["to", "target"],
    ["time", "duration"],
    ["guard", "condition"],
    ["action", "update"],
];
const REQUIRED: [&str; 3] = ["from", "label", "to"];
const WHAT_COUNTS: &str = "The columns that count are from, label, time, to, guard and action.";

fn column(table: &Table, field: &str) -> Option<usize> {
    FIELDS.iter().find(|names| names[0] == field)?.iter().find_map(|name| table.find_named(name))
}

/// Holds to the three plain names, since an ordinary table may well have a source, an event and a target.
pub fn is_transition_table(table: &Table) -> bool {
    REQUIRED.iter().all(|name| table.find_named(name).is_some())
}

pub fn has_required_columns(table: &Table) -> bool {
    REQUIRED.iter().all(|field| column(table, field).is_some())
}

pub fn read(table: Rc<Table>) -> Result<TransitionList, Problem> {
    if let Some(missing) = REQUIRED.into_iter().find(|field| column(&table, field).is_none()) {
        let message = format!(
            "This is not DOT, .aut or a Petri net, and as a table it has no column {}; it has {}. A transition table \
             needs the columns from, label and to, and may have time, guard and action.",
            quoted(missing),
            list(table.columns().iter().map(|column| quoted(&column.name)), "and")
        );
        return Err(Problem::error(Code::NotAnAutomaton, message));
    }
    let columns = FIELDS.map(|[field, _]| column(&table, field));
    let found = FIELDS.iter().zip(columns).filter_map(|([field, _], column)| Some((*field, column?)));
    let mut automaton = TransitionList::in_table(table.clone(), found.collect());
    let time_column = column(&table, "time");
    automaton.time_unit = time_column.and_then(|column| table.columns()[column].unit.clone());
    automaton.warnings = unread_columns(&table, &columns)?;

    let texts = columns.map(|column| column.map(|column| table.texts(column)));
    // The table's reader knows its decimal mark. Only a column with intervals is left to be read as text.
    let is_interval = |text: &String| text.starts_with('[') || text.contains("..");
    let exact_times = time_column.filter(|&column| !table.texts(column).distinct().iter().any(is_interval));
    let numbers = exact_times.map(|column| table.numbers(column)).transpose()?;
    let has_points = |time: &String| time.replace("..", " ").contains('.');
    let has_points = time_column.is_some_and(|time| table.texts(time).distinct().iter().any(has_points));
    for place in 0..table.rows() {
        let cells = texts.each_ref().map(|texts| texts.as_ref().map_or("", |texts| texts.get(place)));
        if cells.iter().all(|cell| cell.is_empty()) {
            continue;
        }
        let [from, label, to, time, guard, action] = cells;
        let time = match numbers.as_ref().and_then(|numbers| numbers.get(place)) {
            Some(time) => Some([time; 2]),
            None if has_points && matches!(evidence(time), Some(Evidence::Either(DecimalMark::Comma))) => {
                let message = "Beside times with decimal points, this comma may group thousands. Write it without.";
                return Err(automaton.locate(Problem::error(Code::AmbiguousNumbers, message), place, "time"));
            }
            None => read_time(time).map_err(|problem| automaton.locate(problem, place, "time"))?,
        };
        automaton.add(Entry { from, label, to, time, guard, action, place })?;
    }
    automaton.initial = automaton.states.first().cloned();
    Ok(automaton)
}

fn unread_columns(table: &Table, read: &[Option<usize>]) -> Result<Vec<Problem>, Problem> {
    let others = table.columns().iter().enumerate().filter(|(index, _)| !read.contains(&Some(*index)));
    let names = Vec::from_iter(others.map(|(_, column)| column.name.as_str()));
    if names.iter().any(|name| unread::looks_like_probability(name)) {
        return Err(unread::probabilistic());
    }
    let mut warnings = Vec::new();
    if !names.is_empty() {
        let message = format!("Nothing is read from {}. {WHAT_COUNTS}", list(names.iter().copied().map(quoted), "or"));
        warnings.push(Problem::warning(Code::UnusedColumn, message));
    }
    let telling = Vec::from_iter(names.into_iter().filter(|name| unread::looks_like_behavior(name)));
    if !telling.is_empty() {
        warnings.push(unread::ignored(telling, "Rename the column to time, guard or action, or remove it."));
    }
    Ok(warnings)
}
