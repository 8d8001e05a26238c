//! Event logs, against a plain replay that tries every way through the model.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::common::{assert_close, codes, study, study_2};

const LABELS: [&str; 2] = ["a", "b"];

/// From, label, window, to. The initial state is 0.
type Model = Vec<(usize, usize, Option<(i64, Option<i64>)>, usize)>;

/// One way through a case: the events matched, the earnings, and the largest absolute error.
type Way = (usize, f64, i64);

/// Every way that goes on from a state, and the one that stops there. `events` are labels with their gaps.
fn ways(model: &Model, events: &[(usize, i64)], state: usize, error: i64, way: Way) -> Vec<Way> {
    let mut found = vec![way];
    let Some(&(label, gap)) = events.get(way.0) else { return found };
    for &(_, _, window, to) in model.iter().filter(|row| (row.0, row.1) == (state, label)) {
        let taken = window.filter(|_| way.0 > 0).map_or(gap, |(low, high)| gap.max(low).min(high.unwrap_or(i64::MAX)));
        let earned = if taken == gap { 1.0 } else { taken.min(gap) as f64 / taken.max(gap) as f64 };
        let error = error + [1, 2][label] * (taken - gap);
        found.extend(ways(model, events, to, error, (way.0 + 1, way.1 + earned, way.2.max(error.abs()))));
    }
    found
}

fn random_model(random: &mut Rng) -> Model {
    let mut row = |index: usize| {
        let low = random.i64(0..5);
        let window = (low, Some(low + random.i64(0..3)).filter(|_| random.u8(..4) > 0));
        let from = if index < 6 && random.u8(..12) > 0 { index / 2 } else { random.usize(..3) };
        (from, index % 2, Some(window).filter(|_| index == 0 || random.u8(..5) > 0), random.usize(..3))
    };
    (0..9).map(&mut row).collect()
}

fn replay(log: &str, model: &Value, mut more: Value) -> Value {
    more["kind"] = "fidelity".into();
    more["system"]["log"] = "log".into();
    more["model"] = if model.is_string() { json!({ "file": "net" }) } else { model.clone() };
    study(more, &[("log", log.as_bytes()), ("net", model.as_str().unwrap_or_default().as_bytes())])
}

#[test]
fn every_figure_agrees_with_the_plain_replay() {
    let mut random = Rng::with_seed(1849);
    let mut verdicts = Vec::new();
    for _ in 0..300 {
        let (model, max_error) = (random_model(&mut random), random.i64(0..8));
        let mut case = |_| Vec::from_iter((0..random.usize(1..6)).map(|_| (random.usize(..2), random.i64(1..6))));
        let cases = Vec::from_iter((0..4).map(&mut case));
        // Rows of all cases are interleaved, and each case's run backward in time.
        let mut rows = Vec::from_iter((0..5).rev().flat_map(|event| (0..4).map(move |case| (case, event))));
        rows.retain(|&(case, event)| event < cases[case].len());
        let row = |&(case, event): &(usize, usize)| {
            let time: i64 = cases[case][..=event].iter().map(|&(_, gap)| gap).sum();
            format!("c{case},{},2024-02-29 12:{time:02}:00\n", LABELS[cases[case][event].0])
        };
        let log = format!("case,activity,time\n{}", String::from_iter(rows.iter().map(row)));
        let transitions = model.iter().map(|&(from, label, time, to)| {
            json!({ "from": from.to_string(), "label": LABELS[label], "time": time, "to": to.to_string() })
        });
        let written = json!({ "initial": "0", "transitions": Vec::from_iter(transitions) });
        let options = json!({
            "system": { "time_unit": "min" }, "max_error": max_error, "acceptable": 0, "timing_weights": { "b": 2 },
            "accept": { "times_not_compared": "Some logs meet only open windows." },
        });
        let found = replay(&log, &written, options);

        let (mut earnings, mut worst, mut misfits) = (0.0, 0, Vec::new());
        for (case, events) in cases.iter().enumerate() {
            let mut ways = ways(&model, events, 0, 0, (0, 0.0, 0));
            let matched = ways.iter().map(|way| way.0).max().unwrap();
            if matched < events.len() {
                let line = 2 + rows.iter().position(|&row| row == (case, matched)).unwrap();
                let misfit = json!({ "case": format!("c{case}"), "label": LABELS[events[matched].0], "line": line });
                misfits.push((rows.iter().position(|row| row.0 == case), misfit));
            } else {
                ways.retain(|way| way.0 == matched);
                let least = ways.iter().map(|way| way.2).min().unwrap();
                ways.retain(|way| least > max_error || way.2 <= max_error);
                worst = worst.max(least);
            }
            earnings += ways.iter().map(|way| way.1).fold(0.0, f64::max);
        }
        misfits.sort_by_key(|&(first_row, _)| first_row);
        let wanted = json!({
            "cases_matched": 4 - misfits.len(),
            "worst_error": misfits.is_empty().then_some(worst as f64),
            "verdict": if misfits.is_empty() && worst <= max_error { "passed" } else { "failed" },
            "misfits": Vec::from_iter(misfits.iter().map(|(_, misfit)| misfit)),
        });
        for (field, wanted) in wanted.as_object().unwrap() {
            assert_eq!(&found[field], wanted, "{field} of {model:?} on\n{log}");
        }
        assert_close(&found["fidelity"], earnings / rows.len() as f64);
        verdicts.push((misfits.is_empty(), worst <= max_error));
    }
    for kind in [(false, true), (true, false), (true, true)] {
        assert!(verdicts.iter().filter(|&&verdict| verdict == kind).count() > 20, "few logs were {kind:?}");
    }
}

