//! The beginning of a file, and the tests that tell its format from it.

use std::cell::OnceCell;
use std::io::Cursor;

use serde::de::IgnoredAny;
use zip::ZipArchive;

use crate::data::{Content, File};
use crate::encoding;

const HEAD_BYTES: usize = 32 * 1024;
const COMMENT_MARKS: [&str; 4] = ["#", "//", "%", "!"];

pub struct Head<'a> {
    /// The whole file.
    pub bytes: &'a [u8],
    /// Its beginning, decoded well enough to be recognized.
    text: String,
    /// Of that text: trimmed, without the empty ones and comments.
    lines: Vec<String>,
    members: OnceCell<Vec<String>>,
}

impl<'a> Head<'a> {
    pub fn of(file: &'a File) -> Self {
        let bytes = file.bytes();
        let label = file.options().encoding.as_deref().filter(|_| matches!(file.content(), Content::Bytes(_)));
        // A wrong label is for the reader to report.
        let decoded = encoding::decode(&bytes[..bytes.len().min(HEAD_BYTES)], label);
        let text = decoded.map_or(String::new(), |decoded| decoded.text.trim_start().to_owned());
        let counts = |line: &&str| !line.is_empty() && !COMMENT_MARKS.iter().any(|mark| line.starts_with(mark));
        let lines = text.split(['\n', '\r']).map(str::trim).filter(counts).map(str::to_owned).collect();
        Self { bytes, text, lines, members: OnceCell::new() }
    }

    pub fn has_magic(&self, magic: &[u8]) -> bool {
        self.has_magic_at(0, magic)
    }

    pub fn has_magic_at(&self, offset: usize, magic: &[u8]) -> bool {
        self.bytes.get(offset..).is_some_and(|rest| rest.starts_with(magic))
    }

    /// Whether the file has more control characters than a text would.
    pub fn is_binary(&self) -> bool {
        const GLANCE: usize = 4096;
        let controls = self.text.chars().take(GLANCE).filter(|&c| c < ' ' && !c.is_whitespace() && c != '\x1b');
        controls.count() > 2 + self.text.len().min(GLANCE) / 20
    }

    pub fn is_zip(&self) -> bool {
        self.has_magic(b"PK\x03\x04") || self.has_magic(b"PK\x05\x06")
    }

    /// The names in a zip archive. One that is cut short has lost its index, and shows only the first.
    pub fn members(&self) -> &[String] {
        self.members.get_or_init(|| match self.is_zip().then(|| ZipArchive::new(Cursor::new(self.bytes))) {
            None => Vec::new(),
            Some(Ok(archive)) => archive.file_names().flatten().map(Into::into).collect(),
            Some(Err(_)) => Vec::from_iter(self.first_member()),
        })
    }

    fn first_member(&self) -> Option<String> {
        let length = u16::from_le_bytes(*self.bytes.get(26..)?.first_chunk()?);
        Some(String::from_utf8_lossy(self.bytes.get(30..30 + usize::from(length))?).into_owned())
    }

    pub fn has_member(&self, names: &[&str]) -> bool {
        self.members().iter().any(|member| names.contains(&member.as_str()))
    }

    pub fn mentions(&self, text: &str) -> bool {
        self.text.contains(text)
    }

    fn lines(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().map(String::as_str)
    }

    fn first_line(&self) -> &str {
        self.lines().next().unwrap_or_default()
    }

    /// The first lines as one text, for grammars in which a line may break anywhere.
    fn opening(&self) -> String {
        self.lines().take(100).collect::<Vec<_>>().join("\n")
    }

    pub fn has_line(&self, starts: &[&str]) -> bool {
        self.lines().any(|line| starts.iter().any(|start| line.starts_with(start)))
    }

    /// Whether the first line that is no comment starts with one of these.
    pub fn opens(&self, starts: &[&str]) -> bool {
        starts.iter().any(|start| self.first_line().starts_with(start))
    }

