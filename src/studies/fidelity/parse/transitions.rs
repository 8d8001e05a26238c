//! An automaton as the list of its transitions, whichever format it came in.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use crate::data::Table;
use crate::plan::values::NonNegative;
use crate::problem::{Code, Problem};
use crate::studies::fidelity::limits;
use crate::studies::fidelity::plan::{Transition, TransitionTime};
use crate::words::{number, quoted};

/// Keeps every sum of times finite.
const MAX_TIME: f64 = 1e30;

pub type Names = IndexSet<String, FxBuildHasher>;

#[derive(Default)]
pub struct TransitionList {
    pub states: Names,
    pub labels: Names,
    /// `None` if a file leaves it unclear.
    pub initial: Option<String>,
    pub variables: IndexMap<String, i64>,
    pub rows: Vec<Row>,
    /// For each state, whether it accepts. Empty if none does.
    pub accepting: Vec<bool>,
    pub outputs: Outputs,
    /// Whether a label such as `a|b` is several actions at once, as in mCRL2.
    pub has_multi_actions: bool,
    /// The unit that a table gives its times.
    pub time_unit: Option<String>,
    pub(super) warnings: Vec<Problem>,
    expression_bytes: usize,
    written_in: WrittenIn,
}

/// What each state shows, as in a Moore machine.
#[derive(Default)]
pub enum Outputs {
    #[default]
    None,
    Certain(Vec<String>),
    /// Each state has a caption of its own, which may be an output or just another name.
    Captions(Vec<String>),
}

/// A transition. States and labels are indexes into the list's names.
pub struct Row {
    pub from: u32,
    pub label: u32,
    pub to: u32,
    /// Low and high, which are equal for an exact time. The high end may be infinite.
    pub time: Option<[f64; 2]>,
    pub guard: Box<str>,
    pub action: Box<str>,
    /// Its index in the plan, its line in a text file or its row in a table.
    pub place: usize,
}

/// A transition as a reader finds it.
#[derive(Default)]
pub(super) struct Entry<'a> {
    pub from: &'a str,
    pub label: &'a str,
    pub to: &'a str,
    pub time: Option<[f64; 2]>,
    pub guard: &'a str,
    pub action: &'a str,
    pub place: usize,
}

