//! Carries out a command, with the browser's part of those that copy.

use super::{Page, clipboard, export};
use crate::editor::{Command, group};
use crate::export::pairs;

const NOT_COPIED: &str = "The browser would not copy that.";

pub fn run(page: &Page, command: Command) {
    let mut text = None;
    page.update(|editor| match command {
        Command::Copy | Command::Cut => text = group::copy(editor, command),
        Command::CopyPairs if editor.can(command) => {
            editor.cancel_unfinished();
            match pairs::write(editor.timeline()) {
                Ok(pairs) => {
                    editor.tell("Copied the concurrent pairs, grouped by event.");
                    text = Some(pairs.into());
                }
                Err(reason) => editor.complain(reason),
            }
        }
        _ => editor.command(command),
    });
    // Copying moves the focus, which the editor must be free to hear of.
    if text.is_some_and(|text| !clipboard::copy(&text)) {
        page.update(|editor| editor.complain(NOT_COPIED));
    } else if command == Command::CopyImage {
        export::copy_image(page);
    }
}
