//! Reads one column as times. What a cell leaves open, such as the order of day and month, is settled for the whole column.

use std::rc::Rc;

use crate::batches::try_in_batches;
use crate::data::DateOrder::{self, Dmy, Mdy, Ymd};
use crate::data::date::{self, ClockForm, DAY, Day, DayForm, Stamp};
use crate::data::table::{Cell, ColumnKind, MISSING, Numbers, Table, TimeKind, Values};
use crate::problem::{Code, Problem};
use crate::words::quoted;

/// Times as they are written, before any zone is applied.
pub struct Reading {
    pub(super) values: Rc<Numbers>,
    pub(super) kind: TimeKind,
    /// Each row's seconds ahead of UTC, or NaN where it has none. Empty if no row has any.
    pub(super) offsets: Vec<f32>,
    pub(super) period: Option<f64>,
    pub(super) has_clock: bool,
    pub(super) order: Option<DateOrder>,
}

impl Reading {
    pub(super) fn of(values: impl Into<Rc<Numbers>>, kind: TimeKind) -> Self {
        let values = values.into();
        let has_clock = kind == TimeKind::Date && values.iter().flatten().any(|seconds| seconds % DAY != 0.0);
        Self { values, kind, offsets: Vec::new(), period: None, has_clock, order: None }
    }

    /// The fast path, for a column in which every cell is a date and time as ISO 8601 has it, or is empty.
    fn of_iso_dates(cells: &Values, rows: usize) -> Option<Self> {
        let (mut values, mut offsets, mut dates) = (Vec::with_capacity(rows), Vec::new(), date::iso::Reader::default());
        let read_row = |row: usize, written: Option<&[u8]>| {
            let written = written.ok_or(())?;
            if written.is_empty() {
                values.push(MISSING);
                return Ok(());
            }
            let (seconds, offset) = dates.read(written).ok_or(())?;
            values.push(seconds);
            if let Some(offset) = offset {
                if offsets.len() < row || row == 0 {
                    offsets.reserve_exact(rows - offsets.len());
                    offsets.resize(row, f32::NAN);
                }
                offsets.push(offset as f32);
            }
            Ok::<_, ()>(())
        };
        cells.try_each_written(rows, read_row).ok().filter(|()| dates.has_read_any())?;
        offsets.resize(if offsets.is_empty() { 0 } else { rows }, f32::NAN);
        let values = Rc::new(Numbers::new(values));
        Some(Self { values, kind: TimeKind::Date, offsets, period: None, has_clock: true, order: None })
    }
}

/// How a column's cells are read where one alone could be read in several ways.
#[derive(Clone, Copy, Default)]
struct Form {
    order: Option<DateOrder>,
    /// `Jan-02` is a day, and not January 2002.
    month_and_day: bool,
    /// `02:03` is minutes and seconds.
    minutes_first: bool,
}

impl Form {
    fn day(self, day: Day) -> Option<f64> {
        if self.month_and_day { day.as_month_and_day() } else { day }.seconds(self.order.unwrap_or(Dmy))
    }

    fn clock(self, stamp: &Stamp) -> f64 {
        let is_minutes = self.minutes_first && stamp.form == ClockForm::TwoParts;
        stamp.clock.unwrap_or(0.0) / if is_minutes { 60.0 } else { 1.0 }
    }
}

impl Table {
    pub(super) fn reading(&self, column: usize) -> Result<&Reading, Problem> {
        self.parsed(column).times.get_or_init(|| self.read_times(column)).as_ref().map_err(Problem::clone)
    }

    fn read_times(&self, column: usize) -> Result<Reading, Problem> {
        let copy = |seconds: &Numbers| seconds.iter().collect::<Numbers>();
        Ok(match self.values(column).map_err(Problem::clone)? {
            Values::Dates(seconds) => Reading::of(copy(seconds), TimeKind::Date),
            Values::Instants(seconds) => {
                Reading { offsets: vec![0.0; self.rows_of(column)], ..Reading::of(copy(seconds), TimeKind::Date) }
            }
            Values::Durations(seconds) => Reading { period: Some(DAY), ..Reading::of(copy(seconds), TimeKind::Clock) },
            values if matches!(self.kind(column), ColumnKind::Time | ColumnKind::Text) => {
                Reading::of_iso_dates(values, self.rows_of(column)).map_or_else(|| self.read_stamps(column), Ok)?
            }
            _ => {
                let numbers = self.numbers(column)?;
                match packed_dates(&self.columns[column].name, &numbers) {
                    Some(dates) => Reading::of(dates, TimeKind::Date),
                    None => Reading::of(numbers, TimeKind::Number),
                }
            }
        })
    }

