//! Parses a unit such as `kW`, `kg m-2 s-1` or `W/(m²·K)`.

use std::collections::BTreeMap;

use super::definitions::{
    Definition, PREFIXED, PREFIXES, SYMBOLS, TEMPERATURE_ZEROS, UNCONVERTIBLE, WORD_PREFIXES, WORDS,
};
use crate::data::number::is_listed;
use crate::data::rescale::{Rescale, nearby_decimal};

/// A longer text is a remark. This also bounds the depth of brackets.
const LONGEST: usize = 64;

#[derive(Clone, Debug)]
pub struct Unit {
    factor: f64,
    /// The power of each dimension. A word that is no unit is a dimension of its own, so `veh/h` converts to `veh/s`.
    powers: BTreeMap<String, i32>,
    /// For a temperature that is not marked as a difference, the kelvins at its 0.
    zero: Option<f64>,
    /// Whether every word in it is a unit.
    pub is_known: bool,
}

impl Unit {
    const ONE: Self = Self { factor: 1.0, powers: BTreeMap::new(), zero: None, is_known: true };

    pub fn parse(text: &str) -> Option<Self> {
        let text = normalized(Some(text.trim()).filter(|text| text.len() <= LONGEST)?);
        let difference = ["Δ", "∆", "delta", "Delta"].iter().find_map(|mark| text.strip_prefix(mark)).map(str::trim);
        let mut rest = match difference {
            Some("C") => "°C",
            Some("F") => "°F",
            difference => difference.unwrap_or(&text),
        };
        let unit = product(&mut rest).filter(|unit| rest.is_empty() && unit.factor.is_normal() && !text.is_empty())?;
        let is_temperature = difference.is_none() && unit.has_only("K");
        Some(Self { zero: is_temperature.then(|| zero_of(&text)), ..unit })
    }

    pub fn is_temperature(&self) -> bool {
        self.has_only("K")
    }

    /// How many seconds this is, if it is a time of fixed length.
    pub fn seconds(&self) -> Option<f64> {
        self.has_only("s").then_some(self.factor)
    }

    /// Whether this is a time, of fixed length or not.
    pub fn is_time(&self) -> bool {
        ["s", "mo", "yr"].iter().any(|dimension| self.has_only(dimension))
    }

    /// `None` if the two measure different things.
    pub fn conversion_to(&self, other: &Self) -> Option<Rescale> {
        let offset = self
            .zero
            .zip(other.zero)
            .map_or(0.0, |(from, to)| nearby_decimal((from - to) / other.factor, from.max(to) / other.factor));
        let is_same_size = (self.factor / other.factor - 1.0).abs() < 1e-14;
        let (scale, divisor) = if is_same_size { (1.0, 1.0) } else { (self.factor, other.factor) };
        (self.powers == other.powers).then_some(Rescale { scale, divisor, offset })
    }

    fn has_only(&self, dimension: &str) -> bool {
        self.powers.len() == 1 && self.powers.get(dimension) == Some(&1)
    }

    fn dimension(name: &str, is_known: bool) -> Self {
        Self { powers: BTreeMap::from([(name.to_owned(), 1)]), is_known, ..Self::ONE }
    }

    fn times(self, factor: f64) -> Self {
        Self { factor: self.factor * factor, ..self }
    }

    fn multiply(&mut self, other: Self, power: i32) {
        // Repeated, since `powi` may round differently from one machine to the next.
        for _ in 0..power.abs() {
            self.factor = if power > 0 { self.factor * other.factor } else { self.factor / other.factor };
        }
        self.is_known &= other.is_known;
        for (dimension, own) in other.powers {
            let total = self.powers.entry(dimension).or_default();
            *total = total.saturating_add(own.saturating_mul(power));
        }
        self.powers.retain(|_, power| *power != 0);
    }
}

