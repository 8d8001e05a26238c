//! A text as lines of cells, and the mending of names that its delimiter cuts apart.

use std::borrow::Cow;

use super::line_numbers::line_number;
use super::split::{Delimiter, Splitter, line_at, line_starts};
use crate::data::table::{COLUMN_LIMIT, CellKind};
use crate::formats::layout::{Line, Lines};

/// One more than a table may have, so that too many show.
pub const MOST_CELLS: usize = COLUMN_LIMIT.most as usize + 1;

impl Lines for Splitter<'_> {
    fn starts(&self, at: usize) -> Box<dyn Iterator<Item = usize> + '_> {
        Box::new(line_starts(self.bytes, at))
    }

    fn number(&self, at: usize) -> usize {
        line_number(self.bytes, at)
    }

    fn line(&self, at: usize) -> Line {
        Splitter::line(*self, at)
    }

    fn text(&self, at: usize) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.bytes[line_at(self.bytes, at)])
    }

    fn texts(&self, at: usize) -> Vec<String> {
        self.cells(at).take(MOST_CELLS).map(|cell| cell.text().into_owned()).collect()
    }

    fn kinds(&self, at: usize) -> (Vec<CellKind>, usize) {
        let mut end = at;
        let kinds =
            self.cells(at).take(MOST_CELLS).inspect(|cell| end = cell.end.next).map(|cell| CellKind::of(&cell.text()));
        (kinds.collect(), end)
    }

    fn names(&self, at: usize, width: usize, data: usize) -> Vec<String> {
        let mut names = self.texts(at);
        if names.len() > width {
            names = self.rejoined(names);
        }
        if names.len() != width && self.is_aligned() {
            let other = if self.delimiter == Delimiter::Gaps { Delimiter::Spaces } else { Delimiter::Gaps };
            let others = [Splitter { delimiter: other, ..*self }.texts(at), self.cut_as(at, data)];
            if let Some(names) = others.into_iter().find(|names| names.len() == width) {
                return names;
            }
        }
        // Some tools end the header with notes such as nrows=4.
        while names.len() > width && names.last().is_some_and(|name| name.is_empty() || name.contains('=')) {
            names.pop();
        }
        names
    }

    fn past_marks(&self, at: usize) -> usize {
        let is_mark =
            |&&byte: &&u8| b"#%/ ".contains(&byte) || (byte == b'\t' && self.delimiter != Delimiter::Byte(byte));
        at + self.bytes[at..].iter().take_while(is_mark).count()
    }

    fn is_quoted(&self, at: usize, column: usize) -> bool {
        self.cells(at).nth(column).is_some_and(|cell| cell.quoted)
    }

    fn is_aligned(&self) -> bool {
        self.delimiter.is_aligned()
    }
}

impl Splitter<'_> {
    /// Joins what was cut inside a name's brackets, as in `der(w,1)`; or, between spaces, before its unit or its
    /// parameters, as in COMSOL's `T (K) @ t=0`.
    pub fn rejoined(self, pieces: Vec<String>) -> Vec<String> {
        let glue = if let Delimiter::Byte(byte) = self.delimiter { char::from(byte) } else { ' ' };
        let mut names: Vec<String> = Vec::new();
        let mut depth = 0;
        for piece in &pieces {
            let belongs = |name: &str| {
                let is_unit = piece.starts_with(['(', '[']) && !name.starts_with(['(', '[']);
                glue == ' ' && (is_unit || piece == "@" || name.contains(" @") && name.ends_with(['@', ',', ':']))
            };
            match names.last_mut() {
                Some(name) if depth > 0 || belongs(name) => {
                    name.push(glue);
                    name.push_str(piece);
                }
                _ => names.push(piece.clone()),
            }
            depth = (depth + piece.matches(['(', '[']).count()).saturating_sub(piece.matches([')', ']']).count());
        }
        if depth == 0 { names } else { pieces }
    }

    /// Cuts a line where the cells of a row of data start, if a word starts at each such place.
    fn cut_as(self, at: usize, data: usize) -> Vec<String> {
        let indent = self.bytes[..at].iter().rev().take_while(|byte| !matches!(byte, b'\n' | b'\r')).count();
        let line: Vec<char> = self.text(at).chars().collect();
        let cuts = self
            .cells(data)
            .filter(|cell| !cell.end.ends_row)
            .map(|cell| (cell.end.next - data).saturating_sub(indent));
        let cuts: Vec<usize> = std::iter::once(0).chain(cuts).chain([line.len()]).collect();
        let starts_word = |&cut: &usize| cut > 0 && cut < line.len() && line[cut - 1] == ' ' && line[cut] != ' ';
        if cuts.len() < 3
            || !cuts[1..cuts.len() - 1].iter().all(starts_word)
            || !cuts.windows(2).any(|cut| cut[1] - cut[0] > 12)
        {
            return Vec::new();
        }
        cuts.windows(2).map(|cut| String::from_iter(&line[cut[0]..cut[1]]).trim().to_owned()).collect()
    }
}
