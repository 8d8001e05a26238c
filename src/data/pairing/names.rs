//! What the name of a file or a column suggests.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

static MEASURED: WordList = WordList::new(|| {
    set_of(
        "meas measure measured measurement measurements obs observed observation observations counted \
    exp experiment experimental actual real ref reference system field gauge gauged sensor sensors meter meters metered \
    log logged trended customer spec specification",
    )
});
static SIMULATED: WordList = WordList::new(|| {
    set_of(
        "sim sims simulated simulation model modeled modelled mod pred predicted prediction calc \
    calculated computed forecast mechanistic run runs out output impl implementation developer",
    )
});
/// Words that hint at a side in a file's name, but are as often part of a quantity's: `flow_out`, `field_strength`.
static AMBIGUOUS: WordList =
    WordList::new(|| set_of("out output run runs log field gauge sensor sensors meter meters spec customer"));
/// These say how a quantity was summed up, not which it is.
static FILLERS: WordList = WordList::new(|| set_of("mean avg average value values"));
static REPLICATIONS: WordList =
    WordList::new(|| set_of("run runs rep replication replicate repetition seed trial realization realisation member"));
/// Besides those, these tell the curves of a long table apart.
static LABELS: WordList =
    WordList::new(|| set_of("scenario case experiment sensor station site probe channel device subject variable id"));
static SCENARIOS: WordList = WordList::new(|| set_of("scenario experiment configuration policy"));
static COUNTERS: WordList = WordList::new(|| set_of("sample index idx unnamed"));
/// These count things that are no steps in time.
static ITEMS: WordList = WordList::new(|| set_of("row id case customer patient job entity order item packet"));
static NUMBERING: WordList = WordList::new(|| set_of("number no nr num id index 0 #"));

type WordList = LazyLock<FxHashSet<&'static str>>;

fn set_of(words: &str) -> FxHashSet<&str> {
    words.split(' ').collect()
}

/// A name as lower-case words: `MeasuredNH4` and `measured_nh4` are the same.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Words(Vec<String>);

impl Words {
    pub fn of(name: &str) -> Self {
        let mut spaced = String::new();
        let mut follows_lower_case = false;
        for letter in name.chars() {
            if follows_lower_case && letter.is_uppercase() {
                spaced.push(' ');
            }
            follows_lower_case = letter.is_lowercase();
            spaced.extend(letter.to_lowercase());
        }
        // A sign or an operator may be all that tells two columns apart, so only separators go.
        let words = spaced.split(|c: char| c.is_whitespace() || "_.-:()[]".contains(c));
        Self(words.filter(|word| !word.is_empty()).map(str::to_owned).collect())
    }

    /// A file's name, without its folder and extension, and with `sim2` as `sim`.
    pub fn of_file(name: &str) -> Self {
        Self::of(&file_stem(name).replace(|c: char| c.is_ascii_digit(), " "))
    }

    fn has(&self, list: &WordList) -> bool {
        self.0.iter().any(|word| list.contains(word.as_str()))
    }

    fn says(&self, list: &WordList) -> bool {
        self.0.iter().any(|word| list.contains(word.as_str()) && !AMBIGUOUS.contains(word.as_str()))
    }

    /// Below 0 if it sounds measured, above 0 if it sounds simulated.
    pub fn leaning(&self) -> i32 {
        // `measured_run_3` is a measurement, and `sim_log` is not.
        let weight = |list| i32::from(self.has(list)) + i32::from(self.says(list));
        weight(&SIMULATED) - weight(&MEASURED)
    }

    /// The words that name the quantity itself.
    pub fn quantity(&self) -> Self {
        let is_role = |word: &&String| {
            [&MEASURED, &SIMULATED, &FILLERS].iter().any(|list| list.contains(word.as_str()))
                && !AMBIGUOUS.contains(word.as_str())
        };
        Self(self.0.iter().filter(|word| !is_role(word)).cloned().collect())
    }

    /// Each word, with the quantity that is left without it: `LSTM_NH4` may be a model's `NH4`.
    pub fn without_one(&self) -> impl Iterator<Item = (&str, Self)> {
        self.0.iter().enumerate().filter(|(_, word)| !FILLERS.contains(word.as_str())).map(|(index, word)| {
            let mut rest = self.clone();
            rest.0.remove(index);
            (word.as_str(), rest.quantity())
        })
    }

    /// Whether it says outright that it was measured, as `Measured_NH4` does and `sensor_3` does not.
    pub fn says_measured(&self) -> bool {
        self.says(&MEASURED)
    }

    pub fn says_simulated(&self) -> bool {
        self.says(&SIMULATED)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn shared_with(&self, other: &Self) -> usize {
        self.0.iter().filter(|word| other.0.contains(word)).count()
    }

    /// `run`, `Replication No` or `[run number]`.
    pub fn names_replications(&self) -> bool {
        self.numbers(&REPLICATIONS)
    }

    pub fn names_scenarios(&self) -> bool {
        self.numbers(&SCENARIOS)
    }

    /// Whether the rows that it counts are a sample, and no series.
    pub fn names_items(&self) -> bool {
        self.numbers(&REPLICATIONS) || self.numbers(&ITEMS)
    }

    pub fn names_a_counter(&self) -> bool {
        self.names_items() || self.numbers(&COUNTERS)
    }

    fn numbers(&self, things: &WordList) -> bool {
        matches!(self.0.as_slice(), [thing, rest @ ..] if things.contains(thing.as_str()) && rest.iter().all(|word| NUMBERING.contains(word.as_str())))
    }
}

/// The words in a column's name that say that it labels runs or sensors: `run` in `Run#2`.
pub fn label_words(name: &str) -> Vec<String> {
    let Words(mut words) = Words::of(&name.replace(|c: char| !c.is_alphabetic(), " "));
    words.retain(|word| [&REPLICATIONS, &LABELS].iter().any(|list| list.contains(word.as_str())));
    words
}

/// `data/run.csv.gz` is `run`.
pub fn file_stem(name: &str) -> &str {
    let name = name.rsplit(['/', '\\']).next().unwrap_or(name);
    let name = name.strip_suffix(".gz").unwrap_or(name);
    name.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty()).unwrap_or(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_column_of_runs_has_many_names() {
        for name in ["Run #", "repetition", "Realisation No", "[run number]"] {
            assert!(Words::of(name).names_replications() && !label_words(name).is_empty(), "{name}");
        }
    }
}
