//! The little of XML that PNML and XES need: elements by their local names, with their lines.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use crate::data::File;
use crate::formats;
use crate::problem::{Code, Problem};

const MAX_NESTING: usize = 100;

/// A file's text, in the encoding that it declares.
pub fn text_of(file: &File) -> Result<Cow<'_, str>, Problem> {
    file.text_declared_as(formats::xml_encoding(file.bytes()).as_deref())
}

pub fn name_of<'t>(tag: &'t BytesStart) -> &'t str {
    let name = tag.name().0;
    name.rsplit_once(':').map_or(name, |(_, local)| local)
}

pub enum Step<'a> {
    Open(BytesStart<'a>),
    Close,
}

/// Goes through a document without keeping it.
pub struct Walker<'a> {
    source: &'a str,
    reader: Reader<&'a [u8]>,
    /// How many elements are open.
    pub depth: usize,
    /// The text that the last step passed over.
    text: String,
    /// The element just opened was written `<so/>`.
    is_empty: bool,
    /// How far lines have been counted, and the line there.
    counted: (usize, usize),
}

impl<'a> Walker<'a> {
    pub fn new(source: &'a str) -> Self {
        Self {
            source,
            reader: Reader::from_str(source),
            depth: 0,
            text: String::new(),
            is_empty: false,
            counted: (0, 1),
        }
    }

    /// `None` at the end of a whole document.
    pub fn step(&mut self) -> Result<Option<Step<'a>>, Problem> {
        self.text.clear();
        let step = if std::mem::take(&mut self.is_empty) { Some(Step::Close) } else { self.read()? };
        match step {
            Some(Step::Open(_)) => self.depth += 1,
            Some(Step::Close) => self.depth = self.depth.saturating_sub(1),
            None if self.depth > 0 => return Err(self.malformed("it ends inside an element, so it was cut short")),
            None => {}
        }
        if self.depth > MAX_NESTING {
            let message = format!("Elements are nested deeper than the limit of {MAX_NESTING} levels. Flatten them.");
            return Err(Problem::error(Code::TooDeep, message).on_line(self.line()));
        }
        Ok(step)
    }

    fn read(&mut self) -> Result<Option<Step<'a>>, Problem> {
        loop {
            match self.reader.read_event().map_err(|error| self.malformed(error))? {
                Event::Start(tag) => return Ok(Some(Step::Open(tag))),
                Event::Empty(tag) => {
                    self.is_empty = true;
                    return Ok(Some(Step::Open(tag)));
                }
                Event::End(_) => return Ok(Some(Step::Close)),
                Event::Eof => return Ok(None),
                Event::Text(text) => self.text.push_str(&text),
                Event::CData(text) => self.text.push_str(&text),
                Event::GeneralRef(name) => {
                    let reference = format!("&{};", &*name);
                    let character = escape::unescape(&reference).map_err(|error| self.malformed(error))?;
                    self.text.push_str(&character);
                }
                Event::Comment(_) | Event::Decl(_) | Event::PI(_) | Event::DocType(_) => {}
            }
        }
    }

    /// Gives each of a tag's attributes to `take`.
    pub fn attributes<'t>(
        &mut self,
        tag: &'t BytesStart,
        mut take: impl FnMut(&'t str, Cow<'t, str>),
    ) -> Result<(), Problem> {
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| self.malformed(error))?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| self.malformed(error))?;
            take(attribute.key.0, value);
        }
        Ok(())
    }

    /// The line on which the last step ended.
    pub fn line(&mut self) -> usize {
        let (from, line) = self.counted;
        let to = (self.reader.buffer_position() as usize).clamp(from, self.source.len());
        self.counted = (to, line + memchr::memchr_iter(b'\n', &self.source.as_bytes()[from..to]).count());
        self.counted.1
    }

    fn malformed(&mut self, cause: impl std::fmt::Display) -> Problem {
        let message = format!("This XML cannot be read: {cause}. Export the file again.");
        Problem::error(Code::SyntaxError, message).on_line(self.line())
    }
}

/// An element with all that is in it, for documents that are small enough to keep.
#[derive(Default)]
pub struct Element {
    pub name: String,
    pub attributes: Vec<(String, String)>,
    pub text: String,
    pub children: Vec<Element>,
    pub line: usize,
}

impl Element {
    /// An unnamed element that holds the document. Elements named `skipped` are left out.
    pub fn document(source: &str, skipped: &str) -> Result<Self, Problem> {
        let mut document = Self::default();
        document.fill(&mut Walker::new(source), skipped).map(|()| document)
    }

    fn fill(&mut self, walker: &mut Walker, skipped: &str) -> Result<(), Problem> {
        loop {
            let step = walker.step()?;
            self.text.push_str(walker.text.trim());
            let Some(Step::Open(tag)) = step else { return Ok(()) };
            let mut child = Self { name: name_of(&tag).to_owned(), line: walker.line(), ..Self::default() };
            walker.attributes(&tag, |name, value| child.attributes.push((name.to_owned(), value.into_owned())))?;
            child.fill(walker, skipped)?;
            child.children.shrink_to_fit();
            self.children.extend(Some(child).filter(|child| child.name != skipped));
        }
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(known, _)| known == name).map(|(_, value)| value.as_str())
    }

    pub fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }
}
