//! Burg's maximum entropy spectrum.

use super::Transform;
use crate::studies::credibility::lanes::{Lanes, for_each, total};

/// A series that can be predicted this well has no noise left to fit, only rounding.
const EXHAUSTED: f64 = 1e-24;

pub fn default_order(points: usize) -> usize {
    (points / 10).min(40)
}

/// How many frequencies to read around the circle: as fine as the record can resolve, within reason.
pub fn grid(points: usize) -> usize {
    points.next_power_of_two().clamp(1 << 10, 1 << 17)
}

/// The two-sided power density at k / `grid` cycles per point, for k from 0 to `grid` / 2.
///
/// It is noise / |1 + sum of a_j exp(-2 pi i f j)|² for the autoregression that [`fit`] finds.
pub fn density(values: &[f64], order: usize, grid: usize) -> Vec<f64> {
    let (filter, noise) = fit(values, order);
    Transform::new(grid).power(filter.into_iter()).map(|gain| noise / gain.max(EXHAUSTED * EXHAUSTED)).collect()
}

/// The prediction error filter 1, a_1, ..., a_order of values whose mean is 0, and the variance it leaves.
///
/// Each stage takes the reflection coefficient that minimizes the forward and backward errors together.
/// O(n order).
fn fit(values: &[f64], order: usize) -> (Vec<f64>, f64) {
    let variance = values.iter().map(|value| value * value).sum::<f64>() / values.len() as f64;
    let (mut forward, mut backward) = (values.to_vec(), values.to_vec());
    let (mut filter, mut noise) = (vec![1.0], variance);
    for stage in 1..=order {
        let (forward, backward) = (&mut forward[stage..], &mut backward[..values.len() - stage]);
        let reflection = reflection(forward, backward);
        if noise <= EXHAUSTED * variance || !reflection.is_finite() {
            break;
        }
        for (f, b) in forward.iter_mut().zip(backward) {
            (*f, *b) = (*f + reflection * *b, *b + reflection * *f);
        }
        filter.push(0.0);
        filter = filter.iter().zip(filter.iter().rev()).map(|(a, mirrored)| a + reflection * mirrored).collect();
        noise = (noise * (1.0 - reflection * reflection)).max(EXHAUSTED * variance);
    }
    (filter, noise)
}

fn reflection(forward: &[f64], backward: &[f64]) -> f64 {
    let (mut cross, mut squares) = (Lanes::ZERO, Lanes::ZERO);
    for_each(forward, backward, [0.0; 2], |f, b, _| {
        cross += f * b;
        squares += f * f + b * b;
    });
    -2.0 * total(cross) / total(squares)
}
