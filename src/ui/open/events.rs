//! The ways in which a file or a text arrives: a file input, a drop and a paste.

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, HtmlInputElement};
use yew::prelude::*;

use super::files::{open_text, read_files};
use crate::ui::widgets::tag;
use crate::ui::{Page, keys};

pub fn file_input(page: &Page, id: &'static str) -> Html {
    let page = page.clone();
    let onchange = move |event: Event| {
        let input = event.target_unchecked_into::<HtmlInputElement>();
        read_files(&page, input.files());
        // Choosing the same file again would otherwise be no change.
        input.set_value("");
    };
    tag("input")
        .attr("type", "file")
        .attr("id", id)
        .test_id(id)
        .flag("multiple", true)
        .flag("hidden", true)
        .onchange(onchange)
        .into()
}

/// Has the browser ask for files, for the [`file_input`] of that id.
pub fn chooser(id: &'static str) -> Callback<MouseEvent> {
    Callback::from(move |_| {
        let input = gloo::utils::document().get_element_by_id(id);
        input.inspect(|input| input.unchecked_ref::<HtmlInputElement>().click());
    })
}

pub fn listen(page: &Page, is_dragging: UseStateSetter<bool>) -> [EventListener; 5] {
    ["paste", "dragenter", "dragover", "dragleave", "drop"].map(|kind| {
        let (page, is_dragging) = (page.clone(), is_dragging.clone());
        let options = EventListenerOptions::enable_prevent_default();
        EventListener::new_with_options(&gloo::utils::document(), kind, options, move |event| {
            if kind == "paste" {
                return paste(&page, event);
            }
            let event: &DragEvent = event.unchecked_ref();
            let has_files = |data: &DataTransfer| data.types().includes(&"Files".into(), 0);
            let Some(data) = event.data_transfer().filter(has_files) else { return };
            // Left to itself, the browser would leave the page for the file.
            event.prevent_default();
            let has_left_page = kind == "dragleave" && event.related_target().is_none();
            is_dragging.set(kind != "drop" && !has_left_page);
            if kind == "drop" {
                read_files(&page, data.files());
            }
        })
    })
}

fn paste(page: &Page, event: &Event) {
    if keys::is_typing(event) {
        return;
    }
    let (text, files) = (pasted_text(event), clipboard(event).and_then(|data| data.files()));
    // A file manager adds the name to a copied file, and a word processor a picture to copied text.
    let first = files.as_ref().and_then(|files| files.get(0));
    if !text.is_empty() && first.is_none_or(|file| file.type_().starts_with("image/")) {
        open_text(page, &text);
    } else {
        read_files(page, files);
    }
}

fn clipboard(event: &Event) -> Option<DataTransfer> {
    event.dyn_ref::<ClipboardEvent>()?.clipboard_data()
}

pub fn pasted_text(event: &Event) -> String {
    clipboard(event).and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default()
}
