//! Which entity of one side is which of the other.

use std::borrow::Cow;
use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::findings::OntologyMatch as Grounds;
use super::names::{Entity, exact, folded};
use crate::data::Side;

const AUTOMATIC: [Grounds; 5] =
    [Grounds::Iri, Grounds::Name, Grounds::Spelling, Grounds::Label, Grounds::DeclaredSynonym];

impl Grounds {
    fn key(self, text: &str) -> Cow<'_, str> {
        match self {
            Self::Synonym | Self::Iri => text.into(),
            Self::Name => exact(text),
            Self::Spelling | Self::Label | Self::DeclaredSynonym => folded(text).into(),
        }
    }

    fn for_each_key<'a>(self, entity: &'a Entity, mut visit: impl FnMut(Cow<'a, str>)) {
        let visit = |text| visit(self.key(text));
        match self {
            Self::Synonym | Self::Iri => entity.iris().for_each(visit),
            Self::Name | Self::Spelling => entity.short_names().for_each(visit),
            Self::Label => entity.names_and_labels().for_each(visit),
            Self::DeclaredSynonym => entity.names_labels_and_synonyms().for_each(visit),
        }
    }
}

/// Any two tables have a row 1. Where both entities have labels, those tell whether it means the same thing.
fn share_only_a_number(one: &Entity, other: &Entity) -> bool {
    let words =
        |entity: &Entity| FxHashSet::from_iter(entity.labels.iter().chain(&entity.synonyms).map(|it| folded(it)));
    !one.name().contains(char::is_alphabetic)
        && one.name() == other.name()
        && !(one.labels.is_empty() || other.labels.is_empty())
        && words(one).is_disjoint(&words(other))
}

/// The entities that have a key. Most keys have one.
struct Holders {
    first: u32,
    others: Vec<u32>,
}

/// One side's entities by what they are called. Each index is built when first needed.
pub struct Directory<'a> {
    pub entities: &'a [Entity],
    indexes: [OnceCell<FxHashMap<Cow<'a, str>, Holders>>; 6],
}

impl<'a> Directory<'a> {
    pub fn new(entities: &'a [Entity]) -> Self {
        Self { entities, indexes: Default::default() }
    }

    fn holders(&self, grounds: Grounds, key: &str) -> Option<&Holders> {
        let index = self.indexes[grounds as usize].get_or_init(|| {
            let mut index = FxHashMap::with_capacity_and_hasher(self.entities.len(), Default::default());
            for (entity, number) in self.entities.iter().zip(0..) {
                grounds.for_each_key(entity, |key| {
                    let holders = index.entry(key).or_insert(Holders { first: number, others: Vec::new() });
                    if *holders.others.last().unwrap_or(&holders.first) != number {
                        holders.others.push(number);
                    }
                });
            }
            index
        });
        index.get(key).filter(|_| !key.is_empty())
    }

    fn has_synonyms(&self) -> bool {
        self.entities.iter().any(|entity| !entity.synonyms.is_empty())
    }

    /// The one entity that has the IRI or the name of another side's.
    pub fn namesake(&self, entity: &Entity) -> Option<u32> {
        let by_iri = entity.iris().find_map(|iri| self.holders(Grounds::Iri, iri));
        let holders = by_iri.or_else(|| self.holders(Grounds::Spelling, &folded(entity.name())))?;
        holders.others.is_empty().then_some(holders.first)
    }

    /// The entities that a rule means by an IRI, a name, a label or a synonym, on the strongest grounds that find any.
    pub fn find(&self, written: &str) -> Vec<u32> {
        let found = AUTOMATIC.iter().find_map(|&grounds| self.holders(grounds, &grounds.key(written.trim())));
        found.map_or(Vec::new(), |holders| [&[holders.first], &holders.others[..]].concat())
    }
}

pub struct Matching {
    /// For each entity of the system, the model's.
    pub in_model: Vec<Option<(u32, Grounds)>>,
    /// For each entity of the model, the system's.
    pub in_system: Vec<Option<u32>>,
    /// Entities of the system that might have matched, had their name or label been unique.
    pub ambiguous: Vec<u32>,
}

impl Matching {
    pub fn partner(&self, side: Side, own: u32) -> Option<u32> {
        match side {
            Side::System => self.in_model[own as usize].map(|(theirs, _)| theirs),
            Side::Model => self.in_system[own as usize],
        }
    }

    pub fn new(system: &Directory, model: &Directory) -> Self {
        let (in_model, in_system) = (vec![None; system.entities.len()], vec![None; model.entities.len()]);
        Self { in_model, in_system, ambiguous: Vec::new() }
    }

    /// Does nothing, and returns false, if either has a partner already.
    pub fn join(&mut self, system: u32, model: u32, grounds: Grounds) -> bool {
        let are_free = self.in_model[system as usize].is_none() && self.in_system[model as usize].is_none();
        if are_free {
            self.in_model[system as usize] = Some((model, grounds));
            self.in_system[model as usize] = Some(system);
        }
        are_free
    }

    /// Matches what is still free, by keys that are unique on both sides.
    pub fn complete(&mut self, system: &Directory, model: &Directory) {
        for grounds in AUTOMATIC {
            if self.in_system.iter().all(Option::is_some) {
                break;
            }
            if grounds == Grounds::DeclaredSynonym && !system.has_synonyms() && !model.has_synonyms() {
                break;
            }
            let mut pairs = self.candidates(system, model, grounds);
            if grounds != Grounds::Iri {
                pairs.sort_unstable();
                pairs.dedup();
                pairs.retain(|&(ours, theirs)| {
                    !share_only_a_number(&system.entities[ours as usize], &model.entities[theirs as usize])
                });
            }
            if matches!(grounds, Grounds::Label | Grounds::DeclaredSynonym) {
                self.drop_conflicts(&mut pairs);
            }
            pairs.into_iter().for_each(|(ours, theirs)| _ = self.join(ours, theirs, grounds));
        }
        self.ambiguous.retain(|&entity| self.in_model[entity as usize].is_none());
        self.ambiguous.sort_unstable();
        self.ambiguous.dedup();
    }

    fn candidates(&mut self, system: &Directory, model: &Directory, grounds: Grounds) -> Vec<(u32, u32)> {
        let mut pairs = Vec::new();
        for (entity, ours) in
            system.entities.iter().zip(0..).filter(|&(_, ours)| self.in_model[ours as usize].is_none())
        {
            grounds.for_each_key(entity, |key| {
                let Some(theirs) = model.holders(grounds, &key) else { return };
                let is_free = self.in_system[theirs.first as usize].is_none();
                let is_unique = || system.holders(grounds, &key).is_some_and(|holders| holders.others.is_empty());
                if theirs.others.is_empty() && is_free && is_unique() {
                    pairs.push((ours, theirs.first));
                } else if is_free || !theirs.others.is_empty() {
                    self.ambiguous.push(ours);
                }
            });
        }
        pairs
    }

    /// Two labels or synonyms of one entity may point at two partners. Then neither is taken.
    fn drop_conflicts(&mut self, pairs: &mut Vec<(u32, u32)>) {
        let (mut of_ours, mut of_theirs) = (vec![0_u32; self.in_model.len()], vec![0_u32; self.in_system.len()]);
        for &(ours, theirs) in pairs.iter() {
            of_ours[ours as usize] += 1;
            of_theirs[theirs as usize] += 1;
            self.ambiguous.push(ours);
        }
        pairs.retain(|&(ours, theirs)| of_ours[ours as usize] == 1 && of_theirs[theirs as usize] == 1);
    }
}
