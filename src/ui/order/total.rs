//! The events as a list in one total order, which is Lamport's until the user steps to another.

use std::ops::Range;

use yew::prelude::*;

use super::row::{Row, go_to};
use crate::diagram::words::{grouped, shortened};
use crate::editor::features::order::OrderTab;
use crate::editor::{Editor, Selection};
use crate::ui::Page;
use crate::ui::parts::name;
use crate::ui::widgets::{Section, WindowedList};

pub fn section(page: &Page, editor: &Editor) -> Html {
    let order = page.feature::<OrderTab>();
    let laid = order.laid(editor);
    let title = match laid.map_or(1, |laid| laid.order.number) {
        1 => "Order 1: Lamport’s, by (time, process)".to_owned(),
        number => format!("Order {}", grouped(number)),
    };
    // The list scrolls to the first place that the last step changed, unless a later event is
    // selected.
    let first_moved = laid.and_then(|laid| laid.changed.first().copied());
    let reveal = order.selected_place(editor).max(first_moved);
    let count = editor.diagram().events_by_time().len();
    // The order is too long to copy into props, so the rows in view are read from the page.
    let rows = {
        let page = page.clone();
        move |range| rows(&page, range)
    };
    html! {
        <Section {title}>
            <WindowedList key="Total order" aria_label="Total order" {count} {reveal} {rows} />
            <p class="about">{ tie_break(&order, editor) }</p>
        </Section>
    }
}

/// Explains how the selected event's tie is broken, or else how the first tie is.
fn tie_break(order: &OrderTab, editor: &Editor) -> String {
    if !order.is_at_lamports_order(editor) {
        return "Only concurrent events have changed places, so no process could notice.".into();
    }
    let ranking = order.ranking(editor);
    let explain = |place: usize| ranking.tie_break(editor.shown(), place);
    let explanation =
        order.selected_place(editor).and_then(explain).or_else(|| explain(ranking.first_tie()?));
    explanation.unwrap_or_else(|| {
        "No two events have the same Lamport time, so there is no tie to break.".into()
    })
}

fn rows(page: &Page, range: Range<usize>) -> Html {
    let (order, editor) = (page.feature::<OrderTab>(), page.editor());
    let (ranking, timeline, diagram) = (order.ranking(&editor), editor.shown(), editor.diagram());
    let (laid, selection) = (order.laid(&editor), editor.selection());
    let events = laid.map_or(ranking.events(), |laid| &laid.order.events);
    let row = |place: usize| {
        let event = *events.get(place)?;
        let tie = ranking.tie(timeline, place).filter(|_| order.is_at_lamports_order(&editor));
        let has_moved = laid.is_some_and(|laid| laid.changed.binary_search(&place).is_ok());
        let (class, note) = match tie {
            Some(tie) if tie.start == place => ("tie-first", "tie"),
            Some(tie) if tie.end == place + 1 => ("tie-last", "tie"),
            Some(_) => ("tie-middle", "tie"),
            None if has_moved => ("order-moved", "moved"),
            None => ("", ""),
        };
        let process = shortened(&diagram.process_of(event).name, 14);
        let time = format!("({}, {process})", timeline.lamport(event));
        let is_selected = [selection.first(), selection.second()].contains(&Some(event));
        Some(html! {
            <Row {class} {is_selected} onclick={go_to(page, Selection::Event(event))}>
                <span class="order-place">{ grouped(place as u64 + 1) }</span>
                <span class="order-wide">{ name(diagram, event) }</span>
                <span class="order-time">{ time }</span>
                <span class="order-note">{ note }</span>
            </Row>
        })
    };
    range.filter_map(row).collect()
}
