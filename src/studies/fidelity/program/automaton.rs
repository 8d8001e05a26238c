//! An automaton with variables. A state is the value of each variable, and then the index of a listed state.

use std::cell::Cell;
use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::moves::{MoveSink, Timing};
use crate::data::Side;
use crate::problem::{Code, Problem};
use crate::studies::fidelity::clock::{Clock, Window};
use crate::studies::fidelity::expression::{Expression, Fault, Mistake, assigned_names, is_name};
use crate::studies::fidelity::limits::{self, Halt, Operations};
use crate::studies::fidelity::parse::{Row, TransitionList};
use crate::studies::fidelity::plan::Automaton;
use crate::words::{count, list, nearest, quoted, suggest};

pub struct CompiledAutomaton {
    side: Side,
    list: Rc<TransitionList>,
    pub variables: IndexMap<String, i64>,
    start: u32,
    /// One for each row of the list.
    rows: Vec<CompiledRow>,
    /// For each listed state, the rows that leave it.
    leaving: Vec<Vec<u32>>,
    /// The next state and the expressions' stack, kept so that no state allocates.
    scratch: Cell<[Vec<i64>; 2]>,
}

struct CompiledRow {
    time: Window,
    guard: Rc<Expression>,
    action: Rc<Expression>,
}

pub fn listed(state: &[i64]) -> usize {
    state[state.len() - 1] as usize
}

impl CompiledAutomaton {
    pub fn new(
        side: Side,
        written: &Automaton,
        list: Rc<TransitionList>,
        clock: Clock,
        timing: Timing,
    ) -> Result<Self, Problem> {
        let start = start(written, &list).map_err(|problem| problem.under("initial"))?;
        let variables = variables(written, &list);
        check_names(&variables).map_err(|problem| problem.under("variables"))?;

        let names: IndexSet<String> = variables.keys().cloned().collect();
        let (mut guards, mut actions) = (FxHashMap::default(), FxHashMap::default());
        let (mut rows, mut leaving) = (Vec::new(), vec![Vec::new(); list.states.len()]);
        for (index, row) in list.rows.iter().enumerate() {
            let guard = once(&mut guards, &row.guard, |text| Expression::guard(text, &names))
                .map_err(|mistake| explain(mistake, &list, row, "guard", &row.guard))?;
            let action = once(&mut actions, &row.action, |text| Expression::action(text, &names))
                .map_err(|mistake| explain(mistake, &list, row, "action", &row.action))?;
            if timing == Timing::Compared && row.time.is_some_and(|[_, high]| high.is_infinite()) {
                let message = "An interval can lack its upper end only against an event log. Give it one.";
                return Err(list.at_row(Problem::error(Code::OutOfRange, message), row, "time"));
            }
            rows.push(CompiledRow { time: timing.of(row.time.map(|time| clock.window(time))), guard, action });
            leaving[row.from as usize].push(index as u32);
        }
        Ok(Self { side, list, variables, start, rows, leaving, scratch: Cell::default() })
    }

    pub fn initial(&self) -> Vec<i64> {
        self.variables.values().copied().chain([self.start.into()]).collect()
    }

    /// A fault's message is left for the caller to finish with the run that led there.
    pub fn moves(&self, state: &[i64], operations: &mut Operations, sink: &mut MoveSink) -> Result<(), Halt> {
        let [mut next, mut stack] = self.scratch.take();
        next.resize(state.len(), 0);
        for &index in &self.leaving[listed(state)] {
            let (CompiledRow { time, guard, action }, row) =
                (&self.rows[index as usize], &self.list.rows[index as usize]);
            operations.spend(state.len() + guard.cost() + action.cost())?;
            next.copy_from_slice(state);
            if guard.run(&mut next, &mut stack).map_err(|fault| self.halt(fault, state, row, "guard"))? {
                action.run(&mut next, &mut stack).map_err(|fault| self.halt(fault, state, row, "action"))?;
                next[state.len() - 1] = row.to.into();
                sink(index, *time, &next)?;
            }
        }
        self.scratch.set([next, stack]);
        Ok(())
    }

    pub fn name(&self, state: &[i64]) -> &str {
        &self.list.states[listed(state)]
    }

    pub fn describe(&self, state: &[i64]) -> String {
        let values = self.variables.keys().zip(state).map(|(name, value)| format!("{name} = {value}"));
        match values.collect::<Vec<_>>().join(", ") {
            values if values.is_empty() => self.name(state).to_owned(),
            values => format!("{} ({values})", self.name(state)),
        }
    }

