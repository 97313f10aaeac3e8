//! A short scrolling box over a list of any length.

use std::ops::Range;

use yew::prelude::*;

use super::{tag, use_window};
use crate::editor::Editor;
use crate::ui::Page;

/// As in `order.css`.
const ROW_HEIGHT: f64 = 28.0;

/// Draws one element for each row of the range that still exists.
pub type Rows = fn(&Page, &Editor, Range<usize>) -> Html;

#[derive(Properties)]
struct ListProps {
    page: Page,
    label: &'static str,
    count: usize,
    reveal: Option<usize>,
    rows: Rows,
}

impl PartialEq for ListProps {
    fn eq(&self, other: &Self) -> bool {
        self.page == other.page
    }
}

/// It scrolls to the row `reveal` whenever that changes.
pub fn list(
    page: &Page,
    label: &'static str,
    count: usize,
    reveal: Option<usize>,
    rows: Rows,
) -> Html {
    html! { <List key={label} page={page.clone()} {label} {count} {reveal} {rows} /> }
}

#[component]
fn List(props: &ListProps) -> Html {
    let window = use_window(props.count, ROW_HEIGHT, 0.0, props.reveal);
    tag("div")
        .node_ref(window.node)
        .class("order-list")
        .role("group")
        .aria_label(props.label)
        .onscroll(window.measure.reform(drop))
        .child(tag("div").style(window.above))
        .child((props.rows)(&props.page, &props.page.editor(), window.rows))
        .child(tag("div").style(window.below))
        .into()
}

/// A piece of a row. `class` gives its width.
pub fn cell(class: &'static str, content: impl Into<Html>) -> Html {
    span(class, content.into())
}

fn span(class: &'static str, content: Html) -> Html {
    tag("span").class(class).child(content).into()
}
