//! `equal`: whether constants, or whole curves, are the same but for rounding.

use std::rc::Rc;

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
        if aligned.model.curves.iter().any(|run| run.diverged_at.is_some()) {
            return Ok(Judgement::default());
        }
        Ok(Judgement { steps: aligned.steps(), unit: aligned.unit.clone(), ..judgement(differ_in_runs(&aligned)) })
    }
}

/// Both have values, and times on both sides or on neither. Runs always count: as a sample, only their means would.
fn are_like_curves(sides: &[Runs; 2]) -> bool {
    let [system, model] = sides.each_ref().map(|side| side.curves[0].time_kind.is_some());
    sides.iter().all(|side| side.curves.iter().any(|run| !run.values.is_empty()))
        && (system == model || sides.iter().any(|side| side.is_ensemble))
}

/// Runs pair in order, and a lone curve with every run of the other side.
fn differ_in_runs(aligned: &Aligned) -> Option<String> {
    let (system, model) = (&aligned.system.curves, &aligned.model.curves);
    let runs = system.len().max(model.len());
    if ![1, runs].contains(&system.len().min(model.len())) {
        return Some("they have different numbers of runs".to_owned());
    }
    system.iter().cycle().zip(model.iter().cycle()).zip(1..=runs).find_map(|((system, model), run)| {
        let difference = match (system.time_kind, model.time_kind) {
            _ if aligned.axis.kind.is_some() => differ_in_time(system, model, aligned),
            (None, None) if system.time != model.time => Some("their values are not at the same positions".to_owned()),
            _ => differ_in_order(&system.values, &model.values, aligned.unit.as_deref()),
        }?;
        Some(if runs > 1 { format!("in run {run}, {difference}") } else { difference })
    })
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
    let mut values = system.values.iter().chain(model.values.iter());
    if system.values.len() == model.values.len() && values.all(|&value| same(value, system.values[0])) {
        return None;
    }
    [(system, model, false), (model, system, true)].into_iter().find_map(|(own, other, is_model)| {
        let read = Trace::from(other).at(&own.time);
        // A value near 0 that is interpolated carries the rounding of its neighbors.
        let values = Rc::new(other.values.iter().map(|value| value.abs()).collect());
        let sizes = Trace::from(&Curve { values, ..other.clone() }).at(&own.time);
        let agrees = |point: usize| same(sizes[point], sizes[point] + (own.values[point] - read[point]));
        let point = (0..read.len()).find(|&point| !agrees(point))?;
        let found = match (own.values[point], read[point]) {
            (_, read) if read.is_nan() => "only one of them has a value".to_owned(),
            (own, read) if is_model => values_in_words(read, own, aligned.unit.as_deref()),
            (own, read) => values_in_words(own, read, aligned.unit.as_deref()),
        };
        Some(format!("at {}, {found}", moment(own.time[point], &aligned.axis)))
    })
}
