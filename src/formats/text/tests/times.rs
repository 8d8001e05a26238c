//! Which columns are the time, and how they are read. Instants are from Python's `datetime` and `zoneinfo`.

use serde_json::{Value, json};

use super::{file, read, values};
use crate::data::table::Times;

/// 2023-06-01 at midnight in UTC.
const JUNE: f64 = 1_685_577_600.0;
const HOUR: f64 = 3600.0;
const DAY: f64 = 86_400.0;

/// The times of the column `y`, or the code of the error.
fn times_with(text: &str, options: Value) -> Result<Times, &'static str> {
    let table = file(text, options).read().map_err(|problem| problem.code)?;
    let chosen = table.choose_time(table.find_named("y"), &[], None).ok_or("none")?;
    table.times_of(&chosen.columns).map_err(|problem| problem.code)
}

fn seconds_with(text: &str, options: Value) -> Result<Vec<f64>, &'static str> {
    Ok(times_with(text, options)?.values.iter().flatten().collect())
}

/// Of a column that has these cells, with bars between them.
fn column(cells: &str, options: Value) -> Result<Vec<f64>, &'static str> {
    let rows: String = cells.split('|').map(|cell| format!("\"{cell}\",1\n")).collect();
    seconds_with(&format!("time,y\n{rows}"), options)
}

#[test]
fn each_offset_stays_with_its_row_among_empty_cells() {
    let cells = "|2023-06-01T02:00:00+02:00||2023-06-01T02:00:00+01:00|2023-06-01T02:00:00Z|";
    assert_eq!(column(cells, json!({})), Ok(vec![JUNE, JUNE + HOUR, JUNE + 2.0 * HOUR]));
}

#[test]
fn a_counter_is_the_last_choice_and_a_tie_is_a_doubt() {
    for (text, time, is_doubted) in [
        (",x,y\n0,0,5\n1,0.5,4\n2,2,3\n", Some("x"), false),
        ("Sample,pos,y\n1,0,5\n2,0.5,4\n3,1,3\n", Some("pos"), false),
        ("Sample,total,y\n1,0,5\n2,0.5,4\n3,7,3\n", Some("total"), true),
        ("Sample,a,y\n1,9,5\n2,0,4\n3,7,3\n", Some("Sample"), false),
        ("Step,total,y\n1,0,5\n2,1,4\n3,2,3\n", Some("Step"), false),
        ("Time Step,y,flow-time\n1,5,0.1\n2,4,0.2\n", Some("flow-time"), false),
        ("Iteration,y,solver time\n1,5,0.1\n2,4,0.2\n", Some("solver time"), false),
        ("[run number],q,[step],y\n1,3,0,5\n1,3,1,4\n1,3,2,4\n2,3,0,5\n2,3,1,4\n", Some("[step]"), false),
        ("run,y\n1,5\n1,4\n2,5\n2,4\n", None, false),
        ("day,total,y\n1,0,5\n2,1,4\n", Some("day"), false),
        ("t_a,a,t_y,y\n0,5,0,5\n1,4,2,4\n", Some("t_y"), false),
        ("t_a,t_y,a,y\n0,0,5,5\n1,2,4,4\n", Some("t_y"), false),
        ("Time1,a,Time2,y\n0,5,0,5\n1,4,2,4\n", Some("Time2"), false),
        ("time,a,t_y,y\n0,5,0,5\n1,4,2,4\n", Some("time"), false),
        ("time,sim time,y\n0,0,5\n1,2,4\n", Some("time"), true),
        ("time,sim time,y\n0,0,5\n1,1,4\n", Some("time"), false),
        ("time_s,time_min,y\n0,0,5\n60,1,4\n180,3,4\n", Some("time_s"), false),
        ("timestamp,elapsed,y\n2024-01-01 10:00,0,5\n2024-01-01 10:01,60,4\n", Some("timestamp"), false),
        ("start,end,y\n2024-01-01,2024-01-02,5\n2024-01-02,2024-01-03,4\n", Some("start"), true),
        ("x,setting,y\n1,10 min,5\n2,5 min,4\n", Some("x"), false),
        (
            "date,y,logged\n2024-01-01,5,2024-01-01 22:00\n2024-01-01,4,2024-01-01 23:00\n2024-01-02,4,2024-01-02 01:00\n",
            Some("logged"),
            false,
        ),
    ] {
        let table = read(text);
        let chosen = table.choose_time(table.find_named("y"), &[], None);
        let name = chosen.as_ref().map(|chosen| table.columns()[chosen.columns[0]].name.as_str());
        assert_eq!((name, chosen.is_some_and(|chosen| chosen.warning.is_some())), (time, is_doubted), "{text:?}");
    }
}

