//! A diagram as text that people type. `docs/notation.md` describes it.
//!
//! `lines` makes a draft, `implied_events` adds events to one that lists none, and `assemble`
//! checks its names and builds the diagram.

mod assemble;
pub mod cursor;
pub mod draft;
pub mod implied_events;
pub mod lines;
mod numbers;
mod previous;

use draft::Draft;

use super::reader::{Answer, TextFile};
use crate::diagram::Diagram;
use crate::document::error::Fault;
use crate::document::{Opened, ReadError};

pub fn recognise(files: &[TextFile]) -> Answer {
    let [TextFile { text, .. }] = files else { return Answer::Foreign(None) };
    let has_arrow = || text.contains("->") || text.contains('→');
    match read(text, &Diagram::default()) {
        Ok(Opened { document, .. })
            if document.diagram.processes().is_empty() && document.title.is_empty() =>
        {
            let cause = if text.trim().is_empty() {
                "That is empty."
            } else {
                "That has no processes in it."
            };
            Answer::Foreign(Some(
                ReadError::new(cause).mend("A process is written like “P1: a b c”."),
            ))
        }
        Ok(opened) => Ok(opened).into(),
        Err(error)
            if error.fault == Fault::UnknownLine
                || error.fault == Fault::Syntax && !has_arrow() =>
        {
            // Advice on the notation only fits a text that is mostly in it.
            let start = || text.lines().filter(|line| !line.trim().is_empty()).take(40);
            let sound = start().filter(|line| lines::read(line).is_ok()).count();
            let fits = 2 * sound >= start().count() && !text.contains("{\"") || has_arrow();
            Answer::Foreign(fits.then_some(error))
        }
        Err(error) => Answer::Perhaps(error),
    }
}

/// Events keep the log origins that they have in `previous`, and the positions that still fit.
pub fn read(text: &str, previous: &Diagram) -> Result<Opened, ReadError> {
    build(lines::read(text)?, previous, false)
}

/// With `keeps_claims`, events also keep the claims that they have in `previous`.
pub fn build(
    mut draft: Draft,
    previous: &Diagram,
    keeps_claims: bool,
) -> Result<Opened, ReadError> {
    if !draft.lists_events() {
        implied_events::add_events(&mut draft)?;
    }
    assemble::assemble(draft, previous, keeps_claims)
}
