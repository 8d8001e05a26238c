//! The `fit` study: could a sample of input data come from the distribution that the model draws from?

mod bootstrap;
mod candidates;
mod chart_data;
mod distribution;
mod estimate;
mod family;
pub mod findings;
mod goodness_of_fit;
mod judge;
mod plan;
mod propose;
mod rounding;
mod statistics;
#[cfg(test)]
mod tests;
mod triangular;

use candidates::FitCandidate;
use chart_data::{FitCharts, Fitted};
use estimate::Precision;
use family::Family;
use findings::FitFindings;
use goodness_of_fit::GoodnessOfFit;
pub use plan::FitStudy;
use rounding::{Rounding, heavy_tie};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Outcome, Study, no_evidence};
use crate::data::{Context, Observations, Side};
use crate::problem::{Code, Problem};
use crate::stats::decimal::same;
use crate::stats::serial_dependence;
use crate::words::{amount, count, number};

/// Leaves room for the range of the values, and for simulated ones beyond them.
const MAX_VALUE: f64 = 1e300;

#[derive(Deserialize, JsonSchema)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Query {
    Charts,
    /// Every family's best fit to the sample, the closest first.
    Candidates,
}

#[derive(Serialize, JsonSchema)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Answer {
    Charts { charts: FitCharts },
    Candidates { candidates: Vec<FitCandidate> },
}

impl Study for FitStudy {
    const KIND: &'static str = "fit";
    type Findings = FitFindings;
    type Evidence = Fitted;
    type Query = Query;
    type Answer = Answer;

    fn evaluate(&self, cx: &mut Context) -> Result<Outcome<Self>, Problem> {
        cx.at("distribution", |_| self.distribution.check())?;
        let (mut sorted, observations) = cx.at("sample", |cx| self.load(cx))?;
        let (alpha, unit) = (self.alpha.0, observations.unit.as_deref());
        let rounding = cx.at("resolution", |_| self.rounding(&sorted))?;
        let family = self.family(&sorted, rounding, cx);
        let rounding = rounding.filter(|_| !family.is_discrete());
        let warnings =
            judge::inspect(&sorted, &family, rounding).into_iter().chain(self.ties(&sorted, &family, rounding, unit));
        warnings.for_each(|warning| cx.report(warning.under("sample")));
        if let Some(rounding) = rounding {
            rounding.round_all(&mut sorted);
        }

        let allowed: Vec<f64> = sorted.iter().copied().filter(|&value| family.allows(value, rounding)).collect();
        let (estimated, outside) = (family.estimated(), (sorted.len() - allowed.len()) as u64);
        let can_estimate = estimated.is_empty() || allowed.len() >= judge::LEAST_VALUES;
        let distribution =
            can_estimate.then(|| estimate::likeliest(&family, &allowed, rounding, Precision::Full)).flatten();
        let tests = distribution.filter(|_| !sorted.is_empty()).map_or_else(GoodnessOfFit::default, |distribution| {
            let progress = |done| cx.progress("Simulating samples", done);
            GoodnessOfFit::test(&sorted, &family, &distribution, rounding, alpha, progress)
        });
        let findings = FitFindings {
            sample: observations.report(),
            unit: observations.unit,
            distribution,
            estimated,
            resolution: rounding.map_or(0.0, |rounding| rounding.step),
            alpha,
            outside,
            ks: tests.ks,
            anderson_darling: tests.anderson_darling.filter(|_| outside == 0),
            chi_squared: tests.chi_squared,
            bootstrap: tests.bootstrap,
        };
        let rounding = rounding.or(family.is_discrete().then_some(Rounding::WHOLE_NUMBERS));
        let evidence = Fitted { sorted, distribution, rounding };
        let (verdict, summary) = judge::verdict(&findings, &family, &evidence, cx);
        Ok(Outcome { verdict, score: verdict.score(), summary, findings, evidence })
    }

    fn answer(&self, fitted: Option<&Fitted>, query: Query, _: &mut Context) -> Result<Answer, Problem> {
        let fitted = fitted.ok_or_else(no_evidence)?;
        Ok(match query {
            Query::Charts => Answer::Charts { charts: fitted.charts() },
            Query::Candidates => {
                Answer::Candidates { candidates: candidates::ranked(&fitted.sorted, self.rounding(&fitted.sorted)?) }
            }
        })
    }
}