/// With one sign for products, one for powers and one for degrees.
fn normalized(text: &str) -> String {
    let plain = |letter: char| match letter {
        '·' | '⋅' | '*' | '×' | '.' | '_' | '\u{a0}' => ' ',
        '⁻' | '−' => '-',
        '¹' => '1',
        '²' => '2',
        '³' => '3',
        '⁴' => '4',
        'º' | '˚' => '°',
        'μ' => 'µ',
        '\u{2126}' => 'Ω',
        '\u{212a}' => 'K',
        other => other,
    };
    let text: String = text.replace("**", "^").replace('℃', "°C").replace('℉', "°F").chars().map(plain).collect();
    let mut text = text.replace(" per ", "/").replace("mm Hg", "mmHg");
    for word in ["degrees ", "Degrees ", "degree ", "Degree ", "deg  ", "deg ", "Deg ", "DEG ", "° "] {
        if text.contains(word) {
            for scale in ['C', 'F', 'K', 'c', 'f', 'k'] {
                text = text.replace(&format!("{word}{scale}"), &format!("°{}", scale.to_ascii_uppercase()));
            }
        }
    }
    text.replace("°Celsius", "°C").replace("°Fahrenheit", "°F").replace("°Kelvin", "K")
}

fn zero_of(temperature: &str) -> f64 {
    let lower = temperature.to_lowercase();
    let scale = ["°", "deg", "o"].iter().find_map(|mark| lower.strip_prefix(mark)).unwrap_or(&lower);
    TEMPERATURE_ZEROS.iter().find(|(spellings, _)| is_listed(scale, spellings)).map_or(0.0, |&(_, zero)| zero)
}

/// Reads up to a closing bracket. All that follows a slash divides, as engineers mean by `W/m2 K`.
fn product(rest: &mut &str) -> Option<Unit> {
    let (mut unit, mut sign) = (Unit::ONE, 1);
    loop {
        *rest = rest.trim_start_matches([' ', '-']);
        if rest.is_empty() || rest.starts_with(')') {
            return Some(unit);
        } else if eat(rest, '/') {
            sign = -1;
        } else if eat(rest, '(') {
            let inner = product(rest).filter(|_| eat(rest, ')'))?;
            unit.multiply(inner, sign * power(rest)?);
        } else if eat(rest, '1') {
            (!rest.starts_with(|next: char| next.is_ascii_digit())).then_some(())?;
        } else {
            let word = take(rest, |letter| !letter.is_ascii_digit() && !" -/()^".contains(letter))?;
            // In W/mK the m is a meter, and in K/mK a prefix.
            let factor = if word == "mK" && sign < 0 { Unit::dimension(word, true) } else { named(word) };
            unit.multiply(factor, sign * power(rest)?);
        }
    }
}

fn power(rest: &mut &str) -> Option<i32> {
    let is_marked = eat(rest, '^');
    let is_bracketed = is_marked && eat(rest, '(');
    let is_negative = matches!(rest.as_bytes(), [b'-', b'0'..=b'9', ..]) && eat(rest, '-');
    let size = match take(rest, |letter| letter.is_ascii_digit()) {
        None if !is_marked => 1,
        digits => digits?.parse().ok().filter(|size| (1..=9).contains(size))?,
    };
    (!is_bracketed || eat(rest, ')')).then_some(if is_negative { -size } else { size })
}

fn eat(rest: &mut &str, letter: char) -> bool {
    rest.strip_prefix(letter).map(|after| *rest = after).is_some()
}

fn take<'a>(rest: &mut &'a str, wanted: impl Fn(char) -> bool) -> Option<&'a str> {
    let (taken, after) = rest.split_at(rest.find(|letter| !wanted(letter)).unwrap_or(rest.len()));
    *rest = after;
    (!taken.is_empty()).then_some(taken)
}

fn named(word: &str) -> Unit {
    if let Some(spellings) = UNCONVERTIBLE.iter().find(|spellings| is_listed(word, spellings)) {
        return Unit::dimension(first(spellings), true);
    }
    let with_prefix = |&(prefix, factor, only): &(&str, f64, &str)| {
        let symbol = word.strip_prefix(prefix).filter(|symbol| only.is_empty() || is_listed(symbol, only))?;
        Some(defined(PREFIXED, symbol)?.times(factor))
    };
    let lower = word.to_lowercase();
    let as_word = |word: &str| defined(WORDS, word).or_else(|| defined(WORDS, word.strip_suffix('s')?));
    let with_word_prefix = |&(prefix, factor): &(&str, f64)| Some(as_word(lower.strip_prefix(prefix)?)?.times(factor));
    defined(SYMBOLS, word)
        .or_else(|| defined(PREFIXED, word))
        .or_else(|| PREFIXES.iter().find_map(with_prefix))
        .or_else(|| as_word(&lower))
        .or_else(|| WORD_PREFIXES.iter().find_map(with_word_prefix))
        .unwrap_or_else(|| Unit::dimension(word, false))
}

