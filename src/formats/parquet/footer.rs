//! The footer: what the columns are, and where their pages lie. Ids are those of `parquet.thrift`.

use super::thrift::Value;
use crate::formats::binary::{Cursor, Decoded, Fault, damaged};
use crate::problem::Limit;

const FOOTER: Limit = Limit {
    most: 32_000_000,
    of: "bytes in the footer of a Parquet file",
    cure: "Write it with fewer columns or larger row groups.",
};

#[derive(Default)]
pub struct Footer<'a> {
    /// A tree, depth first, that starts with its root.
    pub schema: Vec<Field<'a>>,
    pub row_groups: Vec<RowGroup>,
    /// What the writer adds of its own: each key and its value.
    metadata: Vec<[&'a [u8]; 2]>,
}

#[derive(Default)]
pub struct Field<'a> {
    pub name: &'a [u8],
    /// `None` for a group of fields.
    pub physical: Option<Physical>,
    pub logical: Option<Logical>,
    pub is_optional: bool,
    pub is_repeated: bool,
    pub children: usize,
}

/// How a value is stored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Physical {
    Boolean,
    Integer(usize),
    /// Nanoseconds of the day, then the Julian day.
    Int96,
    Float(usize),
    Bytes,
    FixedBytes(usize),
}

/// What a value means. Times carry their ticks in a second.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Logical {
    Text,
    Decimal { scale: i32 },
    Date,
    Duration(i64),
    Timestamp { ticks: i64, is_utc: bool },
    Unsigned,
    Float16,
}

#[derive(Default)]
pub struct RowGroup {
    pub rows: u64,
    /// One for each leaf of the schema.
    pub chunks: Vec<Chunk>,
}

#[derive(Clone, Copy, Default)]
pub struct Chunk {
    pub start: u64,
    pub codec: u8,
}

impl<'a> Footer<'a> {
    pub fn read(file: &'a [u8]) -> Decoded<Self> {
        let (body, length) = file.strip_suffix(b"PAR1").and_then(<[u8]>::split_last_chunk).ok_or(Fault::Cut)?;
        let length = u32::from_le_bytes(*length) as usize;
        let start = body.len().checked_sub(length).ok_or(Fault::Cut)?;
        FOOTER.check(length)?;
        let mut footer = Self::default();
        Value::root(&mut Cursor::little_endian(&body[start..])).fields(|id, value| match id {
            2 => value.list(field).map(|schema| footer.schema = schema),
            4 => value.list(row_group).map(|groups| footer.row_groups = groups),
            5 => value.list(key_and_value).map(|entries| footer.metadata = entries),
            _ => value.skip(),
        })?;
        Ok(footer)
    }

    /// Empty where the key is absent.
    pub fn metadata(&self, key: &str) -> &'a [u8] {
        self.metadata.iter().find(|[known, _]| *known == key.as_bytes()).map_or(&[], |[_, value]| value)
    }
}

fn field<'a>(value: Value<'a, '_>) -> Decoded<Field<'a>> {
    let mut field = Field::default();
    let (mut physical, mut width, mut converted, mut scale, mut name) = (None::<u8>, 0, None, 0, None);
    value.fields(|id, value| match id {
        1 => value.integer().map(|id| physical = Some(id)),
        2 => value.integer().map(|bytes| width = bytes),
        3 => value.integer().map(|id: u8| (field.is_optional, field.is_repeated) = (id == 1, id == 2)),
        4 => value.bytes().map(|bytes| name = Some(bytes)),
        5 => value.integer().map(|count| field.children = count),
        6 => value.integer().map(|id| converted = Some(id)),
        7 => value.integer().map(|digits| scale = digits),
        10 => value.fields(|id, value| logical(id, value).map(|logical| field.logical = logical)),
        _ => value.skip(),
    })?;
    field.name = name.ok_or_else(|| damaged("a column has no name"))?;
    field.logical = field.logical.or_else(|| older_logical(converted?, scale));
    field.physical = match physical.filter(|_| field.children == 0) {
        None => None,
        Some(0) => Some(Physical::Boolean),
        Some(1) => Some(Physical::Integer(4)),
        Some(2) => Some(Physical::Integer(8)),
        Some(3) => Some(Physical::Int96),
        Some(4) => Some(Physical::Float(4)),
        Some(5) => Some(Physical::Float(8)),
        Some(6) => Some(Physical::Bytes),
        Some(7) if width > 0 => Some(Physical::FixedBytes(width)),
        Some(_) => return Err(damaged("a column is of no known type")),
    };
    Ok(field)
}

