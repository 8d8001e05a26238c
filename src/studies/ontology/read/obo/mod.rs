//! The OBO flat file format, versions 1.2 and 1.4, with ids turned into IRIs as its OWL exports have them.

mod value;

use rustc_hash::FxHashMap;

use self::value::{Qualifiers, in_quotes, split};
use super::errors::malformed;
use super::lines::numbered_lines;
use crate::Problem;
use crate::studies::ontology::graph::{Graph, Node, Term};
use crate::studies::ontology::limits;
use crate::studies::ontology::vocabulary::{self as v, Role};
use crate::words::quoted;

/// Tags that tell of the entry, and not of the thing described.
const BOOKKEEPING_TAGS: [&str; 18] = [
    "id",
    "def",
    "comment",
    "xref",
    "xref_analog",
    "alt_id",
    "namespace",
    "subset",
    "created_by",
    "creation_date",
    "replaced_by",
    "consider",
    "is_anonymous",
    "builtin",
    "is_metadata_tag",
    "is_class_level",
    "broad_synonym",
    "narrow_synonym",
];

/// The header, whose kind is empty, or a `[Term]` and the like.
#[derive(Default)]
struct Stanza<'a> {
    kind: &'a str,
    line: usize,
    /// Line, tag and value.
    clauses: Vec<(usize, &'a str, &'a str)>,
}

pub fn read(text: &str, graph: &mut Graph) -> Result<(), Problem> {
    let mut reader = Reader { graph, id_spaces: FxHashMap::default(), union: Vec::new() };
    let mut stanza = Stanza::default();
    for (line, content) in numbered_lines(text) {
        let content = content.trim();
        if content.is_empty() || content.starts_with(['!', '#']) {
            continue;
        }
        let kind = content.strip_prefix('[').and_then(|rest| Some(rest.split_once(']')?.0));
        if let Some(kind @ ("Term" | "Typedef" | "Instance" | "Annotation")) = kind {
            reader.stanza(&std::mem::replace(&mut stanza, Stanza { kind, line, clauses: Vec::new() }))?;
        } else if let Some((tag, value)) = content.split_once(':') {
            stanza.clauses.push((line, tag.trim_end(), value.trim_start()));
        } else if kind.is_some() || !stanza.clauses.last().is_some_and(|&(_, tag, value)| runs_on(tag, value)) {
            let fault = format!("{} is neither \"tag: value\" nor the start of a stanza", quoted(content));
            return Err(malformed("OBO", fault).on_line(line));
        }
    }
    reader.stanza(&stanza)
}

/// Whether a clause is prose that goes on in the next line.
fn runs_on(tag: &str, value: &str) -> bool {
    value.ends_with('\\') || (tag == "def" && value.matches('"').count() == 1)
}

struct Reader<'a> {
    graph: &'a mut Graph,
    id_spaces: FxHashMap<String, String>,
    /// The `union_of` clauses of the current stanza.
    union: Vec<Node>,
}

