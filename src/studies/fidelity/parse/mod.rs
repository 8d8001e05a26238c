//! Reads each side as it was written: an automaton, a Petri net or an event log, in any of their formats.

mod aut;
mod dot;
mod event_log;
mod log_columns;
mod log_table;
mod log_time;
mod net;
mod pnml;
mod table;
#[cfg(test)]
mod tests;
mod tina;
mod transitions;
mod unread;
mod xes;
mod xml;

use std::rc::Rc;

pub use dot::ends_in_probability;
pub use event_log::{Activity, Event, EventLog, LogTimes};
pub use net::{ArcKind, Interval, Net, NetTransition};
pub use transitions::{Outputs, Row, TransitionList, plain_label};

use super::limits;
use super::plan::{Automaton, LogSource};
use crate::data::{Context, File, Table};
use crate::formats::{self, Format};
use crate::problem::{Code, Problem};

/// A side that has states and moves.
#[derive(Clone)]
pub enum Definition {
    Automaton(Rc<TransitionList>),
    Net(Rc<Net>),
}

/// What a file holds, as far as the game is concerned.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Holds {
    Automaton,
    Net,
    Log,
}

impl Definition {
    /// Reports what a file's reader warned of.
    pub fn load(automaton: &Automaton, cx: &mut Context) -> Result<Self, Problem> {
        match automaton {
            Automaton::Written { initial, transitions, .. } => {
                Ok(Self::Automaton(Rc::new(TransitionList::written(initial, transitions)?)))
            }
            Automaton::File { file, .. } => cx.at("file", |cx| {
                let definition = Self::read(&*cx.file(file)?, cx)?;
                let warnings = match &definition {
                    Self::Automaton(list) => &list.warnings,
                    Self::Net(net) => &net.warnings,
                };
                warnings.iter().for_each(|warning| cx.report(warning.clone().in_file(file)));
                Ok(definition)
            }),
            Automaton::Log(_) => {
                let message = "A log shows what happened and cannot answer moves, so it can only be the system. \
                               Give an automaton or a net as the model.";
                Err(Problem::error(Code::InvalidValue, message).under("log"))
            }
        }
    }

    fn read(file: &File, cx: &mut Context) -> Result<Self, Problem> {
        let unpacked = formats::unpacked(file)?;
        let text = || limits::FILE.check(unpacked.bytes().len()).and_then(|()| unpacked.text());
        let automaton = |list| Self::Automaton(Rc::new(list));
        let net = |net: Net| net.finished().map(|net| Self::Net(Rc::new(net)));
        let blank = || TransitionList::in_text(file.name());
        let parsed = match format_of(file) {
            Format::Aut => file.parsed(|_| aut::read(&text()?, blank()).map(automaton)),
            Format::Dot => file.parsed(|_| dot::read(&text()?, blank()).map(automaton)),
            Format::TinaNet => file.parsed(|_| net(tina::read_text(&text()?)?)),
            Format::TinaDrawing => file.parsed(|_| net(tina::read_drawing(&text()?)?)),
            Format::Pnml => file.parsed(|_| {
                limits::FILE.check(unpacked.bytes().len())?;
                net(pnml::read(&xml::text_of(&unpacked)?)?)
            }),
            format => {
                let table = table_of(file, format, Code::NotAnAutomaton, "an automaton or a net", cx)?;
                file.parsed(|_| {
                    limits::FILE.check(unpacked.bytes().len())?;
                    if is_log_table(&table) {
                        let message = "This is an event log, not an automaton. Give it as the system's \"log\".";
                        return Err(Problem::error(Code::NotAnAutomaton, message));
                    }
                    table::read(table).map(automaton)
                })
            }
        };
        parsed.map(|definition| (*definition).clone())
    }

    pub fn labels(&self) -> Vec<&str> {
        match self {
            Self::Automaton(list) => list.labels.iter().map(String::as_str).collect(),
            Self::Net(net) => net.transitions.values().map(|transition| transition.label.as_str()).collect(),
        }
    }

    /// Both ends of the time that a transition states. The upper one may be infinite.
    pub fn time_of(&self, transition: usize) -> Option<[f64; 2]> {
        match self {
            Self::Automaton(list) => list.rows[transition].time,
            Self::Net(net) => {
                Some(net.transitions[transition].interval).filter(|&it| it != Interval::ANY).map(|it| it.ends)
            }
        }
    }

    pub fn times(&self) -> Vec<[f64; 2]> {
        let transitions = match self {
            Self::Automaton(list) => list.rows.len(),
            Self::Net(net) => net.transitions.len(),
        };
        (0..transitions).filter_map(|transition| self.time_of(transition)).collect()
    }

    pub fn time_unit(&self) -> Option<&str> {
        self.as_automaton()?.time_unit.as_deref()
    }

    pub fn as_automaton(&self) -> Option<&TransitionList> {
        match self {
            Self::Automaton(list) => Some(list),
            Self::Net(_) => None,
        }
    }

    pub fn as_net(&self) -> Option<&Net> {
        match self {
            Self::Automaton(_) => None,
            Self::Net(net) => Some(net),
        }
    }
}

/// Reads the system's log, and reports what its reader warned of.
pub fn load_log(source: &LogSource, cx: &mut Context) -> Result<Rc<EventLog>, Problem> {
    let file = cx.at("log", |cx| cx.file(&source.log))?;
    let log = match format_of(&file) {
        Format::Xes => xes::load(&file, source)?,
        format => {
            let table = cx.at("log", |cx| table_of(&file, format, Code::NotALog, "an event log", cx))?;
            Rc::new(log_table::read(table, source)?)
        }
    };
    log.warnings.iter().for_each(|warning| cx.report(warning.clone()));
    Ok(log)
}

/// What a dropped file holds.
pub fn holds(file: &File) -> Option<Holds> {
    match format_of(file) {
        Format::Aut | Format::Dot => Some(Holds::Automaton),
        Format::Pnml | Format::TinaNet | Format::TinaDrawing => Some(Holds::Net),
        Format::Xes => Some(Holds::Log),
        _ => match formats::read_table(file).ok()? {
            table if table::is_transition_table(&table) => Some(Holds::Automaton),
            table => is_log_table(&table).then_some(Holds::Log),
        },
    }
}

fn is_log_table(table: &Table) -> bool {
    !table::has_required_columns(table) && log_columns::has_usual_columns(table)
}

/// Where the content does not tell, as in a damaged file, the name does, so that the right reader explains the fault.
fn format_of(file: &File) -> Format {
    let found = formats::detect(file);
    let extension = file.name().rsplit_once('.').map(|(_, extension)| extension.to_lowercase());
    match extension.as_deref().filter(|_| matches!(found, Format::Text | Format::Xml | Format::SourceCode)) {
        Some("aut") => Format::Aut,
        Some("dot" | "gv") => Format::Dot,
        Some("pnml") => Format::Pnml,
        Some("net") => Format::TinaNet,
        Some("ndr") => Format::TinaDrawing,
        Some("xes") => Format::Xes,
        _ => found,
    }
}

/// The file as a table. One that is no table is refused as not being what is `wanted`.
fn table_of(file: &File, format: Format, code: Code, wanted: &str, cx: &mut Context) -> Result<Rc<Table>, Problem> {
    cx.table(file.name()).map_err(|problem| {
        let is_other = problem.is(Code::NotATable) || problem.is(Code::UnsupportedFormat);
        if is_other && format != Format::Text { format.refusal(code, wanted).in_file(file.name()) } else { problem }
    })
}
