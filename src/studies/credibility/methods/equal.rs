//! `equal`: whether constants, or whole curves, are the same but for rounding.

use schemars::JsonSchema;
use serde::Deserialize;

use super::judge::{Judgement, SampleMethod, Subject};
use super::means::too_few;
use crate::data::{Aligned, Context, Curve, Runs};
use crate::problem::{Code, Problem};
use crate::stats::decimal::same;
use crate::studies::credibility::curves::Trace;
use crate::studies::credibility::inputs::{Data, load_samples, load_series};
use crate::studies::credibility::wording::{apart, moment};

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct Equal {}

impl SampleMethod for Equal {
    fn judge(&self, node: Subject, sides: [Option<&Data>; 2], cx: &mut Context) -> Result<Judgement, Problem> {
        // Only loading shows whether a column has times.
        let (loaded, problems) = cx.aside(|cx| load_series(sides, cx));
        let [system, model] = match loaded {
            Ok(runs) if are_like_curves(&runs) => runs,
            Err(error) if sides.iter().all(|side| matches!(side, Some(Data::Series(_)))) => {
                // An error in the values ends it here, so what is left is one in the times.
                let judgement = as_samples(node, sides, cx)?;
                let message =
                    format!("The values of {} were compared without their times. {}", node.name(), error.message);
                cx.report(Problem::warning(Code::TimesNotCompared, message));
                return Ok(judgement);
            }
            _ => return as_samples(node, sides, cx),
        };
        problems.into_iter().filter(|problem| !problem.is(Code::NoTimeColumn)).for_each(|problem| cx.report(problem));
        let aligned = Aligned::new(system, model, cx)?;
        let (system, model) = (&*aligned.system.curves[0], &*aligned.model.curves[0]);
        if model.diverged_at.is_some() {
            return Ok(Judgement::default());
        }
        let difference = match aligned.axis.kind {
            Some(_) => differ_in_time(system, model, &aligned),
            None if system.time == model.time => {
                differ_in_order(&system.values, &model.values, aligned.unit.as_deref())
            }
            None => Some("their values are not at the same positions".to_owned()),
        };
        Ok(Judgement { steps: aligned.steps(), unit: aligned.unit.clone(), ..judgement(difference) })
    }
}

/// One curve a side, with times on both sides or on neither.
fn are_like_curves([system, model]: &[Runs; 2]) -> bool {
    let ([system], [model]) = (&system.curves[..], &model.curves[..]) else { return false };
    system.time_kind.is_some() == model.time_kind.is_some() && !system.values.is_empty() && !model.values.is_empty()
}

fn as_samples(node: Subject, sides: [Option<&Data>; 2], cx: &mut Context) -> Result<Judgement, Problem> {
    let ([system, model], steps) = load_samples(sides, cx)?;
    let summary_only = |side| {
        Problem::error(Code::WrongType, "A summary cannot show that two samples are equal. Give the values.")
            .under(side)
    };
    let observed = system.values.as_ref().ok_or_else(|| summary_only("system"))?;
    let simulated = model.values.as_ref().ok_or_else(|| summary_only("model"))?;
    Ok(if observed.is_empty() || simulated.is_empty() {
        Judgement::withheld(too_few(node, [system.summary.n, model.summary.n], "one"), cx)
    } else if model.diverged {
        Judgement::default()
    } else {
        let difference = differ_in_order(observed, simulated, system.unit.as_deref());
        Judgement { steps, unit: system.unit.clone(), ..judgement(difference) }
    })
}

fn judgement(difference: Option<String>) -> Judgement {
    match difference {
        None => Judgement::new(1.0, "equals the measurement"),
        Some(difference) => Judgement::new(0.0, format!("does not equal the measurement: {difference}")),
    }
}

fn values_in_words(observed: f64, simulated: f64, unit: Option<&str>) -> String {
    let [simulated, observed] = apart(simulated, observed, true);
    format!("it is {simulated} against {observed}{}", unit.map_or(String::new(), |unit| format!(" {unit}")))
}

fn differ_in_order(system: &[f64], model: &[f64], unit: Option<&str>) -> Option<String> {
    if system.len() != model.len() {
        return Some("they have different numbers of values".to_owned());
    }
    system.iter().zip(model).find(|&(&o, &s)| !same(o, s)).map(|(&o, &s)| values_in_words(o, s, unit))
}

/// Equally many values of one constant are the same at any times. Other curves must agree at every time of either.
fn differ_in_time(system: &Curve, model: &Curve, aligned: &Aligned) -> Option<String> {
    let is_constant = system.values.iter().chain(model.values.iter()).all(|&value| same(value, system.values[0]));
    if is_constant && system.values.len() == model.values.len() {
        return None;
    }
    let [observed, simulated] = [system, model].map(Trace::from);
    [
        (&system.time, system.values.to_vec(), simulated.at(&system.time)),
        (&model.time, observed.at(&model.time), model.values.to_vec()),
    ]
    .into_iter()
    .find_map(|(time, observed, simulated)| {
        let point = observed.iter().zip(&simulated).position(|(&o, &s)| !same(o, s))?;
        let found = match (observed[point], simulated[point]) {
            (o, s) if o.is_nan() || s.is_nan() => "only one of them has a value".to_owned(),
            (o, s) => values_in_words(o, s, aligned.unit.as_deref()),
        };
        Some(format!("at {}, {found}", moment(time[point], &aligned.axis)))
    })
}