fn defined(definitions: &[Definition], word: &str) -> Option<Unit> {
    match *definitions.iter().find(|(spellings, ..)| is_listed(word, spellings))? {
        (spellings, _, "") => Some(Unit::dimension(first(spellings), true)),
        (_, factor, mut unit) => Some(product(&mut unit)?.times(factor)),
    }
}

fn first(spellings: &str) -> &str {
    spellings.split(' ').next().unwrap_or(spellings)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn conversion(from: &str, to: &str) -> Option<Rescale> {
        Unit::parse(from)?.conversion_to(&Unit::parse(to)?)
    }

    #[test]
    fn factors_agree_with_scipy() {
        for line in include_str!("../../../tests/units/factors.tsv").lines().skip(1) {
            let [from, to, value, wanted] = Vec::from_iter(line.split('\t'))[..] else { panic!("{line}") };
            let [value, wanted]: [f64; 2] = [value, wanted].map(|number| number.parse().unwrap());
            let found = conversion(from, to).unwrap_or_else(|| panic!("{line}")).apply(value);
            assert!((found / wanted - 1.0).abs() < 1e-13, "{line}: {found}");
            assert!((conversion(to, from).unwrap().apply(wanted) / value - 1.0).abs() < 1e-13, "{line}");
        }
    }

    #[test]
    fn every_definition_is_in_known_units() {
        for (spellings, ..) in PREFIXED.iter().chain(SYMBOLS).chain(WORDS) {
            assert!(spellings.split(' ').all(|word| Unit::parse(word).unwrap().is_known), "{spellings}");
        }
    }

    #[test]
    fn one_unit_has_many_spellings() {
        let spellings: [&[&str]; 5] = [
            &["°C", "degC", "deg C", "℃", "ºC", "Celsius", "degrees Celsius", "degree_C", "DEGC", "deg. C"],
            &["W/(m2.K)", "W/m2K", "W/m²·K", "W m-2 K-1", "W/m2-K", "W*m**-2/K", "W/m^2/°C", "W m^(-2) K⁻¹"],
            &["kW", "KW", "kw", "kilowatts", "kJ/s"],
            &["km/h", "kph", "km/hr", "kilometers per hour"],
            &["ΔK", "Δ°C", "deltaC", "delta_degC"],
        ];
        for spellings in spellings {
            for other in spellings {
                assert!(conversion(spellings[0], other).is_some_and(Rescale::is_identity), "{other}");
            }
        }
    }

    #[test]
    fn round_temperatures_stay_round() {
        assert_eq!(conversion("K", "°C").unwrap().apply(293.15), 20.0);
        assert_eq!(conversion("°F", "°C").unwrap().apply(32.0), 0.0);
        assert_eq!(conversion("°C", "°F").unwrap().apply(37.0), 98.6);
        assert_eq!(conversion("Δ°F", "K").unwrap().apply(9.0), 5.0);
    }

    #[test]
    fn what_has_two_meanings_is_not_converted() {
        let pairs = [("gal", "L"), ("ton", "kg"), ("hp", "kW"), ("mw", "W"), ("C", "Ah"), ("W/mK", "W/K"), ("yr", "d")];
        for (from, to) in pairs.into_iter().chain([("psig", "Pa"), ("rad/s", "Hz"), ("kVA", "kW"), ("10 m", "2 m")]) {
            assert_eq!(conversion(from, to), None, "{from}");
        }
        assert_eq!(conversion("veh/min", "veh/h").unwrap().apply(2.0), 120.0);
    }

    #[test]
    fn any_text_ends() {
        let mut random = fastrand::Rng::with_seed(1);
        let parts = ["(", ")", "^", "-", "/", "9", "1", "m", "k", "°", "C", " ", "Δ", "é", ")9"];
        for _ in 0..3_000 {
            let text: String = (0..random.usize(0..40)).map(|_| parts[random.usize(..parts.len())]).collect();
            assert!(Unit::parse(&text).is_none_or(|unit| unit.factor.is_normal()), "{text}");
        }
    }
}
