//! Lists of messages, each of which shows itself on the diagram.

use std::ops::Range;

use yew::prelude::*;

use super::name;
use crate::diagram::MessageId;
use crate::diagram::words::shortened;
use crate::editor::Editor;
use crate::ui::Page;
use crate::ui::widgets::list::{Rows, list};
use crate::ui::widgets::tag;

/// Up to this many are set side by side.
const FEW: usize = 8;

/// `rows` must draw these same messages, with [`message_rows`].
pub fn messages(
    page: &Page,
    editor: &Editor,
    label: &'static str,
    count: usize,
    rows: Rows,
) -> Html {
    if count > FEW {
        return list(page, label, count, None, rows);
    }
    tag("div")
        .class("event-list")
        .role("group")
        .aria_label(label)
        .child(rows(page, editor, 0..count))
        .into()
}

pub fn message_rows(page: &Page, editor: &Editor, ids: &[MessageId], range: Range<usize>) -> Html {
    let diagram = editor.diagram();
    let button = |&id: &MessageId| {
        let message = diagram.message(id);
        let label = message.label.as_ref().map(|label| format!(": {}", shortened(label, 24)));
        let to = message.receive().map_or("lost".into(), |receive| name(diagram, receive));
        let text =
            [name(diagram, message.from), " → ".into(), to, label.unwrap_or_default().into()];
        Html::from(
            tag("button")
                .attr("type", "button")
                .class("event-link")
                .onclick(page.as_drawn().on(move |editor| editor.show_message(id)))
                .children(text),
        )
    };
    ids.iter().skip(range.start).take(range.len()).map(button).collect()
}
