//! XML. Attributes and the text of elements are values. No entity is expanded but XML's own.

use std::fmt::Display;

use quick_xml::errors::{Error, SyntaxError};
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::tree::{ROOT, Step, Tree};
use crate::problem::{Code, Problem};

/// The encoding in an XML declaration. UTF-16 shows in the bytes, and is often declared wrongly.
pub fn xml_encoding(bytes: &[u8]) -> Option<String> {
    let Ok(Event::Decl(declaration)) = Reader::from_reader(bytes.trim_ascii_start()).read_event() else { return None };
    Some(declaration.encoding()?.ok()?.into_owned()).filter(|label| !label.to_ascii_lowercase().starts_with("utf"))
}

pub fn parse(text: &str) -> Result<Tree, Problem> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    read(&mut reader).map_err(|problem| {
        let before = &text.as_bytes()[..(reader.buffer_position() as usize).min(text.trim_end().len())];
        problem.on_line(1 + memchr::memchr_iter(b'\n', before).count())
    })
}

fn read(reader: &mut Reader<&[u8]>) -> Result<Tree, Problem> {
    let mut tree = Tree::new();
    // The open elements, each with its text so far.
    let mut open: Vec<(usize, String)> = Vec::new();
    loop {
        let event = reader.read_event().map_err(|error| match error {
            // All other errors of syntax are markup that is not closed.
            Error::Syntax(cause) if cause != SyntaxError::InvalidBangMarkup => cut(),
            _ => malformed(error),
        })?;
        match (event, open.last_mut()) {
            (Event::Start(tag), outer) => {
                let node = match outer {
                    Some(&mut (parent, _)) => tree.open(parent, Step::Name, tag.local_name().as_ref())?,
                    None => tree.open(ROOT, Step::Name, "")?,
                };
                add_attributes(&mut tree, node, &tag)?;
                open.push((node, String::new()));
            }
            (Event::End(_), _) => {
                if let Some((node, text)) = open.pop().filter(|(_, text)| !text.trim().is_empty()) {
                    tree.set_text(node, &text);
                }
            }
            (Event::Text(part), Some((_, text))) => {
                text.push_str(if text.is_empty() { part.trim_start() } else { &part })
            }
            (Event::CData(part), Some((_, text))) => text.push_str(&part),
            (Event::GeneralRef(name), Some((_, text))) => {
                text.push_str(&unescape(&format!("&{};", &*name)).map_err(malformed)?)
            }
            (Event::Eof, None) => return Ok(tree),
            (Event::Eof, Some(_)) => return Err(cut()),
            _ => {}
        }
    }
}

fn add_attributes(tree: &mut Tree, element: usize, tag: &BytesStart) -> Result<(), Problem> {
    // The library's check for repeated attributes is not needed: the tree shows them.
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(malformed)?;
        let name: &str = attribute.key.as_ref();
        if name.starts_with("xmlns") || name.starts_with("xsi:") {
            continue;
        }
        let node = tree.open(element, Step::Attribute, name)?;
        if tree.nodes[node].repeats {
            return Err(malformed("an element has the same attribute twice"));
        }
        tree.set_text(node, &attribute.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)?);
    }
    Ok(())
}

fn cut() -> Problem {
    let message = "This XML is cut short: it ends inside an element. Wait until its program has finished, then copy or export it again.";
    Problem::error(Code::DamagedFile, message)
}

fn malformed(cause: impl Display) -> Problem {
    let cause: String = cause.to_string().chars().take(200).collect();
    Problem::error(Code::SyntaxError, format!("This is not valid XML: {cause}. Mend it, or export it again."))
}
