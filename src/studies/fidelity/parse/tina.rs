//! The TINA toolbox's time Petri nets, as its manual page `formats` defines them: `.net` text and `.ndr` drawings.

use std::borrow::Cow;

use super::net::{ArcKind, Interval, Net, read_tokens, unsupported};
use crate::problem::{Code, Problem};
use crate::words::quoted;

const KEYWORDS: [&str; 6] = ["net", "tr", "pl", "lb", "pr", "nt"];

/// Reads declarations such as `tr t : label [1,2] p q*2 -> r` and `pl p (3)`, which add up.
pub fn read_text(text: &str) -> Result<Net, Problem> {
    let mut tokens = Tokens::new(text, |c| c.is_alphanumeric() || matches!(c, '_' | '\'' | '.'))?;
    let (mut net, mut labels) = (Net::default(), Vec::new());
    while tokens.current != Token::End {
        let line = tokens.line;
        if tokens.eat("lb")? {
            labels.push((tokens.name()?, tokens.name()?, line));
        } else {
            declaration(&mut tokens, &mut net).map_err(|problem| on_line(problem, line))?;
        }
    }
    // A label may come before its place or transition.
    for (name, label, line) in labels {
        if let Some(transition) = net.transitions.get_index_of(&*name) {
            net.label(transition, &label).map_err(|problem| problem.on_line(line))?;
        } else if !net.places.contains_key(&*name) {
            let message = format!("This labels {}, which is no place or transition. Check the name.", quoted(&name));
            return Err(Problem::error(Code::SyntaxError, message).on_line(line));
        }
    }
    Ok(net)
}

fn on_line(problem: Problem, line: usize) -> Problem {
    if problem.at.line.is_some() { problem } else { problem.on_line(line) }
}

fn declaration(tokens: &mut Tokens, net: &mut Net) -> Result<(), Problem> {
    let line = tokens.line;
    if tokens.eat("tr")? {
        let transition = net.transition(&tokens.name()?, line)?;
        if tokens.eat(":")? {
            net.label(transition, &tokens.name()?)?;
        }
        if matches!(tokens.current, Token::Plain("[" | "]")) {
            net.restrict(transition, interval(tokens)?)?;
        }
        arcs(tokens, true, |place, kind, weight| {
            let place = net.place(place)?;
            net.arc(transition, kind, place, weight)
        })
    } else if tokens.eat("pl")? {
        let place = net.place(&tokens.name()?)?;
        if tokens.eat(":")? {
            tokens.name()?;
        }
        if tokens.eat("(")? {
            let held = &mut net.places[place].tokens;
            *held = held.saturating_add(read_tokens(&tokens.name()?)?);
            tokens.expect(")")?;
        }
        arcs(tokens, false, |transition, kind, weight| {
            let transition = net.transition(transition, line)?;
            net.arc(transition, kind, place, weight)
        })
    } else if tokens.eat("nt")? {
        (0..3).try_for_each(|_| tokens.name().map(drop))
    } else if tokens.eat("net")? {
        tokens.name().map(drop)
    } else if tokens.eat("pr")? {
        Err(unsupported("priorities"))
    } else {
        Err(tokens.expected("tr, pl or net"))
    }
}

fn interval(tokens: &mut Tokens) -> Result<Interval, Problem> {
    let is_low_open = tokens.eat("]")? || !tokens.eat("[")?;
    let low = read_end(&tokens.name()?)?;
    tokens.expect(",")?;
    let high = read_end(&tokens.name()?)?;
    let is_high_open = tokens.eat("[")?;
    if !is_high_open {
        tokens.expect("]")?;
    }
    Ok(Interval { ends: [low, high], is_open: [is_low_open, is_high_open] })
}

fn read_end(text: &str) -> Result<f64, Problem> {
    let end = if text == "w" { Some(f64::INFINITY) } else { text.parse().ok() };
    end.ok_or_else(|| Problem::error(Code::NotANumber, format!("{} is not a time. Give a number, or w.", quoted(text))))
}

