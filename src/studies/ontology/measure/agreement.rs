//! How far two hierarchies say the same things.

use schemars::JsonSchema;
use serde::Serialize;

use super::OnProgress;
use crate::Problem;
use crate::studies::ontology::hierarchy::{Hierarchy, Lineage};
use crate::studies::ontology::limits;

/// A link that is followed alone takes about as long as this many steps of a pass.
const STEPS_A_LINK: u64 = 4;

/// Counts of the pairs (class, ancestor or itself).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, JsonSchema)]
pub struct OntologyPairs {
    /// Those that the system states.
    pub system: u64,
    /// Those that the model states.
    pub model: u64,
    /// Those that both state.
    pub both: u64,
}

impl OntologyPairs {
    /// The Jaccard index of the two sets.
    pub fn agreement(self) -> f64 {
        self.both as f64 / (self.system + self.model - self.both) as f64
    }
}

/// Counts the pairs without listing them.
///
/// A class with one parent has one pair more than that parent. Only for the others are ancestors traced,
/// so the cost is linear in an unchanged tree, and memory is linear always.
pub fn count_pairs(system: &Hierarchy, model: &Hierarchy, progress: OnProgress) -> Result<OntologyPairs, Problem> {
    let (mut lineages, mut steps) = ([system, model].map(Lineage::new), 0);
    let mut count = |sides: &[&Hierarchy]| {
        let classes = sides[0].classes();
        let mut counts = vec![0_u32; sides[0].size()];
        for (done, &class) in classes.iter().enumerate() {
            let parents = sides[0].parents(class);
            counts[class as usize] = if !sides.iter().all(|side| side.has(class)) {
                0
            } else if parents.len() == 1 && sides.iter().all(|side| side.parents(class) == parents) {
                counts[parents[0] as usize] + 1
            } else {
                let followed: usize =
                    sides.iter().zip(&mut lineages).map(|(side, found)| found.trace(side, class)).sum();
                steps += STEPS_A_LINK * followed as u64;
                limits::STEPS.check_wide(steps)?;
                let [first, second] = &lineages;
                (if sides.len() == 1 { first.len() } else { first.shared_with(second).count() }) as u32
            };
            if done % 4096 == 0 {
                progress(done as f64 / classes.len() as f64);
            }
        }
        Ok::<u64, Problem>(counts.into_iter().map(u64::from).sum())
    };
    Ok(OntologyPairs { system: count(&[system])?, model: count(&[model])?, both: count(&[system, model])? })
}
