//! The grammar of DOT: nodes and edges with their attributes, after defaults, subgraphs and `strict` are applied.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::tokens::{Token, Tokens};
use crate::problem::{Code, Limit, Problem};
use crate::studies::fidelity::limits;

const MAX_NESTING: usize = 100;
const MENTIONS: Limit = Limit { most: 20_000_000, of: "nodes named through subgraphs", cure: "Flatten them." };

/// The attributes that are kept. Of all others only the name is.
const KEPT: [&str; 14] = [
    "label",
    "xlabel",
    "dir",
    "shape",
    "style",
    "peripheries",
    "time",
    "duration",
    "guard",
    "condition",
    "action",
    "update",
    "variables",
    "probabilistic",
];

#[derive(Default)]
pub struct Graph {
    /// One for each statement about the graph or a subgraph.
    pub settings: Vec<Attributes>,
    pub nodes: IndexMap<String, Attributes, FxBuildHasher>,
    pub edges: Vec<Edge>,
    /// The other attributes, each with the first line that has it.
    pub unread: IndexMap<String, usize>,
    /// The first line on which `strict` made an edge lose its label to a later one.
    pub relabelled_on: Option<usize>,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub attributes: Attributes,
    pub line: usize,
}

#[derive(Clone, Default)]
pub struct Attributes(Vec<(&'static str, Value)>);

#[derive(Clone)]
pub struct Value {
    pub text: Rc<str>,
    pub is_html: bool,
    /// Given for all later nodes or edges.
    pub is_default: bool,
    pub line: usize,
}

impl Attributes {
    /// `None` for one that is missing or empty.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.0.iter().find(|(known, value)| *known == name && !value.text.trim().is_empty()).map(|(_, value)| value)
    }

    pub fn text(&self, name: &str) -> &str {
        self.get(name).map_or("", |value| value.text.trim())
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.iter().any(|(known, _)| *known == name)
    }

    fn set(&mut self, name: &'static str, value: Value) {
        self.0.retain(|(known, _)| *known != name);
        self.0.push((name, value));
    }

    fn update(&mut self, later: &Self) {
        later.0.iter().for_each(|(name, value)| self.set(name, value.clone()));
    }
}

/// Reads `digraph name {`, and says whether the graph is strict.
fn opening(tokens: &mut Tokens) -> Result<bool, Problem> {
    let is_strict = tokens.eat("strict")?;
    tokens.expect("digraph")?;
    if tokens.current != Token::Sign("{") {
        tokens.name()?;
    }
    tokens.expect("{").map(|()| is_strict)
}

pub fn read(text: &str) -> Result<Graph, Problem> {
    let mut tokens = Tokens::new(text)?;
    let strict_edges = opening(&mut tokens)?.then(FxHashMap::default);
    let mut reader = Reader {
        tokens,
        graph: Graph::default(),
        strict_edges,
        subgraphs: FxHashMap::default(),
        edges: 0,
        mentions: 0,
    };
    reader.body(&mut Scope::default(), 0)?;
    if reader.tokens.current != Token::End {
        return Err(reader.tokens.expected("nothing after the graph"));
    }
    Ok(reader.graph)
}

/// A graph or subgraph: its defaults so far, and its nodes.
#[derive(Default)]
struct Scope {
    of_nodes: Attributes,
    of_edges: Attributes,
    nodes: IndexSet<usize, FxBuildHasher>,
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    graph: Graph,
    /// In a strict graph, the one edge between each two nodes.
    strict_edges: Option<FxHashMap<(usize, usize), usize>>,
    /// A subgraph that is named again is opened again.
    subgraphs: FxHashMap<String, Scope>,
    edges: usize,
    mentions: usize,
}

impl Reader<'_> {
    /// Reads statements up to a closing brace.
    fn body(&mut self, scope: &mut Scope, nesting: usize) -> Result<(), Problem> {
        if nesting > MAX_NESTING {
            let message = format!("Subgraphs are nested deeper than the limit of {MAX_NESTING} levels. Flatten them.");
            return Err(Problem::error(Code::TooDeep, message).on_line(self.tokens.line));
        }
        while !self.tokens.eat("}")? {
            if self.tokens.current == Token::End {
                return Err(self.tokens.expected("a closing brace"));
            } else if self.tokens.eat("edge")? {
                scope.of_edges.update(&self.attributes(true)?);
            } else if self.tokens.eat("node")? {
                scope.of_nodes.update(&self.attributes(true)?);
            } else if self.tokens.eat("graph")? {
                let settings = self.attributes(false)?;
                self.graph.settings.push(settings);
            } else if !self.tokens.eat(";")? {
                self.statement(scope, nesting)?;
            }
        }
        Ok(())
    }

    /// A node, a chain of edges, or `name = value`.
    fn statement(&mut self, scope: &mut Scope, nesting: usize) -> Result<(), Problem> {
        let line = self.tokens.line;
        let mut ahead = self.tokens.clone();
        if ahead.name().is_ok() && ahead.current == Token::Sign("=") {
            let mut settings = Attributes::default();
            self.assignment(&mut settings, false)?;
            self.graph.settings.extend(Some(settings).filter(|settings| !settings.0.is_empty()));
            return Ok(());
        }
        let mut chain = vec![self.nodes(scope, nesting)?];
        while self.tokens.eat("->")? {
            chain.push(self.nodes(scope, nesting)?);
        }
        let own = self.attributes(false)?;
        if let [nodes] = &chain[..] {
            nodes.iter().for_each(|&node| self.graph.nodes[node].update(&own));
        }
        for (sources, targets) in chain.iter().zip(&chain[1..]) {
            for &from in sources {
                targets.iter().try_for_each(|&to| self.edge(from, to, &scope.of_edges, &own, line))?;
            }
        }
        if nesting > 0 {
            scope.nodes.extend(chain.concat());
        }
        Ok(())
    }

    /// One end of an edge: a subgraph, or nodes between commas.
    fn nodes(&mut self, scope: &Scope, nesting: usize) -> Result<Vec<usize>, Problem> {
        let is_named = self.tokens.eat("subgraph")? && self.tokens.current != Token::Sign("{");
        let name = is_named.then(|| self.tokens.name()).transpose()?;
        if is_named || self.tokens.current == Token::Sign("{") {
            self.tokens.expect("{")?;
            let known = name.as_deref().and_then(|name| self.subgraphs.remove(name));
            let mut inner = known.unwrap_or_else(|| Scope {
                of_nodes: scope.of_nodes.clone(),
                of_edges: scope.of_edges.clone(),
                ..Scope::default()
            });
            self.body(&mut inner, nesting + 1)?;
            let nodes = Vec::from_iter(inner.nodes.iter().copied());
            self.mentions += nodes.len();
            MENTIONS.check(self.mentions)?;
            self.subgraphs.extend(name.map(|name| (name.into_owned(), inner)));
            return Ok(nodes);
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.tokens.eat(",")? {
            let name = self.tokens.name()?;
            let all = &mut self.graph.nodes;
            // Defaults hold only for the nodes that are first named after them.
            let known = all.get_index_of(name.trim());
            nodes.push(known.unwrap_or_else(|| all.insert_full(name.trim().to_owned(), scope.of_nodes.clone()).0));
            limits::STATES.check(all.len())?;
            // A port only says where an arrow is drawn.
            while self.tokens.eat(":")? {
                self.tokens.name()?;
            }
        }
        Ok(nodes)
    }

    fn attributes(&mut self, are_defaults: bool) -> Result<Attributes, Problem> {
        let mut attributes = Attributes::default();
        while self.tokens.eat("[")? {
            while !self.tokens.eat("]")? {
                self.assignment(&mut attributes, are_defaults)?;
                while self.tokens.eat(",")? || self.tokens.eat(";")? {}
            }
        }
        Ok(attributes)
    }

    fn assignment(&mut self, attributes: &mut Attributes, is_default: bool) -> Result<(), Problem> {
        let name = self.tokens.name()?;
        self.tokens.expect("=")?;
        let (is_html, line) = (matches!(self.tokens.current, Token::Html(_)), self.tokens.line);
        let text = self.tokens.name()?;
        match KEPT.iter().find(|kept| kept.eq_ignore_ascii_case(&name)) {
            Some(kept) => attributes.set(kept, Value { text: text.into(), is_html, is_default, line }),
            None if !self.graph.unread.contains_key(&*name) => {
                self.graph.unread.insert(name.into_owned(), line);
            }
            None => {}
        }
        Ok(())
    }

    fn edge(
        &mut self,
        from: usize,
        to: usize,
        usual: &Attributes,
        own: &Attributes,
        line: usize,
    ) -> Result<(), Problem> {
        self.edges += 1;
        limits::TRANSITIONS.check(self.edges)?;
        let Graph { edges, relabelled_on, .. } = &mut self.graph;
        let new = edges.len();
        let index = self.strict_edges.as_mut().map_or(new, |known| *known.entry((from, to)).or_insert(new));
        if index == new {
            edges.push(Edge { from, to, attributes: usual.clone(), line });
        } else if own.has("label") && !["", own.text("label")].contains(&edges[index].attributes.text("label")) {
            relabelled_on.get_or_insert(line);
        }
        edges[index].attributes.update(own);
        Ok(())
    }
}
