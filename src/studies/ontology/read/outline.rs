//! An outline: a class on each line, under the nearest line above that is indented less.
//!
//! At one indentation, a number is under a plain line, `1.2` under `1`, and a bullet under any of these.
//! A name may come twice, which gives it two parents. `queue length = 10` gives the class above a value.

use super::errors::malformed;
use super::lines::numbered_lines;
use super::notation::why_no_name;
use crate::problem::{Code, Problem};
use crate::studies::ontology::graph::{Graph, Node};
use crate::studies::ontology::vocabulary as v;
use crate::words::quoted;

const TAB_WIDTH: usize = 4;

/// The rank of a bullet. That of a number is its depth, and that of a plain line 0.
const BULLET: usize = usize::MAX;

struct Line<'a> {
    indent: usize,
    rank: usize,
    /// Without its bullet, but with any number.
    content: &'a str,
}

impl<'a> Line<'a> {
    /// `None` for a blank line or a rule.
    fn parse(line: &'a str) -> Option<Self> {
        let content = line.trim_start_matches(|c: char| c.is_whitespace() || "│├└─".contains(c));
        let indent = line[..line.len() - content.len()].chars().map(|c| if c == '\t' { TAB_WIDTH } else { 1 }).sum();
        let (rank, content) = match content.split_once(char::is_whitespace).unwrap_or((content, "")) {
            ("-" | "*" | "+" | "•" | "◦" | "▪" | "–" | "---", rest) => (BULLET, rest.trim()),
            _ => (0, content.trim()),
        };
        (!content.is_empty()).then_some(Self { indent, rank, content })
    }

    fn is_comment(&self) -> bool {
        self.content.starts_with('#')
    }

    /// The `2.`, `1.2)` or `1.2` in front, and the rest.
    fn split_number(&self) -> Option<(&'a str, &'a str)> {
        let is_mark = |c: char| c.is_ascii_digit() || c == '.' || c == ')';
        let split = self.content.starts_with(is_mark).then(|| self.content.split_once(char::is_whitespace))??;
        split.0.chars().all(is_mark).then_some((split.0, split.1.trim()))
    }

    /// 2 for `1.2`.
    fn number_depth(&self) -> Option<usize> {
        self.split_number().map(|(number, _)| number.trim_end_matches(['.', ')']).split('.').count())
    }
}

pub fn read(text: &str, graph: &mut Graph) -> Result<(), Problem> {
    let lines = || numbered_lines(text).filter_map(|(number, line)| Some((number, Line::parse(line)?)));
    let classes = || lines().map(|(_, line)| line).filter(|line| !line.is_comment() && !line.content.contains('='));
    // Where every class has a number such as 1 or 1.2, the numbers give the levels.
    let is_numbered = classes().all(|line| line.number_depth().is_some())
        && classes().next().is_some_and(|line| line.number_depth() == Some(1))
        && classes().any(|line| line.number_depth() > Some(1));
    let mut above = Vec::new();
    for (number, mut line) in lines() {
        if line.is_comment() {
            if line.content.starts_with("##") && line.content.contains(char::is_alphabetic) {
                graph.skip("Markdown heading");
            }
            continue;
        }
        if is_numbered {
            (line.indent, line.rank) = (line.number_depth().unwrap_or(usize::MAX), 0);
        }
        if let Some((_, rest)) = line.split_number().filter(|(mark, _)| is_numbered || mark.ends_with(['.', ')'])) {
            line.rank = line.rank.max(line.number_depth().unwrap_or(0));
            line.content = rest;
        }
        add_line(line, &mut above, graph).map_err(|problem| problem.on_line(number))?;
    }
    Ok(())
}

/// Whether every line is a name or a value.
pub fn is_plain(lines: &[&str]) -> bool {
    lines.iter().filter_map(|line| Line::parse(line)).all(|line| check(line.content).is_ok())
}

fn check(content: &str) -> Result<(), Problem> {
    let why = match content.split_once('=') {
        Some((_, value)) if value.ends_with([';', '{', '(', '[']) || value.starts_with(['>', '=']) => {
            Some("it looks like source code".to_owned())
        }
        Some((property, _)) => why_no_name(property.trim()),
        None => why_no_name(content),
    };
    let Some(why) = why else { return Ok(()) };
    let message = format!(
        "This file is in no ontology format, and is no plain outline either: {} is not a name, since {why}. \
         Write one name on each line, indented under its parent, or give a table of class and parent.",
        quoted(content)
    );
    Err(Problem::error(Code::NotAnOntology, message))
}

/// `above` holds each line that is still open, with its class. A value has none.
fn add_line<'a>(line: Line<'a>, above: &mut Vec<(Line<'a>, Option<Node>)>, graph: &mut Graph) -> Result<(), Problem> {
    let Line { indent, rank, content } = line;
    check(content)?;
    let mut closed = None;
    while let Some((open, _)) = above.pop_if(|(open, _)| (open.indent, open.rank) >= (indent, rank)) {
        closed = Some(open.indent);
    }
    if closed.is_some_and(|open| open != indent) && above.last().is_some_and(|(open, _)| open.indent != indent) {
        return Err(malformed("as an outline", "this line's indentation matches that of no line above it"));
    }
    let class = match (content.split_once('='), above.last()) {
        (_, Some((_, None))) => return Err(malformed("as an outline", "this line is indented under a value")),
        (Some((property, value)), Some(&(_, Some(class)))) => graph.add_value(class, property, value).map(|()| None)?,
        (Some(_), None) => return Err(malformed("as an outline", "a value should be indented under its class")),
        (None, parent) => {
            let class = graph.class(content.trim_end_matches(':'))?;
            if let Some(&(_, Some(parent))) = parent {
                graph.add(class, v::SUBCLASS_OF, parent)?;
            }
            Some(class)
        }
    };
    // Only indentation puts a line under a value, or under a plain line that is itself indented and has no colon.
    let is_heading = class.is_some() && (rank > 0 || indent == 0 || content.ends_with(':'));
    above.push((Line { rank: if is_heading { rank } else { BULLET }, ..line }, class));
    Ok(())
}
