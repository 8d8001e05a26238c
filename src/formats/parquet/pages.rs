//! Reads one column from its pages.

use std::borrow::Cow;
use std::io::Read;

use flate2::read::MultiGzDecoder;
use ruzstd::decoding::FrameDecoder;

use super::encodings::{self, PLAIN, PLAIN_DICTIONARY, RLE, RLE_DICTIONARY};
use super::footer::{Chunk, Physical};
use super::thrift::Value;
use crate::formats::binary::{Cursor, Decoded, UNPACKED, damaged};
use crate::formats::columns::ROWS;
use crate::problem::{Code, Problem};

const DATA_PAGE: u8 = 0;
const DICTIONARY_PAGE: u8 = 2;
const DATA_PAGE_V2: u8 = 3;

/// Where a column is, and how it is stored.
pub struct Pages {
    pub physical: Physical,
    /// How many optional fields lead to it. A row has a value if all of them are there.
    pub depth: u32,
    /// Each with its number of rows.
    pub chunks: Vec<(Chunk, usize)>,
}

#[derive(Default)]
struct Header {
    kind: u8,
    unpacked: usize,
    packed: usize,
    checksum: Option<i32>,
    count: usize,
    encoding: u8,
    /// In the first version of a data page.
    level_encoding: u8,
    /// In the second version, the bytes of repetition and definition levels, which are never compressed.
    level_bytes: [usize; 2],
    is_stored: bool,
}

impl Pages {
    pub fn rows(&self) -> usize {
        self.chunks.iter().map(|(_, rows)| rows).sum()
    }

    /// `null` stands for each value that is absent.
    pub fn read<T: Clone>(&self, file: &[u8], null: T, convert: impl Fn(&[u8]) -> T) -> Decoded<Vec<T>> {
        let (mut column, mut unpacked) = (Vec::with_capacity(self.rows()), 0);
        for &(chunk, rows) in &self.chunks {
            let mut cursor = Cursor::little_endian(file);
            cursor.take(chunk.start)?;
            let (end, mut dictionary) = (column.len() + rows, Vec::new());
            while column.len() < end {
                let header = Header::read(&mut cursor)?;
                let page = cursor.take(header.packed)?;
                // Chunks could otherwise share their pages, and so ask for any amount of work.
                unpacked += (header.unpacked.max(header.packed) + 16) as u64;
                UNPACKED.check(unpacked)?;
                header.check(page)?;
                match header.kind {
                    DICTIONARY_PAGE => {
                        let data = decompress(chunk.codec, page, header.unpacked)?;
                        ROWS.check(header.count)?;
                        dictionary = self.values(PLAIN, &mut Cursor::little_endian(&data), header.count, &convert)?;
                    }
                    DATA_PAGE | DATA_PAGE_V2 if header.count <= end - column.len() => {
                        let values = self.read_page(&header, page, chunk.codec, &dictionary, &convert)?;
                        column.extend(values.map(|value| value.unwrap_or_else(|| null.clone())));
                    }
                    _ => return Err(damaged("a page does not fit its column")),
                }
            }
        }
        Ok(column)
    }

    fn read_page<T: Clone>(
        &self,
        header: &Header,
        page: &[u8],
        codec: u8,
        dictionary: &[T],
        convert: impl Fn(&[u8]) -> T,
    ) -> Decoded<impl Iterator<Item = Option<T>>> {
        let mut page = Cursor::little_endian(page);
        page.take(header.level_bytes[0])?;
        let outer_levels = page.part(header.level_bytes[1])?;
        let size = header.unpacked.saturating_sub(page.position());
        let data = decompress(if header.is_stored { 0 } else { codec }, page.rest(), size)?;
        let mut data = Cursor::little_endian(&data);

        let bits = (u32::BITS - self.depth.leading_zeros()) as u8;
        let levels = match (self.depth, header.kind, header.level_encoding) {
            (0, ..) => vec![0; header.count],
            (_, DATA_PAGE_V2, _) => encodings::runs(&mut { outer_levels }, bits, header.count)?,
            (_, _, RLE) => {
                let length = data.u32()?;
                encodings::runs(&mut data.part(length)?, bits, header.count)?
            }
            (_, _, other) => return Err(encodings::unknown_encoding(other).into()),
        };
        let present = levels.iter().filter(|&&level| level == self.depth).count();
        let values = match header.encoding {
            PLAIN_DICTIONARY | RLE_DICTIONARY if present > 0 => {
                let bits = data.u8()?;
                let indexes = encodings::runs(&mut data, bits, present)?;
                let values: Option<_> = indexes.iter().map(|&index| dictionary.get(index as usize).cloned()).collect();
                values.ok_or_else(|| damaged("a value is not in its dictionary"))?
            }
            encoding => self.values(encoding, &mut data, present, convert)?,
        };
        let mut values = values.into_iter();
        Ok(levels.into_iter().map(move |level| if level == self.depth { values.next() } else { None }))
    }

