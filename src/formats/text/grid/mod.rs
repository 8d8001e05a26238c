//! The one pass over a table's body: it notes where rows start, and reads plain numbers on the way.

#[cfg(not(target_arch = "wasm32"))]
mod threads;

use super::line_numbers::LineIndex;
use super::notes::Notes;
use super::plain;
use super::split::{Boundary, Cell, Splitter, next_line};
use crate::batches::BATCH;
use crate::data::DecimalMark;
use crate::data::table::{self, CELL_LIMIT, COLUMN_LIMIT, CellKind, MISSING};
use crate::formats::layout::head::Row;
use crate::formats::layout::{Layout, Line};
use crate::problem::Problem;

/// Every so many cells of a row have their start noted, so any cell of a wide table is near one.
const STRIDE: usize = 16;

/// Numbers are read ahead only while they take at most twice the text's memory, or this much.
const FREE_BYTES: usize = 32 << 20;

pub struct Grid {
    pub rows: usize,
    pub width: usize,
    /// The decimal mark with which numbers were read ahead.
    pub mark: DecimalMark,
    /// Of every `stride`-th cell in each row. The stride is a power of two.
    starts: Vec<u32>,
    stride: usize,
    starts_in_row: usize,
}

/// What else the pass found.
#[derive(Default)]
pub struct Survey {
    /// For each column, its plain numbers, with `UNREAD` for other cells; `None` if it was not read ahead.
    pub numbers: Vec<Option<Vec<f64>>>,
    /// Where the rows start that have cells beyond the last column, and those that end before it.
    pub long_rows: Vec<u32>,
    pub short_rows: Vec<u32>,
    /// Where notes start, and comments that have as many cells as a row.
    pub left_out: Vec<usize>,
    pub rows_after_notes: Vec<usize>,
    pub lines: LineIndex,
}

/// How far [`Grid::scan_rows`] may go.
#[derive(Clone, Copy)]
struct Extent {
    /// No row starts here or later.
    end: usize,
    /// The most that the grid may then have.
    rows: usize,
    /// Whether a line that opens with a word is surely a row.
    of_words: bool,
}

impl Grid {
    /// Takes time and memory in proportion to the text.
    pub fn scan(splitter: Splitter, layout: &Layout, read_ahead: bool) -> Result<(Self, Survey), Problem> {
        let (bytes, width) = (splitter.bytes, layout.width);
        COLUMN_LIMIT.check(width)?;
        let index = LineIndex::default();
        let lines = index.line_number(bytes, bytes.len());
        let numeric: Vec<bool> = (0..width).map(|column| is_numeric(layout, column)).collect();
        let numeric = |column: usize| numeric[column];
        let of_numbers = (0..width).filter(|&column| numeric(column)).count();
        let needed = of_numbers.saturating_mul(lines).saturating_mul(8);
        let read_ahead = read_ahead && needed <= FREE_BYTES.max(2 * bytes.len());
        let numbers = (0..width).map(|column| (read_ahead && numeric(column)).then(|| Vec::with_capacity(lines)));
        let mut survey = Survey { numbers: numbers.collect(), lines: index, ..Survey::default() };
        // Text is cut again when it is read. In a table of text, each cell's start is therefore noted, if that is cheap.
        let stride = if 2 * of_numbers < width && lines.saturating_mul(width) < bytes.len() / 8 { 1 } else { STRIDE };
        let starts_in_row = width.div_ceil(stride);
        let starts = Vec::with_capacity(lines.saturating_mul(starts_in_row).min(bytes.len() / 4));
        let mut grid = Self { rows: 0, width, mark: likely_mark(splitter, layout), starts, stride, starts_in_row };

        let most_rows = CELL_LIMIT.most as usize / width;
        let (mut at, mut first_blank, mut blanks) = (layout.body_start(), 0, 0);
        let (notes, is_lone, mut after_blank) = (Notes::among(splitter, layout), layout.is_lone(), false);
        while at < bytes.len() {
            match splitter.line(at) {
                Line::Cells => {
                    let after_blank = std::mem::take(&mut after_blank);
                    if let Some((lines, end)) = notes.as_ref().and_then(|notes| notes.starting_at(at, after_blank)) {
                        survey.left_out.extend(lines);
                        survey.rows_after_notes.push(grid.rows);
                        at = end;
                        continue;
                    }
                    if grid.rows + blanks >= most_rows {
                        return Err(CELL_LIMIT.exceeded());
                    }
                    for _ in 0..std::mem::take(&mut blanks) {
                        grid.pad_row(0, first_blank, &mut survey);
                        first_blank = next_line(bytes, first_blank);
                    }
                    let extent = Extent { end: bytes.len(), rows: most_rows, of_words: notes.is_none() };
                    #[cfg(not(target_arch = "wasm32"))]
                    if grid.rows == 0 {
                        at = grid.scan_in_threads(splitter, at, extent, &mut survey);
                        continue;
                    }
                    let rows = most_rows.min(grid.rows + BATCH.div_ceil(width));
                    at = grid.scan_rows(splitter, at, Extent { rows, ..extent }, &mut survey);
                    continue;
                }
                Line::Blank if is_lone => {
                    first_blank = if blanks == 0 { at } else { first_blank };
                    blanks += 1;
                }
                Line::Blank => after_blank = true,
                Line::Comment if is_row(splitter, at, width) => survey.left_out.push(at),
                _ => {}
            }
            at = next_line(bytes, at);
        }
        Ok((grid, survey))
    }

