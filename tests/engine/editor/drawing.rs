//! The second minute of drawing: correcting, naming, broadcasting, making room, and a finger.

use super::user::User;
use crate::diagram::Diagram;
use crate::editor::Command::*;
use crate::editor::{Modifier, Selection, Subject, Tab, actions, menu};
use crate::import::typed;
use crate::tests::support::{id, sketch};

fn request() -> User {
    User::with(sketch(&["P1: a b c", "P2: d e f", "P3:"], "b>e"))
}

fn typed(text: &str) -> User {
    User::opening(typed::read(text, &Diagram::default()).unwrap())
}

fn lines(user: &User) -> String {
    let diagram = user.editor.diagram();
    let lines = diagram.processes().iter().map(|&it| user.line(&diagram.process(it).name));
    lines.collect::<Vec<_>>().join(" | ")
}

#[test]
fn delete_and_rename_act_on_what_was_clicked_last_and_say_so() {
    let mut user = request();
    user.click(user.at("a"));
    user.click(user.at("f"));
    assert_eq!(
        [Delete, Rename].map(|it| actions::label(&user.editor, it)),
        ["Delete f", "Rename f"]
    );
    user.commands(&[Rename]);
    user.editor.finish_renaming("z");
    assert_eq!(lines(&user), "a b c | d e z | ");
    user.commands(&[Delete]);
    assert_eq!(lines(&user), "a b c | d e | ");
}

#[test]
fn the_delete_key_takes_what_was_just_drawn_and_after_undo_the_same_again() {
    let mut user = request();
    user.click(user.at("a"));
    user.click(user.on(2, 0.5));
    user.commands(&[Delete]);
    user.click(user.at("a"));
    user.drag(user.at("b"), user.on(2, 0.5));
    user.commands(&[Delete]);
    assert_eq!((lines(&user), user.messages()), ("a b c | d e f | ".into(), "b>e".into()));

    user.commands(&[Down, Left, Left, Left, Right, Delete, Undo, Delete]);
    assert_eq!(lines(&user), "a b c | e f | ");
}

#[test]
fn drawing_an_arrow_again_selects_it_and_stored_doubles_are_drawn_apart() {
    let mut user = request();
    user.drag(user.at("b"), user.at("e"));
    assert_eq!((user.messages().as_str(), user.editor.can(Undo)), ("b>e", false));
    assert!(
        user.editor.selection().message().is_some() && !user.editor.notice().unwrap().is_problem
    );

    let user = User::with(sketch(&["P1: a b c", "P2: d"], "a>d a>d a>d b>c b>c"));
    let middles: Vec<_> = user.editor.scene().arrows.iter().map(|arrow| arrow.at(0.5)).collect();
    assert_eq!(middles.len(), 5);
    for (place, middle) in middles.iter().enumerate() {
        assert!(middles[..place].iter().all(|other| other.distance(*middle) > 10.0));
    }
}

#[test]
fn a_receive_that_is_dragged_to_another_line_can_be_moved_there_instead() {
    let mut user = request();
    user.drag(user.at("a"), user.on(2, 0.9));
    assert!(!user.editor.can(MoveInstead));
    user.commands(&[Undo]);
    user.drag(user.at("e"), user.on(2, 0.6));
    assert_eq!(user.messages(), "b>e e>g");
    user.commands(&[MoveInstead]);
    assert_eq!((lines(&user), user.messages()), ("a b c | d f | e".into(), "b>e".into()));
    assert!(user.at("e").distance(user.on(2, 0.6)) < 2.0);
    user.commands(&[Undo]);
    assert_eq!((lines(&user).as_str(), user.editor.can(Undo)), ("a b c | d e f | ", false));
    user.drag(user.at("e"), user.at("c"));
    user.commands(&[MoveInstead]);
    assert_eq!((lines(&user), user.messages()), ("a b c | d f | ".into(), "b>c".into()));
}

#[test]
fn any_event_moves_to_another_process_and_stays_between_its_messages() {
    let mut user = request();
    user.click(user.at("b"));
    user.commands(&[Transfer]);
    user.click(user.on(2, 0.95));
    assert_eq!((lines(&user), user.times("e")), ("a c | d e f | b".into(), (2, vec![0, 2, 1])));
    user.commands(&[Transfer, Up, Up, Select]);
    assert_eq!(user.line("P3"), "");
}

#[test]
fn each_scheme_names_every_event_and_new_ones_follow_it() {
    let schemes = [
        (NameByProcess, "a1 a2 a3 | b1 b2 b3 | ", "a1 a2 a3 a4 | b1 b2 b3 | c1"),
        (NameTextbook, "e11 e12 e13 | e21 e22 e23 | ", "e11 e12 e13 e14 | e21 e22 e23 | e31"),
        (NameLetters, "a b c | d e f | ", "a b c g | d e f | h"),
    ];
    let mut user = request();
    for (scheme, named, grown) in schemes {
        user.commands(&[scheme]);
        assert_eq!(lines(&user), named);
        user.drag(user.on(0, 0.8), user.on(2, 0.9));
        assert_eq!(lines(&user), grown);
        user.commands(&[Undo]);
    }
    for (text, grown) in [
        ("P: p1 p2\nQ: q1", "p1 p2 p3 | q1"),
        ("P: e1 e3\nQ: e2 e4", "e1 e3 e5 | e2 e4"),
        ("P: go s1\nQ: stop", "go s1 a | stop"),
    ] {
        let mut user = typed(text);
        user.click(user.on(0, 0.9));
        assert_eq!(lines(&user), grown);
    }
    user.commands(&[NameTextbook]);
    user.click(user.at("e11").between(user.at("e12"), 0.5));
    assert_eq!(
        (user.line("P1").as_str(), user.editor.notice().unwrap().renumbering),
        ("e11 e14 e12 e13", Some(NameTextbook))
    );
    let mut user = typed("P: a b c d e f g h i j\nQ: k");
    user.commands(&[NameTextbook]);
    assert!(lines(&user).ends_with("e19 e1.10 | e21"));
}

