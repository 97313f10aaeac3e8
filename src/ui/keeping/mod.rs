//! Opening, saving and sharing.

use yew::prelude::*;

use super::Page;
use crate::editor::Editor;

pub fn examples_menu(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}

pub fn open_button(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}

pub fn share_button(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}

pub fn services(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}

pub fn save_status(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}

/// The page as it starts: on the address's diagram, the last saved one, or the first example.
pub fn start() -> Page {
    Page::new(Editor::new(crate::formats::examples::EXAMPLES[0].open().unwrap_or_default()))
}
