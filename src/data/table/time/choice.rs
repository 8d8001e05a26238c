//! Which columns serve as time when the plan names none.

use std::rc::Rc;

use super::names::{self, Hint};
use super::{TimeKind, Times};
use crate::data::table::{ColumnKind, Header, Table, each_row};
use crate::data::units;
use crate::problem::{Code, Problem};
use crate::words::quoted;

/// How many other candidates are compared with the best. Each costs a pass over its column.
const RIVALS: usize = 6;

pub struct ChosenTime {
    /// For [`Table::times_of`].
    pub columns: Vec<usize>,
    /// `ambiguous_time`, at the column that could as well be the time.
    pub warning: Option<Problem>,
}

/// Why a column may be the time, the best reason first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mark {
    Named,
    Typed,
    Parts,
    /// `t`, which may be a temperature.
    Letter,
    /// Named as time, but unreadable. It is taken so that the error shows.
    Unreadable,
}

/// What the names and kinds of a table's columns say.
struct Survey {
    hints: Vec<Hint>,
    /// Likeliest first.
    marked: Vec<(Mark, usize)>,
}

#[derive(Default)]
struct KnownSurvey(Option<Rc<Survey>>);

struct Chooser<'a> {
    table: &'a Table,
    survey: &'a Survey,
    compared: Option<usize>,
    excluded: &'a [usize],
    rows: Option<&'a [u32]>,
}

impl Table {
    /// The first column of [`Self::choose_time`]. [`Self::times`] joins the others to it.
    pub fn time_column(&self, compared: Option<usize>) -> Option<usize> {
        self.choose_time(compared, &[], None).map(|time| time.columns[0])
    }

    /// The time of the column `compared`, which is never that column or one of `excluded`: one that is named or
    /// typed as time; else the first that is no counter, if it rises among the `rows` that are kept; else a counter.
    pub fn choose_time(&self, compared: Option<usize>, excluded: &[usize], rows: Option<&[u32]>) -> Option<ChosenTime> {
        if let Some(time) = self.columns.get(compared.unwrap_or(0))?.time {
            return (compared != Some(time)).then(|| ChosenTime { columns: vec![time], warning: None });
        }
        let survey = Rc::clone(self.cache::<KnownSurvey>().borrow_mut().0.get_or_insert_with(|| self.survey().into()));
        let chooser = Chooser { table: self, survey: &survey, compared, excluded, rows };
        let (best, rival) = chooser.marked().or_else(|| chooser.unmarked())?;
        let (best, rival) = chooser.own_time(best).map_or((best, rival), |own| (own, None));
        let mut columns = Vec::from_iter(self.time_parts(best).into_iter().take_while(|&part| chooser.can_serve(part)));
        if !columns.contains(&best) {
            columns = vec![best];
        }
        Some(ChosenTime { columns, warning: rival.map(|rival| self.ambiguous_time(best, rival)) })
    }

    fn survey(&self) -> Survey {
        let mut hints: Vec<Hint> = self.columns.iter().map(|column| Hint::of(&column.name)).collect();
        // pandas and R write their row numbers under no name.
        if self.origin.header != Header::Absent && self.columns[0].name == "Column 1" {
            hints[0] = Hint::Counter;
        }
        let mark = |column: usize| match (hints[column], self.kind(column)) {
            (Hint::Time, ColumnKind::Number) if units::stem(&self.columns[column].name) == "t" => Some(Mark::Letter),
            (Hint::Time, ColumnKind::Time | ColumnKind::Number) => Some(Mark::Named),
            (Hint::Time, ColumnKind::Text) if self.has_month_names(column) => Some(Mark::Named),
            (Hint::Time, ColumnKind::Text) => Some(Mark::Unreadable),
            (_, ColumnKind::Time) => Some(Mark::Typed),
            _ => None,
        };
        let mut marked: Vec<_> = (0..self.columns.len()).filter_map(|column| Some((mark(column)?, column))).collect();
        marked.extend(self.head_of_parts().map(|column| (Mark::Parts, column)));
        // A date that only says when a run was made must not beat the run's own time.
        let is_constant = |column: usize| {
            let last = self.rows_of(column).saturating_sub(1);
            self.time_parts(column).iter().all(|&part| self.cell(0, part) == self.cell(last, part))
        };
        marked.sort_unstable();
        let leading = marked.len().min(4 * RIVALS);
        marked[..leading].sort_by_cached_key(|&(_, column)| is_constant(column));
        Survey { hints, marked }
    }

    fn ambiguous_time(&self, chosen: usize, rival: usize) -> Problem {
        let [name, other] = [chosen, rival].map(|column| quoted(&self.columns[column].name));
        let message = format!(
            "Both {name} and {other} could be the time, and they differ. {name} was taken: choose the time column to be sure."
        );
        Problem::warning(Code::AmbiguousTime, message)
            .in_file(&self.file)
            .in_column(self.origin.first_column + rival + 1)
    }
}

