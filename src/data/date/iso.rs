//! The fast path: dates as programs write them, such as `2024-01-31 13:30:00` or `2024-01-31T13:30:00.250+01:00`.

use super::{ClockForm, DateOrder, Day, Stamp};

/// `None` leaves the text to the general reader.
pub fn parse(bytes: &[u8]) -> Option<Stamp> {
    let (date, rest) = bytes.split_first_chunk()?;
    let (day, (clock, offset)) = (day(date)?, clock_and_offset(rest)?);
    day.seconds(DateOrder::Dmy)?;
    Some(Stamp { day: Some(day), clock: Some(clock), offset, form: ClockForm::Settled })
}

/// Reads the cells of a column, in which a day stands for many rows.
#[derive(Default)]
pub struct Reader {
    /// The last day as it was written, and in seconds.
    latest: Option<((u64, u16), f64)>,
}

impl Reader {
    /// As [`parse`]: the seconds since 1970 as they are written, and the offset.
    #[inline(always)]
    pub fn read(&mut self, bytes: &[u8]) -> Option<(f64, Option<f64>)> {
        let (date, rest) = bytes.split_first_chunk()?;
        // Wasm compares arrays a byte at a time.
        let written = (u64::from_le_bytes(*date.first_chunk()?), u16::from_le_bytes(*date.last_chunk()?));
        let midnight = match self.latest {
            Some((known, seconds)) if known == written => seconds,
            _ => self.latest.insert((written, day(date)?.seconds(DateOrder::Dmy)?)).1,
        };
        clock_and_offset(rest).map(|(clock, offset)| (midnight + clock, offset))
    }

    pub fn has_read_any(&self) -> bool {
        self.latest.is_some()
    }
}

/// The calendar may lack it.
#[inline(never)]
fn day(bytes: &[u8; 10]) -> Option<Day> {
    let [y0, y1, y2, y3, b'-', m0, m1, b'-', d0, d1] = *bytes else { return None };
    Some(Day::of(Some(pair(y0, y1)? * 100 + pair(y2, y3)?), pair(m0, m1)?, pair(d0, d1)?))
}

#[inline(always)]
fn clock_and_offset(bytes: &[u8]) -> Option<(f64, Option<f64>)> {
    let [b'T' | b' ', h0, h1, b':', m0, m1, b':', s0, s1, ref rest @ ..] = *bytes else { return None };
    let (minutes, seconds) = (pair(m0, m1)?, pair(s0, s1)?);
    (minutes < 60 && seconds <= 60).then_some(())?;
    let (fraction, offset) = if rest.is_empty() { (0.0, None) } else { fraction_and_offset(rest)? };
    Some((f64::from(pair(h0, h1)? * 3600 + minutes * 60) + (f64::from(seconds) + fraction), offset))
}

#[inline(always)]
fn fraction_and_offset(mut rest: &[u8]) -> Option<(f64, Option<f64>)> {
    let (mut digits, mut scale) = (0_i64, 1_i64);
    if let [b'.', b'0'..=b'9', ..] = rest {
        rest = &rest[1..];
        while let ([digit @ b'0'..=b'9', after @ ..], ..1_000_000_000) = (rest, scale) {
            (digits, scale, rest) = (digits * 10 + i64::from(digit - b'0'), scale * 10, after);
        }
    }
    let offset = match *rest {
        [] => None,
        [b'Z'] => Some(0.0),
        [sign @ (b'+' | b'-'), h0, h1, b':', m0 @ ..b'6', m1] => {
            let minutes = pair(h0, h1).filter(|&hours| hours <= 14)? * 60 + pair(m0, m1)?;
            Some(f64::from(if sign == b'-' { -60 } else { 60 } * minutes as i32))
        }
        _ => return None,
    };
    Some((digits as f64 / scale as f64, offset))
}

#[inline(always)]
fn pair(tens: u8, ones: u8) -> Option<u32> {
    let (tens, ones) = (tens.wrapping_sub(b'0'), ones.wrapping_sub(b'0'));
    if tens < 10 && ones < 10 { Some(u32::from(tens * 10 + ones)) } else { None }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_general_reader() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut read, mut reader) = (0, Reader::default());
        for _ in 0..20_000 {
            let [year, month, day, hours, minutes, seconds, ahead] =
                [3000, 14, 33, 26, 62, 62, 16].map(|end| random.u32(..end));
            let digits = String::from_iter((0..random.usize(..12)).map(|_| random.digit(10)));
            let fraction = if digits.is_empty() { digits } else { format!(".{digits}") };
            let zone = ["", "Z", &format!("+{ahead:02}:{minutes:02}"), &format!("-{ahead:02}:00")][random.usize(..4)]
                .to_owned();
            let text = format!("{year:04}-{month:02}-{day:02}T{hours:02}:{minutes:02}:{seconds:02}{fraction}{zone}");
            let Some(stamp) = parse(text.as_bytes()) else { continue };
            assert_eq!(Some(stamp), Stamp::parse_any(&text), "{text}");
            let seconds = stamp.day.unwrap().seconds(DateOrder::Dmy).unwrap() + stamp.clock.unwrap();
            assert_eq!([(); 2].map(|()| reader.read(text.as_bytes())), [Some((seconds, stamp.offset)); 2], "{text}");
            read += 1;
        }
        assert!(read > 10_000, "only {read} were read");
    }
}
