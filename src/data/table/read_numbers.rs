//! Reads a column as numbers, and finds which decimal mark it has.

use std::rc::Rc;

use super::{Cell, ColumnKind, MISSING, Notation, Numbers, Table, UNREAD, Values};
use crate::data::DecimalMark::{self, Comma, Point};
use crate::data::number::{self, Evidence};
use crate::problem::{Code, Problem};
use crate::words::quoted;

/// How many cells of the whole table are searched for a sign of its decimal mark.
const SEARCHED_CELLS: usize = 5_000;

fn is_unread(value: f64) -> bool {
    value.to_bits() == UNREAD.to_bits()
}

impl Table {
    /// Fails at the first cell that is neither a number nor missing.
    pub fn numbers(&self, column: usize) -> Result<Rc<Numbers>, Problem> {
        let read = || self.read_numbers(column).map(|numbers| self.without_marks(numbers));
        self.parsed(column).numbers.get_or_init(read).clone()
    }

    /// As [`Self::numbers`], where a cell outside the rows that are `kept` may hold anything.
    pub fn numbers_in(&self, column: usize, kept: Option<&[u32]>) -> Result<Rc<Numbers>, Problem> {
        let kept = match (self.numbers(column), kept) {
            (Err(problem), Some(kept)) if problem.is(Code::NotANumber) => kept,
            (all, _) => return all,
        };
        self.check_spaces(column, kept.iter().map(|&row| row as usize))?;
        let mark = self.decimal_mark(column)?;
        let mut values = vec![MISSING; self.rows_of(column)];
        for row in kept.iter().map(|&row| row as usize).take_while(|&row| row < self.rows_of(column)) {
            values[row] = self.number_or_missing(row, column, mark)?;
        }
        Ok(self.without_marks(Rc::new(Numbers::new(values))))
    }

    fn number_or_missing(&self, row: usize, column: usize, mark: DecimalMark) -> Result<f64, Problem> {
        match self.number(row, column, mark) {
            Some(number) => Ok(number),
            None if self.is_missing(&self.cell(row, column)) => Ok(MISSING),
            None => Err(self.not_a_number(row, column, mark)),
        }
    }

    /// `120 250 380` may be a list. Spaces are taken to group thousands only where some cell looks like no list.
    fn check_spaces(&self, column: usize, rows: impl Iterator<Item = usize>) -> Result<(), Problem> {
        let mut spaced = rows.filter_map(|row| Some((row, number::could_be_a_list(&self.text(row, column))?)));
        let Some((row, true)) = spaced.next().filter(|_| self.options.decimal.is_none()) else { return Ok(()) };
        if spaced.any(|(_, could_be_a_list)| !could_be_a_list) {
            return Ok(());
        }
        let message = format!(
            "{} in column {} could be one number or a list of several. Give each number a cell of its own; or, if spaces group thousands here, say so by setting the file's \"decimal\".",
            quoted(&self.text(row, column)),
            quoted(&self.columns[column].name)
        );
        Err(self.locate(Problem::error(Code::AmbiguousCells, message), row, column))
    }

    fn without_marks(&self, numbers: Rc<Numbers>) -> Rc<Numbers> {
        let marks = self.options.missing_numbers();
        if marks.is_empty() {
            return numbers;
        }
        Rc::new(numbers.iter().map(|value| value.filter(|value| !marks.contains(value))).collect())
    }

    fn read_numbers(&self, column: usize) -> Result<Rc<Numbers>, Problem> {
        let ahead = match self.values(column).map_err(Problem::clone)? {
            Values::Numbers(numbers) => return Ok(Rc::clone(numbers)),
            Values::Cells(cells) => cells.take_numbers(),
            _ => None,
        };
        let (ahead, mark_ahead) = ahead.unwrap_or_else(|| (vec![UNREAD; self.rows_of(column)], Point));
        let ahead = Numbers::new(ahead);
        let all_plain = ahead.is_finite() || !ahead.as_shared().iter().copied().any(is_unread);
        if all_plain && mark_ahead == Point && self.trusts_points() {
            return Ok(Rc::new(ahead));
        }
        let mark = self.decimal_mark(column)?;
        let mut values = ahead.into_vec();
        let unread: Vec<bool> = values.iter().copied().map(is_unread).collect();
        for (row, value) in values.iter_mut().enumerate().filter(|(_, value)| mark != mark_ahead || is_unread(**value))
        {
            *value = self.number_or_missing(row, column, mark)?;
        }
        // Such a list reads as a whole number of four digits or more.
        let could_be_list = |&row: &usize| unread[row] && values[row].abs() >= 1e3;
        self.check_spaces(column, (0..values.len()).filter(could_be_list))?;
        Ok(Rc::new(Numbers::new(values)))
    }

