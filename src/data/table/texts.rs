//! Columns of text.

use std::borrow::Cow;
use std::hash::Hasher;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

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

    pub(super) fn written<'a>(&'a self, first_row: usize, batch: &mut [Option<&'a [u8]>]) {
        batch.iter_mut().zip(first_row..).for_each(|(written, row)| *written = Some(self.get(row).as_bytes()));
    }
}

impl<'a> FromIterator<Cow<'a, str>> for Texts {
    fn from_iter<I: IntoIterator<Item = Cow<'a, str>>>(texts: I) -> Self {
        let mut known = Distinct::default();
        let codes = texts.into_iter().map(|text| known.code(text)).collect();
        known.into_column(codes)
    }
}

/// A set of texts that is searched by bytes, which then need no check for UTF-8.
#[derive(Default)]
pub(super) struct Distinct {
    texts: Vec<String>,
    /// Each text's hash and code. The hash spares the table from reading the texts again as it grows.
    codes: HashTable<(usize, u32)>,
}

impl Distinct {
    #[inline(never)]
    fn find(&self, bytes: &[u8]) -> Option<u32> {
        let hash = hash(bytes);
        let mut alike = self.codes.iter_hash(hash as u64);
        loop {
            let &(other, code) = alike.next()?;
            if other == hash && are_equal(self.texts[code as usize].as_bytes(), bytes) {
                return Some(code);
            }
        }
    }

    #[inline(never)]
    pub fn code(&mut self, text: Cow<str>) -> u32 {
        self.find(text.as_bytes()).unwrap_or_else(|| {
            let (hash, code) = (hash(text.as_bytes()), self.texts.len() as u32);
            self.codes.insert_unique(hash as u64, (hash, code), |&(hash, _)| hash as u64);
            self.texts.push(text.into_owned());
            code
        })
    }

    /// The column whose rows have these codes.
    pub fn into_column(self, codes: Vec<u32>) -> Texts {
        Texts { distinct: self.texts, codes }
    }
}

/// The codes of texts that were met lately, by a hash of their ends alone. Most texts of a long column are among them.
pub(super) struct Recent(Box<[u32; 1 << Recent::BITS]>);

impl Recent {
    const BITS: u32 = 12;

    pub fn new() -> Self {
        Self(Box::new([0; _]))
    }

    /// As [`Distinct::find`].
    #[inline(always)]
    pub fn find(&mut self, known: &Distinct, bytes: &[u8]) -> Option<u32> {
        let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) else { return known.find(bytes) };
        let ends = u64::from_le_bytes(first) ^ u64::from_be_bytes(last).rotate_left(8);
        let code = &mut self.0[(ends.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - Self::BITS)) as usize];
        if !known.texts.get(*code as usize).is_some_and(|text| are_equal(text.as_bytes(), bytes)) {
            *code = known.find(bytes)?;
        }
        Some(*code)
    }
}

/// As `==`, which wasm does a byte at a time.
#[inline(always)]
fn are_equal(a: &[u8], b: &[u8]) -> bool {
    let word = |bytes: &[u8], at: usize| bytes[at..].first_chunk().copied().map(u64::from_le_bytes);
    match a.len() {
        length if length != b.len() => false,
        ..8 => a == b,
        // Three words cover these lengths without a loop, whose end would be hard to predict.
        length @ ..=24 => {
            let middle = length / 2 - 4;
            word(a, 0) == word(b, 0) && word(a, middle) == word(b, middle) && word(a, length - 8) == word(b, length - 8)
        }
        length => (0..length).step_by(8).map(|at| at.min(length - 8)).all(|at| word(a, at) == word(b, at)),
    }
}

#[inline(always)]
fn hash(bytes: &[u8]) -> usize {
    let mut hasher = FxHasher::default();
    hasher.write(bytes);
    hasher.finish() as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn texts_that_differ_in_any_byte_or_in_length_are_unequal() {
        for length in 0..40 {
            let text = vec![b'a'; length];
            assert!(are_equal(&text, &text.clone()) && !are_equal(&text, &vec![b'a'; length + 1]));
            for at in 0..length {
                let mut other = text.clone();
                other[at] = b'b';
                assert!(!are_equal(&text, &other), "byte {at} of {length}");
            }
        }
    }
}
