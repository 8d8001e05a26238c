//! The `simcred` command, as CI would run it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};
use simcred::{Files, Plan, Verdict, evaluate};

/// Writes a plan of one study and its data file into a folder of their own.
fn plan_with(folder: &str, id: &str, model: Value) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(folder);
    let study =
        json!({ "id": id, "kind": "welch", "system": { "file": "data/waits.csv", "column": "wait" }, "model": model });
    fs::create_dir_all(folder.join("data")).expect("a folder");
    fs::write(folder.join("data/waits.csv"), "wait\n1\n2\n3\n").expect("a data file");
    fs::write(folder.join("plan.json"), json!({ "simcred": 1, "studies": [study] }).to_string()).expect("a plan");
    folder.join("plan.json")
}

/// The exit code, and all that was printed.
fn simcred(command: &str, plan: &Path, flags: &[&str]) -> (i32, String) {
    let output =
        Command::new(env!("CARGO_BIN_EXE_simcred")).arg(command).arg(plan).args(flags).output().expect("it runs");
    (
        output.status.code().expect("it exits"),
        String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned(),
    )
}

#[test]
fn the_exit_code_is_the_verdict() {
    for (verdict, model, code) in [
        ("passed", json!([1, 2, 4]), 0),
        ("failed", json!([91, 92, 93]), 1),
        ("undecided", json!([2]), 1),
        ("error", json!("x"), 2),
    ] {
        let (found, printed) = simcred("check", &plan_with(verdict, "waits", model), &[]);
        assert_eq!(found, code, "{printed}");
        assert!(printed.ends_with(&format!("Verdict: {verdict}\n")), "{printed}");
    }
}

#[test]
fn json_is_the_whole_report() {
    let (_, printed) = simcred("check", &plan_with("json", "waits", json!([2, 3, 4])), &["--json"]);
    assert_eq!(serde_json::from_str::<Value>(&printed).unwrap()["studies"][0]["difference"], -1.0);
}

#[test]
fn a_plan_that_is_not_there_is_named() {
    let (code, printed) = simcred("check", Path::new("\u{1b}absent.json"), &[]);
    assert_eq!(code, 2);
    assert!(printed.contains("absent.json") && !printed.contains('\u{1b}'), "{printed}");
}

#[test]
fn junit_counts_failures_and_keeps_text_as_text() {
    let plan = plan_with("junit", "<a & \"b\">\u{1b}", json!([91, 92, 93]));
    let output = plan.with_file_name("junit.xml");
    let (_, printed) = simcred("check", &plan, &["--junit", output.to_str().unwrap()]);
    let xml = fs::read_to_string(output).unwrap();
    assert!(xml.contains(r#"tests="2" failures="2" errors="0""#), "{xml}");
    assert!(xml.contains("name=\"&lt;a &amp; &quot;b&quot;&gt;\u{fffd}\""), "{xml}");
    assert!(!printed.contains('\u{1b}'));
}

#[test]
fn a_link_carries_the_data_unless_told_not_to() {
    let plan = plan_with("link", "waits", json!([1, 2, 4]));
    let verdict = |link: &str| evaluate(&Plan::from_link(link).unwrap(), &Files::new()).verdict;
    let (_, link) = simcred("link", &plan, &["--base", "https://example.org/simcred.html"]);
    assert!(link.starts_with("https://example.org/simcred.html#plan=v1."), "{link}");
    assert_eq!(verdict(&link), Verdict::Passed);
    assert_eq!(verdict(&simcred("link", &plan, &["--without-data"]).1), Verdict::Error);
}

#[test]
fn init_prints_a_plan_that_check_reads() {
    let data = plan_with("init", "unused", json!([])).with_file_name("data");
    fs::write(data.join("sim.csv"), "wait\n91\n93\n92\n95\n").unwrap();
    let (code, printed) = simcred("init", &data.join("sim.csv"), &[data.join("waits.csv").to_str().unwrap()]);
    assert_eq!(code, 0, "{printed}");
    fs::write(data.join("proposed.json"), printed).unwrap();
    let (code, printed) = simcred("check", &data.join("proposed.json"), &[]);
    assert!(code == 1 && printed.starts_with("failed    wait (welch)"), "{printed}");
}
