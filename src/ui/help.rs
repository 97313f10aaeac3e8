//! The help sheet.

use yew::prelude::*;

use super::Page;
use super::widgets::Dialog;
use crate::editor::{COMMANDS, Editor};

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
    let row =
        |term: Html, meaning: &'static str| html! { <><dt>{ term }</dt><dd>{ meaning }</dd></> };
    let gestures = GESTURES.iter().map(|&(gesture, result)| row(gesture.into(), result));
    let keys = COMMANDS
        .iter()
        .filter_map(|entry| Some(row(html! { <kbd>{ *entry.keys.first()? }</kbd> }, entry.help)));
    html! {
        <Dialog title="How Lightcone works" onclose={page.on(|editor| editor.panels.is_help_open = false)}>
            <p>
                { "Time runs to the right. One event happened before another if a chain of lines and messages \
                   leads from it to the other. If there is no chain either way, the two are concurrent. \
                   The number in a dot is its Lamport time, and its vector clock is underneath." }
            </p>
            <div class="help">
                <section>
                    <h3>{ "Mouse, pen and touch" }</h3>
                    <dl>{ for gestures }</dl>
                    <p class="muted">
                        { "Select anything, and its actions are beside it and in the side panel. \
                           Everything can be undone. On a Mac, ⌘ does what Ctrl does." }
                    </p>
                </section>
                <section>
                    <h3>{ "Keys, once you have tabbed to the diagram" }</h3>
                    <dl>{ for keys }</dl>
                </section>
            </div>
        </Dialog>
    }
}
