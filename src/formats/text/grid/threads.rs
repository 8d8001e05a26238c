//! Scans a long text on every core. Each thread starts at a line in the hope that a row starts there, and its part
//! is kept only if the part before it ended at that very place.

use std::thread;

use super::{Extent, Grid, Survey, opens_row};
use crate::formats::text::split::{Splitter, next_line};

/// The fewest bytes that are worth a thread. In tests, nearly every table is cut.
const LEAST_PART: usize = if cfg!(test) { 64 } else { 1 << 20 };

impl Grid {
    /// As [`Self::scan_rows`], for a grid that has no rows yet.
    pub(super) fn scan_in_threads(&mut self, splitter: Splitter, at: usize, all: Extent, survey: &mut Survey) -> usize {
        let cores = if cfg!(test) { 3 } else { thread::available_parallelism().map_or(1, usize::from) };
        let parts = cores.min((all.end - at) / LEAST_PART).max(1);
        let start_of = |part| next_line(splitter.bytes, at + (all.end - at) / parts * part);
        let extent_of = |part| Extent { end: start_of(part + 1), rows: all.rows / parts, ..all };
        thread::scope(|scope| {
            let spawn = |part| {
                let mut grid = Self { starts: Vec::new(), ..*self };
                let like = |numbers: &Vec<f64>| Vec::with_capacity(numbers.capacity() / parts);
                let numbers = survey.numbers.iter().map(|numbers| numbers.as_ref().map(like)).collect();
                let mut survey = Survey { numbers, ..Survey::default() };
                let scan =
                    move || (grid.scan_rows(splitter, start_of(part), extent_of(part), &mut survey), grid, survey);
                opens_row(splitter.bytes, start_of(part), all.of_words).then_some(())?;
                Some((start_of(part), thread::Builder::new().spawn_scoped(scope, scan).ok()?))
            };
            let later = Vec::from_iter((1..parts).map_while(spawn));
            let mut at = self.scan_rows(splitter, at, extent_of(0), survey);
            for (start, thread) in later {
                let (end, grid, found) = thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                if start == at {
                    self.append(survey, grid, found);
                    at = end;
                }
            }
            at
        })
    }

    fn append(&mut self, survey: &mut Survey, more: Self, found: Survey) {
        self.rows += more.rows;
        self.starts.extend(more.starts);
        survey.long_rows.extend(found.long_rows);
        survey.short_rows.extend(found.short_rows);
        let columns = survey.numbers.iter_mut().flatten().zip(found.numbers.into_iter().flatten());
        columns.for_each(|(numbers, more)| numbers.extend(more));
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use crate::data::{Content, File, ReadOptions};

    #[test]
    fn a_part_that_starts_inside_a_quoted_cell_is_not_kept() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let notes =
                Vec::from_iter((0..random.usize(8..60)).map(|_| format!("a{}", "\n7,b".repeat(random.usize(..3)))));
            let rows = notes.iter().enumerate().map(|(row, note)| format!("{row},\"{note}\"\n"));
            let text = format!("time,note\n{}", String::from_iter(rows));
            let options = ReadOptions { delimiter: Some(",".to_owned()), ..ReadOptions::default() };
            let table =
                crate::formats::read_table(&File::new("a.csv", Content::Text(Arc::new(text)), options)).unwrap();
            assert!(table.numbers(0).unwrap().iter().eq((0..notes.len()).map(|row| Some(row as f64))));
            assert!((0..notes.len()).all(|row| table.text(row, 1) == notes[row]));
        }
    }
}
