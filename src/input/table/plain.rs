//! The fast path: cells that hold a number as programs write it, and nothing else.

use super::split::{Boundary, Delimiter, Splitter};
use crate::input::DecimalMark;

/// Whole numbers of this many digits, and these powers of ten, are exact in a double.
const EXACT_DIGITS: usize = 15;
const POWERS_OF_TEN: [f64; EXACT_DIGITS + 1] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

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

/// A number without an exponent, and where it ends. The quotient of two exact doubles is correctly rounded.
#[inline(always)]
fn short_decimal(bytes: &[u8], at: usize, mark: DecimalMark) -> Option<(f64, usize)> {
    let is_negative = *bytes.get(at)? == b'-';
    let start = at + usize::from(is_negative);
    // Of a fixed size, so that the loops need no bounds checks. A file's last cells go the slower way.
    let window: &[u8; EXACT_DIGITS + 1] = bytes.get(start..)?.first_chunk()?;
    let mut digits = 0u64;
    let mut read_from = |mut index: usize| {
        while let Some(digit @ 0..=9) = window.get(index).map(|byte| byte.wrapping_sub(b'0')) {
            digits = digits * 10 + u64::from(digit);
            index += 1;
        }
        index
    };
    let whole = read_from(0);
    let has_mark = *window.get(whole)? == if mark == DecimalMark::Point { b'.' } else { b',' };
    let (length, decimals) = if has_mark {
        let length = read_from(whole + 1);
        (length, length - whole - 1)
    } else {
        (whole, 0)
    };
    if whole == 0 || length > EXACT_DIGITS {
        return None;
    }
    let size = digits as i64 as f64 / POWERS_OF_TEN[decimals];
    Some((if is_negative { -size } else { size }, start + length))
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
                    None => assert!(mark == DecimalMark::Comma && text.len() > EXACT_DIGITS, "{written}"),
                }
            }
        }
    }
}
