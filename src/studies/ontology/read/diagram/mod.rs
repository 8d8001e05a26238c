//! Class diagrams in Mermaid and PlantUML, alone or inside a Markdown page.
//!
//! A line is read, or is known to be only about looks, or is refused.

mod classes;
mod cursor;
mod member;
mod relation;

use rustc_hash::FxHashSet;

use self::classes::{ClassId, Classes, Feature};
pub use self::cursor::Dialect;
use self::cursor::{Cursor, Reference, is_name_character};
use self::relation::Relation;
use super::errors::{malformed, not_an_ontology};
use super::lines::numbered_lines;
use crate::problem::{Code, Problem};
use crate::studies::ontology::graph::Graph;
use crate::studies::ontology::limits;
use crate::words::quoted;

/// The words that declare a class. All but `class` are also its stereotype.
const DECLARATIONS: &str = "class abstract interface enum annotation entity struct protocol exception metaclass \
    stereotype record dataclass circle diamond";
const GROUPS: &str = "package namespace together rectangle folder frame node cloud database";
/// The first words of lines about layout, color and captions.
const COSMETIC: &str = "accdescr acctitle allow_mixing allowmixing callback caption center classdef click cssclass \
    direction footer header hide left legend link mainframe newpage note page right scale set show skin skinparam \
    sprite style title top url !pragma !theme";

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

/// The dialect of the diagram that this line begins.
pub fn begun_by(line: &str) -> Option<Dialect> {
    match line.split(|c: char| c.is_whitespace() || c == ';' || c == '(').next()? {
        "classDiagram" | "classDiagram-v2" => Some(Dialect::Mermaid),
        "@startuml" => Some(Dialect::PlantUml),
        _ => None,
    }
}

/// All the diagrams of a file make one ontology.
pub fn read(text: &str, dialect: Dialect, graph: &mut Graph) -> Result<(), Problem> {
    let mut reader = Reader {
        graph,
        classes: Classes::default(),
        dialect,
        state: State::Outside,
        packages: Vec::new(),
        group_names: FxHashSet::default(),
        in_comment: false,
        last_declared: None,
        is_class_diagram: false,
    };
    let mut last = 1;
    for (number, line) in numbered_lines(text).filter(|(_, line)| !line.trim().is_empty()) {
        reader.line(line.trim()).map_err(|problem| problem.on_line(number))?;
        last = number;
    }
    // Mermaid has no line that ends a diagram.
    if reader.dialect == Dialect::PlantUml && !matches!(reader.state, State::Outside) {
        return Err(reader.fault("it has no @enduml, so it was cut short").on_line(last));
    }
    reader.end().map_err(|problem| problem.on_line(last))?;
    if !reader.is_class_diagram {
        return Err(not_an_ontology("a PlantUML diagram that declares no class, such as a sequence diagram"));
    }
    reader.classes.add_to(reader.graph)
}

#[derive(Clone, Copy)]
enum State {
    Outside,
    Diagram,
    Members(ClassId),
    /// In a note or the like, up to the line that ends so (in lower case, without spaces).
    Skipping(&'static str),
    /// In so many braces of settings.
    Settings(usize),
}

struct Reader<'a> {
    graph: &'a mut Graph,
    classes: Classes,
    dialect: Dialect,
    state: State,
    /// For each open group, the package that its classes are in.
    packages: Vec<String>,
    /// By which arrows may point at groups.
    group_names: FxHashSet<String>,
    in_comment: bool,
    /// Its brace may open on the next line.
    last_declared: Option<ClassId>,
    /// Plain arrows alone might be the messages of a sequence diagram.
    is_class_diagram: bool,
}

