use super::*;
use crate::data::{Content, FileSource, ReadOptions};
use crate::studies::fidelity::fuzz::mutants;
use crate::studies::fidelity::plan::Transition;

const DOT: &str = r#"/* learned */ digraph "a g" {
    rankdir = LR; variables = "q = 2"
    edge [label="tick"]
    s0 [shape="circle" label="0"]; // first
    s0:n -> s1 -> "s 2" [label="in / out", time="[1, 2.5]"][guard="q > " + "0"];
    subgraph inner { edge [label=<a&amp;b<br />c>] s1 -> { s0 s1 } }
    "s 2" -> s0
    s1 -> s0 [label="say \"hi\" \\"]
    __start0 [label="" shape="none"]; __start0 -> s1;
}"#;
const AUT: &str = "des (1, 3, 3)\r\n(1,\"put(1,x)\",0)\r\n\r\n( 0 , go , 2 )\r\n(2, \"say \"hi\"\", 1)";
const TABLE: &str = "To,From,Label,Time,Guard\nB,A,a,1.5,\nA,B,b,1..2,q > 0\n";

// One net, three ways.
const NET: &str = "# a press\nnet {my net}\ntr t0 : {load \\{2\\}} ]1,3] raw*2 guard?1 -> {in work}\n\
                   tr t1 [2,w[ {in work} -> raw\npl raw (2K)\npl guard : g (1) -> t1?-3\nnt n 1 {a note}\n";
const NDR: &str = "p 10.0 20.0 raw 2K n\np 5.0 5.0 guard 1 n g ne\np 50.0 20.0 {in work} 0 n\n\
                   t 30.0 20.0 t0 n -1 3 n {load \\{2\\}} ne\nt 70.0 20.0 t1 2 w n\ne raw t0 2 n\ne guard t0 ?1 n\n\
                   e t0 0.1 30.0 {in work} 0.6 30.0 1 n\ne {in work} t1 1 n\ne t1 raw 1 n\ne guard t1 ?-3 n\nh {my net}\n";
const PNML: &str = r#"<?xml version="1.0" encoding="ISO-8859-1"?>
<pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml"><net id="n" type="http://www.laas.fr/tina/tpn"><page id="g">
<arc id="1" source="raw" target="t0"><inscription><text>2</text></inscription></arc>
<place id="raw"><initialMarking><text> 2000 </text></initialMarking><graphics><position x="1" y="2"/></graphics></place>
<place id="guard"><initialMarking><value>Default,1</value></initialMarking><capacity><value>0</value></capacity></place>
<place id="w"><name><text>in work</text></name></place>
<transition id="t0"><name><text>load &#123;2}</text></name>
<delay><interval closure="open-closed"><cn>1</cn><cn>3</cn></interval></delay></transition>
<page id="h"><referencePlace id="r" ref="w"/>
<transition id="t1"><delay><interval closure="closed-open"><cn>2</cn><ci>infty</ci></interval></delay></transition>
<arc id="2" source="r" target="t1"/></page>
<arc id="3" source="guard" target="t0"><type value="test"/></arc><arc id="4" source="t0" target="w"/>
<arc id="5" source="t1" target="raw"/>
<arc id="6" source="guard" target="t1"><arctype><text>inhibitor</text></arctype><inscription><text>3</text></inscription></arc>
</page></net></pnml>"#;

// One log, two ways.
const CSV_LOG: &str = "Case ID,Activity,Complete Timestamp\n007,b,2024-01-01T10:00:30Z\n8,a & c,2024-01-01T09:00:00Z\n\
                       007,a & c,2024-01-01T11:00:00+01:00\n007,d,2024-01-01T10:00:30Z\n";
const XES: &str = r#"<?xml version="1.0"?><log xes.version="1.0">
<global scope="event"><string key="concept:name" value="UNKNOWN"/></global>
<trace><string key="concept:name" value="007"/>
<event><string key="concept:name" value="b"><string key="concept:name" value="nested"/></string>
<date key="time:timestamp" value="2024-01-01T10:00:30.000Z"/></event>
<event><date key="time:timestamp" value="2024-01-01T11:00:00.000+01:00"/><string key="concept:name" value="a &amp; c"/></event>
<event><string key="concept:name" value="d"/><date key="time:timestamp" value="2024-01-01T10:00:30Z"/></event></trace>
<trace><event><string key="concept:name" value="a &amp; c"/><date key="time:timestamp" value="2024-01-01T09:00:00Z"/></event>
<string key="concept:name" value="8"/></trace></log>"#;

