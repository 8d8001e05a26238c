//! What each notation says is compared, refused or warned of, and never dropped.

mod common;

use common::codes;
use serde_json::{Value, json};

const LATHE: &str = "Machine\n  Lathe";

fn compare(system: impl AsRef<str>, model: impl AsRef<str>) -> Value {
    let study = json!({ "kind": "ontology", "system": { "file": "a" }, "model": { "file": "b" } });
    common::study(study, &[("a", system.as_ref().as_bytes()), ("b", model.as_ref().as_bytes())])
}

fn turtle(body: &str) -> String {
    format!(
        "@prefix : <http://e.test/o#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
         @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
         @prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
         @prefix oio: <http://www.geneontology.org/formats/oboInOwl#> .\n{body}"
    )
}

fn rdf_xml(body: &str) -> String {
    format!(
        r#"<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#"
        xmlns="http://e.test/o#" xml:base="http://e.test/o">{body}</rdf:RDF>"#
    )
}

fn mermaid(body: &str) -> String {
    format!("classDiagram\n{body}\n")
}

fn plant_uml(body: &str) -> String {
    format!("@startuml\n{body}\n@enduml\n")
}

fn obo(pump: &str) -> String {
    format!("[Term]\nid: Part\n\n[Term]\nid: Valve\n\n[Term]\nid: Pump\n{pump}\n")
}

#[track_caller]
fn assert_same(system: impl AsRef<str>, model: impl AsRef<str>) {
    let report = compare(&system, &model);
    let found = [&report["agreement"], &report["moved"], &report["property_differences"]];
    assert_eq!(found, [&json!(1.0), &json!([]), &json!([])], "{}\n{report}", model.as_ref());
}

#[track_caller]
fn assert_says(text: impl AsRef<str>, code: &str, words: &str) {
    let report = compare(&text, &text);
    let is_it = |problem: &Value| {
        problem["code"] == code && problem["message"].as_str().is_some_and(|text| text.contains(words))
    };
    assert!(
        report["problems"].as_array().into_iter().flatten().any(is_it),
        "{}\n{}",
        text.as_ref(),
        report["problems"]
    );
}

#[test]
fn every_arrow_of_inheritance_points_at_the_parent() {
    let both = ["<|--", "<|..", "()--"].into_iter().zip(["--|>", "..|>", "--()"]);
    let left = ["<|-", "<|---", "<|.", "^--", "<|-up-", "<|-d-", "<|..left..", "<|-[#red]-", "<|-[bold]r-", "<|=="];
    let right = ["-|>", "---|>", ".|>", "--^", "-up-|>", "-d-|>", "..ri..|>", "-[dashed]-|>", "-l[#blue]-|>", "-u|>"];
    for gap in [" ", ""] {
        let lines = |(left, right)| [format!("Machine{gap}{left}{gap}Lathe"), format!("Lathe{gap}{right}{gap}Machine")];
        both.clone().flat_map(lines).for_each(|line| assert_same(LATHE, mermaid(&line)));
        both.clone()
            .chain(left.into_iter().zip(right))
            .flat_map(lines)
            .for_each(|line| assert_same(LATHE, plant_uml(&line)));
    }
    let reversed = compare(LATHE, mermaid("Lathe <|-- Machine"));
    assert_eq!((&reversed["verdict"], &reversed["moved"]), (&json!("failed"), &json!(["Lathe", "Machine"])));
}

