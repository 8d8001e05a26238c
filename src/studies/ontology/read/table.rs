//! A table with a class and its parent in each row, and perhaps a label and synonyms.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::notation::why_no_name;
use crate::data::table::{Table, Texts};
use crate::problem::{Code, Problem};
use crate::studies::ontology::graph::Graph;
use crate::studies::ontology::names::folded;
use crate::studies::ontology::vocabulary as v;
use crate::words::{list, quoted};

/// Folded headers, the likeliest first.
const CLASS: [&str; 11] =
    ["class", "classid", "classname", "id", "subclass", "child", "concept", "term", "element", "name", "kind"];
const PARENT: [&str; 11] = [
    "parent",
    "parents",
    "parentid",
    "parentclass",
    "parentname",
    "superclass",
    "superclasses",
    "subclassof",
    "isa",
    "kindof",
    "broader",
];
const LABEL: [&str; 6] = ["label", "preferredlabel", "name", "title", "class", "classname"];
const SYNONYMS: [&str; 3] = ["synonyms", "synonym", "altlabel"];
const NOTES: [&str; 7] = ["comment", "comments", "definition", "definitions", "description", "note", "notes"];

/// How many rows and columns are searched for the header.
pub const SEARCHED: usize = 20;

pub struct Columns {
    /// As they are written.
    headers: Vec<String>,
    /// Those that could hold the class, the likeliest first.
    classes: Vec<usize>,
    parents: Vec<usize>,
}

/// The columns, if the headers name both a class and a parent. `parent 2` is a parent too.
pub fn find_columns<'a>(headers: impl Iterator<Item = &'a str>) -> Option<Columns> {
    let headers = Vec::from_iter(headers.map(|header| header.trim().trim_matches(['"', '\'']).to_owned()));
    let is_parent = |header: &str| PARENT.contains(&folded(header).trim_end_matches(|c: char| c.is_ascii_digit()));
    let parents = Vec::from_iter((0..headers.len()).filter(|&column| is_parent(&headers[column])));
    let classes = named(&headers, &CLASS);
    (!classes.is_empty() && !parents.is_empty()).then_some(Columns { headers, classes, parents })
}

/// In the order of the words.
fn named(headers: &[String], words: &[&str]) -> Vec<usize> {
    let headers = Vec::from_iter(headers.iter().map(|header| folded(header)));
    words.iter().filter_map(|word| headers.iter().position(|header| header == word)).collect()
}

fn headers(table: &Table) -> impl Iterator<Item = &str> {
    table.columns().iter().map(|column| column.name.as_str())
}

/// The columns and the first row of classes. In a table of words alone, a title may have been taken for the header.
pub fn find_header(table: &Table) -> Option<(Columns, usize)> {
    find_columns(headers(table)).map(|columns| (columns, 0)).or_else(|| {
        let cells: Vec<_> = (0..table.columns().len().min(SEARCHED)).map(|column| table.texts(column)).collect();
        let header_in = |row| Some((find_columns(cells.iter().map(|column| column.get(row)))?, row + 1));
        (0..table.rows().min(SEARCHED)).find_map(header_in)
    })
}

pub fn read(table: &Table, graph: &mut Graph, warnings: &mut Vec<Problem>) -> Result<(), Problem> {
    warnings.extend_from_slice(table.warnings());
    let (columns, first_row) = match find_header(table) {
        Some(found) => found,
        None => (assume_columns(table, graph, warnings)?, 0),
    };
    let parents: Vec<_> = columns.parents.iter().map(|&column| table.texts(column)).collect();
    let of_class = class_column(table, &columns.classes, &parents);
    let label = named(&columns.headers, &LABEL).into_iter().find(|&column| column != of_class);
    let synonyms = named(&columns.headers, &SYNONYMS).first().copied();
    for (column, header) in columns.headers.iter().enumerate() {
        let is_read = columns.parents.contains(&column) || [Some(of_class), label, synonyms].contains(&Some(column));
        let has_cells = || table.texts(column).distinct().iter().any(|cell| !cell.is_empty() && cell != header);
        if !is_read && !NOTES.contains(&folded(header).as_str()) && has_cells() {
            graph.skip(&format!("the column {header}"));
        }
    }
    let classes = table.texts(of_class);
    let declared = distinct(&classes);
    // Where roots have no mark, `NA` may be a class.
    let has_bare_root = (first_row..table.rows()).any(|row| cells_in(&parents, row).next().is_none());
    let [labels, synonyms] = [label, synonyms].map(|column| Some(table.texts(column?)));
    for row in first_row..table.rows() {
        if classes.get(row).is_empty() {
            if parents.iter().all(|column| column.get(row).is_empty()) {
                continue;
            }
            let problem = Problem::error(Code::MissingClass, "This row has a parent but no class. Name the class.");
            return Err(table.locate(problem, row, of_class));
        }
        let class = graph.class(classes.get(row))?;
        for cell in cells_in(&parents, row) {
            let known = among(&declared, cell);
            if !is_nothing(cell) || known.is_some() && has_bare_root {
                graph.add_parent(class, known.unwrap_or(cell))?;
            }
        }
        if let Some(labels) = &labels {
            graph.add_text(class, v::LABEL, labels.get(row), "")?;
        }
        for synonym in synonyms.iter().flat_map(|column| column.get(row).split(['|', ';'])) {
            graph.add_text(class, v::EXACT_SYNONYM, synonym, "")?;
        }
    }
    Ok(())
}

