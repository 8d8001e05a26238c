//! Both sides under one numbering of their classes.

use std::rc::Rc;

use super::hierarchy::{Class, Hierarchy};
use super::matching::Grounds;
use super::names::Entity;
use super::rules::Ruling;
use super::side::Side;
use crate::Problem;

pub const SYSTEM: usize = 0;
pub const MODEL: usize = 1;

/// Every pair of things here is the system's, then the model's.
pub struct Comparison {
    pub sides: [Rc<Side>; 2],
    pub hierarchies: [Hierarchy; 2],
    /// For each class, its own number on each side that has it.
    origins: Vec<[Option<u32>; 2]>,
    /// The reverse. Ignored classes have a number, but are in no hierarchy.
    numbers: [Vec<Class>; 2],
    pub ruling: Ruling,
}

impl Comparison {
    pub fn new(sides: [Rc<Side>; 2], ruling: Ruling) -> Result<Self, Problem> {
        let matched = ruling.classes.in_model.iter().zip(0..);
        let mut origins: Vec<_> = matched.map(|(theirs, ours)| [Some(ours), theirs.map(|(class, _)| class)]).collect();
        let of_system = (0..origins.len() as Class).collect();
        let of_model = ruling.classes.in_system.iter().zip(0..).map(|(ours, theirs)| {
            ours.unwrap_or_else(|| {
                origins.push([None, Some(theirs)]);
                origins.len() as Class - 1
            })
        });
        let numbers: [Vec<Class>; 2] = [of_system, of_model.collect()];
        let hierarchy = |side: usize| {
            let number = |class: u32| (!ruling.ignored[side][class as usize]).then(|| numbers[side][class as usize]);
            sides[side].ontology.hierarchy.renumbered(origins.len(), number)
        };
        Ok(Self { hierarchies: [hierarchy(SYSTEM)?, hierarchy(MODEL)?], sides, origins, numbers, ruling })
    }

    pub fn classes(&self) -> impl Iterator<Item = Class> + use<> {
        0..self.origins.len() as Class
    }

    /// The common number of a side's own class.
    pub fn number(&self, side: usize, own: u32) -> Class {
        self.numbers[side][own as usize]
    }

    pub fn entity_on(&self, side: usize, class: Class) -> Option<&Entity> {
        let own = self.origins.get(class as usize)?[side]?;
        Some(&self.sides[side].ontology.classes[own as usize])
    }

    /// The system's, if it has the class.
    pub fn entity(&self, class: Class) -> &Entity {
        self.entity_on(SYSTEM, class).or(self.entity_on(MODEL, class)).expect("a class of some side")
    }

    /// The system's label, else the model's, else the name.
    pub fn label(&self, class: Class) -> &str {
        let entity = self.entity(class);
        let is_opaque = entity.labels.is_empty() && entity.name().contains(|c: char| c.is_ascii_digit());
        let labelled = self.entity_on(MODEL, class).filter(|model| is_opaque && !model.labels.is_empty());
        labelled.unwrap_or(entity).label()
    }

    pub fn grounds(&self, class: Class) -> Option<Grounds> {
        self.ruling.classes.in_model.get(class as usize)?.map(|(_, grounds)| grounds)
    }

    pub fn is_shared(&self, class: Class) -> bool {
        self.hierarchies.iter().all(|hierarchy| hierarchy.has(class))
    }

    pub fn is_only_in(&self, side: usize, class: Class) -> bool {
        self.hierarchies[side].has(class) && !self.hierarchies[1 - side].has(class)
    }

    pub fn is_moved(&self, class: Class) -> bool {
        self.is_shared(class) && self.hierarchies[SYSTEM].parents(class) != self.hierarchies[MODEL].parents(class)
    }

    /// Sorted, since each side's classes are.
    pub fn names_where(&self, test: impl Fn(Class) -> bool) -> Vec<String> {
        self.classes().filter(|&class| test(class)).map(|class| self.entity(class).name().to_owned()).collect()
    }
}
