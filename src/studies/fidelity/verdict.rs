//! From a game's figures to a verdict, a sentence and warnings.

use super::game::{Relation, Stop};
use super::limits;
use super::plan::FidelityStudy;
use super::played::{Played, UnlikeAnswer};
use super::program::Program;
use super::setup::Setup;
use crate::Verdict;
use crate::problem::{Code, Problem};
use crate::stats::decimal::exceeds_at_scale;
use crate::words::{count, number, percent, quoted};

/// One answer whose shorter time is less than this share of the longer is pointed out.
const FAR_OFF: f64 = 0.5;

impl Played {
    pub fn verdict(&self, study: &FidelityStudy) -> Verdict {
        match self.result.simulates {
            Some(false) => Verdict::Failed,
            None => Verdict::Undecided,
            Some(true) if self.exceeds_max_error || self.falls_short(study) => Verdict::Failed,
            Some(true) if self.result.fidelity.is_none() => Verdict::Undecided,
            Some(true) => Verdict::Passed,
        }
    }

    /// Every play adds its own rounding to the fidelity.
    fn falls_short(&self, study: &FidelityStudy) -> bool {
        let short = |fidelity| exceeds_at_scale(study.acceptable.0, fidelity, fidelity * self.depth as f64);
        self.result.fidelity.is_some_and(short)
    }

    /// The worse of two games, with the worse of each figure that is judged.
    pub fn worse(self, other: Self, study: &FidelityStudy) -> Self {
        let badness = |game: &Self| (game.verdict(study), game.result.worst_error, game.result.fidelity.map(|x| -x));
        let (mut worse, better) = if badness(&other) > badness(&self) { (other, self) } else { (self, other) };
        let (own, others) = (&mut worse.result, better.result);
        own.fidelity = own.fidelity.map(|own| own.min(others.fidelity.unwrap_or(own)));
        own.worst_error = own.worst_error.map(|own| own.max(others.worst_error.unwrap_or(own)));
        worse.exceeds_max_error |= better.exceeds_max_error;
        worse.model_chooses |= better.model_chooses;
        worse.scenario_is_cut |= better.scenario_is_cut;
        worse.stop = worse.stop.or(better.stop);
        worse.least_like =
            worse.least_like.into_iter().chain(better.least_like).min_by(|a, b| a.likeness.total_cmp(&b.likeness));
        worse
    }

    pub fn summary(&self, study: &FidelityStudy, setup: &Setup, forever: Relation) -> String {
        let plays = plays(self.result.plays_completed);
        let scope = if study.scenarios.is_empty() { "" } else { " along the scenarios" };
        if let Some(labels) = &self.result.counterexample {
            return loss(labels, self.observed.as_ref());
        }
        if self.result.simulates.is_none() {
            return format!("The game was cut short after {plays}, with no mismatch so far. The rest is not known.");
        }
        if self.depth == 0 {
            return format!("The system has no move{scope}, so nothing was checked.");
        }
        let matching = match forever {
            Relation::Holds { .. } => "The model can answer every move of the system, without end.".to_owned(),
            Relation::FailsBy { play } if scope.is_empty() => {
                format!("There is no mismatch within {plays}, but the model loses by play {}.", number(play as f64))
            }
            _ => format!("There is no mismatch within {plays}{scope}, which proves nothing beyond."),
        };
        if setup.times_compared || self.result.fidelity.is_none() {
            format!("{matching} Over {plays}{scope}, {}", self.on_timing(study, ""))
        } else {
            format!("{matching} No times were compared.")
        }
    }

