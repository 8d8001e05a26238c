use serde_json::json;

use super::{contents, file_with, read, read_table};

#[test]
fn the_size_of_a_netlogo_world_is_not_the_table() {
    let preamble = "BehaviorSpace results (NetLogo 6.4.0),Table version 2.0\nsheep.nlogo\nexperiment\n\
        01/05/2026 06:37:48:683 -0300\nmin-pxcor,max-pxcor,min-pycor,max-pycor\n-17,17,-17,17";
    for (table, last) in [
        ("[run number],[step]\n1,5\n2,7", "[step]"),
        ("[run number],[step],sheep\n1,100,5\n2,100,7", "sheep"),
        ("[run number],mode,[step],sheep\n1,fast,100,5\n2,slow,100,7", "sheep"),
    ] {
        let quoted = format!("\"{preamble}\n{table}\"").replace(',', "\",\"").replace('\n', "\"\n\"");
        let table = read(quoted).unwrap();
        assert_eq!((&contents(&table).unwrap()[last], table.warnings()), (&json!([5.0, 7.0]), &[][..]), "{last}");
    }
}

#[test]
fn a_mark_of_missing_values_matches_as_the_file_holds_it() {
    let header = "{'descr': '<f4', 'fortran_order': False, 'shape': (2,)}";
    let values = [1.5_f32, -999.9].map(f32::to_le_bytes).concat();
    let single = [b"\x93NUMPY\x01\0", &[header.len() as u8, 0][..], header.as_bytes(), &values].concat();
    for (bytes, mark) in [(single, json!(-999.9)), (b"y;x\n1,5;1\n-9,999;2\n".to_vec(), json!("-9,999"))] {
        let table = read_table(&file_with(bytes, json!({ "missing": [mark] }))).unwrap();
        assert_eq!(Vec::from_iter(table.numbers(0).unwrap().iter()), [Some(1.5), None], "{mark}");
    }
}
