//! Times that are spread over several columns, such as a date and an hour, or a year, a month and a day.

use std::rc::Rc;

use super::names::{self, is_among};
use super::{Reading, TimeKind};
use crate::data::DateOrder;
use crate::data::date::{self, DAY, Day};
use crate::data::table::{ColumnKind, MISSING, Numbers, Table};
use crate::problem::{Code, Problem};
use crate::words::quoted;

/// Largest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    /// A year, a month and a day in one.
    Date,
    Year,
    Month,
    Day,
    /// Counted from 1 January.
    DayOfYear,
    /// A time of day in one.
    Clock,
    Hour,
    Minute,
    Second,
}

const NAMES: [(Part, &str); 8] = [
    (Part::Year, "year yr yy yyyy jahr année annee año ano 年"),
    (Part::Month, "month mon mo mm mnth monat mois mes 月"),
    (Part::Day, "day dy dd dayofmonth tag jour día dia 日"),
    (Part::DayOfYear, "doy dayofyear yday jday julianday"),
    (Part::Clock, "hhmm hrmn hourminute"),
    (Part::Hour, "hour hr hh hourofday hourending stunde heure hora"),
    (Part::Minute, "minute min mi mn mm"),
    (Part::Second, "second sec ss"),
];

const HOUR: f64 = 3600.0;

impl Part {
    fn is_named(self, name: &str) -> bool {
        NAMES.iter().any(|&(part, names)| part == self && is_among(&names::words(name).concat(), names))
    }

    /// Those that can follow it, the usual one first.
    fn next(self) -> &'static [Self] {
        match self {
            Self::Year => &[Self::Month, Self::DayOfYear],
            Self::Month => &[Self::Day],
            Self::Date | Self::Day | Self::DayOfYear => &[Self::Hour, Self::Clock],
            Self::Hour => &[Self::Minute],
            Self::Minute => &[Self::Second],
            Self::Clock | Self::Second => &[],
        }
    }

    /// What it is called in a message, and its least and greatest value. Hours may end at 24, and minutes at 60.
    fn range(self) -> (&'static str, f64, f64) {
        match self {
            Self::Year => ("a year", 0.0, 9999.0),
            Self::Month => ("a month", 1.0, 12.0),
            Self::Day => ("a day of the month", 1.0, 31.0),
            Self::DayOfYear => ("a day of the year", 1.0, 367.0),
            Self::Clock => ("a time of day", 0.0, 2400.0),
            Self::Hour => ("an hour", 0.0, 24.0),
            Self::Minute => ("a minute", 0.0, 60.0),
            Self::Second => ("a second", 0.0, 61.0),
            Self::Date => ("a date", f64::MIN, f64::MAX),
        }
    }
}

/// The columns whose names are those of parts, in order.
#[derive(Default)]
struct NamedParts(Option<Rc<[(Part, usize)]>>);

impl Table {
    /// The column together with those that complete it, largest part first: a date with the clock time beside it
    /// or with an hour, or a year with a month and a day.
    pub fn time_parts(&self, column: usize) -> Vec<usize> {
        let beside = |column: usize| {
            let sides = [Some(column + 1).filter(|&next| next < self.columns.len()), column.checked_sub(1)];
            sides.into_iter().flatten().filter(|&other| self.kind(other) == ColumnKind::Time)
        };
        let Some(first) = self.first_part(column) else { return vec![column] };
        if first == Part::Clock {
            let date = beside(column).find(|&date| self.is_time_of(column, date)).map(|date| vec![date, column]);
            let parts = || Some(self.time_parts(self.head_of_parts()?)).filter(|parts| parts.contains(&column));
            return date.or_else(parts).unwrap_or(vec![column]);
        }
        if first == Part::Date
            && let Some(clock) = beside(column).find(|&clock| self.is_time_of(clock, column))
        {
            return vec![column, clock];
        }
        let named = self.named_parts();
        let (mut columns, mut last) = (vec![column], first);
        while let Some(&(part, next)) = last.next().iter().find_map(|&part| {
            let fits = |&&(found, other): &&(Part, usize)| {
                found == part
                    && !columns.contains(&other)
                    && self.part_values(other, part, false).is_ok()
                    && !(part == Part::Minute && self.is_hourly_quantity(other, columns[columns.len() - 1]))
            };
            named.iter().find(fits)
        }) {
            columns.push(next);
            last = part;
        }
        // Beside days that never repeat, an hour is some other quantity, such as that of the peak.
        if matches!(first, Part::Year | Part::Month) || self.repeats(column) { columns } else { vec![column] }
    }