    fn stamp(&self, row: usize, column: usize) -> Option<Stamp> {
        let cell = self.cell(row, column);
        let month = || Some(Stamp::of_day(Day::of(None, date::month_named(&self.text(row, column))?, 1)));
        cell.stamp().or_else(month)
    }

    fn stamps(&self, column: usize) -> impl Iterator<Item = (usize, Stamp)> {
        (0..self.rows_of(column)).filter_map(move |row| Some((row, self.stamp(row, column)?)))
    }

    /// One pass, unless a cell has several readings.
    fn read_stamps(&self, column: usize) -> Result<Reading, Problem> {
        let rows = self.rows_of(column);
        let (mut values, mut offsets, mut clocks) = (vec![MISSING; rows], Vec::new(), Vec::new());
        let (mut form, mut parts) = (None, None);
        let (mut has_clock, mut is_elapsed, mut all_look_like_spans) = (false, false, true);
        let read_row = |row| {
            let Some(stamp) = self.stamp(row, column) else { return self.check_missing(row, column) };
            let has_year = stamp.day.map(|day| day.year.is_some());
            if *parts.get_or_insert(has_year) != has_year {
                return Err(self.not_a_time(row, column, "Those above it have other parts: give each row the same."));
            }
            if form.is_none() && stamp.is_open() {
                form = Some(self.settle_form(column, stamp)?);
            }
            let form = form.unwrap_or_default();
            let day = stamp.day.map_or(Some(0.0), |day| form.day(day));
            values[row] = day.ok_or_else(|| self.not_in_order(row, column, form.order))?;
            if has_year == Some(false) {
                clocks.resize(rows, 0.0);
                clocks[row] = form.clock(&stamp);
            } else {
                values[row] += form.clock(&stamp);
            }
            if let Some(offset) = stamp.offset {
                offsets.resize(rows, f32::NAN);
                offsets[row] = offset as f32;
            }
            has_clock |= stamp.clock.is_some();
            is_elapsed |= form.minutes_first || matches!(stamp.form, ClockForm::Minutes | ClockForm::Duration);
            all_look_like_spans &= stamp.looks_like_span();
            Ok(())
        };
        try_in_batches(rows, read_row)?;
        // A zone keeps its offset from row to row, and the end of a span does not.
        let is_changed = |pair: &[f32]| (pair[0] - pair[1]).abs() > 0.0;
        if all_look_like_spans && let Some(row) = offsets.windows(2).position(is_changed) {
            return Err(self.not_a_time(row, column, ONE_TIME));
        }
        let form = form.unwrap_or_default();
        let period = match parts.flatten() {
            None => (!is_elapsed).then_some(DAY),
            Some(true) if !form.month_and_day => None,
            Some(_) => self.give_year(&mut values, column)?,
        };
        values.iter_mut().zip(clocks).filter(|(day, _)| !day.is_nan()).for_each(|(day, clock)| *day += clock);
        let kind = if parts.flatten().is_some() { TimeKind::Date } else { TimeKind::Clock };
        Ok(Reading { values: Rc::new(Numbers::new(values)), kind, offsets, period, has_clock, order: form.order })
    }

    /// Moves days without a year to the option `year`. Without that, returns the period after which they start again.
    pub(super) fn give_year(&self, days: &mut [f64], column: usize) -> Result<Option<f64>, Problem> {
        /// A step back by more than three quarters of a year passes New Year.
        const NEW_YEAR: f64 = 270.0 * DAY;
        let Some(year) = self.options.year else { return Ok(Some(366.0 * DAY)) };
        let known = || days.iter().copied().filter(|day| !day.is_nan());
        let passes_new_year = known().zip(known().skip(1)).any(|(day, next)| day - next > NEW_YEAR);
        // Days that come before the first one are then in the next year. Runs that each start over stay in one.
        let first = known().next().filter(|_| passes_new_year).unwrap_or(f64::NEG_INFINITY);
        for (row, day) in days.iter_mut().enumerate().filter(|(_, day)| !day.is_nan()) {
            let year = year + u32::from(*day < first);
            *day = Day::at(*day).and_then(|day| day.in_year(year).seconds(Dmy)).ok_or_else(|| {
                let message = format!("There is no 29 February in {year}. Set the file's \"year\" to a leap year.");
                self.locate(Problem::error(Code::ImpossibleDate, message), row, column)
            })?;
        }
        Ok(None)
    }

