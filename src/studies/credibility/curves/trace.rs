//! A curve as a function of time.

use std::ops::Range;

use crate::batches::BATCH;
use crate::data::{Between, Curve};
use crate::stats::decimal::exceeds_at_scale;

/// Points sorted by time, and what lies between them. A repeated time is a jump.
#[derive(Clone, Copy)]
pub struct Trace<'a> {
    pub time: &'a [f64],
    pub values: &'a [f64],
    pub between: Between,
    /// Sorted spans in which the curve has no value but at its points.
    gaps: &'a [[f64; 2]],
    /// Nor has it any within a longer step than this.
    max_gap: f64,
}

impl<'a> From<&'a Curve> for Trace<'a> {
    fn from(curve: &'a Curve) -> Self {
        Self { between: curve.between, gaps: &curve.gaps, ..Self::line(&curve.time, &curve.values) }
    }
}

impl<'a> Trace<'a> {
    /// Points joined by straight lines.
    pub fn line(time: &'a [f64], values: &'a [f64]) -> Self {
        Self { time, values, between: Between::Linear, gaps: &[], max_gap: f64::INFINITY }
    }

    pub fn with_max_gap(self, max_gap: f64) -> Self {
        Self { max_gap, ..self }
    }

    pub fn with_gaps(self, gaps: &'a [[f64; 2]]) -> Self {
        Self { gaps, ..self }
    }

    pub fn without_gaps(self) -> Self {
        Self { gaps: &[], max_gap: f64::INFINITY, ..self }
    }

    /// The first and last time. For no points, a span that holds nothing.
    pub fn span(self) -> [f64; 2] {
        match self.time {
            [] => [f64::INFINITY, f64::NEG_INFINITY],
            time => [time[0], time[time.len() - 1]],
        }
    }

    /// The points from `start` to `end`, both included.
    pub fn within(self, [start, end]: [f64; 2]) -> Range<usize> {
        let first = self.time.partition_point(|&time| time < start);
        first..self.time.partition_point(|&time| time <= end).max(first)
    }

    pub fn part(self, range: Range<usize>) -> Self {
        Self { time: &self.time[range.clone()], values: &self.values[range], ..self }
    }

    /// The value at a time between the point `next` and the one before it.
    #[inline(always)]
    pub fn interpolate(&self, next: usize, time: f64) -> f64 {
        let (t0, t1, v0, v1) = (self.time[next - 1], self.time[next], self.values[next - 1], self.values[next]);
        // A held value must not change sides of its stamp by the rounding of a converted time.
        let is_apart = |earlier: f64, later: f64| exceeds_at_scale(later - earlier, 0.0, time);
        match self.between {
            Between::Linear => v0 + (v1 - v0) * ((time - t0) / (t1 - t0)),
            Between::Hold if is_apart(time, t1) => v0,
            Between::Hold => v1,
            Between::HoldBack if is_apart(t0, time) => v1,
            Between::HoldBack => v0,
        }
    }

    /// Whether the step up to the point `next` may not be bridged.
    #[inline(always)]
    pub fn has_gap_before(&self, next: usize) -> bool {
        let (start, end) = (self.time[next - 1], self.time[next]);
        let is_in_a_gap = || {
            let gap = self.gaps.get(self.gaps.partition_point(|gap| gap[1] < end));
            start < end && gap.is_some_and(|gap| gap[0] <= start)
        };
        (end - start > self.max_gap && exceeds_at_scale(end - start, self.max_gap, start.abs().max(end.abs())))
            || (!self.gaps.is_empty() && is_in_a_gap())
    }

    /// The values at sorted times; NaN in a gap, and outside the span.
    ///
    /// At a jump, the first value holds from the left and the last to the right. Where both have the
    /// time, repeats pair in order and the last pairs with the last. One pass over both.
    pub fn at(self, times: &[f64]) -> Vec<f64> {
        let mut next = times.first().map_or(0, |first| self.time.partition_point(|time| time < first));
        let mut values = vec![0.0; times.len()];
        for (index, batch) in values.chunks_mut(BATCH).enumerate() {
            next = self.read_batch(&times[index * BATCH..], batch, next);
        }
        values
    }

    /// Fills `values` for the first of `times`, from the point `next` on. Returns the point at which to go on.
    #[inline(never)]
    fn read_batch(self, times: &[f64], values: &mut [f64], mut next: usize) -> usize {
        let [start, end] = self.span();
        for (index, (value, &time)) in values.iter_mut().zip(times).enumerate() {
            if time < start || time > end {
                *value = f64::NAN;
                continue;
            }
            while self.time[next] < time {
                next += 1;
            }
            let repeats = |next: usize| self.time.get(next + 1) == Some(&time);
            if self.time[next] > time {
                *value = if self.has_gap_before(next) { f64::NAN } else { self.interpolate(next, time) };
            } else if times.get(index + 1) == Some(&time) {
                *value = self.values[next];
                next += usize::from(repeats(next));
            } else {
                while repeats(next) {
                    next += 1;
                }
                *value = self.values[next];
            }
        }
        next
    }
}
