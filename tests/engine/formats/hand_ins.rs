//! An exercise's way from a teacher to a student and back, and the pictures that carry a document.

use std::rc::Rc;

use proptest::prelude::*;

use super::store::Browser;
use super::support::*;
use crate::Class;
use crate::autosave::Autosave;
use crate::document::{Address, Document, Opened, carried, json};
use crate::editor::features::practice::finished;
use crate::editor::{self, Playground};
use crate::export::Format;
use crate::export::table::Answers;
use crate::import::hand_ins::are_several;
use crate::practice::{Difficulty, Exercise, Kind, Outcome};

/// The times are a=1 b=2 c=1 d=3 e=4.
fn paper(answers: &str, student: &str) -> Document {
    let mut exercise = Exercise::new(1, Difficulty::Hard, &[Kind::Lamport]);
    for (event, typed) in "abcde".chars().zip(answers.split_whitespace()) {
        exercise.set_answer(&format!("lamport|{event}"), typed);
    }
    let exercise = Some(Rc::new(exercise.handed_in_by(student)));
    Document { exercise, ..read("title: Week 3\nP1: a b\nP2: c d e\nb -> d").document }
}

fn file(answers: &str, student: &str) -> (String, String) {
    (format!("{student}.json"), json::write(&paper(answers, student), &[]))
}

fn opening(document: Document) -> Opened {
    Opened { document, ..Opened::default() }
}

#[test]
fn a_class_is_marked_from_files_and_links_and_a_bad_one_stops_nothing() {
    let link = |answers, student| link_to(&paper(answers, student), &[]).unwrap();
    let list = format!(
        "Cy,https://x.example/{},late\r\n<https://x.example/{}>\r\nhttps://x.example/{}",
        link("1 2 1 2 3", "Cy"),
        &link("1", "Di")[..60],
        link("1 2 1 3 4", "Ann"),
    );
    let others = [("links.csv".into(), list), ("essay.txt".into(), "Dear teacher".into())];
    let class =
        Class::mark(&[&[file("1 2 1 3 4", "Ann"), file("1 2 1 2", "Bo")], &others[..]].concat());
    let scores: Vec<_> = class
        .scores()
        .map(|it| (it.student(), it.right(), it.follow_on(), it.questions()))
        .collect();
    assert_eq!(scores, [("Ann", 5, 0, 5), ("Bo", 3, 0, 5), ("Cy", 3, 1, 5)]);
    assert_eq!(class.common_mistakes()[0].1, 2);
    let [cut, again, essay] = class.problems() else { panic!("{:?}", class.problems()) };
    assert_says(cut, "Line 2 of “links.csv”");
    assert_says(again, "repeats what Ann handed in");
    assert_says(essay, "not a hand-in");
}

#[test]
fn a_hand_in_on_a_changed_diagram_is_told_apart() {
    let (name, text) = file("1 2 1 3 4", "Bo");
    let class = Class::mark(&[file("1", "Ann"), (name, text.replace("\"P2\"", "\"Q\""))]);
    assert_eq!(
        class.scores().map(|it| it.exercise()).collect::<Vec<_>>(),
        ["Week 3", "Week 3 (version 2)"]
    );
}

#[test]
fn a_name_stays_text_in_a_spreadsheet() {
    let csv = Class::mark(&[file("1", "=SUM(A1),\"x\"")]).to_csv();
    assert_eq!(csv.lines().nth(1), Some("\"'=SUM(A1),\"\"x\"\"\",Week 3,1,5,0,0,4,"));
}

#[test]
fn only_several_documents_are_a_class() {
    let text = file("1", "Ann").1;
    let one = ("a".into(), text.as_bytes());
    assert!(are_several(&[one.clone(), one.clone()]));
    assert!(!are_several(&[one]));
    assert!(!are_several(&[("".into(), b"P1: a #d=1\nP2: b #d=2")]));
}

#[test]
fn the_same_link_resumes_the_answers_and_adds_no_copy() {
    let browser: Rc<Browser> = Rc::default();
    let sitting = |leaves: Document| {
        let (mut autosave, opened) =
            Autosave::start(browser.tab(), None, Some(opening(paper("", ""))), Opened::default());
        for (is_unedited, document) in [(true, &opened.document), (false, &leaves)] {
            autosave.follow(1, is_unedited, document, Vec::new(), browser.now());
            autosave.flush(browser.now());
        }
        assert_eq!(autosave.store().recent().unwrap().len(), 1);
        opened.document.paper().unwrap().answers().len()
    };
    let sittings = [
        paper("1", ""),
        paper("1 2", ""),
        finished(&paper("1 2 1", "")),
        finished(&paper("1 2 1", "")),
    ];
    assert_eq!(sittings.map(sitting), [0, 1, 2, 3]);
}

#[test]
fn what_somebody_handed_in_is_never_resumed_as_ones_own() {
    let browser: Rc<Browser> = Rc::default();
    let (mut autosave, _) = Autosave::start(browser.tab(), None, None, Opened::default());
    autosave.follow(1, false, &paper("1 2", "Ann"), Vec::new(), browser.now());
    assert_eq!(autosave.resume(opening(paper("", "")), browser.now()), opening(paper("", "")));
}

#[test]
fn a_stored_hand_in_and_a_finished_exercise_open_whole() {
    let hand_in = opened(include_bytes!("../../samples/hand-in.json")).document;
    assert_eq!(hand_in.exercise, paper("1 2 1 2", "Ann").exercise);
    let playground = Playground::new(opened(include_bytes!("../../samples/finished.json")));
    assert!(!playground.editor().hides_answers());
    let rows = &playground.features().practice.review.as_ref().unwrap().rows;
    assert_eq!((&*rows[3].typed, &*rows[3].answer, rows.len()), ("2", "3", 5));
    assert!(matches!(rows[3].mark.outcome, Outcome::Wrong(_)));
    assert_says(&rows[3].reason, "max(1, 2) + 1 = 3");
}

#[test]
fn an_address_may_hold_the_notation() {
    let open = |fragment| Address::parse(fragment).unwrap().open();
    let opened = open("#text=P1%3A%20a%20b%0AP2:%20c%0Ab%20-%3E%20c:%2050%2541+1").unwrap();
    assert_eq!(
        meaning(&opened.document.diagram),
        meaning(&diagram_of("P1: a b\nP2: c\nb -> c: 50%41+1"))
    );
    assert_says(open("#text=P1:%20a%0Aa%20-%3E%20z").unwrap_err(), "“z”");
}

fn svg(opened: Opened, answers: Answers) -> String {
    editor::export(&Playground::new(opened), Format::Svg, answers).unwrap().text
}

#[test]
fn a_stored_picture_opens_and_a_worksheet_does_not() {
    let drawing = opened(include_bytes!("../../samples/drawing.json"));
    assert_eq!(opened(include_bytes!("../../samples/picture.svg")), drawing);
    for worksheet in [svg(drawing, Answers::Blank), svg(opening(paper("1", "")), Answers::Shown)] {
        assert_says(open(worksheet.as_bytes()).err().unwrap(), "no diagram inside");
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn a_picture_opens_as_its_document(original in documents()) {
        prop_assume!(original.document.diagram.event_count() > 0);
        let picture = svg(original.clone(), Answers::Shown);
        let png = carried::into_png([&b"\x89PNG"[..], &[0; 60]].concat(), &picture);
        for bytes in [picture.as_bytes(), &png] {
            prop_assert_eq!(everything(&opened(bytes).document.diagram), everything(&original.document.diagram));
        }
    }
}
