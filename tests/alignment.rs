//! Units, clocks, runs and periods, from plan to report.

mod common;

use std::fmt::Write;

use common::{codes, report};
use serde_json::{Value, json};

/// The report of a format-2 study of one variable, which must agree to within rounding.
fn compare(system: Value, model: Value, more: Value, files: Value) -> Value {
    let mut node =
        json!({ "id": "y", "method": "limits", "limits": { "max_error": 1e-9 }, "system": system, "model": model });
    node.as_object_mut().expect("an object").extend(more.as_object().expect("an object").clone());
    let plan =
        json!({ "simcred": 2, "files": files, "studies": [{ "id": "s", "kind": "credibility", "nodes": [node] }] });
    report(plan, &[])["studies"][0].take()
}

/// As [`compare`], for the column `x` of two tables. `fields` are the model's.
fn compare_tables(system: &str, model: &str, fields: Value) -> Value {
    let mut series = json!({ "file": "model.csv", "column": "x" });
    series.as_object_mut().expect("an object").extend(fields.as_object().expect("an object").clone());
    let files = json!({ "system.csv": { "text": system }, "model.csv": { "text": model } });
    compare(json!({ "file": "system.csv", "column": "x" }), series, json!({}), files)
}

#[track_caller]
fn assert_agrees(study: &Value, points: usize) {
    assert_eq!(
        (&study["verdict"], &study["nodes"][0]["metrics"]["points"]),
        (&json!("passed"), &json!(points)),
        "{study:#}"
    );
}

#[track_caller]
fn assert_doubted(study: &Value, code: &str) {
    assert!(study["verdict"] == "undecided" && codes(study).contains(&code), "{study:#}");
}

fn error_of(study: &Value) -> (&str, &str) {
    let error = study["problems"].as_array().expect("a list").iter().find(|problem| problem["severity"] == "error");
    let error = error.unwrap_or_else(|| panic!("{study:#}"));
    (
        error["code"].as_str().expect("text"),
        error["at"]["path"].as_str().expect("text").trim_start_matches("/studies/0/nodes/0/"),
    )
}

/// A table with a row for each hour from 1 January 2023 in UTC.
fn hourly(hours: std::ops::Range<i64>, mut value: impl FnMut(i64) -> String) -> String {
    let stamp = |hour: i64| jiff::Timestamp::from_second(1_672_531_200 + 3600 * hour).expect("a date");
    hours.fold("time,x\n".to_owned(), |table, hour| format!("{table}{},{}\n", stamp(hour), value(hour)))
}

const CELSIUS: &str = "time [min],x [°C]\n0,20\n1,21\n2,23\n";

#[test]
fn the_model_comes_to_the_systems_units_and_the_report_says_how() {
    let study =
        compare_tables(CELSIUS, "time_s,x [K]\n0,293.15\n60,294.15\n120,296.15\n", json!({ "between": "hold" }));
    assert_agrees(&study, 3);
    assert_eq!(codes(&study), ["converted", "converted"]);
    let steps = ["model converted from K to °C, retimed from s to min, and held between its points"];
    assert_eq!(study["nodes"][0]["steps"], json!(steps));
}

#[test]
fn scale_comes_before_the_unit_and_shift_is_in_the_series_own() {
    let fields = json!({ "scale": 0.1, "offset": 32, "unit": "degF", "time_unit": "h", "shift": -0.1 });
    let system = "time [min],x [°C]\n0,0\n6,10\n12,100\n";
    assert_agrees(&compare_tables(system, "time,x\n0.1,0\n0.2,180\n0.3,1800\n", fields), 3);
}

#[test]
fn differences_of_temperature_are_doubted_until_they_are_marked() {
    let rise = "time [min],x [°F]\n0,36\n1,37.8\n2,41.4\n";
    assert_doubted(&compare_tables(CELSIUS, rise, json!({})), "units_differ");
    assert_agrees(&compare_tables(CELSIUS, rise, json!({ "unit": "Δ°F" })), 3);
}

