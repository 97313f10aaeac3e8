//! Mermaid and PlantUML. The browser tests compare with Mermaid's own parser.

use proptest::prelude::*;

use super::support::*;
use crate::diagram::{Diagram, EventId, Target};
use crate::export;
use crate::import::Batch;
use crate::tests::worker::batches_from_reader;

fn as_notation(text: &str) -> String {
    export::notation::write(&read(text).document, &[])
}

/// Such as `A>B: hi` and `B>xA`, for a text that is opened as a file.
pub fn messages(text: &str) -> String {
    let opened = opened(text.as_bytes());
    assert_eq!(opened, read(text), "typing it gives the same");
    spelled(&opened.document.diagram)
}

fn spelled(diagram: &Diagram) -> String {
    let spell = |(_, message): (_, &crate::diagram::Message)| {
        let to = match message.to {
            Target::Event(event) => diagram.process_of(event).name.to_string(),
            Target::Lost(to) => format!("x{}", to.map_or("", |it| &diagram.process(it).name)),
        };
        let label = message.label.as_ref().map_or(String::new(), |label| format!(": {label}"));
        format!("{}>{to}{label}", diagram.process_of(message.from).name)
    };
    diagram.messages().map(spell).collect::<Vec<_>>().join(" | ")
}

fn processes(text: &str) -> Vec<String> {
    let diagram = diagram_of(text);
    diagram.processes().iter().map(|&it| diagram.process(it).name.to_string()).collect()
}

pub fn notes(text: &str) -> String {
    read(text).notes.join(" ")
}

pub fn uml(body: &str) -> String {
    format!("@startuml\n{body}\n@enduml\n")
}

#[test]
fn mermaid_gives_its_participants_and_messages_and_names_the_rest() {
    let text = include_str!("../../samples/sequence.mmd");
    assert_eq!(
        as_notation(text),
        "title: Ordering\n\n\"Web shop\": a1 a2 a3 a4 a5\nAlice: b1 b2\ndb-x1: c1 c2\n\n\
         b1 -> a1: order; 2 items\na2 -> c1: write: now\nc2 -> a3: ok\na4 -> b2: thanks again\n\
         a5 -> lost (to Alice): receipt\n"
    );
    assert_eq!(read(&text.replace(' ', "\u{a0}")), read(text));
    let notes = read(text).notes;
    assert_says(&notes[0], "Activations");
    assert_says(&notes[1], "drawn once");
    assert_says(&notes[2], "lost message");
    assert_eq!(
        notes[3],
        "Left out of the Mermaid text: “autonumber” (line 5), “Note over S: a->b” (line 10) and \
         “loop until stored” (line 11)."
    );
}

#[test]
fn mermaid_is_read_from_a_fence_or_one_line_and_other_kinds_are_named() {
    let expected = "A: a1 a2\nB: b1 b2\n\na1 -> b1: x\nb2 -> a2: y\n";
    assert_eq!(as_notation("```mermaid\nsequenceDiagram\nA->>B: x\nB-)A: y\n```\nText"), expected);
    assert_eq!(as_notation("sequenceDiagram;A->>B: x;B-->A: y"), expected);
    assert_says(refusal("flowchart LR\nA --> B"), "Mermaid “flowchart”");
}

#[test]
fn no_sign_around_an_arrow_becomes_part_of_a_name_under_any_header() {
    let arrows = "U->>+V|U->>-V|U ->> + V|U->>()V|U()->>V|U()->>()V|U->>(3)V|U ->(10) V|U -> V ++|\
                  U -> V--|U --> V --++|U -> V **|U -> V !!|U ->o V|V <- U|V <<-- U ++";
    for arrow in arrows.split('|') {
        let line = format!("{arrow}: hi");
        for text in [line.clone(), format!("sequenceDiagram\n{line}"), uml(&line)] {
            assert_eq!(messages(&text), "U>V: hi", "{text}");
        }
    }
    for text in ["U ->x V".into(), "sequenceDiagram\nU ->x V".into(), uml("V x<- U")] {
        assert_eq!(messages(&text), "U>xV");
    }
}

