//! Where a run's warm-up ends, by MSER-5 (White 1997).

use super::Summary;
use crate::batches::in_batches;

const BATCH: usize = 5;
/// The last few batches agree by chance too often, so no cut is tried among them.
const UNTRIED: usize = 5;

/// In a shorter run no cut past the middle is tried, so one that never settles goes unnoticed.
pub const LEAST_TELLING_LENGTH: usize = BATCH * (2 * UNTRIED + 3);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Truncation {
    /// How many values to drop from the start.
    pub dropped: usize,
    /// False if the best cut is in the second half of the run, or if the run is too short to try any.
    pub has_settled: bool,
}

/// The cut that leaves the least standard error of the mean. One pass, from the end.
pub fn truncation(values: &[f64]) -> Truncation {
    let batches = values.len() / BATCH;
    // The choice does not depend on the unit, and this one keeps the squares within range.
    let unit = Some(Summary::of(values).sd).filter(|sd| sd.is_normal()).unwrap_or(1.0);
    let (mut mean, mut squares) = (0.0, 0.0);
    let mut best: Option<(usize, f64)> = None;
    in_batches(batches, |later| {
        let (cut, kept) = (batches - 1 - later, (later + 1) as f64);
        let value = values[cut * BATCH..][..BATCH].iter().map(|value| value / unit).sum::<f64>();
        let deviation = value - mean;
        mean += deviation / kept;
        squares += deviation * (value - mean);
        let error = squares / (kept * kept);
        if cut + UNTRIED < batches && best.is_none_or(|(_, least)| error <= least) {
            best = Some((cut, error));
        }
    });
    Truncation {
        dropped: best.map_or(0, |(cut, _)| cut * BATCH),
        has_settled: best.is_some_and(|(cut, _)| 2 * cut <= batches),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plain_cut(values: &[f64]) -> usize {
        let means: Vec<f64> = values.chunks_exact(5).map(|batch| batch.iter().sum::<f64>() / 5.0).collect();
        let error = |rest: &[f64]| {
            let mean = rest.iter().sum::<f64>() / rest.len() as f64;
            rest.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / (rest.len() as f64).powi(2)
        };
        5 * (0..means.len() - 5).min_by(|&a, &b| error(&means[a..]).total_cmp(&error(&means[b..]))).unwrap()
    }

    #[test]
    fn it_agrees_with_the_plain_rule_in_any_unit() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let settling = 1.0 + 60.0 * rng.f64();
            let run: Vec<f64> = (0..rng.u32(30..400)).map(|i| rng.f64() - (-f64::from(i) / settling).exp()).collect();
            for (scale, offset) in [(1.0, 0.0), (1e200, 0.0), (1e-200, 0.0), (1.0, 1e7)] {
                let moved: Vec<f64> = run.iter().map(|value| value * scale + offset).collect();
                assert_eq!(truncation(&moved).dropped, plain_cut(&run));
            }
        }
    }

    #[test]
    fn a_tie_goes_to_the_first_cut() {
        assert_eq!(truncation(&[0.1; 200]), Truncation { dropped: 0, has_settled: true });
        assert_eq!(truncation(&[&[0.0; 20][..], &[0.1; 180]].concat()).dropped, 20);
    }

    #[test]
    fn a_ramp_never_settles_once_it_is_long_enough_to_tell() {
        let ramp = |length: usize| truncation(&(0..length).map(|i| i as f64).collect::<Vec<_>>()).has_settled;
        assert_eq!(
            [0, 29, LEAST_TELLING_LENGTH - 1, LEAST_TELLING_LENGTH, 500].map(ramp),
            [false, false, true, false, false]
        );
    }
}
