//! Vector-clock logs: how they are read. `docs/log-formats.md` has the rules.
//!
//! A [`Load`] takes three passes. `scan` (or `matches`, for a regex) turns text into records,
//! `arrange` orders them and marks what is missing, and `infer` finds the messages.
//! `packing` then writes the diagram down, so that a worker never has to build it.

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
mod packing;
mod pairs;
mod records;
mod sample;
mod scan;
mod section;
mod text;
mod tlc;

#[cfg(all(test, not(target_arch = "wasm32")))]
pub use error::LogError;
pub use header::{EXPORT_REGEX, Header};
pub use layout::Layout;
pub use load::{Load, LoadProgress, Loaded, RecordSource};
pub use matches::Matches;
pub use names::tags;
pub use records::{Outline, Shown};
pub use sample::looks_like_log;
pub use text::head;
pub use tlc::is_tlc_trace;

use super::reader::{Answer, TextFile};
use crate::document::ReadError;

/// For files that `recorded::examine` has not taken for a log.
pub fn explain(files: &[TextFile]) -> Answer {
    let cause = "Files that are opened together are read as one run, but these are no log, and no clocks \
        were found in them.";
    Answer::Foreign(
        (files.len() > 1)
            .then(|| ReadError::new(cause).with_advice("Open diagrams one at a time.")),
    )
}
