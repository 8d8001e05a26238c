//! The plans that are proposed for files as people name and lay them out. All data are synthetic.

mod common;

use serde_json::{Value, json};
use simcred::{Files, Problem};

fn proposed(files: &[(&str, &str)]) -> Result<Value, Problem> {
    let mut supplied = Files::new();
    files.iter().for_each(|&(name, text)| supplied.insert(name, text));
    simcred::propose(&supplied).map(|plan| json!(plan))
}

fn study(files: &[(&str, &str)]) -> Value {
    proposed(files).expect("a plan")["studies"][0].take()
}

/// A table whose first column counts from 0, and whose others all vary.
fn table(header: &str) -> String {
    let width = header.split(',').count();
    let row = |row: usize| {
        let cells = (1..width).map(|column| format!(",{}.5", (row * row * column + 3 * row) % 17));
        format!("\n{row}{}", String::from_iter(cells))
    };
    header.to_owned() + &String::from_iter((0..12).map(row))
}

fn pairs(study: &Value) -> Vec<[&str; 2]> {
    let nodes = study["nodes"].as_array().into_iter().flatten();
    nodes.map(|node| ["system", "model"].map(|side| node[side]["column"].as_str().unwrap_or_default())).collect()
}

#[test]
fn columns_pair_by_name_and_then_by_quantity() {
    let measured = table("time,Level [cm],MeasuredFlow,temp,flow_out");
    let simulated = table("time,temp_setpoint,sim_flow,level [m],mean_temp,flow_in");
    let study = study(&[("run.csv", &simulated), ("measured.csv", &measured)]);
    assert_eq!(pairs(&study), [["Level [cm]", "level [m]"], ["MeasuredFlow", "sim_flow"], ["temp", "mean_temp"]]);
    assert_eq!(study["nodes"][0]["id"], "Level");
    assert_eq!(study["defaults"], json!({ "method": "limits" }));
}

#[test]
fn a_copy_of_the_measurement_in_the_run_is_not_the_model() {
    let study = study(&[("measured.csv", &table("time,Measured_N")), ("run.csv", &table("time,Measured_N,Sim_N"))]);
    assert_eq!(pairs(&study), [["Measured_N", "Sim_N"]]);
}

#[test]
fn columns_that_differ_by_an_index_each_pair() {
    let names = ["T[1] [K]", "T[2] [K]", "der(x) [m/s]", "der(y) [m/s]"];
    let both = table(&format!("time,{}", names.join(",")));
    assert_eq!(pairs(&study(&[("run.csv", &both), ("measured.csv", &both)])), names.map(|name| [name; 2]));
}

#[test]
fn columns_that_differ_only_in_brackets_each_pair() {
    let both = table("time,T (inlet),T (outlet),Load [kW],Load [%]");
    let study = study(&[("measured.csv", &both), ("run.csv", &both.replace("kW", "W"))]);
    let of_model = Vec::from_iter(pairs(&study).into_iter().map(|[_, model]| model));
    assert_eq!(of_model, ["T (inlet)", "T (outlet)", "Load [W]", "Load [%]"]);
    assert_eq!(study["nodes"][1]["id"], "T (outlet)");
}

#[test]
fn columns_of_one_name_pair_in_their_order() {
    let study = study(&[("measured.csv", &table("time,x,T,T")), ("run.csv", &table("time,T,T"))]);
    assert_eq!(["system", "model"].map(|side| &study["nodes"][1][side]["column"]), [&json!(4), &json!(3)]);
}

#[test]
fn a_model_without_numbers_under_the_measured_name_is_compared() {
    for cell in ["", "Error"] {
        let run = format!("time,a,b\n0,1.5,{cell}\n1,3.5,{cell}\n2,2.5,{cell}\n");
        assert_eq!(pairs(&study(&[("measured.csv", &table("time,a,b")), ("run.csv", &run)])), [["a"; 2], ["b"; 2]]);
    }
}

