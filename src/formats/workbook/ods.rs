//! OpenDocument spreadsheets. These are read here, as a stream, because calamine expands every
//! repeated row of every sheet first, which lets a tiny file fill the memory.

use std::collections::BTreeSet;
use std::io::{Cursor, Read};
use std::ops::Range;

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::book::{Extent, Workbook, damaged};
use crate::Problem;
use crate::data::date::duration;
use crate::data::table::{COLUMN_LIMIT, Cell};
use crate::data::{DecimalMark, number};
use crate::formats::sheet::{Merge, Sheet};

struct Ods {
    xml: String,
    sheets: Vec<Listed>,
}

struct Listed {
    name: String,
    is_visible: bool,
    /// Where its content starts.
    start: usize,
}

/// A cell that is not empty.
struct Filled {
    /// Those in which it is repeated.
    columns: Range<usize>,
    cell: Cell<'static>,
    /// How many rows it is merged over.
    rows: usize,
}

pub fn open(mut archive: ZipArchive<Cursor<&[u8]>>) -> Result<Box<dyn Workbook>, Problem> {
    let mut xml = String::new();
    archive.by_name("content.xml").map_err(damaged)?.read_to_string(&mut xml).map_err(damaged)?;
    let mut reader = Reader::from_str(&xml);
    let (mut sheets, mut style, mut hidden_styles) = (Vec::new(), None, BTreeSet::new());
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(tag) if tag.name().0 == "table:table" => {
                let is_hidden = attribute(&tag, "table:style-name").is_some_and(|style| hidden_styles.contains(&style));
                let name = attribute(&tag, "table:name").unwrap_or_default();
                sheets.push(Listed { name, is_visible: !is_hidden, start: reader.buffer_position() as usize });
                reader.read_to_end(tag.name()).map_err(damaged)?;
            }
            Event::Start(tag) if tag.name().0 == "style:style" => style = attribute(&tag, "style:name"),
            Event::Start(tag) | Event::Empty(tag)
                if attribute(&tag, "table:display").is_some_and(|shown| shown == "false") =>
            {
                hidden_styles.extend(style.take());
            }
            Event::Eof => break,
            _ => {}
        }
    }
    Ok(Box::new(Ods { xml, sheets }))
}

impl Workbook for Ods {
    fn sheets(&self) -> Vec<(String, bool)> {
        self.sheets.iter().map(|sheet| (sheet.name.clone(), sheet.is_visible)).collect()
    }

    fn cells(&mut self, index: usize, extent: Extent) -> Result<Sheet, Problem> {
        let mut reader = Reader::from_str(self.xml.get(self.sheets[index].start..).unwrap_or_default());
        reader.config_mut().allow_unmatched_ends = true;
        reader.config_mut().expand_empty_elements = true;
        let (mut sheet, mut merges, mut top) = (Sheet::default(), Vec::new(), 0usize);
        loop {
            match reader.read_event().map_err(damaged)? {
                Event::Start(tag) if tag.name().0 == "table:table-row" => {
                    let end = top.saturating_add(count(&tag, "table:number-rows-repeated"));
                    let cells = read_row(&mut reader)?;
                    for row in if cells.is_empty() { end..end } else { top..end } {
                        for Filled { columns, cell, .. } in &cells {
                            columns.clone().try_for_each(|column| sheet.put(row, column, cell))?;
                        }
                        if extent.is_reached(&sheet) {
                            return Ok(sheet);
                        }
                    }
                    let merge =
                        |cell: Filled| Merge { rows: top..top.saturating_add(cell.rows), columns: cell.columns };
                    merges.extend(cells.into_iter().filter(|cell| cell.rows > 1).map(merge));
                    top = end;
                }
                // Drawings that are anchored to the page may hold tables of their own.
                Event::Start(tag) if tag.name().0 == "table:shapes" => {
                    reader.read_to_end(tag.name()).map_err(damaged)?;
                }
                Event::End(tag) if tag.name().0 == "table:table" => return sheet.merged(merges),
                Event::Eof => return sheet.merged(merges),
                _ => {}
            }
        }
    }
}

