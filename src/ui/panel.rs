//! The side panel and its tabs.

use yew::prelude::*;

use super::widgets::{Button, TabSpec, icon, tabs};
use super::{Page, compare, cuts, log, order, practice, printed, run};
use crate::editor::{Editor, Tab};

/// Each tab's label and body.
fn view(tab: Tab) -> (&'static str, fn(&Page, &Editor) -> Html) {
    match tab {
        Tab::Run => ("Run", run::tab),
        Tab::Log => ("Log", log_tab),
        Tab::Compare => ("Compare", compare::tab),
        Tab::Order => ("Order", order::tab),
        Tab::Cuts => ("Cuts", cuts::tab),
        Tab::Practice => ("Practice", practice::tab),
    }
}

fn log_tab(page: &Page, editor: &Editor) -> Html {
    html! { <>{ printed::verdict(page, editor) }{ printed::messages(page, editor) }{ log::tab(page, editor) }</> }
}

pub fn panel(page: &Page, editor: &Editor) -> Html {
    let spec = |tab: Tab| TabSpec {
        label: view(tab).0,
        is_current: tab == editor.panels.tab,
        onclick: page.on(move |editor| editor.open_tab(tab)),
    };
    let (label, body) = view(editor.panels.tab);
    let is_folded = editor.panels.is_panel_folded;
    let (action, arrow) = if is_folded {
        ("Open the panel", "M14 7l-5 5 5 5")
    } else {
        ("Fold the panel away", "M10 7l5 5-5 5")
    };
    let fold = Button::new(action, page.on(|editor| editor.panels.is_panel_folded ^= true));
    html! {
        <section class="panel" aria-label="Side panel">
            { tabs("Side panel", Tab::all_for(editor.document()).into_iter().map(spec).collect()) }
            <div class="panel-body" role="tabpanel" tabindex="0" aria-label={label}>
                <h2 class="unseen">{ label }</h2>
                { body(page, editor) }
            </div>
            { fold.class("quiet panel-fold").test_id("fold-panel").showing(icon(arrow)).with_tip() }
        </section>
    }
}
