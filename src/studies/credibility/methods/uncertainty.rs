//! `uncertainty`: whether the model's error, with all that is not known of it, is within a margin.

use schemars::JsonSchema;
use serde::Deserialize;

use super::judge::{Comparison, Judgement, SeriesMethod};
use crate::data::units::Relation;
use crate::data::{Context, Curve, Series, Side};
use crate::plan::values::{NonNegative, Positive};
use crate::problem::{Code, Problem};
use crate::studies::credibility::curves::uncertainty::{ErrorBand, UncertaintyFindings};
use crate::studies::credibility::curves::{Pair, Trace};
use crate::studies::credibility::simd::extremes;
use crate::words::{count, number, quoted};

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct Uncertainty {
    /// The largest difference that does not matter, in the values' unit.
    #[schemars(required)]
    margin: Option<Positive>,
    /// The standard uncertainties, each 0 unless given.
    uncertainty: Option<Sources>,
    /// How many standard uncertainties the error's interval reaches to either side.
    #[serde(default = "usual_coverage_factor")]
    coverage_factor: Positive,
}

fn usual_coverage_factor() -> Positive {
    Positive(2.0)
}

/// Standard uncertainties: one standard deviation each.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "UncertaintySources")]
struct Sources {
    /// Of the measurement.
    data: Option<Source>,
    /// Of the model's result, from its uncertain inputs.
    input: Option<Source>,
    /// Of the model's result, from its grid and time step.
    numerical: Option<Source>,
}

/// An amount in the system's unit, a share of each value of the system, or a series.
#[derive(Deserialize, JsonSchema)]
#[serde(untagged, deny_unknown_fields)]
#[schemars(rename = "StandardUncertainty")]
enum Source {
    Absolute(NonNegative),
    OfValue { of_value: NonNegative },
    Series(Box<Series>),
}

impl SeriesMethod for Uncertainty {
    fn judge(&self, compared: &Comparison, cx: &mut Context) -> Result<Judgement, Problem> {
        let (paired, name) = (compared.paired, compared.node.name());
        let band =
            ErrorBand::new(self.combined(compared, cx)?, self.coverage_factor.0, self.margin.map(|margin| margin.0));
        let widest = band.standard_uncertainty.iter().copied().fold(0.0, f64::max) * band.factor;
        let [error, widest] = [compared.metrics.max_error, widest].map(|value| compared.pair.amount(value));
        let found = format!("the error reaches {error}, and its uncertainty ±{widest}");
        let Some(margin) = band.margin.map(|margin| compared.pair.amount(margin)) else {
            let message = format!("{name} has no margin yet: {found}. Say what error your purpose allows.");
            let judgement = Judgement::withheld(Problem::warning(Code::NoCriterion, message), cx);
            return Ok(Judgement { error_band: Some(Box::new(band)), ..judgement });
        };
        let counts = band.count(paired);
        let share = |points: usize| format!("{} of {}", number(points as f64), count(paired.time.len(), "point"));
        let judgement = match counts {
            UncertaintyFindings { outside: 0, unresolved: 0, .. } => {
                Judgement::new(1.0, format!("is within ±{margin} at every point, uncertainty included: {found}"))
            }
            UncertaintyFindings { outside: 0, unresolved, .. } => {
                let message = format!(
                    "{name} may or may not be within ±{margin} at {}: {found}. Less uncertainty, or a wider margin if \
                     your purpose allows it, would decide it.",
                    share(unresolved)
                );
                Judgement::withheld(Problem::warning(Code::UnresolvedUncertainty, message), cx)
            }
            UncertaintyFindings { outside, .. } => Judgement::new(
                0.0,
                format!("is beyond ±{margin} at {}, by more than uncertainty explains: {found}", share(outside)),
            ),
        };
        Ok(Judgement { error_band: Some(Box::new(band)), uncertainty: Some(counts), ..judgement })
    }
}

impl Uncertainty {
    /// The root sum of squares of the sources, at each compared point.
    fn combined(&self, compared: &Comparison, cx: &mut Context) -> Result<Vec<f64>, Problem> {
        let mut combined = vec![0.0; compared.metrics.points];
        let Some(Sources { data, input, numerical }) = &self.uncertainty else { return Ok(combined) };
        for (field, source) in [("data", data), ("input", input), ("numerical", numerical)] {
            let Some(source) = source else { continue };
            let values = cx.at(format_args!("uncertainty/{field}"), |cx| source.at_points(compared, cx))?;
            combined.iter_mut().zip(values).for_each(|(sum, value)| *sum = libm::hypot(*sum, value));
        }
        Ok(combined)
    }
}