/// Reads `a b*2 -> c`, if it is there. Arcs into a transition stand before the arrow of a transition, and after that
/// of a place.
fn arcs(
    tokens: &mut Tokens,
    of_transition: bool,
    mut add: impl FnMut(&str, ArcKind, u32) -> Result<(), Problem>,
) -> Result<(), Problem> {
    if tokens.is_at_declaration() {
        return Ok(());
    }
    let mut is_past_arrow = false;
    while !(is_past_arrow && tokens.is_at_declaration()) {
        if !is_past_arrow && tokens.eat("->")? {
            is_past_arrow = true;
            continue;
        }
        if tokens.is_at_declaration() {
            return Err(tokens.expected("an arrow, ->"));
        }
        let name = tokens.name()?;
        let (sign, weight) = match tokens.current {
            Token::Plain(sign @ ("*" | "?" | "?-" | "!" | "!-")) => {
                tokens.advance()?;
                (sign, read_tokens(&tokens.name()?)?)
            }
            _ => ("", 1),
        };
        add(&name, arc_kind(sign, of_transition != is_past_arrow)?, weight)?;
    }
    Ok(())
}

fn arc_kind(sign: &str, enters_transition: bool) -> Result<ArcKind, Problem> {
    match (sign, enters_transition) {
        ("!" | "!-", _) => Err(unsupported("stopwatches")),
        ("" | "*", true) => Ok(ArcKind::Input),
        ("" | "*", false) => Ok(ArcKind::Output),
        ("?", true) => Ok(ArcKind::Test),
        ("?-", true) => Ok(ArcKind::Inhibitor),
        _ => {
            let message = format!("An arc marked {} cannot stand here. Check the net in TINA.", quoted(sign));
            Err(Problem::error(Code::SyntaxError, message))
        }
    }
}

/// Reads a line for each place (`p`), transition (`t`) and edge (`e`), among their positions and anchors.
pub fn read_drawing(text: &str) -> Result<Net, Problem> {
    let mut tokens = Tokens::new(text, |c| !c.is_whitespace())?;
    let mut net = Net::default();
    while tokens.current != Token::End {
        let (line, mut fields) = (tokens.line, Vec::new());
        while let Some(field) = tokens.text().filter(|_| tokens.line == line) {
            fields.push(field);
            tokens.advance()?;
        }
        let fields = Vec::from_iter(fields.iter().map(|field| &**field));
        drawn(&fields, line, &mut net).map_err(|problem| problem.on_line(line))?;
    }
    Ok(net)
}

fn drawn(fields: &[&str], line: usize, net: &mut Net) -> Result<(), Problem> {
    match *fields {
        ["p", _, _, name, tokens, _, ..] => {
            let place = net.place(name)?;
            read_tokens(tokens).map(|tokens| net.places[place].tokens = tokens)
        }
        ["t", _, _, name, low, high, _] | ["t", _, _, name, _, low, high, _, _, _] => {
            let transition = net.transition(name, line)?;
            net.label(transition, fields.get(8).unwrap_or(&""))?;
            let is_open = [low, high].map(|end| end.starts_with('-'));
            let [low, high] = [low, high].map(|end| read_end(end.trim_start_matches('-')));
            net.restrict(transition, Interval { ends: [low?, high?], is_open })
        }
        ["e", from, to, weight, _] | ["e", from, _, _, to, _, _, weight, _] => {
            let (sign, weight) = weight.split_at(weight.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
            let ends =
                |place, transition| Some((net.places.get_index_of(place)?, net.transitions.get_index_of(transition)?));
            match (ends(from, to), ends(to, from)) {
                (Some((place, transition)), _) => {
                    net.arc(transition, arc_kind(sign, true)?, place, read_tokens(weight)?)
                }
                (_, Some((place, transition))) => {
                    net.arc(transition, arc_kind(sign, false)?, place, read_tokens(weight)?)
                }
                _ if [from, to].iter().all(|end| net.transitions.contains_key(*end)) => Err(unsupported("priorities")),
                _ => {
                    let (from, to) = (quoted(from), quoted(to));
                    let message =
                        format!("The edge from {from} to {to} does not join a place and a transition above it.");
                    Err(Problem::error(Code::SyntaxError, message))
                }
            }
        }
        ["h" | "n", ..] => Ok(()),
        _ => {
            let found = quoted(&fields.join(" "));
            let message = format!("Expected a place, a transition or an edge in this .ndr file, and found {found}.");
            Err(Problem::error(Code::SyntaxError, message))
        }
    }
}

#[derive(PartialEq)]
enum Token<'a> {
    /// A word or a sign.
    Plain(&'a str),
    /// Any name, which was written between braces.
    Braced(String),
    End,
}

struct Tokens<'a> {
    rest: &'a str,
    is_in_word: fn(char) -> bool,
    current: Token<'a>,
    /// Where the current token starts.
    line: usize,
    /// Where the rest starts.
    next_line: usize,
}

