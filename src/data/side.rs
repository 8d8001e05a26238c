//! The two sides of every comparison.

use std::ops::{Index, IndexMut};

use schemars::JsonSchema;
use serde::Deserialize;

/// Whose values these are. A value that is not finite means a different thing on each side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[allow(unnameable_types, reason = "reached only as an index of arrays")]
pub enum Side {
    /// The real thing. NaN is how instruments and scripts write a missing measurement.
    System,
    /// The simulation. NaN or infinity means that it diverged.
    Model,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::System, Self::Model];

    pub fn other(self) -> Self {
        match self {
            Self::System => Self::Model,
            Self::Model => Self::System,
        }
    }

    /// The field that holds this side in a plan, and its name in a sentence.
    pub fn name(self) -> &'static str {
        match self {
            Self::System => "system",
            Self::Model => "model",
        }
    }
}

/// A pair of things holds the system's first, then the model's.
impl<T> Index<Side> for [T; 2] {
    type Output = T;

    fn index(&self, side: Side) -> &T {
        &self[side as usize]
    }
}

impl<T> IndexMut<Side> for [T; 2] {
    fn index_mut(&mut self, side: Side) -> &mut T {
        &mut self[side as usize]
    }
}