    pub fn number(&self, row: usize, column: usize, mark: DecimalMark) -> Option<f64> {
        match self.cell(row, column) {
            Cell::Number(number) | Cell::Percentage(number) => Some(number),
            Cell::Text(text) => number::parse(&text, mark),
            _ => None,
        }
    }

    /// Whether 1.234 is a little over one, unless its own column shows otherwise.
    fn trusts_points(&self) -> bool {
        let is_usual = self.origin.notation == Notation::Program;
        // One proof of the usual mark is enough, since proofs that disagree leave it standing too.
        let confirmed = || *self.memo.first_decimal_mark.get_or_init(|| self.proven_marks().next()) != Some(Comma);
        match self.options.decimal {
            Some(mark) => mark == Point,
            None => is_usual && confirmed() || self.shown_decimal_mark().map_or(is_usual, |mark| mark == Point),
        }
    }

    /// The plan's mark; else what the column proves; else what the other columns prove.
    pub fn decimal_mark(&self, column: usize) -> Result<DecimalMark, Problem> {
        if let Some(mark) = self.options.decimal {
            return Ok(mark);
        }
        let (mut first_open, mut has_comma, mut has_whole) = (None, false, false);
        for row in 0..self.rows_of(column) {
            match self.evidence(row, column) {
                Some(Evidence::Proves(mark)) => return Ok(mark),
                Some(Evidence::Either(mark)) => {
                    first_open.get_or_insert(row);
                    has_comma |= mark == Comma;
                }
                None => has_whole = has_whole || matches!(self.text(row, column).parse(), Ok(100..1000u32)),
            }
        }
        // Three decimals throughout are a program's format; 987 beside 1.234 looks like thousands.
        let points_are_decimal = self.trusts_points() || (self.origin.notation != Notation::Continental && !has_whole);
        match (first_open, self.shown_decimal_mark()) {
            (None, _) => Ok(Point),
            (_, Some(mark)) => Ok(mark),
            _ if !has_comma && points_are_decimal => Ok(Point),
            (Some(row), None) => Err(self.ambiguous_number(row, column)),
        }
    }

    /// The mark that the first rows prove, if they prove one and not the other.
    pub fn shown_decimal_mark(&self) -> Option<DecimalMark> {
        *self.memo.decimal_mark.get_or_init(|| {
            let mut proofs = self.proven_marks();
            proofs.next().filter(|&first| proofs.all(|mark| mark == first))
        })
    }

    fn proven_marks(&self) -> impl Iterator<Item = DecimalMark> {
        let cells = (0..self.rows()).flat_map(|row| (0..self.columns.len()).map(move |column| (row, column)));
        // Columns of a declared kind are not loaded for this.
        let cells = cells.take(SEARCHED_CELLS).filter(|&(_, column)| self.columns[column].kind.is_none());
        cells.filter_map(|(row, column)| match self.evidence(row, column) {
            Some(Evidence::Proves(mark)) if self.kind(column) == ColumnKind::Number => Some(mark),
            _ => None,
        })
    }

    fn evidence(&self, row: usize, column: usize) -> Option<Evidence> {
        if let Cell::Text(text) = self.cell(row, column) { number::evidence(&text) } else { None }
    }

    fn ambiguous_number(&self, row: usize, column: usize) -> Problem {
        let text = self.text(row, column);
        let [with_point, with_comma] = [Point, Comma].map(|mark| number::parse(&text, mark).unwrap_or(f64::NAN));
        let message = format!(
            "{} in column {} is {with_point} if the decimal mark is a point, and {with_comma} if it is a comma. Nothing in the file tells which: set its \"decimal\" to \".\" or \",\".",
            quoted(&text),
            quoted(&self.columns[column].name)
        );
        self.locate(Problem::error(Code::AmbiguousNumbers, message), row, column)
    }

    fn not_a_number(&self, row: usize, column: usize, mark: DecimalMark) -> Problem {
        let (text, name) = (self.text(row, column), &self.columns[column].name);
        let cure = match self.kind(column) {
            _ if number::is_number(&text) && mark == Point => {
                "The column is read with decimal points. Use one mark throughout, or set the file's \"decimal\"."
            }
            _ if number::is_number(&text) => {
                "The column is read with decimal commas. Use one mark throughout, or set the file's \"decimal\"."
            }
            _ if text == name.as_str() => {
                "It repeats the header, so a second table may start here. Keep one table in a file."
            }
            ColumnKind::Time => "The column holds dates or clock times. Choose a column of numbers.",
            ColumnKind::Text => "The column holds text. Choose a column of numbers.",
            _ if row == 0 => {
                "Correct it, or empty the cell; if this line is the header, set the file's \"header_row\"."
            }
            _ => "Correct it; or, if it means that there is no value, add it to the file's \"missing\".",
        };
        let message = format!("{} in column {} is not a number. {cure}", quoted(&text), quoted(name));
        self.locate(Problem::error(Code::NotANumber, message), row, column)
    }
}
