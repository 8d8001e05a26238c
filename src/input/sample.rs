//! Samples: values without an order.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;

use super::{ColumnRef, Side};
use crate::Problem;
use crate::engine::Context;
use crate::plan::values::{NonNegative, Reading};
use crate::stats::Summary;

/// A list of numbers, their summary, or a column of a file.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(untagged, deny_unknown_fields)]
pub enum Sample {
    Values(Vec<Option<Reading>>),
    Summary {
        n: u64,
        mean: f64,
        sd: NonNegative,
    },
    Column {
        file: String,
        column: ColumnRef,
        /// Keeps the rows in which each of these columns has this value.
        #[serde(default, rename = "where")]
        filter: IndexMap<String, Value>,
    },
}

/// A sample, loaded.
pub struct Observations {
    /// The finite values, unless only a summary was given.
    pub values: Option<Vec<f64>>,
    pub summary: Summary,
    pub unit: Option<String>,
    /// The model had values that are not finite. `model_not_finite` has been reported.
    pub diverged: bool,
}

impl Sample {
    /// Reports `missing_values` and `model_not_finite` as warnings.
    pub fn load(&self, side: Side, cx: &mut Context) -> Result<Observations, Problem> {
        let cells: Vec<Option<f64>> = match self {
            &Self::Summary { n, mean, sd } => {
                return Ok(Observations {
                    values: None,
                    summary: Summary { n, mean, sd: sd.0 },
                    unit: None,
                    diverged: false,
                });
            }
            Self::Values(values) => values.iter().map(|value| value.map(|reading| reading.0)).collect(),
            Self::Column { file, column, .. } => {
                let table = cx.at("file", |cx| cx.table(file))?;
                cx.at("column", |_| table.numbers(table.find(column)?))?.iter().collect()
            }
        };
        let diverged = side == Side::Model && cells.iter().flatten().any(|value| !value.is_finite());
        let values: Vec<f64> = cells.iter().flatten().copied().filter(|value| value.is_finite()).collect();
        if diverged {
            cx.report(Problem::warning("model_not_finite", "The model has values that are not finite: it diverged."));
        } else if values.len() < cells.len() {
            cx.report(Problem::warning("missing_values", "Missing values were left out."));
        }
        Ok(Observations { summary: Summary::of(&values), values: Some(values), unit: None, diverged })
    }
}
