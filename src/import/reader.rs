//! What every reader is asked, and what it can answer.

use crate::diagram::Text;
use crate::document::{Opened, ReadError};

/// Is this yours? It gets the files that were chosen together, or one for a paste.
pub type Reader = fn(&[TextFile]) -> Answer;

#[derive(Debug, PartialEq, Eq)]
pub struct TextFile {
    /// Empty for a paste.
    pub name: Text,
    /// Decoded, with `\n` for line endings.
    pub text: String,
}

pub enum Answer {
    /// No later reader is asked.
    Own(Result<Content, ReadError>),
    /// It is this reader's and has this fault, unless a later reader owns it.
    Perhaps(ReadError),
    /// With what to tell the user if nobody owns it. The last reader to say something is heard.
    Foreign(Option<ReadError>),
}

#[derive(Debug, PartialEq)]
pub enum Content {
    Opened(Box<Opened>),
    /// It can be long, and is loaded in steps.
    Log,
}

impl From<Result<Opened, ReadError>> for Answer {
    fn from(read: Result<Opened, ReadError>) -> Self {
        Self::Own(read.map(|opened| Content::Opened(Box::new(opened))))
    }
}
