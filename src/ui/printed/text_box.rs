//! What the boxes of the output and of the reading have in common.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

/// Keeps a text area at that text. Not Yew's `value`: setting even the same text loses the
/// browser's own undo.
#[hook]
pub fn use_text_area(text: AttrValue) -> NodeRef {
    let node = use_node_ref();
    let area = node.clone();
    use_effect_with(text, move |text| {
        if let Some(area) = area.cast::<HtmlTextAreaElement>().filter(|it| it.value() != **text) {
            area.set_value(text);
        }
    });
    node
}

pub fn typed(event: InputEvent) -> String {
    event.target_unchecked_into::<HtmlTextAreaElement>().value()
}