    /// Where no hour has two rows, `min` beside a `max` is a least value, and `mm` is rain unless it follows `hh`.
    fn is_hourly_quantity(&self, minute: usize, hour: usize) -> bool {
        let is =
            |column: usize, word: &str| names::words(&self.columns[column].name).concat().eq_ignore_ascii_case(word);
        let is_other = is(minute, "min") && self.find_named("max").is_some() || is(minute, "mm") && !is(hour, "hh");
        is_other && !self.repeats(hour)
    }

    /// The first column of a time that is made of numbers named as its parts, or that is the names of months.
    pub(super) fn head_of_parts(&self) -> Option<usize> {
        let mut named = self.named_parts().to_vec();
        named.retain(|&(_, column)| !self.is_clock(column));
        named.sort_unstable();
        let is_whole = |&column: &usize| self.time_parts(column).len() > 1 || self.has_month_names(column);
        named.into_iter().map(|(_, column)| column).find(is_whole)
    }

    fn named_parts(&self) -> Rc<[(Part, usize)]> {
        /// A table with more has them as variables.
        const MOST: usize = 16;
        let find = || {
            let short = self.columns.iter().enumerate().filter(|(_, column)| column.name.len() < 24);
            let parts = short.flat_map(|(index, column)| {
                let letters = names::words(&column.name).concat();
                NAMES.iter().filter(move |(_, names)| is_among(&letters, names)).map(move |&(part, _)| (part, index))
            });
            let mut parts: Vec<_> = parts.take(MOST).collect();
            // After a year, a month and a day, a clock time may have any of the names of time.
            let clocks = parts.iter().map(|&(_, column)| column + 1).filter(|&next| {
                next < self.columns.len() && self.kind(next) == ColumnKind::Time && self.is_clock(next)
            });
            parts.extend(Vec::from_iter(clocks.map(|column| (Part::Clock, column))));
            parts.into()
        };
        Rc::clone(self.cache::<NamedParts>().borrow_mut().0.get_or_insert_with(find))
    }

    /// What a column is, if further parts may complete it.
    fn first_part(&self, column: usize) -> Option<Part> {
        let reading = self.reading(column).ok();
        let is_part = |part: &Part| {
            // Elapsed days and hours have no greatest value.
            part.is_named(&self.columns[column].name) && self.part_values(column, *part, *part > Part::Month).is_ok()
        };
        match reading.map(|reading| (reading.kind, reading.has_clock)) {
            _ if self.has_month_names(column) => Some(Part::Month),
            Some((TimeKind::Date, false)) => Some(Part::Date),
            Some((TimeKind::Clock, _)) => Some(Part::Clock),
            Some((TimeKind::Number, _)) => {
                [Part::Year, Part::Month, Part::DayOfYear, Part::Day, Part::Hour].into_iter().find(is_part)
            }
            // An error in it should show, and not be passed over.
            None if self.kind(column) == ColumnKind::Time => Some(Part::Date),
            _ => None,
        }
    }

    fn is_clock(&self, column: usize) -> bool {
        self.reading(column).is_ok_and(|reading| reading.kind == TimeKind::Clock)
    }

