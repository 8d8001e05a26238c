//! The `welch` study, whole. Reference values are SciPy's.

mod common;

use common::{assert_close, codes, study, study_2};
use serde_json::{Value, json};

/// The samples printed by Anagnostopoulos and Nikolaidou.
const SYSTEM: [f64; 5] = [3.9, 4.02, 3.97, 3.89, 4.15];
const MODEL: [f64; 10] = [3.92, 4.05, 3.91, 4.08, 4.24, 4.08, 4.17, 4.01, 4.14, 3.99];

fn welch(mut fields: Value) -> Value {
    fields["kind"] = "welch".into();
    study(fields, &[])
}

fn summary(report: &Value) -> &str {
    report["summary"].as_str().unwrap_or_default()
}

#[test]
fn the_papers_samples_at_any_scale() {
    for scale in [1.0, 1e-200, 1e200] {
        let report =
            welch(json!({ "system": SYSTEM.map(|x| x * scale), "model": MODEL.map(|x| x * scale), "alpha": 0.1 }));
        assert_close(&report["df"], 8.10822480275);
        assert_close(&report["p"], 0.24367422549);
        assert_close(&report["lower"], -0.180786522445 * scale);
        assert_close(&report["upper"], 0.0347865224448 * scale);
        assert_close(&report["area"], 0.073 * scale);
        assert_eq!((&report["verdict"], &report["score"]), (&json!("passed"), &json!(1.0)));
        assert!(summary(&report).contains("no difference was shown"));
    }
}

#[test]
fn a_margin_has_three_outcomes() {
    let model = MODEL.map(|x| x + 0.2);
    for (margin, verdict, score) in
        [(0.4, "passed", json!(1.0)), (0.3, "undecided", json!(null)), (0.1, "failed", json!(0.0))]
    {
        let report = welch(json!({ "system": SYSTEM, "model": model, "margin": margin }));
        assert_eq!((&report["verdict"], &report["score"]), (&json!(verdict), &score));
        assert_eq!(report["equivalent"], verdict == "passed");
        assert_eq!(report["more_replications"].is_null(), verdict != "undecided");
        assert_close(&report["equivalence"]["lower"], -0.180786522445 - 0.2);
    }
}

#[test]
fn the_replications_asked_for_are_just_enough() {
    for (system_n, margin, needs_system) in [(400, json!(0.5), false), (4, json!(0.5), true), (4, json!(null), true)] {
        let grown = |system: u64, model: u64| {
            welch(json!({
                "system": { "n": system_n + system, "mean": 10, "sd": 1 },
                "model": { "n": 5 + model, "mean": 10.2, "sd": 2 },
                "margin": margin,
            }))
        };
        let open = grown(0, 0);
        let [system, model] = ["system", "model"].map(|side| open["more_replications"][side].as_u64().unwrap());
        assert_eq!(system > 0, needs_system);
        assert_ne!(grown(system, model)["verdict"], open["verdict"]);
        assert_eq!(grown(system.saturating_sub(1), model - 1)["verdict"], open["verdict"]);
    }
}

#[test]
fn a_difference_on_the_margin_is_never_settled() {
    let report = welch(json!({ "system": [1, 2, 3], "model": [2, 3, 4], "margin": 1 }));
    assert_eq!((&report["verdict"], &report["more_replications"]), (&json!("undecided"), &json!(null)));
}

#[test]
fn constants_give_a_point_and_follow_the_decimals_typed() {
    let report = welch(json!({ "system": [0, 0], "model": [1, 1, 1] }));
    assert_eq!([&report["lower"], &report["upper"], &report["df"]], [&json!(-1.0), &json!(-1.0), &json!(null)]);
    assert_eq!(report["verdict"], "failed");
    // In binary, 1.2 - 1 is a little under 0.2.
    assert_eq!(welch(json!({ "system": [1, 1], "model": [1.2, 1.2], "margin": 0.2 }))["verdict"], "failed");
    assert_eq!(welch(json!({ "system": [1, 1], "model": [1.2, 1.2], "margin": 0.21 }))["verdict"], "passed");
}

