//! Plays one case of a log against the model.
//!
//! A case is a chain, so the system has no choice left and the model may look ahead along it. Labels are followed
//! through sets of states. Times are then found by dynamic programming over the model's state and the error.

use std::cmp::Reverse;

use super::setup::{LogSetup, LoggedMove};
use crate::problem::Limit;
use crate::studies::fidelity::clock::Window;
use crate::studies::fidelity::follower::Follower;
use crate::studies::fidelity::game::{Responder, Times, add_ticks, likeness};
use crate::studies::fidelity::limits::{self, Halt, Operations, in_play, within};
use crate::studies::fidelity::machine::Machine;

const POSITIONS_IN_CASE: Limit = in_play(4_000_000, "positions in one case");

/// Its buffers serve every case, so nothing is allocated for one.
pub struct Replayer<'a> {
    setup: &'a LogSetup,
    pub follower: Follower,
    pub model: Responder,
    /// Those of the case that was last followed.
    pub moves: Vec<LoggedMove>,
    /// The model's best replies to them, each with the timing error after it.
    pub way: Vec<(u32, i64)>,
    /// Whether the model has ever had several answers.
    pub has_chosen: bool,
    positions: Vec<Position>,
    operations: Operations,
}

/// A state and an error after some of a case's moves, with the best way of getting there.
#[derive(Clone, Copy)]
struct Position {
    state: u32,
    error: i64,
    earnings: f64,
    /// The largest absolute error on that way, and the least such over all the ways.
    worst: i64,
    least_worst: i64,
    /// The position before, and the reply from there.
    before: u32,
    reply: u32,
}

/// What the model gets for the moves that it can follow.
pub struct Earned {
    pub earnings: f64,
    /// The least that the model can keep the largest absolute error to, in ticks.
    pub worst: i64,
}

impl<'a> Replayer<'a> {
    pub fn new(setup: &'a LogSetup) -> Self {
        Self {
            setup,
            follower: Follower::new(&setup.model),
            model: Responder::new(&setup.model, Times::Whole),
            moves: Vec::new(),
            way: Vec::new(),
            has_chosen: false,
            positions: Vec::new(),
            operations: Operations::default(),
        }
    }

    /// How many of a case's moves the model can follow, and the follower's set after them.
    pub fn follow(&mut self, case: usize) -> Result<(usize, u32), Halt> {
        self.moves.clear();
        self.setup.moves(case).for_each(|logged| self.moves.push(logged));
        let mut set = Follower::START;
        for (matched, logged) in self.moves.iter().enumerate() {
            let Some(next) = self.follower.after(set, logged.label)? else { return Ok((matched, set)) };
            set = next;
        }
        Ok((self.moves.len(), set))
    }

    /// Finds the [`Self::way`] through the first `matched` moves. As in the game, the model keeps within `max_error` if
    /// it can, and then earns what it can.
    pub fn find_best_way(&mut self, matched: usize) -> Result<Earned, Halt> {
        let start = Position {
            state: Machine::INITIAL,
            error: 0,
            earnings: 0.0,
            worst: 0,
            least_worst: 0,
            before: 0,
            reply: 0,
        };
        self.positions.clear();
        self.positions.push(start);
        let mut first = 0;
        for play in 0..matched {
            let end = self.positions.len();
            (first..end).try_for_each(|before| self.answer(self.moves[play], before))?;
            if self.positions.len() > end + 1 {
                self.merge_from(end)?;
            }
            first = end;
        }

        let (positions, last) = (&self.positions, first..self.positions.len());
        let merit = |index: usize| self.merit(&positions[index]);
        let mut best = last.clone().fold(first, |best, other| if merit(other) > merit(best) { other } else { best });
        let earned = Earned {
            // In a case that it loses anyway, the model may have earned more on a way that ends sooner.
            earnings: if matched < self.moves.len() {
                positions.iter().map(|position| position.earnings).fold(0.0, f64::max)
            } else {
                positions[best].earnings
            },
            worst: positions[last].iter().map(|position| position.least_worst).min().unwrap_or(0),
        };
        self.way.clear();
        while best > 0 {
            self.way.push((positions[best].reply, positions[best].error));
            best = positions[best].before as usize;
        }
        self.way.reverse();
        Ok(earned)
    }

    /// The moves on the [`Self::way`] whose time the model bounds, each with its label, its gap and the model's ticks.
    pub fn timed_moves(&self) -> impl Iterator<Item = (u32, i64, i64)> {
        self.moves.iter().zip(&self.way).filter_map(|(logged, &(reply, _))| {
            let (gap, window) = (logged.gap?, self.model.reply(reply).time);
            (window != Window::ANY).then(|| (logged.label, gap, gap.clamp(window.low, window.high)))
        })
    }

    /// Adds a position for each reply. The model takes the logged time, clamped to the reply's window.
    #[inline]
    fn answer(&mut self, logged: LoggedMove, before: usize) -> Result<(), Halt> {
        let (from, alphabet) = (self.positions[before], &self.setup.alphabet);
        for index in self.model.replies_to(from.state, logged.label)? {
            let reply = self.model.reply(index);
            let gap = logged.gap.filter(|_| self.setup.times_compared);
            let (gap, taken) = gap.map_or((0, 0), |gap| (gap, gap.clamp(reply.time.low, reply.time.high)));
            let error = add_ticks(from.error, alphabet.timing_weight(logged.label).times(taken - gap))?;
            self.positions.push(Position {
                state: reply.to,
                error,
                earnings: from.earnings + alphabet.weight(logged.label) * likeness(gap, taken),
                worst: from.worst.max(error.abs()),
                least_worst: from.least_worst.max(error.abs()),
                before: before as u32,
                reply: index,
            });
        }
        within(&POSITIONS_IN_CASE, self.positions.len())
    }

    fn merit(&self, position: &Position) -> (bool, f64, Reverse<i64>) {
        let is_within = self.setup.bounds.max_error.is_none_or(|most| position.worst <= most);
        (is_within, position.earnings, Reverse(position.worst))
    }

    /// Keeps one of the last positions for each state and error; or two, if only one way has kept within `max_error`.
    fn merge_from(&mut self, first: usize) -> Result<(), Halt> {
        self.has_chosen = true;
        let mut layer = self.positions.split_off(first);
        self.operations.spend(layer.len())?;
        let key = |position: &Position| (position.state, position.error, self.merit(position).0);
        layer.sort_by_key(key);
        layer.dedup_by(|other, kept| {
            let is_same = key(other) == key(kept);
            if is_same {
                let best = if self.merit(other) > self.merit(kept) { *other } else { *kept };
                *kept = Position { least_worst: kept.least_worst.min(other.least_worst), ..best };
            }
            is_same
        });
        within(&limits::WIDTH, layer.len())?;
        self.positions.extend(layer);
        Ok(())
    }
}
