//! Graphviz DOT as an automaton, as LearnLib, AALpy and people write them.
//!
//! An edge's `time`, `guard` and `action`, and the graph's `variables` and `probabilistic`, are our own attributes.

mod graph;
mod tokens;

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::transitions::{Entry, Outputs, TransitionList, plain_label, read_time};
use super::unread;
use crate::problem::{Code, Problem};
use crate::words::{list, quoted};
use graph::{Attributes, Edge, Graph, Value};

/// What an edge may say, and another name for each, as in a table.
const FIELDS: [[&str; 2]; 3] = [["time", "duration"], ["guard", "condition"], ["action", "update"]];

/// Graphviz's own attributes, less the captions that may say how a move or a state behaves.
const OF_DRAWING: &str = "_background _draw_ _hdraw_ _hldraw_ _ldraw_ _tdraw_ _tldraw_ area arrowhead arrowsize \
    arrowtail bb bgcolor center charset class cluster clusterrank color colorscheme comment compound concentrate \
    constraint decorate distortion dpi edgetooltip edgeurl esep fillcolor fixedsize fontcolor fontname fontnames \
    fontpath fontsize forcelabels gradientangle group head_lp headclip headport height href id image imagepath \
    imagepos imagescale k labelangle labeldistance labelfloat labelfontcolor labelfontname labelfontsize labeljust \
    labelloc labeltooltip landscape layer layers layout len lhead lheight lp ltail lwidth margin maxiter mclimit \
    mindist minlen mode newrank nodesep nojustify nslimit ordering orientation outputorder overlap pack packmode pad \
    page pencolor penwidth pin pos rank rankdir ranksep ratio rects regular remincross resolution root rotate \
    samehead sametail scale searchsize sep sides size skew splines start stylesheet tail_lp tailclip tailport target \
    tooltip truecolor url viewport weight width xdotversion xlp";

pub fn read(text: &str, mut automaton: TransitionList) -> Result<TransitionList, Problem> {
    let graph = graph::read(text)?;
    let is_marker = start_markers(&graph);
    let states = Vec::from_iter(graph.nodes.iter().zip(&is_marker).filter(|(_, marker)| !**marker).map(|it| it.0));
    for (name, _) in &states {
        automaton.state(name)?;
    }
    let mut starts = BTreeSet::new();
    for edge in &graph.edges {
        if is_marker[edge.from] {
            starts.insert(name(&graph, edge.to));
        } else {
            add_edge(&mut automaton, &graph, edge)?;
        }
    }
    automaton.initial = match (starts.len(), automaton.states.len()) {
        (1, _) => starts.pop_first().map(str::to_owned),
        (0, 1) => automaton.states.first().cloned(),
        _ => None,
    };
    for variables in graph.settings.iter().filter_map(|settings| settings.get("variables")) {
        declare(&variables.text, &mut automaton.variables).map_err(|problem| problem.on_line(variables.line))?;
    }
    refuse_probabilities(&graph, &automaton)?;

    if states.iter().any(|(_, attributes)| accepts(attributes)) {
        automaton.accepting = states.iter().map(|(_, attributes)| accepts(attributes)).collect();
    }
    automaton.outputs = outputs(&states);
    automaton.warnings.extend(unread_attributes(&graph, &is_marker));
    let mut directions =
        graph.edges.iter().filter(|edge| !is_marker[edge.from]).filter_map(|edge| edge.attributes.get("dir"));
    if let Some(dir) = directions.find(|dir| matches!(dir.text.trim(), "back" | "both" | "none")) {
        let message = format!(
            "An edge has dir={}, but was played only in the direction of its ->. Write each move as an edge of its own, \
             from its source to its target.",
            dir.text.trim()
        );
        automaton.warnings.push(Problem::warning(Code::AttributeIgnored, message).on_line(dir.line));
    }
    if let Some(line) = graph.relabelled_on {
        let message = "A strict graph has one edge between two nodes, so this label replaces an earlier one. \
                       Remove the word strict to keep both.";
        automaton.warnings.push(Problem::warning(Code::StatementsIgnored, message).on_line(line));
    }
    Ok(automaton)
}

fn name(graph: &Graph, node: usize) -> &str {
    graph.nodes.get_index(node).map_or("", |(name, _)| name)
}

