//! The compared points without their times: model against system, and the spread of the errors.

use rustc_hash::FxHashSet;
use schemars::JsonSchema;
use serde::Serialize;

use super::thin::Line;
use crate::studies::credibility::curves::{Moments, Paired};
use crate::studies::credibility::evidence::Assessment;
use crate::studies::credibility::simd::extremes;

/// A scatter plot keeps one point in each cell of a grid with this many a side.
const CELLS: usize = 150;

#[derive(Clone, Serialize, JsonSchema)]
pub struct Errors {
    /// The system's values as x, and the model's as y.
    pairs: Line,
    /// A histogram of model minus system.
    edges: Vec<f64>,
    counts: Vec<usize>,
    mean: f64,
    sd: f64,
}

impl Errors {
    pub fn of(paired: &Paired, moments: &Moments) -> Self {
        let errors = paired.errors();
        let Moments { system, model, bias, rmse, .. } = *moments;
        let (both, mut taken) = ([system.low.min(model.low), system.high.max(model.high)], FxHashSet::default());
        let pairs = paired.system.iter().copied().zip(paired.model.iter().copied());
        let pairs = pairs.filter(|&(o, s)| taken.insert([o, s].map(|value| bin(value, both, CELLS)))).collect();

        let [low, high] = extremes(&errors);
        let bins = if moments.are_identical() || low == high { 1 } else { errors.len().isqrt().clamp(10, 40) };
        let edge = |edge: usize| edge as f64 / bins as f64;
        let edges = (0..=bins).map(|index| low * (1.0 - edge(index)) + high * edge(index)).collect();
        let mut counts = vec![0; bins];
        errors.iter().for_each(|&error| counts[bin(error, [low, high], bins)] += 1);
        Self { pairs, edges, counts, mean: bias, sd: (rmse - bias).max(0.0).sqrt() * (rmse + bias).max(0.0).sqrt() }
    }
}

fn bin(value: f64, [low, high]: [f64; 2], bins: usize) -> usize {
    (((value - low) / (high - low) * bins as f64) as usize).min(bins - 1)
}

/// A model's place in a Taylor diagram.
#[derive(Serialize, JsonSchema)]
pub struct TaylorPoint {
    node: usize,
    rival: Option<String>,
    r: f64,
    /// The model's standard deviation over the system's.
    sd_ratio: f64,
}

impl TaylorPoint {
    /// One for each model at each node where both sides vary.
    pub fn all_of(nodes: &[Assessment]) -> Vec<Self> {
        let of_node = |(node, own): (usize, &Assessment)| {
            let models = [(None, own)].into_iter().chain(own.rivals.iter().map(|(id, rival)| (Some(id), rival)));
            Vec::from_iter(models.filter_map(|(rival, found)| {
                let (r, moments) = (found.metrics()?.r?, found.moments()?);
                Some(Self { node, rival: rival.cloned(), r, sd_ratio: moments.model.sd / moments.system.sd })
            }))
        };
        nodes.iter().enumerate().flat_map(of_node).collect()
    }
}
