//! The way of a document from the worker to the page.

use proptest::prelude::*;

use super::support::*;
use crate::document::Document;
use crate::import::packed::{self, Packed, Unpacker};

fn pack(document: &Document) -> Packed {
    let batch = packed::pack(&document.diagram, &mut |_| panic!("these fit one batch"));
    packed::with_shell(&packed::shell_of(document), batch)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn packing_keeps_all_but_the_bands(original in documents()) {
        let sent = Unpacker::new(pack(&original.document)).unwrap().finish().unwrap();
        let mut facts = everything(&original.document.diagram);
        facts.retain(|fact| !fact.starts_with("annotation"));
        prop_assert_eq!(everything(&sent.diagram), facts);
        prop_assert_eq!((sent.title, sent.about), (original.document.title, original.document.about));
    }

    #[test]
    fn an_answer_that_is_cut_short_is_refused_and_a_changed_one_does_not_panic(
        original in documents(), place in any::<prop::sample::Index>(), byte in any::<u8>(),
    ) {
        let (mut cut, mut changed) = (pack(&original.document), pack(&original.document));
        let place = place.index(cut[2].len());
        cut[2].truncate(place);
        prop_assert!(Unpacker::new(cut).and_then(Unpacker::finish).is_none());
        changed[2][place] = byte;
        if let Some(sent) = Unpacker::new(changed).and_then(Unpacker::finish) {
            prop_assert!(sent.diagram.event_slots() <= original.document.diagram.event_slots());
        }
    }
}
