//! A row of tabs.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::tag;

pub struct TabSpec {
    /// Its test id too.
    pub id: &'static str,
    pub label: &'static str,
    pub is_current: bool,
    pub onclick: Callback<MouseEvent>,
}

pub fn tabs(name: &'static str, specs: Vec<TabSpec>) -> Html {
    let onkeydown = |event: KeyboardEvent| {
        let tab = event.target_unchecked_into::<Element>();
        let other = match event.key().as_str() {
            "ArrowRight" => tab.next_element_sibling(),
            "ArrowLeft" => tab.previous_element_sibling(),
            _ => None,
        };
        if let Some(other) = other.and_then(|other| other.dyn_into::<HtmlElement>().ok()) {
            let _ = other.focus();
            other.click();
        }
    };
    let tab = |spec: TabSpec| {
        Html::from(
            tag("button")
                .attr("type", "button")
                .role("tab")
                .attr("id", spec.id)
                .test_id(spec.id)
                .onclick(spec.onclick)
                .state("aria-selected", spec.is_current)
                .attr("tabindex", if spec.is_current { "0" } else { "-1" })
                .child(spec.label),
        )
    };
    tag("div")
        .class("tabs")
        .role("tablist")
        .aria_label(name)
        .onkeydown(onkeydown)
        .children(specs.into_iter().map(tab))
        .into()
}
