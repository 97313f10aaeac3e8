//! The statements of a PlantUML sequence diagram.

use super::arrow::{Arrow, outside_quotes};
use super::blocks::{Block, Language};
use super::markup::of_plantuml;
use super::notes::Topic;
use super::script::{FrameKind, Script};
use crate::document::ReadError;
use crate::document::error::cited;

const KINDS: [&str; 8] =
    ["participant", "actor", "boundary", "control", "entity", "database", "collections", "queue"];
/// Only other kinds of diagram have lines that start so.
const FOREIGN: &str = "class interface abstract enum state usecase component package node object \
                       rectangle start stop robust concise salt nwdiag archimate";
const LOOKS: &str = "autonumber skinparam skin hide show scale caption mainframe newpage ignore \
                     footbox header footer center left right destroy url sprite";

pub fn read(block: &Block, script: &mut Script) -> Result<(), ReadError> {
    let mut reader =
        Reader { script, last: None, activations: Vec::new(), is_automatic: false, beside: None };
    let mut lines = block.lines.iter();
    let mut is_in_comment = false;
    while let Some(&(ref line, number)) = lines.next() {
        let line = without_comments(&line.replace(['\u{A0}', '\t'], " "), &mut is_in_comment);
        let line = line.trim();
        let mut body = Vec::new();
        if let Some(ends) = awaited(line) {
            let is_end = |line: &str| ends.contains(&&*line.replace(' ', "").to_ascii_lowercase());
            let mut depth = 0;
            let is_closed = lines.by_ref().any(|(line, _)| {
                body.push(&**line);
                depth += i32::from(ends == ["}"] && line.ends_with('{')) - i32::from(is_end(line));
                depth < 0
            });
            if !is_closed {
                let cause = format!("{} is never closed.", cited(line));
                return Err(ReadError::new(cause)
                    .with_advice(format!("End it with “{}”.", ends[0]))
                    .at(number));
            }
            body.pop();
        }
        reader.statement(line, &body, number).map_err(|error| error.at(number))?;
    }
    Ok(())
}

fn without_comments(line: &str, is_in_comment: &mut bool) -> String {
    let line = line.trim();
    let mut rest = line;
    if *is_in_comment || line.starts_with("/'") {
        let after = line[if *is_in_comment { 0 } else { 2 }..].split_once("'/");
        *is_in_comment = after.is_none();
        rest = after.map_or("", |(_, after)| after.trim());
    }
    let before = rest.strip_suffix("'/").and_then(|it| it.rsplit_once("/'"));
    if rest.starts_with('\'') { "" } else { before.map_or(rest, |(before, _)| before) }.into()
}

/// The lines, without their spaces, that can end what this one starts.
fn awaited(line: &str) -> Option<&'static [&'static str]> {
    let line = line.trim_start_matches(['/', '&', ' ']);
    let (word, rest) = keyword(line);
    let has_text = outside_quotes(line, true).any(|at| line[at..].starts_with(':'));
    Some(match &*word {
        "note" | "hnote" | "rnote" if !has_text && !rest.starts_with('"') => {
            &["endnote", "endhnote", "endrnote"]
        }
        "ref" if !has_text => &["endref", "end"],
        "title" if rest.is_empty() => &["endtitle"],
        "legend"
            if matches!(
                rest.split(' ').next(),
                Some("" | "top" | "bottom" | "left" | "right" | "center")
            ) =>
        {
            &["endlegend"]
        }
        "header" | "footer" if rest.is_empty() => &["endheader", "endfooter"],
        "center" | "left" | "right" if matches!(rest, "header" | "footer") => {
            &["endheader", "endfooter"]
        }
        "skinparam" | "sprite" if line.ends_with('{') => &["}"],
        _ if KINDS.contains(&&*word) && line.ends_with('[') => &["]"],
        _ if line == "<style>" => &["</style>"],
        _ if line.starts_with("!definelong") => &["!enddefinelong"],
        _ if line.starts_with('!') && !line.contains("!return") => {
            let first = line[1..].trim_start_matches("unquoted ").split(' ').next();
            matches!(first, Some("procedure" | "function"))
                .then_some(&["!endprocedure", "!endfunction"])?
        }
        _ => return None,
    })
}

