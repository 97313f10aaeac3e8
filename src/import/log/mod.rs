//! Vector-clock logs: how they are read. `docs/logs.md` has the rules.
//!
//! A [`Load`] takes three passes. `scan` (or `matches`, for a regex) turns text into records,
//! `arrange` orders them and marks what is missing, and `infer` finds the messages.

mod arrange;
mod clock;
mod error;
mod header;
mod infer;
mod layout;
mod line;
mod load;
mod matches;
mod members;
mod names;
mod numbering;
mod pairs;
mod records;
mod sample;
mod scan;
mod section;
mod text;
mod tlc;

pub use error::LogError;
pub use header::{EXPORT_REGEX, Header};
pub use layout::Layout;
pub use load::{Load, Loaded, Reading, Step};
pub use matches::Matches;
pub use names::tags;
pub use records::{Log, Shown};
pub use sample::looks_like_log;
pub use text::head;
pub use tlc::is_tlc_trace;

use super::reader::{Answer, Content, TextFile};
use crate::document::{ReadError, json};

/// Several files are one log.
pub fn recognise(files: &[TextFile]) -> Answer {
    let is_document = |file: &TextFile| file.text.starts_with('{') && json::is_marked(&file.text);
    if files.iter().any(|file| !is_document(file) && looks_like_log(&file.text)) {
        return Answer::Own(Ok(Content::Log));
    }
    let cause = "Several files open together as one log, and none of these is a log.";
    Answer::Foreign(
        (files.len() > 1).then(|| ReadError::new(cause).mend("Open diagrams one at a time.")),
    )
}
