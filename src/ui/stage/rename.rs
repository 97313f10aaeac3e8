//! The box in which a name is typed, over the thing that it names.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::editor::Subject;
use crate::scene::{Px, within};
use crate::ui::Page;
use crate::ui::widgets::{focus_diagram, icon, tag};

const WIDTH: f64 = 128.0;

fn fill(page: &Page, node: &NodeRef) {
    let text = page.editor().rename_box().map(|(text, _)| text);
    if let Some((input, text)) = node.cast::<HtmlInputElement>().zip(text) {
        input.set_value(&text);
        let _ = input.focus();
        input.select();
    }
}

#[component]
pub fn RenameBox(page: &Page) -> Html {
    let node = use_node_ref();
    let editor = page.editor();
    let (_, at) = editor.rename_box().unwrap_or_default();
    let shown = page.clone();
    use_effect_with(node.clone(), move |node| fill(&shown, node));
    // At once, because the next key can come before the page is drawn again.
    let onward = {
        let (page, node) = (page.clone(), node.clone());
        move |is_forward: bool| {
            let text =
                node.cast::<HtmlInputElement>().map(|input| input.value()).unwrap_or_default();
            let renamed = page.editor().renaming();
            page.update(|editor| editor.rename_onward(&text, is_forward));
            if page.editor().renaming() != renamed {
                fill(&page, &node);
            } else {
                node.cast::<HtmlInputElement>().inspect(|input| input.select());
            }
        }
    };

    let typed = |event: &Event| event.target_unchecked_into::<HtmlInputElement>().value();
    let onblur = page.with(move |editor, event: FocusEvent| {
        editor.finish_renaming(&typed(&event));
        editor.stop_renaming();
    });
    let onkeydown = {
        let (page, onward) = (page.clone(), onward.clone());
        move |event: KeyboardEvent| {
            match event.key().as_str() {
                "Enter" if !event.is_composing() => {
                    page.update(|editor| editor.enter_name(&typed(&event)))
                }
                "Tab" => onward(!event.shift_key()),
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
    // A phone's keyboard has no Tab. It acts on the press, which would otherwise take the box's focus.
    let onpointerdown = move |event: PointerEvent| {
        event.prevent_default();
        onward(true);
    };
    tag("div")
        .class("rename")
        .style(format!("left:{}px;top:{}px;width:{}px", Px(left), Px(top), Px(WIDTH)))
        .child(
            tag("input")
                .node_ref(node)
                .attr("type", "text")
                .aria_label(if is_label { "Label" } else { "New name" })
                .verbatim()
                .onblur(onblur)
                .onkeydown(onkeydown),
        )
        .child(matches!(editor.renaming(), Some(Subject::Event(_))).then(|| {
            tag("button")
                .attr("type", "button")
                .attr("tabindex", "-1")
                .aria_label("Next event")
                .attr("title", "Next event (Tab)")
                .onpointerdown(onpointerdown)
                .child(icon("M9 6l6 6-6 6"))
        }))
        .into()
}
