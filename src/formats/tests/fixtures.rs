use serde_json::{Map, Value, json};

use super::{contents, file_with, fixture, folder, read, read_table};
use crate::data::Zone;
use crate::formats::read::member_names;

#[test]
fn each_file_reads_as_its_writer_meant() {
    let expected: Map<String, Value> =
        serde_json::from_slice(&std::fs::read(folder().join("expected.json")).unwrap()).unwrap();
    for (name, wanted) in &expected {
        let table = read(fixture(name)).unwrap_or_else(|problem| panic!("{name}: {problem}"));
        let columns = wanted["columns"].as_str().map_or(&wanted["columns"], |same| &expected[same]["columns"]);
        assert_eq!(contents(&table).as_ref(), Ok(columns), "{name}");
        for (column, time) in wanted["times"].as_object().unwrap() {
            let found = table.time_column(table.find_named(column)).map(|time| &*table.columns()[time].name);
            assert_eq!(found, time.as_str(), "the time of {column} in {name}");
        }
        let left_out = wanted["left_out"].as_array().unwrap();
        assert_eq!(table.warnings().len(), left_out.len().min(1), "{name}: {:?}", table.warnings());
        for variable in left_out {
            assert!(table.warnings()[0].message.contains(&variable.to_string()), "{name}: {:?}", table.warnings());
        }
    }
}

#[test]
fn a_modelica_result_gives_its_units() {
    let table = read(fixture("dymola.mat")).unwrap();
    let units: Vec<_> = table.columns().iter().map(|column| column.unit.as_deref()).collect();
    assert_eq!(units, [Some("s"), Some("K"), Some("K"), None, None, Some("s")]);
}

#[test]
fn parquet_dates_keep_their_zone() {
    for name in ["types.parquet", "types-polars.parquet"] {
        let table = read(fixture(name)).unwrap();
        let zone = |column| table.times(table.find_named(column).unwrap()).unwrap().zone;
        assert_eq!([zone("zoned"), zone("local")], [Zone::parse("Europe/Berlin").ok(), None], "{name}");
    }
}

#[test]
fn a_place_in_a_matrix_is_no_unit() {
    for name in ["stored.npz", "records.npy", "v4.mat"] {
        assert!(read(fixture(name)).unwrap().columns().iter().all(|column| column.unit.is_none()), "{name}");
    }
}

#[test]
fn a_member_of_a_zip_is_chosen_like_a_sheet() {
    let first = read(fixture("several.zip")).unwrap();
    assert_eq!((&*first.columns()[1].name, first.warnings()[0].code), ("v", "member_not_chosen"));
    let chosen = read_table(&file_with(fixture("several.zip"), json!({ "sheet": "b.npz" }))).unwrap();
    assert_eq!(contents(&chosen).unwrap(), json!({ "w": [5.0, 8.0, 15.0, 18.0, 13.0, 7.0] }));
    assert_eq!(chosen.warnings(), []);
    let wrong = file_with(fixture("several.zip"), json!({ "sheet": "c" }));
    assert_eq!(read_table(&wrong).err().unwrap().code, "unknown_member");
    assert_eq!(member_names(&wrong), ["README.txt", "a.csv", "b.npz"]);
}

#[test]
fn a_choice_within_a_chosen_member_is_not_made_unasked() {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for name in ["several.zip", "one.zip"] {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut zip, &fixture(name)).unwrap();
    }
    let bytes = zip.finish().unwrap().into_inner();
    let chosen = |name| read_table(&file_with(bytes.clone(), json!({ "sheet": name })));
    assert_eq!(chosen("several.zip").err().unwrap().code, "member_not_chosen");
    assert_eq!(chosen("one.zip").unwrap().rows(), read(fixture("one.zip")).unwrap().rows());
}

#[test]
fn a_compression_that_is_not_read_is_named() {
    assert!(read(fixture("brotli.parquet")).err().unwrap().message.contains("Brotli"));
}

#[test]
fn a_damaged_page_spoils_only_its_own_column() {
    let mut bytes = fixture("pages.parquet");
    bytes[60] ^= 1;
    let table = read(bytes).unwrap();
    assert!(table.numbers(0).err().unwrap().message.contains("checksum"));
    assert_eq!(table.numbers(1).unwrap().get(1), Some(0.25));
}
