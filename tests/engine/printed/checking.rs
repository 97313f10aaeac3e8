//! Verdicts on short outputs whose answers can be worked out by hand.

use super::*;
use crate::clocks::Timeline;
use crate::diagram::ReceiveRule;
use crate::export::{notation, table};
use crate::tests::support::{id, sketch};

/// With `|` between the lines.
fn judged(lines: &str) -> (Diagram, Verdict) {
    let document = open(&pasted(&lines.replace('|', "\n"))).unwrap();
    let verdict = verdict(&document).unwrap_or_else(|| panic!("no verdict on {lines}"));
    (document.diagram, verdict)
}

#[test]
fn other_steps_and_starts_are_no_mistakes() {
    for lines in [
        "A local, clock 10|A sends to B, clock 20|B local, clock 10|B receives from A, clock 30|B local, clock 40",
        "A local, clock 6|A sends to B, clock 12|B local, clock 8|B local, clock 16|B receives from A, clock 24|B sends to A, clock 32|A receives from B, clock 33",
        "A local, clock 101|A sends to B, clock 102|B local, clock 51|B local, clock 52|B receives from A, clock 103",
        "A local, clock 0|A sends to B, clock 1|B local, clock 0|B receives from A, clock 2|B local, clock 3",
        "A local [2,1]|A sends to B [3,1]|B local [1,2]|B receives from A [3,3]|B local [3,4]",
    ] {
        assert_eq!(judged(lines).1.outcome, Outcome::Right, "{lines}: {:?}", judged(lines).1);
    }
}

#[test]
fn another_receive_rule_is_named() {
    let lines = "A sends to B, clock 1|B local, clock 1|B local, clock 2|B receives from A, clock 4|B sends to A, clock 5|A receives from B, clock 6";
    let verdict = judged(lines).1;
    assert_eq!((verdict.outcome, verdict.rule), (Outcome::Right, Some(ReceiveRule::DoubleTick)));
}

#[test]
fn a_broadcast_on_several_lines_is_one_event() {
    let (diagram, verdict) = judged(
        "P1 sends to P2, clock 1|P1 sends to P3, clock 1|P2 receives from P1, clock 2|P3 receives from P1, clock 2|P1 works, clock 2",
    );
    assert_eq!((counts(&diagram), verdict.outcome), ([3, 4, 2], Outcome::Right));
}

#[test]
fn fifo_is_dropped_where_the_clocks_show_an_overtaking() {
    let (diagram, verdict) = judged(
        "P1 sends to P2, clock 1|P1 works, clock 2|P1 sends to P2, clock 3|P2 receives from P1, clock 4|P2 receives from P1, clock 5",
    );
    assert!(is_the_run(&diagram, &[3, 2], &[[0, 3, 1, 1], [0, 1, 1, 2]]));
    assert_eq!((diagram.message_count(), verdict.outcome), (2, Outcome::Right));
}

#[test]
fn a_receive_with_no_send_keeps_its_event_and_says_so() {
    let (diagram, verdict) = judged(
        "P1 works, clock 1|P1 sends to P2, clock 2|P1 receives from P2, clock 5|P1 works, clock 6",
    );
    assert_eq!((diagram.event_count(), verdict.outcome), (4, Outcome::Unsure));
    assert!(
        verdict.text().contains("P2, but the lines of that process are missing"),
        "{verdict:?}"
    );
}

#[test]
fn a_verdict_on_a_pair_knows_whether_it_rests_on_a_guess() {
    let diagram = judged("A sends, time 1|B sends, time 1|C receives, time 2|D receives, time 2").0;
    let timeline = Timeline::of(diagram.clone());
    let rests = |a, b| timeline.rests_on_guess(id(&diagram, a), id(&diagram, b));
    assert_eq!(
        [rests("A#1", "C#1"), rests("A#1", "D#1"), rests("A#1", "B#1")],
        [true, true, false]
    );
}

