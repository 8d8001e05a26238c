//! From a side in the plan to its ontology.

use std::rc::Rc;

use super::extract::Ontology;
use super::graph::Graph;
use super::plan::OntologySide;
use super::read::{FileInfo, read};
use crate::data::{Context, File, Side};
use crate::problem::{Code, Problem};
use crate::words::{list, number, quoted};

pub struct LoadedSide {
    pub ontology: Ontology,
    pub files: Vec<FileInfo>,
}

impl OntologySide {
    pub fn load(&self, who: Side, cx: &mut Context) -> Result<Rc<LoadedSide>, Problem> {
        let who = who.name();
        let side = match self {
            Self::File { file } => cx.at("file", |cx| load_file(file, cx))?,
            Self::Files { files } => load_files(files, cx)?,
            _ => Rc::new(LoadedSide { ontology: Ontology::of(&self.typed_graph()?)?, files: Vec::new() }),
        };
        let Ontology { classes, missing_imports, has_cut_values, uncompared, .. } = &side.ontology;
        if classes.is_empty() {
            return Err(self.no_classes(who, &side));
        }
        side.files.iter().flat_map(|file| &file.warnings).for_each(|warning| cx.report(warning.clone()));
        if !missing_imports.is_empty() {
            let imports = list(missing_imports.iter().map(|iri| quoted(iri)), "and");
            let message = format!(
                "The {who} imports {imports}. Nothing is ever fetched, so imported classes are left out. \
                 Add the imported files to this side."
            );
            cx.report(Problem::warning(Code::MissingImport, message));
        }
        if !uncompared.is_empty() {
            let kinds = uncompared.iter().map(|(what, &count)| format!("{} ({})", quoted(what), number(count as f64)));
            let message = format!(
                "The {who} also states what is not compared: {}. Check by eye any that matter.",
                list(kinds, "and")
            );
            cx.report(Problem::warning(Code::StatementsIgnored, message));
        }
        if *has_cut_values {
            let message = format!(
                "Some property values of the {who} are circular or nested very deeply. They were compared only \
                 up to the \"…\", so check them by eye."
            );
            cx.report(Problem::warning(Code::ValueCut, message));
        }
        Ok(side)
    }

    /// The graph of a side that is written in the plan. Empty for a side that names files.
    pub fn typed_graph(&self) -> Result<Graph, Problem> {
        let mut graph = Graph::new();
        match self {
            Self::Interview { interview } => return interview.graph().map_err(|problem| problem.under("interview")),
            Self::Classes { classes } => {
                for (name, parents) in classes {
                    if name.trim().is_empty() {
                        return Err(
                            Problem::error(Code::MissingClass, "A class has no name. Name it.").under("classes")
                        );
                    }
                    let class = graph.class(name)?;
                    parents.iter().try_for_each(|parent| graph.add_parent(class, parent))?;
                }
            }
            Self::File { .. } | Self::Files { .. } => {}
        }
        Ok(graph)
    }

    fn no_classes(&self, who: &str, side: &LoadedSide) -> Problem {
        let cure = match (self, side.files.first()) {
            _ if !side.ontology.deprecated.is_empty() => " that are not deprecated. Give a current release".to_owned(),
            (_, Some(file)) => format!(" in its file, which was read as {}. Check the file", file.format),
            (Self::Interview { .. }, _) => " yet. Name at least one kind of element, or give a file".to_owned(),
            _ => " yet. Add at least one".to_owned(),
        };
        let problem = Problem::error(Code::NoClasses, format!("The {who} has no classes{cure}."));
        if let Self::File { file } = self { problem.in_file(file).under("file") } else { problem }
    }
}

/// The schema lets an empty name pass, so that the other side is checked and can be exported meanwhile.
fn chosen_file(name: &str, cx: &mut Context) -> Result<Rc<File>, Problem> {
    if name.is_empty() {
        return Err(Problem::error(Code::MissingField, "No file is chosen yet. Choose one, or drop it on the page."));
    }
    cx.file(name)
}

/// For a single file the ontology is cached, and not its much larger graph.
fn load_file(name: &str, cx: &mut Context) -> Result<Rc<LoadedSide>, Problem> {
    chosen_file(name, cx)?.parsed(|file| {
        let document = read(file)?;
        Ok(LoadedSide { ontology: Ontology::of(&document.graph)?, files: vec![document.info] })
    })
}

fn load_files(names: &[String], cx: &mut Context) -> Result<Rc<LoadedSide>, Problem> {
    let (mut graph, mut files) = (Graph::new(), Vec::new());
    for (position, name) in names.iter().enumerate() {
        let document = cx.at(format!("files/{position}"), |cx| chosen_file(name, cx)?.parsed(read))?;
        if document.graph.statements.is_empty() {
            let warning = Problem::warning(Code::NoClasses, "This file says nothing about any class. Check the file.");
            cx.report(warning.in_file(name).under(format!("files/{position}")));
        }
        graph.merge(&document.graph)?;
        files.push(document.info.clone());
    }
    Ok(Rc::new(LoadedSide { ontology: Ontology::of(&graph)?, files }))
}
