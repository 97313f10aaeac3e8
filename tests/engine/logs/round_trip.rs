//! Any diagram, written as a log and read back.

use proptest::prelude::*;

use super::*;
use crate::diagram::{Diagram, Edit, Process};
use crate::export::log::{Counts, export};
use crate::tests::support::{drawings, edited, reaches, seeded, sketch};

const AWKWARD: [&str; 12] = [
    "a b",
    " edge ",
    "two\nlines\r",
    "P1 {\"P1\":1}",
    "x {",
    "=== run ===",
    "back\\n\\slash\\",
    "\"quoted\"",
    "10:00:00 é😀\u{2028}",
    "(?<host>)(?<clock>)",
    "/\\ Host = a",
    "constructor",
];

/// A drawing with events, and with awkward words for some of its names and notes.
fn timelines() -> impl Strategy<Value = Timeline> {
    let dress = |(mut diagram, turn): (Diagram, usize)| {
        let mut words = AWKWARD.iter().cycle().skip(turn);
        for process in diagram.processes().to_vec().into_iter().skip(turn % 3) {
            diagram =
                edited(&diagram, Edit::SetProcess(process, Process::named(*words.next().unwrap())));
        }
        for event in diagram.events_by_time().to_vec().into_iter().step_by(2) {
            diagram = edited(&diagram, Edit::SetNote(event, (*words.next().unwrap()).into()));
        }
        Timeline::of(diagram)
    };
    let drawings = drawings(40).prop_filter("has events", |diagram| diagram.event_count() > 0);
    (drawings, 0..AWKWARD.len()).prop_map(dress)
}

/// The export with its records in the order of their dice, less those whose die is below `least`.
fn reordered(timeline: &Timeline, dice: &[u8], least: u8) -> String {
    let log = export(timeline, Counts::Shown);
    let lines: Vec<&str> = log.split_inclusive('\n').collect();
    let mut records: Vec<_> = dice.iter().cycle().zip(lines[2..].chunks(2)).collect();
    let first = records[0].1;
    records.retain(|&(&die, record)| die >= least || record == first);
    records.sort();
    lines[..2].concat() + &records.iter().map(|(_, record)| record.concat()).collect::<String>()
}

/// Each real event of the copy, with the event of the original that has its host and count.
fn counterparts(copy: &Timeline, original: &Timeline) -> Vec<(EventId, EventId)> {
    let counterpart = |id| {
        let process =
            original.diagram().process_named(&copy.diagram().process_of(id).name).unwrap();
        (id, original.diagram().events_on(process)[copy.count(id) as usize - 1])
    };
    let real = copy.diagram().events().filter(|(_, event)| !event.is_placeholder());
    real.map(|(id, _)| counterpart(id)).collect()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_log_keeps_every_vector_and_text_in_any_order(original in timelines(), dice in any::<[u8; 31]>()) {
        for log in [export(&original, Counts::Shown), reordered(&original, &dice, 0)] {
            let (copy, report) = read(&log);
            prop_assert_eq!((report.problem_count, report.skipped_count, report.notes.len()), (0, 0, 0));
            prop_assert_eq!(copy.diagram().event_count(), original.diagram().event_count());
            for (new, old) in counterparts(&copy, &original) {
                prop_assert_eq!(named_vector(&copy, new), named_vector(&original, old));
                let old = original.diagram().event(old);
                prop_assert_eq!(copy.diagram().event(new).note.as_ref(), old.note.as_ref().or(Some(&old.name)));
            }
        }
    }

    #[test]
    fn with_records_removed_the_rest_keep_their_vectors_and_verdicts(
        original in timelines(), dice in any::<[u8; 31]>(), least in 30..200_u8,
    ) {
        let log = reordered(&original, &dice, least);
        let (copy, report) = read(&log);
        let pairs = counterparts(&copy, &original);
        prop_assert_eq!((report.problem_count, pairs.len()), (0, log.lines().count() / 2 - 1));
        for &(a, old_a) in &pairs {
            prop_assert_eq!(named_vector(&copy, a), named_vector(&original, old_a));
            for &(b, old_b) in &pairs {
                prop_assert_eq!(copy.happened_before(a, b), reaches(original.diagram(), old_a, old_b));
            }
        }

        let (again, _) = read(&export(&copy, Counts::Shown));
        for (id, old) in counterparts(&again, &original) {
            prop_assert_eq!(named_vector(&again, id), named_vector(&original, old));
        }
        let (closed, _) = read(&export(&copy, Counts::WithoutGaps));
        prop_assert!(!closed.diagram().has_placeholders());
        let mut real = copy.events_by_process();
        real.retain(|&id| !copy.diagram().event(id).is_placeholder());
        let twins: Vec<_> = real.into_iter().zip(closed.events_by_process()).collect();
        for (&(a, new_a), &(b, new_b)) in twins.iter().flat_map(|a| twins.iter().map(move |b| (a, b))) {
            prop_assert_eq!(copy.relation(a, b), closed.relation(new_a, new_b));
        }
    }
}

#[test]
fn the_export_has_a_fixed_form() {
    let timeline = Timeline::of(sketch(&["P2: a", "my \"db\": b"], "a>b"));
    let log = r#"(?<host>[^\n]+) (?<clock>{"[^\n]*})\n(?<event>[^\n]*)

P2 {"P2":1}
a
my "db" {"P2":1, "my \"db\"":1}
b
"#;
    assert_eq!(export(&timeline, Counts::Shown), log);
    assert_eq!(outline(&read(log).0), ["P2 [1, 0] a", "my \"db\" [1, 1] b"]);
}
