//! What an audit concludes in format 2: its doubts, its words, and how often it is right.

mod common;

use std::fmt::Write;

use common::{codes, report};
use serde_json::{Value, json};
use simcred::findings::audit::AuditReason;
use simcred::{Auditor, Verdict};

fn audit(variable: Value, more: Value, files: &[(&str, &str)]) -> Value {
    let mut study = json!({
        "id": "s", "kind": "audit",
        "conditions": [{ "id": "drift", "type": "or" }],
        "variables": [{ "name": "*", "condition": "drift", "technique": "single_multiple" }],
        "values": { "system": { "file": "system.csv" }, "model": { "file": "model.csv" } },
    });
    study["variables"][0].as_object_mut().expect("an object").extend(variable.as_object().expect("an object").clone());
    study.as_object_mut().expect("an object").extend(more.as_object().expect("an object").clone());
    let files = Vec::from_iter(files.iter().map(|(name, text)| (*name, text.as_bytes())));
    report(json!({ "simcred": 2, "studies": [study] }), &files)["studies"][0].take()
}

fn within_a_tenth(system: &str, model: &str, more: Value) -> Value {
    audit(json!({ "tolerance": 0.1 }), more, &[("system.csv", system), ("model.csv", model)])
}

#[test]
fn tables_come_to_one_unit_and_the_verdict_speaks_in_it() {
    let system = "time [min],power [kW]\n1,10\n2,10\n";
    let passed = within_a_tenth(system, "time_s,power [W]\n60,10500\n120,9500\n", json!({}));
    assert_eq!(
        passed["summary"],
        "The model needs no remodeling at any of 2 times: \"power\" stays within ±10% of the system."
    );
    assert_eq!(passed["steps"], json!(["model converted from W to kW, and retimed from s to min"]));
    let node = json!({ "id": "power", "condition": "drift", "system": 10.0, "model": 10.5, "deviates": false, "lower": 9.0, "upper": 11.0 });
    assert_eq!(passed["audits"][0]["nodes"][0], node);

    let failed = within_a_tenth(system, "time,power [W]\n00:01,10500\n00:02,12000\n", json!({}));
    let wanted = "first at 2 min: \"power\" deviates. The model has it at 12 kW against the system's 10 kW, further off than ±10%.";
    assert!(failed["summary"].as_str().expect("text").ends_with(wanted), "{}", failed["summary"]);
}

#[test]
fn elapsed_time_meets_dates_from_its_start() {
    let (system, model) = ("time,x\n2025-03-01 08:00,1\n2025-03-01 09:00,2\n", "time [h],x\n0,1\n1,2\n");
    assert_eq!(codes(&within_a_tenth(system, model, json!({}))), ["mixed_times"]);
    let values =
        json!({ "system": { "file": "system.csv" }, "model": { "file": "model.csv", "start": "2025-03-01 08:00" } });
    assert_eq!(within_a_tenth(system, model, json!({ "values": values }))["verdict"], "passed");
}

#[test]
fn a_night_is_audited_in_its_order() {
    let found = within_a_tenth("time,x\n23:00,1\n00:00,1\n01:00,1\n", "time,x\n00:00,5\n01:00,1\n23:00,5\n", json!({}));
    assert_eq!((&found["first_remodel"], &found["waiting"]), (&json!(82_800.0), &json!(0)));
}

