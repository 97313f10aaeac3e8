//! What browsers hold under `lightcone.corrections`: how one shape of line was to be read, word by
//! word. Nothing writes these any more, and no field is ever renamed.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Correction {
    /// For each word, number or vector of the line, its fixed word. Empty where it varies.
    pub words: Vec<String>,
    /// The signs between them, without spaces.
    pub signs: String,
    pub reading: OldReading,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct OldReading {
    pub kind: OldKind,
    /// One for each of the words.
    pub roles: Vec<OldRole>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum OldKind {
    Local,
    Send,
    Receive,
    Transfer,
    Event,
    More,
    Heading,
    Nothing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum OldRole {
    Process,
    Peer,
    Message,
    Clock,
    Stamp,
    None,
}