#[test]
fn the_parts_of_a_date_join() {
    for text in [
        "Year,Month,Day,Hour,y\n2023,6,1,1,5\n2023,6,1,24,4\n",
        "y,hour,day,month,year\n5,1,1,6,2023\n4,0,2,6,2023\n",
        "YY MM DD hh mm y\n23 06 01 01 00 5\n23 06 02 00 00 4\n",
        "Year,Month,Day,Time,y\n2023,June,1,01:00,5\n2023,June,2,00:00,4\n",
        "Year,DOY,hhmm,y\n2023,152,100,5\n2023,152,2400,4\n",
        "Date,Hour,y\n2023-06-01,1,5\n2023-06-01,24,4\n",
        "DATE (MM/DD/YYYY),LST,y\n06/01/2023,01:00,5\n06/01/2023,24:00,4\n",
        "TIMESTAMP,y\n202306010100,5\n202306020000,4\n",
        "MESS_DATUM;y\n2023060101;5\n2023060200;4\n",
    ] {
        assert_eq!(seconds_with(text, json!({})), Ok(vec![JUNE + HOUR, JUNE + DAY]), "{text:?}");
    }
    assert_eq!(seconds_with("Year,Month,Day,y\n2023,2,28,5\n2023,2,31,4\n", json!({})), Err("impossible_date"));
    assert_eq!(seconds_with("Month,y\nJune,5\nJuly,4\n", json!({ "year": 2023 })), Ok(vec![JUNE, JUNE + 30.0 * DAY]));
}

#[test]
fn a_quantity_beside_a_date_is_no_part_of_it() {
    for text in
        ["Date,Hour,y\n2023-06-01,14,5\n2023-06-02,9,4\n", "date,wait,y\n2023-06-01,0:14,5\n2023-06-02,0:09,4\n"]
    {
        assert_eq!(seconds_with(text, json!({})), Ok(vec![JUNE, JUNE + DAY]), "{text:?}");
    }
}

#[test]
fn a_list_of_columns_goes_from_the_largest_part() {
    let table = read("a,b,c,d,minute\n2023,6,1,2,30\n");
    assert_eq!(table.times_of(&[0, 1, 2, 3, 4]).ok().and_then(|times| times.values.get(0)), Some(JUNE + 2.5 * HOUR));
    for wrong in [&[2, 0][..], &[0, 1, 2, 4]] {
        assert_eq!(table.times_of(wrong).err().map(|problem| problem.code), Some("not_a_time"));
    }
}

#[test]
fn a_form_is_settled_for_the_whole_column() {
    let plain = |cells| column(cells, json!({}));
    assert_eq!(plain("00:01.5|00:02|01:00"), Ok(vec![1.5, 2.0, 60.0]));
    assert_eq!(plain("59:59|1:00:00"), Ok(vec![3599.0, 3600.0]));
    assert_eq!(plain("08:00|08:00:30"), Ok(vec![8.0 * HOUR, 8.0 * HOUR + 30.0]));
    assert_eq!(plain("0 days 00:00:01.5|1 days"), Ok(vec![1.5, DAY]));
    assert_eq!(plain("0 sec|1.5 sec"), Ok(vec![0.0, 1.5]));
    assert_eq!(plain("Jun23|Jul23"), Ok(vec![JUNE, JUNE + 30.0 * DAY]));
    assert_eq!(column("Jun-01|Jun-02", json!({ "year": 2023 })), Ok(vec![JUNE, JUNE + DAY]));
    assert_eq!(plain("23/05/30|23/05/31|23/06/01"), Ok(vec![JUNE - 2.0 * DAY, JUNE - DAY, JUNE]));
    assert_eq!(column("23/06/01|23/06/02", json!({ "dates": "ymd" })), Ok(vec![JUNE, JUNE + DAY]));
    assert_eq!(plain("31/05/23|01/06/23"), Ok(vec![JUNE - DAY, JUNE]));
    assert_eq!(plain("24/01/13|24/01/14"), Err("ambiguous_dates"));
    for spans in ["08:00-09:00|09:00-10:00", "2023-06-01 08:00-09:00|2023-06-01 09:00-10:00"] {
        assert_eq!(plain(spans), Err("not_a_time"), "{spans}");
    }
    assert_eq!(plain("2023-06-01 01:00-05:00|2023-06-01 02:00-05:00"), Ok(vec![JUNE + 6.0 * HOUR, JUNE + 7.0 * HOUR]));
}

