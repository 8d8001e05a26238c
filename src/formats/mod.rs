//! From a file's bytes to its table, with one file or folder for each format. `detect` lists them all.

mod archive;
mod binary;
mod columns;
mod detect;
mod layout;
mod matlab;
mod numpy;
mod parquet;
mod preview;
mod query;
mod read;
mod records;
mod sheet;
#[cfg(test)]
mod tests;
mod text;
mod workbook;
mod workspace;

pub(crate) use detect::Format;
pub(crate) use query::{Answer, Query, answer};
pub(crate) use read::{detect, read_table, unpacked};
pub(crate) use records::xml_encoding;