#[test]
fn classes_are_named_in_many_ways() {
    for body in [
        "class Lathe extends Machine",
        "class Lathe<T extends Part> implements Machine {\n}",
        "M <|-- L\nclass \"Machine\" as M\nclass L as \"Lathe\" #pink $tag",
        "namespace shop {\nclass Machine\n}\nshop.Machine <|-- shop.tools.Lathe : is",
        "set separator ::\nshop::Machine <|-- shop::Lathe",
        "\"Machine\" \"1\" <|-- \"2\" \"Lathe\" #red\nnote top of Lathe : Lathe <|-- Machine\nlegend right\nA <|-- B\nend legend",
    ] {
        assert_same(LATHE, plant_uml(body));
    }
    assert_same(LATHE, mermaid("Machine~List~T~~ <|-- `Lathe`;\nclick Lathe href \"x\" %% A <|-- B"));
    assert_same(
        LATHE,
        format!("# Design\n\nIt turns: well.\n\n```mermaid\n{}```\nThe end.", mermaid("Machine <|-- Lathe")),
    );
    assert_same(LATHE, "classDiagram Machine <|-- Lathe");
    let two = plant_uml("package a {\nclass Node\n}\npackage b {\nclass Node\n}\na.Node <|-- b.Node");
    assert_eq!(compare(&two, &two)["pairs"]["both"], 3);
}

#[test]
fn members_and_associations_are_properties() {
    let system = mermaid(
        "class Lathe {\n<<abstract>>\n+int rpm\n-List~Tool~ tools\n+turn(int rpm) bool\n}\nLathe : swing\n\
         Shop \"1\" *-- \"1..*\" Lathe\nLathe ..> Tool",
    );
    let model = "abstract class Lathe {\nrpm : int\n..\n{static} tools : List<Tool>\nbool turn(int rpm)\nswing }\n\
         Lathe \"1..n\" --* \"1\" Shop\nTool <.. Lathe";
    assert_same(&system, plant_uml(model));
    let changed = compare(&system, plant_uml(&model.replace(": int", ": float").replace("1..n", "0..2")));
    let wanted = json!([
        { "class": "Lathe", "property": "rpm", "system": ["any int"], "model": ["any float"] },
        { "class": "Shop", "property": "has part", "system": ["at least 1 Lathe"], "model": ["at most 2 Lathe"] },
    ]);
    assert_eq!(changed["property_differences"], wanted);
    assert_same(mermaid("class State {\n<<enumeration>>\nIDLE\nBUSY\n}"), plant_uml("enum State\n{ IDLE, BUSY }"));
    assert_same(mermaid("class Title {\nint size\n}"), mermaid("Title : int size"));
    assert_ne!(compare(mermaid("A o-- B"), mermaid("A --o B"))["property_differences"], json!([]));
    assert_same(
        turtle(":Lathe a owl:Class . :rpm rdfs:domain :Lathe ; rdfs:range xsd:int ."),
        mermaid("Lathe : int rpm"),
    );
}

#[test]
fn two_classes_with_one_caption_stay_two() {
    let nodes = |first: &str, second: &str| {
        let classes = "set namespaceSeparator none\nclass \"Node\" as shop.a.Node\nclass \"Node\" as shop.b.Node";
        plant_uml(&format!("{classes}\nshop.a.Node --|> {first}\nshop.b.Node --|> {second}"))
    };
    let swapped = compare(nodes("Machine", "Worker"), nodes("Worker", "Machine"));
    assert_eq!([&swapped["shared"], &swapped["moved"]], [&json!(4), &json!(["Node", "Node"])]);
}

#[test]
fn a_package_is_no_class_and_a_keyword_may_name_one() {
    let packages = "package P {\nclass Machine\n}\npackage \"Q q\" as Q {\nMachine <|-- Lathe\n}\nP ..> Q";
    assert_same(LATHE, plant_uml(packages));
    assert_same(LATHE, plant_uml("package Machine {\nMachine <|-- Lathe\n}"));
    assert_says(plant_uml(packages), "statements_ignored", "arrow at a package");
    assert_says(plant_uml("class Page\nPage [id] --> A"), "unsupported_feature", "Page [id]");
    assert_same(plant_uml("class Title {\nString isbn\n}"), plant_uml("class Title\nTitle : String isbn"));
}