impl Reader<'_> {
    fn line(&mut self, line: &str) -> Result<(), Problem> {
        match self.state {
            State::Outside => {
                if let Some(dialect) = begun_by(line) {
                    (self.dialect, self.state) = (dialect, State::Diagram);
                    self.is_class_diagram |= dialect == Dialect::Mermaid;
                    if let (Dialect::Mermaid, Some((_, rest))) = (dialect, line.split_once([';', ' ', '\t'])) {
                        return self.line(rest.trim());
                    }
                }
            }
            _ if ["@enduml", "```", "~~~"].iter().any(|end| line.starts_with(end)) => self.end()?,
            State::Skipping(end) if line.replace(' ', "").to_lowercase().ends_with(end) => self.state = State::Diagram,
            State::Skipping(_) => {}
            State::Settings(open) => self.skip_settings(open, line),
            State::Members(class) => {
                let line = self.without_comments(line);
                if line.trim_end().ends_with('{') {
                    return Err(self.fault("a brace opens here, and that of the class above is not closed"));
                }
                self.members(class, &line);
            }
            State::Diagram => {
                let line = self.without_comments(line);
                self.statement(line.trim().trim_end_matches(';').trim_end())?;
            }
        }
        Ok(())
    }

    fn end(&mut self) -> Result<(), Problem> {
        match std::mem::replace(&mut self.state, State::Outside) {
            State::Outside | State::Diagram if self.packages.is_empty() && !self.in_comment => Ok(()),
            _ => Err(self.fault("it ends inside a brace, a note or a comment")),
        }
    }

    fn without_comments(&mut self, mut line: &str) -> String {
        if self.dialect == Dialect::Mermaid {
            return line.split("%%").next().unwrap_or_default().to_owned();
        }
        let mut kept = String::new();
        if line.starts_with('\'') && !self.in_comment {
            return kept;
        }
        loop {
            let split = line.split_once(if self.in_comment { "'/" } else { "/'" });
            if !self.in_comment {
                kept += split.map_or(line, |(before, _)| before);
            }
            let Some((_, after)) = split else { return kept };
            (line, self.in_comment) = (after, !self.in_comment);
        }
    }

    fn statement(&mut self, line: &str) -> Result<(), Problem> {
        let keyword = line.split(|c: char| c.is_whitespace() || "{:".contains(c)).next().unwrap_or_default();
        if line.is_empty() || (line == "}" && self.packages.pop().is_some()) {
            Ok(())
        } else if let Some((class, members)) = self.last_declared.take().zip(line.strip_prefix('{')) {
            self.state = State::Members(class);
            self.members(class, members);
            Ok(())
        } else if let Some(relation) = Relation::parse(self.cursor(line)) {
            self.relation(&relation);
            Ok(())
        } else if self.member_line(line).or_else(|| self.declaration(line)).is_some() {
            Ok(())
        } else if is_among(keyword, GROUPS) && line.ends_with('{') {
            self.open_group(keyword, &line[keyword.len()..])
        } else if is_among(keyword, COSMETIC) && !self.begins_relation(line) || line.starts_with("<style>") {
            self.cosmetic(&keyword.to_lowercase(), line);
            Ok(())
        } else if keyword.starts_with("!include") {
            self.graph.skip(line);
            Ok(())
        } else if line.starts_with('(') && line.contains(',') || line.contains(". (") {
            self.graph.skip("association class");
            Ok(())
        } else {
            let message = format!(
                "{} is not read: it is no class, member or relation of {}. Mend it, or remove it.",
                quoted(line),
                self.dialect.name()
            );
            Err(Problem::error(Code::UnsupportedFeature, message))
        }
    }

    fn relation(&mut self, relation: &Relation) {
        self.is_class_diagram |= relation.is_structural();
        let names = relation.ends.each_ref().map(|end| &end.class);
        let is_group = |name: &&Reference| self.group_names.contains(name.text) && !self.classes.has(name.text);
        if !relation.is_structural() && names.iter().any(is_group) {
            return self.graph.skip("arrow at a package");
        }
        if names.iter().any(|name| self.classes.points_at_member(name)) {
            self.graph.skip("member at an arrow's end");
        }
        let ends = names.map(|name| self.class(name, false));
        relation.add_to(ends, &mut self.classes, self.graph);
    }

    /// Whether an arrow follows the first word. A class may be called `Link` or `Page`, which are keywords too.
    fn begins_relation(&self, line: &str) -> bool {
        let mut cursor = self.cursor(line);
        cursor.reference();
        cursor.between("[", "]");
        cursor.between("\"", "\"");
        let shaft = cursor.rest().trim_start_matches(|c| "<|!^*o+}()".contains(c));
        cursor.rest().starts_with("<|") || ["--", "..", "->", "-|>"].iter().any(|start| shaft.starts_with(start))
    }

    /// `Lathe : +int rpm`, or Mermaid's `<<interface>> Machine`.
    fn member_line(&mut self, line: &str) -> Option<()> {
        let mut cursor = self.cursor(line);
        let stereotype = cursor.between("<<", ">>");
        // Only PlantUML's keywords may begin with a capital.
        let may_be_keyword = |name: &str| self.dialect == Dialect::PlantUml || name.starts_with(char::is_lowercase);
        let is_caption = |name: &str| may_be_keyword(name) && is_among(name, "accTitle accDescr title caption");
        let name = cursor.reference().filter(|name| self.classes.has(name.text) || !is_caption(name.text))?;
        let features = match stereotype {
            Some(stereotype) if cursor.rest().is_empty() => vec![Feature::stereotype(stereotype)],
            None if cursor.take(":::") => Vec::new(),
            None if cursor.take(":") => member::parse(cursor.rest()),
            None if cursor.rest().is_empty() && self.dialect == Dialect::Mermaid => Vec::new(),
            _ => return None,
        };
        let class = self.class(&name, false);
        self.classes.add(class, features);
        Some(())
    }

    /// `abstract class "CNC lathe" as Lathe<T> <<asset>> #red extends Machine {`, of which most is optional.
    fn declaration(&mut self, line: &str) -> Option<()> {
        let mut cursor = self.cursor(line.trim_start_matches(['+', '-', '#', '~']));
        cursor.take_word("static");
        let keyword = DECLARATIONS.split(' ').find(|keyword| cursor.take_word(keyword))?;
        if keyword == "abstract" {
            cursor.take_word("class");
        }
        let (mut id, mut shown) = (cursor.reference()?, None);
        if cursor.take_word("as") {
            let alias = cursor.reference()?;
            shown = Some(if alias.is_quoted { alias.text } else { std::mem::replace(&mut id, alias).text });
        }
        let class = self.class(&id, true);
        self.classes.add(class, (keyword != "class").then(|| Feature::stereotype(keyword)));
        loop {
            if let Some(stereotype) = cursor.between("<<", ">>") {
                // PlantUML's `<<(S,orchid) Singleton>>` begins with a colored letter.
                let words = stereotype.rsplit(')').next().filter(|words| !words.trim().is_empty());
                self.classes.add(class, words.map(Feature::stereotype));
            } else if let Some(label) = cursor.between("[\"", "\"]") {
                shown = Some(label);
            } else if cursor.take_word("extends") || cursor.take_word("implements") {
                for parent in cursor.references()? {
                    let parent = self.class(&parent, false);
                    self.classes.add(class, Some(Feature::Parent(parent)));
                }
            } else if cursor.type_parameters() {
                self.graph.skip("type parameters");
            } else if !cursor.decoration() {
                break;
            }
        }
        self.classes.show_as(class, shown);
        let has_members = cursor.take("{");
        // Sequence diagrams have entities too.
        self.is_class_diagram |= keyword != "entity" || has_members;
        self.last_declared = (!has_members).then_some(class);
        if has_members {
            self.state = State::Members(class);
            self.members(class, cursor.rest());
        }
        (has_members || cursor.rest().is_empty()).then_some(())
    }

    fn members(&mut self, class: ClassId, line: &str) {
        let mut line = line.trim().trim_end_matches(';');
        if line.ends_with('}') && line.matches('}').count() > line.matches('{').count() {
            (line, self.state) = (&line[..line.len() - 1], State::Diagram);
        }
        // The literals of an enumeration may share a line.
        let is_list = line.split(',').all(|literal| literal.trim().chars().all(is_name_character));
        line.split(|c| is_list && c == ',').for_each(|member| self.classes.add(class, member::parse(member)));
    }

    fn open_group(&mut self, keyword: &str, rest: &str) -> Result<(), Problem> {
        // In Mermaid a name means the same class in every namespace.
        let is_scope = self.dialect == Dialect::PlantUml && keyword != "together";
        let mut cursor = self.cursor(rest);
        let name = cursor.reference().filter(|_| is_scope).map_or("", |name| name.text);
        let alias = cursor.take_word("as").then(|| cursor.reference()).flatten();
        self.group_names.insert(alias.map_or(name, |alias| alias.text).to_owned());
        self.packages.push(classes::qualified(self.package(), name));
        limits::PREFIX_BYTES.check(self.package().len())
    }

    fn cosmetic(&mut self, keyword: &str, line: &str) {
        let words = Vec::from_iter(line.split_whitespace());
        let is_one_line = line.replace("::", "").contains(':') || line.contains('"');
        let is_plant_uml = self.dialect == Dialect::PlantUml;
        if let ("note", Some(position)) = (keyword, words.iter().rposition(|word| *word == "as"))
            && let Some(name) = words.get(position + 1).filter(|name| is_plant_uml && !name.contains('"'))
            && (line.contains('"') || position == 1)
        {
            self.classes.add_note(name);
        }
        match (keyword, &words[1..]) {
            ("set", [_, separator]) => self.classes.set_separator(separator),
            ("note", _) if !is_plant_uml && line.matches('"').count() == 1 => self.state = State::Skipping("\""),
            _ if line.ends_with('{') => self.skip_settings(0, line),
            ("note", _) if is_plant_uml && !is_one_line => self.state = State::Skipping("endnote"),
            ("legend", places) if places.iter().all(|word| is_among(word, "left right top bottom center")) => {
                self.state = State::Skipping("endlegend");
            }
            ("title", []) => self.state = State::Skipping("endtitle"),
            ("header", []) | ("left" | "right" | "center", ["header"]) => self.state = State::Skipping("endheader"),
            ("footer", []) | ("left" | "right" | "center", ["footer"]) => self.state = State::Skipping("endfooter"),
            _ if line.starts_with("<style>") && !line.ends_with("</style>") => self.state = State::Skipping("</style>"),
            _ => {}
        }
    }

    fn skip_settings(&mut self, open: usize, line: &str) {
        self.state = match (open + line.matches('{').count()).saturating_sub(line.matches('}').count()) {
            0 => State::Diagram,
            open => State::Settings(open),
        };
    }

    fn class(&mut self, name: &Reference, is_declaration: bool) -> ClassId {
        if name.is_generic && is_declaration {
            self.graph.skip("type parameters");
        }
        self.classes.find_or_add(name, self.packages.last().map_or("", String::as_str), is_declaration)
    }

    fn package(&self) -> &str {
        self.packages.last().map_or("", String::as_str)
    }

    fn cursor<'t>(&self, text: &'t str) -> Cursor<'t> {
        Cursor::new(text, self.dialect)
    }

    fn fault(&self, found: &str) -> Problem {
        malformed(&format!("as {}", self.dialect.name()), found)
    }
}
