//! What is written reads back, and nothing that is read panics.

use proptest::prelude::*;

use super::support::*;
use crate::clocks::Timeline;
use crate::diagram::Diagram;
use crate::document::{Address, Opened, json};
use crate::export;
use crate::import::{Batch, typed};

fn whole(opened: &Opened) -> impl PartialEq + std::fmt::Debug {
    let document = &opened.document;
    (&document.title, &document.about, &opened.selection, everything(&document.diagram))
}

const SEEDS: [&str; 7] = [
    include_str!("../../samples/drawing.txt"),
    include_str!("../../samples/drawing.json"),
    include_str!("../../samples/run.json"),
    include_str!("../../samples/exercise.json"),
    include_str!("../../samples/link.txt"),
    include_str!("../../samples/sequence.mmd"),
    "3\n1\n2\n2 3\n3,1\n0 0\n",
];

/// Whatever opens must also compute and save.
fn open_and_use(bytes: &[u8]) {
    match open(bytes) {
        Ok(Batch::Opened(opened)) => {
            Timeline::of(opened.document.diagram.clone());
            let again = json::read(&json::write(&opened.document, &opened.selection)).unwrap();
            assert_eq!(whole(&again), whole(&opened));
        }
        Ok(_) => {}
        Err(error) => assert!(!error.cause.is_empty() && error.to_string().len() < 1500, "{error}"),
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_document_and_its_link_keep_everything(original in documents()) {
        let file = json::write(&original.document, &original.selection);
        let from_file = opened(file.as_bytes());
        prop_assert_eq!(whole(&from_file), whole(&original));
        let fragment = link_to(&original.document, &original.selection).unwrap();
        prop_assert_eq!(&Address::parse(&fragment).unwrap().open().unwrap(), &from_file);
    }

    #[test]
    fn the_notation_keeps_all_but_positions_and_origins(original in documents()) {
        let text = export::notation::write(&original.document, &original.selection);
        let fresh = opened(text.as_bytes());
        prop_assert_eq!(meaning(&fresh.document.diagram), meaning(&original.document.diagram));
        prop_assert_eq!(&export::notation::write(&fresh.document, &fresh.selection), &text);
        let in_step = typed::read(&text, &original.document.diagram).unwrap();
        prop_assert_eq!(whole(&in_step), whole(&original));
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn arbitrary_bytes_never_panic(bytes in prop::collection::vec(any::<u8>(), 0..40)) {
        open_and_use(&bytes);
    }

    #[test]
    fn every_error_in_arbitrary_text_points_at_one_of_its_lines(
        start in prop::sample::select(vec!["", "P1: a ", "sequenceDiagram\n"]),
        words in prop::collection::vec(awkward_text(), 0..6),
    ) {
        let text = start.to_owned() + &words.concat();
        open_and_use(text.as_bytes());
        if let Err(error) = typed::read(&text, &Diagram::with_processes(2)) {
            prop_assert!((1..=text.lines().count()).contains(&error.line.unwrap()), "{}", error);
        }
    }

    #[test]
    fn mutated_files_never_panic(
        seed in 0..SEEDS.len(),
        changes in prop::collection::vec((any::<usize>(), 0..5, any::<u8>(), awkward_text()), 1..3),
    ) {
        let mut bytes = SEEDS[seed].as_bytes().to_vec();
        for (at, kind, byte, text) in changes {
            let at = at % bytes.len();
            let digit = (at..bytes.len()).find(|&at| bytes[at].is_ascii_digit()).unwrap_or(at);
            match kind {
                0 => bytes[at] = byte,
                1 => bytes.truncate(at + 1),
                2 => drop(bytes.splice(at..=at, text.bytes())),
                3 => bytes[digit] = b'0' + byte % 10,
                _ => drop(bytes.splice(digit..digit, vec![b'9'; usize::from(byte % 22)])),
            }
        }
        open_and_use(&bytes);
    }
}
