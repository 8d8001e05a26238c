//! The fast path: cells that hold a number as programs write it, and nothing else.

use super::split::{Boundary, Delimiter, Splitter};
use crate::input::DecimalMark;

/// Whole numbers of this many digits, and these powers of ten, are exact in a double.
const EXACT_DIGITS: usize = 15;
const POWERS_OF_TEN: [f64; 9] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];

/// The number in the cell at `at`, and the cell's end.
#[inline(always)]
pub fn number(splitter: Splitter, at: usize, mark: DecimalMark) -> Option<(f64, Boundary)> {
    if let Some((value, end)) = short_decimal(splitter.bytes, at, mark) {
        match splitter.bytes.get(end) {
            Some(b'\n') => return Some((value, Boundary { next: end + 1, ends_row: true })),
            Some(&byte) if splitter.delimiter == Delimiter::Byte(byte) => {
                return Some((value, Boundary { next: end + 1, ends_row: false }));
            }
            _ => {
                if let Some(boundary) = splitter.boundary(end) {
                    return Some((value, boundary));
                }
            }
        }
    }
    padded_or_long(splitter, at, mark)
}

fn padded_or_long(splitter: Splitter, at: usize, mark: DecimalMark) -> Option<(f64, Boundary)> {
    let start = splitter.skip_padding(at);
    let (value, end) = match mark {
        DecimalMark::Point => {
            fast_float2::parse_partial(&splitter.bytes[start..]).ok().map(|(value, length)| (value, start + length))?
        }
        DecimalMark::Comma => short_decimal(splitter.bytes, start, mark)?,
    };
    Some((value, splitter.boundary(end)?))
}

/// A number of up to eight digits on each side of its mark, and where it ends. The quotient of two
/// exact doubles is correctly rounded.
#[inline(always)]
fn short_decimal(bytes: &[u8], at: usize, mark: DecimalMark) -> Option<(f64, usize)> {
    // Of a fixed size, so that it needs no more bounds checks. A file's last cells go the slower way.
    let window: &[u8; 18] = bytes.get(at..)?.first_chunk()?;
    let is_negative = window[0] == b'-';
    let start = usize::from(is_negative);
    let (whole, whole_length) = leading_digits(window[start..].first_chunk()?)?;
    let mut end = start + whole_length;
    let mut size = whole as f64;
    if window[end] == if mark == DecimalMark::Point { b'.' } else { b',' } {
        let (fraction, decimals) = leading_digits(window[end + 1..].first_chunk()?)?;
        if whole_length + decimals > EXACT_DIGITS {
            return None;
        }
        size = (size * POWERS_OF_TEN[decimals] + fraction as f64) / POWERS_OF_TEN[decimals];
        end += 1 + decimals;
    }
    Some((if is_negative { -size } else { size }, at + end))
}

/// The number that the bytes start with, and its length: all eight at once, in the lanes of one word.
#[inline(always)]
fn leading_digits(bytes: &[u8; 8]) -> Option<(i32, usize)> {
    const EACH: u64 = u64::MAX / 255;
    let digits = u64::from_le_bytes(*bytes) ^ (EACH * b'0' as u64);
    let over_nine = (digits | digits.wrapping_add(EACH * (0x80 - 10))) & (EACH * 0x80);
    let length = over_nine.trailing_zeros() / 8;
    let ones = digits.checked_shl(64 - 8 * length)?;
    let pairs = ones.wrapping_mul(10).wrapping_add(ones >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = pairs.wrapping_mul(100).wrapping_add(pairs >> 16) & 0x0000_ffff_0000_ffff;
    Some((fours.wrapping_mul(10_000).wrapping_add(fours >> 32) as i32, length as usize))
}

/// Reads a row of nothing but short decimals into its columns, and says where the next row starts.
/// After any other row the columns are as they were.
#[inline(always)]
pub fn row(
    bytes: &[u8],
    mut at: usize,
    delimiter: u8,
    mark: DecimalMark,
    columns: &mut [Option<Vec<f64>>],
) -> Option<usize> {
    let width = columns.len();
    for index in 0..width {
        let cell = short_decimal(bytes, at, mark).and_then(|(value, end)| match bytes[end..] {
            [byte, ..] if byte == if index + 1 < width { delimiter } else { b'\n' } => Some((value, end + 1)),
            [b'\r', b'\n', ..] if index + 1 == width => Some((value, end + 2)),
            _ => None,
        });
        let (Some((value, next)), Some(column)) = (cell, &mut columns[index]) else {
            columns[..index].iter_mut().flatten().for_each(|column| column.truncate(column.len() - 1));
            return None;
        };
        column.push(value);
        at = next;
    }
    Some(at)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_number_has_the_bits_that_the_standard_library_gives() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let mut digits = |least| (0..random.usize(least..12)).map(|_| random.digit(10)).collect::<String>();
            let (whole, fraction) = (digits(1), digits(0));
            let text = format!("{}{whole}.{fraction}", if random.bool() { "-" } else { "" });
            let wanted = text.parse::<f64>().unwrap().to_bits();
            for (mark, written) in [(DecimalMark::Point, text.clone()), (DecimalMark::Comma, text.replace('.', ","))] {
                let line = format!("{written};{:20}", "");
                let splitter = Splitter { bytes: line.as_bytes(), delimiter: Delimiter::Byte(b';'), comments: true };
                match number(splitter, 0, mark) {
                    Some((value, end)) => {
                        assert_eq!((value.to_bits(), end.next), (wanted, text.len() + 1), "{written}")
                    }
                    None => assert!(
                        mark == DecimalMark::Comma && (fraction.is_empty() || whole.len().max(fraction.len()) >= 8),
                        "{written}"
                    ),
                }
            }
        }
    }
}
