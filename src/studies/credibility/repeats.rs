//! Keeps one cause in a wide table from drowning the report in problems.

use std::collections::{BTreeMap, BTreeSet};

use super::plan::Node;
use crate::Problem;
use crate::engine::Context;
use crate::words::{count, list, quoted};

const MAX_WARNINGS_OF_A_KIND: usize = 5;
/// An error must be mended at its own field, so more of those are listed.
const MAX_ERRORS_OF_A_KIND: usize = 100;

/// Lists the first few problems of each kind, and sums up the rest in one.
pub fn cap(nodes: &[Node], cx: &mut Context) {
    let mut said_of_files = BTreeSet::new();
    let mut kinds: BTreeMap<(&str, bool), (usize, Vec<Problem>)> = BTreeMap::new();
    for problem in cx.take_problems() {
        if let Some(file) = problem.at.file.clone().filter(|_| !problem.is_error())
            && !said_of_files.insert((file, problem.at.column, problem.message.clone()))
        {
            continue;
        }
        let (listed, rest) = kinds.entry((problem.code, problem.is_error())).or_default();
        if *listed < if problem.is_error() { MAX_ERRORS_OF_A_KIND } else { MAX_WARNINGS_OF_A_KIND } {
            *listed += 1;
            cx.report(problem);
        } else {
            rest.push(problem);
        }
    }
    for (_, rest) in kinds.into_values() {
        let Some(first) = rest.first() else { continue };
        let mut ids: Vec<&str> = rest.iter().filter_map(|problem| node_of(problem, nodes)).collect();
        ids.dedup();
        let places =
            if ids.is_empty() { String::new() } else { format!(", at {}", list(ids.into_iter().map(quoted), "and")) };
        let message = format!("And {} of the kind {}{places}.", count(rest.len(), "more problem"), quoted(first.code));
        cx.report(Problem { message, at: Box::default(), ..*first });
    }
}

fn node_of<'a>(problem: &Problem, nodes: &'a [Node]) -> Option<&'a str> {
    let position: usize = problem.at.path.strip_prefix("/nodes/")?.split('/').next()?.parse().ok()?;
    Some(&nodes.get(position)?.id)
}
