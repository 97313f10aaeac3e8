//! Small parts that know nothing of diagrams.

mod button;
mod dialog;
mod field;
mod menu;
mod tabs;
mod window;
mod words;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

pub use button::Button;
pub use dialog::Dialog;
pub use field::{Field, labelled, whole_number};
pub use menu::{Menu, menu_item};
pub use tabs::{TabSpec, tabs};
pub use window::{Window, use_window};
pub use words::{code, paragraph, remark, sentence};

/// A line drawing in a 24 by 24 box.
pub fn icon(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d={path} /></svg> }
}

/// A titled part of a side panel.
pub fn section(title: impl Into<Html>, body: Html) -> Html {
    html! { <section><h3>{ title.into() }</h3>{ body }</section> }
}

pub fn button_row(buttons: impl IntoIterator<Item = Button>) -> Html {
    row_of(buttons.into_iter().map(Html::from).collect())
}

fn row_of(buttons: Html) -> Html {
    html! { <div class="buttons">{ buttons }</div> }
}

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
