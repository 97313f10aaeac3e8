//! A windowed list whose rows are buttons, of which one may be the current one.

use yew::prelude::*;

use super::controls::scrolling_list;
use crate::diagram::words::shortened;
use crate::diagram::{Diagram, EventId, Prefix};
use crate::ui::parts::name;
use crate::ui::widgets::use_window;

/// As in `search.css`.
const LINE_HEIGHT: f64 = 18.0;
const PADDING: f64 = 10.0;

#[derive(PartialEq, Properties)]
pub struct RowsProps {
    /// Both a class and the test id.
    pub name: &'static str,
    pub count: usize,
    /// How many lines each row has.
    #[prop_or(1)]
    pub lines: usize,
    pub current: Option<usize>,
    /// What is in a row.
    pub row: Callback<usize, Html>,
    pub onchoose: Callback<usize>,
}

#[component]
pub fn Rows(RowsProps { name, count, lines, current, row, onchoose }: &RowsProps) -> Html {
    let height = PADDING + LINE_HEIGHT * *lines as f64;
    let window = use_window(*count, height, 0.0, current.or(Some(0)));
    // The arrow keys go from row to row, so the Tab key needs to stop at only one of them.
    let tab_stop = current.filter(|index| window.rows.contains(index)).unwrap_or(window.rows.start);
    let button = |index: usize| {
        let (onchoose, count) = (onchoose.clone(), *count);
        let onclick = onchoose.reform(move |_| index);
        let onkeydown = move |event: KeyboardEvent| {
            let own = event.target_unchecked_into::<web_sys::Element>();
            let (next, neighbour) = match &*event.key() {
                "ArrowDown" if index + 1 < count => (index + 1, own.next_element_sibling()),
                "ArrowUp" if index > 0 => (index - 1, own.previous_element_sibling()),
                // The page's Delete would remove the event that the row has selected.
                "Delete" | "Backspace" => return event.prevent_default(),
                _ => return,
            };
            event.prevent_default();
            crate::ui::widgets::focus(neighbour);
            onchoose.emit(next);
        };
        html! {
            <button
                key={index}
                type="button"
                class="log-row"
                style={format!("height:{height}px")}
                aria-current={(*current == Some(index)).then_some("true")}
                tabindex={(index != tab_stop).then_some("-1")}
                {onclick}
                {onkeydown}
            >
                { row.emit(index) }
            </button>
        }
    };
    scrolling_list(name, &window, window.rows.clone().map(button).collect())
}

/// One line of a row: an event's name, and its text without the prefix that all texts have.
pub fn event_line(diagram: &Diagram, event: EventId, prefix: &Prefix) -> Html {
    let text = diagram.event(event).note.as_deref().map(|note| prefix.strip(note));
    let text: String =
        text.map_or_else(|| diagram.kind(event), |it| it.chars().take(120).collect());
    html! { <span>{ name(diagram, event) }{ " " }{ text }</span> }
}

/// A line that says what a row is about.
pub fn heading_line(text: &str) -> Html {
    html! { <small>{ shortened(text, 80) }</small> }
}
