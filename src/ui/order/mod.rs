//! The Order tab.

mod delivery;
mod pairs;

use std::ops::Range;

use yew::prelude::*;

use super::Page;
use super::parts::count::Counter;
use super::parts::{about_as_opened, name};
use super::widgets::list::{cell, list};
use super::widgets::{ButtonBuilder, button_row, fragment, remark, section, sentence, tag};
use crate::diagram::words::{counted, grouped, shortened};
use crate::editor::features::order::OrderTab;
use crate::editor::{Command, Editor, Selection};

pub fn tab(page: &Page, editor: &Editor) -> Html {
    let order = page.feature::<OrderTab>();
    let events = editor.diagram().events_by_time().len();
    let number = order.laid(editor).map_or(1, |laid| laid.order.number);
    let layout = if order.laid(editor).is_some() { "Put back" } else { "Lay out" };
    let step = |label, is_forward| {
        ButtonBuilder::new(
            label,
            page.act(move |order: &mut OrderTab, editor| order.step(editor, is_forward)),
        )
    };
    let buttons = button_row([
        step("Previous", false).disabled(number == 1),
        step("Next", true).disabled(!order.has_next(editor)),
        ButtonBuilder::new(layout, page.act(OrderTab::toggle_layout)).disabled(events == 0),
    ]);
    let title = match number {
        1 => "Order 1: Lamport’s, by (time, process)".to_owned(),
        _ => format!("Order {}", grouped(number)),
    };
    // A step is followed to where it happened, until an event from there on is chosen.
    let moved = order.laid(editor).and_then(|laid| laid.changed.first().copied());
    let reveal = order.selected_place(editor).max(moved);
    let listed = [list(page, "Total order", events, reveal, rows), tie_break(page, editor)];
    fragment()
        .child(about_as_opened(editor))
        .child(delivery::delivery(page, editor))
        .child(
            tag("div")
                .class("card order-card")
                .child(html! { <Counter ..page.clone() /> })
                .child(
                    tag("div").role("status").test_id("order-step").child(last_step(page, editor)),
                )
                .child(buttons),
        )
        .child((events > 0).then(|| {
            fragment()
                .child(button_row([ButtonBuilder::command(page, editor, Command::CopyPairs)]))
                .child(section(title, listed.into_iter().collect()))
                .child(pairs::pairs(page, editor))
        }))
        .into()
}

fn last_step(page: &Page, editor: &Editor) -> Html {
    let order = page.feature::<OrderTab>();
    let Some(laid) = order.laid(editor) else {
        return sentence(
            "A total order puts all events in one row, with causes before effects.",
            &[],
        );
    };
    let Some((first, second)) = laid.overtaking else {
        return sentence("The diagram is laid out in Lamport’s order. No clock has changed.", &[]);
    };
    let [first, second] = [first, second].map(|event| name(editor.diagram(), event));
    let moved = Html::from(counted(laid.changed.len(), "event"));
    sentence(
        "{} now comes before {}. {} moved, and no clock has changed.",
        &[&first, &second, &moved],
    )
}

/// Of the selected event's tie, or else of the first one.
fn tie_break(page: &Page, editor: &Editor) -> Html {
    let order = page.feature::<OrderTab>();
    let (ranking, timeline) = (order.ranking(editor), editor.shown());
    if !order.is_at_lamports_order(editor) {
        return remark("Only concurrent events have changed places, so no process could tell.");
    }
    let explain = |place: Option<usize>| ranking.tie_break(timeline, place?);
    match explain(order.selected_place(editor)).or_else(|| explain(ranking.first_tie())) {
        Some(explanation) => remark(explanation),
        None => remark("No two events have the same Lamport time, so there is no tie to break."),
    }
}

fn rows(page: &Page, editor: &Editor, range: Range<usize>) -> Html {
    let order = page.feature::<OrderTab>();
    let (ranking, timeline, diagram) = (order.ranking(editor), editor.shown(), editor.diagram());
    let (laid, selection) = (order.laid(editor), editor.selection());
    let events = laid.map_or(ranking.events(), |laid| &laid.order.events);
    let entry = |place: usize| {
        let event = *events.get(place)?;
        let tie = ranking.tie(timeline, place).filter(|_| order.is_at_lamports_order(editor));
        let has_moved = laid.is_some_and(|laid| laid.changed.binary_search(&place).is_ok());
        let (class, note) = match tie {
            Some(tie) if tie.start == place => ("order-row tie-first", "tie"),
            Some(tie) if tie.end == place + 1 => ("order-row tie-last", "tie"),
            Some(_) => ("order-row tie-middle", "tie"),
            None if has_moved => ("order-row order-moved", "moved"),
            None => ("order-row", ""),
        };
        let process = shortened(&diagram.process_of(event).name, 14);
        let cells = vec![
            cell("order-place", grouped(place as u64 + 1)),
            cell("order-wide", name(diagram, event)),
            cell("order-time", format!("({}, {process})", timeline.lamport(event))),
            cell("order-note", note),
        ];
        let is_selected = [selection.first(), selection.second()].contains(&Some(event));
        Some(row(page, class, Selection::Event(event), is_selected, cells))
    };
    range.filter_map(entry).collect()
}

/// A row of a list that selects something and brings it into view.
pub fn row(
    page: &Page,
    class: &'static str,
    selection: Selection,
    is_selected: bool,
    cells: Vec<Html>,
) -> Html {
    let onclick = page.as_drawn().on(move |editor| editor.go_to(selection));
    tag("button")
        .attr("type", "button")
        .class(class)
        .attr("aria-current", is_selected.then_some("true"))
        .onclick(onclick)
        .child(cells)
        .into()
}
