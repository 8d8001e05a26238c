//! Matches each value of the system with the model's for the same case.

use rustc_hash::FxHashMap;

use crate::data::{Context, Observations};
use crate::problem::{Code, Problem};
use crate::stats::Summary;
use crate::stats::decimal::{exceeds_at_scale, same};
use crate::words::{count, number};

/// The complete pairs, in the system's order.
pub struct Pairs {
    pub system: Vec<f64>,
    pub model: Vec<f64>,
    /// How many lacked a value on one side.
    incomplete: usize,
    are_by_name: bool,
}

/// The system's value and the model's.
type Case = (Option<f64>, Option<f64>);

impl Pairs {
    pub fn of(system: &Observations, model: &Observations) -> Result<Self, Problem> {
        let (Some(observed), Some(simulated)) = (system.by_position(), model.by_position()) else {
            let message = "A summary does not say which values belong together. Give the values, or do not pair them.";
            return Err(Problem::error(Code::NeedsValues, message));
        };
        let by_name = by_name([&system.run_names, &model.run_names], [&observed, &simulated]);
        if by_name.is_none() && observed.len() != simulated.len() {
            let message = format!(
                "The system has {} and the model {}, so they cannot be paired. Give one of each for every case, \
                 and leave a missing one empty.",
                count(observed.len(), "value"),
                number(simulated.len() as f64)
            );
            return Err(Problem::error(Code::LengthMismatch, message));
        }
        let are_by_name = by_name.is_some();
        let cases = by_name.unwrap_or_else(|| observed.into_iter().zip(simulated).collect());
        let (system, model) = cases.iter().filter_map(|&(system, model)| system.zip(model)).unzip();
        let incomplete = cases.iter().filter(|(system, model)| system.is_some() != model.is_some()).count();
        Ok(Self { system, model, incomplete, are_by_name })
    }

    /// Leaves each side with only its values that have a partner.
    pub fn restrict(&self, system: &mut Observations, model: &mut Observations, cx: &mut Context) {
        if self.incomplete > 0 {
            let (dropped, kept) = (count(self.incomplete, "pair"), number(self.system.len() as f64));
            let rule = if self.are_by_name {
                " Runs pair by their names, so check that both sides name them alike."
            } else {
                ""
            };
            let message = format!("Left out {dropped} with a value on only one side, which leaves {kept}.{rule}");
            cx.report(Problem::warning(Code::PairsDropped, message).under("paired"));
        }
        system.replace(self.system.clone());
        model.replace(self.model.clone());
    }

    /// System minus model. Rounding is no difference, and no spread among differences that are otherwise alike.
    pub fn differences(&self) -> Vec<f64> {
        let difference_and_size = |(&a, &b): (&f64, &f64)| (if same(a, b) { 0.0 } else { a - b }, a.abs().max(b.abs()));
        let pairs = || self.system.iter().zip(&self.model).map(difference_and_size);
        // The smallest pair carries the least rounding.
        let exact = pairs().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0.0, |(difference, _)| difference);
        let are_alike = pairs().all(|(difference, size)| !exceeds_at_scale((difference - exact).abs(), 0.0, size));
        pairs().map(|(difference, _)| if are_alike { exact } else { difference }).collect()
    }

    /// Pearson's r, unless a side is constant, or both were sorted and so agree for no reason.
    pub fn correlation(&self) -> Option<f64> {
        let [a, b] = [&self.system, &self.model].map(|values| Summary::of(values));
        let products = self.system.iter().zip(&self.model).map(|(x, y)| (x - a.mean) / a.sd * ((y - b.mean) / b.sd));
        let r = products.sum::<f64>() / (a.n as f64 - 1.0);
        (a.n > 2 && r.is_finite() && !(self.system.is_sorted() && self.model.is_sorted())).then_some(r)
    }
}

/// The means of runs pair by name, in whatever order each file has them. `None` if the sides share no name.
fn by_name(names: [&[String]; 2], [observed, simulated]: [&[Option<f64>]; 2]) -> Option<Vec<Case>> {
    let mut unpaired: FxHashMap<_, _> = names[1].iter().zip(simulated.iter().copied()).collect();
    let with_partner = |(name, &value)| (value, unpaired.remove(name).flatten());
    let mut cases: Vec<Case> = names[0].iter().zip(observed).map(with_partner).collect();
    let share_a_name = unpaired.len() < names[1].len();
    cases.extend(unpaired.into_values().map(|value| (None, value)));
    share_a_name.then_some(cases)
}
