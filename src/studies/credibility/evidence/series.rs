//! What all methods on series share: the metrics, the limits, and the checks of coverage.

use std::cell::LazyCell;
use std::rc::Rc;

use super::alignment::Alignment;
use super::assessment::SeriesCompared;
use crate::data::{Context, Curve};
use crate::problem::{Code, Problem};
use crate::stats::decimal::reaches;
use crate::studies::credibility::curves::{Memo, Moments, Pair, Paired};
use crate::studies::credibility::inputs::{Data, load_series};
use crate::studies::credibility::methods::{Comparison, Judgement, SeriesMethod, SeriesSettings, Subject};
use crate::studies::credibility::metrics::{Criterion, Metrics, Points};
use crate::words::{count, list, number, percent};

/// Fewer points than this say nothing of a curve's shape.
const LEAST_POINTS: usize = 3;

#[derive(Clone)]
struct Measured {
    /// The system's points that were compared, and those that fell in gaps of the model.
    points: usize,
    in_gaps: usize,
    results: Option<(Moments, Metrics)>,
}

/// Leaves the curves in `kept` as soon as there are any, so that they can be looked at whatever goes wrong later.
pub fn judge(
    method: &dyn SeriesMethod,
    settings: &SeriesSettings,
    node: Subject,
    sides: [Option<&Data>; 2],
    kept: &mut Option<Box<SeriesCompared>>,
    cx: &mut Context,
) -> Result<Judgement, Problem> {
    let loaded = load_series(sides, cx)?;
    let memo = memo(sides[0], cx)?;
    let Alignment { pair, system_runs, ensemble, steps } =
        Alignment::new(loaded, settings, method.needs_runs(), memo, cx)?;
    let (paired, requested) = (LazyCell::new(|| pair.paired()), settings.requested_metrics());
    let Measured { points, in_gaps, results } = pair.cached(requested.clone(), || measure(&pair, &paired, &requested));

    let coverage = points as f64 / pair.wanted().time.len().max(1) as f64;
    let series = kept.insert(Box::new(SeriesCompared {
        pair: pair.clone(),
        system_runs,
        ensemble,
        steps,
        coverage,
        is_covered: reaches(coverage, settings.min_coverage.0),
        measured: results,
        limits: Vec::new(),
        criterion: None,
    }));
    method.check()?;
    let Some((moments, metrics)) = &series.measured else {
        return Ok(match points {
            _ if series.pair.model.diverged_at.is_some() => Judgement::default(),
            0 => Judgement::withheld(nothing_compared(node, &series.pair, in_gaps), cx),
            _ => Judgement::withheld(node.too_large(), cx),
        });
    };
    check_coverage(node, series, points, in_gaps, cx);

    series.limits.extend(settings.limits.iter().flat_map(|limits| limits.check(metrics, moments)));
    if let Some(criterion) = settings.criterion.map(|named| named.0) {
        let (limits, findings) = criterion.check(metrics, moments);
        series.limits.extend(limits);
        series.criterion = Some((criterion, findings));
    }
    let compared = Comparison {
        node,
        pair: &series.pair,
        paired: &paired,
        moments,
        metrics,
        limits: &series.limits,
        ensemble: series.ensemble.as_deref(),
        settings,
    };
    if let Some(criterion) = settings.criterion {
        check_step(criterion.0, &compared, cx);
    }
    let judgement = method.judge(&compared, cx)?;
    report_limits(&compared, &judgement, cx);
    Ok(judgement)
}

fn memo(system: Option<&Data>, cx: &mut Context) -> Result<Rc<Memo>, Problem> {
    match system.and_then(Data::file) {
        Some(file) => cx.file(file)?.parsed(|_| Ok(Memo::default())),
        None => Ok(Rc::default()),
    }
}

fn measure(pair: &Pair, paired: &Paired, requested: &[&str]) -> Measured {
    let (system, model) = (&*paired.system, &*paired.model);
    let moments = Moments::of(system, model).filter(|_| pair.model.diverged_at.is_none());
    let results =
        moments.map(|moments| (moments, Metrics::of(&Points { system, model, moments: &moments }, requested)));
    Measured { points: paired.time.len(), in_gaps: paired.in_gaps, results }
}