#[test]
fn names_that_look_like_signs_stay_whole() {
    assert_eq!(messages("Max->otto\notto->xavier\nx -> o"), "Max>otto | otto>xavier | x>o");
    assert_eq!(messages("C++ -> Go\nGo -> C++"), "C++>Go | Go>C++");
    assert_eq!(messages("a -> x ray\n\"+b\" -> \"c --\""), "a>x ray | +b>c --");
    assert_eq!(
        messages(&uml("Max-> otto\nqueue ->xM\nend -> note: a")),
        "Max>otto | queue>xM | end>note: a"
    );
    assert_eq!(
        messages("sequenceDiagram\nparticipant x ray\nLink->x ray: a\nBox ->> Link: b"),
        "Link>x ray: a | Box>Link: b"
    );
    assert_says(notes("U (step 2):\nU ->> +V"), "“+V” is read as a name");
}

#[test]
fn two_participants_that_show_one_name_stay_two() {
    let text = "sequenceDiagram\nparticipant A as B\nparticipant B as A\nA->>B: x";
    assert_eq!((processes(text), messages(text)), (vec!["B".into(), "A".into()], "B>A: x".into()));
    let text = "sequenceDiagram\nparticipant A as B\nA->>B: x";
    assert_eq!(processes(text), ["B", "B 2"]);
    assert_says(notes(text), "Two participants have the name “B”");
}

#[test]
fn without_a_header_an_alias_goes_by_the_name_that_messages_use() {
    assert_eq!(messages("participant A as Ann\nA -> B: x"), "Ann>B: x");
    assert_eq!(messages("participant Ann as A\nA -> B: x"), "Ann>B: x");
    assert_says(notes("participant Ann as A\nA -> B: x"), "was read as PlantUML");
}

#[test]
fn plantuml_gives_participants_of_every_kind_in_its_order() {
    let text = uml(
        "actor \"The user\" as U #red\nboundary B order 9\ncontrol C as \"Con\\ntrol\"\n\
                    entity E <<(C,#ADD1B2) x>>\ndatabase Store as D\ncollections L\nqueue Q order -1\n\
                    participant P [\n=Big\n----\n]\ncreate actor N\nU -> \"Late one\" as T",
    );
    assert_eq!(
        processes(&text),
        ["Q", "The user", "Con trol", "E", "Store", "L", "Big", "N", "Late one", "B"]
    );
}

#[test]
fn plantuml_returns_multicasts_and_the_edge_of_the_diagram_are_read() {
    let text =
        uml("[-> A ++: in\nA -[#red]> B & C: <b>all</b>\nA -> B: call\nactivate B\nB -> C ++\n\
                    C --> B --\nreturn one\nreturn two\nA \\\\- B\nA <-> B");
    assert_eq!(
        messages(&text),
        "A>B: all | A>C: all | A>B: call | B>C | C>B | B>A: one | A>x: two | B>A"
    );
    let diagram = diagram_of(&text);
    assert_eq!(diagram.event(id(&diagram, "a1")).note.as_deref(), Some("From outside: in"));
    assert_eq!(diagram.outgoing(id(&diagram, "a2")).len(), 2);
    for said in ["from outside", "Activations", "two heads"] {
        assert_says(notes(&text), said);
    }
}

#[test]
fn what_plantuml_does_not_draw_as_a_message_is_none_and_is_named() {
    let text = uml(
        "' X -> Y\n/' X -> Y\nX -> Y '/\ntitle\nTwo\nlines\nend title\nskinparam a {\nb {\nc d\n}\n}\n\
                    note left of A\nX -> Y\nend note\n== X -> Y ==\n... later ...\nref over A\nX -> Y\nend ref\n\
                    !procedure $p()\nX -> Y\n!endprocedure\nA -> B: it's\nwhat is this",
    );
    assert_eq!((messages(&text), &*read(&text).document.title), ("A>B: it's".into(), "Two lines"));
    for said in [
        "Not understood, and so left out: “what is this” (line 26)",
        "“note left of A” (line 14)",
        "“... later ...”",
        "are ignored, so they do not add or hide",
    ] {
        assert_says(notes(&text), said);
    }
    assert_says(refusal(&uml("note left\nA -> B")), "Line 2: “note left” is never closed");
    for other in [
        "class A\nA --> B",
        "[*] --> Idle",
        "start\n:step;",
        "A <|-- B",
        "U -> (Log in)",
        "[Web] --> [Db]",
    ] {
        assert_says(refusal(&uml(other)), "another kind of PlantUML diagram");
    }
}

#[test]
fn the_branches_of_alt_are_said_to_be_in_a_row() {
    for text in [
        "sequenceDiagram\nalt a\nA->>B: x\nelse b\nB->>A: y\nend".into(),
        uml("alt a\nA->B: x\nelse\nB->A: y\nend"),
    ] {
        assert_eq!(as_notation(&text), "A: a1 a2\nB: b1 b2\n\na1 -> b1: x\nb2 -> a2: y\n");
        assert_says(
            notes(&text),
            "“alt” (line 2) are alternatives, but are drawn one after the other",
        );
    }
}

