//! Asks each reader in turn whether a file or a paste is its own.

use super::reader::{Answer, Content, Printed, Reader, TextFile};
use super::{address, decode, json, log, notation, printed, sequence};
use crate::diagram::Text;
use crate::document;
use crate::document::error::cited;
use crate::document::{Opened, ReadError};

/// A program's output gives way by itself to the notation and to a log.
/// The notation goes before logs: its notes may quote a log, but no log is valid notation.
const READERS: &[Reader] = &[
    json::recognise,
    address::recognise,
    sequence::recognise,
    printed::recognise,
    notation::recognise,
    log::recognise,
    json::explain,
];

const A_RECORD: &str = "A record in a log has a host and its vector clock, like \
                        alice {\"alice\":2, \"bob\":1}.";

/// What was made of the files that were chosen or dropped together.
#[derive(Debug, PartialEq)]
pub enum Batch {
    Opened(Box<Opened>),
    /// With notes on how the files were decoded.
    Log(Vec<TextFile>, Vec<String>),
    /// Text of no known kind, which the user may still be able to read as a log with a regex.
    Unknown(Vec<TextFile>, ReadError),
    Printed(Vec<TextFile>, Box<Printed>),
}

/// Each file is its name, which is empty for a paste, and its bytes.
pub fn open_files(files: &[(Text, &[u8])]) -> Result<Batch, ReadError> {
    let (mut texts, mut notes) = (Vec::new(), Vec::new());
    for (name, bytes) in files {
        let text = decode::text(bytes).map_err(|error| in_file(name, error.into()))?;
        notes.extend(decode::guess(bytes).map(|note| (name, note)));
        texts.push(TextFile { name: name.clone(), text: text.into_owned() });
    }
    let named = |error| if let [(name, _)] = files { in_file(name, error) } else { error };
    let doubt = match recognise(&texts) {
        Answer::Own(Ok(Content::Opened(mut opened))) => {
            opened.notes.extend(notes.iter().map(|note| note.1.to_owned()));
            return Ok(Batch::Opened(opened));
        }
        Answer::Own(Ok(Content::Printed(mut printed))) => {
            printed.opened.notes.extend(notes.first().map(|note| note.1.to_owned()));
            return Ok(Batch::Printed(texts, printed));
        }
        Answer::Own(Ok(Content::Log)) => None,
        Answer::Lacking(error) => Some(named(error)),
        Answer::Own(Err(error)) | Answer::Perhaps(error) => return Err(named(error)),
        Answer::Foreign(why) => Some(named(with_a_record(why))),
    };
    // A process that never ran leaves an empty file.
    texts.retain(|file| !file.text.trim().is_empty());
    let notes = notes.iter().take(3).map(|(name, note)| format!("{}: {note}", cited(name)));
    match doubt {
        Some(doubt) if texts.is_empty() && files.len() == 1 => Err(doubt),
        _ if texts.is_empty() => Err(ReadError::new("Those files are all empty.")),
        Some(doubt) => Ok(Batch::Unknown(texts, doubt)),
        None => {
            Ok(Batch::Log(texts.into_iter().map(TextFile::named_as_log).collect(), notes.collect()))
        }
    }
}

/// The answer that counts, of all the readers'.
fn recognise(files: &[TextFile]) -> Answer {
    let mut best = Answer::Foreign(None);
    for reader in READERS {
        match reader(files) {
            own @ Answer::Own(_) => return own,
            Answer::Foreign(None) => {}
            _ if matches!(best, Answer::Perhaps(_) | Answer::Lacking(_)) => {}
            answer => best = answer,
        }
    }
    best
}

/// Whether a text is a log, an output or a document, which can be opened but has no place in the notation.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub fn is_whole_file(text: &str) -> bool {
    let text = text.trim();
    // A single line with a clock in it may be meant as a label.
    text.starts_with('{') && document::json::is_marked(text)
        || text.contains('\n')
            && match open_files(&[(Text::default(), text.as_bytes())]) {
                Ok(Batch::Printed(_, printed)) => !printed.is_notation,
                batch => matches!(batch, Ok(Batch::Log(..))),
            }
}

fn in_file(name: &str, error: ReadError) -> ReadError {
    let what = if name.is_empty() { "The pasted text".to_owned() } else { cited(name) };
    ReadError { input: Some(what), ..error }
}

/// The text may have been meant as a log.
fn with_a_record(why: Option<ReadError>) -> ReadError {
    let error = why.unwrap_or_else(|| ReadError::new("That is of no kind that Lightcone reads."));
    let mend = error.mend.map_or(A_RECORD.to_owned(), |mend| format!("{mend} {A_RECORD}"));
    ReadError { mend: Some(mend), ..error }
}
