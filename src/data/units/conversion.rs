//! Brings the model's values to the system's unit, or says why that cannot be done.

use super::Unit;
use super::header::is_role;
use crate::data::Context;
use crate::data::rescale::{Rescale, nearby_decimal};
use crate::problem::{Code, Problem};
use crate::words::quoted;

/// How one unit stands to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relation {
    Same,
    Converts(Rescale),
    /// Both are known, and no factor leads from one to the other.
    Conflicts,
    /// They are spelled differently, and one is no known unit.
    Unknown,
}

impl Relation {
    pub fn of(from: &str, to: &str) -> Self {
        if from == to {
            return Self::Same;
        }
        let units = parse_beside(from, to).zip(parse_beside(to, from));
        match units.map(|(from, to)| (from.conversion_to(&to), from.is_known && to.is_known)) {
            Some((Some(rescale), _)) if rescale.is_identity() => Self::Same,
            Some((Some(rescale), _)) => Self::Converts(rescale),
            Some((None, true)) => Self::Conflicts,
            _ if letters(from) == letters(to) || is_role(from) || is_role(to) => Self::Same,
            _ => Self::Unknown,
        }
    }
}

/// The fields that would convert values, for the page to fill in. `None` unless the units differ and convert.
pub fn scale_and_offset(from: &str, to: &str) -> Option<[f64; 2]> {
    let Relation::Converts(rescale) = Relation::of(from, to) else { return None };
    Some([nearby_decimal(rescale.factor(), rescale.factor()), rescale.offset])
}

/// A bare C or F is a temperature only beside another temperature.
fn parse_beside(text: &str, other: &str) -> Option<Unit> {
    let is_bare = |text: &str| matches!(text, "C" | "F");
    if is_bare(text) && (is_bare(other) || Unit::parse(other).is_some_and(|other| other.is_temperature())) {
        return Unit::parse(&format!("°{text}"));
    }
    Unit::parse(text)
}

/// For texts that are no known unit. Case is often sloppy, but mega is not milli, nor a byte a bit.
fn letters(unit: &str) -> (bool, bool, String) {
    (
        unit.starts_with('M'),
        ["kB", "MB", "GB"].iter().any(|bytes| unit.starts_with(bytes)),
        unit.replace([' ', '^', '*', '·', '.', '_'], "").to_lowercase(),
    )
}

/// A change of unit.
#[derive(Clone, Debug, PartialEq)]
pub struct Conversion {
    pub rescale: Rescale,
    from: String,
    to: String,
}

impl Conversion {
    /// How `what` (`values` or `times`) of the model come to the system's unit, and the note or doubt to report.
    /// The sides' means are asked for only between temperatures.
    pub fn find(
        what: &str,
        [system, model]: [Option<&str>; 2],
        means: impl FnOnce() -> [f64; 2],
    ) -> (Option<Self>, Option<Problem>) {
        let Some((to, from)) = system.zip(model) else { return (None, None) };
        let differ = |why: &str| {
            let message = format!("The system's {what} are in {} and the model's in {}{why}", quoted(to), quoted(from));
            Problem::warning(Code::UnitsDiffer, message)
        };
        let problem = match Relation::of(from, to) {
            Relation::Same => return (None, None),
            Relation::Converts(rescale) if rescale.offset != 0.0 && look_like_differences(rescale, means()) => {
                let scale = from.trim_start_matches('°');
                differ(&format!(
                    ", but they agree better as differences of temperature, so they were compared as written. If \
                     they are differences, give the model the unit \"Δ{scale}\"; if not, check both units.",
                ))
            }
            Relation::Converts(rescale) => {
                let note = format!("The model's {what} were converted from {from} to {to}.");
                let conversion = Self { rescale, from: from.to_owned(), to: to.to_owned() };
                return (Some(conversion), Some(Problem::warning(Code::Converted, note)));
            }
            Relation::Conflicts => differ(&format!(
                ", which cannot be converted, so they were compared as written. Correct the unit that is wrong{}.",
                if what == "values" { ", or give the model a scale and the system's unit" } else { "" }
            )),
            Relation::Unknown => {
                differ(". They were compared as written; convert the model's if these are different units.")
                    .without_effect()
            }
        };
        (None, Some(problem))
    }

    pub fn apply(&self, value: f64) -> f64 {
        self.rescale.apply(value)
    }

    pub fn step(&self) -> String {
        format!("converted from {} to {}", self.from, self.to)
    }
}

fn look_like_differences(rescale: Rescale, [system, model]: [f64; 2]) -> bool {
    (model * rescale.factor() - system).abs() < (rescale.apply(model) - system).abs()
}

/// How the model's values come to the system's unit. Reports `converted` or `units_differ`.
pub fn convert_units(
    units: [Option<&str>; 2],
    means: impl FnOnce() -> [f64; 2],
    cx: &mut Context,
) -> Option<Conversion> {
    let (conversion, problem) = Conversion::find("values", units, means);
    problem.into_iter().for_each(|problem| cx.report(problem));
    conversion
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_known_units_conflict() {
        assert_eq!(Relation::of("kg", "m"), Relation::Conflicts);
        assert_eq!(Relation::of("gal", "L"), Relation::Conflicts);
        assert_eq!(Relation::of("crates", "kg"), Relation::Unknown);
        assert_eq!(Relation::of("measured", "simulated"), Relation::Same);
        assert_eq!(Relation::of("measured, L/s", "simulated, m3/s"), Relation::Unknown);
        assert_eq!(Relation::of("Crates", "crates"), Relation::Same);
    }

    #[test]
    fn a_bare_letter_is_a_temperature_beside_one() {
        assert_eq!(Relation::of("C", "°C"), Relation::Same);
        assert!(matches!(Relation::of("F", "C"), Relation::Converts(rescale) if rescale.apply(212.0) == 100.0));
        assert_eq!(Relation::of("F", "µF"), Relation::Conflicts);
    }
}
