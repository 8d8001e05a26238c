//! Distributions, moments and tests. Knows nothing of plans, files or studies.

pub mod decimal;
pub mod distributions;
mod moments;
mod welch;

pub use moments::Summary;
pub use welch::Welch;
