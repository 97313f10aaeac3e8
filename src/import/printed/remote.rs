//! How the page talks to the reader, which is a binary of its own in a worker. A question is a head
//! in JSON and then the files. Its answer is a line with a head, and a line with the document. It goes
//! as bytes, since a long one takes longer to convert to a JavaScript string and back than to parse.

use serde::{Deserialize, Serialize};

use super::examine::examine;
use super::output::read;
use crate::diagram::Text;
use crate::document::examples::EXAMPLES;
use crate::document::{ReadError, json};
use crate::import::reader::TextFile;
use crate::import::reading::{Correction, Listing, Output};

#[derive(Serialize, Deserialize)]
struct Question {
    names: Vec<Text>,
    corrections: Vec<Correction>,
    /// Otherwise the files may turn out to be a log.
    is_output: bool,
}

#[derive(Serialize, Deserialize)]
struct Answer {
    listing: Listing,
    refusal: Option<ReadError>,
}

pub fn question(files: &[TextFile], corrections: &[Correction], is_output: bool) -> Vec<String> {
    let names = files.iter().map(|file| file.name.clone()).collect();
    let head =
        serde_json::to_string(&Question { names, corrections: corrections.to_vec(), is_output });
    [head.unwrap_or_default()]
        .into_iter()
        .chain(files.iter().map(|file| file.text.clone()))
        .collect()
}

/// What `src/bin/reader.rs` does. It is no part of the library's promise.
pub fn answer(question: Vec<String>) -> Vec<u8> {
    if question.is_empty() {
        warm_up();
    }
    let mut texts = question.into_iter();
    let Some(Ok(Question { names, corrections, is_output })) =
        texts.next().map(|head| serde_json::from_str(&head))
    else {
        return Vec::new();
    };
    let files: Vec<TextFile> =
        names.into_iter().zip(texts).map(|(name, text)| TextFile { name, text }).collect();
    let Output { opened, listing } =
        if is_output { read(&files, &corrections) } else { examine(&files, &corrections) };
    let document = opened.as_ref().ok().map(|opened| json::compact(&opened.document, &[]));
    let head = serde_json::to_string(&Answer { listing, refusal: opened.err().flatten() });
    [head.unwrap_or_default(), document.unwrap_or_default()].join("\n").into_bytes()
}

/// A browser compiles a function when it is first called, which for a first reading takes longer than the reading.
fn warm_up() {
    for example in EXAMPLES.iter().filter(|example| example.slug.ends_with("-program")) {
        let file = TextFile { name: Text::default(), text: example.text.into() };
        std::hint::black_box(answer(question(&[file], &[], false)));
    }
}

/// `None` if it is no answer, as from a reader of another release.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub fn output(answer: &[u8]) -> Option<Output> {
    let (head, document) = str::from_utf8(answer).ok()?.split_once('\n')?;
    let Answer { listing, refusal } = serde_json::from_str(head).ok()?;
    let opened =
        if document.is_empty() { Err(refusal) } else { json::read_own(document).map_err(Some) };
    Some(Output { opened, listing })
}
