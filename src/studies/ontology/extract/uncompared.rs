//! Counts what a graph says that becomes neither a class, a parent nor a fact, so that the user can be told.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::index::Index;
use crate::studies::ontology::graph::{Node, Statement};
use crate::studies::ontology::vocabulary::{self as v, Role};

/// By the name that the file gives it, where it has one. `is_class` has an entry for each term.
pub fn count(index: &Index, is_class: &[bool]) -> BTreeMap<String, usize> {
    let graph = index.graph;
    let is_class = |node| matches!(node, Node::Named(term) if is_class[term as usize]);
    let [mut individuals, mut headers, mut with_domain] = [(); 3].map(|()| FxHashSet::default());
    for &Statement { subject, predicate, object } in &graph.statements {
        match (predicate, object) {
            (v::TYPE, Node::Named(v::ONTOLOGY | v::CONCEPT_SCHEME)) => headers.insert(subject),
            (v::TYPE, _) if is_class(object) => individuals.insert(subject),
            (v::DOMAIN, _) => with_domain.insert(subject),
            _ => continue,
        };
    }

    let mut counts = graph.skipped.clone();
    for &Statement { subject, predicate, object } in &graph.statements {
        let is_named = matches!(subject, Node::Named(_));
        let what: String = match (predicate, object) {
            (v::SUBCLASS_OF | v::EQUIVALENT_CLASS | v::BROADER | v::NARROWER, Node::Literal(_)) => {
                format!("{} with a text in place of a class", index.name(predicate).short)
            }
            (v::EQUIVALENT_CLASS, _) if index.is_datatype(subject) => "DatatypeDefinition".into(),
            (v::EQUIVALENT_CLASS, _) if is_class(object) || subject == object => continue,
            (v::SUBCLASS_OF | v::EQUIVALENT_CLASS, _) if !is_class(subject) && !index.is_datatype(subject) => {
                "general class axiom".into()
            }
            (v::ON_DATATYPE, _) if is_named => "DatatypeDefinition".into(),
            (v::ON_PROPERTY, _) if is_named => "restriction with a name".into(),
            (v::DISJOINT_UNION_OF, _) => "disjointness in a disjoint union".into(),
            (v::INVERSE_OF, _) if is_named => "inverseOf".into(),
            (v::RANGE, _) if is_named && !with_domain.contains(&subject) => "range without a domain".into(),
            (v::DOMAIN, _) if !is_class(object) && index.object(object, v::UNION_OF).is_none() => {
                "domain that is no declared class".into()
            }
            (v::TYPE, Node::Blank(_)) => "individual of a class expression".into(),
            (v::TYPE, Node::Named(term)) if !is_named && !v::is_known(term) && is_class(object) => {
                "individual without a name".into()
            }
            (v::TYPE, Node::Named(term)) if !v::is_known(term) && !is_class(object) => {
                let (iri, kind) = graph.spelling(term);
                if kind.role == Role::Bookkeeping || iri.starts_with(v::RDF) || headers.contains(&subject) {
                    continue;
                }
                index.name(term).short.into()
            }
            _ if v::is_known(predicate) || !is_named || is_class(subject) => continue,
            _ if individuals.contains(&subject) || headers.contains(&subject) => continue,
            _ => index.name(predicate).short.into(),
        };
        *counts.entry(what).or_default() += 1;
    }
    counts
}
