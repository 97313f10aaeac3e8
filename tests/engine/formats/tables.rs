//! CSV and Markdown.

use super::support::*;
use crate::clocks::Timeline;
use crate::export::table::{Answers, csv, markdown};

fn timeline(text: &str) -> Timeline {
    Timeline::of(diagram_of(text))
}

const RUN: &str = "P1: c d\nP2: gap(missing 2) a\na -> c\nc -> lost\nnote d: done";

#[test]
fn the_csv_lists_real_events_with_causes_first() {
    assert_eq!(
        csv(&timeline(RUN), Answers::Shown),
        "event,process,kind,lamport,vector,receives_from,sends_to,note\r\n\
         a,P2,send,3,\"[0,3]\",,c,\r\n\
         c,P1,receive and send,4,\"[1,3]\",a,(lost),\r\n\
         d,P1,local,5,\"[2,3]\",,,done\r\n"
    );
}

#[test]
fn a_worksheet_leaves_both_clocks_blank() {
    assert_says(csv(&timeline(RUN), Answers::Blank), "\r\na,P2,send,,,,c,\r\n");
    assert_says(
        markdown(&timeline(RUN), Answers::Blank),
        "\n| d | P1 | local |  |  |  |  | done |\n",
    );
}

#[test]
fn no_name_or_note_becomes_a_formula() {
    let text = "\"@P\": \"=1+1\" -é\n\"=1+1\" -> -é\nnote -é: \" +A1,\\\"x\\\"\\n\"";
    let table = csv(&timeline(text), Answers::Shown);
    assert!(table.starts_with("\u{FEFF}event,"));
    assert_says(&table, "\r\n'=1+1,'@P,send,1,[1],,'-é,\r\n");
    assert_says(&table, "\r\n'-é,'@P,receive,2,[2],'=1+1,,\"' +A1,\"\"x\"\"\n\"\r\n");
}

#[test]
fn no_cell_is_a_formula_with_any_separator_and_the_table_reads_back() {
    let note = "Quiz;=1+1; \"@x\t-2\n+3;y";
    let text = format!("P1: a\nP2: b\na -> b\nnote a: {}", serde_json::to_string(note).unwrap());
    let table = csv(&timeline(&text), Answers::Shown);
    for cell in table.split([';', '\t', '\n']) {
        assert!(!cell.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']), "{cell}");
    }
    let reopened = crate::Diagram::open(&table).unwrap();
    assert_eq!(reopened.event("a").unwrap().note(), Some(note));
}

#[test]
fn no_name_becomes_markdown() {
    assert_eq!(
        markdown(&timeline(r#""<b>|\\": "*[a](http://www.x)\n`""#), Answers::Shown),
        "| Event | Process | Kind | Lamport | Vector | Receives from | Sends to |\n\
         | --- | --- | --- | --- | --- | --- | --- |\n\
         | \\*\\[a\\](http\\://www\\.x) \\` | \\<b\\>\\|\\\\ | local | 1 | [1] |  |  |\n"
    );
}
