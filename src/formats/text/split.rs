//! Cuts text into lines and cells, from any cell's start, so that a table need not keep its cells.

use std::borrow::Cow;
use std::ops::Range;

use memchr::{memchr, memchr2};
use wide::u8x16;

use crate::data::{DecimalMark, number};
use crate::formats::layout::Line;
use crate::problem::{Code, Problem};
use crate::words::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delimiter {
    Byte(u8),
    /// Any run of spaces and tabs.
    Spaces,
    /// Two spaces or more, so that a cell may hold one.
    Gaps,
    /// A line is one cell.
    None,
}

impl Delimiter {
    /// Every one that is tried unasked. Of two that do equally well, the first is taken.
    pub const USUAL: [Self; 7] =
        [Self::Byte(b'\t'), Self::Byte(b';'), Self::Byte(b','), Self::Byte(b'|'), Self::Spaces, Self::Gaps, Self::None];

    /// Those that the option `delimiter` allows.
    pub fn named(name: &str) -> Result<Vec<Self>, Problem> {
        Ok(match name.as_bytes() {
            b"tab" | b"\\t" => vec![Self::Byte(b'\t')],
            b"space" | b" " => vec![Self::Spaces, Self::Gaps],
            b"none" => vec![Self::None],
            &[byte] if !matches!(byte, b'"' | b'\r' | b'\n' | b'.' | b'+' | b'-') && !byte.is_ascii_alphanumeric() => {
                vec![Self::Byte(byte)]
            }
            _ => {
                let cure = "Give one character such as \";\", or \"tab\", \"space\" or \"none\".";
                return Err(Problem::error(
                    Code::BadDelimiter,
                    format!("{} cannot separate cells. {cure}", quoted(name)),
                ));
            }
        })
    }

    pub fn name(self) -> String {
        match self {
            Self::Byte(b'\t') => "tab".to_owned(),
            Self::Byte(byte) => char::from(byte).to_string(),
            Self::Spaces | Self::Gaps => "space".to_owned(),
            Self::None => "none".to_owned(),
        }
    }

    pub fn is_aligned(self) -> bool {
        matches!(self, Self::Spaces | Self::Gaps)
    }
}

/// Where the next cell starts, and whether that is on a new line.
#[derive(Clone, Copy)]
pub struct Boundary {
    pub next: usize,
    pub ends_row: bool,
}

pub struct Cell<'a> {
    content: &'a [u8],
    pub quoted: bool,
    pub end: Boundary,
}

impl<'a> Cell<'a> {
    /// Without quotes and outer spaces.
    pub fn text(&self) -> Cow<'a, str> {
        let text = std::str::from_utf8(self.content).unwrap_or_default();
        let text = text.trim_matches(|c: char| c <= ' ' || c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}');
        if self.quoted && text.contains('"') { text.replace("\"\"", "\"").into() } else { text.into() }
    }

    /// Without quotes, unless they hide others.
    #[inline(always)]
    pub fn written(&self) -> Option<&'a [u8]> {
        (!(self.quoted && self.content.contains(&b'"'))).then_some(self.content)
    }

    pub fn is_empty(&self) -> bool {
        !self.content.first().is_some_and(u8::is_ascii_alphanumeric) && self.text().is_empty()
    }
}

/// UTF-8 text and its delimiter.
#[derive(Clone, Copy)]
pub struct Splitter<'a> {
    pub bytes: &'a [u8],
    pub delimiter: Delimiter,
    /// Whether a line may be a comment.
    pub comments: bool,
}

impl<'a> Splitter<'a> {
    #[inline]
    pub fn skip_padding(self, mut at: usize) -> usize {
        while self
            .bytes
            .get(at)
            .is_some_and(|&byte| byte == b' ' || (byte == b'\t' && self.delimiter != Delimiter::Byte(b'\t')))
        {
            at += 1;
        }
        at
    }