#[test]
fn each_scenario_has_a_study_of_its_own() {
    let waits = "scenario,rep,wait\nA,1,10.5\nA,2,10.1\nA,3,10.3\nB,1,20.2\nB,2,20.6\nB,3,20.1\n";
    let plan = proposed(&[("measured.csv", waits), ("run.csv", waits)]).unwrap();
    let filters = [0, 1, 2].map(|study| &plan["studies"][study]["model"]["where"]);
    assert_eq!(filters, [&json!({ "scenario": "A" }), &json!({ "scenario": "B" }), &Value::Null]);
}

#[test]
fn the_system_sounds_measured_or_else_is_smaller() {
    let (small, large) = (table("time,y"), table("time,y,z"));
    for (system, other, system_is_small) in [
        ("measured_run_3.csv", "b.csv", false),
        ("b.csv", "sim_log.csv", false),
        ("observed.csv", "parameters.csv", false),
        ("z.csv", "export.csv", true),
    ] {
        let (own, theirs) = if system_is_small { (&small, &large) } else { (&large, &small) };
        assert_eq!(study(&[(system, own), (other, theirs)])["nodes"][0]["system"]["file"], system);
    }
    let circuit = table("time,y,z,v_ref");
    assert_eq!(study(&[("a.csv", &circuit), ("b.csv", &small)])["nodes"][0]["system"]["file"], "b.csv");
}

#[test]
fn further_files_and_columns_are_rivals() {
    let data = table("time,y");
    let node = &study(&[("v10.csv", &data), ("v2.csv", &data), ("v1.csv", &data), ("gauge.csv", &data)])["nodes"][0];
    assert_eq!(node["model"]["file"], "v1.csv");
    assert_eq!(Vec::from_iter(node["rivals"].as_object().unwrap().keys()), ["v2", "v10"]);

    let one = study(&[("all.csv", &table("time,Measured_A,Ode_A,Lstm_A,Measured_B,Ode_B,Lstm_B"))]);
    assert_eq!(pairs(&one), [["Measured_A", "Ode_A"], ["Measured_B", "Ode_B"]]);
    assert_eq!(one["nodes"][1]["rivals"]["Lstm"]["column"], "Lstm_B");
}

#[test]
fn another_quantity_is_no_rival() {
    let study = study(&[("river.csv", &table("time,rain,sim,obs"))]);
    assert_eq!(pairs(&study), [["obs", "sim"]]);
    assert_eq!(study["nodes"][0]["rivals"], Value::Null);
}

#[test]
fn a_guess_skips_counters_and_constants() {
    let runs = "replication,scenario,customers,queue\n1,0,7,0.4\n2,0,8,0.7\n3,0,9,0.5";
    let study = study(&[("observed.csv", "wait\n0.5\n0.3\n0.6"), ("results.csv", runs)]);
    assert_eq!(
        [&study["kind"], &study["model"]["column"], &study["margin"]],
        [&json!("welch"), &json!("queue"), &Value::Null]
    );
}

#[test]
fn rows_that_count_customers_are_a_sample() {
    assert_eq!(
        study(&[("measured.csv", &table("day,mean_wait")), ("sim.csv", &table("customer,wait"))])["kind"],
        "welch"
    );
    assert_eq!(study(&[("times.csv", &table("Row,Measured Value,Predicted Value"))])["kind"], "welch");
}

#[test]
fn a_model_that_is_flat_under_the_measured_name_is_compared() {
    let study =
        study(&[("measured.csv", "time,a,b\n0,1,5\n1,4,2\n2,2,7"), ("sim.csv", "time,a,b\n0,1,0\n1,4,0\n2,2,0")]);
    assert_eq!(pairs(&study), [["a", "a"], ["b", "b"]]);
}

#[test]
fn runs_in_a_long_table_are_found() {
    let runs = "run,step,sick\n1,0,3\n1,1,5\n1,2,4\n2,0,3\n2,1,6\n2,2,2";
    let model = &study(&[("counted.csv", "step,sick\n0,3\n1,6\n2,4"), ("sim.csv", runs)])["nodes"][0]["model"];
    assert_eq!([&model["time"], &model["runs"]], ["step", "run"]);

    let log = "rep,wait\n1,3\n1,1\n1,4\n2,1\n2,5\n2,2";
    assert_eq!(study(&[("observed.csv", "wait\n3\n1\n2"), ("sim.csv", log)])["model"]["runs"], "rep");
}

