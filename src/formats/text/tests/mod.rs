//! Whole tables, as people save them.

mod times;
mod tools;

use std::rc::Rc;
use std::sync::Arc;

use serde_json::{Value, json};

use super::dialect::Purpose;
use super::read::read_as;
use crate::Problem;
use crate::data::{ColumnRef, Content, File, Table, TimeKind};
use crate::formats::{Query, answer, read_table};

impl File {
    fn read(&self) -> Result<Rc<Table>, Problem> {
        read_table(self)
    }
}

fn file(bytes: impl Into<Vec<u8>>, options: Value) -> File {
    File::new("t", Content::Bytes(Arc::new(bytes.into())), serde_json::from_value(options).unwrap())
}

#[track_caller]
fn read(text: &str) -> Rc<Table> {
    file(text, json!({})).read().unwrap_or_else(|problem| panic!("{text:?}: {problem}"))
}

fn values(table: &Table, column: &str) -> Result<Vec<f64>, Problem> {
    let column = column.parse().map_or_else(|_| ColumnRef::Name(column.to_owned()), ColumnRef::Position);
    Ok(table.numbers(table.find(&column)?)?.iter().map(|value| value.unwrap_or(-1.0)).collect())
}

fn names(table: &Table) -> Vec<&str> {
    table.columns().iter().map(|column| column.name.as_str()).collect()
}

fn warnings(table: &Table) -> Vec<&str> {
    table.warnings().iter().map(|warning| warning.code).collect()
}

fn seconds(table: &Table) -> Result<Vec<f64>, Problem> {
    Ok(table.times(table.time_column(None).unwrap())?.values.iter().flatten().collect())
}

#[test]
fn long_texts_that_differ_only_in_the_middle_stay_apart() {
    let cell = |row: usize, column: usize| format!("the start {} the end{}", row * column % 97, "!".repeat(row % 2));
    let line = |row| format!("{},\"{}\",{}\n", cell(row, 1), cell(row, 2), cell(row, 3));
    let table = read(&format!("a,b,c\n{}", String::from_iter((0..3000).map(line))));
    for column in 0..3 {
        assert!((0..3000).all(|row| table.texts(column).get(row) == cell(row, column + 1)));
    }
}

#[test]
fn a_short_row_among_long_texts_keeps_its_last_cell() {
    let rows = "the first long name,the second long name,7\n".repeat(30);
    let table = read(&format!("a,b,c\n{rows}a lone long name,its long neighbor\n{rows}the last long name,"));
    let texts = |row| [0, 1].map(|column| table.texts(column).get(row).to_owned());
    assert_eq!([texts(30), texts(61)], [["a lone long name", "its long neighbor"], ["the last long name", ""]]);
}

#[test]
fn a_long_table_with_spaces_and_decimal_commas_is_not_cut_at_the_commas() {
    let rows = String::from_iter((0..600).map(|row| format!("{row},5 2,25\n")));
    assert_eq!(values(&read(&format!("t y\n{rows}")), "y").unwrap(), [2.25; 600]);
}

#[test]
fn one_table_saved_in_many_ways_reads_the_same() {
    for text in [
        "time,level\r0,1.25\r0.5,1003.75",
        "time,level\r\r\n0,1.25\r\r\n0.5,1003.75\r\r\n\x1a",
        "time;level\r\n0;1,25\r\n0,5;1.003,75\r\n",
        "time\tlevel\n0\t1,25\n0,5\t1\u{a0}003,75\n",
        "\"time\",\"level\"\n\"0\",\"1,25\"\n\"0,5\",\"1003,75\"\n",
        "\u{feff}sep=:\ntime:level\n0:1.25\n0.5:1003.75\n",
        "```\n| time | level |\n|---|--:|\n| 0 | 1.25 |\n| 0.5 | 1003.75 |\n```\n",
        "Time (s)  Level (cm)\n--------  ------\n0.0 1.25\n0.5 1.00375D+03\n",
        "time   level   flow rate\n0,0 1,25 3\n0,5 1003,75 4\n",
        "time\t\tlevel\n0\t1.25\n0.5\t\t\t1003.75\n",
        "# made by a solver\n# time level\n0 1.25\n0.5 1003.75\n",
        "% time,level\n0,1.25\n// a pause\n0.5,1003.75\n",
        "Tank 4, second trial\ntime,level\n0,1.25\n0.5,1003.75\n",
        "Operator,Ann\nRate,100\nDate,2024-01-01\ntime,level\n0,1.25\n0.5,1003.75\n",
        ",,\n,Tank 4,\n,,\n,time,level\n,0,1.25\n,0.5,1003.75\n,,\n",
        ",Tank\ntime,level\ns,cm\n0,1.25\n0.5,1003.75\n",
        "s,cm\nTime,Level\n0,1.25\n0.5,1003.75\n",
        "\"time\" \"level\"\n\"1\" 0 1.25\n\"2\" 0.5 1003.75\n",
        ",time,level\n0,0,1.25\n1,0.5,1003.75\n",
        "time,x[1,2],level\n0,7,1.25\n0.5,7,1003.75\n",
        "time,note,level\n0,\"a, \"\"b\"\"\nc\",1.25\n0.5,5\" pipe,1003.75\n",
        "time,level,10cm,20\n0,1.25,1,1\n0.5,1003.75,1,1\n",
    ] {
        let table = read(text);
        assert_eq!(values(&table, "level"), Ok(vec![1.25, 1003.75]), "{text:?}");
        assert_eq!(seconds(&table), Ok(vec![0.0, 0.5]), "{text:?}");
        assert_eq!(warnings(&table), [""; 0], "{text:?}");
    }
}

