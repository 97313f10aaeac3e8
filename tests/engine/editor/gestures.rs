//! The pointer and the keyboard.

use super::user::User;
use crate::diagram::{Diagram, Side};
use crate::editor::Command::*;
use crate::editor::{Pointer, Selection, Subject};
use crate::scene::Point;
use crate::tests::support::{id, sketch};

fn request() -> User {
    User::with(sketch(&["P1: a b c", "P2: d e f", "P3:"], "b>e"))
}

#[test]
fn timestamps_change_during_a_drag_and_escape_takes_it_back() {
    let mut user = User::with(Diagram::with_processes(3));
    user.drag(user.on(0, 0.1), user.on(1, 0.2));
    user.drag(user.on(1, 0.4), user.on(2, 0.5));
    assert_eq!(user.times("d"), (4, vec![1, 2, 1]));

    user.hold(user.at("b"), user.on(1, 0.7));
    assert_eq!(user.times("d"), (2, vec![0, 1, 1]));
    let changed = |name| {
        let changed = user.editor.changed_clocks(id(user.editor.diagram(), name));
        (changed.lamport, changed.vector)
    };
    assert_eq!(
        [changed("a"), changed("b"), changed("d")],
        [(false, false), (false, true), (true, true)]
    );

    user.commands(&[Cancel]);
    user.release(user.on(1, 0.7));
    assert_eq!(user.times("d"), (4, vec![1, 2, 1]));
}

#[test]
fn one_gesture_is_one_undo_step_and_a_gesture_without_effect_is_none() {
    let mut user = request();
    let start = user.editor.document().clone();
    user.drag(user.at("a"), user.on(2, 0.6));
    user.hold(user.at("c"), user.on(0, 0.9));
    user.release(
        user.editor
            .bare_frame(&crate::clocks::Timeline::of(start.diagram.clone()))
            .point(id(&start.diagram, "c"))
            .unwrap(),
    );
    user.commands(&[Undo]);
    assert_eq!(*user.editor.document(), start);
    assert!(!user.editor.can(Undo));
}

#[test]
fn a_drag_along_an_empty_line_is_a_message_to_itself_but_only_forwards() {
    let mut user = User::with(Diagram::with_processes(1));
    user.drag(user.on(0, 0.6), user.on(0, 0.3));
    assert!(user.editor.notice().is_some_and(|notice| notice.is_problem));
    user.drag(user.on(0, 0.3), user.on(0, 0.6));
    assert_eq!((user.line("P1"), user.messages()), ("a b".into(), "a>b".into()));
    assert!(user.editor.scene().arrows[0].bend.is_some());
}

#[test]
fn a_refused_drag_shows_its_cycle_and_changes_nothing() {
    let mut user = request();
    let before = user.editor.document().clone();
    user.drag(user.at("f"), user.at("a"));
    assert!(user.editor.notice().unwrap().text.contains("a → b → e → f"));
    assert_eq!(user.editor.scene().dots.iter().filter(|dot| dot.tone.name() == "wrong").count(), 4);
    assert_eq!(*user.editor.document(), before);
}

#[test]
fn a_message_shifts_by_its_body_and_reattaches_by_its_handle() {
    let mut user = request();
    let middle = user.at("b").between(user.at("e"), 0.5);
    user.drag(middle, middle.moved(400.0, 0.0));
    assert_eq!((user.line("P1"), user.line("P2")), ("a c b".into(), "d f e".into()));

    user.click(user.at("b").between(user.at("e"), 0.5));
    let handle = user.editor.scene().arrows[0].handle(Side::Receive);
    user.drag(handle, user.on(2, 0.95));
    assert_eq!(
        (user.line("P2"), user.line("P3"), user.messages()),
        ("d f".into(), "e".into(), "b>e".into())
    );
}

#[test]
fn hovering_previews_the_second_event_and_a_third_click_starts_again() {
    let mut user = request();
    let [a, d, f] = ["a", "d", "f"].map(|name| id(user.editor.diagram(), name));
    user.click(user.at("a"));
    user.editor.pointer_move(user.pointer(user.at("f")));
    assert_eq!(
        (user.editor.selection(), user.editor.compared()),
        (Selection::Event(a), Selection::Pair(a, f))
    );
    user.click(user.at("f"));
    assert_eq!(crate::editor::announcements::announcement(&user.editor), "a happened before f.");
    user.click(user.at("d"));
    assert_eq!(user.editor.selection(), Selection::Event(d));
}

