//! A sample from a column of a file: its rows, its warm-up, and its runs or batches.

use schemars::JsonSchema;
use serde::Deserialize;

use super::observations::Observations;
use super::runs::Run;
use crate::batches::try_in_batches;
use crate::data::dropped_values::{DroppedValues, ValueLocation};
use crate::data::filter::{Filter, kept_rows};
use crate::data::{ColumnRef, Context, NamedCells, Side, Table, ValueFields};
use crate::problem::{Code, Problem};
use crate::stats::mser::{self, Truncation};
use crate::words::{count, list, number, quoted};

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(inline)]
pub struct ColumnSample {
    /// The name of a table.
    pub file: String,
    /// The column that holds the values.
    pub column: ColumnRef,
    /// Keeps the rows in which each of these columns has this value.
    #[serde(default, rename = "where")]
    pub filter: Filter,
    #[serde(flatten)]
    pub fields: ValueFields,
    /// How many values to drop from the start of each run, or `auto` to choose by MSER-5.
    pub warm_up: Option<WarmUp>,
    /// The column that tells runs apart. Each run then gives one value, its mean.
    pub runs: Option<ColumnRef>,
    /// Cuts one long run into this many equal batches. Each then gives one value, its mean.
    #[schemars(range(min = 2))]
    pub batches: Option<u32>,
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(untagged)]
#[schemars(inline)]
pub enum WarmUp {
    Count(u32),
    Auto(Auto),
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(inline)]
pub enum Auto {
    Auto,
}

/// The column's values, run by run.
pub(super) struct Log {
    /// Just one where no column tells runs apart.
    pub runs: Vec<Run>,
    /// Empty where no column tells runs apart.
    names: Vec<String>,
    pub unit: Option<String>,
    /// What `scale`, `offset` and `unit` did.
    steps: Vec<String>,
    diverged: bool,
    cells: NamedCells,
}

impl WarmUp {
    pub(super) fn truncation(self, run: &Run) -> Truncation {
        match self {
            Self::Count(count) => Truncation { dropped: count as usize, has_settled: true },
            Self::Auto(_) => mser::truncation(&run.values),
        }
    }
}

impl ColumnSample {
    pub(super) fn load(&self, side: Side, cx: &mut Context) -> Result<Observations, Problem> {
        if self.runs.is_some() && self.batches.is_some() {
            let message =
                "Each run already gives one mean, so there is nothing to batch. Keep either the runs or the batches.";
            return Err(Problem::error(Code::InvalidValue, message).under("batches"));
        }
        let mut log = self.read(side, cx)?;
        let mut steps = std::mem::take(&mut log.steps);
        let warm_up = self.warm_up.map_or(0, |warm_up| log.drop_warm_up(warm_up, side, &mut steps, cx));
        let values = match (&self.runs, self.batches) {
            (Some(_), _) => log.run_means(&mut steps, cx),
            (None, Some(batches)) => log.batch_means(batches as usize, &mut steps, cx),
            (None, None) => log.runs.pop().unwrap_or_default(),
        };
        let Log { names: run_names, unit, diverged, cells, .. } = log;
        Ok(Observations { unit, diverged, steps, run_names, warm_up, cells: Some(cells), ..Observations::of(values) })
    }

    pub(super) fn read(&self, side: Side, cx: &mut Context) -> Result<Log, Problem> {
        let table = cx.at("file", |cx| cx.table(&self.file))?;
        let column = cx.at("column", |_| table.find(&self.column))?;
        let kept = kept_rows(&table, &self.filter, column)?;
        let numbers = cx.at("column", |_| table.numbers_in(column, kept.as_deref()))?;
        let run_column =
            self.runs.as_ref().map(|runs| cx.at("runs", |_| find_runs(&table, runs, column))).transpose()?;
        let labels = run_column.map(|run_column| (run_column, table.texts(run_column)));

        let mut runs = Vec::from_iter(labels.is_none().then(Run::default));
        let mut names = Vec::new();
        let mut run_of_label = vec![None; labels.as_ref().map_or(0, |(_, labels)| labels.distinct().len())];
        let mut dropped = DroppedValues::new(side);
        let rows = kept.as_ref().map_or(table.rows_of(column), Vec::len);
        try_in_batches(rows, |index| {
            let row = kept.as_ref().map_or(index, |kept| kept[index] as usize);
            let cell = numbers.get(row).map(|value| self.fields.apply(value));
            let run = match &labels {
                None => 0,
                Some((_, labels)) if cell.is_none() && labels.get(row).is_empty() => return Ok(()),
                Some((run_column, labels)) if labels.get(row).is_empty() => {
                    let message = "This row has a value, but does not say of which run. Name the run in every row.";
                    return Err(table
                        .locate(Problem::error(Code::MissingValues, message), row, *run_column)
                        .under("runs"));
                }
                Some((_, labels)) => *run_of_label[labels.codes()[row] as usize].get_or_insert_with(|| {
                    names.push(labels.get(row).to_owned());
                    runs.push(Run::default());
                    runs.len() - 1
                }),
            };
            if !runs[run].push(cell) {
                dropped.add(cell, ValueLocation::Column(&table, column), row);
            }
            Ok(())
        })?;
        dropped.warnings(rows).into_iter().for_each(|warning| cx.report(warning));
        let header = table.columns()[column].unit.as_deref();
        Ok(Log {
            runs,
            names,
            unit: self.fields.unit(header),
            steps: self.fields.steps(header),
            diverged: dropped.diverged(),
            cells: NamedCells::of(&table, column, kept.as_deref()),
        })
    }
}