#[test]
fn units_are_kept_wherever_they_stand() {
    for text in ["t,h\ns,cm\n0,1", "s,cm\nt,h\n0,1", "t,h\n[s],[cm]\n0,1", "t (s),h [cm]\n0,1", "# t h\n# s cm\n0 1"] {
        let table = read(text);
        assert_eq!(table.columns()[table.find_named("h").expect(text)].unit.as_deref(), Some("cm"), "{text:?}");
        assert_eq!(table.rows(), 1);
    }
}

#[test]
fn tables_of_text_keep_their_first_row_as_the_header() {
    for (text, header, rows) in [
        ("class,parent\nVehicle\nTank 1,Vehicle\nTank 2,Vehicle\n", "class parent", 3),
        ("class,parent\nA,p;q\nB,p;q\n", "class parent", 2),
        ("Fleet model\n\nclass;parent\nBus, long;Bus\nBus;\n", "class parent", 2),
        ("class\nFire truck\nTank 2\n", "class", 2),
        ("from,to,label,guard\ns,s,get,q > 0 || q < 5\ns,s,put,q > 1 || q < 4\n", "from to label guard", 2),
        ("from,to,label,update\na,b,x,q+1\nb,a,y,\nb,b,z,0\n", "from to label update", 3),
        ("from,to,label\nstart,s,go\n1,2,a\n2,1,b\n", "from to label", 3),
        ("from,to,label\n0,1,a\nm,s,A\n1,0,b\n", "from to label", 3),
        ("time,variable,system,model\n1,n,3,\n1,n,,3\n1,total,,4\n2,total,,4\n", "time variable system model", 4),
        ("from,to,label\n0,1,a\n1,2,b\n2,max,c\nmax,max,d\n", "from to label", 4),
        ("time,level\n", "time level", 0),
    ] {
        let table = read(text);
        assert_eq!((names(&table).join(" ").as_str(), table.rows()), (header, rows), "{text:?}");
    }
}

#[test]
fn a_slip_is_an_error_at_its_cell_even_in_the_first_row() {
    for (text, column, line) in [
        ("t,y\n0,2.5x\n1,3\n2,4\n", 2, 2),
        ("t,y\n0,oops\n1,3\n2,4\n", 2, 2),
        ("t,y\n0,1\n1,3\n2,oops\n", 2, 4),
        ("name,y\na,oops\nb,3\nc,4\n", 2, 2),
        ("y\noops\n3\n4\n", 1, 2),
        ("y\n1\noops\n3\n4\n5\n", 1, 3),
        ("y\n1\n2\noops\n", 1, 4),
        ("t;y\n\n0;1,5\n1;2.5\n", 2, 4),
        ("t,y\n0,1\nt,y\n0,2\n1,3\n", 2, 3),
    ] {
        let problem = values(&read(text), "y").expect_err(text);
        assert_eq!(
            (problem.code, problem.at.line, problem.at.column),
            ("not_a_number", Some(line), Some(column)),
            "{text:?}"
        );
    }
    assert_eq!(values(&read("2.5x\n3\n4\n"), "1").unwrap_err().code, "not_a_number");
}

#[test]
fn rows_that_may_have_slipped_are_refused() {
    for text in ["t,y\n0,1,25\n1,2,5\n", "t,y\n0,1\n1,1,003.75\n2,3\n", "t a b\n0 1 2\n1 2\n2 3 4\n"] {
        assert_eq!(file(text, json!({})).read().err().expect(text).code, "uneven_row", "{text:?}");
    }
    assert_eq!(warnings(&read("t,a,b\n0,1,2\n1,2,3\n2,3")), ["short_rows"]);
}