fn read_row(reader: &mut Reader<&[u8]>) -> Result<Vec<Filled>, Problem> {
    let (mut cells, mut column) = (Vec::new(), 0usize);
    while let Event::Start(tag) = next_tag(reader)? {
        let end = column.saturating_add(count(&tag, "table:number-columns-repeated"));
        let cell = cell(&tag, read_text(reader)?);
        // What lies under a merged cell is not shown.
        if cell != Cell::Empty && tag.name().0 != "table:covered-table-cell" {
            COLUMN_LIMIT.check(end)?;
            cells.push(Filled { columns: column..end, cell, rows: count(&tag, "table:number-rows-spanned") });
        }
        column = end;
    }
    Ok(cells)
}

fn next_tag<'a>(reader: &mut Reader<&'a [u8]>) -> Result<Event<'a>, Problem> {
    loop {
        if let event @ (Event::Start(_) | Event::End(_) | Event::Eof) = reader.read_event().map_err(damaged)? {
            return Ok(event);
        }
    }
}

/// What a cell shows, up to its end and without its comment and the drawings that are anchored to it.
fn read_text(reader: &mut Reader<&[u8]>) -> Result<String, Problem> {
    let (mut text, mut depth) = (String::new(), 1);
    while depth > 0 {
        match reader.read_event().map_err(damaged)? {
            Event::Start(tag) if tag.name().0 == "office:annotation" || tag.name().0.starts_with("draw:") => {
                reader.read_to_end(tag.name()).map_err(damaged)?;
            }
            Event::Start(tag) => {
                depth += 1;
                if matches!(tag.name().0, "text:p" | "text:s" | "text:tab" | "text:line-break") {
                    text.push(' ');
                }
            }
            Event::End(_) => depth -= 1,
            Event::Text(piece) => text.push_str(&piece),
            Event::GeneralRef(name) => text.push_str(&unescape(&format!("&{};", &*name)).map_err(damaged)?),
            Event::Eof => return Err(damaged("it is cut short")),
            _ => {}
        }
    }
    Ok(text.trim().to_owned())
}

fn cell(tag: &BytesStart, shown: String) -> Cell<'static> {
    // Excel stores an error as the number 0, and only shows what it is.
    let is_shown_error = shown.starts_with(['#', 'E'])
        && shown.contains(char::is_alphabetic)
        && (number::is_missing(&shown) || number::parse(&shown, DecimalMark::Point).is_some_and(f64::is_nan));
    let is_error = is_shown_error || attribute(tag, "calcext:value-type").is_some_and(|kind| kind == "error");
    let text = |name| attribute(tag, name).filter(|text| !text.trim().is_empty()).map(|text| Cell::Text(text.into()));
    let value = || attribute(tag, "office:value")?.parse().ok();
    let stored = match attribute(tag, "office:value-type").as_deref() {
        _ if is_error => None,
        Some("float" | "currency") => value().map(Cell::Number),
        Some("percentage") => value().map(Cell::Percentage),
        Some("date") => text("office:date-value"),
        Some("time") => attribute(tag, "office:time-value").and_then(|time| duration::parse(&time)).map(Cell::Duration),
        Some("boolean") => text("office:boolean-value"),
        _ => text("office:string-value"),
    };
    stored.unwrap_or(if shown.is_empty() { Cell::Empty } else { Cell::Text(shown.into()) })
}

fn count(tag: &BytesStart, name: &str) -> usize {
    let count = attribute(tag, name).and_then(|count| count.parse::<u64>().ok()).unwrap_or(1);
    usize::try_from(count.max(1)).unwrap_or(usize::MAX)
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    Some(unescape(&tag.try_get_attribute(name).ok()??.value).ok()?.into_owned())
}
