//! What a column's name says of its use as time.

use crate::data::date::abbreviations;
use crate::data::number::is_listed;
use crate::data::units;

/// In lower case, without spaces and punctuation, as are the other lists.
const TIMES: &str = "time times date datetime dateandtime timestamp elapsed elapsedtime timeelapsed simtime \
    simulationtime simulatedtime modeltime flowtime physicaltime solutiontime localtime timestampstart timestampend \
    zeit uhrzeit datum zeitstempel temps tiempo tempo fecha время 时间 時間 時刻 日期";
/// Counters of a solver's steps, which are time where nothing better is.
const STEPS: &str = "step steps timestep timesteps stepnumber tick ticks iteration iterations iter cycle frame";
/// Counters of rows or of runs.
const COUNTERS: &str = "index idx i no nr num number id row rows rownumber line record recordnumber sample samples \
    samplenumber sampleno sampleindex sequence seq scan point obsno unnamed0 run runs runnumber runno runid rep \
    replication replicate repetition trial scenario seed";
/// Other quantities that a curve is drawn over.
const AXES: &str = "x y z r s xaxis xvalue position distance depth height frequency freq year day hour age";

/// Its words, without a unit in brackets.
pub fn words(name: &str) -> Vec<&str> {
    units::stem(name).split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).take(8).collect()
}

/// As [`is_listed`], in any case.
pub fn is_among(word: &str, list: &str) -> bool {
    is_listed(&word.to_lowercase(), list)
}

/// `Time`, `time_s` or `t [s]`, but not `wait time`, nor `T`, which is a temperature.
pub fn is_time_name(name: &str) -> bool {
    let is_time = |words: &[&str]| words == ["t"] || is_among(&words.concat(), TIMES);
    match words(name).as_slice() {
        words if is_time(words) => true,
        [name @ .., "in", last] | [name @ .., last] => {
            is_time(name) && (units::is_time_unit(last) || abbreviations::is_zone(last))
        }
        [] => false,
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hint {
    Time,
    /// It has the word among others, as `t_b`, `Time2` and `wait time` do.
    TimeWord,
    Step,
    Counter,
    Axis,
    None,
}

impl Hint {
    pub fn of(name: &str) -> Self {
        let letters = words(name).concat();
        match () {
            _ if is_time_name(name) => Self::Time,
            _ if is_among(&letters, STEPS) => Self::Step,
            _ if name == "#" || is_among(&letters, COUNTERS) => Self::Counter,
            _ if split_time_word(name).is_some() => Self::TimeWord,
            _ if is_among(&letters, AXES) => Self::Axis,
            _ => Self::None,
        }
    }
}

/// The word for time that begins or ends a name, and the other words: `t` and `b` in `t_b`; `time` and `2` in `Time2`.
pub fn split_time_word(name: &str) -> Option<(String, Vec<&str>)> {
    let mut words = words(name);
    let is_time = |word: &str| word == "t" || is_among(word, "time zeit");
    let first = *words.first()?;
    let (letters, digits) = first.split_at(first.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    if is_time(letters) {
        words.splice(..1, [digits].into_iter().filter(|digits| !digits.is_empty()));
        return Some((letters.to_lowercase(), words));
    }
    let last = words.pop().filter(|word| is_time(word))?;
    Some((last.to_lowercase(), words))
}
