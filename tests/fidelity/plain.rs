//! The game by its definition: every run is walked, and nothing is merged or remembered.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::{Value, json};

pub const LABELS: [&str; 3] = ["a", "b", "tau"];
const TAU: usize = 2;
pub const STATES: usize = 4;

/// From, label, time, to. The initial state is 0.
pub struct Automaton(pub Vec<(usize, usize, i64, usize)>);

impl Automaton {
    pub fn random(random: &mut Rng, transitions: usize) -> Self {
        let mut transition = |index| {
            let from = if index == 0 { 0 } else { random.usize(..STATES - 1) };
            (from, [0, 0, 1, 1, TAU][random.usize(..5)], random.i64(0..4), random.usize(..STATES))
        };
        Self((0..transitions).map(&mut transition).collect())
    }

    pub fn json(&self) -> Value {
        let transitions = self.0.iter().map(|&(from, label, time, to)| {
            json!({ "from": from.to_string(), "label": LABELS[label], "time": time, "to": to.to_string() })
        });
        json!({ "initial": "0", "transitions": Vec::from_iter(transitions) })
    }

    fn moves(&self, state: usize) -> BTreeSet<(usize, i64, usize)> {
        self.0.iter().filter(|row| row.0 == state).map(|&(_, label, time, to)| (label, time, to)).collect()
    }

    /// The least time to each state by hidden steps (Bellman and Ford).
    fn drift(&self, state: usize, hides: bool) -> Vec<(usize, i64)> {
        let mut times = [None; STATES];
        times[state] = Some(0);
        for &(from, _, time, to) in (0..STATES).flat_map(|_| &self.0).filter(|row| hides && row.1 == TAU) {
            times[to] = times[from].map(|before| before + time).into_iter().chain(times[to]).min();
        }
        times.into_iter().enumerate().filter_map(|(state, time)| Some((state, time?))).collect()
    }

    fn replies(&self, state: usize, hides: bool) -> BTreeSet<(usize, i64, usize)> {
        let after =
            |(state, lead)| self.moves(state).into_iter().map(move |(label, time, to)| (label, lead + time, to));
        self.drift(state, hides).into_iter().flat_map(after).filter(|reply| !hides || reply.0 != TAU).collect()
    }

    /// Where `label` leads, with hidden steps before and after.
    fn weakly(&self, state: usize, label: usize, hides: bool) -> Vec<usize> {
        let replies = self.replies(state, hides).into_iter().filter(|reply| reply.0 == label).map(|reply| reply.2);
        let stay = (hides && label == TAU).then_some(state);
        replies.chain(stay).flat_map(|state| self.drift(state, hides)).map(|(state, _)| state).collect()
    }
}

pub struct Game {
    pub system: Automaton,
    pub model: Automaton,
    pub hides: bool,
    pub weight_of_a: f64,
    pub max_error: Option<i64>,
}

/// The error after each matched play, and the number of the system's moves.
pub type Run = (Vec<i64>, usize);

impl Game {
    fn is_hidden(&self, label: usize) -> bool {
        self.hides && label == TAU
    }

    fn weight(&self, label: usize) -> f64 {
        if self.is_hidden(label) { 0.0 } else { [self.weight_of_a, 1.0, 1.0][label] }
    }

    fn answers(&self, model: usize, label: usize) -> Vec<(i64, usize)> {
        if self.is_hidden(label) {
            return vec![(0, model)];
        }
        let replies = self.model.replies(model, self.hides).into_iter();
        replies.filter(|reply| reply.0 == label).map(|(_, time, to)| (time, to)).collect()
    }

    pub fn runs(&self, system: usize, model: Option<usize>, left: usize, (errors, length): Run) -> Vec<Run> {
        let moves = self.system.moves(system);
        if left == 0 || moves.is_empty() {
            return vec![(errors, length)];
        }
        let mut runs = Vec::new();
        for (label, time, to) in moves {
            let answers = model.map_or(Vec::new(), |model| self.answers(model, label));
            if answers.is_empty() {
                runs.extend(self.runs(to, None, left - 1, (errors.clone(), length + 1)));
            }
            for (taken, model) in answers {
                let errors = [&errors[..], &[errors.last().unwrap_or(&0) + taken - time]].concat();
                runs.extend(self.runs(to, Some(model), left - 1, (errors, length + 1)));
            }
        }
        runs
    }

    /// `i64::MAX` if the model can be made to lose.
    pub fn worst(&self, system: usize, model: usize, error: i64, left: usize) -> i64 {
        let moves = self.system.moves(system).into_iter().filter(|_| left > 0);
        let least = moves.map(|(label, time, to)| {
            let answers = self.answers(model, label).into_iter();
            answers
                .map(|(taken, model)| self.worst(to, model, error + taken - time, left - 1))
                .min()
                .unwrap_or(i64::MAX)
        });
        least.fold(error.abs(), i64::max)
    }

    pub fn earnings(&self, system: usize, model: usize, error: i64, left: usize) -> f64 {
        self.mean_over_moves(system, left, |label, time, to| {
            let mut answers = self.answers(model, label);
            for bound in [i64::MAX - 1].into_iter().chain(self.max_error) {
                let keeps =
                    |&(taken, model): &(i64, usize)| self.worst(to, model, error + taken - time, left - 1) <= bound;
                if answers.iter().any(keeps) {
                    answers.retain(keeps);
                }
            }
            let earned = answers.into_iter().map(|(taken, model)| {
                let likeness = if taken == time { 1.0 } else { taken.min(time) as f64 / taken.max(time) as f64 };
                self.weight(label) * likeness + self.earnings(to, model, error + taken - time, left - 1)
            });
            earned.fold(0.0, f64::max)
        })
    }

    pub fn expected_weight(&self, system: usize, left: usize) -> f64 {
        self.mean_over_moves(system, left, |label, _, to| self.weight(label) + self.expected_weight(to, left - 1))
    }

    fn mean_over_moves(&self, system: usize, left: usize, value: impl Fn(usize, i64, usize) -> f64) -> f64 {
        let moves = self.system.moves(system);
        let share = |&(label, time, to): &_| value(label, time, to) / moves.len() as f64;
        if left == 0 { 0.0 } else { moves.iter().map(share).sum() }
    }

    pub fn cheats(&self, system: usize, model: usize, left: usize) -> usize {
        let moves = self.system.moves(system).into_iter().filter(|_| left > 0);
        let least = moves.map(|(label, _, to)| {
            let replies = self.model.replies(model, self.hides).into_iter().filter(|_| !self.is_hidden(label));
            let costs = replies.map(|(given, _, model)| usize::from(given != label) + self.cheats(to, model, left - 1));
            costs.min().unwrap_or_else(|| usize::from(!self.is_hidden(label)) + self.cheats(to, model, left - 1))
        });
        least.max().unwrap_or(0)
    }

    /// The greatest weak simulation, or bisimulation, by striking out pairs until none fails.
    pub fn related(&self, both_ways: bool) -> bool {
        let mut related = [[true; STATES]; STATES];
        for pair in (0..STATES * STATES).flat_map(|_| 0..STATES * STATES) {
            let (s, m) = (pair / STATES, pair % STATES);
            let (system, model, hides) = (&self.system, &self.model, self.hides);
            let forth = system.moves(s).iter().all(|x| model.weakly(m, x.0, hides).iter().any(|&m| related[x.2][m]));
            let back = model.moves(m).iter().all(|x| system.weakly(s, x.0, hides).iter().any(|&s| related[s][x.2]));
            related[s][m] &= forth && (back || !both_ways);
        }
        related[0][0]
    }
}
