//! A log's cases: lists of them, and any one replayed event by event.

use std::cmp::Reverse;

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;

use super::choices::{CaseChoice, RunHistogram};
use super::state_view::StateView;
use crate::problem::{Code, Problem};
use crate::studies::fidelity::findings::Misfit;
use crate::studies::fidelity::limits::Halt;
use crate::studies::fidelity::log::{CaseResult, LogResults, Replayer, counted};
use crate::studies::fidelity::machine::Machine;
use crate::words::quoted;

const MOST_LISTED: usize = 2000;

/// Each list holds only the first, if there are very many.
#[derive(Serialize, JsonSchema)]
pub struct CaseLists {
    /// In the log's order.
    misfits: Vec<ListedMisfit>,
    /// The steps at which cases leave the model, the commonest first.
    departures: Vec<Departure>,
    /// Those of the greatest timing error first.
    fitting: Vec<FittingCase>,
    /// How many of those that fit have a timing error beyond the limit.
    out_of_time: usize,
}

#[derive(Serialize, JsonSchema)]
pub struct ListedMisfit {
    index: usize,
    #[serde(flatten)]
    misfit: Misfit,
}

#[derive(Serialize, JsonSchema)]
pub struct Departure {
    /// The activity before. Null at the start of a case.
    after: Option<String>,
    label: String,
    cases: usize,
    /// The index of the first of them.
    first: usize,
}

#[derive(Serialize, JsonSchema)]
pub struct FittingCase {
    index: usize,
    case: String,
    events: u32,
    worst_error: f64,
}

#[derive(Serialize, JsonSchema)]
pub struct CaseReplay {
    index: usize,
    case: String,
    model_start: StateView,
    /// Those that are played: hidden activities are not.
    events: Vec<ReplayedEvent>,
    /// How many of them the model can follow.
    matched: usize,
    /// Whether it fits, with a timing error beyond the limit.
    is_out_of_time: bool,
    /// The labels that the model could take after those.
    offered: Vec<String>,
}

#[derive(Serialize, JsonSchema)]
pub struct ReplayedEvent {
    line: usize,
    label: String,
    /// Its time, as a table has it.
    written_time: Option<String>,
    /// Since the event before, in the model's unit.
    gap: Option<f64>,
    /// Null from the misfit on, and where the model has too many ways to look through.
    answer: Option<EventAnswer>,
}

#[derive(Serialize, JsonSchema)]
pub struct EventAnswer {
    /// Indexes into the model's transitions. There are several where hidden steps come first.
    transitions: Vec<u32>,
    to: StateView,
    /// The window that the model allows. Null where it has no end.
    earliest: f64,
    latest: Option<f64>,
    /// The timing error so far.
    error: f64,
}

pub fn lists(results: &LogResults) -> CaseLists {
    let LogResults { setup, cases, .. } = results;
    let mut departures: IndexMap<_, (usize, usize)> = IndexMap::new();
    for (index, case) in results.misfits() {
        let labels = Vec::from_iter(setup.moves(index).take(case.matched as usize + 1).map(|it| it.label));
        let step = (labels.len().checked_sub(2).map(|before| labels[before]), labels[labels.len() - 1]);
        departures.entry(step).or_insert((0, index)).0 += 1;
    }
    departures.sort_by(|_, a, _, b| b.0.cmp(&a.0));
    let name = |label| setup.alphabet.name(label).to_owned();
    let departure = |((after, label), (cases, first)): ((Option<u32>, u32), _)| Departure {
        after: after.map(name),
        label: name(label),
        cases,
        first,
    };
    let mut fitting = Vec::from_iter(cases.iter().enumerate().filter(|(_, case)| case.fits()));
    fitting.sort_by_key(|(_, case)| Reverse(case.worst));
    let listed = |(index, case): (usize, &CaseResult)| FittingCase {
        index,
        case: setup.log.case_name(index).into_owned(),
        events: case.events,
        worst_error: setup.clock.time(case.worst),
    };
    let misfit = |(index, _)| Some(ListedMisfit { index, misfit: results.misfit(index)? });
    CaseLists {
        misfits: results.misfits().take(MOST_LISTED).filter_map(misfit).collect(),
        departures: departures.into_iter().take(MOST_LISTED).map(departure).collect(),
        fitting: fitting.into_iter().take(MOST_LISTED).map(listed).collect(),
        out_of_time: results.out_of_time(),
    }
}

pub fn replay(results: &LogResults, choice: &CaseChoice) -> Result<CaseReplay, Problem> {
    let (index, setup) = (find(results, choice)?, &results.setup);
    let (mut replayer, clock) = (Replayer::new(setup), setup.clock);
    let (matched, set) = replayer.follow(index).map_err(Halt::into_problem)?;
    let exits = replayer.follower.exits(set).map_err(Halt::into_problem)?;
    let offered =
        exits.next.iter().take(MOST_LISTED).map(|&(label, _)| setup.alphabet.name(label).to_owned()).collect();
    // The labels have been followed already, so the rows can be shown even if the best way cannot be found.
    let has_way = replayer.find_best_way(matched).is_ok();
    let (model, way) = (&replayer.model, if has_way { &replayer.way[..] } else { &[] });
    let events = replayer.moves.iter().enumerate().map(|(play, logged)| ReplayedEvent {
        line: setup.log.line(logged.event),
        label: setup.alphabet.name(logged.label).to_owned(),
        written_time: setup.log.written_time(logged.event),
        gap: logged.gap.map(|gap| clock.time(gap)),
        answer: way.get(play).map(|&(reply, error)| {
            let reply = model.reply(reply);
            EventAnswer {
                transitions: model.rules_of(reply),
                to: StateView::of(&model.machine, reply.to),
                earliest: clock.time(reply.time.low),
                latest: (reply.time.high < i64::MAX).then(|| clock.time(reply.time.high)),
                error: clock.time(error),
            }
        }),
    });
    Ok(CaseReplay {
        index,
        case: setup.log.case_name(index).into_owned(),
        model_start: StateView::of(&model.machine, Machine::INITIAL),
        events: events.collect(),
        matched,
        is_out_of_time: results.is_out_of_time(&results.cases[index]),
        offered,
    })
}

fn find(LogResults { setup, cases, .. }: &LogResults, choice: &CaseChoice) -> Result<usize, Problem> {
    let found = match *choice {
        CaseChoice::Index { index } => Some(index as usize).filter(|&index| index < cases.len()),
        CaseChoice::Named { ref name } => {
            let found = (0..cases.len()).find(|&case| setup.log.case_name(case) == name.trim());
            return found
                .ok_or_else(|| Problem::error(Code::NoAnswer, format!("The log has no case {}.", quoted(name))));
        }
        CaseChoice::Bar { histogram, index } => {
            let value = match histogram {
                RunHistogram::Lengths => CaseResult::length,
                RunHistogram::Matched => CaseResult::plays_matched,
                RunHistogram::Lags => CaseResult::lag,
                RunHistogram::Errors => CaseResult::final_error,
            };
            let bar = counted(cases, value).get(index as usize).map(|&(bar, _)| bar);
            cases.iter().position(|case| Some(value(case)) == bar)
        }
    };
    found.ok_or_else(|| Problem::error(Code::NoAnswer, "This log has no such case."))
}
