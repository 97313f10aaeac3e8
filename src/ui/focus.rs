//! Moves the focus and the scroll position.

use std::pin::pin;
use std::task::{Context, Waker};

use gloo::events::EventListener;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Element, HtmlElement, ScrollIntoViewOptions, ScrollLogicalPosition};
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

/// On a phone the panel is part of the page, and does not scroll by itself.
pub fn scroll_page_to_top() {
    scroll_panel_to_top();
    gloo::utils::window().scroll_to_with_x_and_y(0.0, 0.0);
}

/// After a slow drawing Yew puts its effects off, and with them the focus that a box or a menu takes
/// as it opens. The next key would then go to the diagram as a command, so no input leaves any waiting.
pub fn settle_after_input() -> [EventListener; 5] {
    ["keydown", "pointerup", "click", "dblclick", "contextmenu"]
        .map(|kind| EventListener::new(&gloo::utils::window(), kind, |_| settle_soon()))
}

pub fn settle_soon() {
    spawn_local(async { settle() });
}

/// One poll does all that is waiting. Awaiting would spin for as long as Yew's own timer is pending.
pub fn settle() {
    let _ = pin!(yew::scheduler::flush()).poll(&mut Context::from_waker(Waker::noop()));
}

/// On a phone the panel is under the diagram, which may have scrolled away.
pub fn scroll_to_diagram() {
    scroll_to("#diagram");
}

/// Scrolls no further than it takes to have the first match in view.
pub fn scroll_to(selector: &str) {
    if let Ok(Some(element)) = gloo::utils::document().query_selector(selector) {
        let options = ScrollIntoViewOptions::new();
        options.set_block(ScrollLogicalPosition::Nearest);
        element.scroll_into_view_with_scroll_into_view_options(&options);
    }
}

/// For a button that goes away when it is pressed, and would take the focus with it.
pub fn focus_soon(selector: &'static str) {
    let find = move || gloo::utils::document().query_selector(selector).ok().flatten();
    gloo::timers::callback::Timeout::new(0, move || focus(find())).forget();
}
