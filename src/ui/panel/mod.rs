//! The side panel and its tabs.

mod aim;
mod compare;
mod event;
pub mod message;
pub mod pair;
mod picker;
pub mod process;
mod vectors;

use yew::prelude::*;

use super::widgets::{TabSpec, tabs};
use super::{Page, cuts, logs, order, practice, run};
use crate::diagram::words::shortened;
use crate::diagram::{Diagram, EventId};
use crate::editor::{Editor, Selection, Tab};

pub fn panel(page: &Page, editor: &Editor) -> Html {
    let current = editor.panels.tab;
    let spec = |tab: Tab| TabSpec {
        label: tab.label(),
        is_current: tab == current,
        onclick: page.on(move |editor| editor.open_tab(tab)),
    };
    let body = match current {
        Tab::Run => run::tab(page, editor),
        Tab::Log => logs::tab(page, editor),
        Tab::Order => order::tab(page, editor),
        Tab::Cuts => cuts::tab(page, editor),
        Tab::Practice => practice::tab(page, editor),
        Tab::Compare => compare::compare(page, editor),
    };
    html! {
        <section class="panel" aria-label="Side panel">
            { tabs("Side panel", Tab::all_for(editor.document()).into_iter().map(spec).collect()) }
            <div class="panel-body" role="tabpanel" tabindex="0" aria-label={current.label()}>
                <h2 class="unseen">{ current.label() }</h2>
                { body }
            </div>
        </section>
    }
}

pub fn scroll_panel_to_top() {
    if let Ok(Some(body)) = gloo::utils::document().query_selector(".panel-body") {
        body.scroll_to_with_x_and_y(0.0, 0.0);
    }
}

/// An event's name, in the italics that it has on the diagram.
pub fn name(diagram: &Diagram, event: EventId) -> Html {
    html! { <i>{ shortened(diagram.name(event), 40) }</i> }
}

/// An event's name that selects it.
pub fn event_link(page: &Page, diagram: &Diagram, event: EventId) -> Html {
    let onclick = page.on(move |editor| editor.go_to(Selection::Event(event)));
    html! { <button type="button" class="event-link" {onclick}>{ name(diagram, event) }</button> }
}
