//! pandas stores an index of evenly spaced integers, often the time, in the footer alone and not as a column.

use serde::Deserialize;

use crate::data::ColumnKind;
use crate::formats::columns::{LazyColumn, numbers};

#[derive(Deserialize)]
struct Metadata {
    index_columns: [RangeIndex; 1],
}

#[derive(Deserialize)]
struct RangeIndex {
    name: serde_json::Value,
    start: f64,
    stop: f64,
    step: f64,
}

/// `None` for the default index, which only counts the rows.
pub fn column(metadata: &[u8], rows: usize) -> Option<LazyColumn> {
    let Metadata { index_columns: [RangeIndex { name, start, stop, step }] } = serde_json::from_slice(metadata).ok()?;
    let name = name.as_str().or(((start, step) != (0.0, 1.0)).then_some("index"))?;
    // A program that filters the rows may leave the metadata as it was.
    let fits = ((stop - start) / step).ceil() == rows as f64;
    let load = move || Ok(numbers((0..rows).map(|row| Some(start + step * row as f64))));
    fits.then(|| LazyColumn::new(name.to_owned(), ColumnKind::Number, rows, load))
}
