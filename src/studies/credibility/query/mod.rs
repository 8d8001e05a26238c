//! What the page draws beyond the report.

mod alignment;
mod suggest;
mod thin;

use std::cell::RefCell;
use std::rc::Rc;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use alignment::Alignment;
use suggest::Suggestion;
use thin::{Line, View};

use super::conclusion::Conclusion;
use super::curves::tube::Tube;
use super::curves::{LimitCheck, Paired, Trace};
use super::evidence::{MeansCompared, SeriesCompared, SpectraCompared};
use super::space::Source;

/// Nodes are known by their position in the plan.
#[derive(Deserialize, JsonSchema)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Query {
    /// The outputs, and the links on the way to an origin.
    Space,
    /// How a node got its value.
    Node { node: usize },
    /// A node's curves, whole or in a span of time, thinned for a chart `width` pixels wide.
    Curves { node: usize, span: Option<[f64; 2]>, width: usize },
    /// Likewise its spectra, for a logarithmic axis of frequency.
    Spectra { node: usize, span: Option<[f64; 2]>, width: usize },
}

#[derive(Serialize, JsonSchema)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Answer {
    Space { outputs: Vec<usize>, path: Vec<usize> },
    Node { detail: Box<NodeDetail> },
    Curves { curves: Box<Curves> },
    Spectra { spectra: Box<SpectraLines> },
}

#[derive(Serialize, JsonSchema)]
pub struct NodeDetail {
    source: Source,
    /// What its method gave, before any limit or link.
    unlimited: Option<f64>,
    doubt: Option<&'static str>,
    limits: Vec<LimitCheck>,
    alignment: Option<Alignment>,
    suggestion: Option<Suggestion>,
    means: Option<MeansCompared>,
    spectra: Option<SpectraSettings>,
    tube: Option<Tube>,
}

#[derive(Serialize, JsonSchema)]
pub struct SpectraSettings {
    /// The segment or the order.
    setting: usize,
    /// The step from one frequency to the next.
    resolution: f64,
    degrees_of_freedom: f64,
    /// The largest ratio of the two that agrees.
    ratio: f64,
}

#[derive(Serialize, JsonSchema)]
pub struct Curves {
    system: Line,
    model: Line,
    /// Model minus system, at the compared points.
    error: Line,
    tube: Option<TubeLines>,
}

#[derive(Clone, Default, Serialize, JsonSchema)]
pub struct TubeLines {
    floor: Line,
    ceiling: Line,
    /// The model's points outside the tube.
    outside: Line,
    /// The system's points that the model does not come near.
    missed: Line,
}

#[derive(Serialize, JsonSchema)]
pub struct SpectraLines {
    system: Line,
    model: Line,
    /// Spans of frequency in which the two disagree.
    disagree: Vec<[f64; 2]>,
    /// The lowest and highest frequency that count.
    band: Option<[f64; 2]>,
}

/// A study's conclusion, and the curves derived for the node that was last looked at. Keeping those
/// makes zooming quick; keeping them for all nodes would double the memory of a wide table.
pub struct Viewer {
    conclusion: Conclusion,
    derived: RefCell<Option<(usize, Rc<Derived>)>>,
}

struct Derived {
    paired: Paired,
    errors: Vec<f64>,
    tube: Option<TubeLines>,
}

impl Viewer {
    pub fn new(conclusion: Conclusion) -> Self {
        Self { conclusion, derived: RefCell::default() }
    }

    /// `None` if there is no such node, or it has no such evidence.
    pub fn answer(&self, query: Query) -> Option<Answer> {
        let Conclusion { own, trace, .. } = &self.conclusion;
        Some(match query {
            Query::Space => {
                let outputs = (0..own.len()).filter(|&node| trace.roles[node].output).collect();
                Answer::Space { outputs, path: trace.path.clone() }
            }
            Query::Node { node } => Answer::Node { detail: Box::new(self.detail(node)?) },
            Query::Curves { node, span, width } => {
                let series = own.get(node)?.series.as_ref()?;
                let [system, model] = series.pair.traces().map(Trace::span);
                let view = View::linear(span.unwrap_or([system[0].min(model[0]), system[1].max(model[1])]), width);
                Answer::Curves { curves: Box::new(curves(series, &self.derived(node, series), view)) }
            }
            Query::Spectra { node, span, width } => {
                let compared = own.get(node)?.series.as_ref()?.spectra.as_ref()?;
                Answer::Spectra { spectra: Box::new(spectra(compared, span, width)) }
            }
        })
    }

