//! The Practice tab, and the check of claimed values.

use yew::prelude::*;

use super::Page;
use crate::editor::Editor;

pub fn tab(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}

pub fn overlay(_page: &Page, _editor: &Editor, _scene: &crate::scene::Scene) -> Html {
    Html::default()
}

pub fn claims_summary(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}
