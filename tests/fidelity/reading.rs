//! What a file says is compared, or else a doubt says that it was not.

use serde_json::{Value, json};

use crate::common::{codes, report};

/// A ring of three states, with these statements before it.
fn ring(nodes: &str) -> String {
    format!("digraph {{ {nodes}; __start0 -> a; a -> b [label=x]; b -> c [label=y]; c -> a [label=z] }}")
}

fn play(format: u64, system: &str, model: &str, mut more: Value) -> Value {
    let fields =
        json!({ "id": "s", "kind": "fidelity", "system": { "file": "s" }, "model": { "file": "m" }, "plays": 5 });
    for (field, value) in fields.as_object().into_iter().flatten() {
        if more[field].is_null() {
            more[field] = value.clone();
        }
    }
    let files = [("s", system.as_bytes()), ("m", model.as_bytes())];
    report(json!({ "simcred": format, "studies": [more] }), &files)["studies"][0].take()
}

#[test]
fn observations_are_compared_at_the_start_and_after_each_answer() {
    for (system, model, loss) in [
        ("a [shape=doublecircle]", "b [peripheries=2]", json!([])),
        ("c [shape=doublecircle]", "b, c [shape=doublecircle]", json!(["x"])),
        (r#"a, b [label="s|0"]; c [label="{c|1}"]"#, r#"a, b, c [label="q / 0"]"#, json!(["x", "y"])),
        ("a, b [label=<<tr>s</tr><tr>0</tr>>]; c [label=<c<br/>1>]", r#"a, b, c [label="q/0"]"#, json!(["x", "y"])),
        ("a, b [label=off]; c [label=on]", "a [label=off]; b [label=on]; c [label=dim]", json!(["x"])),
    ] {
        let (system, model) = (ring(system), ring(model));
        let found = play(1, &system, &model, json!({}));
        assert_eq!([&found["counterexample"], &found["bisimilar"]], [&loss, &json!(false)], "{system}");
        assert!(found["verdict"] == "failed" && found["cheats"].as_u64() > Some(0) && found["worst_error"].is_null());
        assert_eq!(play(2, &system, &system, json!({}))["bisimilar"], true);
    }
}

#[test]
fn a_hidden_step_that_changes_an_observation_must_be_followed() {
    let system = ring("b [shape=doublecircle]");
    assert_eq!(play(2, &system, &system, json!({ "hidden": ["x"] }))["verdict"], "passed");
    assert_eq!(play(2, &system, &ring("c [shape=doublecircle]"), json!({ "hidden": ["x"] }))["holds_for"], 0);
}

#[test]
fn doubts_hold_back_a_pass_from_format_2_and_can_be_accepted() {
    for (system, more, code) in [
        (ring("a [shape=doublecircle]"), json!({}), "observations_differ"),
        (ring("edge [delay=50]"), json!({}), "attribute_ignored"),
        (ring("edge [dir=both]"), json!({}), "attribute_ignored"),
        (ring("edge [dir=none]"), json!({}), "attribute_ignored"),
        ("des (0,3,3)\n(0,x,1)\n(1,y,2)\n".to_owned(), json!({}), "wrong_count"),
        (ring("a"), json!({ "scenarios": [["x", "y", "z"]], "plays": 2 }), "scenario_cut"),
        (ring("a"), json!({ "scenarios": [["x", "z"]], "hidden": ["y"], "plays": 2 }), "scenario_cut"),
    ] {
        let found = [1, 2].map(|format| play(format, &system, &ring("a"), more.clone()));
        assert_eq!(found.each_ref().map(|found| &found["verdict"]), ["passed", "undecided"], "{code}");
        assert_eq!(codes(&found[1]), [code]);
        let mut accepting = more;
        accepting["accept"] = json!({ code: "Only the order matters here." });
        assert_eq!(play(2, &system, &ring("a"), accepting)["verdict"], "passed");
    }
}

#[test]
fn a_caption_that_says_more_than_a_name_is_pointed_out() {
    let codes_of = |model| codes(&play(2, &ring("a"), &ring(model), json!({}))).join(" ");
    assert_eq!([r#"a [label="a\nout=1"]"#, "a [label=q7]"].map(codes_of), ["state_outputs_ignored", ""]);
}

#[test]
fn times_in_different_units_give_no_verdict() {
    let table = |unit: &str| format!("from,label,to,time [{unit}]\ns,a,s,5\n");
    let verdict = |format, unit| play(format, &table("min"), &table(unit), json!({}))["verdict"].take();
    assert_eq!([verdict(2, "minutes"), verdict(2, "ms"), verdict(1, "ms")], ["passed", "undecided", "passed"]);
}

#[test]
fn a_time_that_is_far_off_at_one_end_is_named() {
    let table = |a: &str, b: &str| format!("from,label,to,time\ns,a,t,{a}\nt,b,s,{b}\n");
    let found = play(2, &table("3", "100"), &table("1..3", "100..110"), json!({ "acceptable": 0.5 }));
    assert!(found["summary"].as_str().unwrap().ends_with("for \"a\" the model can take 1 where the system takes 3."));
}

#[test]
fn a_slip_in_a_states_name_is_pointed_out() {
    let table = "from,label,to\nidle,start,busy\nbussy,stop,idle\n";
    let found = play(2, table, table, json!({}));
    let warning = &found["problems"][0];
    assert_eq!([&warning["code"], &warning["at"]["line"]], [&json!("unreachable_states"), &json!(3)]);
    assert!(warning["message"].as_str().unwrap().ends_with("Are \"bussy\" and \"busy\" meant to be one state?"));
}

#[test]
fn only_a_multi_action_has_no_order() {
    let aut = |label: &str| format!("des (0,1,1)\n(0,\"{label}\",0)\n");
    assert_eq!(play(2, &aut("a(1|2)|b"), &aut("b|a(1|2)"), json!({}))["verdict"], "passed");
    assert_eq!(play(2, &aut("a(1|2|3)"), &aut("a(1|3|2)"), json!({}))["verdict"], "failed");
    assert_eq!(play(2, &aut("in/x|y|z"), &aut("in/x|z|y"), json!({}))["verdict"], "failed");
}

#[test]
fn a_scenario_is_cut_if_any_run_stops_within_it() {
    let model = "from,label,to,time\nidle,req,busy,1\nbusy,resp,idle,1\n";
    let system = format!("{model}busy,tau,retry,0\nretry,tau,retry,0\nretry,resp,idle,99\n");
    let more = |plays| json!({ "hidden": ["tau"], "scenarios": [["req", "resp"]], "plays": plays, "acceptable": 0.1 });
    let [short, enough] = [2, 3].map(|plays| play(2, &system, model, more(plays)));
    assert!(short["verdict"] == "undecided" && codes(&short).contains(&"scenario_cut"));
    assert_eq!([&enough["verdict"], &enough["worst_error"]], [&json!("passed"), &json!(98.0)]);
}

#[test]
fn what_may_be_an_output_or_a_negation_is_not_passed_over() {
    let by_id = r#"digraph { __start0 -> "A/0"; "A/0" -> "B/1" [label=x] }"#;
    for system in [by_id.to_owned(), ring(r#"a [label="S0: 0"]"#)] {
        assert_eq!(codes(&play(2, &system, &system, json!({}))), ["state_outputs_ignored"]);
    }
    let [plain, negated] = ["req", "<o>req</o>"].map(|input| format!("digraph {{ a -> a [label=<{input}/ack>] }}"));
    assert_eq!(play(2, &negated, &plain, json!({}))["verdict"], "failed");
    let grouped = "from,label,to,time\ns,a,t,\"1,500\"\nt,b,s,0.5..0.75\n";
    assert_eq!(codes(&play(2, grouped, grouped, json!({})))[0], "ambiguous_numbers");
    let in_rows = "digraph { a -> a [label=<<tr>req /</tr><tr>ack</tr><tr></tr>>] }";
    assert_eq!(play(2, in_rows, &plain, json!({}))["verdict"], "passed");
}
