//! Tells a file's syntax from its beginning, never from its name.

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

use super::diagram::{self, Dialect};
use super::lines::numbered_lines;
use super::{notation, outline, table};
use crate::data::File;
use crate::formats::{self, Format};

const HEAD_BYTES: usize = 32 * 1024;
/// A larger workbook is not unpacked only to see whether it lists classes.
const LARGEST_WORKBOOK_RECOGNIZED: usize = 1 << 20;
const DELIMITERS: [char; 4] = [',', ';', '\t', '|'];

#[derive(Debug, PartialEq)]
pub enum Syntax {
    Xml,
    Turtle,
    JsonLd,
    Functional,
    Obo,
    Table,
    Outline,
    Diagram(Dialect),
    /// A format that has another use, or none.
    OtherFormat(Format),
    /// Something that would be misread as an outline, in words.
    Other(&'static str),
}

/// The beginning of a file, decoded well enough to recognize it.
pub fn head(file: &File) -> String {
    let bytes = &file.bytes()[..file.bytes().len().min(HEAD_BYTES)];
    let encoding = match bytes {
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ => UTF_8,
    };
    encoding.decode(bytes).0.into_owned()
}

pub fn syntax(file: &File, head: &str) -> Syntax {
    match formats::detect(file) {
        Format::RdfXml | Format::OwlXml => Syntax::Xml,
        Format::Turtle => Syntax::Turtle,
        Format::JsonLd | Format::Json => Syntax::JsonLd,
        Format::OwlFunctional => Syntax::Functional,
        Format::Obo => Syntax::Obo,
        Format::Workbook | Format::Parquet => Syntax::Table,
        Format::Manchester => Syntax::Other("in Manchester syntax, which is not read"),
        format @ (Format::Text | Format::Xml | Format::Mermaid | Format::PlantUml | Format::SourceCode) => {
            syntax_of_text(format, head)
        }
        format => Syntax::OtherFormat(format),
    }
}

/// For a file that shows no sure mark of an ontology, but is known to be none of another study's.
fn syntax_of_text(format: Format, head: &str) -> Syntax {
    let lines = content_lines(head);
    let first = lines.first().map_or("", |line| line.trim());
    let second = lines.get(1).map_or("", |line| line.trim());
    let mut trimmed = lines.iter().map(|line| line.trim());
    let is_code = || !outline::is_plain(&lines);
    if first.starts_with('<') && is_xml(head.trim_start()) {
        Syntax::Xml
    } else if let Some(dialect) = trimmed.clone().find_map(diagram::begun_by) {
        Syntax::Diagram(dialect)
    } else if matches!(format, Format::Mermaid | Format::PlantUml) {
        Syntax::Other("a diagram of another kind than a class diagram")
    } else if trimmed.any(|line| ["[Term]", "[Typedef]"].contains(&line)) {
        Syntax::Obo
    } else if first.starts_with('{') {
        Syntax::JsonLd
    } else if ["Prefix", "Ontology"].contains(&first) && second.starts_with('(') {
        Syntax::Functional
    } else if lines.iter().take(table::SEARCHED).any(|line| is_header(line)) && format != Format::SourceCode {
        Syntax::Table
    } else if let Some(language) = notation::language(&lines).filter(|_| is_code() || first.starts_with("classdef ")) {
        Syntax::Other(language)
    } else if format == Format::SourceCode && is_code() {
        Syntax::Other(format.name())
    } else if ["<", "_:", "PREFIX "].iter().any(|start| first.starts_with(start))
        || ["rdfs:subClassOf", "owl:Class", "skos:broader"].iter().any(|mark| head.contains(mark))
    {
        Syntax::Turtle
    } else if !lines.is_empty() && 2 * lines.iter().filter(|line| is_numbers(line)).count() >= lines.len() {
        Syntax::Other("a table of numbers")
    } else if is_delimited(&lines) {
        Syntax::Table
    } else {
        Syntax::Outline
    }
}

/// Whether a file is surely an ontology, and not merely readable as one.
pub fn is_ontology(file: &File) -> bool {
    let Ok(file) = formats::unpacked(file) else { return false };
    let head = head(&file);
    let lines = content_lines(&head);
    let mentions = |marks: &[&str]| marks.iter().any(|mark| head.contains(mark));
    match syntax(&file, &head) {
        Syntax::Functional | Syntax::Obo | Syntax::Diagram(Dialect::Mermaid) => true,
        Syntax::Diagram(Dialect::PlantUml) => mentions(&["class ", "interface ", "<|", "|>", "*-", "-*"]),
        Syntax::Xml | Syntax::Turtle | Syntax::JsonLd => {
            mentions(&["/2002/07/owl", "/2000/01/rdf-schema", "/2004/02/skos", "rdfs:subClassOf"])
        }
        Syntax::Table if matches!(formats::detect(&file), Format::Workbook | Format::Parquet) => {
            file.bytes().len() <= LARGEST_WORKBOOK_RECOGNIZED
                && formats::read_table(&file).is_ok_and(|found| table::find_header(&found).is_some())
        }
        Syntax::Table => lines.iter().take(table::SEARCHED).any(|line| is_header(line)),
        Syntax::Outline => {
            // The head may end in the middle of a line.
            let whole = &lines[..lines.len().saturating_sub(usize::from(file.bytes().len() > HEAD_BYTES))];
            outline::is_plain(whole)
                && !whole.iter().any(|line| is_numbers(line))
                && whole.windows(2).any(|pair| indent(pair[1]) > indent(pair[0]))
        }
        Syntax::Other(_) | Syntax::OtherFormat(_) => false,
    }
}

fn content_lines(head: &str) -> Vec<&str> {
    let lines = numbered_lines(head).map(|(_, line)| line);
    lines.filter(|line| !line.trim().is_empty() && !line.trim_start().starts_with(['#', '!'])).collect()
}

/// An IRI in angle brackets holds no space, and Turtle has no end tags.
fn is_xml(text: &str) -> bool {
    let first_tag = text.split('>').next().unwrap_or_default();
    let is_name = !first_tag.contains(['/', '#', ':']) && text.contains("</");
    ["<?", "<!", "<Ontology", "<rdf:"].iter().any(|start| text.starts_with(start))
        || first_tag.contains(char::is_whitespace)
        || is_name
}

fn is_header(line: &str) -> bool {
    table::find_columns(line.split(DELIMITERS)).is_some()
}

fn is_numbers(line: &str) -> bool {
    let mut cells = line.split(|c: char| c.is_whitespace() || DELIMITERS.contains(&c)).filter(|cell| !cell.is_empty());
    cells.all(|cell| {
        cell.contains(|c: char| c.is_ascii_digit()) && cell.chars().all(|c| "0123456789+-.:/eETZ\"".contains(c))
    })
}

/// Whether no line is indented and most hold the same delimiter.
fn is_delimited(lines: &[&str]) -> bool {
    let has_arrows = lines.iter().any(|line| line.contains("<|") || line.contains("|>"));
    let in_most =
        |&delimiter: &char| 2 * lines.iter().filter(|line| line.trim().contains(delimiter)).count() >= lines.len();
    !has_arrows && lines.len() > 1 && lines.iter().all(|line| indent(line) == 0) && DELIMITERS.iter().any(in_most)
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}
