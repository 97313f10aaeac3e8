//! What a diagram is set in when it is part of a longer text. That says where the diagram ends.

use std::borrow::Cow;

use super::markup::unescaped_html;

/// The elements in which a web page has a diagram.
const ELEMENTS: [&str; 5] = ["pre", "div", "code", "script", "textarea"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Container<'a> {
    /// A Markdown fence, a template's tags, or nothing at all.
    #[default]
    Plain,
    /// An element of a web page, in which `>` may be written `&gt;`.
    Html,
    /// A directive of reStructuredText, with its own indent. It holds the lines that are indented more.
    Directive(usize),
    /// AsciiDoc's `[mermaid]`, before it is known whether a delimiter follows.
    Attribute,
    /// What follows that if no delimiter does. It ends at a blank line.
    Paragraph,
    /// An AsciiDoc block, which ends at a second line like this one.
    Delimited(&'a str),
}

/// What a line inside a container is.
pub enum Inside<'a> {
    Statement(Cow<'a, str>),
    /// The container's own markup.
    Markup,
    /// The container ends, perhaps after a last statement on the same line.
    End(Option<Cow<'a, str>>),
}

impl<'a> Container<'a> {
    /// The container that a line outside any diagram opens.
    pub fn opened_by(line: &'a str) -> Option<Self> {
        let bare = line.trim();
        if bare.starts_with(".. ") && bare.contains("::") || bare.ends_with("::") && bare != ":::" {
            Some(Self::Directive(indent(line)))
        } else if attribute(bare).is_some_and(|it| it.contains("mermaid") || it.contains("uml")) {
            Some(Self::Attribute)
        } else if is_delimiter(bare) {
            Some(Self::Delimited(bare))
        } else {
            after_opening_tags(bare).map(|_| Self::Html)
        }
    }

    /// Whether the line is one of a directive's options, such as `:caption: A request`.
    pub fn has_option(self, line: &str) -> bool {
        matches!(self, Self::Directive(_))
            && line.trim().strip_prefix(':').is_some_and(|rest| rest.contains(':'))
    }

    /// `line` is as it stands in the text, and `bare` is without its margin.
    pub fn read(&mut self, line: &str, bare: &'a str) -> Inside<'a> {
        if *self == Self::Attribute {
            *self = if is_delimiter(bare) { Self::Delimited(bare) } else { Self::Paragraph };
            if is_delimiter(bare) {
                return Inside::Markup;
            }
        }
        let has_ended = match *self {
            Self::Directive(own) => !bare.is_empty() && indent(line) <= own,
            Self::Paragraph => bare.is_empty(),
            Self::Delimited(delimiter) => bare == delimiter,
            _ => false,
        };
        match closing_tag(bare) {
            Some(at) if *self == Self::Html => Inside::End(Some(self.statement(&bare[..at]))),
            _ if has_ended || is_fence(bare) => Inside::End(None),
            _ if self.has_option(line) => Inside::Markup,
            _ => Inside::Statement(self.statement(bare)),
        }
    }

    fn statement(self, text: &'a str) -> Cow<'a, str> {
        if self != Self::Html {
            return text.into();
        }
        unescaped_html(without_line_break(text)).into()
    }
}

/// Whether the line opens a block of PlantUML, in which `@startuml` may be left out.
pub fn opens_plantuml(line: &str) -> bool {
    let is_directive = [".. uml::", ".. plantuml::"].contains(&line);
    let is_tag = is_template_tag(line)
        && line.trim_start_matches(['{', '<', '%', '-', ' ']).starts_with("plantuml");
    // An id, a role or an option may be joined to the name, as in `[plantuml#calls.wide]`.
    let names_it = |value: &str| value.trim().split(['#', '.', '%']).next() == Some("plantuml");
    is_directive
        || is_tag
        || attribute(line).is_some_and(|it| it.split(',').take(2).any(names_it))
        || is_fence(line) && !is_template_tag(line) && line.trim_end_matches('}').ends_with("uml")
}

/// Markdown's two, that of Azure's wiki, Org's, the tags of a template, and those of a web page.
pub fn is_fence(line: &str) -> bool {
    let starts = ["```", "~~~", ":::", "#+end_", "#+END_", "<pre", "<div", "</pre", "</div"];
    starts.iter().any(|it| line.starts_with(it)) || is_template_tag(line)
}

/// Hugo's `{{< mermaid >}}` and `{{% mermaid %}}`, and Jekyll's `{% mermaid %}`, opening or closing.
fn is_template_tag(line: &str) -> bool {
    ["{{<", "{{%", "{%"].iter().any(|it| line.starts_with(it))
}

/// What follows the tags that a line starts with, if the last of them opens a diagram's element.
pub fn after_opening_tags(mut line: &str) -> Option<&str> {
    let mut name = "";
    while let Some((tag, rest)) = line.strip_prefix('<').and_then(|it| it.split_once('>')) {
        (name, line) = (tag.split(' ').next().unwrap_or(tag), rest.trim_start());
    }
    ELEMENTS.contains(&name).then_some(line)
}

pub fn without_line_break(line: &str) -> &str {
    ["<br>", "<br/>", "<br />"]
        .iter()
        .find_map(|it| line.strip_suffix(it))
        .unwrap_or(line)
        .trim_end()
}

fn closing_tag(line: &str) -> Option<usize> {
    let closes = |&at: &usize| ELEMENTS.iter().any(|name| line[at + 2..].starts_with(name));
    line.match_indices("</").map(|(at, _)| at).find(closes)
}

fn attribute(line: &str) -> Option<&str> {
    line.strip_prefix('[')?.strip_suffix(']')
}

fn is_delimiter(line: &str) -> bool {
    line == "--"
        || line.len() >= 4 && ['-', '.'].iter().any(|&sign| line.chars().all(|it| it == sign))
}

fn indent(line: &str) -> usize {
    line.chars().take_while(|sign| sign.is_whitespace()).count()
}
