//! Reads an audit's values from a list, a long table or two wide tables.

use std::rc::Rc;

use super::log::Log;
use super::plan::{AuditTable, AuditTime, AuditValue, AuditValues};
use crate::Problem;
use crate::engine::Context;
use crate::input::{ColumnRef, Content, File, ReadOptions, Side, Table, TimeKind};
use crate::words::{list, quoted};

pub const LONG_COLUMNS: [&str; 4] = ["time", "variable", "system", "model"];

/// Puts the values into the log, and says what kind of time they have.
pub fn read(values: &AuditValues, log: &mut Log, cx: &mut Context) -> Result<TimeKind, Problem> {
    match values {
        AuditValues::Listed(values) => read_list(values, log),
        AuditValues::Long { file } => cx.at("file", |cx| read_long(file, log, cx)),
        AuditValues::Wide { system, model } => {
            let system = cx.at("system", |cx| Wide::read(system, Side::System, log, cx))?;
            let model = cx.at("model", |cx| Wide::read(model, Side::Model, log, cx))?;
            system.differing_unit(&model).into_iter().for_each(|problem| cx.report(problem));
            system.common_time_kind(&model)
        }
    }
}

fn read_list(values: &[AuditValue], log: &mut Log) -> Result<TimeKind, Problem> {
    let mut kind = None;
    let mut placed = Vec::new();
    for (index, value) in values.iter().enumerate() {
        let at_time = |problem: Problem| problem.under(format_args!("{index}/time"));
        let (time, own_kind) = match &value.time {
            AuditTime::Number(time) => (*time, TimeKind::Number),
            AuditTime::Text(text) => written_time(text).map_err(at_time)?,
        };
        kind = Some(common_kind(kind.unwrap_or(own_kind), own_kind).map_err(at_time)?);
        placed.extend(log.variable(&value.variable).map(|variable| (time, variable, value)));
    }
    for side in [Side::System, Side::Model] {
        for &(time, variable, value) in &placed {
            for reading in if side == Side::System { &value.system } else { &value.model } {
                match reading {
                    Some(reading) => log.add(side, Some(time), variable, reading.0)?,
                    None => log.intake.note_missing(),
                }
            }
        }
    }
    Ok(kind.unwrap_or(TimeKind::Number))
}

/// Reads a time as it would be read in a table's cell.
fn written_time(text: &str) -> Result<(f64, TimeKind), Problem> {
    let table = format!("time\n\"{}\"\n", text.replace('"', "\"\""));
    let file = File::new("", Content::Text(table.into()), ReadOptions::default());
    let times = file.table().and_then(|table| table.times(0)).ok();
    let time = times.and_then(|times| Some((times.values.iter().next()??, times.kind)));
    time.filter(|(time, _)| time.is_finite()).ok_or_else(|| {
        let cure = "Give a number, a clock time such as \"08:30\", or a date such as \"2025-03-01 08:30\".";
        Problem::error("not_a_time", format!("{} is not a time. {cure}", quoted(text)))
    })
}

fn read_long(file: &str, log: &mut Log, cx: &mut Context) -> Result<TimeKind, Problem> {
    let table = cx.table(file)?;
    let [time, variable, system, model] = LONG_COLUMNS.map(|name| {
        table.find(&ColumnRef::Name(name.to_owned())).map_err(|mut problem| {
            problem.message =
                format!("A long table needs the columns {}. {}", list(LONG_COLUMNS, "and"), problem.message);
            problem
        })
    });
    let (times, names) = (table.times(time?)?, table.texts(variable?));
    let (system, model) = (system?, model?);
    let mut variables = Vec::with_capacity(names.distinct().len());
    for (done, name) in names.distinct().iter().enumerate() {
        if done % 4096 == 0 {
            cx.progress("Matching names", done as f64 / names.distinct().len() as f64);
        }
        variables.push(if name.is_empty() { None } else { log.variable(name) });
    }
    for (side, column) in [(Side::System, system), (Side::Model, model)] {
        for (row, value) in table.numbers(column)?.iter().enumerate() {
            match (value, variables[names.codes()[row] as usize]) {
                (Some(value), Some(variable)) => log.add(side, times.values.get(row), variable, value)?,
                (Some(_), None) if names.get(row).is_empty() => log.intake.note_missing(),
                _ => {}
            }
        }
    }
    differing_unit(&table, system, &table, model).into_iter().for_each(|problem| cx.report(problem));
    Ok(times.kind)
}

