//! How the page talks to the readers of logs, programs' output and sequence diagrams, which are a
//! binary of their own in a worker. A question is a head in JSON and then the files. An answer is a head in JSON
//! and then, if there is one, the packed document. A long log's goes on in batches.

mod answering;

use serde::{Deserialize, Serialize};

pub use answering::answer;

use super::log::{Outline, Reading};
use super::packed::Unpacker;
use super::reader::{Choice, TextFile};
use super::reading::{Correction, Listing, Other, Output};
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
    Examine(Vec<Correction>),
    /// Read them as an output, whatever else they might be.
    Output(Vec<Correction>),
    /// With a reading for each file, and the execution to build. A preview builds none.
    Log(Vec<Reading>, Option<usize>),
    /// The same, for files that come as they are on disk.
    UndecodedLog(Vec<Reading>, Option<usize>),
}

/// The first part of a question.
pub fn head(files: &[TextFile], task: Task) -> String {
    let names: Vec<Text> = files.iter().map(|file| file.name.clone()).collect();
    serde_json::to_string(&(names, task)).unwrap_or_default()
}

/// `None` if it is no answer, as from a reader of another release.
pub fn output(mut parts: Parts) -> Option<Output> {
    let (listing, refusal): (Listing, Option<ReadError>) =
        serde_json::from_str(str::from_utf8(parts.first()?).ok()?).ok()?;
    let opened = match parts.split_off(1).try_into() {
        Ok(packed) => {
            Ok(Opened { document: Unpacker::new(packed)?.finish()?, ..Opened::default() })
        }
        Err(_) => Err(refusal),
    };
    Some(Output { opened, listing })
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
    let gives_way = listing.other != Other::Nothing;
    Some(Translation { choices: refusal.map_or(Ok(choices), Err), gives_way })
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
    let (outline, refusal, note) =
        serde_json::from_str(str::from_utf8(parts.first()?).ok()?).ok()?;
    let document = match parts.split_off(1).try_into() {
        Ok(packed) => Some(Unpacker::new(packed)?),
        Err(_) => None,
    };
    Some(LogAnswer { outline, refusal, note, document })
}
