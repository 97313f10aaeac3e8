//! The Export menu and the printed page.

use yew::prelude::*;

use super::Page;
use crate::editor::Editor;

pub fn menu(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}

pub fn printed_page(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}
