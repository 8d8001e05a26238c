use serde_json::json;

use super::{contents, read};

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
