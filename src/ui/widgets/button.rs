//! The page's ordinary button.

use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ButtonProps {
    pub label: AttrValue,
    pub onclick: Callback<MouseEvent>,
    /// An icon or a sign to show instead of the label, which is then for screen readers.
    #[prop_or_default]
    pub children: Children,
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub test_id: Option<AttrValue>,
    /// The tooltip.
    #[prop_or_default]
    pub title: Option<AttrValue>,
    /// Makes the button a switch.
    #[prop_or_default]
    pub pressed: Option<bool>,
    #[prop_or_default]
    pub disabled: bool,
}

#[component]
pub fn Button(props: &ButtonProps) -> Html {
    let has_icon = !props.children.is_empty();
    html! {
        <button
            type="button"
            class={props.class.clone()}
            title={&props.title}
            aria-label={has_icon.then(|| props.label.clone())}
            aria-pressed={props.pressed.map(|is_pressed| is_pressed.to_string())}
            data-testid={&props.test_id}
            disabled={props.disabled}
            onclick={&props.onclick}
        >
            if has_icon {
                { props.children.clone() }
            } else {
                { &props.label }
            }
        </button>
    }
}
