//! A button that opens a popover, which closes on Escape, on a click outside, or on choosing an item.

use gloo::events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{Element, Node};
use yew::prelude::*;

use super::{Icon, find, focus};

#[derive(PartialEq, Properties)]
pub struct MenuProps {
    pub label: Html,
    /// Called only while the menu is open.
    pub content: Callback<(), Html>,
    #[prop_or_default]
    pub class: Option<AttrValue>,
    #[prop_or_default]
    pub test_id: Option<AttrValue>,
    /// For screen readers, where the label alone says too little.
    #[prop_or_default]
    pub aria_label: Option<AttrValue>,
}

#[component]
pub fn Menu(props: &MenuProps) -> Html {
    let (root, is_open) = (use_node_ref(), use_state_eq(|| false));
    {
        let (root, is_open) = (root.clone(), is_open.clone());
        use_effect_with(*is_open, move |&opened| {
            let listeners = opened.then(|| {
                focus(find(&root, ".popover :is(input, button)"));
                ["pointerdown", "focusin"]
                    .map(|kind| close_when_outside(kind, root.clone(), is_open.setter()))
            });
            move || drop(listeners)
        });
    }
    let close = {
        let (root, is_open) = (root.clone(), is_open.setter());
        move || {
            is_open.set(false);
            focus(find(&root, "button"));
        }
    };
    let onclick = {
        let close = close.clone();
        move |event: MouseEvent| {
            if matches!(event.target_unchecked_into::<Element>().closest(".item"), Ok(Some(_))) {
                close();
            }
        }
    };
    let onkeydown = move |event: KeyboardEvent| {
        let item = event.target_unchecked_into::<Element>();
        let (key, is_item) = (event.key(), item.class_list().contains("item"));
        match key.as_str() {
            "Escape" => close(),
            "ArrowDown" | "ArrowUp" if is_item => step_from(item, key == "ArrowDown"),
            _ => return,
        }
        event.prevent_default();
    };
    let toggle = {
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    };
    html! {
        <div
            ref={root}
            class={classes!("menu", &props.class)}
            onkeydown={is_open.then_some(onkeydown)}
        >
            <button
                type="button"
                aria-expanded={is_open.to_string()}
                aria-label={&props.aria_label}
                data-testid={&props.test_id}
                onclick={toggle}
            >
                <span>{ props.label.clone() }</span>
                <Icon path="M7 10l5 5 5-5" />
            </button>
            if *is_open {
                <div class="popover" {onclick}>{ props.content.emit(()) }</div>
            }
        </div>
    }
}

fn close_when_outside(
    kind: &'static str,
    root: NodeRef,
    is_open: UseStateSetter<bool>,
) -> EventListener {
    EventListener::new(&gloo::utils::document(), kind, move |event| {
        let target = event.target().and_then(|target| target.dyn_into::<Node>().ok());
        if !root.get().is_some_and(|root| root.contains(target.as_ref())) {
            is_open.set(false);
        }
    })
}

pub fn step_from(item: Element, is_down: bool) {
    let step = |at: &Element| {
        if is_down { at.next_element_sibling() } else { at.previous_element_sibling() }
    };
    let next =
        std::iter::successors(step(&item), step).find(|other| other.class_list().contains("item"));
    next.iter().for_each(|item| item.scroll_into_view_with_bool(false));
    focus(next);
}

#[derive(PartialEq, Properties)]
pub struct MenuItemProps {
    pub label: AttrValue,
    /// A second line that explains the choice.
    #[prop_or_default]
    pub detail: AttrValue,
    #[prop_or_default]
    pub test_id: Option<AttrValue>,
    pub onclick: Callback<MouseEvent>,
}

#[component]
pub fn MenuItem(MenuItemProps { label, detail, test_id, onclick }: &MenuItemProps) -> Html {
    html! {
        <button type="button" class="item" data-testid={test_id} {onclick}>
            <span>{ label }</span>
            if !detail.is_empty() {
                <small>{ detail }</small>
            }
        </button>
    }
}
