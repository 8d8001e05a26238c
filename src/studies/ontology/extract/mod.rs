//! Extracts the classes, their parents and their properties from a graph. No reasoner is run.

mod index;
mod uncompared;
mod value;

use std::collections::BTreeMap;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashSet;
pub use value::{Fact, Value};

use self::index::Index;
use self::value::FactFinder;
use super::graph::{Graph, Node, Statement, Term};
use super::hierarchy::{Class, Hierarchy};
use super::names::Entity;
use super::{limits, vocabulary as v};
use crate::Problem;

pub struct Ontology {
    /// Sorted by name, so that the order of a file does not matter.
    pub classes: Vec<Entity>,
    pub hierarchy: Hierarchy,
    /// The properties, individuals and other things that facts speak of.
    pub others: Vec<Entity>,
    pub facts: Vec<Fact>,
    /// Sorted names.
    pub deprecated: Vec<String>,
    /// Sorted IRIs of imports that are not among the files read.
    pub missing_imports: Vec<String>,
    /// Whether a value was too intricate to be spelled out whole.
    pub has_cut_values: bool,
    /// How often each kind of statement was found that is not compared.
    pub uncompared: BTreeMap<String, usize>,
}

impl Ontology {
    pub fn of(graph: &Graph) -> Result<Self, Problem> {
        let index = Index::new(graph);
        let axioms = Axioms::of(&index)?;
        let deprecated: FxHashSet<Term> =
            deprecated_terms(graph).filter(|&term| axioms.is_class[term as usize]).collect();

        let groups = axioms.merged_classes();
        let mut group_of = vec![0; graph.terms.len()];
        let mut entities = Vec::new();
        for (group, terms) in groups.iter().enumerate() {
            terms.iter().for_each(|&term| group_of[term as usize] = group as Class);
            let live = terms.iter().copied().filter(|term| !deprecated.contains(term));
            entities.extend(Some(index.entity(live)).filter(|entity| !entity.names.is_empty()).map(|e| (e, group)));
        }
        entities.sort_unstable_by(|(one, _), (other, _)| one.names.cmp(&other.names));
        let mut class_of_group = vec![None; groups.len()];
        entities.iter().enumerate().for_each(|(class, (_, group))| class_of_group[*group] = Some(class as Class));

        let links = axioms.links.iter().map(|&(term, parent)| (group_of[term as usize], group_of[parent as usize]));
        let links = links.filter(|(group, parent)| group != parent).collect();
        let hierarchy = Hierarchy::new(groups.len(), 0..groups.len() as Class, links)?
            .renumbered(entities.len(), |group| class_of_group[group as usize])?;

        let class_of = |term: usize| axioms.is_class[term].then(|| class_of_group[group_of[term] as usize]).flatten();
        let mut finder = FactFinder::new(&index, (0..graph.terms.len()).map(class_of).collect());
        let facts = finder.facts(&axioms.conditions)?;
        let mut deprecated: Vec<String> = deprecated.iter().map(|&term| index.name(term).short.into()).collect();
        deprecated.sort_unstable();
        Ok(Self {
            classes: entities.into_iter().map(|(entity, _)| entity).collect(),
            hierarchy,
            others: finder.others.iter().map(|&term| index.entity([term].into_iter())).collect(),
            facts,
            deprecated,
            missing_imports: missing_imports(graph),
            has_cut_values: finder.has_cut,
            uncompared: uncompared::count(&index, &axioms.is_class),
        })
    }
}

/// The subclass and equivalence axioms, taken apart.
struct Axioms {
    is_class: Vec<bool>,
    /// Pairs of class and parent. Equivalent classes are each other's parents.
    links: Vec<(Term, Term)>,
    /// Pairs of a class and a restriction or other class expression that it is under.
    conditions: Vec<(Term, Node)>,
}

impl Axioms {
    fn of(index: &Index) -> Result<Self, Problem> {
        let mut axioms =
            Self { is_class: vec![false; index.graph.terms.len()], links: Vec::new(), conditions: Vec::new() };
        let (mut walk, mut ancestors) = (Walk::default(), Vec::new());
        for &Statement { subject, predicate, object } in &index.graph.statements {
            match (predicate, object) {
                (v::TYPE, Node::Named(v::CLASS | v::RDFS_CLASS | v::DEPRECATED_CLASS | v::CONCEPT))
                | (v::TOP_CONCEPT_OF | v::UNION_OF | v::DISJOINT_UNION_OF, _) => _ = axioms.declare(index, subject),
                (v::HAS_TOP_CONCEPT, _) => _ = axioms.declare(index, object),
                (v::SUBCLASS_OF | v::BROADER, _) => axioms.put_under(index, subject, object, &mut walk)?,
                (v::NARROWER, _) => axioms.put_under(index, object, subject, &mut walk)?,
                (v::BROADER_TRANSITIVE, _) => ancestors.push((subject, object)),
                (v::NARROWER_TRANSITIVE, _) => ancestors.push((object, subject)),
                (v::EQUIVALENT_CLASS, _) => {
                    axioms.put_under(index, subject, object, &mut walk)?;
                    axioms.put_under(index, object, subject, &mut walk)?;
                }
                // OWL 1 defines a class so, without an equivalence.
                (v::INTERSECTION_OF, _) if matches!(subject, Node::Named(_)) => {
                    index.list(object).try_for_each(|member| axioms.put_under(index, subject, member, &mut walk))?;
                }
                _ => {}
            }
        }
        axioms.add_ancestors(index, ancestors, &mut walk)?;
        limits::CLASSES.check(axioms.is_class.iter().filter(|&&is_class| is_class).count())?;
        Ok(axioms)
    }

