//! The methods. Each is a variant of [`method::Method`], and a file with its settings and its judging.
//!
//! A method reads the fields of its type and no others. The plan's schema, the check for unused fields and the page's
//! forms all learn them from there, through [`fields`].

mod envelope;
mod equal;
mod expert;
mod fields;
mod gra;
mod iso_18571;
mod judge;
mod limits;
mod means;
mod method;
mod series_settings;
mod spectral;
mod tic;
mod tube;
mod uncertainty;

pub use fields::{Field, MethodInfo, Settings, Takes};
pub use judge::{Comparison, Judge, Judgement, SeriesMethod, Subject};
pub use series_settings::SeriesSettings;
