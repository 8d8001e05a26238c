//! What tools declare above their data in words of their own: names, units, the time's step and its zone.

use super::head::{Block, Row};
use super::header::Header;
use super::lines::Lines;
use crate::data::table::{Cell, Numbers};
use crate::data::{Zone, number};
use crate::problem::{Code, Problem};
use crate::words::count;

/// How many lines above the data are looked at, and how long one may be.
const MOST_LINES: usize = 2_000;
const LONGEST_LINE: usize = 20_000;

/// Times that a file gives as the first and the step, as oscilloscopes and LabVIEW do.
#[derive(Clone, Copy)]
pub struct Axis {
    start: f64,
    step: f64,
}

impl Axis {
    /// From a column that numbers the samples, or is empty.
    pub fn times<'a>(self, cells: impl Iterator<Item = Cell<'a>>) -> Numbers {
        let sample = |(row, cell): (usize, Cell)| cell.into_text().parse().unwrap_or(row as f64);
        Numbers::new(cells.enumerate().map(|cell| self.start + self.step * sample(cell)).collect())
    }
}

pub struct Preamble<'a> {
    lines: &'a dyn Lines,
    /// Where each line starts, and its trimmed text.
    texts: Vec<(usize, String)>,
}

impl<'a> Preamble<'a> {
    pub fn above(lines: &'a dyn Lines, start: usize, data: usize) -> Self {
        let starts: Vec<usize> = lines.starts(start).take_while(|&at| at < data).collect();
        let texts = starts[starts.len().saturating_sub(MOST_LINES)..].iter().map(|&at| (at, lines.text(at)));
        let texts = texts.filter(|(_, text)| text.len() < LONGEST_LINE).map(|(at, text)| (at, text.trim().to_owned()));
        Self { lines, texts: texts.collect() }
    }

    /// Names that are not simply a row of cells above the block.
    pub fn header(&self, block: &Block) -> Option<Header> {
        let declared = [self.variables(), self.legends(block.width), self.quoted_list(), self.before_start()];
        let (start, names) = declared.into_iter().flatten().find(|(_, names)| names.len() == block.width)?;
        Some(Header { start: Some(start), names, body: block.first, ..Header::default() })
    }

    /// Tecplot's `VARIABLES = "x", "y"`, which may run on over several lines.
    fn variables(&self) -> Option<(usize, Vec<String>)> {
        let list = |text: &str| Some(after(text, "variables")?.trim_start().strip_prefix('=')?.to_owned());
        let (index, mut list) =
            self.texts.iter().enumerate().find_map(|(index, (_, text))| Some((index, list(text)?)))?;
        let more = self.texts[index + 1..].iter().take_while(|(_, text)| text.starts_with(['"', ',']));
        list.extend(more.map(|(_, text)| format!(" {text}")));
        let bare = || list.split([',', ' ', '\t']).filter(|name| !name.is_empty()).map(str::to_owned).collect();
        let names = if list.contains('"') {
            in_quotes(&list, '"')
        } else if list.contains('\'') {
            in_quotes(&list, '\'')
        } else {
            bare()
        };
        Some((self.texts[index].0, names))
    }

    /// Grace's `@ xaxis label "Time (ps)"` and `@ s0 legend "Potential"`, which GROMACS writes.
    fn legends(&self, width: usize) -> Option<(usize, Vec<String>)> {
        let setting = |wanted: &str| {
            self.texts.iter().find_map(|(at, text)| {
                let (key, value) = text.strip_prefix('@')?.split_once('"')?;
                key.split_whitespace()
                    .eq(wanted.split(' '))
                    .then(|| (*at, without_escapes(value.trim_end_matches('"'))))
            })
        };
        let (start, x) = setting("xaxis label")?;
        let y = setting("yaxis label").map(|(_, label)| label).unwrap_or_default();
        // The label is a name with a unit, or only units: one for all, or a list that does not say which is whose.
        let unit = y.rfind('(').filter(|_| y.ends_with(')') && y.matches('(').count() == 1).map(|open| &y[open..]);
        let name = |index: usize| {
            let legend = setting(&format!("s{index} legend")).or_else(|| setting(&format!("legend string {index}")));
            let title = || setting("title").filter(|_| y.starts_with('('));
            match (legend.or_else(|| title().filter(|_| width == 2)), unit) {
                (Some((_, name)), Some(unit)) if !name.ends_with(')') => format!("{name} {unit}"),
                (Some((_, name)), _) => name,
                (None, _) if width == 2 => y.clone(),
                (None, _) => String::new(),
            }
        };
        (width < MOST_LINES).then(|| (start, std::iter::once(x).chain((0..width - 1).map(name)).collect()))
    }

    /// Fluent's `("Time Step" "drag" "flow-time")` and `(labels "Position" "Velocity")`.
    fn quoted_list(&self) -> Option<(usize, Vec<String>)> {
        let is_list = |text: &str| (text.starts_with("(\"") || text.starts_with("(labels")) && text.ends_with(')');
        self.texts.iter().rfind(|(_, text)| is_list(text)).map(|(at, text)| (*at, in_quotes(text, '"')))
    }

    /// An oscilloscope's `X,CH1,Start,Increment`, and the line below it with the units and those two numbers.
    fn start_and_increment(&self) -> Option<(usize, Vec<String>, Vec<String>)> {
        let [.., (names, text), (values, _)] = self.texts.as_slice() else { return None };
        text.contains("Increment").then_some(())?;
        let (mut cells, below) = (self.lines.texts(*names), self.lines.texts(*values));
        cells.truncate(cells.windows(2).position(|pair| pair == ["Start", "Increment"])?);
        Some((*names, cells, below))
    }