fn nothing_compared(node: Subject, pair: &Pair, in_gaps: usize) -> Problem {
    let [system, model] = pair.traces();
    let cause = if system.time.is_empty() {
        "The measurement has no values.".to_owned()
    } else if model.time.is_empty() {
        "The model has no values at the measurement's times.".to_owned()
    } else if pair.wanted().time.is_empty() {
        format!("The measurement runs {}, and has no point in the window.", pair.axis.span_words(system.span()))
    } else if in_gaps > 0 {
        "Every point of the measurement falls in a gap of the model.".to_owned()
    } else {
        let [system, model] = [system, model].map(|curve| pair.axis.span_words(curve.span()));
        let advice = match pair.axis.is_dated() {
            true => "Check the time columns. Dates that have no year are read as of 2000 until they are given one.",
            false => "Check the time columns and their units.",
        };
        format!("The measurement runs {system} and the model {model}. {advice}")
    };
    Problem::warning(Code::NoOverlap, format!("No point of {} could be compared. {cause}", node.name()))
}

fn check_coverage(node: Subject, series: &SeriesCompared, points: usize, in_gaps: usize, cx: &mut Context) {
    let pair = &series.pair;
    if !series.is_covered {
        let cause = match in_gaps {
            0 => format!("the curves overlap only {}", pair.axis.span_words(pair.overlap())),
            in_gaps => format!("the model has gaps at {} of them", number(in_gaps as f64)),
        };
        let message = format!(
            "{} compares {} of the measurement's {} ({}), since {cause}. Complete the run, or set a window to the \
             time that matters.",
            node.name(),
            number(points as f64),
            count(pair.wanted().time.len(), "point"),
            percent(series.coverage),
        );
        cx.report(Problem::warning(Code::PartialOverlap, message));
    }
    if points < LEAST_POINTS {
        let message =
            format!("{} compares only {}. Give at least {LEAST_POINTS}.", node.name(), count(points, "point"));
        cx.report(Problem::warning(Code::TooFewPoints, message));
    }
}

/// A criterion for monthly values is far stricter on hours, and one for hours far laxer on months.
fn check_step(criterion: &Criterion, compared: &Comparison, cx: &mut Context) {
    let Comparison { node, pair, paired, .. } = compared;
    let (Some(wanted), Some(seconds)) = (&criterion.step, pair.axis.seconds()) else { return };
    let median_step =
        pair.cached((), || Curve { time: Rc::new(paired.time.to_vec()), ..Curve::default() }.median_step());
    if let Some(step) = median_step.filter(|step| !wanted.seconds.contains(&(step * seconds))) {
        let cure = match step * seconds < *wanted.seconds.start() {
            true => format!("Resample to {}s", wanted.period),
            false => "Compare finer data".to_owned(),
        };
        let message = format!(
            "The points of {} are {} apart, but {} is for one value each {}. {cure}, or choose another criterion.",
            node.name(),
            pair.axis.duration_words(step),
            criterion.name,
            wanted.period,
        );
        cx.report(Problem::warning(Code::WrongStep, message));
    }
}

fn report_limits(compared: &Comparison, judgement: &Judgement, cx: &mut Context) {
    let (name, unit) = (compared.node.name(), compared.pair.unit.as_deref());
    let with = |met| compared.limits.iter().filter(move |check| check.met == met);
    // A method without a statement of its own leaves it to the limits, and then the verdict says this.
    if compared.breaks_a_limit() && (judgement.statement.is_some() || judgement.credibility != Some(0.0)) {
        let broken = Vec::from_iter(with(Some(false)).map(|check| check.in_words(compared.moments, unit)));
        let message = format!("The credibility of {name} is 0, since {}.", broken.join("; "));
        cx.report(Problem::warning(Code::LimitBroken, message).under("limits"));
    }
    if with(None).next().is_some() {
        let message = format!(
            "The limit on {} cannot be checked for {name}. {} Limit an amount such as RMSE instead, or set a window.",
            list(with(None).map(|check| check.metric.0.name), "and"),
            compared.metrics.why_null.as_deref().unwrap_or("There are too few points."),
        );
        cx.report(Problem::warning(Code::LimitUndefined, message));
    }
}
