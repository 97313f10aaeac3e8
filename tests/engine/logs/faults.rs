//! Logs with something missing or wrong.

use proptest::prelude::*;

use super::*;
use crate::protocols::random::Random;
use crate::tests::support::seeded;

/// One record a line, from `a a1; b a1 b1`: the host, then each entry as a letter and a count.
fn log(records: &str) -> String {
    let line = |record: &str| {
        let mut words = record.split_whitespace();
        let host = words.next().unwrap();
        let entries: Vec<_> =
            words.map(|word| format!("\"{}\":{}", &word[..1], &word[1..])).collect();
        format!("{host} {{{}}} x\n", entries.join(","))
    };
    records.split(';').map(line).collect()
}

#[test]
fn placeholders_stand_for_a_late_start_a_gap_and_an_absent_host() {
    let (timeline, report) = read(&log("a a3; a a7 c4; b b1 a5 c2; b b2 a9 c4"));
    let expected = [
        "a [2, 0, 0] ?2",
        "a [3, 0, 0] x",
        "a [5, 0, 0] ?2",
        "a [6, 0, 0] ?1",
        "a [7, 0, 4] x",
        "a [9, 0, 4] ?2",
        "b [5, 1, 2] x",
        "b [9, 2, 4] x",
        "c [0, 0, 2] ?2",
        "c [0, 0, 4] ?2",
    ];
    assert_eq!(outline(&timeline), expected);
    assert_eq!(report.problem_count, 0);
    let notes = [
        "Other clocks mention these hosts, but no file has their records: “c”.",
        "The log starts in the middle of the run for “a”.",
        "There are gaps in the counts of “a”.",
        "Other clocks count events that come after the last record of “a”.",
        "Placeholders stand for 11 missing events, so the real Lamport times may be higher than those shown.",
    ];
    assert_eq!(report.notes, notes);
}

#[test]
fn a_faulty_clock_is_reported_once_at_its_line() {
    for (records, line, words) in [
        (
            "b b1; b b2; a a1 b2; a a2 b1; a a3 b1",
            4,
            "backwards: “b” is 1 here, but was 2 at “a.log” line 3",
        ),
        (
            "c c1; b b1 c1; a a1 b1; a a2 b1",
            3,
            "its sender knew: “c” is 0 here, but 1 at “a.log” line 2",
        ),
        ("a a1; a a2; b b1; a a2 b1", 4, "repeats event 2 of “a”, from “a.log” line 2"),
        ("a a0; a a1", 1, "the entry of its own host"),
    ] {
        let text = log(records).replace(" x", "\nx");
        let (_, report) = read(&if line == 1 { text } else { log(records) });
        assert_eq!((report.problem_count, report.problems[0].line), (1, line), "{records}");
        assert!(report.problems[0].text.contains(words), "{}", report.problems[0].text);
    }
}

#[test]
fn a_cycle_is_refused_and_named() {
    assert_eq!(
        refusal(&log("c c1 a2; a a1 b1; a a2 b1; b b1 a2")),
        "These clocks form a cycle, so each event would happen before itself: \
         event 1 of “a” (“a.log” line 2) → event 2 of “a” (“a.log” line 3) → \
         event 1 of “b” (“a.log” line 4) → event 1 of “a” (“a.log” line 2)."
    );
}

#[test]
fn the_example_in_the_message_for_no_records_is_a_record() {
    let message = refusal("hello\n{\"x\":1}\n");
    assert_eq!(read(message.split_once('\n').unwrap().1).0.diagram().event_count(), 1);
}

#[test]
fn limits_are_tried_on_both_sides() {
    let hosts = |count| (0..count).map(|n| format!("h{n} {{\"h{n}\":1}}\n")).collect::<String>();
    assert_eq!(read(&hosts(1_000)).0.diagram().processes().len(), 1_000);
    assert!(refusal(&hosts(1_001)).contains("1,000 processes"));
    let rest: String = (2..49_003).map(|n| format!("h0 {{\"h0\":{n}}}\n")).collect();
    assert!(refusal(&(hosts(1_000) + &rest)).contains("50,000,000 events × processes"));

    assert_eq!(outline(&read(&log("a a4000000000")).0)[1], "a [4000000000] x");
    assert!(refusal(&log("a a1 b99999999999999999999999")).contains("4,000,000,000 missing"));

    let runs = |count| "=== run ===\nx\na {\"a\":1}\n".repeat(count);
    assert!(load(&runs(1_000)).finish().is_ok());
    assert!(refusal(&runs(1_001)).contains("1,000 executions"));
}

