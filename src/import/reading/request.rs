//! What the reader of programs' output is asked, and what it answers.

use serde::{Deserialize, Serialize};

use super::Correction;
use crate::document::{Opened, ReadError};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// With one, nothing is proposed.
    pub given: Option<Given>,
    /// The texts of other outputs' readings, oldest first. The last that fits this output is used.
    pub remembered: Vec<String>,
    /// From before readings were texts.
    pub corrections: Vec<Correction>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Given {
    pub text: String,
    /// The user has written it, or said that it gives their run. After one answer or click, the
    /// rest is still a guess, and the evidence decides whether there is a verdict.
    pub is_confirmed: bool,
    /// The subjects of the questions that have been answered, which are not asked again.
    pub answered: Vec<String>,
}

/// What the reader made of some files.
#[derive(Debug, PartialEq)]
pub struct Output {
    /// `Err(None)` for a text that is nothing like a program's output.
    pub opened: Result<Opened, Option<ReadError>>,
    pub listing: Listing,
}

/// How an output was read, for the user to check. A refused output has one too.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Listing {
    /// The text that was applied, or the best guess. It may be empty.
    pub reading: String,
    /// The refusal is of the reading that was given, and its line is one of that.
    pub has_mistake: bool,
    /// By record of [`super::records::read`]: 0 if it tells of no event, and otherwise one more
    /// than the slot of the event's id.
    pub events: Vec<u32>,
    pub other: Other,
}

/// What else a text is, besides or instead of an output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Other {
    #[default]
    Nothing,
    Notation,
    Log,
    /// Of a kind that has no clocks. Its refusal is final.
    Trace,
}

impl Request {
    pub fn confirmed(text: &str) -> Self {
        let given = Given { text: text.to_owned(), is_confirmed: true, answered: Vec::new() };
        Self { given: Some(given), ..Self::default() }
    }
}
