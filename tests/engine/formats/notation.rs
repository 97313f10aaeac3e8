//! The notation as people type it, its errors, and typing over a diagram.

use super::support::*;
use crate::diagram::*;
use crate::export;
use crate::import::typed;

#[test]
fn the_core_notation_gives_its_diagram() {
    let opened = read(
        "# a comment\ntitle: Request and reply\nrule: standard\nP1: a b c\n\
         P2 (step 2, start 10): d e\nb -> d: request\nc -> lost\n",
    );
    let diagram = &opened.document.diagram;
    assert_eq!(&*opened.document.title, "Request and reply");
    assert_eq!((line(diagram, "P1"), line(diagram, "P2")), ("a b c".into(), "d e".into()));
    let second = diagram.process(diagram.processes()[1]);
    assert_eq!((second.step, second.start), (2, 10));
    let messages: Vec<_> = diagram.messages().map(|(_, message)| message.clone()).collect();
    let request = Message::new(id(diagram, "b"), Target::Event(id(diagram, "d")));
    let lost = Message::new(id(diagram, "c"), Target::Lost(None));
    assert_eq!(messages, [Message { label: Some("request".into()), ..request }, lost]);
}

#[test]
fn the_writer_gives_back_a_tidy_text_as_it_was_typed() {
    let text = include_str!("../../samples/drawing.txt");
    let opened = read(text);
    assert_eq!(export::notation::write(&opened.document, &opened.selection), text);
    assert_eq!(export::notation::write(&drawing(Diagram::with_processes(2)), &[]), "P1:\nP2:\n");
}

#[test]
fn spelling_makes_no_difference() {
    let expected = meaning(&sketch(&["P1: a b", "P2: c d"], "a>c d>lost"));
    for text in [
        "P1:a,b\nP2:\tc\td\na->c\nd->lost",
        "\n\n  P1 : a, b,  # two\n\nP2: c; d\n// one\na --> c #x\nd → LOST\n",
        "a-->c\r\nd—>Lost\r\nRULE: Standard\r\nP1：a，b\r\nP2: “c” \"d\"\r\n",
        "```\nP1:\u{a0}a\u{200b} b\nP2 (STEP=1; Start: 0): c d\na=>c:\nd ->> lost\n```",
    ] {
        assert_eq!(meaning(&diagram_of(text)), expected, "{text}");
    }
}

#[test]
fn names_may_be_in_any_script_and_have_hyphens_or_spaces() {
    let diagram = diagram_of("进程 一: 发送 é-1\nWeb server: получить x-\n发送→получить\né-1->x-");
    assert_eq!(line(&diagram, "进程 一"), "发送 é-1");
    assert_eq!(line(&diagram, "Web server"), "получить x-");
    assert_eq!(diagram.message_count(), 2);
}

#[test]
fn a_hash_in_a_title_is_kept_unless_it_stands_alone() {
    assert_eq!(&*read("title: Homework #3 in C#  # due soon").document.title, "Homework #3 in C#");
}

#[test]
fn claimed_values_are_read_in_their_usual_spellings() {
    for text in ["a=3[2,1]", "a = 3 [2, 1]", "a=3=(2 1)", "a=<2,1>=3"] {
        let diagram = diagram_of(&format!("P1: {text} b\nP2:"));
        let vector = diagram.processes().iter().copied().zip([2, 1]).collect();
        let expected = Claim { lamport: Some(3), vector: Some(vector) };
        assert_eq!(diagram.event(id(&diagram, "a")).claim.as_deref(), Some(&expected), "{text}");
        assert_eq!(diagram.event(id(&diagram, "b")).claim, None);
    }
}

