//! Reads two wide tables, each with a time column and a column for each variable.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::log::Log;
use super::plan::{AuditMissing, AuditTable};
use super::rules::Rules;
use super::time::Rollover;
use crate::data::{
    ColumnKind, Context, Conversion, NamedCells, Numbers, Rescale, Side, SideTimes, Steps, Table, TimeAxis, TimeColumn,
    TimeKind, calendar_steps, check_axes, common_axis, retimed_step, stem,
};
use crate::problem::{Code, Problem};
use crate::words::{count, list, quoted};

/// One side's table.
struct Wide<'a> {
    side: Side,
    written: &'a AuditTable,
    table: Rc<Table>,
    /// As it is written.
    time: TimeColumn,
    rollover: Rollover,
    /// From the written times to `axis`.
    retime: Rescale,
    axis: TimeAxis,
    /// Each audited variable's columns. Several of one name are replications.
    columns: IndexMap<String, Vec<Column>>,
    steps: Steps,
}

struct Column {
    index: usize,
    values: Rc<Numbers>,
    unit: Option<String>,
    /// To the system's unit, after the table's `scale` and `offset`.
    conversion: Rescale,
}

pub fn read(written: [&AuditTable; 2], log: &mut Log, cx: &mut Context) -> Result<(), Problem> {
    let [mut system, mut model] = cx.both_sides(written, |written, side, cx| Wide::read(written, side, log, cx))?;
    if system.time.period == model.time.period && system.retime == model.retime {
        model.rollover = system.rollover;
    }
    log.scales.axis = shared_axis(&system, &model, cx)?;
    model.convert_to(&system, cx);
    let doubts = [system.same_data(&model), system.lone_columns(&model, log.rules.missing)];
    doubts.into_iter().flatten().for_each(|problem| cx.report(problem));
    let rollover = system.rollover.step().or(model.rollover.step());
    [&mut system, &mut model].into_iter().try_for_each(|wide| wide.add_to(log))?;
    log.steps.extend(rollover);
    Ok(())
}

fn shared_axis(system: &Wide, model: &Wide, cx: &mut Context) -> Result<TimeAxis, Problem> {
    match (system.table.rows(), model.table.rows()) {
        (0, _) => return Ok(model.axis.clone()),
        (_, 0) => return Ok(system.axis.clone()),
        _ => {}
    }
    // An audit has its own code for dates against numbers, and its own place for it.
    let as_mixed = |problem: Problem| {
        let side = if system.axis.is_dated() { Side::Model } else { Side::System };
        Problem::error(Code::MixedTimes, problem.message).under("time").under(side.name())
    };
    check_axes(system.times(), model.times()).map_err(as_mixed)?.into_iter().for_each(|problem| cx.report(problem));
    Ok(common_axis(&system.axis, &model.axis))
}

impl<'a> Wide<'a> {
    fn read(written: &'a AuditTable, side: Side, log: &mut Log, cx: &mut Context) -> Result<Self, Problem> {
        let table = cx.at("file", |cx| cx.table(&written.file))?;
        let time = cx.at("time", |cx| time_column(written, &table, log.rules, cx))?;
        let retiming = written.time_fields.retiming(&time.axis, table.zone().as_ref())?;
        retiming.warnings.into_iter().for_each(|warning| cx.report(warning));
        let mut wide = Self {
            side,
            written,
            table,
            rollover: Rollover::of(time.times.as_shared().iter().copied(), time.period),
            time,
            retime: retiming.shift.then(retiming.conversion),
            axis: retiming.axis,
            columns: IndexMap::new(),
            steps: Steps::default(),
        };
        wide.read_columns(log, cx)?;
        wide.second_time().into_iter().for_each(|doubt| cx.report(doubt.under("time")));
        wide.namesakes().into_iter().for_each(|doubt| cx.report(doubt));
        wide.steps.extend(calendar_steps(cx.file(&written.file)?.options(), &wide.axis));
        wide.steps.extend(retiming.steps);
        Ok(wide)
    }