    fn values<T>(
        &self,
        encoding: u8,
        data: &mut Cursor,
        count: usize,
        convert: impl Fn(&[u8]) -> T,
    ) -> Decoded<Vec<T>> {
        let mut values = Vec::new();
        encodings::decode(encoding, self.physical, data, count, &mut |bytes| values.push(convert(bytes)))?;
        Ok(values)
    }
}

impl Header {
    fn read(cursor: &mut Cursor) -> Decoded<Self> {
        let mut header = Self::default();
        Value::root(cursor).fields(|part, value| match part {
            1 => value.integer().map(|kind| header.kind = kind),
            2 => value.integer().map(|size: i32| header.unpacked = size.max(0) as usize),
            3 => value.integer().map(|size| header.packed = size),
            4 => value.integer().map(|checksum| header.checksum = Some(checksum)),
            5 | 7 | 8 => value.fields(|id, value| match (part, id) {
                (_, 1) => value.integer().map(|count| header.count = count),
                (5, 2) | (8, 4) => value.integer().map(|encoding| header.encoding = encoding),
                (5, 3) => value.integer().map(|encoding| header.level_encoding = encoding),
                (8, 5) => value.integer().map(|bytes| header.level_bytes[1] = bytes),
                (8, 6) => value.integer().map(|bytes| header.level_bytes[0] = bytes),
                (8, 7) => value.truth().map(|is_compressed| header.is_stored = !is_compressed),
                _ => value.skip(),
            }),
            _ => value.skip(),
        })?;
        Ok(header)
    }

    fn check(&self, page: &[u8]) -> Decoded<()> {
        let is_wrong = |checksum: i32| {
            let mut crc = flate2::Crc::new();
            crc.update(page);
            crc.sum() != checksum as u32
        };
        if self.checksum.is_some_and(is_wrong) { Err(damaged("a page does not match its checksum")) } else { Ok(()) }
    }
}

/// Refuses a compression that is not read.
pub fn check_codec(codec: u8) -> Result<(), Problem> {
    let name = match codec {
        0..=2 | 6 | 7 => return Ok(()),
        3 => "LZO",
        4 => "Brotli",
        5 => "Hadoop's LZ4",
        _ => "an unknown method",
    };
    let message =
        format!("This Parquet file is compressed with {name}, which is not read. Write it with snappy, gzip or zstd.");
    Err(Problem::error(Code::UnsupportedFeature, message))
}

fn decompress(codec: u8, packed: &[u8], size: usize) -> Decoded<Cow<'_, [u8]>> {
    if codec == 0 || size == 0 {
        return Ok(packed.into());
    }
    let mut data = vec![0; size];
    let written = match codec {
        1 => snap::raw::Decoder::new().decompress(packed, &mut data).ok(),
        2 => {
            // The checksum is tested on reading past the end.
            let mut stream = MultiGzDecoder::new(packed);
            stream.read_exact(&mut data).and_then(|()| stream.read(&mut [0])).ok().map(|more| size + more)
        }
        6 => FrameDecoder::new().decode_all(packed, &mut data).ok(),
        _ => lz4_flex::block::decompress_into(packed, &mut data).ok(),
    };
    if written == Some(size) { Ok(data.into()) } else { Err(damaged("a page cannot be unpacked")) }
}
