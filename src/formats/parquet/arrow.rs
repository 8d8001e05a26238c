//! Parquet has no type for durations, and no time zones. pandas and Polars give both only in an Arrow schema in the
//! footer. That is a FlatBuffer, with the field numbers of Arrow's `Message.fbs` and `Schema.fbs`.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_PAD_INDIFFERENT;

const TIMESTAMP: u8 = 10;
const DURATION: u8 = 18;

pub struct ArrowSchema(Vec<u8>);

/// Where a FlatBuffer table starts.
#[derive(Clone, Copy)]
pub struct Node(usize);

impl ArrowSchema {
    pub fn decode(base64: &[u8]) -> Self {
        let bytes = STANDARD_PAD_INDIFFERENT.decode(base64).unwrap_or_default();
        // The message follows its length, and in all but the oldest files a marker before that.
        let start = if bytes.starts_with(&[0xff; 4]) { 8 } else { 4 };
        Self(bytes.get(start..).unwrap_or_default().to_vec())
    }

    /// The field at this index among those of `parent`, or of the whole schema.
    pub fn field(&self, parent: Option<Node>, index: usize) -> Option<Node> {
        let fields = match parent {
            Some(parent) => self.child(parent, 5)?,
            None => self.child(self.child(self.follow(0)?, 2)?, 1)?,
        };
        let is_there = index < u32::from_le_bytes(self.bytes(fields.0)?) as usize;
        self.follow(fields.0.checked_add(index.checked_mul(4)? + 4)?).filter(|_| is_there)
    }

    /// The ticks in a second, if the field holds durations.
    pub fn duration(&self, field: Node) -> Option<i64> {
        let unit = self.slot(self.type_of(field, DURATION)?, 0).map_or(Some([1]), |at| self.bytes(at))?;
        (unit[0] <= 3).then(|| 1000_i64.pow(unit[0].into()))
    }

    /// The zone's name or offset, if the field holds instants.
    pub fn zone(&self, field: Node) -> Option<String> {
        let Node(start) = self.child(self.type_of(field, TIMESTAMP)?, 1)?;
        let length = u32::from_le_bytes(self.bytes(start)?) as usize;
        String::from_utf8(self.0[start + 4..].get(..length.min(64))?.to_vec()).ok()
    }

    fn type_of(&self, field: Node, wanted: u8) -> Option<Node> {
        self.bytes(self.slot(field, 2)?).filter(|&[kind]| kind == wanted).and_then(|_| self.child(field, 3))
    }

    fn child(&self, table: Node, number: usize) -> Option<Node> {
        self.follow(self.slot(table, number)?)
    }

    /// Where a table keeps a field, unless that has its default value.
    fn slot(&self, Node(table): Node, number: usize) -> Option<usize> {
        let slots = usize::try_from(table as i64 - i64::from(i32::from_le_bytes(self.bytes(table)?))).ok()?;
        let short = |at| self.bytes(at).map(|bytes| usize::from(u16::from_le_bytes(bytes)));
        let entry = Some(4 + 2 * number).filter(|&entry| Some(entry) < short(slots))?;
        short(slots + entry).filter(|&offset| offset > 0).map(|offset| table + offset)
    }

    fn follow(&self, at: usize) -> Option<Node> {
        at.checked_add(u32::from_le_bytes(self.bytes(at)?) as usize).map(Node)
    }

    fn bytes<const N: usize>(&self, at: usize) -> Option<[u8; N]> {
        self.0.get(at..)?.first_chunk().copied()
    }
}
