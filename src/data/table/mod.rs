//! Tables: named columns of numbers, texts or times.
//!
//! A format's reader gives the columns' names and a [`Source`] of their values. A column is loaded when it is
//! first asked for, read as `numbers`, `texts` or `times`, and then shared.

mod cell;
mod members;
mod names;
mod numbers;
mod read_numbers;
mod read_texts;
mod source;
mod texts;
mod time;

use std::any::{Any, TypeId};
use std::borrow::Cow;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;
use schemars::JsonSchema;
use serde::Serialize;

pub use cell::{Cell, CellKind};
pub use members::{MemberKind, Members};
pub use names::ColumnRef;
pub use numbers::{MISSING, Numbers, UNREAD};
pub use source::{Cells, Header, Notation, Origin, Source, Values};
pub use texts::Texts;
pub use time::{ChosenTime, TimeKind, Times, is_time_name};

use super::{DecimalMark, File, ReadOptions, units};
use crate::problem::{Code, Limit, Problem};
use crate::words::quoted;

const EXPORT_LESS: &str = "Export fewer rows or columns.";
pub const COLUMN_LIMIT: Limit = Limit { most: 100_000, of: "columns in a table", cure: EXPORT_LESS };
/// Rows times columns, where all are looked at on opening.
pub const CELL_LIMIT: Limit = Limit { most: 100_000_000, of: "cells in a table", cure: EXPORT_LESS };

/// How many of a column's first values tell its kind.
const TELLING_CELLS: usize = 50;

#[derive(Clone, Debug, Default)]
pub struct Column {
    pub name: String,
    pub unit: Option<String>,
    /// What the file declares it to hold. Without this, it is loaded to find out.
    pub kind: Option<ColumnKind>,
    /// Its length, where that is not the table's.
    pub rows: Option<usize>,
    /// The column that the file gives as its time.
    pub time: Option<usize>,
}

impl Column {
    /// With the unit that the name ends in, as in `Level [cm]`.
    pub fn named(name: impl Into<String>) -> Self {
        let name = name.into();
        Self { unit: units::of_name(&name), name, ..Self::default() }
    }
}

/// What most of a column's first cells are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum ColumnKind {
    Number,
    Time,
    Text,
    Empty,
}

pub struct Table {
    file: String,
    options: ReadOptions,
    rows: usize,
    columns: Vec<Column>,
    source: Box<dyn Source>,
    origin: Origin,
    warnings: Vec<Problem>,
    parsed: Vec<OnceCell<Box<Parsed>>>,
    memo: Memo,
}

/// What has been made of one column so far.
#[derive(Default)]
struct Parsed {
    values: OnceCell<Result<Values, Problem>>,
    kind: OnceCell<ColumnKind>,
    numbers: OnceCell<Result<Rc<Numbers>, Problem>>,
    texts: OnceCell<Rc<Texts>>,
    times: OnceCell<Result<time::Reading, Problem>>,
}

/// What has been worked out about the whole table so far.
#[derive(Default)]
struct Memo {
    /// The columns by their names, and by what a loose match leaves of those.
    by_name: OnceCell<FxHashMap<String, Vec<usize>>>,
    by_stem: OnceCell<FxHashMap<String, Vec<usize>>>,
    first_decimal_mark: OnceCell<Option<DecimalMark>>,
    decimal_mark: OnceCell<Option<DecimalMark>>,
    caches: RefCell<FxHashMap<TypeId, Rc<dyn Any>>>,
}

impl Table {
    /// The file's options, such as `units` and `missing`, are applied here for every format.
    pub fn new(file: &File, columns: Vec<Column>, rows: usize, source: impl Source + 'static) -> Self {
        Self {
            file: file.name().to_owned(),
            options: file.options().clone(),
            rows,
            parsed: columns.iter().map(|_| OnceCell::new()).collect(),
            columns,
            source: Box::new(source),
            origin: Origin::default(),
            warnings: Vec::new(),
            memo: Memo::default(),
        }
        .with_units()
    }

    /// Applies the option `units`, and corrects a header's `%` where the cells have the sign too.
    fn with_units(mut self) -> Self {
        let mut told = Vec::from_iter(self.options.units.clone().unwrap_or_default());
        // A column's exact name has the last word.
        told.sort_by_key(|(name, _)| self.has_exactly(name));
        let found = Vec::from_iter(told.iter().map(|(name, _)| self.candidates(name)));
        for ((name, unit), columns) in told.iter().zip(found) {
            if columns.len() == 1 || self.has_exactly(name) {
                columns.into_iter().for_each(|column| self.columns[column].unit = units::of_cell(unit));
            } else {
                let message = format!(
                    "{} in the file's \"units\" does not name one column, so its unit was not used. Correct the name.",
                    quoted(name)
                );
                self = self.with_warnings([Problem::warning(Code::UnusedField, message)]);
            }
        }
        for column in 0..self.columns.len() {
            let Column { unit, kind, .. } = &self.columns[column];
            let has_sign = |row| self.cell(row, column).has_percent_sign();
            // `12%` is read as 0.12, which is no longer in percent.
            if unit.as_deref() == Some("%") && kind.is_none() && (0..self.rows.min(TELLING_CELLS)).any(has_sign) {
                self.columns[column].unit = Some("fraction".to_owned());
            }
        }
        self
    }

