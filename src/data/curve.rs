//! A series once it is loaded.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use schemars::JsonSchema;
use serde::Deserialize;

use super::axis::{Calendar, TimeAxis};
use super::rescale::Rescale;
use super::table::TimeKind;
use super::zone::Zone;

/// What a series is between two of its times.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Between {
    /// A straight line.
    #[default]
    Linear,
    /// A value stands until the next time, as a queue's length does.
    Hold,
    /// A value stands since the last time, as hour-ending data do.
    HoldBack,
}

/// Points sorted by time, with ties in order and every value finite.
#[derive(Clone, Default)]
pub struct Curve {
    /// Without a time axis, the values' positions from 1, counting missing ones.
    pub time: Rc<Vec<f64>>,
    pub values: Rc<Vec<f64>>,
    /// `None` without a time axis.
    pub time_kind: Option<TimeKind>,
    pub unit: Option<String>,
    pub time_unit: Option<String>,
    pub calendar: Calendar,
    pub between: Between,
    /// Rows left out for a missing time or value.
    pub missing: usize,
    /// The times of the two values around each stretch of empty cells that is longer than the usual step, in order.
    pub holes: Vec<[f64; 2]>,
    /// The holes that are too long to bridge.
    pub gaps: Vec<[f64; 2]>,
    /// When the model was first not finite. `model_not_finite` has been reported.
    pub diverged_at: Option<f64>,
    /// What has become of the times since the series' `shift`, and of the values since its `scale` and `offset`.
    pub time_conversion: Rescale,
    pub value_conversion: Rescale,
    pub memo: CurveMemo,
}

/// What has been worked out about a curve. A copy starts empty, since it is made to be changed.
#[derive(Default)]
pub struct CurveMemo {
    mean: OnceCell<f64>,
    derived: RefCell<Vec<(String, Rc<Curve>)>>,
}

impl Clone for CurveMemo {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Curve {
    /// The first and last time. For no points, a span that holds nothing.
    pub fn span(&self) -> [f64; 2] {
        [self.time.first().map_or(f64::INFINITY, |&first| first), *self.time.last().unwrap_or(&f64::NEG_INFINITY)]
    }

    pub fn axis(&self) -> TimeAxis {
        TimeAxis::new(self.time_kind, self.time_unit.clone(), self.calendar.clone())
    }

    pub fn mean(&self) -> f64 {
        *self.memo.mean.get_or_init(|| self.values.iter().sum::<f64>() / self.values.len() as f64)
    }

    /// The median step between different times, if there are two.
    pub fn median_step(&self) -> Option<f64> {
        let mut steps = Vec::from_iter(self.time.windows(2).map(|pair| pair[1] - pair[0]).filter(|&step| step > 0.0));
        let (count, middle) = (steps.len(), steps.len().checked_sub(1)? / 2);
        let (_, &mut low, above) = steps.select_nth_unstable_by(middle, f64::total_cmp);
        Some(if count % 2 == 1 { low } else { low.midpoint(above.iter().copied().fold(f64::INFINITY, f64::min)) })
    }

    /// The curve that `make` gives. It is made again only for a new `key`, so that an edit elsewhere costs nothing.
    pub(super) fn derived(&self, key: String, make: impl FnOnce() -> Self) -> Rc<Self> {
        const REMEMBERED: usize = 4;
        let mut derived = self.memo.derived.borrow_mut();
        let known = derived.iter().position(|(known, _)| *known == key).map(|index| derived.remove(index).1);
        let curve = known.unwrap_or_else(|| Rc::new(make()));
        derived.insert(0, (key, Rc::clone(&curve)));
        derived.truncate(REMEMBERED);
        curve
    }

    /// On another axis, to which `rescale` leads.
    pub fn retimed(self, rescale: Rescale, axis: &TimeAxis) -> Self {
        let spans = |spans: &[[f64; 2]]| spans.iter().map(|span| span.map(|time| rescale.apply(time))).collect();
        Self {
            time: rescale.apply_to_column(&self.time),
            time_kind: axis.kind,
            time_unit: axis.unit.clone(),
            calendar: axis.calendar.clone(),
            holes: spans(&self.holes),
            gaps: spans(&self.gaps),
            diverged_at: self.diverged_at.map(|time| rescale.apply(time)),
            time_conversion: self.time_conversion.then(rescale),
            ..self
        }
    }

    /// With its dates, which have no zone, read in this one.
    pub(super) fn in_zone(self, zone: &Zone) -> Self {
        let spans = |spans: &[[f64; 2]]| spans.iter().map(|span| span.map(|time| zone.instant(time))).collect();
        // The hour that clocks skip must not run ahead of the next.
        let mut latest = f64::NEG_INFINITY;
        let in_order = |&local: &f64| {
            latest = latest.max(zone.instant(local));
            latest
        };
        Self {
            time: Rc::new(self.time.iter().map(in_order).collect()),
            calendar: Calendar { zone: Some(zone.clone()), ..self.calendar },
            holes: spans(&self.holes),
            gaps: spans(&self.gaps),
            diverged_at: self.diverged_at.map(|time| zone.instant(time)),
            ..self
        }
    }

    pub(super) fn rescaled(self, rescale: Rescale) -> Self {
        if rescale.is_identity() {
            return self;
        }
        let values = Rc::new(self.values.iter().map(|&value| rescale.apply(value)).collect());
        Self { values, memo: CurveMemo::default(), ..self }
    }
}
