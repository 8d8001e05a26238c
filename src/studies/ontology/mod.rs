//! The `ontology` study: where the developer's description of the model parts from the customer's of the system.
//!
//! Each side is [`read`] into a [`graph`], from which [`extract`] takes a hierarchy of classes with properties.
//! The [`rules`] match the two sides into one [`comparison`], which [`measure`] then scores.

mod comparison;
mod export;
mod extract;
pub mod findings;
mod graph;
mod hierarchy;
mod interview;
mod limits;
mod load;
mod matching;
mod measure;
mod names;
mod near_matches;
mod plan;
mod properties;
mod propose;
mod query;
mod read;
mod rules;
mod summary;
mod vocabulary;

pub use plan::OntologyStudy;

use self::comparison::Comparison;
use self::findings::{OntologyDeprecated, OntologyFindings};
use self::plan::OntologyWeights;
use self::query::{Answer, Evidence, Query};
use super::{Outcome, Study};
use crate::Verdict;
use crate::data::Side::{self, Model, System};
use crate::data::{Context, File};
use crate::problem::{Code, Problem};
use crate::stats::decimal::reaches;

impl Study for OntologyStudy {
    const KIND: &'static str = "ontology";
    type Findings = OntologyFindings;
    type Evidence = Evidence;
    type Query = Query;
    type Answer = Answer;

    fn evaluate(&self, cx: &mut Context) -> Result<Outcome<Self>, Problem> {
        let comparison = self.compare(cx)?;
        let [system, model] = &comparison.hierarchies;
        let terms = measure::proximity_terms(system, model, &mut |done| cx.progress("Measuring proximity", done))?;
        let pairs = measure::count_pairs(system, model, &mut |done| cx.progress("Measuring agreement", done))?;
        let property_differences = properties::differences(&comparison);
        let deprecated = |side: Side| comparison.sides[side].ontology.deprecated.clone();
        let findings = OntologyFindings {
            proximity: terms.proximity(),
            terms,
            agreement: pairs.agreement(),
            pairs,
            shared: comparison.classes().filter(|&class| comparison.is_shared(class)).count(),
            only_system: comparison.names_where(|class| comparison.is_only_in(System, class)),
            only_model: comparison.names_where(|class| comparison.is_only_in(Model, class)),
            moved: comparison.names_where(|class| comparison.is_moved(class)),
            matches: comparison.matches().map(|(_, pair)| pair).collect(),
            missing_required: comparison.rules.missing_required.clone(),
            deprecated: OntologyDeprecated { system: deprecated(System), model: deprecated(Model) },
            property_differences: property_differences.iter().map(|(_, difference)| difference.clone()).collect(),
        };
        let (score, acceptable) = (self.score(&findings)?, self.acceptable.0);
        let warnings = [
            summary::flattery(&findings, acceptable),
            summary::merged_unalike(&comparison),
            summary::without_hierarchy(&comparison),
        ];
        warnings.into_iter().flatten().for_each(|warning| cx.report(warning));
        let passes = reaches(score, acceptable) && findings.missing_required.is_empty();
        Ok(Outcome {
            verdict: Verdict::from_pass(passes),
            score: Some(score),
            summary: summary::summary(&comparison, &findings, self.weights.map(|_| score), acceptable),
            findings,
            evidence: Evidence { comparison, property_differences },
        })
    }

    fn answer(&self, evidence: Option<&Evidence>, query: Query, _: &mut Context) -> Result<Answer, Problem> {
        query::answer(self, evidence, query)
    }

    fn recognizes(file: &File) -> bool {
        read::is_ontology(file)
    }
}

impl OntologyStudy {
    fn compare(&self, cx: &mut Context) -> Result<Comparison, Problem> {
        let sides = cx.both_sides([&self.system, &self.model], |written, side, cx| {
            cx.progress("Reading the ontologies", if side == System { 0.0 } else { 0.5 });
            written.load(side, cx)
        })?;
        let mut rules = rules::apply(self, sides.each_ref().map(|side| &side.ontology));
        rules.warnings.drain(..).for_each(|warning| cx.report(warning));
        let comparison = Comparison::new(sides, rules)?;
        if comparison.hierarchies.iter().any(|hierarchy| hierarchy.classes().is_empty()) {
            let message = "Every class of one side is ignored, which leaves nothing to compare. Ignore fewer.";
            return Err(Problem::error(Code::NoClasses, message).under("ignore"));
        }
        Ok(comparison)
    }

    fn score(&self, findings: &OntologyFindings) -> Result<f64, Problem> {
        let Some(OntologyWeights { proximity, agreement }) = self.weights else {
            return Ok(findings.proximity.min(findings.agreement));
        };
        let larger = proximity.0.max(agreement.0);
        if larger == 0.0 {
            return Err(
                Problem::error(Code::OutOfRange, "Both weights are 0. Make at least one greater.").under("weights")
            );
        }
        // Scaled, so that huge weights do not overflow.
        let (proximity, agreement) = (proximity.0 / larger, agreement.0 / larger);
        Ok((proximity * findings.proximity + agreement * findings.agreement) / (proximity + agreement))
    }
}
