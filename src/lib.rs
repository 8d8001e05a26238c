//! How far can a simulation model be trusted, where is it wrong, and what should be validated next?
//!
//! A [`Plan`] holds *studies*, each of which compares the **system** (the real thing) with the
//! **model** (its simulation). [`evaluate`] turns a plan and its data [`Files`] into a [`Report`].
//!
//! ```
//! use simcred::findings::welch::WelchFindings;
//! use simcred::{Files, Plan, Verdict, evaluate};
//!
//! let plan = Plan::parse(r#"{
//!     "simcred": 2,
//!     "studies": [{
//!         "id": "wait", "kind": "welch",
//!         "system": [3.9, 4.02, 3.97, 3.89, 4.15],
//!         "model": { "file": "runs.csv", "column": "wait" },
//!         "margin": 0.2
//!     }]
//! }"#)?;
//! let mut files = Files::new();
//! files.insert("runs.csv", "wait\n3.92\n4.05\n3.91\n4.08\n");
//!
//! let report = evaluate(&plan, &files);
//! assert_eq!(report.verdict, Verdict::Passed);
//! println!("{}", report.studies[0].summary);
//!
//! let found: &WelchFindings = report.studies[0].findings().expect("a welch study");
//! assert!(found.p.is_some_and(|p| p > 0.9));
//! # Ok::<(), simcred::Problem>(())
//! ```

// What is exported stays for good, so it must have a name, and room to grow.
#![cfg_attr(not(target_arch = "wasm32"), warn(unnameable_types, clippy::exhaustive_enums, clippy::exhaustive_structs))]

mod batches;
mod confidence;
mod data;
mod encoding;
mod engine;
mod formats;
mod plan;
mod problem;
mod stats;
mod studies;
mod verdict;
#[cfg(target_arch = "wasm32")]
mod wasm;
mod words;

pub use data::Files;
pub use engine::Report;
pub use plan::Plan;
pub use problem::{Effect, Place, Problem, Severity};
pub use studies::StudyReport;
pub use studies::audit::Auditor;
pub use verdict::Verdict;
#[cfg(prebuilt_schemas)]
pub use wasm::schema::schemas;

/// The typed results of each kind of study, for [`StudyReport::findings`], and those of the confidence.
pub mod findings {
    pub use crate::confidence::findings as confidence;
    pub use crate::studies::findings::*;
}

/// Computes every study of a plan, and the confidence that they feed.
///
/// This never fails: whatever is wrong with the plan or the files is a [`Problem`] in the report,
/// and the rest is still computed. The same input always gives the same report.
pub fn evaluate(plan: &Plan, files: &Files) -> Report {
    engine::Engine::with_files(files.clone()).evaluate(plan, &mut |_| {})
}

/// A plan that compares these files: the one that sounds measured, or else the smallest, with the others.
///
/// It refers to the files by name, and holds no limit or margin: those depend on the model's purpose.
/// Later releases may propose better plans for the same files.
///
/// # Errors
/// If no study can be made of them.
pub fn propose(files: &Files) -> Result<Plan, Problem> {
    engine::Engine::with_files(files.clone()).propose()
}