    /// A duration beside a date is no time of day. So a clock must be named as one, or tell apart the rows of a day.
    fn is_time_of(&self, clock: usize, date: usize) -> bool {
        let is_bare_date = |reading: &Reading| reading.kind == TimeKind::Date && !reading.has_clock;
        let name = self.columns[clock].name.to_lowercase();
        let is_named = names::is_time_name(&name)
            || ["column ", "hour", "clock", "heure", "hora"].iter().any(|word| name.starts_with(word))
            || date::abbreviations::is_zone(&self.columns[clock].name);
        match (self.reading(date), self.reading(clock)) {
            (Ok(dates), Ok(clocks)) if is_bare_date(dates) && clocks.kind == TimeKind::Clock => {
                let rows = || dates.values.iter().zip(clocks.values.iter()).filter_map(|(date, clock)| date.zip(clock));
                let within_days = || rows().zip(rows().skip(1)).filter(|(row, next)| row.0 == next.0);
                let rises = within_days().filter(|(row, next)| row.1 < next.1).count();
                is_named || rises > 4 * within_days().filter(|(row, next)| row.1 > next.1).count()
            }
            (Err(_), Ok(clocks)) => is_named && clocks.kind == TimeKind::Clock,
            (Ok(dates), Err(_)) => is_named && is_bare_date(dates),
            _ => false,
        }
    }

    fn repeats(&self, column: usize) -> bool {
        self.reading(column).is_ok_and(|reading| reading.values.as_shared().windows(2).any(|pair| pair[0] == pair[1]))
    }

    pub(super) fn has_month_names(&self, column: usize) -> bool {
        let texts = (0..self.rows_of(column)).map(|row| self.text(row, column));
        self.kind(column) == ColumnKind::Text
            && texts.filter(|text| !text.is_empty()).take(24).all(|text| date::month_named(&text).is_some())
    }

    /// The numbers of one part; seconds for a date or a clock. With `is_elapsed`, any whole number will do.
    fn part_values(&self, column: usize, part: Part, is_elapsed: bool) -> Result<Rc<Numbers>, Problem> {
        let (noun, least, most) = part.range();
        let wrong = |row| self.not_a_time(row, column, &format!("As a part of the time, it must be {noun}."));
        let reading = self.reading(column)?;
        let numbers = &reading.values;
        match (part, reading.kind) {
            (Part::Date, TimeKind::Date) | (Part::Clock, TimeKind::Clock) => Ok(Rc::clone(numbers)),
            (Part::Month, TimeKind::Date) if self.has_month_names(column) => {
                Ok(Rc::new(numbers.iter().map(|day| Some(Day::at(day?)?.month().into())).collect()))
            }
            (_, TimeKind::Number) => {
                let may_have_fraction = !is_elapsed && matches!(part, Part::Hour | Part::Minute | Part::Second);
                let is_sound = |value: f64| {
                    (is_elapsed || (least..=most).contains(&value))
                        && (may_have_fraction || value.fract() == 0.0)
                        && (part != Part::Clock || value % 100.0 < 60.0)
                };
                if let Some(row) = numbers.iter().position(|value| !value.is_none_or(is_sound)) {
                    return Err(wrong(row));
                }
                let of_hhmm = |value: f64| (value / 100.0).floor() * HOUR + value % 100.0 * 60.0;
                let seconds = || Rc::new(numbers.iter().map(|value| value.map(of_hhmm)).collect());
                Ok(if part == Part::Clock { seconds() } else { Rc::clone(numbers) })
            }
            _ => Err(wrong(0)),
        }
    }

    /// Each column's part: by its type or its name, else the one that usually follows the one before.
    fn parts_of(&self, columns: &[usize]) -> Result<Vec<Part>, Problem> {
        let mut parts: Vec<Part> = Vec::new();
        for &column in columns {
            let firsts = &[Part::Year, Part::Month, Part::Day, Part::DayOfYear, Part::Hour, Part::Minute];
            let choices = parts.last().map_or(&firsts[..], |last| last.next());
            let name = &self.columns[column].name;
            let part = match self.reading(column)?.kind {
                TimeKind::Date if parts.is_empty() && !self.has_month_names(column) => Some(Part::Date),
                TimeKind::Date => choices.iter().copied().find(|&part| part == Part::Month),
                TimeKind::Clock => choices.iter().copied().find(|&part| part == Part::Clock),
                TimeKind::Number if NAMES.iter().all(|(part, _)| !part.is_named(name)) => choices.first().copied(),
                TimeKind::Number if parts == [Part::Year] && Part::Day.is_named(name) => Some(Part::DayOfYear),
                TimeKind::Number => choices.iter().copied().find(|part| part.is_named(name)),
            };
            let is_complete = parts == [Part::Date] && self.reading(columns[0])?.has_clock;
            parts.push(part.filter(|_| !is_complete && self.rows_of(column) == self.rows_of(columns[0])).ok_or_else(|| {
                let message = format!(
                    "The column {} cannot be the next part of this time. List the largest part first and skip none: a year, a month and a day, or a date; then an hour, a minute and a second, or a clock time.",
                    quoted(name)
                );
                Problem::error(Code::NotATime, message).in_file(&self.file)
            })?);
        }
        Ok(parts)
    }

