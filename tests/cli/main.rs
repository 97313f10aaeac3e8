//! The command, run as a grader's script runs it.
#![cfg(not(target_arch = "wasm32"))]

mod protocols;
mod races;

use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

const DRAWING: &str = "P1: a b\nP2: c d\nb -> d";

fn start(arguments: &str, input: &[u8]) -> Child {
    let mut child = Command::new(env!("CARGO_BIN_EXE_lightcone"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests"))
        .args(arguments.split_whitespace())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // It may have no use for its input.
    let _ = child.stdin.take().unwrap().write_all(input);
    child
}

/// The exit code, standard output and standard error.
fn run(arguments: &str, input: &str) -> (i32, String, String) {
    let output = start(arguments, input.as_bytes()).wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn check_exits_0_if_right_1_if_wrong_and_2_if_unreadable() {
    let output = |time| {
        format!(
            "P1 sends m1 to P2, clock 1\nP1 works, clock 2\nP1 sends m2 to P2, clock 3\nP2 receives m1 from P1, clock 2\nP2 receives m2 from P1, clock {time}\n"
        )
    };
    assert_eq!(run("check -", &output(4)).0, 0);
    let (code, report, _) = run("check -", &output(1));
    assert!(code == 1 && report.contains("max(2, 3) + 1 = 4"), "{report}");
    for (arguments, input, cause) in [
        ("check -", "Dear teacher, my program is on its way.", "lightcone: "),
        ("check -", DRAWING, "nothing to check"),
        ("check none.txt", "", "“none.txt” could not be read"),
        ("check inputs", "", "could not be read"),
        ("check", "", "Usage"),
    ] {
        let (code, report, remark) = run(arguments, input);
        assert!(code == 2 && report.is_empty() && remark.contains(cause), "{arguments}: {remark}");
    }
}

#[test]
fn check_gives_an_autograder_json_even_for_what_it_cannot_read() {
    let verdict = |arguments| serde_json::from_str::<Value>(&run(arguments, "").1).unwrap();
    let wrong = verdict("check --json inputs/printed/wrong-no-merge.txt");
    assert_eq!(
        (&wrong["verdict"], &wrong["first_wrong"]["file"]),
        (&json!("wrong"), &json!("wrong-no-merge.txt"))
    );
    assert!(wrong["first_wrong"]["line"].as_u64().unwrap() > 0);
    assert_eq!(verdict("check --json inputs/printed/lists.txt")["first_wrong"], Value::Null);
    assert_eq!(verdict("check --json -")["verdict"], "unreadable");
}

#[test]
fn check_takes_a_file_for_each_process_and_a_log() {
    let files = |folder: &str| {
        let entries =
            std::fs::read_dir(format!("{}/tests/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        entries
            .map(|it| format!(" {folder}/{}", it.unwrap().file_name().display()))
            .collect::<String>()
    };
    assert_eq!(run(&format!("check {}", files("inputs/printed/columns")), "").0, 0);
    assert_eq!(run(&format!("check {}", files("inputs/printed/wrong-no-tick")), "").0, 1);
    assert_eq!(run("check -", "a {\"a\":1} one\nb {\"a\":1,\"b\":1} two\n").0, 0);
    assert_eq!(run("check inputs/printed/wrong-dict-no-tick.txt", "").0, 1);
}

#[test]
fn compare_gives_the_verdict_and_its_chain() {
    assert_eq!(run("compare - a d", DRAWING).1, "before: a happened before d.\na → b → d\n");
    assert!(run("compare - b c", DRAWING).1.starts_with("concurrent"));
    assert!(run("compare - d a", DRAWING).1.starts_with("after"));
    let (code, _, remark) = run("compare - a z", DRAWING);
    assert!(code == 2 && remark.contains("“z”"), "{remark}");
}

#[test]
fn export_writes_what_the_library_does_and_that_opens_again() {
    let diagram = lightcone::Diagram::open(DRAWING).unwrap();
    assert_eq!(
        run("export --to tikz -", DRAWING).1,
        diagram.export(lightcone::Format::Tikz).unwrap()
    );
    for format in ["svg", "csv", "json", "notation", "log"] {
        let (code, table, remark) =
            run("export --to markdown -", &run(&format!("export --to {format} -"), DRAWING).1);
        assert!(code == 0 && table.contains("[2,2]"), "{format}: {table}{remark}");
    }
    assert!(run("export --to mermaid -", DRAWING).1.contains("sequenceDiagram"));
    assert!(run("export --to png -", DRAWING).2.contains("Only the web page"));
}

#[test]
fn export_leaves_the_old_file_when_it_fails() {
    let path = format!("{}/figure.svg", env!("CARGO_TARGET_TMPDIR"));
    let export = |input: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lightcone"));
        let input = format!("{}/tests/{input}", env!("CARGO_MANIFEST_DIR"));
        command.args(["export", "--to", "svg", "-o", &path, &input]).output().unwrap().status.code()
    };
    assert_eq!((export("samples/drawing.txt"), export("none.txt")), (Some(0), Some(2)));
    assert!(std::fs::read_to_string(path).unwrap().contains("<svg"));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let names: String = (0..20_000).map(|number| format!(" e{number}")).collect();
    let mut child = start("export --to csv -", format!("P1:{names}").as_bytes());
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_log_that_needs_a_regex_says_that_only_the_page_runs_one() {
    let log =
        "(?<event>.*)\\n(?<host>\\S*) (?<clock>{.*})\n\nstart\na {\"a\":1}\nend\na {\"a\":2}\n";
    assert!(
        run("export --to csv -", &log.replace("(?<event>.*)", "(?<event>(?<verb>.).*)"))
            .2
            .contains("regex")
    );
}

#[test]
fn mark_gives_the_table_and_names_what_it_could_not_mark() {
    let (code, table, _) = run("mark samples/hand-in.json", "");
    assert!(
        code == 0
            && table.contains("Ann")
            && table.contains("3/5")
            && table.contains("Most common mistakes"),
        "{table}"
    );
    let hand_in = include_str!("../samples/hand-in.json").replace("Ann", "\\u001b[2J=B");
    let (code, table, remark) = run("mark - none.json samples/hand-in.json", &hand_in);
    assert!(
        code == 2 && remark.contains("none.json") && table.matches("3/5").count() == 2,
        "{table}"
    );
    assert!(!table.contains('\u{1b}'));
    assert!(run("mark --csv samples/hand-in.json", "").1.contains("Ann,Week 3,3,5,1,0,1,"));
}

#[test]
fn the_table_of_scores_lines_up_under_wide_letters() {
    let hand_in = include_str!("../samples/hand-in.json").replace("Ann", "李明");
    let table = run("mark - samples/hand-in.json", &hand_in).1;
    // Each of the two letters takes two columns of a terminal.
    assert!(
        table.contains("\n李明         3/5") && table.contains("\nAnn          3/5"),
        "{table}"
    );
}

/// A file for one test, in the folder that cargo keeps for such files.
fn saved(name: &str, text: &str) -> String {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, text).unwrap();
    path
}

const SKIPS: &str = "ann sent to bob at 1\nbob got it from ann at 2\nbob sent to ann at 3\nbob sent to ann at 5\nann got it from bob at 4\nann got it from bob at 6\n";

#[test]
fn an_unsure_check_exits_2_with_a_reading_that_can_be_saved_and_edited() {
    let (code, report, _) = run("check --json -", SKIPS);
    let report: Value = serde_json::from_str(&report).unwrap();
    assert_eq!(
        (code, &report["verdict"], &report["unsure"]),
        (2, &json!("unreadable"), &json!(true))
    );
    assert_eq!(report["first_wrong"], Value::Null);
    let reading = report["reading"].as_str().unwrap();
    assert!(run("check -", SKIPS).1.contains(reading));
    for (pin, expected) in [("unprinted-events", 0), ("every-event", 1)] {
        let path = saved(&format!("{pin}.reading"), &format!("{reading}rule: {pin}\n"));
        assert_eq!(run(&format!("check - --reading {path}"), SKIPS).0, expected, "{pin}");
    }
}

#[test]
fn export_and_compare_take_a_reading_and_a_mistake_in_it_names_its_line() {
    let (text, reading) =
        ("a 1 x\nb 2 y\n", "send: {process} {clock} x\nreceive: {process} {clock} y\n");
    let path = saved("letters.reading", reading);
    let (code, order, _) = run(&format!("compare - a#1 b#1 --reading {path}"), text);
    assert!(code == 0 && order.contains("happened before"), "{order}");
    let (code, table, _) = run(&format!("export - --to csv --reading {path}"), text);
    assert!(code == 0 && table.lines().count() == 3, "{table}");
    let path = saved("misspelt.reading", &reading.replace("{clock} y", "{clok} y"));
    let (code, _, remark) = run(&format!("check - --reading {path}"), text);
    assert!(code == 2 && remark.contains("ine 2") && remark.contains("{clok}"), "{remark}");
}

#[test]
fn no_control_code_of_an_input_reaches_the_terminal() {
    let odd = r"\u001b[2J\u0000\u009b\u007f\r";
    let document = format!(
        r#"{{"format":"lightcone","version":1,"title":"t{odd}","processes":[{{"name":"P{odd}"}}],
        "events":[{{"name":"a{odd}","process":0,"note":"n{odd}","claimed_lamport":7}},{{"name":"b","process":0}}],
        "messages":[{{"from":"a{odd}","to":"b","label":"m{odd}"}}]}}"#
    );
    let formats = ["svg", "tikz", "csv", "markdown", "json", "notation", "mermaid", "log"];
    let exports = formats.map(|format| (format!("export --to {format} -"), document.clone()));
    let hand_in = include_str!("../samples/hand-in.json").replace("Ann", odd);
    let others =
        [("check --json -", &document), ("check -", &document), ("mark --csv -", &hand_in)];
    for (arguments, input) in
        exports.into_iter().chain(others.map(|it| (it.0.to_owned(), it.1.clone())))
    {
        let (code, out, remark) = run(&arguments, &input);
        let said = (out + &remark).replace("\r\n", "\n");
        assert!(
            code < 2 && !said.contains(|it: char| it.is_control() && it != '\n'),
            "{arguments}: {said:?}"
        );
    }
    let json: Value = serde_json::from_str(&run("export --to json -", &document).1).unwrap();
    assert_eq!(json["title"], "t\u{1b}[2J\0\u{9b}\u{7f}\r");
}

#[test]
fn export_says_which_labels_a_picture_has_no_room_for() {
    let lost: String = (1..10).map(|number| format!("a -> lost: attempt {number}\n")).collect();
    let (code, _, remark) = run("export --to svg -", &format!("P1: a\n{lost}"));
    assert!(
        code == 0 && remark.contains("no room for") && remark.contains("“attempt 9”"),
        "{remark}"
    );
}

#[test]
fn export_and_table_keep_to_the_layers_that_the_diagram_shows() {
    let lamport_only = format!("show: lamport\n{DRAWING}");
    for (input, has_vectors) in [(DRAWING, true), (&lamport_only, false)] {
        for format in ["svg", "tikz"] {
            assert_eq!(
                run(&format!("export --to {format} -"), input).1.contains("vector clock"),
                has_vectors
            );
        }
        assert!(run("export --to csv -", input).1.contains("[2,2]"));
    }
    let (code, table, _) =
        run("table --to csv --arithmetic --by-process --names textbook -", &lamport_only);
    assert!(
        code == 0 && table.ends_with("e22,receives from e12,,\"max(1, 2) + 1 = 3\"\r\n"),
        "{table}"
    );
}

#[test]
fn expect_makes_the_exit_code_tell_of_the_algorithm() {
    for (flags, file, code) in [
        ("", "both-inside", 0),
        ("--expect exclusion,all-granted", "both-inside", 1),
        ("--expect all-granted", "both-inside", 0),
        ("--expect exclusion", "apart-by-luck", 1),
        ("--expect exclusion", "in-turn", 0),
        ("--expect exclusion --step 2", "in-turn", 1),
        ("--expect exclusion,all-granted", "in-turn", 2),
        ("--expect same-sequence", "two-orders", 1),
        ("--expect each-once --expect fifo-order", "two-orders", 0),
        ("--expect exclusion", "two-orders", 2),
        ("--expect exclusion,causal-order", "answer-first", 1),
        ("--expect message-cost", "in-turn", 2),
        ("--expect exclusoin", "in-turn", 2),
    ] {
        let (found, report, remark) =
            run(&format!("check {flags} inputs/algorithms/{file}.txt"), "");
        assert_eq!(found, code, "{flags} {file}: {report}{remark}");
    }
    let (code, report, _) = run(
        "check --json --reading - inputs/algorithms/two-orders.txt",
        "expect: each-once, same-sequence, exclusion",
    );
    let report: Value = serde_json::from_str(&report).unwrap();
    let properties = report["properties"].as_array().unwrap().iter();
    let seen: Vec<Value> =
        properties.map(|it| json!([it["name"], it["holds"], it["failure"].is_string()])).collect();
    assert_eq!((code, &report["verdict"]), (1, &json!("right")));
    assert_eq!(
        json!(seen),
        json!([
            ["each-once", true, false],
            ["same-sequence", false, true],
            ["exclusion", null, false]
        ])
    );

    let no_clocks = "P1 enters the critical section\nP1 leaves the critical section\nP1 sends m to P2\nP2 receives m from P1\nP2 enters the critical section";
    assert_eq!(
        [run("check -", no_clocks).0, run("check --expect exclusion -", no_clocks).0],
        [2, 0]
    );
}

#[test]
fn rule_step_and_start_pin_the_convention() {
    let output = |[a, b, c, d, e, f]: [u32; 6], verb: &str| {
        format!(
            "P1 works, clock {a}\nP1 works, clock {b}\nP1 {verb} m1 to P2, clock {c}\nP2 works, clock {d}\n\
             P2 receives m1 from P1, clock {e}\nP2 works, clock {f}\n"
        )
    };
    let (textbook, by_two, from_five) =
        ([1, 2, 3, 1, 4, 5], [2, 4, 6, 2, 8, 10], [6, 7, 8, 6, 9, 10]);
    for (flags, clocks, code) in [
        ("--rule standard --step 1 --start 0", textbook, 0),
        ("", by_two, 0),
        ("--step 1", by_two, 1),
        ("--step 2", by_two, 0),
        ("--step 2", textbook, 1),
        ("", from_five, 0),
        ("--start 0", from_five, 1),
        ("--start 5", from_five, 0),
        ("--rule double-tick", [1, 2, 3, 1, 5, 6], 0),
        ("--rule standard", [1, 2, 3, 1, 5, 6], 1),
        ("--rule double-tick", [1, 2, 3, 1, 3, 4], 1),
    ] {
        // The second is not the manual's word, so its reading is a guess.
        for verb in ["sends", "has sent"] {
            let (found, report, _) = run(&format!("check {flags} -"), &output(clocks, verb));
            assert!(
                found == code
                    || verb != "sends" && code == 1 && flags.contains("rule") && found == 2,
                "{flags} {clocks:?} {verb}: {report}"
            );
        }
    }
}