#[derive(Default)]
enum WrittenIn {
    #[default]
    Plan,
    Text(String),
    /// With the column of each field that it has.
    Table(Rc<Table>, Vec<(&'static str, usize)>),
}

impl TransitionList {
    pub(super) fn in_text(file: &str) -> Self {
        Self { written_in: WrittenIn::Text(file.to_owned()), ..Self::default() }
    }

    pub(super) fn in_table(table: Rc<Table>, columns: Vec<(&'static str, usize)>) -> Self {
        Self { written_in: WrittenIn::Table(table, columns), ..Self::default() }
    }

    pub(super) fn written(initial: &str, transitions: &[Transition]) -> Result<Self, Problem> {
        let mut list = Self { initial: Some(initial.trim().to_owned()), ..Self::default() };
        for (place, Transition { from, label, time, to, guard, action }) in transitions.iter().enumerate() {
            let time = time.map(|time| match time {
                TransitionTime::Exact(time) => [time.0; 2],
                TransitionTime::Interval(low, high) => [low.0, high.map_or(f64::INFINITY, |high| high.0)],
            });
            let [guard, action] = [guard, action].map(|text| text.as_deref().unwrap_or_default());
            list.add(Entry { from, label, to, time, guard, action, place })?;
        }
        if transitions.is_empty() {
            list.state(initial)?;
        }
        Ok(list)
    }

    pub(super) fn state(&mut self, name: &str) -> Result<u32, Problem> {
        index_in(&mut self.states, name)
    }

    pub(super) fn add(&mut self, Entry { from, label, to, time, guard, action, place }: Entry) -> Result<(), Problem> {
        limits::TRANSITIONS.check(self.rows.len() + 1)?;
        for (field, text) in [("from", from), ("label", label), ("to", to)] {
            if text.trim().is_empty() {
                let message = format!("This transition has no {}. Give it one.", quoted(field));
                return Err(self.locate(Problem::error(Code::MissingField, message), place, field));
            }
        }
        time.map_or(Ok(()), check_time).map_err(|problem| self.locate(problem, place, "time"))?;
        self.expression_bytes += guard.len() + action.len();
        limits::EXPRESSIONS.check(self.expression_bytes)?;
        let (from, to, label) = (self.state(from)?, self.state(to)?, index_in(&mut self.labels, label)?);
        self.rows.push(Row { from, label, to, time, guard: guard.into(), action: action.into(), place });
        Ok(())
    }

    pub(super) fn locate(&self, problem: Problem, place: usize, field: &str) -> Problem {
        match &self.written_in {
            WrittenIn::Plan => problem.under(format_args!("transitions/{place}/{field}")),
            WrittenIn::Text(file) => problem.in_file(file).on_line(place),
            WrittenIn::Table(table, columns) => {
                let column = columns.iter().find(|(name, _)| *name == field).map_or(0, |&(_, column)| column);
                table.locate(problem, place, column)
            }
        }
    }

    /// Places a problem at a field of a transition, from the top of its side.
    pub fn at_row(&self, problem: Problem, row: &Row, field: &str) -> Problem {
        let problem = self.locate(problem, row.place, field);
        if self.is_from_file() { problem.under("file") } else { problem }
    }

    pub fn is_from_file(&self) -> bool {
        !matches!(self.written_in, WrittenIn::Plan)
    }

    /// A row as a plan would hold it.
    pub fn transition(&self, row: &Row) -> Transition {
        let text = |text: &str| (!text.is_empty()).then(|| text.to_owned());
        Transition {
            from: self.states[row.from as usize].clone(),
            label: self.labels[row.label as usize].clone(),
            time: row.time.map(|[low, high]| match NonNegative(low) {
                exact if low == high => TransitionTime::Exact(exact),
                low => TransitionTime::Interval(low, high.is_finite().then_some(NonNegative(high))),
            }),
            to: self.states[row.to as usize].clone(),
            guard: text(&row.guard),
            action: text(&row.action),
        }
    }
}

/// The spelling under which labels are compared: `in / out` equals `in/out`.
pub fn plain_label(label: &str) -> String {
    label.split('/').map(str::trim).collect::<Vec<_>>().join("/")
}

/// The index of a name, which is added if it is new.
pub(super) fn index_in(names: &mut Names, name: &str) -> Result<u32, Problem> {
    limits::NAME.check(name.len())?;
    let name = name.trim();
    Ok(names.get_index_of(name).unwrap_or_else(|| names.insert_full(name.to_owned()).0) as u32)
}

pub(super) fn check_time([low, high]: [f64; 2]) -> Result<(), Problem> {
    let ends = [low, if high == f64::INFINITY { low } else { high }];
    let message = if let Some(&time) = ends.iter().find(|time| !(0.0..=MAX_TIME).contains(*time)) {
        format!("The time {} is out of range. Give one from 0 to {}.", number(time), number(MAX_TIME))
    } else if low > high {
        format!("The interval [{low}, {high}] runs backward. Put the lower time first.")
    } else {
        return Ok(());
    };
    Err(Problem::error(Code::OutOfRange, message))
}

/// Reads `2.5`, `[1, 2]`, `1..2`, or with decimal commas `[1,5; 2]`. `1..` and `[1, inf]` have no upper end.
pub(super) fn read_time(text: &str) -> Result<Option<[f64; 2]>, Problem> {
    let text = text.trim();
    let ends = match text.strip_prefix('[').and_then(|inner| inner.strip_suffix([']', '['])) {
        Some(inner) => inner.split_once(';').or_else(|| inner.split_once(", ")).or_else(|| inner.split_once(',')),
        None if text.is_empty() => return Ok(None),
        None => text.split_once("..").or(Some((text, text))),
    };
    let read = |end: &str| end.trim().replace(',', ".").parse().ok();
    let read_high = |end: &str| read(end).or(matches!(end.trim(), "" | "w" | "∞" | "null").then_some(f64::INFINITY));
    ends.and_then(|(low, high)| Some([read(low)?, read_high(high)?])).map(Some).ok_or_else(|| {
        let message = format!("{} is not a time. Give a number, or an interval such as [1, 2].", quoted(text));
        Problem::error(Code::NotANumber, message)
    })
}
