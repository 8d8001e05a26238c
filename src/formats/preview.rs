//! How a file was read, for its view in the page. Whatever could be read is shown, beside what could not.

use schemars::JsonSchema;
use serde::Serialize;

use super::detect::Format;
use super::read::{detect, member_names, read_table, text_of};
use super::text::{Text, line_at, line_starts};
use crate::Problem;
use crate::data::table::{MemberKind, Times};
use crate::data::{Calendar, ColumnKind, DateOrder, DecimalMark, File, Table, TimeAxis, TimeKind};

const SHOWN_COLUMNS: usize = 40;
const FIRST_ROWS: usize = 12;
const LAST_ROWS: usize = 3;
const SHOWN_LINES: usize = 200;
const LONGEST_LINE: usize = 400;

#[derive(Serialize, JsonSchema)]
pub struct FilePreview {
    bytes: usize,
    /// Such as "a Modelica result".
    format: &'static str,
    form: Form,
    /// Null for a binary format, and for what came as text.
    encoding: Option<&'static str>,
    /// What the option `sheet` chooses from.
    member_kind: MemberKind,
    sheets: Vec<String>,
    sheet: Option<String>,
    /// The first lines as text, each cut short.
    lines: Vec<String>,
    more_lines: bool,
    table: Option<TablePreview>,
    /// What is wrong with the file, and with the columns that are shown.
    problems: Vec<Problem>,
}

/// How a format holds its table, which decides the options that apply.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(inline)]
enum Form {
    /// The delimiter and the header have to be found.
    Text,
    /// The header has to be found.
    Sheet,
    /// The format names the columns.
    Columns,
}

#[derive(Serialize, JsonSchema)]
struct TablePreview {
    /// As the option of that name would give it.
    delimiter: Option<String>,
    decimal: Option<DecimalMark>,
    dates: Option<DateOrder>,
    header_row: Option<usize>,
    transposed: bool,
    /// What the times mean, if some column serves as time.
    time: Option<TimeAxis>,
    lacks_year: bool,
    rows: usize,
    /// How many columns there are, shown or not.
    width: usize,
    /// How many columns are shown at once.
    page: usize,
    /// How many columns the search finds.
    matches: usize,
    /// The index among those of the first that is shown.
    first_column: usize,
    /// The line of each row that is shown: the first few and the last.
    lines: Vec<usize>,
    /// The index among those after which rows are not shown.
    gap_after: Option<usize>,
    columns: Vec<ColumnPreview>,
}

#[derive(Serialize, JsonSchema)]
struct ColumnPreview {
    /// From 1.
    position: usize,
    /// In some binary formats, columns differ in length.
    rows: usize,
    name: String,
    unit: Option<String>,
    kind: ColumnKind,
    /// What its values mean, if they are read as times.
    axis: Option<TimeAxis>,
    /// Whether its dates say their year.
    has_year: bool,
    /// Whether it is the time, or a part of it, when the plan names no other.
    is_time: bool,
    /// Whether it could be read as its kind. If not, the counts are 0 and a problem says why.
    readable: bool,
    missing: usize,
    not_finite: usize,
    /// The least and the greatest value; times in seconds.
    range: Option<(f64, f64)>,
    /// The rows that are shown, as written.
    texts: Vec<String>,
    /// The same rows as read, where they are finite numbers or times.
    values: Vec<Option<f64>>,
}

impl FilePreview {
    /// With the columns whose names hold every word of `search`, from this one among them on.
    pub fn of(file: &File, search: &str, from_column: usize) -> Self {
        let format = detect(file);
        let (form, member_kind) = match format {
            Format::Text => (Form::Text, MemberKind::Table),
            Format::Workbook => (Form::Sheet, MemberKind::Sheet),
            _ => (Form::Columns, MemberKind::Member),
        };
        let mut preview = Self {
            bytes: file.bytes().len(),
            format: format.name(),
            form,
            encoding: None,
            member_kind: if file.bytes().starts_with(b"PK") && format == Format::Text {
                MemberKind::Member
            } else {
                member_kind
            },
            sheets: Vec::new(),
            sheet: None,
            lines: Vec::new(),
            more_lines: false,
            table: None,
            problems: Vec::new(),
        };
        if let Some(text) = text_of(file) {
            preview.show_source(&text);
        }
        match read_table(file) {
            Ok(table) => {
                preview.table = Some(TablePreview::of(&table, search, from_column, &mut preview.problems));
                if let Some(members) = &table.origin().members {
                    (preview.member_kind, preview.sheets) = (members.kind, members.names.clone());
                    preview.sheet = Some(members.names[members.read].clone());
                }
            }
            Err(problem) => {
                preview.sheets = member_names(file);
                preview.problems.push(problem);
            }
        }
        preview
    }

