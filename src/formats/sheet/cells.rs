//! A sheet's cells. Empty ones take no memory, and a repeated text is kept once.

use std::collections::BTreeMap;
use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::data::table::{COLUMN_LIMIT, Cell};
use crate::problem::{Limit, Problem};

const CURE: &str = "Save the part that you need as CSV.";
const ROWS: Limit = Limit { most: 1 << 24, of: "rows in a sheet", cure: CURE };
const CELLS: Limit = Limit { most: 20_000_000, of: "filled cells in a sheet", cure: CURE };
/// Repeats count, since they cost a workbook nothing but must each be read.
const TEXT: Limit = Limit { most: 128 << 20, of: "bytes of text in a sheet", cure: CURE };

#[derive(Default)]
pub struct Sheet {
    /// Each row's first cell.
    rows: Vec<u32>,
    cells: Vec<Stored>,
    texts: IndexSet<Box<str>, FxBuildHasher>,
    text_bytes: usize,
    width: usize,
}

/// Cells that are shown as one.
pub struct Merge {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

/// A cell in 16 bytes. The number is its column.
#[derive(Clone, Copy)]
enum Stored {
    Number(u32, f64),
    Percentage(u32, f64),
    Date(u32, f64),
    Instant(u32, f64),
    Duration(u32, f64),
    Text(u32, u32),
}

impl Stored {
    fn column(&self) -> usize {
        let (Self::Number(column, _)
        | Self::Percentage(column, _)
        | Self::Date(column, _)
        | Self::Instant(column, _)
        | Self::Duration(column, _)
        | Self::Text(column, _)) = *self;
        column as usize
    }
}

impl Sheet {
    /// Whether a cell there comes after all that have been put.
    pub fn is_next(&self, row: usize, column: usize) -> bool {
        self.cells.last().is_none_or(|last| (self.rows() - 1, last.column()) < (row, column))
    }

    /// Rows and columns count from 0. Cells must come in reading order.
    pub fn put(&mut self, row: usize, column: usize, cell: &Cell) -> Result<(), Problem> {
        let index = column as u32;
        let stored = match *cell {
            Cell::Empty => return Ok(()),
            Cell::Number(number) => Stored::Number(index, number),
            Cell::Percentage(number) => Stored::Percentage(index, number),
            Cell::Date(seconds) => Stored::Date(index, seconds),
            Cell::Instant(seconds) => Stored::Instant(index, seconds),
            Cell::Duration(seconds) => Stored::Duration(index, seconds),
            Cell::Text(ref text) => match text.trim() {
                "" => return Ok(()),
                text => Stored::Text(index, self.code_of(text)?),
            },
        };
        ROWS.check(row.saturating_add(1))?;
        COLUMN_LIMIT.check(column.saturating_add(1))?;
        CELLS.check(self.cells.len() + 1)?;
        self.rows.resize(row + 1, self.cells.len() as u32);
        self.cells.push(stored);
        self.width = self.width.max(column + 1);
        Ok(())
    }

    fn code_of(&mut self, text: &str) -> Result<u32, Problem> {
        self.text_bytes += text.len();
        TEXT.check(self.text_bytes)?;
        Ok(self.texts.get_index_of(text).unwrap_or_else(|| self.texts.insert_full(text.into()).0) as u32)
    }

    /// A merged cell holds for each of its rows, and what it covers is dropped. It is not spread over its columns,
    /// or a title would look like a header.
    pub fn merged(self, mut merges: Vec<Merge>) -> Result<Self, Problem> {
        if merges.is_empty() {
            return Ok(self);
        }
        merges.sort_by_key(|merge| std::cmp::Reverse(merge.rows.start));
        let (mut sheet, mut open, mut work) = (Self::default(), BTreeMap::<usize, Merge>::new(), 0);
        for row in 0..self.rows() {
            open.retain(|_, merge| row < merge.rows.end);
            while let Some(merge) = merges.pop_if(|merge| merge.rows.start <= row) {
                open.insert(merge.columns.start, merge);
            }
            work += open.len();
            CELLS.check(work)?;
            let is_covered =
                |column| open.range(..=column).next_back().is_some_and(|(_, merge)| column < merge.columns.end);
            let mut cells: BTreeMap<usize, Cell> =
                self.filled(row).filter(|&(column, _)| !is_covered(column)).collect();
            cells.extend(open.iter().map(|(&column, merge)| (column, self.get(merge.rows.start, column))));
            cells.iter().try_for_each(|(&column, cell)| sheet.put(row, column, cell))?;
        }
        Ok(sheet)
    }

    /// The rows up to the last that has a cell.
    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    /// The columns up to the last that has a cell.
    pub fn width(&self) -> usize {
        self.width
    }

    pub fn get(&self, row: usize, column: usize) -> Cell<'_> {
        let cells = self.stored(row);
        cells.binary_search_by_key(&column, Stored::column).map_or(Cell::Empty, |at| self.cell(cells[at]))
    }

    /// A row's cells up to the last that is filled, and at least one.
    pub fn row(&self, row: usize) -> impl Iterator<Item = Cell<'_>> {
        (0..=self.stored(row).last().map_or(0, Stored::column)).map(move |column| self.get(row, column))
    }

    /// A row's cells that are not empty, with their columns.
    pub fn filled(&self, row: usize) -> impl Iterator<Item = (usize, Cell<'_>)> {
        self.stored(row).iter().map(|&stored| (stored.column(), self.cell(stored)))
    }

    fn stored(&self, row: usize) -> &[Stored] {
        let start = |row: usize| self.rows.get(row).map_or(self.cells.len(), |&start| start as usize);
        &self.cells[start(row)..start(row + 1)]
    }

    fn cell(&self, stored: Stored) -> Cell<'_> {
        match stored {
            Stored::Number(_, number) => Cell::Number(number),
            Stored::Percentage(_, number) => Cell::Percentage(number),
            Stored::Date(_, seconds) => Cell::Date(seconds),
            Stored::Instant(_, seconds) => Cell::Instant(seconds),
            Stored::Duration(_, seconds) => Cell::Duration(seconds),
            Stored::Text(_, code) => Cell::Text((*self.texts[code as usize]).into()),
        }
    }
}
