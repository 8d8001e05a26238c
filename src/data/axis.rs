//! What a time means: a number in some unit, a clock time or a date. The one place where times are read from a
//! plan, and written in words.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::date::{Stamp, civil, clock_text};
use super::options::DateOrder;
use super::rescale::Rescale;
use super::table::TimeKind;
use super::units::{Relation, Unit};
use super::zone::Zone;
use crate::problem::{Code, Problem};
use crate::words::{amount, number, quoted};

/// What the times of a comparison mean. Clock times are in seconds, and dates in seconds since 1970 in UTC.
#[derive(Clone, Debug, Default, PartialEq, Serialize, JsonSchema)]
pub struct TimeAxis {
    /// Null where values pair by position.
    pub kind: Option<TimeKind>,
    /// The unit of times that are numbers.
    pub unit: Option<String>,
    /// From each of these times on, how many seconds local dates are ahead of UTC. Empty without a zone.
    offsets: Vec<[f64; 2]>,
    #[serde(skip)]
    pub(super) calendar: Calendar,
}

/// What is known of dates, beyond their instants.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Calendar {
    pub zone: Option<Zone>,
    /// Whether only a heading or a column names the zone. Such dates look like any that have none.
    pub zone_is_label: bool,
    pub lacks_year: bool,
}

impl Calendar {
    pub fn of(zone: Option<Zone>) -> Self {
        Self { zone, ..Self::default() }
    }
}

/// A number, a clock time such as "08:30", or a date such as "2025-03-01 08:30".
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(untagged)]
#[schemars(inline)]
pub enum WrittenTime {
    Number(f64),
    Text(String),
}

impl TimeAxis {
    pub fn new(kind: Option<TimeKind>, unit: Option<String>, calendar: Calendar) -> Self {
        Self { kind, unit, offsets: Vec::new(), calendar }
    }

    pub fn of_kind(kind: TimeKind) -> Self {
        Self { kind: Some(kind), ..Self::default() }
    }

    /// With the zone's offsets over a span, by which the page writes local dates.
    pub fn spanning(self, span: [f64; 2]) -> Self {
        let zone = self.zone().filter(|_| span[0] <= span[1]);
        Self { offsets: zone.map_or(Vec::new(), |zone| zone.offsets(span)), ..self }
    }

    pub fn zone(&self) -> Option<&Zone> {
        self.calendar.zone.as_ref()
    }

    pub fn is_dated(&self) -> bool {
        self.kind == Some(TimeKind::Date)
    }

    pub fn lacks_year(&self) -> bool {
        self.calendar.lacks_year
    }

    /// How many seconds one unit of the axis is, if that is known.
    pub fn seconds(&self) -> Option<f64> {
        match self.kind? {
            TimeKind::Number => Unit::parse(self.unit.as_deref()?)?.seconds(),
            TimeKind::Clock | TimeKind::Date => Some(1.0),
        }
    }

    /// The unit in which the times are held.
    pub(super) fn held_in(&self) -> Option<&str> {
        if self.kind? == TimeKind::Number { self.unit.as_deref() } else { Some("s") }
    }

    /// What brings these times to another axis. They stay as they are unless both units are known.
    pub fn conversion_to(&self, other: &Self) -> Rescale {
        match self.held_in().zip(other.held_in()).map(|(from, to)| Relation::of(from, to)) {
            Some(Relation::Converts(rescale)) => rescale,
            _ => Rescale::IDENTITY,
        }
    }

