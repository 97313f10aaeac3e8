//! A short scrolling box over a list of any length.

use std::ops::Range;

use yew::prelude::*;

use super::use_window;

/// As in `order.css`.
const ROW_HEIGHT: f64 = 28.0;

#[derive(PartialEq, Properties)]
pub struct WindowedListProps {
    pub aria_label: AttrValue,
    pub count: usize,
    /// The list scrolls to this row whenever it changes.
    #[prop_or_default]
    pub reveal: Option<usize>,
    /// Draws one element for each row in the range.
    pub rows: Callback<Range<usize>, Html>,
}

/// It remembers how far it was scrolled, so lists that take each other's place need different keys.
#[component]
pub fn WindowedList(props: &WindowedListProps) -> Html {
    let window = use_window(props.count, ROW_HEIGHT, 0.0, props.reveal);
    html! {
        <div
            ref={window.node}
            class="order-list"
            role="group"
            aria-label={&props.aria_label}
            onscroll={window.measure.reform(drop)}
        >
            <div style={window.above} />
            { props.rows.emit(window.rows) }
            <div style={window.below} />
        </div>
    }
}
