//! The files under `tests/inputs`, against the readings that are listed beside them.

use std::fs;
use std::path::PathBuf;

use serde_json::{Value, from_value};

use super::*;

pub fn entries(folder: &str) -> Vec<(Files, Value)> {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/inputs").join(folder);
    let read = |name: &str| fs::read_to_string(folder.join(name)).unwrap();
    let entries: Vec<Value> = serde_json::from_str(&read("expected.json")).unwrap();
    let with_files = |entry: Value| {
        let paths: Vec<String> = from_value(entry["files"].clone()).unwrap();
        (
            paths
                .iter()
                .map(|path| (path.rsplit('/').next().unwrap().to_owned(), read(path)))
                .collect(),
            entry,
        )
    };
    assert!(entries.len() > 10);
    entries.into_iter().map(with_files).collect()
}

#[test]
fn each_kind_of_output_reads_as_expected() {
    for (files, expected) in entries("printed") {
        let document = open(&files).unwrap_or_else(|error| panic!("{expected}: {error}"));
        let (diagram, verdict) = (&document.diagram, verdict(&document));
        if let Ok(expected_counts) = from_value::<[usize; 3]>(expected["counts"].clone()) {
            assert_eq!(counts(diagram), expected_counts, "{expected}");
            assert_eq!(
                diagram.guesses().len() as u64,
                expected["guessed"].as_u64().unwrap_or(0),
                "{expected}"
            );
        }
        // Most are one run, whose messages the counts alone would not pin down.
        if counts(diagram) == [3, 10, 3] && expected["says"].is_null() {
            let sent = [[0, 2, 1, 1], [1, 2, 2, 2], [2, 3, 0, 4]];
            assert!(is_the_run(diagram, &[4, 3, 3], &sent), "{expected}");
        }
        if let Some(claims) = expected["claims"].as_str() {
            let outcome = if claims == "right" { Outcome::Right } else { Outcome::Wrong };
            assert_eq!(verdict.as_ref().unwrap().outcome, outcome, "{expected}");
        }
        if let Some(says) = expected["says"].as_str() {
            let verdict = verdict.unwrap();
            assert_eq!(verdict.outcome, Outcome::Wrong);
            assert!(verdict.sentences[0].contains(&format!("prints {says}.")), "{verdict:?}");
        }
    }
}

#[test]
fn the_verdict_names_the_line_the_arithmetic_and_the_one_mistake() {
    let text = |first: &str| {
        let entry = entries("printed").into_iter().find(|it| it.1["files"][0] == first).unwrap();
        verdict(&open(&entry.0).unwrap()).unwrap().text()
    };
    assert_eq!(
        text("wrong-no-tick/vm0.log"),
        "No tick on receive\nLine 2 of vm1.log prints 2. It should be max(0, 2) + 1 = 3.\n\
         That one mistake explains every Lamport time: the program takes max(own, stamp), \
         or else takes max(own + 1, stamp)."
    );
    assert!(
        text("wrong-no-merge.txt")
            .starts_with("No maximum taken\nLine 5 of wrong-no-merge.txt prints [0,1,0].")
    );
    assert!(text("wrong-dict-no-tick.txt").starts_with("No tick on receive\nLine 5 of "));
    assert!(text("times-only.txt").starts_with("Some run gives these clocks"));
}

#[test]
fn programs_that_were_really_run_give_the_runs_that_they_recorded() {
    for (files, truth) in entries("programs") {
        let document = open(&files).unwrap_or_else(|error| panic!("{truth}: {error}"));
        let events: Vec<usize> = from_value(truth["events"].clone()).unwrap();
        let sent: Vec<Ends> = from_value(truth["messages"].clone()).unwrap();
        assert!(is_the_run(&document.diagram, &events, &sent), "{truth}");
        assert_eq!(messages(&document.diagram).len(), sent.len(), "{truth}");
        assert_eq!(document.diagram.message_count() - sent.len(), truth["lost"], "{truth}");
        // A right program with dictionaries opens as a log.
        let is_right = verdict(&document)
            .map_or(document.log().unwrap().problem_count == 0, |it| it.outcome == Outcome::Right);
        assert_eq!(is_right, truth["bug"].is_null(), "{truth}");
        if let Some(line) = truth["line"].as_u64() {
            let Verdict { headline, sentences, .. } = verdict(&document).unwrap();
            assert!(sentences[0].starts_with(&format!("Line {line} ")), "{sentences:?}");
            assert!(sentences[1].starts_with("That one mistake"), "{sentences:?}");
            assert_eq!(headline.contains("not copied"), files[0].0.contains("shared"));
        }
    }
}

