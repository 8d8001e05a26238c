//! From bytes to text, tables, samples and series. Knows nothing of any study.

mod curve;
mod date;
mod file;
mod filter;
mod losses;
mod number;
mod options;
mod preview;
mod query;
mod sample;
mod series;
mod table;
mod text;
mod units;

pub(crate) use curve::Curve;
pub(crate) use date::Stamp;
pub use file::Files;
pub(crate) use file::{Content, File};
pub(crate) use options::{DateOrder, ReadOptions};
use options::{DecimalMark, SheetRef};
pub(crate) use query::{Answer, Query, answer};
pub(crate) use sample::{Observations, Sample};
pub(crate) use series::Series;
pub(crate) use table::{ColumnKind, ColumnRef, Numbers, Table, TimeKind};
pub(crate) use text::decode_unicode;
pub(crate) use units::{stem, units_differ};

/// Whose values these are. A value that is not finite means a different thing on each side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    /// The real thing. NaN is how instruments and scripts write a missing measurement.
    System,
    /// The simulation. NaN or infinity means that it diverged.
    Model,
}
