//! Samples and series from files, through whole studies.

mod common;

use common::{assert_close, codes, study};
use serde_json::{Value, json};

/// A welch study of two columns, or of one with two filters.
fn samples(bytes: &[u8], system: Value, model: Value) -> Value {
    let [system, model] = [system, model].map(|mut side| {
        side["file"] = "t".into();
        side
    });
    study(json!({ "kind": "welch", "system": system, "model": model }), &[("t", bytes)])
}

/// A credibility study of the column `y` in two files.
fn series(system: &str, model: &str) -> Value {
    let node = json!({
        "id": "y", "method": "tic",
        "system": { "file": "system", "column": "y" }, "model": { "file": "model", "column": "y" }
    });
    study(
        json!({ "kind": "credibility", "nodes": [node] }),
        &[("system", system.as_bytes()), ("model", model.as_bytes())],
    )
}

fn problem<'a>(study: &'a Value, code: &str) -> &'a Value {
    let found = study["problems"].as_array().into_iter().flatten().find(|problem| problem["code"] == code);
    found.unwrap_or_else(|| panic!("no {code} in {}", study["problems"]))
}

const RUNS: &[u8] = b"q;fast;y\n0,5;TRUE;1\n0,50;TRUE;3\n0,5;FALSE;50\n1;TRUE;10\n1,0;TRUE;20\n";

#[test]
fn filters_compare_numbers_as_numbers() {
    let [system, model] = [json!({ "q": 0.5, "fast": true }), json!({ "q": "1" })]
        .map(|filter| json!({ "column": "y", "where": filter }));
    let study = samples(RUNS, system, model);
    assert_close(&study["system"]["mean"], 2.0);
    assert_close(&study["model"]["mean"], 15.0);
}

#[test]
fn filters_match_any_space_and_stored_truth_values() {
    let records = r#"[{"k": "a b", "ok": true, "y": 1}, {"k": "a\u00a0b", "ok": false, "y": 3}, {"k": "ab", "ok": true, "y": 9}]"#;
    let [system, model] =
        [json!({ "k": "a b" }), json!({ "ok": true })].map(|filter| json!({ "column": "y", "where": filter }));
    let study = samples(records.as_bytes(), system, model);
    assert_close(&study["system"]["mean"], 2.0);
    assert_close(&study["model"]["mean"], 5.0);
}

#[test]
fn a_filter_needs_a_cell_for_each_value() {
    let lists = br#"{"run": [1, 1, 2, 2, 2, 2], "y": [1, 2, 3, 4]}"#;
    let study = samples(lists, json!({ "column": "y", "where": { "run": 2 } }), json!({ "column": "y" }));
    assert_eq!(problem(&study, "wrong_length")["at"]["path"], "/studies/0/system/where/run");

    let side = json!({ "file": "t", "column": "y", "where": { "run": 2 } });
    let node = json!({ "id": "y", "method": "tic", "system": side, "model": [3, 4] });
    let curves = common::study(json!({ "kind": "credibility", "nodes": [node] }), &[("t", lists)]);
    assert_eq!(problem(&curves, "wrong_length")["at"]["path"], "/studies/0/nodes/0/system/where/run");
}

#[test]
fn a_filter_that_keeps_nothing_lists_the_values() {
    let study = samples(RUNS, json!({ "column": "y", "where": { "fast": "maybe" } }), json!({ "column": "y" }));
    let problem = problem(&study, "no_rows_match");
    assert!(problem["message"].as_str().unwrap().ends_with("\"TRUE\" and \"FALSE\"."));
    assert_eq!(problem["at"]["path"], "/studies/0/system/where/fast");
}

#[test]
fn a_breakdown_is_missing_in_the_system_and_divergence_in_the_model() {
    for broken in ["NaN", "-inf", "-1.#IND", "******", "#DIV/0!", "1e999"] {
        let text = format!("good,bad\n1,1\n2,{broken}\n3,3\n2,2\n");
        let (good, bad) = (json!({ "column": "good" }), json!({ "column": "bad" }));
        let measured = samples(text.as_bytes(), bad.clone(), good.clone());
        assert_eq!(
            (&measured["verdict"], &problem(&measured, "missing_values")["at"]["line"]),
            (&json!("passed"), &json!(3))
        );
        let simulated = samples(text.as_bytes(), good, bad);
        assert_ne!(simulated["verdict"], "passed", "{broken}");
        assert_eq!(problem(&simulated, "model_not_finite")["at"]["column"], 2);
        assert!(!codes(&simulated).contains(&"missing_values"));
    }
}

#[test]
fn a_model_that_diverges_where_its_time_is_lost_still_diverged() {
    for last in [",NaN", "NaN,4", "NaN,"] {
        let study = series("t,y\n0,1\n1,2\n2,3\n", &format!("t,y\n0,1\n1,2\n2,3\n{last}\n"));
        assert!(codes(&study).contains(&"model_not_finite"), "{last}");
    }
}

