//! What the page draws beyond the report.

mod alignment;
mod catalog;
mod curves;
mod errors;
mod spectra;
mod suggest;
mod thin;

use std::cell::RefCell;
use std::rc::Rc;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use alignment::Alignment;
use catalog::Catalog;
use curves::{Curves, Drawing};
use errors::{Errors, TaylorPoint};
use spectra::{SpectraLines, SpectraSettings};
use suggest::Suggestion;

use super::conclusion::Conclusion;
use super::curves::Pair;
use super::curves::tube::Tube;
use super::evidence::SeriesCompared;
use super::means::MeansCompared;
use super::metrics::LimitCheck;
use super::space::Basis;
use crate::data::Mismatch;

/// Nodes are known by their position in the plan.
#[derive(Deserialize, JsonSchema)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Query {
    /// The methods, metrics and criteria.
    Catalog,
    /// The outputs, the links on the way to an origin, and all nodes from the worst.
    Space,
    /// How a node got its value.
    Node { node: usize },
    /// A node's curves, whole or in a span of time, thinned for a chart `width` pixels wide.
    Curves { node: usize, span: Option<[f64; 2]>, width: usize },
    /// Likewise its spectra, for a logarithmic axis of frequency.
    Spectra { node: usize, span: Option<[f64; 2]>, width: usize },
    /// Whether its model looks shifted or scaled.
    Mismatch { node: usize },
    /// Its compared points, for a scatter plot and a histogram.
    Errors { node: usize },
    /// Every model at every node, for a Taylor diagram.
    Taylor,
}

#[derive(Serialize, JsonSchema)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Answer {
    Catalog { catalog: Catalog },
    Space { outputs: Vec<usize>, path: Vec<usize>, order: Vec<usize> },
    Node { detail: Box<NodeDetail> },
    Curves { curves: Box<Curves> },
    Spectra { spectra: Box<SpectraLines> },
    Mismatch { mismatch: Box<Mismatch> },
    Errors { errors: Box<Errors> },
    Taylor { points: Vec<TaylorPoint> },
}

#[derive(Serialize, JsonSchema)]
pub struct NodeDetail {
    acceptable: f64,
    source: Basis,
    /// What its method gave, before any limit or link.
    unlimited: Option<f64>,
    /// The strongest doubt on its own evidence.
    doubt_code: Option<&'static str>,
    /// Its own limits, then its criterion's.
    limits: Vec<LimitCheck>,
    /// The least and the greatest of the system's compared values.
    range: Option<[f64; 2]>,
    alignment: Option<Alignment>,
    suggestion: Option<Suggestion>,
    means: Option<MeansCompared>,
    spectra: Option<SpectraSettings>,
    tube: Option<Tube>,
    /// For `uncertainty`: the coverage factor by which a point is outside.
    widened_factor: Option<f64>,
}

impl Query {
    /// `None` if there is no such node, or it has no such evidence.
    pub fn answer(self, viewer: Option<&Viewer>) -> Option<Answer> {
        let own = |node: usize| viewer?.conclusion.own.get(node);
        Some(match self {
            Self::Catalog => Answer::Catalog { catalog: Catalog::new() },
            Self::Space => viewer?.space(),
            Self::Node { node } => Answer::Node { detail: Box::new(viewer?.detail(node)?) },
            Self::Curves { node, span, width } => {
                let (viewer, own) = (viewer?, own(node)?);
                let series = own.series.as_ref()?;
                Answer::Curves { curves: Box::new(Curves::of(own, span, width, || viewer.drawing(node, series))?) }
            }
            Self::Spectra { node, span, width } => Answer::Spectra {
                spectra: Box::new(spectra::lines(own(node)?.judgement.spectra.as_ref()?, span, width)),
            },
            Self::Mismatch { node } => {
                let pair = &own(node)?.series.as_ref()?.pair;
                let estimate = |pair: Pair| Box::new(Mismatch::estimate(&pair.system, &pair.model, &pair.axis));
                Answer::Mismatch { mismatch: pair.cached(pair.axis.clone(), || estimate(pair.unwrapped())) }
            }
            Self::Errors { node } => {
                let (moments, pair) = (own(node)?.moments()?, &own(node)?.series.as_ref()?.pair);
                Answer::Errors { errors: pair.cached((), || Box::new(Errors::of(&pair.paired(), moments))) }
            }
            Self::Taylor => Answer::Taylor { points: TaylorPoint::all_of(&viewer?.conclusion.own) },
        })
    }
}

/// A study's conclusion, and the drawing of the node that was last looked at. Keeping that makes zooming quick;
/// keeping one for each node would double the memory of a wide table.
pub struct Viewer {
    conclusion: Conclusion,
    drawing: RefCell<Option<(usize, Rc<Drawing>)>>,
}

impl Viewer {
    pub fn new(conclusion: Conclusion) -> Self {
        Self { conclusion, drawing: RefCell::default() }
    }

    fn space(&self) -> Answer {
        let conclusion = &self.conclusion;
        let verdict = |node: usize| conclusion.values[node].verdict();
        let mut order = Vec::from_iter(0..conclusion.own.len());
        order.sort_by(|&a, &b| verdict(b).cmp(&verdict(a)).then_with(|| conclusion.worse_first(a, b)));
        Answer::Space { outputs: conclusion.outputs().collect(), path: conclusion.tracing.path.clone(), order }
    }

    fn detail(&self, node: usize) -> Option<NodeDetail> {
        let own = self.conclusion.own.get(node)?;
        let (series, judged) = (own.series.as_deref(), &own.judgement);
        Some(NodeDetail {
            acceptable: own.acceptable,
            source: self.conclusion.values[node].basis,
            unlimited: judged.credibility,
            doubt_code: own.doubt.as_ref().map(|doubt| doubt.code),
            limits: own.limits().to_vec(),
            range: own.moments().map(|moments| [moments.system.low, moments.system.high]),
            alignment: series.map(|SeriesCompared { pair, .. }| pair.cached(pair.axis.clone(), || Alignment::of(pair))),
            suggestion: series.and_then(Suggestion::for_series),
            means: judged.means.as_deref().cloned(),
            spectra: judged.spectra.as_deref().map(SpectraSettings::of),
            tube: judged.tube.as_ref().map(|found| found.tube),
            widened_factor: judged.error_band.as_ref().map(|band| band.widened_factor),
        })
    }

    fn drawing(&self, node: usize, series: &SeriesCompared) -> Rc<Drawing> {
        let mut kept = self.drawing.borrow_mut();
        kept.take_if(|(kept, _)| *kept != node);
        Rc::clone(&kept.get_or_insert_with(|| (node, Rc::new(Drawing::of(&self.conclusion.own[node], series)))).1)
    }
}
