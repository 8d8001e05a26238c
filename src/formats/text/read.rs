//! Puts a table together from its text, layout and grid, and says what was odd about it.

use std::rc::Rc;

use super::decode::Text;
use super::dialect::{Dialect, Purpose};
use super::grid::{Grid, Survey};
use super::line_numbers::line_number;
use super::lines::MOST_CELLS;
use super::source::TextSource;
use super::split::{Delimiter, Splitter, line_starts, next_line};
use super::vectors;
use crate::data::table::{Cell, MemberKind, Members, Notation, Origin, Table};
use crate::data::{DateOrder, File, Stamp, number};
use crate::formats::layout::{Layout, Line, Lines, summary};
use crate::formats::sheet::{self, Sheet};
use crate::problem::{Code, Problem};
use crate::words::{count, list, quoted};

pub fn read(file: &File) -> Result<Table, Problem> {
    read_as(file, Purpose::File, true)
}

/// Cells copied from a spreadsheet, of which none may be left out.
pub fn read_paste(file: &File) -> Result<Table, Problem> {
    read_as(file, Purpose::Paste, false)
}

/// The tables of a text that holds several, once it has been read.
pub fn table_names(file: &File) -> Vec<String> {
    file.parsed(|_| Ok(TableNames(Vec::new()))).map_or(Vec::new(), |names| names.0.clone())
}

struct TableNames(Vec<String>);

/// Without `read_ahead`, every number takes the general path.
pub(super) fn read_as(file: &File, purpose: Purpose, read_ahead: bool) -> Result<Table, Problem> {
    let mut text = file.parsed(Text::decode)?;
    let mut warnings = text.warnings.clone();
    if let Some(flat) = vectors::flattened(text.bytes()).filter(|_| purpose == Purpose::File) {
        text = Rc::new(Text::from(flat));
    }
    let bytes = text.bytes();
    let Dialect { delimiter, mut layout, could_be_one_column, .. } = Dialect::find(bytes, file.options(), purpose)?;
    let splitter = Splitter { bytes, delimiter, comments: purpose == Purpose::File };
    let written =
        |origin: &mut Origin| (origin.delimiter, origin.notation) = (Some(delimiter.name()), notation(delimiter));
    layout.refusal.take().map_or(Ok(()), Err)?;
    if purpose == Purpose::Paste {
        let widths =
            line_starts(bytes, layout.body_start()).map(|start| splitter.cells(start).take(MOST_CELLS).count());
        layout.width = widths.fold(layout.width, usize::max);
    } else if let Some(start) = layout.transposed_from(&splitter, file.options().transpose) {
        return Ok(read_transposed(file, splitter, start)?.with_warnings(warnings).with_origin(written));
    }

    let (mut grid, mut survey) = Grid::scan(splitter, &layout, read_ahead)?;
    // Where nothing else is left, `#1001` is an order's number, and no comment.
    let is_number = |&at: &usize| matches!(bytes[at..], [b'#', b'0'..=b'9', ..]);
    if purpose == Purpose::File && grid.rows == 0 && survey.left_out.iter().any(is_number) {
        return read_as(file, Purpose::Paste, read_ahead);
    }
    let mut tables = None;
    if purpose == Purpose::File {
        tables = keep_one_table(file, splitter, &mut grid, &mut survey)?;
        let cell = |row, column| grid.table_cell(splitter, row, column);
        let (names, values) = (&layout.header.names, layout.value_columns());
        let summaries = summary::Rows { cell, rows: grid.rows, names, width: grid.width, values }.summaries();
        survey.left_out.extend(summaries.iter().map(|&row| grid.row_start(row)));
        if !summaries.is_empty() {
            grid.retain(&mut survey, |row| summaries.binary_search(&row).is_err());
        }
    }
    warnings.extend(layout.rows_left_out(&splitter, &survey.left_out));
    warnings.extend(could_be_one_column.then(one_column_or_two));
    if purpose == Purpose::File {
        warnings.extend(uneven_rows(splitter, &grid, &layout, &survey)?);
    }

    let is_filled =
        |column| (0..grid.rows).any(|row| grid.cell(splitter, row, column).is_some_and(|cell| !cell.is_empty()));
    let (first_column, columns) = layout.columns(|column| purpose == Purpose::Paste || is_filled(column));
    let (found, rows) = (Origin { members: tables, ..layout.origin(&splitter, first_column) }, grid.rows);
    let (numbers, axis) = (survey.numbers.into(), layout.axis);
    let source = TextSource { text, delimiter, grid, first_column, axis, numbers, lines: survey.lines };
    let table = Table::new(file, columns, rows, Rc::new(source)).with_warnings(warnings);
    Ok(table.with_origin(|origin| *origin = found).with_origin(written))
}

fn notation(delimiter: Delimiter) -> Notation {
    match delimiter {
        Delimiter::Byte(b',') | Delimiter::Spaces | Delimiter::Gaps => Notation::Program,
        Delimiter::Byte(b';') => Notation::Continental,
        _ => Notation::Unknown,
    }
}