    /// Reads the row at `at`, and on for as long as lines are surely rows. Returns where it stopped.
    #[inline(never)]
    fn scan_rows(&mut self, splitter: Splitter, mut at: usize, extent: Extent, survey: &mut Survey) -> usize {
        loop {
            at = self.scan_row(&splitter, at, survey);
            if self.rows >= extent.rows || at >= extent.end || !opens_row(splitter.bytes, at, extent.of_words) {
                return at;
            }
        }
    }

    /// Returns where the next row starts.
    #[inline(always)]
    fn scan_row(&mut self, splitter: &Splitter, start: usize, survey: &mut Survey) -> usize {
        let (mut end, mut column, mark) = (Boundary { next: start, ends_row: false }, 0, self.mark);
        while !end.ends_row {
            let (at, Some(numbers)) = (end.next, survey.numbers.get_mut(column)) else {
                return self.end_long_row(splitter, start, end.next, survey);
            };
            if column & (self.stride - 1) == 0 {
                self.starts.push(at as u32);
            }
            end = match numbers {
                Some(numbers) => {
                    let (value, end) = plain::number(splitter, at, mark);
                    numbers.push(value);
                    end
                }
                None => splitter.cell(at).end,
            };
            column += 1;
        }
        if column < self.width {
            survey.short_rows.push(start as u32);
            self.pad_row(column, splitter.bytes.len(), survey);
        } else {
            self.rows += 1;
        }
        end.next
    }

    /// Passes the cells beyond the last column, from `at` on.
    #[inline(never)]
    fn end_long_row(&mut self, splitter: &Splitter, start: usize, mut at: usize, survey: &mut Survey) -> usize {
        if splitter.cells(at).inspect(|cell| at = cell.end.next).filter(|cell| !cell.is_empty()).count() > 0 {
            survey.long_rows.push(start as u32);
        }
        self.rows += 1;
        at
    }

    /// Ends a row with empty cells from `column` on. `nothing` is a place where there are none.
    #[cold]
    fn pad_row(&mut self, column: usize, nothing: usize, survey: &mut Survey) {
        survey.numbers[column..].iter_mut().flatten().for_each(|numbers| numbers.push(MISSING));
        self.rows += 1;
        self.starts.resize(self.rows * self.starts_in_row, nothing as u32);
    }

    /// Keeps only some rows.
    pub fn retain(&mut self, survey: &mut Survey, keeps: impl Fn(usize) -> bool) {
        fn retain<T>(items: &mut Vec<T>, keeps: impl Fn(usize) -> bool) {
            let mut indices = 0..;
            items.retain(|_| indices.next().is_some_and(&keeps));
        }
        let dropped: Vec<u32> =
            (0..self.rows).filter(|&row| !keeps(row)).map(|row| self.row_start(row) as u32).collect();
        for starts in [&mut survey.long_rows, &mut survey.short_rows] {
            starts.retain(|start| dropped.binary_search(start).is_err());
        }
        survey.numbers.iter_mut().flatten().for_each(|numbers| retain(numbers, &keeps));
        retain(&mut self.starts, |index| keeps(index / self.starts_in_row));
        self.rows -= dropped.len();
    }

