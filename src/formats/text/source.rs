//! Gives a table the cells of a text, which are cut from it as they are asked for.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::decode::Text;
use super::grid::Grid;
use super::split::{Delimiter, Splitter, line_number, line_starts};
use crate::Problem;
use crate::batches::collect_in_batches;
use crate::data::DecimalMark;
use crate::data::table::{Cell, Cells, Source, Values};
use crate::formats::layout::Axis;

pub struct TextSource {
    pub text: Rc<Text>,
    pub delimiter: Delimiter,
    pub grid: Grid,
    /// How many empty columns lie to the left of the table.
    pub first_column: usize,
    pub axis: Option<Axis>,
    /// For each column of the grid, the numbers that were read ahead.
    pub numbers: RefCell<Vec<Option<Vec<f64>>>>,
    pub lines: RowLines,
}

/// Most studies ask for the lines of a few rows, if any. Those are counted, until that has cost as much as an index.
#[derive(Default)]
pub struct RowLines {
    bytes_counted: std::cell::Cell<usize>,
    index: OnceCell<Vec<u32>>,
}

impl Source for Rc<TextSource> {
    fn load(&self, column: usize) -> Result<Values, Problem> {
        let cells = TextColumn { source: Rc::clone(self), column: self.first_column + column };
        Ok(match self.axis.filter(|_| cells.column == 0) {
            Some(axis) => Values::Numbers(axis.times((0..self.grid.rows).map(|row| cells.get(row))).into()),
            None => Values::Cells(Box::new(cells)),
        })
    }

    fn line(&self, row: usize) -> Option<usize> {
        if row < self.grid.rows && self.lines.bytes_counted.get() < 2 * self.text.bytes().len() {
            self.lines.bytes_counted.update(|bytes| bytes + self.grid.row_start(row));
            return Some(line_number(self.text.bytes(), self.grid.row_start(row)));
        }
        let lines = self.lines.index.get_or_init(|| {
            let mut starts = line_starts(self.text.bytes(), 0).peekable();
            let mut line = 0;
            let line_of = |row| {
                while starts.next_if(|&start| start <= self.grid.row_start(row)).is_some() {
                    line += 1;
                }
                line
            };
            collect_in_batches(self.grid.rows, line_of)
        });
        lines.get(row).map(|&line| line as usize)
    }
}

struct TextColumn {
    source: Rc<TextSource>,
    column: usize,
}

impl TextColumn {
    #[inline(always)]
    fn splitter(&self) -> Splitter<'_> {
        Splitter { bytes: self.source.text.bytes(), delimiter: self.source.delimiter, comments: false }
    }
}

impl Cells for TextColumn {
    fn get(&self, row: usize) -> Cell<'_> {
        self.source.grid.table_cell(self.splitter(), row, self.column)
    }

    fn take_numbers(&self) -> Option<(Vec<f64>, DecimalMark)> {
        let numbers = self.source.numbers.borrow_mut()[self.column].take()?;
        Some((numbers, self.source.grid.mark))
    }

    fn written(&self, row: usize) -> Option<&[u8]> {
        self.source.grid.cell(self.splitter(), row, self.column)?.written()
    }
}