#[test]
fn clock_times_run_on_past_midnight() {
    let study = series("time,y\n23:00,1\n23:30,2\n00:30,4\n", "time,y\n23:00,1\n25:00,5\n");
    assert_eq!(
        (&study["nodes"][0]["metrics"]["points"], &study["nodes"][0]["metrics"]["rmse"]),
        (&json!(3), &json!(0.0))
    );
    assert_eq!(codes(&study), ["times_wrap"]);
}

#[test]
fn mixed_runs_and_differing_units_are_pointed_out() {
    let study = series("t [s],y [kW]\n0,1\n1,2\n0,1\n1,2\n", "t [sec],y [kg]\n0,1\n1,2\n");
    assert!(codes(&study).contains(&"times_unsorted"));
    assert_eq!(codes(&study).iter().filter(|&&code| code == "units_differ").count(), 1);
}

#[test]
fn every_kind_of_workbook_gives_its_numbers_and_dates() {
    let workbooks: [&[u8]; 3] = [
        include_bytes!("workbooks/tank.xlsx"),
        include_bytes!("workbooks/tank.xls"),
        include_bytes!("workbooks/tank.ods"),
    ];
    for bytes in workbooks {
        let node = json!({
            "id": "y", "method": "tic",
            "system": { "file": "tank", "column": "level" }, "model": { "file": "same", "column": "level" }
        });
        let same = "time,level\n2024-02-01 00:00,1.234\n2024-02-01 12:30:15,2.5\n2024-02-03 06:00,1003.75\n";
        let plan = |entry| json!({ "simcred": 1, "files": { "tank": entry }, "studies": [{ "id": "s", "kind": "credibility", "nodes": [node] }] });
        let report =
            |entry| common::report(plan(entry), &[("tank", bytes), ("same", same.as_bytes())])["studies"][0].take();

        let chosen = report(json!({ "sheet": "Run & 2" }));
        assert_eq!(
            (&chosen["nodes"][0]["metrics"]["points"], &chosen["nodes"][0]["metrics"]["rmse"]),
            (&json!(3), &json!(0.0))
        );
        assert_eq!(problem(&chosen, "missing_values")["at"]["line"], 8);
        assert_eq!(problem(&chosen, "missing_values")["at"]["column"], 3);
        assert!(problem(&report(json!({})), "unknown_column")["message"].as_str().unwrap().contains("Run & 2"));
        assert_eq!(codes(&report(json!({ "sheet": 3 }))), ["unknown_sheet"]);
    }
}

#[test]
fn cells_that_a_workbook_shows_in_percent_equal_their_text() {
    let workbooks: [&[u8]; 2] = [include_bytes!("workbooks/shares.xlsx"), include_bytes!("workbooks/shares.ods")];
    for (bytes, column) in workbooks.into_iter().flat_map(|bytes| (1..=7).map(move |column| (bytes, column))) {
        let (system, model) = (json!({ "file": "text", "column": 1 }), json!({ "file": "book", "column": column }));
        let studies = json!([{ "id": "s", "kind": "welch", "system": system, "model": model }]);
        let files = [("text", &b"share [%]\n12\n14\n"[..]), ("book", bytes)];
        let report = common::report(json!({ "simcred": 2, "studies": studies }), &files);
        assert_close(&report["studies"][0]["model"]["mean"], 13.0);
    }
}

fn archive(entries: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in entries {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).expect("a new name");
        std::io::Write::write_all(&mut archive, content.as_bytes()).expect("room in memory");
    }
    archive.finish().expect("room in memory").into_inner()
}

/// The names and texts in an archive.
fn entries(bytes: &[u8]) -> Vec<(String, String)> {
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(bytes)).expect("a zip");
    let indexes = 0..archive.len();
    let entry = |index| {
        let mut entry = archive.by_index(index).expect("an entry");
        (entry.name().expect("a name").to_string(), std::io::read_to_string(&mut entry).expect("text"))
    };
    indexes.map(entry).collect()
}

/// An ods file of rows that each repeat, of a cell that repeats.
fn ods(rows: &[(u64, u64, &str)]) -> Vec<u8> {
    let row = |(rows, columns, text): &(u64, u64, &str)| {
        format!(
            "<table:table-row table:number-rows-repeated='{rows}'><table:table-cell table:number-columns-repeated='{columns}'>\
             <text:p>{text}</text:p></table:table-cell></table:table-row>"
        )
    };
    archive(&[(
        "content.xml",
        &format!("<table:table table:name='a'>{}</table:table>", rows.iter().map(row).collect::<String>()),
    )])
}

#[test]
fn repeats_in_a_sheet_are_free_if_empty_and_limited_if_not() {
    let first = |bytes: &[u8]| samples(bytes, json!({ "column": 1 }), json!({ "column": 1 }));
    assert_eq!(first(&ods(&[(1, 1, "y"), (3, 1, "2"), (1 << 40, 1 << 40, "")]))["system"]["n"], 3);
    for rows in [(1 << 40, 1, "x".repeat(1 << 16)), (1, 1 << 40, "1".to_owned())] {
        assert_eq!(codes(&first(&ods(&[(rows.0, rows.1, &rows.2)])))[0], "too_large");
    }
}

