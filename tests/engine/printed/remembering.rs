//! A reading belongs to its program, and so does a correction from before readings were texts.

use super::*;
use crate::claims::Basis;

const NAPS: &str = "P1 sends to P2 at 1|P2 receives from P1 at 2|P2 naps 3|P2 sends to P1 at 4|P1 receives from P2 at 5|P1 naps 6";
const READING: &str = "send: P{process} sends to P{peer} at {clock}\nreceive: P{process} receives from P{peer} at {clock}\nskip: P{} naps {}\n";

fn opened(text: &str, request: &Request) -> (usize, Basis, Verdict) {
    let document = ask(&lines(text), request).opened.unwrap().document;
    (counts(&document.diagram)[1], document.evidence().unwrap().basis, verdict(&document).unwrap())
}

#[test]
fn a_reading_is_used_for_its_programs_next_run_and_the_verdict_says_so() {
    let request = Request {
        remembered: vec![READING.to_owned(), "local: {process} hums {clock}".to_owned()],
        ..Request::default()
    };
    let (events, basis, verdict) = opened(&NAPS.replace("P1", "P7"), &request);
    assert_eq!((events, basis), (4, Basis::Remembered));
    assert!(
        verdict.text().contains("read in the same way as an earlier one, whose reading you chose")
    );
}

#[test]
fn a_reading_is_not_used_for_another_program() {
    let others = [NAPS.replace("naps", "works"), NAPS.replace(" at ", ", time "), NAPS.to_owned()];
    for (text, remembered) in others.iter().zip([READING, READING, "local: {process} {} {clock}"]) {
        let request = Request { remembered: vec![remembered.to_owned()], ..Request::default() };
        assert_eq!(opened(text, &request), opened(text, &Request::default()), "{text}");
    }
}

fn with_stored(corrections: &str) -> Request {
    Request { corrections: serde_json::from_str(corrections).unwrap(), ..Request::default() }
}

#[test]
fn a_stored_correction_still_holds_for_its_own_lines() {
    let request = with_stored(
        r#"[{"words":["","naps",""],"signs":"","reading":{"kind":"nothing","roles":["none","none","none"]}}]"#,
    );
    assert_eq!((opened(NAPS, &Request::default()).0, opened(NAPS, &request).0), (6, 4));
    assert_eq!(opened(&NAPS.replace("naps", "rests"), &request).0, 6);
}

#[test]
fn a_stored_correction_with_no_word_of_its_own_leaves_a_run_that_reads_well_alone() {
    let request = with_stored(
        r#"[{"words":[""],"signs":"","reading":{"kind":"local","roles":["process"]}}]"#,
    );
    let text = format!("Starting|{NAPS}|P2|Done");
    assert_eq!(opened(&text, &request), opened(&text, &Request::default()));
}
