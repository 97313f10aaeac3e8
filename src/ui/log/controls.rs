//! The controls that the Log tab and the dialog about a log are made of.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::ui::widgets::Window;

/// The height of a row in a [`scrolling_list`].
pub const ROW_HEIGHT: f64 = 28.0;

/// `rows` are those in `window.rows`. `name` is both a class and the test id.
pub fn scrolling_list(name: &'static str, window: &Window, rows: Html) -> Html {
    html! {
        <div
            ref={&window.node}
            class={classes!("log-list", name)}
            data-testid={name}
            onscroll={window.measure.reform(drop)}
        >
            <div style={window.above.clone()} />
            { rows }
            <div style={window.below.clone()} />
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct CheckboxProps {
    pub label: AttrValue,
    pub checked: bool,
    pub onchange: Callback<Event>,
}

#[component]
pub fn Checkbox(CheckboxProps { label, checked, onchange }: &CheckboxProps) -> Html {
    html! {
        <label class="log-choice">
            <input type="checkbox" checked={*checked} {onchange} />
            <span>{ label }</span>
        </label>
    }
}

#[derive(PartialEq, Properties)]
pub struct RadioProps {
    /// See [`RadioGroupProps::group`].
    pub group: &'static str,
    pub label: AttrValue,
    pub checked: bool,
    pub onchange: Callback<Event>,
}

#[component]
pub fn Radio(RadioProps { group, label, checked, onchange }: &RadioProps) -> Html {
    html! {
        <label class="log-choice">
            <input type="radio" name={*group} checked={*checked} {onchange} />
            <span>{ label }</span>
        </label>
    }
}

#[derive(PartialEq, Properties)]
pub struct RadioGroupProps {
    pub aria_label: &'static str,
    /// The `name` of the buttons, which no other group on the page may have.
    pub group: &'static str,
    pub labels: Vec<String>,
    /// The index of the button that is checked.
    pub current: Option<usize>,
    pub onchoose: Callback<usize>,
}

#[component]
pub fn RadioGroup(props: &RadioGroupProps) -> Html {
    html! {
        <div class="log-list" role="radiogroup" aria-label={props.aria_label}>
            for (index, label) in props.labels.iter().enumerate() {
                <Radio
                    group={props.group}
                    label={label.clone()}
                    checked={props.current == Some(index)}
                    onchange={props.onchoose.reform(move |_| index)}
                />
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct TextInputProps {
    pub label: &'static str,
    /// Without one, the label is the placeholder.
    #[prop_or_default]
    pub placeholder: Option<&'static str>,
    pub value: AttrValue,
    /// Gets the whole text after each keystroke.
    pub oninput: Callback<String>,
    pub onenter: Callback<KeyboardEvent>,
}

#[component]
pub fn TextInput(props: &TextInputProps) -> Html {
    let oninput = props
        .oninput
        .reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
    let onenter = props.onenter.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" && !event.is_composing() {
            event.prevent_default();
            onenter.emit(event);
        }
    };
    html! {
        <input
            type="search"
            aria-label={props.label}
            placeholder={props.placeholder.unwrap_or(props.label)}
            value={&props.value}
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            {oninput}
            {onkeydown}
        />
    }
}
