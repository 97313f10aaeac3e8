//! What is typed into the Text tab: the notation, a list of numbers or a sequence diagram.

use super::notation::draft::Draft;
use super::notation::{build_tidily, lines};
use super::{foreign, sequence};
use crate::diagram::Diagram;
use crate::document::{Opened, ReadError};

/// Events keep the log origins that they have in `previous`, and the positions that still fit.
pub fn read(text: &str, previous: &Diagram) -> Result<Opened, ReadError> {
    build_tidily(draft(text)?, previous, false)
}

/// For a text that was written without its claims: events also keep those that they have in `previous`.
pub fn read_unclaimed(text: &str, previous: &Diagram) -> Result<Opened, ReadError> {
    build_tidily(draft(text)?, previous, true)
}

fn draft(text: &str) -> Result<Draft, ReadError> {
    if let Some(draft) = sequence::read(text)? {
        return Ok(draft);
    }
    lines::read(text).map_err(|error| foreign::other_diagram(text).map_or(error, |named| named.0))
}