#[test]
fn a_wrong_field_is_an_error_at_that_field() {
    for (field, value, code) in [
        ("time_unit", "kg", "wrong_unit"),
        ("time_unit", "minuts", "unknown_unit"),
        ("start", "2023-02-31T00:00:00", "not_a_time"),
        ("start", "5", "not_a_time"),
        ("runs", "x", "invalid_value"),
        ("sale", "2", "unknown_field"),
    ] {
        let study = compare_tables(CELSIUS, CELSIUS, json!({ field: value }));
        assert_eq!(error_of(&study), (code, format!("model/{field}").as_str()));
    }
}

#[test]
fn elapsed_time_needs_a_start_to_meet_dates() {
    let (system, model) = (hourly(0..3, |hour| hour.to_string()), "Hours,x\n0,0\n1,1\n2,2\n");
    assert_eq!(error_of(&compare_tables(&system, model, json!({}))), ("time_axes_differ", "model"));
    assert_agrees(&compare_tables(&system, model, json!({ "start": "2023-01-01" })), 3);
    assert_agrees(&compare_tables(&system, model, json!({ "start": "2022-12-31T19:00-05:00" })), 3);
    let since_1970 = "t_ms,x\n1672531200000,0\n1672538400000,2\n";
    assert_agrees(&compare_tables(&system, since_1970, json!({})), 3);
}

#[test]
fn a_clock_meets_numbers_in_either_role() {
    let (clock, hours, bare) =
        ("time,x\n0:00,1\n1:00,2\n2:00,4\n", "time [h],x\n0,1\n1,2\n2,4\n", "time,x\n0,1\n1,2\n2,4\n");
    for (system, model) in [(clock, hours), (hours, clock)] {
        assert_agrees(&compare_tables(system, model, json!({})), 3);
    }
    for (system, model) in [(clock, bare), (bare, clock)] {
        assert_doubted(&compare_tables(system, model, json!({})), "time_scales_differ");
    }
}

#[test]
fn a_zone_on_one_side_only_is_doubted() {
    let zoned = "time,x\n2023-07-01 00:00+02:00,1\n2023-07-01 01:00+02:00,1\n2023-07-01 02:00+02:00,1\n";
    let local = "time,x\n2023-06-30 12:00,1\n2023-07-01 12:00,1\n";
    assert_doubted(&compare_tables(zoned, local, json!({})), "zones_differ");
    assert_agrees(&compare_tables(&zoned.replace("+02:00", "Z"), local, json!({})), 3);
}

#[test]
fn a_zone_in_a_heading_leaves_both_sides_on_the_wall_clock() {
    let rows = "2023-07-01 00:00,1\n2023-07-01 01:00,2\n2023-07-01 02:00,4\n";
    let (labeled, bare) = (format!("\"Date Time, GMT-06:00\",x\n{rows}"), format!("time,x\n{rows}"));
    for study in [compare_tables(&labeled, &bare, json!({})), compare_tables(&bare, &labeled, json!({}))] {
        assert_doubted(&study, "zones_differ");
        let metrics = &study["nodes"][0]["metrics"];
        assert_eq!((&metrics["points"], &metrics["rmse"]), (&json!(3), &json!(0.0)));
    }
}

#[test]
fn a_zone_is_found_in_lower_case_or_among_settings_and_rivals_are_doubted() {
    let in_utc = "time,x\n2024-07-20T00:00Z,1\n2024-07-20T01:00Z,2\n2024-07-20T02:00Z,4\n2024-07-20T03:00Z,8\n";
    let local = |head: &str| format!("{head},x\n2024-07-20 02:00,1\n2024-07-20 03:00,2\n2024-07-20 04:00,4\n");
    for head in ["time_cest", "Time (CET/CEST)", "latitude,elevation,timezone,note\n52.5,38,Europe/Berlin,none\n\ntime"]
    {
        assert_agrees(&compare_tables(&local(head), in_utc, json!({})), 3);
    }
    assert_doubted(&compare_tables(&local("Time (CET or EST)"), in_utc, json!({})), "zones_differ");
}

#[test]
fn a_clock_in_minutes_has_seconds_after_its_colon() {
    let model = "time [min],x\n0.5,1\n1.5,2\n2.5,4\n";
    assert_agrees(&compare_tables("Time [min],x\n0:30,1\n1:30,2\n2:30,4\n", model, json!({})), 3);
}

