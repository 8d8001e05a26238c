//! The `fit` study, whole. Reference values are SciPy's.

mod common;

use common::{assert_close, codes, study, study_2};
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
    let report = study(
        json!({ "kind": "fit", "sample": sample, "distribution": { "name": "normal" }, "alpha": 1e-6, "resolution": 0 }),
        &[],
    );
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
fn values_follow_the_decimals_typed() {
    let report =
        fit(&[0.11, 0.2, 0.15, 0.25, 0.1 + 0.2, 0.12, 0.22], json!({ "name": "uniform", "min": 0.1, "max": 0.3 }));
    assert_eq!((&report["verdict"], &report["outside"]), (&json!("passed"), &json!(0)));
    let constant = fit(&[0.3, 0.1 + 0.2].repeat(30), json!({ "name": "normal" }));
    assert!(constant["verdict"] == "undecided" && codes(&constant).contains(&"no_estimate"), "{constant:#}");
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

fn rounded(sample: &[f64], distribution: Value, resolution: Value) -> Value {
    study_2(json!({ "kind": "fit", "sample": sample, "distribution": distribution, "resolution": resolution }), &[])
}

/// The quantiles of an exponential distribution of mean 5, shuffled by a stride.
fn gaps() -> Vec<f64> {
    (0..300).map(|index| -5.0 * ((f64::from(index * 127 % 300) + 0.5) / 300.0).ln()).collect()
}

#[test]
fn rounded_values_are_estimated_from_the_chances_of_their_cells() {
    for (name, fields, wanted, ks) in [
        ("gamma", ["shape", "scale"], [3.07063557, 1.25861713], 0.047676048),
        ("weibull", ["shape", "scale"], [1.83661986, 4.36804479], 0.047780818),
        ("normal", ["mean", "sd"], [3.86677565, 2.2283367], 0.098702404),
        ("lognormal", ["log_mean", "log_sd"], [1.18621134, 0.59049659], 0.043854086),
    ] {
        let report = rounded(&TIMES.map(f64::round), json!({ "name": name }), json!(1));
        let found = fields.map(|field| &report["distribution"][field]).into_iter().chain([&report["ks"]["statistic"]]);
        for (found, wanted) in found.zip(wanted.into_iter().chain([ks])) {
            assert!((found.as_f64().unwrap() - wanted).abs() < 1e-5, "{name}: {found} for {wanted}");
        }
    }
}

#[test]
fn ties_show_the_resolution_unless_it_is_set_to_0() {
    let (minutes, truth) =
        (Vec::from_iter(gaps().into_iter().map(f64::round)), || json!({ "name": "exponential", "rate": 0.2 }));
    let report = rounded(&minutes, truth(), json!(null));
    assert_eq!(
        (&report["verdict"], &report["resolution"], codes(&report)),
        (&json!("passed"), &json!(1.0), vec!["tied_values"])
    );
    assert_eq!(rounded(&minutes, truth(), json!(0))["verdict"], "failed");
    assert_eq!(codes(&rounded(&TIMES, truth(), json!(1))), ["invalid_value"]);
}

#[test]
fn a_logger_that_truncates_needs_an_offset() {
    let log = gaps().iter().fold("gap\n".to_owned(), |log, gap| format!("{log}{}\n", gap.floor()));
    let verdict = |offset: f64| {
        let sample = json!({ "file": "log.csv", "column": "gap", "offset": offset });
        let study = json!({ "kind": "fit", "sample": sample, "distribution": { "name": "exponential", "rate": 0.2 } });
        study_2(study, &[("log.csv", log.as_bytes())])["verdict"].take()
    };
    assert_eq!([verdict(0.0), verdict(0.5)], ["failed", "passed"]);
}

#[test]
fn rounding_excuses_neither_a_spike_nor_a_lack_of_shape() {
    let waits = Vec::from_iter(gaps().iter().map(|gap| ((gap - 2.0).max(0.0) * 10.0).round() / 10.0));
    assert_eq!(rounded(&waits, json!({ "name": "exponential" }), json!(null))["verdict"], "failed");
    for sample in [vec![3.0; 20], [1.0, 2.0].repeat(20)] {
        assert_eq!(rounded(&sample, json!({ "name": "normal" }), json!(1))["verdict"], "undecided");
    }
    let between = json!({ "name": "normal", "mean": 5, "sd": 0.001 });
    assert_eq!(rounded(&[0.0, 10.0].repeat(30), between, json!(null))["verdict"], "undecided");
}

#[test]
fn only_a_plain_rejection_by_another_test_holds_back_a_pass() {
    let mildly = rounded(&TIMES, json!({ "name": "exponential", "rate": 0.25 }), json!(null));
    assert_eq!((&mildly["verdict"], codes(&mildly)), (&json!("passed"), vec!["other_test_rejects"]));
    let outlier = [&TIMES[..], &[300.0, 400.0]].concat();
    let plainly = rounded(&outlier, json!({ "name": "gamma", "shape": 2.5, "scale": 1.6 }), json!(null));
    assert_eq!((&plainly["verdict"], codes(&plainly)), (&json!("undecided"), vec!["other_test_rejects"]));
}

#[test]
fn an_open_choice_takes_the_closest_family_and_says_so() {
    let report = rounded(&TIMES, json!({ "name": "auto" }), json!(null));
    assert_eq!((&report["distribution"]["name"], codes(&report)), (&json!("lognormal"), vec!["family_chosen"]));
    assert_eq!(report["verdict"], "passed");
    for sample in [&[][..], &[1.0, 2.0], &[2.5; 9]] {
        assert_ne!(rounded(sample, json!({ "name": "auto" }), json!(null))["verdict"], "passed");
    }
}

#[test]
fn a_value_that_the_tests_overlook_is_pointed_out() {
    let usual = counts(&[(3, 9), (0, 2), (4, 7), (1, 6), (5, 4), (2, 9), (6, 2)]);
    for (last, is_unlikely) in [(9.0, false), (500.0, true)] {
        let report = fit(&[&usual[..], &[last]].concat(), json!({ "name": "poisson", "mean": 3 }));
        assert_eq!((&report["verdict"], codes(&report).contains(&"unlikely_value")), (&json!("passed"), is_unlikely));
    }
    let mut even = Vec::from_iter((0..2000).map(|rank| -(1.0 - (f64::from(rank) + 0.5) / 2000.0).ln()));
    even[0] = 0.0;
    assert!(codes(&fit(&even, json!({ "name": "exponential", "rate": 1 }))) == ["values_on_bound"]);
    even[1999] = 60.0;
    assert!(codes(&fit(&even, json!({ "name": "exponential", "rate": 1 }))).contains(&"unlikely_value"));
}