const STEPS: &str = "tr a [0,0] start -> p\ntr b [90,90] p -> end\npl start (1)\n";

#[test]
fn a_time_column_is_converted_to_the_models_unit() {
    for (header, time) in [("time [h]", "1.5"), ("time_s", "5400"), ("time", "90")] {
        let log = format!("case,activity,{header}\n1,a,0\n1,b,{time}\n");
        let found = replay(&log, &json!(STEPS), json!({ "system": { "time_unit": "minutes" }, "max_error": 0 }));
        assert_eq!(found["verdict"], "passed", "{header}: {found}");
    }
}

#[test]
fn hidden_activities_and_other_stages_are_passed_over_with_their_time() {
    let log =
        "case,activity,lifecycle:transition,time\n1,a,complete,0\n1,note,complete,20\n1,b,start,30\n1,b,complete,90\n";
    let found = replay(log, &json!(STEPS), json!({ "hidden": ["note"], "max_error": 0 }));
    assert_eq!((&found["verdict"], codes(&found)), (&json!("passed"), vec!["rows_left_out"]));
    let staged = "tr {a+complete} start -> p\ntr {b+start} p -> q\npl start (1)\n";
    assert_eq!(
        replay(log, &json!(staged), json!({ "hidden": ["note+complete"] }))["misfits"][0]["label"],
        "b+complete"
    );
}

/// The moves `a` and `b` as a table, with their times under a header.
fn two_steps(header: &str, a: &str, b: &str) -> String {
    format!("from,label,to,{header}\ns,a,t,{a}\nt,b,s,{b}\n")
}

#[test]
fn a_far_off_time_that_passes_is_named() {
    let model = json!(two_steps("time [seconds]", "1", "900"));
    let found = replay("case,activity,time\n1,a,0\n1,b,90\n", &model, json!({ "acceptable": 0.5 }));
    assert_eq!((&found["verdict"], codes(&found)), (&json!("passed"), vec!["no_criterion"]));
    assert!(found["summary"].as_str().unwrap().contains("\"b\" the model can take 900 s where the system takes 90 s."));
}

#[test]
fn a_huge_time_does_not_round_the_others_away() {
    let log = "case,activity,time\n1,a,0\n1,b,90\n";
    assert_eq!(codes(&replay(log, &json!(two_steps("time", "1e30", "5")), json!({}))), ["out_of_range"]);
    assert_eq!(replay(log, &json!(two_steps("time", "0", "5..1e30")), json!({}))["verdict"], "passed");
}

#[test]
fn dates_that_are_bare_numbers_are_not_taken_to_be_in_the_models_unit() {
    let replayed = |header: &str, times: [&str; 2], time_unit: &str| {
        let log = format!("case,activity,{header}\n1,a,{}\n1,b,{}\n", times[0], times[1]);
        let system = json!({ "log": "log", "time_unit": time_unit });
        let game = json!({ "kind": "fidelity", "system": system, "model": { "file": "model" } });
        study_2(game, &[("log", log.as_bytes()), ("model", two_steps("time", "0", "0..30").as_bytes())])
    };
    let (of_sheet, of_unix) = (["45355.25", "45355.5"], ["1709532000", "1709532020"]);
    for times in [of_sheet, of_unix, ["1709532000000", "1709532000020"]] {
        let found = replayed("time", times, "min");
        assert_eq!((&found["verdict"], codes(&found)), (&json!("undecided"), vec!["ambiguous_time"]));
    }
    assert_close(&replayed("time [d]", of_sheet, "min")["fidelity"], (1.0 + 30.0 / 360.0) / 2.0);
    assert_eq!(replayed("time", of_unix, "s")["verdict"], "passed");
    assert_eq!(replayed("time", ["36490", "36510"], "min")["verdict"], "passed");
}

