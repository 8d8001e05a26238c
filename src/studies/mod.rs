//! The kinds of study. Each owns its plan type, readers, mathematics and findings, and knows no other.

pub mod audit;
mod convergence;
mod credibility;
mod fidelity;
mod fit;
mod kind;
mod ontology;
mod proposal;
mod report;
#[cfg(prebuilt_schemas)]
mod schemas;
mod study;
mod welch;

pub use kind::{Evaluated, Kind};
pub use proposal::{Comparison, Input, Model, Suitability, Variable};
use proposal::{Proposal, Propose};
pub use report::StudyReport;
#[cfg(prebuilt_schemas)]
pub use schemas::Schemas;
use study::{Outcome, Study, no_evidence};

macro_rules! registry {
    ($($kind:ident::$study:ident,)+) => {
        pub const KINDS: &[Kind] = &[$(Kind::of::<$kind::$study>()),+];
        #[cfg(prebuilt_schemas)]
        pub const SCHEMAS: &[Schemas] = &[$(Schemas::of::<$kind::$study>()),+];

        pub mod findings {
            $(pub use super::$kind::findings as $kind;)+
        }
    };
}

registry! {
    welch::WelchStudy,
    fit::FitStudy,
    audit::AuditStudy,
    credibility::CredibilityStudy,
    ontology::OntologyStudy,
    fidelity::FidelityStudy,
    convergence::ConvergenceStudy,
}
