//! Tells a jump, which a solver writes as a repeated time, from several runs or sensors in one column.

use rustc_hash::FxHashSet;

use crate::data::curve::Curve;
use crate::data::dropped_values::ValueLocation;
use crate::data::pairing::label_words;
use crate::data::table::Table;
use crate::problem::{Code, Problem};
use crate::words::quoted;

/// How many repeated times, and how many columns without such a name, are looked at.
const SAMPLED: usize = 64;

/// A curve's points, still in the order of the file.
pub struct Repeats<'a> {
    pub curve: &'a Curve,
    /// The points' places, sorted stably by time.
    pub order: &'a [u32],
    /// Each point's row, unless that is its place.
    pub rows: Option<&'a [u32]>,
    pub values: ValueLocation<'a>,
    pub time: ValueLocation<'a>,
}

/// Why repeats are no jumps.
pub struct Cause {
    /// `repeated_times`, at the column that tells the runs apart if one does.
    pub doubt: Problem,
    /// Whether that column has a name such as `run`.
    pub is_named: bool,
}

impl Repeats<'_> {
    pub fn cause(&self) -> Option<Cause> {
        let times = self.groups().count();
        let repeated = Vec::from_iter(self.groups().filter(|group| self.has_values(group, 2)));
        let restart = self.restart(&repeated);
        if repeated.is_empty() && restart.is_none() {
            return None;
        }
        let axis = self.curve.axis();
        let when = |point: usize| axis.words(self.curve.time[point]);
        let doubt = |message: String| Problem::warning(Code::RepeatedTimes, message).under("runs");
        let is_everywhere = 2 * repeated.len() > times;
        if let ValueLocation::Column(table, _) = self.values
            && let Some(column) = self.label_column(table, &repeated, restart, is_everywhere)
        {
            let message = format!(
                "Times repeat with different values, and column {} tells the rows apart, so these are several runs or \
                 sensors and not one curve. Take that column as the runs, or keep one of them with \"where\".",
                quoted(&table.columns()[column].name)
            );
            let point = restart.unwrap_or_else(|| repeated[0][1] as usize);
            let is_named = !label_words(&table.columns()[column].name).is_empty();
            return Some(Cause { doubt: table.locate(doubt(message), self.row(point), column), is_named });
        }
        let several = Vec::from_iter(repeated.iter().filter(|group| self.has_values(group, 3)));
        let no_curve = "so this is not one curve. Name the column that tells runs apart, keep one run, or choose a \
                        finer time column.";
        let (point, doubt) = match restart {
            Some(point) if self.is_local_hour_repeated(point) => {
                let cure = "If the clocks were put back, give the file its \"zone\".";
                let message = format!("The hour from {} comes twice. {cure}", when(point));
                (point, Problem::warning(Code::RepeatedTimes, message).under("file"))
            }
            Some(point) => (point, doubt(format!("Time starts again and covers {} twice, {no_curve}", when(point)))),
            None if 2 * several.len() > times => {
                let point = several[0][0] as usize;
                (point, doubt(format!("Most times have three or more values, first {}, {no_curve}", when(point))))
            }
            None => return None,
        };
        Some(Cause { doubt: self.locate(doubt, point), is_named: false })
    }

    fn locate(&self, problem: Problem, point: usize) -> Problem {
        match self.time {
            ValueLocation::Column(table, _) => problem.in_file(table.file_name()).on_line(table.line(self.row(point))),
            ValueLocation::List(_) => problem,
        }
    }

    fn row(&self, point: usize) -> usize {
        self.rows.map_or(point, |rows| rows[point] as usize)
    }

    /// The points of each time.
    fn groups(&self) -> impl Iterator<Item = &[u32]> {
        self.order.chunk_by(|&a, &b| self.curve.time[a as usize] == self.curve.time[b as usize])
    }

    /// Whether the points have at least two or three different values.
    fn has_values(&self, group: &[u32], least: usize) -> bool {
        let mut values = group.iter().map(|&point| self.curve.values[point as usize]);
        let Some(first) = values.next() else { return false };
        let second = values.find(|&value| value != first);
        second.is_some_and(|second| least == 2 || values.any(|value| value != first && value != second))
    }

    /// The first point at which time goes back over what it has covered, to give other values.
    fn restart(&self, repeated: &[&[u32]]) -> Option<usize> {
        /// Rows in no order rise for two points on average.
        const LEAST_RUN: usize = 5;
        let time = &self.curve.time;
        if time.is_sorted() || time.is_sorted_by(|a, b| a >= b) {
            return None;
        }
        let revisits = repeated.iter().flat_map(|group| group.windows(2)).filter(|pair| pair[1] > pair[0] + 1);
        if let Some(point) = revisits.map(|pair| pair[1] as usize).min() {
            return Some(point);
        }
        // Runs with steps of their own may have no time in common. Rows that were exported twice have all.
        let stretches = Vec::from_iter(time.chunk_by(|a, b| a <= b));
        let is_twice = |point: usize| time[..point].contains(&time[point]);
        let mut point = 0;
        stretches
            .windows(2)
            .filter(|_| stretches.len() * LEAST_RUN <= time.len())
            .find_map(|pair| {
                point += pair[0].len();
                let [(a, b), (c, d)] = [pair[0], pair[1]].map(|stretch| (stretch[0], stretch[stretch.len() - 1]));
                let is_long = pair[0].len().min(pair[1].len()) >= LEAST_RUN;
                (is_long && 2.0 * (b.min(d) - a.max(c)) > (b - a).max(d - c)).then_some((point, pair[1].len()))
            })
            .filter(|&(point, length)| !is_twice(point + length / 2))
            .map(|(point, _)| point)
    }

    fn is_local_hour_repeated(&self, point: usize) -> bool {
        let time = &self.curve.time;
        let is_short_fall = |pair: &[f64]| pair[0] - pair[1] < 3600.0;
        let is_local = self.curve.axis().is_dated() && self.curve.calendar.zone.is_none();
        is_local && point > 0 && time.windows(2).all(is_short_fall) && time[point] - time[0] > 3600.0
    }

    /// The column whose labels differ where times repeat, and recur from one time to the next.
    fn label_column(
        &self,
        table: &Table,
        repeated: &[&[u32]],
        restart: Option<usize>,
        is_everywhere: bool,
    ) -> Option<usize> {
        let is_own = |column: usize| {
            [self.values, self.time].iter().any(|own| matches!(own, &ValueLocation::Column(_, own) if own == column))
        };
        let at_restart = restart.filter(|_| repeated.is_empty()).map(|point| [0, point as u32]);
        let groups =
            at_restart.as_ref().map_or(repeated[..repeated.len().min(SAMPLED)].to_vec(), |pair| vec![&pair[..]]);
        let labels = |column: usize| -> Vec<Vec<_>> {
            let label = |&point: &u32| table.text(self.row(point as usize), column);
            groups.iter().map(|group| group.iter().map(label).collect()).collect()
        };
        let differ = |labels: &[Vec<_>]| {
            2 * labels.iter().filter(|group| group.iter().any(|label| *label != group[0])).count() > labels.len()
        };
        let label_words = |column: usize| label_words(&table.columns()[column].name);
        let others = (0..table.columns().len()).filter(|&column| !is_own(column));
        let mut named = others.clone().filter(|&column| !label_words(column).is_empty()).take(SAMPLED);
        // Events of different customers or packets may well share a time, so a mere id must recur too.
        let recur = |labels: &[Vec<_>]| {
            let largest = labels.iter().map(Vec::len).max().unwrap_or(0);
            FxHashSet::from_iter(labels.iter().flatten()).len() <= 2 * largest
        };
        let by_name = named.find(|&column| {
            let labels = labels(column);
            let is_mere_id = label_words(column) == ["id"];
            differ(&labels) && recur(&labels) && (is_everywhere || restart.is_some() || !is_mere_id)
        });
        let values = Vec::from_iter(
            groups.iter().map(|group| Vec::from_iter(group.iter().map(|&point| self.curve.values[point as usize]))),
        );
        let could_be_runs = restart.is_some() || (is_everywhere && groups.len() > 2 && !carries_over(&values));
        let tells_apart = |&column: &usize| {
            let labels = labels(column);
            labels.len() > 2 && differ(&labels) && recur(&labels) && !carries_over(&labels)
        };
        by_name.or_else(|| others.filter(|_| could_be_runs).take(SAMPLED).find(tells_apart))
    }
}

/// Whether each time mostly begins with what the one before it ended with, as a state does across its jumps.
fn carries_over<T: PartialEq>(groups: &[Vec<T>]) -> bool {
    2 * groups.windows(2).filter(|pair| pair[0].last() == pair[1].first()).count() >= groups.len()
}
