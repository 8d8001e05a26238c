//! Rows of totals, statistics and notes, which must not count as data.

use std::ops::Range;

use crate::data::number::{self, is_listed};
use crate::data::table::{Cell, CellKind};

/// In a longer table, only this many rows at the end are looked at.
const LONGEST_FOOTER: usize = 30;
const SEARCHED_WHOLE: usize = 20_000;
/// A row's label is in one of its first columns, and its sum or mean in one of the next.
const LABEL_COLUMNS: usize = 3;
const CHECKED_COLUMNS: usize = 4;

/// Words that make a label that of a summary, in lower case.
const SUMMARIES: &str = "total totals subtotal sum summe gesamt mean average averages avg mittelwert moyenne 合计 平均 \
    median sd std stdev stddev deviation variance sem stderr stderror ci confidence halfwidth standardabweichung varianz";
/// These may as well name a scenario.
const MAYBE_SUMMARIES: &str =
    "min max minimum maximum count n size observations replications se var cv range lower upper all overall";

pub struct Rows<'a, F: Fn(usize, usize) -> Cell<'a>> {
    /// By row and column.
    pub cell: F,
    pub rows: usize,
    pub names: &'a [String],
    pub width: usize,
    /// The columns that mostly hold numbers or times.
    pub values: &'a [usize],
}

