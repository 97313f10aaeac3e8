//! The field or the buttons that take the answer to one question.

use wasm_bindgen::JsCast;
use web_sys::{
    Element, HtmlElement, HtmlInputElement, ScrollIntoViewOptions, ScrollLogicalPosition,
};
use yew::prelude::*;

use super::marks::{outcome_name, outcome_sign, remarks_id};
use crate::practice::{Kind, Outcome};
use crate::ui::widgets::Button;

/// A button that adds an item to an answer that is a list, or takes it out.
#[derive(PartialEq)]
pub struct Chip {
    pub label: String,
    pub is_chosen: bool,
    pub onclick: Callback<MouseEvent>,
}

#[derive(PartialEq, Properties)]
pub struct AnswerProps {
    /// The question's place on the sheet.
    pub index: usize,
    pub kind: Kind,
    pub question_key: AttrValue,
    pub prompt: AttrValue,
    /// The answers to choose between. If there are none, the answer is typed.
    pub choices: &'static [&'static str],
    pub chips: Vec<Chip>,
    pub typed: AttrValue,
    /// Present once the answer is marked.
    pub outcome: Option<Outcome>,
    pub is_current: bool,
    pub onanswer: Callback<String>,
    pub onfocusin: Callback<FocusEvent>,
}

#[component]
pub fn Answer(props: &AnswerProps) -> Html {
    let has_choices = !props.choices.is_empty();
    let outcome = props.outcome.as_ref().unwrap_or(&Outcome::Blank);
    let class = classes!(
        "practice-answer",
        format!("ask-{}", props.kind.slug()),
        props.is_current.then_some("current"),
    );
    html! {
        <div
            id={format!("question-{}", props.index)}
            role={has_choices.then_some("group")}
            aria-label={has_choices.then(|| props.prompt.clone())}
            {class}
            data-question={&props.question_key}
            data-outcome={outcome_name(outcome)}
            onfocusin={&props.onfocusin}
        >
            if has_choices {
                <div class="buttons">
                    for &choice in props.choices {
                        <Button
                            label={choice}
                            class="chip"
                            pressed={props.typed == choice}
                            onclick={props.onanswer.reform(move |_| choice.to_owned())}
                        />
                    }
                </div>
            } else {
                { text_field(props) }
            }
            <b aria-hidden="true">{ outcome_sign(outcome) }</b>
            if !props.chips.is_empty() {
                <div class="buttons">
                    for chip in &props.chips {
                        <Button
                            label={chip.label.clone()}
                            class="chip"
                            pressed={chip.is_chosen}
                            onclick={&chip.onclick}
                        />
                    }
                </div>
            }
        </div>
    }
}

fn text_field(props: &AnswerProps) -> Html {
    let index = props.index;
    let placeholder = match props.kind {
        Kind::Lamport => Some("time"),
        Kind::Vector => Some("vector"),
        _ => None,
    };
    let oninput = props
        .onanswer
        .reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            event.prevent_default();
            let next = if event.shift_key() { index.saturating_sub(1) } else { index + 1 };
            if focus_question(next).is_none() {
                focus_on(".practice-check");
            }
        }
    };
    html! {
        <input
            type="text"
            value={&props.typed}
            aria-label={&props.prompt}
            aria-describedby={props.outcome.is_some().then(|| remarks_id(index))}
            inputmode={(props.kind == Kind::Lamport).then_some("numeric")}
            enterkeyhint="next"
            {placeholder}
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            {oninput}
            {onkeydown}
        />
    }
}

/// Focuses a question in the middle of the panel, so that the remarks under it can be read.
pub fn show_question(index: usize) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Center);
    if let Some(control) = focus_question(index) {
        control.scroll_into_view_with_scroll_into_view_options(&options);
    }
}

fn focus_question(index: usize) -> Option<Element> {
    focus_on(&format!("#question-{index} :is(input, button)"))
}

/// Scrolls to the element as well.
fn focus_on(selector: &str) -> Option<Element> {
    let element = gloo::utils::document().query_selector(selector).ok()??;
    element.unchecked_ref::<HtmlElement>().focus().ok().map(|()| element)
}
