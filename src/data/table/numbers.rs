//! A column of numbers.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::batches::all_in_batches;

/// NaNs that no text parses to, so that a column needs no second list for its gaps.
pub const MISSING: f64 = f64::from_bits(0x7ff8_0000_0000_0001);
pub const UNREAD: f64 = f64::from_bits(0x7ff8_0000_0000_0002);

/// A column of numbers. A missing value is told from a written NaN.
pub struct Numbers {
    values: Rc<Vec<f64>>,
    finite: bool,
    rising: OnceCell<bool>,
}

impl Numbers {
    /// A NaN stays one, unless it is [`MISSING`].
    pub fn new(values: Vec<f64>) -> Self {
        let finite = all_in_batches(values.len(), |row| values[row].is_finite());
        Self { values: Rc::new(values), finite, rising: OnceCell::new() }
    }

    /// `None` for a missing value and past the end; NaN or infinity where the file says so.
    #[inline(always)]
    pub fn get(&self, row: usize) -> Option<f64> {
        present(*self.values.get(row)?)
    }

    pub fn iter(&self) -> impl Iterator<Item = Option<f64>> {
        self.values.iter().copied().map(present)
    }

    /// Whether every row has a value, and a finite one.
    pub fn is_finite(&self) -> bool {
        self.finite
    }

    /// Whether each value is greater than the last. Every series of a wide table asks this of its times.
    pub fn is_rising(&self) -> bool {
        let values = self.values.as_slice();
        *self.rising.get_or_init(|| all_in_batches(values.len().saturating_sub(1), |row| values[row] < values[row + 1]))
    }

    pub(super) fn into_vec(self) -> Vec<f64> {
        Rc::unwrap_or_clone(self.values)
    }

    /// The values without a copy. A missing one is NaN here.
    pub fn as_shared(&self) -> &Rc<Vec<f64>> {
        &self.values
    }
}

impl FromIterator<Option<f64>> for Numbers {
    fn from_iter<I: IntoIterator<Item = Option<f64>>>(values: I) -> Self {
        Self::new(values.into_iter().map(|value| value.unwrap_or(MISSING)).collect())
    }
}

#[inline(always)]
fn present(value: f64) -> Option<f64> {
    (value.to_bits() != MISSING.to_bits()).then_some(value)
}
