//! Properties and their values, in one form however a file states them.
//!
//! `:Node :queueLength 10` and a restriction to the value 10 are the same [`Fact`].

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::index::Index;
use crate::Problem;
use crate::studies::ontology::graph::{Node, Statement, Term};
use crate::studies::ontology::hierarchy::Class;
use crate::studies::ontology::{limits, vocabulary as v};

/// Deeper parts of a value are shown as an ellipsis.
const DEEPEST: usize = 24;
/// Blank nodes that are used twice could make values exponentially longer than their file.
const PARTS_PER_STATEMENT: usize = 4;

/// Something said of a class, or of one of its individuals, other than its place in the hierarchy.
pub struct Fact {
    pub class: Class,
    pub individual: Option<Value>,
    pub property: Value,
    pub value: Value,
    /// Says only that the class may have the property, which any value says too.
    pub is_declaration: bool,
}

#[derive(Clone)]
pub enum Value {
    Word(&'static str),
    Text(Rc<str>),
    Class(Class),
    /// By its place in [`super::Ontology::others`].
    Other(u32),
    /// Parts in order: `at most 2 Port`.
    Phrase(Rc<[Value]>),
    /// Parts in no order, and what joins them: `Router or Switch`.
    Set(&'static str, Rc<[Value]>),
}

impl Value {
    fn phrase(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::Phrase(parts.into_iter().collect())
    }

    fn after(self, word: &'static str) -> Self {
        Self::phrase([Self::Word(word), self])
    }
}

pub struct FactFinder<'a> {
    index: &'a Index<'a>,
    class_of: Vec<Option<Class>>,
    pub others: IndexSet<Term, FxBuildHasher>,
    pub has_cut: bool,
    parts_left: usize,
}

impl<'a> FactFinder<'a> {
    /// `class_of` gives each term's class, if it is one.
    pub fn new(index: &'a Index<'a>, class_of: Vec<Option<Class>>) -> Self {
        let parts_left = 100_000 + PARTS_PER_STATEMENT * index.graph.statements.len();
        Self { index, class_of, others: IndexSet::default(), has_cut: false, parts_left }
    }

    pub fn facts(&mut self, conditions: &[(Term, Node)]) -> Result<Vec<Fact>, Problem> {
        let (index, mut facts, mut ranges) = (self.index, Vec::new(), FxHashMap::default());
        let fact = |class, (property, value)| Fact { class, individual: None, property, value, is_declaration: false };
        for &(term, condition) in conditions {
            if let Some(class) = self.class_of[term as usize] {
                let said =
                    self.restriction(condition, 0).unwrap_or_else(|| (Value::Word("is"), self.value(condition, 0)));
                let is_declaration = index.object(condition, v::RANGE).is_some();
                facts.push(Fact { is_declaration, ..fact(class, said) });
            }
        }
        for statement @ &Statement { subject, predicate, object } in &index.graph.statements {
            match (self.class(subject), predicate, self.class(object)) {
                (Some(class), ..) if !v::is_known(predicate) => facts.push(fact(class, self.said(statement, 0))),
                // OWL 1 defines a class so, without an equivalence.
                (Some(class), v::UNION_OF | v::DISJOINT_UNION_OF | v::ONE_OF | v::COMPLEMENT_OF, _) => {
                    facts.push(fact(class, (Value::Word("is"), self.expression(subject, 0))));
                }
                (_, v::DOMAIN, _) => {
                    let members = index.object(object, v::UNION_OF).filter(|_| matches!(object, Node::Blank(_)));
                    for node in members.into_iter().flat_map(|members| index.list(members)).chain([object]) {
                        let Some(class) = self.class(node) else { continue };
                        let declared =
                            ranges.entry(subject).or_insert_with(|| (self.value(subject, 0), self.range(subject)));
                        facts.push(Fact { is_declaration: true, ..fact(class, declared.clone()) });
                    }
                }
                (Some(class), v::TYPE, Some(_)) if !matches!(object, Node::Named(term) if v::is_known(term)) => {
                    facts.push(fact(class, (Value::Word("is an individual of"), self.value(object, 0))));
                }
                (None, v::TYPE, Some(class)) if matches!(subject, Node::Named(_)) => {
                    let individual = self.value(subject, 0);
                    for statement in index.about(subject).filter(|statement| !v::is_known(statement.predicate)) {
                        facts.push(Fact {
                            individual: Some(individual.clone()),
                            ..fact(class, self.said(statement, 0))
                        });
                    }
                    facts.push(fact(class, (Value::Word("individuals"), individual)));
                }
                _ => {}
            }
            limits::STATEMENTS.check(facts.len())?;
        }
        Ok(facts)
    }