#[test]
fn every_diagram_in_a_longer_text_is_offered() {
    let text = "# Guide\n\n---\nText.\n```mermaid\nflowchart LR\nX --> Y\n```\n## Login\n> ~~~mermaid\n\
                > sequenceDiagram\n> A->>B: one\n> ~~~\n```plantuml\ntitle Second\nC -> D\n```\n\
                ```uml\n@startuml\nclass K\n@enduml\n```\n/**\n * @startuml\n * E -> F\n * @enduml\n */";
    let Ok(Batch::Several(choices)) = open(text.as_bytes()) else { panic!() };
    let read =
        choices.iter().map(|it| format!("{} {}", it.label, spelled(&it.opened.document.diagram)));
    assert_eq!(read.collect::<Vec<_>>(), ["Login A>B: one", "Second C>D", "Login E>F"]);
    assert_says(
        &choices[1].opened.notes[0],
        "diagram 2 of 3 in the text, from line 14. What starts at line 19 was not read.",
    );
}

/// Whether a message of one branch is sent after another branch's has arrived. Labels are branches.
fn waits(diagram: &Diagram) -> bool {
    let all = || diagram.messages().map(|(_, message)| message);
    all().any(|a| {
        all().any(|b| a.label != b.label && reaches(diagram, a.receive().unwrap(), b.from))
    })
}

/// Tries every way to merge the branches' events on each process.
fn can_be_concurrent(branches: &[Vec<(usize, usize)>]) -> bool {
    fn merges(queues: &mut [&[bool]], has_received: &mut [bool]) -> bool {
        queues.iter().all(|queue| queue.is_empty())
            || (0..queues.len()).any(|at| {
                let (queue, had) = (queues[at], has_received[at]);
                let Some((&is_send, rest)) = queue.split_first() else { return false };
                if is_send && (0..queues.len()).any(|other| other != at && has_received[other]) {
                    return false;
                }
                (queues[at], has_received[at]) = (rest, had || !is_send);
                let is_merged = merges(queues, has_received);
                (queues[at], has_received[at]) = (queue, had);
                is_merged
            })
    }
    (0..4).all(|process| {
        let ends = |branch: &Vec<(usize, usize)>| -> Vec<bool> {
            let ends = branch.iter().flat_map(|&(from, to)| [(from, true), (to, false)]);
            ends.filter(|end| end.0 == process).map(|end| end.1).collect()
        };
        let queues: Vec<_> = branches.iter().map(ends).collect();
        merges(&mut queues.iter().map(Vec::as_slice).collect::<Vec<_>>(), &mut [false; 3])
    })
}

