//! The table of events. A row and its dot select each other.

mod columns;

use yew::prelude::*;

use super::Page;
use super::parts::name;
use super::widgets::{Button, use_window};
use crate::diagram::EventId;
use crate::editor::Editor;
use crate::editor::features::table::{TableOrder, TableTab};
use columns::{Column, cell, columns, heading, name_heading};

/// As in `static/styles/drawer.css`.
const ROW_HEIGHT: f64 = 29.0;

/// The buttons that choose the order of the rows, and the one that clears their filter.
pub fn controls(page: &Page, editor: &Editor) -> Html {
    let table = page.feature::<TableTab>();
    let order_button = |label: &'static str, order: TableOrder| {
        let onclick = page.act(move |table: &mut TableTab, _| table.chosen_order = Some(order));
        let pressed = table.order(editor) == order;
        html! { <Button {label} class="segment" {pressed} {onclick} /> }
    };
    // With `for` and not `if`, this button's element is reused for its neighbour when it removes
    // itself, so the focus stays in the group.
    let filter_button = table.filter(editor).map(|(relation, _)| {
        let label = format!("Only {} ✕", relation.word());
        let onclick = page.act(|table: &mut TableTab, _| table.relation = None);
        html! { <Button {label} class="segment" pressed=true {onclick} /> }
    });
    html! {
        if !editor.hides_answers() {
            <div class="segments" role="group" aria-label="Rows">
                if editor.document().is_recorded() {
                    { order_button("By time", TableOrder::ByTime) }
                }
                { order_button("By process", TableOrder::ByProcess) }
                { order_button("Lamport order", TableOrder::Lamport) }
                { for filter_button }
            </div>
        }
    }
}

/// It takes the whole page, because its cells show much of the editor's state: the selection,
/// playback, the layers and what the last edit changed.
#[component]
pub fn Table(page: &Page) -> Html {
    let (table, editor) = (page.feature::<TableTab>(), page.editor());
    let (order, filter) = (table.order(&editor), table.filter(&editor));
    let listing = (editor.shown_revision(), order, filter);
    let events = use_memo(listing, |_| table.rows(&editor));
    let followed = match editor.moment() {
        Some(moment) => moment.last.or(moment.next),
        None => editor.selection().first(),
    };
    let reveal = use_memo((listing, followed), |_| {
        followed.and_then(|followed| events.iter().position(|&event| event == followed))
    });
    let window = use_window(events.len(), ROW_HEIGHT, ROW_HEIGHT, *reveal);
    // The drawer takes the height that the diagram leaves, so it is resized when the diagram is.
    let measure = window.measure.clone();
    use_effect_with(editor.view.viewport().height.to_bits(), move |_| measure.emit(()));

    let columns = columns(&editor, &page.scene(), order, &events[window.rows.clone()]);
    let rows = window.rows.map(|index| row(page, &editor, &columns, index, events[index]));
    let row_count = (events.len() + 1).to_string();
    html! {
        <div
            ref={window.node}
            class="table-scroll"
            tabindex="0"
            role="group"
            aria-label="Events"
            onscroll={window.measure.reform(drop)}
        >
            <table class="events" data-testid="table" aria-rowcount={row_count}>
                <thead>
                    <tr aria-rowindex="1">
                        { name_heading(editor.diagram()) }
                        { for columns.iter().map(|&column| heading(&editor, column)) }
                    </tr>
                </thead>
                <tbody aria-hidden="true"><tr class="spacer" style={window.above} /></tbody>
                <tbody>{ for rows }</tbody>
                <tbody aria-hidden="true"><tr class="spacer" style={window.below} /></tbody>
            </table>
        </div>
    }
}

fn row(page: &Page, editor: &Editor, columns: &[Column], index: usize, event: EventId) -> Html {
    let (diagram, selection) = (editor.diagram(), editor.selection());
    let is_selected = [selection.first(), selection.second()].contains(&Some(event));
    let class = match editor.moment() {
        Some(moment) if moment.last == Some(event) => Some("step"),
        Some(moment) if moment.is_pending(diagram, event) => Some("pending"),
        _ => is_selected.then_some("selected"),
    };
    // ARIA counts rows from 1, and the headings are the first row.
    let row_index = (index + 2).to_string();
    let onclick = page.as_drawn().on(move |editor| editor.pick_and_reveal(event));
    html! {
        <tr {class} aria-rowindex={row_index} data-row={diagram.name(event).clone()} {onclick}>
            <th scope="row">
                <button type="button" aria-pressed={is_selected.to_string()}>
                    { name(diagram, event) }
                </button>
            </th>
            for &column in columns {
                { cell(editor, column, event) }
            }
        </tr>
    }
}
