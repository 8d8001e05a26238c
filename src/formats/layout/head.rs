//! The first rows of a file, and where among them the values are.

use std::collections::{BTreeMap, BTreeSet};

use super::lines::{Line, Lines};
use crate::data::table::CellKind as Kind;

/// Enough to reach past any usual preamble.
const MOST_ROWS: usize = 500;
/// A wide table shows its shape in fewer.
const FEWEST_ROWS: usize = 24;
const ENOUGH_CELLS: usize = 16_000;
/// How much more rows count where they stand under as many names.
const UNDER_NAMES: usize = 8;

pub struct Row {
    pub start: usize,
    /// Where the next line starts.
    pub end: usize,
    pub kinds: Vec<Kind>,
    /// Its cells up to the last that is not empty.
    pub width: usize,
    pub after_blank: bool,
    /// Where the comments just above it start, nearest last.
    pub comments: Vec<usize>,
}

impl Row {
    pub fn at(lines: &dyn Lines, start: usize) -> Self {
        let (kinds, end) = lines.kinds(start);
        let width = kinds.iter().rposition(|&kind| kind != Kind::Empty).map_or(0, |last| last + 1);
        Self { start, end, kinds, width, after_blank: false, comments: Vec::new() }
    }

    /// Whether it starts with a word, and is otherwise unlike a row of values too. A mere slip is not.
    pub fn is_note_below(&self, values: &Self) -> bool {
        let is_as_wide = self.width == values.width || self.kinds.len() == values.kinds.len();
        self.kind(0) == Kind::Word && values.count(Kind::is_text) == 0 && values.width > 1 && !is_as_wide
    }

    fn is_all_words(&self) -> bool {
        self.count(Kind::is_text) == self.width
    }

    pub fn kind(&self, column: usize) -> Kind {
        self.kinds.get(column).copied().unwrap_or(Kind::Empty)
    }

    pub fn count(&self, wanted: impl Fn(Kind) -> bool) -> usize {
        self.kinds.iter().filter(|&&kind| wanted(kind)).count()
    }

    pub fn filled(&self) -> usize {
        self.count(|kind| kind != Kind::Empty)
    }

    /// Its width, and the columns that hold text.
    fn shape(&self) -> (usize, Vec<usize>) {
        (self.width, (0..self.width).filter(|&column| self.kinds[column].is_text()).collect())
    }
}

/// Adds the first rows from `start` on, without blank lines, rules and comments.
pub fn rows(lines: &dyn Lines, start: usize, mut rows: Vec<Row>) -> Vec<Row> {
    let (mut after_blank, mut comments, mut cells) = (false, Vec::new(), 0);
    let mut past = start;
    for at in lines.starts(start) {
        if rows.len() >= MOST_ROWS || (rows.len() >= FEWEST_ROWS && cells >= ENOUGH_CELLS) {
            break;
        }
        // A quoted cell may run over several lines.
        match if at < past { Line::Rule } else { lines.line(at) } {
            Line::Cells => {
                let row = Row { after_blank, comments: std::mem::take(&mut comments), ..Row::at(lines, at) };
                (after_blank, cells, past) = (false, cells + row.kinds.len(), row.end);
                match rows.last_mut() {
                    Some(names) if gives_formats(lines, &row) => names.end = row.end,
                    _ => rows.push(row),
                }
            }
            Line::Blank => after_blank = true,
            Line::Comment => {
                comments.drain(..comments.len().saturating_sub(3));
                comments.push(at);
            }
            Line::Rule => {}
        }
    }
    // Spans such as `10 min` over numbers are their names.
    if let [names, values, ..] = rows.as_mut_slice() {
        let is_name = |(name, value): &(&mut Kind, &Kind)| **name == Kind::Time && **value == Kind::Number;
        names.kinds.iter_mut().zip(&values.kinds).filter(is_name).for_each(|(name, _)| *name = Kind::Garbled);
    }
    rows
}

/// The line `5s 20d 14n` under the names of an RDB file, as the US Geological Survey writes them.
fn gives_formats(lines: &dyn Lines, row: &Row) -> bool {
    let is_format = |text: &String| {
        text.trim_start_matches(|c: char| c.is_ascii_digit()).len() == 1 && text.ends_with(['s', 'd', 'n'])
    };
    let are_formats = |texts: Vec<String>| texts.iter().all(is_format) && texts.iter().any(|text| !text.ends_with('s'));
    row.width > 1 && row.count(|kind| kind == Kind::Garbled) == row.kinds.len() && are_formats(lines.texts(row.start))
}

/// The block of rows that holds a table's numbers and times.
pub struct Block {
    /// The first row that is surely data. Rows with slips may lie above it.
    pub first: usize,
    pub width: usize,
    /// The columns that mostly hold values.
    pub columns: Vec<usize>,
    pub has_text: bool,
}

impl Block {
    /// Goes by the shape of row that holds the most values. Later rows count for more, since
    /// preambles hold numbers too. `None` for a table of text.
    pub fn find(lines: &dyn Lines, rows: &[Row]) -> Option<Self> {
        let shapes: Vec<_> = rows.iter().map(Row::shape).collect();
        let mut weights = BTreeMap::new();
        let mut start = 0;
        for run in shapes.chunk_by(|a, b| a == b) {
            let (width, texts) = &run[0];
            let is_named = start > 0 && rows[start - 1].width == *width && rows[start - 1].is_all_words();
            let factor = if is_named && run.len() > 1 && texts.is_empty() && *width > 1 { UNDER_NAMES } else { 1 };
            let values = (start..start + run.len()).map(|index| rows[index].count(Kind::is_value) * (index + 1));
            *weights.entry(&run[0]).or_insert(0) += factor * values.sum::<usize>();
            start += run.len();
        }
        let (shape, _) = weights.into_iter().filter(|&(_, weight)| weight > 0).max_by_key(|&(_, weight)| weight)?;
        let (width, texts) = shape;
        let mut like =
            (0..rows.len()).filter(|&index| shapes[index] == *shape && rows[index].count(Kind::is_value) > 0);
        let mut first = like.next()?;
        // One row of settings may happen to be as wide as the table below it.
        if let Some(second) = like.next().filter(|&second| texts.is_empty() && second > first + 1) {
            let names = &rows[second - 1];
            let is_new = first == 0 || lines.texts(names.start) != lines.texts(rows[first - 1].start);
            let is_distinct = BTreeSet::from_iter(lines.texts(names.start)).len() >= *width;
            let stands_apart = *width > 2 || (*width == 2 && (names.after_blank || second > first + 2));
            if names.is_all_words() && is_new && is_distinct && stands_apart {
                first = second;
            }
        }
        let end = (first..rows.len()).find(|&index| rows[index].is_note_below(&rows[first])).unwrap_or(rows.len());
        let mostly_values = |&column: &usize| {
            let count =
                |wanted: fn(Kind) -> bool| rows[first..end].iter().filter(|row| wanted(row.kind(column))).count();
            count(Kind::is_value) >= count(Kind::is_text).max(1)
        };
        let columns: Vec<usize> = (0..*width).filter(mostly_values).collect();
        (!columns.is_empty()).then_some(Self { first, width: *width, columns, has_text: !texts.is_empty() })
    }

    /// How many of a row's cells in the columns of values are as `wanted`.
    pub fn count(&self, row: &Row, wanted: impl Fn(Kind) -> bool) -> usize {
        self.columns.iter().filter(|&&column| wanted(row.kind(column))).count()
    }
}