#[test]
fn too_few_values_are_undecided() {
    for system in [json!([]), json!([4]), json!([4, null]), json!({ "n": 1, "mean": 4, "sd": 0 })] {
        let report = welch(json!({ "system": system, "model": MODEL, "margin": 100 }));
        assert_eq!((&report["verdict"], &report["equivalent"]), (&json!("undecided"), &json!(false)));
        assert!(codes(&report).contains(&"too_few_values"));
    }
}

#[test]
fn a_diverged_model_never_passes() {
    let report = welch(json!({ "system": SYSTEM, "model": [3.9, 4.0, "NaN", 4.1], "margin": 5 }));
    assert_eq!((&report["verdict"], &report["equivalent"]), (&json!("undecided"), &json!(false)));
    assert_eq!(codes(&report), ["model_not_finite"]);
}

#[test]
fn equal_means_do_not_hide_unequal_spreads() {
    let spread = |width: f64| (-20..=20).map(|i| f64::from(i) * width).collect::<Vec<_>>();
    let report = welch(json!({ "system": spread(1.0), "model": spread(10.0) }));
    assert_eq!(report["verdict"], "passed");
    assert_eq!(codes(&report), ["too_wide", "distributions_differ"]);
}

#[test]
fn values_from_within_one_run_are_pointed_out() {
    let wave: Vec<f64> = (0..100).map(|step| (f64::from(step) / 5.0).sin()).collect();
    let report = welch(json!({ "system": [-0.5, 0.5, 0.1], "model": wave, "alpha": 0.00001 }));
    assert_eq!(codes(&report)[0], "not_independent");
    assert!(summary(&report).contains("at 99.999% "));
}

fn welch_2(mut fields: Value) -> Value {
    fields["kind"] = "welch".into();
    study_2(fields, &[])
}

#[test]
fn a_wide_interval_that_holds_0_is_no_pass() {
    let report = welch_2(json!({ "system": [4, 6], "model": [15, 25] }));
    assert_eq!((&report["verdict"], codes(&report)), (&json!("undecided"), vec!["too_wide"]));
    assert!(summary(&report).contains("higher than the system's 5"));
    assert_eq!(welch(json!({ "system": [4, 6], "model": [15, 25] }))["verdict"], "passed");
}

#[test]
fn a_doubt_leaves_no_finding_that_reassures_until_it_is_accepted() {
    let wave = |phase: f64| Vec::from_iter((0..100).map(|step| (f64::from(step) / 5.0 + phase).sin()));
    for margin in [1.0, 0.1] {
        let report = welch_2(json!({ "system": wave(0.0), "model": wave(1.0), "margin": margin }));
        assert_eq!([&report["verdict"], &report["equivalent"]], [&json!("undecided"), &json!(false)]);
        assert!(report["more_replications"].is_null() && summary(&report).contains("long batches"));
    }
    let accept = json!({ "not_independent": "The margin is ten times the true error." });
    let report = welch_2(json!({ "system": wave(0.0), "model": wave(1.0), "margin": 1, "accept": accept }));
    assert_eq!([&report["verdict"], &report["equivalent"]], [&json!("passed"), &json!(true)]);
}

#[test]
fn values_that_alternate_cast_no_doubt() {
    let values = [9.0, 11.0, 8.5, 11.5].repeat(25);
    assert_eq!(welch_2(json!({ "system": values, "model": values, "margin": 1 }))["verdict"], "passed");
}

#[test]
fn constants_that_are_the_same_decimal_are_equal() {
    for paired in [false, true] {
        let report = welch_2(json!({ "system": vec![0.3; 9], "model": vec![0.1 + 0.2; 9], "paired": paired }));
        assert_eq!((&report["verdict"], &report["difference"]), (&json!("passed"), &json!(0.0)));
        assert_eq!(codes(&report), [""; 0]);
    }
}

