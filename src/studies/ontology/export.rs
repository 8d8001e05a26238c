//! A side that was typed into the plan, as Turtle that an ontology editor opens.

use std::collections::{BTreeMap, BTreeSet};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::graph::{Graph, Node, Term};
use super::vocabulary as v;

const NAMESPACE: &str = "urn:simcred:ontology#";
const ESCAPED_IN_NAMES: &AsciiSet = &NON_ALPHANUMERIC.remove(b'_');
const ESCAPED_IN_IRIS: &AsciiSet = &percent_encoding::CONTROLS
    .add(b' ')
    .add(b'<')
    .add(b'>')
    .add(b'"')
    .add(b'{')
    .add(b'}')
    .add(b'|')
    .add(b'^')
    .add(b'`')
    .add(b'\\');

/// For graphs whose only blank nodes are restrictions, as those of interviews and listed classes are.
pub fn turtle(graph: &Graph) -> String {
    let mut said: BTreeMap<Node, Vec<(Term, Node)>> = BTreeMap::new();
    graph.statements.iter().for_each(|s| said.entry(s.subject).or_default().push((s.predicate, s.object)));
    let writer = Writer { graph, said: &said };

    let prefixes = [("", NAMESPACE)].into_iter().chain(v::STANDARD_PREFIXES);
    let mut text: String = prefixes.map(|(prefix, iri)| format!("@prefix {prefix}: <{iri}> .\n")).collect();
    text += &format!("\n<{}> a owl:Ontology .\n\n", NAMESPACE.trim_end_matches('#'));
    let mut properties = BTreeSet::new();
    for pairs in said.values() {
        if let [(v::ON_PROPERTY, property), (quantifier, _)] = pairs[..] {
            let kind = if quantifier == v::SOME { "ObjectProperty" } else { "DatatypeProperty" };
            properties.insert(format!("{} a owl:{kind} .\n", writer.node(property)));
        }
    }
    text.extend(properties);
    for &subject in said.keys().filter(|subject| matches!(subject, Node::Named(_))) {
        text += &format!("\n{} {} .\n", writer.node(subject), writer.pairs(subject).join(" ;\n    "));
    }
    text
}

struct Writer<'a> {
    graph: &'a Graph,
    said: &'a BTreeMap<Node, Vec<(Term, Node)>>,
}

impl Writer<'_> {
    fn pairs(&self, subject: Node) -> Vec<String> {
        let pair = |&(predicate, object): &(Term, Node)| match predicate {
            v::TYPE => format!("a {}", self.node(object)),
            _ => format!("{} {}", self.node(Node::Named(predicate)), self.node(object)),
        };
        self.said[&subject].iter().map(pair).collect()
    }

    fn node(&self, node: Node) -> String {
        match node {
            Node::Blank(_) => format!("[ a owl:Restriction ; {} ]", self.pairs(node).join(" ; ")),
            Node::Literal(literal) => literal_text(&self.graph.literals[literal as usize].text),
            Node::Named(term) => {
                let (text, kind) = self.graph.spelling(term);
                let standard =
                    v::STANDARD_PREFIXES.iter().find_map(|(prefix, iri)| Some((prefix, text.strip_prefix(iri)?)));
                match standard.filter(|_| v::is_known(term)) {
                    Some((prefix, local)) => format!("{prefix}:{local}"),
                    None if kind.is_iri => format!("<{}>", utf8_percent_encode(text, ESCAPED_IN_IRIS)),
                    None => format!(":{}", utf8_percent_encode(text, ESCAPED_IN_NAMES)),
                }
            }
        }
    }
}

fn literal_text(text: &str) -> String {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_number = text.strip_prefix('-').unwrap_or(text).splitn(2, '.').all(is_digits);
    // Turtle's escapes include all of JSON's.
    if is_number || matches!(text, "true" | "false") {
        text.to_owned()
    } else {
        serde_json::Value::from(text).to_string()
    }
}
