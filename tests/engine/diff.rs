//! What differs between two executions, against dynamic programming and graph search.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::search::{Act, acts, at_once, names, paths, played, read, runs};
use super::support::seeded;
use crate::clocks::Timeline;
use crate::diagram::{Diagram, EventId, ProcessId};
use crate::diff::Difference;

fn difference([first, second]: [&Timeline; 2], ignores_numbers: bool) -> Difference {
    at_once(Difference::of([first, second], ignores_numbers))
}

/// One process that prints these texts.
fn alone(texts: impl IntoIterator<Item = impl AsRef<str>>) -> Timeline {
    let record = |(text, n): (_, usize)| {
        format!("node1 {{\"node1\":{n}}}\n{}\n", AsRef::<str>::as_ref(&text))
    };
    read(
        &(texts.into_iter().zip(1..).map(record).collect::<String>()
            + "node2 {\"node2\":1}\nstart\n"),
    )
}

fn real_events(diagram: &Diagram, process: ProcessId) -> Vec<EventId> {
    diagram
        .events_on(process)
        .iter()
        .copied()
        .filter(|&it| !diagram.event(it).is_placeholder())
        .collect()
}

fn longest_common(a: &[&str], b: &[&str]) -> usize {
    let mut lengths = vec![vec![0; b.len() + 1]; a.len() + 1];
    for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
        lengths[i + 1][j + 1] =
            if a[i] == b[j] { lengths[i][j] + 1 } else { lengths[i][j + 1].max(lengths[i + 1][j]) };
    }
    lengths[a.len()][b.len()]
}

/// A run, and the same with a few acts added, dropped or swapped.
fn two_runs() -> impl Strategy<Value = [(usize, Vec<Act>); 2]> {
    (runs(30), acts(4), prop::collection::vec([0..60_usize, 0..60_usize], 0..4), 0..8).prop_map(
        |(first, added, changes, die)| {
            let mut acts = [first.1.clone(), added].concat();
            for [a, b] in changes {
                match acts.len() {
                    0 => {}
                    _ if b % 3 == 0 => drop(acts.remove(a % acts.len())),
                    count => acts.swap(a % count, b % count),
                }
            }
            let processes = if die == 0 { 2 } else { first.0 };
            [first, (processes, acts)]
        },
    )
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn twins_are_alike_and_as_many_as_can_be(runs in two_runs()) {
        let timelines = runs.map(|(processes, acts)| played(processes, &acts));
        let diagrams = [timelines[0].diagram(), timelines[1].diagram()];
        let difference = difference([&timelines[0], &timelines[1]], false);
        let text = |side: usize, event: EventId| diagrams[side].event(event).note.as_deref().unwrap();
        let shared = diagrams[0].processes().len().min(diagrams[1].processes().len());
        for side in [0, 1] {
            prop_assert_eq!(&difference.only_processes[side], &diagrams[side].processes()[shared..]);
            let real = diagrams[side].events().filter(|(_, event)| !event.is_placeholder());
            for (event, _) in real {
                let twin = difference.twins.of_event(side, event);
                prop_assert_eq!(twin.is_none(), difference.only_events[side].contains(&event));
                if let Some(twin) = twin {
                    prop_assert_eq!(difference.twins.of_event(1 - side, twin), Some(event));
                    prop_assert_eq!((text(side, event), diagrams[side].row_of(event)), (text(1 - side, twin), diagrams[1 - side].row_of(twin)));
                }
            }
        }
        for row in 0..shared {
            let lines = [0, 1].map(|side| real_events(diagrams[side], diagrams[side].processes()[row]));
            let texts = [0, 1].map(|side| lines[side].iter().map(|&it| text(side, it)).collect::<Vec<&str>>());
            let in_step: Vec<EventId> = lines[0].iter().filter_map(|&it| difference.twins.in_step(0, it)).collect();
            prop_assert!(in_step.is_sorted());
            prop_assert_eq!(in_step.len(), longest_common(&texts[0], &texts[1]));
            let left = |side: usize| lines[side].iter().filter(|it| difference.only_events[side].contains(it)).map(|&it| text(side, it)).collect::<BTreeSet<&str>>();
            prop_assert!(left(0).is_disjoint(&left(1)));

            let place = (0..=texts[0].len()).find(|&at| texts[0].get(at) != texts[1].get(at));
            let parting = difference.twins.partings.iter().find(|it| it.processes[0] == diagrams[0].processes()[row]);
            prop_assert_eq!(parting.map(|it| it.next), place.map(|at| [0, 1].map(|side| lines[side].get(at).copied())));
        }
    }

    #[test]
    fn the_reordered_pairs_are_those_whose_paths_differ(runs in two_runs()) {
        let timelines = runs.map(|(processes, acts)| played(processes, &acts));
        let difference = difference([&timelines[0], &timelines[1]], false);
        let leads = [0, 1].map(|side| paths(timelines[side].diagram()));
        let twins: Vec<[usize; 2]> = timelines[0].diagram().events().filter_map(|(it, _)| Some([it.slot(), difference.twins.of_event(0, it)?.slot()])).collect();
        let mut expected = Vec::new();
        for (a, b) in twins.iter().flat_map(|a| twins.iter().map(move |b| (a, b))).filter(|(a, b)| a < b) {
            let [first, second] = [0, 1].map(|side| (leads[side][a[side]][b[side]], leads[side][b[side]][a[side]]));
            expected.extend((first != second).then_some([a[0], b[0]]));
        }
        let mut found: Vec<[usize; 2]> = difference.reordered.iter().map(|&[a, b]| [a.min(b).slot(), a.max(b).slot()]).collect();
        found.sort();
        prop_assert_eq!(found, expected);
    }

    #[test]
    fn aligning_changes_no_clock_and_parts_twins_only_where_their_order_is_reversed(runs in two_runs()) {
        let timelines = runs.map(|(processes, acts)| played(processes, &acts));
        let difference = difference([&timelines[0], &timelines[1]], false);
        for (aligned, original) in difference.timelines.iter().zip(&timelines) {
            for (event, _) in original.diagram().events() {
                prop_assert_eq!(aligned.vector(event), original.vector(event));
            }
        }
        let [first, second] = [0, 1].map(|side| difference.timelines[side].diagram());
        let is_above = |(event, _): (EventId, _)| difference.twins.in_step(0, event).is_none_or(|twin| first.time(event) == second.time(twin));
        prop_assert!(first.events().all(is_above) || !difference.reordered.is_empty());
    }
}

