//! The times of a table's rows.

use std::rc::Rc;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::axis::{Calendar, TimeAxis};
use super::table::{ChosenTime, ColumnRef, Numbers, Table, TimeKind, Times};
use super::units;
use crate::problem::{Code, Problem};
use crate::words::{count, quoted};

/// A column, or several with the largest part first: year, month, day, hour, minute and second.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(untagged)]
#[schemars(inline)]
pub enum TimeColumns {
    One(ColumnRef),
    Parts(#[schemars(length(min = 1, max = 7))] Vec<ColumnRef>),
}

impl TimeColumns {
    pub fn find(&self, table: &Table) -> Result<Vec<usize>, Problem> {
        match self {
            Self::One(column) => Ok(table.time_parts(table.find(column)?)),
            Self::Parts(parts) => parts
                .iter()
                .enumerate()
                .map(|(index, part)| table.find(part).map_err(|error| error.under(index)))
                .collect(),
        }
    }
}

pub struct TimeColumn {
    /// Never empty.
    pub columns: Vec<usize>,
    pub times: Rc<Numbers>,
    pub axis: TimeAxis,
    /// The seconds after which the times start again, as clock times do.
    pub period: Option<f64>,
    pub warnings: Vec<Problem>,
}

impl TimeColumn {
    pub fn read(table: &Table, columns: Vec<usize>) -> Result<Self, Problem> {
        let times = table.times_of(&columns)?;
        let lacks_year = times.lacks_year();
        let Times { values, kind, zone, zone_is_label, period, warnings } = times;
        let unit = unit_of(table, columns[0]).filter(|_| kind == TimeKind::Number);
        let axis = TimeAxis::new(Some(kind), unit, Calendar { zone, zone_is_label, lacks_year });
        Ok(Self { columns, times: values, axis, period, warnings })
    }

    /// The times of the column `compared` in these rows, when the plan names none.
    pub fn choose(
        table: &Table,
        compared: Option<usize>,
        runs: Option<usize>,
        rows: Option<&[u32]>,
    ) -> Result<Option<Self>, Problem> {
        let Some(ChosenTime { columns, warning }) = table.choose_time(compared, runs.as_slice(), rows) else {
            return Ok(None);
        };
        let mut time = Self::read(table, columns)?;
        time.warnings.extend(warning);
        Ok(Some(time))
    }
}

/// Where a table's times begin, from which the page fills in a start, a year or a zone for the other side.
#[derive(Serialize, JsonSchema)]
pub struct FirstTime {
    time: f64,
    /// As a plan would give it.
    text: String,
    axis: TimeAxis,
}

impl FirstTime {
    /// `None` if the table has no times.
    pub fn of(table: &Table, columns: Option<&TimeColumns>) -> Result<Option<Self>, Problem> {
        let read = match columns {
            Some(columns) => Some(TimeColumn::read(table, columns.find(table)?)?),
            None => TimeColumn::choose(table, None, None, None)?,
        };
        Ok(read.and_then(|TimeColumn { times, axis, .. }| {
            let finite = || times.as_shared().iter().copied().filter(|time| time.is_finite());
            let (time, last) = (finite().reduce(f64::min)?, finite().reduce(f64::max)?);
            Some(Self { time, text: axis.full_words(time), axis: axis.spanning([time, last]) })
        }))
    }
}

impl Table {
    /// In some binary formats, columns differ in length.
    pub fn check_same_length(&self, columns: [usize; 2]) -> Result<(), Problem> {
        let [(a, a_rows), (b, b_rows)] =
            columns.map(|column| (quoted(&self.columns()[column].name), self.rows_of(column)));
        if a_rows == b_rows {
            return Ok(());
        }
        let message = format!("{a} has {} and {b} has {b_rows}. Choose columns of one length.", count(a_rows, "row"));
        Err(Problem::error(Code::WrongLength, message).in_file(self.file_name()))
    }
}

fn unit_of(table: &Table, column: usize) -> Option<String> {
    let column = &table.columns()[column];
    let unit = column.unit.as_deref().or_else(|| units::of_time_name(&column.name))?;
    Some(units::time_symbol(unit).unwrap_or(unit).to_owned())
}
