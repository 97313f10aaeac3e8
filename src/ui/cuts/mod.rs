//! The Cuts tab, and the cut on the diagram.

mod grips;
mod lattice;
mod snapshot;

use std::ops::Range;

use lattice::LatticePicture;
use yew::prelude::*;

use super::Page;
use super::parts::count::Counter;
use super::parts::messages::{message_rows, messages};
use super::widgets::list::{Rows, cell, list};
use super::widgets::{ButtonBuilder, button_row, fragment, icon, remark, section, tag};
use crate::diagram::Diagram;
use crate::diagram::words::{grouped, shortened};
use crate::editor::Editor;
use crate::editor::features::cuts::{CutsTab, Grip};
use crate::order::Cut;

pub use grips::overlay;

pub fn verdict(page: &Page, editor: &Editor) -> Html {
    let crossings = &page.feature::<CutsTab>().judged(editor).crossings;
    let is_consistent = crossings.is_consistent();
    tag("div")
        .class(if is_consistent { "card cut-card" } else { "card cut-card wrong" })
        .role("status")
        .test_id("cut-verdict")
        .state("data-consistent", is_consistent)
        .child(tag("strong").child(if is_consistent { "Consistent" } else { "Not consistent" }))
        .child(tag("p").child(crossings.reason(editor.diagram())))
        .into()
}

pub fn tab(page: &Page, editor: &Editor) -> Html {
    let cuts = page.feature::<CutsTab>();
    if let Some(recorded) =
        Option::as_ref(&cuts.snapshot(editor)).filter(|_| cuts.is_recorded(editor))
    {
        return snapshot::tab(page, editor, recorded);
    }
    let (judged, diagram) = (cuts.judged(editor), editor.diagram());
    let crossings = &judged.crossings;
    let is_consistent = crossings.is_consistent();
    let nearest = |label, is_later| {
        let go =
            page.act(move |cuts: &mut CutsTab, editor| cuts.go_to_consistent(editor, is_later));
        Html::from(ButtonBuilder::new(label, go).disabled(is_consistent))
    };
    let listed = |label: &'static str, count: usize, rows: Rows| {
        let body = match count {
            0 => remark("No message is on its way across the cut."),
            _ => messages(page, editor, label, count, rows),
        };
        section(format!("{label}: {}", grouped(count as u64)), body)
    };
    let after = editor.selection().latest();
    let straight = after.map_or("Cut straight in view".to_owned(), |event| {
        format!("Cut straight after “{}”", shortened(diagram.name(event), 16))
    });
    let places = [
        list(page, "Where the cut is", diagram.processes().len(), None, steppers),
        button_row([ButtonBuilder::new(
            straight,
            page.as_drawn().act(move |cuts: &mut CutsTab, editor| cuts.straighten(editor, after)),
        )]),
    ];
    fragment()
        .child(verdict(page, editor))
        .child(
            tag("div")
                .class("cut-nearest")
                .role("group")
                .aria_label("Nearest consistent cut")
                .child(cell("order-wide", "Nearest consistent"))
                .child(nearest("Earlier", false))
                .child(nearest("Later", true)),
        )
        .child(tag("div").class("cut-transit").child(listed(
            "In transit",
            crossings.in_transit.len(),
            |page, editor, range| {
                message_rows(
                    page,
                    editor,
                    &page.feature::<CutsTab>().judged(editor).crossings.in_transit,
                    range,
                )
            },
        )))
        .child(
            tag("div")
                .class("cut-places")
                .child(section("Where the cut is", places.into_iter().collect())),
        )
        .child(snapshot::offer(page, editor))
        .child(
            tag("section")
                .child(html! { <Counter ..page.clone() /> })
                .child(html! { <LatticePicture ..page.clone() /> }),
        )
        .child((crossings.orphans.len() > 1).then(|| {
            listed("Received but not sent", crossings.orphans.len(), |page, editor, range| {
                message_rows(
                    page,
                    editor,
                    &page.feature::<CutsTab>().judged(editor).crossings.orphans,
                    range,
                )
            })
        }))
        .child((!crossings.lost.is_empty()).then(|| {
            listed("Sent and lost", crossings.lost.len(), |page, editor, range| {
                message_rows(
                    page,
                    editor,
                    &page.feature::<CutsTab>().judged(editor).crossings.lost,
                    range,
                )
            })
        }))
        .into()
}

fn steppers(page: &Page, editor: &Editor, range: Range<usize>) -> Html {
    let cuts = page.feature::<CutsTab>();
    let (judged, diagram) = (cuts.judged(editor), editor.diagram());
    let stepper = |row: usize| {
        let process = &diagram.process(*diagram.processes().get(row)?).name;
        let (last, next) = judged.cut.edge(diagram, row);
        let step = |word: &str, by: isize, sign: &'static str, is_at_end: bool| {
            let go =
                page.act(move |cuts: &mut CutsTab, editor| cuts.step(editor, Grip::Row(row), by));
            let button = ButtonBuilder::new(format!("Cut {word} on {process}"), go).class("quiet");
            Html::from(button.showing(icon(sign)).disabled(is_at_end))
        };
        Some(Html::from(
            tag("div")
                .class("order-row")
                .child(cell("cut-process", shortened(process, 14)))
                .child(cell("order-wide", place(diagram, &judged.cut, row)))
                .child(step("earlier", -1, "M15 6l-6 6 6 6", last.is_none()))
                .child(step("later", 1, "M9 6l6 6-6 6", next.is_none())),
        ))
    };
    range.filter_map(stepper).collect()
}

fn place(diagram: &Diagram, cut: &Cut, row: usize) -> String {
    let after = |last| format!("after “{}”", shortened(diagram.name(last), 40));
    cut.edge(diagram, row).0.map_or("at the start".to_owned(), after)
}
