//! Dates and clock times as people and programs write them.

pub mod abbreviations;
pub mod duration;
pub mod iso;

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime};

use super::DateOrder;
use super::number::is_one_of;

pub const DAY: f64 = 86_400.0;
pub const EPOCH: Date = Date::constant(1970, 1, 1);

/// Dates without a year are put in this one, which has a 29 February.
const ANY_YEAR: u32 = 2000;

/// Each month in English, German, French and Spanish. Three letters or more of a name will do.
const MONTHS: [&str; 12] = [
    "january januar janvier enero",
    "february februar février febrero",
    "march märz mrz mars marzo",
    "april avril abril",
    "may mai mayo",
    "june juni juin junio",
    "july juli juillet julio",
    "august août agosto",
    "september septembre septiembre",
    "october oktober octobre octubre",
    "november novembre noviembre",
    "december dezember décembre diciembre",
];
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";

/// A date, a clock time or both, as far as one cell tells.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Stamp {
    pub day: Option<Day>,
    /// Seconds from midnight, as written.
    pub clock: Option<f64>,
    /// Seconds ahead of UTC, if it says.
    pub offset: Option<f64>,
    pub form: ClockForm,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum ClockForm {
    /// It has one reading.
    #[default]
    Settled,
    /// `02:03`. It is read as hours and minutes, but its column may show it to be minutes and seconds.
    TwoParts,
    /// `02:03.5`, which is minutes and seconds.
    Minutes,
    /// A span such as `2 days`, which does not start again at midnight.
    Duration,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Day {
    pub year: Option<u32>,
    /// Day and month: in that order, or as written where the order is open.
    pair: [u32; 2],
    pub form: DayForm,
    /// Written as 01.02.2024, which no country does with the month first.
    pub dotted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DayForm {
    Settled,
    /// `02/03/2024` or `02/03`.
    DayOrMonthFirst,
    /// `02/03/04`, in which the year too may be first.
    ShortYear,
    /// `Jan-24` or `Jan24`. It is read as a month, as spreadsheets and MATLAB mean it, but may be a day.
    MonthAndNumber,
}

impl Day {
    pub fn of(year: Option<u32>, month: u32, day: u32) -> Self {
        Self { year, pair: [day, month], form: DayForm::Settled, dotted: false }
    }

    /// The day that holds this second since 1970.
    pub fn at(seconds: f64) -> Option<Self> {
        let date = civil(seconds.floor())?;
        Some(Self::of(Some(date.year().try_into().ok()?), date.month() as u32, date.day() as u32))
    }

    pub fn in_year(self, year: u32) -> Self {
        Self { year: Some(year), ..self }
    }

    /// Unless the order is open.
    pub fn month(self) -> u32 {
        self.pair[1]
    }

    /// The other reading of [`DayForm::MonthAndNumber`].
    pub fn as_month_and_day(self) -> Self {
        Self::of(None, self.month(), self.year.unwrap_or(0) % 100)
    }

    /// Whether it is 1 January or 31 December, in either order.
    pub fn is_turn_of_year(self) -> bool {
        matches!(self.pair, [1, 1] | [31, 12] | [12, 31])
    }

    /// Seconds from 1970 to its start, if the calendar has such a day.
    pub fn seconds(self, order: DateOrder) -> Option<f64> {
        let ([a, b], year) = (self.pair, self.year.unwrap_or(ANY_YEAR));
        let (year, month, day) = match (self.form, order) {
            (DayForm::Settled | DayForm::MonthAndNumber, _) | (_, DateOrder::Dmy) => (year, b, a),
            (DayForm::ShortYear, DateOrder::Ymd) => (full_year(a), b, year % 100),
            (_, DateOrder::Mdy | DateOrder::Ymd) => (year, a, b),
        };
        let date = Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?).ok()?;
        Some(date.duration_since(EPOCH).as_secs() as f64)
    }
}

/// Years of two digits are 1969 to 2068, as in POSIX.
pub fn full_year(year: u32) -> u32 {
    match year {
        ..69 => year + 2000,
        69..100 => year + 1900,
        _ => year,
    }
}

/// The number of the month that a word names or begins to name.
pub fn month_named(word: &str) -> Option<u32> {
    let word = word.trim_end_matches('.').to_lowercase();
    MONTHS.iter().position(|names| begins_one_of(&word, names)).map(|index| index as u32 + 1)
}

fn begins_one_of(word: &str, names: &str) -> bool {
    word.len() >= 3 && names.contains(word) && names.split(' ').any(|name| name.starts_with(word))
}

impl Stamp {
    pub fn of_day(day: Day) -> Self {
        Self { day: Some(day), ..Self::default() }
    }

    /// The date and time so many seconds after 1970.
    pub fn at(seconds: f64) -> Option<Self> {
        let clock = seconds.rem_euclid(DAY);
        Some(Self { clock: (clock != 0.0).then_some(clock), ..Self::of_day(Day::at(seconds)?) })
    }

    /// Reads a trimmed cell.
    pub fn parse(text: &str) -> Option<Self> {
        let span = || Some(Self { clock: Some(duration::parse(text)?), form: ClockForm::Duration, ..Self::default() });
        iso::parse(text.as_bytes()).or_else(|| Self::parse_any(text)).or_else(span)
    }

    fn parse_any(text: &str) -> Option<Self> {
        let mut scanner = Scanner { rest: text };
        let mut fields = Fields::default();
        let mut stamp = Self::default();
        while let Some(next) = scanner.rest.chars().next() {
            if next.is_ascii_digit() {
                let (value, digits) = scanner.number()?;
                if stamp.clock.is_none() && scanner.eat(":") {
                    stamp = scanner.clock(value, fields.count > 0)?;
                } else if fields.count == 0 && digits == 8 && scanner.eat("T") {
                    fields.push_all(&[(value / 10_000, 4), (value / 100 % 100, 2), (value % 100, 2)])?;
                    stamp = scanner.compact_clock()?;
                } else {
                    fields.push((value, digits), scanner.rest.chars().next())?;
                }
            } else if matches!(next, '-' | '/' | '.' | ',' | ' ' | '_' | '年' | '月' | '日' | '\u{a0}') {
                scanner.rest = &scanner.rest[next.len_utf8()..];
                // A sign or a list is no date.
                (fields.count > 0 || stamp.clock.is_some() || text.starts_with(char::is_alphabetic)).then_some(())?;
            } else {
                fields.word(scanner.word()?)?;
            }
        }
        if (fields.count, fields.month) == (0, None) {
            // 08:00-09:00 is a span of time, and no time in a zone.
            let is_span = stamp.form == ClockForm::TwoParts && stamp.offset.is_some() && text.contains('-');
            return stamp.clock.filter(|_| !is_span).map(|_| stamp);
        }
        let day = fields.day(stamp.clock.is_some(), text)?;
        let exists = [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd].iter().any(|&order| day.seconds(order).is_some());
        exists.then_some(Self { day: Some(day), ..stamp })
    }

    /// Seconds since 1970 in UTC, or since midnight if there is no date. Without an offset, as written.
    pub fn seconds(self, order: DateOrder) -> Option<f64> {
        let day = self.day.map_or(Some(0.0), |day| day.seconds(order))?;
        Some(day + self.clock.unwrap_or(0.0) - self.offset.unwrap_or(0.0))
    }

    /// Whether only the other cells of its column can tell how it is read.
    #[inline(always)]
    pub fn is_open(&self) -> bool {
        self.day.map_or(self.form == ClockForm::TwoParts, |day| day.form != DayForm::Settled)
    }

    /// Whether what was read as its offset could be the end of a span, as in `2024-01-31 08:00-09:00`.
    #[inline(always)]
    pub fn looks_like_span(&self) -> bool {
        self.form == ClockForm::TwoParts && self.offset.zip(self.clock).is_some_and(|(offset, clock)| -offset > clock)
    }
}

/// The date and time so many seconds after 1970, to the microsecond.
pub fn civil(seconds: f64) -> Option<DateTime> {
    let micros = seconds.is_finite().then(|| (seconds * 1e6).round() as i64)?;
    DateTime::from(EPOCH).checked_add(SignedDuration::from_micros(micros)).ok()
}

/// `2025-03-01 08:30:00`, or at midnight the day alone.
pub fn date_text(seconds: f64) -> String {
    let form = if seconds % DAY == 0.0 { "%F" } else { "%F %T%.f" };
    civil(seconds).map_or_else(|| seconds.to_string(), |date| date.strftime(form).to_string())
}

/// `08:30:00`, or `-25:00:00.5` for a span.
pub fn clock_text(seconds: f64) -> String {
    let micros = (seconds.abs() * 1e6).round() as u64;
    let (whole, fraction) = (micros / 1_000_000, format!(".{:06}", micros % 1_000_000));
    let (sign, fraction) = (if seconds < 0.0 { "-" } else { "" }, fraction.trim_end_matches(['0', '.']));
    format!("{sign}{:02}:{:02}:{:02}{fraction}", whole / 3600, whole / 60 % 60, whole % 60)
}

/// The parts of a date: numbers with their counts of digits, and a month's name.
#[derive(Default)]
struct Fields {
    numbers: [(u32, usize); 3],
    /// The character after each number.
    after: [Option<char>; 3],
    count: usize,
    month: Option<u32>,
}

impl Fields {
    fn push(&mut self, number: (u32, usize), after: Option<char>) -> Option<()> {
        *self.numbers.get_mut(self.count)? = number;
        self.after[self.count] = after;
        self.count += 1;
        Some(())
    }

    fn push_all(&mut self, numbers: &[(u32, usize)]) -> Option<()> {
        numbers.iter().try_for_each(|&number| self.push(number, Some('-')))
    }

    fn word(&mut self, word: &str) -> Option<()> {
        if self.count > 0 && is_one_of(word, &["t", "st", "nd", "rd", "th", "at", "of", "de"]) {
            return Some(());
        }
        match month_named(word) {
            Some(month) => self.month.replace(month).is_none().then_some(()),
            None => begins_one_of(&word.to_lowercase(), WEEKDAYS).then_some(()),
        }
    }

    fn day(&self, has_clock: bool, text: &str) -> Option<Day> {
        let full = |year| Some(full_year(year));
        let numbers = &self.numbers[..self.count];
        if let Some(month) = self.month {
            return match *numbers {
                [(year, 4), (day, 1..=2)] | [(day, 1..=2), (year, 2 | 4)] => Some(Day::of(full(year), month, day)),
                [(year, 4)] => Some(Day::of(Some(year), month, 1)),
                [(year, 2)] if !has_clock && self.after[0].is_none() && !text.contains(' ') => {
                    Some(Day { form: DayForm::MonthAndNumber, ..Day::of(full(year), month, 1) })
                }
                [(day, 1..=2)] => Some(Day::of(None, month, day)),
                _ => None,
            };
        }
        let separator = self.after[0].filter(|c| matches!(c, '-' | '/' | '.' | '年'))?;
        let repeated = self.after[1] == Some(if separator == '年' { '月' } else { separator });
        let dotted = separator == '.';
        let open = |year, pair| Some(Day { year, pair, form: DayForm::DayOrMonthFirst, dotted });
        match *numbers {
            [(year, 4), (month, 1..=2), (day, 1..=2)] if repeated => Some(Day::of(Some(year), month, day)),
            [(a, 2), (b, 1..=2), (year, 2)] if repeated => {
                Some(Day { year: full(year), pair: [a, b], form: DayForm::ShortYear, dotted })
            }
            [(a, 1..=2), (b, 1..=2), (year, 2 | 4)] if repeated => open(full(year), [a, b]),
            [(year, 4), (month, 2)] | [(month, 2), (year, 4)] if !dotted => Some(Day::of(Some(year), month, 1)),
            [(a, 1..=2), (b, 1..=2)] if has_clock || separator == '/' || (dotted && repeated) => open(None, [a, b]),
            _ => None,
        }
    }
}

struct Scanner<'a> {
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    fn eat(&mut self, word: &str) -> bool {
        let found = self.rest.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
        if found {
            self.rest = &self.rest[word.len()..];
        }
        found
    }

    fn eat_any(&mut self, words: &[&str]) -> bool {
        words.iter().any(|word| self.eat(word))
    }

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> Option<&'a str> {
        let (taken, rest) = self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        (!taken.is_empty()).then_some(taken)
    }

    fn word(&mut self) -> Option<&'a str> {
        self.take(char::is_alphabetic)
    }

    fn number(&mut self) -> Option<(u32, usize)> {
        let (digits, rest) = self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_digit).count());
        self.rest = rest;
        Some((digits.parse().ok()?, digits.len()))
    }

    fn up_to(&mut self, most: u32) -> Option<f64> {
        self.number().filter(|&(value, digits)| value <= most && digits <= 2).map(|(value, _)| value.into())
    }

    fn fraction(&mut self, marks: &[u8]) -> Option<f64> {
        matches!(self.rest.as_bytes(), [mark, b'0'..=b'9', ..] if marks.contains(mark)).then_some(())?;
        self.rest = &self.rest[1..];
        let digits = self.take(|c| c.is_ascii_digit())?;
        let digits = &digits[..digits.len().min(15)];
        Some(digits.parse::<u64>().ok()? as f64 / 10u64.pow(digits.len() as u32) as f64)
    }

    /// What follows the first colon. Hours may pass 24, as a stopwatch's do.
    fn clock(&mut self, hours: u32, has_date: bool) -> Option<Stamp> {
        let minutes = self.up_to(59)?;
        let (seconds, mut form) = match self.fraction(b".,") {
            // After a date it is a fraction of the minute, as ISO 8601 has it.
            Some(fraction) if has_date => (fraction * 60.0, ClockForm::Settled),
            Some(fraction) => {
                let clock = Some(f64::from(hours) * 60.0 + minutes + fraction);
                return Some(Stamp { clock, form: ClockForm::Minutes, ..Stamp::default() });
            }
            None if self.eat(":") => {
                // NetLogo and some loggers put a colon before the milliseconds.
                let marks: &[u8] = if has_date { b".,:" } else { b".," };
                (self.up_to(60)? + self.fraction(marks).unwrap_or(0.0), ClockForm::Settled)
            }
            None => (0.0, ClockForm::TwoParts),
        };
        self.take(char::is_whitespace);
        let hours = match (self.eat_any(&["am", "a.m."]), self.eat_any(&["pm", "p.m."])) {
            (false, false) => hours,
            (_, afternoon) => {
                form = ClockForm::Settled;
                (hours <= 12).then_some(hours % 12 + 12 * u32::from(afternoon))?
            }
        };
        let clock = Some(f64::from(hours) * 3600.0 + minutes * 60.0 + seconds);
        Some(Stamp { day: None, clock, offset: self.offset()?, form })
    }

    fn compact_clock(&mut self) -> Option<Stamp> {
        let (time, _) = self.number().filter(|&(time, digits)| digits == 6 && time <= 240_000)?;
        let seconds = f64::from(time / 10_000 * 3600 + time / 100 % 100 * 60 + time % 100);
        let clock = Some(seconds + self.fraction(b".,").unwrap_or(0.0));
        Some(Stamp { clock, offset: self.offset()?, ..Stamp::default() })
    }

    /// Seconds ahead of UTC, where a zone is given. Fails at one that is malformed.
    fn offset(&mut self) -> Option<Option<f64>> {
        self.take(char::is_whitespace);
        let word = &self.rest[..self.rest.bytes().take_while(u8::is_ascii_alphabetic).count()];
        let named = if is_one_of(word, &["z", "utc", "gmt"]) { Some(0.0) } else { abbreviations::offset(word) };
        if named.is_some() {
            self.eat(word);
        }
        let sign = match (self.eat("+"), self.eat_any(&["-", "−"])) {
            (false, false) => return Some(named),
            (_, behind) => 1.0 - 2.0 * f64::from(behind),
        };
        let (hours, minutes) = match self.number()? {
            (both, 4) => (both / 100, f64::from(both % 100)),
            (hours, _) => (hours, if self.eat(":") { self.up_to(59)? } else { 0.0 }),
        };
        (hours <= 14).then(|| Some(sign * (f64::from(hours) * 3600.0 + minutes * 60.0) + 0.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn seconds(text: &str) -> Option<f64> {
        Stamp::parse(text)?.seconds(DateOrder::Dmy)
    }

    #[test]
    fn one_instant_has_many_spellings() {
        for text in [
            "2024-02-05T00:00:00Z",
            "2024-02-05",
            "2024/2/5 0:00",
            "2024-02-04 24:00:00",
            "2024-02-05T02:30:00.000+02:30",
            "2024-02-04 19:00 -0500",
            "20240205T000000Z",
            "05/02/2024",
            "5.2.24 00:00:00,0",
            "5 Feb 2024",
            "05-FEB-24",
            "February 5th, 2024 12:00 AM",
            "Mon Feb  5 00:00:00 UTC 2024",
            "Mon, 05 Feb 2024 01:00:00 GMT+1",
            "2024-02-05 01:00:00 CET",
            "2024-02-04T23:59.999999999999999",
            "5. Februar 2024",
            "2024年2月5日",
        ] {
            // From Python's datetime(2024, 2, 5, tzinfo=UTC).timestamp().
            assert_eq!(seconds(text), Some(1_707_091_200.0), "{text}");
        }
    }

    #[test]
    fn clock_times_count_from_midnight() {
        let found = ["1:30", "01:30:15.5", "1:30 pm", "36:00:00", "02:03.5"].map(seconds);
        assert_eq!(found, [5400.0, 5415.5, 48_600.0, 129_600.0, 123.5].map(Some));
    }

    #[test]
    fn a_stored_time_is_written_to_the_microsecond() {
        let dates = [-86_400.0, 1_707_091_200.000_25, 1_707_177_599.999_6, 253_402_214_400.0].map(date_text);
        assert_eq!(dates, ["1969-12-31", "2024-02-05 00:00:00.00025", "2024-02-05 23:59:59.9996", "9999-12-31"]);
        assert_eq!([600.0, -90_000.5].map(clock_text), ["00:10:00", "-25:00:00.5"]);
    }

    #[test]
    fn lookalikes_are_not_times() {
        for text in [
            "",
            "12",
            "1.5",
            "1.2.3",
            "10,11,12",
            "1-2",
            "2023-02-29",
            "13/13/2024",
            "1:60",
            "May",
            "-1:30",
            "08:00-09:00",
        ] {
            assert!(Stamp::parse(text).is_none(), "{text}");
        }
        assert!(Stamp::parse("2024-02-05 10:00 CST").is_none(), "a zone with several meanings must not pass for UTC");
    }
}
