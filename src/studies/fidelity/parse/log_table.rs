//! An event log in a table: one row an event, with its case, its activity and usually its time.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::event_log::{Activity, Event, EventLog, LogTimes, WrittenLog};
use super::log_columns::{ACTIVITY_NAMES, CASE_NAMES, STAGE_NAMES, given, named, required};
use super::log_time::{self, LogTime};
use crate::batches::{collect_in_batches, in_batches, try_in_batches};
use crate::data::table::Column;
use crate::data::{Table, TimeKind, units};
use crate::problem::{Code, Problem};
use crate::studies::fidelity::limits;
use crate::studies::fidelity::plan::LogSource;

pub fn read(table: Rc<Table>, chosen: &LogSource) -> Result<EventLog, Problem> {
    let case = required(&table, "case", &chosen.case, CASE_NAMES)?;
    let activity = required(&table, "activity", &chosen.activity, ACTIVITY_NAMES)?;
    let others = Vec::from_iter((0..table.columns().len()).filter(|column| ![case, activity].contains(column)));
    let candidates = log_time::candidates(&table, &others);
    let time = given(&table, "time", &chosen.time)?.or(candidates.first().copied());
    let time = time.map(|time| LogTime::read(&table, time, &others)).transpose().map_err(|it| it.under("log"))?;

    let mut log = events(&table, case, activity, time.as_ref()).map_err(|problem| problem.under("log"))?;
    if let Some(time) = time {
        let unread = time.unread_column(&table, &log, chosen.time.is_some(), &candidates, &others);
        let doubts = [unread, time.sort(&table, &mut log)];
        log.warnings.extend(doubts.into_iter().flatten());
    }
    log.warnings.extend(events_left_out(&table));
    Ok(log)
}

/// One event can decide the verdict, and a case such as `#1002` looks like a comment.
fn events_left_out(table: &Table) -> Option<Problem> {
    let left_out = table.warnings().iter().find(|warning| warning.is(Code::RowsLeftOut))?;
    let message = "Some rows of the log were not played, and may be events. Remove those that are not, and put an id \
                   that starts with # in quotes.";
    let doubt = Problem::warning(Code::EventsLeftOut, message).in_file(table.file_name()).under("log");
    Some(left_out.at.line.into_iter().fold(doubt, Problem::on_line))
}

/// Groups the rows by case with a counting sort, which keeps their order.
// Within its caller, its loops would have the engine optimize every reader of logs while the replay waits.
#[inline(never)]
fn events(table: &Rc<Table>, case: usize, activity: usize, time: Option<&LogTime>) -> Result<EventLog, Problem> {
    limits::EVENTS.check(table.rows())?;
    let (cases, names) = (table.texts(case), table.texts(activity));
    let stages = named(table, STAGE_NAMES).map(|column| table.texts(column));
    let time_parts = time.map_or(Vec::new(), |time| time.parts.clone());
    let (times, time) = time.map(|time| (&time.times, time.column)).unzip();
    let [no_case, no_name] = [&cases, &names].map(|texts| texts.distinct().iter().position(String::is_empty));
    limits::ACTIVITIES.check(names.distinct().len())?;

    let mut starts = vec![0; cases.distinct().len() + 1];
    let (of_cases, of_names) = (cases.codes(), names.codes());
    let rows = of_cases.len().min(of_names.len());
    in_batches(rows, |row| starts[of_cases[row] as usize + 1] += 1);
    if let Some(no_case) = no_case {
        starts[no_case + 1] = 0;
    }
    (1..starts.len()).for_each(|case| starts[case] += starts[case - 1]);
    let mut events = collect_in_batches(starts[starts.len() - 1] as usize, |_| Event::default());
    let mut next = starts.clone();
    let mut staged = IndexSet::<_, FxBuildHasher>::default();
    try_in_batches(rows, |row| {
        let (of_case, name) = (of_cases[row], of_names[row]);
        let at = times.map_or(Some(0.0), |times| times.values.get(row).filter(|time| time.is_finite()));
        let time = match (no_case == Some(of_case as usize), no_name == Some(name as usize), at) {
            (false, false, Some(time)) => time,
            (true, true, _) => return Ok(()),
            (true, ..) => return Err(lacks(table, row, case, "case")),
            (_, true, _) => return Err(lacks(table, row, activity, "activity")),
            _ => return Err(lacks(table, row, time.unwrap_or(case), "time")),
        };
        let activity = stages.as_ref().map_or(name, |stages| staged.insert_full((name, stages.codes()[row])).0 as u32);
        events[next[of_case as usize] as usize] = Event { time, activity, place: row as u32 };
        next[of_case as usize] += 1;
        Ok(())
    })?;
    starts.dedup();
    limits::ACTIVITIES.check(staged.len())?;

    let of = |name: &String, stage: &str| Activity { name: name.clone(), stage: stage.to_owned() };
    let column = |column: usize| &table.columns()[column];
    Ok(EventLog {
        activities: match &stages {
            Some(stages) => {
                let staged = staged.into_iter().map(|(name, stage)| (name as usize, stage as usize));
                staged.map(|(name, stage)| of(&names.distinct()[name], &stages.distinct()[stage])).collect()
            }
            None => names.distinct().iter().map(|name| of(name, "")).collect(),
        },
        events,
        starts,
        times: match times.zip(time) {
            None => LogTimes::None,
            Some((times, time)) if times.kind == TimeKind::Number => {
                let Column { name, unit, .. } = column(time);
                LogTimes::Numbers(unit.clone().or_else(|| units::of_time_name(name).map(str::to_owned)))
            }
            Some(_) => LogTimes::Seconds,
        },
        fields: [Some(case), Some(activity), time].map(|index| index.map(|index| column(index).name.clone())),
        written: WrittenLog::Table { table: table.clone(), case, time: time_parts },
        warnings: Vec::new(),
    })
}

fn lacks(table: &Table, row: usize, column: usize, field: &str) -> Problem {
    let message = format!("This event has no {field}. Fill it in, or remove the row.");
    table.locate(Problem::error(Code::MissingField, message), row, column)
}
