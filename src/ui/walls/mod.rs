//! Wall clocks in the side panel.

use yew::prelude::*;

use super::Page;
use crate::editor::Editor;

pub fn summary(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}

pub fn process_settings(
    _page: &Page,
    _editor: &Editor,
    _process: crate::diagram::ProcessId,
) -> Html {
    Html::default()
}

pub fn message_remark(_page: &Page, _editor: &Editor, _message: crate::diagram::MessageId) -> Html {
    Html::default()
}