/// For each node, whether it is no state, but only the tail of the arrow that points at the initial one.
fn start_markers(graph: &Graph) -> Vec<bool> {
    let (mut is_entered, mut has_labels) = (vec![false; graph.nodes.len()], vec![false; graph.nodes.len()]);
    for edge in &graph.edges {
        is_entered[edge.to] = true;
        has_labels[edge.from] |= edge.attributes.get("label").is_some();
    }
    let is_marker = |(node, (name, attributes)): (usize, (&String, &Attributes))| {
        let is_reserved = name.strip_prefix("__start").is_some_and(|rest| !rest.starts_with(char::is_alphabetic));
        let is_unseen = matches!(attributes.text("shape"), "point" | "none" | "plain" | "plaintext")
            || attributes.text("style").contains("invis")
            || matches!(name.to_lowercase().as_str(), "" | "start" | "init" | "initial");
        !is_entered[node] && (is_reserved || is_unseen && !has_labels[node])
    };
    graph.nodes.iter().enumerate().map(is_marker).collect()
}

fn add_edge(automaton: &mut TransitionList, graph: &Graph, edge: &Edge) -> Result<(), Problem> {
    let [time, guard, action] = FIELDS.map(|names| names.iter().find_map(|name| edge.attributes.get(name)));
    let time = time.map_or(Ok(None), |time| read_time(&time.text).map_err(|problem| problem.on_line(time.line)))?;
    let [guard, action] = [guard, action].map(|value| value.map_or("", |value| &*value.text));
    let (from, to) = (name(graph, edge.from), name(graph, edge.to));
    let mut add = |label: &str| automaton.add(Entry { from, label, to, time, guard, action, place: edge.line });

    let label = plain_label(edge.attributes.text("label"));
    let is_html = edge.attributes.get("label").is_some_and(|label| label.is_html);
    match label.split_once('/') {
        // Learned Mealy machines are drawn with one edge for all the inputs that do the same: `<a | b<br/>out>`.
        Some((inputs, output)) if is_html => {
            inputs.split(" | ").try_for_each(|input| add(&format!("{}/{output}", input.trim())))
        }
        _ => add(&label),
    }
}

/// Reads `q = 0; sent = 0`.
fn declare(text: &str, variables: &mut IndexMap<String, i64>) -> Result<(), Problem> {
    for declaration in text.split(';').filter(|declaration| !declaration.trim().is_empty()) {
        let read = declaration.split_once('=').and_then(|(name, value)| Some((name, value.trim().parse().ok()?)));
        let (name, value) = read.ok_or_else(|| {
            let message = format!("Expected a variable such as q = 0, and found {}.", quoted(declaration));
            Problem::error(Code::SyntaxError, message)
        })?;
        variables.insert(name.trim().to_owned(), value);
    }
    Ok(())
}

fn accepts(node: &Attributes) -> bool {
    node.text("shape").starts_with("double") || node.text("peripheries").parse().is_ok_and(|rings: u32| rings > 1)
}

/// Outputs are written `name|out` or `name / out`, or as plain labels that several states share.
fn outputs(states: &[(&String, &Attributes)]) -> Outputs {
    let captions = states.iter().map(|(_, node)| node.text("label")).map(|text| if text == "\\N" { "" } else { text });
    let captions = Vec::from_iter(captions);
    let written = || captions.iter().filter(|caption| !caption.is_empty());
    // A slash without spaces may be part of one state's name, as in `I/O`.
    let is_divided = written().any(|caption| caption.contains('|') || caption.contains(" / "))
        || written().count() > 0 && written().all(|caption| caption.contains('/'));
    if is_divided {
        let output = |caption: &&str| {
            let fields = caption.strip_prefix('{').and_then(|inner| inner.strip_suffix('}')).unwrap_or(caption);
            let parts = fields.split_once('|').or_else(|| fields.split_once(" / ")).or_else(|| fields.split_once('/'));
            parts.map_or("", |(_, output)| output.trim()).to_owned()
        };
        return Outputs::Certain(captions.iter().map(output).collect());
    }
    // A node without a label shows its id. One such as `0|1` may as well name a pair of states, so it is only named.
    let ids = || states.iter().map(|(name, _)| (*name).clone());
    if written().count() == 0 && ids().any(|id| id.contains(['/', '|'])) {
        return Outputs::Captions(ids().collect());
    }
    let all = || captions.iter().map(|&caption| caption.to_owned()).collect();
    if FxHashSet::from_iter(written()).len() < written().count() {
        Outputs::Certain(all())
    } else if states.iter().zip(&captions).any(|((name, _), caption)| !caption.is_empty() && name != caption) {
        Outputs::Captions(all())
    } else {
        Outputs::None
    }
}