#[test]
fn a_type_is_compared_beside_a_value_where_both_sides_give_one() {
    let counted = "rdfs:domain :A . :A rdfs:subClassOf [ owl:onProperty :rpm ; owl:cardinality 1 ] .";
    let in_owl = |range| turtle(&format!(":rpm rdfs:range xsd:{range} ; {counted}"));
    let in_diagram = |kind| mermaid(&format!("A : {kind} rpm = 900"));
    for [system, model] in [["int", "float"].map(in_owl), ["int", "float"].map(in_diagram)] {
        assert!(compare(system, model)["property_differences"][0]["model"].to_string().contains("any float"));
    }
    assert_same(in_diagram("int"), in_diagram(""));
}

#[test]
fn what_is_no_class_diagram_is_refused() {
    assert_says(plant_uml("Alice -> Bob : hello"), "not_an_ontology", "sequence diagram");
    assert_says(plant_uml("[*] --> Idle"), "unsupported_feature", "[*] --> Idle");
    assert_says(plant_uml("!define X class\nX A"), "unsupported_feature", "!define");
    assert_says(mermaid("Machine <|- - Lathe"), "unsupported_feature", "<|- -");
    assert_says(mermaid("Link <|-- Fiber, Copper"), "unsupported_feature", "Link <|--");
    assert_says(plant_uml("Page \"1\" *-- \"2\" Line line"), "unsupported_feature", "Page");
    assert_says(mermaid("class A {\nint x\nclass B {\nint y\n}"), "malformed_ontology", "not closed");
    assert_says(mermaid("class A, B"), "unsupported_feature", "class A, B");
    assert_says(mermaid("class A {\nint x"), "malformed_ontology", "inside a brace");
    assert_says("@startuml\nA <|-- B", "malformed_ontology", "@enduml");
}

#[test]
fn only_what_is_plainly_an_outline_is_one() {
    for (text, words) in [
        ("package Shop {\n  part def Lathe :> Machine;\n}", "SysML"),
        ("model Lathe\n  extends Machine;\nend Lathe;", "Modelica"),
        ("class Lathe(Machine):\n    pass", "Python"),
        ("classdef Lathe < Machine\nend", "MATLAB"),
        ("public class Lathe extends Machine {\n  int rpm;\n}", "source code"),
        ("flowchart TD\n  Machine --> Lathe", "another kind"),
        ("digraph {\n  Lathe -> Machine\n}", "DOT"),
        ("classes:\n  Lathe:\n    is_a: Machine", "is_a: Machine"),
        ("Machine <|-- Lathe\nMachine <|-- Drill", "Machine <|-- Lathe"),
        ("Machine\nLathe is a Machine", "\"is a\""),
        ("Machine > Lathe", "relates two names"),
        ("* Machine\n** Lathe", "** Lathe"),
        ("The shop has two lathes and one drill.", "sentence"),
    ] {
        assert_says(text, "not_an_ontology", words);
    }
    let names = "Plant\n  Pump (centrifugal)\n  Valve, 3-way\n  I/O device\n  C++\n  R&D\n  Pipe 2\"\n  Pressure > 5 bar\n  \
        GO:0008150\n  Stage 1: intake\n  (S)-lactate\n  Spectrograph\n    bands = {1, 2}\n    delay = Exp(5)\n    wait = Exp(2)";
    let report = compare(names, names);
    assert_eq!((&report["shared"], &report["problems"]), (&json!(12), &json!([])));
    assert_same("Machine\n  Lathe\nClerk", "1. Machine\n1.1 Lathe\n2. Clerk");
}

#[test]
fn bullets_and_numbers_nest_without_indentation() {
    let tree = "Plant\n  Pump\n    Impeller\n  Valve\nGrid\n  Cable";
    assert_same(tree, "Plant:\n- Pump\n  - Impeller\n- Valve\nGrid:\n- Cable");
    assert_same(tree, "1. Plant\n1.1. Pump\n- Impeller\n1.2. Valve\n2. Grid\n2.1. Cable");
    assert_same("Parts\n  Plant\n    Pump\n  Grid", "Parts\n1. Plant\n1.1. Pump\n2. Grid");
    assert_same("Plant\n  size = 2\n  Pump", "Plant\n  size = 2\n  - Pump");
    assert_same("Plant\n  Pump\n  Valve", "Plant\n  Pump\n  - Valve");
}

