//! The versioned JSON document. Files, autosave and links all pass through [`read`].

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::stored::{FORMAT, Stored, VERSION, damaged};
use super::{Document, Opened, ReadError};
use crate::diagram::words::shortened;
use crate::diagram::{Limit, Text, check_size};

pub const NOT_A_DOCUMENT: &str = "This JSON is neither a Lightcone document nor a log.";

/// What every version has, whatever else changes.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Header {
    format: Text,
    version: u64,
}

/// Counts the parts without allocating for them: `IgnoredAny` has no size.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Outline {
    processes: Vec<IgnoredAny>,
    events: Vec<IgnoredAny>,
    messages: Vec<IgnoredAny>,
}

pub fn read(text: &str) -> Result<Opened, ReadError> {
    let header: Header = serde_json::from_str(text).map_err(unreadable)?;
    if &*header.format != FORMAT {
        return Err(ReadError::new(NOT_A_DOCUMENT));
    }
    if header.version > VERSION {
        let cause = format!(
            "A newer Lightcone wrote this document: it is version {}, and this page reads up to \
             version {VERSION}.",
            header.version
        );
        return Err(
            ReadError::new(cause).with_advice("Reload the page, or open it where it was made.")
        );
    }
    if header.version == 0 {
        return Err(damaged("it has no version".into()));
    }
    let outline: Outline = serde_json::from_str(text).map_err(unreadable)?;
    check_size(outline.processes.len(), outline.events.len())?;
    Limit::Messages.check(outline.messages.len() as u64)?;
    read_own(text)
}

/// For what Lightcone has only just written, whose version and size need no passes of their own.
pub fn read_own(text: &str) -> Result<Opened, ReadError> {
    serde_json::from_str::<Stored>(text).map_err(unreadable)?.open()
}

fn unreadable(error: serde_json::Error) -> ReadError {
    if error.is_eof() {
        return ReadError::new("This document is incomplete.")
            .with_advice("Copy or download the whole document again.");
    }
    damaged(shortened(&error.to_string(), 160))
}

/// Whether the text says that it is a document, even if the rest of it is missing.
pub fn is_marked(text: &str) -> bool {
    text.split("\"format\"").skip(1).any(|after| {
        let value = after.trim_start().strip_prefix(':').map(str::trim_start);
        value.is_some_and(|value| value.starts_with("\"lightcone\""))
    })
}

/// For a file: a line for each process, event and message. `selection` names up to two events.
pub fn write(document: &Document, selection: &[Text]) -> String {
    // Quotes inside a string are escaped, so these can only be the starts of objects.
    let compact = compact(document, selection);
    compact.replace("{\"name\":", "\n{\"name\":").replace("{\"from\":", "\n{\"from\":") + "\n"
}

/// On one line, or `None` if that is over `max_bytes` bytes. A far larger document is not serialised.
pub fn write_within(document: &Document, selection: &[Text], max_bytes: usize) -> Option<String> {
    if document.run().is_none() && is_surely_over(document, max_bytes) {
        return None;
    }
    Some(compact(document, selection)).filter(|text| text.len() <= max_bytes)
}

fn is_surely_over(document: &Document, max_bytes: usize) -> bool {
    const EVENT: usize = r#"{"name":"","process":0,"at":0},"#.len();
    const MESSAGE: usize = r#"{"from":"a","to":"b"},"#.len();
    let length = |text: &Option<Text>| text.as_deref().map_or(0, str::len);
    let diagram = &document.diagram;
    let events = diagram.events().map(|(_, event)| EVENT + event.name.len() + length(&event.note));
    let messages = diagram.messages().map(|(_, message)| MESSAGE + length(&message.label));
    events.chain(messages).try_fold(max_bytes, usize::checked_sub).is_none()
}

pub fn compact(document: &Document, selection: &[Text]) -> String {
    // Serialising fails only on maps whose keys are not strings, and there are no maps.
    serde_json::to_string(&Stored::of(document, selection)).unwrap_or_default()
}