#[test]
fn tab_in_the_name_box_goes_along_each_process_and_takes_a_name_only_from_an_event_to_come() {
    let mut user = request();
    user.double_click(user.at("b"));
    for (name, is_forward) in [("e", true), ("a", true), ("y", true), ("z", false)] {
        user.editor.0.update(|editor, _| editor.rename_onward(name, is_forward));
    }
    assert_eq!(lines(&user), "a e y | z b f | ");
    assert_eq!(user.editor.renaming(), Some(Subject::Event(id(user.editor.diagram(), "y"))));
}

#[test]
fn one_gesture_sends_to_all_who_do_not_get_it_yet() {
    let mut user = request();
    user.click(user.at("b"));
    user.commands(&[Broadcast, Broadcast]);
    assert_eq!(user.messages(), "b>e b>g");
    user.modifier = Modifier::Alt;
    user.drag(user.on(1, 0.7), user.on(0, 0.8));
    assert_eq!(
        (user.messages().as_str(), user.times("j")),
        ("b>e b>g h>i h>j", (6, vec![2, 4, 2]))
    );
    user.commands(&[Undo, Undo]);
    assert!(!user.editor.can(Undo));
}

#[test]
fn making_room_and_tidying_take_the_cut_along() {
    let mut user = request();
    user.editor.open_tab(Tab::Cuts);
    user.editor.set_cut(&crate::order::Cut::from_counts(vec![2, 2, 0]));
    let (cut, a, c) = (user.editor.cut().cut.clone(), user.at("a"), user.at("c"));
    user.click(a);
    user.commands(&[MakeRoom]);
    assert!(user.at("a") == a && user.at("c").x > c.x + 90.0);
    assert_eq!(user.editor.cut().cut, cut);
    user.commands(&[Tidy]);
    assert_eq!(user.editor.cut().cut, cut);
}

#[test]
fn a_finger_that_keeps_to_a_line_pans_and_one_that_leaves_it_sends() {
    let mut user = User::with(sketch(&["P1: a b", "P2:", "P3:"], ""));
    user.editor.resize(390.0, 320.0);
    user.is_finger = true;
    for (from, to) in [(0.2, 0.7), (0.8, 0.3)] {
        let (before, from, to) =
            (user.at("a").x, user.on(1, from), user.on(1, to).moved(0.0, 14.0));
        user.drag(from, to);
        assert!((user.at("a").x - before - (to.x - from.x)).abs() < 2.0);
        assert!(!user.editor.can(Undo) && user.editor.notice().is_none());
    }
    user.drag(user.on(1, 0.05), user.on(2, 1.2));
    assert_eq!(user.messages(), "c>d");
    assert!(user.at("d").x <= 390.0 - 30.0);
}

#[test]
fn the_menu_acts_on_what_it_was_opened_on() {
    let mut user = request();
    user.click(user.at("a"));
    user.right_click(user.at("f"));
    assert_eq!(user.editor.selection(), Selection::Event(id(user.editor.diagram(), "f")));
    user.right_click(user.on(2, 0.8));
    assert_eq!(actions::label(&user.editor, AddEvent), "Add event here");
    user.commands(&[AddEvent]);
    assert_eq!(
        (lines(&user).as_str(), menu::of(&user.editor).is_none()),
        ("a b c | d e f | g", true)
    );

    user.is_finger = true;
    let spot = user.on(2, 0.3);
    user.long_press(spot);
    user.release(spot);
    assert_eq!((user.line("P3").as_str(), menu::of(&user.editor).is_some()), ("g", true));
}

#[test]
fn a_name_that_is_retyped_in_the_text_is_offered_to_its_other_lines() {
    let text =
        "select: b e\nP1: a b c\nP2: d e  # b\nb->e : b to b\n  b -> lost (to P2)\nnote b: b";
    let mut user = User::with(Diagram::default());
    user.editor.type_text(text);
    user.editor.type_text(&text.replace("a b c", "a c"));
    assert!(user.editor.draft().unwrap().renaming.is_none());
    user.editor.type_text(&text.replace("a b c", "a \"go on\" c"));
    let document_id = user.editor.document_id();
    user.editor.0.update(|editor, it| it.text.carry_renaming(editor));
    let renamed =
        "select: @ e\nP1: a @ c\nP2: d e  # b\n@->e : b to b\n  @ -> lost (to P2)\nnote @: b";
    assert_eq!(*user.editor.draft().unwrap().text, renamed.replace('@', "\"go on\""));
    assert_eq!(
        (user.messages().as_str(), user.editor.document_id()),
        ("go on>e go on>lost", document_id)
    );
}

#[test]
fn the_concurrent_pairs_are_copied_by_event() {
    let user = User::with(sketch(&["P1: a b c", "P2: d e"], "b>e"));
    let text = crate::export::pairs::write(user.editor.timeline()).unwrap();
    assert_eq!(
        text,
        "4 concurrent pairs, each listed under both its events:\na ∥ d\nb ∥ d\nc ∥ d, e\nd ∥ a, b, c\ne ∥ c\n"
    );
}
