//! From bytes to text, tables, samples and series. Knows nothing of any study.

mod file;
mod preview;
mod sample;
mod series;
mod table;
mod text;

pub use file::Files;
pub(crate) use file::{Content, File, ReadOptions};
pub(crate) use preview::{Answer, Query, answer};
pub(crate) use sample::{Observations, Sample};
pub(crate) use series::{Curve, Series};
pub(crate) use table::{ColumnRef, Numbers, Table, Texts, TimeKind, Times};
pub(crate) use text::decode_unicode;

/// Whose values these are. A value that is not finite means a different thing on each side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    /// The real thing. NaN is how instruments and scripts write a missing measurement.
    System,
    /// The simulation. NaN or infinity means that it diverged.
    Model,
}
