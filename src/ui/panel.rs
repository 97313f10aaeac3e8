//! The side panel and its tabs.

use yew::prelude::*;

use super::widgets::{Button, TabSpec, fragment, icon, tabs, tag};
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
    fragment()
        .child(printed::verdict(page, editor))
        .child(printed::messages(page, editor))
        .child(log::tab(page, editor))
        .into()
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
    tag("section")
        .class("panel")
        .spoken("Side panel")
        .child(tabs("Side panel", Tab::all_for(editor.document()).into_iter().map(spec).collect()))
        .child(
            tag("div")
                .class("panel-body")
                .role("tabpanel")
                .focusable()
                .spoken(label)
                .child(tag("h2").class("unseen").child(label))
                .child(body(page, editor)),
        )
        .child(fold.class("quiet panel-fold").test_id("fold-panel").showing(icon(arrow)).with_tip())
        .into()
}
