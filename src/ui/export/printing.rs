//! The printed page.
//!
//! The stylesheet prints one element, which is empty the rest of the time. It is filled when the
//! browser says that it is about to print, so the browser's own Print works as well as the menu's.
//! The browser lays the page out as soon as that event returns, which is too soon for a drawing by
//! Yew, so the element's HTML is set directly.

use std::cell::Cell;
use std::rc::Rc;

use gloo::events::EventListener;
use yew::prelude::*;

use crate::editor;
use crate::export::Format;
use crate::export::table::Answers;
use crate::ui::Page;
use crate::ui::sandbox::{Permission, WAY_OUT, permission};

const PRINTED_ID: &str = "printed";

thread_local! {
    /// The menu sets this for one printing. The browser's own Print always gives the usual sheet.
    static NEXT_SHEET: Cell<Format> = const { Cell::new(Format::Print) };
}

pub fn printed_page() -> Html {
    html! { <div id={PRINTED_ID} /> }
}

pub fn print(page: &Page, sheet: Format) {
    let (window, has_begun) = (gloo::utils::window(), Rc::new(Cell::new(false)));
    let begun = has_begun.clone();
    let _listener = EventListener::new(&window, "beforeprint", move |_| begun.set(true));
    NEXT_SHEET.set(sheet);
    let _ = window.print();
    // Where a sandbox forbids printing, the browser reports no error and does not even begin.
    if !has_begun.get() && !matches!(permission("allow-modals"), Permission::Given) {
        NEXT_SHEET.set(Format::Print);
        page.update(|editor| {
            editor.show_error(format!("The page around this one blocks printing. {WAY_OUT}"))
        });
    }
}

pub fn listen_for_printing(page: &Page, answers: Answers) -> [EventListener; 2] {
    let (page, window) = (page.clone(), gloo::utils::window());
    [
        EventListener::new(&window, "beforeprint", move |_| {
            let sheet = editor::export(&page.playground(), NEXT_SHEET.get(), answers);
            fill(sheet.as_ref().map_or("", |sheet| &sheet.text));
        }),
        EventListener::new(&window, "afterprint", move |_| {
            NEXT_SHEET.set(Format::Print);
            fill("");
        }),
    ]
}

fn fill(html: &str) {
    if let Some(printed) = gloo::utils::document().get_element_by_id(PRINTED_ID) {
        printed.set_inner_html(html);
    }
}