#[test]
fn dictionary_clocks_get_the_same_help() {
    let no_merge = r#"a sends to b {"a":1}|b works {"b":1}|b receives from a {"b":2}|b sends to a {"b":3}|a receives from b {"a":2}"#;
    assert_eq!(judged(no_merge).1.headline, "No maximum taken");
    let no_own_entry = r#"a sends to b {"a":1}|b receives from a {"a":1}|b sends to a {"a":1,"b":1}|a receives from b {"a":1,"b":1}|a works {"a":2,"b":1}"#;
    assert_eq!(judged(no_own_entry).1.headline, "No tick on receive");
    let texts =
        ["Sending to bob", "Working", "Received from ann", "Sending to ann", "Received from bob"];
    for (clocks, mistake) in [
        (
            [
                r#"ann {"ann":1}"#,
                r#"bob {"bob":1}"#,
                r#"bob {"bob":2}"#,
                r#"bob {"bob":3}"#,
                r#"ann {"ann":2}"#,
            ],
            "No maximum taken",
        ),
        (
            [
                r#"ann {"ann":1}"#,
                r#"bob {"bob":1}"#,
                r#"bob {"ann":1,"bob":1}"#,
                r#"bob {"ann":1,"bob":2}"#,
                r#"ann {"ann":1,"bob":2}"#,
            ],
            "No tick on receive",
        ),
    ] {
        for records in [clocks.iter().zip(&texts), texts.iter().zip(&clocks)] {
            let lines: String =
                records.map(|(first, second)| format!("{first}|{second}|")).collect();
            let (diagram, verdict) = judged(&lines);
            assert_eq!((counts(&diagram), &*verdict.headline), ([2, 5, 2], mistake), "{lines}");
        }
    }
}

#[test]
fn what_lightcone_writes_reads_back_as_it_was() {
    for diagram in
        [sketch(&["P0: a s1 r2", "P1: r1 s2"], ""), sketch(&["P0: 1 2 5", "P1: 3 4"], "")]
    {
        let text = notation::write(&Document::drawing("", diagram), &[]);
        assert_eq!(counts(&open(&pasted(&text)).unwrap().diagram), [2, 5, 0], "{text}");
    }
    let diagram = sketch(&["Ann: a b c", "Bob: d e f"], "e>c a>f b>lost");
    let document =
        open(&pasted(&table::csv(&Timeline::of(diagram), table::Answers::Shown))).unwrap();
    assert!(is_the_run(&document.diagram, &[3, 3], &[[1, 2, 0, 3], [0, 1, 1, 3]]));
    assert_eq!(
        (counts(&document.diagram), verdict(&document).unwrap().outcome),
        ([2, 6, 3], Outcome::Right)
    );
}

#[test]
fn past_its_bound_the_matching_says_so() {
    let sends: String = (1..=600).map(|time| format!("A sends, time {time}\n")).collect();
    let steps: String =
        (1..=700).map(|time| format!("B works, time {time}\nC works, time {time}\n")).collect();
    let receives: String = (701..=1000)
        .map(|time| format!("B receives, time {time}\nC receives, time {time}\n"))
        .collect();
    let document = open(&pasted(&[sends, steps, receives].concat())).unwrap();
    assert!(
        document
            .evidence()
            .unwrap()
            .matching
            .iter()
            .any(|it| it.contains("too many possible sends"))
    );
    assert_eq!(document.diagram.guesses().len(), messages(&document.diagram).len());
}

