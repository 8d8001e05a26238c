//! From a node's two series, each of which may be several runs, to one pair of curves.

use std::rc::Rc;

use crate::data::{Aligned, Context, Curve, Runs, Side, TimeAxis};
use crate::problem::{Code, Problem};
use crate::stats::decimal::reaches;
use crate::studies::credibility::curves::ensemble::{Ensemble, RunTable};
use crate::studies::credibility::curves::{Memo, Pair, Pairing, Trace, angles};
use crate::studies::credibility::methods::SeriesSettings;
use crate::words::{count, number, percent};

pub struct Alignment {
    pub pair: Pair,
    pub system_runs: Runs,
    pub ensemble: Option<Rc<Ensemble>>,
    pub steps: Vec<String>,
}

impl Alignment {
    pub fn new(
        [system, model]: [Runs; 2],
        settings: &SeriesSettings,
        needs_runs: bool,
        memo: Rc<Memo>,
        cx: &mut Context,
    ) -> Result<Self, Problem> {
        let mut aligned = Aligned::new(system, model, cx)?;
        if let Some(resample) = &settings.resample {
            if let Some(turn) = settings.wraps_at {
                // The mean of 359 and 1 is not 180.
                let curves = aligned.system.curves.iter_mut().chain(&mut aligned.model.curves);
                curves.for_each(|curve| *curve = Rc::new(angles::unwrapped(curve, turn.0)));
            }
            aligned = aligned.resample(resample, settings.max_gap(), cx)?;
        }
        let mut steps = aligned.steps();
        let Aligned { system: mut system_runs, model: mut model_runs, axis, unit, .. } = aligned;
        let window = window(settings, &axis)?;
        let mut pairing = Pairing {
            window,
            max_gap: settings.max_compared_step(),
            wraps_at: settings.wraps_at.map(|turn| turn.0),
            bridges_system: settings.resample.is_none() && !system_runs.is_ensemble,
        };
        if axis.kind.is_none() {
            pair_by_position(&mut system_runs, &mut model_runs, cx)?;
            // Nothing says that neighbors in a list are alike, so a missing value is not interpolated.
            pairing.max_gap = 1.0;
        }

        let system = match &system_runs.curves[..] {
            [only] => Rc::clone(only),
            runs => {
                let mean = || RunTable::read(runs, &runs[0], pairing).map(|runs| Rc::new(runs.mean()));
                let mean = memo.get(runs.iter(), pairing, mean)?;
                check_shared_times(runs, &mean, window, settings.min_coverage.0, cx);
                mean
            }
        };
        let centered =
            pairing.wraps_at.and_then(|turn| memo.get([&system].into_iter(), turn, || angles::centered(&system, turn)));
        steps.extend(centered.as_ref().map(|_| "system taken within half a turn of its mean direction".to_owned()));
        let system = centered.unwrap_or(system);
        let (mean, ensemble) = if model_runs.is_ensemble || needs_runs {
            memo.get(model_runs.curves.iter().chain([&system]), pairing, || {
                let runs = RunTable::read(&model_runs.curves, &system, pairing)?;
                let mean = (model_runs.curves.len() > 1).then(|| Rc::new(runs.mean()));
                Ok::<_, Problem>((mean, runs.ensemble().map(Rc::new)))
            })?
        } else {
            (None, None)
        };
        let model = mean.unwrap_or_else(|| Rc::clone(&model_runs.curves[0]));

        let pair = Pair { system, model, axis, unit, pairing, memo };
        for (side, runs) in [(Side::System, &system_runs), (Side::Model, &model_runs)] {
            let runs = runs.curves.len();
            steps.extend((runs > 1).then(|| format!("{} averaged over {}", side.name(), count(runs, "run"))));
        }
        steps.extend(pairing.wraps_at.map(|turn| format!("compared as angles that wrap at {}", number(turn))));
        if pair.wanted().time.len() < pair.system.time.len() && !pair.wanted().time.is_empty() {
            steps.push(format!("compared only {}", pair.axis.span_words(pair.wanted().span())));
        }
        Ok(Self { pair, system_runs, ensemble, steps })
    }
}

/// Coverage is of the system's mean, so it cannot show that one short run has cut off all the others.
fn check_shared_times(runs: &[Rc<Curve>], mean: &Curve, window: [f64; 2], min_coverage: f64, cx: &mut Context) {
    let points = |curve: &Curve, span| Trace::from(curve).within(span).len();
    let [start, end] = mean.span();
    let shared = [start.max(window[0]), end.min(window[1])];
    let used = points(mean, window) + runs[1..].iter().map(|run| points(run, shared)).sum::<usize>();
    let share = used as f64 / runs.iter().map(|run| points(run, window)).sum::<usize>() as f64;
    if used > 0 && !reaches(share, min_coverage) {
        let message = format!(
            "The measurement's runs are averaged only where all have a value, which leaves {} of their points. Leave \
             out the short runs, or set a window to the time that matters.",
            percent(share),
        );
        cx.report(Problem::warning(Code::PartialOverlap, message).under("system"));
    }
}

fn window(settings: &SeriesSettings, axis: &TimeAxis) -> Result<[f64; 2], Problem> {
    let mut window = Pairing::default().window;
    for (end, written) in settings.window.iter().flatten().enumerate() {
        if let Some(written) = written {
            window[end] = axis.read(written).map_err(|problem| problem.under(end).under("window"))?;
        }
    }
    let message = "This window ends before it starts. Give the lower end first.";
    if window[0] <= window[1] { Ok(window) } else { Err(Problem::error(Code::OutOfRange, message).under("window")) }
}

/// Where a side has no times, gives every curve its positions as times.
fn pair_by_position(system: &mut Runs, model: &mut Runs, cx: &mut Context) -> Result<(), Problem> {
    let rows = |curve: &Curve| curve.values.len() + curve.missing;
    let wanted = rows(&system.curves[0]);
    // A run that diverged often stops there, and has no credibility whatever its length.
    if let Some(run) = model.curves.iter().find(|run| rows(run) != wanted && run.diverged_at.is_none()) {
        let message = format!(
            "The measurement has {} and the model {}. Without times on both sides they pair by position, so give \
             equally many, give times, or compare them as samples with a t test.",
            count(wanted, "value"),
            number(rows(run) as f64),
        );
        return Err(Problem::error(Code::LengthMismatch, message).under("model"));
    }
    for (side, runs) in [(Side::System.name(), system), (Side::Model.name(), model)] {
        let mut timed = runs.curves.iter_mut().filter(|curve| curve.time_kind.is_some()).peekable();
        let found = format!("Only the {side} has times");
        if timed.peek().is_none() {
            continue;
        }
        for curve in timed {
            if curve.missing > 0 && curve.diverged_at.is_none() {
                let message = format!("{found}, and some of its rows are incomplete. Give times on both sides.");
                return Err(Problem::error(Code::TimeAxesDiffer, message).under(side));
            }
            let time = Rc::new((1..=curve.values.len()).map(|position| position as f64).collect());
            *curve = Rc::new(Curve { time, time_kind: None, time_unit: None, gaps: Vec::new(), ..Curve::clone(curve) });
        }
        let message = format!("{found}, so its values were taken in order of time and paired by position.");
        cx.report(Problem::warning(Code::TimeAxesDiffer, message).under(side));
    }
    Ok(())
}