#[test]
fn many_values_without_a_time_hold_back_a_pass() {
    let system = "time,x\n1,1\n,9\n2,2\n,9\n3,4\n";
    assert_doubted(&compare_tables(system, "time,x\n1,1\n2,2\n3,4\n", json!({})), "values_without_time");
}

#[test]
fn bytes_are_not_taken_for_bits() {
    let [system, model] = ["MB/s", "Mb/s"].map(|unit| format!("time,x [{unit}]\n1,1\n2,2\n3,4\n"));
    assert_eq!(codes(&compare_tables(&system, &model, json!({}))), ["units_differ"]);
}

#[test]
fn runs_and_sensors_are_told_from_jumps() {
    let is_doubted = |header: &str, rows: &dyn Fn(u32) -> String| {
        let table = format!("{header}\n{}", String::from_iter((0..12).map(rows)));
        codes(&compare_tables(CELSIUS, &table, json!({}))).contains(&"repeated_times")
    };
    assert!(is_doubted("time,where,x", &|t| format!("{t},north,{t}\n{t},south,{}\n", t + 50)));
    assert!(is_doubted("time,x", &|t| format!("{t},1\n{t},2\n{t},3\n")));
    assert!(is_doubted("time,x", &|t| format!("{},{t}\n", t % 6)), "one run after another");
    assert!(
        is_doubted("time,x", &|t| format!("{},{t}\n", f64::from(t % 6) + 0.1 * f64::from(t / 6))),
        "on other steps"
    );
    assert!(is_doubted("time,RunId,x", &|t| format!("{},{},{t}\n", t.max(1), t % 2)), "with one time in common");
    let days = |t: u32| format!("{}:00,{},{t}\n", t % 6 * 4, t / 6);
    assert!(is_doubted("time,run,x", &days) && !is_doubted("time,weekday,x", &days), "a clock that starts again");

    assert!(!is_doubted("time,on,x", &|t| format!("{t},{},{t}\n{t},{},{}\n", t % 2, 1 - t % 2, t + 1)), "a controller");
    assert!(!is_doubted("time,id,x", &|t| format!("{},{t},{t}\n", t - t % 2 * u32::from(t < 4))), "a log of events");
    assert!(!is_doubted("time,x", &|t| format!("{},{t}\n", t * 5 % 12)), "rows in no order");
    assert!(!is_doubted("time,x", &|t| format!("{0},{0}\n", t % 6)), "rows exported twice");
}

#[test]
fn each_run_is_converted_on_its_own() {
    let system = json!({ "time": [0, 1, 2], "values": [2, 2, 2], "unit": "kW", "time_unit": "min" });
    let runs = json!([
        { "time": [0, 120], "values": [1000, 1000] },
        { "time": [0, 2], "values": [0.003, 0.003], "unit": "MW", "time_unit": "min" },
    ]);
    assert_agrees(&compare(system, json!({ "runs": runs, "unit": "W", "time_unit": "s" }), json!({}), json!({})), 3);
}

#[test]
fn the_system_among_the_models_runs_is_no_evidence() {
    let files = json!({ "a.csv": { "text": "time,run,x\n0,a,1\n1,a,2\n2,a,3\n0,b,1\n1,b,2\n2,b,3\n" } });
    let of_run = |run: &str| json!({ "file": "a.csv", "column": "x", "where": { "run": run } });
    let all = json!({ "file": "a.csv", "column": "x", "runs": "run" });
    assert_doubted(&compare(of_run("b"), all, json!({}), files.clone()), "same_data");
    assert_agrees(&compare(of_run("a"), of_run("b"), json!({}), files), 3);
}

fn resampled(system: Value, model: &str, between: &str, resample: Value) -> Value {
    let files = json!({ "system.csv": system, "model.csv": { "text": model } });
    let model = json!({ "file": "model.csv", "column": "x", "between": between });
    compare(json!({ "file": "system.csv", "column": "x" }), model, json!({ "resample": resample }), files)
}

#[test]
fn a_day_is_the_systems_and_may_have_23_hours() {
    let system = json!({ "text": "date,x\n2023-03-25,24\n2023-03-26,23\n2023-03-27,24\n", "zone": "Europe/Berlin" });
    let model = hourly(80 * 24..90 * 24, |_| "1".to_owned());
    let study = resampled(system, &model, "linear", json!({ "period": "day", "by": "sum" }));
    assert_agrees(&study, 3);
    assert_eq!(
        study["nodes"][0]["steps"],
        json!(["system read in the zone Europe/Berlin", "compared by the sum of each day"])
    );
}

