//! The words and signs of the DOT language.

use std::borrow::Cow;

use crate::problem::{Code, Problem};
use crate::words::quoted;

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    /// A name or number without quotes, which may be a keyword.
    Word(&'a str),
    /// A quoted string, as the text that it stands for.
    Text(Cow<'a, str>),
    /// The text of a string in angle brackets.
    Html(String),
    Sign(&'a str),
    End,
}

#[derive(Clone)]
pub struct Tokens<'a> {
    rest: &'a str,
    pub current: Token<'a>,
    /// Where the current token ends.
    pub line: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Result<Self, Problem> {
        let mut tokens = Self { rest: text, current: Token::End, line: 1 };
        tokens.advance()?;
        Ok(tokens)
    }

    /// Moves on if the current token is this sign or keyword.
    pub fn eat(&mut self, wanted: &str) -> Result<bool, Problem> {
        let found = matches!(self.current, Token::Word(text) | Token::Sign(text) if text.eq_ignore_ascii_case(wanted));
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub fn expect(&mut self, wanted: &str) -> Result<(), Problem> {
        if self.eat(wanted)? { Ok(()) } else { Err(self.expected(&quoted(wanted))) }
    }

    pub fn name(&mut self) -> Result<Cow<'a, str>, Problem> {
        let mut name = match &self.current {
            Token::Word(word) => Cow::Borrowed(*word),
            Token::Text(text) => text.clone(),
            Token::Html(text) => text.clone().into(),
            _ => return Err(self.expected("a name")),
        };
        self.advance()?;
        while self.eat("+")? {
            let Token::Text(more) = &self.current else { return Err(self.expected("a quoted text")) };
            name.to_mut().push_str(more);
            self.advance()?;
        }
        Ok(name)
    }

    pub fn expected(&self, wanted: &str) -> Problem {
        let found = match &self.current {
            Token::Word(text) | Token::Sign(text) => quoted(text),
            Token::Text(text) => quoted(text),
            Token::Html(text) => quoted(text),
            Token::End => "the end of the file".to_owned(),
        };
        self.mistake(format!("Expected {wanted} in this DOT file, and found {found}."))
    }

    pub fn mistake(&self, message: impl Into<String>) -> Problem {
        Problem::error(Code::SyntaxError, message).on_line(self.line)
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = rest;
        taken
    }

    fn advance(&mut self) -> Result<(), Problem> {
        self.skip_blanks()?;
        let in_word = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '.') || !c.is_ascii();
        self.current = match self.rest.chars().next() {
            None => Token::End,
            Some('"') => Token::Text(self.string()?),
            Some('<') => Token::Html(self.html()?),
            _ if self.rest.starts_with("->") || self.rest.starts_with("--") => Token::Sign(self.take(2)),
            Some(first) if in_word(first) || first == '-' => {
                let end = self.rest.char_indices().skip(1).find(|&(_, c)| !in_word(c));
                Token::Word(self.take(end.map_or(self.rest.len(), |(end, _)| end)))
            }
            Some(_) => Token::Sign(self.take(1)),
        };
        Ok(())
    }

    fn skip_blanks(&mut self) -> Result<(), Problem> {
        loop {
            self.take(self.rest.len() - self.rest.trim_start().len());
            if self.rest.starts_with("//") || self.rest.starts_with('#') {
                self.take(self.rest.find(['\n', '\r']).unwrap_or(self.rest.len()));
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                self.take(comment.find("*/").ok_or_else(|| self.unclosed("comment"))? + "/**/".len());
            } else {
                return Ok(());
            }
        }
    }

    fn unclosed(&self, what: &str) -> Problem {
        self.mistake(format!("A {what} that opens here is never closed. Check that the file is whole."))
    }

    fn string(&mut self) -> Result<Cow<'a, str>, Problem> {
        let mut escaped = true;
        let closes = |byte: u8| {
            let closes = byte == b'"' && !escaped;
            escaped = byte == b'\\' && !escaped;
            closes
        };
        let end = self.rest.bytes().position(closes).ok_or_else(|| self.unclosed("quotation"))?;
        let text = &self.take(end + 1)[1..end];
        if !text.contains('\\') {
            return Ok(text.into());
        }
        let unescape = |part: &str| part.replace("\\\"", "\"").replace("\\\r\n", "").replace("\\\n", "");
        Ok(text.split("\\\\").map(unescape).collect::<Vec<_>>().join("\\").into())
    }

    /// The text of an HTML string. A line break or a new row reads as a slash, since it parts a Mealy label's input
    /// from its output. An overline negates.
    fn html(&mut self) -> Result<String, Problem> {
        let mut depth = 0;
        let closes = |byte: u8| {
            depth += i64::from(byte == b'<') - i64::from(byte == b'>');
            depth == 0
        };
        let end = self.rest.bytes().position(closes).ok_or_else(|| self.unclosed("label in angle brackets"))?;
        let (mut text, mut is_new_row) = (String::new(), false);
        for part in self.take(end + 1)[1..end].split('<') {
            let (tag, after) = part.split_once('>').unwrap_or(("", part));
            match tag.split(|c: char| c == '/' || c.is_whitespace()).next().map(str::to_lowercase).as_deref() {
                Some("br") => text.push('/'),
                Some("tr") => is_new_row = !text.trim().is_empty(),
                Some("o") => text.push('¬'),
                _ => {}
            }
            if !after.trim().is_empty()
                && std::mem::take(&mut is_new_row)
                && !text.contains('/')
                && !after.contains('/')
            {
                text.push('/');
            }
            text.push_str(after);
        }
        Ok(quick_xml::escape::unescape(&text).map(Cow::into_owned).unwrap_or(text))
    }
}