#[test]
fn no_file_is_left_out_in_silence() {
    let (y, z, other) = (table("time,y"), table("time,z"), table("time,cost"));
    let files =
        [("y_measured.csv", &*y), ("z_measured.csv", &z), ("sim.csv", &table("time,y,z")), ("budget.csv", &other)];
    let plan = proposed(&files).unwrap();
    assert_eq!([pairs(&plan["studies"][0]), pairs(&plan["studies"][1])], [[["y", "y"]], [["z", "z"]]]);
    assert_eq!(plan["notes"], "No study reads \"budget.csv\".");
}

#[test]
fn what_suits_no_study_is_explained() {
    assert_eq!(proposed(&[]).unwrap_err().code, "no_proposal");
    assert!(proposed(&[("paper.pdf", "%PDF-1.7\n")]).unwrap_err().message.contains("PDF"));
}

#[test]
fn a_proposed_plan_has_no_error_and_no_verdict_yet() {
    let data = table("time,y");
    let plan = proposed(&[("measured.csv", &data), ("sim.csv", &data)]).unwrap();
    let report = common::report(plan, &[("measured.csv", data.as_bytes()), ("sim.csv", data.as_bytes())]);
    assert_eq!(report["verdict"], "undecided");
    assert_eq!(common::codes(&report["studies"][0]), ["no_criterion"]);
}

#[test]
fn a_row_for_each_grid_is_a_convergence_study() {
    let by_size = study(&[("grids.csv", "h [m],peak [K]\n0.1,8.4\n0.05,8.1\n0.025,8.025\n")]);
    assert_eq!([&by_size["kind"], &by_size["title"], &by_size["unit"]], ["convergence", "peak", "K"]);
    assert_eq!(by_size["grids"][2], json!({ "size": 0.025, "value": 8.025 }));

    let by_cells = study(&[("mesh.csv", "mesh,Cells,drag\ncoarse,4500,5.8\nmedium,8000,5.9\nfine,18000,5.95\n")]);
    assert_eq!(by_cells["grids"][0]["cells"].as_f64(), Some(4500.0));

    assert_ne!(study(&[("fall.csv", "time,h,speed\n0,9,0.1\n1,7,3.5\n2,2,6.2\n")])["kind"], "convergence");
    assert_ne!(study(&[("tank.csv", "h,flow\n1.2,8.4\n1.1,8.1\n1.4,8.8\n")])["kind"], "convergence");
}

#[test]
fn a_table_of_grids_loses_no_result_and_counts_as_read() {
    let grids = "h,drag,lift\n0.8,1.9,\n0.4,1.5,3.3\n0.2,1.2,3.1\n0.1,NaN,3.05\n";
    let plan = proposed(&[("grids.csv", grids)]).unwrap();
    assert_eq!(plan["notes"], Value::Null);
    let report = common::report(plan, &[]);
    assert_eq!(report["studies"][0]["problems"][0]["at"]["path"], "/studies/0/grids/3/value");
    assert_eq!(report["studies"][1]["behavior"], "monotonic");
}

#[test]
fn steps_that_are_counted_are_no_grids() {
    let rows = "timestep,obs,sim\n1,3,3.5\n2,1,1.5\n3,4,4.5\n4,2,2.5\n";
    assert_ne!(study(&[("run.csv", rows)])["kind"], "convergence");
}

#[test]
fn ten_thousand_columns_may_each_be_a_model() {
    let header = String::from_iter((0..10_000).map(|member| format!(",m{member}")));
    let study = study(&[("all.csv", &table(&format!("time,obs{header}")))]);
    assert_eq!(study["nodes"][0]["rivals"].as_object().map(|rivals| rivals.len()), Some(9_999));
}