/// The first word in small letters, and the rest. A word before an arrow is a participant's name.
fn keyword(statement: &str) -> (String, &str) {
    let rest = statement.trim_start_matches(|it: char| it.is_alphanumeric() || "_.@".contains(it));
    let word = &statement[..statement.len() - rest.len()];
    let is_name = Arrow::of(statement, Language::PlantUml, |_| false).is_some_and(|arrow| {
        [arrow.from, arrow.to].iter().any(|end| end.as_ptr() == word.as_ptr() && *end == word)
    });
    (if is_name { String::new() } else { word.to_ascii_lowercase() }, rest.trim_start())
}

/// The id and the shown name of `A`, `"Long"`, `"Long" as A`, `A as "Long"` or `Long as A`, and the rest.
fn naming(text: &str) -> Option<(&str, Option<&str>, &str)> {
    let (first, is_first_quoted, rest) = name(text)?;
    let alias = rest.get(..3).filter(|word| word.eq_ignore_ascii_case("as "));
    Some(match alias.and_then(|_| name(&rest[3..])) {
        Some((second, true, rest)) if !is_first_quoted => (first, Some(second), rest),
        Some((second, _, rest)) => (second, Some(first), rest),
        None => (first, is_first_quoted.then_some(first), rest),
    })
}

fn name(text: &str) -> Option<(&str, bool, &str)> {
    let text = text.trim_start();
    let (name, is_quoted, rest) = match text.strip_prefix(['"', '“']) {
        Some(quoted) => quoted.split_once(['"', '”']).map(|(name, rest)| (name, true, rest))?,
        None => {
            let rest =
                text.trim_start_matches(|it: char| it.is_alphanumeric() || "_.@".contains(it));
            (&text[..text.len() - rest.len()], false, rest)
        }
    };
    (!name.is_empty()).then_some((name, is_quoted, rest.trim_start()))
}

/// A message's sender and receiver. `None` is the edge of the diagram.
type Ends = (Option<usize>, Option<usize>);

struct Reader<'a> {
    script: &'a mut Script,
    /// The last message.
    last: Option<Ends>,
    /// The messages that `return` answers, the latest last.
    activations: Vec<Ends>,
    is_automatic: bool,
    /// Where the last message starts, and whether an `&` has put another beside it.
    beside: Option<(usize, bool)>,
}

