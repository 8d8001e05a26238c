//! Remembers the results of passes over long curves, so that an edit elsewhere in a study costs nothing.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::rc::{Rc, Weak};

use rustc_hash::FxHashMap;

use crate::data::Curve;

/// Fewer points are gone over again as quickly as they are looked up.
const WORTH_KEEPING: usize = 10_000;

/// A chart may be drawn at two widths, and two nodes may compare the same curves.
const KEPT: usize = 2;

/// The latest results of each type for each set of curves. It is kept with the system's file.
#[derive(Default)]
pub struct Memo(RefCell<FxHashMap<(Vec<*const Curve>, TypeId), Entry>>);

struct Entry {
    /// Weak, so that a replaced file is freed; its address is not used again while this lasts.
    curves: Vec<Weak<Curve>>,
    /// Pairs of settings and their result, the latest first.
    results: Vec<Box<dyn Any>>,
}

impl Memo {
    /// The result of `compute`, which must depend on nothing but the curves and the settings, and must not hold
    /// one of those curves: that would never be freed.
    pub fn get<'a, Settings: PartialEq + 'static, T: Clone + 'static>(
        &self,
        curves: impl Iterator<Item = &'a Rc<Curve>> + Clone,
        settings: Settings,
        compute: impl FnOnce() -> T,
    ) -> T {
        if curves.clone().map(|curve| curve.time.len()).sum::<usize>() < WORTH_KEEPING {
            return compute();
        }
        let key = (curves.clone().map(Rc::as_ptr).collect(), TypeId::of::<(Settings, T)>());
        if let Some(entry) = self.0.borrow().get(&key)
            && let Some((_, result)) = entry
                .results
                .iter()
                .filter_map(|kept| kept.downcast_ref::<(Settings, T)>())
                .find(|kept| kept.0 == settings)
        {
            return result.clone();
        }
        let result = compute();
        let mut entries = self.0.borrow_mut();
        entries.retain(|_, entry| entry.curves.iter().all(|curve| curve.strong_count() > 0));
        let empty = || Entry { curves: curves.map(Rc::downgrade).collect(), results: Vec::new() };
        let results = &mut entries.entry(key).or_insert_with(empty).results;
        results.insert(0, Box::new((settings, result.clone())));
        results.truncate(KEPT);
        result
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_changed_setting_or_curve_is_computed_anew() {
        let curve = || Rc::new(Curve { time: Rc::new(vec![0.0; WORTH_KEEPING]), ..Curve::default() });
        let (memo, system, model, rerun) = (Memo::default(), curve(), curve(), curve());
        let asked = [(&model, 0.5), (&model, 0.5), (&model, 0.3), (&rerun, 0.3), (&model, 0.5)];
        let answers =
            asked.iter().enumerate().map(|(turn, &(model, rho))| memo.get([&system, model].into_iter(), rho, || turn));
        assert_eq!(Vec::from_iter(answers), [0, 0, 2, 3, 0]);
    }
}
