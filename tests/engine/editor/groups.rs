//! Many events at once, and what the edits of a whole diagram must leave as it was.

use proptest::prelude::*;

use super::user::User;
use crate::clocks::Timeline;
use crate::diagram::{Diagram, Edit, EventId, Limit};
use crate::editor::Command::{self, *};
use crate::editor::{Modifier, Selection, group};
use crate::tests::support::*;

fn request() -> User {
    User::with(sketch(&["P1: a b c", "P2: d e f", "P3:"], "b>e c>f"))
}

fn grouped(user: &User) -> String {
    let names = user.editor.group().iter().map(|&it| &**user.editor.diagram().name(it));
    names.collect::<Vec<_>>().join(" ")
}

fn shift_click(user: &mut User, names: &[&str]) {
    user.modifier = Modifier::Shift;
    names.iter().for_each(|name| user.click(user.at(name)));
    user.modifier = Modifier::None;
}

#[test]
fn shift_makes_a_group_and_a_plain_click_still_judges_pairs() {
    let mut user = request();
    user.click(user.at("d"));
    shift_click(&mut user, &["a", "c", "a"]);
    assert_eq!(grouped(&user), "c d");
    user.modifier = Modifier::Shift;
    user.drag(user.at("b").moved(-30.0, -50.0), user.at("e").moved(-20.0, 50.0));
    assert_eq!(grouped(&user), "b c d");
    user.modifier = Modifier::None;
    user.click(user.at("a"));
    user.click(user.at("f"));
    assert!(grouped(&user).is_empty() && matches!(user.editor.selection(), Selection::Pair(..)));
}

#[test]
fn a_finger_boxes_after_a_long_press_and_then_taps() {
    let mut user = request();
    user.is_finger = true;
    let (from, to) = (user.at("a").moved(-30.0, -55.0), user.at("b").moved(30.0, 50.0));
    user.long_press(from);
    user.editor.pointer_move(user.pointer(to));
    user.release(to);
    user.click(user.at("f"));
    assert_eq!(grouped(&user), "a b f");
    user.click(user.on(2, 0.5));
    assert_eq!((grouped(&user), user.line("P3")), (String::new(), String::new()));
}

#[test]
fn a_group_is_dragged_duplicated_and_deleted_as_one() {
    let mut user = request();
    shift_click(&mut user, &["b", "e"]);
    user.drag(user.at("b"), user.at("b").moved(300.0, 0.0));
    assert_eq!((user.line("P1"), user.line("P2")), ("a c b".into(), "d f e".into()));
    user.commands(&[Undo, Duplicate]);
    assert_eq!(
        (user.line("P2"), user.messages(), grouped(&user)),
        ("d e h f".into(), "b>e c>f g>h".into(), "g h".into())
    );
    user.commands(&[SelectAll, Delete]);
    assert_eq!(user.editor.diagram().event_count(), 0);
}

#[test]
fn a_copy_is_notation_and_pastes_by_process_name() {
    let mut user = request();
    shift_click(&mut user, &["b", "c", "e"]);
    let text = user.editor.0.update(|editor, _| group::copy(editor, Cut)).unwrap();
    assert_eq!(&*text, "# Copied from Lightcone\nP1: b@0 c@100\nP2: e@100\n\nb -> e\n");
    assert_eq!(user.line("P1"), "a");
    user.commands(&[Paste]);
    assert_eq!(user.editor.diagram(), request().editor.diagram());

    let mut other = User::with(sketch(&["P2: b", "Q: x"], ""));
    assert!(other.editor.0.update(|editor, _| group::paste(
        editor,
        &text.replace('\n', "\r\n"),
        None
    )));
    assert_eq!(
        (other.line("P2"), other.line("P1"), other.messages()),
        ("b e".into(), "a c".into(), "a>e".into())
    );
    assert!(!other.editor.0.update(|editor, _| group::paste(editor, "P1: k", None)));
}

/// By id, so that names and positions may differ.
fn clocks(diagram: &Diagram) -> Vec<(EventId, u64, Vec<u32>)> {
    let timeline = Timeline::of(diagram.clone());
    diagram
        .events()
        .map(|(id, _)| (id, timeline.lamport(id), timeline.vector(id).to_vec()))
        .collect()
}

fn runs_forward(diagram: &Diagram) -> bool {
    diagram
        .events()
        .all(|(id, _)| diagram.causes(id).all(|cause| diagram.time(cause) < diagram.time(id)))
}