impl Reader<'_> {
    fn statement(&mut self, statement: &str, body: &[&str], line: usize) -> Result<(), ReadError> {
        if statement.is_empty() {
            return Ok(());
        }
        let text = statement.trim_start_matches(['&', '/', ' ']);
        let (word, rest) = keyword(text);
        let is_among = |words: &str| words.split(' ').any(|it| it == word);
        let is_frame =
            is_among("par par2 alt opt loop break critical group partition else also end");
        if is_frame {
            self.leave_row();
        }
        let script = &mut *self.script;
        match &*word {
            "title" => {
                let title = if body.is_empty() {
                    rest.trim_start_matches(':').into()
                } else {
                    body.join(" ")
                };
                script.title = of_plantuml(&title).into();
            }
            "create" if KINDS.contains(&&*keyword(rest).0) && !keyword(rest).1.is_empty() => {
                self.declare(statement, keyword(rest).1, body, line)?;
            }
            // A class diagram's entity has a body.
            _ if (word == "create" || KINDS.contains(&&*word)) && !text.ends_with('{') => {
                self.declare(statement, rest, body, line)?;
            }
            "par" | "par2" => script.start(FrameKind::Parallel, text, line)?,
            "alt" | "opt" | "loop" | "break" => script.start(FrameKind::Conditional, text, line)?,
            "critical" | "group" | "partition" => script.start(FrameKind::Plain, text, line)?,
            "else" | "also" => script.branch(text, line),
            "end" if !rest.eq_ignore_ascii_case("box") => script.end(text, line),
            "end" | "endbox" | "box" | "legend" => script.notes.leave_out(statement, line),
            "activate" | "deactivate" => {
                name(rest).map(|(id, ..)| script.participant(id, line)).transpose()?;
                self.activate(word == "activate");
            }
            "autoactivate" => self.is_automatic = !rest.eq_ignore_ascii_case("off"),
            "return" => {
                let Some((from, to)) = self.activations.pop().or(self.last) else {
                    script.notes.record_unknown(statement, line);
                    return Ok(());
                };
                let coloured =
                    rest.strip_prefix('#').map(|it| it.split_once(' ').map_or("", |it| it.1));
                self.enter_row(statement, line)?;
                self.send(to, from.as_slice(), false, coloured.unwrap_or(rest), line)?;
            }
            "note" | "hnote" | "rnote" | "ref" => {
                // These bring their participants into the diagram, which decides the order.
                let mut names =
                    ["over ", "left of ", "right of "].iter().find_map(|it| rest.strip_prefix(it));
                while let Some((id, _, rest)) = names.and_then(name) {
                    script.participant(id, line)?;
                    names = rest.strip_prefix(',');
                }
                script.notes.leave_out(statement, line);
            }
            _ if is_among(LOOKS) => script.notes.leave_out(statement, line),
            _ if is_among(FOREIGN) || KINDS.contains(&&*word) || is_foreign(text) => {
                let cause =
                    format!("{} belongs to another kind of PlantUML diagram.", cited(statement));
                return Err(ReadError::new(cause)
                    .with_advice("Only a sequence diagram has processes and messages."));
            }
            _ if text.starts_with('!') => {
                script.notes.leave_out(statement, line);
                if !["!theme", "!pragma"].iter().any(|it| text.starts_with(it)) {
                    let remark = "Lines that start with “!” are ignored, so they do not add or hide \
                         anything in the diagram.";
                    script.notes.remark(Topic::Preprocessor, remark);
                }
            }
            _ if ["==", "..", "…", "||", "<style>"].iter().any(|it| text.starts_with(it)) => {
                script.notes.leave_out(statement, line);
            }
            _ if !word.is_empty() && (rest.starts_with("++") || rest == "--") => {
                self.activate(rest != "--")
            }
            _ => self.message(statement, text, line)?,
        }
        Ok(())
    }

    fn declare(
        &mut self,
        statement: &str,
        text: &str,
        body: &[&str],
        line: usize,
    ) -> Result<(), ReadError> {
        let Some((participant, rest)) = self.participant(text, line)? else {
            self.script.notes.record_unknown(statement, line);
            return Ok(());
        };
        let heading =
            body.iter().map(|it| it.trim_matches(['=', '-', ' '])).find(|it| !it.is_empty());
        self.script.show_as(participant, &of_plantuml(heading.unwrap_or("")));
        let order =
            rest.split_once("order ").and_then(|(_, it)| it.split(' ').next()?.parse().ok());
        if let Some(order) = order {
            self.script.set_order(participant, order);
        }
        Ok(())
    }

    /// The one that the text starts with, and the text after it.
    fn participant<'t>(
        &mut self,
        text: &'t str,
        line: usize,
    ) -> Result<Option<(usize, &'t str)>, ReadError> {
        let Some((id, shown, rest)) = naming(text) else { return Ok(None) };
        let is_new = !self.script.knows(id);
        let participant = self.script.participant(id, line)?;
        if is_new {
            self.script.show_as(participant, &of_plantuml(shown.unwrap_or("")));
        }
        Ok(Some((participant, rest)))
    }

    fn message(&mut self, statement: &str, text: &str, line: usize) -> Result<(), ReadError> {
        // `{start} A -> B` names a moment, and `{start} <-> {end}` measures between two.
        let anchored = text.strip_prefix('{').and_then(|rest| rest.split_once('}'));
        let text = anchored.map_or(text, |(_, rest)| rest.trim_start());
        if anchored.is_some() && text.starts_with("<->") {
            self.script.notes.leave_out(statement, line);
            return Ok(());
        }
        let script = &*self.script;
        let is_name = |text: &str| naming(text).is_some_and(|(.., rest)| rest.is_empty());
        let arrow = Arrow::of(text, Language::PlantUml, |name| script.knows(name)).filter(|it| {
            let has_edge = it.from.is_empty() || it.to.is_empty();
            (is_name(it.from) || it.from.is_empty() && !it.to.is_empty())
                && (it.to.is_empty() || is_name(it.to) || it.to.split(" & ").all(is_name))
                && (script.has_header
                    || it.to != "lost" && (!has_edge || text.contains(['[', ']', '?'])))
        });
        let Some(arrow) = arrow else {
            self.script.notes.record_unknown(statement, line);
            return Ok(());
        };
        if arrow.to.as_ptr() < arrow.from.as_ptr() {
            self.participant(arrow.to, line)?;
        }
        let from = self.participant(arrow.from, line)?.map(|(from, _)| from);
        let (mut to, mut rest) = (Vec::new(), arrow.to);
        while let Some((participant, after)) = self.participant(rest, line)? {
            to.push(participant);
            rest = after.trim_start_matches('&');
        }
        self.script.has_signs |= arrow.has_signs;
        if arrow.is_hidden {
            // It is not drawn, and only moves the other things apart.
            self.script.notes.leave_out(statement, line);
            return Ok(());
        } else if arrow.has_two_heads {
            self.last = Some((from, to.first().copied()));
            self.script.notes.skip_two_heads(statement, line);
        } else {
            self.enter_row(statement, line)?;
            self.send(from, &to, arrow.is_crossed, arrow.label, line)?;
        }
        let is_automatic = self.is_automatic && !arrow.has_signs && !arrow.is_crossed;
        if arrow.deactivates || is_automatic && arrow.is_dotted {
            self.activate(false);
        }
        if arrow.activates || is_automatic && !arrow.is_dotted {
            self.activate(true);
        }
        Ok(())
    }

    fn send(
        &mut self,
        from: Option<usize>,
        to: &[usize],
        is_crossed: bool,
        label: &str,
        line: usize,
    ) -> Result<(), ReadError> {
        self.last = Some((from, to.first().copied()));
        let (script, label) = (&mut *self.script, of_plantuml(label));
        if from.is_none() || to.is_empty() {
            let remark = "A message from outside the diagram is drawn as a local event. A message that \
                 leaves the diagram is drawn as a lost message.";
            script.notes.remark(Topic::Outside, remark);
        }
        match (from, to.first()) {
            (Some(from), _) => script.send((from, to), is_crossed, &label, line),
            (None, Some(&to)) if !is_crossed => script.receive_from_outside(to, &label, line),
            _ => {
                script.notes.leave_out(&label, line);
                Ok(())
            }
        }
    }

    fn activate(&mut self, is_on: bool) {
        self.script.notes.skip_activation();
        if is_on {
            self.activations.extend(self.last);
        } else {
            self.activations.pop();
        }
    }

    /// A message that starts with `&` is parallel to the one above it.
    fn enter_row(&mut self, statement: &str, line: usize) -> Result<(), ReadError> {
        match self.beside.filter(|_| statement.starts_with('&')) {
            Some((start, is_open)) => {
                if !is_open {
                    self.script.open(FrameKind::Parallel, "&", start, line)?;
                }
                self.script.branch(statement, line);
                self.beside = Some((start, true));
            }
            None => {
                self.leave_row();
                self.beside = Some((self.script.place(), false));
            }
        }
        Ok(())
    }

    fn leave_row(&mut self) {
        if let Some((_, true)) = self.beside.take() {
            self.script.close();
        }
    }
}

/// The signs of activity, state, class and component diagrams.
fn is_foreign(statement: &str) -> bool {
    let head = statement.split(':').next().unwrap_or("");
    statement.starts_with([':', '('])
        || ["[*]", "<|", "|>", "*-", "-*", "..>", "<..", "] -", "> (", "> ["]
            .iter()
            .any(|it| head.contains(it) && !head.contains('"'))
            && !head.contains(|it: char| it.is_ascii_digit())
}
