//! One small run, written in many ways.

use super::*;

const RUN: [(&str, &str, &str); 5] = [
    ("ann", r#"{"ann":1}"#, "Start"),
    ("ann", r#"{"ann":2}"#, "Asked"),
    ("bob", r#"{"ann":2, "bob":1}"#, "Heard from ann"),
    ("bob", r#"{"ann":2, "bob":2}"#, "Told ann"),
    ("ann", r#"{"ann":3, "bob":2}"#, "Heard from bob"),
];
const OUTLINE: [&str; 5] = [
    "ann [1, 0] Start",
    "ann [2, 0] Asked",
    "ann [3, 2] Heard from bob",
    "bob [2, 1] Heard from ann",
    "bob [2, 2] Told ann",
];
const CLOCK_FIRST: &str = "HOST CLOCK\nTEXT\n";
const TEXT_FIRST: &str = "TEXT\nHOST CLOCK\n";

fn written(template: &str) -> String {
    let record = |(host, clock, text): (&str, &str, &str)| {
        let record = template.replace("HOST", host).replace("TEXT", text);
        record.replace("CLOCK", clock).replace("ESCAPED", &clock.replace('"', "\\\""))
    };
    RUN.map(record).concat()
}

fn vectors(timeline: &Timeline) -> Vec<String> {
    outline(timeline).iter().map(|line| line.split(']').next().unwrap().to_owned()).collect()
}

#[test]
fn each_layout_is_recognised_with_its_texts() {
    for (layout, template) in [
        (Layout::ClockFirst, CLOCK_FIRST),
        (Layout::ClockFirst, "1700000000123456789 HOST CLOCK  \nTEXT \n"),
        (Layout::ClockFirst, "HOST CLOCK\nTEXT\n\n"),
        (Layout::ClockFirst, "HOST CLOCK\n\nTEXT\n\n"),
        (Layout::ClockFirst, "[INFO] main: HOST CLOCK\nTEXT\n"),
        (Layout::ClockFirst, "  [HOST]:\tCLOCK\n  TEXT\n"),
        (Layout::TextFirst, TEXT_FIRST),
        (Layout::TextFirst, "2024-03-01 10:00:00,123 TEXT\nHOST CLOCK\n"),
        (Layout::TextFirst, "TEXT\u{a0}\nHOST\u{a0}CLOCK\u{a0}\n"),
        (Layout::OneLine, "HOST CLOCK TEXT\n"),
        (Layout::OneLine, "\u{1b}[1;32mHOST\u{1b}[0m CLOCK TEXT\n"),
        (Layout::OneLine, "at\u{a0}“HOST” CLOCK TEXT\n"),
        (Layout::JsonLines, "{\"host\":\"HOST\",\"vc\":CLOCK,\"msg\":null,\"text\":\"TEXT\",}\n"),
        (Layout::OneLine, "HOST: TEXT CLOCK\n"),
        (Layout::OneLine, "HOST: TEXT clock=CLOCK\n"),
        (Layout::ClockFirst, "CLOCK HOST\nTEXT\n"),
        (Layout::TextFirst, "TEXT\nHOST CLOCK 1700000000\n"),
        (Layout::JsonLines, "10:00:00 stdout {\"host\":\"HOST\",\"vc\":CLOCK,\"msg\":\"TEXT\"}\n"),
        (Layout::JsonLines, "10:00:00\tTEXT\t{\"processId\":\"HOST\",\"VCString\":CLOCK}\n"),
        (Layout::OneLine, "CLOCK [HOST] TEXT\n"),
        (Layout::OneLine, "2024-03-01T10:00:00Z | HOST | TEXT | CLOCK\n"),
        (Layout::OneLine, "[WARN] [sys://app/user/HOST] CLOCK - TEXT\n"),
        (Layout::OneLine, "host=HOST vc=\"ESCAPED\" TEXT\n"),
        (Layout::JsonLines, "{\"host\":\"HOST\",\"clock\":CLOCK,\"message\":\"TEXT\"}\n"),
        (Layout::JsonLines, "{\"msg\": \"TEXT\", \"VC\": \"ESCAPED\", \"node_id\": \"HOST\"}\n"),
        (Layout::JsonLines, "{\"to\":\"ann\",\"who\":\"HOST\",\"at\":CLOCK,\"event\":\"TEXT\"},\n"),
        (
            Layout::JsonLines,
            "{\"n\":{\"x\":1},\"f\":{\"pid\":\"HOST\",\"vclock\":CLOCK,\"msg\":\"TEXT\"}}\n",
        ),
        (
            Layout::Tlc,
            "State 7: <TEXT line 1, col 2 of module M>\n/\\ Host = HOST\n/\\ Clock = \"ESCAPED\"\n\n",
        ),
        (
            Layout::Tlc,
            "7: <TEXT line 1>\n/\\ Clock =\n   \"ESCAPED\"\n/\\ x = 1\n/\\ Host = \"HOST\"\n",
        ),
    ] {
        let text = written(template);
        assert!(looks_like_log(&text), "{template}");
        let loaded = load(&text).finish().unwrap();
        assert_eq!(loaded.report.recognised, format!("{}.", layout.label()), "{template}");
        assert_eq!(loaded.report.skipped_count, 0, "{template}");
        assert_eq!(outline(&Timeline::of(loaded.diagram)), OUTLINE, "{template}");
    }
}

#[test]
fn other_hosts_and_other_json_in_a_text_do_not_mislead() {
    let expected = vectors(&read(&written(CLOCK_FIRST)).0);
    for template in [
        "TEXT at HOST CLOCK\n",
        "TEXT CLOCK on HOST, not ann\n",
        "HOST put {\"ann\":9} {x} {\"k\":\"v\"} TEXT CLOCK\n",
        "HOST CLOCK TEXT {\"ann\":9}\n",
        "HOST,\"ESCAPED\",TEXT\n",
        "HOST CLOCK\nTEXT: put x {\"x\":1}\n",
        "HOST CLOCK\nTEXT with CLOCK\n",
        "HOST CLOCK\n{\"text\":\"TEXT\",\"size\":3}\n",
        "HOST CLOCK\n=== TEXT ===\n",
        "HOST CLOCK\n",
    ] {
        let (timeline, report) = read(&written(template));
        assert_eq!((vectors(&timeline), report.problem_count), (expected.clone(), 0), "{template}");
    }
}

#[test]
fn a_host_whose_place_in_the_line_varies_is_told_by_the_clocks() {
    let (timeline, report) = read(
        "a sends to b {\"a\":1}\nfrom a, b gets it {\"a\":1,\"b\":1}\n\
         b answers a {\"a\":1,\"b\":2}\nfrom b, a gets it {\"a\":2,\"b\":2}\n",
    );
    assert_eq!(vectors(&timeline), ["a [1, 0", "a [2, 2", "b [1, 1", "b [1, 2"]);
    assert_eq!(report.problem_count, 0);
}

#[test]
fn any_host_name_works() {
    for name in ["1", "web 1", "x bob", "constructor", "节点é😀", "a\"b\\c", "t[main,5]", "{x}"]
    {
        let key = serde_json::to_string(name).unwrap();
        for template in [CLOCK_FIRST, TEXT_FIRST, "HOST CLOCK TEXT\n"] {
            let text =
                written(template).replace("\"ann\"", &key).replace("ann {", &format!("{name} {{"));
            let expected = OUTLINE.map(|line| line.replace("ann [", &format!("{name} [")));
            assert_eq!(outline(&read(&text).0), expected, "{text}");
        }
    }
    let escaped = r#"{"caf\u00e9 \ud83d\ude00":1}"#;
    for host in ["café 😀", r"caf\u00e9 \ud83d\ude00"] {
        assert_eq!(outline(&read(&format!("{host} {escaped}\nhi")).0), ["café 😀 [1] hi"]);
    }
    assert_eq!(outline(&read("a {'a': 1.0}\nhi").0), ["a [1] hi"]);
}

#[test]
fn stray_lines_at_either_end_do_not_shift_the_texts() {
    for (before, template, after, lines) in [
        ("# run 7\n", CLOCK_FIRST, "", vec![1]),
        ("# run 7\nseed 3\n", TEXT_FIRST, "", vec![1, 2]),
        ("", CLOCK_FIRST, "bob {\"ann\":2, \"bo", vec![11]),
        ("", TEXT_FIRST, "Heard again\nbob {\"ann\":2, \"bo", vec![11, 12]),
        ("", TEXT_FIRST, "Hear", vec![11]),
    ] {
        let (timeline, report) = read(&format!("{before}{}{after}", written(template)));
        if after.starts_with("Hear") {
            assert!(report.notes[0].contains("had to guess"));
        }
        assert_eq!(outline(&timeline), OUTLINE, "{before}{template}{after}");
        assert_eq!(skipped(&report), lines);
    }
}

#[test]
fn texts_may_be_empty_or_run_over_several_lines() {
    let text = "a {\"a\":1}\n\na {\"a\":2}\nFailed\n  at main\nnoise\na {\"a\":3}\n\n";
    let (timeline, report) = read(text);
    assert_eq!(outline(&timeline), ["a [1] ", "a [2] Failed\n  at main", "a [3] "]);
    assert_eq!(fields(&timeline, "a#2"), ["nearby lines=noise"]);
    assert_eq!(
        report.skipped_sentence().unwrap(),
        "Skipped 1 line outside any record: “a.log” line 6."
    );

    let (timeline, _) = read("\na {\"a\":1}\nFailed\n\tat main\na {\"a\":2}\n");
    assert_eq!(outline(&timeline), ["a [1] ", "a [2] Failed\n\tat main"]);
    let (timeline, _) = read("a {\"a\":1} Failed\n  at main\na {\"a\":2} Done\n");
    assert_eq!(outline(&timeline), ["a [1] Failed\n  at main", "a [2] Done"]);
}

#[test]
fn what_else_a_record_holds_becomes_fields() {
    for (template, expected) in [
        ("1700000000123456789 HOST CLOCK\nTEXT\n", &["timestamp=1700000000123456789"][..]),
        ("[3/1/2024 9:00:00 AM] TEXT\nHOST CLOCK\n", &["timestamp=3/1/2024 9:00:00 AM"]),
        ("10.20.30.40 TEXT\nHOST CLOCK\n", &[]),
        ("10:00:00.5 INFO HOST CLOCK TEXT\n", &["timestamp=10:00:00.5", "prefix=INFO HOST"]),
        (
            "{\"host\":\"HOST\",\"clock\":CLOCK,\"a\":\"x\\ny\",\"b\":[1,\"]\"]}\n",
            &["a=x\ny", "b=[1,\"]\"]"],
        ),
        (
            "State 4: <A>\n/\\ q = << 1,\n   2 >>\n/\\ Host = HOST\n/\\ Clock = \"ESCAPED\"\n",
            &["q=<< 1,\n   2 >>", "state=4"],
        ),
    ] {
        let expected: Vec<String> =
            expected.iter().map(|field| field.replace("HOST", "ann")).collect();
        assert_eq!(fields(&read(&written(template)).0, "ann#1"), expected);
    }
}

#[test]
fn each_tlc_trace_is_an_execution_and_its_initial_state_is_no_event() {
    let trace = "State 1: <Initial predicate>\n/\\ Host = \"-\"\n/\\ Clock = (a :> 0 @@ b :> 0)\n\n\
                 State 2: <Send line 3>\n/\\ Host = a\n/\\ Clock = (a :> 1 @@\n  b :> 0)\n\n\
                 State 3: <Take line 9>\n/\\ Clock = [a |-> 1, b |-> 1]\n/\\ Host = b\n\n";
    let text = "Parsing file\n".repeat(5_000) + trace + trace;
    assert!(looks_like_log(&text));
    let mut load = load(&text);
    let loaded = load.finish().unwrap();
    assert_eq!(outline(&Timeline::of(loaded.diagram)), ["a [1, 0] Send", "b [1, 1] Take"]);
    assert_eq!((loaded.report.skipped_count, load.log().unwrap().executions().len()), (5_000, 2));
}

#[test]
fn a_regex_header_settles_the_order_and_separates_executions() {
    let header = "(?<event>.*)\\n(?<host>\\S*) (?<clock>{.*})\n^-- (?<trace>.*) --$\n";
    let text = format!("{header}-- one --\n{0}Start\n-- two --\n{0}", written(TEXT_FIRST));
    let mut load = load(&text);
    let loaded = load.finish().unwrap();
    assert_eq!((skipped(&loaded.report), loaded.report.notes.len()), (vec![14], 0));
    assert_eq!(outline(&Timeline::of(loaded.diagram)), OUTLINE);
    assert_eq!(load.log().unwrap().executions()[1].name, "two");
    assert!(!Header::of(&text).unwrap().is_worth_running());
    assert!(Header::of(&format!("(?<date>\\d+) {text}")).unwrap().is_worth_running());
}

#[test]
fn the_user_can_overrule_what_was_recognised() {
    let files = files(&[("a.log", "one\na {\"a\":1}\ntwo\na {\"a\":2}\n")]);
    let (timeline, report) =
        finished(Load::new(files.clone(), vec![RecordSource::As(Layout::ClockFirst)]));
    assert_eq!(outline(&timeline), ["a [1] two", "a [2] "]);
    assert_eq!(skipped(&report), [1]);
    let error = Load::new(files, vec![RecordSource::As(Layout::Tlc)]).finish().unwrap_err();
    assert_eq!(error, LogError::NoRecords);
}

#[test]
fn documents_and_notation_are_not_taken_for_logs() {
    for text in [
        "",
        "title: a {\"a\":1}\n# a {\"a\":1}\nP1: a b\nP2: c\na -> c: {\"a\":1}\n",
        "{\"version\":1,\"events\":[{\"process\":\"P1\",\"vector\":{\"P1\":1}}]}",
        "{\n \"events\": [\n  {\"process\":\"P1\",\"vector\":{\"P1\":1}}\n ]\n}",
        "{\"note\":\"a {\\\"a\\\":1}\"}",
    ] {
        assert!(!looks_like_log(text), "{text}");
    }
}

#[test]
fn a_json_array_is_read_however_it_is_broken_into_lines() {
    let pretty = r#"
[
  {
    "host": "a",
    "clock": {
      "a": 1
    },
    "msg": "one, [two]"
  },
  {"comment": 1},
  {"host": "b", "clock": {"a": 1, "b": 1},
   "msg": "three"}
]
"#;
    for (text, line, stray) in [(pretty.to_owned(), 11, 10), (pretty.replace('\n', ""), 1, 1)] {
        assert!(looks_like_log(&text));
        let (timeline, report) = read(&text);
        assert_eq!(outline(&timeline), ["a [1, 0] one, [two]", "b [1, 1] three"]);
        let last = timeline.diagram().events().last().unwrap().1;
        assert_eq!((last.origin.as_ref().unwrap().line, skipped(&report)), (line, vec![stray]));
    }
    let (timeline, report) = read(&pretty[..pretty.find("\"msg\": \"three").unwrap()]);
    assert_eq!((outline(&timeline).len(), report.skipped.last().unwrap().last), (1, 11));
}

#[test]
fn clocks_and_hosts_may_be_spelled_as_a_language_prints_them() {
    let unquoted = written("HOST CLOCK TEXT\n").replace('"', "");
    let shouted = written("[HOST] CLOCK TEXT\n").replace("[ann", "[ANN").replace("[bob", "[BOB");
    for text in [unquoted.replace(':', "="), unquoted.replace('{', "{ "), shouted] {
        assert!(looks_like_log(&text), "{text}");
        assert_eq!(outline(&read(&text).0), OUTLINE, "{text}");
    }
    let numbered = |text: &str| text.replace("ann", "0").replace("bob", "1");
    for template in ["[PHOST] TEXT CLOCK\n", "node_HOST CLOCK\nTEXT\n"] {
        let text = numbered(&written(template));
        assert_eq!(outline(&read(&text).0), OUTLINE.map(numbered), "{text}");
    }
}

#[test]
fn lines_that_name_no_host_or_only_the_peer_belong_to_the_host_of_their_file() {
    let of = |host: &str| {
        let own = RUN.iter().filter(|record| record.0 == host);
        own.map(|(_, clock, text)| format!("10:00:00 {clock} {text}\n")).collect::<String>()
    };
    let files = files(&[("ann.log", &of("ann")), ("run-Bob.txt", &of("bob"))]);
    assert_eq!(outline(&finished(Load::new(files, Vec::new())).0), OUTLINE);
}

#[test]
fn a_pid_that_happens_to_be_a_key_of_the_clock_is_not_taken_for_the_host() {
    let numbered = |text: &str| text.replace("ann", "1").replace("bob", "2");
    let template = "{\"level\":2,\"pid\":1,\"node_id\":HOST,\"clock\":CLOCK,\"msg\":\"TEXT\"}\n";
    let (timeline, report) = read(&numbered(&written(template)));
    assert_eq!((outline(&timeline), report.problem_count), (OUTLINE.map(numbered).into(), 0));
}
