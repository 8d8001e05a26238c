//! The games that dropped files make.

use serde_json::{Value, json};
use simcred::Files;

const NET: &str = "tr a p -> q\ntr b q -> p\npl p (1)\n";

fn proposed(files: &[(&str, &str)]) -> Value {
    let mut supplied = Files::new();
    files.iter().for_each(|&(name, text)| supplied.insert(name, text));
    serde_json::to_value(simcred::propose(&supplied).expect("a proposal")).expect("a plan is JSON")["studies"][0].take()
}

/// So many moves `a`, after an internal step.
fn chain(length: usize) -> String {
    let moves = (1..=length).map(|state| format!("({state},a,{})\n", state + 1));
    format!("des (0,{},{})\n(0,tau,1)\n{}", length + 1, length + 2, String::from_iter(moves))
}

#[test]
fn automata_get_plays_enough_to_show_a_loss() {
    let study = proposed(&[("measured.aut", &chain(60)), ("model.aut", &chain(40))]);
    assert_eq!([&study["plays"], &study["hidden"]], [&json!(42), &json!(["tau"])]);
}

#[test]
fn a_log_is_the_system_whatever_the_files_are_named() {
    let xes = r#"<log xes.version="1.0"><trace><event><string key="concept:name" value="a"/></event></trace></log>"#;
    for (name, log) in
        [("simulated.xes", xes), ("a.csv", "case,activity\n1,a\n1,b\n"), ("b.csv", "who,what\n1,a\n2,a\n")]
    {
        let study = proposed(&[("measured.net", NET), (name, log)]);
        assert_eq!([&study["system"], &study["model"]], [&json!({ "log": name }), &json!({ "file": "measured.net" })]);
    }
}

#[test]
fn a_log_meets_a_model_in_its_unit_and_without_its_internal_steps() {
    let model = "from,label,to,time [h]\ns,a,t,1\nt,tau,s,2\n";
    let study = proposed(&[("log.csv", "case,activity\n1,a\n1,a\n"), ("model.csv", model)]);
    assert_eq!([&study["system"]["time_unit"], &study["hidden"]], [&json!("h"), &json!(["tau"])]);
}
