//! Finds the columns of an event log by their usual names.

use crate::data::{ColumnKind, ColumnRef, Table, units};
use crate::problem::{Code, Problem};
use crate::words::{list, quoted};

// Likeliest first, as `plain_name` writes them.
pub const CASE_NAMES: &str = "caseconceptname caseid case casename casenumber casekey traceid trace processinstance \
                              processinstanceid instanceid entityid entity orderid patientid jobid id";
pub const ACTIVITY_NAMES: &str = "conceptname activity activityname activitylabel activityen event eventname \
                                  eventtype task taskname action label step";
pub const STAGE_NAMES: &str = "lifecycletransition lifecycle";

pub fn has_usual_columns(table: &Table) -> bool {
    let activity = named(table, ACTIVITY_NAMES).filter(|&column| table.kind(column) == ColumnKind::Text);
    activity.is_some() && named(table, CASE_NAMES).is_some()
}

/// In lower case, and without a unit, spaces or punctuation.
pub fn plain_name(name: &str) -> String {
    units::stem(name).to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

pub fn all_named(table: &Table, usual: &str) -> impl Iterator<Item = usize> {
    let names = Vec::from_iter(table.columns().iter().map(|column| plain_name(&column.name)));
    usual.split(' ').filter_map(move |usual| names.iter().position(|name| name == usual))
}

pub fn named(table: &Table, usual: &str) -> Option<usize> {
    all_named(table, usual).next()
}

/// The column that the plan gives for a field, if it does.
pub fn given(table: &Table, field: &str, chosen: &Option<ColumnRef>) -> Result<Option<usize>, Problem> {
    chosen.as_ref().map(|chosen| table.find(chosen)).transpose().map_err(|problem| problem.under(field))
}

pub fn required(table: &Table, field: &str, chosen: &Option<ColumnRef>, usual: &str) -> Result<usize, Problem> {
    given(table, field, chosen)?.or_else(|| named(table, usual)).ok_or_else(|| {
        let names = list(table.columns().iter().map(|column| quoted(&column.name)), "or");
        let message = format!("No column of the log is named as each event's {field}. Choose one: {names}.");
        Problem::error(Code::NotALog, message).in_file(table.file_name()).under(field)
    })
}
