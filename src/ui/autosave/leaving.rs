//! What the page does so that leaving it loses nothing.

use std::cell::Cell;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use wasm_bindgen::JsValue;
use wasm_bindgen::prelude::wasm_bindgen;

use super::saver::{flush, follow, with_autosave};
use crate::editor::features::class::Marking;
use crate::editor::features::practice::PracticeTab;
use crate::editor::features::printed::Outputs;
use crate::editor::features::text::TextTab;
use crate::ui::Page;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = ["navigator", "storage"], catch)]
    async fn persist() -> Result<JsValue, JsValue>;
}

thread_local! {
    static HAS_ASKED: Cell<bool> = const { Cell::new(false) };
}

/// Without this, a browser that is short of space may clear the saves. Some browsers ask the user
/// first, so call it only when there is work to keep. Without HTTPS the call fails, harmlessly.
pub fn ask_for_lasting_storage() {
    if !HAS_ASKED.replace(true) {
        wasm_bindgen_futures::spawn_local(async { _ = persist().await });
    }
}

pub fn warn_before_leaving(page: &Page) {
    let (page, options) = (page.clone(), EventListenerOptions::enable_prevent_default());
    EventListener::new_with_options(&window(), "beforeunload", options, move |event| {
        follow(&page);
        flush(&page);
        if has_unsaved_work(&page) {
            event.prevent_default();
        }
    })
    .forget();
}

/// This includes what is only in session storage, which survives a reload but not closing the tab.
fn has_unsaved_work(page: &Page) -> bool {
    let editor = page.editor();
    with_autosave(|autosave| autosave.has_unsaved_work())
        || page.feature::<PracticeTab>().save_error().is_some()
        || page.feature::<TextTab>().has_unfinished()
        || page.feature::<Outputs>().unfinished(&editor).is_some() && !is_left_as_pasted(page)
        || page.feature::<Marking>().is_unexported()
}

fn is_left_as_pasted(page: &Page) -> bool {
    let editor = page.editor();
    let failure = editor.printout().and_then(|printout| printout.failure.as_ref());
    failure.is_some_and(|failure| failure.is_untouched)
}
