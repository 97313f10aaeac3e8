//! What the log says of the selected events.

use yew::prelude::*;

use super::report::place;
use crate::diagram::words::{counted, shortened};
use crate::diagram::{Diagram, EventId};
use crate::editor::{Editor, Selection, Tab};
use crate::ui::Page;
use crate::ui::parts::{name, verdict};
use crate::ui::widgets::Button;

const MAX_FIELDS: usize = 100;

/// For the Log tab.
pub fn selected(page: &Page, editor: &Editor) -> Html {
    let (diagram, selection) = (editor.diagram(), editor.selection());
    let label = match selection {
        Selection::Pair(..) => "See why in Compare",
        Selection::Event(_) => "See its clocks and fields in Compare",
        _ => return Html::default(),
    };
    let onclick = page.on(|editor| editor.open_tab(Tab::Compare));
    html! {
        <section class="log-selected" data-testid="log-selected">
            if let Selection::Pair(a, b) = selection {
                { verdict(editor, a, b, editor.shown().relation(a, b)) }
            }
            for event in selection.first().into_iter().chain(selection.second()) {
                <p>{ name(diagram, event) }{ " " }{ description(diagram, event) }</p>
            }
            <Button {label} class="link" {onclick} />
        </section>
    }
}

fn description(diagram: &Diagram, event: EventId) -> String {
    match &diagram.event(event).note {
        Some(note) => shortened(note, 240),
        None => diagram.kind(event),
    }
}

/// For the Compare tab: where in the log the event was read, and its fields.
pub fn record(editor: &Editor, event: EventId) -> Html {
    let Some(origin) = &editor.diagram().event(event).origin else { return Html::default() };
    let left_out = origin.fields.len().saturating_sub(MAX_FIELDS);
    html! {
        <dl class="log-record" data-testid="record" tabindex="0">
            <dt>{ "source" }</dt>
            <dd>{ place(&origin.file, origin.line) }</dd>
            for (name, value) in origin.fields.iter().take(MAX_FIELDS) {
                <dt>{ shortened(name, 40) }</dt>
                <dd>{ shortened(value, 2000) }</dd>
            }
            if left_out > 0 {
                <dt>{ "and" }</dt>
                <dd>{ counted(left_out, "more field") }</dd>
            }
        </dl>
    }
}
