//! Texts that list no events: numbers, and messages between processes.

use super::support::*;
use crate::export;

fn as_notation(text: &str) -> String {
    export::notation::write(&read(text).document, &[])
}

#[test]
fn every_shape_of_the_number_list_gives_the_seven_messages() {
    let expected = meaning(&sketch(
        &["P1: a1 a2 a3 a4 a5", "P2: b1 b2 b3 b4 b5", "P3: c1 c2 c3 c4"],
        "a1>b1 b2>c1 b3>a2 c2>a3 b4>c3 b5>a4 a5>c4",
    ));
    let pairs = "1 2\n2 3\n2 1\n3 1\n2 3\n2 1\n1 3\n";
    let singly = pairs.replace(' ', "\n");
    for text in [
        pairs.to_owned(),
        format!("{pairs}0 0\n"),
        format!("3\n{pairs}0 0"),
        format!("3\n{singly}0\n0\n"),
        format!("3\n{singly}0"),
        format!("3\n{singly}"),
        pairs.replace(' ', ","),
        pairs.replace(' ', "\t"),
        pairs.lines().map(|pair| format!("\"{}\"\n", pair.replace(' ', "\";\""))).collect(),
        pairs.replace(' ', " -> "),
    ] {
        assert_eq!(meaning(&diagram_of(&text)), expected, "{text}");
    }
}

#[test]
fn numbered_processes_are_in_order_even_when_idle() {
    assert_eq!(as_notation("4\n3 1"), "P1: a1\nP2:\nP3: c1\nP4:\n\nc1 -> a1\n");
    assert_eq!(as_notation("P2 (step 5):\n2 1"), "P1: a1\nP2 (step 5): b1\n\nb1 -> a1\n");
    let wide = diagram_of(&"1 27\n".repeat(30));
    assert_eq!((wide.event_count(), &line(&wide, "P27")[..7]), (60, "aa1 aa2"));
}

#[test]
fn a_faulty_number_list_is_not_guessed_at() {
    assert_says(refusal("2\n1\n3"), "Line 3: There is no process 3 in a list of 2 processes");
    assert_says(refusal("3\n1\n2\n3"), "Line 4: The sender 3 on line 4 has no receiver");
    assert_says(refusal("1 2\n0 1"), "Line 2: There is no process 0");
    assert_says(refusal("1 2 3"), "Line 1: This line has 3 numbers");
    assert_says(refusal("P1: a\n1 2"), "Line 2: A message can be written as two numbers");
    assert_says(
        refusal("1,2\n#N/A,2"),
        "Line 2: “#N/A,2” starts with an error code from a spreadsheet",
    );
    let ended = read("1 2\n0 0\n2 1");
    assert_eq!(ended.document.diagram.message_count(), 1);
    assert_eq!(ended.notes, ["Left out 1 line after the “0 0” on line 2."]);
}

#[test]
fn a_message_between_processes_appends_a_send_and_a_receive() {
    assert_eq!(
        as_notation("Alice -> Bob: hi\nBob -> Bob\nBob -> lost (to Web)\nBob -> Alice"),
        "Alice: a1 a2\nBob: b1 b2 b3 b4 b5\nWeb:\n\n\
         a1 -> b1: hi\nb2 -> b3\nb4 -> lost (to Web)\nb5 -> a2\n"
    );
}