    /// What values a property may have. Several ranges all hold.
    fn range(&mut self, property: Node) -> Value {
        let index = self.index;
        let ranges = index.about(property).filter(|statement| statement.predicate == v::RANGE);
        let ranges: Rc<[Value]> = ranges.map(|statement| self.value(statement.object, 0)).collect();
        if ranges.is_empty() { Value::Word("any value") } else { Value::Set(" and ", ranges).after("any") }
    }

    fn class(&self, node: Node) -> Option<Class> {
        if let Node::Named(term) = node { self.class_of[term as usize] } else { None }
    }

    fn said(&mut self, statement: &Statement, depth: usize) -> (Value, Value) {
        (self.value(Node::Named(statement.predicate), depth), self.value(statement.object, depth))
    }

    /// The property and value of a restriction, or of its complement.
    fn restriction(&mut self, node: Node, depth: usize) -> Option<(Value, Value)> {
        let index = self.index;
        let negated = index.object(node, v::COMPLEMENT_OF);
        let node = negated.unwrap_or(node);
        let property = index.object(node, v::ON_PROPERTY)?;
        let of = index.object(node, v::ON_CLASS).or(index.object(node, v::ON_DATA_RANGE));
        let values = index.structure(node).filter_map(|statement| {
            let word = match statement.predicate {
                v::HAS_VALUE | v::SOME => return Some(self.value(statement.object, depth + 1)),
                v::HAS_SELF => return Some(Value::Word("itself")),
                // Not OWL: this is how a class diagram's attribute and its type are kept.
                v::RANGE if statement.object == Node::Named(v::THING) => return Some(Value::Word("any value")),
                v::RANGE => "any",
                v::ONLY => "only",
                v::EXACTLY | v::EXACTLY_OF => "exactly",
                v::AT_LEAST | v::AT_LEAST_OF => "at least",
                v::AT_MOST | v::AT_MOST_OF => "at most",
                _ => return None,
            };
            let parts = [Some(statement.object), of.filter(|&of| of != Node::Named(v::THING))].into_iter().flatten();
            Some(Value::phrase([Value::Word(word)].into_iter().chain(parts.map(|part| self.value(part, depth + 1)))))
        });
        // People write a least and a most count in one restriction, though OWL wants two.
        let mut values = Vec::from_iter(values);
        let value = if values.len() > 1 { Value::Set(" and ", values.into()) } else { values.pop()? };
        Some((self.value(property, depth + 1), if negated.is_some() { value.after("not") } else { value }))
    }

    fn value(&mut self, node: Node, depth: usize) -> Value {
        self.parts_left = self.parts_left.saturating_sub(1);
        match node {
            Node::Literal(literal) => Value::Text(self.index.graph.literals[literal as usize].text.clone()),
            Node::Named(term) => {
                self.class(node).map_or_else(|| Value::Other(self.others.insert_full(term).0 as u32), Value::Class)
            }
            Node::Blank(_) if depth >= DEEPEST || self.parts_left == 0 => {
                self.has_cut = true;
                Value::Word("…")
            }
            Node::Blank(_) => self.expression(node, depth),
        }
    }

    fn expression(&mut self, node: Node, depth: usize) -> Value {
        if let Some((property, value)) = self.restriction(node, depth) {
            return Value::phrase([property, value]);
        }
        let (index, depth) = (self.index, depth + 1);
        let mut items = |list| index.list(list).map(|item| self.value(item, depth)).collect();
        for &Statement { predicate, object, .. } in index.structure(node) {
            return match predicate {
                v::INTERSECTION_OF => Value::Set(" and ", items(object)),
                v::UNION_OF | v::DISJOINT_UNION_OF | v::ONE_OF => Value::Set(" or ", items(object)),
                v::FIRST => Value::Phrase(items(node)),
                v::WITH_RESTRICTIONS => {
                    let facets = Value::Set(" and ", items(object));
                    let datatype = index.object(node, v::ON_DATATYPE).map(|datatype| self.value(datatype, depth));
                    Value::phrase(datatype.into_iter().chain([facets]))
                }
                v::COMPLEMENT_OF | v::DATATYPE_COMPLEMENT_OF => self.value(object, depth).after("not"),
                v::INVERSE_OF => self.value(object, depth).after("inverse of"),
                _ => continue,
            };
        }
        let said = index.about(node).filter(|statement| !v::is_known(statement.predicate));
        Value::Set(", ", said.map(|statement| Value::phrase(<[Value; 2]>::from(self.said(statement, depth)))).collect())
    }
}