    fn settle_form(&self, column: usize, first_open: Stamp) -> Result<Form, Problem> {
        Ok(match first_open.day.map(|day| day.form) {
            None => Form { minutes_first: self.has_minutes_first(column), ..Form::default() },
            Some(DayForm::MonthAndNumber) => Form { month_and_day: self.has_days_of_months(column), ..Form::default() },
            Some(_) => {
                let told = self.options.dates.or_else(|| order_in_heading(&self.heading(column)));
                Form {
                    order: told.map_or_else(|| self.proven_order(column), |told| Ok(Some(told)))?,
                    ..Form::default()
                }
            }
        })
    }

    /// A column's name and unit.
    pub(super) fn heading(&self, column: usize) -> String {
        let column = &self.columns[column];
        format!("{} {}", column.name, column.unit.as_deref().unwrap_or_default())
    }

    /// So it is where a cell has a fraction, where the heading says so, or where `59:59` runs on to `1:00:00`.
    fn has_minutes_first(&self, column: usize) -> bool {
        let heading = self.heading(column).to_lowercase();
        let rises = |minutes_first| {
            self.stamps(column).map(|(_, stamp)| Form { minutes_first, ..Form::default() }.clock(&stamp)).is_sorted()
        };
        let is_in_minutes = self.columns[column].unit.as_deref() == Some("min");
        (is_in_minutes || heading.contains("mm:ss") || heading.contains("min:s")) && !heading.contains("h:m")
            || self.stamps(column).any(|(_, stamp)| stamp.form == ClockForm::Minutes)
            || (!rises(false) && rises(true))
    }

    /// Whether the number changes within a month, as in `Jan-01, Jan-02`.
    fn has_days_of_months(&self, column: usize) -> bool {
        let days = || self.stamps(column).filter_map(|(_, stamp)| stamp.day);
        days().all(|day| day.form == DayForm::MonthAndNumber && day.as_month_and_day().seconds(Dmy).is_some())
            && days().zip(days().skip(1)).any(|(day, next)| day.month() == next.month() && day.year != next.year)
    }

    /// The order that the dates prove; `None` if it makes no difference.
    fn proven_order(&self, column: usize) -> Result<Option<DateOrder>, Problem> {
        let days = || self.stamps(column).filter_map(|(row, stamp)| Some((row, stamp.day?)));
        let proof = |(_, day): (usize, Day)| match (day.seconds(Dmy), day.seconds(Mdy)) {
            (Some(_), None) => Some(Dmy),
            (None, Some(_)) => Some(Mdy),
            (None, None) => Some(Ymd),
            _ => None,
        };
        let first_open = || days().find(|(_, day)| day.seconds(Dmy) != day.seconds(Mdy));
        let order = match days().find_map(proof).ok_or_else(first_open) {
            Ok(order) => Some(order),
            Err(None) => None,
            Err(Some((_, day))) if day.dotted => Some(Dmy),
            Err(Some((row, day))) => return Err(self.ambiguous_date(row, column, day, "its day or its month")),
        };
        // With two digits the year may come first, which shows in dates that then lie far closer together.
        let Some((row, first)) = days().next().filter(|(_, day)| day.form == DayForm::ShortYear) else {
            return Ok(order);
        };
        let read = |order| days().map(|(_, day)| day.seconds(order)).collect::<Option<Vec<f64>>>();
        let (Some(year_first), Some(year_last)) = (read(Ymd), read(order.unwrap_or(Dmy))) else { return Ok(order) };
        let span = |days: &[f64]| days.iter().fold(0.0, |most: f64, day| most.max((day - days[0]).abs()));
        let is_yearly = days().all(|(_, day)| day.is_turn_of_year());
        match () {
            _ if is_yearly || 4.0 * span(&year_first) >= span(&year_last) => Ok(order),
            _ if year_first.is_sorted() && !year_last.is_sorted() => Ok(Some(Ymd)),
            _ => Err(self.ambiguous_date(row, column, first, "its day or its year")),
        }
    }

