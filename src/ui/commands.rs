//! Carries out a command, with the browser's part of those that copy.

use yew::prelude::*;

use super::{Page, clipboard, png};
use crate::editor::{Command, Editor, group};
use crate::export::pairs;
use crate::export::table::Answers;

const NOT_COPIED: &str = "The browser would not copy that.";

/// For a button or a menu item. The command acts on the selection, and not on the keyboard's cursor.
pub fn command_handler(page: &Page, command: Command) -> Callback<MouseEvent> {
    let page = page.clone();
    Callback::from(move |_| {
        page.update(Editor::turn_to_selection);
        run(&page, command);
    })
}

pub fn run(page: &Page, command: Command) {
    let mut text = None;
    page.update(|editor| match command {
        Command::Copy | Command::Cut => text = group::copy(editor, command),
        Command::CopyPairs if editor.can(command) => {
            editor.cancel_unfinished();
            match pairs::write(editor.timeline()) {
                Ok(pairs) => {
                    editor.show_notice("Copied the concurrent pairs, grouped by event.");
                    text = Some(pairs.into());
                }
                Err(reason) => editor.show_error(reason),
            }
        }
        _ => editor.command(command),
    });
    // Copying moves the focus, which the editor must be free to hear of.
    if let Some(text) = text {
        let had_cursor = page.editor().cursor().is_some();
        let is_copied = clipboard::copy(&text);
        page.update(|editor| {
            editor.show_cursor(had_cursor);
            if !is_copied {
                editor.show_error(NOT_COPIED);
            }
        });
    } else if command == Command::CopyImage {
        png::copy(page, Answers::Shown);
    }
}
