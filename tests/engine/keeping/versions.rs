//! A save is never the only copy of something that it overwrites.

use super::*;
use crate::autosave::NotSaving;
use crate::diagram::Edit;
use crate::editor::Command;

const TITLED: &str = "title: My homework\nAlice: a b c\nBob: d e f\na -> d: pay\ne -> c: receipt\n";
const MERMAID: &str = "sequenceDiagram\n  Cy->>Di: hello\n  Di->>Cy: bye\n";
const PARTICIPANTS: &str = "sequenceDiagram\nparticipant A\nparticipant B\nparticipant C\n";

fn typed(text: &str) -> Tab {
    let mut tab = Tab::first();
    tab.type_text(text);
    tab
}

#[test]
fn mermaid_pasted_at_the_caret_is_its_own_undo_step_and_leaves_the_diagram_saved() {
    let mut tab = typed(TITLED);
    tab.type_text(&format!("{TITLED}{MERMAID}"));
    assert!(tab.editor.diagram().process_named("Cy").is_some());
    tab.act(|editor| editor.command(Command::Undo));
    assert_eq!(&*tab.editor.draft().unwrap().text, TITLED);
    tab.act(|editor| editor.command(Command::Redo));
    tab.reload();
    assert!(tab.lists("receipt") && tab.lists("hello"));
}

#[test]
fn a_second_problem_with_the_same_participants_leaves_the_first() {
    let mut tab = typed(&format!("{PARTICIPANTS}A->>B: one\nB->>C: two\n"));
    tab.type_text(&format!("{PARTICIPANTS}C->>A: three\nA->>B: four\n"));
    tab.reload();
    assert!(tab.lists("two") && tab.lists("four"));
}

#[test]
fn a_small_problem_and_ones_own_values_are_kept_too() {
    for (first, second, part) in [
        (
            "title: Problem 1\nP1: a b c\nP2: d e f\na -> e",
            "title: Problem 2\nP1: a b c\nP2: d e f\nd -> b",
            "a -> e",
        ),
        ("P1: a=1 b=2 c=3\nP2: d=1 e=2 f=3\na -> e", "P1: a b c\nP2: d e f\na -> e", "a=1 b=2 c=3"),
    ] {
        for is_key_by_key in [false, true] {
            let mut tab = Tab::first();
            tab.act(|editor| editor.command(Command::New));
            for text in [first, second] {
                let start = if is_key_by_key { 0 } else { text.len() };
                (start..=text.len()).for_each(|end| tab.type_text(&text[..end]));
            }
            tab.reload();
            assert!(tab.lists(part), "{part} {is_key_by_key}");
        }
    }
}

#[test]
fn what_was_drawn_on_an_output_is_kept_too() {
    let output =
        EXAMPLES.iter().map(|it| it.open().unwrap()).find(|it| it.document.evidence().is_some());
    let mut tab = Tab::new(&Rc::default(), None, output);
    let first = tab.editor.diagram().events_by_time()[0];
    tab.act(|editor| _ = editor.edit(&Edit::SetNote(first, "my remark".into())));
    let shown = tab.editor.draft().unwrap().text.clone();
    tab.type_text(&format!("{shown}{MERMAID}"));
    assert!(tab.editor.diagram().process_named("Cy").is_some() && tab.lists("my remark"));
}

#[test]
fn versions_stand_under_their_work_and_one_can_be_restored_and_changed() {
    let mut tab = typed(TITLED);
    let bob = tab.editor.diagram().processes()[1];
    tab.act(|editor| _ = editor.edit(&Edit::RemoveProcess(bob)));
    for command in [Command::Undo, Command::Redo].repeat(3) {
        tab.act(|editor| editor.command(command));
    }
    let document = tab.autosave.store().recent_documents().unwrap().remove(0);
    let sizes: Vec<(u32, u32)> =
        document.earlier.iter().map(|it| (it.events, it.messages)).collect();
    assert_eq!((document.latest.events, sizes), (3, vec![(6, 2)]));
    assert!(document.earlier[0].saved < document.latest.saved);

    tab.restore(&document.earlier[0].key);
    assert_eq!(tab.editor.diagram().event_count(), 6);
    tab.act(|editor| _ = editor.edit(&Edit::AddProcess));
    assert_eq!(tab.listed().iter().filter(|it| it.1.contains("My homework")).count(), 3);
}

