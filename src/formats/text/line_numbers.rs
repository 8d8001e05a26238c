//! The line on which a place in a text lies.

use std::cell::RefCell;
use std::ops::Range;

use wide::u8x16;

use super::split::past_line_end;

/// The most bytes that [`LineIndex`] counts twice for one place.
const BLOCK: usize = if cfg!(test) { 19 } else { 4096 };

/// The line, from 1, that holds the byte at `at`.
pub fn line_number(bytes: &[u8], at: usize) -> usize {
    1 + line_ends(bytes, 0..at.min(bytes.len().saturating_sub(1)))
}

/// For many places in one text. It holds the line ends before each block, as far as it has been asked.
#[derive(Default)]
pub struct LineIndex(RefCell<Vec<usize>>);

impl LineIndex {
    /// As [`line_number`].
    pub fn line_number(&self, bytes: &[u8], at: usize) -> usize {
        let (mut before, at) = (self.0.borrow_mut(), at.min(bytes.len().saturating_sub(1)));
        for block in before.len()..=at / BLOCK {
            let ends = before.last().map_or(0, |ends| ends + line_ends(bytes, (block - 1) * BLOCK..block * BLOCK));
            before.push(ends);
        }
        1 + before[at / BLOCK] + line_ends(bytes, at - at % BLOCK..at)
    }
}

/// How many lines have their last byte within this part.
#[inline(never)]
fn line_ends(bytes: &[u8], part: Range<usize>) -> usize {
    let (feed, carriage) = (u8x16::splat(b'\n'), u8x16::splat(b'\r'));
    let is_end = |&at: &usize| matches!(bytes[at], b'\n' | b'\r') && past_line_end(bytes, at) == at + 1;
    let (mut at, mut count) = (part.start, 0);
    while let Some(&block) = bytes[at..part.end].first_chunk() {
        let block = u8x16::from_array(block);
        let (feeds, returns) = (block.simd_eq(feed).to_bitmask(), block.simd_eq(carriage).to_bitmask());
        // Only a return that is not seen before a feed needs a closer look.
        count += if returns & !(feeds >> 1) == 0 {
            feeds.count_ones() as usize
        } else {
            (at..at + 16).filter(is_end).count()
        };
        at += 16;
    }
    count + (at..part.end).filter(is_end).count()
}

#[cfg(test)]
mod tests {
    use super::super::split::line_starts;
    use super::*;

    #[test]
    fn a_line_is_numbered_by_the_starts_before_it() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let bytes = Vec::from_iter((0..random.usize(1..60)).map(|_| b"aaaa\r\n\n"[random.usize(..7)]));
            let (index, mut places) = (LineIndex::default(), Vec::from_iter(0..=bytes.len()));
            random.shuffle(&mut places);
            for at in places {
                let wanted = line_starts(&bytes, 0).take_while(|&start| start <= at).count();
                assert_eq!([line_number(&bytes, at), index.line_number(&bytes, at)], [wanted; 2], "{bytes:?} at {at}");
            }
        }
    }
}