    /// Whether it opens with this word, in any case, and then, after any spaces, one of these marks.
    pub fn opens_with(&self, word: &str, marks: &[char]) -> bool {
        after_word(&self.opening(), word).is_some_and(|rest| rest.starts_with(marks))
    }

    /// The name of the outermost element, without its prefix, if this is XML or HTML.
    pub fn xml_root(&self) -> Option<&str> {
        let is_declared = self.text.starts_with("<?") || self.text.starts_with("<!");
        let mut rest = self.text.as_str();
        while rest.starts_with("<?") || rest.starts_with("<!") {
            let has_subset = rest.find(['[', '>']).is_some_and(|at| rest[at..].starts_with('['));
            let end = match () {
                () if rest.starts_with("<!--") => "-->",
                () if rest.starts_with("<!") && has_subset => "]>",
                () => ">",
            };
            // A prolog may be longer than the head.
            let Some((_, after)) = rest.split_once(end) else { return Some("") };
            rest = after.trim_start();
        }
        let tag = rest.strip_prefix('<').or(is_declared.then_some(""))?;
        let (name, after) = tag.split_at(tag.find(|c: char| !c.is_alphanumeric() && !"_-.:".contains(c)).unwrap_or(0));
        // Tables have headers such as `<DATE>,<TIME>`, and N-Triples start with `<http://…>`.
        let has_attribute = after.starts_with(char::is_whitespace) && after.split('>').next()?.contains(['"', '\'']);
        let has_child = after.strip_prefix('>').is_some_and(|inside| inside.trim_start().starts_with('<'))
            && (after.contains("</") || after.contains("/>"));
        (is_declared || has_attribute || has_child || name.eq_ignore_ascii_case("html"))
            .then(|| name.rsplit(':').next().unwrap_or(name))
    }

    pub fn is_xml_of(&self, roots: &[&str]) -> bool {
        self.xml_root().is_some_and(|root| roots.iter().any(|known| known.eq_ignore_ascii_case(root)))
    }

    /// What opens as JSON does, even if it is broken later, so that the mistake is reported as one in JSON.
    pub fn is_json(&self) -> bool {
        let mut marks = self.text.chars().filter(|c| !c.is_whitespace());
        match (marks.next(), marks.next()) {
            (Some('{'), Some('"' | '}')) | (Some('['), Some('{' | '[')) => true,
            // `[1] 4.2` is a line from R, and `[run number]` a column's name.
            (Some('['), _) => {
                let text = self.text.replace("NaN", "0").replace("Infinity", "0");
                let mut lists = serde_json::Deserializer::from_str(&text).into_iter::<Vec<IgnoredAny>>();
                lists.all(|list| list.map_or_else(|error| error.is_eof(), |_| true))
            }
            _ => {
                let past_comments: String = self.lines().skip_while(|line| line.starts_with("```")).take(3).collect();
                ["{\"", "[{"].iter().any(|start| past_comments.starts_with(start))
            }
        }
    }

    pub fn is_turtle(&self) -> bool {
        let first = self.first_line();
        let is_triple = first.starts_with(['<', '_']) && first.contains("://") && first.ends_with(['.', ';']);
        let is_prefix = after_word(first, "PREFIX").is_some_and(|rest| rest.contains(':') && rest.ends_with('>'))
            && !first.starts_with("Prefix:");
        self.opens(&["@prefix", "@base"]) || self.opens_with("BASE", &['<']) || is_prefix || is_triple
    }

    pub fn is_dot(&self) -> bool {
        let text = self.opening();
        let text = text.strip_prefix("/*").and_then(|rest| rest.split_once("*/")).map_or(&*text, |(_, rest)| rest);
        let text = after_word(text.trim_start(), "strict").unwrap_or(text.trim_start());
        let opening = after_word(text, "digraph").or_else(|| after_word(text, "graph"));
        opening.and_then(|rest| rest.split_once('{')).is_some_and(|(name, _)| {
            name.starts_with('"') || name.trim_end().chars().all(|c| c.is_alphanumeric() || c == '_')
        })
    }

