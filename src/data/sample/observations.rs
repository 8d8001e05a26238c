//! A sample, loaded.

use schemars::JsonSchema;
use serde::Serialize;

use super::runs::Run;
use crate::data::{Context, NamedCells, convert_units};
use crate::stats::Summary;

pub struct Observations {
    /// The finite values, unless only a summary was given.
    pub values: Option<Vec<f64>>,
    pub summary: Summary,
    pub unit: Option<String>,
    /// The model had values that are not finite. `model_not_finite` has been reported.
    pub diverged: bool,
    /// What was done to the values as they were written, each as a phrase such as "scaled by 2".
    pub steps: Vec<String>,
    /// Where each value is a run's mean: the runs' names, by position.
    pub run_names: Vec<String>,
    pub(super) warm_up: usize,
    pub(super) gaps: Vec<usize>,
    pub cells: Option<NamedCells>,
}

/// A sample's size, mean and standard deviation, after any warm-up was dropped and any runs or batches were averaged.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[schemars(rename = "Summary")]
#[non_exhaustive]
pub struct SampleSummary {
    /// The number of values.
    pub n: u64,
    /// Null without values.
    pub mean: Option<f64>,
    /// With divisor n - 1; null with fewer than two values.
    pub sd: Option<f64>,
    /// How many values `warm_up` dropped, over all runs.
    pub warm_up: u64,
    /// What was done to the values as they were written. The wording may change between releases.
    pub steps: Vec<String>,
}

impl Observations {
    pub(super) fn summarized(summary: Summary) -> Self {
        Self { values: None, summary, ..Self::of(Run::default()) }
    }

    pub(super) fn of(Run { values, gaps }: Run) -> Self {
        Self {
            summary: Summary::of(&values),
            values: Some(values),
            unit: None,
            diverged: false,
            steps: Vec::new(),
            run_names: Vec::new(),
            warm_up: 0,
            gaps,
            cells: None,
        }
    }

    /// Brings the model to the system's unit, and reports it if both are the same cells.
    pub fn in_one_unit([system, mut model]: [Self; 2], cx: &mut Context) -> [Self; 2] {
        if let Some(doubt) = system.cells.as_ref().zip(model.cells.as_ref()).and_then(|(a, b)| a.same_data(b)) {
            cx.report(doubt);
        }
        let units = [&system, &model].map(|side| side.unit.as_deref());
        if let Some(conversion) = convert_units(units, || [system.summary.mean, model.summary.mean], cx)
            && let Some(values) = model.values.take()
        {
            model.replace(values.into_iter().map(|value| conversion.apply(value)).collect());
            model.steps.push(conversion.step());
            model.unit.clone_from(&system.unit);
        }
        [system, model]
    }

    pub fn replace(&mut self, values: Vec<f64>) {
        self.summary = Summary::of(&values);
        self.values = Some(values);
    }

    /// The values as they were loaded, with `None` in the place of each missing one.
    pub fn by_position(&self) -> Option<Vec<Option<f64>>> {
        let mut values = self.values.as_ref()?.iter().copied().map(Some);
        let mut cells = Vec::with_capacity(values.len() + self.gaps.len());
        for (missing, &before) in self.gaps.iter().enumerate() {
            cells.extend(values.by_ref().take(before + missing - cells.len()));
            cells.push(None);
        }
        cells.extend(values);
        Some(cells)
    }

    pub fn report(&self) -> SampleSummary {
        let Summary { n, mean, sd } = self.summary;
        let [mean, sd] = [mean, sd].map(|value| value.is_finite().then_some(value));
        SampleSummary { n, mean, sd, warm_up: self.warm_up as u64, steps: self.steps.clone() }
    }
}
