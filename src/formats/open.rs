//! Recognises a file or a paste by its content.

use std::borrow::Cow;

use super::log::looks_like_log;
use super::{Address, Opened, ReadError, decode, json, notation};
use crate::diagram::Diagram;

#[derive(Debug, PartialEq)]
pub enum Content<'a> {
    Opened(Box<Opened>),
    /// The decoded text of a log, which is loaded in steps.
    Log(Cow<'a, str>),
}

pub fn open(bytes: &[u8]) -> Result<Content<'_>, ReadError> {
    let text = decode::text(bytes)?;
    let trimmed = text.trim();
    let unfenced = unfenced(trimmed);
    let is_json = unfenced.starts_with('{');
    let mut opened = if is_json && json::is_marked(unfenced) {
        json::read(unfenced)?
    } else if let Some(address) = pasted_address(trimmed) {
        address.open()?
    } else {
        // The notation goes first: its notes may quote a log, but no log is valid notation.
        match notation::read(&text, &Diagram::default()) {
            Ok(opened) if !opened.document.diagram.processes().is_empty() => opened,
            Ok(opened) if !opened.document.title.is_empty() => opened,
            Ok(_) => return Err(nothing_to_open(trimmed)),
            Err(_) if looks_like_log(&text) => return Ok(Content::Log(text)),
            Err(_) if is_json => json::read(unfenced)?,
            Err(error) if notation::is_foreign(&error) => return Err(with_a_record(error)),
            Err(error) => return Err(error),
        }
    };
    opened.notes.extend(decode::guess(bytes).map(str::to_owned));
    Ok(Content::Opened(Box::new(opened)))
}

/// Without the Markdown fence that a paste from a chat has around it.
fn unfenced(text: &str) -> &str {
    let inside = text.strip_prefix("```").and_then(|rest| rest.split_once('\n'));
    inside.map_or(text, |(_, inside)| inside.trim_end_matches('`').trim())
}

/// A text that starts with a link, or is one line with a link in it, or is a bare fragment.
fn pasted_address(text: &str) -> Option<Address> {
    let first_line = text.lines().next()?;
    let is_one_line = first_line.len() == text.len();
    let mark = first_line.find('#').or_else(|| first_line.find("%23"))?;
    let (before, fragment) = text.split_at(mark);
    let is_link = match before.rsplit_once(' ') {
        None => before.contains('/') || is_one_line && before.is_empty(),
        Some((_, word)) => is_one_line && word.contains("://"),
    };
    is_link.then(|| Address::parse(fragment))?
}

const A_RECORD: &str = "A record in a log has a host and its vector clock, like \
                        alice {\"alice\":2, \"bob\":1}.";

fn nothing_to_open(text: &str) -> ReadError {
    let cause = if text.is_empty() { "That is empty." } else { "That has no processes in it." };
    with_a_record(ReadError::new(cause).mend("A process is written like “P1: a b c”."))
}

/// The text may have been meant as a log.
fn with_a_record(error: ReadError) -> ReadError {
    ReadError { mend: error.mend.map(|mend| format!("{mend} {A_RECORD}")), ..error }
}
