//! Files a study's values by time and variable, in whatever order they were written.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::findings::Audit;
use super::limits::Load;
use super::rules::Rules;
use super::summary::Scales;
use super::time::canonical;
use super::tree::{NodeValues, judge};
use super::value_filter::ValueFilter;
use crate::data::{Context, Side};
use crate::problem::Problem;

type Numbered<T> = IndexSet<T, FxBuildHasher>;

pub struct Log<'a> {
    pub rules: &'a Rules,
    pub filter: ValueFilter,
    pub scales: Scales,
    /// What was done to the values on their way in, in words.
    pub steps: Vec<String>,
    name_bytes: usize,
    names: Numbered<Arc<str>>,
    /// For each of `names`.
    variables: Vec<Known>,
    /// The bits of the canonical times that have a system value.
    audited: Numbered<u64>,
    /// Likewise, of those that have only predictions.
    waiting: FxHashSet<u64>,
    /// From the bits of a time as written to its place in `audited`.
    places: FxHashMap<u64, Option<u32>>,
    /// Places in `audited` and `names`.
    nodes: Numbered<(u32, u32)>,
    /// For each of `values`: twice its node's place, plus 1 if it is the model's.
    slots: Vec<u32>,
    values: Vec<f64>,
}

struct Known {
    rule: usize,
    /// The time and node of its last value, which spares replications a look-up.
    latest: Option<(f64, u32)>,
}

/// A variable that matches a rule.
#[derive(Clone, Copy)]
pub struct Variable(u32);

impl<'a> Log<'a> {
    pub fn new(rules: &'a Rules) -> Self {
        Self {
            rules,
            filter: ValueFilter::default(),
            scales: Scales::default(),
            steps: Vec::new(),
            name_bytes: 0,
            names: Numbered::default(),
            variables: Vec::new(),
            audited: Numbered::default(),
            waiting: FxHashSet::default(),
            places: FxHashMap::default(),
            nodes: Numbered::default(),
            slots: Vec::new(),
            values: Vec::new(),
        }
    }

    /// `None` for a variable that is left out.
    pub fn variable(&mut self, name: &str) -> Option<Variable> {
        let place = self.names.get_index_of(name).or_else(|| {
            self.variables.push(Known { rule: self.filter.rule_for(name, self.rules)?, latest: None });
            Some(self.names.insert_full(name.into()).0)
        });
        place.map(|place| Variable(place as u32))
    }

