//! `iso_18571`: the rating of crash and other pulse signals by corridor, phase, magnitude and slope.

use schemars::JsonSchema;
use serde::Deserialize;

use super::judge::{Comparison, Judgement, SeriesMethod};
use crate::data::Context;
use crate::problem::{Code, Limit, Problem};
use crate::studies::credibility::curves::iso::IsoRating;
use crate::studies::credibility::curves::{Paired, Trace};
use crate::studies::credibility::spectra::Grid;
use crate::studies::credibility::wording::score_against;
use crate::words::count;

/// The time grows with the square of the points.
const MAX_POINTS: Limit = Limit {
    most: 50_000,
    of: "points for an ISO/TS 18571 rating",
    cure: "Set a window to the event, or resample: the standard asks for 10 kHz.",
};

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct Iso18571 {}

impl SeriesMethod for Iso18571 {
    fn judge(&self, compared: &Comparison, cx: &mut Context) -> Result<Judgement, Problem> {
        let (node, name) = (compared.node, compared.node.name());
        MAX_POINTS.check(compared.metrics.points)?;
        let Some((grid, rating)) = compared.pair.cached((), || rate(compared.paired)) else {
            let message =
                format!("{name} has no ISO rating: that needs two times, and a measurement that is not 0 throughout.");
            return Ok(Judgement::withheld(Problem::warning(Code::MetricUndefined, message), cx));
        };
        if grid.resampled {
            let (points, step) = (count(grid.points, "even point"), compared.pair.axis.duration_words(grid.step));
            let message = format!("For the rating of {name}, the curves were interpolated at {points}, {step} apart.");
            cx.report(Problem::warning(Code::Resampled, message));
        }
        if node.accepts(rating.rating) {
            compared.doubt_a_poor_fit("The ISO rating", cx);
        }
        let (grade, score) = (rating.grade.in_words(), score_against(rating.rating, node.acceptable));
        let statement = format!("is rated {grade} after ISO/TS 18571: {score} ({})", compared.fit());
        Ok(Judgement { iso: Some(Box::new(rating)), ..Judgement::new(rating.rating, statement) })
    }
}

fn rate(paired: &Paired) -> Option<(Grid, IsoRating)> {
    let (mut grid, times) = Grid::over(&paired.time)?;
    let [system, model] =
        [&paired.system, &paired.model].map(|values| grid.read(Trace::line(&paired.time, values), &times));
    Some((grid, IsoRating::of(&system, &model)?))
}
