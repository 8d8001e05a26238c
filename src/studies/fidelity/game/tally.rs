//! The four histograms over runs, and the part of them that lost runs make.

use std::collections::BTreeMap;

use super::Game;
use super::arena::Arena;
use super::count::Count;
use super::layer::Layer;

/// Steps allowed for sorting lost runs by lag, where the system can come to a stop after a loss.
const MAX_LAG_WORK: usize = 200_000_000;

#[derive(Default)]
pub struct Tally {
    pub runs: Count,
    pub lost: Count,
    pub lengths: Histogram,
    pub matched: Histogram,
    /// Empty if it was too much work.
    pub lags: Histogram,
    /// In ticks.
    pub errors: Histogram,
}

#[derive(Default)]
pub struct Histogram(BTreeMap<i64, (Count, Witness)>);

/// Enough to find one of a bar's runs again.
#[derive(Clone, Copy)]
pub enum Witness {
    /// A run that ends at this position.
    Ends { play: u32, position: u32 },
    /// A run that is lost by this link, and that has this lag if that matters.
    Falls { play: u32, link: u32, lag: Option<u32> },
}

impl Histogram {
    pub fn add(&mut self, value: i64, runs: Count, witness: Witness) {
        if !runs.is_zero() {
            self.0.entry(value).or_insert((Count::ZERO, witness)).0 += runs;
        }
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// By rising value.
    pub fn bars(&self) -> impl DoubleEndedIterator<Item = (i64, Count, Witness)> {
        self.0.iter().map(|(&value, &(runs, witness))| (value, runs, witness))
    }
}

/// The ways in which a run can go on from a position.
#[derive(Clone, Copy, Default)]
struct Sequels {
    all: Count,
    to_the_last_play: Count,
}

/// A fall stands for its ways in, times the ways in which the system goes on alone. Those are counted backward.
pub fn add_lost_runs(game: &mut Game) {
    let Some(first_fall) = game.layers.iter().position(|layer| !layer.falls.is_empty()) else { return };
    let depth = game.depth();
    let Game { arena, layers, tally, .. } = game;
    let mut later = vec![Sequels { all: Count::ONE, to_the_last_play: Count::ONE }; layers[depth].pairs.len()];
    let mut now = Vec::new();
    for (play, layer) in layers[..depth].iter().enumerate().skip(first_fall).rev() {
        for fall in &layer.falls {
            let sequels = later[layer.links[fall.link as usize] as usize];
            let witness = |lag| Witness::Falls { play: play as u32, link: fall.link, lag };
            let lag = (depth - play) as u32;
            tally.matched.add(play as i64, fall.ways * sequels.all, witness(None));
            tally.errors.add(layer.errors[fall.from as usize], fall.ways * sequels.all, witness(None));
            tally.lags.add(lag.into(), fall.ways * sequels.to_the_last_play, witness(Some(lag)));
        }
        step_back(arena, layer, &later, &mut now);
        std::mem::swap(&mut now, &mut later);
    }
    if add_lags_of_short_runs(game).is_none() {
        game.tally.lags = Histogram::default();
    }
}

/// The sequels of the positions at which the system is alone, from those one play later.
#[inline(never)]
fn step_back(arena: &Arena, layer: &Layer, later: &[Sequels], now: &mut Vec<Sequels>) {
    now.clear();
    now.extend(layer.exits(arena).map(|(pair, links)| {
        let mut sequels = Sequels { all: if links.is_empty() { Count::ONE } else { Count::ZERO }, ..<_>::default() };
        for &link in if arena.span(pair).alone { links } else { &[] } {
            sequels.all += later[link as usize].all;
            sequels.to_the_last_play += later[link as usize].to_the_last_play;
        }
        sequels
    }));
}

/// The lags of lost runs in which the system stops before the last play.
///
/// Carrying the play of the loss in each position would square their number. But the ways to stop after exactly `j`
/// more moves do not depend on when the loss came, so:
///
/// ```text
/// runs with lag j + 1 = sum over states s of (ways to stop j moves after s) × (falls into s early enough for that)
/// ```
fn add_lags_of_short_runs(game: &mut Game) -> Option<()> {
    let depth = game.depth();
    let Game { arena, layers, tally, .. } = game;
    let alone = || (0..arena.spans.len() as u32).filter(|&pair| arena.span(pair).alone && arena.span(pair).open);
    let mut stopping: Vec<(u32, Count)> =
        alone().filter(|&pair| arena.moves_of(pair).is_empty()).map(|pair| (pair, Count::ONE)).collect();
    if stopping.is_empty() {
        return Some(());
    }
    let mut sources = vec![Vec::new(); arena.spans.len()];
    for pair in alone() {
        arena.answers_of(pair).iter().for_each(|answer| sources[answer.to as usize].push(pair));
    }

    // Sums of falls by the pair that they enter. Late ones are taken out again by restoring, which unlike subtracting
    // is exact.
    let mut fallen = vec![Count::ZERO; arena.spans.len()];
    let mut earliest = vec![None; arena.spans.len()];
    let mut history = Vec::new();
    for (play, layer) in layers.iter().enumerate() {
        for fall in &layer.falls {
            let pair = layers[play + 1].pairs[layer.links[fall.link as usize] as usize] as usize;
            history.push((play as u32, pair as u32, fallen[pair]));
            fallen[pair] += fall.ways;
            earliest[pair].get_or_insert((play as u32, fall.link));
        }
    }

    let mut sums = vec![Count::ZERO; arena.spans.len()];
    let mut work = 0;
    for lag in 1..depth as u32 {
        while let Some((_, pair, before)) = history.pop_if(|(play, ..)| *play + lag >= depth as u32) {
            fallen[pair as usize] = before;
        }
        let mut earlier = Vec::new();
        for &(pair, ways) in &stopping {
            if let Some((play, link)) = earliest[pair as usize] {
                tally.lags.add(lag.into(), fallen[pair as usize] * ways, Witness::Falls { play, link, lag: Some(lag) });
            }
            for &source in &sources[pair as usize] {
                if sums[source as usize].is_zero() {
                    earlier.push(source);
                }
                sums[source as usize] += ways;
            }
            work += 1 + sources[pair as usize].len();
        }
        if work > MAX_LAG_WORK {
            return None;
        }
        stopping = earlier.into_iter().map(|pair| (pair, std::mem::take(&mut sums[pair as usize]))).collect();
    }
    Some(())
}