#[test]
fn a_table_names_its_parents_by_id_or_by_name() {
    for table in [
        "name,kind,parent\nNode,abstract,\nNA,device,Node\nEdge,device,NA",
        "id,name,parent\n1,Node,\n2,NA,Node\n3,Edge,NA",
        "id,class,parent_id\n1,Node,\n2,NA,1\n3,Edge,2",
        "id,name,parent_id\n1,Node,\n2,NA,1.0\n3,Edge,2.0",
    ] {
        assert_same("Node\n  NA\n    Edge", table);
    }
    assert_same(LATHE, "class,kind,parent\nLathe,Machine,Machine");
    assert_same("Guard\n  None\nPump", "class,parent\nGuard,None\nNone,Guard\nPump,None");
}

#[test]
fn parts_beside_a_tree_are_said_to_be_no_parents() {
    assert!(codes(&compare(LATHE, mermaid("Machine *-- Lathe"))).contains(&"no_hierarchy"));
}

#[test]
fn classes_that_only_one_side_merges_are_named() {
    let cycle = "Plant\n  Pump\n    Motor\n      Pump";
    assert_eq!(codes(&compare(cycle, "Plant\n  Pump")), ["classes_merged"]);
    assert_eq!(codes(&compare(cycle, cycle)), [""; 0]);
}

#[test]
fn concepts_are_classes_also_beside_classes() {
    for body in [
        ":Lathe skos:broader :Machine .",
        ":Machine a owl:Class ; skos:narrower :Lathe .",
        ":Lathe a owl:Class, skos:Concept ; skos:broaderTransitive :Machine .",
        ":s a skos:ConceptScheme . :c skos:prefLabel \"lathe\" ; skos:inScheme :s ; skos:broader :Machine .",
    ] {
        assert_same(LATHE, turtle(body));
    }
}

#[test]
fn exact_synonyms_match_after_labels_where_unique() {
    let system =
        turtle(":C1 a owl:Class ; oio:hasExactSynonym \"check valve\" . :C2 a owl:Class ; rdfs:label \"pump\" .");
    let wanted = json!([
        { "system": "C1", "model": "CheckValve", "by": "declared_synonym" },
        { "system": "C2", "model": "Pump", "by": "label" },
    ]);
    assert_eq!(compare(&system, "CheckValve\nPump")["matches"], wanted);
    for (scope, shared) in [("EXACT", 3), ("RELATED", 2), ("BROAD", 2), ("", 2)] {
        let system = obo(&format!("synonym: \"blower\" {scope} [PMID:1 \"a source\"]"));
        assert_eq!(compare(system, "Part\nValve\nBlower")["shared"], shared, "{scope}");
    }
    assert_same("class,parent,synonyms\nMachine,,\nTurner,Machine,mill; lathe", LATHE);
    let shared_by_two = turtle(":A a owl:Class ; skos:altLabel \"x\" . :B a owl:Class ; skos:altLabel \"x\" .");
    assert_eq!(compare(shared_by_two, "X")["shared"], 0);
    let outranked = turtle(":A a owl:Class ; skos:altLabel \"x\" . :B a owl:Class ; rdfs:label \"x\" .");
    assert_eq!(compare(outranked, "X")["matches"], json!([{ "system": "B", "model": "X", "by": "label" }]));
}

#[test]
fn row_numbers_do_not_match_classes_whose_labels_differ() {
    let table = |[a, b]: [&str; 2]| format!("id,name,parent_id\n1,{a},\n2,{b},1\n");
    let system = table(["Machine", "Lathe"]);
    assert_eq!(compare(&system, table(["Animal", "Cat"]))["shared"], 0);
    assert_eq!(compare(&system, table(["Lathe", "Machine"]))["moved"], json!(["1", "2"]));
    assert_same(&system, table(["machine", "lathe"]));
    assert_same(&system, "id,parent_id\n1,\n2,1\n");
}