    /// The timing criteria and how they were met, as the end of a sentence. `unit` follows each time.
    pub fn on_timing(&self, study: &FidelityStudy, unit: &str) -> String {
        let far_off = self.least_like.as_ref().filter(|answer| answer.likeness < FAR_OFF).and_then(|answer| {
            let opening = match self.far_off(study) {
                Some(_) => "But for",
                None if self.verdict(study) == Verdict::Failed => "For",
                None => return None,
            };
            let (label, [system, model]) = (quoted(&answer.label), answer.times.map(number));
            Some(format!(" {opening} {label} the model can take {model}{unit} where the system takes {system}{unit}."))
        });
        format!("{}, and {}.{}", self.on_fidelity(study), self.on_error(study, unit), far_off.unwrap_or_default())
    }

    /// An answer that is far too slow or too fast, and that passes for want of a limit.
    fn far_off(&self, study: &FidelityStudy) -> Option<&UnlikeAnswer> {
        let is_unjudged = study.max_error.is_none() && self.verdict(study) == Verdict::Passed;
        self.least_like.as_ref().filter(|answer| is_unjudged && answer.likeness < FAR_OFF)
    }

    pub fn far_off_warning(&self, study: &FidelityStudy) -> Option<Problem> {
        let message = format!(
            "The model's time for {} can be under half or over twice the system's, which a mean such as the fidelity \
             hardly shows. Set the largest timing error that your purpose allows.",
            quoted(&self.far_off(study)?.label)
        );
        Some(Problem::warning(Code::NoCriterion, message).without_effect().under("max_error"))
    }

    fn on_fidelity(&self, study: &FidelityStudy) -> String {
        let Some(fidelity) = self.result.fidelity else {
            return "no move has any weight, so there is no fidelity to judge".to_owned();
        };
        let (found, needed) = (percent(fidelity), percent(study.acceptable.0));
        match self.falls_short(study) {
            true if found == needed => format!("the fidelity is just under the {needed} needed"),
            true => format!("the fidelity is {found}, under the {needed} needed"),
            false => format!("the fidelity is {found} ({needed} is needed)"),
        }
    }

    fn on_error(&self, study: &FidelityStudy, unit: &str) -> String {
        let error = if study.timing_weights.is_empty() { "the timing error" } else { "the weighted timing error" };
        let worst = number(self.result.worst_error.unwrap_or_default());
        match study.max_error.map(|most| number(most.0)) {
            Some(most) if self.exceeds_max_error && most == worst => {
                format!("{error} goes just over the ±{most}{unit} allowed")
            }
            Some(most) if self.exceeds_max_error => {
                format!("{error} can reach {worst}{unit}, over the ±{most}{unit} allowed")
            }
            Some(most) => format!("{error} is at most {worst}{unit}, within the ±{most}{unit} allowed"),
            None => format!("{error} is at most {worst}{unit}, with no limit set"),
        }
    }

    /// The plays that would show a later loss, or the end of every scenario.
    pub fn plays_needed(&self, study: &FidelityStudy, setup: &Setup, forever: Relation) -> Option<u64> {
        let is_visible =
            |name: &&String| setup.alphabet.find(name).is_none_or(|label| !setup.alphabet.is_hidden(label));
        let needed = match forever {
            _ if self.scenario_is_cut => {
                let longest = study.scenarios.iter().map(|labels| labels.iter().filter(is_visible).count()).max();
                // Hidden steps use up plays too, and how many is not known.
                longest
                    .map(|longest| longest as u64)
                    .filter(|&longest| longest > setup.plays)
                    .unwrap_or(2 * setup.plays)
            }
            Relation::FailsBy { play } if study.scenarios.is_empty() && self.result.counterexample.is_none() => {
                play as u64
            }
            _ => return None,
        };
        (needed > setup.plays).then_some(needed)
    }

