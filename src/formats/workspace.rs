//! Named arrays of any shape and length, as MATLAB and NumPy save them, made into the columns of one table.

use rustc_hash::{FxHashMap, FxHashSet};

use super::binary::Matrix;
use super::columns::{Columns, LazyColumn, is_time_field};
use crate::Problem;
use crate::data::table::is_time_name;

/// A matrix this many times wider than high, whose first row rises, has a signal in each row.
const WIDE: usize = 10;

/// How a language writes a part of a matrix, which is how its columns are named.
#[derive(Clone, Copy)]
pub enum Notation {
    Matlab,
    Python,
}

enum Variable {
    Matrix(String, Matrix),
    Column(LazyColumn),
}

pub struct Workspace<'a> {
    notation: Notation,
    variables: Vec<Variable>,
    columns: &'a mut Columns,
}

impl<'a> Workspace<'a> {
    pub fn new(notation: Notation, columns: &'a mut Columns) -> Self {
        Self { notation, variables: Vec::new(), columns }
    }

    /// `None` stands for an array of more than two dimensions. An empty one holds nothing, and gives no column.
    pub fn add_matrix(&mut self, name: String, matrix: Option<Matrix>) -> Result<(), Problem> {
        self.columns.count_name(&name)?;
        match matrix {
            Some(matrix) if matrix.is_empty() => {}
            Some(matrix) => self.variables.push(Variable::Matrix(name, matrix)),
            None => self.leave_out(&name, "an array of more than two dimensions")?,
        }
        Ok(())
    }

    pub fn add_column(&mut self, column: LazyColumn) -> Result<(), Problem> {
        self.columns.count_name(&column.column.name).map(|()| self.variables.push(Variable::Column(column)))
    }

    pub fn leave_out(&mut self, name: &str, what: &str) -> Result<(), Problem> {
        self.columns.leave_out(name, what)
    }

    pub fn finish(mut self) -> Result<(), Problem> {
        let variables = std::mem::take(&mut self.variables);
        let time_length = |variable: &Variable| match variable {
            Variable::Matrix(name, matrix) if matrix.columns.length == 1 && is_time_field(name) => {
                Some(matrix.rows.length)
            }
            _ => None,
        };
        let time_lengths = variables.iter().filter_map(time_length).collect();
        let mut vectors = Vec::new();
        for variable in variables {
            match variable {
                Variable::Column(column) => self.columns.push(column)?,
                Variable::Matrix(name, matrix) => {
                    if matrix.columns.length == 1 {
                        vectors.push((self.columns.len(), name.clone(), matrix.clone()));
                    }
                    self.push_matrix(&name, matrix, &time_lengths)?;
                }
            }
        }
        self.pair_by_tags(&vectors);
        self.columns.find_times();
        Ok(())
    }

    /// Gives `y_sim` the time `t_sim`, and `y2` the time `t2`, if that rises. Each vector comes with its column.
    fn pair_by_tags(&mut self, vectors: &[(usize, String, Matrix)]) {
        let mut times = FxHashMap::default();
        for (column, name, matrix) in vectors {
            if let Some((_, tag)) = tags(name).find(|(rest, _)| is_time_name(rest) && matrix.column(0).rises()) {
                times.entry((tag, matrix.rows.length)).or_insert(*column);
            }
        }
        for (column, name, matrix) in vectors {
            if let Some(&time) = tags(name).find_map(|(_, tag)| times.get(&(tag, matrix.rows.length))) {
                self.columns.set_time(*column, time);
            }
        }
    }

    /// SciPy's `solve_ivp` and Simulink's To File block put time across, and most others put it down.
    fn push_matrix(&mut self, name: &str, matrix: Matrix, time_lengths: &FxHashSet<usize>) -> Result<(), Problem> {
        let (height, width) = (matrix.rows.length, matrix.columns.length);
        let is_across = width > 1
            && !time_lengths.contains(&height)
            && (time_lengths.contains(&width) || (width / height >= WIDE && matrix.transposed().column(0).rises()));
        let matrix = if is_across { matrix.transposed() } else { matrix };
        let (rows, first) = (matrix.rows.length, self.columns.len());
        let has_own_time =
            matrix.columns.length > 1 && !name.is_empty() && !time_lengths.contains(&rows) && matrix.column(0).rises();
        for index in 0..matrix.columns.length {
            let name = match (self.notation, is_across) {
                _ if name.is_empty() => format!("{} {}", if is_across { "Row" } else { "Column" }, index + 1),
                _ if matrix.columns.length == 1 => name.to_owned(),
                (Notation::Matlab, false) => format!("{name}(:,{})", index + 1),
                (Notation::Matlab, true) => format!("{name}({},:)", index + 1),
                (Notation::Python, false) => format!("{name}[:,{index}]"),
                (Notation::Python, true) => format!("{name}[{index},:]"),
            };
            let vector = matrix.column(index);
            let column = LazyColumn::new(name, matrix.element.kind(), rows, move || Ok(vector.values()));
            // The brackets of `y[:,0]` hold no unit.
            self.columns.push(if matrix.columns.length > 1 { column.with_unit(None) } else { column })?;
            if has_own_time {
                self.columns.set_time(first + index, first);
            }
        }
        Ok(())
    }
}

/// The ways to take a name as a quantity and a tag: `flow_sim`, `sim_flow` or `flow2`.
fn tags(name: &str) -> impl Iterator<Item = (&str, &str)> {
    let numbered = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let splits = [name.rsplit_once('_'), name.split_once('_').map(|(tag, rest)| (rest, tag)), Some(numbered)];
    splits.into_iter().flatten().filter(|(_, tag)| !tag.is_empty())
}
