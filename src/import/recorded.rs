//! Tells a log, a program's output and a trace apart. The page asks its worker for this.

use super::log::{Header, is_tlc_trace, looks_like_log};
use super::reader::{Answer, TextFile};
use super::reading::{Listing, Other, Output, Request};
use super::{foreign, notation, printed};
use crate::document::{ReadError, json};

/// A longer log is seldom a student's, and is not worth reading twice. The Log tab offers it.
const MAX_CHECKED_LOG_BYTES: usize = 100_000;

pub fn examine(files: &[TextFile], request: &Request) -> Output {
    let is_log = is_log(files);
    if !is_log && let Some(error) = foreign::trace(files) {
        return unread(Some(error), Other::Trace);
    }
    if is_log && is_only_a_log(files) {
        return unread(None, Other::Log);
    }
    printed::examine(files, request, is_log)
}

pub fn glance(files: &[TextFile]) -> Output {
    unread(None, if is_log(files) { Other::Log } else { Other::Nothing })
}

fn unread(refusal: Option<ReadError>, other: Other) -> Output {
    Output { opened: Err(refusal), listing: Listing { other, ..Listing::default() } }
}

/// Reads the files as an output, whatever else they might be.
pub fn as_output(files: &[TextFile], request: &Request) -> Output {
    printed::as_output(files, request, is_log(files), is_only_a_log(files))
}

fn is_only_a_log(files: &[TextFile]) -> bool {
    files.iter().map(|file| file.text.len()).sum::<usize>() > MAX_CHECKED_LOG_BYTES
        || files.iter().any(|file| Header::of(&file.text).is_some() || is_tlc_trace(&file.text))
}

fn is_log(files: &[TextFile]) -> bool {
    let is_document = |file: &TextFile| file.text.starts_with('{') && json::is_marked(&file.text);
    // The notation's notes may quote a log, but no log is valid notation.
    files.iter().any(|file| !is_document(file) && looks_like_log(&file.text))
        && !matches!(notation::recognise(files), Answer::Own(_))
}
