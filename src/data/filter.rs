//! `where`: keeps the rows in which some columns have given values.

use std::fmt::{self, Display};

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use super::table::ColumnKind;
pub use super::table::each_row;
use super::{ColumnRef, DecimalMark, Table, number};
use crate::problem::{Code, Problem};
use crate::words::{list, quoted};

/// Beyond this many digits, a number is a label that doubles cannot tell from its neighbors.
const EXACT_DIGITS: usize = 15;

pub type Filter = IndexMap<String, FilterValue>;

/// A value that a cell must have. Numbers compare as numbers, so 0.5 matches `0.50`.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(untagged)]
#[schemars(inline)]
pub enum FilterValue {
    Number(f64),
    Text(String),
    Truth(bool),
}

impl Display for FilterValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.trim().fmt(f),
            Self::Truth(truth) => truth.fmt(f),
        }
    }
}

/// The rows of the column `values` that pass; `None` for an empty filter, which keeps all.
pub fn kept_rows(table: &Table, filter: &Filter, values: usize) -> Result<Option<Vec<u32>>, Problem> {
    let mut kept: Option<Vec<u32>> = None;
    for (name, wanted) in filter {
        let place = |problem: Problem| problem.under_key(name).under("where");
        let column = table.find(&ColumnRef::Name(name.clone())).map_err(place)?;
        table.check_same_length([column, values]).map_err(place)?;
        let passes = matcher(table, column, wanted).map_err(place)?;
        let rows = each_row(kept.as_deref(), table.rows_of(column));
        let passing: Vec<u32> = rows.filter(|&row| passes(row)).map(|row| row as u32).collect();
        if passing.is_empty() {
            return Err(place(keeps_nothing(table, column, wanted, kept.as_deref())));
        }
        kept = Some(passing);
    }
    Ok(kept)
}

fn matcher(table: &Table, column: usize, wanted: &FilterValue) -> Result<Box<dyn Fn(usize) -> bool>, Problem> {
    let text = wanted.to_string();
    if let (&FilterValue::Number(wanted), ColumnKind::Number) = (wanted, table.kind(column)) {
        match table.numbers(column) {
            Ok(numbers) => return Ok(Box::new(move |row| numbers.get(row) == Some(wanted))),
            Err(problem) if problem.is(Code::AmbiguousNumbers) => return Err(problem),
            // A column of settings may well mix numbers and words.
            Err(_) => {}
        }
    }
    let texts = table.texts(column);
    let is_exact = texts.distinct().contains(&text);
    let mark = table.decimal_mark(column).ok();
    let as_number = |text: &str, mark| number::parse(text, mark?).filter(|_| text.len() <= EXACT_DIGITS);
    let number = match *wanted {
        FilterValue::Number(number) => Some(number),
        _ if table.kind(column) != ColumnKind::Number => None,
        FilterValue::Truth(truth) => Some(truth.into()),
        _ if is_exact => as_number(&text, mark),
        _ => as_number(&text, Some(DecimalMark::Point)),
    };
    let lower_case = text.to_lowercase();
    let is_match = |found: &String| {
        (if is_exact { has_same_words(found, &text) } else { has_same_words(&found.to_lowercase(), &lower_case) })
            || (number.is_some() && as_number(found, mark) == number)
    };
    let matches: Vec<bool> = texts.distinct().iter().map(is_match).collect();
    Ok(Box::new(move |row| matches[texts.codes()[row] as usize]))
}

/// No reader can tell a space from a no-break space.
fn has_same_words(a: &str, b: &str) -> bool {
    a.split_whitespace().eq(b.split_whitespace())
}

fn keeps_nothing(table: &Table, column: usize, wanted: &FilterValue, kept: Option<&[u32]>) -> Problem {
    let texts = table.texts(column);
    let mut seen = vec![false; texts.distinct().len()];
    let rows = each_row(kept, table.rows_of(column))
        .filter(|&row| !std::mem::replace(&mut seen[texts.codes()[row] as usize], true));
    let message = format!(
        "No row{} has {} in column {}. The values there are {}.",
        if kept.is_some() { " that the other filters keep" } else { "" },
        quoted(&wanted.to_string()),
        quoted(&table.columns()[column].name),
        list(rows.map(|row| quoted(texts.get(row))), "and")
    );
    Problem::error(Code::NoRowsMatch, message).in_file(table.file_name())
}
