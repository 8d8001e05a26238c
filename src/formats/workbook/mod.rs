//! Workbooks in xlsx, xls and ods. A sheet's cells keep their types, and its table is found as a text's is.

mod book;
mod excel;
mod ods;

use std::io::{Cursor, Read};

use memchr::memmem;
use zip::ZipArchive;

use book::{Extent, Workbook, damaged};
use excel::Mentions;

use super::sheet;
use crate::data::table::{MemberKind, Members};
use crate::data::{File, Table};
use crate::problem::{Code, Limit, Problem};

/// A few kilobytes can otherwise ask for gigabytes.
const UNPACKED: Limit = Limit { most: 400, of: "MB in an unpacked workbook", cure: "Save the sheet as CSV." };

pub fn read(file: &File) -> Result<Table, Problem> {
    let mut workbook = open(file.bytes())?;
    let (names, visible): (Vec<String>, Vec<bool>) = workbook.sheets().into_iter().unzip();
    let sheets = Members::choose(MemberKind::Sheet, names, file.options().sheet.as_ref(), |index| {
        let mut is_empty = || workbook.cells(index, Extent::FirstCell).is_ok_and(|sheet| sheet.rows() == 0);
        visible[index] && (visible.len() == 1 || !is_empty())
    })?;
    let cells = workbook.cells(sheets.read, Extent::Whole)?;
    let unsaved = workbook.formula_without_value(sheets.read).map(unsaved_value);
    drop(workbook);
    Ok(sheet::read(file, cells)?.with_warnings(unsaved).with_members(sheets))
}

fn unsaved_value((row, column): (u32, u32)) -> Problem {
    let message = "This formula was saved without its value, so it and any others like it were read as empty. Open \
                   the workbook in a spreadsheet, and save it again.";
    Problem::warning(Code::MissingValues, message).on_line(row as usize + 1).in_column(column as usize + 1)
}

/// For offering a choice where the chosen sheet could not be read.
pub fn sheet_names(bytes: &[u8]) -> Vec<String> {
    open(bytes).map_or(Vec::new(), |workbook| workbook.sheets()).into_iter().map(|(name, _)| name).collect()
}

fn open(bytes: &[u8]) -> Result<Box<dyn Workbook + '_>, Problem> {
    if !bytes.starts_with(b"PK") {
        return excel::open_xls(bytes);
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mentions = survey(&mut archive)?;
    if archive.index_for_name("content.xml").is_some() { ods::open(archive) } else { excel::open_xlsx(bytes, mentions) }
}

/// Unpacks the archive into nothing, since the sizes that it states may be false.
fn survey(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<Mentions, Problem> {
    const MERGE: &[u8] = b"mergeCell";
    /// What follows a formula that a library wrote.
    const NO_VALUE: [&[u8]; 4] = [b"</f></c>", b"</f><v/>", b"</f><v /", b"</f><v></"];
    UNPACKED.check(archive.decompressed_size().unwrap_or(0) >> 20)?;
    let (mut size, mut mentions, mut chunk) = (0, Mentions::default(), Vec::new());
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index).map_err(damaged)?;
        while let read @ 1.. = entry.by_ref().take(1 << 16).read_to_end(&mut chunk).map_err(damaged)? {
            size += read;
            UNPACKED.check(size >> 20)?;
            mentions.merges |= memmem::find(&chunk, MERGE).is_some();
            mentions.empty_values |= NO_VALUE.iter().any(|text| memmem::find(&chunk, text).is_some());
            chunk.drain(..chunk.len().saturating_sub(MERGE.len()));
        }
    }
    Ok(mentions)
}
