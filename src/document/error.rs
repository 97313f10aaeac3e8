//! Why an input was refused.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::diagram::DiagramError;
use crate::diagram::words::shortened;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ReadError {
    /// Counted from 1. The notation's errors always have one.
    pub line: Option<usize>,
    pub cause: String,
    /// What would most likely put it right.
    pub advice: Option<String>,
    pub fault: Fault,
    /// The file or the paste that was not opened, as it is called in a sentence.
    pub input: Option<String>,
}

/// How far a reader got, which tells a slip in its own format from a text of another kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fault {
    /// A line is like nothing in the format.
    UnknownLine,
    /// A line starts well, and then has something where it should not.
    Syntax,
    /// It was understood, and cannot be so.
    Content,
    /// It was understood, and is past a limit.
    Limit,
}

impl ReadError {
    pub fn new(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into(), advice: None, fault: Fault::Content, input: None }
    }

    pub fn with_advice(self, advice: impl Into<String>) -> Self {
        Self { advice: Some(advice.into()), ..self }
    }

    pub fn of_kind(self, fault: Fault) -> Self {
        Self { fault, ..self }
    }

    pub fn at(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(input) = &self.input {
            write!(f, "{input} was not opened. ")?;
        }
        if let Some(line) = self.line {
            write!(f, "Line {line}: ")?;
        }
        f.write_str(&self.cause)?;
        self.advice.iter().try_for_each(|advice| write!(f, " {advice}"))
    }
}

impl From<DiagramError> for ReadError {
    fn from(error: DiagramError) -> Self {
        let is_limit = matches!(error, DiagramError::PastLimit(_));
        Self::new(error.to_string()).of_kind(if is_limit { Fault::Limit } else { Fault::Content })
    }
}

/// A user's text as a message shows it.
pub fn cited(text: &str) -> String {
    format!("“{}”", shortened(text, 40))
}
