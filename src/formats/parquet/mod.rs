//! Parquet. Opening reads only the footer; a column's pages are unpacked when it is asked for.
//!
//! Apache's `parquet` crate is not used: its zstd needs a C compiler and cannot be replaced, and its decoders assert
//! on damaged pages, which in wasm would stop the engine.

mod arrow;
mod encodings;
mod footer;
mod pages;
mod range_index;
mod thrift;
mod values;

use arrow::{ArrowSchema, Node};
use footer::{Field, Footer, Logical, Physical};
use pages::Pages;
use values::Reading;

use super::binary::{Decoded, damaged};
use super::columns::{self, Columns, LazyColumn, ROWS, dotted};
use crate::data::{Content, File, Table};
use crate::problem::{Limit, Problem};

const CURE: &str = "Give each value a row of its own, as explode does in pandas and Polars.";
const DEPTH: Limit = Limit { most: 32, of: "levels of nested columns", cure: "Write flat columns." };

pub fn read(file: &File) -> Result<Table, Problem> {
    columns::read(file, "Parquet file", CURE, |columns| {
        let footer = Footer::read(file.bytes())?;
        let rows = footer.row_groups.iter().fold(0, |rows: u64, group| rows.saturating_add(group.rows));
        ROWS.check(rows)?;
        let arrow = ArrowSchema::decode(footer.metadata("ARROW:schema"));
        let mut schema = Schema { file: file.content(), footer: &footer, arrow, next: 0, leaves: 0, columns };
        for index in 0..schema.next_field()?.children {
            schema.add(&Path::default(), index)?;
        }
        let index = range_index::column(footer.metadata("pandas"), rows as usize);
        Ok(index.map_or(Ok(()), |index| columns.push(index))?)
    })
}

/// A walk down the tree of fields, whose leaves are the columns.
struct Schema<'a> {
    file: &'a Content,
    footer: &'a Footer<'a>,
    arrow: ArrowSchema,
    next: usize,
    leaves: usize,
    columns: &'a mut Columns,
}

/// What a field inherits from those around it.
#[derive(Default)]
struct Path {
    name: String,
    depth: u32,
    optional: u32,
    is_in_list: bool,
    arrow: Option<Node>,
}

impl<'a> Schema<'a> {
    fn next_field(&mut self) -> Decoded<&'a Field<'a>> {
        self.next += 1;
        self.footer.schema.get(self.next - 1).ok_or_else(|| damaged("its list of columns ends early"))
    }

    fn add(&mut self, outer: &Path, index: usize) -> Decoded<()> {
        let field = self.next_field()?;
        let path = Path {
            name: dotted(&outer.name, &String::from_utf8_lossy(field.name)),
            depth: outer.depth + 1,
            optional: outer.optional + u32::from(field.is_optional),
            is_in_list: outer.is_in_list || field.is_repeated,
            arrow: self.arrow.field(outer.arrow, index).filter(|_| outer.depth == 0 || outer.arrow.is_some()),
        };
        DEPTH.check(path.depth)?;
        self.columns.count_name(&path.name)?;
        if field.is_repeated && !outer.is_in_list {
            // A list or a map is a group with the user's name, around a repeated field with a standard one.
            let is_wrapped = outer.depth > 0 && matches!(field.name, b"list" | b"key_value" | b"array" | b"bag");
            self.columns.leave_out(if is_wrapped { &outer.name } else { &path.name }, "a list in each row")?;
        }
        let Some(physical) = field.physical else {
            return (0..field.children).try_for_each(|index| self.add(&path, index));
        };
        self.leaves += 1;
        if path.is_in_list { Ok(()) } else { self.add_leaf(path, physical, field.logical) }
    }

    fn add_leaf(&mut self, path: Path, physical: Physical, logical: Option<Logical>) -> Decoded<()> {
        let mut pages = Pages { physical, depth: path.optional, chunks: Vec::new() };
        for group in &self.footer.row_groups {
            let chunk = *group.chunks.get(self.leaves - 1).ok_or_else(|| damaged("a row group lacks a column"))?;
            pages::check_codec(chunk.codec)?;
            pages.chunks.push((chunk, group.rows as usize));
        }
        let rows = pages.rows();
        let logical = path.arrow.and_then(|field| self.arrow.duration(field)).map(Logical::Duration).or(logical);
        let Some(reading) = Reading::of(physical, logical) else {
            return Ok(self.columns.leave_out(&path.name, "raw bytes")?);
        };
        let file = self.file.clone();
        let mut column = LazyColumn::new(path.name, reading.kind(), rows, move || reading.load(&pages, file.bytes()));
        if let Some(zone) =
            path.arrow.and_then(|field| self.arrow.zone(field)).filter(|_| matches!(reading, Reading::Instant(_)))
        {
            column = column.with_unit(Some(zone));
        }
        Ok(self.columns.push(column)?)
    }
}
