//! A table's times. One column is read by `stamps`, several are joined by `parts`, and `zones` puts them in UTC.
//! `choice` finds the columns where the plan names none.

mod choice;
mod names;
mod parts;
mod stamps;
mod zones;

use std::rc::Rc;

use schemars::JsonSchema;
use serde::Serialize;

pub use choice::ChosenTime;
pub use names::is_time_name;
pub(super) use stamps::Reading;

use super::{Numbers, Table};
use crate::Problem;
use crate::data::{DateOrder, Zone};

/// Clock times and dates are in seconds, dates since 1970: in UTC if they have a zone, else as written.
#[derive(Clone)]
pub struct Times {
    pub values: Rc<Numbers>,
    pub kind: TimeKind,
    /// From the cells, the option `zone`, a column of zones or a heading, in that order.
    pub zone: Option<Zone>,
    /// Whether the zone is from a column of zones or a heading.
    pub zone_is_label: bool,
    /// The seconds after which they start again: clock times each day, dates without a year each year.
    pub period: Option<f64>,
    pub warnings: Vec<Problem>,
}

impl Times {
    pub fn lacks_year(&self) -> bool {
        self.kind == TimeKind::Date && self.period.is_some()
    }
}

/// How times are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum TimeKind {
    /// As numbers, in any unit.
    Number,
    /// As clock times, which are held in seconds.
    Clock,
    /// As dates, which are held in seconds since 1970 in UTC.
    Date,
}

/// The times that have been read from one table, by their columns.
#[derive(Default)]
struct KnownTimes(Vec<(Vec<usize>, Result<Times, Problem>)>);

impl Table {
    /// The times of a column, joined with the columns that complete it: see [`Self::time_parts`].
    pub fn times(&self, column: usize) -> Result<Times, Problem> {
        self.times_of(&self.time_parts(column))
    }

    /// The times that these columns make together, largest part first.
    pub fn times_of(&self, columns: &[usize]) -> Result<Times, Problem> {
        let cache = self.cache::<KnownTimes>();
        if let Some((_, times)) = cache.borrow().0.iter().find(|(known, _)| known == columns) {
            return times.clone();
        }
        let times = match *columns {
            [column] => self.reading(column).and_then(|reading| self.in_zone(reading, columns)),
            _ => self.joined(columns).and_then(|reading| self.in_zone(&reading, columns)),
        };
        cache.borrow_mut().0.push((columns.to_vec(), times.clone()));
        times
    }

    /// `None` where the order makes no difference.
    pub fn date_order(&self, column: usize) -> Option<DateOrder> {
        self.reading(column).ok()?.order
    }
}
