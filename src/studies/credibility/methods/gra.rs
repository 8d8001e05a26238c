//! `gra`: grey relational analysis.

use schemars::JsonSchema;
use serde::Deserialize;

use super::judge::{Comparison, Judge, Judgement, POOR_NSE, SeriesMethod, StatedMethod, Subject};
use crate::data::Context;
use crate::plan::values::{Positive, Probability, Share};
use crate::problem::{Code, Problem};
use crate::stats::decimal::reaches;
use crate::studies::credibility::curves::gra::{self, USUAL_RHO};
use crate::studies::credibility::metrics::Sees;
use crate::studies::credibility::wording::score_against;

/// Over the first efficiency a fit is close, and over the second all but perfect.
const CLOSE_NSE: f64 = 0.9;
const EXCELLENT_NSE: f64 = 0.99;

#[derive(Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(inline)]
pub struct Gra {
    /// The method's result, computed elsewhere, in place of `system` and `model`.
    similarity: Option<Share>,
    /// The resolution coefficient. Lower is stricter.
    rho: Positive,
    /// The similarity that is just acceptable.
    threshold: Probability,
}

impl Default for Gra {
    fn default() -> Self {
        Self { similarity: None, rho: Positive(USUAL_RHO), threshold: Probability(0.8) }
    }
}

impl Gra {
    pub fn as_judge(&self) -> Judge<'_> {
        if self.similarity.is_some() { Judge::Stated(self) } else { Judge::Series(self) }
    }

    fn judgement(&self, similarity: f64, node: Subject, remark: &str) -> Judgement {
        let credibility = gra::credibility(similarity, self.threshold.0, node.acceptable);
        let statement = format!("has a GRA similarity of {} ({remark})", score_against(similarity, self.threshold.0));
        Judgement { similarity: Some(similarity), ..Judgement::new(credibility, statement) }
    }
}

impl StatedMethod for Gra {
    fn judge(&self, node: Subject) -> Result<Judgement, Problem> {
        Ok(self.similarity.map_or_else(Judgement::default, |given| self.judgement(given.0, node, "computed elsewhere")))
    }
}

impl SeriesMethod for Gra {
    fn judge(&self, compared: &Comparison, cx: &mut Context) -> Result<Judgement, Problem> {
        let similarity = match self.rho.0 {
            USUAL_RHO => compared.metrics.gra,
            rho => compared
                .pair
                .cached(rho, || gra::degree(&compared.paired.system, &compared.paired.model, compared.moments, rho)),
        };
        if reaches(similarity, self.threshold.0) {
            doubt_a_pass(compared, cx);
        } else {
            doubt_a_failure(compared, cx);
        }
        Ok(self.judgement(similarity, compared.node, &compared.fit()))
    }
}

const BLIND: &str = "GRA sees how evenly the error is spread, not how large it is";

fn doubt_a_pass(compared: &Comparison, cx: &mut Context) {
    if compared.metrics.nse.map_or(!compared.moments.are_identical(), |nse| nse < POOR_NSE) {
        let found =
            format!("{BLIND}: it accepts {} in spite of a poor fit ({}).", compared.node.name(), compared.fit());
        cx.report(if compared.has_limit_on(Sees::Size) || compared.has_limit_on(Sees::Bias) {
            Problem::warning(Code::GraIgnoresSize, format!("{found} Its limits decide.")).without_effect()
        } else {
            Problem::warning(
                Code::GraIgnoresSize,
                format!("{found} Set a limit to say what error your purpose allows."),
            )
        });
    }
    compared.doubt_a_poor_fit("GRA", cx);
}

fn doubt_a_failure(compared: &Comparison, cx: &mut Context) {
    let (name, nse) = (compared.node.name(), compared.metrics.nse.unwrap_or_default());
    if nse > CLOSE_NSE && !compared.breaks_a_limit() {
        let message = format!(
            "GRA rejects {name}, yet the model follows the measurement closely ({}). Judge it by limits instead, and \
             say what error your purpose allows.",
            compared.fit()
        );
        cx.report(Problem::warning(Code::CloseFit, message));
    }
    if nse > EXCELLENT_NSE {
        let message = format!("{BLIND}, so slight noise can make it reject a close fit such as that of {name}.");
        cx.report(Problem::warning(Code::GraIgnoresSize, message).without_effect());
    }
}
