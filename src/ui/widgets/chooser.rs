//! Has the browser ask for files.

use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// A handler that opens the hidden file input of that id.
pub fn chooser(id: &'static str) -> Callback<MouseEvent> {
    Callback::from(move |_| {
        if let Some(input) = gloo::utils::document().get_element_by_id(id) {
            input.unchecked_into::<HtmlInputElement>().click();
        }
    })
}
