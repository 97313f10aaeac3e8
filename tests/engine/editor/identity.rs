//! Answers, cuts and folds stay with their events when the diagram is numbered afresh.

use crate::diagram::{Diagram, Edit};
use crate::document::Address;
use crate::editor::features::cuts::Grip;
use crate::editor::{Command, Selection, Tab};
use crate::import::typed;
use crate::practice::Question;
use crate::tests::driver::Driver;
use crate::tests::support::id;

fn of_text(text: &str) -> Driver {
    Driver::new(typed::read(text, &Diagram::default()).unwrap())
}

fn answers(editor: &Driver) -> Vec<(String, String)> {
    let mut answers = editor.document().exercise.as_ref().unwrap().answers().to_vec();
    answers.sort();
    answers
}

/// Lamport's lock, with each Lamport time answered by what happened at its event.
fn answered_run() -> Driver {
    let mut editor = Driver::new(Address::Protocol("lamport-mutex".into()).open().unwrap());
    editor.hide_answers(1);
    for (index, question) in editor.paper().0.sheet.questions.clone().iter().enumerate() {
        if let Question::Lamport(event) = *question {
            let key = editor.run().unwrap().key(event).unwrap().to_string();
            editor.answer_question(index, &key);
        }
    }
    assert_eq!(answers(&editor).len(), 16);
    editor
}

#[test]
fn answers_outlive_moving_an_event_of_a_run_and_undoing_that() {
    let mut editor = answered_run();
    let given = answers(&editor);
    editor.select(Selection::Event(id(editor.diagram(), "b1")));
    editor.command(Command::Later);
    editor.command(Command::Later);
    assert_ne!(answers(&editor), given, "the run's events have other names now");
    assert_eq!(answers(&editor).len(), 16);
    for (key, typed) in answers(&editor) {
        let event = id(editor.diagram(), key.strip_prefix("lamport|").unwrap());
        assert_eq!(editor.run().unwrap().key(event).unwrap().to_string(), typed);
    }
    editor.command(Command::Undo);
    editor.command(Command::Undo);
    assert_eq!(answers(&editor), given);
}

#[test]
fn undo_brings_back_the_answers_about_what_a_dropped_message_prevented() {
    let mut editor = answered_run();
    let given = answers(&editor);
    let first = editor.diagram().messages().next().unwrap().0;
    editor.select(Selection::Message(first));
    editor.command(Command::Lose);
    assert!(answers(&editor).len() < 16);
    editor.command(Command::Undo);
    assert_eq!(answers(&editor), given);
}

#[test]
fn a_new_event_does_not_inherit_the_answer_of_a_deleted_one_with_its_name() {
    let mut editor = of_text("P1: a b\nP2: c");
    editor.hide_answers(1);
    editor.answer_question(0, "1");
    editor.edit(&Edit::RemoveEvent(id(editor.diagram(), "a")));
    editor.edit(&Edit::AddEvent { process: editor.diagram().processes()[1], time: 900 });
    assert!(editor.diagram().event_named("a").is_some() && answers(&editor).is_empty());
    editor.command(Command::Undo);
    editor.command(Command::Undo);
    assert_eq!(answers(&editor), [("lamport|a".into(), "1".into())]);
}

#[test]
fn a_list_of_events_in_an_answer_follows_a_rename() {
    let mut editor = of_text("P1: a b\nP2: c d");
    editor.hide_answers(1);
    let mut questions = editor.paper().0.sheet.questions.iter();
    let index = questions.position(|it| matches!(it, Question::Concurrent(_))).unwrap();
    editor.answer_question(index, "a and c");
    editor.edit(&Edit::RenameEvent(id(editor.diagram(), "c"), "x".into()));
    assert_eq!(editor.typed_answer(index), "a, x");
}

#[test]
fn a_cut_stays_on_its_processes_when_one_is_typed_in_above() {
    let mut editor = of_text("P1: a b c\nP2: d e f");
    editor.open_tab(Tab::Cuts);
    for (row, by) in [(0, isize::MIN), (0, 1), (1, isize::MAX)] {
        editor.step_cut(Grip::Row(row), by);
    }
    assert_eq!(editor.cut().cut.counts(), [1, 3]);
    editor.type_text("P0:\nP1: a b c\nP2: d e f");
    assert_eq!(editor.cut().cut.counts(), [0, 1, 3]);
    editor.type_text("P0:\nOne: a b c\nP2: d e f");
    assert_eq!(editor.cut().cut.counts(), [0, 1, 3]);
    editor.type_text("P0:\nOne: w x y a b c\nP2: d e f\nf -> w");
    assert_eq!(editor.cut().cut.counts(), [0, 4, 3]);
}

#[test]
fn a_hidden_process_stays_hidden_under_a_new_name() {
    let mut editor = of_text("P1: a\nP2: b");
    editor.set_hidden(&"P2".into(), true);
    editor.type_text("P1: a\nBob: b");
    assert_eq!(editor.view.hidden(), ["Bob".into()]);
}
