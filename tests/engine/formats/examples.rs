//! The examples' computed clocks against the values that their sources print.

use super::support::*;
use crate::clocks::{Timeline, vector_text};
use crate::diagram::{EventId, ReceiveRule};
use crate::document::examples::{EXAMPLES, Example, Topic};
use crate::document::{Document, json};
use crate::export::log::Counts;
use crate::export::log::export;
use crate::import::TextFile;
use crate::import::log::Load;
use crate::order::Relation;
use crate::protocols::{ProtocolRun, Setup};

fn timeline(slug: &str) -> Timeline {
    Timeline::of(Example::named(slug).unwrap().open().unwrap().document.diagram)
}

/// Each process's values with spaces between, and ` / ` between the processes.
fn values(timeline: &Timeline, value: impl Fn(EventId) -> String) -> String {
    let diagram = timeline.diagram();
    let row = |&process| diagram.events_on(process).iter().map(|&e| value(e)).collect::<Vec<_>>();
    diagram.processes().iter().map(|id| row(id).join(" ")).collect::<Vec<_>>().join(" / ")
}

#[test]
fn every_example_has_a_title_a_sentence_and_its_selection() {
    for example in EXAMPLES {
        let opened = example.open().unwrap();
        assert_eq!(example.title(), &*opened.document.title);
        assert!(opened.document.about.ends_with('.'), "{}", example.slug);
        let selected = match example.topic {
            Topic::Delivery | Topic::Snapshots => 0,
            topic if topic.has_own_layers() => 1,
            _ if opened.document.evidence().is_some() => 0,
            _ => 2,
        };
        assert_eq!((opened.selection.len(), opened.notes), (selected, vec![]), "{}", example.slug);
        assert_eq!(EXAMPLES.iter().filter(|other| other.slug == example.slug).count(), 1);
    }
}

#[test]
fn the_examples_give_the_printed_lamport_times() {
    let pipes = "1 2 3 5 6 / 3 4 5 8 / 6 7";
    for (slug, printed) in [
        ("three-processes", "1 2 3 6 7 / 1 3 4 5 6 / 1 2 3 7"),
        ("calculator", "1 2 3 4 8 / 1 2 5 6 7 9 10 11 / 1 2 3 4 12"),
        ("check-my-program", "1 2 3 4 8 / 1 2 5 6 7 8 9 10 / 1 2 3 4 11"),
        ("seven-messages", "1 5 6 7 8 / 2 3 4 5 6 / 4 5 6 9"),
        ("student-portal", "1 2 3 4 5 6 7 8 9 10 11 12 13 / 1 5 / 1 14"),
        ("pipes", pipes),
        ("equal-times", pipes),
        ("smaller-is-not-before", pipes),
        ("six-events", "1 2 / 3 4 / 1 5"),
        ("nine-messages", "1 2 3 8 9 / 2 3 4 10 11 / 3 5 6 7 8 / 4 5 7"),
        ("different-starts", "77 78 79 / 60 61 79 80"),
        (
            "different-rates",
            "6 12 18 24 30 36 42 48 70 76 / 8 16 24 32 40 48 61 69 77 85 / 10 20 30 40 50 60",
        ),
    ] {
        let timeline = timeline(slug);
        assert_eq!(values(&timeline, |e| timeline.lamport(e).to_string()), printed, "{slug}");
    }
}

#[test]
fn the_examples_give_the_printed_vectors() {
    for (slug, printed) in [
        ("three-processes", "100 200 300 442 542 / 010 220 232 242 252 / 001 002 003 254"),
        ("six-events", "100 200 / 210 220 / 001 222"),
        (
            "nine-messages",
            "1000 2000 3000 4340 5340 / 1100 1200 1300 5440 5550 / 2010 2320 2330 2340 2350 / \
             3001 3202 3333",
        ),
    ] {
        let timeline = timeline(slug);
        let digits = |event| vector_text(timeline.vector(event)).replace(['[', ',', ']'], "");
        assert_eq!(values(&timeline, digits), printed, "{slug}");
    }
}

#[test]
fn each_selected_pair_is_related_as_its_example_says() {
    let concurrent = "three-processes six-events lamport-1978 equal-times smaller-is-not-before \
                      partial-order nine-messages different-starts calculator student-portal \
                      race-in-a-log";
    let before = "different-rates lattice seven-messages pipes check-my-program";
    for (slugs, relation) in [(concurrent, Relation::Concurrent), (before, Relation::Before)] {
        for slug in slugs.split(' ') {
            let pair = Example::named(slug).unwrap().open().unwrap().selection;
            let timeline = timeline(slug);
            let [a, b] = [0, 1].map(|which| id(timeline.diagram(), &pair[which]));
            assert_eq!(timeline.relation(a, b), relation, "{slug}");
        }
    }
}

#[test]
fn the_checked_program_claims_the_calculators_times_under_the_standard_rule() {
    let (checked, lab) = (timeline("check-my-program"), timeline("calculator"));
    let diagram = checked.diagram();
    let claimed = |event| diagram.event(event).claim.as_ref().unwrap().lamport.unwrap().to_string();
    assert_eq!(diagram.rule(), ReceiveRule::Standard);
    assert_eq!(values(&checked, claimed), values(&lab, |event| lab.lamport(event).to_string()));
}

#[test]
fn the_example_log_is_what_the_simulator_writes_without_the_lock() {
    let setup = Setup::default_for("central-lock").unwrap().with("rounds", "2").unwrap();
    let run = ProtocolRun::of(Setup { seed: 1, safeguard: false, ..setup }).unwrap();
    let written = export(&Timeline::of(run.diagram().clone()), Counts::Shown);
    let example = Example::named("race-in-a-log").unwrap();
    assert_eq!(example.text, written);

    let file = TextFile { name: "race-in-a-log.log".into(), text: written };
    let read = Load::new([file].into(), Vec::new()).finish().unwrap();
    let read = json::write(&Document::of_log("", read.diagram, read.report), &[]);
    assert_eq!(example.caption.unwrap().read, read);

    let opened = example.open().unwrap();
    let diagram = &opened.document.diagram;
    assert_eq!(diagram.message_count(), run.diagram().message_count());
    for name in &opened.selection {
        assert_eq!(diagram.event(id(diagram, name)).note.as_deref(), Some("reads 0, writes 1"));
    }
}
