//! Recognises a file or a paste by its content.

use std::borrow::Cow;

use super::log::{LogFile, looks_like_log};
use super::{decode, notation};
use crate::diagram::{Diagram, Text};
use crate::document::error::cited;
use crate::document::{Address, Opened, ReadError, json};

#[derive(Debug, PartialEq)]
pub enum Content<'a> {
    Opened(Box<Opened>),
    /// The decoded text of a log, which is loaded in steps.
    Log(Cow<'a, str>),
}

/// What was made of the files that were chosen or dropped together.
#[derive(Debug, PartialEq)]
pub enum Batch {
    Opened(Box<Opened>),
    /// With notes on how the files were decoded.
    Log(Vec<LogFile>, Vec<String>),
    /// Text of no known kind, which the user may still be able to read as a log with a regex.
    Unknown(Vec<LogFile>, ReadError),
}

/// Each file is its name, which is empty for a paste, and its bytes. Several files are one log.
pub fn open_files(files: &[(Text, Vec<u8>)]) -> Result<Batch, ReadError> {
    let (mut logs, mut notes) = (Vec::new(), Vec::new());
    let mut doubt = None;
    for (name, bytes) in files {
        let text = if files.len() > 1 {
            decode::text(bytes).map_err(|error| in_file(name, error.into()))?
        } else {
            match open(bytes) {
                Ok(Content::Opened(opened)) => return Ok(Batch::Opened(opened)),
                Ok(Content::Log(text)) => text,
                Err(error) if error.mend.as_ref().is_some_and(|mend| mend.ends_with(A_RECORD)) => {
                    doubt = Some(in_file(name, error));
                    decode::text(bytes)?
                }
                Err(error) => return Err(in_file(name, error)),
            }
        };
        // A process that never ran leaves an empty file.
        if !text.trim().is_empty() {
            notes.extend(decode::guess(bytes).map(|note| format!("{}: {note}", cited(name))));
            let name = if name.is_empty() { "Pasted log".into() } else { name.clone() };
            logs.push(LogFile { name, text: text.into_owned() });
        }
    }
    if logs.is_empty() {
        return Err(doubt.unwrap_or_else(|| ReadError::new("Those files are all empty.")));
    }
    let is_document = |file: &LogFile| file.text.starts_with('{') && json::is_marked(&file.text);
    if files.len() > 1 && !logs.iter().any(|file| !is_document(file) && looks_like_log(&file.text))
    {
        let cause = "Several files open together as one log, and none of these is a log.";
        doubt = Some(with_a_record(ReadError::new(cause).mend("Open diagrams one at a time.")));
    }
    if let Some(doubt) = doubt {
        return Ok(Batch::Unknown(logs, doubt));
    }
    notes.truncate(3);
    Ok(Batch::Log(logs, notes))
}

/// Whether a text is a log or a document, which can be opened but has no place in the notation.
pub fn is_whole_file(text: &str) -> bool {
    let text = text.trim();
    // A single line with a clock in it may be meant as a label.
    text.starts_with('{') && json::is_marked(text)
        || text.contains('\n') && matches!(open(text.as_bytes()), Ok(Content::Log(_)))
}

fn in_file(name: &str, error: ReadError) -> ReadError {
    let what = if name.is_empty() { "The pasted text".to_owned() } else { cited(name) };
    ReadError::new(format!("{what} was not opened. {error}"))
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
            Err(_) if is_json => {
                json::read(unfenced).map_err(|error| match unfenced.ends_with('}') {
                    true => with_a_record(ReadError::new(json::NOT_A_DOCUMENT)),
                    false => error,
                })?
            }
            Err(error) if notation::is_foreign(&error, &text) => {
                let both =
                    format!("It has no log records, and is not the notation either. {error}");
                return Err(with_a_record(ReadError::new(both)));
            }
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
    let mend = error.mend.map_or(A_RECORD.to_owned(), |mend| format!("{mend} {A_RECORD}"));
    ReadError { mend: Some(mend), ..error }
}
