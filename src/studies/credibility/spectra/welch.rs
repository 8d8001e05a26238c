//! Welch's averaged periodogram.

use std::f64::consts::TAU;

use super::Transform;

/// Fewer segments than this leave the estimate too noisy to tell spectra apart.
const LEAST_SEGMENTS: usize = 8;

/// The largest power of two that gives enough segments.
pub fn default_segment(points: usize) -> usize {
    1 << (2 * points / (LEAST_SEGMENTS + 1)).ilog2()
}

fn hop(segment: usize) -> usize {
    segment.div_ceil(2)
}

/// The equivalent degrees of freedom of K half-overlapping Hann segments: 36 K² / (19 K - 1).
pub fn degrees_of_freedom(points: usize, segment: usize) -> f64 {
    let k = ((points - segment) / hop(segment) + 1) as f64;
    36.0 * k * k / (19.0 * k - 1.0)
}

/// The two-sided power density at k / `segment` cycles per point, for k from 0 to `segment` / 2.
///
/// It is the mean of the periodograms of half-overlapping segments, each less its own mean and under
/// a Hann window. O(n log segment).
pub fn density(values: &[f64], segment: usize) -> Vec<f64> {
    let hann: Vec<f64> = (0..segment).map(|i| 0.5 - 0.5 * libm::cos(TAU * i as f64 / segment as f64)).collect();
    let mut transform = Transform::new(segment);
    let mut sums = vec![0.0; segment / 2 + 1];
    let mut segments = 0.0;
    for part in values.windows(segment).step_by(hop(segment)) {
        let mean = part.iter().sum::<f64>() / segment as f64;
        let amplitudes = transform.of(part.iter().zip(&hann).map(|(value, weight)| (value - mean) * weight));
        sums.iter_mut().zip(amplitudes).for_each(|(sum, amplitude)| *sum += amplitude.norm_sqr());
        segments += 1.0;
    }
    let energy = segments * hann.iter().map(|weight| weight * weight).sum::<f64>();
    sums.into_iter().map(|sum| sum / energy).collect()
}
