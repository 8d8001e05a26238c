//! What the page asks for: a window on the timeline, and one time's tree and table.

use std::cmp::Reverse;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::conclusion::Review;
use super::time::label;
use super::timeline::{Timeline, TimelineQuery, Tracks};
use super::tree::{Audit, AuditNode, AuditReason, Total};

/// More leaves than this under one condition make no readable tree.
const LEAVES_SHOWN: usize = 6;
/// A longer table is paged, so there the deviating nodes go first.
const ROWS_IN_SIGHT: usize = 25;

#[derive(Deserialize, JsonSchema)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Query {
    Timeline(TimelineQuery),
    /// The audit at a place in the report's list, and a page of its nodes.
    Tree {
        audit: u32,
        rows: Rows,
    },
}

/// Which variables to list.
#[derive(Deserialize, JsonSchema)]
pub struct Rows {
    /// Text that a name must hold, in any case.
    search: String,
    /// Leaves out the variables that were within their limits.
    only_flagged: bool,
    first: u32,
    count: u32,
}

#[derive(Serialize, JsonSchema)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Answer {
    Timeline(Timeline),
    Tree(Tree),
}

#[derive(Serialize, JsonSchema)]
#[schemars(inline)]
pub struct Tree {
    time: String,
    remodel: bool,
    undecided: bool,
    total_weight: f64,
    /// What Holm's correction divided each alpha by.
    divisor: f64,
    /// One for each of the plan's conditions.
    branches: Vec<Branch>,
    /// How many nodes the query matches.
    matching: usize,
    rows: Vec<NodeDetail>,
}

#[derive(Serialize, JsonSchema)]
pub struct Branch {
    nodes: usize,
    deviating: usize,
    weight: f64,
    /// A few nodes, the deviating ones first if not all fit.
    leaves: Vec<NodeDetail>,
}

#[derive(Serialize, JsonSchema)]
pub struct NodeDetail {
    id: String,
    /// A place in the plan's `variables`.
    rule: usize,
    state: State,
    reason: Option<AuditReason>,
    system: Option<f64>,
    model: Option<f64>,
    system_count: u64,
    model_count: u64,
    lower: Option<f64>,
    upper: Option<f64>,
}

/// From best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum State {
    Absent,
    Within,
    Untested,
    NullNode,
    Deviates,
}

impl State {
    pub fn of(node: &AuditNode) -> Self {
        match (node.deviates, node.reason) {
            (_, Some(AuditReason::NoSystemValue | AuditReason::NoModelValue)) => Self::NullNode,
            (Some(true), _) => Self::Deviates,
            (Some(false), _) => Self::Within,
            (None, _) => Self::Untested,
        }
    }
}

impl Rows {
    /// How many items match, and the page of them that was asked for.
    pub fn select<'a, T>(&self, items: &'a [T], describe: impl Fn(&T) -> (&str, bool)) -> (usize, Vec<&'a T>) {
        let search = self.search.trim().to_lowercase();
        let wanted = |item: &&T| {
            let (name, flagged) = describe(item);
            (flagged || !self.only_flagged) && (search.is_empty() || name.to_lowercase().contains(&search))
        };
        let matching: Vec<&T> = items.iter().filter(wanted).collect();
        // A page past the end, as after a narrower search, is the last one.
        let size = self.count.max(1) as usize;
        let first = (matching.len().saturating_sub(1) / size * size).min(self.first as usize);
        (matching.len(), matching.into_iter().skip(first).take(size).collect())
    }
}

impl Query {
    /// `None` if there is no such audit.
    pub fn answer(self, review: &Review, conditions: usize, tracks: &Tracks) -> Option<Answer> {
        Some(match self {
            Self::Timeline(query) => Answer::Timeline(query.answer(review, tracks)),
            Self::Tree { audit, rows } => {
                Answer::Tree(Tree::of(review.audits.get(audit as usize)?, review, conditions, &rows))
            }
        })
    }
}

impl Tree {
    fn of(audit: &Audit, review: &Review, conditions: usize, rows: &Rows) -> Self {
        let rule = |node: &AuditNode| &review.rules.all[node.rule];
        let mut nodes = Vec::from_iter(&audit.nodes);
        nodes.sort_by_cached_key(|node| (rule(node).weight.is_some(), reading_order(&node.id)));
        let mut by_condition = vec![Vec::new(); conditions];
        nodes.iter().for_each(|&node| by_condition[rule(node).condition].push(node));
        let branch = |mut nodes: Vec<&AuditNode>| {
            let (mut weight, mut deviating) = (Total::default(), 0);
            for node in nodes.iter().filter(|node| node.deviates == Some(true)) {
                weight.add(rule(node).weight.unwrap_or(0.0));
                deviating += 1;
            }
            if nodes.len() > LEAVES_SHOWN {
                nodes.sort_by_key(|node| Reverse(State::of(node)));
            }
            let leaves = nodes.iter().take(LEAVES_SHOWN).map(|node| NodeDetail::of(node)).collect();
            Branch { nodes: nodes.len(), deviating, weight: weight.as_typed(), leaves }
        };
        if nodes.len() > ROWS_IN_SIGHT {
            nodes.sort_by_key(|node| Reverse(State::of(node)));
        }
        let (matching, page) = rows.select(&nodes, |node| (&node.id, node.deviates != Some(false)));
        Self {
            time: label(audit.time, review.time_kind),
            remodel: audit.remodel,
            undecided: audit.is_undecided(),
            total_weight: audit.total_weight,
            divisor: audit.divisor,
            branches: by_condition.into_iter().map(branch).collect(),
            matching,
            rows: page.into_iter().map(|node| NodeDetail::of(node)).collect(),
        }
    }
}

impl NodeDetail {
    fn of(node: &AuditNode) -> Self {
        let finite = |value: f64| value.is_finite().then_some(value);
        Self {
            id: node.id.to_string(),
            rule: node.rule,
            state: State::of(node),
            reason: node.reason,
            system: finite(node.system.mean),
            model: finite(node.model.mean),
            system_count: node.system.n,
            model_count: node.model.n,
            lower: node.lower,
            upper: node.upper,
        }
    }
}

/// A key under which `server2` comes before `server10`: each run of digits is led by its length.
pub fn reading_order(name: &str) -> Vec<u8> {
    let mut key = Vec::with_capacity(name.len() + 4);
    for run in name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        if run[0].is_ascii_digit() {
            key.extend([b'0', run.len().min(255) as u8]);
        }
        key.extend(run);
    }
    key
}