#[test]
fn totals_and_notes_are_left_out_with_a_warning() {
    for end in ["Total,3\n", ",3\n", "\n,1.5\n", "\nmean,1.5\nsd,0.7\n", "End of run, all well, bye\n", "#2,9\n"] {
        let table = read(&format!("t,y\n0,1\n1,2\n{end}"));
        assert_eq!((values(&table, "y"), warnings(&table)), (Ok(vec![1.0, 2.0]), vec!["rows_left_out"]), "{end:?}");
    }
}

#[test]
fn columns_numbered_from_zero_are_a_header_only_over_fractions() {
    let numbered = read("0,1,2\n0.5,1.5,2.5\n");
    assert_eq!((numbered.rows(), warnings(&numbered)), (1, vec!["rows_left_out"]));
    assert_eq!(read("0,1,2\n1,1.5,2.5\n").rows(), 2);
}

#[test]
fn a_blank_line_in_a_lone_column_is_a_missing_value() {
    assert_eq!(values(&read("y\n1,5\n\n\"\"\nNA\n3\n\n"), "y"), Ok(vec![1.5, -1.0, -1.0, -1.0, 3.0]));
}

#[test]
fn marks_that_read_either_way_need_proof_or_a_choice() {
    for text in ["t;y\n0;1,234\n", "t;y\n0;1.234\n", "t,y\n0,\"1,234\"\n", "y\n1,234\n", "t\ty\n0\t1.234\n1\t987\n"] {
        assert_eq!(values(&read(text), "y").expect_err(text).code, "ambiguous_numbers", "{text:?}");
    }
    for (text, first) in [
        ("t;y\n0,5;1,234\n", 1.234),
        ("t;y\n0,5;1.234\n", 1234.0),
        ("t,y\n\"0,5\",1.234\n", 1234.0),
        ("t,y\n0.5,\"1,234\"\n", 1234.0),
        ("t;y\n0.5;1,234\n1;2,5\n", 1.234),
        ("t\ty\n0\t1.234\n1\t2.500\n", 1.234),
    ] {
        assert_eq!(values(&read(text), "y").expect(text)[0], first, "{text:?}");
    }
    assert_eq!(values(&file("t;y\n0;1.234\n", json!({ "decimal": "," })).read().unwrap(), "y"), Ok(vec![1234.0]));
    assert_eq!(warnings(&read("1,25\n2,5\n")), ["ambiguous_numbers"]);
}

#[test]
fn the_plan_overrules_what_is_found() {
    let table = file("a,b\nname,2020\nx,1\n", json!({ "header_row": 2 })).read().unwrap();
    assert_eq!((names(&table), table.rows()), (vec!["name", "2020"], 1));
    assert_eq!(file("a,b\nc,d\n", json!({ "header_row": 0 })).read().unwrap().rows(), 2);
    assert_eq!(values(&file("1,25\n2,5\n", json!({ "delimiter": "none" })).read().unwrap(), "1"), Ok(vec![1.25, 2.5]));
    let options = json!({ "missing": [-99, "err", "NaN"], "units": { "y": "cm" } });
    let table = file("t,y\n0,-99.0\n1,ERR\n2,2\n3,NaN\n", options).read().unwrap();
    assert_eq!(format!("{:?}", values(&table, "y").unwrap()), "[-1.0, -1.0, 2.0, NaN]");
    assert_eq!(table.columns()[1].unit.as_deref(), Some("cm"));
    for (options, code) in
        [(json!({ "header_row": 9 }), "bad_header_row"), (json!({ "delimiter": "ab" }), "bad_delimiter")]
    {
        assert_eq!(file("a,b\n1,2\n", options).read().err().unwrap().code, code);
    }
}

#[test]
fn a_name_matches_loosely_only_if_that_leaves_one() {
    let table = read("t,T [K],T [C],x[1],Flow (l/s),y,y\n0,1,2,3,4,5,6\n");
    let found = ["t", " flow ", "FLOW [l/s]", "Flow [m3/h]", "T", "x[2]", "y"].map(|name| table.find_named(name));
    assert_eq!(found, [Some(0), Some(4), Some(4), None, None, None, None]);
    assert_eq!(values(&table, "y").unwrap_err().code, "ambiguous_column");
}

