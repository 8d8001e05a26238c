//! Where a table stands among the lines of a text or the rows of a sheet: its header, its units and its data.
//!
//! `head` finds the block of like rows, `header` the names above it, and `preamble` what tools declare above that.
//! `summary` finds the rows of totals and statistics.

pub mod head;
mod header;
mod lines;
mod preamble;
pub mod summary;

use head::{Block, Row};
use header::Finder;
pub use header::Header;
pub use lines::{Line, Lines};
pub use preamble::Axis;
use preamble::Preamble;

use crate::data::table::{self, CellKind, Column, Origin, is_time_name};
use crate::data::{DateOrder, Stamp, number, units};
use crate::problem::{Code, Problem};
use crate::words::{count, quoted};

/// What is known of the header beforehand.
#[derive(Clone, Copy)]
pub enum HeaderRow {
    Unknown,
    /// Nothing pasted may be lost, so only its first row can be a header, and only over values.
    FirstOrAbsent,
    Absent,
    At {
        start: usize,
        above: Option<usize>,
    },
}

impl HeaderRow {
    /// From the option `header_row`.
    pub fn of(lines: &dyn Lines, option: Option<u32>) -> Result<Self, Problem> {
        let Some(line) = option else { return Ok(Self::Unknown) };
        let Some(index) = (line as usize).checked_sub(1) else { return Ok(Self::Absent) };
        let start = lines.starts(0).nth(index).filter(|&start| !lines.text(start).trim().is_empty());
        let above = index.checked_sub(1).and_then(|index| lines.starts(0).nth(index));
        start.map(|start| Self::At { start, above }).ok_or_else(|| {
            let lines = count(lines.starts(0).count(), "line");
            let message = format!("\"header_row\" is {line}, but there is nothing on that line; the file has {lines}. Give the line that names the columns, or 0 if none does.");
            Problem::error(Code::BadHeaderRow, message)
        })
    }
}

pub struct Layout {
    /// The first rows, among which the header was found.
    pub rows: Vec<Row>,
    pub block: Option<Block>,
    pub header: Header,
    pub width: usize,
    /// The first column's values, where the header gives them as a start and a step.
    pub axis: Option<Axis>,
    zone: Option<String>,
    /// Why this table cannot be read, though it was found.
    pub refusal: Option<Problem>,
}

impl Layout {
    /// `None` where the lines make no table. With `at_any_rate`, a table of text need not have a header.
    pub fn find(lines: &dyn Lines, start: usize, told: HeaderRow, at_any_rate: bool) -> Option<Self> {
        let (rows, block) = head_rows(lines, start, told);
        let finder =
            Finder { lines, rows: &rows, first_row: rows.get(block.as_ref().map_or(0, |block| block.first))?.start };
        let preamble = Preamble::above(lines, start, finder.first_row);
        let mut header = match (told, &block) {
            (HeaderRow::At { above, .. }, _) => finder.as_told(block.as_ref(), above),
            (HeaderRow::Absent, Some(block)) if !block.has_text => finder.absent(block),
            (HeaderRow::Absent, _) | (HeaderRow::FirstOrAbsent, None) => Header::default(),
            (HeaderRow::FirstOrAbsent, Some(block)) => Some(finder.over_values(block))
                .filter(|header| header.start == Some(rows[0].start) && header.doubtful.is_empty())
                .unwrap_or_default(),
            (HeaderRow::Unknown, Some(block)) => preamble.header(block).unwrap_or_else(|| finder.over_values(block)),
            (HeaderRow::Unknown, None) => finder.over_text().or_else(|| at_any_rate.then(Header::default))?,
        };
        let widest = || rows[header.body..].iter().map(|row| row.width).max().unwrap_or(0);
        let width = if header.start.is_some() { header.names.len() } else { widest() }.max(1);
        let axis = block.as_ref().and_then(|block| preamble.axis(rows[block.first].kind(0) == CellKind::Empty));
        preamble.add_units(&mut header, axis.is_some());
        let refusal = block.as_ref().filter(|_| matches!(told, HeaderRow::Unknown));
        let refusal = refusal.and_then(|block| preamble.refusal(block));
        Some(Self { zone: preamble.zone(), rows, block, header, width, axis, refusal })
    }

    /// The first rows of data.
    pub fn body(&self) -> &[Row] {
        &self.rows[self.header.body..]
    }

    /// Where the lines below the header start.
    pub fn body_start(&self) -> usize {
        let last_heading = self.header.body.checked_sub(1).map(|last| &self.rows[last]);
        let past_header = last_heading.filter(|last| self.header.start.is_some_and(|start| start <= last.start));
        let first_row = self.body().first().map(|row| row.start);
        past_header.map(|last| last.end).or(first_row).or(last_heading.map(|last| last.end)).unwrap_or(0)
    }

    /// The columns that mostly hold numbers or times.
    pub fn value_columns(&self) -> &[usize] {
        self.block.as_ref().map_or(&[], |block| &block.columns)
    }

