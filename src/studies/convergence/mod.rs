//! The `convergence` study: is the grid, or the time step, fine enough?

pub mod findings;
mod judge;
mod plan;
mod propose;
mod richardson;

use findings::{ConvergenceBehavior, ConvergenceFindings, NumericalUncertainty};
pub use plan::ConvergenceStudy;
use richardson::ThreeGrids;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Outcome, Study, no_evidence};
use crate::data::Context;
use crate::problem::{Code, Problem};
use crate::words::amount;

/// The index is taken as a 95% band around the finest value, with the true value near its edge and not its middle.
/// So ASME V&V 20 divides it by this, and not by 2.
const COVERAGE_FACTOR: f64 = 1.15;
const CURVE_STEPS: u32 = 80;

#[derive(Deserialize, JsonSchema)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Query {
    Curve,
}

#[derive(Serialize, JsonSchema)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Answer {
    /// `[size, value]` along the power law through the three finest grids; empty unless they are monotonic.
    Curve { points: Vec<[f64; 2]> },
}

impl Study for ConvergenceStudy {
    const KIND: &'static str = "convergence";
    type Findings = ConvergenceFindings;
    type Evidence = Vec<[f64; 2]>;
    type Query = Query;
    type Answer = Answer;

    fn evaluate(&self, cx: &mut Context) -> Result<Outcome<Self>, Problem> {
        let findings = self.measure()?;
        let (verdict, summary) = judge::verdict(self, &findings, cx);
        judge::notes(self, &findings).for_each(|note| cx.report(note));
        let score = verdict.score();
        Ok(Outcome { verdict, score, summary, evidence: power_law(&findings).unwrap_or_default(), findings })
    }

    fn answer(&self, points: Option<&Self::Evidence>, _: Query, _: &mut Context) -> Result<Answer, Problem> {
        Ok(Answer::Curve { points: points.ok_or_else(no_evidence)?.clone() })
    }
}

impl ConvergenceStudy {
    fn measure(&self) -> Result<ConvergenceFindings, Problem> {
        let unit = self.unit.clone().filter(|unit| !unit.trim().is_empty());
        let findings = ConvergenceFindings { grids: self.sorted_grids()?, unit, ..Default::default() };
        let Some(grids) = ThreeGrids::finest_of(&findings.grids) else { return Ok(findings) };
        let behavior = grids.behavior();
        let order = behavior.filter(|&behavior| behavior != ConvergenceBehavior::Divergent).map(|_| grids.order());
        let index_order = order.map(|order| order.min(self.formal_order.0));
        let extrapolated = order.map(|order| grids.extrapolated(order));
        let error_band = index_order.map(|order| grids.error_band(order));
        if !grids.ratios.into_iter().chain(grids.changes).chain(extrapolated).chain(error_band).all(f64::is_finite) {
            let message = "The extrapolation runs past the largest number, 1.8e308. Check the sizes and the values.";
            return Err(Problem::error(Code::TooLarge, message).under("grids"));
        }
        let share = |amount: f64| Some(amount / grids.values[0].abs()).filter(|share| share.is_finite());
        let uncertainty = error_band.filter(|_| behavior == Some(ConvergenceBehavior::Monotonic)).map(|band| {
            let (value, unit) = (band / COVERAGE_FACTOR, findings.unit.as_deref());
            let note = format!(
                "The standard uncertainty of {} is the finest grid's convergence index, ±{}, divided by \
                 {COVERAGE_FACTOR}, after ASME V&V 20. It holds for that grid and that quantity.",
                amount(value, unit),
                amount(band, unit)
            );
            NumericalUncertainty { value, of_value: share(value), note }
        });
        Ok(ConvergenceFindings {
            ratios: Some(grids.ratios),
            behavior,
            order,
            index_order,
            extrapolated,
            gci: error_band.and_then(share),
            error_band,
            numerical_uncertainty: uncertainty,
            ..findings
        })
    }
}

fn power_law(findings: &ConvergenceFindings) -> Option<Vec<[f64; 2]>> {
    let (order, limit, coarsest) = (findings.order?, findings.extrapolated?, findings.grids.get(2)?);
    let point = |step: u32| {
        let share = f64::from(step) / f64::from(CURVE_STEPS);
        [share * coarsest.size, limit + (coarsest.value - limit) * libm::pow(share, order)]
    };
    (findings.behavior == Some(ConvergenceBehavior::Monotonic)).then(|| (0..=CURVE_STEPS).map(point).collect())
}