    pub fn table_cell<'a>(&self, splitter: Splitter<'a>, row: usize, column: usize) -> table::Cell<'a> {
        let text = self.cell(splitter, row, column).map(|cell| cell.text()).filter(|text| !text.is_empty());
        text.map_or(table::Cell::Empty, table::Cell::Text)
    }

    pub fn row_start(&self, row: usize) -> usize {
        self.starts[row * self.starts_in_row] as usize
    }

    /// As [`Cell::written`]. Where the next cell's start is noted, this one's end need not be sought.
    #[inline(always)]
    pub fn written<'a>(&self, splitter: Splitter<'a>, row: usize, column: usize) -> Option<&'a [u8]> {
        if self.stride == 1
            && column + 1 < self.width
            && let Some(&[start, next]) = self.starts[row * self.width + column..].first_chunk()
            && let Some(bare) = splitter.bare_between(start as usize, next as usize)
        {
            return Some(bare);
        }
        self.cell(splitter, row, column)?.written()
    }

    /// `None` past the end of a short row.
    #[inline(always)]
    pub fn cell<'a>(&self, splitter: Splitter<'a>, row: usize, column: usize) -> Option<Cell<'a>> {
        let noted = (column >> self.stride.trailing_zeros()).min(self.starts_in_row - 1);
        let (mut at, mut before) =
            (self.starts[row * self.starts_in_row + noted] as usize, column - noted * self.stride);
        loop {
            match splitter.cell(at) {
                cell if before == 0 => return Some(cell),
                cell if cell.end.ends_row => return None,
                cell => (at, before) = (cell.end.next, before - 1),
            }
        }
    }
}

/// Whether a line can be nothing but a row: it opens with a number, or with a word where no notes are expected.
#[inline(always)]
fn opens_row(bytes: &[u8], mut at: usize, of_words: bool) -> bool {
    loop {
        match bytes.get(at) {
            Some(b'0'..=b'9') => return true,
            Some(b' ' | b'"' | b'-' | b'+' | b'.') => at += 1,
            first => return of_words && first.is_some_and(|first| first.is_ascii_alphabetic() || !first.is_ascii()),
        }
    }
}

/// Whether a comment could as well be a row, such as `#1,9.5`.
fn is_row(splitter: Splitter, at: usize, width: usize) -> bool {
    let cells = || splitter.cells(at).take(width + 1);
    let has_values = || cells().skip(1).all(|cell| CellKind::of(&cell.text()).is_value());
    width > 1 && cells().count() == width && (!splitter.delimiter.is_aligned() || has_values())
}

/// Whether a column's first rows have more numbers than other things, or nothing yet.
fn is_numeric(layout: &Layout, column: usize) -> bool {
    let count = |wanted: fn(CellKind) -> bool| layout.body().iter().filter(|row| wanted(row.kind(column))).count();
    count(|kind| kind == CellKind::Number) >= count(|kind| kind == CellKind::Time || kind.is_text())
}

/// A guess that only decides how fast numbers are read.
fn likely_mark(splitter: Splitter, layout: &Layout) -> DecimalMark {
    let has_comma = |row: &Row| {
        let mut cells = splitter.cells(row.start).zip(&row.kinds);
        cells.any(|(cell, &kind)| kind == CellKind::Number && !cell.quoted && cell.text().contains(','))
    };
    if layout.body().iter().rev().take(8).any(has_comma) { DecimalMark::Comma } else { DecimalMark::Point }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::ReadOptions;
    use crate::formats::text::dialect::{Dialect, Purpose};

    #[test]
    fn a_column_past_the_last_has_no_cell() {
        let words = "case,activity\nthe first order,register the order\nthe second order,check the credit\n";
        for text in [words, "t,y\n1,2\n3,4\n"] {
            let bytes = text.as_bytes();
            let Dialect { delimiter, layout, .. } =
                Dialect::find(bytes, &ReadOptions::default(), Purpose::File).unwrap();
            let splitter = Splitter { bytes, delimiter, comments: true };
            let (grid, _) = Grid::scan(splitter, &layout, true).unwrap();
            for row in 0..2 {
                assert_eq!([1, 2, 40].map(|column| grid.cell(splitter, row, column).is_some()), [true, false, false]);
            }
        }
    }
}
