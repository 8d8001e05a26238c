//! The curves of one side.

use std::rc::Rc;

use crate::data::curve::{Between, Curve};
use crate::data::named_cells::NamedCells;
use crate::data::steps::Steps;
use crate::problem::Problem;

/// A series, loaded: a curve for each run.
#[derive(Clone, Default)]
pub struct Runs {
    /// Never empty.
    pub curves: Vec<Rc<Curve>>,
    /// For each curve: its label in the column of runs, its file or column, or its place in the list.
    pub names: Vec<String>,
    /// Whether the plan names runs, be it only one.
    pub is_ensemble: bool,
    pub(in crate::data) steps: Steps,
    /// As the plan gives it, for each listed run.
    pub(in crate::data) between: Vec<Between>,
    pub(super) cells: Vec<Rc<[NamedCells]>>,
}

impl Runs {
    /// From the first time of any run to the last.
    pub fn span(&self) -> [f64; 2] {
        let spans = self.curves.iter().map(|curve| curve.span());
        spans.fold([f64::INFINITY, f64::NEG_INFINITY], |[first, last], [start, end]| [first.min(start), last.max(end)])
    }

    /// The cells of the first run, if it is from a file.
    pub fn first_cells(&self) -> Option<&NamedCells> {
        self.cells.first()?.first()
    }

    /// The doubt `same_data`, if one of the model's runs is the system's first.
    pub(in crate::data) fn same_data(&self, model: &Self) -> Option<Problem> {
        let system = self.first_cells()?;
        model.cells.iter().flat_map(|cells| cells.iter()).find_map(|cells| system.same_data(cells))
    }
}