impl<'a> Tokens<'a> {
    fn new(text: &'a str, is_in_word: fn(char) -> bool) -> Result<Self, Problem> {
        let mut tokens = Self { rest: text, is_in_word, current: Token::End, line: 1, next_line: 1 };
        tokens.advance().map(|()| tokens)
    }

    fn is_at_declaration(&self) -> bool {
        self.current == Token::End || matches!(self.current, Token::Plain(word) if KEYWORDS.contains(&word))
    }

    fn eat(&mut self, wanted: &str) -> Result<bool, Problem> {
        if self.current == Token::Plain(wanted) { self.advance().map(|()| true) } else { Ok(false) }
    }

    fn expect(&mut self, wanted: &str) -> Result<(), Problem> {
        if self.eat(wanted)? { Ok(()) } else { Err(self.expected(&quoted(wanted))) }
    }

    fn text(&self) -> Option<Cow<'a, str>> {
        match &self.current {
            Token::Plain(word) => Some((*word).into()),
            Token::Braced(name) => Some(name.clone().into()),
            Token::End => None,
        }
    }

    fn name(&mut self) -> Result<Cow<'a, str>, Problem> {
        let is_sign = matches!(self.current, Token::Plain(word) if !word.starts_with(self.is_in_word));
        let name = self.text().filter(|_| !is_sign).ok_or_else(|| {
            let mut problem = self.expected("a name or a number");
            problem.message += if is_sign { " A name that holds signs goes in braces, as in {re-check}." } else { "" };
            problem
        })?;
        self.advance().map(|()| name)
    }

    fn expected(&self, wanted: &str) -> Problem {
        let found = self.text().map_or("the end of the file".to_owned(), |text| quoted(&text));
        let message = format!("Expected {wanted} in this TINA net, and found {found}.");
        Problem::error(Code::SyntaxError, message).on_line(self.line)
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        self.next_line += taken.matches(['\n', '\r']).count() - taken.matches("\r\n").count();
        taken
    }

    fn advance(&mut self) -> Result<(), Problem> {
        self.take(self.rest.len() - self.rest.trim_start().len());
        while self.rest.starts_with('#') {
            self.take(self.rest.find(['\n', '\r']).unwrap_or(self.rest.len()));
            self.take(self.rest.len() - self.rest.trim_start().len());
        }
        self.line = self.next_line;
        let (rest, is_in_word) = (self.rest, self.is_in_word);
        self.current = match rest.chars().next() {
            None => Token::End,
            Some('{') => Token::Braced(self.braced()?),
            Some(first) if is_in_word(first) => {
                Token::Plain(self.take(rest.find(|c| !is_in_word(c)).unwrap_or(rest.len())))
            }
            _ if ["->", "?-", "!-"].iter().any(|sign| rest.starts_with(sign)) => Token::Plain(self.take(2)),
            Some(sign) => Token::Plain(self.take(sign.len_utf8())),
        };
        Ok(())
    }

    /// Between braces, a backslash makes the next character plain.
    fn braced(&mut self) -> Result<String, Problem> {
        let (mut name, mut characters) = (String::new(), self.rest.char_indices().skip(1));
        while let Some((at, character)) = characters.next() {
            match character {
                '}' => {
                    self.take(at + 1);
                    return Ok(name);
                }
                '\\' => name.extend(characters.next().map(|(_, escaped)| escaped)),
                _ => name.push(character),
            }
        }
        let message = "A brace that opens here is never closed. Check that the file is whole.";
        Err(Problem::error(Code::SyntaxError, message).on_line(self.line))
    }
}