/// Replays a log on `a` and then `b`, which may take up to 11 s.
fn within_11(log: &str, system: Value) -> Value {
    let mut game = json!({ "kind": "fidelity", "system": system, "model": { "file": "model" }, "max_error": 1 });
    game["system"]["log"] = "log".into();
    study_2(game, &[("log", log.as_bytes()), ("model", two_steps("time", "0", "0..11").as_bytes())])
}

#[test]
fn a_day_between_two_events_is_seen_wherever_the_date_stands() {
    for (header, days) in [
        ("date,activity,time", ["2024-01-01,a", "2024-01-02,b"]),
        ("activity,End Date,End Time", ["a,2024-01-01", "b,2024-01-02"]),
        ("activity,date,time", ["a,20240101", "b,20240102"]),
        ("activity,day,time", ["a,1", "b,2"]),
    ] {
        let log = format!("case,{header}\n1,{},09:00:00\n1,{},09:00:10\n", days[0], days[1]);
        for system in [json!({}), json!({ "time": 4 })] {
            let found = within_11(&log, system);
            assert_eq!((&found["worst_error"], codes(&found)), (&json!(86_399.0), vec![]), "{header}");
        }
    }
}

#[test]
fn a_flag_or_a_duration_is_not_taken_for_the_time() {
    for flag in ["completed", "end"] {
        let found = within_11(&format!("case,activity,time,{flag}\n1,a,0,0\n1,b,500,1\n"), json!({}));
        assert_eq!(found["worst_error"], 489.0);
    }
    let found = within_11("case,activity,ts,duration\n1,b,100,00:10:00\n1,a,200,00:03:00\n", json!({}));
    assert_eq!(found["cases_matched"], 0);
    let by_service = within_11("case,activity,Date of Service\n1,a,2024-01-20\n1,b,2024-01-19\n", json!({}));
    assert_eq!(by_service["cases_matched"], 0);
    let with_birth = "case,born,activity,time\n1,1990-05-20,a,09:00:00\n1,1990-05-20,b,09:00:10\n";
    assert_eq!(within_11(with_birth, json!({}))["verdict"], "passed");
    assert_eq!(codes(&within_11("case,activity,time,end\n1,a,0,495\n1,b,500,505\n", json!({}))), ["columns_assumed"]);
}

#[test]
fn what_may_hide_a_misfit_holds_back_a_pass() {
    for (rows, code) in [
        ("time\n1,b,Dec 31 23:59:55\n1,a,Jan 1 00:00:05", "ambiguous_time"),
        ("time\n1,b,23:59:55\n1,a,00:00:05", "ambiguous_time"),
        ("time,note,shipped\n1,a,09:00:00,x,2024-01-01\n1,b,09:00:10,x,2024-01-02", "ambiguous_time"),
        ("time,date\n1,a,09:00:00,45365\n1,b,09:00:10,45366", "ambiguous_time"),
        ("time\n1,a,0\n1,b,10\n#2,b,0\n#2,a,10", "events_left_out"),
    ] {
        let found = within_11(&format!("case,activity,{rows}\n"), json!({ "time": "time" }));
        assert!(found["verdict"] != "passed" && codes(&found).contains(&code), "{rows}: {found}");
    }
    for id in ["#2", "\"#2\""] {
        let found = within_11(&format!("Order ID,activity,time\n{id},a,0\n{id},b,10\n"), json!({}));
        assert_eq!((&found["verdict"], codes(&found)), (&json!("passed"), vec![]), "{id}");
    }
    let undated = "case,activity,End Date,End Time\n1,a,3/4/2024,23:59:55\n1,b,3/5/2024,00:00:05\n";
    assert_eq!(codes(&within_11(undated, json!({}))), ["ambiguous_dates"]);
}

#[test]
fn stages_are_known_in_any_case_and_other_ones_are_named() {
    let staged = |stages: [&str; 2], net: &str| {
        replay(&format!("case,activity,lifecycle\n1,a,{}\n1,a,{}\n", stages[0], stages[1]), &json!(net), json!({}))
    };
    let found = staged(["START", "COMPLETE"], "tr {a+start} p -> q\ntr {a+complete} q -> r\npl p (1)\n");
    assert_eq!((&found["verdict"], codes(&found)), (&json!("passed"), vec![]));
    assert_eq!(staged(["complete", "Completed"], "tr a p -> q\npl p (1)\n")["verdict"], "failed");
    let aborted = staged(["ate_abort", "withdraw"], "tr a p -> p\npl p (1)\n");
    assert!(aborted["problems"][0]["message"].as_str().unwrap().contains("\"ate_abort\" or \"withdraw\""));
}