impl Source {
    fn at_points(&self, compared: &Comparison, cx: &mut Context) -> Result<Vec<f64>, Problem> {
        let paired = compared.paired;
        Ok(match self {
            Self::Absolute(amount) => vec![amount.0; paired.time.len()],
            Self::OfValue { of_value } => paired.system.iter().map(|value| of_value.0 * value.abs()).collect(),
            Self::Series(series) => read(series, compared, cx)?,
        })
    }
}

/// A series of uncertainties at the compared times, in the system's unit; NaN where it has no value.
fn read(series: &Series, compared: &Comparison, cx: &mut Context) -> Result<Vec<f64>, Problem> {
    let (pair, times) = (compared.pair, &*compared.paired.time);
    let runs = series.load_runs(Side::System, cx)?;
    let [curve] = &runs.curves[..] else {
        return Err(Problem::error(Code::WrongType, "An uncertainty is one curve, not several runs. Choose one."));
    };
    if extremes(&curve.values)[0] < 0.0 {
        return Err(Problem::error(
            Code::OutOfRange,
            "Some of these uncertainties are under 0. Give standard deviations.",
        ));
    }
    let factor = unit_factor(curve, pair)?;
    let values = if curve.time_kind.is_none() || pair.axis.kind.is_none() {
        Trace::line(&pair.system.time, &by_position(curve, pair)?).at(times)
    } else if curve.axis().is_dated() == pair.axis.is_dated() {
        let curve = Curve::clone(curve).retimed(curve.axis().conversion_to(&pair.axis), &pair.axis);
        // Read at the periods' starts, all values between those would be ignored.
        let steps =
            compared.settings.resample.as_ref().and_then(|_| curve.median_step().zip(pair.system.median_step()));
        if steps.is_some_and(|(own, period)| own < 0.75 * period) {
            let message = "The uncertainty of a period's value does not follow from those of its points. Give one for \
                           the start of each period, an amount or a share.";
            return Err(Problem::error(Code::InvalidValue, message));
        }
        Trace::from(&curve).at(times)
    } else {
        let message = "Of the measurement and these uncertainties, only one has dates. Give the other a \"start\".";
        return Err(Problem::error(Code::TimeAxesDiffer, message));
    };
    Ok(values.into_iter().map(|value| value * factor).collect())
}

/// An uncertainty is a difference, so the offset between two scales of temperature does not apply to it.
fn unit_factor(curve: &Curve, pair: &Pair) -> Result<f64, Problem> {
    let Some((from, to)) = curve.unit.as_deref().zip(pair.unit.as_deref()) else { return Ok(1.0) };
    match Relation::of(from, to) {
        Relation::Same => Ok(1.0),
        Relation::Converts(rescale) => Ok(rescale.factor()),
        Relation::Conflicts | Relation::Unknown => {
            let (from, to) = (quoted(from), quoted(to));
            let message = format!(
                "These uncertainties are in {from}, and the measurement in {to}. Give them a scale and that unit."
            );
            Err(Problem::error(Code::WrongUnit, message).under("unit"))
        }
    }
}

/// One value for each of the system's points.
fn by_position(curve: &Curve, pair: &Pair) -> Result<Vec<f64>, Problem> {
    let [rows, wanted] = [curve, &pair.system].map(|curve| curve.values.len() + curve.missing);
    // A curve with times no longer knows in which rows its missing values were.
    let lost_its_rows = |curve: &Curve| curve.time_kind.is_some() && curve.missing > 0;
    if rows != wanted || lost_its_rows(curve) || lost_its_rows(&pair.system) {
        let (rows, wanted) = (count(curve.values.len(), "value"), number(pair.system.values.len() as f64));
        let message =
            format!("This list has {rows}, and the measurement {wanted}. Give one for each, or give both times.");
        return Err(Problem::error(Code::LengthMismatch, message));
    }
    let positions = |curve: &Curve| match curve.time_kind {
        None => curve.time.to_vec(),
        Some(_) => (1..=curve.values.len()).map(|position| position as f64).collect(),
    };
    Ok(Trace::line(&positions(curve), &curve.values).with_max_gap(1.0).at(&positions(&pair.system)))
}
