//! Which events are played where a log has the stages of its activities, such as `start` and `complete`.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use crate::data::Context;
use crate::problem::{Code, Problem};
use crate::studies::fidelity::parse::{Activity, Definition, EventLog, plain_label};
use crate::words::{count, list, quoted};

/// The label of each activity. A model either names the stages as ProM does, `check+start`, or else its one move is
/// the activity's completion.
pub fn label_names(log: &EventLog, model: &Definition, cx: &mut Context) -> Vec<Option<String>> {
    let of_model = FxHashSet::from_iter(model.labels().into_iter().map(plain_label));
    let staged = |Activity { name, stage }: &Activity| {
        let spellings = [stage.clone(), stage.to_lowercase(), stage.to_uppercase()];
        spellings.map(|stage| format!("{name}+{stage}")).into_iter().find(|it| of_model.contains(&plain_label(it)))
    };
    let names_stages = log.activities.iter().any(|activity| staged(activity).is_some());
    let completes = |activity: &Activity| matches!(&*activity.stage.to_lowercase(), "complete" | "completed");
    let has_completions = log.activities.iter().any(completes);
    let names = Vec::from_iter(log.activities.iter().map(|activity| match activity {
        Activity { name, .. } if name.is_empty() => None,
        Activity { name, stage } if stage.is_empty() => Some(name.clone()),
        Activity { name, stage } if names_stages => staged(activity).or_else(|| Some(format!("{name}+{stage}"))),
        _ => (completes(activity) || !has_completions).then(|| activity.name.clone()),
    }));

    let is_other = |it: &&Activity| !(names_stages || completes(it) || it.name.is_empty() || it.stage.is_empty());
    let others = IndexSet::<_>::from_iter(log.activities.iter().filter(is_other).map(|activity| &activity.stage));
    if !others.is_empty() {
        let stages = list(others.into_iter().map(|stage| quoted(stage)), "or");
        let left_out = log.events().iter().filter(|event| names[event.activity as usize].is_none()).count();
        let (code, found) = if has_completions {
            let events = count(left_out, "event");
            (Code::RowsLeftOut, format!("Only completions are played, which leaves out {events} at {stages}"))
        } else {
            (Code::ColumnsAssumed, format!("No event is a completion, so those at {stages} were played as such"))
        };
        let cure = "To play each stage, give the model labels such as \"check+start\" and \"check+complete\".";
        cx.report(Problem::warning(code, format!("{found}. {cure}")).under("system/log"));
    }
    names
}