    /// The zone that these dates are taken to be in beside `other`: its own, if they have none and both are written
    /// by the wall clock.
    pub fn assumed_zone<'a>(&self, other: &'a Self) -> Option<&'a Zone> {
        other.zone().filter(|_| other.calendar.zone_is_label && self.is_dated() && self.zone().is_none())
    }

    /// A time as a plan gives it. A date without a zone is in the axis' own.
    pub fn read(&self, written: &WrittenTime) -> Result<f64, Problem> {
        let (time, own) = written.read(self.zone())?;
        let wanted = match (own.kind, self.kind) {
            (Some(TimeKind::Number), _) | (Some(TimeKind::Date), Some(TimeKind::Date)) => return Ok(time),
            (_, Some(TimeKind::Date)) => "The times here are dates: give the day too.",
            (Some(TimeKind::Clock), _) if self.seconds().is_some() => return Ok(own.conversion_to(self).apply(time)),
            (_, Some(TimeKind::Clock)) => "The times here are clock times: give one, or give the series a \"start\".",
            _ => "The times here are numbers: give one, or give the series a \"start\".",
        };
        Err(Problem::error(Code::MixedTimes, format!("{} is another kind of time. {wanted}", own.words(time))))
    }

    /// `2.5 h`, `08:30:00`, `2025-03-01` or `2025-03-01 08:30:00 +01:00`.
    pub fn words(&self, time: f64) -> String {
        let words = self.full_words(time);
        words
            .split_once(" 00:00:00")
            .filter(|(_, rest)| !rest.starts_with('.'))
            .map_or(&*words, |(day, _)| day)
            .to_owned()
    }

    /// As [`Self::words`], but a date at midnight keeps its clock time and its offset.
    pub fn full_words(&self, time: f64) -> String {
        let offset = self.zone().map_or(0.0, |zone| zone.offset_at(time));
        match (self.kind, civil(time + offset)) {
            (Some(TimeKind::Date), Some(local)) => {
                let form = if self.lacks_year() { "%b %-d %T%.f" } else { "%F %T%.f" };
                format!("{}{}", local.strftime(form), offset_words(offset))
            }
            (Some(TimeKind::Clock), Some(_)) if time >= 0.0 => clock_text(time),
            _ => digits(time) + &self.unit.as_ref().map_or(String::new(), |unit| format!(" {unit}")),
        }
    }

    /// `from 0 s to 600 s`.
    pub fn span_words(&self, [start, end]: [f64; 2]) -> String {
        if start == end {
            return format!("only at {}", self.words(start));
        }
        format!("from {} to {}", self.words(start), self.words(end))
    }

    /// A length of time: `2.5` in the axis' unit, or `90 s` or `3 h` between clock times and dates.
    pub fn duration_words(&self, length: f64) -> String {
        if !matches!(self.kind, Some(TimeKind::Clock | TimeKind::Date)) {
            return amount(length, self.unit.as_deref());
        }
        let fits =
            |&(_, seconds): &(&str, f64)| length != 0.0 && (length % seconds == 0.0 || length.abs() > 3.0 * seconds);
        let (unit, seconds) =
            [("d", 86_400.0), ("h", 3600.0), ("min", 60.0)].into_iter().find(fits).unwrap_or(("s", 1.0));
        amount(length / seconds, Some(unit))
    }
}

impl WrittenTime {
    /// The time, and the axis that its form implies. A date without a zone of its own is in `zone`.
    pub fn read(&self, zone: Option<&Zone>) -> Result<(f64, TimeAxis), Problem> {
        match self {
            &Self::Number(time) => Ok((time, TimeAxis::of_kind(TimeKind::Number))),
            Self::Text(text) => read_time(text, zone),
        }
    }
}