#[test]
fn december_completes_a_year_of_months() {
    let months = (2021..2024).flat_map(|year| (1..=12).map(move |month| format!("{year}-{month:02}-01,{month}\n")));
    let system = json!({ "text": "date,x\n2021-01-01,78\n2022-01-01,78\n2023-01-01,78\n" });
    let model = format!("date,x\n{}", String::from_iter(months));
    assert_agrees(&resampled(system, &model, "linear", json!({ "period": "year", "by": "sum" })), 3);
}

#[test]
fn a_period_with_a_lost_value_has_no_sum_and_is_not_interpolated() {
    let days: String = (1..=5).map(|day| format!("2023-01-0{day},24\n")).collect();
    let system = json!({ "text": format!("date,x\n{days}") });
    let model = hourly(0..5 * 24, |hour| if hour == 48 { "" } else { "1" }.to_owned());
    let study = resampled(system, &model, "hold", json!({ "period": "day", "by": "sum" }));
    assert_doubted(&study, "partial_overlap");
    assert_eq!(
        (&study["nodes"][0]["metrics"]["points"], &study["nodes"][0]["metrics"]["rmse"]),
        (&json!(4), &json!(0.0))
    );
}

/// Whole times let the plain version step through each half unit, in which a curve is straight.
#[test]
fn periods_agree_with_a_plain_version() {
    let mut random = fastrand::Rng::with_seed(14);
    for round in 0..240 {
        let (between, by) = (["linear", "hold", "hold_back"][round % 3], ["mean", "sum", "max", "min"][round % 4]);
        let mut points = vec![(random.i32(-40..0), 0.0)];
        while points.len() < 40 {
            points.push((points[points.len() - 1].0 + random.i32(1..5), f64::from(random.i32(-9..10))));
        }
        let stands = if between == "linear" && by != "mean" { "hold" } else { between };
        let first = points[0].0 - if stands == "hold_back" { points[1].0 - points[0].0 } else { 0 };
        let last = points[39].0 + if stands == "hold" { points[39].0 - points[38].0 } else { 0 };
        let value_at = |time: f64| {
            let before = points.iter().rfind(|point| f64::from(point.0) < time);
            match (stands, before, points.iter().find(|point| f64::from(point.0) > time)) {
                ("hold", Some(before), _) => before.1,
                ("hold_back", _, Some(after)) => after.1,
                (_, Some(a), Some(b)) => a.1 + (b.1 - a.1) * (time - f64::from(a.0)) / f64::from(b.0 - a.0),
                _ => unreachable!(),
            }
        };
        let (mut system, mut periods) = ("time,x\n".to_owned(), 0);
        for start in (-10..30).map(|period| period * 7).filter(|start| first <= *start && start + 7 <= last) {
            let inside = points
                .iter()
                .filter(|point| (start..start + 7).contains(&(point.0 - i32::from(stands == "hold_back"))));
            let values = inside.map(|point| point.1);
            let wanted = match by {
                "mean" => (start..start + 7).map(|time| value_at(f64::from(time) + 0.5)).sum::<f64>() / 7.0,
                "sum" => values.sum(),
                "max" => values.fold(f64::MIN, f64::max),
                _ => values.fold(f64::MAX, f64::min),
            };
            writeln!(system, "{start},{wanted}").unwrap();
            periods += 1;
        }
        let model =
            points.iter().fold("time,x\n".to_owned(), |table, (time, value)| format!("{table}{time},{value}\n"));
        // One period more on each side, which the model must not claim.
        let outer = [(first - 1).div_euclid(7) * 7, last.div_euclid(7) * 7].map(|start| format!("{start},1000\n"));
        let system = json!({ "text": format!("{system}{}", outer.concat()) });
        let study = resampled(system, &model, between, json!({ "period": 7, "by": by }));
        let metrics = &study["nodes"][0]["metrics"];
        assert!(
            metrics["points"] == periods && metrics["max_error"].as_f64().unwrap() < 1e-12,
            "{between} {by}\n{model}{study:#}"
        );
    }
}

