//! What the page asks for: a window on the timeline, and one time's tree and table.

use std::cmp::Reverse;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::findings::{Audit, AuditNode, AuditReason};
use super::rows::{Rows, State, reading_order};
use super::summary::Review;
use super::timeline::{Timeline, TimelineQuery, Tracks};
use super::tree::Total;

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
    unit: Option<String>,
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

impl Query {
    /// `None` if there is no such audit.
    pub fn answer(self, review: &Review, tracks: &Tracks) -> Option<Answer> {
        Some(match self {
            Self::Timeline(query) => Answer::Timeline(query.answer(review, tracks)),
            Self::Tree { audit, rows } => Answer::Tree(Tree::of(review.audits.get(audit as usize)?, review, &rows)),
        })
    }
}

impl Tree {
    fn of(audit: &Audit, review: &Review, rows: &Rows) -> Self {
        let rule = |node: &AuditNode| &review.rules.all[node.rule];
        let mut nodes = Vec::from_iter(&audit.nodes);
        nodes.sort_by_cached_key(|node| (rule(node).weight.is_some(), reading_order(&node.id)));
        let mut by_condition = vec![Vec::new(); review.rules.conditions.len()];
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
            let leaves = nodes.iter().take(LEAVES_SHOWN).map(|node| NodeDetail::of(node, review)).collect();
            Branch { nodes: nodes.len(), deviating, weight: weight.as_typed(), leaves }
        };
        if nodes.len() > ROWS_IN_SIGHT {
            nodes.sort_by_key(|node| Reverse(State::of(node)));
        }
        let (matching, page) = rows.select(&nodes, |node| (&node.id, node.deviates != Some(false)));
        Self {
            time: review.scales.axis.words(audit.time),
            remodel: audit.remodel,
            undecided: audit.is_undecided(),
            total_weight: audit.total_weight,
            divisor: audit.divisor,
            branches: by_condition.into_iter().map(branch).collect(),
            matching,
            rows: page.into_iter().map(|node| NodeDetail::of(node, review)).collect(),
        }
    }
}

impl NodeDetail {
    fn of(node: &AuditNode, review: &Review) -> Self {
        Self {
            id: node.id.to_string(),
            unit: review.unit(node).map(str::to_owned),
            rule: node.rule,
            state: State::of(node),
            reason: node.reason,
            system: node.system,
            model: node.model,
            system_count: node.summaries[0].n,
            model_count: node.summaries[1].n,
            lower: node.lower,
            upper: node.upper,
        }
    }
}
