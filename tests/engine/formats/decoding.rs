//! Encodings, and recognising a format from its content.

use std::borrow::Cow;

use super::support::*;
use crate::import::decode::DecodeError;
use crate::import::{Batch, TextFile, decode};

#[test]
fn every_encoding_and_line_ending_gives_the_same_text() {
    let text = "Zoë: a “b”\nP2: € c\n";
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        format!("{mark}{text}").replace('\n', "\r\n").encode_utf16().flat_map(bytes).collect()
    };
    for bytes in [
        format!("\u{FEFF}{text}").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.replace('\n', "\r\r\n").into_bytes(),
        utf16("\u{FEFF}", u16::to_le_bytes),
        utf16("\u{FEFF}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        utf16("", u16::to_be_bytes),
        b"Zo\xEB: a \x93b\x94\r\nP2: \x80 c\r\n\x1A".to_vec(),
        // A C program that writes its whole buffer pads each line.
        text.replace('\n', "\0\0\0\n").into_bytes(),
    ] {
        assert_eq!(decode::text(&bytes).unwrap(), text, "{bytes:?}");
    }
    assert!(matches!(decode::text(text.as_bytes()), Ok(Cow::Borrowed(_))));
}

#[test]
fn a_guessed_code_page_comes_with_a_note() {
    assert_says(&opened(b"Zo\xEB: a").notes[0], "Windows-1252");
    assert_eq!(opened(b"\xFF\xFE\xEB\0:\0"), opened("ë:".as_bytes()));
}

#[test]
fn a_document_opens_from_inside_a_markdown_fence() {
    let document = include_str!("../../samples/drawing.json");
    assert_eq!(opened(format!("```json\n{document}```\n").as_bytes()), opened(document.as_bytes()));
}

#[test]
fn a_stray_byte_does_not_garble_utf8() {
    assert_eq!(decode::text(&["é进".as_bytes(), b"\xE9"].concat()).unwrap(), "é进é");
}

#[test]
fn binary_and_oversized_files_are_refused_by_name() {
    assert_says(open(b"\x89PNG\r\n\x1A\n").unwrap_err(), "a PNG image");
    assert_says(open(b"%PDF-1.7\n").unwrap_err(), "a PDF document");
    assert_says(open(&(0..=255).collect::<Vec<u8>>()).unwrap_err(), "binary data");
    assert_says(open(&[0; 100]).unwrap_err(), "binary data");
    assert_eq!(decode::text(&vec![0; (256 << 20) + 1]), Err(DecodeError::TooLarge));
}

#[test]
fn a_log_is_handed_back_but_notation_that_quotes_one_is_not() {
    let log = "alice {\"alice\":1}\nstarted\nbob {\"alice\":1, \"bob\":1}\nheard\n";
    assert_eq!(
        open(log.replace('\n', "\r\n").as_bytes()),
        Ok(Batch::Log(vec![TextFile { name: "Pasted log".into(), text: log.into() }], Vec::new()))
    );
    let quoting = opened(b"P1: a\nnote a: alice {\"alice\":1}\n");
    assert_eq!(quoting.document.diagram.event_count(), 1);
}

#[test]
fn what_is_no_known_format_is_told_what_would_be() {
    assert_says(open(b" \n").unwrap_err(), "empty");
    assert_says(open(b"# only this").unwrap_err(), "no processes");
    assert_says(open(b"{\"a\": [1]}").unwrap_err(), "neither a Lightcone document nor a log");
    let prose = open(b"Dear Sam, here it is.").unwrap_err();
    assert_says(&prose, "Lightcone opens a program’s output, a vector-clock log");
    assert_says(open(b"P1: a b\nP2: c\nb then c").unwrap_err(), "Line 3: “b then c” is neither");
}
