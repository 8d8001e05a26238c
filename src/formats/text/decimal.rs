//! Turns digits into the nearest double, quickly, for nearly all that programs write.
//!
//! The usual way, Eisel and Lemire's, multiplies in 128 bits, which wasm can only emulate.

use wide::bytemuck::cast;
use wide::{i8x16, i16x8};

/// The bytes around a number's start. Their fixed count spares the bounds checks.
type Window = [u8; 64];
const START: usize = 16;

/// These are exact in a double.
const POWERS_OF_TEN: [f64; 23] = {
    let mut powers = [1.0; 23];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * 10.0;
        exponent += 1;
    }
    powers
};

/// The number that starts at `at`, and where it ends. `None` leaves it to a general parser, as near a text's ends.
#[inline(always)]
pub fn parse(bytes: &[u8], at: usize, mark: u8) -> Option<(f64, usize)> {
    let window: &Window = bytes.get(at.checked_sub(START)?..)?.first_chunk()?;
    let is_negative = window[START] == b'-';
    let start = START + usize::from(is_negative);
    // The choices below fall alike down a column, so branches cost less than working out both ways.
    let mut others = non_digits(sixteen(window, start)?);
    if without_lowest(others) == 0 {
        others |= non_digits(sixteen(window, start + 16)?) << 16;
    }
    let whole = others.trailing_zeros() as usize;
    (1..=16).contains(&whole).then_some(())?;
    let (marks, length) =
        if window[start + whole] == mark { (1, without_lowest(others).trailing_zeros() as usize) } else { (0, whole) };
    let (count, mut end) = (length - marks, start + length);
    (count <= 24).then_some(())?;
    let fraction = count - whole;

    // The last 16 digits: those before the mark move up to close its gap.
    let of_fraction = sixteen(&OF_LAST, fraction)?;
    let of_whole = sixteen(&OF_LAST, count)? ^ of_fraction;
    let mut digits = value_of(sixteen(window, end - 16)? & of_fraction | sixteen(window, end - 16 - marks)? & of_whole);
    if count > 16 {
        let mut first = 0;
        for place in 0..count - 16 {
            first = first * 10 + i64::from(window[start + place + usize::from(place >= whole)] & 0xf);
        }
        // 18 digits fit 63 bits.
        digits += (first < 100).then_some(first)? * 10_i64.pow(16);
    }

    let mut exponent = -(fraction as i32);
    if window[end] | 0x20 == b'e'
        && let [_, sign @ (b'+' | b'-'), tens @ b'0'..=b'9', ones @ b'0'..=b'9', ..] = window[end..]
    {
        let size = i32::from((tens & 0xf) * 10 + (ones & 0xf));
        exponent += if sign == b'-' { -size } else { size };
        end += 4;
    }
    let size = scaled(digits, exponent)?;
    Some((if is_negative { -size } else { size }, at + end - START))
}

/// The sixteen bytes from `n` on keep the values of the last `n` digits.
static OF_LAST: Window = {
    let mut masks = [0xf; 64];
    masks.split_at_mut(16).0.copy_from_slice(&[0; 16]);
    masks
};

#[inline(always)]
fn without_lowest(bits: u32) -> u32 {
    bits & bits.wrapping_sub(1)
}

#[inline(always)]
fn sixteen(window: &Window, at: usize) -> Option<i8x16> {
    Some(cast(*window.get(at..)?.first_chunk::<16>()?))
}

/// A bit for each byte that is no digit.
#[inline(always)]
fn non_digits(bytes: i8x16) -> u32 {
    // This makes 0 the least of signed bytes.
    (bytes + i8x16::splat(0x50)).simd_gt(i8x16::splat(i8::MIN + 9)).to_bitmask()
}

/// The number that sixteen digits make: neighbors are joined to pairs, to fours and to eights.
#[inline(always)]
fn value_of(digits: i8x16) -> i64 {
    let digits: i16x8 = cast(digits);
    let pairs: i16x8 = (digits * const { i16x8::splat(1 + (10 << 8)) }) >> 8;
    let [high, low]: [i64; 2] = cast(pairs.dot(const { i16x8::from_array([100, 1, 100, 1, 100, 1, 100, 1]) }));
    let eight = |fours: i64| fours.wrapping_mul(1 + (10_000 << 32)) >> 32;
    eight(high) * 100_000_000 + eight(low)
}

/// `digits` times ten to the `exponent`, correctly rounded.
#[inline(always)]
fn scaled(digits: i64, exponent: i32) -> Option<f64> {
    let power = *POWERS_OF_TEN.get(exponent.unsigned_abs() as usize)?;
    let rounded = digits as f64;
    // One operation on two exact doubles rounds correctly.
    if digits <= 1 << f64::MANTISSA_DIGITS {
        return Some(if exponent < 0 { rounded / power } else { rounded * power });
    }
    (exponent <= 0).then_some(())?;
    // What the quotient and the digits lost to rounding is found exactly, and added back.
    let quotient = rounded / power;
    let (product, error) = exact_product(quotient, power);
    let correction = ((rounded - product) - error + (digits - rounded as i64) as f64) / power;
    // The correction has rounding of its own, which only matters very near a tie.
    let (low, high) = (quotient + correction * (1.0 - 1e-12), quotient + correction * (1.0 + 1e-12));
    (low == high).then_some(low)
}

/// A product as its nearest double and the rest (Dekker).
#[inline(always)]
fn exact_product(a: f64, b: f64) -> (f64, f64) {
    let ((a_high, a_low), (b_high, b_low), product) = (halves(a), halves(b), a * b);
    (product, ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low)
}

/// Two doubles of 26 bits each that add up to this one.
#[inline(always)]
fn halves(value: f64) -> (f64, f64) {
    let spread = value * f64::from((1 << 27) + 1);
    let high = spread - (spread - value);
    (high, value - high)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(text: &str) -> Option<f64> {
        let (value, end) = parse(format!("{:9>15},{text},{:9>64}", "", "").as_bytes(), START, b'.')?;
        (end == START + text.len()).then_some(value)
    }

    #[test]
    fn every_number_has_the_bits_that_the_standard_library_gives() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut read = 0;
        for _ in 0..50_000 {
            let value = (random.f64() - 0.5) * 10f64.powi(random.i32(-1..8));
            let scientific = format!("{:.*}E{:+03}", random.usize(..17), random.f64() * 9.0, random.i32(-6..2));
            let digits = String::from_iter((0..random.usize(..30)).map(|_| random.digit(10)));
            let others = [format!("{}.{digits}", random.u64(..) >> random.u32(..64)), format!("{value:.18}")];
            for (index, text) in [value.to_string(), scientific].iter().chain(&others).enumerate() {
                let Some(found) = parsed(text) else { continue };
                assert_eq!(found.to_bits(), text.parse::<f64>().unwrap().to_bits(), "{text}");
                read += usize::from(index < 2);
            }
        }
        assert!(read > 95_000, "only {read} usual numbers were read");
    }

    #[test]
    fn a_tie_between_two_doubles_is_left_to_the_general_parser() {
        assert_eq!(parsed("9007199254740993.0"), None);
        assert_eq!(parsed("9007199254740.9931"), Some(9_007_199_254_740.993));
    }
}
