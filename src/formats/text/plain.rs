//! The fast path: cells that hold a number as programs write it, and nothing else.

use super::decimal;
use super::split::{Boundary, Splitter};
use crate::data::DecimalMark;
use crate::data::table::{MISSING, UNREAD};

/// The number in the cell at `at`, or else [`MISSING`] or [`UNREAD`], and the cell's end.
#[inline(always)]
pub fn number(splitter: &Splitter, at: usize, mark: DecimalMark) -> (f64, Boundary) {
    if let Some((value, end)) = short_decimal(splitter.bytes, at, mark)
        && let Some(end) = splitter.bare_boundary(end)
    {
        return (value, end);
    }
    any_number(splitter, at, mark)
}

#[inline(never)]
fn any_number(splitter: &Splitter, at: usize, mark: DecimalMark) -> (f64, Boundary) {
    let start = splitter.skip_padding(at);
    let ending = |(value, end)| Some((value, splitter.boundary(end)?));
    let long = || {
        let rest = Some(&splitter.bytes[start..]).filter(|_| mark == DecimalMark::Point)?;
        fast_float2::parse_partial(rest).ok().and_then(|(value, length)| ending((value, start + length)))
    };
    short_decimal(splitter.bytes, start, mark).and_then(ending).or_else(long).unwrap_or_else(|| {
        let cell = splitter.cell(at);
        (if cell.is_empty() { MISSING } else { UNREAD }, cell.end)
    })
}

#[inline(always)]
fn short_decimal(bytes: &[u8], at: usize, mark: DecimalMark) -> Option<(f64, usize)> {
    decimal::parse(bytes, at, if mark == DecimalMark::Point { b'.' } else { b',' })
}

#[cfg(test)]
mod tests {
    use super::super::split::Delimiter;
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
                let line = format!("{:19};{written};{:64}", "", "");
                let splitter = Splitter { bytes: line.as_bytes(), delimiter: Delimiter::Byte(b';'), comments: true };
                let (value, end) = number(&splitter, 20, mark);
                let is_left = value.is_nan() && mark == DecimalMark::Comma && text.len() > 15;
                assert!((is_left || value.to_bits() == wanted) && end.next == text.len() + 21, "{written}");
            }
        }
    }
}
