//! The readers against files that other programs wrote (`tests/formats/generate.py`), whole and damaged.

mod damage;
mod detect;
mod fixtures;
mod layout;
mod limits;
mod records;

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use serde_json::{Value, json};

use super::read_table;
use crate::Problem;
use crate::data::{ColumnKind, Content, File, Table};

fn folder() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/formats")
}

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(folder().join("files").join(name)).unwrap()
}

fn file_with(bytes: impl Into<Vec<u8>>, options: Value) -> File {
    File::new("f", Content::Bytes(Arc::new(bytes.into())), serde_json::from_value(options).unwrap())
}

fn read(bytes: impl Into<Vec<u8>>) -> Result<Rc<Table>, Problem> {
    read_table(&file_with(bytes, json!({})))
}

/// Every column by its name, written as in `expected.json`.
fn contents(table: &Table) -> Result<Value, Problem> {
    let number = |value: Option<f64>| match value {
        Some(value) if !value.is_finite() => json!(value.to_string().to_lowercase()),
        value => json!(value),
    };
    let values = |column| -> Result<Value, Problem> {
        table.find(&crate::data::ColumnRef::Position(column as u32 + 1))?;
        Ok(match table.kind(column) {
            ColumnKind::Number | ColumnKind::Empty => table.numbers(column)?.iter().map(number).collect(),
            ColumnKind::Time => table.times(column)?.values.iter().map(number).collect(),
            ColumnKind::Text => {
                let texts = (0..table.rows_of(column)).map(|row| table.text(row, column));
                texts.map(|text| json!(Some(text).filter(|text| !text.is_empty()))).collect()
            }
        })
    };
    table.columns().iter().enumerate().map(|(index, column)| Ok((column.name.clone(), values(index)?))).collect()
}
