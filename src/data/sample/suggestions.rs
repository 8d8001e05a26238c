//! What the page shows and offers for a sample whose values follow one another.

use schemars::JsonSchema;
use serde::Serialize;

use super::column::ColumnSample;
use super::runs::Run;
use crate::Problem;
use crate::data::filter::{each_row, kept_rows};
use crate::data::pairing::Words;
use crate::data::{Context, Side};
use crate::stats::{Summary, mser};

const MAX_POINTS: usize = 400;
/// A column that tells runs apart stands near the front, and reading thousands of others takes long.
const SEARCHED_COLUMNS: usize = 50;
/// More batches narrow the interval little, and long batches are nearer to independent.
const BATCHES: [usize; 3] = [20, 10, 5];
const LEAST_BATCH_SIZE: usize = 5;

/// The course of a run, or the mean course of several.
#[derive(Serialize, JsonSchema)]
pub struct WarmUpChart {
    /// `[position from 1, value]`. Each is the mean of `averaged` neighbors, over all runs.
    points: Vec<[f64; 2]>,
    averaged: usize,
    runs: usize,
    /// The values in a run; the median, where runs differ.
    length: usize,
    /// The values dropped from a run; the median, where runs differ.
    cut: usize,
    /// MSER-5's cut of the mean course, if that settles.
    pub suggested: Option<usize>,
    unit: Option<String>,
}

/// Ways to make independent values of a sample.
#[derive(Default, Serialize, JsonSchema)]
pub struct Reductions {
    /// The columns that could tell runs apart.
    runs: Vec<String>,
    /// A fit number of batches, if there are values enough.
    batches: Option<usize>,
}

impl Reductions {
    /// For `n` values, or means of batches, that follow one another.
    pub fn by_batches(n: usize, are_batches: bool) -> Self {
        let is_fit = |&batches: &usize| if are_batches { batches < n } else { batches * LEAST_BATCH_SIZE <= n };
        Self { runs: Vec::new(), batches: BATCHES.into_iter().find(is_fit) }
    }
}

impl ColumnSample {
    pub fn warm_up_chart(&self, side: Side, cx: &mut Context) -> Result<WarmUpChart, Problem> {
        let log = self.read(side, cx)?;
        let median = |of: &dyn Fn(&Run) -> usize| {
            let mut counts: Vec<usize> = log.runs.iter().map(of).collect();
            counts.sort_unstable();
            counts.get(counts.len() / 2).copied().unwrap_or(0)
        };
        let length = median(&|run| run.values.len());
        let mut course = vec![0.0; length];
        let mut counts = vec![0.0; length];
        for run in &log.runs {
            for ((mean, count), value) in course.iter_mut().zip(&mut counts).zip(&run.values) {
                *count += 1.0;
                *mean += (value - *mean) / *count;
            }
        }
        let averaged = length.div_ceil(MAX_POINTS).max(1);
        let point = |(index, block): (usize, &[f64])| {
            [(index * averaged) as f64 + (block.len() + 1) as f64 / 2.0, Summary::of(block).mean]
        };
        Ok(WarmUpChart {
            points: course.chunks(averaged).enumerate().map(point).collect(),
            averaged,
            runs: log.runs.len(),
            length,
            cut: self.warm_up.map_or(0, |warm_up| median(&|run| warm_up.truncation(run).dropped)),
            suggested: Some(mser::truncation(&course)).filter(|cut| cut.has_settled).map(|cut| cut.dropped),
            unit: log.unit,
        })
    }

    /// `n` is how many values the sample has as it stands.
    pub fn reductions(&self, n: usize, cx: &mut Context) -> Result<Reductions, Problem> {
        if self.runs.is_some() {
            return Ok(Reductions::default());
        }
        let table = cx.table(&self.file)?;
        let values = table.find(&self.column)?;
        let kept = kept_rows(&table, &self.filter, values)?;
        let rows = || each_row(kept.as_deref(), table.rows_of(values));
        // A run's rows stand together, unless the column's name says that they take turns.
        let tells_runs_apart = |column: usize, name: &str| {
            let is_named = Words::of(name).names_replications();
            let starts: Vec<_> = rows().take(2).map(|row| table.text(row, column)).collect();
            if !is_named && starts.first() != starts.last() {
                return false;
            }
            let labels = table.texts(column);
            let mut blocks: Vec<u32> = rows().map(|row| labels.codes()[row]).collect();
            let rows = blocks.len();
            blocks.dedup();
            let changes = blocks.len();
            blocks.sort_unstable();
            blocks.dedup();
            (2..=rows / 2).contains(&blocks.len()) && (is_named || blocks.len() == changes)
        };
        let columns = table.columns().iter().enumerate().take(SEARCHED_COLUMNS);
        let runs = columns
            .filter(|&(index, column)| index != values && table.find_named(&column.name) == Some(index))
            .filter(|&(index, _)| table.rows_of(index) == table.rows_of(values))
            .filter(|&(index, column)| tells_runs_apart(index, &column.name))
            .map(|(_, column)| column.name.clone());
        Ok(Reductions { runs: runs.collect(), ..Reductions::by_batches(n, self.batches.is_some()) })
    }
}