#[test]
fn many_small_steps_lose_no_more_than_one_large_one() {
    let mut tab = typed("P1: a b c d e f g h i\n");
    while let Some(&last) = tab.editor.diagram().events_by_time().last() {
        tab.act(|editor| _ = editor.edit(&Edit::RemoveEvent(last)));
    }
    assert!(tab.lists("a b c d e f g h i"));
}

#[test]
fn ordinary_typing_and_drawing_keep_no_version() {
    let mut tab = typed(TITLED);
    let more = "note a: she opens the shop for the day\nCarol: g h\nf -> g: thanks";
    (1..=more.len()).for_each(|end| tab.type_text(&format!("{TITLED}{}", &more[..end])));
    let event = tab.editor.diagram().event_named("b").unwrap();
    tab.act(|editor| _ = editor.edit(&Edit::RemoveEvent(event)));
    assert_eq!(tab.autosave.store().recent_documents().unwrap()[0].earlier.len(), 0);
}

#[test]
fn a_version_outlasts_any_number_of_reloads_and_examples() {
    let mut tab = typed(TITLED);
    tab.reload();
    tab.type_text(&format!("{TITLED}{MERMAID}"));
    for example in EXAMPLES.iter().take(8) {
        tab.open(example.open().unwrap(), false);
        for _ in 0..2 {
            tab.act(|editor| _ = editor.edit(&Edit::AddProcess));
            tab.reload();
        }
    }
    assert!(tab.lists("receipt"));
}

#[test]
fn a_version_that_was_still_waiting_to_be_saved_is_kept_too() {
    let mut tab = Tab::first();
    tab.act_unsaved(|editor| editor.type_text(TITLED));
    tab.type_text(&format!("{TITLED}{MERMAID}"));
    assert!(tab.lists("receipt"));
}

#[test]
fn what_was_pasted_does_not_make_way_as_an_example_does() {
    let mut tab = Tab::first();
    tab.open(read(TITLED), true);
    EXAMPLES.iter().take(8).for_each(|example| tab.open(example.open().unwrap(), false));
    assert!(tab.lists("receipt"));
}

#[test]
fn without_room_for_a_version_the_save_stays_and_the_page_says_so() {
    let mut tab = Tab::new(&Rc::default(), None, Some(read(TITLED)));
    tab.act(|editor| _ = editor.edit(&Edit::AddProcess));
    tab.browser.room.set(Some(tab.browser.used()));
    let bob = tab.editor.diagram().processes()[1];
    tab.act(|editor| _ = editor.edit(&Edit::RemoveProcess(bob)));
    assert_eq!(tab.autosave.save_error(), Some(NotSaving::Full));
    assert!(tab.autosave.has_unsaved_work() && tab.lists("receipt"));

    // It is still said once other work is open, and saved.
    tab.open(EXAMPLES[1].open().unwrap(), false);
    tab.browser.room.set(None);
    tab.act(|_| {});
    assert_eq!(
        (tab.autosave.save_error(), tab.autosave.earlier_save_error()),
        (None, Some(NotSaving::Full))
    );
    tab.act(|editor| editor.command(Command::Undo));
    assert!(!tab.autosave.has_unsaved_work() && tab.lists("receipt"));
}

#[test]
fn an_example_that_cannot_be_saved_is_no_unsaved_work() {
    let browser = Rc::<Browser>::default();
    browser.room.set(Some(0));
    let tab = Tab::new(&browser, None, None);
    assert_eq!(
        (tab.autosave.save_error(), tab.autosave.has_unsaved_work()),
        (Some(NotSaving::Full), false)
    );
}

#[test]
fn unfinished_text_lasts_until_it_is_used_or_dismissed() {
    let mut editor = Driver::new(read(TITLED));
    for unfinished in ["first (", "second ("] {
        editor.type_text(unfinished);
        assert!(editor.features().text.has_error(&editor));
        editor.edit(&Edit::AddProcess);
        let text = format!("{}# typed since\n", editor.draft().unwrap().text);
        editor.type_text(&text);
    }
    editor.0.update(|editor, it| it.text.bring_back(editor));
    assert_eq!(&*editor.draft().unwrap().text, "second (");
    editor.discard_text();
    assert_eq!(editor.displaced_text().as_deref(), Some("first ("));
    editor.0.update(|editor, it| it.text.take_displaced(editor));
    assert!(!editor.features().text.has_unfinished());
}
