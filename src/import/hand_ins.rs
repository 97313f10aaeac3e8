//! Reads what students handed in: files of their own, or a text with a link for each.

use super::decode;
use super::open::Input;
use super::reader::TextFile;
use crate::diagram::Text;
use crate::document::class::Class;
use crate::document::error::cited;
use crate::document::{Address, Opened, ReadError, json};

/// Far more than any class, and few enough to be marked at once.
const MAX_HAND_INS: usize = 2_000;
const MAX_EVENTS: usize = 500_000;

const LINK: &str = "#d=";

fn is_document(file: &TextFile) -> bool {
    file.text.trim_start().starts_with('{') && json::is_marked(&file.text)
}

/// Whether the files hold several documents or links, and so are no one diagram. One that cannot be
/// read must not keep the others from being marked.
pub fn are_several(files: &[(Text, &[u8])]) -> bool {
    // Two links fit in this, and so does the mark at the start of a document.
    const START: usize = 140_000;
    let count = |(name, bytes): &(Text, &[u8])| {
        let text = decode::text(&bytes[..bytes.len().min(START)]).unwrap_or_default().into_owned();
        let file = TextFile { name: name.clone(), text };
        if is_document(&file) { 1 } else { links(&file.text).take(2).count() }
    };
    files.iter().map(count).sum::<usize>() > 1
}

/// Where each starts. Its length and a dot tell it from any other `#d=`.
fn links(text: &str) -> impl Iterator<Item = usize> {
    memchr::memmem::find_iter(text.as_bytes(), LINK).filter(|at| {
        let rest = &text[at + LINK.len()..];
        let data = rest.trim_start_matches(|sign: char| sign.is_ascii_digit());
        data.len() < rest.len() && data.starts_with('.')
    })
}

/// Whatever is not marked is listed among the class's problems.
pub fn add(class: &mut Class, files: &[(Text, &[u8])]) {
    let mut texts = Vec::new();
    for file in files.chunks(1) {
        match Input::decode(file) {
            Ok(input) => texts.extend(input.files),
            Err(error) => class.problems.push(error.to_string()),
        }
    }
    let (mut tried, mut events) = (0, 0);
    let mut take = |source: String, open: &dyn Fn() -> Result<Opened, ReadError>| {
        tried += 1;
        if tried > MAX_HAND_INS || events > MAX_EVENTS {
            class.problems.push(format!(
                "That is too much to mark at once, so marking stopped before {source}."
            ));
            return false;
        }
        match open() {
            Ok(opened) => {
                events += opened.document.diagram.event_count();
                class.add(&source, opened.document);
            }
            Err(error) => class.problems.push(format!("{source}: {error}")),
        }
        true
    };
    for file in &texts {
        let (text, mut starts) = (&file.text, links(&file.text).peekable());
        let name = if file.name.is_empty() { "The pasted text".into() } else { cited(&file.name) };
        if is_document(file) || starts.peek().is_none() {
            let neither = || {
                ReadError::new(
                    "That is not a hand-in, and it does not contain a link to a hand-in.",
                )
            };
            if !take(name, &|| if is_document(file) { json::read(text) } else { Err(neither()) }) {
                return;
            }
            continue;
        }
        let (mut line, mut counted_to) = (1, 0);
        while let Some(start) = starts.next() {
            line += text[counted_to..start].matches('\n').count();
            counted_to = start;
            let address =
                Address::parse(&text[start..starts.peek().copied().unwrap_or(text.len())]);
            let of = if file.name.is_empty() { String::new() } else { format!(" of {name}") };
            let open = || address.as_ref().map_or(Ok(Opened::default()), Address::open);
            if !take(format!("Line {line}{of}"), &open) {
                return;
            }
        }
    }
}