    /// SKOS may list all of a concept's ancestors. They count as parents only where no parent is stated.
    fn add_ancestors(&mut self, index: &Index, mut pairs: Vec<(Node, Node)>, walk: &mut Walk) -> Result<(), Problem> {
        if !pairs.is_empty() {
            let with_parent: FxHashSet<Node> = self.links.iter().map(|&(class, _)| Node::Named(class)).collect();
            pairs.retain(|(class, _)| !with_parent.contains(class));
        }
        pairs.into_iter().try_for_each(|(class, ancestor)| self.put_under(index, class, ancestor, walk))
    }

    /// Records a class, if the node can be one.
    fn declare(&mut self, index: &Index, node: Node) -> Option<Term> {
        let Node::Named(term) = node else { return None };
        // Older exports of OBO files declare `Synonym`, `Definition` and the like, which any two of them would share.
        let is_builtin =
            || matches!(term, v::THING | v::NOTHING) || index.graph.spelling(term).0.starts_with(v::OBO_IN_OWL);
        let can_be = self.is_class[term as usize] || !(is_builtin() || index.is_datatype(node));
        self.is_class[term as usize] = can_be;
        can_be.then_some(term)
    }

    fn put_under(&mut self, index: &Index, class: Node, above: Node, walk: &mut Walk) -> Result<(), Problem> {
        let Some(class) = self.declare(index, class) else {
            self.declare(index, above);
            return Ok(());
        };
        if !walk.seen.is_empty() {
            walk.seen = FxHashSet::default();
        }
        walk.pending.push(above);
        while let Some(node) = walk.pending.pop() {
            walk.steps += 1;
            limits::LINKS.check(walk.steps)?;
            if let Some(parent) = self.declare(index, node) {
                self.links.push((class, parent));
            } else if matches!(node, Node::Blank(_) | Node::Named(v::NOTHING)) {
                match index.object(node, v::INTERSECTION_OF) {
                    Some(members) if walk.seen.insert(node) => walk.pending.extend(index.list(members)),
                    Some(_) => {}
                    None => self.conditions.push((class, node)),
                }
            }
        }
        Ok(())
    }

    /// The classes, with those that are under each other together.
    fn merged_classes(&self) -> Vec<Vec<Term>> {
        let mut links = DiGraph::<(), (), u32>::with_capacity(self.is_class.len(), self.links.len());
        self.is_class.iter().for_each(|_| _ = links.add_node(()));
        links.extend_with_edges(&self.links);
        let groups = kosaraju_scc(&links).into_iter().filter(|group| self.is_class[group[0].index()]);
        groups.map(|group| group.into_iter().map(|term| term.index() as Term).collect()).collect()
    }
}

/// A walk through nested intersections, which a file may make as deep or as circular as it likes.
#[derive(Default)]
struct Walk {
    pending: Vec<Node>,
    seen: FxHashSet<Node>,
    steps: usize,
}

fn deprecated_terms(graph: &Graph) -> impl Iterator<Item = Term> {
    graph.statements.iter().filter_map(|statement| match (statement.subject, statement.predicate, statement.object) {
        (Node::Named(term), v::TYPE, Node::Named(v::DEPRECATED_CLASS))
        | (Node::Named(term), v::SUBCLASS_OF, Node::Named(v::OBSOLETE_CLASS)) => Some(term),
        (Node::Named(term), v::DEPRECATED, Node::Literal(literal)) => {
            let text = &*graph.literals[literal as usize].text;
            (text.eq_ignore_ascii_case("true") || text == "1").then_some(term)
        }
        _ => None,
    })
}

fn missing_imports(graph: &Graph) -> Vec<String> {
    fn stem(iri: &str) -> &str {
        iri.trim_end_matches(['#', '/']).trim_end_matches(".owl").trim_end_matches(".obo")
    }
    let (mut present, mut imports) = (FxHashSet::default(), Vec::new());
    for statement in &graph.statements {
        match (statement.subject, statement.predicate, statement.object) {
            (Node::Named(iri), v::TYPE, Node::Named(v::ONTOLOGY)) | (_, v::VERSION_IRI, Node::Named(iri)) => {
                present.insert(stem(graph.spelling(iri).0));
            }
            (_, v::IMPORTS, Node::Named(iri)) => imports.push(graph.spelling(iri).0),
            _ => {}
        }
    }
    imports.sort_unstable();
    imports.dedup();
    imports.into_iter().filter(|iri| !present.contains(stem(iri))).map(str::to_owned).collect()
}