#[test]
fn likely_slips_are_pointed_out() {
    let net = json!("tr a p -> q\ntr t : tau q -> r\ntr b r -> p\npl p (1)\n");
    assert_eq!(codes(&replay("case,activity\nx,a\nx,b\n", &net, json!({}))), ["not_hidden"]);
    let in_hours = json!(two_steps("time [h]", "0", "90"));
    assert_eq!(codes(&replay("case,activity,time\n1,a,0\n1,b,90\n", &in_hours, json!({}))), ["units_differ"]);
    let by_event = replay("id,order,activity\n1,x,a\n2,y,a\n", &net, json!({}));
    assert_eq!(codes(&by_event), ["columns_assumed"]);
    let xes = r#"<log xes.version="1.0"><trace><event><string key="concept:name" value="a"/></event></trace></log>"#;
    assert_eq!(codes(&replay(xes, &net, json!({ "system": { "case": "order" } }))), ["missing_field"]);
    let classified = xes.replace("<trace>", r#"<classifier name="c" keys="concept:name result"/><trace>"#);
    assert_eq!(codes(&replay(&classified, &json!("tr a p -> q\npl p (1)\n"), json!({}))), ["columns_assumed"]);
}

#[test]
fn no_arc_weight_or_priority_of_a_net_is_dropped() {
    let replayed = |more: &str| {
        let nodes = r#"<place id="p" initialMarking="2"/><transition id="a"/>"#;
        let net = format!(r#"<pnml><net id="n">{nodes}{more}</net></pnml>"#);
        replay("case,activity\nx,a\nx,a\n", &json!(net), json!({}))
    };
    for arc in [
        r#"weight="2">"#,
        r#"inscription="2">"#,
        "><weight><text>2</text></weight>",
        "><arcType><text>inhibitor</text></arcType>",
        "><toolspecific><type>inhibitor</type></toolspecific>",
    ] {
        assert_eq!(replayed(&format!(r#"<arc source="p" target="a" {arc}</arc>"#))["verdict"], "failed", "{arc}");
    }
    for more in [
        r#"<transition id="b"><type><text>XOR</text></type></transition>"#,
        r#"<inputArc source="p" target="a"/>"#,
        r#"<arc source="p" target="a"><inscription><token><value>2</value></token></inscription></arc>"#,
        r#"<transition id="b"><priority><value>5</value></priority></transition>"#,
    ] {
        assert_eq!(codes(&replayed(more)), ["unsupported_feature"], "{more}");
    }
}

#[test]
fn what_was_not_checked_does_not_pass() {
    let timed = "case,activity,time\n1,a,0\n1,b,90\n";
    for (log, net, options, code) in [
        ("case,activity\nx,a\nx,b\n", STEPS.to_owned(), json!({}), "times_not_compared"),
        (timed, STEPS.replace("[90,90]", "[1,2]"), json!({}), "times_not_compared"),
        (timed, STEPS.to_owned(), json!({ "plays": 1 }), "truncated"),
        (timed, two_steps("time", "", ""), json!({ "max_error": 5 }), "times_not_compared"),
        (timed, two_steps("time", "7", ""), json!({}), "times_not_compared"),
    ] {
        let found = replay(log, &json!(net), options);
        assert_eq!((&found["verdict"], codes(&found)), (&json!("undecided"), vec![code]));
    }
}

#[test]
fn invisible_transitions_lead_to_a_final_marking() {
    let net = r#"<pnml><net id="n"><place id="p"><initialMarking><text>1</text></initialMarking></place>
        <place id="q"/><place id="r"/><place id="s"/><transition id="a"/><transition id="b"/>
        <transition id="a2"><name><text>a</text></name><toolspecific tool="ProM" activity="$invisible$"/></transition>
        <arc source="p" target="a"/><arc source="a" target="q"/><arc source="q" target="b"/><arc source="b" target="r"/>
        <arc source="r" target="a2"/><arc source="a2" target="s"/>
        <finalmarkings><marking><place idref="s"><text>1</text></place></marking></finalmarkings></net></pnml>"#;
    let log = "case,activity\nwhole,a\nwhole,b\nearly,a\nwrong,a\nwrong,b\nwrong,a\n";
    let found = replay(log, &json!(net), json!({}));
    assert_eq!(found["misfits"], json!([{ "case": "wrong", "label": "a", "line": 7 }]));
    assert!(found["problems"][0]["message"].as_str().unwrap().contains("in 1 case: \"early\""));
}