#[test]
fn time_is_the_column_so_named_or_typed_or_else_a_rising_first() {
    for (text, compared, time) in [
        ("y,time_s\n5,1\n4,0\n", 0, Some(1)),
        ("y,when\n5,2024-01-01\n4,2024-01-02\n", 0, Some(1)),
        ("depth,y\n1,5\n2,4\n", 1, Some(0)),
        ("depth,y\n2,5\n1,4\n", 1, None),
        ("scenario,y\n1,5\n1,4\n", 1, None),
        ("y,T,wait time\n1,5,1\n2,6,2\n", 0, None),
        ("date,t,y\n2024-01-01,0,5\n2024-01-01,1,4\n", 2, Some(1)),
        ("time,a,time,b\n0,5,0,5\n1,4,2,4\n", 3, Some(2)),
    ] {
        assert_eq!(read(text).time_column(Some(compared)), time, "{text:?}");
    }
}

#[test]
fn dates_and_clock_times_in_two_columns_are_one_time() {
    for text in [
        "Date;Time;y\n01.01.1970;23:00;1\n02.01.1970;01:00;2\n",
        "time y\n1970-01-01 23:00:00 1\n1970-01-02 01:00:00 2\n",
        "date,time,y\n19700101,11:00 PM,1\n19700102,1:00 AM,2\n",
    ] {
        let table = read(text);
        let times = table.times(table.time_column(Some(table.find_named("y").expect(text))).unwrap()).unwrap();
        assert_eq!(times.kind, TimeKind::Date, "{text:?}");
        assert_eq!(times.values.iter().collect::<Vec<_>>(), [Some(82_800.0), Some(90_000.0)], "{text:?}");
    }
}

#[test]
fn the_order_of_day_and_month_is_proved_or_asked_for() {
    let dates =
        |a: &str, b: &str| seconds(&read(&format!("date,y\n{a}/1970,1\n{b}/1970,2\n"))).map_err(|problem| problem.code);
    assert_eq!(dates("01/02", "01/13"), Ok(vec![86_400.0, 12.0 * 86_400.0]));
    assert_eq!(dates("02/01", "13/01"), dates("01/02", "01/13"));
    assert_eq!(dates("01/02", "01/03"), Err("ambiguous_dates"));
    assert_eq!(dates("13/01", "01/13"), Err("not_a_time"));
}

#[test]
fn what_is_no_table_is_called_that() {
    let prose = "This file says how the model was run, and by whom.\nIt has no numbers\nat all, in any line, or column, or row.\n";
    let texts = [
        "",
        "# nothing\n",
        "digraph { a -> b }",
        "<?xml version=\"1.0\"?>\n<a/>",
        "%PDF-1.7",
        "\0\0\0\0\x01\x02\x03",
        prose,
    ];
    for text in texts {
        assert_eq!(file(text, json!({})).read().err().expect(text).code, "not_a_table", "{text:?}");
    }
}

#[test]
fn any_cell_of_a_wide_table_is_found() {
    let line = |cell: &dyn Fn(usize) -> String| (0..10_000).map(cell).collect::<Vec<_>>().join(";");
    let table = read(&[line(&|at| format!("v{at}")), line(&|at| format!("{at},5")), "1;2".to_owned()].join("\n"));
    for column in [2, 15, 16, 17, 9_999] {
        assert_eq!(values(&table, &format!("v{column}")), Ok(vec![column as f64 + 0.5, -1.0]));
    }
}

#[test]
fn too_many_columns_or_cells_are_refused() {
    let header: String = (0..20_000).map(|column| format!("v{column},")).collect();
    for text in ["1,".repeat(100_001), format!("{header}\n{}", "1,2\n".repeat(6_000))] {
        assert_eq!(file(text, json!({ "header_row": 1 })).read().err().unwrap().code, "too_large");
    }
}

#[test]
fn a_paste_loses_nothing() {
    let paste = |text: &str| {
        let cells = serde_json::to_value(answer(&file(text, json!({})), Query::Cells).map_err(|problem| problem.code)?)
            .unwrap();
        let plain = |cell: &Value| if cell["number"].is_null() { cell["text"].clone() } else { cell["number"].clone() };
        let row = |row: &Value| row.as_array().unwrap().iter().map(plain).collect::<Value>();
        Ok(json!([cells["header"], cells["rows"].as_array().unwrap().iter().map(row).collect::<Value>()]))
    };
    for text in ["100 200 300", "100,200,300", "100, 200, 300", "100;200;300", "100\t200\t300\r\n"] {
        assert_eq!(paste(text), Ok(json!([null, [[100.0, 200.0, 300.0]]])), "{text:?}");
    }
    assert_eq!(paste("7"), Ok(json!([null, [[7.0]]])));
    assert_eq!(paste("1,5\n2,25\n"), Ok(json!([null, [[1.5], [2.25]]])));
    assert_eq!(paste("wait\n1\nn/a\n-1.#IND\n"), Ok(json!([["wait"], [[1.0], [""], ["NaN"]]])));
    assert_eq!(paste("O.5\n1\n2\n"), Ok(json!([null, [["O.5"], [1.0], [2.0]]])));
    assert_eq!(paste("1\n#2\n3\nTotal\n"), Ok(json!([null, [[1.0], ["#2"], [3.0], ["Total"]]])));
    assert_eq!(paste("Step 1\nStep 2\n"), Ok(json!([null, [["Step 1"], ["Step 2"]]])));
    assert_eq!(paste("a\tnone\n\tb, c\n"), Ok(json!([null, [["a", "none"], ["", "b, c"]]])));
    assert_eq!(paste("1,234\n2,345\n"), Err("ambiguous_numbers"));
}

