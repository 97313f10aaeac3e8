//! What a document says of itself.

use yew::prelude::*;

use crate::editor::{Editor, Tab};

pub fn about(editor: &Editor) -> Html {
    html! { <p class="about" data-testid="about">{ editor.document().about.clone() }</p> }
}

/// On the tab that the document opens with, until it is edited.
pub fn about_as_opened(editor: &Editor) -> Option<Html> {
    let document = editor.document();
    let is_first = editor.is_unedited() && editor.panels.tab == Tab::first_for(document);
    (is_first && !document.about.is_empty()).then(|| about(editor))
}
