//! From times as they are written to instants. A zone that a file names is used, or else doubted.

use std::rc::Rc;

use super::names::{is_among, words};
use super::{Reading, TimeKind, Times};
use crate::batches::{all_in_batches, collect_in_batches};
use crate::data::Zone;
use crate::data::date::abbreviations;
use crate::data::table::{MISSING, Numbers, Table, Texts};
use crate::problem::{Code, Problem};
use crate::words::{count, quoted};

const ZONE_COLUMNS: &str = "tz tzcd tzone timezone timezonecode zeitzone utcoffset gmtoffset";

/// The zones of the rows whose cells have none.
enum Zones {
    All(Zone),
    /// One for each distinct text of a column.
    ByRow(Rc<Texts>, Vec<Option<Zone>>),
}

impl Zones {
    fn of(&self, row: usize) -> Option<&Zone> {
        match self {
            Self::All(zone) => Some(zone),
            Self::ByRow(texts, zones) => zones[*texts.codes().get(row)? as usize].as_ref(),
        }
    }
}

impl Table {
    /// The option `zone`.
    pub fn zone(&self) -> Option<Zone> {
        self.options.zone.as_deref().and_then(|zone| Zone::parse(zone).ok())
    }

    pub(super) fn in_zone(&self, reading: &Reading, columns: &[usize]) -> Result<Times, Problem> {
        let Reading { values, kind, period, offsets, .. } = reading;
        let mut times = Times {
            values: Rc::clone(values),
            kind: *kind,
            zone: None,
            zone_is_label: false,
            period: *period,
            warnings: vec![],
        };
        let rows = self.rows_of(columns[0]);
        let offset = |row: usize| offsets.get(row).filter(|offset| !offset.is_nan()).map(|&offset| f64::from(offset));
        let all_have_offsets = all_in_batches(rows, |row| offset(row).is_some() || values.get(row).is_none());
        let zones = match &self.options.zone {
            _ if *kind != TimeKind::Date => None,
            Some(zone) => Some(Zones::All(Zone::parse(zone).map_err(|problem| problem.in_file(&self.file))?)),
            None if all_have_offsets => None,
            None => self.named_zones(columns, &mut times.warnings),
        };
        if zones.is_none() && offsets.is_empty() {
            return Ok(times);
        }

        if *kind == TimeKind::Date && zones.is_none() && all_in_batches(offsets.len(), |row| offsets[row] == 0.0) {
            // Parquet stores instants in UTC, and its reader gives their zone as the column's unit.
            let column = &self.columns[columns[0]];
            let stored = column.unit.as_deref().filter(|_| column.kind.is_some()).and_then(zone_of);
            return Ok(Times { zone: stored.or(Some(Zone::fixed(0.0))), ..times });
        }

        let mut clock = WallClock::new(values);
        let mut changes: Vec<[f64; 2]> = Vec::new();
        let instants = collect_in_batches(rows, |row| {
            let Some(local) = values.get(row) else { return MISSING };
            let ahead = offset(row).or_else(|| Some(local - clock.instant(row, local, zones.as_ref()?.of(row)?)));
            let instant = local - ahead.unwrap_or(0.0);
            let change = ahead.map(|ahead| [instant, ahead.round()]);
            match (change, changes.last_mut()) {
                (Some(change), Some(last)) if last[1] == change[1] => last[0] = last[0].min(change[0]),
                (change, _) => changes.extend(change),
            }
            instant
        });
        times.values = Rc::new(Numbers::new(instants));
        times.zone_is_label = zones.is_some() && self.options.zone.is_none();
        times.zone = match zones {
            Some(Zones::All(zone)) => Some(zone),
            _ => Zone::of_offsets(changes).filter(|_| *kind == TimeKind::Date),
        };
        times.warnings.extend(clock.skipped.first().map(|&row| {
            let message = format!(
                "{} falls in the hour that clocks skip in spring ({} in all). If this clock keeps standard time all year, give the file's \"zone\" as an offset such as \"+01:00\".",
                quoted(&self.text(row, columns[0])),
                count(clock.skipped.len(), "such row")
            );
            self.locate(Problem::warning(Code::SkippedHour, message), row, columns[0])
        }));
        Ok(times)
    }

    /// The zones in a column of their own, in the heading of the times, or above the table.
    fn named_zones(&self, columns: &[usize], warnings: &mut Vec<Problem>) -> Option<Zones> {
        let mut doubt = |label: &str| {
            let message = format!(
                "The file gives its times in {}, which does not name one zone, so they were read as written. Set the file's \"zone\", such as \"America/Chicago\" or \"-06:00\".",
                quoted(label)
            );
            warnings.push(Problem::warning(Code::ZonesDiffer, message).in_file(&self.file));
        };
        if let Some(column) = self.zone_column(columns) {
            let texts = self.texts(column);
            // Beside its summer time, or in a file of the US Geological Survey, CST is Chicago's.
            let is_american = self.columns[column].name == "tz_cd" || texts.distinct().iter().any(|text| text == "CDT");
            let zone = |text: &String| if text == "CST" && is_american { zone_of("-06:00") } else { zone_of(text) };
            let zones: Vec<Option<Zone>> = texts.distinct().iter().map(zone).collect();
            let unknown = texts.distinct().iter().zip(&zones).find(|(text, zone)| zone.is_none() && !text.is_empty());
            return match unknown {
                Some((label, _)) => {
                    doubt(label);
                    None
                }
                None => Some(Zones::ByRow(texts, zones)),
            };
        }
        let in_heading = columns.iter().find_map(|&column| zone_in(&self.heading(column)));
        let label = in_heading.or_else(|| self.origin.zone.clone())?;
        let zone = zone_of(&label).or_else(|| zone_of(&zone_in(&label)?));
        if zone.is_none() {
            doubt(&label);
        }
        zone.map(Zones::All)
    }

