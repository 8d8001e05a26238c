//! One cell of a table.

use std::borrow::Cow;

use crate::data::date::{self, Stamp};
use crate::data::number;

#[derive(Clone, Debug, PartialEq)]
pub enum Cell<'a> {
    Empty,
    Number(f64),
    /// A number that a sheet shows in percent: 0.12 for 12%.
    Percentage(f64),
    /// Seconds since 1970 on a clock of unknown zone.
    Date(f64),
    /// Seconds since 1970 in UTC.
    Instant(f64),
    /// A time of day or a span of time, in seconds.
    Duration(f64),
    /// Trimmed. It may be a number or a date as people write them.
    Text(Cow<'a, str>),
}

impl<'a> Cell<'a> {
    pub fn text(text: &'a str) -> Self {
        match text.trim() {
            "" => Self::Empty,
            text => Self::Text(text.into()),
        }
    }

    pub fn into_text(self) -> Cow<'a, str> {
        match self {
            Self::Empty => "".into(),
            Self::Number(number) if number == 0.0 || (1e-6..1e16).contains(&number.abs()) => number.to_string().into(),
            Self::Number(number) => format!("{number:e}").into(),
            Self::Percentage(number) => Self::Number(number).into_text(),
            Self::Date(seconds) => date::date_text(seconds).into(),
            Self::Instant(seconds) => format!("{} UTC", date::date_text(seconds)).into(),
            Self::Duration(seconds) => date::clock_text(seconds).into(),
            Self::Text(text) => text,
        }
    }

    pub fn kind(&self) -> CellKind {
        match self {
            Self::Empty => CellKind::Empty,
            Self::Number(_) | Self::Percentage(_) => CellKind::Number,
            Self::Date(_) | Self::Instant(_) | Self::Duration(_) => CellKind::Time,
            Self::Text(text) => CellKind::of(text),
        }
    }

    pub(super) fn stamp(&self) -> Option<Stamp> {
        match *self {
            Self::Date(seconds) => Stamp::at(seconds),
            Self::Instant(seconds) => Some(Stamp { offset: Some(0.0), ..Stamp::at(seconds)? }),
            Self::Duration(seconds) => Some(Stamp { clock: Some(seconds), ..Stamp::default() }),
            Self::Text(ref text) => Stamp::parse(text),
            Self::Empty | Self::Number(_) | Self::Percentage(_) => None,
        }
    }

    pub(super) fn has_percent_sign(&self) -> bool {
        matches!(self, Self::Percentage(_)) || matches!(self, Self::Text(text) if text.ends_with('%'))
    }
}

/// What a cell could be, whatever the decimal mark and the order of dates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellKind {
    Empty,
    Missing,
    Number,
    Time,
    /// Nearly a number, so more likely a slip than a name.
    Garbled,
    Word,
}

impl CellKind {
    pub fn of(text: &str) -> Self {
        match text {
            "" => Self::Empty,
            _ if number::is_number(text) => Self::Number,
            _ if number::is_missing(text) => Self::Missing,
            _ if Stamp::parse(text).is_some() => Self::Time,
            _ if is_nearly_a_number(text) => Self::Garbled,
            _ => Self::Word,
        }
    }

    pub fn is_value(self) -> bool {
        matches!(self, Self::Number | Self::Time)
    }

    pub fn is_text(self) -> bool {
        matches!(self, Self::Garbled | Self::Word)
    }
}

/// Such as `2.5x`, `<0.1` or `O.5`.
fn is_nearly_a_number(text: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let has_fraction = text.split(['.', ',']).nth(1).is_some_and(|fraction| fraction.starts_with(is_digit));
    text.trim_start_matches(['-', '+', '.', '<', '>', '~']).starts_with(is_digit)
        || (has_fraction && text.chars().filter(|c| c.is_alphabetic()).count() == 1)
}
