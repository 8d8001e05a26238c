//! Numbers as people and programs write them.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use DecimalMark::{Comma, Point};

/// What stands between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
pub enum DecimalMark {
    #[serde(rename = ".")]
    Point,
    #[serde(rename = ",")]
    Comma,
}

const MISSING: [&str; 22] = [
    "", "na", "n/a", "n.a.", "n.a", "#n/a", "#na", "#nv", "<na>", "nat", "null", "none", "nil", "missing", "nd",
    "n.d.", "\\n", "?", ".", "*", "–", "—",
];

/// What is written where a computation broke down. These are NaN, so a model cannot hide behind them.
const BROKEN: [&str; 6] = ["nan", "nanq", "nans", "qnan", "snan", "indeterminate"];

const INFINITE: [&str; 4] = ["inf", "infinity", "∞", "complexinfinity"];

/// What a cell shows of the decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Evidence {
    Proves(DecimalMark),
    /// It holds this mark as 1,234 does, where it could as well group thousands.
    Either(DecimalMark),
}

/// Whether a cell says that there is no value.
pub fn is_missing(text: &str) -> bool {
    is_one_of(text, &MISSING) || text.bytes().all(|byte| byte == b'-')
}

/// Whether a cell is a number with either decimal mark.
pub fn is_number(text: &str) -> bool {
    parse_either(text).is_some()
}

/// For a first look, before the column's mark is known. A point is tried first.
pub fn parse_either(text: &str) -> Option<f64> {
    parse(text, Point).or_else(|| parse(text, Comma))
}

pub fn evidence(text: &str) -> Option<Evidence> {
    if !text.contains(['.', ',']) {
        return None;
    }
    // With a point that cannot group thousands, the other reading need not be tried.
    if text.as_bytes().iter().nth_back(3) != Some(&b'.') && fast_float2::parse::<f64, _>(text).is_ok() {
        return Some(Evidence::Proves(Point));
    }
    match (parse(text, Point), parse(text, Comma)) {
        (Some(_), None) => Some(Evidence::Proves(Point)),
        (None, Some(_)) => Some(Evidence::Proves(Comma)),
        (Some(value), Some(_)) if value.is_finite() => {
            Some(Evidence::Either(if text.contains('.') { Point } else { Comma }))
        }
        _ => None,
    }
}

/// The number in a trimmed cell, correctly rounded. `12%` is 0.12, as in a spreadsheet.
pub fn parse(text: &str, mark: DecimalMark) -> Option<f64> {
    if (mark == Point || !text.contains('.'))
        && let Ok(value) = fast_float2::parse(text)
    {
        return Some(value);
    }
    if text.is_ascii() {
        return parse_signed(text, mark);
    }
    parse_signed(&text.chars().map(plain_form).collect::<String>(), mark)
}

fn plain_form(c: char) -> char {
    match c {
        '−' | '–' | '‐' | '‑' | '‒' => '-',
        '\u{a0}' | '\u{2009}' | '\u{202f}' => ' ',
        '’' => '\'',
        '€' | '£' | '¥' => '$',
        '！'..='～' => char::from_u32(c as u32 - '！' as u32 + '!' as u32).unwrap_or(c),
        _ => c,
    }
}

