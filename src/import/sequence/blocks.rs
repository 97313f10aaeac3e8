//! Finds the sequence diagrams in a text, which may be a whole README.

use crate::import::notation::cursor::Cursor;

const MERMAID_HEADER: &str = "sequenceDiagram";
/// What a diagram's lines may start with in a quotation or in a program's comment.
const MARGIN: [char; 7] = [' ', '\t', '\u{A0}', '>', '*', '/', '#'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Mermaid,
    PlantUml,
}

impl Language {
    pub fn name(self) -> &'static str {
        match self {
            Self::Mermaid => "Mermaid",
            Self::PlantUml => "PlantUML",
        }
    }
}

pub struct Block<'a> {
    pub language: Language,
    pub has_header: bool,
    /// Where it starts.
    pub line: usize,
    /// Its statements, trimmed and numbered.
    pub lines: Vec<(&'a str, usize)>,
    /// From Mermaid's front matter.
    pub title: &'a str,
    /// The nearest Markdown heading above it.
    pub heading: &'a str,
}

#[derive(Default)]
pub struct Found<'a> {
    pub blocks: Vec<Block<'a>>,
    pub has_other_text: bool,
}

impl<'a> Block<'a> {
    pub fn whole(text: &'a str, language: Language) -> Self {
        let lines = text.lines().map(str::trim).zip(1..).filter(|line| !is_fence(line.0)).collect();
        Self { language, has_header: false, line: 1, lines, title: "", heading: "" }
    }
}

/// What may stand above a Mermaid header: comments, directives and front matter.
#[derive(Default)]
struct Preamble<'a> {
    is_in_front_matter: bool,
    is_in_directive: bool,
    /// A `---` after other text is Markdown's rule.
    has_ended: bool,
    title: &'a str,
}

impl<'a> Preamble<'a> {
    fn takes(&mut self, line: &'a str) -> bool {
        if is_fence(line) {
            *self = Self::default();
        } else if self.is_in_directive || line.starts_with("%%{") {
            self.is_in_directive = !line.contains("}%%");
        } else if line == "---" && !self.has_ended {
            self.is_in_front_matter ^= true;
        } else if self.is_in_front_matter {
            self.title = line.strip_prefix("title:").map_or(self.title, str::trim);
        } else if !line.is_empty() && !line.starts_with("%%") && !line.starts_with('#') {
            self.has_ended = true;
            return false;
        }
        true
    }
}

/// What Mermaid would take for the kind of the diagram, and its line. It is the first in a
/// `mermaid` fence, if the text has one, which the flag says.
pub fn first_statement(text: &str) -> Option<(&str, usize, bool)> {
    let lines = text.lines().map(str::trim).zip(1..).take(5_000);
    let fence = memchr::memmem::find(text.as_bytes(), b"mermaid").and_then(|_| {
        lines.clone().position(|(line, _)| is_fence(line) && line.contains("mermaid"))
    });
    let mut preamble = Preamble::default();
    let (line, number) = lines.skip(fence.unwrap_or(0)).find(|(line, _)| !preamble.takes(line))?;
    Some((line, number, fence.is_some()))
}

pub fn find(text: &str) -> Found<'_> {
    let mut found = Found::default();
    let has = |word: &str| memchr::memmem::find(text.as_bytes(), word.as_bytes()).is_some();
    let starts_with_header = first_statement(text).is_some_and(|it| after_header(it.0).is_some());
    if !(starts_with_header || [MERMAID_HEADER, "uml"].into_iter().any(has)) {
        return found;
    }
    let (mut preamble, mut heading) = (Preamble::default(), "");
    // The margin of the block that is being filled.
    let mut open: Option<&str> = None;
    for (whole, number) in text.lines().zip(1..) {
        let bare = whole.trim_start_matches(MARGIN).trim_end();
        let margin = whole[..whole.len() - whole.trim_start_matches(MARGIN).len()].trim();
        let line = whole.trim().strip_prefix(open.unwrap_or("")).unwrap_or(whole).trim();
        // Outside a quotation, `# sequenceDiagram` is a heading or a comment.
        let mermaid = after_header(bare).filter(|_| margin.chars().all(|sign| sign == '>'));
        let is_plantuml = bare.starts_with("@startuml")
            || open.is_none() && is_fence(bare) && bare.trim_end_matches('}').ends_with("uml");
        if is_plantuml || mermaid.is_some() {
            // A `plantuml` fence may have the header inside it, or not.
            found
                .blocks
                .pop_if(|last| open.is_some() && last.lines.iter().all(|it| it.0.is_empty()));
            found.blocks.push(Block {
                language: if is_plantuml { Language::PlantUml } else { Language::Mermaid },
                has_header: true,
                line: number,
                lines: mermaid.into_iter().map(|rest| (rest, number)).collect(),
                title: std::mem::take(&mut preamble).title,
                heading,
            });
            open = Some(margin);
        } else if let Some(block) = found.blocks.last_mut().filter(|_| open.is_some()) {
            if is_fence(line) || line.starts_with("@enduml") {
                open = None;
            } else {
                block.lines.push((line, number));
            }
        } else {
            if margin.starts_with('#') && !preamble.is_in_front_matter {
                heading = bare.split(['[', '<']).next().unwrap_or(bare).trim_end();
            }
            found.has_other_text |= !preamble.takes(whole.trim().trim_start_matches(['>', ' ']));
        }
    }
    // A lone `@startuml` in the middle of a log or a program starts nothing.
    found.blocks.pop_if(|last| {
        open.is_some() && found.has_other_text && last.language == Language::PlantUml
    });
    found
}

/// What follows Mermaid's header on its line.
fn after_header(line: &str) -> Option<&str> {
    let (first, rest) = line.split_once([' ', '\t', ';', '\u{A0}']).unwrap_or((line, ""));
    let is_notation = Cursor::new(rest).eat_arrow() || Cursor::new(rest).sees(":(");
    let starts_like = ["%%", "participant", "actor", "title", "autonumber"];
    let is_prose = rest.contains(char::is_alphabetic)
        && !rest.contains(['-', ';'])
        && !starts_like.iter().any(|start| rest.trim_start().starts_with(start));
    (first.eq_ignore_ascii_case(MERMAID_HEADER) && !is_notation && !is_prose).then_some(rest)
}

/// Markdown's two, that of Azure's wiki, and the tags around a diagram in a web page.
fn is_fence(line: &str) -> bool {
    ["```", "~~~", ":::", "<pre", "<div", "</pre", "</div"].iter().any(|it| line.starts_with(it))
}
