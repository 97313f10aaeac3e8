//! Finding events by their words.

use super::*;
use crate::editor::features::log::query::{excerpt, search};

#[test]
fn search_finds_names_texts_fields_and_processes_in_time_order_whatever_the_case() {
    let (timeline, _) = read(
        r#"{"host":"Server-East","clock":{"Server-East":1,"cli":3},"msg":"Wrote X","user":"ÉLODIE"}
{"host":"cli","clock":{"cli":2},"msg":"Привет Łódź"}
{"host":"cli","clock":{"cli":3},"msg":"asked to write x"}"#,
    );
    let diagram = timeline.diagram();
    let found =
        |query| search(diagram, query).iter().map(|&id| &**diagram.name(id)).collect::<Vec<_>>();
    assert_eq!(found("TE x "), ["cli#3", "Server#1"]);
    assert_eq!(found("east"), ["Server#1"]);
    assert_eq!(found("élodie"), ["Server#1"]);
    assert_eq!(found("пРИВЕТ łÓDŹ"), ["cli#2"]);
    assert_eq!(found("I#3"), ["cli#3"]);
    assert_eq!(found("cli"), ["cli#2", "cli#3"]);
    assert!(found(" ").is_empty() && found("wrote xy").is_empty());
}

#[test]
fn an_excerpt_shows_the_words_that_were_found() {
    let (timeline, _) = read(
        r#"{"host":"a","clock":{"a":1},"msg":"ééééééééééééééé then Wrote X","user":"an ÉLODIE"}"#,
    );
    let (diagram, event) = (timeline.diagram(), timeline.diagram().events_by_time()[0]);
    assert_eq!(excerpt(diagram, event, " wrote"), ["…éééé then ", "Wrote", " X"]);
    assert_eq!(excerpt(diagram, event, "élo"), ["user: an ", "ÉLO", "DIE"]);
    assert_eq!(excerpt(diagram, event, "a#1")[1], "");
}

#[test]
fn an_excerpt_shows_a_process_whose_name_alone_was_found() {
    let (timeline, _) =
        read("client-testGetEveryNSeconds {\"client-testGetEveryNSeconds\":1}\nstart");
    let diagram = timeline.diagram();
    let [event] = search(diagram, "get")[..] else { panic!("one event") };
    assert_eq!(excerpt(diagram, event, "get"), ["process: client-test", "Get", "EveryNSeconds"]);
}

#[test]
fn case_does_not_count_in_any_script() {
    let pairs = [
        ("Έναρξη", "έναρξη"),
        ("Ștefan", "ștefan"),
        ("ΟΔΟΣ", "οδος"),
        ("Straße", "STRASSE"),
        ("Ґанок", "ґанок"),
        ("ԲԱՐԵՎ", "բարեվ"),
        ("VIỆT", "việt"),
        ("ⱥb", "ȺB"),
    ];
    for (written, typed) in pairs.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]) {
        let (timeline, _) = read(&format!("p {{\"p\":1}}\nİß {written}!\np {{\"p\":2}}\nother"));
        let diagram = timeline.diagram();
        let [event] = search(diagram, typed)[..] else { panic!("{typed} in {written}") };
        assert_eq!(excerpt(diagram, event, typed), ["İß ", written, "!"]);
    }
}