fn read_transposed(file: &File, splitter: Splitter, start: usize) -> Result<Table, Problem> {
    let (mut cells, mut rows) = (Sheet::default(), Vec::new());
    let (mut at, mut line) = (start, line_number(splitter.bytes, start));
    while at < splitter.bytes.len() {
        let mut end = next_line(splitter.bytes, at);
        if splitter.line(at) == Line::Cells {
            for (column, cell) in splitter.cells(at).enumerate() {
                cells.put(rows.len(), column, &Cell::Text(cell.text()))?;
                end = cell.end.next;
            }
            rows.push((rows.len(), line));
        }
        line += line_starts(&splitter.bytes[..end], at).count();
        at = end;
    }
    sheet::read_transposed(file, &cells, rows)
}

/// Where the first column starts again after some notes, another table starts. They must not be taken for one.
fn keep_one_table(
    file: &File,
    splitter: Splitter,
    grid: &mut Grid,
    survey: &mut Survey,
) -> Result<Option<Members>, Problem> {
    let value = |row: usize| {
        let text = grid.cell(splitter, row, 0)?.text();
        let number = number::parse_either(&text);
        number.or_else(|| Stamp::parse(&text)?.seconds(DateOrder::Dmy))
    };
    let starts_again = |&row: &usize| 0 < row && row < grid.rows && value(row) < value(row - 1);
    let starts: Vec<usize> =
        std::iter::once(0).chain(survey.rows_after_notes.iter().copied().filter(starts_again)).collect();
    if starts.len() == 1 {
        return Ok(None);
    }
    let mut lines = line_starts(splitter.bytes, 0).enumerate();
    let name = |&row: &usize| {
        let line = lines.find(|&(_, start)| start >= grid.row_start(row)).map_or(0, |(index, _)| index + 1);
        format!("from line {line}")
    };
    let names: Vec<String> = starts.iter().map(name).collect();
    file.parsed(|_| Ok(TableNames(names.clone())))?;
    let Some(wanted) = &file.options().sheet else {
        let message = format!(
            "This file holds {}, such as zones or runs. Set its \"sheet\" to the position of one, or to {}.",
            count(names.len(), "table"),
            list(names.iter().map(|name| quoted(name)), "or")
        );
        return Err(Problem::error(Code::MemberNotChosen, message).on_line(splitter.number(grid.row_start(starts[1]))));
    };
    let tables = Members::choose(MemberKind::Table, names, Some(wanted), |_| true)?;
    let rows = starts[tables.read]..starts.get(tables.read + 1).copied().unwrap_or(grid.rows);
    grid.retain(survey, |row| rows.contains(&row));
    Ok(Some(tables))
}

fn one_column_or_two() -> Problem {
    Problem::warning(
        Code::AmbiguousNumbers,
        "This file has no header, and was read as two columns of whole numbers. If it is one column with decimal commas, set the file's \"delimiter\" to \"none\"; to confirm two, set it to \",\".",
    )
}

/// A row with cells to spare is an error, since values may have slipped into the wrong columns.
/// So is a short one among aligned columns, where nothing shows which cell is missing.
fn uneven_rows(splitter: Splitter, grid: &Grid, layout: &Layout, survey: &Survey) -> Result<Option<Problem>, Problem> {
    let ends_in_comment = layout.header.ends_in_comment();
    let lacks_more = |&&start: &&u32| !ends_in_comment || splitter.cells(start as usize).count() + 1 < grid.width;
    let short: Vec<usize> = survey.short_rows.iter().filter(lacks_more).map(|&start| start as usize).collect();
    let describe = |start: usize| {
        let cells = count(splitter.cells(start).count(), "cell");
        (format!("has {cells}, but the table has {}", count(grid.width, "column")), line_number(splitter.bytes, start))
    };
    let (start, cure) = match (survey.long_rows.first(), short.first()) {
        (Some(&start), _) => (
            start as usize,
            "Put quotes around a cell that holds the delimiter, such as a number with a comma, or set the file's \"delimiter\" or \"header_row\".",
        ),
        (None, Some(&start)) if splitter.delimiter.is_aligned() => {
            (start, "With spaces between columns, nothing shows which is missing: write NA in its place.")
        }
        (None, Some(&start)) if !layout.value_columns().is_empty() => {
            let (found, line) = describe(start);
            let message = format!(
                "This line {found} ({} in all). The last cells were taken as missing; check that the file is whole and each value is under its name.",
                count(short.len(), "such line")
            );
            return Ok(Some(Problem::warning(Code::ShortRows, message).on_line(line)));
        }
        _ => return Ok(None),
    };
    let (found, line) = describe(start);
    Err(Problem::error(Code::UnevenRow, format!("This line {found}. {cure}")).on_line(line))
}
