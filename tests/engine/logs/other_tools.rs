//! What GoVector, TLC and tracing tools write. The browser tests open `tests/inputs/logs` too.

use super::*;
use crate::import::{Batch, open_files};

fn section(host: &str, second: u32, clocks: &[&str]) -> String {
    let records: String =
        clocks.iter().map(|clock| format!("{host} {clock}\nINFO at {second}\n")).collect();
    format!(" \n=== Execution #Wed Dec 23 10:00:0{second} UTC 2026  ===\n{records}")
}

#[test]
fn a_hosts_nth_appended_section_is_in_the_nth_run_however_the_files_are_joined() {
    let a = [section("a", 0, &[r#"{"a":1}"#]), section("a", 1, &[r#"{"a":1}"#, r#"{"a":2}"#])];
    let b = [section("b", 1, &[r#"{"a":1,"b":1}"#]), section("b", 1, &[r#"{"a":2,"b":1}"#])];
    let joinings = [
        vec![a.concat(), b.concat()],
        vec![b.concat() + &a.concat()],
        vec![[&*a[0], &b[0], &b[1], &a[1]].concat()],
    ];
    for texts in joinings {
        let named: Vec<(&str, &str)> = texts.iter().map(|text| ("x.log", text.as_str())).collect();
        let mut load = Load::new(files(&named), Vec::new());
        load.finish().unwrap();
        let log = load.log().unwrap();
        let run = |at| {
            let (timeline, report) =
                finished(Load::new(files(&named), Vec::new()).of_execution(at));
            (
                timeline.diagram().event_count(),
                timeline.diagram().message_count(),
                report.problem_count,
            )
        };
        assert_eq!((log.executions().len(), run(0), run(1)), (2, (2, 1, 0), (3, 1, 0)));
    }
}

#[test]
fn a_tlc_dump_is_read_in_either_wrapping_with_its_actions_and_lines() {
    let state = |number, host, clock| {
        format!("[{number}, {{\"Host\": {host}, \"Clock\": {clock}, \"q\": [[9, {{}}]]}}]")
    };
    let states = [state(1, 1, "[0, 0]"), state(2, 1, "[1, 0]"), state(3, 2, "[1, 1]")];
    let step = |at: usize, name| {
        format!(
            "[{},\n{{\"name\": \"{name}\", \"location\": {{}}}},\n{}]",
            states[at],
            states[at + 1]
        )
    };
    let (steps, all) = (
        format!("\"action\": [{},\n{}]", step(0, "Send"), step(1, "Recv")),
        format!("\"state\": [{}]", states.join(",\n")),
    );
    for text in [
        format!("```json\n{{{steps},\n{all}}}\n```"),
        format!("{{\"vars\": [\"q\"], \"counterexample\": {{{all},\n{steps}}}}}"),
    ] {
        assert!(matches!(open_files(&[("t.json".into(), text.as_bytes())]), Ok(Batch::Log(..))));
        let (timeline, report) = read(&text);
        assert_eq!(outline(&timeline), ["1 [1, 0] Send", "2 [1, 1] Recv"]);
        assert_eq!((report.problem_count, report.skipped_count), (0, 0));
        let line = timeline.diagram().events().next().unwrap().1.origin.as_ref().unwrap().line;
        assert!(text.lines().nth(line as usize - 1).unwrap().contains("[1, 0]"));
    }
    let (timeline, report) =
        read(r#"[{"Host":"a","Clock":{"a":0}}, {"Host":"a","Clock":{"a":1}}]"#);
    assert_eq!((outline(&timeline), report.problem_count), (vec!["a [1] ".to_owned()], 0));
}

#[test]
fn a_tlc_clock_may_be_a_list_and_may_count_from_0_or_1_whatever_its_hosts_do() {
    // The last host moves first, so its number is no key when the keys count from 0.
    let steps = [(0, [0, 0]), (1, [0, 1]), (0, [1, 1]), (1, [1, 2])];
    let clocks: [&dyn Fn([u32; 2]) -> String; 4] = [
        &|[a, b]| format!(r#""[{a},{b}]""#),
        &|[a, b]| format!(r#""{{\"0\":{a},\"1\":{b}}}""#),
        &|[a, b]| format!(r#""{{\"1\":{a},\"2\":{b}}}""#),
        &|[a, b]| format!("<<{a}, {b}>>"),
    ];
    for (clock, first) in clocks.iter().flat_map(|clock| [(clock, 0), (clock, 1)]) {
        let states = steps
            .iter()
            .zip(1..)
            .map(|(&(host, vector), number)| (number, host + first, clock(vector)));
        let printed = states.clone().map(|(number, host, clock)| {
            format!("State {number}: <Go>\n/\\ Host = {host}\n/\\ Clock = {clock}\n\n")
        });
        let records = states.map(|(_, host, clock)| {
            format!("[q |-> <<[to |-> {{1}}], \">>\">>,\nHost |-> {host}, Clock |-> {clock}]")
        });
        for text in
            [printed.collect(), format!("<<\n{}\n>>", records.collect::<Vec<_>>().join(",\n"))]
        {
            assert!(
                matches!(open_files(&[("t".into(), text.as_bytes())]), Ok(Batch::Log(..))),
                "{text}"
            );
            let (timeline, report) = read(&text);
            let diagram = timeline.diagram();
            let last = diagram.events_by_time()[2];
            assert_eq!(&*diagram.process_of(last).name, (first + 1).to_string(), "{text}");
            assert_eq!(
                (diagram.event_count(), diagram.message_count(), timeline.lamport(last)),
                (3, 2, 3),
                "{text}"
            );
            assert_eq!((report.problem_count, report.skipped_count), (0, 0), "{text}");
        }
    }
    let (timeline, _) = read(include_str!("../../inputs/logs/tlc-records.txt"));
    assert_eq!(outline(&timeline), ["a [1, 0] Put", "b [1, 1] Get"]);
}

#[test]
fn a_host_may_differ_from_its_key_in_case_unless_that_leaves_a_choice() {
    let (timeline, _) = read(
        "{\"node\":\"ÉVA\",\"vc\":{\"éva\":1}}\n{\"node\":\"A\",\"vc\":{\"a\":1,\"A\":1}}\n{\"node\":\"a\",\"vc\":{\"a\":1}}",
    );
    assert_eq!(outline(&timeline), ["éva [1, 0, 0] ", "A [0, 1, 1] ", "a [0, 0, 1] "]);
}

#[test]
fn a_refusal_names_what_the_input_is_and_gives_one_advice() {
    let cases = [
        (include_str!("../../inputs/logs/zipkin.json"), "a Zipkin trace"),
        (
            r#"{"data":[{"traceID":"1","spans":[{"spanID":"2","operationName":"get"}]}]}"#,
            "a Jaeger trace",
        ),
        (
            r#"{"resourceSpans":[{"scopeSpans":[{"spans":[{"traceId":"1"}]}]}]}"#,
            "an OpenTelemetry trace",
        ),
        (
            "{\n\"context\": {\"trace_id\": \"1\", \"span_id\": \"2\"},\n\"start_time\": \"3\"\n}",
            "an OpenTelemetry trace",
        ),
        (include_str!("../../inputs/logs/tlc-no-clock.txt"), "a TLC trace"),
        ("<<\n[n |-> 0],\n[n |-> 1]\n>>", "a TLC trace"),
        (r#"{"state":[[1,{"n":0}],[2,{"n":1}]]}"#, "a TLC trace"),
        // Lamport clocks by process, beside a variable that only happens to be a process's number.
        ("State 1: <Initial predicate>\n/\\ clock = <<1, 1>>\n/\\ turn = 1\n", "a TLC trace"),
        ("%% A\ngantt\ntitle Plan\nTask :a1, 2024-01-01, 30d", "Mermaid “gantt”"),
        ("pie title Pets\n\"Dogs\" : 386 of them", "Mermaid “pie”"),
        ("# Notes\nText.\n```mermaid\nstateDiagram-v2\n[*] --> A\n```", "Mermaid “stateDiagram”"),
        ("graph TD;\nA-->B;", "Mermaid “graph”"),
        ("@startmindmap\n* a\n@endmindmap", "PlantUML “mindmap”"),
    ];
    let refusal = |text: &str| match open_files(&[("".into(), text.as_bytes())]) {
        Ok(Batch::Unknown(_, error)) | Err(error) => error.to_string(),
        opened => panic!("{opened:?}"),
    };
    let advice = ["A record", "P1: a b c", "should print", "quotes"];
    for (text, named) in cases {
        let said = refusal(text);
        assert!(said.contains(named) && !advice.iter().any(|it| said.contains(it)), "{said}");
    }
    for text in [
        "Dear all,\nsee you (all) at noon.",
        "<html>",
        "P1: a b\nP2: c\nb => => c",
        "a {\"b\": x}\nhello",
    ] {
        let said = refusal(text);
        assert!(advice.iter().filter(|it| said.contains(**it)).count() <= 1, "{said}");
    }
}
