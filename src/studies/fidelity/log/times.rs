//! Whether a log's times can be compared with the model's, and on which clock.

use std::ops::Range;

use crate::batches::{all_in_batches, in_batches};
use crate::data::units::{Unit, time_symbol};
use crate::data::{Context, Side};
use crate::problem::{Code, Problem};
use crate::studies::fidelity::clock::Clock;
use crate::studies::fidelity::parse::{Definition, EventLog, LogTimes};
use crate::studies::fidelity::plan::{FidelityStudy, LogSource};
use crate::studies::fidelity::setup::{are_different_units, why_untimed};
use crate::words::quoted;

/// A log's clock is set by its largest time, and may round one of the model's by this share.
const TOLERATED_ROUNDING: f64 = 0.01;

/// How dates from about 2000 to 2040 are written as bare numbers, and in which unit.
const NUMERIC_DATES: [(Range<f64>, &str, &str); 5] = [
    (36_500.0..51_200.0, "a spreadsheet's dates", "d"),
    (0.94e9..2.21e9, "Unix times", "s"),
    (0.94e12..2.21e12, "Unix times", "ms"),
    (0.94e15..2.21e15, "Unix times", "us"),
    (0.94e18..2.21e18, "Unix times", "ns"),
];

/// Ticks count in the log's own unit. Numbers without a unit are taken to be in the model's.
pub fn log_clock(log: &EventLog, windows: &[[f64; 2]], source: &LogSource) -> Result<Clock, Problem> {
    let seconds_in = |unit: &str, field: &str| {
        Unit::parse(time_symbol(unit).unwrap_or(unit)).and_then(|unit| unit.seconds()).ok_or_else(|| {
            let message = format!("{} is no unit of time of a fixed length. Use ms, s, min, h or d.", quoted(unit));
            Problem::error(Code::UnknownUnit, message).under(field).under("system")
        })
    };
    let of_model = seconds_in(&source.time_unit, "time_unit")?;
    let scale = match &log.times {
        LogTimes::Seconds => of_model,
        LogTimes::Numbers(Some(unit)) => of_model / seconds_in(unit, "time")?,
        LogTimes::Numbers(None) | LogTimes::None => 1.0,
    };
    let mut largest = windows.iter().map(|[low, _]| low * scale).fold(0.0, f64::max);
    // A case is in the order of time, so its extremes are its ends.
    let ends = |case| [log.case(case).first(), log.case(case).last()].into_iter().flatten();
    in_batches(log.case_count(), |case| ends(case).for_each(|event| largest = largest.max(event.time.abs())));
    let clock = Clock::for_log(largest.min(1e300), scale);
    let checked = clock.check_fine_enough(windows.as_flattened(), largest / scale, TOLERATED_ROUNDING);
    checked.map(|()| clock).map_err(|problem| problem.under("model"))
}

pub fn compares_times(study: &FidelityStudy, log: &EventLog, model: &Definition, cx: &mut Context) -> bool {
    let (times, has_limit) = (model.times(), study.max_error.is_some());
    let untimed = |message: &str, field: &str| Problem::warning(Code::TimesNotCompared, message).under(field);
    let doubt = if let Some(mut doubt) = why_untimed(model, Side::Model, false) {
        doubt.message += " Or write the model as an automaton, whose intervals are windows for the logged times.";
        Some(doubt)
    } else if times.is_empty() {
        let message =
            "The model has no times, so the timing error was not checked. Give it times, or remove this limit.";
        has_limit.then(|| untimed(message, "max_error"))
    } else {
        let message = "The log has no times, so the model's were not checked. Choose the column that holds them.";
        let is_wanted = has_limit || times.iter().any(|&[_, high]| high > 0.0);
        (log.times == LogTimes::None && is_wanted).then(|| untimed(message, "system/time"))
    };
    let compares = doubt.is_none() && !times.is_empty() && log.times != LogTimes::None;
    doubt.into_iter().for_each(|doubt| cx.report(doubt));
    compares
}

pub fn other_unit(model: &Definition, source: &LogSource) -> Option<Problem> {
    let unit = model.time_unit().filter(|unit| are_different_units(unit, &source.time_unit))?;
    let (unit, taken) = (quoted(unit), quoted(&source.time_unit));
    let message =
        format!("The model's file gives its times in {unit}, but they were taken as {taken}. Choose their unit.");
    Some(Problem::warning(Code::UnitsDiffer, message).under("system/time_unit"))
}

/// Numbers without a unit are taken to be in the model's, which is unlikely if they are all dates in another.
pub fn unstated_dates(log: &EventLog, source: &LogSource) -> Option<Problem> {
    let events = Some(log.events()).filter(|events| !events.is_empty() && log.times == LogTimes::Numbers(None))?;
    let holds_all = |range: &Range<f64>| all_in_batches(events.len(), |event| range.contains(&events[event].time));
    let (_, dates, unit) = NUMERIC_DATES.iter().find(|(range, ..)| holds_all(range))?;
    are_different_units(unit, &source.time_unit).then(|| {
        let (unit, taken) = (quoted(unit), quoted(&source.time_unit));
        let message = format!(
            "The logged times look like {dates}, which count in {unit}, but they have no unit and were taken as \
             {taken}. Give their column's unit in the file's \"units\", or write them as dates."
        );
        Problem::warning(Code::AmbiguousTime, message).under("system/log")
    })
}
