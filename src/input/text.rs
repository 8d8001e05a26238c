//! From bytes to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Problem;
use crate::words::quoted;

/// Decodes by `label` if there is one; else as Unicode; else as Windows-1252.
pub fn decode<'a>(bytes: &'a [u8], label: Option<&str>) -> Result<Cow<'a, str>, Problem> {
    let Some(label) = label else {
        return Ok(decode_unicode(bytes).unwrap_or_else(|| WINDOWS_1252.decode(bytes).0));
    };
    let unknown = || {
        Problem::error(
            "unknown_encoding",
            format!("There is no encoding {}. Use a label such as \"utf-8\" or \"shift_jis\".", quoted(label)),
        )
    };
    Ok(Encoding::for_label(label.as_bytes()).ok_or_else(unknown)?.decode(bytes).0)
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark.
pub fn decode_unicode(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or(match bytes {
        [1..=255, 0, ..] => (UTF_16LE, 0),
        [0, 1..=255, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    });
    encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..])
}
