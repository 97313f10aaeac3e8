//! Files that are opened together, and the address that a document has.

use super::support::*;
use crate::document::examples::EXAMPLES;
use crate::document::{Address, Document, ReadError, json};
use crate::import::open::is_whole_file;
use crate::import::{Batch, open_files};
use crate::protocols::PROTOCOLS;

const ALICE: &[u8] = b"alice {\"alice\":1}\nstart\nalice {\"alice\":2}\nsend\n";

fn batch(files: &[(&str, &[u8])]) -> Result<Batch, ReadError> {
    open_files(&files.iter().map(|&(name, bytes)| (name.into(), bytes)).collect::<Vec<_>>())
}

#[test]
fn an_empty_file_does_not_spoil_a_log() {
    let bob = b"bob {\"alice\":2, \"bob\":1}\ncaf\xE9\n";
    let Ok(Batch::Log(files, notes)) = batch(&[("c", b""), ("a", ALICE), ("b", bob)]) else {
        panic!("not a log");
    };
    assert_eq!(files.iter().map(|file| &*file.name).collect::<Vec<_>>(), ["a", "b"]);
    assert_says(notes.join(" "), "“b”: This file is not in UTF-8");
}

#[test]
fn a_refusal_names_the_file_and_the_cause() {
    let said = |files: &[(&str, &[u8])]| batch(files).unwrap_err();
    assert_says(
        said(&[("a", ALICE), ("x.png", b"\x89PNG")]),
        "“x.png” was not opened. That is a PNG",
    );
    assert_says(said(&[("", b"P1: a\na -> zz")]), "The pasted text was not opened. Line 2");
    assert_says(said(&[("a", b""), ("b", b"\n")]), "all empty");
    assert_says(said(&[("a", b"")]), "That is empty");
}

#[test]
fn text_of_no_known_kind_is_kept_for_a_regex() {
    let unknown = |files: &[(&str, &[u8])]| match batch(files) {
        Ok(Batch::Unknown(kept, error)) if kept.len() == files.len() => error,
        other => panic!("{other:?}"),
    };
    for text in [
        "some words of no kind",
        "2024-01-01 10:00:00 INFO started",
        "host: a\nclock: {\"a\":1}\nevent: x",
        "{\"level\":\"info\"}\n{\"level\":\"warn\"}",
    ] {
        assert_says(unknown(&[("a", text.as_bytes())]), " log");
    }
    assert_says(unknown(&[("a", b"at noon it was {\"a\":1}, I think")]), "A record in a log");
    assert_says(unknown(&[("a", b"P1: a"), ("b", b"P1: b")]), "one at a time");
}

#[test]
fn only_logs_and_documents_are_taken_out_of_the_text() {
    assert!(is_whole_file(str::from_utf8(ALICE).unwrap()));
    assert!(is_whole_file(&json::write(&read("P1: a").document, &[])));
    for text in ["{\"alice\":1}", "a -> b: {\"alice\":1}\nb -> c", "P1: a\nP2: b", "nonsense\nmore"]
    {
        assert!(!is_whole_file(text), "{text}");
    }
}

#[test]
fn examples_and_default_runs_know_their_address_until_they_change() {
    let examples = EXAMPLES.iter().map(|example| format!("#example={}", example.slug));
    let runs = PROTOCOLS.iter().map(|protocol| format!("#protocol={}", protocol.slug));
    for fragment in examples.chain(runs) {
        let document = Address::parse(&fragment).unwrap().open().unwrap().document;
        assert_eq!(Address::fragment_for(&document), Some(fragment));
        assert_eq!(Address::fragment_for(&Document { about: "Mine.".into(), ..document }), None);
    }
}
