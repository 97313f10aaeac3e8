//! A text input that reports its value once, on Enter or on leaving it.

use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct FieldProps {
    pub value: AttrValue,
    pub oncommit: Callback<String>,
    /// For screen readers, where no `<label>` is around it.
    #[prop_or_default]
    pub label: Option<AttrValue>,
    #[prop_or_default]
    pub class: Option<AttrValue>,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
}

#[component]
pub fn Field(props: &FieldProps) -> Html {
    let node = use_node_ref();
    // Not Yew's `value`, which would wipe what is being typed whenever the page is drawn.
    let reset = {
        let (node, value) = (node.clone(), props.value.clone());
        move || node.cast::<HtmlInputElement>().inspect(|input| input.set_value(&value))
    };
    let (on_new_value, on_blur) = (reset.clone(), reset.clone());
    use_effect_with(props.value.clone(), move |_| drop(on_new_value()));
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            reset();
        }
    };
    let onchange = props
        .oncommit
        .reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().value());
    html! {
        <input
            ref={node}
            type="text"
            class={&props.class}
            aria-label={&props.label}
            placeholder={&props.placeholder}
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            {onchange}
            {onkeydown}
            onblur={move |_| drop(on_blur())}
        />
    }
}

#[derive(PartialEq, Properties)]
pub struct LabelledProps {
    pub label: AttrValue,
    pub children: Html,
}

/// A control on one line with its label.
#[component]
pub fn Labelled(LabelledProps { label, children }: &LabelledProps) -> Html {
    html! {
        <label class="setting">
            <span>{ label }</span>
            { children.clone() }
        </label>
    }
}

/// Reads a number as people type it. The error is a sentence about `what`.
pub fn whole_number(text: &str, what: &str) -> Result<i64, String> {
    // A separator must set off thousands, or a decimal comma would turn 1,5 into 15.
    let groups: Vec<&str> = text.trim().split([',', ' ', '_']).collect();
    let is_grouped = groups[1..].iter().all(|group| group.len() == 3);
    let number = groups.concat().replace('−', "-").parse().ok();
    number.filter(|_| is_grouped).ok_or_else(|| {
        format!("{what} must be a whole number of a sensible size, and “{}” is not.", text.trim())
    })
}
