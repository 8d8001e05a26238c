//! Everything that is fixed before a log is replayed.

use std::rc::Rc;

use indexmap::IndexSet;

use super::stages::label_names;
use super::times::{compares_times, log_clock, other_unit, unstated_dates};
use crate::batches::in_batches;
use crate::data::{Context, Side};
use crate::problem::{Code, Problem};
use crate::studies::fidelity::alphabet::Alphabet;
use crate::studies::fidelity::clock::Clock;
use crate::studies::fidelity::parse::{Definition, Event, EventLog, LogTimes, load_log};
use crate::studies::fidelity::plan::{FidelityStudy, LogSource};
use crate::studies::fidelity::program::{Common, Program, Timing};
use crate::studies::fidelity::setup::{Bounds, exact_clock};
use crate::studies::fidelity::{limits, observations};

pub struct LogSetup {
    pub log: Rc<EventLog>,
    pub model: Rc<Program>,
    pub alphabet: Alphabet,
    pub clock: Clock,
    pub bounds: Bounds,
    /// As asked for, or else [`Self::longest`].
    pub plays: u64,
    /// The moves of the longest case.
    pub longest: u64,
    pub times_compared: bool,
    /// For each of the log's activities, its label, or `None` if it is passed over.
    labels: Vec<Option<u32>>,
    /// The ticks in one unit of the log's times, if it has any.
    ticks_in_unit: Option<f64>,
}

/// An event as a move of the system.
#[derive(Clone, Copy)]
pub struct LoggedMove {
    pub event: Event,
    pub label: u32,
    /// The ticks since the case's last move. `None` for its first, and in a log without times.
    pub gap: Option<i64>,
}

impl LogSetup {
    pub fn new(study: &FidelityStudy, source: &LogSource, cx: &mut Context) -> Result<Self, Problem> {
        let log = cx.at("system", |cx| load_log(source, cx));
        let model = cx.at("model", |cx| Definition::load(&study.model, cx));
        if let (Err(first), Err(_)) = (&log, &model) {
            cx.report(first.clone());
        }
        let (model, log) = (model?, log?);
        if !study.scenarios.is_empty() {
            let message = "A log's cases are its scenarios. Remove these, or filter the log.";
            return Err(Problem::error(Code::InvalidValue, message).under("scenarios"));
        }

        let names = label_names(&log, &model, cx);
        let all_names = [model.labels(), names.iter().flatten().map(String::as_str).collect()].concat();
        let has_multi_actions = model.as_automaton().is_some_and(|automaton| automaton.has_multi_actions);
        let alphabet = Alphabet::new(study, &all_names, has_multi_actions, cx)?;
        let label = |name: &Option<String>| alphabet.find(name.as_ref()?).filter(|&label| !alphabet.is_hidden(label));
        let labels = Vec::from_iter(names.iter().map(label));
        observations::compared([None, model.as_automaton()], cx);

        let times_compared = compares_times(study, &log, &model, cx);
        let times = if times_compared { model.times() } else { Vec::new() };
        let clock = log_clock(&log, &times, source)?;
        if times_compared {
            let doubts = [other_unit(&model, source), unstated_dates(&log, source)];
            doubts.into_iter().flatten().for_each(|doubt| cx.report(doubt));
        }
        let common = if times_compared {
            Common { alphabet: &alphabet, clock, timing: Timing::Windows }
        } else {
            // A net's own times still decide what can fire.
            let clock = exact_clock(study, std::slice::from_ref(&model), 1, cx)?;
            Common { alphabet: &alphabet, clock, timing: Timing::Ignored }
        };
        let model = Rc::new(cx.at("model", |cx| Program::compile(Side::Model, &study.model, model, &common, cx))?);

        let played = |case| log.case(case).iter().filter(|event| labels[event.activity as usize].is_some()).count();
        let mut longest = 0;
        in_batches(log.case_count(), |case| longest = longest.max(played(case) as u64));
        Ok(Self {
            ticks_in_unit: (log.times != LogTimes::None).then(|| clock.ticks_in_logged_unit()),
            plays: study.plays.unwrap_or(longest),
            bounds: Bounds::of(study, clock),
            log,
            model,
            alphabet,
            clock,
            longest,
            times_compared,
            labels,
        })
    }

    /// The labels that only one side has.
    fn only_of(&self, side: Side) -> Vec<&str> {
        let of_model = self.model.rules.iter().filter(|rule| !rule.hidden).map(|rule| rule.label);
        let labels: [IndexSet<u32>; 2] = [self.labels.iter().flatten().copied().collect(), of_model.collect()];
        labels[side].difference(&labels[side.other()]).map(|&label| self.alphabet.name(label)).collect()
    }

    pub fn unknown_activities(&self) -> Vec<&str> {
        self.only_of(Side::System)
    }

    pub fn unlogged_labels(&self) -> Vec<&str> {
        self.only_of(Side::Model)
    }

    /// How many of a case's moves are played.
    pub fn depth(&self) -> u64 {
        self.plays.min(limits::PLAYS.most)
    }

    /// The moves of a case that are played. The time of an event that is passed over counts toward the next gap.
    #[inline]
    pub fn moves(&self, case: usize) -> impl Iterator<Item = LoggedMove> {
        let mut last = None;
        let moves = self.log.case(case).iter().filter_map(move |&event| {
            let label = self.labels[event.activity as usize]?;
            let gap = last.replace(event.time).zip(self.ticks_in_unit);
            Some(LoggedMove { event, label, gap: gap.map(|(last, ticks)| ((event.time - last) * ticks + 0.5) as i64) })
        });
        moves.take(self.depth() as usize)
    }
}
