//! A modal dialog. The browser's own keeps the focus inside, and gives it back afterwards.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::{Button, icon, tag};

#[derive(PartialEq, Properties)]
pub struct DialogProps {
    pub title: AttrValue,
    pub onclose: Callback<()>,
    pub children: Html,
}

pub fn dialog(title: AttrValue, onclose: Callback<()>, body: Html) -> Html {
    html! { <Dialog {title} {onclose}>{ body }</Dialog> }
}

#[component]
pub fn Dialog(props: &DialogProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        node.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal());
    });
    let close = {
        let node = node.clone();
        Callback::from(move |_| {
            node.cast::<HtmlDialogElement>().iter().for_each(HtmlDialogElement::close)
        })
    };
    let on_backdrop = {
        let (node, close) = (node.clone(), close.clone());
        move |event: MouseEvent| {
            if event.target_dyn_into::<web_sys::Node>() == node.get() {
                close.emit(event);
            }
        }
    };
    tag("dialog")
        .node_ref(node)
        .aria_label(props.title.clone())
        .onclose(props.onclose.reform(drop))
        .onclick(on_backdrop)
        .child(tag("div").class("dialog-head").child(tag("h2").child(props.title.clone())).child(
            Button::new("Close", close).class("quiet").showing(icon("M6 6l12 12M18 6L6 18")),
        ))
        .child(tag("div").class("dialog-body").focusable().child(props.children.clone()))
        .into()
}
