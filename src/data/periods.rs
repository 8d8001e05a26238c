//! Cuts a time axis into numbered periods: of a fixed length, or the days, months or years of a zone.

use jiff::Span;
use jiff::civil::DateTime;

use super::date::{DAY, EPOCH, civil};
use super::rescale::nearby_decimal;
use super::zone::Zone;

#[derive(Clone, Debug)]
pub enum Periods {
    Fixed { length: f64, origin: f64 },
    Days(Zone),
    Months { zone: Zone, months: u8 },
}

impl Periods {
    /// The period that holds a time. One that falls on a boundary is in the period that it starts.
    pub fn number_of(&self, time: f64) -> i64 {
        let guess = match self {
            &Self::Fixed { length, origin } => ((time - origin) / length).floor(),
            Self::Days(zone) => (zone.local(time) / DAY).floor(),
            Self::Months { zone, months } => civil(zone.local(time)).map_or(0.0, |date| {
                ((f64::from(date.year() - 1970) * 12.0 + f64::from(date.month() - 1)) / f64::from(*months)).floor()
            }),
        };
        // Rounding, or a change of the clocks, may put the guess one off.
        let guess = guess.clamp(-1e18, 1e18) as i64;
        guess + i64::from(reaches(time, self.start(guess + 1))) - i64::from(!reaches(time, self.start(guess)))
    }

    pub fn start(&self, number: i64) -> f64 {
        let midnight =
            |zone: &Zone, local: f64| zone.instants(local).map_or_else(|| zone.instant(local), |[_, last]| last);
        match self {
            &Self::Fixed { length, origin } => {
                let start = number as f64 * length + origin;
                nearby_decimal(start, start.abs())
            }
            Self::Days(zone) => midnight(zone, number as f64 * DAY),
            Self::Months { zone, months } => {
                let months = Span::new().try_months(number.saturating_mul((*months).into()));
                let first = months.and_then(|months| EPOCH.checked_add(months));
                first.map_or(f64::NAN, |first| midnight(zone, seconds(first.into())))
            }
        }
    }
}

/// Whether `time` is at or past `boundary`, but for the rounding that a solver's steps add up to.
pub fn reaches(time: f64, boundary: f64) -> bool {
    let slack = if boundary.abs() < 1e8 { 1e-11 } else { 4.0 * f64::EPSILON };
    time >= boundary - slack * boundary.abs()
}

/// The time that lies as far beyond `to` as `to` lies from `from`. Between dates, a month or a day is one whatever
/// its length.
pub fn one_step_on(from: f64, to: f64, dates: Option<&Zone>) -> f64 {
    let by_calendar = |zone: &Zone| {
        let (from, to) = (civil(zone.local(from))?, civil(zone.local(to))?);
        let largest = if from.day() == to.day() { jiff::Unit::Month } else { jiff::Unit::Day };
        let step =
            from.date().until((largest, to.date())).ok().filter(|step| !step.is_zero() && from.time() == to.time())?;
        Some(zone.instant(seconds(to.checked_add(step).ok()?)))
    };
    dates.and_then(by_calendar).unwrap_or_else(|| nearby_decimal(to + (to - from), to.abs().max(from.abs())))
}

fn seconds(civil: DateTime) -> f64 {
    civil.duration_since(EPOCH.into()).as_secs_f64()
}