/// As [`WrittenTime::read`].
pub fn read_time(text: &str, zone: Option<&Zone>) -> Result<(f64, TimeAxis), Problem> {
    let text = text.trim();
    if let Some(time) = text.parse().ok().filter(|time: &f64| time.is_finite()) {
        return Ok((time, TimeAxis::of_kind(TimeKind::Number)));
    }
    let Some((stamp, time)) = Stamp::parse(text).and_then(|stamp| Some((stamp, only_reading(stamp)?))) else {
        let message = match text.get(..10).map(|day| (day, day.parse::<jiff::civil::Date>())) {
            Some((day, Err(_))) if day.split('-').map(str::len).eq([4, 2, 2]) => {
                format!("The calendar has no day {}. Give the year, the month and then the day.", quoted(day))
            }
            _ => format!(
                "{} does not name one time. Give a number, a clock time such as \"08:30\", or a date such as \
                 \"2025-03-01 08:30\".",
                quoted(text)
            ),
        };
        return Err(Problem::error(Code::NotATime, message));
    };
    if stamp.day.is_none() {
        return Ok((time, TimeAxis::of_kind(TimeKind::Clock)));
    }
    let (time, zone) = match (stamp.offset, zone) {
        (Some(offset), _) => (time, Some(Zone::fixed(offset))),
        (None, Some(zone)) => (zone.instant(time), Some(zone.clone())),
        (None, None) => (time, None),
    };
    Ok((time, TimeAxis::new(Some(TimeKind::Date), None, Calendar::of(zone))))
}

/// `None` for a date without a year, or one that could have its day or its month first.
fn only_reading(stamp: Stamp) -> Option<f64> {
    let [day_first, month_first] = [DateOrder::Dmy, DateOrder::Mdy].map(|order| stamp.seconds(order));
    match stamp.day {
        Some(day) if day.year.is_none() => None,
        Some(day) if !day.dotted && day_first != month_first => day_first.xor(month_first),
        _ => day_first,
    }
}

/// Every digit of a number that someone wrote, and four of one that came out of a division.
pub(super) fn digits(value: f64) -> String {
    const WRITTEN: usize = 15;
    let text =
        if value == 0.0 || (1e-6..1e21).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") };
    let is_computed = text.bytes().filter(u8::is_ascii_digit).count() > WRITTEN && value.abs() < 1e6;
    if is_computed { number(value) } else { text }
}

fn offset_words(offset: f64) -> String {
    let (sign, minutes) = (if offset < 0.0 { '-' } else { '+' }, (offset.abs() / 60.0) as u32);
    if minutes == 0 { String::new() } else { format!(" {sign}{:02}:{:02}", minutes / 60, minutes % 60) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn berlin() -> TimeAxis {
        TimeAxis::new(Some(TimeKind::Date), None, Calendar::of(Zone::parse("Europe/Berlin").ok()))
    }

    #[test]
    fn words_follow_the_kind() {
        let words = |time, kind| TimeAxis::of_kind(kind).words(time);
        assert_eq!(words(10.125, TimeKind::Number), "10.125");
        assert_eq!(words(1.0 / 60.0, TimeKind::Number), "0.01667");
        assert_eq!(words(91_800.5, TimeKind::Clock), "25:30:00.5");
        assert_eq!(words(1_740_787_200.0, TimeKind::Date), "2025-03-01");
        assert_eq!(words(1_740_817_800.0, TimeKind::Date), "2025-03-01 08:30:00");
        assert_eq!(words(1e300, TimeKind::Date), "1e300");
        assert_eq!(berlin().words(1_740_817_800.0), "2025-03-01 09:30:00 +01:00");
        assert_eq!([90.0, 7200.0, -900.0].map(|length| berlin().duration_words(length)), ["90 s", "2 h", "-15 min"]);
    }

    #[test]
    fn a_written_time_is_read_on_the_axis() {
        let read = |axis: &TimeAxis, text: &str| axis.read(&WrittenTime::Text(text.to_owned()));
        let hours = TimeAxis::new(Some(TimeKind::Number), Some("h".to_owned()), Calendar::default());
        assert_eq!(read(&berlin(), "2025-03-01 09:30"), Ok(1_740_817_800.0));
        assert_eq!(read(&hours, "08:30"), Ok(8.5));
        assert!(read(&hours, "2025-03-01").is_err() && read(&berlin(), "08:30").is_err());
        assert!(read(&berlin(), "2025-02-31").unwrap_err().message.contains("no day"));
        assert!(read(&berlin(), "02/03/2025").is_err());
    }
}
