//! From a file to the UTF-8 text that its table is read from.

use std::borrow::Cow;
use std::sync::Arc;

use encoding_rs::{Encoding, WINDOWS_1252};

use super::line_numbers::line_number;
use crate::data::{Content, File};
use crate::encoding;
use crate::problem::{Code, Limit, Problem};

/// Places in a text fit 32 bits.
const SIZE: Limit = Limit { most: 512, of: "MB in a table of text", cure: "Export fewer rows or columns." };

pub struct Text {
    /// Shared with the file, unless that had to be converted.
    content: Content,
    /// The length of a byte-order mark.
    start: usize,
    /// `None` for what came as text.
    pub encoding: Option<&'static Encoding>,
    pub warnings: Vec<Problem>,
}

impl Text {
    pub fn decode(file: &File) -> Result<Self, Problem> {
        let bytes = file.bytes();
        SIZE.check(bytes.len().div_ceil(1 << 20))?;
        if let Content::Text(_) = file.content() {
            return Ok(Self::of(file.content().clone()));
        }
        let decoded = encoding::decode(bytes, file.options().encoding.as_deref())?;
        let guessed = decoded.encoding == WINDOWS_1252 && file.options().encoding.is_none();
        let content = match decoded.text {
            Cow::Borrowed(_) => file.content().clone(),
            Cow::Owned(mut text) => {
                text.shrink_to_fit();
                Content::Text(Arc::new(text))
            }
        };
        let warnings = Vec::from_iter(guessed.then(|| foreign_script(bytes)).flatten());
        Ok(Self { encoding: Some(decoded.encoding), warnings, ..Self::of(content) })
    }

    fn of(content: Content) -> Self {
        let start = if content.bytes().starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
        Self { content, start, encoding: None, warnings: Vec::new() }
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        &self.content.bytes()[self.start..]
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Self::of(Content::Text(Arc::new(text)))
    }
}

/// Western languages seldom put three accented letters in a row; other scripts do little else.
fn foreign_script(bytes: &[u8]) -> Option<Problem> {
    let at = bytes.windows(3).position(|run| run.iter().all(|byte| !byte.is_ascii()))?;
    let message = "This file is not Unicode, and its letters do not look Western. It was read as Windows-1252; if names look garbled, set the file's \"encoding\", such as \"windows-1251\", \"gbk\" or \"shift_jis\".";
    Some(Problem::warning(Code::EncodingGuessed, message).on_line(line_number(bytes, at)))
}
