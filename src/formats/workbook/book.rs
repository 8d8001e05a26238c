//! What the readers of the three formats have in common.

use std::fmt::Display;

use crate::formats::sheet::Sheet;
use crate::problem::{Code, Problem};
use crate::words::quoted;

pub trait Workbook {
    /// Each sheet's name, and whether it is visible.
    fn sheets(&self) -> Vec<(String, bool)>;

    fn cells(&mut self, sheet: usize, extent: Extent) -> Result<Sheet, Problem>;

    /// The row and column, from 0, of a formula that no spreadsheet has worked out.
    fn formula_without_value(&mut self, _sheet: usize) -> Option<(u32, u32)> {
        None
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    /// For finding out whether a sheet is empty.
    FirstCell,
    Whole,
}

impl Extent {
    pub fn is_reached(self, sheet: &Sheet) -> bool {
        self == Self::FirstCell && sheet.rows() > 0
    }
}

pub fn damaged(cause: impl Display) -> Problem {
    let cause = quoted(&cause.to_string());
    let message = format!(
        "This workbook cannot be read ({cause}). It may be damaged or have a password: save it again, or as CSV."
    );
    Problem::error(Code::BadWorkbook, message)
}
