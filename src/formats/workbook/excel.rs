//! Excel's xlsx and xls, through calamine.

use std::io::Cursor;

use calamine::{
    Data, DataRef, Dimensions, ExcelDateTime, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx,
};

use super::book::{Extent, Workbook, damaged};
use crate::data::DateOrder;
use crate::data::date::{DAY, Day};
use crate::data::table::Cell;
use crate::formats::sheet::{Merge, Sheet};
use crate::problem::{Code, Problem};
use crate::words;

/// An xls file is read whole, with the empty cells between those in use, at 32 bytes each.
const MAX_XLS_CELLS: usize = 8_000_000;

/// A time without a date is stored as a day early in 1900.
const FIRST_REAL_DAY: f64 = 61.0;

struct OpenXml<'a> {
    book: Xlsx<Cursor<&'a [u8]>>,
    mentions: Mentions,
}

/// What an xlsx file may have, of the things that cost another pass over a sheet.
#[derive(Default)]
pub struct Mentions {
    pub merges: bool,
    pub empty_values: bool,
}

pub fn open_xlsx(bytes: &[u8], mentions: Mentions) -> Result<Box<dyn Workbook + '_>, Problem> {
    Ok(Box::new(OpenXml { book: Xlsx::new(Cursor::new(bytes)).map_err(damaged)?, mentions }))
}

pub fn open_xls(bytes: &[u8]) -> Result<Box<dyn Workbook + '_>, Problem> {
    let mut options = XlsOptions::default();
    options.max_cells = MAX_XLS_CELLS;
    match Xls::new_with_options(Cursor::new(bytes), options) {
        Ok(workbook) => Ok(Box::new(workbook)),
        Err(XlsError::CellLimitExceeded { .. }) => {
            let limit = words::count(MAX_XLS_CELLS, "cell");
            let message = format!(
                "The sheets of an xls file may span at most {limit}, and these span more. Save it as xlsx or CSV."
            );
            Err(Problem::error(Code::TooLarge, message))
        }
        Err(error) => Err(damaged(error)),
    }
}

impl Workbook for OpenXml<'_> {
    fn sheets(&self) -> Vec<(String, bool)> {
        describe(self.book.sheets_metadata())
    }

    /// Cell by cell, since a range would hold every empty cell up to the farthest.
    fn cells(&mut self, index: usize, extent: Extent) -> Result<Sheet, Problem> {
        let name = self.book.sheets_metadata()[index].name.clone();
        let wants_merges = self.mentions.merges && extent == Extent::Whole;
        let regions =
            if wants_merges { self.book.merge_cells_by_sheet_name(&name).map_err(damaged)? } else { Vec::new() };
        let (mut cells, mut sheet) = (self.book.worksheet_cells_reader(&name).map_err(damaged)?, Sheet::default());
        let formats = cells.styles().iter().map(|style| style.number_format.as_ref());
        let in_percent = Vec::from_iter(formats.map(|format| format.is_some_and(|it| is_percentage(&it.format_code))));
        while !extent.is_reached(&sheet)
            && let Some((found, style)) = cells.next_cell_with_style_id().map_err(damaged)?
        {
            let (row, column) = found.get_position();
            let (row, column) = (row as usize, column as usize);
            let cell = match cell(found.get_value().clone().into()) {
                Cell::Number(number) if in_percent.get(style) == Some(&true) => Cell::Percentage(number),
                cell => cell,
            };
            if cell != Cell::Empty && !sheet.is_next(row, column) {
                return Err(damaged("its cells are out of order"));
            }
            sheet.put(row, column, &cell)?;
        }
        sheet.merged(merges(regions))
    }

    fn formula_without_value(&mut self, index: usize) -> Option<(u32, u32)> {
        let name = self.mentions.empty_values.then(|| self.book.sheets_metadata()[index].name.clone())?;
        let mut cells = self.book.worksheet_cells_reader(&name).ok()?;
        let mut cells = std::iter::from_fn(|| cells.next_cell_with_formula_metadata().ok()?);
        cells.find(|cell| cell.formula.is_some() && cell.value == DataRef::Empty).map(|cell| cell.pos)
    }
}

impl Workbook for Xls<Cursor<&[u8]>> {
    fn sheets(&self) -> Vec<(String, bool)> {
        describe(self.sheets_metadata())
    }

    fn cells(&mut self, index: usize, extent: Extent) -> Result<Sheet, Problem> {
        let name = self.sheets_metadata()[index].name.clone();
        let (range, mut sheet) = (self.worksheet_range(&name).map_err(damaged)?, Sheet::default());
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, data) in range.used_cells() {
            sheet.put(top as usize + row, left as usize + column, &cell(data.clone()))?;
            if extent.is_reached(&sheet) {
                return Ok(sheet);
            }
        }
        sheet.merged(merges(self.merge_cells_by_sheet_name(&name).map_err(damaged)?))
    }
}

fn describe(sheets: &[calamine::Sheet]) -> Vec<(String, bool)> {
    let is_shown =
        |sheet: &calamine::Sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible;
    sheets.iter().map(|sheet| (sheet.name.clone(), is_shown(sheet))).collect()
}

fn merges(regions: Vec<Dimensions>) -> Vec<Merge> {
    let range = |first: u32, last: u32| first as usize..last.saturating_add(1) as usize;
    let merge = |Dimensions { start, end }| Merge { rows: range(start.0, end.0), columns: range(start.1, end.1) };
    regions.into_iter().map(merge).collect()
}

fn cell(data: Data) -> Cell<'static> {
    match data {
        Data::Empty => Cell::Empty,
        Data::Int(number) => Cell::Number(number as f64),
        Data::Float(number) => Cell::Number(number),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => {
            Cell::Text(text.replace(['\r', '\n'], " ").into())
        }
        Data::Bool(truth) => Cell::Text(truth.to_string().into()),
        Data::Error(error) => Cell::Text(error.to_string().into()),
        Data::DateTime(time) => date_or_clock(time),
    }
}

/// Whether a number format multiplies by 100. A sign that is quoted or escaped, as in `0"%"`, does not.
fn is_percentage(format: &str) -> bool {
    let mut rest = format.chars();
    while let Some(character) = rest.next() {
        match character {
            '%' => return true,
            '"' => _ = rest.find(|&c| c == '"'),
            '[' => _ = rest.find(|&c| c == ']'),
            '\\' | '_' | '*' => _ = rest.next(),
            _ => {}
        }
    }
    false
}

/// To the millisecond, as spreadsheets keep it.
fn date_or_clock(time: ExcelDateTime) -> Cell<'static> {
    if time.is_duration() || time.as_f64() < FIRST_REAL_DAY {
        return Cell::Duration((time.as_f64() * DAY * 1e3).round() / 1e3);
    }
    let (year, month, day, hour, minute, second, millisecond) = time.to_ymd_hms_milli();
    let clock =
        f64::from(hour) * 3600.0 + f64::from(minute) * 60.0 + (f64::from(second) + f64::from(millisecond) / 1e3);
    let day = Day::of(Some(year.into()), month.into(), day.into()).seconds(DateOrder::Dmy);
    day.map_or(Cell::Number(time.as_f64()), |day| Cell::Date(day + clock))
}
