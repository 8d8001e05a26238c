//! Units of measure: found in headers, parsed, and converted.

mod conversion;
mod definitions;
mod header;
mod unit;

pub use conversion::{Conversion, Relation, convert_units, scale_and_offset};
pub use header::{is_time_unit, is_unit, of_cell, of_name, of_time_name, stem, time_symbol, without_unit};
pub use unit::Unit;
