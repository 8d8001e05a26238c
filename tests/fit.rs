//! The `fit` study, whole. Reference values are SciPy's.

mod common;

use common::{assert_close, codes, study};
use serde_json::{Value, json};

/// Synthetic: drawn from a gamma distribution, and rounded.
const TIMES: [f64; 30] = [
    9.43, 2.84, 3.45, 2.77, 2.35, 4.26, 4.56, 1.51, 1.77, 2.46, 1.21, 1.44, 5.51, 8.65, 6.74, 2.79, 5.17, 3.64, 5.49,
    2.16, 3.01, 2.44, 3.68, 3.62, 0.95, 7.5, 3.08, 3.69, 6.64, 1.52,
];

fn fit(sample: &[f64], distribution: Value) -> Value {
    study(json!({ "kind": "fit", "sample": sample, "distribution": distribution }), &[])
}

fn p(test: &Value) -> f64 {
    test["p"].as_f64().unwrap_or(f64::NAN)
}

/// Each count as often as its frequency says.
fn counts(frequencies: &[(u32, usize)]) -> Vec<f64> {
    frequencies.iter().flat_map(|&(count, times)| vec![f64::from(count); times]).collect()
}

#[test]
fn every_continuous_distribution_with_its_parameters_given() {
    let distributions = [
        json!({ "name": "normal", "mean": 4, "sd": 2.5 }),
        json!({ "name": "exponential", "rate": 0.25 }),
        json!({ "name": "weibull", "shape": 1.6, "scale": 4.5 }),
        json!({ "name": "uniform", "min": 0, "max": 15 }),
        json!({ "name": "lognormal", "log_mean": 1.2, "log_sd": 0.7 }),
        json!({ "name": "gamma", "shape": 2.5, "scale": 1.6 }),
        json!({ "name": "triangular", "min": 0, "mode": 2, "max": 15 }),
    ];
    let wanted = [
        [0.21600902913, 0.1042874195, 1.1962427077, 0.3919628916],
        [0.23565700726, 0.059898836284, 2.5875063737, 0.047555643965],
        [0.14956408696, 0.46853044248, 0.55352416617, 0.944877365],
        [0.466, 1.7220376543e-6, 12.053017826, 0.00010667163342],
        [0.10669596268, 0.84871265316, 0.32377195223, 0.97703334376],
        [0.131640516, 0.62876136687, 0.31854536976, 0.944877365],
        [0.32264666667, 0.0027996518192, 5.0455362909, 0.10134785633],
    ];
    for (distribution, [ks, ks_p, anderson_darling, chi_squared_p]) in distributions.into_iter().zip(wanted) {
        let report = fit(&TIMES, distribution);
        assert_close(&report["ks"]["statistic"], ks);
        assert_close(&report["ks"]["p"], ks_p);
        assert_close(&report["anderson_darling"]["statistic"], anderson_darling);
        assert_close(&report["chi_squared"]["p"], chi_squared_p);
        assert_eq!(report["verdict"], if ks_p > 0.05 { "passed" } else { "failed" });
        assert_eq!((&report["ks"]["method"], &report["bootstrap"]), (&json!("exact"), &json!(null)));
    }
}

#[test]
fn a_pass_says_when_another_test_rejects() {
    assert_eq!(codes(&fit(&TIMES, json!({ "name": "exponential", "rate": 0.25 }))), ["other_test_rejects"]);
}

#[test]
fn estimates_at_any_scale() {
    for scale in [1.0, 1e-200, 1e200] {
        let fitted = |name: &str| fit(&TIMES.map(|x| x * scale), json!({ "name": name }))["distribution"].take();
        let (gamma, weibull) = (fitted("gamma"), fitted("weibull"));
        assert_close(&gamma["shape"], 3.25836955022);
        assert_close(&gamma["scale"], 1.16960336796 * scale);
        assert_close(&weibull["shape"], 1.87678540265);
        assert_close(&weibull["scale"], 4.31794788518 * scale);
    }
    let triangular = &fit(&TIMES, json!({ "name": "triangular" }))["distribution"];
    assert_eq!([&triangular["min"], &triangular["mode"]], [0.95, 0.95]);
    // SciPy's global optimizer places a peak to about seven digits.
    assert!((triangular["max"].as_f64().unwrap() - 10.201959).abs() < 1e-6);
}

