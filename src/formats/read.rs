//! Takes a file out of its archives, and hands it to the reader of its format.

use std::ops::Deref;
use std::rc::Rc;

use super::archive::{self, Member};
use super::detect::{Format, Use};
use super::{text, workbook};
use crate::data::{File, Table};
use crate::problem::{Code, Limit, Problem};

const NESTING: Limit =
    Limit { most: 3, of: "archives within one another", cure: "Unpack it, and give the file inside." };

/// A file, or what it holds if it is an archive. It is used as a [`File`].
pub enum Unpacked<'a> {
    Plain(&'a File),
    Member(Rc<Member>),
}

impl Deref for Unpacked<'_> {
    type Target = File;

    fn deref(&self) -> &File {
        match self {
            Self::Plain(file) => file,
            Self::Member(member) => &member.file,
        }
    }
}

/// What is inside a gzip or zip archive, unpacked once; any other file as it is.
pub fn unpacked(file: &File) -> Result<Unpacked<'_>, Problem> {
    let Use::Archive(open) = own_format(file).usage() else { return Ok(Unpacked::Plain(file)) };
    let innermost = |file: &File| {
        let (mut member, mut depth) = (open(file)?, 1);
        while let Use::Archive(open) = own_format(&member.file).usage() {
            depth += 1;
            NESTING.check(depth)?;
            let inner = open(&member.file)?;
            if member.among.is_some() && inner.among.as_ref().is_some_and(|among| among.left_open) {
                let message = "A zip archive of several files lies within another, and \"sheet\" can choose only once. \
                               Unpack the outer one, and give the file inside.";
                return Err(Problem::error(Code::MemberNotChosen, message));
            }
            member = Member { file: inner.file, among: member.among.or(inner.among) };
        }
        Ok(member)
    };
    file.parsed(innermost).map(Unpacked::Member)
}

/// The format of what is inside any archive, or that of the archive if it cannot be unpacked.
pub fn detect(file: &File) -> Format {
    own_format(unpacked(file).as_deref().unwrap_or(file))
}

fn own_format(file: &File) -> Format {
    file.parsed(|file| Ok(Format::of(file))).map_or(Format::Binary, |format| *format)
}

/// The file's table. It is read once, and then shared.
pub fn read_table(file: &File) -> Result<Rc<Table>, Problem> {
    file.parsed(|file| {
        let file = unpacked(file)?;
        let format = own_format(&file);
        let table = match format.usage() {
            Use::Table(read) => read(&file),
            _ => Err(format.refusal(Code::NotATable, "a table")),
        };
        let Unpacked::Member(member) = &file else { return table };
        match (table, &member.among) {
            (Ok(table), Some(among)) => Ok(table.with_members(among.clone())),
            (Err(mut problem), Some(among)) => {
                problem.message.extend(among.others().map(|others| format!(" {others}")));
                Err(problem)
            }
            (table, None) => table,
        }
    })
}

/// What the option `sheet` can choose from, even where the chosen one cannot be read.
pub fn member_names(file: &File) -> Vec<String> {
    let members = if own_format(file) == Format::Zip { archive::member_names(file.bytes()) } else { Vec::new() };
    match unpacked(file) {
        Ok(inner) if members.len() < 2 && own_format(&inner) == Format::Workbook => {
            workbook::sheet_names(inner.bytes())
        }
        Ok(inner) if members.len() < 2 && own_format(&inner) == Format::Text => text::table_names(&inner),
        _ => members,
    }
}

/// The file's text, for showing its first lines. `None` for a binary format.
pub fn text_of(file: &File) -> Option<Rc<text::Text>> {
    unpacked(file).ok().filter(|file| own_format(file).is_text())?.parsed(text::Text::decode).ok()
}