    fn detail(&self, node: usize) -> Option<NodeDetail> {
        let own = self.conclusion.own.get(node)?;
        let series = own.series.as_deref();
        Some(NodeDetail {
            source: self.conclusion.values[node].source,
            unlimited: own.credibility,
            doubt: own.doubt,
            limits: series.map_or(Vec::new(), |series| series.limits.clone()),
            alignment: series.map(|series| Alignment::of(&series.pair, &self.derived(node, series).paired)),
            suggestion: series.and_then(Suggestion::for_series),
            tube: series.and_then(|series| series.tube).map(|found| found.tube),
            means: own.means.as_deref().cloned(),
            spectra: series.and_then(|series| series.spectra.as_ref()).map(|found| SpectraSettings {
                setting: found.spectra.setting,
                resolution: found.spectra.resolution,
                degrees_of_freedom: found.spectra.degrees_of_freedom,
                ratio: found.agreement.ratio,
            }),
        })
    }

    fn derived(&self, node: usize, series: &SeriesCompared) -> Rc<Derived> {
        let mut kept = self.derived.borrow_mut();
        kept.take_if(|(kept, _)| *kept != node);
        Rc::clone(&kept.get_or_insert_with(|| (node, Rc::new(Derived::of(series)))).1)
    }
}

impl Derived {
    fn of(series: &SeriesCompared) -> Self {
        let (pair, paired) = (&series.pair, series.pair.paired());
        let errors = paired.model.iter().zip(paired.system.iter()).map(|(model, system)| model - system).collect();
        let tube = series.tube.map(|found| {
            let mut lines = TubeLines::default();
            let mut around = found.tube.around(pair);
            for time in found.tube.corners(pair) {
                if let Some([floor, ceiling]) = around(time) {
                    lines.floor.push(time, floor);
                    lines.ceiling.push(time, ceiling);
                }
            }
            if found.outside > 0 {
                found.tube.outside(pair, |time, value, _| lines.outside.push(time, value));
            }
            if found.missed > 0 {
                found.tube.missed(pair, |time, value, _| lines.missed.push(time, value));
            }
            lines
        });
        Self { paired, errors, tube }
    }
}

fn curves(series: &SeriesCompared, derived: &Derived, view: View) -> Curves {
    let [system, model] = series.pair.traces().map(|curve| view.thin(curve));
    let tube = derived.tube.as_ref().map(|whole| {
        let [floor, ceiling] = [&whole.floor, &whole.ceiling].map(|line| view.thin(line.into()));
        let [outside, missed] = [&whole.outside, &whole.missed].map(|points| view.for_marks().thin(points.into()));
        TubeLines { floor, ceiling, outside, missed }
    });
    Curves { system, model, error: view.thin(Trace { time: &derived.paired.time, values: &derived.errors }), tube }
}

fn spectra(compared: &SpectraCompared, span: Option<[f64; 2]>, width: usize) -> SpectraLines {
    let SpectraCompared { spectra, agreement } = compared;
    let frequencies: Vec<f64> = (1..spectra.densities[0].len()).map(|bin| spectra.frequency(bin)).collect();
    let view = View::logarithmic(span.unwrap_or([1, frequencies.len()].map(|bin| spectra.frequency(bin))), width);
    let [system, model] = spectra
        .densities
        .each_ref()
        .map(|density| view.thin(Trace { time: &frequencies, values: &density[1..] }).scaled(spectra.unit));
    let half = spectra.resolution / 2.0;
    let disagreeing = agreement.bins.clone().filter(|&bin| !spectra.agree_at(bin, agreement.ratio));
    let disagree = view.merge(disagreeing.map(|bin| [spectra.frequency(bin) - half, spectra.frequency(bin) + half]));
    let bins = &agreement.bins;
    let band = (!bins.is_empty()).then(|| [bins.start, bins.end - 1].map(|bin| spectra.frequency(bin)));
    SpectraLines { system, model, disagree, band }
}
