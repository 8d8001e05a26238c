//! Finds units in the names of columns, and in the rows under them.

use crate::data::number::is_one_of;

/// Symbols that take a prefix.
const SYMBOLS: [&str; 29] = [
    "m", "g", "s", "A", "K", "mol", "Hz", "N", "Pa", "J", "W", "Wh", "V", "VA", "F", "Ω", "S", "H", "l", "L", "bar",
    "rad", "eV", "Nm", "Ah", "B", "bit", "bps", "M",
];
const PREFIXES: [&str; 12] = ["", "n", "u", "µ", "μ", "m", "c", "d", "h", "k", "M", "G"];
const WORDS: [&str; 52] = [
    "c", "h", "d", "hr", "sec", "min", "day", "hour", "minute", "second", "year", "yr", "deg", "degc", "degf",
    "degree", "celsius", "kelvin", "meter", "metre", "volt", "amp", "watt", "ohm", "in", "ft", "lb", "lbf", "psi",
    "atm", "rpm", "ppm", "ppb", "mph", "kph", "cfs", "gpm", "db", "btu", "pct", "percent", "count", "unit", "utc",
    "yyyy", "mm", "dd", "hh", "ss", "kw", "kg", "ts",
];

/// What people put in brackets to tell the sides apart.
const ROLES: [&str; 12] =
    ["meas", "obs", "exp", "actual", "real", "sim", "model", "pred", "calc", "test", "system", "ref"];

/// Spellings of the units of time, each led by its symbol.
const TIME_UNITS: [&[&str]; 7] = [
    &["ns"],
    &["µs", "us", "usec"],
    &["ms", "msec", "millis", "milliseconds"],
    &["s", "sec", "secs", "second", "seconds"],
    &["min", "mins", "minute", "minutes"],
    &["h", "hr", "hrs", "hour", "hours"],
    &["d", "day", "days"],
];

/// Whether a cell of a heading row reads as a unit, such as `kg/s` or `[furlong]`.
pub fn is_unit(text: &str) -> bool {
    let is_known = |word: &str| {
        let symbol = PREFIXES.iter().filter_map(|prefix| word.strip_prefix(prefix)).any(|rest| SYMBOLS.contains(&rest));
        symbol || is_one_of(word, &WORDS) || word.strip_suffix('s').is_some_and(|one| is_one_of(one, &WORDS))
    };
    let mut words = text.split(|c: char| !c.is_alphabetic() || c == 'º').filter(|word| !word.is_empty()).peekable();
    match words.peek() {
        _ if unbracketed(text).is_some() => true,
        Some(_) => words.all(is_known),
        None => matches!(text, "-" | "%" | "1" | "°" | "℃" | "‰"),
    }
}

/// Whether brackets only say which side this is, as in `Flow (measured)`.
pub fn is_role(text: &str) -> bool {
    ROLES.iter().any(|role| text.to_lowercase().starts_with(role))
        && !text.split([' ', ',', ';']).any(|word| word.contains(char::is_alphabetic) && is_unit(word))
}

/// Whether a word that follows `time` is its unit or zone.
pub fn is_time_unit(word: &str) -> bool {
    time_symbol(word).is_some() || is_one_of(word, &["utc"])
}

/// The symbol of a unit of time. Case does not count, since no time is in siemens.
pub fn time_symbol(word: &str) -> Option<&'static str> {
    TIME_UNITS.iter().find(|spellings| is_one_of(word, spellings)).map(|spellings| spellings[0])
}

/// The unit in which a time column's name ends: `time_h`, `t_ms` or `Hours`. A lone `s` or `h` may be a length.
pub fn of_time_name(name: &str) -> Option<&'static str> {
    let last = name.rsplit(['_', ' ', '.', '-', '/']).next().filter(|_| name.len() > 1)?;
    // The day of the year and the time of day are not told by their last word.
    time_symbol(last).filter(|_| !name.to_lowercase().replace(['_', '-'], " ").contains(" of "))
}

/// The unit that a cell of a units row gives.
pub fn of_cell(text: &str) -> Option<String> {
    let unit = unbracketed(text).unwrap_or(text).trim();
    (!is_one_of(unit, &["", "-", "unit", "units"])).then(|| unit.to_owned())
}

