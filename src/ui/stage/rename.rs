//! The box in which a name is typed, over the thing that it names.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::editor::Subject;
use crate::scene::{Px, within};
use crate::ui::Page;
use crate::ui::widgets::focus_diagram;

const WIDTH: f64 = 128.0;

#[component]
pub fn RenameBox(page: &Page) -> Html {
    let node = use_node_ref();
    let editor = page.editor();
    let (text, at) = editor.rename_box().unwrap_or_default();
    use_effect_with(node.clone(), move |node| {
        if let Some(input) = node.cast::<HtmlInputElement>() {
            input.set_value(&text);
            let _ = input.focus();
            input.select();
        }
    });

    let typed = |event: &Event| event.target_unchecked_into::<HtmlInputElement>().value();
    let onblur = page.with(move |editor, event: FocusEvent| {
        editor.finish_renaming(&typed(&event));
        editor.stop_renaming();
    });
    let onkeydown = {
        let page = page.clone();
        move |event: KeyboardEvent| {
            match event.key().as_str() {
                "Enter" if !event.is_composing() => {
                    page.update(|editor| editor.finish_renaming(&typed(&event)))
                }
                "Escape" => page.update(|editor| {
                    editor.stop_renaming();
                    editor.dismiss_notice();
                }),
                _ => return,
            }
            event.prevent_default();
            if page.editor().renaming().is_none() {
                focus_diagram();
            }
        }
    };
    let viewport = editor.view.viewport();
    let left = within(at.x - WIDTH / 2.0, viewport.margin(), viewport.width - WIDTH);
    let top = within(at.y - 16.0, 0.0, viewport.height - 32.0);
    let is_label = matches!(editor.renaming(), Some(Subject::Message(_)));
    html! {
        <input ref={node} class="rename" type="text" aria-label={if is_label { "Label" } else { "New name" }}
            style={format!("left:{}px;top:{}px;width:{}px", Px(left), Px(top), Px(WIDTH))}
            autocomplete="off" autocapitalize="off" spellcheck="false" {onblur} {onkeydown} />
    }
}