fn chosen(diagram: &Diagram, bits: u64) -> Vec<EventId> {
    diagram.events().map(|(id, _)| id).filter(|id| bits >> (id.slot() % 64) & 1 == 1).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn tidying_naming_and_making_room_change_no_clock_and_are_one_undo_step(diagram in drawings(40), pick: usize) {
        for command in [Tidy, NameLetters, NameByProcess, NameTextbook, MakeRoom] {
            let mut user = User::with(diagram.clone());
            let events = diagram.events_by_time();
            events.get(pick % events.len().max(1)).inspect(|&&it| user.editor.pick(it));
            user.commands(&[command]);
            let after = user.editor.diagram().clone();
            prop_assert!(runs_forward(&after) && clocks(&after) == clocks(&diagram), "{command:?}");
            prop_assert!(after.events().all(|(id, event)| after.event_named(&event.name) == Some(id)));
            prop_assert!(user.editor.notice().is_none_or(|notice| !notice.is_problem));
            if command == Tidy {
                user.commands(&[Tidy]);
            }
            user.commands(&[Undo]);
            prop_assert!(*user.editor.diagram() == diagram && !user.editor.can(Undo), "{command:?}");
            user.commands(&[Redo]);
            prop_assert_eq!(user.editor.diagram(), &after);
        }
    }

    #[test]
    fn a_group_edit_is_all_or_nothing(diagram in drawings(40), bits: u64, is_at_the_limit: bool) {
        // So near the last position that what needs more room must be refused.
        let by = diagram.span().filter(|_| is_at_the_limit).map_or(0, |span| Limit::Position.max() as i32 - 30 - span.1);
        let diagram = edited(&diagram, Edit::MakeRoom { after: i32::MIN, by });
        let events = chosen(&diagram, bits);
        prop_assume!(!events.is_empty());
        for command in [Command::Later, Earlier, Delete, Duplicate] {
            let mut user = User::with(diagram.clone());
            user.editor.show_cursor(true);
            for &event in &events {
                user.editor.0.update(|editor, _| editor.put_cursor(diagram.event(event).process, Some(event)));
                user.commands(&[Extend]);
            }
            prop_assert_eq!(user.editor.group(), &events[..]);
            user.commands(&[command]);
            let after = user.editor.diagram().clone();
            prop_assert!(runs_forward(&after));
            let moved = |id: EventId| after.time(id) - diagram.time(id);
            let mut all = diagram.events().map(|(id, _)| (id, events.contains(&id)));
            match command {
                Delete => prop_assert!(all.all(|(id, is_chosen)| after.has_event(id) != is_chosen)),
                Duplicate if user.editor.notice().is_some_and(|it| it.is_problem) => prop_assert!(is_at_the_limit && after == diagram),
                Duplicate => {
                    let (copies, alone) = (user.editor.group(), diagram.part(&events));
                    let among = |it: &crate::diagram::Message| events.contains(&it.from) && it.receive().is_none_or(|to| events.contains(&to));
                    let added = diagram.messages().filter(|(_, it)| among(it)).count();
                    prop_assert_eq!((copies.len(), after.message_count()), (events.len(), diagram.message_count() + added));
                    let times = |part: &Diagram| part.events_by_time().iter().map(|&it| (part.row_of(it), part.time(it))).collect::<Vec<_>>();
                    prop_assert_eq!(times(&after.part(copies)), times(&alone));
                    prop_assert!(after.events().all(|(id, event)| after.event_named(&event.name) == Some(id)));
                }
                _ => prop_assert!(all.all(|(id, is_chosen)| moved(id) == if is_chosen { moved(events[0]) } else { 0 }), "{command:?}"),
            }
            user.commands(&[Undo]);
            prop_assert!(*user.editor.diagram() == diagram && !user.editor.can(Undo));
        }
    }
}

#[test]
fn a_copy_that_spans_every_position_is_whole() {
    let text = "P1: a@-1000000000\nP2: b@1000000000\n\na -> b\n";
    let wide = crate::import::typed::read(text, &Diagram::default()).unwrap().document.diagram;
    let mut user = User::with(wide);
    user.commands(&[SelectAll]);
    let copy = user.editor.0.update(|editor, _| group::copy(editor, Copy)).unwrap();
    assert_eq!(&*copy, format!("# Copied from Lightcone\n{text}"));
}
