//! What the reader found besides the diagram: how far its reading and its messages can be trusted.
//! All of this is stored in documents, so fields may be added but never renamed.

use serde::{Deserialize, Serialize};

use super::Pin;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Evidence {
    /// How sends were matched with receives, a sentence each.
    pub matching: Vec<String>,
    /// The messages came from the very clocks that are being checked.
    pub is_from_clocks: bool,
    /// The first receives that no send fits.
    pub unsent: Vec<Unsent>,
    /// The reading's text. Documents from before readings were texts have none.
    #[serde(skip_serializing_if = "is_default")]
    pub reading: String,
    #[serde(skip_serializing_if = "is_default")]
    pub basis: Basis,
    /// Present while the reading is not settled.
    #[serde(skip_serializing_if = "is_default")]
    pub question: Option<Question>,
    /// What the reading, or the output itself, says of the convention.
    #[serde(skip_serializing_if = "is_default")]
    pub pins: Vec<Pin>,
    /// Whether the stamps that lines quote are their sends' clocks. `None` if none is quoted.
    #[serde(skip_serializing_if = "is_default")]
    pub stamps_are_clocks: Option<bool>,
    /// The output itself, if it is small.
    #[serde(skip_serializing_if = "is_default")]
    pub files: Vec<KeptFile>,
}

/// Where a reading came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Basis {
    #[default]
    Proposed,
    /// The lines are the manual's print statements.
    Documented,
    /// The user has answered a question or clicked a word.
    Edited,
    /// The user has written it, or said that it gives their run.
    Confirmed,
    /// The user settled it for another output of the same program.
    Remembered,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Question {
    /// Why it is asked, and the question itself.
    pub text: String,
    /// The user's line that it is about, if it is about one.
    pub line: Option<QuotedLine>,
    /// The line of the reading whose records are all in doubt, from 1.
    pub rule: Option<usize>,
    /// The likeliest first. With none, all that is asked is whether this is the run.
    pub answers: Vec<Answer>,
    /// What tells this question from others, so that it is not asked twice.
    pub subject: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct QuotedLine {
    /// Empty for a paste.
    pub file: String,
    pub number: u32,
    pub text: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Answer {
    pub label: String,
    /// The whole reading, if this is so.
    pub reading: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct KeptFile {
    pub name: String,
    pub text: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Unsent {
    pub event: String,
    pub why: String,
    /// Only its clock says that it receives, so no run can give that clock.
    pub is_impossible: bool,
}

impl Question {
    /// Its line and its answers as plain text, each after a line break.
    pub fn details(&self) -> String {
        let line = self.line.iter().map(|QuotedLine { file, number, text }| match &**file {
            "" => format!("\nLine {number}: {text}"),
            _ => format!("\nLine {number} of {file}: {text}"),
        });
        line.chain(self.answers.iter().map(|answer| format!("\n- {}", answer.label))).collect()
    }
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
