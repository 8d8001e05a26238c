//! An event log as cases of ordered events, whichever format it came in.

use std::borrow::Cow;
use std::rc::Rc;

use crate::batches::in_batches;
use crate::data::Table;
use crate::problem::Problem;

pub struct EventLog {
    pub activities: Vec<Activity>,
    /// Case by case, each in the order of time.
    pub(super) events: Vec<Event>,
    /// Where each case's events start, and where the last one's end. Cases are in the order of their first rows.
    pub(super) starts: Vec<u32>,
    pub times: LogTimes,
    /// The columns or keys that gave the case, the activity and the time.
    pub fields: [Option<String>; 3],
    pub(super) written: WrittenLog,
    pub(super) warnings: Vec<Problem>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Activity {
    pub name: String,
    /// Its `lifecycle:transition`, such as `start` or `complete`. Empty if the log has none.
    pub stage: String,
}

#[derive(Clone, Copy, Default)]
pub struct Event {
    /// In the unit that [`LogTimes`] gives; 0 if there are no times.
    pub time: f64,
    pub activity: u32,
    /// Its row in a table, or its line in a text.
    pub(super) place: u32,
}

#[derive(Clone, PartialEq)]
pub enum LogTimes {
    None,
    /// Dates or clock times.
    Seconds,
    /// With the column's unit, if it has one.
    Numbers(Option<String>),
}

/// What it takes to name a case and show an event as the file does.
pub(super) enum WrittenLog {
    Table { table: Rc<Table>, case: usize, time: Vec<usize> },
    Xes { cases: Vec<String> },
}

impl EventLog {
    pub fn case_count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline(always)]
    pub fn case(&self, case: usize) -> &[Event] {
        &self.events[self.starts[case] as usize..self.starts[case + 1] as usize]
    }

    pub fn events(&self) -> &[Event] {
        &self.events
    }

    pub fn case_name(&self, case: usize) -> Cow<'_, str> {
        match &self.written {
            WrittenLog::Table { table, case: column, .. } => table.text(self.case(case)[0].place as usize, *column),
            WrittenLog::Xes { cases } => cases[case].as_str().into(),
        }
    }

    pub fn line(&self, event: Event) -> usize {
        match &self.written {
            WrittenLog::Table { table, .. } => table.line(event.place as usize),
            WrittenLog::Xes { .. } => event.place as usize,
        }
    }

    /// An event's time as its table has it.
    pub fn written_time(&self, event: Event) -> Option<String> {
        match &self.written {
            WrittenLog::Table { table, time, .. } if !time.is_empty() => {
                Some(Vec::from_iter(time.iter().map(|&part| table.text(event.place as usize, part))).join(" "))
            }
            _ => None,
        }
    }

    /// Sorts each case stably by time, and gives the largest fall from one event to the next, with the latter.
    pub(super) fn sort_cases(&mut self) -> Option<(f64, Event)> {
        let mut largest = (0.0, Event::default());
        in_batches(self.case_count(), |case| {
            let events = &mut self.events[self.starts[case] as usize..self.starts[case + 1] as usize];
            if !events.is_sorted_by(|a, b| a.time <= b.time) {
                let falls = events.windows(2).map(|pair| (pair[0].time - pair[1].time, pair[1]));
                largest = falls.fold(largest, |most, fall| if fall.0 > most.0 { fall } else { most });
                events.sort_by(|a, b| a.time.total_cmp(&b.time));
            }
        });
        (largest.0 > 0.0).then_some(largest)
    }
}
