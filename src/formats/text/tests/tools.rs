//! Files in the forms that simulators and instruments write. The values are made up.

use serde_json::json;

use super::{file, names, read, seconds, values, warnings};

/// A tool, its file, the column that holds 2.5, 4 and 7.5 at the times 0, 0.5 and 1, and that column's unit.
const FILES: &[(&str, &str, &str, &str)] = &[
    (
        "GROMACS",
        "# gmx energy\n@    title \"Energies\"\n@    xaxis  label \"Time (ps)\"\n@    yaxis  label \"(kJ/mol)\"\n@TYPE xy\n@ view 0.15, 0.15, 0.75, 0.85\n@ s0 legend \"LJ (SR)\"\n@ s1 legend \"Kinetic En.\"\n  0.0  1  2.5\n  0.5  1  4.0\n  1.0  1  7.5\n&\n",
        "Kinetic En.",
        "kJ/mol",
    ),
    (
        "GROMACS",
        "@    xaxis  label \"Time (ns)\"\n@    yaxis  label \"RMSD (nm)\"\n@TYPE xy\n0 2.5\n0.5 4\n1 7.5\n",
        "RMSD",
        "nm",
    ),
    (
        "Tecplot",
        "TITLE = \"a\"\nVARIABLES = \"x\"\n\"c f\"\n\"cp\"\nZONE I=3 F=POINT\n DT=(SINGLE SINGLE SINGLE)\n0 1 2.5\n0.5 1 4\n1 1 7.5\n",
        "cp",
        "",
    ),
    ("Tecplot", "variables = t, u\nzone T=\"a\", I=3\n0, 2.5\n0.5, 4\n1, 7.5\n", "u", ""),
    (
        "Fluent",
        "\"drag-rfile\"\n\"Time Step\" \"drag etc..\"\n(\"Time Step\" \"drag\" \"flow-time\")\n0 2.5 0\n1 4 0.5\n2 7.5 1\n",
        "drag",
        "",
    ),
    (
        "Fluent",
        "(title \"Speed\")\n(labels \"Position\" \"X Velocity\")\n\n((xy/key/label \"line-1\")\n0\t2.5\n0.5\t4\n1\t7.5\n)\n",
        "X Velocity",
        "",
    ),
    (
        "COMSOL",
        "% Model:              a.mph\n% Table:              Table 1\n% Time (s)              Temperature (K), Point: 1 Heat flux (W)\n0                       1                         2.5\n0.5                     1                         4\n1                       1                         7.5\n",
        "Heat flux",
        "W",
    ),
    (
        "COMSOL",
        "% Nodes:  3\n% Length unit:  m\n% x      T (K) @ t=0 T (K) @ t=0.1\n0   1   2.5\n0.5   1   4\n1   1   7.5\n",
        "T (K) @ t=0.1",
        "",
    ),
    ("COMSOL", "% Model,a.mph\n% Date,\"Jul 3 2024, 03:02\"\n% Time (s),Flux (W)\n0,2.5\n0.5,4\n1,7.5\n", "Flux", "W"),
    (
        "OpenFOAM",
        "# Probe 0 (0 0 0)\n# Probe 1 (1 0 0)\n#  Probe  0  1\n#  Time\n 0  (1 1 0)  (0 2.5 0)\n 0.5  (1 1 0)  (0 4 0)\n 1  (1 1 0)  (0 7.5 0)\n",
        "probe1_y",
        "",
    ),
    (
        "OpenFOAM",
        "# Forces\n# CofR : (0 0 0)\n# Time forces(pressure viscous) moments(pressure viscous)\n0\t((1 1 1) (2.5 1 1)) ((1 1 1) (1 1 1))\n0.5\t((1 1 1) (4 1 1)) ((1 1 1) (1 1 1))\n1\t((1 1 1) (7.5 1 1)) ((1 1 1) (1 1 1))\n",
        "forces_viscous_x",
        "",
    ),
    (
        "OpenFOAM",
        "# Force\n#\n# Time \t(total_x total_y total_z)\n0\t(1 2.5 1)\n0.5\t(1 4 1)\n1\t(1 7.5 1)\n",
        "total_y",
        "",
    ),
    ("OpenFOAM", "# Force coefficients\n# Time  \tCd  \tCl\n0  \t1\t2.5\n0.5  \t1\t4\n1  \t1\t7.5\n", "Cl", ""),
    (
        "LabVIEW",
        "LabVIEW Measurement\t\nDecimal_Separator\t,\n***End_of_Header***\t\n\t\nChannels\t2\t\t\nY_Unit_Label\tN\tg\t\nX_Dimension\tTime\tTime\t\nX0\t0,0E+0\t0,0E+0\t\nDelta_X\t0,5\t0,5\t\n***End_of_Header***\t\t\t\nX_Value\tForce\tAccel\tComment\n\t1,0\t2,5\n\t1,0\t4,0\n\t1,0\t7,5\n",
        "Accel",
        "g",
    ),
    (
        "LabVIEW",
        "LabVIEW Measurement\t\n***End_of_Header***\t\n\t\nChannels\t1\t\n***End_of_Header***\t\t\nX_Value\tForce\tComment\n0\t2.5\n0.5\t4\n\t\nChannels\t1\t\n***End_of_Header***\t\t\nX_Value\tForce\tComment\n1\t7.5\n",
        "Force",
        "",
    ),
    ("Keysight", "x-axis,1,3\nsecond,Volt,Volt\n+0E+00,1,+2.5E+00\n+500E-03,1,4\n1,1,7.5\n", "3", "Volt"),
    ("Rigol", "X,CH1,Start,Increment,\nSequence,Volt,0.0e+00,5.0e-01\n0,2.5,\n1,4,\n2,7.5,\n", "CH1", "Volt"),
    ("PicoScope", "Time,Channel A\n(ms),(V)\n\n0,2.5\n0.5,4\n1,7.5\n", "Channel A", "V"),
    ("Tektronix", "Model,MSO54\nRecord Length,3\nSample Interval,0.5\n\nTIME,CH1\n0,2.5\n0.5,4\n1,7.5\n", "CH1", ""),
    ("Tektronix", "Record Length,3,,0,2.5,\n,,,0.5,4,\n,,,1,7.5,\n", "Column 5", ""),
    (
        "LAMMPS",
        "LAMMPS (2 Aug 2023)\nunits lj\n  4000 atoms\nrun 2\n   Step  Time  Temp\n  0  0  2.5\n  1  0.5  4\nWARNING: a bond is long (src/bond.cpp:90)\nLoop time of 1.5 on 1 procs for 2 steps with 4000 atoms\n\nSection |  min time  |  avg time  |  max time  |%varavg| %total\n-----\nPair | 0.1 | 0.1 | 0.1 | 0.0 | 80.00\nNeigh | 0.1 | 0.1 | 0.1 | 0.0 | 20.00\nHistogram: 1 0 0 0 0 0 0 0 0 0\nrun 2\n   Step  Time  Temp\n  2  1  7.5\nLoop time of 1.5 on 1 procs\nTotal wall time: 0:00:01\n",
        "Temp",
        "",
    ),
    ("Vensim", "Time (Month)\t0\t0.5\t1\nBirth rate\t1\t1\t1\nStock of fish\t2.5\t4\t7.5\n", "Stock of fish", ""),
    ("Stella", "Months,0,0.5,1\nStock,2.5,4,7.5\n", "Stock", ""),
    (
        "USGS",
        "# gauge\nagency_cd\ttime\tflow\tflow_cd\n5s\t20d\t14n\t10s\nUSGS\t0\t2.5\tA\nUSGS\t0.5\t4\tA\nUSGS\t1\t7.5\tP\n",
        "flow",
        "",
    ),
    (
        "BehaviorSpace",
        "\"BehaviorSpace results\"\n\"min-pxcor\",\"max-pxcor\",\"min-pycor\",\"max-pycor\"\n\"-16\",\"16\",\"-16\",\"16\"\n\"[run number]\",\"[step]\",\"time\",\"sick\"\n\"1\",\"0\",\"0\",\"2.5\"\n\"1\",\"1\",\"0.5\",\"4\"\n\"1\",\"2\",\"1\",\"7.5\"\n",
        "sick",
        "",
    ),
];