    fn read_columns(&mut self, log: &mut Log, cx: &mut Context) -> Result<(), Problem> {
        let (table, time) = (&self.table, &self.time);
        let zones = table.zone_column(&time.columns).filter(|_| time.axis.is_dated());
        let (mut worded, mut untimed) = (Vec::new(), Vec::new());
        for (index, name) in variable_names(table, log.rules).into_iter().enumerate() {
            cx.progress("Reading columns", index as f64 / table.columns().len() as f64);
            if time.columns.contains(&index) || Some(index) == zones {
                continue;
            }
            // Where the system has numbers, the model's words are no label: they must come out as an error.
            if table.kind(index) == ColumnKind::Text && !log.is_known(name) {
                worded.extend(log.rules.find(name).map(|_| quoted(name)));
            } else if table.rows_of(index) != table.rows_of(time.columns[0]) {
                untimed.extend(log.rules.find(name).map(|_| quoted(name)));
            } else if log.variable(name).is_some() {
                let (header, fields) = (table.columns()[index].unit.as_deref(), &self.written.value_fields);
                let values = cx.at("file", |_| table.numbers(index))?;
                let column = Column { index, values, unit: fields.unit(header), conversion: Rescale::IDENTITY };
                self.steps.extend(fields.steps(header));
                self.columns.entry(name.to_owned()).or_default().push(column);
            }
        }
        let left_out = [
            (Code::TextColumn, worded, "for holding text", "Only numbers are audited."),
            (Code::ColumnsLeftOut, untimed, "for having other times", "Audit them in a study of their own."),
        ];
        for (code, names, why, cure) in left_out.into_iter().filter(|(_, names, ..)| !names.is_empty()) {
            let message = format!("Left out, {why}: {}. {cure}", list(names, "and"));
            cx.report(Problem::warning(code, message).in_file(&self.written.file));
        }
        Ok(())
    }

    /// Columns of one name may as well be two sensors under a heading of their own, whose errors would cancel.
    fn namesakes(&self) -> Option<Problem> {
        let (name, columns) = self.columns.iter().find(|(_, columns)| columns.len() > 1)?;
        let message = format!(
            "The {} named {} are taken as replications of one variable. If they are not, give each a name of its own.",
            count(columns.len(), "column"),
            quoted(name)
        );
        let column = self.table.origin().first_column + columns[1].index + 1;
        Some(Problem::warning(Code::ColumnsAveraged, message).in_file(&self.written.file).in_column(column))
    }

    /// Where tables stand side by side, as in `t_a,a,t_b,b`, the later ones would be audited at the first one's times.
    fn second_time(&self) -> Option<Problem> {
        // Finding a column's own time may take a pass over the table.
        const MOST_TABLES: usize = 100;
        let (table, taken) = (&self.table, self.time.columns[0]);
        let usual = self.written.time.is_none().then(|| table.time_column(None))?;
        let last_before = |end: usize| {
            let column = self.columns.values().flatten().map(|column| column.index).filter(|&it| it < end).max()?;
            Some((column, table.time_column(Some(column)).filter(|&own| Some(own) != usual && own != taken)?))
        };
        let (column, own) =
            std::iter::successors(last_before(usize::MAX), |&(column, own)| last_before(own.min(column)))
                .take(MOST_TABLES)
                .find(|&(_, own)| {
                    (0..table.rows_of(taken)).any(|row| table.text(row, own) != table.text(row, taken))
                })?;
        let message = format!(
            "The column {} has times of its own, but is audited at those of the first time column. Audit each table \
             in a study of its own: choose its time column, and name only its variables.",
            quoted(&table.columns()[column].name)
        );
        let doubt = Problem::warning(Code::AmbiguousTime, message);
        Some(doubt.in_file(&self.written.file).in_column(table.origin().first_column + own + 1))
    }

    /// On the side's own axis, row by row. A missing one is NaN.
    fn row_times(&self) -> impl Iterator<Item = f64> {
        self.time.times.as_shared().iter().map(|&time| self.retime.apply(self.rollover.apply(time)))
    }