fn parse_signed(text: &str, mark: DecimalMark) -> Option<f64> {
    let text = text.trim_matches('$').trim_ascii();
    let in_brackets = || text.strip_prefix('(')?.strip_suffix(')');
    let (sign, size) = match text.strip_prefix('-').or_else(|| text.strip_suffix('-')).or_else(in_brackets) {
        Some(size) => (-1.0, size),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    let size = size.trim_start_matches('$');
    Some(sign * parse_size(size, mark).or_else(|| not_finite(size))?)
}

fn parse_size(text: &str, mark: DecimalMark) -> Option<f64> {
    // Words are the commonest cells that come here, and the rest is slow to refuse them.
    text.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == ',').then_some(())?;
    let (point, group) = if mark == Point { ('.', ',') } else { (',', '.') };
    let (text, shift) = text.strip_suffix('%').map_or((text, 0), |text| (text.trim_ascii_end(), -2));
    let (digits, exponent) = text.split_at(text.find(['e', 'E', 'd', 'D', '+', '-']).unwrap_or(text.len()));
    let (whole, fraction) = digits.split_once(point).unwrap_or((digits, ""));
    let whole_is_sound = all_digits(whole) || (exponent.is_empty() && is_grouped(whole, group));
    if !whole_is_sound || !all_digits(fraction) || whole.len() + fraction.len() == 0 {
        return None;
    }
    let exponent: i32 = match exponent.as_bytes() {
        [] => 0,
        // Fortran drops the letter to make room for a third digit: 0.1-100.
        [b'+' | b'-', b'1'..=b'3', _, _] if !fraction.is_empty() => exponent.parse().ok()?,
        [b'+' | b'-', ..] => return None,
        _ => exponent[1..].parse().ok()?,
    };
    let mut plain = String::with_capacity(digits.len() + 8);
    plain.extend(whole.chars().filter(char::is_ascii_digit));
    plain.extend([".", fraction]);
    match exponent.saturating_add(shift) {
        0 => {}
        exponent => plain.push_str(&format!("e{exponent}")),
    }
    fast_float2::parse(plain).ok()
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// 1,234,567, or 12,34,567 as in India.
fn is_grouped(whole: &str, group: char) -> bool {
    let Some(separator) = whole.chars().find(|&c| c == group || c == ' ' || c == '\'') else { return false };
    let sizes: Vec<usize> = whole.split(separator).map(|part| if all_digits(part) { part.len() } else { 0 }).collect();
    let [first, middle @ .., 3] = sizes.as_slice() else { return false };
    let all_of = |size| middle.iter().all(|&found| found == size);
    !whole.starts_with('0') && (1..=3).contains(first) && (all_of(3) || (separator == ',' && *first < 3 && all_of(2)))
}

fn not_finite(text: &str) -> Option<f64> {
    // Microsoft's C library writes 1.#INF00 and nan(ind); Fortran fills a field that overflows with stars.
    if let Some(word) = text.strip_prefix("1.#").or_else(|| text.strip_prefix("1,#")) {
        return Some(if word.starts_with("INF") { f64::INFINITY } else { f64::NAN });
    }
    let word = text.split_once('(').filter(|_| text.ends_with(')')).map_or(text, |(word, _)| word);
    let is_nan = is_one_of(text, &BROKEN) || is_spreadsheet_error(text) || word.eq_ignore_ascii_case("nan");
    if is_nan || (text.len() > 1 && text.bytes().all(|byte| byte == b'*')) {
        return Some(f64::NAN);
    }
    is_one_of(text, &INFINITE).then_some(f64::INFINITY)
}

/// `#DIV/0!` and `#NAME?` in any language, and LibreOffice's `Err:502`.
fn is_spreadsheet_error(text: &str) -> bool {
    let is_name = |name: &str| (3..12).contains(&name.len()) && !name.contains(' ');
    text.strip_prefix('#').and_then(|name| name.strip_suffix(['!', '?'])).is_some_and(is_name)
        || text.strip_prefix("Err:").is_some_and(|code| code.len() == 3 && all_digits(code))
}

/// Of a number whose digits are grouped by plain spaces: whether it could as well be several, as `120 250 380`
/// could. A fraction or a leading zero shows one number, and so does the usual size of one: `12 500`.
pub fn could_be_a_list(text: &str) -> Option<bool> {
    let (first, rest) = text.trim_start_matches('-').split_once(' ').filter(|(first, _)| all_digits(first))?;
    let is_plain = |group: &str| all_digits(group) && !group.starts_with('0');
    Some(rest.split(' ').all(is_plain) && (first.len() == 3 || rest.len() > 3))
}

pub fn is_one_of(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Whether a list of words, with spaces between them, has exactly this one.
pub fn is_listed(word: &str, list: &str) -> bool {
    list.contains(word) && list.split(' ').any(|known| known == word)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_number_has_many_spellings() {
        let with_point = ["-1003.75", "−1,003.75", "(1,003.75)", "1003.75-", "-1.00375D+03", "-1'003.75", "-100375%"];
        let with_comma = ["-1003,75", "-1.003,75", "-1\u{a0}003,75", "-1,00375E3", "－１００３,７５", "-1.003,75 €"];
        for (mark, texts) in [(Point, &with_point[..]), (Comma, &with_comma[..])] {
            for text in texts {
                assert_eq!(parse(text, mark), Some(-1003.75), "{text}");
            }
        }
        assert_eq!(parse("0.25-100", Point), Some(0.25e-100));
        assert_eq!(parse("1.1 %", Point), Some(0.011));
    }

    #[test]
    fn near_numbers_are_not_numbers() {
        for text in
            ["2.5x", "1,2,3", "1.2.3", "1-2", "1.5-2", "0,123.4", "--1", "1 2", "e5", "1e", "<0.1", "%", "#####"]
        {
            assert!(!is_number(text), "{text}");
        }
    }

    #[test]
    fn a_breakdown_is_never_missing() {
        for text in [
            "NaN",
            "-nan(ind)",
            "-1.#IND00",
            "1.#QNAN",
            "1,#INF",
            "*******",
            "-Inf",
            "∞",
            "#DIV/0!",
            "#WERT!",
            "Err:502",
            "1e999",
        ] {
            assert!(!is_missing(text) && parse(text, Point).is_some_and(|value| !value.is_finite()), "{text}");
        }
    }

    #[test]
    fn only_three_digits_after_a_short_number_read_either_way() {
        assert_eq!(evidence("1,234"), Some(Evidence::Either(Comma)));
        for text in ["0,234", "1234,567", "1,23", "1.234,5", "1.234.567", "1,234e3"] {
            assert_eq!(evidence(text), Some(Evidence::Proves(Comma)), "{text}");
        }
        assert_eq!(evidence("1234"), None);
    }
}
