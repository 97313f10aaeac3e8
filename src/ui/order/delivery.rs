//! Whether messages arrive in FIFO, causal and total order, with the witness of one of the three.

use yew::prelude::*;

use crate::editor::Editor;
use crate::editor::features::delivery::Delivery;
use crate::order::delivery::Verdict;
use crate::ui::Page;
use crate::ui::widgets::{paragraph, remark, section, tag};

const OF_A_RUN: &str =
    "This judges arrivals. The protocol may hold a message back, and deliver it later.";

const UNKNOWN: &str = "The clocks cannot tell. The arrows are inferred from them, and a message that \
    was overtaken leaves no trace there.";

pub fn delivery(page: &Page, editor: &Editor) -> Html {
    let feature = page.feature::<Delivery>();
    let (verdicts, shown) = (feature.verdicts(editor), feature.shown(editor));
    // What breaks a guarantee is still a witness.
    let is_inferred = editor.document().has_inferred_messages();
    let reason = |verdict: &Verdict| match is_inferred && verdict.holds {
        true => UNKNOWN.to_owned(),
        false => verdict.reason(editor.diagram()),
    };
    let button = |verdict: &Verdict| {
        let guarantee = verdict.guarantee;
        let (sign, word) = match verdict.holds {
            true if is_inferred => ("?", "cannot be told"),
            true => ("✓", "holds"),
            false => ("✕", "is broken"),
        };
        tag("button")
            .attr("type", "button")
            .attr("data-delivery", guarantee.slug())
            .state("data-holds", verdict.holds)
            .state("aria-pressed", shown.as_ref() == Some(verdict))
            .attr("title", reason(verdict))
            .onclick(page.act(move |it: &mut Delivery, editor| it.choose(editor, guarantee)))
            .child(tag("b").aria_hidden().child(sign))
            .child(guarantee.label())
            .child(tag("span").class("unseen").child(format!(" {word}")))
    };
    let of_all = if is_inferred { UNKNOWN } else { "All three hold. Choose one to see why." };
    let reason = shown.as_ref().map_or(of_all.into(), reason);
    let body = tag("div")
        .class(if is_inferred { "delivery inferred" } else { "delivery" })
        .child(tag("div").class("buttons").children(verdicts.iter().map(button)))
        .child(tag("div").role("status").test_id("delivery-reason").child(paragraph("", reason)))
        .child(editor.run().map(|_| remark(OF_A_RUN)));
    section("Delivery order", body.into())
}
