//! JSON and JSON Lines, read as a stream. The items of a list are repeated elements of the list's name.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::Deserializer;

use super::tree::{ROOT, Step, Tree, Value};
use crate::data::Stamp;
use crate::problem::{Code, Problem};

pub fn parse(text: &str) -> Result<Tree, Problem> {
    // A text that ends within a number is cut short, but the parser would call it invalid.
    let text = quote_non_finite(text.trim_end_matches(['.', '-', '+', 'e', 'E']));
    let mut reading = Reading { tree: Tree::new(), problem: None };
    // Documents are cut apart first: `Deserializer::end` would count all the lines so far each time that more follows.
    let (mut documents, mut start) = (Deserializer::from_str(&text).into_iter::<IgnoredAny>(), 0);
    while let Some(document) = documents.next() {
        document.map_err(|error| syntax_error(&error, ""))?;
        let end = documents.byte_offset();
        let is_item = start > 0 || !text[end..].trim_start().is_empty();
        let place = Place {
            reading: &mut reading,
            parent: ROOT,
            step: Step::Name,
            name: "",
            key: None,
            is_item,
            in_list: is_item,
        };
        if let Err(error) = place.deserialize(&mut Deserializer::from_str(&text[start..end])) {
            return Err(reading.problem.unwrap_or_else(|| syntax_error(&error, &text[..start])));
        }
        start = end;
    }
    Ok(reading.tree)
}

/// `before` is the text in front of that in which the error was found.
fn syntax_error(error: &serde_json::Error, before: &str) -> Problem {
    let problem = if error.is_eof() {
        Problem::error(
            Code::DamagedFile,
            "This JSON is cut short: it ends inside a record or a list. Wait until its program has finished, then copy or export it again.",
        )
    } else {
        let cause = error.to_string();
        let cause = cause.split(" at line").next().unwrap_or_default();
        Problem::error(Code::NotJson, format!("This is not valid JSON: {cause}. Mend it, or export it again."))
    };
    problem.on_line(before.matches('\n').count() + error.line()).in_column(error.column().max(1))
}

/// Python writes a diverged value as a bare `NaN` or `Infinity`, which JSON does not allow. As text, it reads as such.
fn quote_non_finite(text: &str) -> Cow<'_, str> {
    let words = text.matches("NaN").count() + text.matches("Infinity").count();
    if words == 0 {
        return text.into();
    }
    // Left to grow, the copy of a long file would take twice its size.
    let mut quoted = String::with_capacity(text.len() + 2 * words);
    let (mut copied, mut at, mut in_string) = (0, 0, false);
    while let Some(rest @ [byte, ..]) = text.as_bytes().get(at..) {
        let is_here = |word: &&str| rest.starts_with(word.as_bytes());
        match byte {
            b'\\' => at += 1,
            b'"' => in_string = !in_string,
            b'N' | b'I' | b'-' if !in_string => {
                if let Some(word) = ["NaN", "Infinity", "-Infinity"].into_iter().find(is_here) {
                    quoted.extend([&text[copied..at], "\"", word, "\""]);
                    copied = at + word.len();
                    at = copied - 1;
                }
            }
            _ => {}
        }
        at += 1;
    }
    (quoted + &text[copied..]).into()
}

struct Reading {
    tree: Tree,
    /// A limit, which serde's errors cannot carry.
    problem: Option<Problem>,
}

/// Where the next value belongs.
struct Place<'a> {
    reading: &'a mut Reading,
    parent: usize,
    step: Step,
    name: &'a str,
    /// Its key, in an object that serves as a list.
    key: Option<&'a str>,
    /// Whether it stands directly in a list.
    is_item: bool,
    /// Whether it stands anywhere within one.
    in_list: bool,
}

impl Place<'_> {
    fn open<E: de::Error>(&mut self) -> Result<usize, E> {
        let tree = &mut self.reading.tree;
        let opened = tree.open(self.parent, self.step, self.name).and_then(|node| {
            if let Some(key) = self.key {
                let index = tree.open(node, Step::Key, "index")?;
                tree.set_text(index, key);
            }
            Ok(node)
        });
        opened.map_err(|problem| {
            self.reading.problem = Some(problem);
            E::custom("past a limit")
        })
    }

    fn set<E: de::Error>(mut self, value: Value) -> Result<(), E> {
        self.open().map(|node| self.reading.tree.set(node, value))
    }

    fn within<'a>(&'a mut self, parent: usize, step: Step, name: &'a str) -> Place<'a> {
        Place { reading: self.reading, parent, step, name, key: None, is_item: false, in_list: self.in_list }
    }
}

impl<'de> DeserializeSeed<'de> for Place<'_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Place<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.set(Value::Empty)
    }

    fn visit_bool<E: de::Error>(self, truth: bool) -> Result<(), E> {
        self.set(Value::Number(truth.into()))
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<(), E> {
        self.set(Value::Number(number))
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<(), E> {
        self.set(Value::Number(number as f64))
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<(), E> {
        self.set(Value::Number(number as f64))
    }

    fn visit_str<E: de::Error>(mut self, text: &str) -> Result<(), E> {
        self.open().map(|node| self.reading.tree.set_text(node, text))
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        if self.is_item {
            // A list in a list is a row, whose cells go by position.
            let (row, mut position) = (self.open()?, 1);
            while items.next_element_seed(self.within(row, Step::Position, &position.to_string()))?.is_some() {
                position += 1;
            }
            return Ok(());
        }
        let (parent, step, name) = (self.parent, self.step, self.key.unwrap_or(self.name));
        while items
            .next_element_seed(Place { is_item: true, in_list: true, ..self.within(parent, step, name) })?
            .is_some()
        {}
        Ok(())
    }

    /// An object keyed by numbers or dates is a list: by default, pandas writes each column so.
    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<(), A::Error> {
        let is_index = |key: &str| {
            key.starts_with(|c: char| c.is_ascii_digit()) && (key.parse::<f64>().is_ok() || Stamp::parse(key).is_some())
        };
        let mut next = entries.next_key::<String>()?;
        let is_list = !self.in_list && next.as_deref().is_some_and(is_index);
        // Its columns may go by numbers too, and must not be strung into one.
        if let Some(key) = self.key.take_if(|_| is_list) {
            self.name = key;
        }
        let object = self.open()?;
        while let Some(key) = next {
            entries.next_value_seed(match is_list {
                true => Place { key: Some(&key), ..self.within(object, Step::Name, "") },
                false => self.within(object, Step::Name, &key),
            })?;
            next = entries.next_key()?;
        }
        Ok(())
    }
}
