//! `periodogram` and `max_entropy`: whether two oscillations have their power at the same frequencies.

use std::rc::Rc;

use schemars::JsonSchema;
use serde::Deserialize;

use super::judge::{Comparison, Judgement, SeriesMethod};
use crate::data::Context;
use crate::plan::values::Probability;
use crate::problem::{Code, Problem};
use crate::stats::decimal::{exceeds, reaches};
use crate::studies::credibility::curves::Moments;
use crate::studies::credibility::spectra::{Estimator, Even, Grid, LEAST_POINTS, Spectra, SpectraCompared};
use crate::studies::credibility::wording::percent_against;
use crate::words::{count, number, percent};

const MAX_ORDER: u32 = 500;
/// With fewer, the F test at 5% lets a doubled amplitude pass.
const LEAST_DEGREES_OF_FREEDOM: f64 = 10.0;
/// Standard deviations that are further apart than this share of the system's differ in size.
const LIKE_SIZE: f64 = 0.2;
/// A peak among this many lowest frequencies is a trend, which a spectrum cannot resolve.
const TREND_BINS: usize = 3;

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct Periodogram {
    /// The points in a segment. Unless given, the largest power of two that gives 8 segments.
    #[schemars(range(min = 4))]
    segment: Option<u32>,
    #[serde(flatten)]
    test: SpectralTest,
}

#[derive(Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct MaxEntropy {
    /// The order of the autoregression. Unless given, a tenth of the points, up to 40.
    #[schemars(range(min = 1, max = MAX_ORDER))]
    order: Option<u32>,
    #[serde(flatten)]
    test: SpectralTest,
}

#[derive(Deserialize, JsonSchema)]
struct SpectralTest {
    /// The significance level.
    #[serde(default = "Probability::five_percent")]
    alpha: Probability,
    /// The lowest and highest frequency that count, in cycles per unit of time. Null leaves an end open.
    band: Option<[Option<f64>; 2]>,
}

impl SeriesMethod for Periodogram {
    fn check(&self) -> Result<(), Problem> {
        self.test.band().map(drop)
    }

    fn judge(&self, compared: &Comparison, cx: &mut Context) -> Result<Judgement, Problem> {
        self.test.judge(Estimator::Welch { segment: self.segment }, compared, cx)
    }
}

impl SeriesMethod for MaxEntropy {
    fn check(&self) -> Result<(), Problem> {
        self.test.band().map(drop)
    }

    fn judge(&self, compared: &Comparison, cx: &mut Context) -> Result<Judgement, Problem> {
        self.test.judge(Estimator::Burg { order: self.order }, compared, cx)
    }
}

impl SpectralTest {
    fn band(&self) -> Result<[f64; 2], Problem> {
        let [low, high] = self.band.unwrap_or_default();
        let band = [low.unwrap_or(f64::NEG_INFINITY), high.unwrap_or(f64::INFINITY)];
        let message = "This band ends before it starts. Give the lower end first.";
        if band[0] <= band[1] { Ok(band) } else { Err(Problem::error(Code::OutOfRange, message).under("band")) }
    }

    fn judge(&self, estimator: Estimator, compared: &Comparison, cx: &mut Context) -> Result<Judgement, Problem> {
        let (node, name) = (compared.node, compared.node.name());
        // Not the pair's own, which is one position where there are no times.
        let max_gap = compared.settings.max_compared_step();
        let spectra = compared.pair.cached((estimator, max_gap), || {
            let even = Even::new(&compared.pair.unwrapped(), compared.paired, max_gap);
            even.filter(|even| even.grid.points >= LEAST_POINTS).map(|even| Spectra::of(&even, estimator).map(Rc::new))
        });
        let Some(spectra) = spectra.transpose()? else {
            let message =
                format!("A spectrum of {name} needs at least {LEAST_POINTS} points in a row, at different times.");
            return Ok(Judgement::withheld(Problem::warning(Code::TooFewPoints, message).without_effect(), cx));
        };
        check_grid(spectra.grid, compared, cx);
        let found = SpectraCompared { agreement: spectra.agreement(self.band()?, self.alpha.0), spectra };
        let judgement = match found.agreement.share {
            None => Judgement::withheld(no_power(&found, &name), cx),
            Some(share) => {
                let (ratio, [agreeing, needed]) =
                    (number(found.agreement.ratio), percent_against(share, node.acceptable));
                let statement = format!(
                    "is within a factor of {ratio} of the measured spectrum for {agreeing} of the power, where {needed} is needed"
                );
                Judgement::new(share, statement)
            }
        };
        check_what_spectra_miss(&found, estimator, compared, cx);
        Ok(Judgement { spectra: Some(Box::new(found)), ..judgement })
    }
}

