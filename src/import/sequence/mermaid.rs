//! The participants and messages of a Mermaid `sequenceDiagram`.

use crate::diagram::words::listed;
use crate::diagram::{Process, Text};
use crate::document::ReadError;
use crate::document::error::cited;
use crate::import::notation::cursor::Cursor;
use crate::import::notation::draft::{Destination, Draft, MessageLine, Places};

const HEADER: &str = "sequenceDiagram";
const OTHER_KINDS: [&str; 6] =
    ["graph", "flowchart", "classDiagram", "stateDiagram", "stateDiagram-v2", "erDiagram"];
/// Statements whose messages may happen many times, at once, or not at all.
const BLOCKS: [&str; 6] = ["loop", "alt", "opt", "par", "critical", "break"];
/// Other statements that are left out, although their text may hold an arrow.
const ASIDES: [&str; 8] = ["note", "else", "and", "option", "rect", "box", "link", "links"];
const MOST_NAMED: usize = 12;

#[derive(Default)]
struct Reader {
    draft: Draft,
    /// By Mermaid's id, which is the process's name until `finish`.
    rows: Places,
    /// By row.
    aliases: Vec<Option<Text>>,
    left_out: Vec<String>,
    more_left_out: usize,
    has_blocks: bool,
    has_crosses: bool,
}

/// `None` unless the text is Mermaid's.
pub fn read(text: &str) -> Result<Option<Draft>, ReadError> {
    let mut reader = Reader::default();
    let (mut in_front_matter, mut has_begun) = (false, false);
    for (line, number) in text.lines().zip(1..) {
        // Text copied from a web page has no-break spaces.
        let line = line.replace('\u{A0}', " ");
        let mut line = line.trim();
        if has_begun && line.starts_with("```") {
            break;
        }
        if line.is_empty() || ["%%", "```", "#"].iter().any(|mark| line.starts_with(mark)) {
            continue;
        }
        if !has_begun {
            if line == "---" {
                in_front_matter = !in_front_matter;
                continue;
            }
            if in_front_matter {
                if let Some(title) = line.strip_prefix("title:") {
                    reader.draft.title = Cursor::new(title).free_text().unwrap_or_default();
                }
                continue;
            }
            let (first, rest) = line.split_once([' ', '\t', ';']).unwrap_or((line, ""));
            let is_notation = Cursor::new(rest).eat_arrow() || Cursor::new(rest).sees(":(");
            if OTHER_KINDS.contains(&first) && matches!(rest.len(), 0 | 2 | 3) && !is_notation {
                let cause = format!("This is a Mermaid {}.", cited(first));
                let mend = "Only a “sequenceDiagram” has processes and messages.";
                return Err(ReadError::new(cause).mend(mend).at(number));
            }
            if !first.eq_ignore_ascii_case(HEADER) || is_notation {
                return Ok(None);
            }
            has_begun = true;
            line = rest;
        }
        for statement in statements(line) {
            reader.statement(statement.trim(), number).map_err(|error| error.at(number))?;
        }
    }
    Ok(has_begun.then(|| reader.finish()))
}

/// Splits at semicolons, but not at the one that ends an entity such as `#59;`.
fn statements(line: &str) -> impl Iterator<Item = &str> {
    let mut in_entity = false;
    line.split(move |c: char| {
        let splits = c == ';' && !in_entity;
        in_entity = matches!(c, '#' | '&') || in_entity && c.is_ascii_alphanumeric();
        splits
    })
}

impl Reader {
    fn statement(&mut self, statement: &str, line: usize) -> Result<(), ReadError> {
        let (first, rest) = first_word(statement);
        // A participant may be called Link or Box.
        let is = |word: &&str| first.eq_ignore_ascii_case(word) && !rest.starts_with('-');
        if statement.is_empty() {
            return Ok(());
        } else if ["title", "title:"].iter().any(is) {
            self.draft.title = plain(rest).into();
            return Ok(());
        } else if ["participant", "actor", "create"].iter().any(is) {
            let rest = if is(&"create") { first_word(rest).1 } else { rest };
            let (id, alias) = match rest.to_ascii_lowercase().find(" as ") {
                Some(at) => (&rest[..at], plain(&rest[at + 4..])),
                None => (rest, String::new()),
            };
            let id = id.split("@{").next().unwrap_or(id).trim();
            if !id.is_empty() {
                let row = self.row(id, line)?;
                self.aliases[row] = (!alias.is_empty()).then(|| alias.into());
                return Ok(());
            }
        } else if BLOCKS.iter().any(is) {
            self.has_blocks = true;
        } else if !ASIDES.iter().any(is) && self.message(statement, line)? {
            return Ok(());
        }
        if self.left_out.len() < MOST_NAMED {
            self.left_out.push(format!("{} (line {line})", cited(statement)));
        } else {
            self.more_left_out += 1;
        }
        Ok(())
    }