/// The unit in a column's name: `Level [cm]`, `Level (cm)` or `Rate [W](Hourly)`, but not `x[1]` or `der(w)`.
pub fn of_name(name: &str) -> Option<String> {
    split_unit(name).map(|(_, unit)| unit)
}

/// A name without its unit. An index or an argument stays, since it tells one variable from another.
pub fn without_unit(name: &str) -> &str {
    split_unit(name).map_or(name, |(stem, _)| stem)
}

fn split_unit(name: &str) -> Option<(&str, String)> {
    let is_index = |text: &str| text.chars().all(|c| c.is_ascii_digit() || c == ',' || c == ' ');
    let (stem, last) = split_brackets(name)?;
    let (stem, unit) = match split_brackets(stem) {
        Some((inner, unit)) if stem.ends_with(']') && name.ends_with(')') && !is_index(unit) => (inner, unit),
        Some((inner, unit)) if is_role(last) && is_unit(unit) && !is_argument(inner, unit) && !is_index(unit) => {
            (inner, unit)
        }
        _ if name[stem.len()..].starts_with([' ', '[']) || is_unit(last) && !is_argument(stem, last) => (stem, last),
        _ => return None,
    };
    Some((stem, of_cell(unit).filter(|unit| !is_index(unit))?))
}

/// Modelica's `der(h)`, and SPICE's `V(in)` and `I(L1)`, are not in hours, inches and liters.
fn is_argument(function: &str, inside: &str) -> bool {
    let letters = inside.trim_end_matches(|c: char| c.is_ascii_digit());
    match function {
        "der" => true,
        "V" | "v" => is_one_of(inside, &["in", "c", "d", "g", "s"]),
        "I" | "i" => letters != inside && is_one_of(letters, &["v", "l", "c"]),
        _ => false,
    }
}

/// A name without the brackets that end it.
pub fn stem(mut name: &str) -> &str {
    for _ in 0..2 {
        name = split_brackets(name).map_or(name, |(stem, _)| stem);
    }
    name
}

fn split_brackets(name: &str) -> Option<(&str, &str)> {
    let (open, close) = if name.ends_with(']') { ('[', ']') } else { ('(', ')') };
    let inside = name.strip_suffix(close)?;
    let mut depth = 1;
    let start = inside.rfind(|c| {
        depth += i32::from(c == close) - i32::from(c == open);
        depth == 0
    })?;
    Some((inside[..start].trim_end(), &inside[start + 1..])).filter(|(stem, _)| !stem.is_empty())
}

fn unbracketed(text: &str) -> Option<&str> {
    [('[', ']'), ('(', ')')].iter().find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unit_is_told_from_an_index_or_an_argument() {
        let names = ["Level [cm]", "v(m/s)", "Rate [W](Hourly)", "k (W/(m K))", "x[1]", "der(w,1)", "[step]"];
        let units = [Some("cm"), Some("m/s"), Some("W"), Some("W/(m K)"), None, None, None];
        assert_eq!(names.map(of_name), units.map(|unit| unit.map(str::to_owned)));
        assert_eq!(["der(h)", "V(in)", "I(L1)"].map(of_name), [None, None, None]);
        let units = ["V(mV)", "I(A)", "Flow (L/s) (measured)"].map(|name| of_name(name).unwrap());
        assert_eq!(units, ["mV", "A", "L/s"]);
        assert_eq!(of_name("T[2] (K)").as_deref(), Some("K"));
        let names = ["T[2] (K)", "T[2] [K]", "der(x) [m/s]", "Rate [W](Hourly)", "T[2]"];
        assert_eq!(names.map(without_unit), ["T[2]", "T[2]", "der(x)", "Rate", "T[2]"]);
    }

    #[test]
    fn a_time_may_end_in_its_unit() {
        let names = ["time_h", "t_ms", "Time in Seconds", "Hours", "time", "s", "time_of_day", "steps"];
        assert_eq!(names.map(of_time_name), [Some("h"), Some("ms"), Some("s"), Some("h"), None, None, None, None]);
    }
}