#[test]
fn a_table_reads_the_same_with_a_title_other_headings_or_its_columns_turned_round() {
    let turned = |text: &str| -> String {
        text.lines().map(|row| row.rsplit(';').collect::<Vec<_>>().join(";") + "\n").collect()
    };
    let own = "event;process;kind;lamport;vector;receives_from;sends_to;note\n\
        a;Ann;send;1;[1,0];;c;\nc;Bob;receive and send;2;[1,1];a;b;\nb;Ann;receive;3;[2,1];c;;\n";
    for text in [
        format!("sep=;\n\"A title;;\n\n{own}   \n"),
        format!("```\n{own}```\n"),
        own.replace("receives_from", "Receives From ").replace(";2;", ";2.0;"),
        turned(own),
        own.replace(';', ", ").replace('[', "\"[").replace(']', "]\""),
    ] {
        let document = open(&pasted(&text)).unwrap();
        assert_eq!(counts(&document.diagram), [2, 3, 2], "{text}");
        assert!(is_the_run(&document.diagram, &[2, 1], &[[0, 1, 1, 1], [1, 1, 0, 2]]), "{text}");
        assert_eq!(verdict(&document).unwrap().outcome, Outcome::Right, "{text}");
    }
    assert!(open(&pasted(&format!("{own}Total;;;6;;;;"))).unwrap_err().contains("Line 5"));

    let printed = turned(&include_str!("../../inputs/printed/table.csv").replace(',', ";"));
    let sent = [[0, 2, 1, 1], [1, 2, 2, 2], [2, 3, 0, 4]];
    assert!(is_the_run(&open(&pasted(&printed)).unwrap().diagram, &[4, 3, 3], &sent));
}

#[test]
fn accents_that_are_signs_of_their_own_stay_in_their_words() {
    let text = "Zoe\u{308}lle sends to Bob, clock 1\nBob receives from Zoe\u{308}lle, clock 2\n\
        Bob sends to Zoe\u{308}lle, clock 3\nZoe\u{308}lle receives from Bob, clock 4\n";
    let diagram = open(&pasted(text)).unwrap().diagram;
    assert_eq!(counts(&diagram), [2, 4, 2]);
    assert!(diagram.process_named("Zoe\u{308}lle").is_some());
}

#[test]
fn messages_that_are_listed_in_words_join_the_rows_of_times() {
    let rows =
        "Times of events in P1:|e11=1 e12=2 e13=3 e14=4|Times of events in P2:|e21=1 e22=2 e23=3";
    for told in [
        "Message sent from e12 to e23|Message sent from e22 to e14",
        "e23 receives from e12|e14 received the message of e22",
        "e23 receives the message sent by e12|the message of e22 is received by e14",
        "m1: e12 sends to e23|m1: e23 receives from e12|m2: e22 sends to e14",
    ] {
        let (diagram, verdict) = judged(&format!("{told}|{rows}"));
        assert!(is_the_run(&diagram, &[4, 3], &[[0, 2, 1, 3], [1, 2, 0, 4]]), "{told}");
        assert_eq!(verdict.outcome, Outcome::Right, "{told}");
    }
    let (_, verdict) = judged(&format!("Message sent from e13 to e22|{rows}"));
    assert_eq!(verdict.outcome, Outcome::Wrong);
}

#[test]
fn a_total_is_no_clock_even_where_it_could_be_the_next_time() {
    for total in ["Done. 4 messages exchanged.", "B handled 4 events"] {
        let lines =
            format!("A local, L:1|A sends to B, L:2|B local, L:1|B receives from A, L:3|{total}");
        assert_eq!(counts(&judged(&lines).0), [2, 4, 1], "{total}");
    }
}

#[test]
fn a_letter_that_labels_the_clock_is_no_process() {
    for label in ["L:", "C=", "T = ", "Z: "] {
        let lines =
            "A local, @1|A sends to B, @2|B local, @1|B receives from A, @3".replace('@', label);
        let (diagram, verdict) = judged(&lines);
        assert_eq!((counts(&diagram), verdict.outcome), ([2, 4, 1], Outcome::Right), "{label}");
    }
    let (star, _) =
        judged("A sends to S: 1|S receives from A: 2|B sends to S: 1|S receives from B: 3");
    assert_eq!(counts(&star), [3, 4, 2]);
}