pub fn texts() -> impl Iterator<Item = &'static str> {
    FILES.iter().map(|&(_, text, ..)| text)
}

#[test]
fn a_tools_own_header_gives_names_units_and_times() {
    let fault = |&(tool, text, name, unit): &(&str, &str, &str, &str)| {
        let table = match file(text, json!({})).read() {
            Ok(table) => table,
            Err(problem) => return Some(format!("{tool}: {problem}")),
        };
        let found = table.find_named(name).filter(|_| table.time_column(None).is_some()).map(|column| {
            let unit = table.columns()[column].unit.clone().unwrap_or_default();
            (values(&table, &(column + 1).to_string()), seconds(&table), unit)
        });
        let wanted = (Ok(vec![2.5, 4.0, 7.5]), Ok(vec![0.0, 0.5, 1.0]), unit.to_owned());
        let is_quiet = warnings(&table).iter().all(|&code| code == "rows_left_out");
        (found != Some(wanted) || !is_quiet)
            .then(|| format!("{tool}: {:?} {found:?} {:?}", names(&table), warnings(&table)))
    };
    assert_eq!(Vec::from_iter(FILES.iter().filter_map(fault)), [""; 0]);
}

#[test]
fn tecplot_data_that_is_not_in_rows_is_refused() {
    for zone in ["I=4, DATAPACKING=BLOCK", "N=2, E=1, F=FEPOINT"] {
        let text = format!("VARIABLES = \"x\", \"y\"\nZONE {zone}\n0 1\n2 3\n4 5\n6 7\n");
        assert!(file(text, json!({})).read().err().expect(zone).message.contains("POINT"));
    }
}

