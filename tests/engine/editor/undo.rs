//! Undo, under random edits.

use proptest::prelude::*;

use super::user::User;
use crate::diagram::Diagram;
use crate::document::examples::EXAMPLES;
use crate::editor::Command;
use crate::tests::support::*;

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_refused_edit_changes_nothing_and_undo_and_redo_restore_exactly(dice in dice(60)) {
        let mut editor = User::with(Diagram::with_processes(3)).editor;
        let mut versions = vec![editor.document().clone()];
        for die in dice {
            let is_accepted = editor.edit(&edit_from(editor.diagram(), die));
            let has_changed = versions.last() != Some(editor.document());
            prop_assert!(is_accepted || (!has_changed && editor.notice().is_some()));
            versions.extend(has_changed.then(|| editor.document().clone()));
        }
        for version in versions.iter().rev().skip(1) {
            editor.command(Command::Undo);
            prop_assert_eq!((editor.document(), editor.diagram()), (version, &version.diagram));
        }
        prop_assert!(!editor.can(Command::Undo));
        for version in &versions[1..] {
            editor.command(Command::Redo);
            prop_assert_eq!((editor.document(), editor.diagram()), (version, &version.diagram));
        }
    }
}

#[test]
fn an_edit_dates_an_examples_caption_once_and_undo_restores_it() {
    for example in EXAMPLES {
        let mut user = User::opening(example.open().unwrap());
        let caption = user.editor.document().about.clone();
        user.commands(&[Command::AddProcess, Command::AddProcess]);
        let dated = format!("Before this example was edited: {caption}");
        assert_eq!(*user.editor.document().about, *dated);
        user.commands(&[Command::Undo, Command::Undo]);
        assert_eq!(user.editor.document().about, caption);
    }
}
