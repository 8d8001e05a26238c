//! Two curves, point by point: alignment, metrics, GRA and the tube.

mod align;
pub mod gra;
mod limits;
mod metrics;
mod moments;
mod pair;
#[cfg(test)]
pub mod tests;
pub mod tube;

pub use align::{Paired, Trace};
pub use limits::{LimitCheck, Limits};
pub use metrics::Metrics;
pub use moments::Moments;
pub use pair::Pair;
