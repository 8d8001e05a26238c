//! The `welch` study.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Outcome, Study};
use crate::Problem;
use crate::engine::Context;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct WelchStudy {
    system: Option<crate::input::Sample>,
    model: Option<crate::input::Series>,
}

#[derive(Serialize, JsonSchema)]
pub struct WelchFindings {}

#[derive(Deserialize, JsonSchema)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Query {
    Picture,
}

#[derive(Serialize, JsonSchema)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Answer {
    Picture {},
}

impl Study for WelchStudy {
    const KIND: &'static str = "welch";
    type Findings = WelchFindings;
    type Evidence = ();
    type Query = Query;
    type Answer = Answer;

    fn evaluate(&self, _: &mut Context) -> Result<Outcome<Self>, Problem> {
        Err(Problem::error("unknown_kind", "This kind of study is not built yet."))
    }

    fn answer(&self, _: Option<&()>, _: Query, _: &mut Context) -> Result<Answer, Problem> {
        Err(super::no_evidence())
    }
}
