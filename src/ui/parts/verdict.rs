//! The card that says how two events are related.

use yew::prelude::*;

use super::names::name;
use crate::diagram::EventId;
use crate::editor::Editor;
use crate::order::Relation;
use crate::ui::widgets::{remark, sentence, tag};

pub fn verdict(editor: &Editor, a: EventId, b: EventId, relation: Relation) -> Html {
    let is_unsure = editor.shown().rests_on_guess(a, b);
    let (a, b) = (name(editor.diagram(), a), name(editor.diagram(), b));
    let (first, sign, second, reason) = match relation {
        Relation::Before => (
            &a,
            " → ",
            &b,
            sentence("{} happened before {}, so it could have affected it.", &[&a, &b]),
        ),
        Relation::After => (
            &b,
            " → ",
            &a,
            sentence("{} happened after {}, so it could have been affected by it.", &[&a, &b]),
        ),
        _ => (
            &a,
            " ∥ ",
            &b,
            sentence("Concurrent: no chain of messages leads from either to the other.", &[]),
        ),
    };
    tag("div")
        .class("card")
        .test_id("verdict")
        .attr("data-verdict", relation.word())
        .child(tag("strong").child(first.clone()).child(sign).child(second.clone()))
        .child(reason)
        .child(is_unsure.then(|| remark("This rests on a guessed message, which is drawn dotted.")))
        .into()
}
