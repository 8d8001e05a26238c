//! Limits, defaults, rivals and doubts, and the sentences that give their verdicts.

mod common;

use common::{assert_close, codes};
use serde_json::{Value, json};

const METER: &str = "time [s],power [kW]\n0,100\n60,200\n120,400\n180,300\n240,100\n";
const RUN: &str = "time [min],power [W]\n0,110000\n1,190000\n2,430000\n3,300000\n4,110000\n";

fn in_format(format: u8, mut study: Value) -> Value {
    (study["id"], study["kind"]) = ("s".into(), "credibility".into());
    let files = [("meter.csv", METER.as_bytes()), ("run.csv", RUN.as_bytes())];
    common::report(json!({ "simcred": format, "studies": [study] }), &files)["studies"][0].take()
}

fn study(study: Value) -> Value {
    in_format(2, study)
}

fn one(mut node: Value) -> Value {
    node["id"] = "y".into();
    study(json!({ "nodes": [node] }))
}

/// The meter against the run.
fn power(mut settings: Value) -> Value {
    (settings["system"], settings["model"]) =
        (json!({ "file": "meter.csv", "column": 2 }), json!({ "file": "run.csv", "column": 2 }));
    one(settings)
}

fn wave(level: f64, swing: f64) -> Vec<f64> {
    (0..48).map(|point| level + swing * (f64::from(point) * std::f64::consts::TAU / 24.0).sin()).collect()
}

/// The wave with a little noise, which GRA rejects.
fn close_fit(id: &str) -> Value {
    let noise = (0..48).map(|point| f64::from(point * point % 7) / 100.0);
    let model = Vec::from_iter(wave(20.0, 5.0).into_iter().zip(noise).map(|(value, noise)| value + noise));
    json!({ "id": id, "method": "gra", "system": wave(20.0, 5.0), "model": model })
}

fn expert(id: &str, score: f64) -> Value {
    json!({ "id": id, "method": "expert", "score": score })
}

fn link(from: &str, kind: &str, to: &str) -> Value {
    json!({ "from": from, "to": to, "type": kind })
}

fn ids(list: &Value) -> Vec<&str> {
    list.as_array().into_iter().flatten().filter_map(|item| item["id"].as_str()).collect()
}

#[test]
fn a_verdict_speaks_of_its_criterion_in_the_datas_units() {
    let summary = |settings| power(settings)["summary"].take();
    assert_eq!(
        summary(json!({ "method": "tube", "tolerance": 50, "time_tolerance": 10 })),
        "\"y\" stays within ±50 kW and ±10 s of the measurement."
    );
    assert_eq!(
        summary(json!({ "method": "tube", "tolerance": 20 })),
        "\"y\" does not stay within ±20 kW of the measurement: at 120 s it is 10 kW beyond that."
    );
    assert_eq!(
        summary(json!({ "method": "limits", "limits": { "nmbe": 0.05 } })),
        "\"y\" meets its limit: NMBE is 3.636% (8 kW), where ±5% is allowed."
    );
    assert_eq!(
        summary(json!({ "method": "limits", "limits": { "nmbe": 0.05, "max_error": 25 } })),
        "\"y\" does not meet its limits: the largest error is 30 kW, where at most 25 kW is allowed."
    );
    assert!(summary(json!({ "method": "limits" })).as_str().unwrap().ends_with("Say what error your purpose allows."));
}

#[test]
fn a_node_reports_what_was_done_to_its_data() {
    let report = power(json!({ "method": "limits", "limits": { "rmse": 20 }, "window": [60, null] }));
    let steps = report["nodes"][0]["steps"].to_string();
    assert!(steps.contains("from W to kW") && steps.contains("compared only from 60"), "{steps}");
    assert_eq!(report["nodes"][0]["unit"], "kW");
}

