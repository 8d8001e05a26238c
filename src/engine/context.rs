//! What a study can reach while it runs: files, a place to report problems, and the host's progress bar.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::rc::Rc;

use serde::Serialize;

use super::Shelf;
use crate::Problem;
use crate::input::{File, Table};

/// The files that a study asked for, and what it got.
pub type FilesUsed = BTreeMap<String, Option<Rc<File>>>;

#[derive(Serialize)]
pub struct Progress<'a> {
    pub study: &'a str,
    pub doing: &'a str,
    /// From 0 to 1.
    pub done: f64,
}

pub struct Context<'a> {
    shelf: &'a Shelf,
    study: &'a str,
    on_progress: &'a mut dyn FnMut(Progress),
    files_used: FilesUsed,
    tables_read: Vec<String>,
    problems: Vec<Problem>,
}

impl<'a> Context<'a> {
    pub(super) fn new(shelf: &'a Shelf, study: &'a str, on_progress: &'a mut dyn FnMut(Progress)) -> Self {
        Self { shelf, study, on_progress, files_used: FilesUsed::new(), tables_read: Vec::new(), problems: Vec::new() }
    }

    pub fn file(&mut self, name: &str) -> Result<Rc<File>, Problem> {
        let file = self.shelf.get(name);
        self.files_used.insert(name.to_owned(), file.as_ref().ok().cloned());
        file
    }

    /// A file as a table. Warnings about how it was read are reported, once for each study.
    pub fn table(&mut self, name: &str) -> Result<Rc<Table>, Problem> {
        let table = self.file(name)?.table()?;
        if !self.tables_read.iter().any(|read| read == name) {
            self.tables_read.push(name.to_owned());
            self.problems.extend_from_slice(table.warnings());
        }
        Ok(table)
    }

    /// Records a problem and goes on. An error makes the study's verdict `error`, but keeps its findings.
    pub fn report(&mut self, problem: Problem) {
        self.problems.push(problem);
    }

    /// Does work on the part of the study at `steps`, such as `nodes/2`, and places its problems there.
    pub fn at<T>(
        &mut self,
        steps: impl Display,
        work: impl FnOnce(&mut Self) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        let before = self.problems.len();
        let result = work(self);
        let raised = self.problems.split_off(before);
        self.problems.extend(raised.into_iter().map(|problem| problem.under(&steps)));
        result.map_err(|problem| problem.under(&steps))
    }

    /// Says how far long work has come. Cheap enough to call a thousand times a second.
    pub fn progress(&mut self, doing: &str, done: f64) {
        (self.on_progress)(Progress { study: self.study, doing, done });
    }

    pub fn take_problems(&mut self) -> Vec<Problem> {
        std::mem::take(&mut self.problems)
    }

    pub(super) fn into_files_used(self) -> FilesUsed {
        self.files_used
    }
}
