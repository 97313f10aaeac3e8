//! The concurrent pairs, and those that Lamport times mislead about.

use std::ops::Range;

use yew::prelude::*;

use super::row::{Row, go_to};
use crate::diagram::words::grouped;
use crate::editor::features::order::OrderTab;
use crate::editor::{Editor, Selection};
use crate::order::Pairs;
use crate::ui::Page;
use crate::ui::parts::name;
use crate::ui::widgets::{Button, Section, WindowedList};

/// Past this, a scroll bar cannot reach every row.
const MAX_LISTED: u64 = 250_000;

pub fn section(page: &Page, editor: &Editor) -> Html {
    let order = page.feature::<OrderTab>();
    let (ranking, shown) = (order.ranking(editor), order.pairs);
    let switch = |label: &str, kind: Pairs| {
        let label = format!("{label} {}", grouped(ranking.pair_count(kind)));
        let onclick = page.act(move |order: &mut OrderTab, _| order.pairs = kind);
        html! { <Button {label} class="segment" pressed={kind == shown} {onclick} /> }
    };
    let aria_label = match shown {
        Pairs::Concurrent => "Concurrent pairs",
        Pairs::Misleading => "Misleading pairs",
    };
    let total = ranking.pair_count(shown);
    let count = total.min(MAX_LISTED) as usize;
    let rows = {
        let page = page.clone();
        move |range| rows(&page, range)
    };
    html! {
        <Section title="Concurrent pairs">
            <div class="buttons">
                { switch("All", Pairs::Concurrent) }
                { switch("Misleading", Pairs::Misleading) }
            </div>
            if total == 0 {
                <p class="about">{ "There is no such pair." }</p>
            } else {
                <WindowedList key={aria_label} {aria_label} {count} {rows} />
                <p class="about">{ explanation(shown, total) }</p>
            }
        </Section>
    }
}

fn explanation(kind: Pairs, total: u64) -> String {
    let meaning = match kind {
        Pairs::Concurrent => "Neither event happened before the other.",
        Pairs::Misleading => {
            "In each pair, one event has a smaller Lamport time, but it did not happen before the \
            other event."
        }
    };
    if total > MAX_LISTED {
        format!("{meaning} The first {} are listed.", grouped(MAX_LISTED))
    } else {
        meaning.to_owned()
    }
}

fn rows(page: &Page, range: Range<usize>) -> Html {
    let (order, editor) = (page.feature::<OrderTab>(), page.editor());
    let (timeline, diagram) = (editor.shown(), editor.diagram());
    let pairs =
        order.ranking(&editor).pairs(timeline, order.pairs, range.start as u64, range.len());
    let row = |(a, b)| {
        let (time_a, time_b) = (timeline.lamport(a), timeline.lamport(b));
        let (sign, note) = if time_a == time_b { ('=', "tie") } else { ('<', "misleads") };
        let pair = Selection::Pair(a, b);
        html! {
            <Row is_selected={editor.selection() == pair} onclick={go_to(page, pair)}>
                <span class="order-wide">{ name(diagram, a) }{ " ∥ " }{ name(diagram, b) }</span>
                <span class="order-time">{ format!("{time_a} {sign} {time_b}") }</span>
                <span class="order-note">{ note }</span>
            </Row>
        }
    };
    pairs.into_iter().map(row).collect()
}
