//! The ways in which a file or a text arrives: a file input, a drop and a paste.

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, HtmlInputElement};
use yew::prelude::*;

use super::files::{open_text, read_files};
use crate::editor::features::log::Purpose;
use crate::ui::{Page, keys};

/// It is hidden, and is opened by a `widgets::chooser` with the same id.
pub fn file_input(page: &Page, id: &'static str, purpose: Purpose) -> Html {
    let page = page.clone();
    let onchange = move |event: Event| {
        let input = event.target_unchecked_into::<HtmlInputElement>();
        read_files(&page, input.files(), purpose);
        // Choosing the same file again would otherwise be no change.
        input.set_value("");
    };
    html! { <input type="file" {id} data-testid={id} multiple=true hidden=true {onchange} /> }
}

/// Listens on the whole page until the listeners are dropped.
pub fn listen(page: &Page, is_dragging: UseStateSetter<bool>) -> [EventListener; 5] {
    ["paste", "dragenter", "dragover", "dragleave", "drop"].map(|kind| {
        let (page, is_dragging) = (page.clone(), is_dragging.clone());
        let options = EventListenerOptions::enable_prevent_default();
        EventListener::new_with_options(&gloo::utils::document(), kind, options, move |event| {
            match kind {
                "paste" => paste(&page, event),
                _ => drag(&page, event.unchecked_ref(), &is_dragging),
            }
        })
    })
}

fn drag(page: &Page, event: &DragEvent, is_dragging: &UseStateSetter<bool>) {
    let has_files = |data: &DataTransfer| data.types().includes(&"Files".into(), 0);
    let Some(data) = event.data_transfer().filter(has_files) else { return };
    // Otherwise the browser would leave the page to show the file.
    event.prevent_default();
    let is_dropped = event.type_() == "drop";
    let has_left_page = event.type_() == "dragleave" && event.related_target().is_none();
    is_dragging.set(!is_dropped && !has_left_page);
    if is_dropped {
        read_files(page, data.files(), Purpose::Open);
    }
}

fn paste(page: &Page, event: &Event) {
    if keys::is_typing(event) || page.editor().is_on_display() {
        return;
    }
    let (text, files) = (pasted_text(event), clipboard(event).and_then(|data| data.files()));
    // The clipboard can hold both. A file manager adds the file's name as text, and a word
    // processor adds a picture of the copied text as a file.
    let first = files.as_ref().and_then(|files| files.get(0));
    if !text.is_empty() && first.is_none_or(|file| file.type_().starts_with("image/")) {
        open_text(page, &text);
    } else {
        read_files(page, files, Purpose::Open);
    }
}

fn clipboard(event: &Event) -> Option<DataTransfer> {
    event.dyn_ref::<ClipboardEvent>()?.clipboard_data()
}

pub fn pasted_text(event: &Event) -> String {
    clipboard(event).and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default()
}
