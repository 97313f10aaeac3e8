//! Gestures and keys that are easily meant as something else.

use proptest::prelude::*;

use super::user::User;
use crate::diagram::{Diagram, ReceiveRule};
use crate::editor::Command::*;
use crate::editor::{Modifier, Selection, Subject, group, room};
use crate::import::typed;
use crate::tests::support::{id, seeded, sketch};

fn request() -> User {
    User::with(sketch(&["P1: a b c", "P2: d e f", "P3:"], "b>e"))
}

fn typing(text: &str) -> User {
    User::opening(typed::read(text, &Diagram::default()).unwrap())
}

fn copy_all(user: &mut User) -> String {
    user.commands(&[SelectAll]);
    user.editor.0.update(|editor, _| group::copy(editor, Copy)).unwrap().to_string()
}

fn paste(user: &mut User, text: &str) {
    assert!(user.editor.0.update(|editor, _| group::paste(editor, text, None)));
}

fn notice(user: &User) -> String {
    user.editor.notice().map_or(String::new(), |it| it.text.to_string())
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_message_or_a_group_that_is_dropped_anywhere_leaves_every_dot_its_number(
        dx in prop_oneof![-250.0..-10.0_f64, 10.0..250.0_f64],
        is_group: bool,
        nudges in 0..4_usize,
    ) {
        let mut user = typing("P1: a@0 b@200 c@400 g@600\nP2: d@70 e@300 f@430 h@650\nb -> e");
        let mut grip = user.at("b").between(user.at("e"), 0.5);
        if is_group {
            user.modifier = Modifier::Shift;
            ["b", "e"].iter().for_each(|name| user.click(user.at(name)));
            (user.modifier, grip) = (Modifier::None, user.at("b"));
        } else {
            user.click(grip);
        }
        user.drag(grip, grip.moved(dx, 0.0));
        user.commands(&vec![Later; nudges]);
        let dots = user.editor.scene().dots;
        prop_assert!(dots.iter().all(|dot| !dot.text.is_empty() && dot.radius >= 12.0));
        let diagram = user.editor.diagram();
        prop_assert_eq!(diagram.time(id(diagram, "e")) - diagram.time(id(diagram, "b")), 100);
    }
}

#[test]
fn delete_after_a_drag_removes_what_was_dragged() {
    let after = |gesture: &dyn Fn(&mut User)| {
        let mut user = request();
        user.click(user.at("a"));
        gesture(&mut user);
        user.commands(&[Delete]);
        [user.line("P1"), user.line("P2"), user.messages()].join("|")
    };
    assert_eq!(
        after(&|user| user.drag(user.at("f"), user.at("f").moved(40.0, 0.0))),
        "a b c|d e|b>e"
    );
    let middle = request().at("b").between(request().at("e"), 0.5);
    assert_eq!(after(&|user| user.drag(middle, middle.moved(30.0, 0.0))), "a c|d f|");
    assert_eq!(
        after(&|user| user.drag(user.at("f"), user.at("f").moved(7.0, 2.0))),
        "a b c|d e|b>e"
    );
}

#[test]
fn a_click_that_slips_selects_and_moves_nothing() {
    let mut user = request();
    user.click(user.at("a"));
    user.drag(user.at("f"), user.at("f").moved(7.0, 2.0));
    assert!(matches!(user.editor.selection(), Selection::Pair(..)) && !user.editor.can(Undo));
}

#[test]
fn letters_are_a_name_just_after_a_click_and_commands_otherwise() {
    let mut user = request();
    for name in ["a", "f"] {
        user.click(user.at(name));
        assert!(user.editor.awaits_name());
    }
    user.drag(user.on(2, 0.1).moved(0.0, 50.0), user.on(2, 0.3).moved(0.0, 50.0));
    assert!(!user.editor.awaits_name(), "after a pan");
    user.click(user.on(2, 0.5));
    assert!(user.editor.awaits_name());
    user.commands(&[Rename]);
    assert_eq!(user.editor.renaming(), Some(Subject::Event(id(user.editor.diagram(), "g"))));
    user.click(user.at("b"));
    user.commands(&[Left, Right, NextMessage]);
    assert!(!user.editor.awaits_name(), "by the keyboard");
    user.click(user.at("a"));
    user.editor.0.update(|editor, _| room::present(editor, true));
    assert!(!user.editor.awaits_name());
}