struct OneFile(Rc<File>);

impl FileSource for OneFile {
    fn file(&self, _: &str) -> Result<Rc<File>, Problem> {
        Ok(self.0.clone())
    }

    fn table(&self, file: &File) -> Result<Rc<Table>, Problem> {
        formats::read_table(file)
    }
}

fn file(name: &str, text: &str) -> File {
    File::new(name, Content::Text(text.to_owned().into()), ReadOptions::default())
}

fn with_file<T>(name: &str, text: &str, read: impl FnOnce(&mut Context) -> T) -> T {
    read(&mut Context::new(&OneFile(Rc::new(file(name, text))), "s", &mut |_| {}))
}

fn read(name: &str, text: &str) -> Result<Definition, Problem> {
    with_file(name, text, |cx| Definition::read(&*cx.file(name)?, cx))
}

fn automaton(name: &str, text: &str) -> Rc<TransitionList> {
    let Definition::Automaton(list) = read(name, text).unwrap() else { panic!("{text} is a net") };
    list
}

fn log(name: &str, text: &str) -> Result<Rc<EventLog>, Problem> {
    let source = LogSource { log: name.to_owned(), case: None, activity: None, time: None, time_unit: String::new() };
    with_file(name, text, |cx| load_log(&source, cx))
}

fn rows(list: &TransitionList) -> Vec<String> {
    let describe = |row: &Row| {
        let Transition { from, label, to, .. } = list.transition(row);
        format!("{from}|{label}|{to}|{:?}|{}", row.time.unwrap_or_default(), row.guard)
    };
    list.rows.iter().map(describe).collect()
}

fn transitions(net: &Net) -> Vec<String> {
    let describe = |transition: &NetTransition| {
        let arcs = transition.arcs.iter().map(|arc| {
            let place = &net.places[arc.place as usize];
            format!(", {:?} {} of {} ({})", arc.kind, arc.weight, place.name, place.tokens)
        });
        format!("{} {}{}", transition.label, transition.interval, String::from_iter(arcs))
    };
    net.transitions.values().map(describe).collect()
}

/// Each case with its activities, and their seconds since its first.
fn cases(log: &EventLog) -> Vec<String> {
    let describe = |case| {
        let events = log.case(case);
        let event =
            |it: &Event| format!(", {} {}", log.activities[it.activity as usize].name, it.time - events[0].time);
        format!("{}{}", log.case_name(case), String::from_iter(events.iter().map(event)))
    };
    (0..log.case_count()).map(describe).collect()
}

fn refusal(name: &str, text: &str) -> (&'static str, Option<usize>) {
    let problem = read(name, text).err().unwrap();
    (problem.code, problem.at.line)
}

#[test]
fn dot_is_read_by_its_grammar() {
    let list = automaton("m.txt", DOT);
    let wanted = [
        "s0|in/out|s1|[1.0, 2.5]|q > 0",
        "s1|in/out|s 2|[1.0, 2.5]|q > 0",
        "s1|a&b/c|s0|[0.0, 0.0]|",
        "s1|a&b/c|s1|[0.0, 0.0]|",
        "s 2|tick|s0|[0.0, 0.0]|",
        "s1|say \"hi\" \\|s0|[0.0, 0.0]|",
    ];
    assert_eq!(rows(&list), wanted);
    assert_eq!((list.initial.as_deref(), list.variables["q"]), (Some("s1"), 2));
}