#[test]
fn the_use_of_a_limit_is_a_share_of_its_allowance() {
    let used = |limits| power(json!({ "method": "limits", "limits": limits }))["nodes"][0]["limit_use"].take();
    assert_close(&used(json!({ "max_error": 40, "mae": 100 })), 0.75);
    assert_close(&used(json!({ "nse": 0.9 })), 1200.0 / 68_000.0 / 0.1);
    assert_eq!(used(json!({ "mae": 0 })), f64::MAX);
}

#[test]
fn defaults_go_only_where_they_are_read() {
    let report = study(json!({
        "defaults": { "method": "limits", "limits": { "max_error": 1 }, "margin": 1, "rho": 0.4, "acceptable": 0.9 },
        "nodes": [
            { "id": "takes", "system": wave(20.0, 5.0), "model": wave(22.0, 5.0) },
            { "id": "own", "system": wave(20.0, 5.0), "model": wave(22.0, 5.0), "limits": { "nmbe": 0.2 } },
            { "id": "test", "method": "t_test", "system": [2, 2], "model": [2, 2] },
            expert("no data", 0.8),
        ],
    }));
    let verdicts = [0, 1, 2, 3].map(|node| &report["nodes"][node]["verdict"]);
    assert_eq!(verdicts, ["failed", "passed", "passed", "passed"]);
    assert_eq!(
        (codes(&report), &report["problems"][0]["at"]["path"]),
        (vec!["unused_field"], &json!("/studies/0/defaults/rho"))
    );
}

#[test]
fn a_wrong_default_is_reported_once_at_its_field() {
    let nodes = ["a", "b"].map(|id| json!({ "id": id, "system": [1, 2, 3], "model": [1, 2, 3] }));
    let report = study(json!({ "defaults": { "method": "tic", "window": [2, 1] }, "nodes": nodes }));
    assert_eq!(codes(&report), ["out_of_range"]);
    assert_eq!(report["problems"][0]["at"]["path"], "/studies/0/defaults/window");
}

#[test]
fn the_worst_of_many_outputs_is_the_farthest_over_its_limit() {
    let level = |node: usize| {
        [(7, 22.0), (31, 24.0)].iter().find(|spoiled| spoiled.0 == node).map_or(20.1, |spoiled| spoiled.1)
    };
    let nodes = (0..40)
        .map(|node| json!({ "id": format!("v{node}"), "system": wave(20.0, 5.0), "model": wave(level(node), 5.0) }));
    let report = study(
        json!({ "defaults": { "method": "limits", "limits": { "nrmse": 0.05 } }, "nodes": Vec::from_iter(nodes) }),
    );
    assert_eq!((&report["worst"], &report["defects"]), (&json!("v31"), &json!(["v31", "v7"])));
    assert!(
        report["summary"].as_str().unwrap().starts_with("2 of 40 outputs fail: \"v31\" and \"v7\". The worst: \"v31\"")
    );
}

#[test]
fn a_rival_cannot_win_on_part_of_the_data_nor_touch_the_verdict() {
    let line = |points: u8, off: f64| json!({ "time": Vec::from_iter(0..points), "values": Vec::from_iter((0..points).map(|point| f64::from(point) + off)) });
    let node = |id, rivals| json!({ "id": id, "system": line(10, 0.0), "model": line(10, 0.5), "rivals": rivals });
    let diverged = json!({ "time": [0, 9], "values": [0, "NaN"] });
    let report = study(json!({
        "defaults": { "method": "limits", "limits": { "rmse": 1 } },
        "nodes": [
            node("a", json!({ "far": line(10, 3.0), "short": line(5, 0.0), "lone": line(10, 0.0), "near": line(10, 0.1) })),
            node("b", json!({
                "far": line(10, 3.0), "short": line(10, 0.01), "near": line(10, 0.1), "diverged": diverged,
                "lost": { "file": "lost.csv", "column": 2 }, "model": line(10, 0.0),
            })),
        ],
    }));
    assert_eq!((&report["verdict"], codes(&report)), (&json!("passed"), vec!["rival_not_judged"; 2]));
    assert_eq!(ids(&report["ranking"]), ["near", "model", "far", "lone", "short", "diverged", "lost"]);
    assert_close(&report["ranking"][0]["nrmse"], 0.1 / 9.0);
}