#[test]
fn one_message_is_spoken_of_in_the_singular() {
    let matching =
        |text: &str| open(&pasted(text)).unwrap().evidence().unwrap().matching[0].clone();
    let one =
        "P1 works, clock 1\nP1 sends m1, clock 2\nP2 works, clock 1\nP2 receives m1, clock 3\n";
    assert_eq!(matching(one), "1 message matched by its name.");
    let two = format!("{one}P2 sends m2, clock 4\nP1 receives m2, clock 5\n");
    assert_eq!(matching(&two), "2 messages matched by their names.");
}

#[test]
fn the_wrong_entry_of_a_long_vector_is_named() {
    let text = "P1 sends m1 to P2 [1, 0, 0, 0, 0, 0]\nP3 works [0, 0, 1, 0, 0, 0]\nP4 works [0, 0, 0, 1, 0, 0]\n\
        P5 works [0, 0, 0, 0, 1, 0]\nP6 works [0, 0, 0, 0, 0, 1]\nP2 works [0, 1, 0, 0, 0, 0]\n\
        P2 receives m1 from P1 [1, 2, 0, 7, 0, 0]\n";
    let report = verdict(&open(&pasted(text)).unwrap()).unwrap().text();
    assert!(report.contains("Only one entry is wrong: 7 for P4, which should be 0."), "{report}");
}

#[test]
fn an_arrow_from_one_clock_to_the_next_makes_no_sequence_diagram() {
    for text in [
        "P1 sends to P2, clock 0 -> 1|P2 receives from P1, clock 0 -> 2",
        "P1 sends to P2, clock [0,0] -> [1,0]|P2 receives from P1, clock [0,0] -> [1,1]",
    ] {
        let document = open(&lines(text)).unwrap();
        let outcome = verdict(&document).map(|it| it.outcome);
        assert_eq!((counts(&document.diagram), outcome), ([2, 2, 1], Some(Outcome::Right)));
    }
    let numbered = open(&lines("1 ->> 2: hello|2 -->> 1: bye")).unwrap();
    assert_eq!((counts(&numbered.diagram), verdict(&numbered)), ([2, 4, 2], None));
}

#[test]
fn rows_of_zeros_pad_a_matrix() {
    let text = "Result:|1, 2, 3, 0, 0|1, 3, 4, 0, 0|1, 2, 5, 6, 0|0, 0, 0, 0, 0|0, 0, 0, 0, 0|0, 0, 0, 0, 0";
    assert_eq!(counts(&open(&lines(text)).unwrap().diagram), [3, 10, 2]);
}

#[test]
fn a_long_plain_output_is_blamed_though_its_lines_name_no_peer() {
    // Each receive prints the time of its send.
    let (mut texts, mut time) = ([String::new(), String::new(), String::new()], 0);
    for round in 0..40 {
        time += 1;
        texts[round % 3] +=
            &format!("internal event, clock {time}\nsent a message, clock {}\n", time + 1);
        time += 1;
        texts[(round + 1) % 3] += &format!("received a message, clock {time}\n");
    }
    let files = texts.into_iter().zip(0..).map(|(text, row)| (format!("vm{row}.log"), text));
    let verdict = verdict(&open(&files.collect()).unwrap()).unwrap();
    assert_eq!((verdict.outcome, &*verdict.headline), (Outcome::Wrong, "No tick on receive"));
}

#[test]
fn a_matrix_of_events_and_one_of_times_may_come_in_two_files() {
    let file = |name: &str, text: &str| (name.to_owned(), text.replace('|', "\n"));
    let events = file("input.txt", "a s1 r2|r1 b s2");
    for (times, outcome) in [("1 2 6|3 4 5", Outcome::Right), ("1 2 6|3 4 4", Outcome::Wrong)] {
        let document = open(&vec![events.clone(), file("output.txt", times)]).unwrap();
        let found = (counts(&document.diagram), verdict(&document).unwrap().outcome);
        assert_eq!(found, ([2, 6, 2], outcome), "{times}");
    }
}
