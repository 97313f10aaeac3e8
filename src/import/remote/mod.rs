//! How the page talks to the readers of logs, programs' output and sequence diagrams, which are a
//! binary of their own in a worker.
//!
//! Each side sends lists of byte strings, called parts. A question is a head in JSON, which has the
//! [`Task`], and then a part for each file. An answer is a head in JSON. If there is a document, its shell and
//! its first batch follow (see [`super::packed`]), and each further batch comes as a list of its own.

mod answering;

use std::mem::take;

use serde::{Deserialize, Serialize};

pub use answering::answer;

use super::log::{Outline, RecordSource};
use super::packed::{Batch, Unpacker};
use super::reader::{Choice, TextFile};
use super::reading::{Listing, Other, Output, Request};
use super::sequence::Translation;
use crate::diagram::Text;
use crate::document::{Opened, ReadError, json};

pub const FAILED: &str = "The part of Lightcone that reads logs, programs’ output and sequence \
    diagrams could not be fetched or run. Check your connection, and try again.";

/// The parts of a question or of an answer.
pub type Parts = Vec<Vec<u8>>;

#[derive(Serialize, Deserialize)]
pub enum Task {
    /// Say only whether these beginnings of long files are a log's.
    Glance,
    /// Read the one file as a sequence diagram.
    Sequence,
    /// Say what the files are, and read them if they are an output.
    Examine(Request),
    /// Read them as an output, whatever else they might be.
    Output(Request),
    /// With a reading for each file, and the execution to build. A preview builds none.
    Log(Vec<RecordSource>, Option<usize>),
    /// The same, for files that come as they are on disk.
    UndecodedLog(Vec<RecordSource>, Option<usize>),
}

/// The first part of a question.
pub fn head(files: &[TextFile], task: Task) -> String {
    let names: Vec<Text> = files.iter().map(|file| file.name.clone()).collect();
    serde_json::to_string(&(names, task)).unwrap_or_default()
}

/// A later part of a long answer. `None` if the reader failed meanwhile.
pub fn batch(parts: Parts) -> Option<Batch> {
    let [batch] = parts.try_into().ok()?;
    Some(batch)
}

/// Every method gives `None` if it is no answer, as from a reader of another release.
pub struct ArrivingOutput {
    listing: Listing,
    document: Result<Unpacker, Option<ReadError>>,
}

impl ArrivingOutput {
    pub fn new(mut parts: Parts) -> Option<Self> {
        let (listing, refusal): (Listing, Option<ReadError>) =
            serde_json::from_slice(parts.first()?).ok()?;
        let [_, shell, first] = &mut parts[..] else {
            return Some(Self { listing, document: Err(refusal) });
        };
        let mut unpacker = Unpacker::new(shell, take(first))?;
        unpacker.drain()?;
        Some(Self { listing, document: Ok(unpacker) })
    }

    pub fn needs_batch(&self) -> bool {
        self.document.as_ref().is_ok_and(Unpacker::needs_batch)
    }

    pub fn supply(&mut self, parts: Parts) -> Option<()> {
        let unpacker = self.document.as_mut().ok()?;
        unpacker.supply(batch(parts)?);
        unpacker.drain()
    }

    pub fn finish(self) -> Option<Output> {
        let opened = match self.document {
            Ok(unpacker) => Ok(Opened { document: unpacker.finish()?, ..Opened::default() }),
            Err(refusal) => Err(refusal),
        };
        Some(Output { opened, listing: self.listing })
    }
}

/// The head is an output's, with another kind if it gives way. Each diagram is then a part with its label and
/// its notes on a line each, and a part with its document.
pub fn translation(parts: Parts) -> Option<Translation> {
    let mut texts = parts.iter().filter_map(|part| str::from_utf8(part).ok());
    let (listing, refusal): (Listing, Option<ReadError>) =
        serde_json::from_str(texts.next()?).ok()?;
    let mut choices = Vec::new();
    while let Some((words, document)) = texts.next().zip(texts.next()) {
        let mut words = words.split('\n').map(str::to_owned);
        let (label, opened) = (words.next()?, json::read_own(document).ok()?);
        choices.push(Choice { label, opened: Opened { notes: words.collect(), ..opened } });
    }
    let is_fallback = listing.other != Other::Nothing;
    Some(Translation { choices: refusal.map_or(Ok(choices), Err), is_fallback })
}

pub struct LogAnswer {
    /// There once the files are read, even if the execution is then refused: another may be sound.
    pub outline: Option<Outline>,
    pub refusal: Option<String>,
    /// On how the files were decoded.
    pub note: Option<String>,
    pub document: Option<Unpacker>,
}

pub fn log(mut parts: Parts) -> Option<LogAnswer> {
    let (outline, refusal, note) = serde_json::from_slice(parts.first()?).ok()?;
    let document = match &mut parts[..] {
        [_, shell, first] => Some(Unpacker::new(shell, take(first))?),
        _ => None,
    };
    Some(LogAnswer { outline, refusal, note, document })
}
