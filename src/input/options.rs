//! What a plan can say about how to read a file.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// How to read a file, where that cannot be told from the file itself.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
pub(crate) struct ReadOptions {
    /// A workbook's sheet. By default, the first that is visible and not empty.
    pub sheet: Option<SheetRef>,
    /// The character between cells; or `tab`, `space` for aligned columns, or `none` for one column.
    pub delimiter: Option<String>,
    /// The decimal mark. The other of the two may then group thousands.
    pub decimal: Option<DecimalMark>,
    /// The order of day and month in dates such as 02/03/2024.
    pub dates: Option<DateOrder>,
    /// An encoding's label, such as `shift_jis`.
    pub encoding: Option<String>,
    /// The line or sheet row that names the columns, from 1; or 0 if none does.
    pub header_row: Option<u32>,
}

/// A sheet's name, or its position from 1.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(untagged)]
pub enum SheetRef {
    Position(#[schemars(range(min = 1))] u32),
    Name(String),
}

/// What stands between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
pub enum DecimalMark {
    #[serde(rename = ".")]
    Point,
    #[serde(rename = ",")]
    Comma,
}

/// Day first, or month first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum DateOrder {
    Dmy,
    Mdy,
}
