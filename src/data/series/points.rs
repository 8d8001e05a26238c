//! From a series' columns to points that are finite and in order of time.

use std::rc::Rc;

use super::repeats::{Cause, Repeats};
use crate::data::axis::TimeAxis;
use crate::data::curve::Curve;
use crate::data::dropped_values::{DroppedValues, ValueLocation};
use crate::data::filter::each_row;
use crate::data::side::Side;
use crate::data::table::Numbers;
use crate::problem::{Code, Problem};

/// Empty cells that span more median steps than this are not bridged.
const GAP_STEPS: f64 = 10.0;
/// Up to this, empty cells are only the rows of a variable that is logged more often.
const HOLE_STEPS: f64 = 1.5;

pub struct Timed<'a> {
    pub times: &'a Numbers,
    pub axis: &'a TimeAxis,
    pub location: ValueLocation<'a>,
    /// The seconds after which the times start again, as clock times do.
    pub period: Option<f64>,
}

/// A series as it is written.
pub struct Points<'a> {
    pub values: &'a Numbers,
    pub location: ValueLocation<'a>,
    pub timed: Option<Timed<'a>>,
}

/// The rows of one run that have a finite time and value, in the order of the file.
#[derive(Default)]
struct Picked {
    curve: Curve,
    /// The row of each point; `None` if all rows are points.
    rows: Option<Vec<u32>>,
    /// For each row that has a time and no value: how many points came before it, and its time.
    empty: Vec<(usize, f64)>,
}

impl<'a> Points<'a> {
    /// A curve for each set of rows, where `None` is all, and at most one warning of each kind.
    pub fn load(&self, runs: &[Option<Vec<u32>>], side: Side) -> (Vec<Curve>, Vec<Problem>) {
        let mut dropped = DroppedValues::new(side);
        let mut of_order: Vec<Problem> = Vec::new();
        let load_run = |rows: &Option<Vec<u32>>| {
            let mut picked = self.pick(rows.as_deref(), &mut dropped);
            if let Some(timed) = &self.timed {
                let warning = self.put_in_order(&mut picked, timed);
                of_order.extend(warning.filter(|new| of_order.iter().all(|known| known.code != new.code)));
            }
            find_holes(picked)
        };
        let curves = Vec::from_iter(runs.iter().map(load_run));
        let rows = curves.iter().map(|curve| curve.values.len() + curve.missing).sum();
        (curves, dropped.warnings(rows).into_iter().chain(of_order).collect())
    }

    /// Shares the columns where they are whole, as most are.
    fn pick(&self, kept: Option<&[u32]>, dropped: &mut DroppedValues<'a>) -> Picked {
        let (timed, all) = (self.timed.as_ref(), self.values.as_shared());
        let axis = timed.map_or_else(TimeAxis::default, |timed| timed.axis.clone());
        let mut curve =
            Curve { time_kind: axis.kind, time_unit: axis.unit, calendar: axis.calendar, ..Curve::default() };
        if let ValueLocation::Column(table, column) = self.location {
            curve.unit.clone_from(&table.columns()[column].unit);
        }
        if kept.is_none() && self.values.is_finite() && timed.is_none_or(|timed| timed.times.is_finite()) {
            let positions = || Rc::new((1..=all.len()).map(|position| position as f64).collect());
            curve.time = timed.map_or_else(positions, |timed| Rc::clone(timed.times.as_shared()));
            return Picked { curve: Curve { values: Rc::clone(all), ..curve }, ..Picked::default() };
        }

        let size = kept.map_or(all.len(), <[u32]>::len);
        let (mut times, mut values, mut rows) =
            (Vec::with_capacity(size), Vec::with_capacity(size), Vec::with_capacity(size));
        let mut empty = Vec::new();
        for (position, row) in each_row(kept, all.len()).enumerate() {
            let time = timed.map_or(Some(position as f64 + 1.0), |timed| timed.times.get(row));
            let value = self.values.get(row);
            let finite = |cell: Option<f64>| cell.filter(|cell| cell.is_finite());
            if let (Some(time), Some(value)) = (finite(time), finite(value)) {
                times.push(time);
                values.push(value);
                rows.push(row as u32);
                continue;
            }
            empty.extend(finite(time).map(|time| (times.len(), time)));
            match timed {
                Some(timed) if !dropped.diverges(value) && (finite(value).is_some() || dropped.diverges(time)) => {
                    dropped.add(time, timed.location, row);
                    dropped.untimed += usize::from(time.is_none());
                }
                _ => dropped.add(value, self.location, row),
            }
            if dropped.diverges(value) || dropped.diverges(time) {
                let when = finite(time).or(times.last().copied()).unwrap_or(0.0);
                curve.diverged_at = Some(curve.diverged_at.map_or(when, |earlier| earlier.min(when)));
            }
        }
        let curve = Curve { missing: size - values.len(), time: Rc::new(times), values: Rc::new(values), ..curve };
        Picked { curve, rows: Some(rows), empty }
    }

