//! A search field over a list of events, for the inside of a picker's menu.

use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use crate::diagram::EventId;
use crate::ui::widgets::{find, use_window};

const ROW_HEIGHT: f64 = 30.0;

#[derive(PartialEq, Properties)]
pub struct ChoicesProps {
    /// Of the diagram on show. The search is repeated only when this or the typed text changes.
    pub revision: u64,
    /// Gives the events that match a text, best first.
    pub search: Callback<String, Vec<EventId>>,
    /// Gives the content of an event's row.
    pub describe: Callback<EventId, Html>,
    pub onchoose: Callback<EventId>,
}

#[derive(Default)]
struct Query {
    typed: String,
    /// The row that Enter would choose.
    active: usize,
}

#[component]
pub fn Choices(ChoicesProps { revision, search, describe, onchoose }: &ChoicesProps) -> Html {
    let query = use_state(Query::default);
    let events =
        use_memo((query.typed.clone(), *revision), |(typed, _)| search.emit(typed.clone()));
    let active = query.active.min(events.len().saturating_sub(1));
    let window = use_window(events.len(), ROW_HEIGHT, 0.0, Some(active));

    let oninput = {
        let query = query.setter();
        move |event: InputEvent| {
            let typed = event.target_unchecked_into::<HtmlInputElement>().value();
            query.set(Query { typed, active: 0 });
        }
    };
    let list = window.node.clone();
    let onkeydown = move |event: KeyboardEvent| {
        let activate = |active| query.set(Query { typed: query.typed.clone(), active });
        match event.key().as_str() {
            "ArrowDown" => activate(active + 1),
            "ArrowUp" => activate(active.saturating_sub(1)),
            // A real click, because that is also what closes the menu.
            "Enter" => {
                if let Some(option) = find(&list, "#active-choice") {
                    option.unchecked_into::<HtmlElement>().click();
                }
            }
            _ => return,
        }
        event.prevent_default();
    };
    let rows = window.rows.map(|index| (index == active, events[index]));
    html! {
        <>
            <input
                type="text"
                role="combobox"
                aria-label="Find an event"
                placeholder="Type a name or a text"
                aria-expanded="true"
                aria-controls="choices"
                aria-activedescendant={(!events.is_empty()).then_some("active-choice")}
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                {oninput}
                {onkeydown}
            />
            <div
                ref={window.node}
                id="choices"
                class="choices"
                role="listbox"
                aria-label="Events"
                onscroll={window.measure.reform(drop)}
            >
                <div style={window.above} />
                for (is_active, event) in rows {
                    <div
                        class="item"
                        role="option"
                        id={is_active.then_some("active-choice")}
                        aria-selected={is_active.to_string()}
                        onclick={onchoose.reform(move |_| event)}
                    >
                        <span>{ describe.emit(event) }</span>
                    </div>
                }
                <div style={window.below} />
            </div>
            if events.is_empty() {
                <p class="muted">{ "No event has that name or text." }</p>
            }
        </>
    }
}
