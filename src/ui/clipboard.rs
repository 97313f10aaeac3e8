//! Copying text.

use gloo::utils::{body, document};
use wasm_bindgen::JsCast;
use wasm_bindgen::prelude::wasm_bindgen;
use web_sys::HtmlTextAreaElement;

use super::widgets::focus;

#[wasm_bindgen]
extern "C" {
    /// Unlike `navigator.clipboard`, this also works on a class server without HTTPS.
    #[wasm_bindgen(js_namespace = document, js_name = execCommand)]
    fn exec_command(command: &str) -> bool;
}

/// Says whether the browser did.
pub fn copy_selection() -> bool {
    exec_command("copy")
}

pub fn copy(text: &str) -> bool {
    let Ok(area) = document().create_element("textarea") else { return false };
    let (area, focused) =
        (area.unchecked_into::<HtmlTextAreaElement>(), document().active_element());
    area.set_attribute("style", "position:fixed;top:0;opacity:0").ok();
    area.set_value(text);
    let is_copied = body().append_child(&area).is_ok() && {
        area.select();
        copy_selection()
    };
    area.remove();
    focus(focused);
    is_copied
}
