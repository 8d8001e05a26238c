//! Everything that is fixed before a game between two automata or nets starts.

use std::rc::Rc;

use super::alphabet::Alphabet;
use super::clock::Clock;
use super::parse::{Definition, Net};
use super::plan::FidelityStudy;
use super::program::{Common, Program, Timing};
use super::scenarios::Scenarios;
use super::{limits, observations};
use crate::data::units::{Relation, time_symbol};
use crate::data::{Context, Side};
use crate::problem::{Code, Problem};
use crate::words::quoted;

/// Room in the clock for this many hidden steps in an average answer.
const HIDDEN_STEPS_ALLOWED_FOR: usize = 100;

/// What mCRL2 and CADP call an internal step.
pub const USUALLY_HIDDEN: [&str; 2] = ["tau", "i"];

pub struct Setup {
    pub system: Rc<Program>,
    pub model: Rc<Program>,
    pub alphabet: Alphabet,
    pub clock: Clock,
    pub scenarios: Option<Scenarios>,
    pub plays: u64,
    pub bounds: Bounds,
    /// False if neither side has times, or if they cannot be compared.
    pub times_compared: bool,
}

/// The plan's own limits.
#[derive(Clone, Copy)]
pub struct Bounds {
    /// In ticks.
    pub max_error: Option<i64>,
    pub max_positions: Option<u64>,
    pub max_lost: Option<u64>,
}

impl Bounds {
    pub fn of(study: &FidelityStudy, clock: Clock) -> Self {
        Self {
            max_error: study.max_error.map(|limit| clock.ticks_within(limit.0)),
            max_positions: study.max_positions,
            max_lost: study.max_lost,
        }
    }
}

impl Setup {
    pub fn new(study: &FidelityStudy, cx: &mut Context) -> Result<Self, Problem> {
        let sides = cx.both_sides([&study.system, &study.model], |written, _, cx| Definition::load(written, cx))?;
        let plays = study.plays.ok_or_else(|| {
            Problem::error(Code::MissingField, "Give the plays: the most moves in a run, such as 10.").under("plays")
        })?;
        let automata = sides.each_ref().map(Definition::as_automaton);
        let has_multi_actions = automata.iter().flatten().any(|automaton| automaton.has_multi_actions);
        let alphabet = Alphabet::new(study, &sides.each_ref().map(Definition::labels).concat(), has_multi_actions, cx)?;
        let observations = observations::compared(automata, cx);
        for side in Side::BOTH.into_iter().filter(|&side| sides[side].as_net().is_some_and(Net::has_final_markings)) {
            let message = "The net's final marking is not compared, since a run of the game may end anywhere.";
            cx.report(Problem::warning(Code::StatementsIgnored, message).under("file").under(side.name()));
        }

        let has_times = sides.each_ref().map(|side| side.times().iter().any(|&[_, high]| high > 0.0));
        let doubt = Side::BOTH.into_iter().find_map(|side| why_untimed(&sides[side], side, has_times[side.other()]));
        let timing = if doubt.is_some() { Timing::Ignored } else { Timing::Compared };
        doubt.into_iter().for_each(|doubt| cx.report(doubt));
        if let [Some(system), Some(model)] = sides.each_ref().map(Definition::time_unit)
            && are_different_units(system, model)
        {
            let message = format!(
                "The system's times are in {} and the model's in {}, and they were compared as written. Give both in \
                 one unit.",
                quoted(system),
                quoted(model)
            );
            cx.report(Problem::warning(Code::UnitsDiffer, message).under("model/file"));
        }
        let clock = exact_clock(study, &sides, plays, cx)?;

        let common = Common { alphabet: &alphabet, clock, timing };
        let [system, model] = cx.both_sides(observations, |observations, side, cx| {
            let mut program = Program::compile(side, study.side(side), sides[side].clone(), &common, cx)?;
            program.observations = observations;
            Ok(Rc::new(program))
        })?;
        Ok(Self {
            scenarios: Scenarios::new(&study.scenarios, &system, &alphabet)?,
            system,
            model,
            alphabet,
            clock,
            plays,
            bounds: Bounds::of(study, clock),
            times_compared: timing == Timing::Compared && has_times.contains(&true),
        })
    }

    pub fn program(&self, side: Side) -> &Rc<Program> {
        [&self.system, &self.model][side]
    }

    /// A label that is played as a visible one, though tools use it for internal steps.
    pub fn likely_hidden(&self) -> Option<&'static str> {
        USUALLY_HIDDEN.into_iter().find(|name| {
            let label = self.alphabet.find(name);
            self.system.rules.iter().chain(&self.model.rules).any(|rule| Some(rule.label) == label && !rule.hidden)
        })
    }

    pub fn has_intervals(&self) -> bool {
        let has_one = |program: &Rc<Program>| program.definition.times().iter().any(|[low, high]| low != high);
        self.times_compared && [&self.system, &self.model].into_iter().any(has_one)
    }
}

pub fn are_different_units(a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(|unit| time_symbol(unit).unwrap_or(unit));
    matches!(Relation::of(a, b), Relation::Converts(_) | Relation::Conflicts)
}

/// The doubt to raise if this side is a net whose moves have no times to compare.
pub fn why_untimed(definition: &Definition, side: Side, other_has_times: bool) -> Option<Problem> {
    let net = definition.as_net().filter(|net| !net.has_exact_times())?;
    let cause = if net.has_times() {
        "is a net with intervals, in which a move has no one time. Its intervals decided which moves are possible"
    } else if other_has_times {
        "is a net without times, so only the order of events was checked"
    } else {
        return None;
    };
    let message = format!(
        "The {} {cause}, and no times were compared. To compare them, give each transition an exact time.",
        side.name()
    );
    Some(Problem::warning(Code::TimesNotCompared, message).under("file").under(side.name()))
}

/// A clock on which the times of these sides add exactly over so many plays.
pub fn exact_clock(
    study: &FidelityStudy,
    sides: &[Definition],
    plays: u64,
    cx: &mut Context,
) -> Result<Clock, Problem> {
    let mut times = Vec::from_iter(sides.iter().flat_map(Definition::times).flatten().filter(|time| time.is_finite()));
    times.dedup();
    // A net may have invisible transitions, and its firing domains need room too.
    let is_plain = study.hidden.is_empty() && sides.iter().all(|side| side.as_net().is_none());
    let terms = plays.min(limits::PLAYS.most) as usize * if is_plain { 1 } else { HIDDEN_STEPS_ALLOWED_FOR };
    let factors = Vec::from_iter(study.timing_weights.values().map(|weight| weight.0));
    let (clock, rounding) = Clock::for_times(&times, &factors, terms)?;
    rounding.into_iter().for_each(|warning| cx.report(warning));
    Ok(clock)
}
