//! What classes and properties are called.

use std::borrow::Cow;
use std::rc::Rc;

use percent_encoding::percent_decode_str;

/// A class, property or individual. Merged classes are one entity with several names.
pub struct Entity {
    /// Sorted, and never empty.
    pub names: Vec<Name>,
    /// English or unmarked ones first.
    pub labels: Vec<Rc<str>>,
    /// Other names that its file declares to mean exactly the same.
    pub synonyms: Vec<Rc<str>>,
    /// Names that its file declares to mean about the same.
    pub related_synonyms: Vec<Rc<str>>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Name {
    /// The last part of the IRI, or else all that was typed.
    pub short: Box<str>,
    pub iri: Option<Box<str>>,
}

impl Name {
    pub fn new(text: &str, is_iri: bool) -> Self {
        if !is_iri {
            return Self { short: text.into(), iri: None };
        }
        let whole = text.trim_end_matches(['#', '/']);
        let last = whole.rsplit_once('#').or(whole.rsplit_once('/')).or(whole.rsplit_once(':'));
        let last = last.map(|(_, last)| last).filter(|last| !last.is_empty()).unwrap_or(text);
        Self { short: percent_decode_str(last).decode_utf8().unwrap_or(last.into()).into(), iri: Some(text.into()) }
    }
}

impl Entity {
    pub fn name(&self) -> &str {
        &self.names[0].short
    }

    /// What to show a person.
    pub fn label(&self) -> &str {
        self.labels.first().map_or(self.name(), |label| label)
    }

    pub fn iris(&self) -> impl Iterator<Item = &str> {
        self.names.iter().filter_map(|name| name.iri.as_deref())
    }

    pub fn short_names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|name| &*name.short)
    }

    pub fn names_and_labels(&self) -> impl Iterator<Item = &str> {
        self.short_names().chain(self.labels.iter().map(|label| &**label))
    }

    pub fn names_labels_and_synonyms(&self) -> impl Iterator<Item = &str> {
        self.names_and_labels().chain(self.synonyms.iter().map(|synonym| &**synonym))
    }
}

/// A name as it is, but for an OBO id: `GO:0008150` is the `GO_0008150` of its IRI.
pub fn exact(name: &str) -> Cow<'_, str> {
    match name.split_once(':') {
        Some((space, id)) if !id.is_empty() && id.bytes().all(|b| b.is_ascii_digit()) => format!("{space}_{id}").into(),
        _ => name.into(),
    }
}

/// A name without case and separators. A separator between digits stays, so that 1.1 is not 11,
/// and so does a sign, so that `Cl-` is not `Cl`, nor `Freezer -20` `Freezer 20`.
pub fn folded(name: &str) -> String {
    let (mut folded, mut separated) = (String::with_capacity(name.len()), false);
    for (at, character) in name.char_indices() {
        let is_minus =
            character == '-' && (separated || at == 0) && name[at + 1..].starts_with(|c: char| c.is_ascii_digit());
        if !is_minus && (character.is_whitespace() || matches!(character, '_' | '-' | '.' | ':' | '/' | '–' | '‐'))
        {
            separated = true;
            continue;
        }
        if separated && character.is_ascii_digit() && folded.ends_with(|c: char| c.is_ascii_digit()) {
            folded.push('.');
        }
        separated = false;
        folded.extend(character.to_lowercase());
    }
    if name.ends_with('-') {
        folded.push('-');
    }
    folded
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_the_last_part_of_its_iri() {
        let iris = ["http://a.example/m#I/O", "http://a.example/Work%20station/", "urn:net:Node", "file:///"];
        assert_eq!(iris.map(|iri| Name::new(iri, true).short.to_string()), ["I/O", "Work station", "Node", "file:///"]);
        assert_eq!(&*Name::new("I/O device", false).short, "I/O device");
    }

    #[test]
    fn folding_drops_case_and_separators_but_no_meaning() {
        assert_eq!(folded("Work_Station"), folded("work station"));
        assert_eq!(folded("УЗЕЛ-1"), folded("узел 1"));
        for (one, other) in [("Node 1.1", "Node 11"), ("C++", "C"), ("Cl-", "Cl"), ("Freezer -20", "Freezer 20")] {
            assert_ne!(folded(one), folded(other));
        }
    }
}
