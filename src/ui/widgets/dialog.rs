//! A modal dialog. The browser's own keeps the focus inside, and gives it back afterwards.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::{Button, CLOSE_ICON, Icon};

#[derive(PartialEq, Properties)]
pub struct DialogProps {
    pub title: AttrValue,
    pub onclose: Callback<()>,
    pub children: Html,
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
    html! {
        <dialog
            ref={node}
            aria-label={&props.title}
            onclose={props.onclose.reform(drop)}
            onclick={on_backdrop}
        >
            <div class="dialog-head">
                <h2>{ &props.title }</h2>
                <Button label="Close" class="quiet" onclick={close}>
                    <Icon path={CLOSE_ICON} />
                </Button>
            </div>
            <div class="dialog-body" tabindex="0">{ props.children.clone() }</div>
        </dialog>
    }
}