    /// Whether the table is one column of values, in which a blank line is a missing value.
    pub fn is_lone(&self) -> bool {
        self.block.as_ref().is_some_and(|block| block.columns.len() == 1 && !block.has_text)
            && self.header.names.iter().filter(|name| !name.is_empty()).count() <= 1
    }

    /// Where the table starts if its variables are in rows: as the option `transpose` says, or else where a time's
    /// name and rising numbers stand over rows that each start with a name.
    pub fn transposed_from(&self, lines: &dyn Lines, option: Option<bool>) -> Option<usize> {
        /// Cells for units or the name of a run may come before the numbers.
        const MOST_LABELS: usize = 3;
        let is_time_row = |&index: &usize| {
            let row = &self.rows[index];
            let first_number = row.kinds.iter().take(MOST_LABELS + 1).position(|kind| kind.is_value());
            let (Some(first_number), CellKind::Word) = (first_number, row.kind(0)) else { return false };
            let texts = lines.texts(row.start);
            let value =
                |text: &String| number::parse_either(text).or_else(|| Stamp::parse(text)?.seconds(DateOrder::Dmy));
            let times: Option<Vec<f64>> = texts[first_number..row.width].iter().map(value).collect();
            let rises = times.is_some_and(|times| times.len() > 1 && times.is_sorted_by(|a, b| a < b));
            // Stella names its time by the unit.
            let is_time =
                is_time_name(&texts[0]) || number::is_one_of(&texts[0], &["years", "months", "weeks", "days", "hours"]);
            let below = &self.rows[index + 1..];
            is_time && rises && !below.is_empty() && below.iter().all(|row| row.kind(0).is_text())
        };
        let first = self.rows.iter().position(|row| row.filled() > 1).unwrap_or(0);
        let header = self.rows.iter().position(|row| Some(row.start) == self.header.start);
        let found = || Some(first).filter(is_time_row).or(header.filter(is_time_row));
        let index = match option {
            Some(true) => found().or(header.filter(|&header| self.rows[header].filled() > 1)).or(Some(first)),
            Some(false) => None,
            None => found(),
        };
        index.map(|index| self.rows[index].start)
    }

    /// The columns from the first to the last that has a name or `is_filled`, and the index of the first.
    pub fn columns(&self, is_filled: impl Fn(usize) -> bool) -> (usize, Vec<Column>) {
        let name = |column: usize| self.header.names.get(column).map_or("", String::as_str);
        let is_used = |&column: &usize| !name(column).is_empty() || is_filled(column);
        let first = (0..self.width).find(is_used).unwrap_or(0);
        let last = (first..self.width).rfind(is_used).unwrap_or(first);
        let column = |index: usize| {
            let column = Column::named(match name(index) {
                "" => format!("Column {}", index - first + 1),
                name => name.replace(['\r', '\n'], " "),
            });
            // A name that is merged over two rows is not its own unit.
            let unit = self.header.units.get(index).filter(|cell| *cell != name(index));
            Column { unit: unit.and_then(|cell| units::of_cell(cell)).or(column.unit), ..column }
        };
        (first, (first..=last).map(column).collect())
    }

    pub fn origin(&self, lines: &dyn Lines, first_column: usize) -> Origin {
        let header = self.header.start.map_or(table::Header::Absent, |start| table::Header::Line(lines.number(start)));
        Origin { header, first_column, zone: self.zone.clone(), ..Origin::default() }
    }

    /// The warning for the lines that start at `others`, and those of the header that might be data.
    pub fn rows_left_out(&self, lines: &dyn Lines, others: &[usize]) -> Option<Problem> {
        let starts = || self.header.doubtful.iter().chain(others);
        let first = *starts().min()?;
        let message = format!(
            "Left out {}, starting with {}, as headings, notes, comments or totals. Check that no data is lost.",
            count(starts().count(), "row"),
            quoted(&Vec::from_iter(lines.text(first).replace('"', " ").split_whitespace()).join(" "))
        );
        Some(Problem::warning(Code::RowsLeftOut, message).on_line(lines.number(first)))
    }
}

fn head_rows(lines: &dyn Lines, start: usize, told: HeaderRow) -> (Vec<Row>, Option<Block>) {
    let HeaderRow::At { start, .. } = told else {
        let mut rows = head::rows(lines, start, Vec::new());
        if matches!(told, HeaderRow::Unknown) {
            rows.drain(..preamble::netlogo_rows(lines, &rows));
        }
        let block = Block::find(lines, &rows);
        return (rows, block);
    };
    let names = Row::at(lines, if lines.line(start) == Line::Comment { lines.past_marks(start) } else { start });
    let rows = head::rows(lines, names.end, vec![names]);
    // The table is the one under that line, and not a longer one further down.
    let end = (2..rows.len()).find(|&index| rows[index].is_note_below(&rows[index - 1])).unwrap_or(rows.len());
    let block = Block::find(lines, &rows[1..end]).map(|block| Block { first: block.first + 1, ..block });
    (rows, block)
}
