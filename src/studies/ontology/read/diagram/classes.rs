//! The classes of a diagram. They enter the graph at the end, since a name may be given after its first use.

use rustc_hash::FxHashMap;

use super::cursor::Reference;
use crate::Problem;
use crate::studies::ontology::graph::{Graph, Node};
use crate::studies::ontology::vocabulary as v;

pub type ClassId = usize;

/// Something that a diagram says of a class.
pub enum Feature {
    Parent(ClassId),
    /// The type is empty where none is given.
    Attribute {
        name: String,
        type_name: String,
    },
    Value {
        name: String,
        value: String,
    },
    Link {
        name: String,
        is_inverse: bool,
        target: ClassId,
        count: Option<Multiplicity>,
    },
}

impl Feature {
    pub fn stereotype(written: &str) -> Self {
        Self::Value {
            name: "stereotype".to_owned(),
            value: written.trim().to_lowercase().replace("enumeration", "enum"),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Multiplicity {
    least: u64,
    most: Option<u64>,
}

impl Multiplicity {
    /// `1`, `0..1`, `1..*`, `many` and the like.
    pub fn parse(written: &str) -> Option<Self> {
        let is_many = |bound: &str| matches!(bound, "*" | "n" | "N" | "many");
        let (least, most) = written.split_once("..").unwrap_or((written, written));
        let (least, most) = (least.trim(), most.trim());
        Some(Self {
            least: if is_many(least) { 0 } else { least.parse().ok()? },
            most: if is_many(most) { None } else { Some(most.parse().ok()?) },
        })
    }

    fn bounds(self) -> Vec<(v::Term, u64)> {
        match (self.least, self.most) {
            (least, None) => vec![(v::AT_LEAST, least)],
            (least, Some(most)) if least == most => vec![(v::EXACTLY, least)],
            (0, Some(most)) => vec![(v::AT_MOST, most)],
            (least, Some(most)) => vec![(v::AT_LEAST, least), (v::AT_MOST, most)],
        }
    }
}

#[derive(Default)]
struct Class {
    /// What arrows call it.
    id: String,
    package: String,
    /// What its box says, where that is not the id.
    shown: Option<String>,
    is_declared: bool,
    is_note: bool,
}

#[derive(Default)]
pub struct Classes {
    all: Vec<Class>,
    features: Vec<(ClassId, Feature)>,
    by_full_name: FxHashMap<String, ClassId>,
    first_by_id: FxHashMap<String, ClassId>,
    /// What stands between a package and a class, where it is not a dot.
    separator: Option<String>,
}

pub fn qualified(package: &str, name: &str) -> String {
    if package.is_empty() || name.is_empty() { [package, name].concat() } else { format!("{package}.{name}") }
}

impl Classes {
    pub fn set_separator(&mut self, separator: &str) {
        self.separator = Some(separator.to_owned());
    }

    /// The class that a name means inside the package `scope`.
    pub fn find_or_add(&mut self, name: &Reference, scope: &str, is_declaration: bool) -> ClassId {
        let (written_package, id) = self.split(name);
        let path = qualified(&written_package, id);
        let full_name = qualified(scope, &path);
        let first = self.first_by_id.get(id).copied();
        let is_loose = |&class: &ClassId| {
            let known = &self.all[class];
            if is_declaration { !known.is_declared && known.package.is_empty() } else { written_package.is_empty() }
        };
        let found = self.by_full_name.get(&full_name).or(self.by_full_name.get(&path).filter(|_| !is_declaration));
        let class = found.copied().or(first.filter(is_loose)).unwrap_or_else(|| {
            self.all.push(Class { id: id.to_owned(), package: written_package.clone(), ..Class::default() });
            self.by_full_name
                .entry(if is_declaration { full_name.clone() } else { path })
                .or_insert(self.all.len() - 1);
            self.all.len() - 1
        });
        self.first_by_id.entry(id.to_owned()).or_insert(class);
        if is_declaration {
            self.by_full_name.insert(full_name, class);
            (self.all[class].package, self.all[class].is_declared) = (qualified(scope, &written_package), true);
        }
        class
    }

    pub fn has(&self, id: &str) -> bool {
        self.first_by_id.contains_key(id)
    }

    /// As `Lathe::rpm` does.
    pub fn points_at_member(&self, name: &Reference) -> bool {
        !name.is_quoted && name.text.contains("::") && self.separator.as_deref() != Some("::")
    }

    /// The package and the id in a name.
    fn split<'a>(&self, name: &Reference<'a>) -> (String, &'a str) {
        let separator = self.separator.as_deref().unwrap_or(".");
        let text =
            if self.points_at_member(name) { name.text.split("::").next().unwrap_or_default() } else { name.text };
        match text.rsplit_once(separator) {
            _ if name.is_quoted || text.is_empty() => (String::new(), name.text),
            Some((package, id)) => (package.replace(separator, "."), id),
            None => (String::new(), text),
        }
    }

    pub fn add(&mut self, class: ClassId, features: impl IntoIterator<Item = Feature>) {
        self.features.extend(features.into_iter().map(|feature| (class, feature)));
    }

    pub fn show_as(&mut self, class: ClassId, shown: Option<&str>) {
        if let Some(shown) = shown.filter(|shown| !shown.trim().is_empty()) {
            self.all[class].shown = Some(shown.replace("\\n", " "));
        }
    }

    /// Arrows may lead to a note by its name.
    pub fn add_note(&mut self, name: &str) {
        let note = self.find_or_add(&Reference { text: name, is_quoted: false, is_generic: false }, "", true);
        self.all[note].is_note = true;
    }

    pub fn is_note(&self, class: ClassId) -> bool {
        self.all[class].is_note
    }

    pub fn add_to(&self, graph: &mut Graph) -> Result<(), Problem> {
        let mut boxes = FxHashMap::<_, usize>::default();
        self.all.iter().for_each(|class| *boxes.entry((&class.package, class.name())).or_default() += 1);
        let node = |class: &Class| class.add_to(graph, boxes[&(&class.package, class.name())] > 1);
        let nodes: Vec<Node> = self.all.iter().map(node).collect::<Result<_, _>>()?;
        for (class, feature) in &self.features {
            let class = nodes[*class];
            match feature {
                Feature::Parent(parent) => graph.add(class, v::SUBCLASS_OF, nodes[*parent])?,
                Feature::Value { name, value } => graph.add_value(class, name, value)?,
                Feature::Attribute { name, type_name } => {
                    let range = match self.first_by_id.get(type_name) {
                        Some(&class) => nodes[class],
                        None if type_name.is_empty() => Node::Named(v::THING),
                        None => Node::Named(graph.name(type_name)?),
                    };
                    let property = Node::Named(graph.name(name)?);
                    let restriction = graph.restriction(property, v::RANGE, range)?;
                    graph.add(class, v::SUBCLASS_OF, restriction)?;
                }
                Feature::Link { name, is_inverse, target, count } => {
                    let mut property = Node::Named(graph.name(name)?);
                    if *is_inverse {
                        property = graph.blank_with(v::INVERSE_OF, property)?;
                    }
                    add_link(graph, class, property, nodes[*target], *count)?;
                }
            }
        }
        Ok(())
    }
}

fn add_link(
    graph: &mut Graph,
    class: Node,
    property: Node,
    target: Node,
    count: Option<Multiplicity>,
) -> Result<(), Problem> {
    let Some(count) = count else {
        let restriction = graph.restriction(property, v::SOME, target)?;
        return graph.add(class, v::SUBCLASS_OF, restriction);
    };
    count.bounds().into_iter().try_for_each(|(bound, number)| {
        let number = graph.literal(&number.to_string(), "");
        let restriction = graph.cardinality(property, bound, number, Some(target))?;
        graph.add(class, v::SUBCLASS_OF, restriction)
    })
}

impl Class {
    fn name(&self) -> &str {
        self.shown.as_deref().unwrap_or(&self.id)
    }

    fn add_to(&self, graph: &mut Graph, has_namesake: bool) -> Result<Node, Problem> {
        let name = self.name();
        // An IRI keeps apart the classes of one name in two packages, or under two ids.
        let class = Node::Named(match qualified(&self.package, if has_namesake { &self.id } else { "" }).as_str() {
            "" => graph.name(name)?,
            package => graph.iri(&format!("urn:package:{package}#{}", name.replace('%', "%25").replace('#', "%23")))?,
        });
        if !self.is_note {
            graph.add(class, v::TYPE, Node::Named(v::CLASS))?;
        }
        // An id such as L or C1 stands for something else in every diagram.
        if self.shown.is_some() && self.id.len() > 3 && !self.id.contains(|c: char| c.is_ascii_digit()) {
            graph.add_text(class, v::EXACT_SYNONYM, &self.id, "")?;
        }
        Ok(class)
    }
}
