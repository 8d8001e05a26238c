//! The 0/1 knapsack problem, solved exactly within a bound on work.

mod frontier;
mod lattice;
mod relaxation;
mod search;

use relaxation::Relaxation;
use search::Search;

/// The most partial sets that each round of the search may look at.
const MAX_STEPS: [usize; 3] = [50_000, 2_000_000, 30_000_000];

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
    /// `None` if no packing is worth more. Otherwise, the most value that a better one could add.
    pub doubt: Option<i128>,
}

/// The most valuable set of loads that fits the capacity, and the smallest of those.
///
/// Every set is a greedy set with some loads flipped in or out, and each flip falls short of an upper
/// bound by a known regret ([`Relaxation`]). Only flips of little regret can beat the best set so far,
/// and [`Search`] tries their combinations. A round that runs out of steps still leaves a better set,
/// from which the next round gets a tighter bound.
///
/// Cost: a sort, and then little unless values closely follow sizes. Then it is the number of loads
/// times the number of distinct sums, up to the limit on steps.
pub fn pack(loads: &[Load], capacity: i128, resolution: Resolution) -> Packing {
    let mut relaxation = Relaxation::plain(loads, capacity);
    let mut best = Packing { taken: relaxation.greedy.clone(), doubt: None };
    for max_steps in MAX_STEPS {
        best = Search::new(&relaxation, best.taken, resolution).run(max_steps);
        if best.doubt.is_none() {
            break;
        }
        relaxation = Relaxation::counting(loads, capacity, total(loads, &best.taken).value - resolution.value.noise);
    }
    // The value may be proved where only the search for a smaller set of that value was cut short.
    Packing { doubt: best.doubt.filter(|&doubt| doubt >= resolution.value.step), ..best }
}

fn total(loads: &[Load], taken: &[bool]) -> Load {
    let taken = || loads.iter().zip(taken).filter_map(|(load, &taken)| taken.then_some(load));
    Load { size: taken().map(|load| load.size).sum(), value: taken().map(|load| load.value).sum() }
}

#[cfg(test)]
mod tests {
    use super::*;

    const WHOLE: Ruler = Ruler { noise: 0, step: 1 };
    const EXACT: Resolution = Resolution { size: WHOLE, value: WHOLE };

    fn packed(loads: &[Load], capacity: i128) -> (i128, i128, Option<i128>) {
        let Packing { taken, doubt } = pack(loads, capacity, EXACT);
        let Load { size, value } = total(loads, &taken);
        (value, size, doubt)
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
            let (count, range) = if round % 250 < 6 { (200, 40) } else { (random.usize(0..25), random.i128(1..40)) };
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
            let wanted = by_table(&loads, capacity as usize);
            assert_eq!(packed(&loads, capacity), wanted, "round {round}");

            // Few of these need a second round, so its bound is tried on them all, from a fair start.
            let first = Search::new(&Relaxation::plain(&loads, capacity), vec![false; count], EXACT).run(round % 40);
            let relaxation = Relaxation::counting(&loads, capacity, total(&loads, &first.taken).value);
            let second = Search::new(&relaxation, first.taken, EXACT).run(usize::MAX);
            let Load { size, value } = total(&loads, &second.taken);
            assert_eq!((value, size, second.doubt), wanted, "round {round}");
        }
    }

    #[test]
    fn a_search_that_is_cut_short_bounds_what_it_missed() {
        let mut random = fastrand::Rng::with_seed(2);
        let sizes = (0..80).map(|_| random.i128(1 << 40..1 << 41));
        let loads = Vec::from_iter(sizes.map(|size| Load { size, value: size }));
        let full = loads.iter().step_by(2).map(|load| load.size).sum();
        let Packing { taken, doubt } = Search::new(&Relaxation::plain(&loads, full), vec![false; 80], EXACT).run(1000);
        let found = total(&loads, &taken);
        assert!(found.size <= full && found.value + doubt.unwrap() >= full);
    }
}