#[test]
fn dot_merges_strict_edges_reopens_subgraphs_and_splits_inputs() {
    let edges = |text: &str| rows(&automaton("m.dot", text)).join(" ");
    assert_eq!(edges("strict digraph { a -> b [label=x, time=2]; a -> b [label=y] }"), "a|y|b|[2.0, 2.0]|");
    assert_eq!(edges("digraph { subgraph s { b } a -> subgraph s {} [label=x, Duration=3] }"), "a|x|b|[3.0, 3.0]|");
    let split = edges("digraph { a -> a [label=<x | y<BR align=\"left\"/>ok>] }");
    assert_eq!(split, "a|x/ok|a|[0.0, 0.0]| a|y/ok|a|[0.0, 0.0]|");
}

#[test]
fn a_default_shape_holds_only_for_later_nodes() {
    let text = "digraph { a; node [shape=doublecircle]; a b; node [shape=circle]; { node [peripheries=2] c } d
                go [shape=point]; go -> a; a -> b -> c -> d [label=x] }";
    let list = automaton("m.dot", text);
    assert_eq!((&list.accepting[..], list.initial.as_deref()), (&[false, true, true, false][..], Some("a")));
}

#[test]
fn an_aut_label_runs_from_the_first_comma_to_the_last() {
    let list = automaton("m", AUT);
    assert_eq!(Vec::from_iter(&list.labels), ["put(1,x)", "go", "say \"hi\""]);
    assert_eq!((list.initial.as_deref(), list.warnings.len()), (Some("1"), 0));
}

#[test]
fn a_table_starts_at_its_first_row() {
    let list = automaton("m.csv", TABLE);
    assert_eq!(rows(&list), ["A|a|B|[1.5, 1.5]|", "B|b|A|[1.0, 2.0]|q > 0"]);
    assert_eq!(list.initial.as_deref(), Some("A"));
}

#[test]
fn a_table_may_hold_no_number_at_all() {
    assert_eq!(automaton("m.csv", "from,label,to\nA,a,B\nB,b,A\nB,c,C\n").rows.len(), 3);
}

#[test]
fn a_net_reads_the_same_in_each_format() {
    let wanted = [
        "load {2} ]1,3], Input 2 of raw (2000), Test 1 of guard (1), Output 1 of in work (0)",
        "t1 [2,w[, Input 1 of in work (0), Inhibitor 3 of guard (1), Output 1 of raw (2000)",
    ];
    for text in [NET, NDR, PNML] {
        let definition = read("dropped", text).unwrap();
        let net = definition.as_net().unwrap();
        assert_eq!((transitions(net), &net.warnings), (wanted.map(String::from).into(), &vec![]), "{text}");
    }
}

#[test]
fn a_log_reads_the_same_in_each_format() {
    for (text, line) in [(CSV_LOG, 4), (XES, 6)] {
        let log = log("dropped", text).unwrap();
        assert_eq!(cases(&log), ["007, a & c 0, b 30, d 30", "8, a & c 0"]);
        assert_eq!(log.line(log.case(0)[0]), line);
    }
}

#[test]
fn what_is_not_compared_is_warned_of() {
    let warnings = |name, text| match read(name, text).unwrap() {
        Definition::Automaton(list) => Vec::from_iter(list.warnings.iter().map(|warning| warning.code)),
        Definition::Net(net) => net.warnings.iter().map(|warning| warning.code).collect(),
    };
    assert_eq!(warnings("m.aut", "des (0,2,2)\n(0,a,1)"), ["wrong_count"]);
    assert_eq!(warnings("m.csv", "from,label,time,to,gaurd\nA,a,1,B,q > 0"), ["unused_column", "attribute_ignored"]);
    for attributes in ["delay=5", "time=1, duration=2", "Pre_condition=x", "out=1", "p=0.2", "reset=c"] {
        let text = format!("digraph {{ a -> a [label=x, {attributes}] }}");
        assert_eq!(automaton("m.dot", &text).warnings[0].code, "attribute_ignored", "{text}");
    }
    assert_eq!(warnings("m.dot", "digraph { a [time=3]; a -> a [label=x] }"), ["attribute_ignored"]);
    assert!(warnings("m.dot", "digraph { concentrate=true; a -> a [label=x, weight=2, color=red] }").is_empty());
    for (text, code) in [
        ("digraph { timeout=5; a -> a [label=x] }", "attribute_ignored"),
        ("digraph { graph [time=5]; a -> a [label=x] }", "attribute_ignored"),
        ("digraph { __start0 -> a [action=\"q = 5\"]; a -> a [label=x] }", "attribute_ignored"),
        ("digraph { __start0 -> a [label=\"on/beep\"]; a -> a [label=x] }", "statements_ignored"),
        ("digraph { a -> a [label=x, xlabel=\"5 ms\"] }", "statements_ignored"),
        ("digraph { a [xlabel=on]; a -> a [label=x] }", "statements_ignored"),
        ("digraph { a -> a [label=x, speed=3] }", "statements_ignored"),
    ] {
        assert_eq!(warnings("m.dot", text), [code], "{text}");
    }
    let drawn = "digraph { outputorder=edgesfirst; edge [time=1]; __start0 -> a; a -> a [label=x, xlabel=1, URL=u] }";
    assert!(warnings("m.dot", drawn).is_empty());
    assert_eq!(warnings("m.net", "tr a p -> queue\ntr b qeue -> p\npl p (1)"), ["unreachable_states"]);
    let timed =
        PNML.replace("</delay></transition>", "</delay><toolspecific><time>5</time></toolspecific></transition>");
    assert_eq!(warnings("m.pnml", &timed), ["attribute_ignored"]);
}

