//! Loads a series from the plan or from a table, and applies its fields.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::plan::{ColumnSeries, RUN_LIMIT, Run, Series, TimedSeries};
use super::points::{Points, Timed};
use super::runs::Runs;
use crate::data::axis::TimeAxis;
use crate::data::context::Context;
use crate::data::curve::{Between, Curve};
use crate::data::dropped_values::ValueLocation;
use crate::data::fields::{TimeFields, ValueFields};
use crate::data::filter::{each_row, kept_rows};
use crate::data::named_cells::NamedCells;
use crate::data::side::Side;
use crate::data::steps::calendar_steps;
use crate::data::table::{Numbers, Table, TimeKind};
use crate::data::time_column::TimeColumn;
use crate::data::zone::Zone;
use crate::plan::values::Reading;
use crate::problem::{Code, Problem};
use crate::words::{count, quoted};

/// The fields that one listed run has, or takes from its list.
#[derive(Clone, Debug, Default)]
struct Fields {
    value: ValueFields,
    time: TimeFields,
    between: Option<Between>,
}

/// What one listed run holds: a curve, or one for each label in its column of runs.
#[derive(Clone, Default)]
struct Loaded {
    curves: Vec<Rc<Curve>>,
    /// Empty without a column of runs.
    labels: Vec<String>,
    cells: Rc<[NamedCells]>,
    steps: Vec<String>,
    warnings: Vec<Problem>,
}

impl Series {
    /// Reports `missing_values`, `no_time_column`, `repeated_times` and `model_not_finite` as warnings.
    pub fn load_runs(&self, side: Side, cx: &mut Context) -> Result<Runs, Problem> {
        let mut runs = Runs::default();
        match self {
            Self::One(run) => run.load_into(&mut runs, &Fields::default(), side, cx)?,
            Self::Runs(listed) => {
                let (value, time) = (listed.value_fields.clone(), listed.time_fields.clone());
                let shared = Fields { value, time, between: listed.between };
                for (index, run) in listed.runs.iter().enumerate() {
                    cx.at(format_args!("runs/{index}"), |cx| run.load_into(&mut runs, &shared, side, cx))?;
                }
                runs.is_ensemble = true;
            }
        }
        Ok(runs)
    }
}

impl Run {
    fn load_into(&self, runs: &mut Runs, shared: &Fields, side: Side, cx: &mut Context) -> Result<(), Problem> {
        let own = |value: &ValueFields, time: &TimeFields, between: Option<Between>| Fields {
            value: value.or(&shared.value),
            time: time.or(&shared.time),
            between: between.or(shared.between),
        };
        let (loaded, file) = match self {
            Self::Values(values) => {
                let points = Points { values: &numbers(values), location: ValueLocation::List(None), timed: None };
                (read(&points, &[None], side).with(shared, None)?, None)
            }
            Self::Timed(timed) => {
                let fields = own(&timed.value_fields, &timed.time_fields, timed.between);
                (from_lists(timed, side)?.with(&fields, None)?, None)
            }
            Self::Column(column) => {
                let fields = own(&column.value_fields, &column.time_fields, column.between);
                let table = cx.at("file", |cx| cx.table(&column.file))?;
                let loaded = cached(&table, column, &fields, side)?;
                runs.steps.extend(calendar_steps(cx.file(&column.file)?.options(), &loaded.curves[0].axis()));
                (loaded, Some(&column.file))
            }
        };
        RUN_LIMIT.check(runs.curves.len() + loaded.curves.len())?;
        runs.is_ensemble |= !loaded.labels.is_empty();
        if loaded.labels.is_empty() {
            let unused = file.filter(|file| runs.names.first() != Some(file));
            runs.names.push(unused.cloned().unwrap_or_else(|| (runs.curves.len() + 1).to_string()));
        }
        runs.names.extend(loaded.labels);
        runs.between.push(loaded.curves[0].between);
        runs.curves.extend(loaded.curves);
        runs.cells.push(loaded.cells);
        runs.steps.extend(loaded.steps);
        loaded.warnings.into_iter().for_each(|warning| cx.report(warning));
        Ok(())
    }
}

