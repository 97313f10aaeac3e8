//! Correcting a reading, and the way from the page to the reader and back.

use super::*;
use crate::document::examples::EXAMPLES;
use crate::document::json;
use crate::import::TextFile;
use crate::import::reading::{Correction, Kind, Output, Role};
use crate::import::recorded::examine;
use crate::import::remote::{self, ArrivingOutput, Task};
use crate::practice::Standing;
use crate::tests::worker::{batches_from_reader, output_from_reader};

/// As the page does it.
fn ask(text: &str, corrections: &[Correction]) -> Output {
    let files = [TextFile { name: "".into(), text: text.into() }];
    output_from_reader(&files, Task::Examine(corrections.to_vec()))
}

#[test]
fn nothing_is_lost_between_the_reader_and_the_page() {
    for (files, _) in inputs::entries("printed") {
        let files: Vec<TextFile> =
            files.into_iter().map(|(name, text)| TextFile { name: name.into(), text }).collect();
        let own = examine(&files, &[]);
        let sent = output_from_reader(&files, Task::Examine(Vec::new()));
        assert_eq!(sent.listing, own.listing);
        let facts = |output: Output| {
            output.opened.map(|it| {
                (
                    messages(&it.document.diagram),
                    verdict(&it.document).map(|it| it.text()),
                    it.document.source,
                )
            })
        };
        assert_eq!(facts(sent), facts(own));
    }
}

#[test]
fn an_example_is_what_the_reader_makes_of_its_text() {
    let mut headlines = Vec::new();
    for example in EXAMPLES {
        if let Some(caption) = example.caption.filter(|_| example.slug.ends_with("-program")) {
            let document = open(&pasted(example.text)).unwrap();
            assert_eq!(json::write(&document, &[]), caption.read);
            headlines.push(verdict(&example.open().unwrap().document).unwrap().headline);
        }
    }
    assert_eq!(headlines, ["The clocks are right", "No tick on receive"]);
}

#[test]
fn a_correction_holds_for_other_lines_of_that_print_statement() {
    let run = "P1 sends to P2 at 1\nP2 receives from P1 at 2\nP2 naps 3\nP2 sends to P1 at 4\nP1 receives from P2 at 5\nP1 naps 6\n";
    let first = ask(run, &[]);
    assert_eq!(counts(&first.opened.unwrap().document.diagram), [2, 6, 2]);
    let naps = first.listing.shapes.iter().find(|it| it.text.contains("naps")).unwrap();
    let next = ask(&run.replace("P1", "P7"), &[naps.with_kind(Kind::Nothing)]);
    assert_eq!(counts(&next.opened.unwrap().document.diagram), [2, 4, 2]);
    assert_eq!(
        next.listing
            .shapes
            .iter()
            .filter(|it| it.is_corrected)
            .map(|it| it.lines)
            .collect::<Vec<_>>(),
        [2]
    );
}

#[test]
fn a_role_moves_from_one_slot_to_another() {
    let text = "P1 sends 7 to P2, clock 1\nP2 receives 7 from P1, clock 2\n";
    let shape = &ask(text, &[]).listing.shapes[0];
    let roles = shape.with_role(2, Role::Clock).reading.roles;
    assert_eq!((roles[2], roles[6]), (Role::Clock, Role::None));
}

/// As `localStorage` has it. It must go on being read.
#[test]
fn a_stored_correction_is_still_understood() {
    let stored = r#"[{"words":["","naps",""],"signs":"","reading":{"kind":"send","roles":["process","none","clock"]}}]"#;
    let output =
        ask("P1 naps 1\nP2 gets 2\n", &serde_json::from_str::<Vec<Correction>>(stored).unwrap());
    assert_eq!(messages(&output.opened.unwrap().document.diagram), [([0, 1, 1, 1], false)]);
}

#[test]
fn a_long_output_reaches_the_page_in_batches_and_whole() {
    let lines = (0..9_000)
        .map(|it| format!("A sends to B, clock {}\nB receives from A, clock {}\n", it + 1, it + 2));
    let files = [TextFile { name: "".into(), text: lines.collect() }];
    assert!(batches_from_reader(&files, Task::Examine(Vec::new())).len() > 2);
    let sent = output_from_reader(&files, Task::Examine(Vec::new())).opened.unwrap().document;
    assert_eq!(counts(&sent.diagram), [2, 18_000, 9_000]);
    assert_eq!(verdict(&sent).unwrap().standing, Standing::Right);
}

#[test]
fn the_reader_warms_up_on_an_output_that_it_reads_as_right() {
    let parts = remote::answer(Vec::new(), &|_| {}, &drop);
    let sample = ArrivingOutput::new(parts).unwrap().finish().unwrap().opened.unwrap().document;
    assert_eq!(sample.diagram.event_count(), 1_000);
    assert_eq!(verdict(&sample).unwrap().standing, Standing::Right);
}
