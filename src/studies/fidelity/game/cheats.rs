//! The untimed distance: how many wrong labels the model needs, at worst.

use std::rc::Rc;

use super::Progress;
use super::arena::{Arena, Move, Rules};
use crate::studies::fidelity::limits::{Halt, Limit};
use crate::studies::fidelity::setup::Setup;

const POSITIONS: Limit = Limit { most: 40_000_000, of: "positions" };
const ANSWERS_WEIGHED: Limit = Limit { most: 150_000_000, of: "moves between positions" };

/// The value of the game in which a wrong label costs 1:
///
/// ```text
/// cheats(pair, k) = max over moves, min over answers, of cost + cheats(next pair, k - 1)
/// ```
///
/// A model that may go anywhere meets many more pairs than the fidelity game has, hence limits of its own.
pub fn cheats(setup: &Rc<Setup>, plays: usize, progress: &mut Progress) -> Result<u64, Halt> {
    let mut arena = Arena::new(setup, Rules::Cheating);
    let mut layers = vec![vec![Arena::START]];
    let mut last_seen = Vec::new();
    let (mut positions, mut weighed) = (0, 0);
    for play in 1..=plays {
        let mut next = Vec::new();
        for &pair in &layers[play - 1] {
            arena.open(pair)?;
            last_seen.resize(arena.spans.len(), 0);
            for answer in arena.answers_of(pair) {
                if std::mem::replace(&mut last_seen[answer.to as usize], play) != play {
                    next.push(answer.to);
                }
            }
            weighed += arena.span(pair).answers.len();
        }
        positions += next.len();
        POSITIONS.check(positions)?;
        ANSWERS_WEIGHED.check(weighed)?;
        progress.tell("Counting wrong labels", next.len(), play as f64 / plays as f64);
        next.shrink_to_fit();
        layers.push(next);
    }

    let (mut later, mut now) = (vec![0; arena.spans.len()], vec![0; arena.spans.len()]);
    for layer in layers[..plays].iter().rev() {
        let cheapest = |attack: &Move| {
            arena.answers[attack.answers.clone()].iter().map(|answer| answer.gap + later[answer.to as usize]).min()
        };
        for &pair in layer {
            now[pair as usize] = arena.moves_of(pair).iter().filter_map(cheapest).max().unwrap_or(0);
        }
        std::mem::swap(&mut now, &mut later);
    }
    Ok(later[Arena::START as usize] as u64)
}
