//! PNML (ISO/IEC 15909-2) place/transition nets, with TINA's intervals, ProM's invisible transitions and final
//! markings, and the arc types that TINA, ProM and PIPE write.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::net::{ArcKind, Interval, Net, read_tokens, unsupported};
use super::unread;
use super::xml::Element;
use crate::problem::{Code, Problem};
use crate::studies::fidelity::limits;
use crate::words::{count, quoted};

/// What only high-level nets have.
const OF_COLORS: [&str; 4] = ["hlinitialMarking", "hlinscription", "declaration", "structure"];

/// The standard's name for an arc's weight, and another.
const WEIGHTS: [&str; 2] = ["inscription", "weight"];

pub fn read(text: &str) -> Result<Net, Problem> {
    let document = Element::document(text, "graphics")?;
    let nets = Vec::from_iter(document.all("pnml").flat_map(|root| root.all("net")));
    let [written] = nets[..] else {
        let message = format!("This PNML file holds {}. Export one net to a file.", count(nets.len(), "net"));
        return Err(Problem::error(Code::NotANet, message));
    };
    let kind = written.attribute("type").unwrap_or_default().to_lowercase();
    if ["symmetric", "highlevel", "hlpn", "color"].iter().any(|word| kind.contains(word)) {
        return Err(unsupported("colors").on_line(written.line));
    }

    let mut objects = Vec::new();
    gather(written, &mut objects);
    let mut reader = Reader::default();
    // Arcs may stand before their ends.
    objects.sort_by_key(|object| object.name == "arc");
    for object in objects {
        reader.object(object).map_err(|problem| problem.on_line(object.line))?;
    }
    for marking in written.all("finalmarkings").flat_map(|markings| markings.all("marking")) {
        reader.final_marking(marking).map_err(|problem| problem.on_line(marking.line))?;
    }

    let Reader { mut net, unread, prioritized, .. } = reader;
    // One priority orders nothing only if every transition has it.
    if (1..net.transitions.len()).contains(&prioritized) {
        return Err(unsupported("priorities").on_line(written.line));
    }
    if let Some(&line) = unread.values().next() {
        let cure = "Times are read from a transition's delay, as TINA writes it.";
        net.warnings.push(unread::ignored(unread.into_keys(), cure).on_line(line));
    }
    Ok(net)
}

/// What lies on a net's pages, however they nest.
fn gather<'a>(page: &'a Element, objects: &mut Vec<&'a Element>) {
    for child in &page.children {
        if child.name == "page" { gather(child, objects) } else { objects.push(child) }
    }
}

/// What a label says. Tools put that in `text`, in `value`, or in the label itself.
fn value(label: &Element) -> &str {
    let inner = label.child("text").or_else(|| label.child("value"));
    inner.map(|inner| inner.text.as_str()).or(label.attribute("value")).unwrap_or(&label.text)
}

/// A marking or a weight. PIPE names its one kind of token: `Default,2`.
fn tokens(label: Option<&Element>, usual: u32) -> Result<u32, Problem> {
    match Vec::from_iter(label.map_or("", value).split(','))[..] {
        [""] if label.is_some_and(|label| label.child("token").is_some()) => {
            Err(unsupported("tokens listed one by one"))
        }
        [""] => Ok(usual),
        [tokens] => read_tokens(tokens),
        [kind, tokens] if kind.starts_with(char::is_alphabetic) => read_tokens(tokens),
        _ => Err(unsupported("colors")),
    }
}

#[derive(Default)]
struct Reader<'a> {
    net: Net,
    /// A reference node stands for a node on another page.
    references: FxHashMap<&'a str, &'a str>,
    priorities: BTreeSet<&'a str>,
    /// How many times a priority over 0 is given.
    prioritized: usize,
    /// Names that look like behavior, with their first lines.
    unread: IndexMap<&'a str, usize>,
}

impl<'a> Reader<'a> {
    fn object(&mut self, object: &'a Element) -> Result<(), Problem> {
        match object.name.as_str() {
            "place" => self.place(object)?,
            "transition" => self.transition(object)?,
            "arc" => self.arc(object)?,
            "referencePlace" | "referenceTransition" => {
                self.references.insert(self.new_id(object)?, required(object, "ref")?);
            }
            "name" | "finalmarkings" | "variables" => return Ok(()),
            // WoPeD keeps each subprocess as a net on a page.
            "net" | "module" | "instance" => return Err(unsupported("subnets")),
            name if name.to_lowercase().contains("priorit") => return Err(unsupported("priorities")),
            // TAPAAL's `inputArc` and its like. Without them, a transition would always be enabled.
            name if object.attribute("source").and(object.attribute("target")).is_some() => {
                return Err(unsupported(&format!("arcs written as {}", quoted(name))));
            }
            _ => {}
        }
        self.check_rest(object)
    }