#[test]
fn evidence_without_a_verdict_fails_nothing_above_it() {
    for kind in ["compose", "inherit", "surpass"] {
        let top = if kind == "surpass" { expert("top", 0.9) } else { json!({ "id": "top" }) };
        let plan = json!({ "nodes": [top, close_fit("y")], "links": [link("top", kind, "y")] });
        let report = study(plan.clone());
        assert_eq!((&report["verdict"], &report["defects"]), (&json!("undecided"), &json!([])), "{kind}");
        assert_eq!(in_format(1, plan)["verdict"], "failed", "{kind}");
    }
}

#[test]
fn evidence_without_a_verdict_hides_no_failure() {
    let links = json!([link("top", "surpass", "y"), link("y", "derive", "wind")]);
    let report = study(json!({ "nodes": [expert("top", 0.2), close_fit("y"), expert("wind", 0.1)], "links": links }));
    assert_eq!((&report["defects"], &report["origins"]), (&json!(["top", "wind"]), &json!(["wind"])));
}

#[test]
fn a_limit_on_the_bias_does_not_excuse_the_wrong_shape() {
    let verdict = |model, limits| {
        one(json!({ "method": "tic", "system": wave(20.0, 5.0), "model": model, "limits": limits }))["verdict"].take()
    };
    assert_eq!(verdict(wave(20.0, -5.0), json!({ "nmbe": 0.01, "r2": 0.9 })), "undecided");
    assert_eq!(verdict(wave(20.0, -5.0), json!({ "rmse": 8 })), "passed");
    assert_eq!(verdict(wave(24.0, 5.0), json!({})), "undecided");
    assert_eq!(verdict(wave(24.0, 5.0), json!({ "nmbe": 0.25 })), "passed");
}

#[test]
fn a_swinging_model_is_a_poor_fit_to_a_constant() {
    let against = |swing| one(json!({ "method": "tic", "system": wave(100.0, 0.0), "model": wave(100.0, swing) }));
    assert_eq!((codes(&against(60.0)), &against(60.0)["verdict"]), (vec!["poor_fit"], &json!("undecided")));
    assert_eq!(against(1.0)["verdict"], "passed");
}

#[test]
fn a_tube_around_angles_does_not_widen_with_each_turn() {
    let angles = json!([45, 135, 225, 315, 45]);
    let tolerance = json!({ "of_value": 0.01 });
    let report =
        one(json!({ "method": "tube", "tolerance": tolerance, "wraps_at": 360, "system": angles, "model": angles }));
    assert_eq!(codes(&report), ["invalid_value"]);
}

#[test]
fn uncertainties_within_a_period_are_not_ignored() {
    let every = |step: usize, value: f64| {
        let time = Vec::from_iter((0..=96).step_by(step));
        json!({ "values": vec![value; time.len()], "time": time })
    };
    let verdict = |data| {
        one(json!({
            "method": "uncertainty", "margin": 1, "uncertainty": { "data": data }, "resample": { "period": 24 },
            "system": every(1, 5.0), "model": every(1, 5.0),
        }))["verdict"]
            .take()
    };
    assert_eq!([verdict(every(1, 0.1)), verdict(every(24, 0.1))], ["error", "passed"]);
}

#[test]
fn a_real_difference_within_the_margin_is_no_failure() {
    let around = |mean: f64| Vec::from_iter((0..100).map(|index| mean + f64::from(index % 5) / 10.0));
    let by = |method| one(json!({ "method": method, "margin": 1, "system": around(10.0), "model": around(10.2) }));
    assert_eq!((codes(&by("t_test")), &by("t_test")["verdict"]), (vec!["inconclusive"], &json!("undecided")));
    assert!(by("t_test")["summary"].as_str().unwrap().contains("use the method \"interval\""));
    assert_eq!(by("interval")["verdict"], "passed");
}

