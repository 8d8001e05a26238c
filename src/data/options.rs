//! What a plan can say about how to read a file.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Zone;
use super::number::{self, DecimalMark};
use crate::Problem;

/// How to read a file, where that cannot be told from the file itself.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
pub struct ReadOptions {
    /// A workbook's sheet or an archive's member. By default, the first that is visible and not empty.
    pub sheet: Option<SheetRef>,
    /// The character between cells; or `tab`, `space` for aligned columns, or `none` for one column.
    pub delimiter: Option<String>,
    /// The decimal mark. The other of the two may then group thousands.
    pub decimal: Option<DecimalMark>,
    /// The order of day and month in dates such as 02/03/2024.
    pub dates: Option<DateOrder>,
    /// The time zone of dates that have none: an IANA name such as `Europe/Berlin`, or an offset such as `+01:00`.
    pub zone: Option<String>,
    /// The year of dates that have none. Those after a New Year are in the next.
    #[schemars(range(min = 1, max = 9998))]
    pub year: Option<u32>,
    /// Whether each variable is a row. By default it is so where the first row is a time's name and rising numbers.
    pub transpose: Option<bool>,
    /// An encoding's label, such as `shift_jis`.
    pub encoding: Option<String>,
    /// The line or sheet row that names the columns, from 1; or 0 if none does.
    pub header_row: Option<u32>,
    /// Further texts and numbers that mean a missing value, such as `-9999`.
    pub missing: Option<Vec<MissingMark>>,
    /// Units by column name, in place of those in the file.
    pub units: Option<BTreeMap<String, String>>,
}

/// A sheet's name, or its position from 1.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(untagged)]
pub enum SheetRef {
    Position(#[schemars(range(min = 1))] u32),
    Name(String),
}

/// What a cell holds in place of a value.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(untagged)]
#[schemars(inline)]
pub enum MissingMark {
    Number(f64),
    Text(String),
}

impl ReadOptions {
    /// Finds the mistakes that the schema cannot.
    pub fn check(&self) -> Result<(), Problem> {
        self.zone.as_deref().map(Zone::parse).transpose().map(drop).map_err(|problem| problem.under("zone"))
    }

    /// Whether a cell that is no number says that there is no value.
    pub(super) fn is_missing(&self, text: &str) -> bool {
        let is_mark =
            |mark: &MissingMark| matches!(mark, MissingMark::Text(mark) if mark.trim().eq_ignore_ascii_case(text));
        number::is_missing(text) || self.missing.iter().flatten().any(is_mark)
    }

    /// The numbers that stand for a missing value. NaN and infinity cannot, or they would hide a diverged model.
    pub(super) fn missing_numbers(&self) -> Vec<f64> {
        let readings = |mark: &MissingMark| match mark {
            MissingMark::Number(number) => [Some(*number), None],
            // -9,999 is written as in the file, which may have either decimal mark.
            MissingMark::Text(text) => {
                [DecimalMark::Point, DecimalMark::Comma].map(|mark| number::parse(text.trim(), mark))
            }
        };
        let mut numbers =
            Vec::from_iter(self.missing.iter().flatten().flat_map(readings).flatten().filter(|it| it.is_finite()));
        // A file in single precision holds -999.9 as -999.900024.
        let in_single =
            |&number: &f64| ((number as f32).to_string().parse() == Ok(number)).then_some(f64::from(number as f32));
        numbers.extend(Vec::from_iter(numbers.iter().filter_map(in_single)));
        numbers.sort_by(f64::total_cmp);
        numbers.dedup();
        numbers
    }
}

/// Day first, month first, or a year of two digits first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum DateOrder {
    Dmy,
    Mdy,
    Ymd,
}
