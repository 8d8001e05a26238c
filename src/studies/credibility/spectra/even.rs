//! Both series on an even grid, as spectra need them.

use crate::studies::credibility::curves::{Pair, Paired, Trace};
use crate::studies::credibility::lanes::extremes;

/// Times this close to the grid, in steps, are the grid written with few digits.
const JITTER: f64 = 1e-3;

pub struct Even {
    /// The system and the model, less their means, in multiples of `unit`.
    pub values: [Vec<f64>; 2],
    pub unit: f64,
    pub grid: Grid,
}

#[derive(Clone, Copy)]
pub struct Grid {
    pub points: usize,
    pub step: f64,
    /// Whether any value had to be interpolated.
    pub resampled: bool,
}

impl Even {
    /// Takes as many points as were compared, over the longest stretch in which no step exceeds `max_gap`.
    /// `None` if that stretch takes no time.
    pub fn new(pair: &Pair, paired: &Paired, max_gap: f64) -> Option<Self> {
        let compared = Trace { time: &paired.time, values: &paired.system };
        let stretch = longest_stretch(compared, max_gap);
        let (times, [start, end]) = (&paired.time[stretch.clone()], compared.part(stretch).span());
        let step = (end - start) / (times.len() as f64 - 1.0);
        if !(step.is_normal() && end > start) {
            return None;
        }
        let grid: Vec<f64> = (0..times.len()).map(|index| (start + index as f64 * step).min(end)).collect();
        let mut resampled = false;
        let mut values = pair.traces().map(|curve| {
            let own = curve.part(curve.between([start - JITTER * step, end + JITTER * step]));
            let is_near = |(time, wanted): (&f64, &f64)| (time - wanted).abs() <= JITTER * step;
            if own.time.len() == grid.len() && own.time.iter().zip(&grid).all(is_near) {
                return own.values.to_vec();
            }
            resampled = true;
            curve.at(&grid, f64::INFINITY)
        });
        let ranges = values.each_ref().map(|values| extremes(values));
        let unit = ranges.iter().map(|[low, high]| high / 2.0 - low / 2.0).fold(f64::MIN_POSITIVE, f64::max);
        for (values, [low, high]) in values.iter_mut().zip(ranges) {
            // Centering on the range first makes a constant exactly 0.
            values.iter_mut().for_each(|value| *value = (*value - low.midpoint(high)) / unit);
            let mean = values.iter().sum::<f64>() / values.len() as f64;
            values.iter_mut().for_each(|value| *value -= mean);
        }
        Some(Self { values, unit, grid: Grid { points: grid.len(), step, resampled } })
    }
}

fn longest_stretch(curve: Trace, max_gap: f64) -> std::ops::Range<usize> {
    let points = curve.time.len();
    let ends = (1..points).filter(|&next| curve.has_gap_before(next, max_gap)).chain([points]);
    let stretches = ends.scan(0, |start, end| Some(std::mem::replace(start, end)..end));
    stretches.max_by_key(ExactSizeIterator::len).unwrap_or_default()
}