#[test]
fn a_tools_setting_is_found_however_deep_its_value_lies() {
    let warnings = |added: &str| {
        let text = PNML.replacen("</transition>", &format!("<toolspecific>{added}</toolspecific></transition>"), 1);
        read("m.pnml", &text).unwrap().as_net().unwrap().warnings.len()
    };
    let telling = ["<timing><min>0</min><max>5</max></timing>", r#"<time low="1"/>"#, "<inhibitor>true</inhibitor>"];
    assert_eq!(telling.map(warnings), [1; 3]);
    let idle = [r#"<trigger id="" type="200"/><time>0</time><timeUnit>1</timeUnit>"#, "<timing><min>0</min></timing>"];
    assert_eq!(idle.map(warnings), [0; 2]);
}

#[test]
fn a_label_makes_no_transition() {
    let definition = read("m.net", "lb p idle\nlb t go\ntr t p ->\npl p (1)").unwrap();
    assert_eq!(definition.labels(), ["go"]);
    assert_eq!(refusal("m.net", "tr t0 p -> p\nlb t1 go\npl p (1)"), ("syntax_error", Some(2)));
}

#[test]
fn refusals_name_the_cause_and_the_line() {
    assert_eq!(refusal("m.aut", "des (0,1,2)\n(0,\"a\",0 1/2 1)"), ("probabilistic", Some(2)));
    assert_eq!(refusal("m.dot", "digraph {\na -> b [label=x]\n"), ("syntax_error", Some(3)));
    assert_eq!(refusal("m.dot", "digraph {\na -> b }"), ("missing_field", Some(2)));
    assert_eq!(refusal("m.dot", &format!("digraph {}", "{".repeat(100_000))), ("too_deep", Some(1)));
    assert_eq!(refusal("m.csv", "from,label,time,to\nA,a,1,B\nA,a,-1,B"), ("out_of_range", Some(3)));
    assert_eq!(refusal("m.net", "tr a p -> p\ntr b ]2,2] p -> p"), ("out_of_range", Some(2)));
    assert_eq!(refusal("m.pnml", &PNML[..PNML.len() - 20]).0, "syntax_error");
    assert_eq!([CSV_LOG, XES].map(|text| refusal("m", text).0), ["not_an_automaton"; 2]);
    assert_eq!(log("l", NET).err().unwrap().code, "not_a_log");
    let gap = log("l.csv", &CSV_LOG.replace("2024-01-01T09:00:00Z", "")).err().unwrap();
    assert_eq!((gap.code, gap.at.line), ("missing_field", Some(3)));
}

#[test]
fn probabilities_are_refused_however_they_are_written() {
    let graph = |labels: &[&str]| {
        let edges = labels.iter().enumerate().map(|(to, label)| format!("a -> s{to} [label={label}]\n"));
        read("m.dot", &format!("digraph {{ {} }}", String::from_iter(edges))).err().map(|problem| problem.code)
    };
    for labels in [
        &["\"go:0.9\"", "\"go:0.1\"", "\"stop:1\""][..],
        &["\"go/a:0.33\"", "\"go/b:0.33\"", "\"go/c:0.33\"", "stop"],
        &["\"go:1.0\""],
        &["0.25", "0.75"],
        &["go, prob=1"],
    ] {
        assert_eq!(graph(labels), Some("probabilistic"), "{labels:?}");
    }
    for labels in [&["\"set:0.5\""][..], &["0", "1"], &["\"port:1\""], &["0.5", "1.0"]] {
        assert_eq!(graph(labels), None, "{labels:?}");
    }
    assert_eq!(refusal("m.csv", "from,label,to,probability\nA,a,B,0.5").0, "probabilistic");
}

#[test]
fn nets_of_other_kinds_are_refused_by_name() {
    let with = |old: &str, new: &str| PNML.replacen(old, new, 1);
    let in_transition = |added: &str| with("</transition>", &format!("{added}</transition>"));
    for (text, feature) in [
        (format!("{NET}pr t0 > t1"), "priorities"),
        (NET.replace("guard?1", "guard!1"), "stopwatches"),
        (NDR.replace("e raw t0", "e t1 t0"), "priorities"),
        (with("tina/tpn", "grammar/symmetricnet"), "colors"),
        (with("Default,1", "Default,1,Red,2"), "colors"),
        (with("<value>0</value>", "<value>4</value>"), "capacities"),
        (with("\"test\"", "\"reset\""), "\"reset\""),
        (with("id=\"t1\"", "id=\"t1\" guard=\"x &gt; 0\""), "guards"),
        (in_transition("<toolspecific tool=\"StochasticPetriNet\"/>"), "probabilities"),
        (in_transition("<guard><expression>x</expression></guard>"), "guards"),
        (with("<page id=\"h\">", "<page id=\"h\"><net><transition id=\"u\"/></net>"), "subnets"),
        (in_transition("<rate><value>0.3</value></rate>"), "probabilities"),
        (in_transition("<priority><value>1</value></priority><priority><value>2</value></priority>"), "priorities"),
    ] {
        let message = read("m", &text).err().map(|problem| problem.message).unwrap_or_default();
        assert!(message.contains(feature), "{feature}: {message}");
    }
}

#[test]
fn each_file_is_known_for_what_it_holds() {
    let found = |text: &str| holds(&file("dropped", text));
    assert_eq!([DOT, AUT, TABLE].map(found), [Some(Holds::Automaton); 3]);
    assert_eq!([NET, NDR, PNML].map(found), [Some(Holds::Net); 3]);
    assert_eq!([CSV_LOG, XES].map(found), [Some(Holds::Log); 2]);
    assert_eq!(
        ["time,from,to\n1,2,3\n", "des,x\n1,2\n", "digraph,n\n1,2\n", "id,step\n1,2\n", ""].map(found),
        [None; 5]
    );
}

#[test]
fn damaged_files_are_read_or_explained() {
    let is_placed = |problem: Problem, text: &str| problem.at.line.unwrap_or(1) <= text.len() + 1;
    for (name, good) in
        [("m.dot", DOT), ("m.aut", AUT), ("m.csv", TABLE), ("m.net", NET), ("m.ndr", NDR), ("m.pnml", PNML)]
    {
        for text in mutants(&[good]) {
            match read(name, &text) {
                Ok(Definition::Automaton(list)) => assert_eq!(rows(&list).len(), list.rows.len()),
                Ok(Definition::Net(net)) => assert!(!transitions(&net).is_empty()),
                Err(problem) => assert!(is_placed(problem, &text), "{text}"),
            }
        }
    }
    for (name, good) in [("l.csv", CSV_LOG), ("l.xes", XES)] {
        for text in mutants(&[good]) {
            match log(name, &text) {
                Ok(log) => assert!((0..cases(&log).len()).all(|case| log.case(case).is_sorted_by_key(|it| it.time))),
                Err(problem) => assert!(is_placed(problem, &text), "{text}"),
            }
        }
    }
}
