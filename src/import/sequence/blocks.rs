//! Finds the sequence diagrams in a text, which may be a whole README.

use std::borrow::Cow;

use super::container::{
    Container, Inside, after_opening_tags, is_fence, opens_plantuml, without_line_break,
};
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
    pub lines: Vec<(Cow<'a, str>, usize)>,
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
        let mut block = Self {
            language,
            has_header: false,
            line: 1,
            lines: Vec::new(),
            title: "",
            heading: "",
        };
        for (line, number) in text.lines().zip(1..).filter(|(line, _)| !is_fence(line.trim())) {
            block.push(line.trim().into(), line, number);
        }
        block
    }

    /// In PlantUML, a statement that ends in one backslash goes on in the next `line`.
    fn push(&mut self, statement: Cow<'a, str>, line: &str, number: usize) {
        let goes_on =
            |text: &str| text.ends_with('\\') && !text.ends_with("\\\\") && !text.starts_with('\'');
        match self.lines.last_mut() {
            Some((last, _)) if self.language == Language::PlantUml && goes_on(last) => {
                let last = last.to_mut();
                last.pop();
                let needs_space = line.starts_with(char::is_whitespace) && !last.ends_with(' ');
                last.extend([if needs_space { " " } else { "" }, &statement]);
            }
            _ => self.lines.push((statement, number)),
        }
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
    // What that block is in, or else what a block would be in if it started now.
    let mut container = Container::Plain;
    for (whole, number) in text.lines().zip(1..) {
        let mut bare = whole.trim_start_matches(MARGIN).trim_end();
        let margin = whole[..whole.len() - whole.trim_start_matches(MARGIN).len()].trim();
        if let Some(block) =
            found.blocks.last_mut().filter(|_| open.is_some() && !is_header(bare, margin))
        {
            let line = whole.trim().strip_prefix(open.unwrap_or("")).unwrap_or(whole).trim();
            let was_directive = matches!(container, Container::Directive(_));
            match container.read(whole, line) {
                Inside::Statement(_) if line.starts_with("@enduml") => open = None,
                Inside::Statement(statement) => block.push(statement, whole, number),
                Inside::Markup => {}
                Inside::End(last) => {
                    block.lines.extend(
                        last.filter(|it| !it.starts_with("@enduml")).map(|it| (it, number)),
                    );
                    (open, container) = (None, Container::Plain);
                }
            }
            // The line that ends a directive is no part of it, and may start the next one.
            if open.is_some() || !was_directive || line.starts_with("@enduml") {
                continue;
            }
        }
        if open.is_none() {
            let opened = Container::opened_by(whole);
            if opened.is_some() || is_fence(bare) {
                (container, preamble) = (opened.unwrap_or_default(), Preamble::default());
            }
            bare = after_opening_tags(bare).filter(|it| !it.is_empty()).unwrap_or(bare);
        }
        if container == Container::Html {
            bare = without_line_break(bare);
        }
        let is_plantuml = bare.starts_with("@startuml") || opens_plantuml(bare);
        if is_plantuml || is_header(bare, margin) {
            // A block of PlantUML may have the header inside it, or not.
            found
                .blocks
                .pop_if(|last| open.is_some() && last.lines.iter().all(|it| it.0.is_empty()));
            let language = if is_plantuml { Language::PlantUml } else { Language::Mermaid };
            let title = std::mem::take(&mut preamble).title;
            let mut block = Block {
                language,
                has_header: true,
                line: number,
                lines: Vec::new(),
                title,
                heading,
            };
            open = Some(margin);
            // A whole diagram may be on the header's line.
            if let Some(rest) = after_header(bare).filter(|it| !it.is_empty()) {
                match container.read(whole, rest) {
                    Inside::Statement(statement) => block.push(statement, whole, number),
                    Inside::Markup => {}
                    Inside::End(last) => {
                        block.lines.extend(last.map(|it| (it, number)));
                        (open, container) = (None, Container::Plain);
                    }
                }
            }
            found.blocks.push(block);
        } else if Container::opened_by(whole).is_some() || container.has_option(whole) {
            found.has_other_text |= !is_fence(bare);
        } else {
            if margin.starts_with('#') && !preamble.is_in_front_matter {
                heading = bare.split(['[', '<']).next().unwrap_or(bare).trim_end();
            }
            if !preamble.takes(whole.trim().trim_start_matches(['>', ' '])) {
                (found.has_other_text, container) = (true, Container::Plain);
            }
        }
    }
    // A lone `@startuml` in the middle of a log or a program starts nothing.
    let is_unclosed = open.is_some() && container == Container::Plain;
    found
        .blocks
        .pop_if(|last| is_unclosed && found.has_other_text && last.language == Language::PlantUml);
    found
}

/// Outside a quotation, `# sequenceDiagram` is a heading or a comment.
fn is_header(line: &str, margin: &str) -> bool {
    line.starts_with("@startuml")
        || after_header(line).is_some() && margin.chars().all(|sign| sign == '>')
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
