//! The help sheet.

use yew::prelude::*;

use super::Page;
use super::widgets::{dialog, fragment, paragraph, tag};
use crate::editor::{COMMANDS, Editor};

const READING: &str = "Time runs to the right. One event happened before another if a chain of lines \
    and messages leads from it to the other. If there is no chain either way, the two are concurrent. \
    The number in a dot is its Lamport time, and its vector clock is underneath.";
const ACTIONS: &str = "Select anything, and its actions are beside it and in the side panel. \
    Everything can be undone. On a Mac, ⌘ does what Ctrl does.";

const GESTURES: [(&str, &str); 16] = [
    ("Click a line", "Add a local event"),
    ("Drag to another line", "Send a message, from a line or an event"),
    ("Drag along an empty line", "Send a message to the process itself. A finger pans."),
    ("Alt+drag from a line or an event", "Send to all"),
    ("Drag an event along its line", "Move it, also past its neighbours"),
    ("Drag a message", "Shift it. Select it first to drag one end."),
    ("Click an event", "Shade its past and its future"),
    ("Point at an event", "Read all its values. In a run, pick out its messages."),
    ("Click a second event", "Judge the pair"),
    ("Right-click or long press", "Open the actions for what is there"),
    ("Shift+click an event", "Add it to a group, to move, copy or delete"),
    ("Shift+drag, or long press and drag", "Draw a box round a group"),
    ("Alt+drag the background", "Make room"),
    ("Double-click a name", "Rename it"),
    ("Click or drag a process’s name", "Set its clock, or reorder"),
    ("Drag the background, scroll, pinch", "Pan and zoom"),
];

pub fn help(page: &Page, editor: &Editor) -> Html {
    if !editor.panels.is_help_open {
        return Html::default();
    }
    let row = |term: Html, meaning: &'static str| {
        Html::from(fragment().child(tag("dt").child(term)).child(tag("dd").child(meaning)))
    };
    let gestures = GESTURES.iter().map(|&(gesture, result)| row(gesture.into(), result));
    let keys = COMMANDS.iter().filter_map(|entry| {
        Some(row(Html::from(tag("kbd").child(*entry.keys.first()?)), entry.help))
    });
    let column = |title: &'static str| tag("section").child(tag("h3").child(title));
    let pointing = column("Mouse, pen and touch")
        .child(tag("dl").children(gestures))
        .child(paragraph("muted", ACTIONS));
    let typing =
        column("Keys, once you have tabbed to the diagram").child(tag("dl").children(keys));
    let body = fragment()
        .child(paragraph("", READING))
        .child(tag("div").class("help").child(pointing).child(typing));
    let close = page.on(|editor| editor.panels.is_help_open = false);
    dialog("How Lightcone works".into(), close, body.into())
}