impl<'a, F: Fn(usize, usize) -> Cell<'a>> Rows<'a, F> {
    /// The rows to leave out, in order.
    pub fn summaries(&self) -> Vec<usize> {
        if self.values.is_empty() {
            return Vec::new();
        }
        let end =
            (1..self.rows).rev().take(LONGEST_FOOTER).take_while(|&row| self.is_note(row)).last().unwrap_or(self.rows);
        let mut row = if end > SEARCHED_WHOLE { end - LONGEST_FOOTER } else { 1 };
        let (mut found, mut group) = (Vec::new(), 0);
        // Each check reads a group's rows, so a file of labels alone must not ask for one at every row.
        let mut checks_left = 4 * LONGEST_FOOTER;
        while row < end {
            let may_check = checks_left > 0 || row + LONGEST_FOOTER >= end;
            let Some(column) = self.label_column(row).filter(|_| may_check) else {
                row += 1;
                continue;
            };
            let last = (row + 1..end)
                .take(LONGEST_FOOTER)
                .take_while(|&next| self.goes_on(next, column))
                .last()
                .unwrap_or(row);
            if self.is_summary(group..row, row..last + 1, column, end) {
                found.extend(row..=last);
                (row, group) = (last, last + 1);
            } else {
                checks_left = checks_left.saturating_sub(1);
            }
            row += 1;
        }
        found.extend(end..self.rows);
        found
    }

    fn kind(&self, row: usize, column: usize) -> CellKind {
        (self.cell)(row, column).kind()
    }

    fn label(&self, row: usize, column: usize) -> String {
        (self.cell)(row, column).into_text().to_lowercase()
    }

    fn numbers_runs(&self, column: usize) -> bool {
        let name = self.names.get(column).map_or("", |name| name.trim_start_matches('['));
        ["rep", "run", "trial"]
            .iter()
            .any(|word| name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word)))
    }

    fn holds_values(&self, column: usize) -> bool {
        self.values.binary_search(&column).is_ok()
    }

    /// Words alone, where there should be values.
    fn is_note(&self, row: usize) -> bool {
        let Some(first) = (0..self.width).find(|&column| self.kind(row, column) != CellKind::Empty) else {
            return false;
        };
        self.holds_values(first)
            && self.kind(row, first) == CellKind::Word
            && (self.values.len() > 1 || names_a_summary(&self.label(row, first), SUMMARIES))
            && !self.values.iter().any(|&column| self.kind(row, column).is_value())
            && !self.has_names_after(row, first)
    }

    /// A row that has its names as the others do is one of them, as `done,done,stop` is among numbered states.
    fn has_names_after(&self, row: usize, label: usize) -> bool {
        (label + 1..self.width).any(|column| !self.holds_values(column) && self.kind(row, column) == CellKind::Word)
    }

    /// The column in which a row departs from the one above: by a word or a gap for a value, or by a summary's name.
    fn label_column(&self, row: usize) -> Option<usize> {
        (0..self.width.min(LABEL_COLUMNS)).find(|&column| match (self.cell)(row, column) {
            Cell::Empty => {
                let is_key = column == 0 || self.numbers_runs(column);
                is_key && self.kind(row - 1, column) != CellKind::Empty
            }
            Cell::Text(text) if text.contains(char::is_alphabetic) => {
                let is_key = column == 0 || self.values.last().is_some_and(|&last| column < last);
                let may_be_named = row + LONGEST_FOOTER >= self.rows || self.numbers_runs(column);
                let is_named =
                    || [SUMMARIES, MAYBE_SUMMARIES].iter().any(|words| names_a_summary(&text.to_lowercase(), words));
                is_key
                    && CellKind::of(&text).is_text()
                    && (self.kind(row - 1, column).is_value()
                        || may_be_named && is_named()
                        || text.ends_with("Total") && self.is_subtotal(row, column))
            }
            _ => false,
        })
    }

    /// Excel writes `A Total` under the rows of `A`, and `Grand Total` at the end.
    fn is_subtotal(&self, row: usize, column: usize) -> bool {
        self.label(row, column).strip_suffix(" total").is_some_and(|group| group == self.label(row - 1, column))
            && self.label(self.rows - 1, column) == "grand total"
    }

    /// Whether a row continues the summary above it.
    fn goes_on(&self, row: usize, column: usize) -> bool {
        let label = self.label(row, column);
        let is_named = [SUMMARIES, MAYBE_SUMMARIES].iter().any(|words| names_a_summary(&label, words));
        match self.kind(row, column) {
            CellKind::Empty => self.kind(row - 1, column) == CellKind::Empty && row + LONGEST_FOOTER >= self.rows,
            kind if kind.is_text() => is_named || self.kind(0, column).is_value(),
            // pandas' quartiles.
            _ => label.ends_with('%') && !self.label(0, column).ends_with('%'),
        }
    }

    fn is_summary(&self, data: Range<usize>, rows: Range<usize>, column: usize, end: usize) -> bool {
        if rows.clone().all(|row| self.has_names_after(row, column)) {
            return false;
        }
        let is_at_end = rows.end == end;
        // Under a label in the only column of values, the next value would be the summary itself.
        if self.values == [column] && !is_at_end {
            return false;
        }
        let has = |words| rows.clone().any(|row| names_a_summary(&self.label(row, column), words));
        let is_of_runs = self.numbers_runs(column);
        let adds_up = || {
            let checked = self.values.iter().filter(|&&other| other > column).take(CHECKED_COLUMNS);
            checked.into_iter().any(|&other| rows.clone().take(3).any(|row| self.is_total(data.clone(), row, other)))
        };
        match self.kind(rows.start, column) {
            CellKind::Empty => (is_at_end || is_of_runs) && adds_up(),
            _ if self.kind(data.start, column).is_value() => {
                let is_last_count = || {
                    is_at_end && self.kind(rows.start, column) == CellKind::Word && self.counts(data.clone(), column)
                };
                let is_key = self.width > 1 && (column == 0 || is_of_runs);
                has(SUMMARIES)
                    || (is_at_end || is_of_runs) && has(MAYBE_SUMMARIES)
                    || is_key && (is_last_count() || adds_up())
            }
            _ if is_of_runs && has(SUMMARIES) || self.is_subtotal(rows.start, column) => true,
            // In a column of names, one that has come before, or that has its time as the others do, is one of them.
            _ => {
                let label = self.label(rows.start, column);
                let is_first = (0..column).all(|before| self.kind(rows.start, before) == CellKind::Empty);
                let is_new = || (0..end).all(|row| row == rows.start || self.label(row, column) != label);
                let is_among_like = names_a_summary(&self.label(data.start, column), SUMMARIES);
                // Both signs together need no place at the end, where a row that is not known may follow.
                let is_sure = || data.len() > 2 && has(SUMMARIES) && adds_up();
                is_first && !is_among_like && (is_at_end && (has(SUMMARIES) || adds_up()) || is_sure()) && is_new()
            }
        }
    }

    fn number(&self, row: usize, column: usize) -> Option<f64> {
        let text = (self.cell)(row, column).into_text();
        number::parse_either(&text)
    }

    /// Whether the column counts these rows one by one.
    fn counts(&self, data: Range<usize>, column: usize) -> bool {
        let is_next = |row: usize| self.number(row, column) == self.number(row - 1, column).map(|last| last + 1.0);
        data.len() > 1 && data.skip(1).all(is_next)
    }

    /// Whether a cell is the sum or the mean of those above it, to the decimals that it shows.
    fn is_total(&self, data: Range<usize>, row: usize, column: usize) -> bool {
        let Some(total) = self.number(row, column).filter(|total| total.is_finite()) else { return false };
        let above: Vec<f64> = data.filter_map(|row| self.number(row, column)).collect();
        let decimals = self.label(row, column).rsplit_once(['.', ',']).map_or(0, |(_, fraction)| fraction.len());
        let rounding =
            if decimals > 1 && self.kind(row, 0) != CellKind::Empty { 0.5 * 0.1f64.powi(decimals as i32) } else { 0.0 };
        let sum: f64 = above.iter().sum();
        above.len() > 1
            && above.iter().any(|&value| value != total)
            && [sum, sum / above.len() as f64]
                .iter()
                .any(|found| (found - total).abs() <= rounding.max(1e-6 * total.abs()))
    }
}

/// Whether a label in lower case is made of one of these words, and of others that only qualify it.
fn names_a_summary(label: &str, words: &str) -> bool {
    const QUALIFIERS: &str = "grand overall sample standard dev error of the interval limit bound lower upper low high \
        width half all runs replications value min max";
    const SPELLINGS: [(&str, &str); 6] = [
        ("half width", "halfwidth"),
        ("half-width", "halfwidth"),
        ("standard error", "sem"),
        ("s.d.", "sd"),
        ("st. dev", "std dev"),
        ("coefficient of variation", "sd"),
    ];
    let label = SPELLINGS.iter().fold(label.to_owned(), |label, (written, word)| label.replace(written, word));
    let parts = || label.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    // `Total 2` and `n_1` are names, and `95% CI` is not.
    let is_numbered = label.ends_with(|c: char| c.is_ascii_digit()) && !label.contains("ci");
    !is_numbered
        && parts().any(|word| is_listed(word, words))
        && parts().all(|word| is_listed(word, words) || is_listed(word, QUALIFIERS))
}
