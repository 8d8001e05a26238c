//! The 0/1 knapsack problem, solved exactly within a bound on work.

mod frontier;

use frontier::{Change, Frontier, Trail};

/// The most partial sets that one search may look at.
const MAX_STEPS: usize = 30_000_000;
/// The most partial sets that a frontier may hold, and that a search may record. They bound its memory.
const MAX_FRONTIER: usize = 1 << 19;
const MAX_TRAIL: usize = 1 << 22;

#[derive(Clone, Copy)]
pub struct Load {
    pub size: i128,
    pub value: i128,
}

/// How finely sums of one quantity are told apart.
#[derive(Clone, Copy)]
pub struct Ruler {
    /// Sums no further apart than this are equal.
    pub noise: i128,
    /// The least improvement worth searching for.
    pub step: i128,
}

#[derive(Clone, Copy)]
pub struct Resolution {
    pub size: Ruler,
    pub value: Ruler,
}

pub struct Packing {
    /// For each load, whether it is in.
    pub taken: Vec<bool>,
    /// `None` if the packing is proved best. Otherwise, the most value that a better one could add.
    pub doubt: Option<i128>,
}

/// The most valuable set of loads that fits the capacity, and the smallest of those.
///
/// Take loads by falling value for size until one does not fit, and call that one's ratio the price.
/// Every set is this greedy set with some loads flipped in or out, and is worth
///
/// ```text
/// greedy value + price x greedy room - price x its own room - sum over flips of |value - price x size|
/// ```
///
/// The last sum, the regret, never falls as flips are added, so a partial set with more regret than
/// the best set so far leaves room for is dropped (the bound of Dembo and Hammer). The rest are kept
/// as two frontiers of undominated sets, joined by one sweep (the halves of Horowitz and Sahni).
///
/// Cost: a sort, and then little unless values are nearly proportional to sizes. Then it is the
/// number of loads times the number of distinct sums, up to the limits above.
pub fn pack(loads: &[Load], capacity: i128, resolution: Resolution) -> Packing {
    let ratio = |index: usize| loads[index].value as f64 / loads[index].size as f64;
    let mut useful = Vec::from_iter((0..loads.len()).filter(|&i| loads[i].value > 0 && loads[i].size <= capacity));
    useful.sort_by(|&a, &b| ratio(b).total_cmp(&ratio(a)));

    let mut taken = vec![false; loads.len()];
    let mut room = capacity;
    let Some(cut) = useful.iter().position(|&index| {
        taken[index] = loads[index].size <= room;
        room -= if taken[index] { loads[index].size } else { 0 };
        !taken[index]
    }) else {
        return Packing { taken, doubt: None };
    };

    let price = ratio(useful[cut]);
    let flip = |index: usize| {
        let Load { size, value } = loads[index];
        let sign = if taken[index] { -1 } else { 1 };
        (index, Change::new(sign * size, sign * value, (value as f64 - price * size as f64).abs()))
    };
    let flips = by_turns(useful[cut..].iter().copied().map(flip), useful[..cut].iter().rev().copied().map(flip));
    let rounding = 4.0 * f64::EPSILON * useful.iter().map(|&index| loads[index].value as f64).sum::<f64>();
    let mut search = Search { capacity, room, price, rounding, resolution, best: [Change::NONE; 2] };

    let mut trail = Trail::default();
    let proved = search.run(&flips, &mut trail);
    for index in search.best.iter().flat_map(|half| trail.flips_of(half)) {
        taken[index] = !taken[index];
    }
    Packing { taken, doubt: (!proved).then(|| search.gap().ceil() as i128) }
}

/// Flips in and out by turns, least regret first, so that good exchanges are met early.
fn by_turns(
    ins: impl Iterator<Item = (usize, Change)>,
    outs: impl Iterator<Item = (usize, Change)>,
) -> Vec<(usize, Change)> {
    let ranked = |mut flips: Vec<(usize, Change)>| {
        flips.sort_by(|a, b| a.1.regret.total_cmp(&b.1.regret));
        flips.into_iter().enumerate()
    };
    let mut flips = Vec::from_iter(ranked(ins.collect()).chain(ranked(outs.collect())));
    flips.sort_by_key(|&(rank, _)| rank);
    flips.into_iter().map(|(_, flip)| flip).collect()
}

struct Search {
    capacity: i128,
    /// What the greedy set leaves of the capacity.
    room: i128,
    price: f64,
    /// The most by which a sum of regrets can be off.
    rounding: f64,
    resolution: Resolution,
    /// The best change to the greedy set so far, as one half from each frontier.
    best: [Change; 2],
}

