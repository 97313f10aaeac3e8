//! What every reader is asked, and what it can answer.

use crate::diagram::Text;
use crate::diagram::words::shortened;
use crate::document::{Opened, ReadError};

/// Is this yours? It gets the files that were chosen together, or one for a paste.
pub type Reader = fn(&[TextFile]) -> Answer;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextFile {
    /// Empty for a paste.
    pub name: Text,
    /// Decoded, with `\n` for line endings.
    pub text: String,
}

impl TextFile {
    /// The whole lines in its first bytes.
    pub fn beginning(&self, bytes: usize) -> Self {
        let text = head(&self.text, bytes);
        let end = text.rfind('\n').filter(|_| text.len() < self.text.len());
        Self { name: self.name.clone(), text: text[..end.unwrap_or(text.len())].into() }
    }

    /// A log's report names a file for each line, even for a paste.
    pub fn named_as_log(self) -> Self {
        if self.name.is_empty() { Self { name: "Pasted log".into(), ..self } } else { self }
    }
}

pub enum Answer {
    /// No later reader is asked.
    Own(Result<Content, ReadError>),
    /// Only the readers of logs and of programs' output can tell, and those are not always at hand.
    Undecided,
    /// It is this reader's and has this fault, unless a later reader owns it.
    Perhaps(ReadError),
    /// It seems to be of this reader's kind, but lacks something. That is what the user is told if nobody owns it.
    Lacking(ReadError),
    /// With what to tell the user if nobody owns it. The last reader to say something is heard.
    Foreign(Option<ReadError>),
}

#[derive(Debug, PartialEq)]
pub enum Content {
    Opened(Box<Opened>),
    /// It can be long, and is loaded in steps.
    Log,
    Printed(Box<Opened>),
    /// At least two.
    Several(Vec<Choice>),
}

/// One of the diagrams in a text.
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    pub label: String,
    pub opened: Opened,
}

impl From<Result<Opened, ReadError>> for Answer {
    fn from(read: Result<Opened, ReadError>) -> Self {
        Self::Own(read.map(|opened| Content::Opened(Box::new(opened))))
    }
}

/// `a.log`, `a.log and 2 more`, or for a paste `pasted`.
pub fn title(files: &[TextFile], pasted: &str) -> String {
    match files {
        [file, _, ..] => format!("{} and {} more", shortened(&file.name, 60), files.len() - 1),
        [file] if !file.name.is_empty() => shortened(&file.name, 60),
        _ => pasted.to_owned(),
    }
}

/// At most `max_bytes` bytes from the start.
pub fn head(text: &str, max_bytes: usize) -> &str {
    (0..=max_bytes.min(text.len())).rev().find_map(|end| text.get(..end)).unwrap_or("")
}