#[test]
fn a_trend_does_not_pass_for_a_spectrum() {
    let ramp = |slope: f64| Vec::from_iter((0..512).map(|point| slope * (f64::from(point) - 255.5)));
    let report = one(json!({ "method": "periodogram", "system": ramp(1.0), "model": ramp(-1.0) }));
    assert_eq!((codes(&report), &report["verdict"]), (vec!["size_differs"], &json!("undecided")));
}

#[test]
fn equal_compares_at_times_and_positions() {
    let timed = |time: Value, values: Value| json!({ "time": time, "values": values });
    for (system, model, verdict) in [
        (json!([1, null, 2]), json!([1, 2, null]), "failed"),
        (json!([1, null, 0.3]), json!([1, null, 0.1 + 0.2]), "passed"),
        (timed(json!([0, 1, 2]), json!([0, 1, 2])), timed(json!([0, 2]), json!([0, 2])), "passed"),
        (timed(json!([0, 2]), json!([0, 2])), timed(json!([0, 1, 2]), json!([0, 9, 2])), "failed"),
        (timed(json!([0, 1]), json!([0, 1])), timed(json!([5, 6]), json!([0, 1])), "failed"),
        (timed(json!([0, 1]), json!([4, 4])), timed(json!([0, 7]), json!([4, 4])), "passed"),
        (timed(json!([0, 1, 2]), json!([4, 4, 4])), timed(json!([0, 1]), json!([4, 4])), "failed"),
        (timed(json!([0, 1, 6]), json!([-0.1, 0, 0.5])), timed(json!([0, 6]), json!([-0.1, 0.5])), "passed"),
        (timed(json!([0, 1]), json!([1e20, 1])), timed(json!([0, 1]), json!([1e20, 2])), "failed"),
        (json!({ "runs": [[1, 3], [4, 6]] }), json!({ "runs": [[3, 1], [6, 4]] }), "failed"),
        (json!({ "runs": [[1, 3], [4, 6]] }), json!({ "runs": [[1, 3], [4, 6]] }), "passed"),
        (json!({ "runs": [[1], [1]] }), json!({ "runs": [[1], [1], [1]] }), "failed"),
        (json!([1, 3]), json!({ "runs": [[1, 3], [1, 3]] }), "passed"),
        (json!([1, 3]), json!({ "runs": [[1, 3], [1, 4]] }), "failed"),
        (timed(json!([0, 1]), json!([1, 3])), json!({ "runs": [[0, 2], [2, 4]] }), "failed"),
    ] {
        assert_eq!(
            one(json!({ "method": "equal", "system": system, "model": model }))["verdict"],
            verdict,
            "{system} {model}"
        );
    }
}

#[test]
fn a_tube_follows_angles_across_north_and_held_values() {
    let headings = json!({
        "method": "tube", "tolerance": 3, "wraps_at": 360,
        "system": { "time": [0, 2, 4], "values": [356, 4, 358] },
        "model": { "time": [0, 1, 2, 3, 4], "values": [-3, 1, 5, 359.5, 0] },
    });
    assert_eq!(one(headings)["verdict"], "passed");
    let queue = |between| {
        let model = json!({ "time": [0, 2.5, 5], "values": [0, 4, 4], "between": between });
        let system = json!({ "time": [0, 1, 2, 3, 4, 5], "values": [0, 0, 0, 4, 4, 4] });
        one(json!({ "method": "tube", "tolerance": 0, "time_tolerance": 0.5, "system": system, "model": model }))["verdict"].take()
    };
    assert_eq!([queue("hold"), queue("linear")], ["passed", "failed"]);
}

