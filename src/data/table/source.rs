//! What a format's reader gives a table.

use std::rc::Rc;

use super::cell::Cell;
use super::members::Members;
use super::{Numbers, Texts};
use crate::Problem;
use crate::batches::{BATCH, try_in_batches};
use crate::data::DecimalMark;

pub trait Source {
    /// Called at most once for a column, when its values are first needed.
    fn load(&self, column: usize) -> Result<Values, Problem>;

    /// The line or sheet row, from 1, on which a row starts. Binary formats have none.
    fn line(&self, _row: usize) -> Option<usize> {
        None
    }
}

/// One column as its file holds it. The times are in seconds, as those of a [`Cell`] are.
pub enum Values {
    Numbers(Rc<Numbers>),
    Dates(Numbers),
    Instants(Numbers),
    Durations(Numbers),
    /// These may still be read as numbers or dates.
    Texts(Rc<Texts>),
    Cells(Box<dyn Cells>),
}

impl Values {
    /// Calls `visit` for each row until it fails, with the cell's text as bytes where [`Cells::written`] has them.
    pub(super) fn try_each_written<E>(
        &self,
        rows: usize,
        mut visit: impl FnMut(usize, Option<&[u8]>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut buffer = vec![None; BATCH.min(rows)];
        (0..rows).step_by(BATCH).try_for_each(|start| {
            let batch = &mut buffer[..BATCH.min(rows - start)];
            match self {
                Self::Cells(cells) => cells.written(start, batch),
                Self::Texts(texts) => texts.written(start, batch),
                _ => {}
            }
            try_in_batches(batch.len(), |index| visit(start + index, batch[index]))
        })
    }

    pub(super) fn cell(&self, row: usize) -> Cell<'_> {
        let stored = |numbers: &Numbers, cell: fn(f64) -> Cell<'static>| numbers.get(row).map_or(Cell::Empty, cell);
        match self {
            Self::Numbers(numbers) => stored(numbers, Cell::Number),
            Self::Dates(seconds) => stored(seconds, Cell::Date),
            Self::Instants(seconds) => stored(seconds, Cell::Instant),
            Self::Durations(seconds) => stored(seconds, Cell::Duration),
            Self::Texts(texts) => Cell::text(texts.get(row)),
            Self::Cells(cells) => cells.get(row),
        }
    }
}

/// A column whose cells may each be of another type.
pub trait Cells {
    fn get(&self, row: usize) -> Cell<'_>;

    /// A shortcut: the numbers that were read on opening, with this mark. Other cells are `MISSING` or `UNREAD`.
    fn take_numbers(&self) -> Option<(Vec<f64>, DecimalMark)> {
        None
    }

    /// A shortcut: whether so many first cells were read on opening as finite numbers.
    fn starts_with_numbers(&self, _count: usize) -> bool {
        false
    }

    /// A shortcut: fills in the text of some rows as bytes, perhaps not yet trimmed.
    fn written<'a>(&'a self, _first_row: usize, _batch: &mut [Option<&'a [u8]>]) {}
}

/// Where a table stood in its file, and how it was written.
#[derive(Default)]
pub struct Origin {
    pub members: Option<Members>,
    pub header: Header,
    /// How many empty columns lie to the left of the table.
    pub first_column: usize,
    /// As the option of that name would give it. Only text has one.
    pub delimiter: Option<String>,
    pub notation: Notation,
    /// What the lines above the table give as its time zone.
    pub zone: Option<String>,
    /// Where the variables were in rows: the line of each. The source's lines are then the file's columns.
    pub column_lines: Vec<usize>,
}

impl Origin {
    pub fn is_transposed(&self) -> bool {
        !self.column_lines.is_empty()
    }
}

/// Where the columns' names came from.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Header {
    /// The format stores names.
    #[default]
    Stored,
    Line(usize),
    Absent,
}

/// What the kind of file suggests of a number such as 1.234, where nothing else does.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Notation {
    /// The point is decimal, as programs write it.
    #[default]
    Program,
    Unknown,
    /// The point may well group thousands, as it does where semicolons separate cells.
    Continental,
}