#[test]
fn tables_that_follow_one_another_are_chosen_from() {
    for text in [
        "VARIABLES = x y\nZONE T=\"a\" I=2\n0 1\n1 2\nZONE T=\"b\" I=2\n0 3\n1 4\n",
        "Run A\nx,y\n0,1\n1,2\n\nRun B\nx,y\n0,3\n1,4\n",
    ] {
        assert_eq!(file(text, json!({})).read().err().expect(text).code, "member_not_chosen");
        assert_eq!(values(&file(text, json!({ "sheet": 2 })).read().unwrap(), "y"), Ok(vec![3.0, 4.0]));
    }
}

#[test]
fn summaries_are_no_replications() {
    for text in [
        "Replication,y\n1,2\n2,3\n3,7\nAverage,4\nHalf Width,6.57\n95% CI,1\nn,3\n",
        "Replication,y\n1,2\n2,3\n3,7\nKeskiarvo,4\nHajonta,2.6\n",
        "name,y\nRep 1,2\nRep 2,3\nRep 3,7\nMean,4\nStd. Dev.,2.6\nMin,2\nMax,7\n95% CI lower,1\nn,3\n",
        ",y\n0,2\n1,3\n2,7\ncount,3\nmean,4\nstd,2.6\nmin,2\n25%,2.5\n50%,3\nmax,7\n",
        "Scenario\tReplication\ty\t\n1\t1\t2\t\n1\t2\t3\t\n1\t\t2.5\t6.4\n2\t1\t7\t\n",
        "case,run,y\nA,1,2\nA,2,3\nA,Average,2.5\nB,1,7\nB,Average,7\n",
        "name,y\nA,2\nB,3\nC,7\n95% Confidence Interval,6.57\nSample size,3\n",
        "name,y\nA,2\nB,3\nC,7\nMean,4\nS.D.,2.6\nSt. Dev.,2.6\nCoefficient of variation,66\n",
        "name,y\nA,2\nB,3\nC,7\nMittelwert,4\nStandardabweichung,2.6\n",
        "name,y\nA,2\nB,3\nC,7\nTotal,12\nSt. Deviation,2.6\n",
        "name,y\nA,2\nA,3\nA Total,5\nB,7\nB Total,7\nGrand Total,12\n",
        "run y\n1 2\n2 3\n3 7\nHalf Width 6.57\n",
    ] {
        let table = read(text);
        assert_eq!(
            (values(&table, "y"), warnings(&table)),
            (Ok(vec![2.0, 3.0, 7.0]), vec!["rows_left_out"]),
            "{text:?}"
        );
    }
    for text in [
        "name,y\nP,2\nP Total,3\nLow variation,7\n",
        "case,y\nbase,2\nmin,3\nmax,7\n",
        "name,y\nA,2\nMean Creek,3\nTotal 2,7\n",
        "t,y\n0,2\n,3\n2,7\n",
    ] {
        assert_eq!(values(&read(text), "y"), Ok(vec![2.0, 3.0, 7.0]), "{text:?}");
    }
    let before_unknown = read("name,y\nA,2\nB,3\nC,7\nTotal,12\nD,1\n");
    assert_eq!(values(&before_unknown, "y"), Ok(vec![2.0, 3.0, 7.0, 1.0]));
}

#[test]
fn a_label_over_its_value_in_a_lone_column_is_an_error() {
    assert_eq!(values(&read("y\n2\n3\n7\nMean\n4\n"), "y").unwrap_err().code, "not_a_number");
}

#[test]
fn rows_that_look_like_comments_are_not_dropped_in_silence() {
    for text in ["run,y\n#1,9.5\nb,4\nc,5\n", "run y\n#1 9.5\n2 4\n3 5\n"] {
        assert_eq!(warnings(&read(text)), ["rows_left_out"], "{text:?}");
    }
}

#[test]
fn variables_in_rows_are_turned_and_keep_their_places() {
    let table = file("Runs\n\nMeasure;Rep 1;Rep 2\ny;2,5;4\nz;1;oops\n", json!({ "transpose": true })).read().unwrap();
    assert_eq!(values(&table, "y"), Ok(vec![2.5, 4.0]));
    let slip = values(&table, "z").unwrap_err();
    assert_eq!((slip.at.line, slip.at.column), (Some(5), Some(3)));
    assert_eq!(names(&read("time,0.5,1.0\n0,1,2\n1,3,4\n")), ["time", "0.5", "1.0"]);
    assert_eq!(file("Time,0,1\ny,2,3\n", json!({ "transpose": false })).read().unwrap().columns().len(), 3);
}

#[test]
fn a_zone_above_the_table_is_used() {
    assert_eq!(seconds(&read("# Time zone: UTC+1\ntime,y\n1970-01-01 02:00,1\n")), Ok(vec![3600.0]));
}
