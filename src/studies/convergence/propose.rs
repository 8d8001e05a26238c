//! Proposes a study for each result in a lone table that has a row for each grid.

use std::ops::RangeInclusive;

use serde_json::json;

use super::ConvergenceStudy;
use crate::data::pairing::Words;
use crate::data::{Context, Table, stem};
use crate::studies::{Comparison, Proposal, Propose, Suitability};

const GRIDS: RangeInclusive<usize> = 3..=10;

/// A grid's field in the plan, and the names that a column of it goes by.
const MEASURES: [(&str, &[&str]); 2] = [
    (
        "size",
        &["h", "dx", "dt", "spacing", "step size", "time step", "timestep", "cell size", "grid size", "mesh size"],
    ),
    ("cells", &["cells", "elements", "n cells", "ncells", "cell count", "number of cells", "number of elements"]),
];

impl Propose for ConvergenceStudy {
    fn propose(comparison: &Comparison, _: &mut Context) -> Option<Proposal> {
        let roles = comparison.system.roles.as_ref().filter(|_| comparison.other_files().next().is_none())?;
        let table = Some(&*roles.table).filter(|table| GRIDS.contains(&table.rows()))?;
        let measure_of = |column: usize| {
            let words = Words::of(stem(&table.columns()[column].name));
            MEASURES.iter().find(|(_, names)| names.iter().any(|name| Words::of(name) == words)).map(|&(key, _)| key)
        };
        let (column, measure, amounts) = (0..table.columns().len()).find_map(|column| {
            Some((column, measure_of(column)?, full_column(table, column).filter(|amounts| are_refinements(amounts))?))
        })?;
        let results = roles.candidates.iter().filter(|it| measure_of(it.index).is_none() && roles.varies(it));
        let studies = results.filter_map(|result| {
            // An empty cell is a grid that was not run. A NaN becomes null, which the study refuses by its place.
            let values = table.numbers(result.index).ok()?;
            let rows = amounts.iter().zip(values.iter());
            let grids = Vec::from_iter(rows.filter_map(|(at, value)| Some(json!({ measure: at, "value": value? }))));
            let mut study = json!({ "title": result.label, "grids": grids });
            if let Some(unit) = &table.columns()[result.index].unit {
                study["unit"] = unit.as_str().into();
            }
            Some(study)
        });
        // After a column of times, `h` is more likely a height.
        let follows_time = roles.time.is_some_and(|time| time < column);
        // A `timestep` of 1, 2, 3, 4 more likely counts the steps.
        let counts_rows = amounts.len() > 3 && amounts.windows(2).all(|pair| pair[1] - pair[0] == 1.0);
        let suitability = if follows_time || counts_rows { Suitability::Possible } else { Suitability::Certain };
        Some(Proposal { suitability, studies: studies.collect() })
    }
}

fn full_column(table: &Table, column: usize) -> Option<Vec<f64>> {
    table.numbers(column).ok()?.iter().map(|value| value.filter(|value| value.is_finite())).collect()
}

/// Each grid is finer than the last, or each is coarser, by a tenth at least. A measured `h` seldom is.
fn are_refinements(amounts: &[f64]) -> bool {
    let grows = |from: &f64, to: &f64| *from > 0.0 && *to >= 1.1 * from;
    amounts.is_sorted_by(grows) || amounts.is_sorted_by(|a, b| grows(b, a))
}
