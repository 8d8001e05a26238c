//! The study as it is written in a plan.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::plan::values::{NonNegative, Share};

/// A game in which the model must answer every move of the system, with the same label and in like time.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct FidelityStudy {
    /// The specification, which moves first.
    pub system: Automaton,
    /// The simulation, which answers.
    pub model: Automaton,
    /// The most moves that the system makes in a run.
    #[schemars(range(min = 1))]
    pub plays: u64,
    /// The least fidelity that passes.
    #[serde(default = "four_fifths")]
    pub acceptable: Share,
    /// The largest absolute timing error that passes.
    pub max_error: Option<NonNegative>,
    /// How much each label counts toward fidelity; 1 unless given.
    #[serde(default)]
    pub weights: IndexMap<String, NonNegative>,
    /// Label sequences. If there are any, the system moves only along them.
    #[serde(default)]
    pub scenarios: Vec<Vec<String>>,
    /// Labels of internal steps, which need no answer and weigh nothing.
    #[serde(default)]
    pub hidden: Vec<String>,
    /// Stops the game before it holds more positions than this.
    #[schemars(range(min = 1))]
    pub max_positions: Option<u64>,
    /// Stops the game once the model has lost more runs than this.
    pub max_lost: Option<u64>,
}

fn four_fifths() -> Share {
    Share(0.8)
}

/// A timed automaton, in a file or written out.
#[derive(Deserialize, JsonSchema)]
#[serde(untagged, deny_unknown_fields)]
pub enum Automaton {
    File {
        /// A transition table, a DOT file or an Aldebaran `.aut` file.
        file: String,
        /// The state to start in, in place of the file's own.
        initial: Option<String>,
        /// Initial values, in place of the file's own. A variable that the file only assigns starts at 0.
        #[serde(default)]
        variables: IndexMap<String, i64>,
    },
    Written {
        /// The state to start in.
        #[schemars(length(min = 1))]
        initial: String,
        /// The integer variables, with their initial values.
        #[serde(default)]
        variables: IndexMap<String, i64>,
        /// The transitions. One listed twice counts once.
        transitions: Vec<Transition>,
    },
}

/// One way for an automaton to move.
#[derive(Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Transition {
    /// The state that it leaves.
    #[schemars(length(min = 1))]
    pub from: String,
    /// The event that an observer sees.
    #[schemars(length(min = 1))]
    pub label: String,
    /// How long it takes; 0 unless given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time: Option<TransitionTime>,
    /// The state that it enters.
    #[schemars(length(min = 1))]
    pub to: String,
    /// When it may be taken, such as `q > 0 && q < 5`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub guard: Option<String>,
    /// What it does to the variables, such as `q = q - 1; sent = sent + 1`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub action: Option<String>,
}

/// An exact decimal, or an interval `[low, high]`.
#[derive(Clone, Copy, Deserialize, Serialize, JsonSchema)]
#[serde(untagged)]
pub enum TransitionTime {
    Exact(NonNegative),
    Interval([NonNegative; 2]),
}

/// One of the two automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Player {
    System,
    Model,
}

impl Player {
    /// Its field in the plan, and its name in a sentence.
    pub fn name(self) -> &'static str {
        match self {
            Self::System => "system",
            Self::Model => "model",
        }
    }
}

/// The end of every interval time that a game is played on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum IntervalEnd {
    Lower,
    Upper,
}

impl FidelityStudy {
    pub fn automaton(&self, player: Player) -> &Automaton {
        match player {
            Player::System => &self.system,
            Player::Model => &self.model,
        }
    }
}