impl Loaded {
    /// A `start` that names no zone is in `zone`.
    fn with(mut self, fields: &Fields, zone: Option<&Zone>) -> Result<Self, Problem> {
        let header = self.curves[0].unit.clone();
        let retiming = fields.time.retiming(&self.curves[0].axis(), zone)?;
        for curve in &mut self.curves {
            let corrected = Curve::clone(curve).rescaled(fields.value.rescale());
            *curve = Rc::new(Curve {
                unit: fields.value.unit(header.as_deref()),
                between: fields.between.unwrap_or_default(),
                time_conversion: retiming.conversion,
                ..corrected.retimed(retiming.shift.then(retiming.conversion), &retiming.axis)
            });
        }
        self.steps.extend(fields.value.steps(header.as_deref()).into_iter().chain(retiming.steps));
        self.warnings.extend(retiming.warnings);
        Ok(self)
    }
}

fn numbers(values: &[Option<Reading>]) -> Numbers {
    values.iter().map(|value| value.map(|reading| reading.0)).collect()
}

/// A curve for each set of rows, where `None` is all.
fn read(points: &Points, runs: &[Option<Vec<u32>>], side: Side) -> Loaded {
    let (curves, warnings) = points.load(runs, side);
    Loaded { curves: curves.into_iter().map(Rc::new).collect(), warnings, ..Loaded::default() }
}

fn from_lists(TimedSeries { time, values, .. }: &TimedSeries, side: Side) -> Result<Loaded, Problem> {
    if time.len() != values.len() {
        let (times, values) = (count(time.len(), "time"), count(values.len(), "value"));
        let message = format!("This series has {times} but {values}. Give each time one value, or null for none.");
        return Err(Problem::error(Code::WrongLength, message).under("values"));
    }
    let timed = Timed {
        times: &time.iter().copied().collect(),
        axis: &TimeAxis::of_kind(TimeKind::Number),
        location: ValueLocation::List(Some("time")),
        period: None,
    };
    let points = Points { values: &numbers(values), location: ValueLocation::List(Some("values")), timed: Some(timed) };
    Ok(read(&points, &[None], side))
}

fn from_table(table: &Table, series: &ColumnSeries, side: Side) -> Result<Loaded, Problem> {
    let at = |field: &'static str| move |problem: Problem| problem.under(field);
    let column = table.find(&series.column).map_err(at("column"))?;
    let kept = kept_rows(table, &series.filter, column)?;
    let values = table.numbers_in(column, kept.as_deref()).map_err(at("column"))?;
    let runs_column = series.runs.as_ref().map(|runs| table.find(runs)).transpose().map_err(at("runs"))?;
    let (labels, rows) = match runs_column {
        Some(runs) => split_runs(table, [runs, column], kept.as_deref()).map_err(at("runs"))?,
        None => (Vec::new(), vec![kept]),
    };
    let time = match &series.time {
        Some(time) => time.find(table).and_then(|columns| TimeColumn::read(table, columns)).map(Some),
        None => TimeColumn::choose(table, Some(column), runs_column, rows[0].as_deref()),
    };
    let time = time.map_err(at("time"))?;
    time.as_ref().map_or(Ok(()), |time| check_time(table, time, column)).map_err(at("time"))?;

    let timed = time.as_ref().map(|time| Timed {
        times: &time.times,
        axis: &time.axis,
        location: ValueLocation::Column(table, time.columns[0]),
        period: time.period,
    });
    let mut loaded =
        read(&Points { values: &values, location: ValueLocation::Column(table, column), timed }, &rows, side);
    loaded.warnings.extend(time.map_or_else(|| vec![no_time_column(table)], |time| time.warnings));
    let cells = rows.iter().map(|rows| NamedCells::of(table, column, rows.as_deref())).collect();
    Ok(Loaded { labels, cells, ..loaded })
}

fn no_time_column(table: &Table) -> Problem {
    let message = "No column of this file reads as time, so its rows are paired by position. Name a \"time\" column if it has one.";
    Problem::warning(Code::NoTimeColumn, message).in_file(table.file_name())
}

