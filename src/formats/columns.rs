//! A table whose file names its columns, each with its own way to load.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::binary::Decoded;
use crate::data::table::{Column, Source, Values, is_time_name};
use crate::data::{ColumnKind, File, Table};
use crate::problem::{Code, Limit, Problem};
use crate::words::{list, quoted};

const EXPORT_LESS: &str = "Export fewer variables or fewer rows.";
pub const COLUMNS: Limit = Limit { most: 1_000_000, of: "variables in a file", cure: EXPORT_LESS };
pub const ROWS: Limit = Limit { most: 50_000_000, of: "rows in a column", cure: EXPORT_LESS };
const NAMES: Limit = Limit { most: 200_000_000, of: "bytes in the names of a file's variables", cure: EXPORT_LESS };
const LOADED: Limit = Limit { most: 100_000_000, of: "values in use from one file", cure: EXPORT_LESS };

type Load = Box<dyn FnOnce() -> Decoded<Values>>;

pub struct LazyColumn {
    pub column: Column,
    load: Load,
}

impl LazyColumn {
    /// Without a `kind`, the table loads the column to find it out.
    pub fn new(
        name: String,
        kind: impl Into<Option<ColumnKind>>,
        rows: usize,
        load: impl FnOnce() -> Decoded<Values> + 'static,
    ) -> Self {
        Self { column: Column { kind: kind.into(), rows: Some(rows), ..Column::named(name) }, load: Box::new(load) }
    }

    pub fn with_unit(mut self, unit: Option<String>) -> Self {
        self.column.unit = unit;
        self
    }
}

/// What a reader gathers from a file.
pub struct Columns {
    columns: Vec<Column>,
    loads: Vec<Cell<Option<Load>>>,
    left_out: Vec<String>,
    name_bytes: u64,
}

/// Makes a table of what `gather` finds. `format` completes "This …", and `cure` says how to save what is left out.
pub fn read(
    file: &File,
    format: &'static str,
    cure: &str,
    gather: impl FnOnce(&mut Columns) -> Decoded<()>,
) -> Result<Table, Problem> {
    let mut found = Columns { columns: Vec::new(), loads: Vec::new(), left_out: Vec::new(), name_bytes: 0 };
    gather(&mut found).map_err(|fault| fault.in_format(format))?;
    let Columns { mut columns, loads, left_out, .. } = found;
    let left_out = (!left_out.is_empty()).then(|| list(left_out, "and"));
    let lengths: Vec<usize> = columns.iter().filter_map(|column| column.rows).collect();
    let Some(&rows) = lengths.iter().max().filter(|&&rows| rows > 0) else {
        let message = match left_out {
            Some(left_out) => format!("This {format} holds only what is not read: {left_out}. {cure}"),
            None => format!("This {format} holds no values. Export it again, once it has some."),
        };
        return Err(Problem::error(Code::NotATable, message));
    };
    for column in &mut columns {
        column.rows.take_if(|own| *own == rows);
    }
    let warning = left_out.map(|left_out| {
        Problem::warning(Code::ColumnsLeftOut, format!("Part of this {format} is not read: {left_out}. {cure}"))
    });
    let source = LazySource { format, loads, lengths, loaded: Cell::new(0) };
    Ok(Table::new(file, columns, rows, source).with_warnings(warning))
}

impl Columns {
    pub fn len(&self) -> usize {
        self.columns.len()
    }

    pub fn push(&mut self, LazyColumn { column, load }: LazyColumn) -> Result<(), Problem> {
        COLUMNS.check(self.columns.len() + self.left_out.len() + 1)?;
        ROWS.check(column.rows.unwrap_or(0))?;
        self.count_name(&column.name)?;
        self.columns.push(column);
        self.loads.push(Cell::new(Some(load)));
        Ok(())
    }

    /// Notes something that the file holds but that gives no column. `what` says what it is.
    pub fn leave_out(&mut self, name: &str, what: &str) -> Result<(), Problem> {
        COLUMNS.check(self.columns.len() + self.left_out.len() + 1)?;
        self.count_name(name)?;
        self.left_out.push(if name.is_empty() { what.to_owned() } else { format!("{} ({what})", quoted(name)) });
        Ok(())
    }

    /// A dotted name repeats those around it, so a small file can make names without end.
    pub fn count_name(&mut self, name: &str) -> Result<(), Problem> {
        self.name_bytes += name.len() as u64;
        NAMES.check(self.name_bytes)
    }

    pub fn set_time(&mut self, column: usize, time: usize) {
        self.columns[column].time = Some(time);
    }

    /// Gives `sim.y` the time `sim.t`: the one of its length in the nearest struct around it.
    /// Among plain names the table finds the time itself.
    pub fn find_times(&mut self) {
        // `None` where a struct has several.
        let mut times: FxHashMap<(&str, Option<usize>), Option<usize>> = FxHashMap::default();
        for (index, Column { name, kind, rows, .. }) in self.columns.iter().enumerate() {
            let owner = name.rsplit_once('.').map(|(owner, _)| owner).or((name == SIMULINK_TIME).then_some(""));
            if let Some(owner) = owner.filter(|_| is_time_field(name) && *kind != Some(ColumnKind::Text)) {
                times.entry((owner, *rows)).and_modify(|only| *only = None).or_insert(Some(index));
            }
        }
        let time_of = |Column { name, rows, .. }: &Column| {
            let mut owners = name.rmatch_indices('.').map(|(dot, _)| &name[..dot]).take(32).chain([""]);
            *owners.find_map(|owner| times.get(&(owner, *rows)))?
        };
        let found: Vec<Option<usize>> = self.columns.iter().map(time_of).collect();
        for (column, time) in self.columns.iter_mut().zip(found) {
            column.time = column.time.or(time);
        }
    }
}

const SIMULINK_TIME: &str = "tout";

/// Whether the last part of a dotted name is one for time.
pub fn is_time_field(name: &str) -> bool {
    name.rsplit('.').next().is_some_and(|field| field == SIMULINK_TIME || is_time_name(field))
}

/// `outer.inner`, where either may be empty.
pub fn dotted(outer: &str, inner: &str) -> String {
    let dot = if outer.is_empty() || inner.is_empty() { "" } else { "." };
    [outer, dot, inner].concat()
}

pub fn numbers(values: impl IntoIterator<Item = Option<f64>>) -> Values {
    Values::Numbers(Rc::new(values.into_iter().collect()))
}

struct LazySource {
    format: &'static str,
    loads: Vec<Cell<Option<Load>>>,
    lengths: Vec<usize>,
    loaded: Cell<u64>,
}

impl Source for LazySource {
    fn load(&self, column: usize) -> Result<Values, Problem> {
        let loaded = self.loaded.get() + self.lengths[column] as u64;
        LOADED.check(loaded)?;
        self.loaded.set(loaded);
        let load = self.loads[column].take().expect("a table loads each column once");
        load().map_err(|fault| fault.in_format(self.format))
    }
}
