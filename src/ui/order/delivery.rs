//! Whether messages arrive in FIFO, causal and total order, with the witness of one of the three.

use yew::prelude::*;

use crate::editor::Editor;
use crate::editor::features::delivery::Delivery;
use crate::order::delivery::Verdict;
use crate::ui::Page;
use crate::ui::widgets::{paragraph, remark, section, tag};

const OF_A_RUN: &str =
    "This judges arrivals. The protocol may hold a message back, and deliver it later.";

pub fn delivery(page: &Page, editor: &Editor) -> Html {
    let feature = page.feature::<Delivery>();
    let (verdicts, shown) = (feature.verdicts(editor), feature.shown(editor));
    let button = |verdict: &Verdict| {
        let guarantee = verdict.guarantee;
        let (sign, word) = if verdict.holds { ("✓", "holds") } else { ("✕", "is broken") };
        tag("button")
            .attr("type", "button")
            .attr("data-delivery", guarantee.slug())
            .state("data-holds", verdict.holds)
            .state("aria-pressed", shown.as_ref() == Some(verdict))
            .attr("title", verdict.reason(editor.diagram()))
            .onclick(page.act(move |it: &mut Delivery, editor| it.choose(editor, guarantee)))
            .child(tag("b").unspoken().child(sign))
            .child(guarantee.label())
            .child(tag("span").class("unseen").child(format!(" {word}")))
    };
    let reason = shown.as_ref().map(|verdict| verdict.reason(editor.diagram()));
    let reason = reason.unwrap_or("All three hold. Choose one to see why.".into());
    let body = tag("div")
        .class("delivery")
        .child(tag("div").class("buttons").children(verdicts.iter().map(button)))
        .child(tag("div").role("status").test_id("delivery-reason").child(paragraph("", reason)))
        .child(editor.run().map(|_| remark(OF_A_RUN)));
    section("Delivery order", body.into())
}