#[test]
fn the_selection_outlives_edits_and_undo_while_its_events_exist() {
    let mut user = request();
    user.click(user.at("a"));
    user.click(user.at("f"));
    let pair = user.editor.selection();
    user.click(user.on(2, 0.5));
    user.commands(&[Undo, New, Undo]);
    assert_eq!(user.editor.selection(), pair);
    user.commands(&[Delete]);
    assert_eq!(user.editor.selected_names(), ["a".into()]);
}

#[test]
fn a_double_click_renames_and_a_taken_name_leaves_the_box_open() {
    let mut user = request();
    user.double_click(user.at("a").moved(0.0, -31.0));
    user.editor.finish_renaming("b");
    assert!(matches!(user.editor.renaming(), Some(Subject::Event(_))));
    user.editor.finish_renaming(" start ");
    assert_eq!((user.editor.renaming(), user.line("P1")), (None, "start b c".into()));
}

#[test]
fn dragging_a_name_reorders_the_processes_and_their_vector_entries() {
    let mut user = request();
    user.drag(Point::new(50.0, user.on(0, 0.0).y), Point::new(50.0, user.on(2, 0.0).y));
    assert_eq!(user.times("e"), (3, vec![2, 0, 2]));
}

#[test]
fn a_second_finger_turns_a_drag_into_a_pinch() {
    let mut user = request();
    let (before, gap) = (user.editor.document().clone(), user.editor.view.viewport().gap());
    let first = user.on(2, 0.4);
    user.hold(user.at("a"), first);
    let second = Pointer { id: 2, ..user.pointer(first.moved(100.0, 0.0)) };
    let spread = Pointer { at: first.moved(200.0, 0.0), ..second };
    user.editor.pointer_down(second);
    user.editor.pointer_move(spread);
    user.editor.pointer_up(spread);
    user.release(first);
    assert_eq!(*user.editor.document(), before);
    assert!((user.editor.view.viewport().gap() / gap - 2.0).abs() < 1e-9);
}

#[test]
fn the_keyboard_alone_draws_a_chain_and_judges_it() {
    let mut user = User::with(Diagram::with_processes(3));
    user.editor.show_cursor(true);
    user.commands(&[AddEvent, Select, Send, Down, Select, AddEvent, Send, Down, Select, Select]);
    assert_eq!(user.messages(), "a>b c>d");
    assert_eq!(crate::editor::announcements::announcement(&user.editor), "a happened before d.");
    user.commands(&[Up, Left, Later]);
    assert_eq!(crate::editor::announcements::announcement(&user.editor), "a happened before d.");
    user.commands(&[Later]);
    assert_eq!(
        (user.line("P2"), crate::editor::announcements::announcement(&user.editor)),
        ("c b".into(), "a is concurrent with d.".into())
    );
    user.commands(&[NextMessage, Lose]);
    assert_eq!(user.messages(), "a>lost c>d");
}

#[test]
fn every_command_has_its_own_entry_and_its_own_keys() {
    for (index, entry) in crate::editor::COMMANDS.iter().enumerate() {
        assert_eq!(entry.command as usize, index);
        for key in entry.keys {
            assert_eq!(crate::editor::Command::for_key(key, entry.scope), Some(entry.command));
        }
    }
}

#[test]
fn a_click_that_slips_adds_an_event_and_a_drag_past_the_edge_ends_in_view() {
    let mut user = User::with(Diagram::with_processes(3));
    user.drag(user.on(0, 0.5), user.on(0, 0.5).moved(14.0, 5.0));
    assert_eq!((user.line("P1").as_str(), user.messages().as_str()), ("a", ""));
    user.drag(user.at("a"), user.on(1, 1.3));
    assert_eq!(user.messages(), "a>b");
    assert!(user.at("b").x < user.editor.view.viewport().width);
}
