//! An event’s name, in a sentence or as a link.

use yew::prelude::*;

use crate::diagram::words::shortened;
use crate::diagram::{Diagram, EventId};
use crate::editor::{Editor, Selection};
use crate::ui::Page;

/// An event's name, in the italics that it has on the diagram.
pub fn name(diagram: &Diagram, event: EventId) -> Html {
    html! { <i>{ shortened(diagram.name(event), 40) }</i> }
}

/// An event's name that selects it.
pub fn event_link(page: &Page, diagram: &Diagram, event: EventId) -> Html {
    let onclick = page.as_drawn().on(move |editor| editor.go_to(Selection::Event(event)));
    html! { <button type="button" class="event-link" {onclick}>{ name(diagram, event) }</button> }
}

/// For a field about the event or process of that name. What is half typed in it must not pass
/// to another that comes to have the same id.
pub fn key_of(editor: &Editor, name: &str) -> String {
    format!("{}:{name}", editor.document_id())
}