#[test]
fn both_counts_of_one_restriction_are_compared() {
    let ports = |most| {
        turtle(&format!(
            ":A rdfs:subClassOf [ owl:onProperty :port ; owl:minCardinality 1 ; owl:maxCardinality {most} ] ."
        ))
    };
    assert_eq!(compare(ports(2), ports(9))["property_differences"][0]["model"], json!(["at least 1 and at most 9"]));
}

#[test]
fn an_older_export_of_obo_has_its_synonyms_and_not_its_bookkeeping() {
    let bookkeeping =
        "oio:Synonym a owl:Class . oio:ObsoleteClass a owl:Class . :Old rdfs:subClassOf oio:ObsoleteClass .";
    let body = ":C1 a owl:Class ; rdfs:label \"Heart_Atrium\" .
        :C2 a owl:Class ; oio:hasRelatedSynonym :genid1 . :genid1 a oio:Synonym ; rdfs:label \"Heart Ventricle\" .";
    let model = "heart atrium\nheart ventricle";
    let report = compare(turtle(&format!("{bookkeeping} {body}")), model);
    assert_eq!((&report["agreement"], &report["deprecated"]["system"]), (&json!(1.0), &json!(["Old"])));
    assert_eq!((&report["matches"][1]["by"], codes(&report)), (&json!("declared_synonym"), vec![]));
    let with_scopes = turtle(&format!("{body} :C1 oio:hasExactSynonym [ rdfs:label \"atrium\" ] ."));
    assert_eq!(compare(with_scopes, model)["shared"], 1);
}

#[test]
fn obo_qualifiers_mean_what_they_do_in_owl() {
    let under = |restriction| format!("rdfs:subClassOf [ owl:onProperty :has ; {restriction} ]");
    for (clause, said) in [
        ("is_a: Part{source=\"x, y\"} ! a {part}", "rdfs:subClassOf :Part".to_owned()),
        ("is_a: Part {gci_relation=\"in\", gci_filler=\"Valve\"}", "a owl:Class".to_owned()),
        ("union_of: Part\nunion_of: Valve", "owl:unionOf (:Valve :Part)".to_owned()),
        ("relationship: has Valve {cardinality=\"2\"}", under("owl:qualifiedCardinality 2 ; owl:onClass :Valve")),
        ("relationship: has Valve {minCardinality=1}", under("owl:minQualifiedCardinality 1 ; owl:onClass :Valve")),
        ("relationship: has Valve {cardinality=\"0\"}", under("owl:allValuesFrom [ owl:complementOf :Valve ]")),
        ("relationship: has Valve {all_only=\"true\"}", under("owl:allValuesFrom :Valve")),
    ] {
        assert_same(turtle(&format!(":Part a owl:Class . :Valve a owl:Class . :Pump {said} .")), obo(clause));
    }
    assert_same("class,parent\nacid {2},", "[Term]\nid: X:1\nname: acid {2}");
    assert_says(obo("relationship: Valve"), "malformed_ontology", "a relation and an id");
}

#[test]
fn owl_and_xml_are_read_as_specified() {
    let pump = turtle(":Pump rdfs:subClassOf :Part .");
    assert_same(&pump, "Ontology\n(SubClassOf(<http://e.test/o#Pump> <http://e.test/o#Part>))");
    assert_same(
        "Pump",
        "Ontology(Declaration(Class(:C1)) AnnotationAssertion(rdfs:label :C1 \"pump@en\"^^rdf:PlainLiteral))",
    );
    let no_base = r##"<Ontology ontologyIRI="http://e.test/o"><Prefix name="" IRI="http://e.test/o#"/>
        <Declaration><Class abbreviatedIRI=":Pump"/></Declaration>
        <SubClassOf><Class IRI="#Pump"/><Class abbreviatedIRI=":Part"/></SubClassOf></Ontology>"##;
    assert_same(&pump, no_base);
    assert_says(no_base.replace("<SubClassOf>", "&more;<SubClassOf>"), "malformed_ontology", "&more;");
    assert_same("Ontology(EquivalentClasses(:A ObjectUnionOf(:B :C)))", "Ontology(DisjointUnion(:A :C :B))");
    assert_same(
        turtle(
            ":A a owl:Class ; :mode \"on\\noff\" ; :state \"up down\" ; :steps [ a rdf:Seq ; rdf:_1 1 ; rdf:_2 2 ] .",
        ),
        rdf_xml(
            "<owl:Class rdf:ID='A' xmlns:e='http://e.test/o#' e:state='up\r\ndown'><mode>on\r\noff</mode>
             <steps><rdf:Seq><rdf:li>1</rdf:li><rdf:li>2</rdf:li></rdf:Seq></steps></owl:Class>",
        ),
    );
    assert_same(
        "A",
        turtle(
            ":A a owl:Class . :rpm owl:equivalentClass [ owl:onDatatype xsd:int ] . :n owl:equivalentClass xsd:int .",
        ),
    );
}

