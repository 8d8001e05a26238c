//! The numbers. Knows hierarchies, and nothing of names or files.

mod agreement;
mod passes;
mod proximity;
mod similarity;
#[cfg(test)]
mod tests;

pub use agreement::{OntologyPairs, count_pairs};
pub use proximity::{OntologyTerms, proximity_terms};
pub use similarity::{OntologySimilarity, similarity};

/// Is told how far a piece of work has come, from 0 to 1.
pub type OnProgress<'a> = &'a mut dyn FnMut(f64);
