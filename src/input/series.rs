//! Series: values in time.

use std::rc::Rc;

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;

use super::{ColumnRef, Side, TimeKind};
use crate::Problem;
use crate::engine::Context;
use crate::plan::values::Reading;

/// A list of numbers paired by position, times with their values, or a column of a file.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(untagged, deny_unknown_fields)]
pub enum Series {
    Values(Vec<Option<Reading>>),
    Timed {
        time: Vec<f64>,
        values: Vec<Option<Reading>>,
    },
    Column {
        file: String,
        column: ColumnRef,
        time: Option<ColumnRef>,
        /// Keeps the rows in which each of these columns has this value.
        #[serde(default, rename = "where")]
        filter: IndexMap<String, Value>,
    },
}

/// A series, loaded: sorted by time with ties in order, and every value finite.
#[derive(Clone)]
pub struct Curve {
    /// Without a time axis, the values' positions from 1, counting missing ones.
    pub time: Rc<Vec<f64>>,
    pub values: Rc<Vec<f64>>,
    /// `None` without a time axis.
    pub time_kind: Option<TimeKind>,
    pub unit: Option<String>,
    pub time_unit: Option<String>,
    /// Rows left out for a missing time or value.
    pub missing: usize,
    /// When the model was first not finite. `model_not_finite` has been reported.
    pub diverged_at: Option<f64>,
}

impl Series {
    /// Reports `missing_values`, `no_time_column` and `model_not_finite` as warnings.
    pub fn load(&self, side: Side, cx: &mut Context) -> Result<Rc<Curve>, Problem> {
        let plain =
            |values: &[Option<Reading>]| values.iter().map(|value| value.map(|reading| reading.0)).collect::<Vec<_>>();
        let (time, values): (Option<Vec<Option<f64>>>, _) = match self {
            Self::Values(values) => (None, plain(values)),
            Self::Timed { time, values } => (Some(time.iter().copied().map(Some).collect()), plain(values)),
            Self::Column { file, column, time, .. } => {
                let table = cx.at("file", |cx| cx.table(file))?;
                let column = cx.at("column", |_| table.find(column))?;
                let time = cx
                    .at("time", |_| time.as_ref().map(|time| table.find(time)).transpose())?
                    .or(table.time_column(Some(column)));
                (
                    time.map(|time| table.times(time)).transpose()?.map(|times| times.values.iter().collect()),
                    table.numbers(column)?.iter().collect(),
                )
            }
        };
        let time_kind = time.as_ref().map(|_| TimeKind::Number);
        let time = time.unwrap_or_else(|| (1..=values.len()).map(|position| Some(position as f64)).collect());
        let mut points: Vec<(f64, f64)> =
            time.iter().zip(&values).filter_map(|(time, value)| time.zip(*value)).collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        let diverged_at = points.iter().find(|point| side == Side::Model && !point.1.is_finite()).map(|point| point.0);
        points.retain(|point| point.1.is_finite());
        let missing = values.len() - points.len();
        if diverged_at.is_some() {
            cx.report(Problem::warning("model_not_finite", "The model has values that are not finite: it diverged."));
        } else if missing > 0 {
            cx.report(Problem::warning("missing_values", "Missing values were left out."));
        }
        let (time, values) = points.into_iter().unzip();
        Ok(Rc::new(Curve {
            time: Rc::new(time),
            values: Rc::new(values),
            time_kind,
            unit: None,
            time_unit: None,
            missing,
            diverged_at,
        }))
    }
}