fn check_time(table: &Table, time: &TimeColumn, column: usize) -> Result<(), Problem> {
    if time.columns.contains(&column) {
        let name = quoted(&table.columns()[column].name);
        let message = format!("{name} is both the values and their time. Choose another column for one of them.");
        return Err(Problem::error(Code::TimeIsCompared, message).in_file(table.file_name()));
    }
    time.columns.iter().try_for_each(|&part| table.check_same_length([part, column]))
}

type RowsOfRuns = Vec<Option<Vec<u32>>>;

/// The labels of the runs in order of appearance, and the rows of each.
fn split_runs(
    table: &Table,
    [runs, column]: [usize; 2],
    kept: Option<&[u32]>,
) -> Result<(Vec<String>, RowsOfRuns), Problem> {
    table.check_same_length([runs, column])?;
    let name = quoted(&table.columns()[runs].name);
    if runs == column {
        let message = format!("{name} is both the values and their runs. Choose another column for one of them.");
        return Err(Problem::error(Code::InvalidValue, message).in_file(table.file_name()));
    }
    let labels = table.texts(runs);
    let mut rows = vec![Vec::new(); labels.distinct().len()];
    each_row(kept, table.rows_of(column)).for_each(|row| rows[labels.codes()[row] as usize].push(row as u32));
    let mut found = Vec::from_iter(labels.distinct().iter().zip(rows).filter(|(_, rows)| !rows.is_empty()));
    if let Some(index) = found.iter().position(|(label, _)| label.is_empty())
        && let Some(row) = found.remove(index).1.into_iter().find(|&row| !table.text(row as usize, column).is_empty())
    {
        let message =
            format!("Column {name} is empty {}. Name the run of every value.", table.describe_row(row as usize));
        return Err(table.locate(Problem::error(Code::InvalidValue, message), row as usize, runs));
    }
    RUN_LIMIT.check(found.len())?;
    if found.is_empty() {
        return Err(
            Problem::error(Code::NoRowsMatch, format!("Column {name} names no run.")).in_file(table.file_name())
        );
    }
    Ok(found.into_iter().map(|(label, rows)| (label.clone(), Some(rows))).unzip())
}

/// The series that have been loaded from one table, so that an edit elsewhere in a study costs nothing.
#[derive(Default)]
struct Cache {
    /// By the cells that a series names: its points as written, and with the fields that it had last.
    series: FxHashMap<String, (Loaded, Vec<(String, Loaded)>)>,
    /// The points of all of them, whether or not they share the table's own columns.
    points: usize,
}

fn cached(table: &Table, series: &ColumnSeries, fields: &Fields, side: Side) -> Result<Loaded, Problem> {
    /// Two nodes may well read one column in two ways.
    const VARIANTS: usize = 3;
    /// This many points are too few to matter.
    const FREE_POINTS: usize = 1 << 20;

    let cache = table.cache::<Cache>();
    let cache = &mut *cache.borrow_mut();
    let ColumnSeries { column, time, filter, runs, .. } = series;
    let key = format!("{side:?} {column:?} {time:?} {filter:?} {runs:?}");
    if !cache.series.contains_key(&key) {
        let written = from_table(table, series, side)?;
        if cache.points > FREE_POINTS.max(table.rows().saturating_mul(2 * table.columns().len())) {
            *cache = Cache::default();
        }
        cache.points += written.curves.iter().map(|curve| curve.values.len()).sum::<usize>();
        cache.series.insert(key.clone(), (written, Vec::new()));
    }
    let (written, variants) = cache.series.get_mut(&key).expect("inserted above");
    let key = format!("{fields:?}");
    if let Some((_, loaded)) = variants.iter().find(|(known, _)| *known == key) {
        return Ok(loaded.clone());
    }
    let loaded = written.clone().with(fields, table.zone().as_ref())?;
    variants.insert(0, (key, loaded.clone()));
    variants.truncate(VARIANTS);
    Ok(loaded)
}