    fn show_source(&mut self, source: &Text) {
        let bytes = source.bytes();
        let line = |start| {
            let line = &bytes[line_at(bytes, start)];
            let shown = line[..line.len().min(LONGEST_LINE)].utf8_chunks().next().map_or("", |chunk| chunk.valid());
            format!("{shown}{}", if shown.len() < line.len() { "…" } else { "" })
        };
        let mut starts = line_starts(bytes, 0);
        self.lines = starts.by_ref().take(SHOWN_LINES).map(line).collect();
        self.more_lines = starts.next().is_some();
        self.encoding = source.encoding.map(|encoding| encoding.name());
    }
}

impl TablePreview {
    fn of(table: &Table, search: &str, from_column: usize, problems: &mut Vec<Problem>) -> Self {
        problems.extend_from_slice(table.warnings());
        let (rows, width) = (table.rows(), table.columns().len());
        let shown: Vec<usize> =
            (0..rows.min(FIRST_ROWS)).chain(rows.saturating_sub(LAST_ROWS).max(FIRST_ROWS)..rows).collect();
        let search = search.to_lowercase();
        let is_match = |&column: &usize| {
            let name = table.columns()[column].name.to_lowercase();
            search.split_whitespace().all(|word| name.contains(word))
        };
        let matches: Vec<usize> = (0..width).filter(is_match).collect();
        // The file may have been replaced by a narrower one.
        let first_column = if from_column < matches.len() { from_column } else { 0 };
        let page = || matches[first_column..].iter().copied().take(SHOWN_COLUMNS);
        let time = table.choose_time(None, &[], None).filter(|_| width > 1).map_or(Vec::new(), |time| time.columns);
        let times = table.times_of(&time).ok();
        problems.extend(times.iter().flat_map(|times| times.warnings.clone()));
        let dates = page().filter(|&column| table.kind(column) == ColumnKind::Time);
        Self {
            delimiter: table.origin().delimiter.clone(),
            decimal: table.shown_decimal_mark(),
            dates: dates.into_iter().find_map(|column| table.date_order(column)),
            header_row: table.header_line(),
            transposed: table.origin().is_transposed(),
            time: times.as_ref().map(axis_of),
            lacks_year: times.as_ref().is_some_and(Times::lacks_year),
            rows,
            width,
            page: SHOWN_COLUMNS,
            matches: matches.len(),
            first_column,
            lines: shown.iter().map(|&row| table.line(row)).collect(),
            gap_after: (rows > shown.len()).then_some(FIRST_ROWS - 1),
            columns: page().map(|column| ColumnPreview::of(table, column, &time, &shown, problems)).collect(),
        }
    }
}

impl ColumnPreview {
    /// Of the columns that make the `time`, the first shows it whole.
    fn of(table: &Table, column: usize, time: &[usize], shown: &[usize], problems: &mut Vec<Problem>) -> Self {
        let (kind, rows) = (table.kind(column), table.rows_of(column));
        let mut preview = Self {
            position: column + 1,
            rows,
            name: table.columns()[column].name.clone(),
            unit: table.columns()[column].unit.clone(),
            kind,
            axis: None,
            has_year: true,
            is_time: time.contains(&column),
            readable: true,
            missing: 0,
            not_finite: 0,
            range: None,
            texts: shown.iter().map(|&row| table.text(row, column).chars().take(LONGEST_LINE).collect()).collect(),
            values: Vec::new(),
        };
        let as_times = |columns: &[usize]| table.times_of(columns).map(|times| (times.values.clone(), Some(times)));
        let read = match kind {
            _ if time.first() == Some(&column) => as_times(time),
            ColumnKind::Time => as_times(&[column]),
            ColumnKind::Number | ColumnKind::Empty => table.numbers(column).map(|numbers| (numbers, None)),
            ColumnKind::Text => {
                preview.missing = (0..rows).filter(|&row| table.text(row, column).is_empty()).count();
                return preview;
            }
        };
        match read {
            Ok((numbers, times)) => {
                let finite = || numbers.iter().flatten().filter(|value| value.is_finite());
                preview.axis = times.as_ref().filter(|times| times.kind != TimeKind::Number).map(axis_of);
                preview.has_year = !times.as_ref().is_some_and(Times::lacks_year);
                preview.missing = numbers.iter().filter(Option::is_none).count();
                preview.not_finite = numbers.iter().flatten().count() - finite().count();
                preview.range = finite().reduce(f64::min).zip(finite().reduce(f64::max));
                let rows = shown.iter().take_while(|&&row| row < rows);
                preview.values = rows.map(|&row| numbers.get(row).filter(|value| value.is_finite())).collect();
            }
            Err(problem) => {
                preview.readable = false;
                // One choice settles every column that is ambiguous in the same way.
                let is_alike = |known: &Problem| known.code == problem.code && known.code.starts_with("ambiguous");
                if !problems.iter().any(|known| *known == problem || is_alike(known)) {
                    problems.push(problem);
                }
            }
        }
        preview
    }
}

fn axis_of(times: &Times) -> TimeAxis {
    let known = || times.values.iter().flatten();
    let span = [known().fold(f64::INFINITY, f64::min), known().fold(f64::NEG_INFINITY, f64::max)];
    TimeAxis::new(Some(times.kind), None, Calendar::of(times.zone.clone())).spanning(span)
}
