//! The Text tab.

use yew::prelude::*;

use super::Page;
use crate::editor::Editor;

pub fn controls(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}

pub fn tab(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}
