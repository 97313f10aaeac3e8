//! A diagram as text that people type. `docs/notation.md` describes it.
//!
//! `lines` or `mermaid` makes a draft, `implied_events` adds events to one that lists none, and
//! `assemble` checks its names and builds the diagram.

mod assemble;
pub mod cursor;
pub mod draft;
mod implied_events;
pub mod lines;
mod numbers;
mod previous;

use super::sequence::mermaid;
use crate::diagram::Diagram;
use crate::document::{Opened, ReadError};

/// Reads the notation, a list of numbers or a Mermaid sequence diagram.
///
/// Events keep the log origins that they have in `previous`, and the positions that still fit.
pub fn read(text: &str, previous: &Diagram) -> Result<Opened, ReadError> {
    assemble::assemble(draft(text)?, previous, false)
}

/// Reads what [`write_unclaimed`] wrote: events also keep the claims that they have in `previous`.
pub fn read_unclaimed(text: &str, previous: &Diagram) -> Result<Opened, ReadError> {
    assemble::assemble(draft(text)?, previous, true)
}

fn draft(text: &str) -> Result<draft::Draft, ReadError> {
    let mut draft = match mermaid::read(text)? {
        Some(draft) => draft,
        None => lines::read(text)?,
    };
    if !draft.lists_events() {
        implied_events::add_events(&mut draft)?;
    }
    Ok(draft)
}

/// Whether the text is nothing like the notation: its line is not, or it fails to parse and has no arrow.
pub(super) fn is_foreign(error: &ReadError, text: &str) -> bool {
    error.cause.ends_with(lines::NOT_NOTATION)
        || error.cause.ends_with(cursor::EXPECTED) && !text.contains("->") && !text.contains('→')
}