/// Of an id and a name, the class is the one by which the rows name their parents.
fn class_column(table: &Table, candidates: &[usize], parents: &[Rc<Texts>]) -> usize {
    if let &[only] = candidates {
        return only;
    }
    let unknown = |&column: &usize| {
        let classes = table.texts(column);
        let declared = distinct(&classes);
        // A column of kinds may repeat each row's own parent.
        let is_unknown = |row, cell| among(&declared, cell).is_none_or(|parent| parent == classes.get(row));
        let in_row = |row| cells_in(parents, row).filter(|cell| is_unknown(row, cell)).count();
        (0..table.rows()).map(in_row).sum::<usize>()
    };
    candidates.iter().copied().min_by_key(unknown).unwrap_or(0)
}

fn cells_in(parents: &[Rc<Texts>], row: usize) -> impl Iterator<Item = &str> {
    parents.iter().flat_map(move |column| column.get(row).split(['|', ';'])).filter(|cell| !cell.is_empty())
}

fn distinct(column: &Texts) -> FxHashSet<&str> {
    column.distinct().iter().map(String::as_str).filter(|cell| !cell.is_empty()).collect()
}

/// The class that a parent's cell names. pandas writes the id 1 as `1.0` in a column that has an empty cell.
fn among<'a>(classes: &FxHashSet<&str>, cell: &'a str) -> Option<&'a str> {
    [Some(cell.trim()), cell.trim().strip_suffix(".0")].into_iter().flatten().find(|name| classes.contains(name))
}

/// How people and programs write that a root has no parent.
fn is_nothing(cell: &str) -> bool {
    matches!(cell.trim(), "-" | "–" | "—" | "NA" | "N/A" | "n/a" | "NULL" | "null" | "None" | "none" | "nan" | "NaN")
}

/// Two columns under other headers, or none, are taken as class and parent.
fn assume_columns(table: &Table, graph: &mut Graph, warnings: &mut Vec<Problem>) -> Result<Columns, Problem> {
    let names: Vec<&str> = headers(table).collect();
    let has_words = |column| table.texts(column).distinct().iter().any(|cell| cell.contains(char::is_alphabetic));
    let has_only_names = |column| table.texts(column).distinct().iter().all(|cell| why_no_name(cell).is_none());
    if names.len() != 2 || !(0..2).all(|column| has_words(column) && has_only_names(column)) {
        let found = list(names.into_iter().map(quoted), "and");
        let message = format!("This table's columns are {found}. Name one of them \"class\" and one \"parent\".");
        return Err(Problem::error(Code::UnknownColumn, message));
    }
    let is_class = |name: &&str| (0..2).any(|column| table.texts(column).distinct().iter().any(|cell| cell == name));
    let first_is_data = names.iter().any(is_class);
    if first_is_data {
        let class = graph.class(names[0])?;
        graph.add_parent(class, names[1])?;
    }
    let message = format!(
        "No columns are named \"class\" and \"parent\", so the two were read in that order, and the first row as {}. \
         Name them so to be sure.",
        if first_is_data { "a class" } else { "a header" }
    );
    warnings.push(Problem::warning(Code::ColumnsAssumed, message));
    Ok(Columns { headers: Vec::new(), classes: vec![0], parents: vec![1] })
}
