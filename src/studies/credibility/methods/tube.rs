//! `tube`: whether each curve stays within a tolerance of the other, in value and in time.

use schemars::JsonSchema;
use serde::Deserialize;

use super::judge::{Comparison, Judgement, SeriesMethod};
use crate::data::Context;
use crate::plan::values::NonNegative;
use crate::problem::{Code, Problem};
use crate::studies::credibility::curves::tube::Tube;
use crate::studies::credibility::curves::{Pair, Trace};
use crate::studies::credibility::inputs::missing;
use crate::studies::credibility::simd::extremes;
use crate::studies::credibility::wording::moment;
use crate::words::percent;

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct Tolerances {
    /// How far the values may differ.
    #[schemars(required)]
    tolerance: Option<Tolerance>,
    /// How early or late the model may be, 0 unless given.
    time_tolerance: Option<TimeTolerance>,
}

/// An amount in the values' unit, a share of the system's range, or a share of each value of the system.
#[derive(Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(untagged, deny_unknown_fields)]
#[schemars(rename = "TubeTolerance")]
enum Tolerance {
    Absolute(NonNegative),
    OfRange { of_range: NonNegative },
    OfValue { of_value: NonNegative },
}

/// An amount of time, or a share of the time that the system spans.
#[derive(Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(untagged, deny_unknown_fields)]
#[schemars(rename = "TubeTimeTolerance")]
enum TimeTolerance {
    Absolute(NonNegative),
    OfRange { of_range: NonNegative },
}

impl Tolerances {
    fn tolerance(&self) -> Result<Tolerance, Problem> {
        self.tolerance.ok_or_else(|| missing("tolerance", "how far the values may differ"))
    }
}

impl SeriesMethod for Tolerances {
    fn check(&self) -> Result<(), Problem> {
        self.tolerance().map(drop)
    }

    fn judge(&self, compared: &Comparison, _: &mut Context) -> Result<Judgement, Problem> {
        let (pair, values, time) = (compared.pair, self.tolerance()?, self.time_tolerance);
        // The curves are followed through their turns, so such a tube would widen with each.
        if pair.pairing.wraps_at.is_some() && matches!(values, Tolerance::OfValue { .. }) {
            let message = "An angle's zero is arbitrary, so a share of its value means nothing. Give an amount.";
            return Err(Problem::error(Code::InvalidValue, message).under("tolerance"));
        }
        let found =
            compared.pair.cached((values, time), || tube(values, time, pair.wanted()).compare(&pair.unwrapped()));
        let width = width_in_words(found.tube, pair);
        let judgement = match found.worst {
            None => Judgement::new(1.0, format!("stays within {width} of the measurement")),
            Some([time, excess]) => {
                let (excess, time) = (pair.amount(excess), moment(time, &pair.axis));
                Judgement::new(
                    0.0,
                    format!("does not stay within {width} of the measurement: at {time} it is {excess} beyond that"),
                )
            }
        };
        Ok(Judgement { tube: Some(Box::new(found)), ..judgement })
    }
}

fn tube(values: Tolerance, time: Option<TimeTolerance>, system: Trace) -> Tube {
    let share_of = |[low, high]: [f64; 2], share: f64| (share * high - share * low).max(0.0);
    let (absolute, relative) = match values {
        Tolerance::Absolute(amount) => (amount.0, 0.0),
        Tolerance::OfRange { of_range } => (share_of(extremes(system.values), of_range.0), 0.0),
        Tolerance::OfValue { of_value } => (0.0, of_value.0),
    };
    let time = time.map_or(0.0, |time| match time {
        TimeTolerance::Absolute(amount) => amount.0,
        TimeTolerance::OfRange { of_range } => share_of(system.span(), of_range.0),
    });
    Tube { absolute, relative, time }
}

/// Such as `±500 kW and ±60 s`.
fn width_in_words(tube: Tube, pair: &Pair) -> String {
    let values = if tube.relative > 0.0 { percent(tube.relative) } else { pair.amount(tube.absolute) };
    if tube.time > 0.0 {
        format!("±{values} and ±{}", pair.axis.duration_words(tube.time))
    } else {
        format!("±{values}")
    }
}
