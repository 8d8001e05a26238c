//! How two curves were lined up, for the user to see.

use schemars::JsonSchema;
use serde::Serialize;

use super::thin::View;
use crate::data::{Curve, TimeAxis};
use crate::studies::credibility::curves::{Pair, Trace};

/// More than can be told apart in a chart.
const MAX_MARKS: usize = 500;

#[derive(Clone, Serialize, JsonSchema)]
pub struct Alignment {
    axis: TimeAxis,
    system: Extent,
    model: Extent,
    /// The times that the window and both curves share.
    overlap: Option<[f64; 2]>,
    /// The system's points in the window.
    wanted: usize,
    compared: usize,
    /// The system's points that fell in gaps of the model.
    in_gaps: usize,
    /// The model's steps that are too long to bridge.
    gaps: Vec<[f64; 2]>,
    /// The model's longest step in the overlap, bridged or not.
    longest_step: f64,
    diverged_at: Option<f64>,
}

#[derive(Clone, Serialize, JsonSchema)]
pub struct Extent {
    points: usize,
    missing: usize,
    span: Option<[f64; 2]>,
    /// How many times are repeated.
    jumps: usize,
}

impl Alignment {
    pub fn of(pair: &Pair) -> Self {
        let ([_, model], overlap, paired) = (pair.traces(), pair.overlap(), pair.paired());
        let step = |next: usize| [model.time[next - 1], model.time[next]];
        let within = model.within(overlap);
        let steps = within.start.max(1)..(within.end + 1).min(model.time.len());
        let gaps = steps.clone().filter(|&next| model.has_gap_before(next)).map(step);
        // Between two periods there is nothing to bridge.
        let gaps = gaps.filter(|&gap| pair.misses_points_in(gap));
        Self {
            axis: pair.axis.clone(),
            system: Extent::of(&pair.system),
            model: Extent::of(&pair.model),
            overlap: unless_empty(overlap),
            wanted: pair.wanted().time.len(),
            compared: paired.time.len(),
            in_gaps: paired.in_gaps,
            gaps: View::linear(overlap, MAX_MARKS).merge(gaps),
            longest_step: steps
                .map(step)
                .fold(0.0, |longest, [start, end]| if end - start > longest { end - start } else { longest }),
            diverged_at: pair.model.diverged_at,
        }
    }
}

impl Extent {
    fn of(curve: &Curve) -> Self {
        Self {
            points: curve.time.len(),
            missing: curve.missing,
            span: unless_empty(Trace::from(curve).span()),
            jumps: curve.time.chunk_by(|a, b| a == b).filter(|repeats| repeats.len() > 1).count(),
        }
    }
}

fn unless_empty(span: [f64; 2]) -> Option<[f64; 2]> {
    (span[0] <= span[1]).then_some(span)
}