#[test]
fn a_value_is_the_same_whether_or_not_it_is_declared_a_class() {
    let lathe =
        |material| turtle(&format!(":Lathe rdfs:subClassOf [ owl:onProperty :cuts ; owl:allValuesFrom {material} ] ."));
    let declared = lathe("<urn:Steel>") + "<urn:Steel> a owl:Class .";
    assert_eq!(compare(lathe(":Steel"), &declared)["property_differences"], json!([]));
    assert_eq!(compare(&declared, lathe(":Wood"))["property_differences"][0]["model"], json!(["only Wood"]));
}

#[test]
fn what_is_not_compared_is_named() {
    let a = |rest: &str| turtle(&format!(":A a owl:Class . {rest}"));
    for (text, name) in [
        (a(":A owl:disjointWith :B, :C ."), "\"disjointWith\" (2)"),
        (a(":A rdfs:subclassOf :B ."), "subclassOf"),
        (a(":A rdfs:subClassOf \"B\" ."), "a text in place of a class"),
        (a(":p a owl:TransitiveProperty ."), "TransitiveProperty"),
        (a(":A skos:related :B ."), "related"),
        (a("[ owl:complementOf :A ] rdfs:subClassOf :A ."), "general class axiom"),
        (a(":x :speed 3 ."), "speed"),
        (a(":R owl:onProperty :p ; owl:maxCardinality 1 . :A rdfs:subClassOf :R ."), "restriction with a name"),
        (a(":D owl:onDatatype xsd:int ; owl:withRestrictions ( [ xsd:maxInclusive 5 ] ) ."), "DatatypeDefinition"),
        (plant_uml("class A\nA::x --> B"), "member at an arrow's end"),
        (a(":A <http://purl.org/dc/terms/isPartOf> :B ."), "isPartOf"),
        (obo("property_value: dcterms:hasPart X:1"), "dcterms:hasPart"),
        ("Ontology(Declaration(Class(:A)) HasKey(:A (:p) ()))".to_owned(), "HasKey"),
        (a("[] a :A ; :speed 3 ."), "individual without a name"),
        (obo("property_value: skos:exactMatch X:1\nproperty_value: skos:note \"x\""), ": \"skos:exactMatch\" (1)."),
        (obo("disjoint_from: Valve"), "disjoint_from"),
        ("class,parent,rpm,comment\nLathe,Machine,900,fast".to_owned(), ": \"the column rpm\" (1)."),
        (r#"{"@id": "urn:A", "@type": "http://www.w3.org/2002/07/owl#Class", "parent": "urn:B"}"#.to_owned(), "parent"),
        ("## Machines\nLathe".to_owned(), "Markdown heading"),
        (plant_uml("!include parts.puml\nclass A"), "parts.puml"),
    ] {
        assert_says(text, "statements_ignored", name);
    }
    let routine = a("<urn:o> a owl:Ontology ; :homepage \"x\" . :A rdfs:comment \"y\" . :p a owl:ObjectProperty .");
    assert_eq!(codes(&compare(&routine, &routine)), [""; 0]);
}