#[test]
fn a_period_that_cannot_be_had_is_refused() {
    let system = json!({ "text": CELSIUS });
    let code_of = |period: Value| {
        let study = resampled(system.clone(), CELSIUS, "hold", json!({ "period": period }));
        assert_eq!(error_of(&study).1, "resample/period");
        error_of(&study).0.to_owned()
    };
    assert_eq!([json!("month"), json!(1e-12)].map(code_of), ["mixed_times", "too_large"]);
}

#[test]
fn the_period_in_which_a_long_gap_begins_is_not_whole() {
    let ones = |time: Vec<u8>| json!({ "values": vec![1; time.len()], "time": time });
    let system = ones((0..=50).chain(108..=168).collect());
    let more = json!({ "resample": { "period": 24 }, "max_gap": 2 });
    assert_agrees(&compare(system, ones((0..=168).collect()), more, json!({})), 4);
}

#[test]
fn a_unit_in_the_files_options_finds_its_column_as_a_series_does() {
    let by = |units: Value| {
        let files = json!({ "a.csv": { "text": "t,Level [m]\n0,100\n1,300\n2,200\n", "units": units } });
        let model = json!({ "time": [0, 1, 2], "values": [1, 3, 2], "unit": "m" });
        compare(json!({ "file": "a.csv", "column": "level" }), model, json!({}), files)
    };
    assert_agrees(&by(json!({ "level": "cm" })), 3);
    assert_agrees(&by(json!({ "Level [m]": "cm", "level": "mm" })), 3);
    assert_eq!(codes(&by(json!({ "levle": "cm" }))), ["unused_field"]);
}

#[test]
fn cells_with_a_percent_sign_are_not_in_percent_twice() {
    assert_agrees(&compare_tables("t,x [%]\n0,12\n1,30\n2,20\n", "t,x [%]\n0,12%\n1,30%\n2,20%\n", json!({})), 3);
}

#[test]
fn a_column_is_not_taken_for_one_of_another_index() {
    let table = "time,T[2] [K]\n0,1\n1,2\n";
    let node =
        json!({ "id": "y", "method": "tic", "system": { "file": "a.csv", "column": "T[1] [K]" }, "model": [1, 2] });
    let plan = json!({ "simcred": 2, "studies": [{ "id": "s", "kind": "credibility", "nodes": [node] }] });
    let report = common::report(plan, &[("a.csv", table.as_bytes())]);
    assert_eq!(common::codes(&report["studies"][0]), ["unknown_column"]);
}

#[test]
fn a_quantity_after_the_hour_is_no_minute() {
    let model = hourly(1..4, |hour| hour.to_string());
    for (names, rest) in [("min,max", "7,9"), ("mm,wind", "7,9"), ("x2,mm", "0,0.5")] {
        let rows = String::from_iter((1..4).map(|hour| format!("2023-01-01,{hour},{rest},{hour}\n")));
        assert_agrees(&compare_tables(&format!("date,hour,{names},x\n{rows}"), &model, json!({})), 3);
    }
    let minutes = "date,hour,min,max,x\n2023-01-01,1,0,9,1\n2023-01-01,1,30,9,1.5\n2023-01-01,2,0,9,2\n";
    assert_agrees(&compare_tables(minutes, &model, json!({})), 3);
}

#[test]
fn the_zones_of_etc_count_westward() {
    let system = "time (Etc/GMT+5),x\n2023-01-01 01:00,6\n2023-01-01 02:00,7\n2023-01-01 03:00,8\n";
    let model = hourly(6..9, |hour| hour.to_string());
    assert_agrees(&compare_tables(system, &model, json!({})), 3);
}

#[test]
fn the_steps_of_many_runs_are_counted() {
    let line = json!({ "time": [0, 1, 2], "values": [0, 0, 0] });
    let runs = Vec::from_iter((2..52).map(|scale| json!({ "time": [0, 1, 2], "values": [0, 0, 0], "scale": scale })));
    let study = compare(line, json!({ "runs": runs }), json!({}), json!({}));
    let step = study["nodes"][0]["steps"][0].as_str().expect("text");
    assert!(step.ends_with("scaled by 21, and 30 more steps"), "{step}");
}
