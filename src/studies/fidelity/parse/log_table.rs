//! An event log in a table: one row an event, with its case, its activity and usually its time.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::event_log::{Activity, Event, EventLog, LogTimes, WrittenLog};
use crate::batches::{collect_in_batches, in_batches, try_in_batches};
use crate::data::table::{Column, is_time_name};
use crate::data::{ColumnKind, ColumnRef, Table, TimeKind, units};
use crate::problem::{Code, Problem};
use crate::studies::fidelity::limits;
use crate::studies::fidelity::plan::LogSource;
use crate::words::{list, quoted};

// The usual names, likeliest first, in lower case and without spaces or punctuation.
const CASE_NAMES: &str = "caseconceptname caseid case casename casenumber traceid trace processinstance \
                          processinstanceid instanceid entityid entity orderid patientid jobid id";
const ACTIVITY_NAMES: &str = "conceptname activity activityname activitylabel event eventname eventtype task \
                              taskname action label step";
const TIME_NAMES: &str = "timetimestamp completetimestamp timestamp completetime completed endtimestamp endtime \
                          enddate end eventtime datetime time date starttimestamp starttime startdate start simtime";
const STAGE_NAMES: &str = "lifecycletransition lifecycle";

pub fn has_usual_columns(table: &Table) -> bool {
    let activity = named(table, ACTIVITY_NAMES).filter(|&column| table.kind(column) == ColumnKind::Text);
    activity.is_some() && named(table, CASE_NAMES).is_some()
}

fn named(table: &Table, usual: &str) -> Option<usize> {
    let plain = |name: &str| units::stem(name).to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let names = Vec::from_iter(table.columns().iter().map(|column| plain(&column.name)));
    usual.split(' ').find_map(|usual| names.iter().position(|name| name == usual))
}

/// The column that the plan gives for a field, or else the one with a usual name.
fn column(table: &Table, field: &str, chosen: &Option<ColumnRef>, usual: &str) -> Result<Option<usize>, Problem> {
    match chosen {
        Some(chosen) => table.find(chosen).map(Some).map_err(|problem| problem.under(field)),
        None => Ok(named(table, usual)),
    }
}

fn required(table: &Table, field: &str, chosen: &Option<ColumnRef>, usual: &str) -> Result<usize, Problem> {
    column(table, field, chosen, usual)?.ok_or_else(|| {
        let names = list(table.columns().iter().map(|column| quoted(&column.name)), "or");
        let message = format!("No column of the log is named as each event's {field}. Choose one: {names}.");
        Problem::error(Code::NotALog, message).in_file(table.file_name()).under(field)
    })
}

pub fn read(table: Rc<Table>, chosen: &LogSource) -> Result<EventLog, Problem> {
    let case = required(&table, "case", &chosen.case, CASE_NAMES)?;
    let activity = required(&table, "activity", &chosen.activity, ACTIVITY_NAMES)?;
    let others = || (0..table.columns().len()).filter(|column| ![case, activity].contains(column));
    let stamped = || others().filter(|&column| table.kind(column) == ColumnKind::Time);
    let time = column(&table, "time", &chosen.time, TIME_NAMES)?
        .or_else(|| stamped().next())
        .or_else(|| others().find(|&column| is_time_name(&table.columns()[column].name)));

    let mut log = events(&table, case, activity, time).map_err(|problem| problem.under("log"))?;
    let name = |column: usize| quoted(&table.columns()[column].name);
    if let Some(time) = time {
        // A date beside a clock time is one time, and reads the same from either column.
        let first_of = |column| table.times(column).ok().map(|times| (times.values.get(0), times.values.get(1)));
        let is_rival = |&other: &usize| other != time && first_of(other) != first_of(time);
        if let Some(other) = stamped().filter(|_| chosen.time.is_none()).find(is_rival) {
            let message =
                format!("Events are timed by {}, and {} is not read. Choose the time.", name(time), name(other));
            log.warnings.push(Problem::warning(Code::ColumnsAssumed, message).in_file(table.file_name()).under("time"));
        }
        if let Some(event) = log.sort_cases()
            && table.times(time).is_ok_and(|times| times.kind == TimeKind::Clock)
        {
            let message = "This event's clock time is before that of an earlier row of its case, so it was moved \
                           there. If the case runs past midnight, give dates too.";
            let warning = table.locate(Problem::warning(Code::UnsortedEvents, message), event.place as usize, time);
            log.warnings.push(warning.under("log"));
        }
    }
    Ok(log)
}

/// Groups the rows by case with a counting sort, which keeps their order.
// Within its caller, its loops would have the engine optimize every reader of logs while the replay waits.
#[inline(never)]
fn events(table: &Rc<Table>, case: usize, activity: usize, time: Option<usize>) -> Result<EventLog, Problem> {
    limits::EVENTS.check(table.rows())?;
    let (cases, names) = (table.texts(case), table.texts(activity));
    let stages = named(table, STAGE_NAMES).map(|column| table.texts(column));
    let times = time.map(|column| table.times(column)).transpose()?;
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
        let at = times.as_ref().map_or(Some(0.0), |times| times.values.get(row).filter(|time| time.is_finite()));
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
        written: WrittenLog::Table { table: table.clone(), case, time },
        warnings: Vec::new(),
    })
}

fn lacks(table: &Table, row: usize, column: usize, field: &str) -> Problem {
    let message = format!("This event has no {field}. Fill it in, or remove the row.");
    table.locate(Problem::error(Code::MissingField, message), row, column)
}