#[test]
fn samples_take_the_fields_of_samples_and_series() {
    let column = |file| json!({ "file": file, "column": 2 });
    let report =
        one(json!({ "method": "interval", "margin": 500, "system": column("meter.csv"), "model": column("run.csv") }));
    assert!(report["summary"].as_str().unwrap().starts_with("\"y\" is 8 kW high on average"), "{}", report["summary"]);
    let runs = json!({ "runs": [[1, 3], [2, 4], [0, 2]] });
    let report = one(json!({ "method": "interval", "margin": 9, "system": [2, 3, 1], "model": runs }));
    assert!(report["summary"].as_str().unwrap().starts_with("\"y\" has the measured mean"), "{}", report["summary"]);
    let warmed = json!({ "file": "meter.csv", "column": 2, "warm_up": 3 });
    let report = one(json!({ "method": "equal", "system": [300, 100], "model": warmed }));
    assert_eq!(report["verdict"], "passed");
}

#[test]
fn one_short_run_of_the_system_does_not_cut_off_the_rest_unseen() {
    let system = json!({ "runs": [[1, 1, 1], [1, 1, 1, 5, 5, 5]] });
    let mut node = json!({ "method": "limits", "limits": { "rmse": 0.1 }, "system": system, "model": [1, 1, 1] });
    let report = one(node.clone());
    assert_eq!((&report["verdict"], codes(&report)), (&json!("undecided"), vec!["partial_overlap"]));
    node["window"] = json!([1, 3]);
    assert_eq!(one(node)["verdict"], "passed");
}

#[test]
fn headings_around_north_are_judged_as_those_around_south() {
    let [north, south] = [0.0, 180.0].map(|level| {
        let [system, model] =
            [10.0, -10.0].map(|swing| Vec::from_iter(wave(level, swing).iter().map(|angle| angle.rem_euclid(360.0))));
        one(json!({ "method": "limits", "limits": { "nse": 0.9 }, "wraps_at": 360, "system": system, "model": model }))
    });
    assert_eq!([&north["verdict"], &south["verdict"]], ["failed"; 2]);
    assert_eq!(north["summary"], south["summary"]);
}

#[test]
fn a_long_gap_in_the_uncertainties_is_not_bridged() {
    let series = |value: fn(u8) -> Option<f64>| json!({ "time": Vec::from_iter(0..30), "values": Vec::from_iter((0..30).map(value)) });
    let (ones, data) = (series(|_| Some(1.0)), series(|time| (!(5..25).contains(&time)).then_some(0.1)));
    let report = one(
        json!({ "method": "uncertainty", "margin": 1, "uncertainty": { "data": data }, "system": ones, "model": ones }),
    );
    assert_eq!(report["nodes"][0]["uncertainty"]["unresolved"], 20);
}

#[test]
fn equal_values_do_not_pass_where_their_times_cannot_be_read() {
    let system = json!({ "file": "meter.csv", "column": 2, "time": "clock" });
    let model = json!({ "time": [5, 6, 7, 8, 9], "values": [100, 200, 400, 300, 100] });
    let report = one(json!({ "method": "equal", "system": system, "model": model }));
    assert_eq!((&report["verdict"], codes(&report)), (&json!("undecided"), vec!["times_not_compared"]));
}

#[test]
fn a_high_score_beside_a_failure_is_explained() {
    let part = |id, score| json!({ "id": id, "method": "expert", "score": score });
    let link = |to| json!({ "from": "all", "to": to, "type": "compose" });
    let report =
        study(json!({ "nodes": [{ "id": "all" }, part("a", 1.0), part("b", 0.6)], "links": [link("a"), link("b")] }));
    assert!(report["verdict"] == "failed" && report["summary"].to_string().contains("a mean of parts"), "{report:#}");
}

#[test]
fn listed_runs_are_no_evidence_against_themselves() {
    let runs = json!({ "runs": [{ "file": "meter.csv", "column": 2 }, { "file": "run.csv", "column": 2 }] });
    let report = one(json!({ "method": "t_test", "margin": 100, "system": runs, "model": runs }));
    assert_eq!((&report["verdict"], codes(&report).last()), (&json!("undecided"), Some(&"same_data")));
}
