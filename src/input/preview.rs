//! What the page asks about a file, or about pasted text.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{ColumnRef, File};
use crate::Problem;

#[derive(Deserialize, JsonSchema)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Query {
    /// The columns of a table.
    Columns,
    /// The different values in a column, for a filter to choose from.
    Distinct { column: ColumnRef },
    /// Every cell of pasted text.
    Cells,
}

#[derive(Serialize, JsonSchema)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Answer {
    Columns { rows: usize, columns: Vec<ColumnInfo> },
    Distinct { values: Vec<String> },
    Cells { header: Option<Vec<String>>, rows: Vec<Vec<Cell>> },
}

#[derive(Serialize, JsonSchema)]
pub struct ColumnInfo {
    name: String,
    unit: Option<String>,
    numeric: bool,
    /// Whether it serves as time when the plan names no other.
    is_time: bool,
}

#[derive(Serialize, JsonSchema)]
pub struct Cell {
    text: String,
    /// The finite number that the text means, if it means one.
    number: Option<f64>,
}

pub fn answer(file: &File, query: Query) -> Result<Answer, Problem> {
    Ok(match query {
        Query::Columns => {
            let table = file.table()?;
            let describe = |(index, column): (usize, &super::table::Column)| ColumnInfo {
                name: column.name.clone(),
                unit: column.unit.clone(),
                numeric: table.numbers(index).is_ok(),
                is_time: table.time_column(None) == Some(index),
            };
            Answer::Columns { rows: table.rows(), columns: table.columns().iter().enumerate().map(describe).collect() }
        }
        Query::Distinct { column } => {
            let table = file.table()?;
            Answer::Distinct {
                values: table.texts(table.find(&column)?).distinct().iter().take(200).cloned().collect(),
            }
        }
        Query::Cells => {
            let cell = |text: &str| Cell {
                text: text.trim().to_owned(),
                number: text.trim().parse().ok().filter(|x: &f64| x.is_finite()),
            };
            Answer::Cells {
                header: None,
                rows: file.text()?.lines().map(|line| line.split('\t').map(cell).collect()).collect(),
            }
        }
    })
}
