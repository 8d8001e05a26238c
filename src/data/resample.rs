//! One value for each hour, day, month or other period: its mean, sum, greatest or least.

use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

use schemars::JsonSchema;
use serde::Deserialize;

use super::axis::TimeAxis;
use super::curve::{Between, Curve};
use super::periods::{Periods, one_step_on, reaches};
use super::side::Side;
use super::zone::Zone;
use crate::plan::values::Positive;
use crate::problem::{Code, Limit, Problem};
use crate::stats::decimal::exceeds_at_scale;
use crate::words::quoted;

const PERIOD_LIMIT: Limit = Limit { most: 10_000_000, of: "periods in a series", cure: "Choose a longer period." };
/// Beyond this, doubles cannot place a period's ends.
const NUMBER_LIMIT: Limit = Limit { most: 10_000_000_000_000, of: "periods from time 0", ..PERIOD_LIMIT };

/// Compares one value for each period, in place of the points.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Resample {
    /// A period of the calendar, in the system's zone; or a length in the system's unit of time, counted from time 0.
    pub period: Period,
    /// The mean is weighted by time. The others are of the values that are stamped in the period.
    #[serde(default)]
    pub by: Statistic,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(untagged)]
#[schemars(inline)]
pub enum Period {
    Length(Positive),
    Calendar(CalendarPeriod),
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(inline)]
pub enum CalendarPeriod {
    Hour,
    Day,
    Month,
    Year,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(inline)]
pub enum Statistic {
    #[default]
    Mean,
    Sum,
    Max,
    Min,
}

/// A [`Resample`] on one axis.
pub(super) struct Resampler {
    periods: Periods,
    period_name: String,
    by: Statistic,
    /// `None` unless the times are dates.
    zone: Option<Zone>,
    max_gap: f64,
    /// For each side, how many more periods than points its runs have had so far.
    added: [Cell<usize>; 2],
}

impl Resampler {
    /// Hours are those of the zone's offset at the time `first`.
    pub fn new(resample: &Resample, axis: &TimeAxis, first: f64, max_gap: f64) -> Result<Self, Problem> {
        if axis.kind.is_none() {
            return Err(Problem::error(Code::NoTimeColumn, "Periods need times. Give times on both sides."));
        }
        let zone = axis.is_dated().then(|| axis.zone().cloned().unwrap_or(Zone::fixed(0.0)));
        let (periods, period_name) = match resample.period {
            Period::Length(Positive(length)) => {
                (Periods::Fixed { length, origin: 0.0 }, format!("period of {}", axis.duration_words(length)))
            }
            Period::Calendar(period) => {
                let name = format!("{period:?}").to_lowercase();
                let assumed = if axis.seconds().is_none() { ", taking the times as seconds" } else { "" };
                (calendar(period, axis, zone.clone(), first)?, format!("{name}{assumed}"))
            }
        };
        Ok(Self { periods, period_name, by: resample.by, zone, max_gap, added: Default::default() })
    }

    pub fn step(&self) -> String {
        let statistic = match self.by {
            Statistic::Mean => "mean",
            Statistic::Sum => "sum",
            Statistic::Max => "greatest value",
            Statistic::Min => "least value",
        };
        format!("compared by the {statistic} of each {}", self.period_name)
    }

    /// The new curve's `missing` counts the periods that have values and are not whole.
    pub fn resample(&self, curve: &Curve, side: Side) -> Result<Rc<Curve>, Problem> {
        if !curve.time.is_empty() {
            let [first, last] = curve.span().map(|time| self.periods.number_of(time));
            PERIOD_LIMIT.check(last.abs_diff(first))?;
            NUMBER_LIMIT.check(first.unsigned_abs())?;
        }
        let key = format!("{:?}", (&self.periods, self.by, &self.zone, self.max_gap, side));
        let resampled = curve.derived(key, || {
            let stamped = self.stamped(curve);
            let values = match stamped.iter().all(|(_, points)| points.len() == 1) {
                true => stamped.iter().map(|(period, points)| (*period, curve.values[points.start])).collect(),
                false => self.of_whole_periods(curve, &stamped, side),
            };
            let is_left_out = |period: &i64| values.binary_search_by_key(period, |&(period, _)| period).is_err();
            let skips = values.windows(2).filter(|pair| pair[1].0 > pair[0].0 + 1);
            let gaps =
                Vec::from_iter(skips.map(|pair| [pair[0].0, pair[1].0].map(|period| self.periods.start(period))));
            Curve {
                time: Rc::new(values.iter().map(|&(period, _)| self.periods.start(period)).collect()),
                values: Rc::new(values.iter().map(|&(_, value)| value.clamp(f64::MIN, f64::MAX)).collect()),
                between: Between::Linear,
                missing: stamped.iter().filter(|(period, _)| is_left_out(period)).count(),
                holes: gaps.clone(),
                gaps,
                ..curve.clone()
            }
        });
        self.added[side].update(|added| added + resampled.time.len().saturating_sub(curve.time.len()));
        PERIOD_LIMIT.check(self.added[side].get())?;
        Ok(resampled)
    }

