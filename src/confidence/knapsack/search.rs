//! Tries the combinations of flips that could beat the best set so far.
//!
//! They are kept as two frontiers, which one sweep joins (the halves of Horowitz and Sahni), so
//! 2^n combinations take the work of 2^(n/2).

use super::frontier::{Change, Frontier, Trail};
use super::lattice::Lattice;
use super::relaxation::Relaxation;
use super::{Load, Packing, Resolution, total};

/// The most partial sets that a frontier may hold, and that a search may record. They bound its memory.
const MAX_FRONTIER: usize = 1 << 19;
const MAX_TRAIL: usize = 1 << 22;

/// Its sizes and values are relative to those of the greedy set.
pub struct Search<'a> {
    relaxation: &'a Relaxation<'a>,
    resolution: Resolution,
    rounding: f64,
    sizes: Lattice,
    values: Lattice,
    room: i128,
    best: Load,
    /// The set to beat, and the two halves that last beat it.
    incumbent: Vec<bool>,
    improvement: Option<[Change; 2]>,
    trail: Trail,
}

impl<'a> Search<'a> {
    pub fn new(relaxation: &'a Relaxation, incumbent: Vec<bool>, resolution: Resolution) -> Self {
        let (greedy, best) = (total(relaxation.loads, &relaxation.greedy), total(relaxation.loads, &incumbent));
        let mut search = Self {
            relaxation,
            resolution,
            rounding: relaxation.rounding(),
            sizes: Lattice::NONE,
            values: Lattice::NONE,
            room: relaxation.capacity - greedy.size,
            best: Load { size: best.size - greedy.size, value: best.value - greedy.value },
            incumbent,
            improvement: None,
            trail: Trail::default(),
        };
        search.consider([&Change::NONE; 2]);
        search
    }

    pub fn run(mut self, max_steps: usize) -> Packing {
        let flips = self.flips();
        let lattice =
            |of: fn(&Change) -> i128| Lattice::of(&Vec::from_iter(flips.iter().map(|f| of(&f.1).abs() as f64)));
        (self.sizes, self.values) = (lattice(|flip| flip.size), lattice(|flip| flip.value));

        let is_proved = self.combine(&flips, max_steps);
        let doubt = (!is_proved).then(|| self.most_value(self.room).ceil() as i128 - self.best.value);
        let Some(halves) = self.improvement else { return Packing { taken: self.incumbent, doubt } };
        let mut taken = self.relaxation.greedy.clone();
        for index in halves.iter().flat_map(|half| self.trail.flips_of(half)) {
            taken[index] = !taken[index];
        }
        Packing { taken, doubt }
    }

    /// The flips worth trying: in and out by turns, least regret first, so that good exchanges come early.
    fn flips(&self) -> Vec<(usize, Change)> {
        let Relaxation { loads, order, greedy, .. } = self.relaxation;
        let allowance = self.allowance();
        let ranked = |indices: Vec<&usize>, sign: i128| {
            let flip = |load: Load| Change::new(sign * load.size, sign * load.value, self.relaxation.regret(load));
            let mut flips = Vec::from_iter(indices.into_iter().map(|&index| (index, flip(loads[index]))));
            flips.retain(|(_, flip)| flip.regret <= allowance);
            flips.sort_by(|a, b| a.1.regret.total_cmp(&b.1.regret));
            flips.into_iter().enumerate()
        };
        let ins = ranked(order.iter().filter(|&&index| !greedy[index]).collect(), 1);
        let outs = ranked(order.iter().rev().filter(|&&index| greedy[index]).collect(), -1);
        let mut flips = Vec::from_iter(ins.chain(outs));
        flips.sort_by_key(|&(rank, _)| rank);
        flips.into_iter().map(|(_, flip)| flip).collect()
    }

    /// Whether it finished within the limits.
    fn combine(&mut self, flips: &[(usize, Change)], max_steps: usize) -> bool {
        let mut halves = [Frontier::new(), Frontier::new()];
        let mut steps = 0;
        for &(index, flip) in flips {
            let (allowance, capacity) = (self.allowance(), self.relaxation.capacity);
            if flip.regret > allowance {
                continue;
            }
            let shorter = &mut halves[usize::from(halves[1].len() < halves[0].len())];
            if steps > max_steps || shorter.len() > MAX_FRONTIER / 2 || self.trail.len() > MAX_TRAIL {
                return false;
            }
            steps += 2 * shorter.len();
            let is_promising = |change: &Change| change.regret <= allowance && change.size <= capacity;
            shorter.branch(index, flip, is_promising, self.resolution, &mut self.trail);
            steps += halves[0].len() + halves[1].len();
            halves[0].pair_with(&halves[1], self.room).for_each(|pair| self.consider(pair));
        }
        true
    }

    fn consider(&mut self, [a, b]: [&Change; 2]) {
        let (size, value) = (a.size + b.size, a.value + b.value);
        let (more, noise) = (value - self.best.value, self.resolution.value.noise);
        if more > noise || (more >= -noise && size < self.best.size - self.resolution.size.noise) {
            (self.best, self.improvement) = (Load { size, value }, Some([*a, *b]));
        }
    }

    /// The most regret with which a set can still beat the best: in value, or in size at equal value.
    fn allowance(&self) -> f64 {
        let Resolution { size, value } = self.resolution;
        let for_more_value = self.regret_allowed(self.room, self.best.value + value.step);
        for_more_value.max(self.regret_allowed(self.best.size - size.step, self.best.value - value.noise))
    }

    fn regret_allowed(&self, most_size: i128, least_value: i128) -> f64 {
        self.most_value(most_size) - self.values.at_least(least_value as f64)
    }

    fn most_value(&self, most_size: i128) -> f64 {
        self.relaxation.price * self.sizes.at_most(most_size as f64) + self.relaxation.refund + self.rounding
    }
}
