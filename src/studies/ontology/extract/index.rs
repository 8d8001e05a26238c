//! Finds what a graph says about a node.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::studies::ontology::graph::{Graph, Literal, Node, Statement, Term};
use crate::studies::ontology::hierarchy::Lists;
use crate::studies::ontology::names::{Entity, Name};
use crate::studies::ontology::vocabulary as v;

pub struct Index<'a> {
    pub graph: &'a Graph,
    /// Statements by subject: the terms, then the blank nodes.
    by_subject: Lists,
    datatypes: FxHashSet<Node>,
    has_exact_synonyms: bool,
}

impl<'a> Index<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let subjects =
            graph.statements.iter().zip(0..).filter_map(|(s, number)| Some((slot(graph, s.subject)?, number)));
        let by_subject = Lists::new(graph.terms.len() + graph.blanks as usize, subjects.collect());
        let declared = graph.statements.iter().filter(|s| {
            s.predicate == v::ON_DATATYPE || (s.predicate == v::TYPE && s.object == Node::Named(v::DATATYPE))
        });
        let datatypes = declared.map(|statement| statement.subject).collect();
        let has_exact_synonyms = graph.statements.iter().any(|statement| statement.predicate == v::EXACT_SYNONYM);
        let mut index = Self { graph, by_subject, datatypes, has_exact_synonyms };
        // A name that is defined as a datatype need not be declared as one.
        for statement in graph.statements.iter().filter(|statement| statement.predicate == v::EQUIVALENT_CLASS) {
            if index.is_datatype(statement.object) {
                index.datatypes.insert(statement.subject);
            }
        }
        index
    }

    pub fn about(&self, subject: Node) -> impl Iterator<Item = &'a Statement> {
        let numbers = slot(self.graph, subject).map_or(&[][..], |slot| self.by_subject.of(slot));
        numbers.iter().map(|&number| &self.graph.statements[number as usize])
    }

    /// The statements in RDF's and OWL's own terms, which say what kind of list or expression a node is.
    pub fn structure(&self, subject: Node) -> impl Iterator<Item = &'a Statement> {
        // A sound node has a handful. One with thousands, used by thousands of classes, would take quadratic time.
        const SEARCHED: usize = 64;
        self.about(subject).take(SEARCHED).filter(|statement| v::is_known(statement.predicate))
    }

    pub fn object(&self, subject: Node, predicate: Term) -> Option<Node> {
        self.structure(subject).find(|s| s.predicate == predicate).map(|statement| statement.object)
    }

    /// The items of an RDF list. One that runs in a circle ends where it meets itself.
    pub fn list(&self, head: Node) -> impl Iterator<Item = Node> {
        let mut seen = FxHashSet::default();
        let cells = std::iter::successors(Some(head), |&cell| self.object(cell, v::REST));
        cells.take_while(move |&cell| seen.insert(cell)).map_while(|cell| self.object(cell, v::FIRST))
    }

    pub fn is_datatype(&self, node: Node) -> bool {
        self.datatypes.contains(&node)
            || matches!(node, Node::Named(term) if term == v::LITERAL || self.graph.spelling(term).0.starts_with(v::XSD))
    }

    pub fn name(&self, term: Term) -> Name {
        let (text, kind) = self.graph.spelling(term);
        Name::new(text, kind.is_iri)
    }

    /// The names, labels and synonyms of terms that stand for one thing.
    pub fn entity(&self, terms: impl Iterator<Item = Term>) -> Entity {
        let (mut names, mut labels) = (Vec::with_capacity(1), Vec::new());
        let (mut synonyms, mut related_synonyms) = (Vec::new(), Vec::new());
        for term in terms {
            names.push(self.name(term));
            for &Statement { predicate, object, .. } in self.about(Node::Named(term)) {
                match predicate {
                    v::LABEL | v::PREFERRED_LABEL => {
                        labels
                            .extend(self.text(object).map(|label| (label.foreign, predicate == v::LABEL, &label.text)));
                    }
                    v::RELATED_SYNONYM if !self.is_unscoped(object) => related_synonyms.extend(self.synonym(object)),
                    _ if v::is_synonym(predicate) => synonyms.extend(self.synonym(object)),
                    _ => {}
                }
            }
        }
        names.sort_unstable();
        labels.sort_unstable();
        labels.dedup_by_key(|(.., text)| *text);
        let labels = labels.into_iter().map(|(.., text)| text.clone()).collect();
        Entity { names, labels, synonyms, related_synonyms }
    }

    /// Older exports of OBO files make each synonym a node with a label.
    fn synonym(&self, node: Node) -> Option<Rc<str>> {
        self.text(self.object(node, v::LABEL).unwrap_or(node)).map(|literal| literal.text.clone())
    }

    /// Those exports also call every synonym related where their source gave no scope, and so have no exact ones.
    fn is_unscoped(&self, synonym: Node) -> bool {
        !self.has_exact_synonyms && !matches!(synonym, Node::Literal(_))
    }

    fn text(&self, node: Node) -> Option<&'a Literal> {
        let Node::Literal(literal) = node else { return None };
        Some(&self.graph.literals[literal as usize]).filter(|literal| !literal.text.is_empty())
    }
}

fn slot(graph: &Graph, node: Node) -> Option<u32> {
    match node {
        Node::Named(term) => Some(term),
        Node::Blank(blank) => Some(graph.terms.len() as u32 + blank),
        Node::Literal(_) => None,
    }
}