impl Reader<'_> {
    fn stanza(&mut self, stanza: &Stanza) -> Result<(), Problem> {
        let subject = match stanza.clauses.iter().find(|(_, tag, value)| *tag == "id" && !value.is_empty()) {
            _ if matches!(stanza.kind, "" | "Annotation") => self.graph.blank(),
            Some(&(_, _, id)) => Node::Named(self.term(split(id).0.trim())?),
            None => return Err(malformed("OBO", "this stanza has no id").on_line(stanza.line)),
        };
        if stanza.kind == "Term" {
            self.graph.add(subject, v::TYPE, Node::Named(v::CLASS))?;
        }
        let mut ids = stanza.clauses.iter().filter(|(_, tag, _)| *tag == "id");
        if let Some(&(line, ..)) = ids.nth(1) {
            return Err(malformed("OBO", "this stanza has a second id, so a [Term] line is missing").on_line(line));
        }
        stanza.clauses.iter().try_for_each(|&(line, tag, value)| {
            self.clause(stanza.kind, subject, tag, value).map_err(|problem| problem.on_line(line))
        })?;
        if self.union.is_empty() {
            return Ok(());
        }
        let union = self.graph.blank_with_list(v::UNION_OF, &std::mem::take(&mut self.union))?;
        self.graph.add(subject, v::EQUIVALENT_CLASS, union)
    }

    fn clause(&mut self, kind: &str, subject: Node, tag: &str, written: &str) -> Result<(), Problem> {
        if BOOKKEEPING_TAGS.contains(&tag) {
            return Ok(());
        }
        let (value, qualifiers) = split(written);
        let words: Vec<&str> = value.split_whitespace().collect();
        let (predicate, object) = match (kind, tag, &words[..]) {
            ("", "idspace", &[prefix, iri, ..]) => {
                self.id_spaces.insert(prefix.to_owned(), iri.to_owned());
                return limits::PREFIX_BYTES.check(iri.len());
            }
            ("", "ontology", &[name]) => (v::VERSION_IRI, self.ontology(name)?),
            ("", "import", &[name]) => (v::IMPORTS, self.ontology(name)?),
            ("", ..) if tag != "owl-axioms" && !tag.starts_with("treat-xrefs") => return Ok(()),
            ("Annotation", ..) => return Ok(()),
            (_, "name", _) => (v::LABEL, self.graph.literal(&value, "")),
            (_, "synonym" | "exact_synonym" | "related_synonym", _) => return self.synonym(subject, tag, &value),
            (_, "is_obsolete", _) => (v::DEPRECATED, self.graph.literal(&value, "")),
            // It holds only for those members of the class that stand in some relation.
            _ if qualifiers.get("gci_relation").is_some() => return self.skip("general class axiom"),
            ("Term", "is_a" | "intersection_of", &[parent]) => (v::SUBCLASS_OF, self.node(parent)?),
            ("Term", "equivalent_to", &[other]) => (v::EQUIVALENT_CLASS, self.node(other)?),
            ("Term", "union_of", &[part]) => return self.node(part).map(|part| self.union.push(part)),
            ("Term", "relationship" | "intersection_of", &[relation, target]) => {
                let (relation, target) = (self.node(relation)?, self.node(target)?);
                let restrictions = self.restrictions(relation, target, &qualifiers)?;
                return restrictions.into_iter().try_for_each(|it| self.graph.add(subject, v::SUBCLASS_OF, it));
            }
            ("Term", "is_a" | "intersection_of" | "equivalent_to" | "union_of" | "relationship", _) => {
                let wanted = if tag == "relationship" { "a relation and an id" } else { "an id" };
                return Err(malformed("OBO", format!("{tag} should be followed by {wanted}, not {}", quoted(&value))));
            }
            ("Typedef", "domain", &[class]) => (v::DOMAIN, self.node(class)?),
            ("Typedef", "range", &[class]) => (v::RANGE, self.node(class)?),
            ("Instance", "instance_of", &[class]) => (v::TYPE, self.node(class)?),
            ("Instance", "relationship", &[relation, target]) => (self.term(relation)?, self.node(target)?),
            (_, "property_value", &[property, ..]) if is_bookkeeping(property) => return Ok(()),
            (_, "property_value", &[property, ..]) if standard_role(property).is_some() => return self.skip(property),
            (_, "property_value", &[property, target, ..]) => {
                let object = match in_quotes(&value) {
                    Some((text, _)) => self.graph.literal(text, ""),
                    None if words.len() > 2 => self.graph.literal(target, ""),
                    None => self.node(target)?,
                };
                (self.term(property)?, object)
            }
            ("" | "Term", ..) => return self.skip(tag),
            _ => return self.skip(&format!("{tag} in [{kind}]")),
        };
        self.graph.add(subject, predicate, object)
    }

    fn skip(&mut self, what: &str) -> Result<(), Problem> {
        self.graph.skip(what);
        Ok(())
    }

    /// `"pump" EXACT [source]`. Without a scope a synonym is only related.
    fn synonym(&mut self, subject: Node, tag: &str, value: &str) -> Result<(), Problem> {
        let Some((text, rest)) = in_quotes(value) else { return self.skip("synonym without quotes") };
        match (tag, rest.split([' ', '[']).find(|word| !word.is_empty())) {
            ("exact_synonym", _) | (_, Some("EXACT")) => self.graph.add_text(subject, v::EXACT_SYNONYM, text, ""),
            (_, Some("BROAD" | "NARROW")) => Ok(()),
            _ => self.graph.add_text(subject, v::RELATED_SYNONYM, text, ""),
        }
    }

    /// What a relationship means under its qualifiers, after section 5.3 of the format's version 1.4.
    fn restrictions(&mut self, relation: Node, target: Node, qualifiers: &Qualifiers) -> Result<Vec<Node>, Problem> {
        let bounds = [("cardinality", v::EXACTLY), ("minCardinality", v::AT_LEAST), ("maxCardinality", v::AT_MOST)];
        let mut restrictions = Vec::new();
        for (name, bound) in bounds {
            restrictions.push(match qualifiers.get(name) {
                None => continue,
                Some("0") if bound != v::AT_LEAST => {
                    let others = self.graph.blank_with(v::COMPLEMENT_OF, target)?;
                    self.graph.restriction(relation, v::ONLY, others)?
                }
                Some(count) => {
                    let count = self.graph.literal(count, "");
                    self.graph.cardinality(relation, bound, count, Some(target))?
                }
            });
        }
        if qualifiers.get("all_only") == Some("true") {
            restrictions.push(self.graph.restriction(relation, v::ONLY, target)?);
        }
        if restrictions.is_empty() || qualifiers.get("all_some") == Some("true") {
            restrictions.push(self.graph.restriction(relation, v::SOME, target)?);
        }
        Ok(restrictions)
    }

    fn ontology(&mut self, name: &str) -> Result<Node, Problem> {
        let iri = if name.contains([':', '.']) { name.to_owned() } else { format!("{}{name}.owl", v::OBO) };
        self.graph.iri(&iri).map(Node::Named)
    }

    fn node(&mut self, id: &str) -> Result<Node, Problem> {
        self.term(id).map(Node::Named)
    }

    fn term(&mut self, id: &str) -> Result<Term, Problem> {
        match id.split_once(':') {
            None | Some(("http" | "https" | "urn" | "owl", _)) => self.graph.name(id),
            Some((prefix, local)) => match self.id_spaces.get(prefix) {
                Some(namespace) => self.graph.iri(&format!("{namespace}{local}")),
                None => self.graph.iri(&format!("{}{prefix}_{local}", v::OBO)),
            },
        }
    }
}

/// Bookkeeping, as OBO files write it without declaring it.
fn is_bookkeeping(property: &str) -> bool {
    let prefix = property.split_once(':').map(|(prefix, _)| prefix);
    matches!(property, "seeAlso" | "isDefinedBy" | "comment" | "created_by" | "creation_date")
        || matches!(prefix, Some("dc" | "dce" | "terms" | "oboInOwl"))
        || standard_role(property) == Some(Role::Bookkeeping)
}

/// The role of a term of RDFS, OWL, SKOS or Dublin Core, such as `skos:exactMatch`.
fn standard_role(property: &str) -> Option<Role> {
    let (prefix, local) = property.split_once(':')?;
    let prefixes = [("rdfs", v::RDFS), ("owl", v::OWL), ("skos", v::SKOS), ("dcterms", v::DUBLIN_CORE_TERMS)];
    let (_, namespace) = prefixes.into_iter().find(|it| it.0 == prefix)?;
    Some(v::role(&format!("{namespace}{local}")))
}