#[test]
fn an_error_gives_the_line_the_cause_and_the_advice() {
    for (text, line, cause, advice) in [
        ("P1: send\nP2: recv0 reply\n\nsend -> rcev0", 4, "no event named “rcev0”", "“recv0”?"),
        ("P1: a b\nP2: c\nB -> c", 3, "no event named “B”", "Did you mean “b”?"),
        ("P1: a\na -> lsot", 2, "“lsot”", "“lost”?"),
        ("P1: a\na -> elsewhere", 2, "“elsewhere”", "Add it"),
        ("P1: a\nP2: b\nP1 -> P2", 3, "“P1”", "That is a process"),
        ("P1: a\nP2: b\na -> b hello", 3, "“b hello”", "after a colon"),
        ("P1: a b\nP2: c a", 2, "already an event named “a”, on line 1", "“a2”"),
        ("P1: a\nP1: b", 2, "Line 1 already has a process named “P1”", "one line"),
        ("P1: a b\nP2: c d\nb -> c\nd -> a\na -> lost", 4, "a → b → c → d → a", "Reverse"),
        ("P1: a\na -> a", 2, "cycle", "later event"),
        ("P1: a \"b c", 1, "never closed", "Add a \""),
        ("P1: a#1 b", 1, "“a#1 b”", "double quotes"),
        ("P1: a -> b", 1, "“-> b”", "line of its own"),
        ("A -> B -> C", 1, "“-> C”", "line of its own"),
        ("P1 a b c", 1, "neither a process nor a message", "P1: a b c"),
        ("P1: a b\nb <- a", 2, "neither", "points to the right"),
        ("P1: a\na ->", 2, "the receiver", "a -> lost"),
        ("rule: fancy", 1, "no rule named “fancy”", "double-tick"),
        ("P1 (setp 2): a", 1, "“step”", "quotes"),
        ("P1: a=[1,2]", 1, "too many entries", "1 process"),
        ("P1: a=[1", 1, "vector's entry", "[2,1,0]"),
        ("P1: a\nnote b: hi", 2, "no event named “b”", "“a”?"),
        ("P1: a\nNote: this is homework", 2, "does not say which event", "about:"),
        ("P1: a\na -> lost (to P2)", 2, "no process named “P2”", "“P1”?"),
    ] {
        let error = refusal(text);
        assert_eq!(error.line, Some(line), "{text}");
        assert_says(&error.cause, cause);
        assert_says(error.advice.unwrap(), advice);
    }
}

#[test]
fn a_value_past_a_limit_is_refused_with_the_limit() {
    let processes: String = (0..1001).map(|number| format!("P{number}:\n")).collect();
    let cells = processes[..processes.find("P999:").unwrap()].to_owned()
        + &(0..50_001).fold("Q:".to_owned(), |text, number| text + &format!(" e{number}"));
    for (text, says) in [
        ("P (step 0): a", "at least 1"),
        ("P (step 1.5): a", "a whole number for the step"),
        ("P: a=1e3", "a whole number for a claimed time"),
        ("P (step 1000001): a", "1,000,000 for a clock's step"),
        ("P (start 99999999999999999999999): a", "too large"),
        ("P (drift -99999999999): a", "500,000 ppm"),
        ("P: a@4294967297", "1,000,000,000 for a position"),
        ("P: a@1000000000 b", "1,000,000,000 for a position"),
        ("P: a(missing 4294967297)", "4,000,000,000"),
        ("P: a=[4294967296]", "too large"),
        ("1 4294967297", "1,000 processes"),
        (&processes, "Line 1001: That is over the limit of 1,000 processes"),
        (&cells, "50,000,000 events × processes"),
    ] {
        assert_says(refusal(text), says);
    }
}

#[test]
fn doubtful_readings_come_with_a_note() {
    assert_says(&read("P1: a=[1]\nP2:").notes[0], "too few entries");
    assert_says(&read("P1: a\nP2: lost\na -> lost").notes[0], "Line 3: This message is lost");
    let stale = read("select: a gone\nP1: a");
    assert_eq!(stale.selection, [Text::from("a")]);
    assert_says(&stale.notes[0], "Line 1: There is no event named “gone”");
}

fn positions_after(text: &str) -> String {
    let previous = diagram_of("P1: a@10 b@330 c@700\nP2: d@40 e@450\nb -> e");
    let diagram = typed::read(text, &previous).unwrap().document.diagram;
    let events = diagram.events().map(|(id, event)| format!("{}@{}", event.name, diagram.time(id)));
    events.collect::<Vec<_>>().join(" ")
}

#[test]
fn typing_keeps_the_positions_that_still_fit() {
    assert_eq!(positions_after("P1: a new b c\nP2: d e"), "a@10 new@110 b@330 c@700 d@40 e@450");
    assert_eq!(positions_after("P2: e\nP1: a c"), "e@450 a@10 c@700");
    assert_eq!(positions_after("P1: a b c\nP2: d e\nc -> e"), "a@10 b@330 c@700 d@40 e@800");
    assert_eq!(positions_after("P1: a b@200 c"), "a@10 b@200 c@700");
}

#[test]
fn an_event_stays_put_while_it_is_renamed() {
    assert_eq!(positions_after("P1: a bx c\nP2: d e"), "a@10 bx@330 c@700 d@40 e@450");
    assert_eq!(positions_after("P1: a b c\nQ: x y"), "a@10 b@330 c@700 x@40 y@450");
}

#[test]
fn a_heading_or_a_second_spelling_that_adds_a_process_is_pointed_out() {
    let notes = |text| typed::read(text, &Diagram::default()).unwrap().notes.join(" ");
    assert!(notes("P1: a\nP2: b\nMessages:\na -> b").starts_with("Line 3: “Messages” is read as"));
    assert!(
        notes("Alice -> Bob: hi\nbob -> Alice")
            .contains("“Bob” and “bob” are read as two different processes")
    );
    assert_eq!(notes("Messages: a\nP2:"), "");
}