    pub fn is_aut(&self) -> bool {
        let inside = after_word(self.first_line(), "des").and_then(|rest| rest.strip_prefix('('));
        inside.is_some_and(|inside| inside.trim_start().starts_with(|c: char| c.is_ascii_digit()))
    }

    pub fn is_mermaid(&self) -> bool {
        const DIAGRAMS: [&str; 5] = ["classDiagram", "stateDiagram", "erDiagram", "sequenceDiagram", "mindmap"];
        let mut lines = self.lines().skip_while(|line| line.starts_with("```"));
        let first = match lines.next() {
            Some("---") => lines.skip_while(|&line| line != "---").nth(1),
            first => first,
        };
        match first.unwrap_or_default().split_whitespace().collect::<Vec<_>>().as_slice() {
            [kind] => DIAGRAMS.contains(&kind.trim_end_matches("-v2")),
            ["graph" | "flowchart", way] => ["TB", "TD", "BT", "LR", "RL"].contains(&way.trim_end_matches(';')),
            _ => false,
        }
    }

    /// TINA's textual `.net`.
    pub fn is_tina_net(&self) -> bool {
        self.opens(&["net ", "tr ", "pl ", "lb ", "nt "])
            && self.lines().any(|line| line.starts_with("tr ") && line.contains("->"))
    }

    /// TINA's drawn `.ndr`, whose places and transitions have two coordinates and a name.
    pub fn is_tina_drawing(&self) -> bool {
        let is_node = |line: &str, kind: &str| {
            let words: Vec<&str> = line.split_whitespace().take(5).collect();
            matches!(words[..], [first, x, y, _, _] if first == kind && x.parse::<f64>().is_ok() && y.parse::<f64>().is_ok())
        };
        self.opens(&["p ", "t ", "h ", "n "])
            && ["p", "t"].iter().all(|kind| self.lines().any(|line| is_node(line, kind)))
            && self.lines().all(|line| line.split(' ').next().is_some_and(|kind| kind.len() == 1))
    }

    pub fn is_source_code(&self) -> bool {
        let count = |test: &dyn Fn(&str) -> bool| self.lines().filter(|line| test(line)).count();
        let all = count(&|_| true);
        let data = count(&|line| line.trim_start_matches(['-', '+', '"']).starts_with(|c: char| c.is_ascii_digit()));
        let is_marked = self.text.starts_with("#!/") || self.text.starts_with("#include");
        4 * data < all && (is_marked || count(&is_code) >= all.div_ceil(10).max(2))
    }
}

/// What follows a word, in any case, and the spaces after it.
fn after_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    (start.eq_ignore_ascii_case(word) && !rest.starts_with(char::is_alphanumeric)).then(|| rest.trim_start())
}

/// A keyword alone is not enough: an outline may well have a line `class Machine`.
fn is_code(line: &str) -> bool {
    const KEYWORDS: [&str; 30] = [
        "class",
        "const",
        "def",
        "else",
        "end",
        "enum",
        "export",
        "fn",
        "for",
        "function",
        "if",
        "impl",
        "import",
        "interface",
        "let",
        "namespace",
        "package",
        "parameter",
        "private",
        "protected",
        "pub",
        "public",
        "return",
        "static",
        "struct",
        "use",
        "using",
        "void",
        "while",
        "within",
    ];
    match line.split_whitespace().take(5).collect::<Vec<_>>()[..] {
        // Cells of a table.
        _ if line.contains('\t') || line.matches(';').count() > 1 => false,
        ["}" | "};"] | ["import", _, "as", _] | ["from", _, "import", ..] => true,
        ["import", module] if !module.contains(char::is_uppercase) => true,
        [first, ..] if KEYWORDS.contains(&first) && line.ends_with([';', '{', ':']) => true,
        [_, "=" | "<-", call, ..] => {
            line.ends_with([')', ';']) && call.starts_with(char::is_alphabetic) && call.contains('(')
        }
        _ => false,
    }
}