#[test]
fn a_report_stays_small_however_bad_the_log() {
    let (_, report) = read(&"a {\"a\":1} x\nnoise\nmore noise\n".repeat(3_000));
    assert_eq!((report.problem_count, report.skipped_count), (2_999, 6_000));
    let stored = serde_json::to_string(&report).unwrap();
    assert!(stored.len() < 30_000);
    assert_eq!(serde_json::from_str::<Report>(&stored).unwrap(), report);
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn scraps_of_logs_never_panic(
        scraps in prop::collection::vec(prop::sample::select(&[
            "a", "é", " ", "\n", "\n", "\n  ", "{", "}", "\"", "\\", ":", ",", "1", "[", "]", "-", "\\u", "'",
            "{\"a\":1}", "{\"é\":2,\"a\":0}", "a {\"a\":2}\n", "{\" \":1}", "=== ", " ===", "/\\ Host = ",
            "/\\ Clock = ", "State 1: ", "{\"host\":", "\"vc\":", "\"a\"", "10:00:00", "(a :> 1)",
            "(?<host>)(?<clock>)\n", "(?<host>[^\\n]+) (?<clock>{\"[^\\n]*})\\n(?<event>[^\\n]*)\n",
        ][..]), 0..40),
        ranges in prop::collection::vec(0..60_u32, 0..30),
    ) {
        let text = scraps.concat();
        looks_like_log(&text);
        let groups = ["host", "clock"].map(String::from).to_vec();
        let matches = Matches { groups, delimiters: ranges[ranges.len() / 2..].to_vec(), ranges };
        for reading in Layout::ALL.map(RecordSource::As).into_iter().chain([RecordSource::Recognise, RecordSource::Matched(matches)]) {
            match Load::new(files(&[("a.log", &text)]), vec![reading]).finish() {
                Ok(loaded) => prop_assert!(loaded.diagram.event_count() > 0),
                Err(error) => prop_assert!(error.to_string().ends_with(['.', 'y'])),
            }
        }
    }
}

#[test]
fn a_vector_differs_from_the_log_only_with_a_problem_reported() {
    let (mut random, mut exact, mut corrected) = (Random::new(1978), 0, 0);
    for _ in 0..1_000 {
        let record =
            |random: &mut Random| (random.below(3), [(); 3].map(|()| random.below(5) as u32));
        let records: Vec<(usize, [u32; 3])> =
            (0..random.between(1, 5)).map(|_| record(&mut random)).collect();
        let line = |&(host, [a, b, c]): &(usize, [u32; 3])| {
            format!("{} a{a} b{b} c{c}", &"abc"[host..=host])
        };
        let text = log(&records.iter().map(line).collect::<Vec<_>>().join(";"));
        let Ok(loaded) = load(&text).finish() else { continue };
        let (diagram, report) = (loaded.diagram, loaded.report);
        let timeline = Timeline::of(diagram);
        let is_reported = report.problems.iter().any(|it| it.text.contains("higher count"));
        for (id, event) in timeline.diagram().events() {
            let Some(origin) = &event.origin else { continue };
            let logged = ["a", "b", "c"]
                .map(String::from)
                .into_iter()
                .zip(records[origin.line as usize - 1].1);
            let is_exact =
                named_vector(&timeline, id) == logged.filter(|entry| entry.1 > 0).collect();
            assert!(is_exact || is_reported, "{text}");
            *(if is_exact { &mut exact } else { &mut corrected }) += 1;
        }
    }
    // Random clocks often form a cycle and are refused. Both other outcomes must still be common.
    assert!(exact > 300 && corrected > 30, "{exact} exact, {corrected} corrected");
}

#[test]
fn a_value_that_is_a_host_in_another_letter_case_does_not_take_a_repeated_count() {
    let (timeline, report) = read(
        r#"{"host":"a","clock":{"a":1},"msg":"x"}
{"host":"b","clock":{"b":1},"msg":"y"}
{"host":"a","zone":"B","clock":{"a":1,"b":1},"msg":"z"}"#,
    );
    assert_eq!(outline(&timeline), ["a [1, 0] x", "b [0, 1] y"]);
    assert_eq!(report.problems[0].line, 3);
}
