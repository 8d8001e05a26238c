//! Differences in the properties of shared classes, and in their values.

use std::fmt::Write;

use super::comparison::Comparison;
use super::extract::{Fact, Value};
use super::findings::OntologyPropertyDifference;
use super::hierarchy::{Class, Lists};
use crate::data::Side::{self, Model, System};

/// A longer value is compared whole, but shown cut.
const LONGEST_SHOWN: usize = 300;

/// By class, individual and property.
pub fn differences(comparison: &Comparison) -> Vec<(Class, OntologyPropertyDifference)> {
    let facts = Side::BOTH.map(|side| &comparison.sides[side].ontology.facts);
    let by_class = Side::BOTH.map(|side| {
        let pairs = facts[side].iter().zip(0..).map(|(fact, number)| (comparison.number(side, fact.class), number));
        Lists::new(comparison.hierarchies[side].size(), pairs.collect())
    });
    let mut differences = Vec::new();
    for class in comparison.classes().filter(|&class| comparison.is_shared(class)) {
        let of_side = |side: Side| {
            by_class[side].of(class).iter().map(move |&fact| Stated::new(comparison, side, &facts[side][fact as usize]))
        };
        let mut stated: Vec<Stated> = of_side(System).chain(of_side(Model)).collect();
        stated.sort_unstable_by(|a, b| (&a.topic, a.side as u8, &a.value).cmp(&(&b.topic, b.side as u8, &b.value)));
        stated.dedup_by(|a, b| (&a.topic, a.side, &a.value) == (&b.topic, b.side, &b.value));
        let topics = stated.chunk_by(|a, b| a.topic == b.topic);
        let mut found: Vec<_> = topics.filter_map(|topic| difference(comparison, class, topic)).collect();
        found.sort_by(|a, b| (&a.individual, &a.property).cmp(&(&b.individual, &b.property)));
        differences.extend(found.into_iter().map(|difference| (class, difference)));
    }
    differences
}

/// A fact as text, written so that equal facts of the two sides have equal text.
struct Stated<'a> {
    topic: String,
    value: String,
    side: Side,
    fact: &'a Fact,
}

impl<'a> Stated<'a> {
    fn new(comparison: &Comparison, side: Side, fact: &'a Fact) -> Self {
        let writer = ValueWriter { comparison, side, for_people: false };
        let mut topic = writer.spell(&fact.property);
        fact.individual.iter().for_each(|individual| writer.write(individual, false, &mut topic));
        Self { topic, value: writer.spell(&fact.value), side, fact }
    }
}

fn difference(comparison: &Comparison, class: Class, topic: &[Stated]) -> Option<OntologyPropertyDifference> {
    let is_type = |stated: &Stated| stated.fact.is_declaration && !matches!(stated.fact.value, Value::Word(_));
    let both_have_types = Side::BOTH.iter().all(|&side| topic.iter().any(|it| it.side == side && is_type(it)));
    let sides = Side::BOTH.map(|side| {
        let mut stated: Vec<&Stated> = topic.iter().filter(|stated| stated.side == side).collect();
        if stated.iter().any(|stated| !stated.fact.is_declaration) {
            stated.retain(|stated| !stated.fact.is_declaration || both_have_types && is_type(stated));
        }
        stated
    });
    if sides[System].iter().map(|stated| &stated.value).eq(sides[Model].iter().map(|stated| &stated.value)) {
        return None;
    }
    let show = |side, value: &Value| {
        let mut text = ValueWriter { comparison, side, for_people: true }.spell(value);
        if let Some((end, _)) = text.char_indices().nth(LONGEST_SHOWN) {
            text = format!("{}…", &text[..end]);
        }
        text
    };
    let [system, model] = sides.map(|stated| {
        let mut values: Vec<String> = stated.iter().map(|stated| show(stated.side, &stated.fact.value)).collect();
        values.sort_unstable();
        values
    });
    let Stated { side, fact, .. } = topic[0];
    Some(OntologyPropertyDifference {
        class: comparison.entity(class).name().to_owned(),
        individual: fact.individual.as_ref().map(|individual| show(side, individual)),
        property: show(side, &fact.property),
        system,
        model,
    })
}

struct ValueWriter<'a> {
    comparison: &'a Comparison,
    side: Side,
    /// Whether to write labels for a reader, or else the numbers by which the sides are compared.
    for_people: bool,
}

impl ValueWriter<'_> {
    fn spell(&self, value: &Value) -> String {
        let mut text = String::new();
        self.write(value, false, &mut text);
        text
    }

    fn write(&self, value: &Value, is_part: bool, out: &mut String) {
        let Self { comparison, side, for_people } = *self;
        match value {
            Value::Word(word) => out.push_str(word),
            Value::Text(text) if for_people => out.push_str(text),
            Value::Text(text) => write_comparable(text, out),
            Value::Class(own) if for_people => out.push_str(comparison.label(comparison.number(side, *own))),
            Value::Class(own) => _ = write!(out, "\0c{}", comparison.number(side, *own)),
            Value::Other(own) => {
                if let Some(class) = comparison.rules.undeclared_classes[side][*own as usize] {
                    return Self { side: side.other(), ..*self }.write(&Value::Class(class), is_part, out);
                }
                let in_system = if side == Model { comparison.rules.others.in_system[*own as usize] } else { None };
                let (side, own) = in_system.map_or((side, *own), |own| (System, own));
                if for_people {
                    out.push_str(comparison.sides[side].ontology.others[own as usize].label());
                } else {
                    _ = write!(out, "\0{}{own}", side.name());
                }
            }
            Value::Phrase(parts) => out.push_str(&self.parts(parts).join(" ")),
            Value::Set(joint, parts) => {
                let mut parts = self.parts(parts);
                parts.sort_unstable();
                parts.dedup();
                let (open, close) = if is_part && parts.len() > 1 { ("(", ")") } else { ("", "") };
                out.extend([open, &parts.join(joint), close]);
            }
        }
    }

    fn parts(&self, parts: &[Value]) -> Vec<String> {
        let spell = |part| {
            let mut text = String::new();
            self.write(part, true, &mut text);
            text
        };
        parts.iter().map(spell).collect()
    }
}

/// 10, 10.0 and 1e1 are one value. A number with more digits than a float holds is compared as written.
fn write_comparable(text: &str, out: &mut String) {
    match text.parse::<f64>() {
        Ok(number) if number.is_normal() && text.len() <= 15 => _ = write!(out, "{number:e}"),
        Ok(0.0) if !text.contains(['e', 'E']) => out.push('0'),
        _ if text.eq_ignore_ascii_case("true") || text.eq_ignore_ascii_case("false") => {
            out.push_str(&text.to_lowercase())
        }
        _ => out.push_str(text),
    }
}
