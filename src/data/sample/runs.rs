//! The values of one run, and the ways to make independent values of them.

use crate::stats::Summary;

/// Values in their order. Missing ones keep their places, so that two samples can be paired.
#[derive(Default)]
pub struct Run {
    /// All finite.
    pub values: Vec<f64>,
    /// For each missing value, how many of the others come before it.
    pub gaps: Vec<usize>,
}

impl Run {
    /// Says whether the cell held a finite value.
    #[inline]
    pub fn push(&mut self, cell: Option<f64>) -> bool {
        let value = cell.filter(|value| value.is_finite());
        match value {
            Some(value) => self.values.push(value),
            None => self.gaps.push(self.values.len()),
        }
        value.is_some()
    }

    /// Drops up to `count` values from the start, and says how many there were.
    pub fn drop_first(&mut self, count: usize) -> usize {
        let count = count.min(self.values.len());
        self.values.drain(..count);
        self.gaps = self.gaps.iter().filter_map(|gap| gap.checked_sub(count)).collect();
        count
    }

    /// The mean of each run. A run without values leaves a gap.
    pub fn of_means(runs: &[Self]) -> Self {
        runs.iter().map(|run| Some(Summary::of(&run.values).mean)).collect()
    }

    /// The means of `batches` equal batches that end with the last value; none if there are fewer values.
    pub fn batch_means(&self, batches: usize) -> Self {
        let (size, left_over) = (self.values.len() / batches, self.values.len() % batches);
        self.values[left_over..].chunks_exact(size.max(1)).map(|batch| Some(Summary::of(batch).mean)).collect()
    }
}

impl FromIterator<Option<f64>> for Run {
    fn from_iter<I: IntoIterator<Item = Option<f64>>>(cells: I) -> Self {
        let mut run = Self::default();
        for cell in cells {
            run.push(cell);
        }
        run
    }
}
