//! Tables: named columns of numbers, texts or times.

use std::rc::Rc;

use indexmap::IndexSet;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::File;
use crate::Problem;
use crate::words::{quoted, suggest};

/// A column's name, or its position from 1.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(untagged)]
pub enum ColumnRef {
    Position(#[schemars(range(min = 1))] u32),
    Name(String),
}

pub struct Column {
    pub name: String,
    pub unit: Option<String>,
}

pub struct Table {
    file: String,
    columns: Vec<Column>,
    records: Vec<csv::StringRecord>,
}

/// A column of numbers. A missing value is told from a written NaN.
pub struct Numbers(Vec<Option<f64>>);

/// A column of texts, in which equal texts share a code.
pub struct Texts {
    distinct: Vec<String>,
    codes: Vec<u32>,
}

/// A column of times. Clock times and dates are in seconds, dates since 1970 in UTC.
pub struct Times {
    pub values: Rc<Numbers>,
    pub kind: TimeKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum TimeKind {
    Number,
    Clock,
    Date,
}

impl Table {
    pub(super) fn read(file: &File) -> Result<Self, Problem> {
        let text = file.text()?;
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .trim(csv::Trim::All)
            .from_reader(text.as_bytes());
        let mut records = reader
            .records()
            .collect::<Result<Vec<_>, _>>()
            .map_err(|error| Problem::error("not_a_table", error.to_string()))?;
        let is_words = |record: &&csv::StringRecord| record.iter().all(|cell| cell.parse::<f64>().is_err());
        let leading = records.iter().take_while(is_words).count();
        let header_rows = if leading == 2 && records.len() > 2 { 2 } else { records.len().min(1) };
        let header = records.drain(..header_rows).next_back().unwrap_or_default();
        let columns = header.iter().map(|name| Column { name: name.to_owned(), unit: None }).collect();
        Ok(Self { file: file.name().to_owned(), columns, records })
    }

    /// What the user should know of how the file was read.
    pub fn warnings(&self) -> &[Problem] {
        &[]
    }

    pub fn rows(&self) -> usize {
        self.records.len()
    }

    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// The index of a column, or a problem that lists the near ones.
    pub fn find(&self, column: &ColumnRef) -> Result<usize, Problem> {
        let (found, name) = match column {
            ColumnRef::Position(position) => {
                (Some(*position as usize - 1).filter(|&index| index < self.columns.len()), position.to_string())
            }
            ColumnRef::Name(name) => (self.find_named(name), name.clone()),
        };
        found.ok_or_else(|| {
            let cure = suggest(&name, self.columns.iter().map(|column| column.name.as_str()));
            Problem::error("unknown_column", format!("There is no column {}. {cure}", quoted(&name)))
                .in_file(&self.file)
        })
    }

    pub fn find_named(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|column| column.name.eq_ignore_ascii_case(name))
    }

    /// The column that serves as time when the plan names none. It is never `compared`.
    pub fn time_column(&self, compared: Option<usize>) -> Option<usize> {
        Some(self.find_named("time").unwrap_or(0)).filter(|&index| Some(index) != compared)
    }

    /// Gives a problem the file, line and column of a cell.
    pub fn locate(&self, problem: Problem, row: usize, column: usize) -> Problem {
        let line = self.records[row].position().map_or(0, csv::Position::line);
        problem.in_file(&self.file).on_line(line as usize).in_column(column + 1)
    }

    pub fn numbers(&self, column: usize) -> Result<Rc<Numbers>, Problem> {
        let number = |(row, record): (usize, &csv::StringRecord)| match record.get(column).unwrap_or("") {
            "" => Ok(None),
            cell => cell.parse().map(Some).map_err(|_| {
                self.locate(Problem::error("not_a_number", format!("{} is not a number.", quoted(cell))), row, column)
            }),
        };
        Ok(Rc::new(Numbers(self.records.iter().enumerate().map(number).collect::<Result<_, _>>()?)))
    }

    /// Any column as trimmed text; an empty cell is the empty text.
    pub fn texts(&self, column: usize) -> Rc<Texts> {
        let mut distinct = IndexSet::new();
        let codes =
            self.records.iter().map(|record| distinct.insert_full(record.get(column).unwrap_or("")).0 as u32).collect();
        Rc::new(Texts { distinct: distinct.into_iter().map(str::to_owned).collect(), codes })
    }

    pub fn times(&self, column: usize) -> Result<Times, Problem> {
        Ok(Times { values: self.numbers(column)?, kind: TimeKind::Number })
    }
}

impl Numbers {
    /// `None` for a missing value; NaN or infinity where the file says so.
    pub fn get(&self, row: usize) -> Option<f64> {
        self.0[row]
    }

    pub fn iter(&self) -> impl Iterator<Item = Option<f64>> {
        self.0.iter().copied()
    }
}

impl Texts {
    pub fn get(&self, row: usize) -> &str {
        &self.distinct[self.codes[row] as usize]
    }

    /// For each row, its index in [`Self::distinct`].
    pub fn codes(&self) -> &[u32] {
        &self.codes
    }

    /// In order of first appearance.
    pub fn distinct(&self) -> &[String] {
        &self.distinct
    }
}