fn no_power(SpectraCompared { spectra, agreement }: &SpectraCompared, name: &str) -> Problem {
    if agreement.bins.is_empty() {
        let [low, high] = [1, spectra.densities[0].len() - 1].map(|bin| number(spectra.frequency(bin)));
        let message =
            format!("The band holds none of the frequencies of {name}, which go from {low} to {high}. Widen it.");
        return Problem::warning(Code::NoPower, message).under("band");
    }
    Problem::warning(
        Code::NoPower,
        format!("Neither side of {name} oscillates. Compare them with a tube, or as constants."),
    )
}

fn check_grid(grid: Grid, compared: &Comparison, cx: &mut Context) {
    let name = compared.node.name();
    if grid.resampled {
        let message = format!(
            "For the spectra of {name}, the curves were interpolated at {}, {} apart. That weakens the highest \
             frequencies of a coarser curve; a band can leave those out.",
            count(grid.points, "even point"),
            compared.pair.axis.duration_words(grid.step),
        );
        cx.report(Problem::warning(Code::Resampled, message));
    }
    let share = grid.points as f64 / compared.pair.wanted().time.len() as f64;
    if grid.points < compared.metrics.points && !reaches(share, compared.settings.min_coverage.0) {
        let message = format!(
            "The spectra of {name} use the longest stretch without a gap, which has {} of the measurement's points. \
             Set a window to it, or allow longer gaps.",
            percent(share),
        );
        cx.report(Problem::warning(Code::PartialOverlap, message));
    }
}

fn check_what_spectra_miss(found: &SpectraCompared, estimator: Estimator, compared: &Comparison, cx: &mut Context) {
    let (SpectraCompared { spectra, agreement }, Moments { system, model, bias, .. }) = (found, compared.moments);
    let (name, amount) = (compared.node.name(), |value: f64| compared.pair.amount(value));
    let mut doubt = |code, message| cx.report(Problem::warning(code, message));
    if spectra.degrees_of_freedom < LEAST_DEGREES_OF_FREEDOM {
        let setting = match estimator {
            Estimator::Welch { .. } => "segment",
            Estimator::Burg { .. } => "order",
        };
        let (freedom, ratio) = (number(spectra.degrees_of_freedom), number(agreement.ratio));
        let found = format!(
            "With {freedom} degrees of freedom, the spectra of {name} may differ {ratio}-fold and still agree."
        );
        doubt(Code::LowPower, format!("{found} Use a smaller {setting}."));
    }
    if bias.abs() > system.sd {
        let message = format!(
            "Spectra ignore the mean, and the means of {name} are {} apart, more than the measurement's standard \
             deviation of {}. Check the model's level.",
            amount(bias.abs()),
            amount(system.sd),
        );
        doubt(Code::MeanOffset, message);
    }
    if !agreement.share.is_some_and(|share| compared.node.accepts(share)) {
        return;
    }
    if exceeds((model.sd - system.sd).abs(), LIKE_SIZE * system.sd) {
        let message = format!(
            "The spectra of {name} agree within their noise, yet the model's standard deviation is {} against the \
             measured {}. Check the model's amplitude, or compare a longer record.",
            amount(model.sd),
            amount(system.sd),
        );
        doubt(Code::SizeDiffers, message);
    } else if agreement.peaks[0].is_some_and(|peak| peak <= spectra.frequency(TREND_BINS)) {
        let message = format!(
            "{name} has most power at the lowest frequencies, where a spectrum cannot tell one slow curve from \
             another. Judge it by limits instead, or set a band above the trend."
        );
        doubt(Code::SizeDiffers, message);
    }
}