    /// Each period in which values are stamped, and their places.
    fn stamped(&self, curve: &Curve) -> Vec<(i64, Range<usize>)> {
        let is_past = |time: f64, boundary: f64| match curve.between {
            Between::HoldBack => !reaches(boundary, time),
            Between::Linear | Between::Hold => reaches(time, boundary),
        };
        let (mut stamped, mut first) = (Vec::new(), 0);
        while let Some(&time) = curve.time.get(first) {
            let period = self.periods.number_of(time);
            let period = period - i64::from(!is_past(time, self.periods.start(period)));
            let end = self.periods.start(period + 1);
            let next = first + 1 + curve.time[first + 1..].iter().take_while(|&&time| !is_past(time, end)).count();
            stamped.push((period, first..next));
            first = next;
        }
        stamped
    }

    fn of_whole_periods(&self, curve: &Curve, stamped: &[(i64, Range<usize>)], side: Side) -> Vec<(i64, f64)> {
        let between = match (curve.between, self.by) {
            (Between::Linear, Statistic::Sum | Statistic::Max | Statistic::Min) => Between::Hold,
            (between, _) => between,
        };
        let [first, last] = self.covered(curve, between);
        let unknown = self.unknown_stretches(curve, between, side);
        let whole = |period: i64| {
            let [start, end] = [period, period + 1].map(|period| self.periods.start(period));
            let next = unknown.get(unknown.partition_point(|&[_, to]| reaches(start, to)));
            let is_known = next.is_none_or(|&[from, _]| reaches(from, end));
            (reaches(start, first) && reaches(last, end) && is_known).then_some([start, end])
        };
        let of_stamped = |of: fn(&[f64]) -> f64| {
            let stamped = stamped.iter().filter(|(period, _)| whole(*period).is_some());
            stamped.map(|(period, points)| (*period, of(&curve.values[points.clone()]))).collect()
        };
        match self.by {
            Statistic::Mean => {
                let periods = self.periods.number_of(curve.span()[0]) - 1..=self.periods.number_of(curve.span()[1]) + 1;
                periods.filter_map(|period| Some((period, mean(curve, whole(period)?)))).collect()
            }
            Statistic::Sum => of_stamped(|values| values.iter().sum()),
            Statistic::Max => of_stamped(|values| values.iter().copied().fold(f64::MIN, f64::max)),
            Statistic::Min => of_stamped(|values| values.iter().copied().fold(f64::MAX, f64::min)),
        }
    }

    /// The time for which a curve has values. A held end value stands for one more step as long as its neighbor.
    fn covered(&self, curve: &Curve, between: Between) -> [f64; 2] {
        let [first, last] = curve.span();
        let beyond =
            |neighbor: Option<&f64>, end| neighbor.map_or(end, |&from| one_step_on(from, end, self.zone.as_ref()));
        match between {
            Between::Linear => [first, last],
            Between::Hold => [first, beyond(curve.time.iter().rfind(|&&time| time < last), last)],
            Between::HoldBack => [beyond(curve.time.iter().find(|&&time| time > first), first), last],
        }
    }

