//! The statements of a Mermaid `sequenceDiagram`.

use super::arrow::Arrow;
use super::blocks::{Block, Language};
use super::markup::{entity, of_mermaid};
use super::script::{FrameKind, Script};
use crate::document::ReadError;
use crate::import::log::head;

pub fn read(block: &Block, script: &mut Script) -> Result<(), ReadError> {
    let mut reader = Reader { script, destroyed: None };
    let mut lines = block.lines.iter();
    while let Some(&(ref line, number)) = lines.next() {
        // Text copied from a web page has no-break spaces.
        let mut line = line.replace('\u{A0}', " ");
        // A directive, a description and a participant's data may each go on over several lines.
        if let Some(end) = awaited(&line) {
            for (more, _) in lines.by_ref() {
                line.extend(["\n", more]);
                if more.contains(end) {
                    break;
                }
            }
        }
        let mut rest = line.as_str();
        while !rest.is_empty() {
            let statement;
            (statement, rest) = split_statement(rest.trim_start());
            reader.statement(statement.trim(), number).map_err(|error| error.at(number))?;
            if rest.starts_with('#') {
                if !statement.is_empty() {
                    reader.script.notes.leave_out(rest, number);
                }
                break;
            }
            rest = rest.strip_prefix(';').unwrap_or(rest);
        }
    }
    Ok(())
}

/// The sign that ends what the line starts and leaves open.
fn awaited(line: &str) -> Option<&'static str> {
    let has_data = keyword(line).0 == "accdescr" || is_declaration(line) && line.contains("@{");
    if line.starts_with("%%{") {
        (!line.contains("}%%")).then_some("}%%")
    } else {
        let before_brace = line.split_once('{').filter(|(_, rest)| has_data && !rest.contains('}'));
        before_brace.filter(|(before, _)| !before.contains(':')).map(|_| "}")
    }
}

fn is_declaration(statement: &str) -> bool {
    matches!(&*keyword(statement).0, "participant" | "actor" | "create")
}

/// A statement ends at a semicolon or at a comment, unless that is part of an entity such as `#59;`.
fn split_statement(text: &str) -> (&str, &str) {
    let (word, rest) = keyword(text);
    if text.starts_with("%%{") {
        return ("", text.split_once("}%%").map_or("", |(_, rest)| rest));
    } else if text.starts_with('%') {
        return ("", "");
    } else if word == "accdescr" && rest.starts_with('{') {
        return text.split_at(text.find('}').map_or(text.len(), |at| at + 1));
    } else if matches!(&*word, "accdescr" | "acctitle") {
        return (text, "");
    }
    let first = text.split(';').next().unwrap_or(text);
    let data = first.find("@{").filter(|_| is_declaration(text));
    let mut at = data.and_then(|at| Some(at + head(&text[at..], 2_000).find('}')?)).unwrap_or(0);
    while let Some(ahead) = text[at..].find([';', '#', '&']) {
        at += ahead;
        let name =
            text[at + 1..].trim_start_matches(|it: char| it.is_ascii_alphanumeric() || it == '_');
        at = match text.as_bytes()[at] {
            b'#' if name.starts_with(';') && name.len() + at + 1 < text.len() => {
                text.len() - name.len() + 1
            }
            // Mermaid ends the statement at `&amp;`. With no message after it, that was not meant.
            b'&' => match entity(&text[at..], ['&'; 2]) {
                Some((_, rest)) if !rest.bytes().take(200).any(|byte| byte == b':') => {
                    text.len() - rest.len()
                }
                _ => at + 1,
            },
            _ => return text.split_at(at),
        };
    }
    (text, "")
}

/// The first word in small letters, and the rest. A participant may be called Link or Box, so a
/// word before an arrow is none.
fn keyword(statement: &str) -> (String, &str) {
    let rest = statement.trim_start_matches(|it: char| it.is_alphanumeric() || it == '_');
    let word = &statement[..statement.len() - rest.len()];
    let is_name =
        rest.trim_start().starts_with(['-', '→', '(', '<', '/', '\\']) || rest.starts_with('.');
    let is_name = is_name && (!rest.starts_with(' ') || rest.contains(':'));
    (if is_name { String::new() } else { word.to_ascii_lowercase() }, rest.trim_start())
}

struct Reader<'a> {
    script: &'a mut Script,
    /// Whom the next message destroys.
    destroyed: Option<String>,
}

