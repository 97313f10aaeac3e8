//! Share links as chat programs deliver them, and the other addresses.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use super::support::*;
use crate::document::examples::EXAMPLES;
use crate::document::link::TooLargeForLink;
use crate::document::{Address, Opened, ReadError};
use crate::protocols::PROTOCOLS;

fn follow(fragment: &str) -> Result<Opened, ReadError> {
    Address::parse(fragment).unwrap().open()
}

fn shared() -> String {
    let example = EXAMPLES[0].open().unwrap();
    link_to(&example.document, &example.selection).unwrap()
}

#[test]
fn a_link_survives_what_chat_programs_add() {
    let link = shared();
    let expected = follow(&link).unwrap();
    assert_eq!(expected.selection, ["h".into(), "c".into()]);
    let encoded: String = link.bytes().map(|byte| format!("%{byte:02X}")).collect();
    let wrapped = format!("{}\n> {}", &link[..70], &link[70..]);
    for changed in [format!("{link})."), encoded, wrapped.clone(), link.replace('_', "\\_")] {
        assert_eq!(follow(&changed).unwrap(), expected, "{changed}");
    }
    for pasted in [
        format!("https://example.org/lightcone/{link}\n"),
        format!("Have a look: <https://example.org/{link}>, and tell me"),
        format!("https://example.org/{wrapped}"),
        link,
    ] {
        assert_eq!(opened(pasted.as_bytes()), expected, "{pasted}");
    }
}

#[test]
fn a_link_in_a_title_or_a_comment_is_not_followed() {
    for text in ["title: See https://x.org/#example=pipes\nP1: a", "#example=pipes\nP1: a"] {
        assert_eq!(opened(text.as_bytes()).document.diagram.event_count(), 1);
    }
}

#[test]
fn a_link_cut_anywhere_says_so() {
    let link = shared();
    for end in 3..link.len() - 1 {
        assert_says(follow(&link[..end]).unwrap_err(), "is incomplete");
        assert_says(follow(&format!("{}…", &link[..end])).unwrap_err(), "is incomplete");
    }
}

#[test]
fn a_changed_link_never_opens_as_something_else() {
    let link = shared();
    let expected = follow(&link).unwrap();
    for at in link.find('.').unwrap() + 1..link.len() {
        let other = if &link[at..=at] == "Q" { "g" } else { "Q" };
        match follow(&format!("{}{other}{}", &link[..at], &link[at + 1..])) {
            Ok(opened) => assert_eq!(opened, expected),
            Err(error) => assert_says(error, "damaged"),
        }
    }
}

#[test]
fn a_link_is_refused_as_soon_as_it_unpacks_past_the_limit() {
    // One block with the fixed codes: a space, then “copy the last byte 258 times” over and over.
    // The stream has no end, so a reader that went on to look for one would call it damaged.
    let (space, copy) = ("01010000", "1100010100000");
    let start = format!("110{space}{}", copy.repeat(9));
    let bytes = |bits: &str| -> Vec<u8> {
        let byte = |bits: &[u8]| bits.iter().rev().fold(0, |byte, bit| byte << 1 | (bit - b'0'));
        bits.as_bytes().chunks(8).map(byte).collect()
    };
    let packed = [vec![0x78, 0x01], bytes(&start), bytes(&copy.repeat(8)).repeat(10_000)].concat();
    let data = URL_SAFE_NO_PAD.encode(packed);
    assert_says(follow(&format!("#d={}.{data}", data.len())).unwrap_err(), "limit of 16 MB");
}

#[test]
fn a_diagram_can_be_too_large_for_a_link() {
    assert!(link_to(&long_document(1_000), &[]).is_ok());
    assert_eq!(link_to(&long_document(5_000), &[]), Err(TooLargeForLink));
    assert_eq!(link_to(&long_document(30_000), &[]), Err(TooLargeForLink));
}

#[test]
fn examples_and_protocols_open_by_their_slugs() {
    assert_eq!(follow("#example=Three-Processes)."), EXAMPLES[0].open());
    for protocol in PROTOCOLS.iter() {
        let document = follow(&format!("#protocol={}", protocol.slug)).unwrap().document;
        assert_eq!(document.run().unwrap().diagram(), &document.diagram);
        assert_eq!(follow(&link_to(&document, &[]).unwrap()).unwrap().document, document);
    }
    assert_says(follow("#example=nope").unwrap_err(), "no example named “nope”");
    assert_says(follow("#protocol=paxos").unwrap_err(), "total-order");
    assert_eq!((Address::parse(""), Address::parse("#top")), (None, None));
}
