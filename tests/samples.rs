//! Samples from files: units, warm-up, runs and batches. Expected values are worked by hand.

mod common;

use common::{assert_close, codes, study_2};
use serde_json::{Value, json};

fn column(name: &str, mut fields: Value) -> Value {
    fields["file"] = "log.csv".into();
    fields["column"] = name.into();
    fields
}

fn compare(system: Value, model: Value, paired: bool, log: &str) -> Value {
    let study = json!({ "kind": "welch", "system": system, "model": model, "margin": 1000, "paired": paired });
    study_2(study, &[("log.csv", log.as_bytes())])
}

fn model(fields: Value, log: &str) -> Value {
    compare(json!([1, 3, 2]), column("wait", fields), false, log)
}

fn log_of(waits: impl Iterator<Item = f64>) -> String {
    waits.fold("wait\n".to_owned(), |log, wait| format!("{log}{wait}\n"))
}

#[test]
fn rows_are_filtered_then_warmed_up_then_averaged_by_run() {
    let log = "desk,rep,wait\nA,1,90\nB,1,7\nA,2,80\nA,1,1\nA,2,\nA,2,4\nA,1,3\nA,2,8\nA,3,70\n";
    let report = model(json!({ "where": { "desk": "A" }, "warm_up": 1, "runs": "rep" }), log);
    assert_eq!([&report["model"]["n"], &report["model"]["warm_up"], &report["system"]["warm_up"]], [2, 3, 0]);
    assert_close(&report["model"]["mean"], 4.0);
    assert_eq!(codes(&report), ["missing_values", "runs_left_out"]);
    assert_eq!(report["model"]["steps"][0], "the first 1 value of each run dropped as warm-up");
}

#[test]
fn batches_drop_their_remainder_from_the_start() {
    let log = log_of([500.0, 400.0, 300.0, 1.0, 2.0, 3.0, 9.0, 8.0, 7.0, 2.0, 2.0, 2.0].into_iter());
    let report = model(json!({ "warm_up": 1, "batches": 3 }), &log);
    assert_eq!([&report["model"]["n"], &report["model"]["warm_up"]], [3, 1]);
    assert_close(&report["model"]["mean"], 4.0);
    assert_eq!(model(json!({ "batches": 13 }), &log)["verdict"], "undecided");
    assert_eq!(model(json!({ "warm_up": 99 }), &log)["verdict"], "undecided");
}

#[test]
fn each_run_gets_its_own_cut() {
    let rows = [("a", 10), ("b", 25)]
        .into_iter()
        .flat_map(|(run, cut)| (0..100).map(move |i| (run, if i < cut { 0 } else { cut })));
    let log = rows.fold("rep,wait\n".to_owned(), |log, (run, wait)| format!("{log}{run},{wait}\n"));
    let report = model(json!({ "warm_up": "auto", "runs": "rep" }), &log);
    assert_eq!((&report["model"]["warm_up"], &report["model"]["mean"]), (&json!(35), &json!(17.5)));
}

#[test]
fn a_run_that_never_settles_gives_no_verdict() {
    let ramp = |length: u32| model(json!({ "warm_up": "auto", "batches": 2 }), &log_of((0..length).map(f64::from)));
    for length in [20, 200] {
        assert_eq!((&ramp(length)["verdict"], codes(&ramp(length))), (&json!("undecided"), vec!["run_too_short"]));
    }
    assert_eq!(codes(&ramp(50)), ["small_sample"]);
}

#[test]
fn runs_pair_by_name() {
    let log = "day,measured,run,simulated\nMon,1,Wed,31\nTue,20,Mon,2\nWed,30,Tue,21\n";
    let report =
        compare(column("measured", json!({ "runs": "day" })), column("simulated", json!({ "runs": "run" })), true, log);
    assert_eq!([&report["lower"], &report["upper"]], [-1.0, -1.0]);
}

#[test]
fn runs_that_only_one_side_has_are_left_out() {
    let log = "day,measured,run,simulated\nMon,1,Tue,21\nTue,20,Wed,31\nWed,30,Thu,5\n";
    let report =
        compare(column("measured", json!({ "runs": "day" })), column("simulated", json!({ "runs": "run" })), true, log);
    assert_eq!([&report["system"]["n"], &report["lower"], &report["upper"]], [2.0, -1.0, -1.0]);
    assert_eq!(codes(&report), ["pairs_dropped"]);
}

#[test]
fn a_gap_keeps_its_place_after_the_warm_up() {
    let log = "a,b\n50,70\n1,2\n,9\n30,31\n7,8\n";
    let report = compare(column("a", json!({ "warm_up": 1 })), column("b", json!({ "warm_up": 1 })), true, log);
    assert_eq!([&report["system"]["n"], &report["lower"], &report["upper"]], [3.0, -1.0, -1.0]);
}

#[test]
fn the_model_is_scaled_and_then_converted() {
    let log = "measured [min],simulated [s]\n2,130\n1,55\n3,175\n";
    let with = |fields| compare(column("measured [min]", json!({})), column("simulated [s]", fields), false, log);
    let converted = with(json!({}));
    assert_close(&converted["model"]["mean"], 2.0);
    assert_eq!(
        (&converted["unit"], &converted["model"]["steps"]),
        (&json!("min"), &json!(["converted from s to min"]))
    );
    assert_close(&with(json!({ "scale": 0.5, "offset": 1, "unit": "h" }))["model"]["mean"], 61.0 * 60.0);
    let mass = with(json!({ "unit": "kg" }));
    assert_eq!((&mass["verdict"], &mass["equivalent"]), (&json!("undecided"), &json!(false)));
}

#[test]
fn a_column_is_no_evidence_for_itself() {
    let log = "side,wait\na,1\nb,2\na,3\nb,1\n";
    let side = |name: &str| column("wait", json!({ "where": { "side": name } }));
    let same = compare(side("a"), side("a"), false, log);
    assert_eq!((&same["verdict"], codes(&same)), (&json!("undecided"), vec!["same_data"]));
    assert_eq!(compare(side("a"), side("b"), false, log)["verdict"], "passed");
}
