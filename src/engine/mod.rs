//! Evaluates plans, and remembers enough that a second evaluation only redoes what changed.

mod external_files;
mod file_store;
pub mod proposals;
mod report;

use std::rc::Rc;

use serde_json::Value;

#[cfg(prebuilt_schemas)]
pub use file_store::FileEntry;
use file_store::FileStore;
pub use report::Report;

use crate::data::{Context, File, FileSource, FilesUsed, Progress};
use crate::formats;
use crate::plan::{self, Sections};
use crate::problem::{Code, Problem, capped, duplicate_ids};
use crate::studies::{Evaluated, KINDS};
use crate::{Files, Plan, StudyReport, confidence};

#[derive(Default)]
pub struct Engine {
    /// The files that the host supplies.
    pub files: Files,
    store: FileStore,
    /// The last plan's studies, in its order.
    studies: Vec<CachedStudy>,
}

struct CachedStudy {
    written: Value,
    format: u64,
    files_used: FilesUsed,
    evaluated: Evaluated,
}

impl Engine {
    pub fn with_files(files: Files) -> Self {
        Self { files, ..Self::default() }
    }

    pub fn evaluate(&mut self, plan: &Plan, on_progress: &mut dyn FnMut(Progress)) -> Report {
        let Sections { format, files, studies, confidence, mut problems } = match Sections::of(plan) {
            Ok(sections) => sections,
            Err(problem) => return problem.into(),
        };
        problems.extend(self.store.update(files, &self.files));
        self.evaluate_studies(studies, format, on_progress);
        let studies = self.study_reports();
        problems.extend(duplicate_ids("studies", studies.iter().map(|study| study.id.as_str())));
        let confidence = confidence.and_then(|section| {
            let (findings, found) = match plan::read::<confidence::Section>(section) {
                Ok(section) => section.evaluate(&studies, format),
                Err(problems) => (None, problems),
            };
            problems.extend(capped(found, section).into_iter().map(|problem| problem.under("confidence")));
            findings
        });
        Report::new(problems, studies, confidence)
    }

    /// A plan for the host's files.
    pub fn propose(&mut self) -> Result<Plan, Problem> {
        self.store.update(None, &self.files);
        proposals::plan(&self.store)
    }

    fn evaluate_studies(&mut self, studies: &[Value], format: u64, on_progress: &mut dyn FnMut(Progress)) {
        let mut earlier = std::mem::take(&mut self.studies);
        // What is out of date goes first, since it may hold as much memory as its successor will.
        earlier.retain(|study| {
            study.format == format
                && self.store.is_unchanged(&study.files_used)
                && studies.iter().any(|written| same_json(written, &study.written))
        });
        for written in studies {
            let study = match earlier.iter().position(|study| same_json(written, &study.written)) {
                Some(index) => earlier.swap_remove(index),
                None => {
                    let mut cx = Context::new(&self.store, written["id"].as_str().unwrap_or_default(), on_progress);
                    let evaluated = Evaluated::of(written, format, KINDS, &mut cx);
                    CachedStudy { written: written.clone(), format, files_used: cx.into_files_used(), evaluated }
                }
            };
            self.studies.push(study);
        }
    }

    fn study_reports(&self) -> Vec<StudyReport> {
        let placed = |(index, study): (usize, &CachedStudy)| {
            let mut report = study.evaluated.report.clone();
            report.problems =
                report.problems.into_iter().map(|problem| problem.under(format_args!("studies/{index}"))).collect();
            report
        };
        self.studies.iter().enumerate().map(placed).collect()
    }
}

/// What the page asks between evaluations.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks"))]
impl Engine {
    /// Asks the study at `index` of the last plan for something that is not in its report.
    pub fn ask(
        &self,
        index: usize,
        query: &Value,
        on_progress: &mut dyn FnMut(Progress),
    ) -> Result<Box<dyn erased_serde::Serialize>, Problem> {
        let unread = || Problem::error(Code::NoAnswer, "The study cannot be read yet. Mend its input first.");
        let study = &self.studies.get(index).ok_or_else(unread)?.evaluated;
        study
            .query_handler
            .as_ref()
            .ok_or_else(unread)?
            .answer(query, &mut Context::new(&self.store, &study.report.id, on_progress))
    }

    /// The studies that could be made of the last plan's files.
    pub fn proposals(&self, choices: &proposals::Choices) -> Result<proposals::Proposals, Problem> {
        proposals::proposals(&self.store, choices)
    }

    pub fn ask_file(&self, name: &str, query: formats::Query) -> Result<formats::Answer, Problem> {
        formats::answer(&*self.file(name)?, query)
    }

    /// A file of the last plan, or of the host.
    pub fn file(&self, name: &str) -> Result<Rc<File>, Problem> {
        self.store.file(name)
    }
}

/// Equality in which the order of fields counts, as it does in a report that lists them.
fn same_json(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Array(a), Value::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same_json(a, b)),
        (Value::Object(a), Value::Object(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.0 == b.0 && same_json(a.1, b.1))
        }
        _ => a == b,
    }
}