const SEEDS: [&str; 8] = [
    "time,level\n0,1.25\n0.5,-2.5e3\n1,\n1.5,NaN\n2,NA\n",
    "Title\n\n# note\nt;y;z\ns;m;kg\n0;1,25;\"a;b\"\n0,5;1.003,75;ü\nTotal;3;\n",
    "  t   y (m)\n ---  ---\n 0.0  1.25D+00\n 0.5  *****\n",
    "date\tclock\ty\r\n13/02/2024\t1:30 pm\t12%\r\n5 Feb 2024\t24:00:00.5+01:00\t(3)\r\n",
    "sep=|\nfrom|to\n\"a\"\"\"|b\nc|\n",
    "y\n1\n\n2,5\n−3\n",
    "\"a\" \"b\"\n\"1\" 2024-01-01T10:00Z 2\n\"2\" 20240101T110000 3\n",
    "# t,der(w,1),n=2\n0,1\n1,2,\n",
];

/// Set `FUZZ_ROUNDS` for a longer run.
#[test]
fn mutated_tables_never_panic_and_the_fast_path_agrees_with_the_general() {
    const PIECES: [&str; 30] = [
        ",",
        ";",
        "\t",
        " ",
        "  ",
        "|",
        "\n",
        "\r",
        "\"",
        ".",
        "-",
        ":",
        "/",
        "#",
        "%",
        "(",
        ")",
        "[",
        "]",
        "e",
        "0",
        "17",
        "999999999999",
        "x",
        "é",
        "年",
        "\0",
        "nan",
        "T",
        "time",
    ];
    let rounds = std::env::var("FUZZ_ROUNDS").map_or(3_000, |rounds| rounds.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(1);
    let seeds: Vec<&str> = SEEDS.into_iter().chain(tools::texts()).collect();
    for _ in 0..rounds {
        let mut bytes = random.choice(&seeds).unwrap().as_bytes().to_vec();
        for _ in 0..random.usize(1..6) {
            let at = random.usize(..=bytes.len());
            let end = bytes.len().min(at + random.choice([0, 0, 1, 1, 4, 40]).unwrap());
            bytes.splice(at..end, random.choice(PIECES).unwrap().bytes().take(random.usize(..20)));
        }
        // The fast path leaves a file's last few bytes to the slower.
        bytes.extend([b'\n'; 16].iter().take(random.usize(..32)));
        let options = match random.u8(..10) {
            0 => json!({ "header_row": random.u8(..5) }),
            1 => json!({ "delimiter": random.choice(["space", "none", ",", "tab"]) }),
            2 => json!({ "decimal": ",", "dates": "mdy" }),
            3 => json!({ "transpose": true }),
            4 => json!({ "zone": "Europe/Berlin", "year": 2023, "sheet": 1 }),
            _ => json!({}),
        };
        let shown = format!("{:?} with {options}", String::from_utf8_lossy(&bytes));
        assert!(std::panic::catch_unwind(|| exercise(&file(bytes, options))).is_ok(), "{shown}");
    }
}

fn exercise(file: &File) {
    let numbers = |read_ahead| {
        let table = read_as(file, Purpose::File, read_ahead)?;
        let column = |column| table.numbers(column).map(|numbers| format!("{:?}", Vec::from_iter(numbers.iter())));
        Ok::<_, Problem>((0..table.columns().len()).map(column).collect::<Vec<_>>())
    };
    assert_eq!(numbers(true), numbers(false));
    for query in [Query::Cells, Query::Columns, Query::Preview { from_column: 0, search: None }] {
        drop(answer(file, query));
    }
    if let Ok(table) = file.read() {
        (0..table.columns().len()).for_each(|column| drop(table.times(column)));
    }
}