impl FitStudy {
    /// The sorted values, and what else is known of the sample.
    fn load(&self, cx: &mut Context) -> Result<(Vec<f64>, Observations), Problem> {
        let mut observations = self.sample.load(Side::System, cx)?;
        let mut values = observations.values.take().ok_or_else(|| {
            Problem::error(Code::NeedsValues, "A summary does not show a sample's shape. Give the values themselves.")
        })?;
        if values.iter().any(|value| value.abs() > MAX_VALUE) {
            let message = format!("The sample has values beyond {MAX_VALUE:e}. Give them in a larger unit.");
            return Err(Problem::error(Code::TooLarge, message));
        }
        // 0.1 + 0.2 is neither a spread beside 0.3, nor beyond a bound of 0.3.
        if observations.summary.is_constant() {
            values.fill(observations.summary.mean);
        }
        for bound in self.distribution.support().into_iter().filter(|bound| bound.is_normal()) {
            values.iter_mut().filter(|value| same(**value, bound)).for_each(|value| *value = bound);
        }
        if let Some(correlation) = serial_dependence(&values, &observations.summary) {
            let message = format!(
                "Each value follows the one before (correlation {correlation:.2}). The tests assume independent \
                 values, and a model that draws them independently will miss this, however well they fit."
            );
            cx.report(Problem::warning(Code::NotIndependent, message).without_effect());
        }
        values.sort_unstable_by(f64::total_cmp);
        Ok((values, observations))
    }

    /// The rounding that the plan gives, or else that which heavy ties show.
    fn rounding(&self, sorted: &[f64]) -> Result<Option<Rounding>, Problem> {
        match self.resolution.map(|step| step.0) {
            None => Ok(heavy_tie(sorted).and_then(|_| Rounding::found(sorted))),
            Some(0.0) => Ok(None),
            Some(step) if self.distribution.is_discrete() && step != 1.0 => Err(Problem::error(
                Code::InvalidValue,
                "Counts are whole numbers, and are not rounded. Leave the resolution out.",
            )),
            Some(step) => Rounding::given(step, sorted).map(Some),
        }
    }

    /// The plan's family, or the closest if it leaves the choice open.
    fn family(&self, sorted: &[f64], rounding: Option<Rounding>, cx: &mut Context) -> Family {
        let is_open = matches!(self.distribution, Family::Auto {});
        let ranked = if is_open { candidates::ranked(sorted, rounding) } else { Vec::new() };
        let Some(&FitCandidate { family, .. }) = ranked.first() else { return self.distribution };
        let message = format!(
            "No distribution is named, so the closest of {} was chosen: {}. Testing the winner on the same data is \
             kind to it, and vouches for the model only if that is what it draws from.",
            number(ranked.len() as f64),
            family.title()
        );
        cx.report(Problem::warning(Code::FamilyChosen, message).under("distribution"));
        family
    }

    /// Says what was made of heavy ties, unless the plan explains them.
    fn ties(&self, sorted: &[f64], family: &Family, rounding: Option<Rounding>, unit: Option<&str>) -> Option<Problem> {
        let (value, times) =
            heavy_tie(sorted).filter(|_| !family.is_discrete() && sorted.len() >= judge::LEAST_VALUES)?;
        let meaning = match (rounding, self.resolution) {
            (Some(_), Some(_)) => return None,
            (Some(Rounding { step, .. }), None) => format!(
                "so the values are taken as rounded to the nearest {}, and the tests allow for that. If the logger cuts \
                 off the rest instead, give the sample an offset of {}.",
                amount(step, unit),
                number(step / 2.0)
            ),
            (None, _) => {
                "and a continuous distribution never repeats one. If the values are rounded, give the resolution."
                    .to_owned()
            }
        };
        Some(Problem::warning(
            Code::TiedValues,
            format!("The value {} occurs {}, {meaning}", number(value), count(times, "time")),
        ))
    }
}