#[test]
fn a_pattern_in_the_rounding_is_no_dependence() {
    let constant = [[0.3; 10], [0.1 + 0.2; 10]].concat().repeat(3);
    let report = welch_2(json!({ "system": vec![0.3; 60], "model": constant }));
    assert_eq!((&report["verdict"], codes(&report)), (&json!("passed"), vec![]));

    let system = Vec::from_iter((0..200).map(|day| (50.0 + 49.0 * (f64::from(day) / 20.0).sin()).round()));
    let model = Vec::from_iter(system.iter().map(|value| value + 0.1));
    for (margin, verdict) in [(0.11, "passed"), (0.1, "failed")] {
        let report = welch_2(json!({ "system": system, "model": model, "paired": true, "margin": margin }));
        assert_eq!((&report["verdict"], &report["df"]), (&json!(verdict), &json!(null)));
        assert_close(&report["difference"], -0.1);
    }
}

#[test]
fn a_margin_may_be_a_share_of_the_mean() {
    let of_mean = |share: f64, sign: f64| {
        let [system, model] = [&SYSTEM[..], &MODEL].map(|side| Vec::from_iter(side.iter().map(|x| x * sign)));
        welch_2(json!({ "system": system, "model": model, "margin": { "of_mean": share } }))
    };
    assert_close(&of_mean(0.05, -1.0)["margin"], 0.05 * 3.986);
    assert_eq!([&of_mean(0.05, -1.0)["verdict"], &of_mean(0.04, 1.0)["verdict"]], ["passed", "undecided"]);
    assert_eq!(codes(&of_mean(0.05, 0.0)), ["out_of_range"]);
}

const DAYS: [f64; 6] = [12.1, 30.4, 7.7, 18.9, 25.3, 9.6];
const DAYS_SIMULATED: [f64; 6] = [13.0, 32.9, 8.1, 20.6, 26.2, 10.9];

#[test]
fn pairs_show_a_bias_and_a_lone_value_is_dropped_with_its_partner() {
    let with = |days: [f64; 6], first: Value, last: Value| {
        Vec::from_iter([first].into_iter().chain(days.map(Value::from)).chain([last]))
    };
    let (system, model) = (with(DAYS, json!(null), json!(99)), with(DAYS_SIMULATED, json!(-5), json!(null)));
    let report = welch_2(json!({ "system": system, "model": model, "paired": true }));
    assert_close(&report["p"], 0.008049324932865);
    assert_close(&report["lower"], -2.058543610325);
    assert_eq!([&report["verdict"], &report["df"], &report["model"]["n"]], [&json!("failed"), &json!(5.0), &json!(6)]);
    assert!(codes(&report).contains(&"pairs_dropped"));
}

#[test]
fn pairs_are_added_to_both_sides() {
    let report = welch_2(json!({ "system": DAYS, "model": DAYS_SIMULATED, "paired": true, "margin": 1.6 }));
    // By SciPy, the 90% interval of these differences is first inside the margin with 17 pairs.
    assert_eq!(report["more_replications"], json!({ "system": 11, "model": 11 }));
    assert!(summary(&report).contains("11 more pairs"));
}

#[test]
fn only_the_differences_of_pairs_must_be_independent() {
    let mut rng = fastrand::Rng::with_seed(1);
    let season = Vec::from_iter((0..200).map(|day| 10.0 + (f64::from(day) / 20.0).sin()));
    let noisy = Vec::from_iter(season.iter().map(|x| x + 0.1 * (rng.f64() - 0.5)));
    let scaled = Vec::from_iter(season.iter().map(|x| 10.0 + 1.1 * (x - 10.0)));
    let paired = |model| welch_2(json!({ "system": season, "model": model, "paired": true, "margin": 0.1 }));
    assert_eq!(paired(noisy)["verdict"], "passed");
    assert_eq!(paired(scaled)["problems"][0]["at"]["path"], "/studies/0/paired");
}

#[test]
fn rust_programs_get_the_findings_as_types() {
    let study = json!({ "id": "s", "kind": "welch", "system": SYSTEM, "model": MODEL, "margin": 0.2 });
    let plan = simcred::Plan::from_json(json!({ "simcred": 2, "studies": [study] })).unwrap();
    let report = simcred::evaluate(&plan, &simcred::Files::new());
    let findings: &simcred::findings::welch::WelchFindings = report.studies[0].findings().unwrap();
    assert_eq!((findings.model.n, findings.equivalent), (10, Some(true)));
}