    fn put_in_order(&self, Picked { curve, rows, empty }: &mut Picked, timed: &Timed) -> Option<Problem> {
        if timed.times.is_rising() || curve.time.is_sorted_by(|a, b| a < b) {
            return None;
        }
        let warn = |code, message: &str| match timed.location {
            ValueLocation::Column(table, _) => Some(Problem::warning(code, message).in_file(table.file_name())),
            ValueLocation::List(_) => None,
        };
        let mut warning = None;
        let mut order = time_order(&curve.time);
        let repeats = |curve: &Curve, order: &[u32]| {
            Repeats { curve, order, rows: rows.as_deref(), values: self.location, time: timed.location }.cause()
        };
        let mut cause = repeats(curve, &order);
        // A clock that starts again is in its next day, unless a column says that it is in its next run.
        let may_wrap = !curve.time.is_sorted() && !matches!(cause, Some(Cause { is_named: true, .. }));
        if let Some(unwrapped) = timed.period.filter(|_| may_wrap).and_then(|period| unwrapped(&curve.time, period)) {
            empty.retain(|&(before, _)| (1..unwrapped.len()).contains(&before));
            empty.iter_mut().for_each(|(before, time)| *time = unwrapped[*before - 1].midpoint(unwrapped[*before]));
            curve.time = Rc::new(unwrapped);
            order = time_order(&curve.time);
            cause = repeats(curve, &order);
            let message = "The times start again, so they were taken to run on past midnight or the new year. Write full dates to be sure.";
            warning = warn(Code::TimesWrap, message);
        }
        if !curve.time.is_sorted() {
            if !curve.time.is_sorted_by(|a, b| a >= b) {
                let message = "The times go back and forth, so the rows were sorted. If the file holds several runs, keep one with \"where\".";
                warning = warn(Code::TimesUnsorted, message);
            }
            let sorted = |column: &[f64]| Rc::new(order.iter().map(|&point| column[point as usize]).collect());
            (curve.time, curve.values) = (sorted(&curve.time), sorted(&curve.values));
        }
        cause.map(|cause| cause.doubt).or(warning)
    }
}

/// The places of the points by time, with ties in order.
fn time_order(times: &[f64]) -> Vec<u32> {
    let mut order = Vec::from_iter(0..times.len() as u32);
    // Adding zero makes -0 and 0 a tie.
    order.sort_by(|&a, &b| (times[a as usize] + 0.0).total_cmp(&(times[b as usize] + 0.0)));
    order
}

fn find_holes(Picked { curve, empty, .. }: Picked) -> Curve {
    let Some(step) = (!empty.is_empty()).then(|| curve.median_step()).flatten() else { return curve };
    let mut next = Vec::from_iter(empty.iter().filter_map(|&(_, when)| {
        let next = curve.time.partition_point(|&time| time < when);
        (next > 0 && curve.time.get(next).is_some_and(|&time| time > when)).then_some(next)
    }));
    next.sort_unstable();
    next.dedup();
    let longer_than = |steps: f64| {
        let stretches = next.iter().map(|&next| [curve.time[next - 1], curve.time[next]]);
        // Times in decimals differ by steps that are equal only to some digits.
        stretches.filter(|[from, to]| to - from > steps * step * (1.0 + 1e-9)).collect()
    };
    Curve { holes: longer_than(HOLE_STEPS), gaps: longer_than(GAP_STEPS), ..curve }
}

/// The times with a period added at each fall, if every fall is one of over half a period.
fn unwrapped(times: &[f64], period: f64) -> Option<Vec<f64>> {
    let (mut last, mut added) = (f64::NEG_INFINITY, 0.0);
    let carry_on = |&time: &f64| {
        let fall = std::mem::replace(&mut last, time) - time;
        if fall > 0.0 {
            (period / 2.0 < fall && fall <= period).then_some(())?;
            added += period;
        }
        Some(time + added)
    };
    times.iter().map(carry_on).collect()
}