/// The reference is a share of 200,000 samples simulated in NumPy.
#[test]
fn estimated_parameters_take_their_p_values_from_a_seeded_bootstrap() {
    let report = fit(&TIMES, json!({ "name": "lognormal" }));
    assert_close(&report["distribution"]["log_sd"], 0.578641332296);
    assert_eq!(report["estimated"], json!(["log_mean", "log_sd"]));
    assert_eq!(report["bootstrap"], json!({ "samples": 999, "size": 30 }));
    assert!((p(&report["ks"]) - 0.9136).abs() < 0.03);
    assert_eq!(report, fit(&TIMES, json!({ "name": "lognormal" })));
}

#[test]
fn a_close_call_gets_more_samples() {
    let with = |alpha: f64| {
        study(json!({ "kind": "fit", "sample": TIMES, "distribution": { "name": "normal" }, "alpha": alpha }), &[])
    };
    assert_eq!(with(p(&with(0.9)["ks"]))["bootstrap"]["samples"], 9999);
}

#[test]
fn an_alpha_below_the_bootstraps_reach_does_not_pass() {
    let sample = [[1.0; 20], [2.0; 20]].concat();
    let report =
        study(json!({ "kind": "fit", "sample": sample, "distribution": { "name": "normal" }, "alpha": 1e-6 }), &[]);
    assert_eq!(report["verdict"], "undecided");
    assert_eq!(codes(&report), ["tied_values", "alpha_too_small"]);
}

#[test]
fn a_large_sample_is_simulated_at_a_bounded_size() {
    let weibull = |shape: f64| -> Vec<f64> {
        let mut rng = fastrand::Rng::with_seed(9);
        (0..20_000).map(|_| (-rng.f64().ln()).powf(1.0 / shape)).collect()
    };
    let report = fit(&weibull(1.0), json!({ "name": "exponential" }));
    assert_eq!((&report["verdict"], &report["bootstrap"]["size"]), (&json!("passed"), &json!(500)));
    assert_eq!(fit(&weibull(1.05), json!({ "name": "exponential" }))["verdict"], "failed");
}

#[test]
fn counts_are_judged_by_chi_squared() {
    let report =
        fit(&counts(&[(0, 14), (1, 27), (2, 26), (3, 19), (4, 9), (6, 5)]), json!({ "name": "poisson", "mean": 2 }));
    assert_close(&report["chi_squared"]["statistic"], 0.122307569464);
    assert_close(&report["chi_squared"]["p"], 0.999733591209);
    assert_close(&report["ks"]["statistic"], 0.0334363915194);
    assert_eq!((&report["verdict"], &report["chi_squared"]["classes"]), (&json!("passed"), &json!(6)));

    let bunched = counts(&[(0, 40), (1, 5), (2, 5), (5, 25)]);
    assert_eq!(fit(&bunched, json!({ "name": "poisson" }))["verdict"], "failed");
}

#[test]
fn one_impossible_value_fails() {
    for (sample, distribution) in [
        ([&TIMES[..], &[-0.01]].concat(), json!({ "name": "gamma", "shape": 2.5, "scale": 1.6 })),
        ([&TIMES[..], &[-0.01]].concat(), json!({ "name": "weibull" })),
        (TIMES.to_vec(), json!({ "name": "triangular", "max": 9 })),
        (TIMES.to_vec(), json!({ "name": "poisson" })),
    ] {
        let report = fit(&sample, distribution);
        assert_eq!((&report["verdict"], codes(&report)), (&json!("failed"), vec!["outside_support"]));
    }
}

#[test]
fn a_zero_left_by_rounding_does_not_spoil_the_estimates() {
    let report = fit(&[&TIMES[..], &[0.0]].concat(), json!({ "name": "gamma" }));
    assert_close(&report["distribution"]["shape"], 3.25836955022);
    assert_eq!((&report["verdict"], codes(&report)), (&json!("passed"), vec!["values_on_bound"]));
}

#[test]
fn too_little_never_passes() {
    for name in ["normal", "exponential", "weibull", "uniform", "lognormal", "gamma", "triangular", "poisson"] {
        for sample in [&[][..], &[1.0], &[1.0, 2.0, 4.0, 3.0], &[0.0; 20], &[3.0; 20]] {
            assert_ne!(fit(sample, json!({ "name": name }))["verdict"], "passed", "{name} {sample:?}");
        }
    }
    let standard = || json!({ "name": "normal", "mean": 0, "sd": 1 });
    assert_eq!(fit(&[], standard())["verdict"], "undecided");
    assert_eq!(fit(&[-1.0, 0.0, 1.0], standard())["verdict"], "undecided");
    assert_eq!(fit(&[7.0, 8.0, 9.0], standard())["verdict"], "failed");
}