fn logical(kind: i64, value: Value) -> Decoded<Option<Logical>> {
    let (mut scale, mut ticks, mut is_utc, mut is_signed) = (0, 1, false, true);
    value.fields(|id, value| match (kind, id) {
        (5, 1) => value.integer().map(|digits| scale = digits),
        (8, 1) => value.truth().map(|truth| is_utc = truth),
        (7 | 8, 2) => value.fields(|unit, value| {
            ticks = 1000_i64.pow(unit.clamp(1, 3) as u32);
            value.skip()
        }),
        (10, 2) => value.truth().map(|truth| is_signed = truth),
        _ => value.skip(),
    })?;
    Ok(match kind {
        1 | 4 | 12 => Some(Logical::Text),
        5 => Some(Logical::Decimal { scale }),
        6 => Some(Logical::Date),
        7 => Some(Logical::Duration(ticks)),
        8 => Some(Logical::Timestamp { ticks, is_utc }),
        10 if !is_signed => Some(Logical::Unsigned),
        15 => Some(Logical::Float16),
        _ => None,
    })
}

/// From the "converted type", which is all that older writers give.
fn older_logical(converted: u8, scale: i32) -> Option<Logical> {
    Some(match converted {
        0 | 4 | 19 => Logical::Text,
        5 => Logical::Decimal { scale },
        6 => Logical::Date,
        7 => Logical::Duration(1_000),
        8 => Logical::Duration(1_000_000),
        9 => Logical::Timestamp { ticks: 1_000, is_utc: true },
        10 => Logical::Timestamp { ticks: 1_000_000, is_utc: true },
        11..=14 => Logical::Unsigned,
        _ => return None,
    })
}

fn row_group(value: Value) -> Decoded<RowGroup> {
    let mut group = RowGroup::default();
    value.fields(|id, value| match id {
        1 => value.list(chunk).map(|chunks| group.chunks = chunks),
        3 => value.integer().map(|rows| group.rows = rows),
        _ => value.skip(),
    })?;
    if group.chunks.is_empty() { Err(damaged("a row group has no columns")) } else { Ok(group) }
}

fn chunk(value: Value) -> Decoded<Chunk> {
    let (mut chunk, mut data, mut dictionary) = (Chunk::default(), None, 0);
    value.fields(|id, value| match id {
        3 => value.fields(|id, value| match id {
            4 => value.integer().map(|codec| chunk.codec = codec),
            9 => value.integer().map(|start| data = Some(start)),
            11 => value.integer().map(|start| dictionary = start),
            _ => value.skip(),
        }),
        _ => value.skip(),
    })?;
    let data = data.ok_or_else(|| damaged("it does not say where a column lies"))?;
    // Some writers put 0 for a dictionary that is not there.
    chunk.start = if (1..data).contains(&dictionary) { dictionary } else { data };
    Ok(chunk)
}

fn key_and_value<'a>(entry: Value<'a, '_>) -> Decoded<[&'a [u8]; 2]> {
    let mut parts: [&[u8]; 2] = [&[], &[]];
    entry.fields(|id, value| match id {
        1 | 2 => value.bytes().map(|bytes| parts[id as usize - 1] = bytes),
        _ => value.skip(),
    })?;
    Ok(parts)
}