#[test]
fn an_output_reads_the_same_as_other_tools_and_people_pass_it_on() {
    let text = |name: &str| {
        entries("printed").into_iter().find(|it| it.1["files"][0] == name).unwrap().0.remove(0).1
    };
    let as_objects = |line: &str| {
        format!(
            "{{\n  {}\n}}\n",
            line[1..line.len() - 1]
                .replace(", \"", ",\n  ")
                .replace("\":", ":")
                .replacen('"', "", 1)
        )
    };
    for text in [
        text("table.csv").replace(',', "\t"),
        text("table.csv").replace(',', ";").replace('\n', "\r\n"),
        text("nested.json").replace("\"id\": 1", "\"id\": 1.0").replace("\"id\": 2", "\"id\": 2.0"),
        text("nested.json").replace("}\n", "},\n"),
        text("sections.txt").replace(' ', "\u{a0}"),
        format!("$ python3 shop.py\n```json\n{}\n```\nDone\n", text("nested.json").trim()),
        text("lists.jsonl")
            .chars()
            .map(|it| if it.is_ascii_digit() { format!("\"{it}\"") } else { it.into() })
            .collect(),
        text("lists.jsonl").lines().map(as_objects).collect(),
        text("lists.txt").replace('P', "\u{1b}[1;32mP").replace(" [", "\u{1b}[0m ["),
    ] {
        let document = open(&pasted(&text)).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(counts(&document.diagram), [3, 10, 3], "{text}");
        assert_eq!(verdict(&document).unwrap().outcome, Outcome::Right, "{text}");
    }
}

/// Whether the document is the run of an entry in `expected.json`, with its verdict.
fn is_as_expected(document: &Document, expected: &Value) -> bool {
    let verdict = verdict(document).unwrap();
    let outcome = ["right", "unsure", "wrong"][verdict.outcome as usize];
    let has_count = |(at, count): (usize, usize)| {
        expected["counts"][at].as_u64().is_none_or(|it| it == count as u64)
    };
    counts(&document.diagram).into_iter().enumerate().all(has_count)
        && expected["claims"].as_str().is_none_or(|claims| claims == outcome)
        && expected["never"] != outcome
        && (expected["valid"].is_null() || verdict.is_valid_clock)
        && expected["says"].as_str().is_none_or(|word| verdict.text().contains(word))
}

#[test]
fn an_unclear_output_is_read_rightly_or_asked_about() {
    let mut asked = 0;
    for (files, expected) in entries("unclear") {
        let document = open(&files).unwrap_or_else(|error| panic!("{expected}: {error}"));
        asked += usize::from(question(&document).is_some());
        assert!(
            question(&document).is_some() || is_as_expected(&document, &expected),
            "{expected}: {:?}",
            verdict(&document)
        );
    }
    assert!(asked <= 2, "{asked}");
}

#[test]
fn each_unclear_output_has_a_short_reading_that_gives_its_run() {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/inputs/unclear");
    for (files, expected) in entries("unclear") {
        let reading =
            fs::read_to_string(folder.join(expected["reading"].as_str().unwrap())).unwrap();
        let document = read(&files, &reading);
        assert!(reading.lines().count() < 10 && question(&document).is_none());
        assert!(
            is_as_expected(&document, &expected),
            "{expected}: {:?} {:?}",
            counts(&document.diagram),
            verdict(&document)
        );
    }
}

#[test]
fn the_reading_that_is_proposed_gives_the_same_run_when_it_is_handed_back() {
    for (files, expected) in ["printed", "programs", "unclear"].into_iter().flat_map(entries) {
        let guessed = ask(&files, &Request::default()).opened.unwrap().document;
        let given = read(&files, &guessed.evidence().unwrap().reading);
        assert_eq!(
            (counts(&given.diagram), messages(&given.diagram)),
            (counts(&guessed.diagram), messages(&guessed.diagram)),
            "{expected}"
        );
    }
}

#[test]
#[ignore = "needs LIGHTCONE_LOGS: scripts/test runs it when that is set"]
fn as_an_output_each_real_log_has_the_run_that_the_reader_of_logs_finds() {
    let folder =
        fs::read_dir(std::env::var_os("LIGHTCONE_LOGS").expect("LIGHTCONE_LOGS is set")).unwrap();
    let paths: Vec<PathBuf> = folder
        .map(|it| it.unwrap().path())
        .filter(|it| it.extension() == Some("log".as_ref()))
        .collect();
    assert!(!paths.is_empty());
    for path in paths {
        let files = vec![("run.log".to_owned(), fs::read_to_string(&path).unwrap())];
        let (log, output) =
            (open(&files).unwrap(), ask(&files, &Request::default()).opened.unwrap().document);
        assert!(log.evidence().is_none());
        assert_eq!(counts(&output.diagram), counts(&log.diagram), "{path:?}");
        assert_eq!(verdict(&output).unwrap().outcome, Outcome::Right, "{path:?}");
        let sorted = |document: &Document| {
            messages(&document.diagram).into_iter().collect::<std::collections::BTreeSet<_>>()
        };
        assert_eq!(sorted(&output), sorted(&log), "{path:?}");
    }
}
