//! Counts the values that a sample or a series cannot use, and says where the first is.

use super::side::Side;
use super::table::Table;
use crate::problem::{Code, Problem};
use crate::words::{count, number, quoted};

/// Where values are written.
#[derive(Clone, Copy)]
pub enum ValueLocation<'a> {
    /// A list in the plan, which is the field of this name if it has one.
    List(Option<&'a str>),
    Column(&'a Table, usize),
}

impl ValueLocation<'_> {
    pub fn locate(self, problem: Problem, row: usize) -> Problem {
        match self {
            Self::List(None) => problem.under(row),
            Self::List(Some(field)) => problem.under(row).under(field),
            Self::Column(table, column) => table.locate(problem, row, column),
        }
    }

    fn describe(self, row: usize) -> String {
        match self {
            Self::List(_) => format!("at position {}", row + 1),
            Self::Column(table, column) => {
                format!("in column {} {}", quoted(&table.columns()[column].name), table.describe_row(row))
            }
        }
    }
}

#[derive(Default)]
struct Counted<'a> {
    count: usize,
    first: Option<(ValueLocation<'a>, usize)>,
}

pub struct DroppedValues<'a> {
    side: Side,
    missing: Counted<'a>,
    not_finite: Counted<'a>,
    /// How many of those that are missing lack only their time.
    pub untimed: usize,
}

impl<'a> DroppedValues<'a> {
    pub fn new(side: Side) -> Self {
        Self { side, missing: Counted::default(), not_finite: Counted::default(), untimed: 0 }
    }

    /// Whether a value shows that the model diverged.
    pub fn diverges(&self, value: Option<f64>) -> bool {
        self.side == Side::Model && value.is_some_and(|value| !value.is_finite())
    }

    /// Counts a row that is left out for this value.
    pub fn add(&mut self, value: Option<f64>, location: ValueLocation<'a>, row: usize) {
        let counted = if self.diverges(value) { &mut self.not_finite } else { &mut self.missing };
        counted.count += 1;
        counted.first.get_or_insert((location, row));
    }

    pub fn diverged(&self) -> bool {
        self.not_finite.count > 0
    }

    /// `rows` is how many there were, used or not.
    pub fn warnings(&self, rows: usize) -> Vec<Problem> {
        let share = |counted: &Counted| format!("{} of {}", number(counted.count as f64), count(rows, "value"));
        let diverged = self.not_finite.first.map(|(location, row)| {
            let message = format!(
                "The model diverged: it has NaN, infinity or an overflow for {}, first {}. Mend the run; its other values cannot vouch for it.",
                share(&self.not_finite),
                location.describe(row)
            );
            location.locate(Problem::warning(Code::ModelNotFinite, message), row)
        });
        let missing = self.missing.first.map(|(location, row)| {
            let why = if self.side == Side::System { "missing or not finite" } else { "missing" };
            let message = format!("Left out {} as {why}, first {}.", share(&self.missing), location.describe(row));
            location.locate(Problem::warning(Code::MissingValues, message), row)
        });
        let untimed = values_without_time(self.untimed, rows).zip(self.missing.first);
        let untimed = untimed.map(|(doubt, (location, row))| location.locate(doubt, row));
        diverged.into_iter().chain(missing).chain(untimed).collect()
    }
}

/// Such values leave no gap in time that would show, so many of them hold back a pass.
pub fn values_without_time(untimed: usize, all: usize) -> Option<Problem> {
    (untimed > 1 && untimed > all / 10).then(|| {
        let message = format!(
            "{} of {} have no time, and were not compared. If a date or a time is written only once for several rows, \
             fill it down.",
            number(untimed as f64),
            count(all, "value")
        );
        Problem::warning(Code::ValuesWithoutTime, message)
    })
}
