//! The terms of RDF, OWL and SKOS that the study understands. Every graph gives them the same numbers.

/// A named thing, by its place among a graph's terms.
pub type Term = u32;

/// What relative IRIs are resolved against, where a file names no base of its own.
pub const DEFAULT_BASE: &str = "file:///";

pub const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub const OBO: &str = "http://purl.obolibrary.org/obo/";
pub const SKOS: &str = "http://www.w3.org/2004/02/skos/core#";
pub const DUBLIN_CORE_TERMS: &str = "http://purl.org/dc/terms/";
pub const OBO_IN_OWL: &str = "http://www.geneontology.org/formats/oboInOwl#";

/// The prefixes that OWL's own syntaxes may use undeclared.
pub const STANDARD_PREFIXES: [(&str, &str); 4] = [("owl", OWL), ("rdf", RDF), ("rdfs", RDFS), ("xsd", XSD)];

macro_rules! vocabulary {
    ($($name:ident = $namespace:ident $local:literal,)+) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, reason = "named after the constants")]
        enum Position { $($name),+ }
        $(pub const $name: Term = Position::$name as Term;)+
        pub const KNOWN: &[(&str, &str)] = &[$(($namespace, $local)),+];
    };
}

vocabulary! {
    TYPE = RDF "type",
    FIRST = RDF "first",
    REST = RDF "rest",
    NIL = RDF "nil",
    LABEL = RDFS "label",
    PREFERRED_LABEL = SKOS "prefLabel",
    ALTERNATIVE_LABEL = SKOS "altLabel",
    ALTERNATIVE_TERM = OBO "IAO_0000118",
    EXACT_SYNONYM = OBO_IN_OWL "hasExactSynonym",
    RELATED_SYNONYM = OBO_IN_OWL "hasRelatedSynonym",
    OBSOLETE_CLASS = OBO_IN_OWL "ObsoleteClass",
    CONCEPT = SKOS "Concept",
    CONCEPT_SCHEME = SKOS "ConceptScheme",
    TOP_CONCEPT_OF = SKOS "topConceptOf",
    HAS_TOP_CONCEPT = SKOS "hasTopConcept",
    BROADER = SKOS "broader",
    NARROWER = SKOS "narrower",
    BROADER_TRANSITIVE = SKOS "broaderTransitive",
    NARROWER_TRANSITIVE = SKOS "narrowerTransitive",
    LITERAL = RDFS "Literal",
    SUBCLASS_OF = RDFS "subClassOf",
    DOMAIN = RDFS "domain",
    RANGE = RDFS "range",
    RDFS_CLASS = RDFS "Class",
    DATATYPE = RDFS "Datatype",
    CLASS = OWL "Class",
    THING = OWL "Thing",
    NOTHING = OWL "Nothing",
    ONTOLOGY = OWL "Ontology",
    VERSION_IRI = OWL "versionIRI",
    IMPORTS = OWL "imports",
    DEPRECATED = OWL "deprecated",
    DEPRECATED_CLASS = OWL "DeprecatedClass",
    EQUIVALENT_CLASS = OWL "equivalentClass",
    INTERSECTION_OF = OWL "intersectionOf",
    UNION_OF = OWL "unionOf",
    DISJOINT_UNION_OF = OWL "disjointUnionOf",
    COMPLEMENT_OF = OWL "complementOf",
    DATATYPE_COMPLEMENT_OF = OWL "datatypeComplementOf",
    ONE_OF = OWL "oneOf",
    INVERSE_OF = OWL "inverseOf",
    ON_PROPERTY = OWL "onProperty",
    HAS_VALUE = OWL "hasValue",
    HAS_SELF = OWL "hasSelf",
    SOME = OWL "someValuesFrom",
    ONLY = OWL "allValuesFrom",
    EXACTLY = OWL "cardinality",
    AT_LEAST = OWL "minCardinality",
    AT_MOST = OWL "maxCardinality",
    EXACTLY_OF = OWL "qualifiedCardinality",
    AT_LEAST_OF = OWL "minQualifiedCardinality",
    AT_MOST_OF = OWL "maxQualifiedCardinality",
    ON_CLASS = OWL "onClass",
    ON_DATA_RANGE = OWL "onDataRange",
    ON_DATATYPE = OWL "onDatatype",
    WITH_RESTRICTIONS = OWL "withRestrictions",
}

pub fn is_known(term: Term) -> bool {
    (term as usize) < KNOWN.len()
}

pub fn is_synonym(term: Term) -> bool {
    matches!(term, ALTERNATIVE_LABEL | ALTERNATIVE_TERM | EXACT_SYNONYM | RELATED_SYNONYM)
}

/// What becomes of the statements in which a term is the predicate or the type.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Compared,
    /// Tells of the document (comments, authors, dates) or of its syntax, and not of the thing described.
    Bookkeeping,
    /// Says something that the study does not compare, or is a misspelled term. The user is told of it.
    NotCompared,
}

const BOOKKEEPING_NAMESPACES: [&str; 9] = [
    OBO_IN_OWL,
    "http://purl.org/dc/",
    "http://purl.obolibrary.org/obo/IAO_",
    "http://purl.obolibrary.org/obo/OMO_",
    "http://www.w3.org/ns/prov#",
    "http://www.w3.org/2003/06/sw-vocab-status/",
    "http://protege.stanford.edu/",
    "http://purl.org/vocab/vann/",
    "http://purl.org/pav/",
];

/// Of RDFS, OWL and SKOS: notes, declarations, and the parts of axioms that are counted by their type.
const BOOKKEEPING_TERMS: &str = "comment seeAlso isDefinedBy versionInfo priorVersion backwardCompatibleWith \
    incompatibleWith definition note scopeNote example historyNote editorialNote changeNote hiddenLabel notation \
    inScheme Restriction ObjectProperty DatatypeProperty AnnotationProperty OntologyProperty DeprecatedProperty \
    NamedIndividual DataRange Axiom Annotation annotatedSource annotatedProperty annotatedTarget members \
    distinctMembers sourceIndividual assertionProperty targetIndividual targetValue";

/// The role of a term that is not among the [`KNOWN`].
pub fn role(iri: &str) -> Role {
    match [RDFS, OWL, SKOS].iter().find_map(|namespace| iri.strip_prefix(namespace)) {
        Some(local) if BOOKKEEPING_TERMS.split(' ').any(|term| term == local) => Role::Bookkeeping,
        Some(_) => Role::NotCompared,
        // These may say what a thing is made of.
        None if matches!(iri.strip_prefix(DUBLIN_CORE_TERMS), Some("hasPart" | "isPartOf")) => Role::NotCompared,
        None if BOOKKEEPING_NAMESPACES.iter().any(|namespace| iri.starts_with(namespace)) => Role::Bookkeeping,
        None => Role::Compared,
    }
}