    pub fn is_known(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    /// All the system's values must come before the model's, so that predictions need not be kept.
    /// A missing time is NaN.
    #[inline]
    pub fn add(&mut self, side: Side, time: f64, variable: Variable, value: f64) -> Result<(), Problem> {
        let name = &self.names[variable.0 as usize];
        if !(self.filter.admits(side, name, value) && self.filter.admits_time(time)) {
            return Ok(());
        }
        let latest = self.variables[variable.0 as usize].latest.filter(|latest| latest.0 == time);
        let Some(node) = latest.map(|latest| latest.1).or_else(|| self.node(side, time, variable)) else {
            return Ok(());
        };
        self.slots.push(2 * node + u32::from(side == Side::Model));
        self.values.push(value);
        Load { nodes: self.nodes.len(), values: self.values.len(), name_bytes: self.name_bytes }.check()
    }

    /// Finds or makes a variable's node, unless the time is not audited.
    fn node(&mut self, side: Side, time: f64, Variable(variable): Variable) -> Option<u32> {
        let place = self.places.entry(time.to_bits()).or_insert_with(|| {
            let time = canonical(time).to_bits();
            let place = match side {
                Side::System => Some(self.audited.insert_full(time).0),
                Side::Model => self.audited.get_index_of(&time),
            };
            self.waiting.extend(place.is_none().then_some(time));
            place.map(|place| place as u32)
        });
        let (node, is_new) = self.nodes.insert_full(((*place)?, variable));
        if is_new {
            self.name_bytes +=
                self.rules.name_bytes(&self.names[variable as usize], self.variables[variable as usize].rule);
        }
        self.variables[variable as usize].latest = Some((time, node as u32));
        Some(node as u32)
    }

    /// How many times have only predictions.
    pub fn waiting(&self) -> usize {
        self.waiting.len()
    }

    /// The span of the model's times, if it has values and none at a time of the system's.
    pub fn unmet_predictions(&self) -> Option<[f64; 2]> {
        let times = || self.waiting.iter().map(|&bits| f64::from_bits(bits));
        let span = [times().reduce(f64::min)?, times().reduce(f64::max)?];
        self.slots.iter().all(|slot| slot % 2 == 0).then_some(span)
    }

    /// The rules that no variable came under.
    pub fn unused_rules(&self) -> Vec<usize> {
        let used = FxHashSet::from_iter(self.variables.iter().map(|variable| variable.rule));
        (0..self.rules.all.len()).filter(|rule| !used.contains(rule)).collect()
    }

    /// Audits every time that has a system value, earliest first. Also counts the nodes that `missing` skips.
    pub fn audits(&self, cx: &mut Context) -> (Vec<Audit>, usize) {
        let mut audits = self.measured();
        let skipped = self.nodes.len() - audits.iter().map(|audit| audit.nodes.len()).sum::<usize>();
        judge(&mut audits, self.rules, |done| {
            if done % self.audited.len().div_ceil(200) == 0 {
                cx.progress("Auditing", done as f64 / self.audited.len() as f64);
            }
        });
        (audits, skipped)
    }

    fn measured(&self) -> Vec<Audit> {
        let (values, starts) = self.values_by_slot();
        let slot = |slot: usize| &values[starts[slot] as usize..starts[slot + 1] as usize];
        let node_values = |&(_, node): &(u64, u32)| {
            let (node, variable) = (node as usize, self.nodes[node as usize].1 as usize);
            let (id, rule) = (&self.names[variable], self.variables[variable].rule);
            NodeValues { id, rule, system: slot(2 * node), model: slot(2 * node + 1) }
        };
        let time = |place: usize| f64::from_bits(self.audited[place]);
        let time_ranks = ranks(self.audited.len(), |a, b| time(a).total_cmp(&time(b)));
        let name_ranks = ranks(self.names.len(), |a, b| self.names[a].cmp(&self.names[b]));
        let key = |&(time, name): &(u32, u32)| time_ranks[time as usize] << 32 | name_ranks[name as usize];
        let mut order: Vec<(u64, u32)> = self.nodes.iter().map(key).zip(0..).collect();
        order.sort_unstable();

        let measure = |nodes: &[(u64, u32)]| {
            Audit::measure(time(self.nodes[nodes[0].1 as usize].0 as usize), nodes.iter().map(node_values), self.rules)
        };
        order.chunk_by(|a, b| a.0 >> 32 == b.0 >> 32).map(measure).collect()
    }

    /// A counting sort that keeps replications in order: the values, and where each slot starts.
    fn values_by_slot(&self) -> (Vec<f64>, Vec<u32>) {
        let mut bounds = vec![0_u32; 2 * self.nodes.len() + 1];
        self.slots.iter().for_each(|&slot| bounds[slot as usize] += 1);
        (1..bounds.len()).for_each(|slot| bounds[slot] += bounds[slot - 1]);
        let mut sorted = vec![0.0; self.values.len()];
        for (&slot, &value) in self.slots.iter().zip(&self.values).rev() {
            bounds[slot as usize] -= 1;
            sorted[bounds[slot as usize] as usize] = value;
        }
        (sorted, bounds)
    }
}

/// For each of `count` items, its place once they are sorted.
fn ranks(count: usize, compare: impl Fn(usize, usize) -> std::cmp::Ordering) -> Vec<u64> {
    let mut order = Vec::from_iter(0..count);
    order.sort_by(|&a, &b| compare(a, b));
    let mut ranks = vec![0; count];
    order.into_iter().zip(0..).for_each(|(item, rank)| ranks[item] = rank);
    ranks
}
