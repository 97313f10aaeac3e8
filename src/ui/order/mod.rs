//! The Order tab.

use yew::prelude::*;

use super::Page;
use crate::editor::Editor;

pub fn tab(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}
