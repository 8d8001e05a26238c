//! Runs a study of any kind, by the rules that hold for all of them.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::Value;

use super::{Comparison, Proposal, Propose, Study, StudyReport};
use crate::Verdict;
use crate::data::{Context, File};
use crate::plan::{Header, Validator};
use crate::problem::{Code, DoubtPolicy, Problem, capped};
use crate::words::{quoted, suggest};

/// A [`Study`] with its types erased.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks"))]
pub struct Kind {
    pub name: &'static str,
    pub recognizes: fn(&File) -> bool,
    pub propose: fn(&Comparison, &mut Context) -> Option<Proposal>,
    pub validator: fn() -> Validator,
    run: fn(&Value, &mut Context, &mut Evaluated),
}

impl Kind {
    pub const fn of<S: Study + Propose>() -> Self {
        Self { name: S::KIND, recognizes: S::recognizes, propose: S::propose, validator: validator::<S>, run: run::<S> }
    }

    pub fn named<'a>(name: &str, kinds: &'a [Self]) -> Result<&'a Self, Problem> {
        kinds.iter().find(|kind| kind.name == name).ok_or_else(|| {
            let cure = suggest(name, kinds.iter().map(|kind| kind.name));
            let message = format!("There is no kind of study {}. {cure}", quoted(name));
            Problem::error(Code::UnknownKind, message).under("kind")
        })
    }
}

/// A study and its evidence, ready for the page's queries.
pub trait QueryHandler {
    fn answer(&self, query: &Value, cx: &mut Context) -> Result<Box<dyn erased_serde::Serialize>, Problem>;
}

impl<S: Study> QueryHandler for (S, Option<S::Evidence>) {
    fn answer(&self, query: &Value, cx: &mut Context) -> Result<Box<dyn erased_serde::Serialize>, Problem> {
        let query = S::Query::deserialize(query).map_err(|error| Problem::error(Code::BadQuery, error.to_string()))?;
        Ok(Box::new(self.0.answer(self.1.as_ref(), query, cx)?))
    }
}

pub struct Evaluated {
    /// Its problems are placed relative to the study.
    pub report: StudyReport,
    /// `None` if the study could not be read.
    pub query_handler: Option<Box<dyn QueryHandler>>,
}

impl Evaluated {
    /// Evaluates a study as it is written in a plan of this format.
    pub fn of(written: &Value, format: u64, kinds: &[Kind], cx: &mut Context) -> Self {
        let text = |field: &str| written[field].as_str().unwrap_or_default().to_owned();
        let report = StudyReport {
            id: text("id"),
            kind: text("kind"),
            advisory: false,
            verdict: Verdict::Error,
            score: None,
            summary: String::new(),
            problems: Vec::new(),
            findings: None,
        };
        let mut evaluated = Self { report, query_handler: None };
        match Validator::of::<Header>().read::<Header>(written) {
            Ok(header) => {
                evaluated.report.advisory = header.advisory;
                let (policy, errors) = DoubtPolicy::new(format, &header.accept);
                cx.set_policy(policy);
                errors.into_iter().for_each(|error| cx.report(error));
                match Kind::named(&header.kind, kinds) {
                    Ok(kind) => (kind.run)(written, cx, &mut evaluated),
                    Err(problem) => cx.report(problem),
                }
            }
            Err(problems) => problems.into_iter().for_each(|problem| cx.report(problem)),
        }
        evaluated.report.problems = capped(cx.take_problems(), written);
        overrule(&mut evaluated.report, cx.doubt());
        evaluated
    }
}

/// For a study's own fields. Those of the header are checked apart, and named here so that a slip in one is recognized.
fn validator<S: Study>() -> Validator {
    Validator::of::<S>().allowing(&Header::FIELDS)
}

fn run<S: Study>(written: &Value, cx: &mut Context, evaluated: &mut Evaluated) {
    let study: S = match validator::<S>().read(&without_header(written)) {
        Ok(study) => study,
        Err(problems) => return problems.into_iter().for_each(|problem| cx.report(problem)),
    };
    let evidence = study.evaluate(cx).map_err(|problem| cx.report(problem)).ok().map(|outcome| {
        let report = &mut evaluated.report;
        (report.verdict, report.score, report.summary) = (outcome.verdict, outcome.score, outcome.summary);
        report.findings = Some(Arc::new(outcome.findings));
        outcome.evidence
    });
    evaluated.query_handler = Some(Box::new((study, evidence)));
}

fn without_header(written: &Value) -> Value {
    let fields = written.as_object().into_iter().flatten();
    fields
        .filter(|(name, _)| !Header::FIELDS.contains(&name.as_str()))
        .map(|(name, field)| (name.clone(), field.clone()))
        .collect()
}

/// Lets an error, or else a doubt, overrule the study's own verdict. Its message then says what would decide it.
fn overrule(report: &mut StudyReport, doubt: Option<&Problem>) {
    if let Some(error) = report.problems.iter().find(|problem| problem.is_error()) {
        (report.verdict, report.score, report.summary) = (Verdict::Error, None, error.message.clone());
    } else if let Some(doubt) = doubt.filter(|doubt| report.verdict.under(doubt.effect) != report.verdict) {
        (report.verdict, report.score, report.summary) = (Verdict::Undecided, None, doubt.message.clone());
    }
}