#[test]
fn every_key_that_changes_the_diagram_counts_as_an_edit() {
    for entry in crate::editor::COMMANDS {
        for subject in ["b", "message"] {
            let mut user = request();
            user.click(if subject == "b" {
                user.at("b")
            } else {
                user.at("b").between(user.at("e"), 0.5)
            });
            user.commands(&[entry.command]);
            let has_edited = user.editor.can(Undo) || user.editor.is_busy();
            assert!(
                !has_edited || entry.command.is_edit() || matches!(entry.command, Earlier | Later),
                "{}",
                entry.label
            );
        }
    }
}

#[test]
fn a_finger_draws_a_long_flat_arrow_and_still_swipes() {
    let phone = || {
        let mut user = User::with(sketch(
            &["P1:", "P2:", "P3:", "P4:", "P5: a b c d e f g h i j k l m n"],
            "",
        ));
        user.editor.resize(390.0, 330.0);
        user.is_finger = true;
        user
    };
    let stroke = |user: &mut User, lane: usize, bend: f64| {
        let (from, to) = (user.on(0, 0.02), user.on(lane, 0.95));
        user.press(from);
        for step in 1..=40 {
            let share = f64::from(step) / 40.0;
            let at = crate::scene::Point::new(
                from.between(to, share).x,
                from.between(to, share.powf(bend)).y,
            );
            user.editor.pointer_move(user.pointer(at));
        }
        user.release(to);
    };
    // The second stroke starts flat, as a thumb's arc does.
    for bend in [1.0, 3.0] {
        let mut user = phone();
        let start = user.on(0, 0.02);
        stroke(&mut user, 1, bend);
        assert_eq!(user.messages(), "o>p", "{bend}");
        assert!((user.at("o").x - start.x).abs() < 25.0);
    }
    let mut user = phone();
    let before = user.at("c").x;
    user.drag(user.on(0, 0.9), user.on(0, 0.1).moved(0.0, 12.0));
    assert!(user.messages().is_empty() && user.at("c").x < before - 100.0);
    let before = user.at("c").x;
    stroke(&mut user, 0, 1.0);
    assert!(user.messages().is_empty() && user.at("c").x > before + 100.0);
}

#[test]
fn undo_after_cut_and_paste_takes_back_the_paste_and_then_the_cut() {
    let mut user = request();
    user.click(user.on(2, 0.5));
    user.click(user.at("b"));
    let text = user.editor.0.update(|editor, _| group::copy(editor, Cut)).unwrap();
    paste(&mut user, &text);
    let mut states = Vec::new();
    for _ in 0..3 {
        states.push([user.line("P1"), user.line("P3"), user.messages()].join("|"));
        user.commands(&[Undo]);
    }
    assert_eq!(states, ["a b c|g|b>e", "a c|g|", "a b c|g|b>e"]);
}

#[test]
fn the_second_event_of_a_pair_may_be_chosen_first() {
    let mut user = request();
    let [a, f] = ["a", "f"].map(|name| id(user.editor.diagram(), name));
    user.editor.0.update(|editor, _| editor.choose([None, Some(f)]));
    assert_eq!(user.editor.chosen(), [None, Some(f)]);
    user.click(user.at("a"));
    assert_eq!(user.editor.selection(), Selection::Pair(a, f));
}

#[test]
fn a_paste_brings_its_rule_and_steps_to_an_empty_diagram_and_says_so_if_it_cannot() {
    let mut source = typing("rule: rate\nP1 (step 6, start 3): a b\nP2 (step 8): c\nb -> c");
    let text = copy_all(&mut source);
    let mut empty = User::with(Diagram::with_processes(3));
    paste(&mut empty, &text);
    assert_eq!(
        (empty.editor.diagram().rule(), empty.times("c").0, notice(&empty)),
        (ReceiveRule::Rate, 16, String::new())
    );
    let mut other = request();
    paste(&mut other, &text);
    assert!(
        notice(&other).contains("another rule")
            && other.editor.diagram().rule() == ReceiveRule::Standard
    );
}

#[test]
fn duplicate_says_when_it_leaves_messages_out() {
    let mut user = request();
    for (name, expected) in
        [("b", "Duplicated 1 event, but not the messages to or from other events."), ("a", "")]
    {
        user.click(user.at(name));
        user.commands(&[Duplicate]);
        assert_eq!(notice(&user), expected);
    }
}

#[test]
fn a_taken_name_is_explained_after_the_click_that_left_its_box() {
    let mut user = request();
    user.double_click(user.at("a"));
    user.editor.0.update(|editor, _| editor.leave_renaming("b"));
    user.click(user.on(2, 0.5));
    assert_eq!(notice(&user), "There is already an event named “b”. The name was not changed.");
    user.editor.0.update(|editor, _| editor.release_problem());
    assert_eq!(notice(&user), "");
}