#[test]
fn numbers_ids_and_dates_can_be_ignored_but_the_name_of_a_process_cannot() {
    for (first, second, is_alike) in [
        ("10.0.0.1 5/27/2013 10:53:39 AM GET", "10.0.0.22 6/1/2014 1:03:09 PM GET", true),
        ("Mon Jan  2 took 17ms", "Tue Feb 13 took 250ms", true),
        ("ptr=0x7fef5080 req17", "ptr=0x55aa00bc req4", true),
        (
            "tx 550e8400-e29b-41d4-a716-446655440000",
            "tx 6ba7b810-9dad-11d1-beef-00c04fd430c8",
            true,
        ),
        ("session-x7Kq2mPa opened", "session-p0Zz91Lk opened", true),
        ("sent to node1", "sent to node2", false),
        ("read 5", "write 5", false),
        ("put a1", "put b1", false),
        ("is dead", "is deaf", false),
    ] {
        let timelines = [alone([first]), alone([second])];
        assert_eq!(
            difference([&timelines[0], &timelines[1]], true).is_empty(),
            is_alike,
            "{first}"
        );
        assert!(!difference([&timelines[0], &timelines[1]], false).is_empty());
    }
}

#[test]
fn two_receives_that_change_places_are_a_change_of_order_alone() {
    let run = |first: &str, second: &str| {
        read(&format!(
            "a {{\"a\":1}} out\nb {{\"b\":1}} out\nc {{\"{first}\":1,\"c\":1}} from {first}\nc {{\"a\":1,\"b\":1,\"c\":2}} from {second}\n"
        ))
    };
    let timelines = [run("a", "b"), run("b", "a")];
    let difference = difference([&timelines[0], &timelines[1]], true);
    let pairs: Vec<String> =
        difference.reordered.iter().map(|it| names(timelines[0].diagram(), it)).collect();
    assert_eq!(pairs, ["b#1 c#1", "a#1 c#2", "c#1 c#2"]);
    assert!(
        difference.only_events.iter().all(Vec::is_empty) && difference.twins.partings.len() == 1
    );
}

#[test]
fn a_long_process_keeps_in_step_past_what_was_added_and_taken_out() {
    let text = |n: usize| format!("step {n}");
    let first = alone((0..6_000).filter(|n| !(700..1_000).contains(n)).map(text));
    let second = alone((0..6_000).filter(|n| !(2_500..4_200).contains(n)).map(text));
    let difference = difference([&first, &second], false);
    assert_eq!(difference.only_events.each_ref().map(Vec::len), [1_700, 300]);
    assert!(difference.reordered.is_empty());
}

#[test]
fn the_list_of_reordered_pairs_has_an_end() {
    let [first, second] =
        [alone((0..200).map(|n| format!("s{n}"))), alone((0..200).rev().map(|n| format!("s{n}")))];
    let difference = difference([&first, &second], false);
    assert_eq!((difference.reordered.len(), difference.has_more_reordered), (10_000, true));
}

#[test]
fn processes_are_paired_despite_their_numbers_only_if_no_name_is_shared() {
    let run = |hosts: [&str; 2]| {
        read(&hosts.map(|host| format!("{host} {{\"{host}\":1}} start\n")).concat())
    };
    let lone = |first, second| {
        difference([&run(first), &run(second)], true).only_processes.map(|it| it.len())
    };
    assert_eq!(lone(["411@main", "411@io"], ["97@io", "97@main"]), [0, 0]);
    assert_eq!(lone(["node1", "node2"], ["node1", "node3"]), [1, 1]);
}

#[test]
fn of_events_that_differ_only_in_their_numbers_the_missing_one_is_named() {
    let puts = |hour: u32, keys: &[u32]| {
        alone(keys.iter().map(|key| format!("2024-01-05 {hour}:00:0{key} put {key}")))
    };
    let (first, second) = (puts(10, &[1, 2, 3, 4, 5, 6]), puts(11, &[1, 3, 4, 9, 6]));
    let difference = difference([&first, &second], true);
    assert_eq!(names(first.diagram(), &difference.only_events[0]), "node1#2");
    assert_eq!(names(first.diagram(), &difference.twins.changed), "node1#5");
    assert_eq!(names(first.diagram(), &[difference.twins.partings[0].next[0].unwrap()]), "node1#2");
}

#[test]
fn events_with_one_text_and_other_fields_are_twins_with_other_details() {
    let run = |time: u32, state: &str| {
        let record = |n, state| {
            format!(
                r#"{{"host":"a","clock":{{"a":{n}}},"msg":"Step","time":{time},"state":"{state}"}}"#
            )
        };
        read(&[record(1, "idle"), record(2, state)].join("\n"))
    };
    let first = run(1, "white");
    let difference = difference([&first, &run(2, "black")], true);
    assert!(difference.is_empty());
    assert_eq!(names(first.diagram(), &difference.twins.changed), "a#2");
}