    /// The stretches within a curve of which nothing is known, apart and in order. A period that touches one is not whole.
    fn unknown_stretches(&self, curve: &Curve, between: Between, side: Side) -> Vec<[f64; 2]> {
        // One lost value spoils a sum, and hardly a mean.
        let mut stretches = if self.by == Statistic::Sum { curve.holes.clone() } else { curve.gaps.clone() };
        let steps = curve.time.windows(2).map(|pair| [pair[0], pair[1]]);
        stretches
            .extend(steps.filter(|&[from, to]| exceeds_at_scale(to - from, self.max_gap, to.abs().max(from.abs()))));
        if let Some(step) = (!stretches.is_empty()).then(|| curve.median_step()).flatten() {
            // The value beside a stretch holds for its usual step, give or take the lengths of months.
            let held = |[from, to]: [f64; 2]| (1.125 * step).min((to - from) * 0.75);
            stretches.iter_mut().for_each(|stretch| match between {
                Between::Linear => {}
                Between::Hold => stretch[0] += held(*stretch),
                Between::HoldBack => stretch[1] -= held(*stretch),
            });
        }
        if side == Side::System && between == Between::Linear {
            // A line across a period without any reading is no measurement of it.
            let steps = curve.time.windows(2).filter(|pair| pair[1] - pair[0] > self.shortest_period());
            stretches.extend(steps.filter_map(|pair| {
                let inner = [self.periods.number_of(pair[0]) + 1, self.periods.number_of(pair[1])];
                (inner[0] < inner[1]).then(|| inner.map(|period| self.periods.start(period)))
            }));
        }
        // One step may give a stretch and another within it, which must not hide the wider one.
        stretches.sort_by(|a, b| a[0].total_cmp(&b[0]));
        stretches.dedup_by(|next, kept| {
            let overlaps = next[0] < kept[1];
            if overlaps {
                kept[1] = kept[1].max(next[1]);
            }
            overlaps
        });
        stretches
    }

    fn shortest_period(&self) -> f64 {
        if let Periods::Fixed { length, .. } = self.periods { length } else { 23.0 * 3600.0 }
    }
}

fn calendar(period: CalendarPeriod, axis: &TimeAxis, zone: Option<Zone>, first: f64) -> Result<Periods, Problem> {
    let elapsed = |seconds: f64| match (axis.seconds(), &axis.unit) {
        (None, Some(unit)) => {
            let message = format!("The times are in {}, which makes no hours or days. Give a number.", quoted(unit));
            Err(Problem::error(Code::WrongUnit, message))
        }
        (unit, _) => Ok(Periods::Fixed { length: seconds / unit.unwrap_or(1.0), origin: 0.0 }),
    };
    match (period, zone) {
        (CalendarPeriod::Hour, Some(zone)) => {
            Ok(Periods::Fixed { length: 3600.0, origin: -zone.offset_at(first).rem_euclid(3600.0) })
        }
        (CalendarPeriod::Day, Some(zone)) => Ok(Periods::Days(zone)),
        (CalendarPeriod::Month, Some(zone)) => Ok(Periods::Months { zone, months: 1 }),
        (CalendarPeriod::Year, Some(zone)) => Ok(Periods::Months { zone, months: 12 }),
        (CalendarPeriod::Hour, None) => elapsed(3600.0),
        (CalendarPeriod::Day, None) => elapsed(86_400.0),
        (CalendarPeriod::Month | CalendarPeriod::Year, None) => {
            let message = "Months and years need dates. Give each series a \"start\", or give the period as a number.";
            Err(Problem::error(Code::MixedTimes, message))
        }
    }
}

/// The mean over time from `start` to `end`. Beyond the curve's ends, their values hold.
fn mean(curve: &Curve, [start, end]: [f64; 2]) -> f64 {
    let (time, values) = (&curve.time, &curve.values);
    let mut next = time.partition_point(|&time| time <= start);
    // Summing departures from one of the values keeps the mean of a constant exact.
    let level = values[next.min(values.len() - 1)];
    let (mut from, mut total) = (start, 0.0);
    while from < end {
        let to = time.get(next).map_or(end, |&time| time.min(end));
        let (before, after) = (next.saturating_sub(1), next.min(values.len() - 1));
        let value = match curve.between {
            Between::Linear if time[before] < time[after] => {
                let share = (from.midpoint(to) - time[before]) / (time[after] - time[before]);
                values[before] + (values[after] - values[before]) * share
            }
            Between::Linear | Between::Hold => values[before],
            Between::HoldBack => values[after],
        };
        total += (value - level) * (to - from);
        (from, next) = (to, next + 1);
    }
    level + total / (end - start)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::TimeKind;

    #[test]
    fn the_periods_of_all_runs_count_together() {
        let resample = Resample { period: Period::Length(Positive(1.0)), by: Statistic::Mean };
        let resampler = Resampler::new(&resample, &TimeAxis::of_kind(TimeKind::Number), 0.0, f64::INFINITY).unwrap();
        let run = Curve { time: Rc::new(vec![0.0, 0.5, 10_003.0]), values: Rc::new(vec![1.0; 3]), ..Curve::default() };
        let mut results = std::iter::repeat_with(|| resampler.resample(&run, Side::Model));
        assert_eq!(results.position(|result| result.is_err()), Some(1_000));
    }
}
