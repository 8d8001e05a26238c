//! From the bytes of a column's values to numbers, times or texts.

use std::rc::Rc;

use super::footer::{Logical, Physical};
use super::pages::Pages;
use crate::data::date::DAY;
use crate::data::table::{MISSING, Values};
use crate::data::{ColumnKind, Numbers};
use crate::formats::binary::ByteOrder::{self, Big, Little};
use crate::formats::binary::{Decoded, Scalar, seconds};

const JULIAN_DAY_OF_1970: f64 = 2_440_588.0;

/// What a stored value is read as.
#[derive(Clone, Copy)]
pub enum Reading {
    Plain(Scalar),
    Decimal(ByteOrder, i32),
    Days,
    JulianDay,
    /// With the ticks in a second, as have the next two.
    Date(i64),
    Instant(i64),
    Duration(i64),
    Text,
}

impl Reading {
    pub fn of(physical: Physical, logical: Option<Logical>) -> Option<Self> {
        Some(match (physical, logical) {
            (Physical::Float(_), _) | (Physical::FixedBytes(2), Some(Logical::Float16)) => Self::Plain(Scalar::Float),
            (Physical::Boolean, _) | (Physical::Integer(_), Some(Logical::Unsigned)) => Self::Plain(Scalar::Unsigned),
            (Physical::Integer(_), Some(Logical::Decimal { scale })) => Self::Decimal(Little, scale),
            (Physical::Bytes | Physical::FixedBytes(..=16), Some(Logical::Decimal { scale })) => {
                Self::Decimal(Big, scale)
            }
            (Physical::Integer(_), Some(Logical::Date)) => Self::Days,
            (Physical::Integer(_), Some(Logical::Timestamp { ticks, is_utc: false })) => Self::Date(ticks),
            (Physical::Integer(_), Some(Logical::Timestamp { ticks, is_utc: true })) => Self::Instant(ticks),
            (Physical::Integer(_), Some(Logical::Duration(ticks))) => Self::Duration(ticks),
            (Physical::Integer(_), _) => Self::Plain(Scalar::Signed),
            (Physical::Int96, _) => Self::JulianDay,
            // Older writers do not say that their bytes are text.
            (Physical::Bytes, _) => Self::Text,
            (Physical::FixedBytes(_), _) => return None,
        })
    }

    pub fn kind(self) -> ColumnKind {
        match self {
            Self::Plain(_) | Self::Decimal(..) => ColumnKind::Number,
            Self::Days | Self::JulianDay | Self::Date(_) | Self::Instant(_) | Self::Duration(_) => ColumnKind::Time,
            Self::Text => ColumnKind::Text,
        }
    }

    pub fn load(self, pages: &Pages, file: &[u8]) -> Decoded<Values> {
        let integer = |bytes: &[u8]| Scalar::Signed.read(bytes, Little);
        let numbers =
            |read: &dyn Fn(&[u8]) -> f64| -> Decoded<Numbers> { pages.read(file, MISSING, read).map(Numbers::new) };
        let times = |ticks| numbers(&|bytes| seconds(Little.signed(bytes) as i64, ticks));
        Ok(match self {
            Self::Plain(scalar) => Values::Numbers(numbers(&|bytes| scalar.read(bytes, Little))?.into()),
            Self::Decimal(order, scale) => {
                let divisor = libm::pow(10.0, scale.into());
                Values::Numbers(numbers(&|bytes| Scalar::Signed.read(bytes, order) / divisor)?.into())
            }
            Self::Days => Values::Dates(numbers(&|bytes| integer(bytes) * DAY)?),
            Self::JulianDay => Values::Dates(numbers(&|bytes| {
                (integer(&bytes[8..]) - JULIAN_DAY_OF_1970) * DAY + integer(&bytes[..8]) / 1e9
            })?),
            Self::Date(ticks) => Values::Dates(times(ticks)?),
            Self::Instant(ticks) => Values::Instants(times(ticks)?),
            Self::Duration(ticks) => Values::Durations(times(ticks)?),
            Self::Text => {
                let texts =
                    pages.read(file, "".into(), |bytes| Rc::<str>::from(String::from_utf8_lossy(bytes).trim()))?;
                Values::Texts(Rc::new(texts.iter().map(|text| text.as_ref().into()).collect()))
            }
        })
    }
}
