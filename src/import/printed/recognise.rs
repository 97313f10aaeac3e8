//! Whether a text may be a program's output or its log. It decides without their readers, which
//! the page fetches only when this says so.

use crate::document::error::Fault;
use crate::import::notation::draft::{Destination, Draft};
use crate::import::notation::lines;
use crate::import::reader::{Answer, TextFile};

const MAX_LINES: usize = 200_000;
const MAX_BYTES: usize = 24 << 20;
/// The two, for a sentence.
pub const SIZE_LIMIT: &str = "the limit of 200,000 lines or 24 MB";

pub fn recognise(files: &[TextFile]) -> Answer {
    let [file] = files else { return Answer::Undecided };
    if file.text.trim().lines().nth(1).is_none() && !file.text.contains('{') {
        return Answer::Foreign(None);
    }
    match lines::read(&file.text) {
        Ok(draft) if !is_like_output(&draft) => Answer::Foreign(None),
        // It was notation for longer than an output can be. Every other reader would read it all again.
        Err(error) if error.fault == Fault::Limit && error.line > Some(MAX_LINES) => {
            Answer::Own(Err(error))
        }
        _ => Answer::Undecided,
    }
}

/// Whether the files are too long to be read as an output.
pub fn is_too_long(files: &[TextFile]) -> bool {
    let lines = files.iter().map(|file| memchr::memchr_iter(b'\n', file.text.as_bytes()).count());
    files.iter().map(|file| file.text.len()).sum::<usize>() > MAX_BYTES
        || lines.sum::<usize>() > MAX_LINES
}

pub fn draft(files: &[TextFile]) -> Option<Draft> {
    if let [file] = files { lines::read(&file.text).ok() } else { None }
}

/// Whether a text in the notation might be opened as an output instead.
pub fn is_ambiguous(text: &str) -> bool {
    lines::read(text).is_ok_and(|draft| is_like_output(&draft))
}

/// Whether a text has numbers and is mostly not the notation, or has a log's clock.
pub fn has_printed_lines(text: &str) -> bool {
    let start: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).take(60).collect();
    let count = |test: fn(&str) -> bool| start.iter().filter(|line| test(line)).count();
    let numbered = count(|line| line.contains(|sign: char| sign.is_ascii_digit()));
    let is_mostly_foreign = 2 * count(|line| lines::read(line).is_err()) > start.len();
    let has_clock =
        |line: &str| line.contains('{') && line.contains('}') && lines::read(line).is_err();
    is_mostly_foreign && (start.len() > 2 && 3 * numbered > start.len() || count(has_clock) > 0)
}

/// Bare rows are, such as `P0: a s1 r2`. So is `Shop time => 3`, which no one means as a message.
fn is_like_output(draft: &Draft) -> bool {
    let is_number = |name: &str| name.parse::<u64>().is_ok();
    let ends_in_number =
        |to: &Destination| matches!(to, Destination::Named(name) if is_number(name));
    let events = || draft.processes.iter().flat_map(|it| &it.events);
    let has = |start: &str| events().any(|it| it.name.strip_prefix(start).is_some_and(is_number));
    let is_bare =
        events().all(|it| it.lamport.is_none() && it.vector.is_none() && it.position.is_none());
    let is_matrix = is_bare && (has("") || has("s") && has("r") || has("S") && has("R"));
    let names_twice = draft.processes.iter().enumerate().take(100).any(|(at, it)| {
        draft.processes[..at].iter().any(|other| other.process.name == it.process.name)
    });
    draft.messages.iter().all(|it| ends_in_number(&it.to) && !is_number(&it.from))
        && (is_matrix || names_twice || !draft.messages.is_empty())
        && !draft.has_settings
        && draft.event_notes.is_empty()
}