    fn new_id(&self, node: &'a Element) -> Result<&'a str, Problem> {
        let id = required(node, "id")?;
        if self.net.places.contains_key(id) || self.net.transitions.contains_key(id) {
            let message = format!("Two nodes have the id {}. Give each its own.", quoted(id));
            return Err(Problem::error(Code::DuplicateId, message));
        }
        Ok(id)
    }

    fn place(&mut self, written: &'a Element) -> Result<(), Problem> {
        let index = self.net.place(self.new_id(written)?)?;
        let place = &mut self.net.places[index];
        place.tokens = match written.attribute("initialMarking") {
            Some(tokens) => read_tokens(tokens)?,
            None => tokens(written.child("initialMarking"), 0)?,
        };
        if let Some(name) = written.child("name").map(value).filter(|name| !name.is_empty()) {
            limits::NAME.check(name.len())?;
            name.clone_into(&mut place.name);
        }
        Ok(())
    }

    fn transition(&mut self, written: &'a Element) -> Result<(), Problem> {
        // Yasper's takes one of its inputs and gives one of its outputs.
        if written.all("type").any(|kind| value(kind).eq_ignore_ascii_case("xor")) {
            return Err(unsupported("XOR transitions"));
        }
        let index = self.net.transition(self.new_id(written)?, written.line)?;
        self.net.label(index, written.attribute("name").unwrap_or_default())?;
        for label in ["name", "label"].into_iter().filter_map(|name| written.child(name)) {
            self.net.label(index, value(label))?;
        }
        self.net.transitions[index].is_invisible = written.attribute("invisible") == Some("true")
            || written.all("toolspecific").any(|tool| tool.attribute("activity") == Some("$invisible$"));
        written.all("delay").try_for_each(|delay| self.net.restrict(index, interval(delay)?))
    }

    fn arc(&mut self, written: &'a Element) -> Result<(), Problem> {
        let (source, target) = (self.node(required(written, "source")?), self.node(required(written, "target")?));
        let stated = WEIGHTS.iter().find_map(|name| written.attribute(name)).map_or(Ok(1), read_tokens)?;
        let weight = tokens(WEIGHTS.iter().find_map(|name| written.child(name)), stated)?;
        let is_type = |label: &&Element| matches!(&*label.name.to_lowercase(), "type" | "arctype");
        let of_tools = written.all("toolspecific").flat_map(|tool| &tool.children);
        let of_tools = of_tools.filter(|label| matches!(value(label), "inhibitor" | "reset" | "read" | "test"));
        let label = written.children.iter().chain(of_tools).find(is_type);
        let kind = label.map(value).or(written.attribute("type")).unwrap_or_default().to_lowercase();
        let Net { places, transitions, .. } = &self.net;
        let ends = |place, transition| Some((places.get_index_of(place)?, transitions.get_index_of(transition)?));
        let (kind, (place, transition)) = match (kind.as_str(), ends(source, target), ends(target, source)) {
            (_, None, None) if transitions.contains_key(source) && transitions.contains_key(target) => {
                return Err(unsupported("priorities"));
            }
            (_, None, None) => {
                let (source, target) = (quoted(source), quoted(target));
                let message = format!("The arc from {source} to {target} does not join a place and a transition.");
                return Err(Problem::error(Code::SyntaxError, message));
            }
            ("" | "normal" | "regular", Some(ends), _) => (ArcKind::Input, ends),
            ("" | "normal" | "regular", _, Some(ends)) => (ArcKind::Output, ends),
            ("test" | "read", Some(ends), _) => (ArcKind::Test, ends),
            ("inhibitor" | "inhibition", Some(ends), _) => (ArcKind::Inhibitor, ends),
            _ if kind.contains("stopwatch") => return Err(unsupported("stopwatches")),
            _ => return Err(unsupported(&format!("arcs of the type {}", quoted(&kind)))),
        };
        self.net.arc(transition, kind, place, weight)
    }

    /// The node that an id stands for. A longer chain of references than any real net has is a loop.
    fn node(&self, id: &'a str) -> &'a str {
        std::iter::successors(Some(id), |id| self.references.get(id).copied()).take(100).last().unwrap_or(id)
    }

    fn final_marking(&mut self, written: &'a Element) -> Result<(), Problem> {
        let mut marking = Vec::new();
        for entry in written.all("place") {
            let id = self.node(required(entry, "idref")?);
            let place = self.net.places.get_index_of(id).ok_or_else(|| {
                Problem::error(Code::SyntaxError, format!("The final marking names {}, which is no place.", quoted(id)))
            })?;
            marking.extend(Some((place as u32, tokens(Some(entry), 0)?)).filter(|&(_, tokens)| tokens > 0));
        }
        marking.sort_unstable();
        // ProM writes all zeros where no final marking was chosen.
        self.net.final_markings.extend(Some(marking).filter(|marking| !marking.is_empty()));
        Ok(())
    }

    /// Looks through what tools add to the standard, for anything that would change how the net behaves.
    fn check_rest(&mut self, element: &'a Element) -> Result<(), Problem> {
        let is_stochastic = element.attribute("tool").is_some_and(|tool| tool.to_lowercase().contains("stochastic"));
        if is_stochastic || OF_COLORS.contains(&element.name.as_str()) {
            return Err(unsupported(if is_stochastic { "probabilities" } else { "colors" }));
        }
        // WoPeD's trigger says only who starts a task.
        let is_telling = || unread::looks_like_behavior(&element.name) && element.name != "trigger";
        let has_parts = !(element.attributes.is_empty() && element.children.is_empty());
        let setting = if has_parts && is_telling() { first_setting(element).unwrap_or("") } else { value(element) };
        self.check_setting(&element.name, setting, element.line)?;
        element.attributes.iter().try_for_each(|(name, value)| self.check_setting(name, value, element.line))?;
        let is_read = |child: &&Element| element.name == "transition" && child.name == "delay";
        element.children.iter().filter(|child| !is_read(child)).try_for_each(|child| self.check_rest(child))
    }

    fn check_setting(&mut self, written: &'a str, value: &'a str, line: usize) -> Result<(), Problem> {
        let (name, number) = (written.to_lowercase(), value.parse::<f64>().ok());
        if name.contains("priorit") && !value.is_empty() {
            self.priorities.insert(value);
            self.prioritized += usize::from(number > Some(0.0));
        }
        match name.as_str() {
            _ if self.priorities.len() > 1 => Err(unsupported("priorities")),
            _ if is_idle(value) || name.contains("priorit") => Ok(()),
            "capacity" => Err(unsupported("capacities")),
            "guard" | "condition" if value != "true" => Err(unsupported("guards on data")),
            "timed" => Err(unsupported("probabilities")),
            _ if unread::looks_like_probability(&name) && number != Some(1.0) => Err(unsupported("probabilities")),
            "timeunit" | "guard" | "condition" => Ok(()),
            _ => {
                if unread::looks_like_behavior(&name) {
                    self.unread.entry(written).or_insert(line);
                }
                Ok(())
            }
        }
    }
}

/// Editors write every setting that they have, mostly at a value that changes nothing.
fn is_idle(value: &str) -> bool {
    matches!(value, "" | "false") || value.parse() == Ok(0.0)
}

/// An element's value, or else the first that is not idle in its attributes or further in.
fn first_setting(element: &Element) -> Option<&str> {
    let attributes = element.attributes.iter().filter(|(name, _)| name != "id").map(|(_, value)| value.as_str());
    let mut inner = attributes.chain(element.children.iter().filter_map(first_setting));
    Some(value(element)).filter(|value| !value.is_empty()).or_else(|| inner.find(|value| !is_idle(value)))
}

fn required<'a>(element: &'a Element, name: &str) -> Result<&'a str, Problem> {
    element.attribute(name).ok_or_else(|| {
        let message = format!("This {} has no {}. Export the net again.", element.name, quoted(name));
        Problem::error(Code::MissingField, message)
    })
}

/// A MathML interval: `<interval closure="closed-open"><cn>4</cn><ci>infty</ci></interval>`.
fn interval(delay: &Element) -> Result<Interval, Problem> {
    let end = |end: &Element| match (end.name.as_str(), end.text.as_str()) {
        ("infinity", _) | ("ci", "infty") => Some(f64::INFINITY),
        (_, text) => text.parse().ok(),
    };
    let read = |interval: &Element| {
        let [low, high] = &interval.children[..] else { return None };
        let closure = interval.attribute("closure").unwrap_or("closed");
        Some(Interval {
            ends: [end(low)?, end(high)?],
            is_open: [closure.starts_with("open"), closure.ends_with("open")],
        })
    };
    delay.child("interval").and_then(read).ok_or_else(|| {
        Problem::error(
            Code::NotANumber,
            "This transition's delay is not an interval of two numbers. Write it as TINA does.",
        )
    })
}
