//! Long loops as many short calls. Engines optimize wasm between calls and not within one, so a single loop over a
//! million rows would run unoptimized to its end. A small function is also optimized sooner than a large one.

use std::convert::Infallible;

pub const BATCH: usize = 1024;

/// Calls `work` for each of `0..length`, until it fails.
pub fn try_in_batches<E>(length: usize, mut work: impl FnMut(usize) -> Result<(), E>) -> Result<(), E> {
    (0..length).step_by(BATCH).try_for_each(|start| {
        as_call(|| {
            for index in start..length.min(start + BATCH) {
                work(index)?;
            }
            Ok(())
        })
    })
}

pub fn in_batches(length: usize, mut work: impl FnMut(usize)) {
    let Ok(()) = try_in_batches(length, |index| {
        work(index);
        Ok::<_, Infallible>(())
    });
}

/// Whether each of `0..length` passes the test.
pub fn all_in_batches(length: usize, mut test: impl FnMut(usize) -> bool) -> bool {
    try_in_batches(length, |index| test(index).then_some(()).ok_or(())).is_ok()
}

/// Collects what `item` gives for each of `0..length`.
pub fn collect_in_batches<T>(length: usize, mut item: impl FnMut(usize) -> T) -> Vec<T> {
    let mut items = Vec::with_capacity(length);
    in_batches(length, |index| items.push(item(index)));
    items
}

pub fn fold_in_batches<T: Copy, Sum>(items: &[T], start: Sum, add: impl Fn(Sum, T) -> Sum) -> Sum {
    items.chunks(BATCH).fold(start, |sum, batch| as_call(|| batch.iter().fold(sum, |sum, &item| add(sum, item))))
}

#[inline(never)]
fn as_call<T>(work: impl FnOnce() -> T) -> T {
    work()
}
