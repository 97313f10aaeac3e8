//! Opening, saving and sharing.

mod opening;

use gloo::events::EventListener;
use gloo::utils::window;
use yew::prelude::*;

use super::Page;
use crate::editor::Editor;
use crate::formats::Address;

pub fn examples_menu(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}

pub fn open_button(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}

pub fn share_button(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}

pub fn services(page: &Page, _editor: &Editor) -> Html {
    opening::file_input(page)
}

pub fn save_status(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}

/// The page as it starts: on the address's diagram, or the first example.
pub fn start() -> Page {
    let asked = || Address::parse(&window().location().hash().ok()?).map(|address| address.open());
    let first = || crate::formats::examples::EXAMPLES[0].open().unwrap_or_default();
    let page = Page::new(match asked() {
        Some(Ok(opened)) => Editor::new(opened),
        Some(Err(error)) => {
            let mut editor = Editor::new(first());
            editor.complain(error.to_string());
            editor
        }
        None => Editor::new(first()),
    });
    let handle = page.clone();
    EventListener::new(&window(), "hashchange", move |_| match asked() {
        Some(Ok(opened)) => handle.update(|editor| editor.open(opened)),
        Some(Err(error)) => handle.update(|editor| editor.complain(error.to_string())),
        None => {}
    })
    .forget();
    page
}