impl Chooser<'_> {
    fn can_serve(&self, column: usize) -> bool {
        let rows = self.compared.map_or(self.table.rows(), |compared| self.table.rows_of(compared));
        Some(column) != self.compared && !self.excluded.contains(&column) && self.table.rows_of(column) == rows
    }

    fn name(&self, column: usize) -> &str {
        &self.table.columns[column].name
    }

    /// The best of the columns that are named or typed as time, and its rival.
    fn marked(&self) -> Option<(usize, Option<usize>)> {
        let is_setting = |&(mark, column): &(Mark, usize)| {
            let is_span = |times: Times| times.kind == TimeKind::Clock && times.period.is_none();
            mark == Mark::Typed && self.table.times(column).is_ok_and(is_span) && !self.rises(column)
        };
        let marked = self.survey.marked.iter().copied();
        let mut marked = marked.filter(|marked| self.can_serve(marked.1) && !is_setting(marked));
        let (mut mark, mut best) = marked.next()?;
        let mut rival = None;
        for (other_mark, other) in marked.take(RIVALS) {
            if self.name(other) == self.name(best) || self.table.time_parts(best).contains(&other) {
                continue;
            }
            let (Ok(times), Ok(others)) = (self.table.times(best), self.table.times(other)) else { continue };
            let (steps, other_steps) = (self.steps(&times), self.steps(&others));
            if other_steps.falls > steps.falls || 2 * other_steps.rises <= steps.rises {
                continue;
            }
            if other_steps.rises >= 2 * steps.rises.max(1)
                && steps.falls == other_steps.falls
                && times.kind == TimeKind::Date
            {
                // A day beside a finer time only says which day that is.
                (mark, best, rival) = (other_mark, other, None);
            } else if (other_mark != Mark::Typed || mark == Mark::Typed)
                && self.differ((best, &times), (other, &others))
            {
                rival.get_or_insert(other);
            }
        }
        Some((best, rival))
    }

    /// Two columns are one time if they only count it in other units, or if one gives the date of the other.
    fn differ(&self, (column, times): (usize, &Times), (other, others): (usize, &Times)) -> bool {
        let rows = || each_row(self.rows, self.table.rows_of(column));
        let pairs = || rows().filter_map(|row| times.values.get(row).zip(others.values.get(row)));
        let (Some(first), Some(last)) = (pairs().next(), pairs().last()) else { return false };
        let unit = |column: usize| {
            let suffix = || names::words(self.name(column)).pop().filter(|word| units::is_time_unit(word));
            self.table.columns[column].unit.as_deref().or_else(suffix)
        };
        let has_other_scale = match times.kind {
            kind if kind != others.kind => true,
            TimeKind::Number => unit(column) != unit(other),
            // Local time beside UTC.
            _ => times.zone.is_some() && times.zone != others.zone,
        };
        if !has_other_scale {
            return pairs().any(|(time, other)| (time - other).abs() > 1e-9 * (last.0 - first.0).abs());
        }
        // Each may have been rounded when it was written.
        const ROUNDING: f64 = 0.02;
        let share = |value: f64, first: f64, last: f64| (value - first) / (last - first);
        pairs().any(|(time, other)| (share(time, first.0, last.0) - share(other, first.1, last.1)).abs() > ROUNDING)
    }

    /// Where nothing is marked as time: the first column after the counters, else the best of those.
    fn unmarked(&self) -> Option<(usize, Option<usize>)> {
        let hints = &self.survey.hints;
        let is_counter = |column: usize| {
            // An oscilloscope may write its settings beside the first rows.
            let is_margin = self.table.origin.header == Header::Absent
                && self.table.text(self.table.rows().saturating_sub(1), column).is_empty()
                && self.table.text(self.table.rows() / 2, column).is_empty();
            is_margin
                || self.excluded.contains(&column)
                || matches!(hints[column], Hint::Counter | Hint::Step) && self.is_whole(column)
        };
        let first = (0..hints.len()).find(|&column| !is_counter(column)).unwrap_or(hints.len());
        let rising_first =
            Some(first).filter(|&first| first < hints.len() && self.can_serve(first) && self.rises(first));
        if first == 0 && rising_first.is_some() {
            return Some((0, None));
        }
        let with = |hint| (0..hints.len()).filter(move |&column| hints[column] == hint && self.can_serve(column));
        let mut worded = with(Hint::TimeWord)
            .take(RIVALS)
            .filter(|&column| (first > 0 || self.belongs_to_compared(column)) && self.rises(column));
        if let Some(column) = worded.next() {
            return Some((column, worded.next()));
        }
        let goes_on = |&column: &usize| {
            let steps = self.table.times(column).map(|times| self.steps(&times));
            self.is_whole(column) && steps.is_ok_and(|steps| steps.rises > steps.falls)
        };
        if let Some(step) = with(Hint::Step).take(RIVALS).find(goes_on) {
            return Some((step, None));
        }
        // One that repeats a value numbers runs, and not rows.
        let counts_rows = |&column: &usize| {
            column < first && self.table.times(column).is_ok_and(|times| self.steps(&times).is_strictly_rising())
        };
        let counter = with(Hint::Counter).find(counts_rows);
        match rising_first {
            // It may as well be a sum that grows, unless it is named or spaced as an axis is.
            Some(first) => Some((first, counter.filter(|_| hints[first] != Hint::Axis && !self.is_even(first)))),
            None => counter.map(|counter| (counter, None)),
        }
    }

    /// Where tables stand side by side, each has its own time: `time,a,time,b`, or `t_a,a,t_b,b`.
    fn own_time(&self, best: usize) -> Option<usize> {
        let compared = self.compared?;
        let word = names::split_time_word(self.name(best)).map(|(word, _)| word);
        let is_sibling = |column: usize| {
            let Some((own, rest)) = names::split_time_word(self.name(column)) else { return false };
            let is_numbered = rest.iter().all(|word| word.bytes().all(|byte| byte.is_ascii_digit()));
            Some(own) == word && (is_numbered || self.belongs_to_compared(column)) && self.rises(column)
        };
        let nearest = (best + 2..compared).rev().find(|&column| {
            let may_be_sibling = matches!(self.survey.hints[column], Hint::Time | Hint::TimeWord);
            self.can_serve(column) && (self.name(column) == self.name(best) || may_be_sibling && is_sibling(column))
        });
        // As in `t_a,t_b,a,b`.
        let is_named_for_it = |&column: &usize| {
            self.survey.hints[column] == Hint::TimeWord
                && self.can_serve(column)
                && self.belongs_to_compared(column)
                && is_sibling(column)
        };
        let all_are_worded = self.survey.hints[best] == Hint::TimeWord;
        (0..self.survey.hints.len()).filter(|_| all_are_worded).find(is_named_for_it).or(nearest)
    }

    /// Whether the rest of a name such as `time_sim` is in the compared column's, such as `level_sim`.
    fn belongs_to_compared(&self, column: usize) -> bool {
        let (Some(compared), Some((_, rest))) = (self.compared, names::split_time_word(self.name(column))) else {
            return false;
        };
        let words = names::words(self.name(compared));
        !rest.is_empty() && rest.iter().all(|word| words.iter().any(|own| own.eq_ignore_ascii_case(word)))
    }

    fn finite(&self, times: &Times) -> impl Iterator<Item = f64> {
        let rows = each_row(self.rows, times.values.as_shared().len());
        rows.filter_map(|row| times.values.get(row)).filter(|value| value.is_finite())
    }

    fn steps(&self, times: &Times) -> Steps {
        let mut steps = Steps::default();
        let mut last = None;
        for value in self.finite(times) {
            if let Some(last) = last.replace(value) {
                steps.rises += usize::from(last < value);
                steps.falls += usize::from(last > value);
            }
            steps.values += 1;
        }
        steps
    }

    /// Whether it never falls, and is not constant.
    fn rises(&self, column: usize) -> bool {
        let rises = |steps: Steps| steps.falls == 0 && (steps.rises > 0 || steps.values == 1);
        // A slip in it should come out as an error, and not as pairing by position.
        matches!(self.table.kind(column), ColumnKind::Number | ColumnKind::Time)
            && self.table.times_of(&[column]).map_or(true, |times| rises(self.steps(&times)))
    }

    fn is_whole(&self, column: usize) -> bool {
        self.table.kind(column) == ColumnKind::Number
            && self
                .table
                .numbers(column)
                .is_ok_and(|numbers| numbers.iter().flatten().all(|value| value.fract() == 0.0))
    }

    /// Whether its steps are equal, but for rounding.
    fn is_even(&self, column: usize) -> bool {
        let Ok(times) = self.table.times_of(&[column]) else { return false };
        let steps = || self.finite(&times).zip(self.finite(&times).skip(1)).map(|(time, next)| next - time);
        steps().fold(0.0, f64::max) <= 1.02 * steps().fold(f64::INFINITY, f64::min)
    }
}

/// How often a column goes up and down from one value to the next.
#[derive(Clone, Copy, Default)]
struct Steps {
    values: usize,
    rises: usize,
    falls: usize,
}

impl Steps {
    fn is_strictly_rising(self) -> bool {
        self.rises + 1 == self.values
    }
}