#[test]
fn a_sheet_is_read_as_it_is_shown() {
    let number =
        |value: f64, more: &str| format!("<table:table-cell office:value-type='float' office:value='{value}' {more}/>");
    let text = |text: &str| format!("<table:table-cell><text:p>{text}</text:p></table:table-cell>");
    let rows = [
        text("servers") + &text("y"),
        number(2.0, "table:number-rows-spanned='4'") + &number(1.0, ""),
        "<table:covered-table-cell office:value-type='float' office:value='9'/>".to_owned() + &number(3.0, ""),
        "<table:covered-table-cell/><table:table-cell><draw:frame><text:p>42</text:p></draw:frame></table:table-cell>".into(),
        "<table:covered-table-cell/><table:table-cell office:value-type='float' office:value='0'><text:p>#DIV/0!</text:p></table:table-cell>".into(),
        number(3.0, "") + &number(50.0, ""),
    ];
    let rows: String = rows.iter().map(|cells| format!("<table:table-row>{cells}</table:table-row>")).collect();
    let content = format!(
        "<style:style style:name='h'><style:table-properties table:display='false'/></style:style>\
         <table:table table:name='old' table:style-name='h'><table:table-row>{}</table:table-row></table:table>\
         <table:table table:name='new'>{rows}</table:table>",
        text("y")
    );
    let side = json!({ "column": "y", "where": { "servers": 2 } });
    let study = samples(&archive(&[("content.xml", &content)]), side.clone(), side);
    assert_eq!((&study["system"]["n"], &study["system"]["mean"]), (&json!(2), &json!(2.0)));
    assert!(codes(&study).contains(&"model_not_finite"));
}

#[test]
fn a_merged_cell_of_xlsx_holds_for_all_its_rows() {
    let side = json!({ "column": "wait", "where": { "servers": 2 } });
    assert_eq!(samples(include_bytes!("workbooks/merged.xlsx"), side.clone(), side)["system"]["n"], 4);
}

#[test]
fn a_formula_without_a_saved_value_is_named() {
    for (value, is_named) in [("<v></v>", true), ("<v />", true), ("", true), ("<v>3.8</v>", false)] {
        let mut entries = entries(include_bytes!("workbooks/merged.xlsx"));
        entries.iter_mut().for_each(|(_, xml)| *xml = xml.replace("<v>3.8</v>", &format!("<f>B2-0.3</f>{value}")));
        let bytes = archive(&Vec::from_iter(entries.iter().map(|(name, xml)| (name.as_str(), xml.as_str()))));
        let problems = samples(&bytes, json!({ "column": 2 }), json!({ "column": 2 }))["problems"].take();
        let of_formula = problems.as_array().unwrap().iter().find(|it| it["message"].to_string().contains("formula"));
        assert_eq!(of_formula.map(|it| &it["at"]["line"]), is_named.then_some(&json!(3)), "{value}");
    }
}

#[test]
fn an_archive_that_would_unpack_past_the_limit_is_refused() {
    let mut bytes = archive(&[("content.xml", "<a/>")]);
    let directory = bytes.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
    bytes[directory + 24..directory + 28].copy_from_slice(&(1u32 << 30).to_le_bytes());
    assert_eq!(codes(&samples(&bytes, json!({ "column": 1 }), json!({ "column": 1 })))[0], "too_large");
}

/// Set `FUZZ_ROUNDS` for a longer run.
#[test]
fn damaged_workbooks_never_panic() {
    let rounds = std::env::var("FUZZ_ROUNDS").map_or(90, |rounds| rounds.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(1);
    let unpacked = [&include_bytes!("workbooks/tank.xlsx")[..], include_bytes!("workbooks/tank.ods")].map(entries);
    for round in 0..rounds {
        let bytes = if let Some(entries) = unpacked.get(round % 3) {
            let mut entries = entries.clone();
            let (_, xml) =
                entries.iter_mut().rfind(|(name, _)| name.contains("sheet2") || name == "content.xml").unwrap();
            let digits: Vec<usize> =
                xml.match_indices(|c: char| c.is_ascii_digit() || c == '<').map(|(at, _)| at).collect();
            let at = random.choice(digits).unwrap();
            xml.replace_range(
                at..=at,
                random.choice(["", "0", "99999999999", "-1", "1e308", "XFD1048576", "<", "é"]).unwrap(),
            );
            archive(&entries.iter().map(|(name, xml)| (name.as_str(), xml.as_str())).collect::<Vec<_>>())
        } else {
            let mut bytes = include_bytes!("workbooks/tank.xls").to_vec();
            for _ in 0..3 {
                let at = random.usize(8..bytes.len());
                bytes[at] = random.u8(..);
            }
            bytes
        };
        let side = json!({ "file": "t", "column": "level" });
        let plan = json!({ "simcred": 1, "files": { "t": { "sheet": 2 } }, "studies": [{ "id": "s", "kind": "welch", "system": side, "model": side }] });
        let study = &common::report(plan, &[("t", &bytes)])["studies"][0];
        assert_eq!(study["verdict"] == "error", study["system"].is_null(), "round {round}");
    }
}
