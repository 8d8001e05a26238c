//! The game with an event log as the system: each case is one chain of moves from a common start.
//!
//! Cases share no positions, so they are replayed one by one, in time and memory that follow the events.

mod replay;
mod results;
mod setup;
mod stages;
mod times;
mod wording;

pub use replay::Replayer;
pub use results::{CaseResult, LogResults, counted};
pub use setup::LogSetup;
pub use wording::{summary, warnings};
