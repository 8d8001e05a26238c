//! JSON-LD, by Oxigraph's parser, once the file is known not to overflow that parser's stack.

use oxjsonld::JsonLdParser;
use rustc_hash::FxHashSet;
use serde_json::{Map, Value};

use super::turtle::add_quad;
use super::{DEFAULT_BASE, line_at, malformed};
use crate::Problem;
use crate::studies::ontology::graph::Graph;
use crate::studies::ontology::limits::{self, Limit};
use crate::words::quoted;

const DEFINITIONS: Limit = Limit { most: 20, what: "JSON-LD terms defined one through another" };

pub fn read(text: &str, graph: &mut Graph) -> Result<(), Problem> {
    let document: Value = serde_json::from_str(text).map_err(|error| {
        let is_too_deep = error.to_string().starts_with("recursion limit");
        if is_too_deep { limits::NESTING.exceeded() } else { malformed("JSON", &error) }.on_line(error.line())
    })?;
    check(&document, 0, text)?;
    drop(document);
    let parser = JsonLdParser::new().lenient().with_base_iri(DEFAULT_BASE).expect("a valid IRI");
    parser.for_slice(text).try_for_each(|quad| match quad {
        Ok(quad) => add_quad(graph, &quad),
        Err(error) => Err(match error.location() {
            Some(place) => malformed("JSON-LD", &error).on_line(place.start.line as usize + 1),
            None => malformed("JSON-LD", &error),
        }),
    })
}

fn check(value: &Value, depth: usize, text: &str) -> Result<(), Problem> {
    limits::NESTING.check(depth)?;
    match value {
        Value::Array(items) => items.iter().try_for_each(|item| check(item, depth + 1, text)),
        Value::Object(fields) => {
            fields.get("@context").map_or(Ok(()), |context| check_context(context, text))?;
            fields.values().try_for_each(|field| check(field, depth + 1, text))
        }
        _ => Ok(()),
    }
}

fn check_context(context: &Value, text: &str) -> Result<(), Problem> {
    match context {
        Value::Array(parts) => parts.iter().try_for_each(|part| check_context(part, text)),
        Value::Object(terms) => check_definitions(terms),
        Value::String(address) => {
            let message = format!(
                "This file's context is at {}, and nothing is ever fetched. Put the context into the file.",
                quoted(address)
            );
            Err(Problem::error("remote_context", message).on_line(line_at(text, text.find(address).unwrap_or(0))))
        }
        _ => Ok(()),
    }
}

/// The parser recurses along terms that are defined through each other. Each round peels one off every chain.
fn check_definitions(terms: &Map<String, Value>) -> Result<(), Problem> {
    let mut open: FxHashSet<&str> = terms.keys().map(String::as_str).collect();
    for _ in 0..=DEFINITIONS.most {
        let waits = |term: &&str| {
            let definition = &terms[*term];
            let texts =
                [definition, &definition["@id"], &definition["@type"], &definition["@reverse"], &definition["@index"]];
            let used = texts.into_iter().filter_map(Value::as_str).chain([*term]);
            let mut used = used.flat_map(|text| [text, text.split(':').next().unwrap_or(text)]);
            used.any(|other| other != *term && open.contains(other))
        };
        open = open.iter().copied().filter(waits).collect();
    }
    if open.is_empty() { Ok(()) } else { Err(DEFINITIONS.exceeded()) }
}