impl Reader<'_> {
    fn statement(&mut self, statement: &str, line: usize) -> Result<(), ReadError> {
        let (word, rest) = keyword(statement);
        let script = &mut *self.script;
        let is_message = || Arrow::of(statement, Language::Mermaid, |_| false).is_some();
        match &*word {
            _ if statement.is_empty() => {}
            "title" => script.title = of_mermaid(rest.strip_prefix(':').unwrap_or(rest)).into(),
            "participant" | "actor" => self.declare(statement, rest, line)?,
            "create" => self.declare(statement, keyword(rest).1, line)?,
            "destroy" => {
                self.destroyed = Some(rest.into());
                script.notes.leave_out(statement, line);
            }
            "par" => script.start(FrameKind::Parallel, statement, line)?,
            "par_over" => script.start(FrameKind::Overlapping, statement, line)?,
            "loop" | "alt" | "opt" | "critical" | "break" => {
                script.start(FrameKind::Conditional, statement, line)?;
            }
            "rect" | "box" => script.start(FrameKind::Plain, statement, line)?,
            "and" | "else" | "option" => script.branch(statement, line),
            "end" if !is_message() => script.end(statement, line),
            "activate" | "deactivate" => script.notes.skip_activation(),
            "note" | "link" | "links" | "properties" | "details" => {
                // These bring their participants into the diagram, which decides the order.
                let names = rest.split(':').next().unwrap_or(rest);
                let lower = names.to_ascii_lowercase();
                let place =
                    ["over ", "left of ", "right of "].into_iter().find(|it| lower.starts_with(it));
                if place.is_none() && word == "note" {
                    return self.message(statement, line);
                }
                for name in names[place.map_or(0, str::len)..].split(',').map(str::trim) {
                    if !name.is_empty() {
                        self.participant(name, line)?;
                    }
                }
                self.script.notes.leave_out(statement, line);
            }
            "autonumber" | "acctitle" | "accdescr" => {
                script.notes.leave_out(&statement.replace('\n', " "), line);
            }
            _ => self.message(statement, line)?,
        }
        Ok(())
    }

    /// `A`, `A as Alice`, or `A@{ "alias": "Alice" }` with or without `as`.
    fn declare(&mut self, statement: &str, text: &str, line: usize) -> Result<(), ReadError> {
        let (mut text, mut alias) = (text.replace('\t', " "), String::new());
        if let Some((id, rest)) = text.split_once("@{").filter(|(id, _)| !id.trim().contains(' '))
            && let Some((data, rest)) = rest.split_once('}')
        {
            alias = inline_alias(data).unwrap_or("").into();
            text = format!("{id} {rest}");
        }
        let named = text.to_ascii_lowercase().find(" as ");
        let id = text[..named.unwrap_or(text.len())].trim();
        if id.is_empty() {
            self.script.notes.record_unknown(statement, line);
            return Ok(());
        }
        let shown =
            named.map(|at| text[at + 4..].trim()).filter(|shown| *shown != id || alias.is_empty());
        let participant = self.participant(id, line)?;
        self.script.show_as(participant, &of_mermaid(shown.unwrap_or(&alias)));
        Ok(())
    }

    fn participant(&mut self, id: &str, line: usize) -> Result<usize, ReadError> {
        let is_new = !self.script.knows(id);
        let participant = self.script.participant(id, line)?;
        if is_new {
            self.script.show_as(participant, &of_mermaid(id));
        }
        Ok(participant)
    }

    fn message(&mut self, statement: &str, line: usize) -> Result<(), ReadError> {
        let script = &*self.script;
        // Without a header, `tar -xf a` and the notation's `a -> b (faint)` are no messages.
        let forbidden = if script.has_header { "<>" } else { "<>()[]\"=" };
        let is_name = |name: &str| !name.is_empty() && !name.contains(|it| forbidden.contains(it));
        let arrow = Arrow::of(statement, Language::Mermaid, |name| script.knows(name))
            .filter(|it| is_name(it.from) && is_name(it.to))
            .filter(|it| {
                script.has_header || it.to != "lost" && statement.contains(['>', '<', ':'])
            });
        let Some(arrow) = arrow else {
            self.script.notes.record_unknown(statement, line);
            return Ok(());
        };
        // In the order in which they are written, which a reversed arrow does not change.
        let is_reversed = arrow.to.as_ptr() < arrow.from.as_ptr();
        if is_reversed {
            self.participant(arrow.to, line)?;
        }
        let (from, to) = (self.participant(arrow.from, line)?, self.participant(arrow.to, line)?);
        // There the cross marks the end of a lifeline.
        let destroys = self.destroyed.take().is_some_and(|it| it == arrow.to || it == arrow.from);
        let script = &mut *self.script;
        script.has_signs |= arrow.has_signs;
        if arrow.activates || arrow.deactivates {
            script.notes.skip_activation();
        }
        if arrow.has_two_heads {
            script.notes.skip_two_heads(statement, line);
            return Ok(());
        }
        script.send((from, &[to]), arrow.is_crossed && !destroys, &of_mermaid(arrow.label), line)
    }
}

/// The value of `alias` in a participant's data, which is YAML.
fn inline_alias(data: &str) -> Option<&str> {
    let value = data.match_indices("alias").find_map(|(at, key)| {
        data[at + key.len()..].trim_start_matches(['"', '\'', ' ']).strip_prefix(':')
    })?;
    let value = value.trim_start();
    match value.chars().next()? {
        quote @ ('"' | '\'') => value[1..].split(quote).next(),
        _ => value.split([',', '\n']).next(),
    }
}
