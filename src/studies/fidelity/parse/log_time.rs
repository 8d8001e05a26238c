//! Which columns of a table give its events' times, and what is doubtful about them.

use super::event_log::{Event, EventLog};
use super::log_columns::{all_named, plain_name};
use crate::data::table::{Times, is_time_name};
use crate::data::{ColumnKind, Table, TimeKind};
use crate::problem::{Code, Problem};
use crate::words::quoted;

/// Likeliest first, as [`plain_name`] writes them.
const NAMES: &str = "timetimestamp completetimestamp timestamp completetime completed endtimestamp endtime enddate end \
                     eventtime datetime time date starttimestamp starttime startdate start simtime ts now clock";
/// Parts of the names of lengths of time, which order nothing.
const LENGTHS: [&str; 4] = ["duration", "wait", "delay", "service"];
/// How many other candidates are looked at. Each costs a pass over its column.
const RIVALS: usize = 8;

pub struct LogTime {
    pub column: usize,
    /// That column, and any that complete it.
    pub parts: Vec<usize>,
    pub times: Times,
}

/// The columns that could be the time, likeliest first. `others` are all but the case and the activity.
pub fn candidates(table: &Table, others: &[usize]) -> Vec<usize> {
    let name = |column: usize| &table.columns()[column].name;
    let is_length = |column| {
        LENGTHS.iter().any(|word| plain_name(name(column)).contains(word))
            && table.times(column).is_ok_and(|times| times.kind == TimeKind::Clock)
    };
    let stamped = others.iter().filter(|&&column| table.kind(column) == ColumnKind::Time && !is_length(column));
    let mut found = Vec::from_iter(all_named(table, NAMES).chain(stamped.copied()));
    found.extend(others.iter().filter(|&&column| is_time_name(name(column))));
    // `completed` and `end` may only say whether.
    let is_flag = |column| match table.kind(column) {
        ColumnKind::Number => table.numbers(column).is_ok_and(|it| it.iter().flatten().all(|n| n == 0.0 || n == 1.0)),
        kind => kind != ColumnKind::Time,
    };
    found.sort_by_cached_key(|&column| !is_time_name(name(column)) && is_flag(column));
    found
}

impl LogTime {
    pub fn read(table: &Table, column: usize, others: &[usize]) -> Result<Self, Problem> {
        let parts = parts_of(table, column, others);
        Ok(Self { column, times: table.times_of(&parts)?, parts })
    }

    /// Names another time that differs, unless the plan chose; and dates that clock times would need.
    pub fn unread_column(
        &self,
        table: &Table,
        log: &EventLog,
        is_chosen: bool,
        candidates: &[usize],
        others: &[usize],
    ) -> Option<Problem> {
        let name = |column: usize| quoted(&table.columns()[column].name);
        let first_of = |times: &Times| [0, 1].map(|row| times.values.get(row));
        let rivals = candidates.iter().copied().filter(|other| !self.parts.contains(other));
        let mut rivals = rivals.take(RIVALS).filter_map(|other| Self::read(table, other, others).ok());
        let warning = if self.times.kind == TimeKind::Clock
            && self.times.period.is_some()
            && let Some(dates) = rivals.clone().find(|rival| rival.is_dated(table) && rival.varies_in_a_case(log))
        {
            let message = format!(
                "Events are timed by the clock in {}, without the dates in {}, so a day between two is not seen. \
                 If these belong together, write the dates as dates, and name the two \"date\" and \"time\".",
                name(self.column),
                name(dates.column)
            );
            Problem::warning(Code::AmbiguousTime, message)
        } else {
            let rival =
                (!is_chosen).then(|| rivals.find(|rival| first_of(&rival.times) != first_of(&self.times)))??;
            let (time, other) = (name(self.column), name(rival.column));
            let message = format!("Events are timed by {time}, and {other} is not read. Choose the time.");
            Problem::warning(Code::ColumnsAssumed, message)
        };
        Some(warning.in_file(table.file_name()).under("time"))
    }

    /// A spreadsheet's dates may be bare numbers.
    fn is_dated(&self, table: &Table) -> bool {
        self.times.kind == TimeKind::Date || plain_name(&table.columns()[self.column].name).ends_with("date")
    }

    fn varies_in_a_case(&self, log: &EventLog) -> bool {
        let at = |event: &Event| self.times.values.get(event.place as usize);
        (0..log.case_count()).any(|case| log.case(case).windows(2).any(|pair| at(&pair[0]) != at(&pair[1])))
    }

    /// Sorts each case. Times that start again, as at midnight, may then be in the wrong order.
    pub fn sort(&self, table: &Table, log: &mut EventLog) -> Option<Problem> {
        let (fall, event) = log.sort_cases()?;
        let is_clock = self.times.kind == TimeKind::Clock;
        let (turn, lacking) = if is_clock { ("midnight", "dates") } else { ("New Year", "years") };
        let code = match self.times.period {
            Some(period) if fall > period / 2.0 => Code::AmbiguousTime,
            _ if is_clock => Code::UnsortedEvents,
            _ => return None,
        };
        let message = format!(
            "The event {} is timed before an earlier row of its case, so it was moved there. If the case runs past \
             {turn}, give {lacking} too.",
            table.describe_row(event.place as usize)
        );
        Some(table.locate(Problem::warning(code, message), event.place as usize, self.column).under("time"))
    }
}

/// The rows of a log need not rise within a day, so a date and a clock time also join by their names, wherever they
/// stand: `End Date` with `End Time`, or `day` with `time`.
fn parts_of(table: &Table, column: usize, others: &[usize]) -> Vec<usize> {
    let without = |column: usize, words: &[&str]| {
        let name = plain_name(&table.columns()[column].name);
        words.iter().find(|word| name.contains(**word)).map(|word| name.replacen(word, "", 1))
    };
    let is_pair = |&[date, clock]: &[usize; 2]| {
        without(date, &["date", "day"]).is_some_and(|rest| Some(rest) == without(clock, &["time"]))
            && table.times_of(&[clock]).is_ok_and(|times| times.kind == TimeKind::Clock)
            // An error in the dates should show.
            && table.times_of(&[date]).ok().is_none_or(|_| table.times_of(&[date, clock]).is_ok())
            && table.kind(date) != ColumnKind::Text
    };
    let parts = table.time_parts(column);
    let mut pairs = others.iter().flat_map(|&other| [[other, column], [column, other]]);
    pairs.find(|pair| parts.len() == 1 && is_pair(pair)).map_or(parts, Vec::from)
}
