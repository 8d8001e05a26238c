//! XES (IEEE 1849) event logs: traces of events, each with attributes by key.

use std::borrow::Cow;
use std::cell::RefCell;
use std::rc::Rc;

use indexmap::IndexSet;
use quick_xml::events::BytesStart;
use rustc_hash::FxBuildHasher;

use super::event_log::{Activity, Event, EventLog, LogTimes, WrittenLog};
use super::xml::{self, Step, Walker, name_of};
use crate::data::{ColumnRef, DateOrder, File, Stamp};
use crate::formats;
use crate::problem::{Code, Problem};
use crate::studies::fidelity::limits;
use crate::studies::fidelity::plan::LogSource;
use crate::words::quoted;

const NAME_KEY: &str = "concept:name";
const TIME_KEY: &str = "time:timestamp";
const STAGE_KEY: &str = "lifecycle:transition";

/// The log as it was last read, with the keys that it was read by, so that an edit does not read it again.
#[derive(Default)]
struct LastRead(RefCell<Option<(LogSource, Rc<EventLog>)>>);

pub fn load(file: &File, source: &LogSource) -> Result<Rc<EventLog>, Problem> {
    let last = file.parsed(|_| Ok(LastRead::default()))?;
    let chosen = &LogSource { time_unit: String::new(), ..source.clone() };
    if let Some((_, log)) = last.0.borrow().as_ref().filter(|(keys, _)| keys == chosen) {
        return Ok(log.clone());
    }
    let keys = [key("case", &chosen.case)?, key("activity", &chosen.activity)?, key("time", &chosen.time)?];
    let read = || {
        let file = formats::unpacked(file)?;
        limits::XES_FILE.check(file.bytes().len())?;
        read(&xml::text_of(&file)?, keys)
    };
    let log = Rc::new(read().map_err(|problem| problem.in_file(file.name()).under("log"))?);
    last.0.replace(Some((chosen.clone(), log.clone())));
    Ok(log)
}

fn key<'a>(field: &str, chosen: &'a Option<ColumnRef>) -> Result<Option<&'a str>, Problem> {
    match chosen {
        None => Ok(None),
        Some(ColumnRef::Name(key)) => Ok(Some(key)),
        Some(ColumnRef::Position(_)) => {
            let message = "An XES file has no columns to count. Give an attribute's key, such as \"concept:name\".";
            Err(Problem::error(Code::InvalidValue, message).under(field))
        }
    }
}

fn read(text: &str, [case, activity, time]: [Option<&str>; 3]) -> Result<EventLog, Problem> {
    let keys = [case.unwrap_or(NAME_KEY), activity.unwrap_or(NAME_KEY), time.unwrap_or(TIME_KEY)];
    let mut reader = Reader {
        walker: Walker::new(text),
        keys,
        activities: IndexSet::default(),
        events: Vec::new(),
        activity: Activity { name: String::new(), stage: String::new() },
        times: LogTimes::None,
        first_untimed: None,
    };
    let (mut cases, mut starts, mut classifier) = (Vec::new(), vec![0], None);
    while let Some(step) = reader.walker.step()? {
        match step {
            Step::Open(tag) if reader.walker.depth == 2 && name_of(&tag) == "trace" => {
                let (line, name) = (reader.walker.line(), reader.trace()?);
                if let (Some(key), None) = (case, &name) {
                    return Err(lacks("trace", key, line));
                }
                cases.push(name.unwrap_or_else(|| format!("trace {}", cases.len() + 1)));
                starts.push(reader.events.len() as u32);
            }
            Step::Open(tag) if name_of(&tag) == "classifier" && classifier.is_none() => {
                let mut keys = String::new();
                reader.walker.attributes(&tag, |name, text| keys.extend((name == "keys").then_some(text)))?;
                classifier = Some((keys, reader.walker.line()));
            }
            Step::Open(tag) if name_of(&tag) == "event" => {
                let message = "This event lies in no trace, so it has no case. Export the log with its traces.";
                return Err(Problem::error(Code::NotALog, message).on_line(reader.walker.line()));
            }
            _ => {}
        }
    }
    let has_times = reader.times != LogTimes::None;
    if let Some(line) = reader.first_untimed.filter(|_| has_times || time.is_some()) {
        return Err(lacks("event", keys[2], line));
    }
    let mut log = EventLog {
        activities: reader.activities.into_iter().collect(),
        events: reader.events,
        starts,
        times: reader.times,
        fields: [Some(keys[0]), Some(keys[1]), has_times.then_some(keys[2])].map(|key| key.map(str::to_owned)),
        written: WrittenLog::Xes { cases },
        warnings: Vec::from_iter(classifier.filter(|_| activity.is_none()).and_then(unread_classifier)),
    };
    log.sort_cases();
    Ok(log)
}

