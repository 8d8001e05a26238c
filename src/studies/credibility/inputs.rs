//! A node's values as they are written, and their loading as series or as samples.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::data::{ColumnSample, Context, Observations, Run, Runs, Sample, Series, Side, Steps, convert_units};
use crate::plan::values::Reading;
use crate::problem::{Code, Problem};
use crate::words::{count, quoted};

/// A series or a sample, as the method needs.
#[derive(Deserialize, JsonSchema)]
#[serde(untagged)]
#[schemars(rename = "CredibilityData")]
pub enum Data {
    Series(Series),
    Sample(Sample),
}

impl Data {
    pub fn file(&self) -> Option<&str> {
        match self {
            Self::Series(series) => series.file(),
            Self::Sample(_) => None,
        }
    }
}

/// The error for a field that a node's method needs.
pub fn missing(field: &str, wanted: &str) -> Problem {
    Problem::error(Code::MissingField, format!("{} is missing. Give {wanted}.", quoted(field))).under(field)
}

fn given(data: Option<&Data>, side: Side) -> Result<&Data, Problem> {
    let message = || format!("\"{0}\" is missing. Give the {0}'s values.", side.name());
    data.ok_or_else(|| Problem::error(Code::MissingField, message()))
}

pub fn load_series(sides: [Option<&Data>; 2], cx: &mut Context) -> Result<[Runs; 2], Problem> {
    cx.both_sides(sides, |data, side, cx| match given(data, side)? {
        Data::Series(series) => series.load_runs(side, cx),
        Data::Sample(Sample::Summary { .. }) => {
            Err(Problem::error(Code::WrongType, "A summary has no curve. Give the values, or use a t test."))
        }
        Data::Sample(_) => {
            let message = "A warm-up or batches make this a sample, which has no curve. Remove them, or use a t test.";
            Err(Problem::error(Code::WrongType, message))
        }
    })
}

/// Loads both sides as samples, in the system's unit. Also gives what was done to them, in words.
pub fn load_samples(sides: [Option<&Data>; 2], cx: &mut Context) -> Result<([Observations; 2], Vec<String>), Problem> {
    let loaded = cx.both_sides(sides, |data, side, cx| match given(data, side)? {
        Data::Sample(sample) => sample.load(side, cx),
        Data::Series(Series::One(run)) => without_times(run, side, cx),
        Data::Series(series @ Series::Runs(listed)) => {
            let mut sample = mean_of_each(&series.load_runs(side, cx)?, side, cx)?;
            sample.steps.splice(0..0, listed.value_fields.steps(None));
            Ok(sample)
        }
    })?;
    let loaded = Observations::in_one_unit(loaded, cx);
    let steps = [Side::System, Side::Model].into_iter().zip(&loaded).filter_map(|(side, observations)| {
        let mut steps = Steps::default();
        steps.extend(observations.steps.iter().cloned());
        steps.of(side)
    });
    let steps = steps.collect();
    Ok((loaded, steps))
}

fn without_times(run: &Run, side: Side, cx: &mut Context) -> Result<Observations, Problem> {
    match run {
        Run::Values(values) => Sample::Values(values.clone()).load(side, cx),
        Run::Timed(timed) => {
            let fields = &timed.value_fields;
            let values = timed.values.iter().map(|value| value.map(|reading| Reading(fields.apply(reading.0))));
            let mut sample = Sample::Values(values.collect()).load(side, cx)?;
            (sample.unit, sample.steps) = (fields.unit(None), fields.steps(None));
            Ok(sample)
        }
        Run::Column(series) => {
            let (file, column, filter) = (series.file.clone(), series.column.clone(), series.filter.clone());
            let (fields, runs) = (series.value_fields.clone(), series.runs.clone());
            Sample::Column(ColumnSample { file, column, filter, fields, runs, warm_up: None, batches: None })
                .load(side, cx)
        }
    }
}

fn mean_of_each(runs: &Runs, side: Side, cx: &mut Context) -> Result<Observations, Problem> {
    let unit = runs.curves.iter().find_map(|run| run.unit.clone());
    let mut means = Vec::new();
    for run in runs.curves.iter().filter(|run| !run.values.is_empty()) {
        let conversion =
            convert_units([unit.as_deref(), run.unit.as_deref()], || [runs.curves[0].mean(), run.mean()], cx);
        means.push(Some(Reading(conversion.map_or(run.mean(), |conversion| conversion.apply(run.mean())))));
    }
    let step = format!("one mean taken for each of {}", count(means.len(), "run"));
    let mut sample = Sample::Values(means).load(side, cx)?;
    sample.diverged |= runs.curves.iter().any(|run| run.diverged_at.is_some());
    (sample.unit, sample.steps, sample.cells) = (unit, vec![step], runs.first_cells().cloned());
    Ok(sample)
}