    /// Changes what is known of where the table came from.
    pub fn with_origin(mut self, change: impl FnOnce(&mut Origin)) -> Self {
        change(&mut self.origin);
        self
    }

    /// Says which sheet or member was read, and warns if the plan left that choice open.
    pub fn with_members(self, members: Members) -> Self {
        self.with_warnings(members.choice_left_open()).with_origin(|origin| origin.members = Some(members))
    }

    pub fn with_warnings(mut self, warnings: impl IntoIterator<Item = Problem>) -> Self {
        self.warnings.extend(warnings.into_iter().map(|warning| warning.in_file(&self.file)));
        self
    }

    /// What the user should know of how the file was read.
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }

    pub fn file_name(&self) -> &str {
        &self.file
    }

    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// The length of most columns: see [`Self::rows_of`].
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// In some binary formats, columns differ in length.
    pub fn rows_of(&self, column: usize) -> usize {
        self.columns[column].rows.unwrap_or(self.rows)
    }

    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    pub fn kind(&self, column: usize) -> ColumnKind {
        self.columns[column].kind.unwrap_or_else(|| *self.parsed(column).kind.get_or_init(|| self.found_kind(column)))
    }

    fn found_kind(&self, column: usize) -> ColumnKind {
        if let Ok(Values::Cells(cells)) = self.values(column)
            && self.options.missing_numbers().is_empty()
            && cells.starts_with_numbers(TELLING_CELLS)
        {
            return ColumnKind::Number;
        }
        let cells = (0..self.rows_of(column)).map(|row| self.cell(row, column));
        let kinds = cells.filter(|cell| !self.is_missing(cell)).map(|cell| cell.kind());
        let kinds: Vec<_> = kinds.filter(|kind| kind.is_value() || kind.is_text()).take(TELLING_CELLS).collect();
        let is_half = |wanted| 2 * kinds.iter().filter(|&&kind| kind == wanted).count() >= kinds.len();
        match kinds.len() {
            0 => ColumnKind::Empty,
            _ if is_half(CellKind::Time) => ColumnKind::Time,
            _ if is_half(CellKind::Number) => ColumnKind::Number,
            _ => ColumnKind::Text,
        }
    }

    /// Gives a problem the file and column of a cell, and its line if the format has lines.
    pub fn locate(&self, problem: Problem, row: usize, column: usize) -> Problem {
        let (line, column) = (self.source.line(row), self.origin.first_column + column);
        let mut problem = problem.in_file(&self.file);
        (problem.at.line, problem.at.column) = match self.origin.column_lines.get(column) {
            Some(&column_line) => (Some(column_line), line),
            None => (line, Some(column + 1)),
        };
        problem
    }

    /// The line or sheet row, from 1, on which a row starts; in a format without lines, the row's number.
    pub fn line(&self, row: usize) -> usize {
        self.source.line(row).unwrap_or(row + 1)
    }

    /// "on line 5", or "in row 4" in a format without lines.
    pub fn describe_row(&self, row: usize) -> String {
        match self.source.line(row) {
            Some(column) if self.origin.is_transposed() => format!("in cell {column} of its line"),
            Some(line) => format!("on line {line}"),
            None => format!("in row {}", row + 1),
        }
    }

    /// The line that names the columns, if one does.
    pub fn header_line(&self) -> Option<usize> {
        if let Header::Line(line) = self.origin.header { Some(line) } else { None }
    }

    /// One cell, trimmed. For a whole column, [`Self::texts`] is faster.
    pub fn text(&self, row: usize, column: usize) -> Cow<'_, str> {
        self.cell(row, column).into_text()
    }

    /// Any column as trimmed text; an empty cell is the empty text. A short column is filled up with those.
    pub fn texts(&self, column: usize) -> Rc<Texts> {
        Rc::clone(self.parsed(column).texts.get_or_init(|| {
            let filled = self.rows_of(column);
            Rc::new(read_texts::read(self.values(column).ok(), filled, self.rows().max(filled)))
        }))
    }

    /// Empty past a column's end, and in a column that cannot be loaded.
    pub fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        match self.values(column) {
            Ok(values) if row < self.rows_of(column) => values.cell(row),
            _ => Cell::Empty,
        }
    }

    /// A place for what a caller makes of this table. It lasts as long as the table does.
    pub fn cache<T: Default + 'static>(&self) -> Rc<RefCell<T>> {
        let mut caches = self.memo.caches.borrow_mut();
        let cache = caches.entry(TypeId::of::<T>()).or_insert_with(|| Rc::new(RefCell::new(T::default())));
        Rc::clone(cache).downcast().expect("stored under its own type")
    }

    fn parsed(&self, column: usize) -> &Parsed {
        self.parsed[column].get_or_init(Box::default)
    }

    fn values(&self, column: usize) -> Result<&Values, &Problem> {
        let load = || self.source.load(column).map_err(|problem| problem.in_file(&self.file));
        self.parsed(column).values.get_or_init(load).as_ref()
    }

    fn is_missing(&self, cell: &Cell) -> bool {
        match cell {
            Cell::Empty => true,
            Cell::Text(text) => self.options.is_missing(text),
            _ => false,
        }
    }
}

/// The rows that were kept, or else all.
pub fn each_row(kept: Option<&[u32]>, rows: usize) -> impl Iterator<Item = usize> {
    (0..kept.map_or(rows, <[u32]>::len)).map(move |index| kept.map_or(index, |kept| kept[index] as usize))
}