    /// The boundary, if nothing but padding lies between `at` and the end of a cell.
    #[inline]
    pub fn boundary(self, at: usize) -> Option<Boundary> {
        let past = self.skip_padding(at);
        let within_row = |next| Some(Boundary { next, ends_row: false });
        match (self.bytes.get(past), self.delimiter) {
            (Some(&byte), Delimiter::Byte(delimiter)) if byte == delimiter => within_row(past + 1),
            (None | Some(b'\n' | b'\r'), _) => Some(Boundary { next: past_line_end(self.bytes, past), ends_row: true }),
            (_, Delimiter::Spaces) if past > at => within_row(past),
            (_, Delimiter::Gaps) if past > at + 1 || self.bytes[at] == b'\t' => within_row(past),
            _ => None,
        }
    }

    /// The usual boundary: a delimiter or a line's end, right at `at`.
    #[inline(always)]
    pub fn bare_boundary(&self, at: usize) -> Option<Boundary> {
        match (*self.bytes.get(at)?, self.delimiter) {
            (byte, Delimiter::Byte(delimiter)) if byte == delimiter => Some(Boundary { next: at + 1, ends_row: false }),
            (b'\n', _) => Some(Boundary { next: at + 1, ends_row: true }),
            (b'\r', _) if self.bytes.get(at + 1) == Some(&b'\n') => Some(Boundary { next: at + 2, ends_row: true }),
            _ => None,
        }
    }

