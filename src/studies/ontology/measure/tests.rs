//! The fast sums against plain ones, pair by pair.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::similarity::mean_similarity;
use super::*;
use crate::studies::ontology::hierarchy::{Class, Hierarchy};

/// A hierarchy as its definition has it. Parents have lower numbers than their children.
struct Plain {
    hierarchy: Hierarchy,
    depths: Vec<u32>,
    lineages: Vec<BTreeSet<Class>>,
}

impl Plain {
    /// From bushy to a chain, and from a tree to a tangle.
    fn random(rng: &mut Rng, size: usize) -> Self {
        let (reach, tangle, presence) = (rng.usize(1..=size), rng.f64().powi(2), 0.6 + rng.f64());
        let classes: Vec<Class> = (0..size as Class).filter(|&class| class == 0 || rng.f64() < presence).collect();
        let (mut links, mut depths, mut lineages) = (Vec::new(), vec![0; size], vec![BTreeSet::new(); size]);
        for (position, &class) in classes.iter().enumerate() {
            let (mut depth, mut lineage) = (2, BTreeSet::from([class]));
            let count = if position == 0 || rng.f64() < 0.05 {
                0
            } else if rng.f64() < tangle {
                3
            } else {
                1
            };
            for _ in 0..count {
                let parent = classes[rng.usize(position.saturating_sub(reach)..position)];
                links.push((class, parent));
                depth = depth.max(depths[parent as usize] + 1);
                lineage.extend(&lineages[parent as usize]);
            }
            (depths[class as usize], lineages[class as usize]) = (depth, lineage);
        }
        Self { hierarchy: Hierarchy::new(size, classes.into_iter(), links).unwrap(), depths, lineages }
    }

    fn similarity(&self, a: Class, b: Class) -> f64 {
        let depth = |&class: &Class| self.depths[class as usize];
        let common = self.lineages[a as usize].intersection(&self.lineages[b as usize]).map(depth).max().unwrap_or(1);
        f64::from(2 * common) / f64::from(depth(&a) + depth(&b))
    }

    fn pairs(&self) -> BTreeSet<(usize, Class)> {
        self.lineages.iter().enumerate().flat_map(|(class, above)| above.iter().map(move |&up| (class, up))).collect()
    }
}

#[test]
fn the_mean_is_that_of_all_pairs() {
    let mut rng = Rng::with_seed(1);
    for round in 0..300 {
        let size = rng.usize(1..70);
        let plain = Plain::random(&mut rng, size);
        let share = 0.1 + 1.5 * rng.f64();
        let members: Vec<Class> = plain.hierarchy.classes().iter().copied().filter(|_| rng.f64() < share).collect();
        let pairs = members.iter().enumerate().flat_map(|(i, &a)| members[..i].iter().map(move |&b| (a, b)));
        let each: Vec<f64> = pairs.map(|(a, b)| plain.similarity(a, b)).collect();
        let wanted = if each.is_empty() { members.len() as f64 } else { each.iter().sum::<f64>() / each.len() as f64 };
        let found = mean_similarity(&plain.hierarchy, &|class| members.contains(&class), &mut |_| {}).unwrap();
        assert!((found - wanted).abs() < 1e-12, "round {round}: {found} is not {wanted}");
        if let [a, .., b] = members[..] {
            assert_eq!(similarity(&plain.hierarchy, [a, b]).unwrap().value, plain.similarity(a, b));
        }
    }
}

#[test]
fn pairs_are_counted_as_sets_count_them() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..200 {
        let size = rng.usize(1..40);
        let [system, model] = [(); 2].map(|()| Plain::random(&mut rng, size));
        let (ours, theirs) = (system.pairs(), model.pairs());
        let wanted = [ours.len(), theirs.len(), ours.intersection(&theirs).count()].map(|count| count as u64);
        let found = count_pairs(&system.hierarchy, &model.hierarchy, &mut |_| {}).unwrap();
        assert_eq!([found.system, found.model, found.both], wanted);
    }
}

/// Many deep classes with two parents each would overflow a lane that was summed in one run.
#[test]
fn wide_deep_levels_do_not_overflow_their_lanes() {
    let (chain, leaves) = (600, 200);
    let links = (1..chain).map(|class| (class, class - 1));
    let links = links.chain((chain..chain + leaves).flat_map(|leaf| [(leaf, chain - 1), (leaf, 0)]));
    let hierarchy = Hierarchy::new((chain + leaves) as usize, 0..chain + leaves, links.collect()).unwrap();
    let found = mean_similarity(&hierarchy, &|class| class >= chain, &mut |_| {}).unwrap();
    assert!((found - 601.0 / 602.0).abs() < 1e-12, "{found}");
}
