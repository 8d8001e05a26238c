//! Records in JSON, JSON Lines and XML. Each is parsed into the same `tree`, in which `lists` finds the tables.

mod json;
mod lists;
mod tree;
mod xml;

use std::rc::Rc;

use lists::{Candidate, Lists};
use rustc_hash::FxHashSet;
use tree::{FILE, ROOT, Step, Tree};
pub use xml::xml_encoding;

use super::columns::{self, Columns, LazyColumn, dotted};
use crate::Problem;
use crate::data::table::{CELL_LIMIT, Cell, Cells, MemberKind, Members, Values};
use crate::data::{File, Table};

pub fn read_json(file: &File) -> Result<Table, Problem> {
    FILE.check(file.bytes().len())?;
    table(file, "JSON", json::parse(&file.text()?)?)
}

pub fn read_xml(file: &File) -> Result<Table, Problem> {
    FILE.check(file.bytes().len())?;
    table(file, "XML", xml::parse(&file.text_declared_as(xml_encoding(file.bytes()).as_deref())?)?)
}

fn table(file: &File, format: &'static str, tree: Tree) -> Result<Table, Problem> {
    let tree = Rc::new(tree);
    let lists = Lists::of(&tree);
    let candidates = lists.candidates();
    let mut members = None;
    let table = columns::read(file, format, "", |columns| {
        if candidates.len() > 1 {
            let mut names = Vec::new();
            for candidate in &candidates {
                let name = Some(tree.name(candidate.lists[0], ROOT)).filter(|name| !name.is_empty());
                columns.count_name(name.as_deref().unwrap_or_default())?;
                names.push(name.unwrap_or_else(|| "records".to_owned()));
            }
            members = Some(Members::choose(MemberKind::Member, names, file.options().sheet.as_ref(), |_| true)?);
        }
        let mut builder = Builder { tree: &tree, lists: &lists, columns, names: FxHashSet::default(), cells: 0 };
        if let Some(candidate) = candidates.get(members.as_ref().map_or(0, |members| members.read)) {
            builder.add_lists(candidate)?;
        }
        // What lies outside every list, such as a run's settings, makes columns of one row.
        for &field in lists.fields(ROOT) {
            builder.add(tree.name(field, ROOT), field, ROOT, ROOT)?;
        }
        Ok(())
    })?;
    Ok(members.into_iter().fold(table, Table::with_members))
}

struct Builder<'a> {
    tree: &'a Rc<Tree>,
    lists: &'a Lists<'a>,
    columns: &'a mut Columns,
    names: FxHashSet<String>,
    cells: u64,
}

impl Builder<'_> {
    fn add_lists(&mut self, &Candidate { ref lists, outer, has_records }: &Candidate) -> Result<(), Problem> {
        let (tree, first) = (self.tree, lists[0]);
        for &list in lists {
            let headings = self.headings(list);
            for (position, &field) in self.lists.fields(list).iter().enumerate() {
                let name = match (tree.nodes[field].step, &headings) {
                    (Step::Key, _) if list != first => continue,
                    (Step::Key, _) => tree.nodes[field].name.clone(),
                    (_, Some(headings)) => headings[position].clone(),
                    _ => tree.name(field, if has_records && field != list { list } else { outer }),
                };
                self.add(name, field, list, list)?;
            }
        }
        if !has_records {
            self.columns.find_times();
        }
        // A record also has the fields of those around it, as a vehicle has the time of its step.
        for around in self.lists.around(first).filter(|&around| around != ROOT) {
            for &field in self.lists.fields(around) {
                let name = tree.name(field, around);
                let is_taken = name.is_empty() || self.names.contains(&name);
                self.add(if is_taken { dotted(&tree.nodes[around].name, &name) } else { name }, field, around, first)?;
            }
        }
        Ok(())
    }

    /// The names in a list `columns` that stands beside a list of rows, as pandas writes with `orient="split"`.
    fn headings(&self, list: usize) -> Option<Vec<String>> {
        let (nodes, fields) = (&self.tree.nodes, self.lists.fields(list));
        let headings = nodes[nodes[list].parent].child(Step::Name, "columns")?;
        let fits = nodes[headings].owners.len() == fields.len()
            && fields.iter().all(|&field| nodes[field].step == Step::Position);
        fits.then(|| (0..fields.len()).map(|at| self.tree.cell(headings, at).into_text().into()).collect())
    }

    /// A field of the list `owner`, with a row for each element of `rows_of`, which is that list or lies in it.
    fn add(&mut self, name: String, field: usize, owner: usize, rows_of: usize) -> Result<(), Problem> {
        let name = if name.is_empty() { "value".to_owned() } else { name };
        let (tree, rows) = (Rc::clone(self.tree), self.tree.nodes[rows_of].owners.len());
        self.cells += rows as u64;
        CELL_LIMIT.check(self.cells)?;
        self.names.insert(name.clone());
        self.columns.push(LazyColumn::new(name, None, rows, move || {
            let mut element_in = vec![u32::MAX; tree.nodes[owner].owners.len()];
            (0..).zip(tree.owners_in(field, owner)).for_each(|(element, record)| element_in[record as usize] = element);
            let elements = tree.owners_in(rows_of, owner).iter().map(|&record| element_in[record as usize]).collect();
            Ok(Values::Cells(Box::new(Field { tree, node: field, elements })))
        }))
    }
}

struct Field {
    tree: Rc<Tree>,
    node: usize,
    /// For each row. It is past the last where a record lacks the field.
    elements: Vec<u32>,
}

impl Cells for Field {
    fn get(&self, row: usize) -> Cell<'_> {
        self.elements.get(row).map_or(Cell::Empty, |&element| self.tree.cell(self.node, element as usize))
    }
}
