//! The Text tab.

use std::rc::Rc;

use crate::diagram::Diagram;
use crate::document::{Address, Document};
use crate::editor::{Cause, Command};
use crate::export;
use crate::import::typed;
use crate::practice::{Difficulty, Exercise, Kind};
use crate::protocols::PROTOCOLS;
use crate::tests::driver::Driver;
use crate::tests::support::{id, line};

const MINE: &str = "# mine\nP1:   a,b\nP2: c\na->c  # hello";

fn editor(text: &str) -> Driver {
    Driver::new(typed::read(text, &Diagram::default()).unwrap())
}

fn typed(text: &str) -> Driver {
    let mut editor = editor("P1: x");
    editor.type_text(text);
    editor.leave_text();
    editor
}

fn shown(editor: &Driver) -> String {
    editor.draft().unwrap().text.to_string()
}

/// Changes the diagram by another route than the Text tab.
fn draw(editor: &mut Driver, text: &str) {
    let diagram = typed::read(text, editor.diagram()).unwrap().document.diagram;
    editor.commit(Document { diagram, ..editor.document().clone() }, Cause::Settings);
}

#[test]
fn typed_text_stays_while_it_describes_the_diagram_and_returns_on_undo() {
    let mut editor = typed(MINE);
    assert_eq!(line(editor.diagram(), "P1"), "a b");
    draw(&mut editor, "P1: a b@900\nP2: c\na -> c");
    assert_eq!(shown(&editor), MINE);
    draw(&mut editor, "P1: a b d\nP2: c\na -> c");
    assert_eq!(shown(&editor), "P1: a b d\nP2: c\n\na -> c\n");
    editor.command(Command::Undo);
    assert_eq!(shown(&editor), MINE);
}

#[test]
fn a_typed_position_gives_way_once_its_event_is_moved() {
    let mut editor = typed("P1: a@0 b@300 # mine");
    assert_eq!(shown(&editor), "P1: a@0 b@300 # mine");
    draw(&mut editor, "P1: a b@500");
    assert_eq!(shown(&editor), "P1: a b\n");
}

#[test]
fn a_run_of_keystrokes_is_one_undo_step_that_brings_back_the_text_before_it() {
    let mut editor = typed(MINE);
    for end in ["\n", "\nP", "\nP3", "\nP3:", "\nP3: z"] {
        editor.type_text(&format!("{MINE}{end}"));
    }
    assert_eq!(line(editor.diagram(), "P3"), "z");
    editor.command(Command::Undo);
    assert_eq!(shown(&editor), format!("{MINE}\n"));
    editor.command(Command::Undo);
    assert_eq!(shown(&editor), "P1: x\n");
}

#[test]
fn a_comment_is_no_edit() {
    let mut editor = editor("P1: a@40 b@700");
    editor.type_text("P1: a b # so far");
    assert!(!editor.can(Command::Undo));
    assert_eq!(editor.own_text().as_deref(), Some("P1: a b # so far"));
}

#[test]
fn wrong_or_empty_text_leaves_the_document_alone() {
    let mut editor = typed(MINE);
    let document = editor.document().clone();
    editor.type_text("");
    assert_eq!((editor.document(), shown(&editor)), (&document, String::new()));
    editor.type_text("P1: a\n\na -> q");
    assert_eq!(editor.document(), &document);
    assert_eq!(editor.draft().unwrap().error.as_ref().unwrap().line, Some(3));
    editor.discard_text();
    assert_eq!(shown(&editor), MINE);
}

#[test]
fn wrong_text_that_a_drawing_displaces_is_offered_back() {
    let mut editor = typed(MINE);
    editor.type_text("P1: a a");
    assert_eq!(editor.displaced_text(), None);
    draw(&mut editor, "P1: q");
    assert_eq!(shown(&editor), "P1: q\n");
    assert_eq!(editor.displaced_text().as_deref(), Some("P1: a a"));
    editor.command(Command::New);
    assert_eq!(editor.displaced_text().as_deref(), Some("P1: a a"));
}

#[test]
fn the_next_problem_is_new_work_but_an_edit_is_not() {
    for (text, is_new) in [
        ("title: Two\nP1: a b c\nP2: d\nb -> d", true),
        ("Q:", true),
        ("# mine\nP1:   a,b\nP2: c d\na->d", false),
        ("# mine\nP1:   a,b\nP2: c", false),
    ] {
        let mut editor = typed(MINE);
        let document_id = editor.document_id();
        editor.type_text(text);
        assert_eq!((editor.document_id() != document_id, shown(&editor).as_str()), (is_new, text));
        editor.type_text(&format!("{text}\nMore: z"));
        editor.command(Command::Undo);
        assert_eq!((editor.document_id(), shown(&editor).as_str()), (document_id, MINE));
    }
}

#[test]
fn a_select_line_acts_only_when_it_changes() {
    let mut editor = typed("select: a b\nP1: a b c");
    assert_eq!(editor.selected_names(), ["a".into(), "b".into()]);
    editor.select_named(&["c".into()]);
    editor.type_text("select: a b\nP1: a b c d");
    assert_eq!(editor.selected_names(), ["c".into()]);
}

#[test]
fn an_exercise_hides_claims_from_the_text_and_cannot_be_typed_over() {
    let mut editor = typed("about: b is 2\nP1: a=1 b=2[2,0] # b is 2\nP2: c");
    let exercise = Some(Rc::new(Exercise::new(1, Difficulty::Easy, Kind::USUAL)));
    editor.commit(Document { exercise, ..editor.document().clone() }, Cause::Edit);
    assert_eq!(shown(&editor), "P1: a b\nP2: c\n");

    editor.type_text("P2: c d\nP1: a b");
    editor.finish_exercise();
    let written = export::notation::write(editor.document(), &[]);
    assert_eq!(written, "about: b is 2\n\nP1: a=1 b=2[2,0]\nP2: c\n");
}

#[test]
fn typing_keeps_positions() {
    let mut editor = editor("P1: a@40 b@700");
    editor.type_text("P1: a new b");
    assert_eq!(editor.diagram().time(id(editor.diagram(), "b")), 700);
}

#[test]
fn a_run_cannot_be_typed_over_and_a_huge_diagram_has_no_text() {
    let mut run = Driver::new(Address::Protocol(PROTOCOLS[0].slug.into()).open().unwrap());
    let before = shown(&run);
    run.type_text("P1: a");
    assert_eq!((shown(&run), run.document().run().is_some()), (before, true));

    let names: Vec<String> = (0..5_001).map(|number| format!("e{number}")).collect();
    assert!(editor(&format!("P1: {}", names.join(" "))).draft().is_none());
}

#[test]
fn an_exercise_on_a_run_hides_the_labels_and_notes_that_quote_its_times() {
    let mut editor = Driver::new(Address::Protocol("lamport-mutex".into()).open().unwrap());
    let has_text =
        |line: &str| line.starts_with("note ") || line.contains("->") && line.contains(':');
    assert!(shown(&editor).lines().any(has_text));
    let exercise = Some(Rc::new(Exercise::new(1, Difficulty::Easy, Kind::USUAL)));
    editor.commit(Document { exercise, ..editor.document().clone() }, Cause::Edit);
    assert!(shown(&editor).contains("->") && !shown(&editor).lines().any(has_text));
}
