//! A node's curves, and the bands that its method draws around them.

use std::rc::Rc;

use schemars::JsonSchema;
use serde::Serialize;

use super::thin::{Line, View};
use crate::studies::credibility::curves::ensemble::{Ensemble, RunTable};
use crate::studies::credibility::curves::iso::CORRIDORS;
use crate::studies::credibility::curves::tube::TubeCompared;
use crate::studies::credibility::curves::uncertainty::Place;
use crate::studies::credibility::curves::{Pair, Paired, Trace};
use crate::studies::credibility::evidence::{Assessment, SeriesCompared};

#[derive(Clone, Serialize, JsonSchema)]
pub struct Curves {
    system: Line,
    model: Line,
    rivals: Vec<RivalLine>,
    /// Model minus system, at the compared points.
    error: Line,
    #[serde(flatten)]
    overlays: Overlays,
}

#[derive(Clone, Serialize, JsonSchema)]
struct RivalLine {
    id: String,
    line: Line,
}

#[derive(Clone, Default, Serialize, JsonSchema)]
struct Overlays {
    tube: Option<TubeLines>,
    /// What the error may be, by the tube, the margin or the limit on the largest error.
    allowed: Option<Band>,
    /// From the least to the greatest of the model's runs.
    runs: Option<Band>,
    /// The middle nine tenths of them, where they are more than twenty.
    most_runs: Option<Band>,
    system_runs: Option<Band>,
    corridor: Option<Corridor>,
    /// The error's interval.
    uncertainty: Option<Band>,
    /// The errors whose interval is wholly beyond the margin.
    beyond_margin: Option<Line>,
}

#[derive(Clone, Default, Serialize, JsonSchema)]
struct Band {
    floor: Line,
    ceiling: Line,
}

#[derive(Clone, Default, Serialize, JsonSchema)]
struct TubeLines {
    #[serde(flatten)]
    outline: Band,
    /// The model's points outside the tube.
    outside: Line,
    /// The system's points that the model does not come near.
    missed: Line,
}

#[derive(Clone, Serialize, JsonSchema)]
struct Corridor {
    inner: Band,
    outer: Band,
}

impl Curves {
    /// The whole, or a span of time, for a chart `width` pixels wide.
    pub fn of(
        own: &Assessment,
        span: Option<[f64; 2]>,
        width: usize,
        drawing: impl Fn() -> Rc<Drawing>,
    ) -> Option<Self> {
        let (series, judged) = (own.series.as_ref()?, &own.judgement);
        let [system, model] = series.pair.traces().map(Trace::span);
        let view = View::linear(span.unwrap_or([system[0].min(model[0]), system[1].max(model[1])]), width);
        let draw = || drawing().thinned(view);
        // Every edit asks for the whole again. Uncertainties may be a third series, which the cache cannot see.
        let curves = if span.is_none() && judged.error_band.is_none() {
            let tube = judged.tube.as_ref().map(|found| found.tube);
            series.pair.cached((width, tube, largest_error(own), judged.iso.is_some(), series.ensemble.is_some()), draw)
        } else {
            draw()
        };
        let rivals = own.rivals.iter().filter_map(|(id, rival)| {
            Some(RivalLine { id: id.clone(), line: view.thin(rival.series.as_ref()?.pair.unwrapped().traces()[1]) })
        });
        Some(Self { rivals: rivals.collect(), ..curves })
    }
}

fn largest_error(own: &Assessment) -> Option<f64> {
    own.limits().iter().find(|check| check.metric.0.id == "max_error").map(|check| check.limit)
}

/// All that a node's chart shows but its rivals, before it is thinned.
pub struct Drawing {
    /// Angles are drawn without their jumps.
    pair: Pair,
    paired: Paired,
    errors: Vec<f64>,
    overlays: Overlays,
}

impl Drawing {
    pub fn of(own: &Assessment, series: &SeriesCompared) -> Self {
        let paired = series.pair.paired();
        let mut drawing =
            Self { pair: series.pair.unwrapped(), errors: paired.errors(), paired, overlays: Overlays::default() };
        drawing.overlays = drawing.overlays(own, series);
        drawing
    }

