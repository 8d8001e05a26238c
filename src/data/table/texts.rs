//! Columns of text.

use std::borrow::Cow;
use std::hash::Hasher;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

use crate::batches::collect_in_batches;

/// A column of texts, in which equal texts share a code.
pub struct Texts {
    distinct: Vec<String>,
    codes: Vec<u32>,
}

impl Texts {
    pub fn get(&self, row: usize) -> &str {
        self.codes.get(row).map_or("", |&code| &self.distinct[code as usize])
    }

    /// For each row, its index in [`Self::distinct`].
    pub fn codes(&self) -> &[u32] {
        &self.codes
    }

    /// In order of first appearance.
    pub fn distinct(&self) -> &[String] {
        &self.distinct
    }

    /// A row's `text` is made only if it is `written` unlike every text before it.
    pub(super) fn of<'a>(
        rows: usize,
        written: impl Fn(usize) -> Option<&'a [u8]>,
        text: impl Fn(usize) -> Cow<'a, str>,
    ) -> Self {
        let mut known = Distinct::default();
        let code_of = |row| written(row).and_then(|bytes| known.find(bytes)).unwrap_or_else(|| known.code(text(row)));
        let codes = collect_in_batches(rows, code_of);
        Self { distinct: known.texts, codes }
    }
}

impl<'a> FromIterator<Cow<'a, str>> for Texts {
    fn from_iter<I: IntoIterator<Item = Cow<'a, str>>>(texts: I) -> Self {
        let mut known = Distinct::default();
        let codes = texts.into_iter().map(|text| known.code(text)).collect();
        Self { distinct: known.texts, codes }
    }
}

/// A set of texts that is searched by bytes, which then need no check for UTF-8.
#[derive(Default)]
struct Distinct {
    texts: Vec<String>,
    codes: HashTable<u32>,
}

impl Distinct {
    #[inline(always)]
    fn find(&self, bytes: &[u8]) -> Option<u32> {
        self.codes.find(hash(bytes), |&code| self.texts[code as usize].as_bytes() == bytes).copied()
    }

    #[inline(never)]
    fn code(&mut self, text: Cow<str>) -> u32 {
        self.find(text.as_bytes()).unwrap_or_else(|| {
            let (code, rehash) = (self.texts.len() as u32, |&code: &u32| hash(self.texts[code as usize].as_bytes()));
            self.codes.insert_unique(hash(text.as_bytes()), code, rehash);
            self.texts.push(text.into_owned());
            code
        })
    }
}

fn hash(bytes: &[u8]) -> u64 {
    let mut hasher = FxHasher::default();
    hasher.write(bytes);
    hasher.finish()
}
