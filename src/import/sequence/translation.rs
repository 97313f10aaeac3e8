//! Whether a text is worth reading as a sequence diagram, and what came of that.

use super::{MAX_HEADERLESS_BYTES, first_statement};
use crate::document::ReadError;
use crate::import::notation::draft::{Destination, Draft};
use crate::import::notation::lines;
use crate::import::reader::{Answer, Choice, Content};

#[derive(Clone, Debug, PartialEq)]
pub struct Translation {
    /// Empty if the text is no sequence diagram.
    pub choices: Result<Vec<Choice>, ReadError>,
    /// It counts only if no other reader owns the text.
    pub is_fallback: bool,
}

impl Translation {
    pub const NONE: Self = Self { choices: Ok(Vec::new()), is_fallback: false };

    pub fn answer(&self) -> Answer {
        match self.choices.clone() {
            Ok(choices) if choices.len() > 1 => Answer::Own(Ok(Content::Several(choices))),
            Ok(mut choices) => {
                choices.pop().map_or(Answer::Foreign(None), |it| Ok(it.opened).into())
            }
            Err(error) => Answer::Own(Err(error)),
        }
    }
}

/// It errs towards yes, but spares the usual notation, right or wrong, the wait for the worker.
pub fn may_be(text: &str) -> bool {
    let has = |word: &str| memchr::memmem::find(text.as_bytes(), word.as_bytes()).is_some();
    let first = first_statement(text).and_then(|statement| statement.0.get(..15));
    if ["sequenceDiagram", "uml"].into_iter().any(has)
        || first.is_some_and(|start| start.eq_ignore_ascii_case("sequenceDiagram"))
    {
        return true;
    }
    if text.len() > MAX_HEADERLESS_BYTES || !has("->") && !has("<-") {
        return false;
    }
    // `Note over A: hi` and `accTitle: Hi` pass for processes too.
    let is_process = |draft: Draft| {
        let name = draft.processes.first().map_or("", |line| &line.process.name);
        draft.lists_events() && is_plain(name) && !name.starts_with("acc")
    };
    match lines::read(text) {
        Ok(draft) => {
            !draft.lists_events()
                && !draft.messages.iter().all(|message| {
                    is_plain(&message.from)
                        && !matches!(&message.to, Destination::Named(to) if !is_plain(to))
                })
        }
        Err(_) => !text.lines().take(200).any(|line| lines::read(line).is_ok_and(is_process)),
    }
}

fn is_plain(name: &str) -> bool {
    name.chars().all(|sign| sign.is_alphanumeric() || sign == '_')
}

pub fn holds_several(text: &str) -> bool {
    text.matches("sequenceDiagram").count() + text.matches("@startuml").count() > 1
}
