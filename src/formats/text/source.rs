//! Gives a table the cells of a text, which are cut from it as they are asked for.

use std::cell::RefCell;
use std::rc::Rc;

use super::decode::Text;
use super::grid::Grid;
use super::line_numbers::LineIndex;
use super::split::{Delimiter, Splitter};
use crate::Problem;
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
    pub lines: LineIndex,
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
        (row < self.grid.rows).then(|| self.lines.line_number(self.text.bytes(), self.grid.row_start(row)))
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

    fn starts_with_numbers(&self, count: usize) -> bool {
        let numbers = self.source.numbers.borrow();
        let first = numbers[self.column].as_ref().and_then(|numbers| numbers.get(..count));
        first.is_some_and(|first| first.iter().all(|number| number.is_finite()))
    }

    fn written<'a>(&'a self, first_row: usize, batch: &mut [Option<&'a [u8]>]) {
        let (grid, splitter, column) = (&self.source.grid, self.splitter(), self.column);
        for (written, row) in batch.iter_mut().zip(first_row..) {
            *written = grid.written(splitter, row, column);
        }
    }
}
