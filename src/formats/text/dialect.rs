//! Finds a text's delimiter: its first rows are read with each, and the reading that makes the best table is taken.

use memchr::{memchr, memchr2};

use super::score;
use super::split::{Delimiter, Splitter, line_at, line_starts, next_line};
use crate::data::ReadOptions;
use crate::formats::layout::{HeaderRow, Layout, Line};
use crate::problem::{Code, Problem};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    File,
    /// Cells copied from a spreadsheet, of which none may be left out.
    Paste,
}

pub struct Dialect {
    pub delimiter: Delimiter,
    pub layout: Layout,
    /// Whether its two columns could as well be one, with decimal commas.
    pub could_be_one_column: bool,
    score: f64,
}

impl Dialect {
    pub fn find(bytes: &[u8], options: &ReadOptions, purpose: Purpose) -> Result<Self, Problem> {
        let announced = announced_delimiter(bytes);
        let start = if announced.is_some() { next_line(bytes, 0) } else { 0 };
        let told = match (&options.delimiter, announced) {
            (Some(name), _) => Some(Delimiter::named(name)?),
            (None, Some(delimiter)) => Some(vec![delimiter]),
            _ if purpose == Purpose::Paste && bytes.contains(&b'\t') => Some(vec![Delimiter::Byte(b'\t')]),
            _ => None,
        };
        let splitter = |delimiter| Splitter { bytes, delimiter, comments: purpose == Purpose::File };
        let header = match HeaderRow::of(&splitter(Delimiter::None), options.header_row)? {
            HeaderRow::Unknown if purpose == Purpose::Paste => HeaderRow::FirstOrAbsent,
            header => header,
        };
        // With a known delimiter, even a poor reading stands.
        let is_told = told.is_some();
        let from = if let HeaderRow::At { start, .. } = header { start } else { start };
        let read = |delimiter| {
            (is_told || occurs(delimiter, &bytes[from..])).then_some(())?;
            let layout = Layout::find(&splitter(delimiter), start, header, is_told)?;
            let score = score::of(splitter(delimiter), &layout).or(is_told.then_some(0.0))?;
            Some(Self { delimiter, layout, could_be_one_column: false, score })
        };
        let (mut one_column, mut best) = (None, None::<Self>);
        for delimiter in told.unwrap_or_else(|| Delimiter::USUAL.to_vec()) {
            if !matches!(delimiter, Delimiter::Byte(_)) && best.as_ref().is_some_and(Self::is_long_and_even) {
                break;
            }
            let Some(reading) = read(delimiter) else { continue };
            match &best {
                Some(best) if best.score >= reading.score => {
                    let is_tie = best.score == reading.score && best.delimiter == Delimiter::Byte(b',');
                    one_column = Some(reading).filter(|reading| is_tie && reading.delimiter == Delimiter::None);
                }
                _ => best = Some(reading),
            }
            if best.as_ref().is_some_and(|best| best.score >= score::PERFECT) {
                break;
            }
        }
        let mut best = best.ok_or_else(|| no_table(bytes, start))?;
        match one_column.filter(|_| best.layout.header.start.is_none()) {
            // A spreadsheet pastes tabs, so without them 1,5 is one cell.
            Some(one_column) if purpose == Purpose::Paste && best.layout.width == 2 => best = one_column,
            one_column => best.could_be_one_column = one_column.is_some(),
        }
        Ok(best)
    }

    /// Whether a character cuts a header and many rows of values alike. Spaces then need not be tried, which is slow.
    fn is_long_and_even(&self) -> bool {
        const MANY_ROWS: usize = 400;
        let Layout { header, rows, block, .. } = &self.layout;
        matches!(self.delimiter, Delimiter::Byte(_))
            && (block.is_some() && header.start.is_some() && header.names.len() > 1 && rows.len() >= MANY_ROWS)
            && rows.iter().all(|row| row.kinds.len() == header.names.len())
    }
}

/// Excel's first line, `sep=;`.
fn announced_delimiter(bytes: &[u8]) -> Option<Delimiter> {
    let line = &bytes[line_at(bytes, 0)];
    let (word, rest) = line.strip_prefix(b"\"").unwrap_or(line).split_at_checked(4)?;
    let name = std::str::from_utf8(rest.get(..1)?).ok().filter(|_| word.eq_ignore_ascii_case(b"sep="))?;
    Delimiter::named(name).ok()?.first().copied()
}

/// A delimiter that does not occur near the start makes no table, and looking is far quicker than trying.
fn occurs(delimiter: Delimiter, bytes: &[u8]) -> bool {
    const NEARBY: usize = 2 << 20;
    let nearby = &bytes[..bytes.len().min(NEARBY)];
    match delimiter {
        Delimiter::Byte(byte) => memchr(byte, nearby).is_some(),
        Delimiter::Spaces | Delimiter::Gaps => memchr2(b' ', b'\t', nearby).is_some(),
        Delimiter::None => true,
    }
}

fn no_table(bytes: &[u8], start: usize) -> Problem {
    let splitter = Splitter { bytes, delimiter: Delimiter::Byte(b','), comments: true };
    let message = match line_starts(bytes, start).any(|at| splitter.line(at) == Line::Cells) {
        true => "This file is not a table: it looks like text without columns. Save the data as CSV, xlsx, xls or ods.",
        false => "This file is empty, or holds only comments. Export it again.",
    };
    Problem::error(Code::NotATable, message)
}
