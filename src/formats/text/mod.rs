//! Delimited and aligned text.
//!
//! A file becomes UTF-8 (`decode`), its delimiter and layout are found (`dialect`), and one pass notes where its
//! rows start (`grid`). Cells are cut from the text again when their column is asked for (`source`).

mod decimal;
mod decode;
mod dialect;
mod grid;
mod line_numbers;
mod lines;
mod notes;
mod plain;
mod read;
mod score;
mod source;
mod split;
#[cfg(test)]
mod tests;
mod vectors;

pub use decode::Text;
pub use read::{read, read_paste, table_names};
pub use split::{line_at, line_starts};