    pub(super) fn joined(&self, columns: &[usize]) -> Result<Reading, Problem> {
        let parts = self.parts_of(columns)?;
        let Some(&first) = parts.first() else {
            return Err(Problem::error(Code::NoTimeColumn, "This list of columns is empty. Name one or more."));
        };
        let is_elapsed = !matches!(first, Part::Date | Part::Year | Part::Month | Part::DayOfYear);
        let values = |(&column, &part): (&usize, &Part)| {
            Ok((part, self.part_values(column, part, is_elapsed && part == first)?))
        };
        let values: Vec<(Part, Rc<Numbers>)> =
            columns.iter().zip(&parts).map(values).collect::<Result<_, Problem>>()?;
        let part = |wanted: Part, row: usize| values.iter().find(|(part, _)| *part == wanted)?.1.get(row);

        let start_of_day = |row: usize| {
            if values.iter().any(|(_, numbers)| numbers.get(row).is_none()) {
                return Ok(MISSING);
            }
            let whole = |wanted| part(wanted, row).map(|value| value as u32);
            let year =
                whole(Part::Year).map(date::full_year).or(self.options.year.filter(|_| first == Part::DayOfYear));
            let day = Day::of(year, whole(Part::Month).unwrap_or(1), whole(Part::Day).unwrap_or(1));
            match first {
                Part::Date => Ok(part(Part::Date, row).unwrap_or(MISSING)),
                _ if is_elapsed => Ok(part(Part::Day, row).unwrap_or(0.0) * DAY),
                _ => day.seconds(DateOrder::Dmy).ok_or_else(|| {
                    let written = Vec::from_iter(columns.iter().map(|&column| self.text(row, column))).join(" ");
                    let message = format!("The calendar has no day {}. Correct it.", quoted(&written));
                    self.locate(Problem::error(Code::ImpossibleDate, message), row, columns[0])
                }),
            }
        };
        let mut times: Vec<f64> = (0..self.rows_of(columns[0])).map(start_of_day).collect::<Result<_, _>>()?;
        let period = match first {
            Part::Date => self.reading(columns[0])?.period,
            Part::Month => self.give_year(&mut times, columns[0])?,
            Part::DayOfYear if self.options.year.is_none() => Some(366.0 * DAY),
            Part::Hour => Some(DAY),
            _ => None,
        };
        let sizes = [(Part::Clock, 1.0), (Part::Hour, HOUR), (Part::Minute, 60.0), (Part::Second, 1.0)];
        for (row, time) in times.iter_mut().enumerate().filter(|(_, time)| !time.is_nan()) {
            *time += part(Part::DayOfYear, row).map_or(0.0, |day| (day - 1.0) * DAY);
            *time += sizes.iter().filter_map(|&(wanted, size)| Some(part(wanted, row)? * size)).sum::<f64>();
        }
        let offsets = columns.iter().rev().filter_map(|&column| Some(&self.reading(column).ok()?.offsets));
        let offsets = offsets.into_iter().find(|offsets| !offsets.is_empty()).cloned().unwrap_or_default();
        let kind = if is_elapsed { TimeKind::Clock } else { TimeKind::Date };
        Ok(Reading { offsets, period, ..Reading::of(Numbers::new(times), kind) })
    }
}
