//! Finds columns by name.

use rustc_hash::FxHashMap;
use schemars::JsonSchema;
use serde::Deserialize;

use super::{Header, Table};
use crate::data::units;
use crate::problem::{Code, Problem};
use crate::words::{count, list, quoted, suggest};

/// A column's name, or its position from 1.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(untagged)]
pub enum ColumnRef {
    Position(#[schemars(range(min = 1))] u32),
    Name(String),
}

impl Table {
    /// The index of a column, or a problem that lists the near ones, or says why it cannot be loaded.
    pub fn find(&self, column: &ColumnRef) -> Result<usize, Problem> {
        let index = self.index_of(column)?;
        self.values(index).map(|_| index).map_err(Problem::clone)
    }

    fn index_of(&self, column: &ColumnRef) -> Result<usize, Problem> {
        let (code, message) = match column {
            &ColumnRef::Position(position) => match (position as usize).checked_sub(1) {
                Some(index) if index < self.columns.len() => return Ok(index),
                _ => {
                    let columns = count(self.columns.len(), "column");
                    (Code::UnknownColumn, format!("There is no column {position}: the table has {columns}."))
                }
            },
            ColumnRef::Name(name) => match self.candidates(name).as_slice() {
                &[index] => return Ok(index),
                [] => (Code::UnknownColumn, format!("There is no column {}. {}", quoted(name), self.cure_for(name))),
                several => {
                    let describe = |&index: &usize| format!("{} ({})", index + 1, quoted(&self.columns[index].name));
                    let several = list(several.iter().map(describe), "or");
                    (Code::AmbiguousColumn, format!("{} could be column {several}. Give its position.", quoted(name)))
                }
            },
        };
        let sheets = self.origin.members.as_ref().and_then(|members| members.others()).unwrap_or_default();
        Err(Problem::error(code, format!("{message} {sheets}").trim_end()).in_file(&self.file))
    }

    /// The column of exactly this name; else the only one that has it but for case, spaces and a unit.
    pub fn find_named(&self, name: &str) -> Option<usize> {
        <[usize; 1]>::try_from(self.candidates(name)).ok().map(|[index]| index)
    }

    pub(super) fn has_exactly(&self, name: &str) -> bool {
        self.by_name().contains_key(name)
    }

    fn by_name(&self) -> &FxHashMap<String, Vec<usize>> {
        self.memo.by_name.get_or_init(|| self.grouped_by(str::to_owned))
    }

    fn grouped_by(&self, key: fn(&str) -> String) -> FxHashMap<String, Vec<usize>> {
        let mut groups = FxHashMap::<_, Vec<_>>::default();
        for (index, column) in self.columns.iter().enumerate() {
            groups.entry(key(&column.name)).or_default().push(index);
        }
        groups
    }

    pub(super) fn candidates(&self, wanted: &str) -> Vec<usize> {
        if let Some(exact) = self.by_name().get(wanted) {
            return exact.clone();
        }
        let wanted = wanted.trim();
        let Some(near) = self.memo.by_stem.get_or_init(|| self.grouped_by(loose_key)).get(&loose_key(wanted)) else {
            return Vec::new();
        };
        let unit = units::of_name(wanted);
        let alike =
            |a: &str, b: &str| a.chars().flat_map(char::to_lowercase).eq(b.chars().flat_map(char::to_lowercase));
        let tests: [&dyn Fn(&super::Column) -> bool; 4] = [
            &|column| column.name == wanted,
            // The case of a symbol matters: T is not t.
            &|column| wanted.len() == 1 && units::stem(&column.name) == wanted,
            &|column| alike(&column.name, wanted) || alike(units::stem(&column.name), wanted),
            &|column| {
                unit.is_some()
                    && alike(units::without_unit(&column.name), units::without_unit(wanted))
                    && unit.iter().zip(&column.unit).all(|(a, b)| units::Relation::of(a, b) == units::Relation::Same)
            },
        ];
        let passing = |test: &dyn Fn(&super::Column) -> bool| {
            near.iter().copied().filter(|&index| test(&self.columns[index])).collect::<Vec<_>>()
        };
        tests.into_iter().map(passing).find(|found| !found.is_empty()).unwrap_or_default()
    }

    fn cure_for(&self, name: &str) -> String {
        let near = || suggest(name, self.columns.iter().map(|column| column.name.as_str()));
        match self.origin.header {
            _ if name.is_empty() => "Choose one.".to_owned(),
            Header::Absent => {
                "No header was found: give the column's position, or set the file's \"header_row\".".to_owned()
            }
            Header::Stored | Header::Line(1) => near(),
            Header::Line(line) => {
                format!("{} The names were read from line {line}; \"header_row\" sets another.", near())
            }
        }
    }
}

/// What all names that could match share: the part before any bracket, in lower case.
fn loose_key(name: &str) -> String {
    name.split(['(', '[']).next().unwrap_or(name).trim().chars().flat_map(char::to_lowercase).collect()
}
