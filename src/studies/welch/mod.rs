//! The `welch` study: do the system and the model have the same mean?

mod chart_data;
mod doubts;
pub mod findings;
mod pairs;
mod plan;
mod propose;
mod query;
mod question;
mod summary;

use chart_data::WelchCharts;
use findings::{TwoSampleKs, WelchFindings, WelchInterval};
use pairs::Pairs;
pub use plan::WelchStudy;
use query::{Answer, Query};
use question::Question;

use super::{Outcome, Study};
use crate::Verdict;
use crate::data::{Context, Observations, Sample, Side};
use crate::problem::{Code, Effect, Problem};
use crate::stats::{Summary, TwoSamples};

impl Study for WelchStudy {
    const KIND: &'static str = "welch";
    type Findings = WelchFindings;
    type Evidence = WelchCharts;
    type Query = Query;
    type Answer = Answer;

    fn evaluate(&self, cx: &mut Context) -> Result<Outcome<Self>, Problem> {
        self.check_alpha()?;
        let [mut system, mut model] = Sample::load_both([&self.system, &self.model], cx)?;
        let pairs = self.paired.then(|| cx.at("paired", |_| Pairs::of(&system, &model))).transpose()?;
        if let Some(pairs) = &pairs {
            pairs.restrict(&mut system, &mut model, cx);
        }
        let question = self.question(&system, &model, pairs.as_ref(), cx)?;
        for values in [&mut system.values, &mut model.values].into_iter().flatten() {
            values.sort_unstable_by(f64::total_cmp);
        }

        let mut findings = measure(&system, &model, &question)?;
        let verdict = question.verdict();
        // More values of the same kind would not lift a doubt about the values themselves.
        let doubt = cx.doubt().cloned();
        if doubt.is_none() {
            findings.more_replications = question.more_replications();
        }
        if verdict == Verdict::Passed {
            let unit = findings.unit.as_deref();
            let warnings = [doubts::too_wide(&question, unit), doubts::distributions_differ(self, &findings)];
            warnings.into_iter().flatten().for_each(|warning| cx.report(warning));
        }
        let effect = cx.doubt().map_or(Effect::None, |doubt| doubt.effect);
        findings.equivalent = self.margin.map(|_| verdict.under(effect) == Verdict::Passed);
        Ok(Outcome {
            verdict,
            score: verdict.score(),
            summary: match doubt {
                Some(doubt) if verdict == Verdict::Undecided => doubt.message,
                _ => summary::write(self, &findings, verdict),
            },
            evidence: WelchCharts::new(&system, &model, pairs.as_ref(), &question),
            findings,
        })
    }

    fn answer(&self, charts: Option<&WelchCharts>, query: Query, cx: &mut Context) -> Result<Answer, Problem> {
        query::answer(self, charts, query, cx)
    }
}

impl WelchStudy {
    /// Also warns of values that are too few, or that follow one another, so they must still be in their order.
    fn question(
        &self,
        system: &Observations,
        model: &Observations,
        pairs: Option<&Pairs>,
        cx: &mut Context,
    ) -> Result<Question, Problem> {
        for (sample, observations, side) in [(&self.system, system, Side::System), (&self.model, model, Side::Model)] {
            let dependent = pairs.is_none().then(|| doubts::dependent_values(sample, observations, side)).flatten();
            dependent.into_iter().chain(doubts::too_few(observations, side)).for_each(|warning| cx.report(warning));
        }
        let differences = pairs.map(Pairs::differences).map(|differences| {
            let summary = Summary::of(&differences);
            doubts::dependent_pairs(&differences, &summary).into_iter().for_each(|warning| cx.report(warning));
            summary
        });
        let (system, model) = (system.summary, model.summary);
        Ok(Question { alpha: self.alpha.0, margin: self.margin_for(&system)?, system, model, differences })
    }
}

/// The findings that do not depend on the verdict. The samples are sorted.
fn measure(system: &Observations, model: &Observations, question: &Question) -> Result<WelchFindings, Problem> {
    let test = question.test();
    let interval = test.map(|test| test.interval(question.alpha));
    let shapes = match (&system.values, &model.values) {
        (Some(system), Some(model)) if !system.is_empty() && !model.is_empty() => {
            Some(TwoSamples::compare(system, model))
        }
        _ => None,
    };
    let has_means = system.summary.n > 0 && model.summary.n > 0;
    let difference = test.map(|test| test.difference).or(has_means.then(|| system.summary.mean_minus(&model.summary)));
    let area = shapes.as_ref().map(|shapes| shapes.area);
    if !interval.into_iter().flatten().chain(difference).chain(area).all(f64::is_finite) {
        let message = "The comparison runs past the largest number, 1.8e308. \
                       Give the values in a larger unit, or raise alpha.";
        return Err(Problem::error(Code::TooLarge, message));
    }
    let equivalence = test.filter(|_| question.margin.is_some()).map(|test| test.interval(question.risk()));
    Ok(WelchFindings {
        system: system.report(),
        model: model.report(),
        unit: system.unit.clone().or_else(|| model.unit.clone()),
        difference,
        df: test.and_then(|test| test.df),
        p: test.map(|test| test.p()),
        lower: interval.map(|[lower, _]| lower),
        upper: interval.map(|[_, upper]| upper),
        level: 1.0 - question.risk(),
        margin: question.margin,
        equivalent: None,
        equivalence: equivalence.map(|[lower, upper]| WelchInterval { lower, upper }),
        more_replications: None,
        area,
        ks: shapes.map(|shapes| TwoSampleKs { statistic: shapes.distance, p: shapes.p, exact: shapes.exact }),
    })
}