#[test]
fn a_zone_is_used_wherever_it_stands_or_else_doubted() {
    for text in [
        "time,y\n2023-06-01 06:00 MDT,5\n",
        "time,tz_cd,y\n2023-06-01 06:00,MDT,5\n",
        "time,tz_cd,y\n2023-06-01 06:00,CST,5\n",
        "timezone,time,y\nAmerica/Denver,2023-06-01 06:00,5\n",
        "\"Date Time, GMT-06:00\",y\n2023-06-01 06:00,5\n",
        "Time (America/Denver),y\n2023-06-01 06:00,5\n",
        "Date,MST,y\n2023-06-01,05:00,5\n",
        "time_utc,y\n2023-06-01 12:00,5\n",
    ] {
        let times = times_with(text, json!({})).expect(text);
        assert_eq!((times.values.get(0), times.zone.is_some()), (Some(JUNE + 12.0 * HOUR), true), "{text:?}");
    }
    for text in ["Time (IST),y\n2023-06-01 06:00,5\n", "time,tz,y\n2023-06-01 06:00,local,5\n"] {
        assert_eq!(times_with(text, json!({})).expect(text).warnings[0].code, "zones_differ");
        assert_eq!(seconds_with(text, json!({ "zone": "+05:30" })), Ok(vec![JUNE + 0.5 * HOUR]));
    }
}

#[test]
fn the_order_of_rows_settles_a_repeated_hour() {
    /// 2023-10-29 at midnight in UTC, an hour before Berlin's clocks go back.
    const AUTUMN: f64 = 1_698_537_600.0;
    let hours = |clocks: &str| {
        let cells = Vec::from_iter(clocks.split(' ').map(|clock| format!("2023-10-29 {clock}"))).join("|");
        let seconds = column(&cells, json!({ "zone": "Europe/Berlin" })).unwrap();
        Vec::from_iter(seconds.iter().map(|second| (second - AUTUMN) / HOUR))
    };
    assert_eq!(hours("01:00 02:00 02:00 03:00"), [-1.0, 0.0, 1.0, 2.0]);
    assert_eq!(hours("03:00 02:00 02:00 01:00"), [2.0, 1.0, 0.0, -1.0]);
    assert_eq!(hours("01:30 02:00 02:30 02:00 02:30 03:00"), [-0.5, 0.0, 0.5, 1.0, 1.5, 2.0]);
    assert_eq!(hours("01:00 01:00 02:00 02:00 02:00 02:00 03:00"), [-1.0, -1.0, 0.0, 0.0, 1.0, 1.0, 2.0]);
    assert_eq!(hours("02:00 02:00 02:30 02:30 02:00 02:00 02:30"), [0.0, 0.0, 0.5, 0.5, 1.0, 1.0, 1.5]);
    let skipped = times_with("time,y\n2023-03-26 02:30,5\n", json!({ "zone": "Europe/Berlin" })).unwrap();
    assert_eq!(skipped.warnings[0].code, "skipped_hour");
}

#[test]
fn a_year_is_given_to_dates_without_one() {
    const MARCH: f64 = JUNE - 92.0 * DAY;
    assert_eq!(column("02/28 24:00:00|06/01 00:00:00", json!({ "year": 2023 })), Ok(vec![MARCH, JUNE]));
    assert_eq!(column("12/31|01/01|06/01", json!({ "year": 2022 })).unwrap()[2], JUNE);
    assert_eq!(column("01/01|12/31|01/01|06/01", json!({ "year": 2023 })).unwrap()[3], JUNE);
    assert_eq!(column("02/28|02/29", json!({ "year": 2023 })), Err("impossible_date"));
}

#[test]
fn a_list_in_a_cell_is_not_one_number() {
    let first =
        |cells: &str| values(&read(&format!("t,y\n{cells}")), "y").map(|all| all[0]).map_err(|error| error.code);
    assert_eq!(first("0,120 250 380\n1,90 240 390\n"), Err("ambiguous_cells"));
    assert_eq!(first("0,120 250 380\n1,120 050 380\n"), Ok(120_250_380.0));
    assert_eq!(first("0,120 250\n1,12 500\n"), Ok(120_250.0));
}