    fn times(&self) -> SideTimes<'_> {
        let widen = |[first, last]: [f64; 2], time: f64| [first.min(time), last.max(time)];
        let span = self.row_times().filter(|time| time.is_finite()).fold([f64::INFINITY, f64::NEG_INFINITY], widen);
        SideTimes { side: self.side, axis: &self.axis, span }
    }

    fn convert_to(&mut self, system: &Self, cx: &mut Context) {
        let fields = [system.written, self.written].map(|written| &written.value_fields);
        for (name, own) in self.columns.iter_mut().flat_map(|(name, all)| all.iter_mut().map(move |own| (name, own))) {
            let Some(theirs) = system.columns.get(name).and_then(|all| all.first()) else { continue };
            let means = || [fields[0].apply(mean(&theirs.values)), fields[1].apply(mean(&own.values))];
            let (conversion, problem) =
                Conversion::find("values", [theirs.unit.as_deref(), own.unit.as_deref()], means);
            if let Some(mut problem) = problem {
                problem.message = format!("Column {}: {}", quoted(name), problem.message);
                let column = self.table.origin().first_column + own.index + 1;
                cx.report(problem.in_file(&self.written.file).in_column(column).under("model"));
            }
            self.steps.extend(conversion.as_ref().map(Conversion::step));
            own.conversion = conversion.map_or(Rescale::IDENTITY, |conversion| conversion.rescale);
        }
    }

    fn add_to(&mut self, log: &mut Log) -> Result<(), Problem> {
        let to_axis = self.axis.conversion_to(&log.scales.axis);
        let zone = self.axis.assumed_zone(&log.scales.axis);
        let times =
            Vec::from_iter(self.row_times().map(|time| zone.map_or(to_axis.apply(time), |zone| zone.instant(time))));
        let correction = self.written.value_fields.rescale();
        for (name, columns) in &self.columns {
            let Some(variable) = log.variable(name) else { continue };
            for column in columns {
                for (value, &time) in column.values.iter().zip(&times) {
                    let Some(value) = value else { continue };
                    log.add(self.side, time, variable, column.conversion.apply(correction.apply(value)))?;
                }
                if let Some(unit) = &column.unit {
                    log.scales.units.entry(name.clone()).or_insert_with(|| unit.clone());
                }
            }
        }
        self.steps.extend(retimed_step(&self.axis, &log.scales.axis));
        log.steps.extend(self.steps.of(self.side));
        Ok(())
    }

    fn same_data(&self, model: &Self) -> Option<Problem> {
        let cells = |wide: &Self, name| Some(NamedCells::of(&wide.table, wide.columns.get(name)?.first()?.index, None));
        self.columns.keys().find_map(|name| cells(self, name)?.same_data(&cells(model, name)?))
    }

    /// Such a column may be a change of structure, but is as often a run's number or another spelling.
    fn lone_columns(&self, model: &Self, missing: AuditMissing) -> Option<Problem> {
        let is_lone = |name: &&String| self.columns.contains_key(*name) != model.columns.contains_key(*name);
        let mut lone = self.columns.keys().chain(model.columns.keys()).filter(is_lone).peekable();
        lone.peek()?;
        let effect = match missing {
            AuditMissing::Deviate => "and a value on one side always deviates. If that is no change in the system",
            AuditMissing::Skip => {
                "so what the system lacks is skipped, and what the model lacks deviates. If that is not meant"
            }
        };
        let names = list(lone.map(|name| quoted(name)), "and");
        let message =
            format!("Only one table has {names}, {effect}, spell the columns alike or narrow the variables' names.");
        Some(Problem::warning(Code::LoneColumn, message))
    }
}

/// Of the finite values.
pub fn mean(values: &Numbers) -> f64 {
    let finite = || values.as_shared().iter().filter(|value| value.is_finite());
    finite().sum::<f64>() / finite().count() as f64
}

fn time_column(written: &AuditTable, table: &Table, rules: &Rules, cx: &mut Context) -> Result<TimeColumn, Problem> {
    let named = table.find_named("time");
    let name_of = |time: &TimeColumn| &table.columns()[time.columns[0]].name;
    let mut time = match (&written.time, named) {
        (Some(columns), _) => TimeColumn::read(table, columns.find(table)?)?,
        (None, Some(column)) => TimeColumn::read(table, table.time_parts(column))?,
        // A first column that never decreases may as well be a variable, which would then go unaudited.
        (None, None) => TimeColumn::choose(table, None, None, None)?
            .filter(|time| !rules.names_plainly(name_of(time)))
            .ok_or_else(|| {
                let message = "No column is known to hold the time. Name one \"time\", or choose it here.";
                Problem::error(Code::NoTimeColumn, message).in_file(&written.file)
            })?,
    };
    let is_bare_number = time.axis.kind == Some(TimeKind::Number) && time.axis.seconds().is_none();
    if written.time.is_none() && named.is_none() && is_bare_number && rules.find(name_of(&time)).is_some() {
        let message = format!(
            "The column {} is taken as the time, and so is not audited. Choose the time column to be sure.",
            quoted(name_of(&time))
        );
        cx.report(Problem::warning(Code::ColumnsAssumed, message).in_file(&written.file));
    }
    std::mem::take(&mut time.warnings).into_iter().for_each(|warning| cx.report(warning));
    Ok(time)
}

/// Each column's name without its unit, unless a rule or another column needs the unit to tell it apart.
fn variable_names<'a>(table: &'a Table, rules: &Rules) -> Vec<&'a str> {
    let mut spellings = FxHashMap::<&str, FxHashSet<&str>>::default();
    for column in table.columns() {
        spellings.entry(stem(&column.name)).or_default().insert(&column.name);
    }
    let rank = |name: &str| rules.find(name).unwrap_or(usize::MAX);
    let names = table.columns().iter().map(|column| {
        let (whole, bare) = (column.name.as_str(), stem(&column.name));
        let is_enough = column.unit.is_some() && spellings[bare].len() == 1 && rank(bare) <= rank(whole);
        if is_enough && !bare.is_empty() { bare } else { whole }
    });
    names.collect()
}
