//! What to say of the parts of a file that the game does not read.

use crate::problem::{Code, Problem};
use crate::words::{list, quoted};

/// Parts of the names under which tools keep times, guards, actions and outputs.
const BEHAVIOR_WORDS: &str = "time timing dur delay latency wait deadline period clock interval cost guard gaurd cond \
                              when invariant trigger action update assign effect sync input output accept final reset inhibit priorit reward emit";

/// Whether an attribute or a column of this name is likely to say how a model behaves, rather than how it is drawn.
pub fn looks_like_behavior(name: &str) -> bool {
    let name = name.to_lowercase();
    matches!(name.as_str(), "t" | "dt" | "ms" | "if" | "eft" | "lft" | "inv" | "out" | "p")
        || BEHAVIOR_WORDS.split(' ').any(|word| name.contains(word))
}

pub fn looks_like_probability(name: &str) -> bool {
    let name = name.to_lowercase();
    matches!(name.as_str(), "prob" | "rate") || name.contains("probabilit")
}

/// `cure` says which names are read.
pub fn ignored<'a>(names: impl IntoIterator<Item = &'a str>, cure: &str) -> Problem {
    let names = list(names.into_iter().map(quoted), "and");
    let message =
        format!("The file has {names}, which may be a time, a guard or an output, but is not compared. {cure}");
    Problem::warning(Code::AttributeIgnored, message)
}

pub fn probabilistic() -> Problem {
    let message = "This is a probabilistic automaton, and the game has no place for probabilities. \
                   Export it with plain transitions.";
    Problem::error(Code::Probabilistic, message)
}
