//! From a file in any format of ontologies to a [`Graph`]. Nothing is ever fetched.

mod axioms;
mod diagram;
mod errors;
mod functional;
mod json_ld;
mod lines;
mod notation;
mod obo;
mod outline;
mod sniff;
mod table;
#[cfg(test)]
mod tests;
mod turtle;
mod xml;

pub use sniff::is_ontology;

use self::errors::not_an_ontology;
use self::sniff::Syntax;
use super::graph::Graph;
use crate::data::File;
use crate::encoding::decode_unicode;
use crate::formats;
use crate::problem::{Code, Problem};

pub struct Document {
    pub graph: Graph,
    pub info: FileInfo,
}

/// How a file was read.
#[derive(Clone)]
pub struct FileInfo {
    /// As a person would name it.
    pub format: &'static str,
    pub warnings: Vec<Problem>,
}

pub fn read(file: &File) -> Result<Document, Problem> {
    let file = &*formats::unpacked(file)?;
    let (mut graph, mut warnings) = (Graph::new(), Vec::new());
    let (syntax, declared) = (sniff::syntax(file, &sniff::head(file)), formats::xml_encoding(file.bytes()));
    if syntax != Syntax::Table && declared.is_none() {
        warnings.extend(guessed_encoding(file));
    }
    let format = match syntax {
        Syntax::Xml => xml::read(&file.text_declared_as(declared.as_deref())?, &mut graph)?,
        Syntax::Turtle => turtle::read(&file.text()?, &mut graph).map(|()| "Turtle or N-Triples")?,
        Syntax::JsonLd => json_ld::read(&file.text()?, &mut graph).map(|()| "JSON-LD")?,
        Syntax::Functional => functional::read(&file.text()?, &mut graph).map(|()| "OWL functional syntax")?,
        Syntax::Obo => obo::read(&file.text()?, &mut graph).map(|()| "OBO")?,
        Syntax::Outline => outline::read(&file.text()?, &mut graph).map(|()| "an outline")?,
        Syntax::Table => table::read(&*formats::read_table(file)?, &mut graph, &mut warnings).map(|()| "a table")?,
        Syntax::Diagram(dialect) => diagram::read(&file.text()?, dialect, &mut graph).map(|()| dialect.name())?,
        Syntax::OtherFormat(format) => return Err(format.refusal(Code::NotAnOntology, "an ontology")),
        Syntax::Other(what) => return Err(not_an_ontology(what)),
    };
    let warnings = warnings.into_iter().map(|warning| warning.in_file(file.name())).collect();
    Ok(Document { graph, info: FileInfo { format, warnings } })
}

/// Garbled names match nothing, and would pass for real differences.
fn guessed_encoding(file: &File) -> Option<Problem> {
    let message =
        "This file is not Unicode, so it was read as Windows-1252. If names look garbled, set its \"encoding\".";
    let is_guess = file.options().encoding.is_none() && decode_unicode(file.bytes()).is_none();
    is_guess.then(|| Problem::warning(Code::EncodingGuessed, message))
}