    /// Says whether the statement was a message.
    fn message(&mut self, statement: &str, line: usize) -> Result<bool, ReadError> {
        let (head, label) = statement.split_once(':').unwrap_or((statement, ""));
        let split = |arrow: &str| head.rsplit_once(arrow);
        let arrives = ["->", "-)", "→"].into_iter().find_map(split);
        let Some((from, to)) = arrives.or_else(|| split("-x")).or_else(|| split("-X")) else {
            return Ok(false);
        };
        let from = from.trim_end_matches('-').trim();
        let to = to.trim_start_matches(['>', '+', '-', ' ']).trim();
        // An arrow with two heads does not say who sent first.
        if from.is_empty() || to.is_empty() || from.contains(['<', '>']) {
            return Ok(false);
        }
        self.row(from, line)?;
        self.row(to, line)?;
        self.has_crosses |= arrives.is_none();
        let to = match arrives {
            Some(_) => Destination::Named(to.into()),
            None => Destination::Lost(Some(to.into())),
        };
        let label = Some(plain(label)).filter(|label| !label.is_empty()).map(Text::from);
        self.draft.add_message(MessageLine {
            line,
            from: from.into(),
            to,
            label,
            faint: false,
            is_guess: false,
        })?;
        Ok(true)
    }

    fn row(&mut self, id: &str, line: usize) -> Result<usize, ReadError> {
        if let Some(&row) = self.rows.get(id) {
            return Ok(row);
        }
        let row = self.draft.add_process(line, Process::named(id))?;
        self.rows.insert(id.into(), row);
        self.aliases.push(None);
        Ok(row)
    }

    fn finish(mut self) -> Draft {
        let Draft { processes, messages, remarks, .. } = &mut self.draft;
        for (row, alias) in self.aliases.into_iter().enumerate() {
            // Mermaid lets two participants show the same name. The second then keeps its id.
            let is_free = |alias: &Text| processes.iter().all(|p| p.process.name != *alias);
            if let Some(alias) = alias.filter(is_free) {
                processes[row].process.name = alias;
            }
        }
        let rename = |id: &mut Text| *id = processes[self.rows[&*id]].process.name.clone();
        for message in messages {
            rename(&mut message.from);
            if let Destination::Named(id) | Destination::Lost(Some(id)) = &mut message.to {
                rename(id);
            }
        }
        if self.more_left_out > 0 {
            self.left_out.push(format!("{} more", self.more_left_out));
        }
        if !self.left_out.is_empty() {
            let named: Vec<&str> = self.left_out.iter().map(String::as_str).collect();
            remarks.push(format!("Left out of the Mermaid text: {}.", listed(&named, named.len())));
        }
        if self.has_blocks {
            remarks.push("Each message in a loop or a branch is drawn once, as written.".into());
        }
        if self.has_crosses {
            remarks.push("An arrow that ends in a cross (-x) is drawn as a lost message.".into());
        }
        self.draft
    }
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_once([' ', '\t']).map_or((text, ""), |(first, rest)| (first, rest.trim_start()))
}

/// Without Mermaid's line breaks and entities.
fn plain(text: &str) -> String {
    let mut out = String::new();
    let mut rest = text.trim();
    while let Some(c) = rest.chars().next() {
        let (meant, after) = markup(rest).unwrap_or((c, &rest[c.len_utf8()..]));
        out.push(meant);
        rest = after;
    }
    out
}

fn markup(text: &str) -> Option<(char, &str)> {
    if let Some(rest) = text.strip_prefix("<br") {
        return Some((' ', rest.trim_start_matches([' ', '/']).strip_prefix('>')?));
    }
    let entity = text.strip_prefix(['#', '&'])?;
    let (name, rest) = entity.split_at(entity.bytes().take(8).position(|byte| byte == b';')?);
    let meant = match name {
        "quot" => '"',
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        _ => char::from_u32(name.trim_start_matches('#').parse().ok()?)?,
    };
    Some((meant, &rest[1..]))
}
