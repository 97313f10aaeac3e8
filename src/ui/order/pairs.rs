//! The concurrent pairs, and those that Lamport times mislead about.

use std::ops::Range;

use yew::prelude::*;

use super::row;
use crate::diagram::words::grouped;
use crate::editor::features::order::OrderTab;
use crate::editor::{Editor, Selection};
use crate::order::Pairs;
use crate::ui::Page;
use crate::ui::parts::name;
use crate::ui::widgets::list::{cell, list};
use crate::ui::widgets::{ButtonBuilder, button_row, remark, section};

/// Past this, a scroll bar cannot reach every row.
const MAX_LISTED: u64 = 250_000;

pub fn pairs(page: &Page, editor: &Editor) -> Html {
    let order = page.feature::<OrderTab>();
    let (ranking, kind) = (order.ranking(editor), order.pairs);
    let switch = |label: &str, to: Pairs| {
        let label = format!("{label} {}", grouped(ranking.pair_count(to)));
        let choose = page.act(move |order: &mut OrderTab, _| order.pairs = to);
        ButtonBuilder::new(label, choose).class("segment").pressed(kind == to)
    };
    let count = ranking.pair_count(kind);
    let (label, explanation) = match kind {
        Pairs::Concurrent => ("Concurrent pairs", "Neither event happened before the other."),
        Pairs::Misleading => (
            "Misleading pairs",
            "One has the smaller Lamport time, yet it did not happen before the other.",
        ),
    };
    let body = [
        button_row([switch("All", Pairs::Concurrent), switch("Misleading", Pairs::Misleading)]),
        match count {
            0 => remark("There is no such pair."),
            _ => list(page, label, count.min(MAX_LISTED) as usize, None, rows),
        },
        match count {
            0 => Html::default(),
            1..=MAX_LISTED => remark(explanation),
            _ => remark(format!("{explanation} The first {} are listed.", grouped(MAX_LISTED))),
        },
    ];
    section("Concurrent pairs", body.into_iter().collect())
}

fn rows(page: &Page, editor: &Editor, range: Range<usize>) -> Html {
    let order = page.feature::<OrderTab>();
    let (timeline, diagram) = (editor.shown(), editor.diagram());
    let pairs = order.ranking(editor).pairs(timeline, order.pairs, range.start as u64, range.len());
    let pair = |(a, b)| {
        let (first, second) = (timeline.lamport(a), timeline.lamport(b));
        let (sign, note) = if first == second { ('=', "tie") } else { ('<', "misleads") };
        let names = [name(diagram, a), " ∥ ".into(), name(diagram, b)];
        let cells = vec![
            cell("order-wide", names.into_iter().collect::<Html>()),
            cell("order-time", format!("{first} {sign} {second}")),
            cell("order-note", note),
        ];
        let selection = Selection::Pair(a, b);
        row(page, "order-row", selection, editor.selection() == selection, cells)
    };
    pairs.into_iter().map(pair).collect()
}
