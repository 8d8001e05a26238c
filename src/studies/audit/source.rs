//! Reads an audit's values from a list, a long table or two wide tables.

use super::log::Log;
use super::plan::{AuditValue, AuditValues};
use super::time::Rollover;
use super::wide;
use crate::batches::try_in_batches;
use crate::data::date::DAY;
use crate::data::{
    Calendar, ColumnRef, Context, Side, TimeAxis, TimeColumn, TimeKind, Zone, calendar_steps, convert_units,
};
use crate::problem::{Code, Problem};
use crate::words::list;

pub const LONG_COLUMNS: [&str; 4] = ["time", "variable", "system", "model"];

/// Puts the values into the log, in the system's units and on its time axis.
pub fn read(values: &AuditValues, log: &mut Log, cx: &mut Context) -> Result<(), Problem> {
    match values {
        AuditValues::Listed(values) => read_list(values, log),
        AuditValues::Long { file } => cx.at("file", |cx| read_long(file, log, cx)),
        AuditValues::Wide { system, model } => wide::read([system, model], log, cx),
    }
}

fn read_list(values: &[AuditValue], log: &mut Log) -> Result<(), Problem> {
    let (mut kind, mut offsets, mut placed) = (None, Vec::new(), Vec::new());
    for (index, value) in values.iter().enumerate() {
        let at_time = |problem: Problem| problem.under(format_args!("{index}/time"));
        let (time, own) = value.time.0.read(None).map_err(at_time)?;
        if *kind.get_or_insert(own.kind) != own.kind {
            return Err(at_time(mixed_times([kind.flatten(), own.kind])));
        }
        offsets.extend(own.zone().map(|zone| [time, zone.offset_at(time)]));
        placed.extend(log.variable(&value.variable).map(|variable| (time, variable, value)));
    }
    let kind = kind.flatten().unwrap_or(TimeKind::Number);
    let rollover = Rollover::of(placed.iter().map(|&(time, ..)| time), (kind == TimeKind::Clock).then_some(DAY));
    for side in [Side::System, Side::Model] {
        for &(time, variable, value) in &placed {
            for reading in if side == Side::System { &value.system } else { &value.model } {
                match reading {
                    Some(reading) => log.add(side, rollover.apply(time), variable, reading.0)?,
                    None => log.filter.note_missing(),
                }
            }
        }
    }
    log.scales.axis = TimeAxis::new(Some(kind), None, Calendar::of(Zone::of_offsets(offsets)));
    log.steps.extend(rollover.step());
    Ok(())
}

fn mixed_times(kinds: [Option<TimeKind>; 2]) -> Problem {
    let [one, other] = kinds.map(|kind| match kind {
        Some(TimeKind::Clock) => "clock times",
        Some(TimeKind::Date) => "dates",
        Some(TimeKind::Number) | None => "numbers",
    });
    Problem::error(Code::MixedTimes, format!("The times mix {one} and {other}. Write them all one way."))
}

fn read_long(file: &str, log: &mut Log, cx: &mut Context) -> Result<(), Problem> {
    let table = cx.table(file)?;
    let [time, variable, system, model] = LONG_COLUMNS.map(|name| {
        table.find(&ColumnRef::Name(name.to_owned())).map_err(|mut problem| {
            problem.message =
                format!("A long table needs the columns {}. {}", list(LONG_COLUMNS, "and"), problem.message);
            problem
        })
    });
    let columns = [time?, variable?, system?, model?];
    columns.iter().try_for_each(|&column| table.check_same_length([column, columns[0]]))?;
    let [time, variable, system, model] = columns;
    let (time, names) = (TimeColumn::read(&table, table.time_parts(time))?, table.texts(variable));
    let mut variables = Vec::with_capacity(names.distinct().len());
    for (done, name) in names.distinct().iter().enumerate() {
        if done % 4096 == 0 {
            cx.progress("Matching names", done as f64 / names.distinct().len() as f64);
        }
        variables.push(if name.is_empty() { None } else { log.variable(name) });
    }
    let units = [system, model].map(|column| table.columns()[column].unit.as_deref());
    let (system, model) = (table.numbers(system)?, table.numbers(model)?);
    let conversion = convert_units(units, || [&system, &model].map(|values| wide::mean(values)), cx);
    let times = time.times.as_shared();
    let rollover = Rollover::of(times.iter().copied(), time.period);
    for (side, values, conversion) in [(Side::System, system, None), (Side::Model, model, conversion.as_ref())] {
        try_in_batches(values.as_shared().len(), |row| {
            match (values.get(row), variables[names.codes()[row] as usize]) {
                (Some(value), Some(variable)) => {
                    let value = conversion.map_or(value, |conversion| conversion.apply(value));
                    log.add(side, rollover.apply(times[row]), variable, value)?;
                }
                (Some(_), None) if names.get(row).is_empty() => log.filter.note_missing(),
                _ => {}
            }
            Ok::<_, Problem>(())
        })?;
    }
    if let Some(unit) = units[0].or(units[1]) {
        log.scales.units.extend(names.distinct().iter().map(|name| (name.clone(), unit.to_owned())));
    }
    log.steps
        .extend(conversion.map(|conversion| format!("model {}", conversion.step())).into_iter().chain(rollover.step()));
    log.steps.extend(calendar_steps(cx.file(file)?.options(), &time.axis).iter().map(|step| format!("times {step}")));
    log.scales.axis = time.axis;
    time.warnings.into_iter().for_each(|warning| cx.report(warning));
    Ok(())
}