impl Search {
    /// Whether it finished within the limits.
    fn run(&mut self, flips: &[(usize, Change)], trail: &mut Trail) -> bool {
        let mut halves = [Frontier::new(), Frontier::new()];
        let mut steps = 0;
        for &(index, flip) in flips {
            let allowance = self.allowance();
            if flip.regret > allowance {
                continue;
            }
            let shorter = &mut halves[usize::from(halves[1].len() < halves[0].len())];
            if steps > MAX_STEPS || shorter.len() > MAX_FRONTIER / 2 || trail.len() > MAX_TRAIL {
                return false;
            }
            let is_promising = |change: &Change| change.regret <= allowance && change.size <= self.capacity;
            shorter.branch(index, flip, is_promising, self.resolution, trail);
            steps += 2 * shorter.len();
            steps += halves[0].len() + halves[1].len();
            halves[0].pair_with(&halves[1], self.room).for_each(|pair| self.consider(pair));
        }
        true
    }

    fn consider(&mut self, [a, b]: [&Change; 2]) {
        let more_value = a.value + b.value - self.best[0].value - self.best[1].value;
        let is_smaller = || a.size + b.size < self.best_size() - self.resolution.size.noise;
        let noise = self.resolution.value.noise;
        if more_value > noise || (more_value >= -noise && is_smaller()) {
            self.best = [*a, *b];
        }
    }

    fn best_size(&self) -> i128 {
        self.best[0].size + self.best[1].size
    }

    fn best_regret(&self) -> f64 {
        self.best[0].regret + self.best[1].regret
    }

    /// The most value that any set can have beyond the best.
    fn gap(&self) -> f64 {
        self.best_regret() + self.price * (self.room - self.best_size()) as f64
    }

    /// The most regret with which a set can still beat the best: in value, or in size at equal value.
    fn allowance(&self) -> f64 {
        let Resolution { size, value } = self.resolution;
        let for_more_value = self.gap() - value.step as f64;
        let for_less_size = self.best_regret() - self.price * size.step as f64 + value.noise as f64;
        for_more_value.max(for_less_size) + self.rounding
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const WHOLE: Ruler = Ruler { noise: 0, step: 1 };

    fn packed(loads: &[Load], capacity: i128) -> (i128, i128, Option<i128>) {
        let Packing { taken, doubt } = pack(loads, capacity, Resolution { size: WHOLE, value: WHOLE });
        let taken = || loads.iter().zip(&taken).filter(|(_, taken)| **taken).map(|(load, _)| load);
        (taken().map(|load| load.value).sum(), taken().map(|load| load.size).sum(), doubt)
    }

    /// The textbook table of the best value at every capacity.
    fn by_table(loads: &[Load], capacity: usize) -> (i128, i128, Option<i128>) {
        let mut best = vec![0; capacity + 1];
        for load in loads {
            for room in (load.size as usize..=capacity).rev() {
                best[room] = best[room].max(best[room - load.size as usize] + load.value);
            }
        }
        (best[capacity], best.partition_point(|&value| value < best[capacity]) as i128, None)
    }

    #[test]
    fn agrees_with_the_table_on_easy_and_hard_families() {
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..1500 {
            let (count, range) = if round % 50 < 6 { (200, 60) } else { (random.usize(0..25), random.i128(1..40)) };
            let loads = Vec::from_iter((0..count).map(|_| {
                let size = random.i128(0..=range);
                match round % 6 {
                    0 => Load { size, value: random.i128(0..=range) },
                    1 => Load { size, value: size + random.i128(0..3) },
                    2 => Load { size, value: size + 10 },
                    3 => Load { size: size + 10, value: size },
                    4 => Load { size: 2 * size, value: 2 * size },
                    _ => Load { size, value: (size + 2) / 3 * 3 },
                }
            }));
            let capacity = random.i128(0..=loads.iter().map(|load| load.size).sum());
            assert_eq!(packed(&loads, capacity), by_table(&loads, capacity as usize), "round {round}");
        }
    }

    #[test]
    fn a_search_that_is_cut_short_says_so() {
        // Even sizes never fill an odd capacity, and no bound shows it.
        let mut random = fastrand::Rng::with_seed(2);
        let sizes = Vec::from_iter((0..80).map(|_| 2 * random.i128(1 << 40..1 << 41)));
        let loads = Vec::from_iter(sizes.iter().map(|&size| Load { size, value: size }));
        let best: i128 = sizes[..40].iter().rev().step_by(2).chain(&sizes[60..]).sum();
        let (value, size, doubt) = packed(&loads, best + 1);
        assert!(size <= best && value + doubt.unwrap() >= best);
    }
}
