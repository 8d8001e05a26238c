//! Distributions, moments and tests. Knows nothing of plans, files or studies.
//!
//! statrs calls the platform's `exp` and `ln`, whose last digits differ between a native build and
//! wasm, and its quantiles stall at large degrees of freedom. So whatever reaches a report goes
//! through `libm` here, and statrs supplies first guesses and what needs only arithmetic.

pub mod anderson_darling;
pub mod decimal;
pub mod distributions;
pub mod kolmogorov;
mod moments;
pub mod root;
pub mod special;
mod two_samples;
mod welch;

pub use moments::{Summary, serial_dependence};
pub use two_samples::TwoSamples;
pub use welch::Welch;

/// Asserts agreement to within a relative `tolerance`.
#[cfg(test)]
#[track_caller]
pub fn assert_near(found: f64, wanted: f64, tolerance: f64) {
    assert!(
        found == wanted || (found - wanted).abs() <= tolerance * wanted.abs(),
        "wanted {wanted:e}, found {found:e}"
    );
}