    fn before_start(&self) -> Option<(usize, Vec<String>)> {
        self.start_and_increment().map(|(start, names, _)| (start, names))
    }

    /// The cells of the last line whose first cell is `key`.
    fn setting(&self, key: &str) -> Option<Vec<String>> {
        let (at, _) = self.texts.iter().rfind(|(_, text)| text.starts_with(key))?;
        Some(self.lines.texts(*at)).filter(|cells| cells[0] == key)
    }

    pub fn axis(&self, first_is_empty: bool) -> Option<Axis> {
        let number = |text: &String| number::parse_either(text);
        if let Some((_, names, below)) = self.start_and_increment() {
            return Some(Axis { start: number(below.get(names.len())?)?, step: number(below.get(names.len() + 1)?)? });
        }
        // LabVIEW gives each channel its own, and they make one column only if they agree.
        let shared = |key| {
            let values: Vec<f64> = self.setting(key)?[1..].iter().filter_map(number).collect();
            values.first().copied().filter(|first| values.iter().all(|value| value == first))
        };
        Some(Axis { start: shared("X0")?, step: shared("Delta_X")? }).filter(|_| first_is_empty)
    }

    /// The units of an oscilloscope or of LabVIEW, whose first cell is not a unit.
    pub fn add_units(&self, header: &mut Header, has_axis: bool) {
        let of_scope = self.start_and_increment().map(|(_, _, units)| units).filter(|_| has_axis);
        let is_time =
            of_scope.is_some() || self.setting("X_Dimension").is_some_and(|row| row.iter().any(|cell| cell == "Time"));
        if let Some(units) = of_scope.or_else(|| self.setting("Y_Unit_Label")).filter(|_| header.units.is_empty()) {
            let time_unit = if is_time { "s" } else { "" };
            let unit =
                |(name, unit): (&String, String)| if *name == header.names[0] { time_unit.to_owned() } else { unit };
            header.units = header.names.iter().zip(units).map(unit).collect();
        }
    }

    pub fn zone(&self) -> Option<String> {
        self.zone_after_key().or_else(|| self.zone_under_key())
    }

    /// In a small table of settings, as Open-Meteo writes it.
    fn zone_under_key(&self) -> Option<String> {
        let above_header = self.texts.split_last()?.1;
        above_header.windows(2).find_map(|lines| {
            let column = lines[0].1.split(',').position(|key| key == "timezone")?;
            lines[1].1.split(',').nth(column).filter(|zone| Zone::parse(zone).is_ok()).map(str::to_owned)
        })
    }

    /// As in `Time zone: UTC-5`.
    fn zone_after_key(&self) -> Option<String> {
        self.texts.iter().find_map(|(_, text)| {
            let text = text.trim_start_matches(['#', '%', '"', ' ']);
            let rest = ["time zone", "timezone", "time_zone"].iter().find_map(|key| after(text, key))?;
            let is_mark = |c| ":=,;\t\" ".contains(c);
            let value = rest.trim_start_matches([' ', '"']).starts_with(is_mark).then(|| rest.trim_matches(is_mark))?;
            // A header may start with a column of that name.
            let is_one_value = !value.is_empty() && !value.contains([',', ';', '\t']);
            let is_header =
                self.texts.last().is_some_and(|(_, last)| last.ends_with(text)) && !rest.starts_with([':', '=']);
            (is_one_value && !is_header).then(|| value.to_owned())
        })
    }

    /// Tecplot's lines are rows only in point order, without a mesh, and with all variables on a line.
    pub fn refusal(&self, block: &Block) -> Option<Problem> {
        let (start, names) = self.variables()?;
        let settings: String = self.texts.iter().filter(|(at, _)| *at > start).map(|(_, text)| text.as_str()).collect();
        let settings = settings.to_ascii_uppercase().replace(' ', "");
        let found = match () {
            _ if !settings.contains("ZONE") => return None,
            _ if settings.contains("=BLOCK") => "lists one variable after another (BLOCK)".to_owned(),
            _ if settings.contains("F=FE") || settings.contains("ZONETYPE=FE") => "holds a mesh".to_owned(),
            _ if names.len() == block.width => return None,
            _ => format!("has {} but {} on a line", count(names.len(), "variable"), count(block.width, "number")),
        };
        let message = format!("This Tecplot file {found}. Export an ordered zone in the format POINT, or as CSV.");
        Some(Problem::error(Code::NotATable, message).on_line(self.lines.number(start)))
    }
}

/// How many rows NetLogo's preamble takes. It ends in the size of the world, which looks like a table of its own.
pub fn netlogo_rows(lines: &dyn Lines, rows: &[Row]) -> usize {
    let is_world = |row: &Row| matches!(row.width, 4 | 6) && lines.texts(row.start)[0] == "min-pxcor";
    let end = rows.iter().take(8).position(is_world).map(|names| names + 2);
    end.filter(|&end| rows.get(end).is_some_and(|names| names.kind(0).is_text())).unwrap_or(0)
}

/// What follows a word at the start of a text, in any case.
fn after<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    text.split_at_checked(word.len()).filter(|(start, _)| start.eq_ignore_ascii_case(word)).map(|(_, rest)| rest)
}

fn in_quotes(text: &str, quote: char) -> Vec<String> {
    text.split(quote).skip(1).step_by(2).map(|name| name.trim().to_owned()).collect()
}

/// Grace raises and lowers letters with `\S`, `\s` and `\N`.
fn without_escapes(label: &str) -> String {
    label.replace("\\S", "^").replace("\\s", "_").replace("\\N", "").trim().to_owned()
}