    pub fn warnings(&self, study: &FidelityStudy, setup: &Setup, forever: Relation) -> Vec<Problem> {
        let mut warnings = Vec::from_iter(self.stop.map(|(stop, done)| truncated(stop, &covered(done, setup.plays))));
        let mut warn = |code, field, message: &str| warnings.push(Problem::warning(code, message).under(field));
        let lost = self.result.counterexample.is_some();
        if self.model_chooses {
            let message = "The model sometimes has several answers, and is credited with the best. A simulation that \
                           chooses at random would earn less; the histograms count every choice.";
            warn(Code::ModelChooses, "model", message);
        }
        if let (Relation::FailsBy { play }, false, true) = (forever, lost, study.scenarios.is_empty()) {
            let message = format!("The model loses in a longer game, by play {play}. Play that far to see how.");
            warn(Code::LosesLater, "plays", &message);
        }
        if self.scenario_is_cut {
            let needed = self.plays_needed(study, setup, forever).unwrap_or_default();
            let message = format!(
                "A scenario does not end within {}, so the rest of it was not checked. Raise the plays to {}.",
                plays(setup.plays),
                number(needed as f64)
            );
            warn(Code::ScenarioCut, "plays", &message);
        }
        if setup.times_compared && has_timed_hidden_steps(&setup.system) {
            let message = "The system's hidden steps take time. That time is in the timing error at once, but earns \
                           and costs no fidelity, so judge this model by its error.";
            warn(Code::HiddenTime, "hidden", message);
        }
        if self.result.lags.is_none() {
            warn(Code::NotComputed, "plays", "Sorting the lost runs by lag was too much work. Try fewer plays.");
        }
        warnings.extend(setup.likely_hidden().filter(|_| lost).map(not_hidden));
        warnings.extend(self.far_off_warning(study));
        warnings
    }
}

pub fn not_hidden(label: &str) -> Problem {
    let message = format!("{} was played as an ordinary label. If it is an internal step, hide it.", quoted(label));
    Problem::warning(Code::NotHidden, message).under("hidden")
}

fn has_timed_hidden_steps(program: &Program) -> bool {
    let mut rules = program.rules.iter().enumerate();
    rules.any(|(index, rule)| rule.hidden && program.definition.time_of(index).is_some_and(|[_, high]| high > 0.0))
}

fn covered(done: usize, asked: u64) -> String {
    format!("{} of the {}", number(done as f64), plays(asked))
}

/// `covered` completes "Its figures cover …".
pub fn truncated(stop: Stop, covered: &str) -> Problem {
    let yours =
        |field, most: u64, of| (field, format!("your limit of {} {of}", number(most as f64)), "Raise it to go on.");
    let (field, cause, cure) = match stop {
        Stop::Limit(limit) => {
            (if limit == limits::HIDDEN_STATES { "hidden" } else { "plays" }, limit.to_string(), limit.cure)
        }
        Stop::MaxPositions(most) => yours("max_positions", most, "positions"),
        Stop::MaxLost(most) => yours("max_lost", most, "lost runs"),
    };
    let message = format!("The game stopped at {cause}. Its figures cover {covered}. {cure}");
    Problem::warning(Code::Truncated, message).under(field)
}

fn plays(plays: u64) -> String {
    if plays == 1 { "1 play".to_owned() } else { format!("{} plays", number(plays as f64)) }
}

fn loss(labels: &[String], observed: Option<&[String; 2]>) -> String {
    /// A longer run is left to `counterexample`.
    const MOST_LETTERS: usize = 120;
    let states = observed.map(|[system, model]| format!("the system's state {system}, and the model's {model}"));
    let Some((last, before)) = labels.split_last() else {
        return format!("The model loses before the first play: at the start, {}.", states.unwrap_or_default());
    };
    let run = match before.join(", ") {
        run if run.is_empty() => "at the start".to_owned(),
        run if run.len() <= MOST_LETTERS => format!("after {run},"),
        _ => format!("after {},", count(before.len(), "matched move")),
    };
    let cause = match states {
        Some(states) => format!("{} leads to where {states}", quoted(last)),
        None => format!("it has no answer to {}", quoted(last)),
    };
    format!("The model loses at play {}: {run} {cause}.", number(labels.len() as f64))
}
