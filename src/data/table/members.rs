//! The sheets of a workbook or the members of an archive, of which the option `sheet` chooses one.

use schemars::JsonSchema;
use serde::Serialize;

use crate::data::SheetRef;
use crate::problem::{Code, Problem};
use crate::words::{list, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum MemberKind {
    Sheet,
    Member,
    /// One of several in a text.
    Table,
}

impl MemberKind {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Sheet => "sheet",
            Self::Member => "member",
            Self::Table => "table",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Members {
    pub kind: MemberKind,
    pub names: Vec<String>,
    /// The index of the one to read.
    pub read: usize,
    /// Whether the plan names none though there is a choice.
    pub left_open: bool,
}

impl Members {
    /// The one that is `wanted`, or else the first for which `has_data` holds.
    pub fn choose(
        kind: MemberKind,
        names: Vec<String>,
        wanted: Option<&SheetRef>,
        mut has_data: impl FnMut(usize) -> bool,
    ) -> Result<Self, Problem> {
        if let Some(wanted) = wanted {
            return Ok(Self { kind, read: find(kind, &names, wanted)?, names, left_open: false });
        }
        let mut filled = (0..names.len()).filter(|&index| has_data(index));
        let read = filled.next().ok_or_else(|| {
            let message = match kind {
                MemberKind::Sheet => "This workbook has no visible sheet with data. Export it again.",
                MemberKind::Member | MemberKind::Table => "This file holds no table. Export it again.",
            };
            Problem::error(Code::NotATable, message)
        })?;
        let left_open = filled.next().is_some();
        Ok(Self { kind, names, read, left_open })
    }

    /// A sentence that names the others, if there are any.
    pub fn others(&self) -> Option<String> {
        let others = self.names.iter().enumerate().filter(|&(index, _)| index != self.read);
        let others = list(others.map(|(_, name)| quoted(name)), "or");
        let (noun, read) = (self.kind.noun(), quoted(&self.names[self.read]));
        (self.names.len() > 1)
            .then(|| format!("The {noun} {read} was read; the file's \"sheet\" can name {others} instead."))
    }

    pub(super) fn choice_left_open(&self) -> Option<Problem> {
        let others = self.others().filter(|_| self.left_open)?;
        let (code, several) = match self.kind {
            MemberKind::Sheet => (Code::SheetNotChosen, "sheets of this workbook"),
            MemberKind::Member => (Code::MemberNotChosen, "members of this file"),
            MemberKind::Table => (Code::MemberNotChosen, "tables of this file"),
        };
        Some(Problem::warning(code, format!("Several {several} hold data. {others}")))
    }
}

fn find(kind: MemberKind, names: &[String], wanted: &SheetRef) -> Result<usize, Problem> {
    let (found, wanted) = match wanted {
        &SheetRef::Position(position) => {
            ((position as usize).checked_sub(1).filter(|&index| index < names.len()), position.to_string())
        }
        SheetRef::Name(wanted) => {
            let loosely = || names.iter().position(|name| name.trim().to_lowercase() == wanted.trim().to_lowercase());
            (names.iter().position(|name| name == wanted).or_else(loosely), quoted(wanted))
        }
    };
    found.ok_or_else(|| {
        let names = list(names.iter().map(|name| quoted(name)), "and");
        let code = if kind == MemberKind::Sheet { Code::UnknownSheet } else { Code::UnknownMember };
        Problem::error(code, format!("There is no {} {wanted}. Choose from {names}.", kind.noun()))
    })
}
