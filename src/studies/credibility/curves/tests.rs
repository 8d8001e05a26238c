//! The single-pass algorithms against plain versions of them, on seeded random curves with jumps.

use std::rc::Rc;

use fastrand::Rng;

use super::tube::Tube;
use super::{Moments, Pair, Pairing, Trace};
use crate::data::{Curve, TimeAxis, TimeKind};

pub fn pair(system_time: &[f64], system: &[f64], model_time: &[f64], model: &[f64]) -> Pair {
    let curve = |time: &[f64], values: &[f64]| {
        Rc::new(Curve {
            time: Rc::new(time.to_vec()),
            values: Rc::new(values.to_vec()),
            time_kind: Some(TimeKind::Number),
            ..Curve::default()
        })
    };
    let (system, model) = (curve(system_time, system), curve(model_time, model));
    Pair { system, model, axis: TimeAxis::default(), unit: None, pairing: Pairing::default(), memo: Rc::default() }
}

/// Whole times from a small range, so that many repeat and many are shared.
fn random_pair(rng: &mut Rng) -> Pair {
    let mut side = || {
        let mut time: Vec<f64> = (0..rng.usize(1..25)).map(|_| f64::from(rng.u8(0..20))).collect();
        time.sort_by(f64::total_cmp);
        let values: Vec<f64> = time.iter().map(|_| 4.0 * rng.f64() - 2.0).collect();
        (time, values)
    };
    let (system, model) = (side(), side());
    pair(&system.0, &system.1, &model.0, &model.1)
}

fn values_at(curve: Trace, time: f64) -> Vec<f64> {
    curve.time.iter().zip(curve.values).filter(|point| *point.0 == time).map(|point| *point.1).collect()
}

/// The line through the points on either side of a time, and their distance.
fn between_points(curve: Trace, time: f64) -> Option<(f64, f64)> {
    let left = curve.time.iter().rposition(|&other| other < time)?;
    let right = curve.time.iter().position(|&other| other > time).filter(|&right| right == left + 1)?;
    let step = curve.time[right] - curve.time[left];
    let share = (time - curve.time[left]) / step;
    Some((curve.values[left] * (1.0 - share) + curve.values[right] * share, step))
}

#[test]
fn alignment_follows_its_definition() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..2000 {
        let pair = Pair {
            pairing: Pairing { max_gap: f64::from(rng.u8(1..8)), ..Pairing::default() },
            ..random_pair(&mut rng)
        };
        let [system, model] = pair.traces();
        let plainly = |(index, &time): (usize, &f64)| {
            let repeats = values_at(model, time);
            let nth = system.time[..index].iter().filter(|&&other| other == time).count();
            let is_last = nth + 1 == values_at(system, time).len();
            let shared = repeats.get(nth).filter(|_| !is_last).or(repeats.last()).copied();
            let bridged = between_points(model, time).filter(|line| line.1 <= pair.pairing.max_gap).map(|line| line.0);
            Some((system.values[index], shared.or(bridged)?))
        };
        let wanted: Vec<(f64, f64)> = system.time.iter().enumerate().filter_map(plainly).collect();
        let found = pair.paired();
        assert_eq!(found.time.len(), wanted.len());
        for (index, (observed, simulated)) in wanted.into_iter().enumerate() {
            assert!(found.system[index] == observed && (found.model[index] - simulated).abs() < 1e-12);
        }
    }
}

#[test]
fn a_curve_read_at_its_own_times_keeps_its_jumps_from_batch_to_batch() {
    let (time, values): (Vec<f64>, Vec<f64>) = (0..5000).map(|point| (f64::from(point / 7), f64::from(point))).unzip();
    assert_eq!(Trace::line(&time, &values).at(&time), values);
}

#[test]
fn the_tube_follows_its_definition() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..2000 {
        let pair = random_pair(&mut rng);
        let tube = Tube { absolute: rng.f64(), relative: 0.0, time: f64::from(rng.u8(0..8)) / 2.0 };
        let ([system, model], [start, end]) = (pair.traces(), pair.overlap());
        let plainly = |points: Trace, curve: Trace| {
            let is_stray = |&(&time, &value): &(&f64, &f64)| {
                let inside = curve.time.iter().zip(curve.values).filter(|point| (point.0 - time).abs() <= tube.time);
                let ends = [time - tube.time, time + tube.time].map(|end| between_points(curve, end));
                let reached: Vec<f64> =
                    inside.map(|point| *point.1).chain(ends.into_iter().flatten().map(|line| line.0)).collect();
                reached.iter().all(|near| value > near + tube.absolute)
                    || reached.iter().all(|near| value < near - tube.absolute)
            };
            let overlapping = points.time.iter().zip(points.values).filter(|point| (start..=end).contains(point.0));
            overlapping.filter(is_stray).count()
        };
        let (mut outside, mut missed) = (0, 0);
        tube.outside(&pair, |_, _, _| outside += 1);
        tube.missed(&pair, |_, _, _| missed += 1);
        assert_eq!([outside, missed], [plainly(model, system), plainly(system, model)]);
    }
}

#[test]
fn moments_survive_any_scale_and_a_large_offset() {
    let (system, model) = ([3.0, 5.0, 9.0, 14.0, 12.0, 8.0, 4.0], [2.5, 6.0, 8.0, 15.5, 13.0, 7.0, 5.0]);
    let plain = Moments::of(&system, &model).unwrap();
    for (scale, offset) in [(1e-200, 0.0), (1e300, 0.0), (1.0, 1e9)] {
        let [system, model] = [system, model].map(|values| values.map(|value| value * scale + offset));
        let moved = Moments::of(&system, &model).unwrap();
        assert!((moved.correlation - plain.correlation).abs() < 1e-12);
        assert!((moved.rmse / scale - plain.rmse).abs() < 1e-12);
        assert!((moved.system.sd / scale - plain.system.sd).abs() < 1e-12);
    }
}