#[test]
fn doubts_hold_back_the_verdict() {
    let one_file = json!({ "values": { "system": { "file": "system.csv" }, "model": { "file": "system.csv" } } });
    let by_interval = |system, model| {
        audit(json!({ "technique": "confidence_interval" }), json!({}), &[("system.csv", system), ("model.csv", model)])
    };
    let light = json!({ "threshold": 1, "conditions": [{ "id": "drift", "type": "and", "weight": 1 }] });
    for (code, found) in [
        ("no_common_times", within_a_tenth("time,x\n61,1\n121,1\n", "time,x\n60,1\n120,1\n", json!({}))),
        ("units_differ", within_a_tenth("time,x [kg]\n1,1\n", "time,x [m]\n1,1\n", json!({}))),
        ("time_scales_differ", within_a_tenth("time,x\n0,1\n1,1\n", "time,x\n0:00,1\n1:00,1\n", json!({}))),
        ("columns_averaged", within_a_tenth("time,x,x\n1,18,26\n", "time,x,x\n1,26,18\n", json!({}))),
        ("values_without_time", within_a_tenth("time,x\n1,1\n,9\n,9\n2,1\n", "time,x\n1,1\n2,1\n", json!({}))),
        ("same_data", within_a_tenth("time,x\n1,1\n", "", one_file)),
        ("too_wide", by_interval("time,x\n1,4\n1,6\n", "time,x\n1,15\n1,25\n")),
        ("cannot_fail", within_a_tenth("time,x\n1,1\n", "time,x\n1,9\n", light)),
    ] {
        assert!(found["verdict"] == "undecided" && codes(&found).contains(&code), "{code}: {found:#}");
    }
}

#[test]
fn tables_side_by_side_are_not_audited_at_the_first_ones_times() {
    let names = ["u", "v", "w"].map(|name| json!({ "name": name, "condition": "drift", "technique": "single" }));
    let doubts = |table: &str, time: Value| {
        let values = json!({ "system": { "file": "system.csv", "time": time }, "model": { "file": "model.csv" } });
        let found =
            within_a_tenth(table, "time,u,v,w\n1,1,1,1\n2,1,1,1\n", json!({ "variables": names, "values": values }));
        (found["verdict"].clone(), codes(&found).contains(&"ambiguous_time"))
    };
    for header in ["t_u,u,t_v,v,t_w,w", "time,u,time,v,time,w"] {
        let table = |v: u8, w: u8| format!("{header}\n1,1,1,1,1,1\n2,1,{v},1,{w},1\n");
        assert_eq!(doubts(&table(2, 2), json!(null)), (json!("passed"), false));
        assert_eq!(doubts(&table(2, 9), json!(null)), (json!("undecided"), true));
        assert_eq!(doubts(&table(9, 2), json!(null)), (json!("undecided"), true));
        assert_eq!(doubts(&table(2, 9), json!(1)), (json!("passed"), false));
    }
}

#[test]
fn a_band_in_percentage_points_does_not_read_as_a_share() {
    let files = [("system.csv", "time,load [%]\n1,10\n"), ("model.csv", "time,load [%]\n1,11.5\n")];
    assert_eq!(
        audit(json!({ "absolute": 2 }), json!({}), &files)["summary"],
        "The model needs no remodeling at time 1: \"load\" stays within ±2 percentage points of the system."
    );
}

#[test]
fn only_what_the_system_lacks_is_skipped() {
    let skip = || json!({ "missing": "skip" });
    let (holed, whole) = ("time,p,q\n1,10,4\n2,,4\n", "time,p,q\n1,10,4\n2,11,4\n");
    assert_eq!(within_a_tenth(holed, whole, json!({}))["verdict"], "failed");
    assert_eq!(within_a_tenth(whole, holed, skip())["verdict"], "failed");
    let skipped = within_a_tenth(holed, whole, skip());
    assert_eq!(
        (&skipped["verdict"], &skipped["steps"]),
        (&json!("passed"), &json!(["1 comparison skipped for lack of a system value"]))
    );
}

#[test]
fn a_live_audit_has_typed_nodes_and_says_what_it_cannot_correct() {
    let rules = json!({
        "id": "s", "kind": "audit", "correction": "holm_all",
        "conditions": [{ "id": "drift", "type": "or" }],
        "variables": [{ "name": "*", "condition": "drift", "technique": "confidence_interval" }],
    });
    let mut auditor = Auditor::parse(rules.to_string()).unwrap();
    auditor.add_system(1.0, "wait", &[4.0]).unwrap();
    auditor.add_model(1.0, "wait", &[3.0, 6.0]).unwrap();
    let found = auditor.audit(1.0).unwrap();
    let node = &found.audit.nodes[0];
    assert_eq!((&*node.condition, node.system, node.model), ("drift", Some(4.0), Some(4.5)));
    assert_eq!((found.verdict, node.reason), (Verdict::Undecided, Some(AuditReason::TooFewValues)));
    assert!(found.problems.iter().any(|problem| problem.at.path == "/correction"));
    assert_eq!(auditor.audit(1.0).unwrap_err().code, "time_forgotten");
}