/// A wide table that has been read into the log.
struct Wide {
    table: Rc<Table>,
    time_kind: TimeKind,
    time: usize,
    audited: Vec<usize>,
}

impl Wide {
    fn read(written: &AuditTable, side: Side, log: &mut Log, cx: &mut Context) -> Result<Self, Problem> {
        let table = cx.at("file", |cx| cx.table(&written.file))?;
        let time = cx.at("time", |_| match &written.time {
            Some(column) => table.find(column),
            None => table.time_column(None).ok_or_else(|| {
                let message = "No column is known to hold the time. Name one \"time\", or choose it here.";
                Problem::error("no_time_column", message).in_file(&written.file)
            }),
        })?;
        let times = cx.at("time", |_| table.times(time))?;
        let mut audited = Vec::new();
        for (index, column) in table.columns().iter().enumerate().filter(|(index, _)| *index != time) {
            cx.progress("Reading columns", index as f64 / table.columns().len() as f64);
            let Some(variable) = log.variable(&column.name) else { continue };
            audited.push(index);
            for (row, value) in cx.at("file", |_| table.numbers(index))?.iter().enumerate() {
                value.map_or(Ok(()), |value| log.add(side, times.values.get(row), variable, value))?;
            }
        }
        Ok(Self { table, time_kind: times.kind, time, audited })
    }

    fn common_time_kind(&self, model: &Self) -> Result<TimeKind, Problem> {
        match (self.table.rows(), model.table.rows()) {
            (0, _) => Ok(model.time_kind),
            (_, 0) => Ok(self.time_kind),
            _ => common_kind(self.time_kind, model.time_kind).map_err(|problem| problem.under("model/time")),
        }
    }

    fn differing_unit(&self, model: &Self) -> Option<Problem> {
        let by_name = model.audited.iter().map(|&column| (&model.table.columns()[column].name, column));
        let by_name = rustc_hash::FxHashMap::from_iter(by_name);
        let shared = |&own: &usize| Some((own, *by_name.get(&self.table.columns()[own].name)?));
        let mut pairs = std::iter::once((self.time, model.time)).chain(self.audited.iter().filter_map(shared));
        pairs.find_map(|(own, theirs)| differing_unit(&self.table, own, &model.table, theirs))
    }
}

fn differing_unit(system: &Table, own: usize, model: &Table, theirs: usize) -> Option<Problem> {
    let (own, theirs) = (&system.columns()[own], &model.columns()[theirs]);
    let units = own.unit.as_deref().zip(theirs.unit.as_deref()).filter(|(a, b)| a != b)?;
    let (name, system, model) = (quoted(&own.name), quoted(units.0), quoted(units.1));
    let message =
        format!("{name} is in {system}, but the model's column is in {model}. Convert one: no unit is converted here.");
    Some(Problem::warning("unit_mismatch", message))
}

fn common_kind(first: TimeKind, second: TimeKind) -> Result<TimeKind, Problem> {
    let [one, other] = [first, second].map(|kind| match kind {
        TimeKind::Number => "numbers",
        TimeKind::Clock => "clock times",
        TimeKind::Date => "dates",
    });
    let mixed = || Problem::error("mixed_times", format!("The times mix {one} and {other}. Write them all one way."));
    (first == second).then_some(first).ok_or_else(mixed)
}