    /// The column that is named as zones, or that follows the times and starts with the name of one.
    pub fn zone_column(&self, times: &[usize]) -> Option<usize> {
        let is_named = |&column: &usize| {
            let name = &self.columns[column].name;
            name.len() < 24 && is_among(&words(name).concat(), ZONE_COLUMNS)
        };
        let after = times.iter().max()? + 1;
        let holds_zones = |&column: &usize| {
            let text = self.text(0, column);
            text.contains(char::is_alphabetic)
                && zone_in(&text).is_some_and(|label| label == text)
                && (column == after && self.columns[column].name.eq_ignore_ascii_case("zone")
                    || self.columns[column].name.starts_with("Column "))
        };
        let mut nearest_first = (after..self.columns.len()).chain((0..after).rev());
        nearest_first.find(is_named).or(Some(after).filter(|&after| after < self.columns.len()).filter(holds_zones))
    }
}

fn zone_of(label: &str) -> Option<Zone> {
    match abbreviations::offset(label) {
        Some(offset) => Some(Zone::fixed(offset)),
        None if abbreviations::is_zone(label) => None,
        None => Zone::parse(label).ok(),
    }
}

/// The part of a heading that names a zone, as in `Date Time, GMT-06:00`, `time_utc` or `Time (Europe/Berlin)`.
fn zone_in(heading: &str) -> Option<String> {
    let pieces = || heading.split([',', '(', ')', '[', ']']).map(str::trim);
    let with_offset = |piece: &str| {
        // The name Etc/GMT+5 means 5 hours behind.
        let upper = Some(piece.to_ascii_uppercase()).filter(|upper| !upper.contains("ETC/"))?;
        let from = &upper[upper.find("UTC").or(upper.find("GMT"))?..];
        let is_offset = |c: char| c.is_ascii_digit() || "+-−:. ".contains(c);
        let label = from[..from[3..].find(|c| !is_offset(c)).map_or(from.len(), |end| end + 3)].trim();
        label.ends_with(|c: char| c.is_ascii_digit()).then(|| label.to_owned())
    };
    let names = || pieces().flat_map(str::split_whitespace);
    let is_named = |name: &&str| name.contains(['/', '+', '-']) && Zone::parse(name).is_ok();
    // Other abbreviations are also words in lower case, as `est` and `wet` are.
    let is_short = |word: &&str| abbreviations::is_zone(word) || is_among(word, "utc gmt cet cest");
    let short = || {
        let words = heading.split(|c: char| !c.is_alphabetic()).filter(is_short).map(str::to_uppercase);
        Some(abbreviations::together(words.collect())).filter(|label| !label.is_empty())
    };
    pieces().find_map(with_offset).or_else(|| names().find(is_named).map(str::to_owned)).or_else(short)
}

/// Follows a wall clock from row to row, so that their order settles the hour that is repeated in autumn.
struct WallClock<'a> {
    locals: &'a [f64],
    is_newest_first: bool,
    /// The last local time, if it was in a repeated hour, and whether the clock had been put back by then.
    repeated: Option<(f64, bool)>,
    skipped: Vec<usize>,
}

impl<'a> WallClock<'a> {
    fn new(locals: &'a Numbers) -> Self {
        let locals = locals.as_shared().as_slice();
        let balance: i64 =
            locals.windows(2).map(|pair| i64::from(pair[0] > pair[1]) - i64::from(pair[0] < pair[1])).sum();
        Self { locals, is_newest_first: balance > 0, repeated: None, skipped: Vec::new() }
    }

    fn instant(&mut self, row: usize, local: f64, zone: &Zone) -> f64 {
        let last = self.repeated.take();
        let Some([first, second]) = zone.instants(local) else {
            self.skipped.push(row);
            return zone.instant(local);
        };
        if first == second {
            return first;
        }
        let change = second - first;
        let has_turned = last.filter(|(last, _)| (local - last).abs() < change).is_some_and(|(last, has_turned)| {
            let goes_back = if self.is_newest_first { local > last } else { local < last };
            has_turned || goes_back || (local == last && self.is_second_half(row, change))
        });
        self.repeated = Some((local, has_turned));
        if has_turned == self.is_newest_first { first } else { second }
    }

    /// In hourly data the repeated hour is a run of equal times, of which the second half is after the change.
    fn is_second_half(&self, row: usize, change: f64) -> bool {
        /// Rows at one time, as of several sensors. It bounds the search.
        const LONGEST_RUN: usize = 2_000;
        let local = self.locals[row];
        let before = self.locals[..row].iter().rev().take(LONGEST_RUN).take_while(|&&other| other == local).count();
        let after = self.locals[row..].iter().take(LONGEST_RUN).take_while(|&&other| other == local).count();
        let neighbors = [self.locals.get(row + after), (row - before).checked_sub(1).map(|row| &self.locals[row])];
        before >= after && neighbors.into_iter().flatten().all(|other| (other - local).abs() >= change)
    }
}
