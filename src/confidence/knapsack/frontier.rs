//! The changes to a set that no other beats in both size and value.

use super::Resolution;

/// What flipping some loads in or out does to a set.
#[derive(Clone, Copy)]
pub struct Change {
    pub size: i128,
    pub value: i128,
    pub regret: f64,
    /// Its last flip's place in the [`Trail`].
    last: Option<u32>,
}

impl Change {
    pub const NONE: Self = Self::new(0, 0, 0.0);

    pub const fn new(size: i128, value: i128, regret: f64) -> Self {
        Self { size, value, regret, last: None }
    }
}

/// Every change's flips, as lists that share their beginnings: a load, and the place of the flip before.
#[derive(Default)]
pub struct Trail(Vec<(u32, Option<u32>)>);

impl Trail {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn flips_of(&self, change: &Change) -> impl Iterator<Item = usize> {
        let flip = |place: Option<u32>| place.map(|place| self.0[place as usize]);
        std::iter::successors(flip(change.last), move |&(_, before)| flip(before)).map(|(load, _)| load as usize)
    }

    fn record(&mut self, load: usize, change: &mut Change) {
        self.0.push((load as u32, change.last));
        change.last = Some(self.0.len() as u32 - 1);
    }
}

/// Rises in both size and value.
pub struct Frontier(Vec<Change>);

impl Frontier {
    pub fn new() -> Self {
        Self(vec![Change::NONE])
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Lets every change be made with or without one more flip, and keeps the promising and undominated.
    pub fn branch(
        &mut self,
        load: usize,
        flip: Change,
        is_promising: impl Fn(&Change) -> bool,
        resolution: Resolution,
        trail: &mut Trail,
    ) {
        let flipped = |change: &Change| Change {
            size: change.size + flip.size,
            value: change.value + flip.value,
            regret: change.regret + flip.regret,
            last: change.last,
        };
        let mut without = self.0.iter().copied().filter(&is_promising).peekable();
        let mut with = self.0.iter().map(flipped).filter(&is_promising).peekable();
        let mut kept: Vec<Change> = Vec::with_capacity(2 * self.len());
        loop {
            // Of two equal changes the older comes first and stays, which keeps the trail short.
            let is_first = |new: &Change| without.peek().is_none_or(|old| new.size < old.size - resolution.size.noise);
            let new = with.next_if(is_first);
            let Some(mut change) = new.or_else(|| without.next()) else { break };
            if kept.last().is_some_and(|last| change.value <= last.value + resolution.value.noise) {
                continue;
            }
            while kept.pop_if(|last| change.size <= last.size + resolution.size.noise).is_some() {}
            if new.is_some() {
                trail.record(load, &mut change);
            }
            kept.push(change);
        }
        self.0 = kept;
    }

    /// Each change with the most valuable one of `other` that fits beside it.
    pub fn pair_with<'a>(&'a self, other: &'a Self, room: i128) -> impl Iterator<Item = [&'a Change; 2]> {
        let mut fitting = other.0.as_slice();
        self.0.iter().map_while(move |change| {
            while let [smaller @ .., largest] = fitting
                && change.size + largest.size > room
            {
                fitting = smaller;
            }
            Some([change, fitting.last()?])
        })
    }
}
