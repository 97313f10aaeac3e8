//! The way from the page to the reader and back.

use super::*;
use crate::document::examples::EXAMPLES;
use crate::document::json;
use crate::import::recorded::examine;
use crate::import::remote::Task;
use crate::tests::worker::{batches_from_reader, output_from_reader};

#[test]
fn nothing_is_lost_between_the_reader_and_the_page() {
    for (files, _) in inputs::entries("printed") {
        let files: Vec<TextFile> =
            files.into_iter().map(|(name, text)| TextFile { name: name.into(), text }).collect();
        let own = examine(&files, &Request::default());
        let sent = output_from_reader(&files, Task::Examine(Request::default()));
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
fn a_long_output_reaches_the_page_in_batches_and_whole() {
    let lines = (0..9_000).map(|it| {
        format!("A sends m{it} to B, clock {}\nB receives m{it} from A, clock {}\n", it + 1, it + 2)
    });
    let files = [TextFile { name: "".into(), text: lines.collect() }];
    assert!(batches_from_reader(&files, Task::Examine(Request::default())).len() > 2);
    let sent =
        output_from_reader(&files, Task::Examine(Request::default())).opened.unwrap().document;
    assert_eq!(counts(&sent.diagram), [2, 18_000, 9_000]);
    assert_eq!(verdict(&sent).unwrap().outcome, Outcome::Right);
}
