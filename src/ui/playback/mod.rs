//! Playback.

use yew::prelude::*;

use super::Page;
use crate::editor::Editor;

pub fn bar(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}

pub fn overlay(_page: &Page, _editor: &Editor, _scene: &crate::scene::Scene) -> Html {
    Html::default()
}