/// The first classifier is the one that tools use unasked.
fn unread_classifier((keys, line): (String, usize)) -> Option<Problem> {
    let other = keys.split_whitespace().find(|key| ![NAME_KEY, STAGE_KEY].contains(key))?;
    let message = format!(
        "The log's classifier also tells activities apart by {}, which is not read. Choose the activity's key.",
        quoted(other)
    );
    keys.contains(NAME_KEY).then(|| Problem::warning(Code::ColumnsAssumed, message).on_line(line).under("activity"))
}

struct Reader<'a> {
    walker: Walker<'a>,
    /// Of the case, the activity and the time.
    keys: [&'a str; 3],
    activities: IndexSet<Activity, FxBuildHasher>,
    events: Vec<Event>,
    /// That of the event being read.
    activity: Activity,
    times: LogTimes,
    /// The line of the first event without a time.
    first_untimed: Option<usize>,
}

impl<'a> Reader<'a> {
    /// The next child of the open element at `depth`, or `None` once that has closed. Nested attributes are passed over.
    fn child(&mut self, depth: usize) -> Result<Option<BytesStart<'a>>, Problem> {
        while self.walker.depth >= depth {
            if let Some(Step::Open(tag)) = self.walker.step()?
                && self.walker.depth == depth + 1
            {
                return Ok(Some(tag));
            }
        }
        Ok(None)
    }

    fn key_and_value<'t>(&mut self, tag: &'t BytesStart) -> Result<[Cow<'t, str>; 2], Problem> {
        let [mut key, mut value] = [Cow::Borrowed(""), Cow::Borrowed("")];
        self.walker.attributes(tag, |name, text| match name {
            "key" => key = text,
            "value" => value = text,
            _ => {}
        })?;
        Ok([key, value])
    }

    /// Reads a trace's events, and gives its name.
    fn trace(&mut self) -> Result<Option<String>, Problem> {
        let mut name = None;
        while let Some(tag) = self.child(2)? {
            if name_of(&tag) == "event" {
                self.event()?;
            } else if let [key, value] = self.key_and_value(&tag)?
                && key == self.keys[0]
            {
                name = Some(value.into_owned());
            }
        }
        Ok(name)
    }

    fn event(&mut self) -> Result<(), Problem> {
        let (line, mut time) = (self.walker.line(), None);
        self.activity.name.clear();
        self.activity.stage.clear();
        while let Some(tag) = self.child(3)? {
            let [key, value] = self.key_and_value(&tag)?;
            match &*key {
                key if key == self.keys[1] => value.trim().clone_into(&mut self.activity.name),
                key if key == self.keys[2] => time = Some(self.time(name_of(&tag), value.trim())?),
                STAGE_KEY => value.trim().clone_into(&mut self.activity.stage),
                _ => {}
            }
        }
        if self.activity.name.is_empty() {
            return Err(lacks("event", self.keys[1], line));
        }
        if time.is_none() {
            self.first_untimed.get_or_insert(line);
        }
        let known = self.activities.get_index_of(&self.activity);
        let activity = known.unwrap_or_else(|| self.activities.insert_full(self.activity.clone()).0) as u32;
        self.events.push(Event { time: time.unwrap_or(0.0), activity, place: line as u32 });
        limits::ACTIVITIES.check(self.activities.len())?;
        limits::EVENTS.check(self.events.len())
    }

    /// Reads the value of an attribute of the type `kind`. All the times of a log are dates, or all are numbers.
    fn time(&mut self, kind: &str, text: &str) -> Result<f64, Problem> {
        let (time, times) = match kind {
            "int" | "float" => (text.parse().ok().filter(|time: &f64| time.is_finite()), LogTimes::Numbers(None)),
            _ => (Stamp::parse(text).and_then(|stamp| stamp.seconds(DateOrder::Dmy)), LogTimes::Seconds),
        };
        if self.times == LogTimes::None {
            self.times = times.clone();
        }
        time.filter(|_| self.times == times).ok_or_else(|| {
            let message = format!("{} cannot be read as a time. Write it as 2024-01-31T13:30:00+01:00.", quoted(text));
            Problem::error(Code::NotATime, message).on_line(self.walker.line())
        })
    }
}

fn lacks(element: &str, key: &str, line: usize) -> Problem {
    let message = format!("This {element} has no {}. Give it one, or choose another key.", quoted(key));
    Problem::error(Code::MissingField, message).on_line(line)
}
