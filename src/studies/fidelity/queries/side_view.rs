//! A side as it was read, for the page to draw and describe.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;

use super::windows::NetAsAutomaton;
use crate::Problem;
use crate::data::Context;
use crate::studies::fidelity::parse::{
    ArcKind, Definition, Interval, Net, NetTransition, Outputs, TransitionList, load_log,
};
use crate::studies::fidelity::plan::{Automaton, Transition};
use crate::studies::fidelity::program::variables;

/// The page is given no more of a side than this.
const MOST_LISTED: usize = 2000;

#[derive(Serialize, JsonSchema)]
#[serde(tag = "is", rename_all = "snake_case")]
pub enum SideView {
    Automaton(AutomatonView),
    Net(NetView),
    Log(LogView),
}

/// Each list holds only the first, if there are very many.
#[derive(Serialize, JsonSchema)]
#[schemars(inline)]
pub struct AutomatonView {
    initial: Option<String>,
    variables: IndexMap<String, f64>,
    states: Vec<String>,
    /// For each state, whether it accepts. Empty if none does.
    accepting: Vec<bool>,
    /// For each state, its output. Empty if none has one.
    outputs: Vec<String>,
    transitions: Vec<Transition>,
    state_count: usize,
    transition_count: usize,
}

/// Each list holds only the first, if there are very many.
#[derive(Serialize, JsonSchema)]
#[schemars(inline)]
pub struct NetView {
    places: Vec<PlaceView>,
    transitions: Vec<NetTransitionView>,
    place_count: usize,
    transition_count: usize,
    times: NetTimes,
    /// Null unless it is small, and an automaton can say the same.
    automaton: Option<NetAsAutomaton>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum NetTimes {
    None,
    Exact,
    Intervals,
}

#[derive(Serialize, JsonSchema)]
pub struct PlaceView {
    name: String,
    tokens: u32,
}

#[derive(Serialize, JsonSchema)]
pub struct NetTransitionView {
    label: String,
    is_invisible: bool,
    /// As TINA writes it. Null if any time will do.
    interval: Option<String>,
    arcs: Vec<ArcView>,
}

#[derive(Serialize, JsonSchema)]
pub struct ArcView {
    kind: ArcKind,
    place: u32,
    weight: u32,
}

#[derive(Serialize, JsonSchema)]
#[schemars(inline)]
pub struct LogView {
    cases: usize,
    events: usize,
    /// The columns or keys that were read.
    case: Option<String>,
    activity: Option<String>,
    time: Option<String>,
}

impl SideView {
    pub fn of(written: &Automaton, cx: &mut Context) -> Result<Self, Problem> {
        if let Automaton::Log(source) = written {
            let log = load_log(source, cx)?;
            let [case, activity, time] = log.fields.clone();
            return Ok(Self::Log(LogView {
                cases: log.case_count(),
                events: log.events().len(),
                case,
                activity,
                time,
            }));
        }
        Ok(match Definition::load(written, cx)? {
            Definition::Automaton(list) => Self::Automaton(automaton(written, &list)),
            Definition::Net(net) => Self::Net(self::net(&net)),
        })
    }
}

fn first<T>(all: impl IntoIterator<Item = T>) -> Vec<T> {
    all.into_iter().take(MOST_LISTED).collect()
}

fn automaton(written: &Automaton, list: &TransitionList) -> AutomatonView {
    let variables = variables(written, list).into_iter().take(MOST_LISTED);
    AutomatonView {
        initial: list.initial.clone(),
        variables: variables.map(|(name, value)| (name, value as f64)).collect(),
        states: first(list.states.iter().cloned()),
        accepting: first(list.accepting.iter().copied()),
        outputs: if let Outputs::Certain(outputs) = &list.outputs {
            first(outputs.iter().cloned())
        } else {
            Vec::new()
        },
        transitions: first(list.rows.iter().map(|row| list.transition(row))),
        state_count: list.states.len(),
        transition_count: list.rows.len(),
    }
}

fn net(net: &Net) -> NetView {
    let transition = |transition: &NetTransition| NetTransitionView {
        label: transition.label.clone(),
        is_invisible: transition.is_invisible,
        interval: (transition.interval != Interval::ANY).then(|| transition.interval.to_string()),
        arcs: first(transition.arcs.iter().map(|arc| ArcView { kind: arc.kind, place: arc.place, weight: arc.weight })),
    };
    NetView {
        places: first(net.places.values().map(|place| PlaceView { name: place.name.clone(), tokens: place.tokens })),
        transitions: first(net.transitions.values().map(transition)),
        place_count: net.places.len(),
        transition_count: net.transitions.len(),
        times: match (net.has_times(), net.has_exact_times()) {
            (false, _) => NetTimes::None,
            (true, true) => NetTimes::Exact,
            (true, false) => NetTimes::Intervals,
        },
        automaton: (net.transitions.len() <= MOST_LISTED).then(|| NetAsAutomaton::of(net)).flatten(),
    }
}