/// Names what is neither read nor about the drawing. What looks like behavior is a doubt.
fn unread_attributes(graph: &Graph, is_marker: &[bool]) -> Vec<Problem> {
    let is_drawing = |name: &str| OF_DRAWING.split(' ').any(|known| known.eq_ignore_ascii_case(name));
    let others = graph.unread.iter().filter(|(name, _)| !is_drawing(name));
    let mut found = IndexMap::<&str, usize>::from_iter(others.map(|(name, &line)| (name.as_str(), line)));
    let mut note = |name, value: Option<&Value>| value.map(|value| *found.entry(name).or_insert(value.line));
    for attributes in graph.nodes.values().chain(&graph.settings) {
        for &name in FIELDS.as_flattened().iter().chain(&["xlabel"]) {
            note(name, attributes.get(name));
        }
    }
    for Edge { from, attributes, .. } in &graph.edges {
        if is_marker[*from] {
            let own = |name| attributes.get(name).filter(|value| !value.is_default);
            FIELDS.as_flattened().iter().for_each(|&name| _ = note(name, own(name)));
            note("label on the start arrow", own("label"));
        } else if FIELDS.as_flattened().iter().all(|name| attributes.get(name).is_none()) {
            // Our own export repeats an edge's fields there, so that they are drawn.
            note("xlabel", attributes.get("xlabel"));
        }
        for [first, second] in FIELDS {
            note(second, attributes.get(first).and(attributes.get(second)));
        }
    }

    let (telling, rest): (Vec<_>, Vec<_>) = found.into_iter().partition(|(name, _)| unread::looks_like_behavior(name));
    let first_line = |found: &[(&str, usize)]| found.iter().map(|&(_, line)| line).min();
    let doubt = first_line(&telling).map(|line| {
        let cure = "Give it as an edge's time, guard or action, or remove it.";
        unread::ignored(telling.iter().map(|&(name, _)| name), cure).on_line(line)
    });
    let warning = first_line(&rest).map(|line| {
        let names = list(rest.iter().map(|(name, _)| quoted(name)), "or");
        let message = format!("Nothing is read from {names}. Of an edge, the label, time, guard and action count.");
        Problem::warning(Code::StatementsIgnored, message).on_line(line)
    });
    doubt.into_iter().chain(warning).collect()
}

/// AALpy writes a stochastic edge as `input:0.25` or `input/output:0.25`, and one of a Markov chain as `0.25`.
fn probability(label: &str) -> Option<(&str, f64)> {
    let (action, number) = label.rsplit_once(':').unwrap_or(("", label));
    let probability = number.trim().parse().ok().filter(|probability| (0.0..=1.0).contains(probability))?;
    Some((action.split('/').next()?, probability))
}

pub fn ends_in_probability(label: &str) -> bool {
    label.contains('.') && probability(label).is_some()
}

/// A label such as `set:0.5` is no proof: it takes several outcomes of one input, or nothing but certain ones.
fn refuse_probabilities(graph: &Graph, automaton: &TransitionList) -> Result<(), Problem> {
    if let Some((_, &line)) = graph.unread.iter().find(|(name, _)| unread::looks_like_probability(name)) {
        return Err(unread::probabilistic().on_line(line));
    }
    let labels = &automaton.labels;
    let is_denied = graph.settings.iter().any(|settings| settings.text("probabilistic") == "false");
    if is_denied || !labels.iter().any(|label| ends_in_probability(label)) {
        return Ok(());
    }
    let probabilities = Vec::from_iter(labels.iter().map(|label| probability(label)));
    let mut outcomes: FxHashMap<(u32, &str), Vec<f64>> = FxHashMap::default();
    for row in &automaton.rows {
        if let Some((input, probability)) = probabilities[row.label as usize] {
            outcomes.entry((row.from, input)).or_default().push(probability);
        }
    }
    let is_split = |shares: &Vec<f64>| shares.len() > 1 && shares.iter().any(|share| share.fract() > 0.0);
    // Tools round to two decimals.
    let is_whole = |shares: &Vec<f64>| (shares.iter().sum::<f64>() - 1.0).abs() <= 0.005 * shares.len() as f64 + 1e-9;
    let is_probabilistic = if probabilities.iter().all(Option::is_some) {
        let has_inputs = outcomes.keys().any(|(_, input)| !input.is_empty());
        outcomes.values().all(is_whole) || has_inputs && outcomes.values().any(is_split)
    } else {
        outcomes.values().any(|shares| is_split(shares) && is_whole(shares))
    };
    if is_probabilistic {
        let mut problem = unread::probabilistic();
        problem.message += " If the numbers are just part of the labels, add probabilistic=false to the graph.";
        return Err(problem);
    }
    Ok(())
}
