//! Vectors and matrices as places in a file's bytes. Nothing is converted until it is asked for.

use std::borrow::Cow;
use std::rc::Rc;

use jiff::civil::Date;

use super::fault::{Decoded, Fault};
use super::scalar::{ByteOrder, Scalar, seconds};
use crate::data::date::EPOCH;
use crate::data::table::Values;
use crate::data::{ColumnKind, Content};
use crate::encoding;

#[derive(Clone, Copy)]
pub struct Element {
    pub meaning: Meaning,
    /// In bytes, and never 0.
    pub size: usize,
    pub order: ByteOrder,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    Number(Scalar),
    /// Since 1970.
    Date(Tick),
    /// Since 1970, counted in steps of so many months.
    Month(i64),
    Duration(Tick),
    /// Padded with zeros, as is the next.
    Bytes,
    Utf32,
}

/// A unit of time, as a fraction of seconds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tick {
    pub seconds: i64,
    pub per: i64,
}

impl Element {
    pub fn kind(self) -> ColumnKind {
        match self.meaning {
            Meaning::Number(_) => ColumnKind::Number,
            Meaning::Date(_) | Meaning::Month(_) | Meaning::Duration(_) => ColumnKind::Time,
            Meaning::Bytes | Meaning::Utf32 => ColumnKind::Text,
        }
    }

    #[inline]
    fn number(self, bytes: &[u8]) -> Option<f64> {
        // The least integer is NumPy's "not a time".
        let ticks = || Some(self.order.signed(bytes) as i64).filter(|&ticks| ticks != i64::MIN);
        match self.meaning {
            Meaning::Number(scalar) => Some(scalar.read(bytes, self.order)),
            Meaning::Date(tick) | Meaning::Duration(tick) => {
                Some(seconds(ticks()?.checked_mul(tick.seconds)?, tick.per))
            }
            Meaning::Month(step) => {
                let months = ticks()?.checked_mul(step)?;
                let year = i16::try_from(1970 + months.div_euclid(12)).ok()?;
                let day = Date::new(year, months.rem_euclid(12) as i8 + 1, 1).ok()?;
                Some(day.duration_since(EPOCH).as_secs_f64())
            }
            Meaning::Bytes | Meaning::Utf32 => None,
        }
    }

    fn text(self, bytes: &[u8]) -> Cow<'static, str> {
        if self.meaning == Meaning::Bytes {
            return padded_text(bytes).into();
        }
        let codes = bytes.chunks_exact(4).map(|code| self.order.unsigned(code) as u32).take_while(|&code| code != 0);
        codes
            .map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect::<String>()
            .trim()
            .to_owned()
            .into()
    }
}

/// Text of no stated encoding, which ends at its first zero.
pub fn padded_text(bytes: &[u8]) -> String {
    let bytes = bytes[..memchr::memchr(0, bytes).unwrap_or(bytes.len())].trim_ascii();
    encoding::decode(bytes, None).map(|decoded| decoded.text.into_owned()).unwrap_or_default()
}

/// How many elements lie along one dimension, and how many bytes apart.
#[derive(Clone, Copy)]
pub struct Axis {
    pub length: usize,
    pub stride: usize,
}

impl Axis {
    pub const SINGLE: Self = Self { length: 1, stride: 0 };

    /// The axes of elements without gaps, the first dimension changing fastest, and the bytes that they take.
    pub fn packed(lengths: impl IntoIterator<Item = usize>, element_size: usize) -> Decoded<(Vec<Self>, usize)> {
        let (mut axes, mut stride) = (Vec::new(), element_size);
        for length in lengths {
            axes.push(Self { length, stride });
            stride = stride.checked_mul(length).ok_or(Fault::Cut)?;
        }
        Ok((axes, stride))
    }
}

/// Its maker has checked that every element lies within `data`.
#[derive(Clone)]
pub struct Matrix {
    pub data: Content,
    pub start: usize,
    pub element: Element,
    pub rows: Axis,
    pub columns: Axis,
}

impl Matrix {
    /// Without the dimensions of length 1, so that any vector is one column. `None` if more than two remain.
    pub fn squeezed(data: &Content, start: usize, element: Element, axes: &[Axis]) -> Option<Self> {
        let mut axes = axes.iter().copied().filter(|axis| axis.length != 1);
        let (rows, columns) = (axes.next().unwrap_or(Axis::SINGLE), axes.next().unwrap_or(Axis::SINGLE));
        axes.next().is_none().then(|| Self { data: data.clone(), start, element, rows, columns })
    }

    pub fn is_empty(&self) -> bool {
        self.rows.length == 0 || self.columns.length == 0
    }

    pub fn transposed(&self) -> Self {
        Self { rows: self.columns, columns: self.rows, ..self.clone() }
    }

    pub fn column(&self, index: usize) -> Vector {
        let start = self.start + index * self.columns.stride;
        Vector { data: self.data.clone(), start, element: self.element, axis: self.rows }
    }
}

#[derive(Clone)]
pub struct Vector {
    data: Content,
    start: usize,
    pub element: Element,
    axis: Axis,
}

impl Vector {
    /// The bytes of each element.
    pub fn elements(&self) -> impl Iterator<Item = &[u8]> {
        let bytes = self.data.bytes();
        (0..self.axis.length).map(|index| &bytes[self.start + index * self.axis.stride..][..self.element.size])
    }

    pub fn numbers(&self) -> impl Iterator<Item = Option<f64>> {
        self.elements().map(|bytes| self.element.number(bytes))
    }

    pub fn values(&self) -> Values {
        match self.element.meaning {
            Meaning::Number(_) => Values::Numbers(Rc::new(self.numbers().collect())),
            Meaning::Date(_) | Meaning::Month(_) => Values::Dates(self.numbers().collect()),
            Meaning::Duration(_) => Values::Durations(self.numbers().collect()),
            Meaning::Bytes | Meaning::Utf32 => {
                Values::Texts(Rc::new(self.elements().map(|bytes| self.element.text(bytes)).collect()))
            }
        }
    }

    /// As time does, which a solver may give twice at an event.
    pub fn rises(&self) -> bool {
        let steps = || self.numbers().zip(self.numbers().skip(1));
        steps().all(|(earlier, later)| earlier.is_some() && earlier <= later)
            && 4 * steps().filter(|(earlier, later)| earlier == later).count() < self.axis.length
    }
}
