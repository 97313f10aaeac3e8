//! Undo, under random edits and under random input.

use proptest::prelude::*;

use super::user::User;
use crate::diagram::Diagram;
use crate::document::examples::EXAMPLES;
use crate::document::{Document, Opened};
use crate::editor::{COMMANDS, Command, Pointer, Tab};
use crate::protocols::{PROTOCOLS, Run, Setup};
use crate::scene::Point;
use crate::tests::support::*;

fn starts() -> Vec<Opened> {
    let run = |slug| Document::of_run(Run::of(Setup::default_for(slug).unwrap()).unwrap());
    let runs = PROTOCOLS
        .iter()
        .map(|protocol| Opened { document: run(protocol.slug), ..Opened::default() });
    EXAMPLES.iter().map(|example| example.open().unwrap()).chain(runs).collect()
}

/// Aims at events more often than chance would.
fn act(user: &mut User, (kind, [a, b, c, d]): Dice) {
    let scene = user.editor.scene();
    let point = |x: u16, y: u16| match x % 4 {
        0 if !scene.dots.is_empty() => scene.dots[y as usize % scene.dots.len()].centre,
        1 if !scene.arrows.is_empty() => {
            scene.arrows[y as usize % scene.arrows.len()].at(f64::from(x % 9) / 8.0)
        }
        2 if !scene.lanes.is_empty() => {
            Point::new((x % 1000).into(), scene.lanes[y as usize % scene.lanes.len()].y)
        }
        _ => Point::new(f64::from(x % 1200) - 90.0, f64::from(y % 500) - 60.0),
    };
    let (from, to) = (point(a, b), point(c, d));
    let editor = &mut user.editor;
    match kind % 24 {
        0..=2 => user.click(from),
        3 => user.double_click(from),
        4..=6 => user.drag(from, to),
        7 => user.hold(from, to),
        8 => user.release(to),
        9 => _ = editor.pointer_move(Pointer { id: 1, at: to, is_coarse: true, when: 0.0 }),
        10 => {
            editor.pointer_down(Pointer { id: (a % 3).into(), at: to, is_coarse: true, when: 0.0 })
        }
        11 => editor.finish_renaming(["x", "", "a", "P1"][a as usize % 4]),
        12 if a % 2 == 0 => editor.set_folded(b % 2 == 0),
        12 => {
            let diagram = editor.diagram();
            let process =
                diagram.processes().get(c as usize % 4).map(|&id| diagram.process(id).name.clone());
            process.iter().for_each(|name| editor.set_hidden(name, b % 2 == 0));
        }
        13 => {
            let tabs = Tab::all_for(editor.document());
            editor.open_tab(tabs[a as usize % tabs.len()]);
        }
        14 => editor.resize((a % 1500).into(), (b % 600).into()),
        _ => editor.command(COMMANDS[a as usize % COMMANDS.len()].command),
    }
    let editor = &user.editor;
    _ = (editor.announcement(), editor.cursor_announcement(), editor.hint());
    _ = (editor.rubber_band(), editor.aim_point(), editor.rename_box());
}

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

    #[test]
    fn no_input_panics_and_undo_gets_back_to_the_start(start in prop::sample::select(starts()), dice in dice(250)) {
        let mut user = User::opening(start.clone());
        dice.into_iter().for_each(|die| act(&mut user, die));
        while user.editor.can(Command::Undo) {
            user.editor.command(Command::Undo);
        }
        prop_assert_eq!(user.editor.document(), &start.document);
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
