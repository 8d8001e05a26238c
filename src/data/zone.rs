//! Time zones. An instant is in seconds since 1970 in UTC; a local time is what a wall clock shows, counted likewise.

use std::rc::Rc;

use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::date::DAY;
use crate::problem::{Code, Problem};
use crate::words::{list, nearest, quoted};

#[derive(Clone, Debug, PartialEq)]
pub enum Zone {
    Named(TimeZone),
    /// The offsets that a column's dates carry: from each instant on, the seconds ahead of UTC.
    /// The first also holds before its instant.
    Offsets(Rc<[[f64; 2]]>),
}

impl Zone {
    /// An IANA name such as `Europe/Berlin`, or an offset such as `+01:00` or `UTC-5`.
    pub fn parse(text: &str) -> Result<Self, Problem> {
        let text = text.trim();
        let named = || TimeZone::get(text).ok().filter(|zone| !zone.is_unknown()).map(Self::Named);
        parse_offset(text).map(Self::fixed).or_else(named).ok_or_else(|| unknown_zone(text))
    }

    pub fn fixed(offset: f64) -> Self {
        Self::Offsets(Rc::new([[0.0, offset]]))
    }

    /// The zone that dates show, from each one's instant and offset, in any order. `None` if there are none.
    pub fn of_offsets(dates: impl IntoIterator<Item = [f64; 2]>) -> Option<Self> {
        let mut dates = Vec::from_iter(dates);
        dates.sort_by(|a, b| a[0].total_cmp(&b[0]));
        dates.dedup_by_key(|[_, offset]| *offset);
        (!dates.is_empty()).then(|| Self::Offsets(dates.into()))
    }

    /// The seconds by which local time is ahead of UTC.
    pub fn offset_at(&self, instant: f64) -> f64 {
        match self {
            Self::Named(zone) => timestamp(instant).map_or(0.0, |instant| zone.to_offset(instant).seconds().into()),
            Self::Offsets(changes) => changes[changes.partition_point(|&[from, _]| from <= instant).max(1) - 1][1],
        }
    }

    pub fn local(&self, instant: f64) -> f64 {
        instant + self.offset_at(instant)
    }

    /// The first and the last instant at which clocks show this time. They differ in the hour that is
    /// repeated in autumn, and there are none in the hour that is skipped in spring.
    pub fn instants(&self, local: f64) -> Option<[f64; 2]> {
        let candidates = [-DAY, DAY].map(|away| local - self.offset_at(local + away));
        let is_right = |&instant: &f64| (self.local(instant) - local).abs() < 1.0;
        let mut found = candidates.into_iter().filter(is_right);
        let first = found.next()?;
        Some([first, found.next().unwrap_or(first)])
    }

    /// The first instant at which clocks show this time. A skipped time is read as if they had not changed yet.
    pub fn instant(&self, local: f64) -> f64 {
        self.instants(local).map_or_else(|| local - self.offset_at(local - DAY), |[first, _]| first)
    }

    /// The offset at the start of a span, and each change within it, as in [`Self::Offsets`].
    pub fn offsets(&self, [start, end]: [f64; 2]) -> Vec<[f64; 2]> {
        let changes: Vec<f64> = match (self, timestamp(start)) {
            (Self::Named(zone), Some(start)) => {
                let instants = zone.following(start).map(|change| change.timestamp().as_second() as f64);
                instants.take_while(|&instant| instant <= end).collect()
            }
            (Self::Named(_), None) => Vec::new(),
            (Self::Offsets(changes), _) => {
                changes[1..].iter().map(|&[from, _]| from).filter(|&from| start < from && from <= end).collect()
            }
        };
        std::iter::once(start).chain(changes).map(|instant| [instant, self.offset_at(instant)]).collect()
    }
}

fn timestamp(instant: f64) -> Option<Timestamp> {
    Timestamp::from_second(instant.floor() as i64).ok()
}

fn parse_offset(text: &str) -> Option<f64> {
    let text = text.to_ascii_uppercase().replace('−', "-").replace(' ', "");
    if ["Z", "UTC", "GMT"].contains(&text.as_str()) {
        return Some(0.0);
    }
    let signed = text.strip_prefix("UTC").or(text.strip_prefix("GMT")).unwrap_or(&text);
    let size = signed.strip_prefix(['+', '-'])?;
    size.bytes().all(|byte| byte.is_ascii_digit() || byte == b':').then_some(())?;
    let (hours, minutes) = size.split_once(':').unwrap_or(if size.len() == 4 { size.split_at(2) } else { (size, "0") });
    let (hours, minutes): (u8, u8) = (hours.parse().ok()?, minutes.parse().ok()?);
    let seconds = f64::from(hours) * 3600.0 + f64::from(minutes) * 60.0;
    (hours <= 14 && minutes < 60).then_some(if signed.starts_with('-') { 0.0 - seconds } else { seconds })
}

fn unknown_zone(text: &str) -> Problem {
    let known: Vec<String> = jiff::tz::db().available().map(|name| name.to_string()).collect();
    let city = format!("/{}", text.to_lowercase().replace(' ', "_"));
    let near = match known.iter().find(|name| name.to_lowercase().ends_with(&city)) {
        Some(name) => vec![name.as_str()],
        None => nearest(text, known.iter().map(String::as_str)),
    };
    let cure = match near.is_empty() {
        true => "Give a name such as \"Europe/Berlin\", or an offset such as \"+01:00\".".to_owned(),
        false => format!("Did you mean {}?", list(near.into_iter().map(quoted), "or")),
    };
    Problem::error(Code::UnknownZone, format!("There is no time zone {}. {cure}", quoted(text)))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// 2023-10-29 and 2023-03-26 at 02:30, as Python's `calendar.timegm` counts them.
    const AUTUMN: f64 = 1_698_546_600.0;
    const SPRING: f64 = 1_679_797_800.0;

    #[test]
    fn an_hour_is_repeated_in_autumn_and_skipped_in_spring() {
        let berlin = Zone::parse("Europe/Berlin").unwrap();
        assert_eq!(berlin.instants(AUTUMN), Some([AUTUMN - 7200.0, AUTUMN - 3600.0]));
        assert_eq!(berlin.instants(AUTUMN + 3600.0), Some([AUTUMN; 2]));
        assert_eq!(berlin.instants(SPRING), None);
        assert_eq!(berlin.offsets([SPRING, AUTUMN]), [[SPRING, 7200.0], [AUTUMN - 5400.0, 3600.0]]);
    }

    #[test]
    fn offsets_have_many_spellings() {
        for text in ["-05:30", "-0530", "UTC-5:30", "gmt −05:30"] {
            assert_eq!(Zone::parse(text).unwrap().offset_at(0.0), -19_800.0, "{text}");
        }
        for text in ["+25:00", "5", "", "+é1é", "Mars/Olympus"] {
            assert!(Zone::parse(text).is_err(), "{text}");
        }
        assert!(Zone::parse("Berlin").unwrap_err().message.contains("Europe/Berlin"));
    }
}