/// Each end of a message as its process and its turn there. An event receives before it sends.
fn turns(diagram: &Diagram) -> Vec<Vec<(usize, usize)>> {
    let turn =
        |event: EventId, is_send| (diagram.row_of(event), 2 * diagram.place(event) + is_send);
    let ends = |(_, it): (_, &crate::diagram::Message)| {
        [turn(it.from, 1)].into_iter().chain(it.receive().map(|it| turn(it, 0))).collect()
    };
    diagram.messages().map(ends).collect()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_branches_of_par_are_concurrent_whenever_they_can_be(
        branches in prop::collection::vec(prop::collection::vec((0..4_usize, 0..4_usize), 1..4), 2..4),
    ) {
        let written = branches.iter().enumerate().map(|(number, branch)| {
            branch.iter().map(|(from, to)| format!("P{from} -> P{to}: {number}\n")).collect::<String>()
        });
        let written: Vec<String> = written.collect();
        let text = format!("sequenceDiagram\npar\n{}end", written.join("and\n"));
        let (diagram, is_possible) = (diagram_of(&text), can_be_concurrent(&branches));
        prop_assert_eq!(waits(&diagram), !is_possible);
        prop_assert_eq!(notes(&text).contains("cannot all be concurrent"), !is_possible);
        prop_assert_eq!(meaning(&diagram), meaning(&diagram_of(&uml(&format!("par\n{}end", written.join("else\n"))))));
        // Within a branch, each process keeps the written order.
        let (ends, labels) = (turns(&diagram), diagram.messages().map(|it| it.1.label.clone()).collect::<Vec<_>>());
        for (a, b) in (0..ends.len()).flat_map(|b| (0..b).map(move |a| (a, b))).filter(|&(a, b)| labels[a] == labels[b]) {
            prop_assert!(ends[a].iter().all(|one| ends[b].iter().all(|other| one.0 != other.0 || one.1 < other.1)));
        }
    }

    #[test]
    fn the_mermaid_export_keeps_every_order_or_says_that_it_cannot(diagram in drawings(16)) {
        let ids: Vec<_> = diagram.messages().map(|(id, _)| id).collect();
        let label = |diagram: Diagram, (number, &id): (usize, &_)| {
            edited(&diagram, crate::diagram::Edit::LabelMessage(id, number.to_string().into()))
        };
        let diagram = ids.iter().enumerate().fold(diagram, label);
        let (text, remark) = export::mermaid::write(&diagram, "");
        let says_crossing = remark.is_some_and(|remark| remark.contains("messages that cross"));
        prop_assert_eq!(says_crossing, text.contains("%% This message crosses"));

        // Rows can be found unless “has an end before an end of” runs in a circle.
        let ends = turns(&diagram);
        let precedes = |a: usize, b: usize| {
            a != b && ends[a].iter().any(|one| ends[b].iter().any(|other| one.0 == other.0 && one.1 < other.1))
        };
        let mut left: Vec<usize> = (0..ends.len()).collect();
        while let Some(at) = left.iter().position(|&b| left.iter().all(|&a| !precedes(a, b))) {
            left.remove(at);
        }
        let skips_an_event = |it: &Vec<(usize, usize)>| it.len() == 2 && it[0].0 == it[1].0 && it[1].1 > it[0].1 + 1;
        prop_assert_eq!(says_crossing, !left.is_empty() || ends.iter().any(skips_an_event));

        let back = diagram_of(&text);
        let rows: Vec<usize> = back.messages().map(|(_, it)| it.label.as_ref().unwrap().parse().unwrap()).collect();
        prop_assert_eq!(rows.len(), ends.len());
        for (place, (&number, read)) in rows.iter().zip(turns(&back)).enumerate() {
            prop_assert!(read.iter().map(|end| end.0).eq(ends[number].iter().map(|end| end.0)));
            prop_assert!(says_crossing || rows[place..].iter().all(|&later| !precedes(later, number)));
        }
    }

    #[test]
    fn no_mix_of_the_two_languages_panics(
        pieces in prop::collection::vec(prop::sample::select(
            "\n|\n|\n| |A|é|x|o|-|->|<-|>>|\\|/|[|]|?|()|(3)|+|++|&|#|;|:|\"|“|@{|}|{| as |<br|<U+|%%{|}%%|/'|'/|!|```|\
             par|and|else|end|alt|note|over |return|participant |create |title|accDescr|alias|@startuml|@enduml|sequenceDiagram"
                .split('|').collect::<Vec<_>>()), 0..40),
    ) {
        let body = pieces.concat();
        for text in [format!("sequenceDiagram\n{body}"), uml(&body), body] {
            if let Ok(opened) = crate::import::typed::read(&text, &Diagram::default()) {
                let diagram = opened.document.diagram;
                prop_assert!(diagram.processes().iter().all(|&it| !diagram.process(it).name.is_empty()));
            }
        }
    }
}

#[test]
fn the_page_gets_from_its_worker_what_the_reader_gives() {
    use crate::import::remote::{self, Task};
    use crate::import::{TextFile, sequence};
    let two = "# One\n```mermaid\nsequenceDiagram\nA->>+B: hi\n```\n@startuml\nA -> B\n@enduml";
    for text in [two, "A <- B: back", "sequenceDiagram\nloop", "P1: a"] {
        let files = [TextFile { name: "".into(), text: text.into() }];
        let [answer] = batches_from_reader(&files, Task::Sequence).try_into().unwrap();
        let told = |it: sequence::Translation| {
            let told = |it: crate::import::Choice| {
                (it.label, crate::document::json::write(&it.opened.document, &[]), it.opened.notes)
            };
            (it.is_fallback, it.choices.map(|all| all.into_iter().map(told).collect::<Vec<_>>()))
        };
        assert_eq!(told(remote::translation(answer).unwrap()), told(sequence::translate(text)));
    }
    for text in ["P1: a b\nP2: c\na -> c", "P1: a b\na ->", "Alice -> Bob: hi"] {
        assert!(!sequence::may_be(text), "{text}");
    }
}