fn find_runs(table: &Table, runs: &ColumnRef, values: usize) -> Result<usize, Problem> {
    let message = "This is the column of the values. Choose the one that tells the runs apart.";
    match table.find(runs)? {
        column if column == values => Err(Problem::error(Code::InvalidValue, message)),
        column if table.rows_of(column) != table.rows_of(values) => {
            let message = "This column is not as long as the values. Choose one that names the run of each value.";
            Err(Problem::error(Code::LengthMismatch, message))
        }
        column => Ok(column),
    }
}

impl Log {
    /// Gives the number of values that were dropped.
    fn drop_warm_up(&mut self, warm_up: WarmUp, side: Side, steps: &mut Vec<String>, cx: &mut Context) -> usize {
        let cuts: Vec<Truncation> = self.runs.iter().map(|run| warm_up.truncation(run)).collect();
        if let WarmUp::Auto(_) = warm_up
            && let Some(warning) = self.too_short(&cuts, side)
        {
            cx.report(warning.under("warm_up"));
        }
        let dropped = self.runs.iter_mut().zip(&cuts).map(|(run, cut)| run.drop_first(cut.dropped)).sum();
        let values = count(dropped, "value");
        steps.push(match (warm_up, self.names.is_empty()) {
            (WarmUp::Count(_), true) => format!("the first {values} dropped as warm-up"),
            (WarmUp::Count(each), false) => {
                format!("the first {} of each run dropped as warm-up", count(each as usize, "value"))
            }
            (WarmUp::Auto(_), true) => format!("the first {values} dropped as warm-up, by MSER-5"),
            (WarmUp::Auto(_), false) => format!("{values} in all dropped as warm-up, by MSER-5 on each run"),
        });
        dropped
    }

    fn too_short(&self, cuts: &[Truncation], side: Side) -> Option<Problem> {
        let is_unsettled = |run: usize| !cuts[run].has_settled && !self.runs[run].values.is_empty();
        let is_brief = |run: usize| (1..mser::LEAST_TELLING_LENGTH).contains(&self.runs[run].values.len());
        let (side, all) = (side.name(), 0..self.runs.len());
        if all.clone().any(is_unsettled) {
            let message = format!(
                "The {side} has not been seen to settle{}: MSER-5 finds no end of the warm-up in the first half. \
                 Run it for longer, or give the warm-up as a count if the plot shows where it ends.",
                self.in_runs(is_unsettled)
            );
            return Some(Problem::warning(Code::RunTooShort, message));
        }
        all.into_iter().any(is_brief).then(|| {
            let message = format!(
                "The {side} has under {} values{}, too few for MSER-5 to notice a run that never settles. Check the plot.",
                mser::LEAST_TELLING_LENGTH,
                self.in_runs(is_brief)
            );
            Problem::warning(Code::SmallSample, message)
        })
    }

    /// ` in 2 of 30 runs ("4" and "17")`; nothing for a lone run.
    fn in_runs(&self, is_meant: impl Fn(usize) -> bool) -> String {
        let meant: Vec<&String> =
            (0..self.names.len()).filter(|&run| is_meant(run)).map(|run| &self.names[run]).collect();
        if meant.is_empty() {
            return String::new();
        }
        let (some, all) = (number(meant.len() as f64), count(self.names.len(), "run"));
        format!(" in {some} of {all} ({})", list(meant.into_iter().map(|name| quoted(name)), "and"))
    }

    fn run_means(&self, steps: &mut Vec<String>, cx: &mut Context) -> Run {
        let means = Run::of_means(&self.runs);
        if !means.gaps.is_empty() {
            let runs = self.in_runs(|run| self.runs[run].values.is_empty());
            let message = format!("No value is left{runs}, so the mean leaves those out. Check the warm-up.");
            cx.report(Problem::warning(Code::RunsLeftOut, message).under("runs"));
        }
        steps.push(format!("one mean taken for each of {}", count(means.values.len(), "run")));
        means
    }

    fn batch_means(&self, batches: usize, steps: &mut Vec<String>, cx: &mut Context) -> Run {
        let (run, wanted) = (&self.runs[0], count(batches, "batch"));
        let n = run.values.len();
        if n < batches {
            let message = format!("There is too little for {wanted}: {}. Ask for fewer.", count(n, "value"));
            cx.report(Problem::warning(Code::TooFewValues, message).under("batches"));
            return Run::default();
        }
        let left_over = match n % batches {
            0 => String::new(),
            rest => format!(", leaving out the earliest {}", number(rest as f64)),
        };
        steps.push(format!("one mean taken for each of {wanted} of {}{left_over}", count(n / batches, "value")));
        run.batch_means(batches)
    }
}