    /// The cell that starts at `at`. A quote that is not closed at a cell's end is an ordinary character.
    #[inline(always)]
    pub fn cell(&self, at: usize) -> Cell<'a> {
        match self.bare_cell(at) {
            Some(cell) => cell,
            None => self.any_cell(at),
        }
    }

    /// The usual cell, with no padding or quote in front. Its end is sought 16 bytes at a time.
    #[inline(always)]
    fn bare_cell(&self, at: usize) -> Option<Cell<'a>> {
        let (Delimiter::Byte(delimiter), b'#'..) = (self.delimiter, *self.bytes.get(at)?) else { return None };
        let mut stop = at;
        loop {
            let bytes = u8x16::from_array(*self.bytes.get(stop..)?.first_chunk()?);
            let is_control = bytes.min(u8x16::splat(b'\r')).simd_eq(bytes);
            match (bytes.simd_eq(u8x16::splat(delimiter)) | is_control).to_bitmask() {
                0 => stop += 16,
                stops => {
                    stop += stops.trailing_zeros() as usize;
                    return Some(Cell {
                        content: self.bytes.get(at..stop)?,
                        quoted: false,
                        end: self.bare_boundary(stop)?,
                    });
                }
            }
        }
    }

    /// The usual cell from `at`, if another of its row starts at `next`. The text's end stands for no cell.
    #[inline(always)]
    pub fn bare_between(&self, at: usize, next: usize) -> Option<&'a [u8]> {
        let is_bare = matches!((self.delimiter, self.bytes.get(at)?), (Delimiter::Byte(_), b'#'..));
        if is_bare && next < self.bytes.len() { self.bytes.get(at..next - 1) } else { None }
    }

    #[inline(never)]
    fn any_cell(&self, at: usize) -> Cell<'a> {
        let start = self.skip_padding(at);
        if self.bytes.get(start) == Some(&b'"')
            && let Some(close) = self.closing_quote(start + 1)
            && let Some(end) = self.boundary(close + 1)
        {
            return Cell { content: &self.bytes[start + 1..close], quoted: true, end };
        }
        let stops = match self.delimiter {
            Delimiter::Byte(byte) => [byte; 2],
            Delimiter::Spaces | Delimiter::Gaps => [b' ', b'\t'],
            Delimiter::None => [b'\n'; 2],
        };
        let is_stop = |&byte: &u8| byte == stops[0] || byte == stops[1] || byte == b'\n' || byte == b'\r';
        let mut stop = start;
        loop {
            stop += self.bytes[stop..].iter().position(is_stop).unwrap_or(self.bytes.len() - stop);
            match self.boundary(stop) {
                Some(end) => return Cell { content: &self.bytes[start..stop], quoted: false, end },
                None => stop += 1,
            }
        }
    }

    fn closing_quote(self, mut at: usize) -> Option<usize> {
        loop {
            at += memchr(b'"', &self.bytes[at..])?;
            if self.bytes.get(at + 1) != Some(&b'"') {
                return Some(at);
            }
            at += 2;
        }
    }

    /// The cells from `at` to the end of their row.
    pub fn cells(self, at: usize) -> impl Iterator<Item = Cell<'a>> {
        let mut next = Some(at);
        std::iter::from_fn(move || {
            let cell = self.cell(next?);
            next = (!cell.end.ends_row).then_some(cell.end.next);
            Some(cell)
        })
    }

    pub fn line(self, at: usize) -> Line {
        let start = self.skip_padding(at);
        let rest = &self.bytes[start..];
        match rest {
            _ if !self.comments => {}
            [b'#', ..] => {
                let text = self.cell(start).text();
                let is_value = number::is_missing(&text) || number::parse(&text, DecimalMark::Point).is_some();
                return if is_value || text.starts_with("####") && !self.cell(start).end.ends_row {
                    Line::Cells
                } else {
                    Line::Comment
                };
            }
            [b'%', b' ' | b'%' | b'A'..=b'z', ..] | [b'/', b'/', ..] => return Line::Comment,
            // Grace's settings, in the files of GROMACS.
            [b'@', b' ', ..] | [b'@', b'T', b'Y', b'P', b'E', ..] | [b'&'] | [b'&', b'\n' | b'\r', ..] => {
                return Line::Comment;
            }
            [b'`', b'`', b'`', ..] => return Line::Rule,
            _ => {}
        }
        let is_space = |byte: u8| byte <= b' ' || byte == b'"' || self.delimiter == Delimiter::Byte(byte);
        let is_filler = |byte: u8| is_space(byte) || matches!(byte, b'-' | b'=' | b'+' | b':' | b'|' | b'_');
        let length = rest.iter().position(|&byte| byte == b'\n' || byte == b'\r' || !is_filler(byte));
        let (filler, after) = rest.split_at(length.unwrap_or(rest.len()));
        match after.first() {
            Some(byte) if !matches!(byte, b'\n' | b'\r') => Line::Cells,
            _ if filler.iter().all(|&byte| is_space(byte)) => {
                let quotes = filler.iter().filter(|&&byte| byte == b'"').count();
                let is_blank = quotes == 0 || (quotes % 2 == 0 && self.cells(at).all(|cell| cell.is_empty()));
                if is_blank { Line::Blank } else { Line::Cells }
            }
            _ if filler.windows(3).any(|run| matches!(run, b"---" | b"===" | b"___")) => Line::Rule,
            _ => Line::Cells,
        }
    }
}

/// The line that starts at `at`, without its ending.
pub fn line_at(bytes: &[u8], at: usize) -> Range<usize> {
    at..memchr2(b'\n', b'\r', &bytes[at..]).map_or(bytes.len(), |length| at + length)
}

pub fn next_line(bytes: &[u8], at: usize) -> usize {
    past_line_end(bytes, line_at(bytes, at).end)
}

/// Where each line from `at` on starts.
pub fn line_starts(bytes: &[u8], at: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(at), |&at| Some(next_line(bytes, at))).take_while(|&at| at < bytes.len())
}

#[inline]
pub fn past_line_end(bytes: &[u8], at: usize) -> usize {
    match bytes[at..] {
        [] => at,
        [b'\r', b'\n', ..] => at + 2,
        // What Windows makes of a line end that a program had already converted.
        [b'\r', b'\r', b'\n', ..] => at + 3,
        _ => at + 1,
    }
}
