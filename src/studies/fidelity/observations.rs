//! Which of the states' accepting marks and outputs can be compared: those that both sides have.

use rustc_hash::FxHashSet;

use super::parse::{Outputs, TransitionList};
use crate::data::{Context, Side};
use crate::problem::{Code, Problem};

/// For each side, what each of its states shows, as words that follow "which". Both are empty if nothing is compared.
/// A side that is no automaton is `None`.
pub fn compared(sides: [Option<&TransitionList>; 2], cx: &mut Context) -> [Vec<String>; 2] {
    let accepting = sides.map(|side| side.map(|side| &side.accepting[..]).filter(|marks| !marks.is_empty()));
    let outputs = Side::BOTH.map(|side| outputs(&sides[side]?.outputs, sides[side.other()].map(|it| &it.outputs)));
    let accepting = on_both_sides(accepting, "accepting states", cx);
    let outputs = on_both_sides(outputs, "outputs on its states", cx);
    if let Some(side) = with_telling_captions(sides).filter(|_| outputs.is_none()) {
        let message = "Each state has a label of its own, so the labels were taken as names and not compared. \
                       If they are outputs, write each node's label as name|output.";
        cx.report(Problem::warning(Code::StateOutputsIgnored, message).under("file").under(side.name()));
    }
    Side::BOTH.map(|side| {
        let states = sides[side].filter(|_| accepting.is_some() || outputs.is_some()).map_or(0, |it| it.states.len());
        let observation = |state: usize| {
            let accepts = accepting.map(|it| if it[side][state] { "accepts" } else { "does not accept" }.to_owned());
            let output = outputs.map(|outputs| match outputs[side][state].as_str() {
                "" => "has no output".to_owned(),
                output => format!("outputs \"{output}\""),
            });
            Vec::from_iter(accepts.into_iter().chain(output)).join(" and ")
        };
        (0..states).map(observation).collect()
    })
}

/// Captions that all differ are outputs too, if the other side's outputs are among them.
fn outputs<'a>(own: &'a Outputs, other: Option<&Outputs>) -> Option<&'a [String]> {
    match (own, other) {
        (Outputs::Certain(outputs), _) => Some(outputs),
        (Outputs::Captions(captions), Some(Outputs::Certain(outputs))) => {
            let outputs = FxHashSet::from_iter(outputs);
            captions.iter().any(|caption| !caption.is_empty() && outputs.contains(caption)).then_some(captions)
        }
        _ => None,
    }
}

/// A side whose states' captions may be more than names. Tools number the states that they name, so captions without
/// a final digit on both sides were written by a person. A second part or a relation tells on either side.
fn with_telling_captions(sides: [Option<&TransitionList>; 2]) -> Option<Side> {
    let has = |side: Side, test: fn(&String) -> bool| matches!(sides[side].map(|it| &it.outputs), Some(Outputs::Captions(captions)) if captions.iter().any(test));
    let are_wordy = Side::BOTH.into_iter().all(|side| has(side, |it| it.ends_with(|c: char| !c.is_ascii_digit())));
    Side::BOTH
        .into_iter()
        .find(|&side| are_wordy || has(side, |it| it.contains(['\n', '\\', '/', '|', ':', ',', '=', '<', '>'])))
}

fn on_both_sides<T>(found: [Option<T>; 2], what: &str, cx: &mut Context) -> Option<[T; 2]> {
    let side = match found {
        [Some(system), Some(model)] => return Some([system, model]),
        [None, None] => return None,
        [Some(_), None] => Side::System,
        [None, Some(_)] => Side::Model,
    };
    let message = format!(
        "Only the {} has {what}, so they were not compared. Give the {} its own, or remove them.",
        side.name(),
        side.other().name()
    );
    cx.report(Problem::warning(Code::ObservationsDiffer, message).under(side.name()));
    None
}
