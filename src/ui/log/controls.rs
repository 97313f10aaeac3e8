//! The controls that the Log tab and the dialog about a log are made of.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::diagram::words::counted;
use crate::ui::widgets::{Section, Window};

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
                <label class="log-choice">
                    <input
                        type="radio"
                        name={props.group}
                        checked={props.current == Some(index)}
                        onchange={props.onchoose.reform(move |_| index)}
                    />
                    <span>{ label }</span>
                </label>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct ExecutionsProps {
    /// See [`RadioGroupProps::group`].
    pub group: &'static str,
    pub names: Vec<String>,
    pub current: usize,
    pub onchoose: Callback<usize>,
}

/// The choice among the executions of a log that has several.
#[component]
pub fn Executions(ExecutionsProps { group, names, current, onchoose }: &ExecutionsProps) -> Html {
    html! {
        if !names.is_empty() {
            <Section title={counted(names.len(), "execution")}>
                <RadioGroup
                    aria_label="Execution"
                    group={*group}
                    labels={names.clone()}
                    current={*current}
                    {onchoose}
                />
            </Section>
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct TextInputProps {
    /// It is the placeholder too.
    pub label: &'static str,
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
            placeholder={props.label}
            value={&props.value}
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            {oninput}
            {onkeydown}
        />
    }
}
