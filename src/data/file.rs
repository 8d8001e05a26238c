//! Data files, and what has been parsed from them.

use std::any::{Any, TypeId};
use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fmt::{self, Debug};
use std::rc::Rc;
use std::sync::Arc;

use super::ReadOptions;
use crate::Problem;
use crate::encoding;

/// The data files that a plan refers to but does not hold, by name.
#[derive(Clone, Debug, Default)]
pub struct Files(BTreeMap<String, Content>);

impl Files {
    /// No files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file, in place of any other of that name.
    pub fn insert(&mut self, name: impl Into<String>, bytes: impl Into<Vec<u8>>) {
        self.put(name.into(), Content::Bytes(Arc::new(bytes.into())));
    }

    pub(crate) fn put(&mut self, name: String, content: Content) {
        self.0.insert(name, content);
    }

    #[cfg(target_arch = "wasm32")]
    pub(crate) fn remove(&mut self, name: &str) {
        self.0.remove(name);
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&String, &Content)> {
        self.0.iter()
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Content> {
        self.0.get(name)
    }
}

/// Text is told from bytes because it is already decoded, whatever encoding it declares.
#[derive(Clone, PartialEq, Eq)]
pub enum Content {
    Bytes(Arc<Vec<u8>>),
    Text(Arc<String>),
}

impl Content {
    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        match self {
            Self::Bytes(bytes) => bytes,
            Self::Text(text) => text.as_bytes(),
        }
    }
}

impl Debug for Content {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} bytes", self.bytes().len())
    }
}

type Parsed = Result<Rc<dyn Any>, Problem>;

/// A file as studies see it. It lives for as long as its content and options stay the same.
pub struct File {
    name: String,
    content: Content,
    options: ReadOptions,
    parsed: RefCell<BTreeMap<TypeId, Parsed>>,
}

impl File {
    pub fn new(name: &str, content: Content, options: ReadOptions) -> Self {
        Self { name: name.to_owned(), content, options, parsed: RefCell::default() }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn content(&self) -> &Content {
        &self.content
    }

    pub fn bytes(&self) -> &[u8] {
        self.content.bytes()
    }

    pub fn options(&self) -> &ReadOptions {
        &self.options
    }

    /// The content as text, without a byte-order mark.
    pub fn text(&self) -> Result<Cow<'_, str>, Problem> {
        self.text_declared_as(None)
    }

    /// As [`Self::text`], for a format that names its own encoding, as XML does.
    pub fn text_declared_as(&self, declared: Option<&str>) -> Result<Cow<'_, str>, Problem> {
        match &self.content {
            Content::Text(text) => Ok(text.trim_start_matches('\u{feff}').into()),
            Content::Bytes(bytes) => encoding::decode(bytes, self.options.encoding.as_deref().or(declared))
                .map(|decoded| decoded.text)
                .map_err(|problem| problem.in_file(&self.name)),
        }
    }

    /// Parses the file as a `T` once, and remembers the result. A problem gets the file's name.
    pub fn parsed<T: 'static>(&self, parse: impl FnOnce(&Self) -> Result<T, Problem>) -> Result<Rc<T>, Problem> {
        let known = self.parsed.borrow().get(&TypeId::of::<T>()).cloned();
        let result = known.unwrap_or_else(|| {
            let result =
                parse(self).map(|value| Rc::new(value) as Rc<dyn Any>).map_err(|problem| problem.in_file(&self.name));
            self.parsed.borrow_mut().insert(TypeId::of::<T>(), result.clone());
            result
        });
        result.map(|value| value.downcast().expect("stored under its own type"))
    }
}