    fn ambiguous_date(&self, row: usize, column: usize, day: Day, parts: &str) -> Problem {
        let orders = if day.form == DayForm::ShortYear { r#""dmy", "mdy" or "ymd""# } else { r#""dmy" or "mdy""# };
        let message = format!(
            "{} in column {} could have {parts} first, and no other date tells which. Set the file's \"dates\" to {orders}.",
            quoted(&self.text(row, column)),
            quoted(&self.columns[column].name)
        );
        self.locate(Problem::error(Code::AmbiguousDates, message), row, column)
    }

    /// Of a cell that is no time.
    fn check_missing(&self, row: usize, column: usize) -> Result<(), Problem> {
        let cell = self.cell(row, column);
        if self.is_missing(&cell) || matches!(cell, Cell::Number(number) if number.is_nan()) {
            return Ok(());
        }
        let text = cell.into_text();
        let is_span = text.split(['-', '–']).filter(|part| part.contains(':')).count() > 1;
        let cure = "Write times as numbers, as 13:30:00 or as 2024-01-31 13:30, with any zone as +01:00.";
        let problem = || self.not_a_time(row, column, if is_span { ONE_TIME } else { cure });
        text.eq_ignore_ascii_case("nan").then_some(()).ok_or_else(problem)
    }

    fn not_in_order(&self, row: usize, column: usize, order: Option<DateOrder>) -> Problem {
        let first = match order {
            Some(Mdy) => "month",
            Some(Ymd) => "year",
            Some(Dmy) | None => "day",
        };
        let cure = format!("The column is read {first} first. Use one order throughout, or set the file's \"dates\".");
        self.not_a_time(row, column, &cure)
    }

    pub(super) fn not_a_time(&self, row: usize, column: usize, cure: &str) -> Problem {
        let (text, name) = (quoted(&self.text(row, column)), quoted(&self.columns[column].name));
        let message = format!("{text} in column {name} cannot be read as a time. {cure}");
        self.locate(Problem::error(Code::NotATime, message), row, column)
    }
}

const ONE_TIME: &str = "It is a span from one time to another: keep only its start, or only its end.";

/// As in `DATE (MM/DD/YYYY)`.
fn order_in_heading(heading: &str) -> Option<DateOrder> {
    let heading = heading.to_lowercase().replace(['-', '.'], "/");
    let patterns = [("yy/mm/dd", Ymd), ("mm/dd", Mdy), ("dd/mm", Dmy)];
    patterns.into_iter().find(|(pattern, _)| heading.contains(pattern)).map(|(_, order)| order)
}

/// Dates such as 20240131 or 202401311330, in a column that is named as dates.
fn packed_dates(name: &str, numbers: &Numbers) -> Option<Numbers> {
    let name = name.to_lowercase();
    let digits = numbers.iter().flatten().next()?.log10().min(20.0) as u32 + 1;
    let is_dates = name.starts_with("dat") || ["date", "datum", "stamp", "yyyy"].iter().any(|word| name.contains(word));
    // Other numbers of up to ten digits may be seconds.
    if !matches!(digits, 6 | 8 | 10 | 12 | 14) || !(is_dates || digits > 10 && super::is_time_name(&name)) {
        return None;
    }
    // 1,800,000,000 is a Unix time in 2027.
    let years = if matches!(digits, 6 | 10) { 1900..2200 } else { 1800..2200 };
    let unpack = |value: f64| {
        let whole = (value.fract() == 0.0 && value < 1e14).then_some(value as u64)?;
        let packed = whole.checked_mul(10u64.pow(14 - digits))?;
        let part = |place: u32| (packed / 100u64.pow(place) % 100) as u32;
        let year = u32::try_from(packed / 100u64.pow(5)).ok().filter(|year| years.contains(year))?;
        let day = Day::of(Some(year), part(4), if digits == 6 { 1 } else { part(3) }).seconds(Dmy)?;
        (part(2) <= 24 && part(1) < 60 && part(0) < 60)
            .then(|| day + f64::from(part(2) * 3600 + part(1) * 60 + part(0)))
    };
    numbers.iter().map(|value| value.map_or(Some(None), |value| unpack(value).map(Some))).collect()
}
