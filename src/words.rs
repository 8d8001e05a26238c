//! Numbers, counts and names as they appear in sentences.

use std::fmt::Display;

/// A number to four significant digits: `0.073`, `1,250`, `4.6e23`.
pub fn number(value: f64) -> String {
    if value == 0.0 {
        return "0".to_owned();
    }
    let rounded: f64 = format!("{value:.3e}").parse().unwrap_or(value);
    match value.abs() {
        // A finite share may overflow as a percentage, and the largest double does when it is rounded.
        _ if rounded.is_infinite() => (if value > 0.0 { "over 1e308" } else { "under -1e308" }).to_owned(),
        1e3..1e15 => grouped(value.round() as i64),
        1e-4..1e3 => rounded.to_string(),
        _ => format!("{rounded:e}"),
    }
}

/// A number with its unit, if it has one: `0.2 min`.
pub fn amount(value: f64, unit: Option<&str>) -> String {
    unit.map_or_else(|| number(value), |unit| format!("{} {unit}", number(value)))
}

/// As [`amount`], for a difference. One of two percentages must not read as a share.
pub fn gap(size: f64, unit: Option<&str>) -> String {
    amount(size, unit.map(|unit| if unit == "%" { "percentage points" } else { unit }))
}

/// A share as a percentage: 0.95 is `95%`.
pub fn percent(share: f64) -> String {
    format!("{}%", number(share * 100.0))
}

/// A count with its noun, which is given in the singular: `1 class`, `1,200 classes`.
pub fn count(n: usize, noun: &str) -> String {
    let ending = match n {
        1 => "",
        _ if noun.ends_with('s') || noun.ends_with("ch") => "es",
        _ => "s",
    };
    format!("{} {noun}{ending}", grouped(n as i64))
}

fn grouped(n: i64) -> String {
    match n.abs() {
        0..1000 => n.to_string(),
        size => format!("{},{:03}", grouped(n / 1000), size % 1000),
    }
}

/// The user's text in quotes, cut short if it would drown the sentence.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 80;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("\"{}…\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

/// `a, b and c` (or another `conjunction`); a long list ends in `and 7 more`.
pub fn list(items: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    const LONGEST: usize = 12;
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(LONGEST).map(|item| item.to_string()).collect();
    match items.count() {
        0 => {}
        rest => shown.push(format!("{} more", grouped(rest as i64))),
    }
    match shown.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} {conjunction} {last}", others.join(", ")),
        None => "none".to_owned(),
    }
}

/// The known names that `wrong` could be a slip for, likeliest first.
pub fn nearest<'a>(wrong: &str, known: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    const LEAST_LIKENESS: f64 = 0.78;
    // The comparison is quadratic in length, and a slip shows in the first letters.
    let head = |name: &str| name.chars().take(64).collect::<String>().to_lowercase();
    let wrong = head(wrong);
    let mut near: Vec<(f64, &str)> = known
        .into_iter()
        .map(|name| (strsim::jaro_winkler(&wrong, &head(name)), name))
        .filter(|&(likeness, _)| likeness >= LEAST_LIKENESS)
        .collect();
    near.sort_by(|a, b| b.0.total_cmp(&a.0));
    near.into_iter().take(3).map(|(_, name)| name).collect()
}

/// The cure for an unknown name: `Did you mean "alpha"?`, or else the names to choose from.
pub fn suggest<'a>(wrong: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    let near = nearest(wrong, known.iter().copied());
    if !near.is_empty() {
        format!("Did you mean {}?", list(near.into_iter().map(quoted), "or"))
    } else if known.is_empty() {
        "There is none to choose from yet, so add it first.".to_owned()
    } else {
        format!("Choose from {}.", list(known.into_iter().map(quoted), "and"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_four_digits() {
        let written = [0.0729999, -1250.4, 4.61e23, 1e-7, 0.5, 12_000_034.0].map(number);
        assert_eq!(written, ["0.073", "-1,250", "4.61e23", "1e-7", "0.5", "12,000,034"]);
        assert_eq!([percent(1e307), number(f64::MIN)], ["over 1e308%", "under -1e308"]);
    }

    #[test]
    fn long_lists_are_cut() {
        assert_eq!(list(1..=3, "or"), "1, 2 or 3");
        assert!(list(1..=2000, "and").ends_with("12 and 1,988 more"));
    }

    #[test]
    fn a_slip_brings_the_right_name() {
        assert_eq!(suggest("alhpa", ["system", "alpha"]), "Did you mean \"alpha\"?");
        assert_eq!(suggest("zzz", ["a", "b"]), "Choose from \"a\" and \"b\".");
    }
}
