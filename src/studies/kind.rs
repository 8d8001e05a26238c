//! Runs a study of any kind, by the rules that hold for all of them.

use std::sync::{Arc, LazyLock};

use serde::Deserialize;
use serde_json::Value;

use super::{KINDS, Study};
use crate::engine::Context;
use crate::input::File;
use crate::plan::{Header, Shape};
use crate::report::Findings;
use crate::words::{quoted, suggest};
use crate::{Problem, StudyReport, Verdict};

/// Warnings under which no study passes, whatever the rest of its evidence says.
const NEVER_PASSED_WITH: [&str; 2] = ["model_not_finite", "truncated"];

static HEADER: LazyLock<Shape> = LazyLock::new(Shape::of::<Header>);

/// A [`Study`] with its types erased.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks"))]
pub struct Kind {
    pub name: &'static str,
    pub claims: fn(&File) -> bool,
    #[cfg(target_arch = "wasm32")]
    pub schemas: crate::schema::StudySchemas,
    run: fn(&Value, &mut Context, &mut Evaluated),
}

pub struct Evaluated {
    /// Its problems are placed relative to the study.
    pub report: StudyReport,
    /// `None` if the study could not be read.
    pub respondent: Option<Box<dyn Respondent>>,
}

/// A study and its evidence, ready for the page's queries.
pub trait Respondent {
    fn answer(&self, query: &Value, cx: &mut Context) -> Result<Box<dyn erased_serde::Serialize>, Problem>;
}

impl<S: Study> Respondent for (S, Option<S::Evidence>) {
    fn answer(&self, query: &Value, cx: &mut Context) -> Result<Box<dyn erased_serde::Serialize>, Problem> {
        let query = S::Query::deserialize(query).map_err(|error| Problem::error("bad_query", error.to_string()))?;
        Ok(Box::new(self.0.answer(self.1.as_ref(), query, cx)?))
    }
}

impl Kind {
    pub const fn of<S: Study>() -> Self {
        Self {
            name: S::KIND,
            claims: S::claims,
            #[cfg(target_arch = "wasm32")]
            schemas: crate::schema::StudySchemas::of::<S>(),
            run: run::<S>,
        }
    }
}

pub fn evaluate(written: &Value, cx: &mut Context) -> Evaluated {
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
    let mut evaluated = Evaluated { report, respondent: None };
    match HEADER.read::<Header>(written) {
        Ok(header) => {
            evaluated.report.advisory = header.advisory;
            match kind_named(&header.kind) {
                Ok(kind) => (kind.run)(written, cx, &mut evaluated),
                Err(problem) => cx.report(problem),
            }
        }
        Err(problems) => problems.into_iter().for_each(|problem| cx.report(problem)),
    }
    settle(&mut evaluated.report, cx.take_problems());
    evaluated
}

fn kind_named(name: &str) -> Result<&'static Kind, Problem> {
    KINDS.iter().find(|kind| kind.name == name).ok_or_else(|| {
        let cure = suggest(name, KINDS.iter().map(|kind| kind.name));
        Problem::error("unknown_kind", format!("There is no kind of study {}. {cure}", quoted(name))).under("kind")
    })
}

fn run<S: Study>(written: &Value, cx: &mut Context, evaluated: &mut Evaluated) {
    let study: S = match Shape::of::<S>().allowing(&Header::FIELDS).read(&without_header(written)) {
        Ok(study) => study,
        Err(problems) => return problems.into_iter().for_each(|problem| cx.report(problem)),
    };
    let evidence = study.evaluate(cx).map_err(|problem| cx.report(problem)).ok().map(|outcome| {
        let report = &mut evaluated.report;
        (report.verdict, report.score, report.summary) = (outcome.verdict, outcome.score, outcome.summary);
        report.findings = Some(Findings(Arc::new(outcome.findings)));
        outcome.evidence
    });
    evaluated.respondent = Some(Box::new((study, evidence)));
}

fn without_header(written: &Value) -> Value {
    let fields = written.as_object().into_iter().flatten();
    fields
        .filter(|(name, _)| !Header::FIELDS.contains(&name.as_str()))
        .map(|(name, field)| (name.clone(), field.clone()))
        .collect()
}

/// Lets a study's problems overrule its own verdict.
fn settle(report: &mut StudyReport, problems: Vec<Problem>) {
    if let Some(error) = problems.iter().find(|problem| problem.is_error()) {
        (report.verdict, report.score, report.summary) = (Verdict::Error, None, error.message.clone());
    } else if let Some(doubt) = problems.iter().find(|problem| NEVER_PASSED_WITH.contains(&problem.code))
        && report.verdict == Verdict::Passed
    {
        (report.verdict, report.score, report.summary) = (Verdict::Undecided, None, doubt.message.clone());
    }
    report.problems = problems;
}