#[test]
fn a_late_measurement_does_not_deviate_from_a_forgotten_prediction() {
    let rules = json!({
        "conditions": [{ "id": "drift", "type": "or" }],
        "variables": [{ "name": "*", "condition": "drift", "technique": "single" }],
    });
    for [early, late] in [[30.0, 60.0], [-60.0, -30.0], [0.0, 0.5]] {
        let mut auditor = Auditor::parse(rules.to_string()).unwrap();
        auditor.add_model(early, "servers", &[5.0]).unwrap();
        auditor.add_model(late, "servers", &[5.0]).unwrap();
        assert_eq!(auditor.audit(late).unwrap().verdict, Verdict::Undecided);
        auditor.add_system(early, "servers", &[5.0]).unwrap();
        assert_eq!(auditor.audit(early).unwrap_err().code, "time_forgotten");
        auditor.add_system(late, "servers", &[5.0]).unwrap();
        assert_eq!(auditor.audit(late).unwrap().verdict, Verdict::Passed);
    }
}

/// 10 variables at 24 times, with `n` normal values a side, of mean 100 and deviation `sd`.
/// From time 12 on, the model's first variable is `drift` higher.
fn day_log(random: &mut fastrand::Rng, n: usize, sd: f64, drift: f64) -> String {
    let mut normal =
        || 100.0 + sd * (-2.0 * (1.0 - random.f64()).ln()).sqrt() * (std::f64::consts::TAU * random.f64()).cos();
    let mut log = "time,variable,system,model\n".to_owned();
    for (time, variable) in (0..24).flat_map(|time| (0..10).map(move |variable| (time, variable))) {
        let error = if variable == 0 && time >= 12 { drift } else { 0.0 };
        (0..n).for_each(|_| {
            writeln!(log, "{time},v{variable},{:.3},{:.3}", normal(), normal() + error).expect("a string")
        });
    }
    log
}

/// The rates in the manual are those of `ROUNDS=200 cargo test --test audit_verdicts rates -- --nocapture`.
#[test]
fn rates_for_true_and_wrong_models() {
    let rounds: u32 = std::env::var("ROUNDS").map_or(20, |rounds| rounds.parse().unwrap());
    let (interval, band) = (json!({ "technique": "confidence_interval" }), json!({ "tolerance": 0.1 }));
    let mut random = fastrand::Rng::with_seed(16);
    for (variable, correction, n, sd, drift, usual, least) in [
        (&interval, "none", 5, 2.0, 0.0, "failed", 0.9),
        (&interval, "holm", 5, 2.0, 0.0, "failed", 0.35),
        (&interval, "holm_all", 5, 2.0, 0.0, "passed", 0.85),
        (&interval, "holm_all", 5, 2.0, 15.0, "failed", 0.9),
        (&interval, "holm_all", 5, 2.0, 3.0, "passed", 0.6),
        (&interval, "holm_all", 2, 10.0, 30.0, "undecided", 0.85),
        (&band, "none", 5, 2.0, 0.0, "passed", 1.0),
        (&band, "none", 5, 2.0, 15.0, "failed", 1.0),
        (&band, "none", 2, 10.0, 0.0, "failed", 1.0),
    ] {
        let verdicts = Vec::from_iter((0..rounds).map(|_| {
            let more = json!({ "correction": correction, "values": { "file": "log.csv" } });
            audit(variable.clone(), more, &[("log.csv", &day_log(&mut random, n, sd, drift))])["verdict"].take()
        }));
        let rate = |verdict: &str| verdicts.iter().filter(|found| *found == verdict).count() as f64 / f64::from(rounds);
        let rates = ["passed", "undecided", "failed"].map(|verdict| (verdict, rate(verdict)));
        println!("{variable} {correction}, n {n}, sd {sd}, drift {drift}: {rates:?}");
        assert!(rate(usual) >= least, "{variable} {correction}, drift {drift}: {rates:?}");
    }
}