    fn halt(&self, fault: Fault, state: &[i64], row: &Row, field: &str) -> Halt {
        let (code, what) = match fault {
            Fault::Overflow => (Code::Overflow, "overflows 64 bits"),
            Fault::DivisionByZero => (Code::DivisionByZero, "divides by zero"),
        };
        let message = format!(
            "The {field} {} of the {}'s transition {} from {} {what}",
            quoted(if field == "guard" { &row.guard } else { &row.action }),
            self.side.name(),
            quoted(&self.list.labels[row.label as usize]),
            self.describe(state),
        );
        Halt::Fault(self.list.at_row(Problem::error(code, message), row, field).under(self.side.name()))
    }

    /// Warns of the states that no transitions lead to, whatever their guards. A slip in a name is the usual cause.
    pub fn unreachable_states(&self) -> Option<Problem> {
        let TransitionList { states, rows, .. } = &*self.list;
        let (mut is_reached, mut open) = (vec![false; states.len()], vec![self.start as usize]);
        while let Some(state) = open.pop() {
            if !std::mem::replace(&mut is_reached[state], true) {
                open.extend(self.leaving[state].iter().map(|&row| rows[row as usize].to as usize));
            }
        }
        let missed = Vec::from_iter((0..states.len()).filter(|&state| !is_reached[state]));
        let first = &states[*missed.first()?];
        let dead_ends = (0..states.len()).filter(|&state| is_reached[state] && self.leaving[state].is_empty());
        let cure = match nearest(first, dead_ends.map(|state| states[state].as_str())).first() {
            Some(near) => format!("Are {} and {} meant to be one state?", quoted(first), quoted(near)),
            None => "Check their names, and the initial state.".to_owned(),
        };
        let message = format!(
            "The {} can never reach {}, so the moves from there are not played: {}. {cure}",
            self.side.name(),
            count(missed.len(), "state"),
            list(missed.iter().map(|&state| quoted(&states[state])), "and"),
        );
        let warning = Problem::warning(Code::UnreachableStates, message);
        Some(match rows.iter().find(|row| !is_reached[row.from as usize]) {
            Some(row) => self.list.at_row(warning, row, "from"),
            None => warning,
        })
    }
}

fn explain(mistake: Mistake, list: &TransitionList, row: &Row, field: &str, text: &str) -> Problem {
    let Mistake { code, character, message } = mistake;
    let problem = Problem::error(code, format!("The {field} {}, at character {character}: {message}", quoted(text)));
    list.at_row(if list.is_from_file() { problem } else { problem.in_column(character) }, row, field)
}

/// Compiles each different text once.
fn once<'a>(
    known: &mut FxHashMap<&'a str, Rc<Expression>>,
    text: &'a str,
    compile: impl FnOnce(&str) -> Result<Expression, Mistake>,
) -> Result<Rc<Expression>, Mistake> {
    if !known.contains_key(text) {
        known.insert(text, Rc::new(compile(text)?));
    }
    Ok(known[text].clone())
}

fn start(written: &Automaton, automaton: &TransitionList) -> Result<u32, Problem> {
    let chosen = if let Automaton::File { initial, .. } = written { initial.as_deref() } else { None };
    let states = || automaton.states.iter().map(String::as_str);
    let name = chosen.or(automaton.initial.as_deref()).map(str::trim).ok_or_else(|| {
        if automaton.states.is_empty() {
            return Problem::error(Code::NotAnAutomaton, "The file has no states. Give one that has transitions.");
        }
        let choices = list(states().map(quoted), "or");
        let message = format!("The file does not mark one state as the start. Choose the initial state: {choices}.");
        Problem::error(Code::UnclearStart, message)
    })?;
    automaton.states.get_index_of(name).map(|state| state as u32).ok_or_else(|| {
        let message = format!("No transition leaves or enters a state {}. {}", quoted(name), suggest(name, states()));
        Problem::error(Code::UnknownState, message)
    })
}

/// The variables with their initial values. A file need not declare the ones that it assigns.
pub fn variables(written: &Automaton, automaton: &TransitionList) -> IndexMap<String, i64> {
    let mut all = automaton.variables.clone();
    if let Automaton::File { variables, .. } | Automaton::Written { variables, .. } = written {
        all.extend(variables.clone());
    }
    if automaton.is_from_file() {
        for name in automaton.rows.iter().flat_map(|row| assigned_names(&row.action)) {
            all.entry(name.to_owned()).or_insert(0);
        }
    }
    all
}

fn check_names(variables: &IndexMap<String, i64>) -> Result<(), Problem> {
    limits::VARIABLES.check(variables.len())?;
    variables.keys().try_for_each(|name| limits::NAME.check(name.len()))?;
    variables.keys().find(|name| !is_name(name)).map_or(Ok(()), |name| {
        let message = format!("{} cannot name a variable. Use a letter, then letters, digits or _.", quoted(name));
        Err(Problem::error(Code::InvalidValue, message).under_key(name))
    })
}
