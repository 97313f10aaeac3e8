//! Moves the focus and the scroll position.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

pub fn focus(element: Option<Element>) {
    if let Some(element) = element.and_then(|element| element.dyn_into::<HtmlElement>().ok()) {
        let options = web_sys::FocusOptions::new();
        options.set_prevent_scroll(true);
        let _ = element.focus_with_options(&options);
    }
}

/// The first match inside `root`.
pub fn find(root: &NodeRef, selector: &str) -> Option<Element> {
    root.cast::<Element>()?.query_selector(selector).ok()?
}

pub fn focus_diagram() {
    focus(gloo::utils::document().get_element_by_id("diagram"));
}

pub fn scroll_panel_to_top() {
    if let Ok(Some(body)) = gloo::utils::document().query_selector(".panel-body") {
        body.scroll_to_with_x_and_y(0.0, 0.0);
    }
}
