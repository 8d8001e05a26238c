//! Spectra against values from SciPy, and by seeded trials.

use std::f64::consts::TAU;

use fastrand::Rng;

use super::{Agreement, Estimator, Even, Spectra};
use crate::studies::credibility::curves::tests::pair;

const ESTIMATORS: [Estimator; 2] = [Estimator::Welch { segment: None }, Estimator::Burg { order: None }];

/// Of two series sampled twice a second.
fn spectra(system: &[f64], model: &[f64], estimator: Estimator) -> Spectra {
    let time: Vec<f64> = (0..system.len()).map(|index| index as f64 / 2.0).collect();
    let pair = pair(&time, system, &time, model);
    Spectra::of(&Even::new(&pair, &pair.paired(), f64::INFINITY).unwrap(), estimator).unwrap()
}

fn agreement(system: &[f64], model: &[f64], estimator: Estimator) -> Agreement {
    spectra(system, model, estimator).agreement([0.0, f64::INFINITY], 0.05)
}

fn tone_in_noise() -> Vec<f64> {
    (0..100).map(|i| libm::sin(0.7 * f64::from(i)) + f64::from((7 * i * i + 3 * i) % 17) / 17.0).collect()
}

#[track_caller]
fn assert_densities(estimator: Estimator, tolerance: f64, wanted: &[(usize, f64)]) {
    let found = spectra(&tone_in_noise(), &tone_in_noise(), estimator);
    for &(bin, wanted) in wanted {
        let density = found.densities[0][bin] * found.unit;
        assert!((density / wanted - 1.0).abs() < tolerance, "bin {bin}: wanted {wanted}, found {density}");
    }
}

/// `scipy.signal.welch(x, fs=2, nperseg=segment)`.
#[test]
fn the_periodogram_is_scipys() {
    let even = [(0, 0.1271246978592), (2, 2.453771113943), (7, 0.1331852179175), (8, 0.01021060435966)];
    assert_densities(Estimator::Welch { segment: Some(16) }, 1e-10, &even);
    assert_densities(Estimator::Welch { segment: Some(9) }, 1e-10, &[(1, 1.471599713351), (4, 0.09088568100732)]);
    // By default, 100 points give 11 segments of 16; `scipy.stats.f.isf(0.025, df, df)`.
    let ratio = agreement(&tone_in_noise(), &tone_in_noise(), ESTIMATORS[0]).ratio;
    assert!((ratio - 2.411665574203289).abs() < 1e-9);
}

/// Burg's recursion with the errors from `numpy.convolve`, and `scipy.integrate.quad` over each step.
#[test]
fn the_maximum_entropy_spectrum_is_burgs() {
    let wanted = [(1, 0.063661131), (114, 11.012249), (300, 0.029676851)];
    assert_densities(Estimator::Burg { order: Some(4) }, 1e-3, &wanted);
}

/// Noise through a resonator at `frequency` cycles a point.
fn ringing(rng: &mut Rng, frequency: f64, gain: f64) -> Vec<f64> {
    const RADIUS: f64 = 0.95;
    let mut last = [0.0; 2];
    let mut next = || {
        let value = 2.0 * RADIUS * libm::cos(TAU * frequency) * last[0] - RADIUS * RADIUS * last[1] + rng.f64() - 0.5;
        last = [value, last[0]];
        gain * value
    };
    (0..2048).map(|_| next()).collect()
}

#[test]
fn two_runs_of_one_process_mostly_pass_and_another_process_fails() {
    let mut rng = Rng::with_seed(3);
    for estimator in ESTIMATORS {
        let mut passes = |frequency, gain| {
            let mut trial = || agreement(&ringing(&mut rng, 0.1, 1.0), &ringing(&mut rng, frequency, gain), estimator);
            (0..12).filter(|_| trial().share.unwrap() >= 0.7).count()
        };
        assert!(passes(0.1, 1.0) >= 10);
        assert_eq!([passes(0.14, 1.0), passes(0.1, 2.0)], [0, 0]);
    }
}

#[test]
fn the_amplitude_of_a_clean_tone_counts() {
    let mut rng = Rng::with_seed(5);
    for (estimator, noise) in ESTIMATORS.into_iter().flat_map(|estimator| [(estimator, 0.1), (estimator, 1e-3)]) {
        let mut tone = |amplitude: f64| {
            Vec::from_iter((0..2048).map(|i| amplitude * libm::sin(0.3 * f64::from(i)) + noise * rng.f64()))
        };
        assert!(agreement(&tone(1.0), &tone(1.0), estimator).share.unwrap() > 0.9);
        assert!(agreement(&tone(1.0), &tone(2.0), estimator).share.unwrap() < 0.1);
    }
}

#[test]
fn a_pure_tone_and_a_constant_are_no_trouble() {
    let tone: Vec<f64> = (0..512).map(|index| libm::sin(TAU * f64::from(index) / 8.0)).collect();
    for estimator in ESTIMATORS {
        let same = agreement(&tone, &tone, estimator);
        assert_eq!(same.share, Some(1.0));
        assert!((same.peaks[0].unwrap() - 0.25).abs() < 0.005);
        assert_eq!(agreement(&tone, &[0.1; 512], estimator).share, Some(0.0));
        assert_eq!(agreement(&[0.1; 512], &[0.1; 512], estimator).share, None);
    }
}