    fn overlays(&self, own: &Assessment, series: &SeriesCompared) -> Overlays {
        let (judged, time, [system, _]) = (&own.judgement, &*self.paired.time, self.pair.traces());
        let tube = judged.tube.as_deref().map(|found| TubeLines::of(found, &self.pair));
        let error_band = judged.error_band.as_deref();
        let allowed = match (&tube, error_band.and_then(|band| band.margin).or(largest_error(own))) {
            (Some(tube), _) => Some(tube.outline.less(system)),
            (None, margin) => margin.map(|margin| Band::around(self.pair.overlap().map(|time| (time, 0.0, margin)))),
        };
        // Runs of angles lie beside the system as it is written, and must be turned with it.
        let runs = |ensemble: &Ensemble, floor: usize, ceiling: usize| {
            let [drawn, written] = [system, series.pair.traces()[0]].map(|curve| curve.at(&ensemble.time));
            let edge = |edge: usize| {
                let points = ensemble.time.iter().zip(&ensemble.band[edge]).zip(drawn.iter().zip(&written));
                points.map(|((&time, value), (drawn, written))| (time, value + (drawn - written))).collect()
            };
            Band { floor: edge(floor), ceiling: edge(ceiling) }
        };
        let of_model = series.ensemble.as_deref();
        let of_system = Some(&series.system_runs.curves)
            .filter(|curves| curves.len() > 1)
            .and_then(|curves| RunTable::read(curves, &series.pair.system, series.pair.pairing).ok()?.ensemble());
        Overlays {
            tube,
            allowed,
            runs: of_model.map(|ensemble| runs(ensemble, 0, 3)),
            most_runs: of_model.filter(|ensemble| ensemble.findings.runs > 20).map(|ensemble| runs(ensemble, 1, 2)),
            system_runs: of_system.map(|ensemble| runs(&ensemble, 0, 3)),
            corridor: judged.iso.as_ref().and(own.moments()).map(|moments| {
                let drawn = system.at(time);
                let around = |share: f64| {
                    Band::around(
                        time.iter().zip(&drawn).map(|(&time, &value)| (time, value, share * moments.system.size())),
                    )
                };
                let [inner, outer] = CORRIDORS.map(around);
                Corridor { inner, outer }
            }),
            uncertainty: error_band.map(|band| {
                let points = time.iter().zip(&self.errors).zip(&band.standard_uncertainty);
                Band::around(points.map(|((&time, &error), u)| (time, error, band.factor * u)))
            }),
            beyond_margin: error_band.map(|band| {
                let points = time.iter().copied().zip(self.errors.iter().copied()).zip(band.places(&self.paired));
                points.filter(|(_, place)| *place == Place::Outside).map(|(point, _)| point).collect()
            }),
        }
    }

    fn thinned(&self, view: View) -> Curves {
        let [system, model] = self.pair.traces().map(|curve| view.thin(curve));
        let band = |whole: &Option<Band>| whole.as_ref().map(|whole| whole.thinned(view));
        let marks = |points: &Line| view.for_marks().thin(points.into());
        let whole = &self.overlays;
        let overlays = Overlays {
            tube: whole.tube.as_ref().map(|tube| TubeLines {
                outline: tube.outline.thinned(view),
                outside: marks(&tube.outside),
                missed: marks(&tube.missed),
            }),
            allowed: band(&whole.allowed),
            runs: band(&whole.runs),
            most_runs: band(&whole.most_runs),
            system_runs: band(&whole.system_runs),
            corridor: whole
                .corridor
                .as_ref()
                .map(|whole| Corridor { inner: whole.inner.thinned(view), outer: whole.outer.thinned(view) }),
            uncertainty: band(&whole.uncertainty),
            beyond_margin: whole.beyond_margin.as_ref().map(marks),
        };
        let error = view.thin(Trace::line(&self.paired.time, &self.errors));
        Curves { system, model, rivals: Vec::new(), error, overlays }
    }
}

impl Band {
    /// From each point's time, middle and half-width.
    fn around(points: impl IntoIterator<Item = (f64, f64, f64)>) -> Self {
        let mut band = Self::default();
        for (time, middle, half) in points {
            band.push(time, [middle - half, middle + half]);
        }
        band
    }

    fn push(&mut self, time: f64, [floor, ceiling]: [f64; 2]) {
        if floor.is_finite() && ceiling.is_finite() {
            self.floor.push(time, floor);
            self.ceiling.push(time, ceiling);
        }
    }

    fn less(&self, curve: Trace) -> Self {
        let (floor, ceiling, mut band) = (Trace::from(&self.floor), Trace::from(&self.ceiling), Self::default());
        for (point, value) in curve.at(floor.time).into_iter().enumerate() {
            band.push(floor.time[point], [floor.values[point] - value, ceiling.values[point] - value]);
        }
        band
    }

    fn thinned(&self, view: View) -> Self {
        Self { floor: view.thin((&self.floor).into()), ceiling: view.thin((&self.ceiling).into()) }
    }
}

impl TubeLines {
    fn of(found: &TubeCompared, pair: &Pair) -> Self {
        let (mut lines, mut around) = (Self::default(), found.tube.around(pair));
        for time in found.tube.corners(pair) {
            if let Some(edges) = around(time) {
                lines.outline.push(time, edges);
            }
        }
        if found.outside > 0 {
            found.tube.outside(pair, |time, value, _| lines.outside.push(time, value));
        }
        if found.missed > 0 {
            found.tube.missed(pair, |time, value, _| lines.missed.push(time, value));
        }
        lines
    }
}
