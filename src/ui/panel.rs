//! The side panel and its tabs.

use yew::prelude::*;

use super::widgets::{ButtonBuilder, TabSpec, fragment, icon, tabs, tag};
use super::{Page, compare, cuts, log, order, practice, printed, run};
use crate::editor::{Editor, Tab};

type Body = fn(&Page, &Editor) -> Html;

/// Each tab's id, label and body.
fn view(tab: Tab, editor: &Editor) -> (&'static str, &'static str, Body) {
    match tab {
        Tab::Run => ("tab-run", "Run", run::tab),
        Tab::Log if editor.document().evidence().is_some() => ("tab-log", "Check", log_tab),
        Tab::Log => ("tab-log", "Log", log_tab),
        Tab::Compare => ("tab-compare", "Compare", compare::tab),
        Tab::Order => ("tab-order", "Order", order::tab),
        Tab::Cuts => ("tab-cuts", "Cuts", cuts::tab),
        Tab::Practice => ("tab-practice", "Practice", practice::tab),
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
        id: view(tab, editor).0,
        label: view(tab, editor).1,
        is_current: tab == editor.panels.tab,
        onclick: page.on(move |editor| editor.open_tab(tab)),
    };
    let (_, label, body) = view(editor.panels.tab, editor);
    let is_folded = editor.panels.is_panel_folded;
    let (action, arrow) = if is_folded {
        ("Open the panel", "M14 7l-5 5 5 5")
    } else {
        ("Fold the panel away", "M10 7l5 5-5 5")
    };
    let fold = ButtonBuilder::new(action, page.on(|editor| editor.panels.is_panel_folded ^= true));
    tag("section")
        .class("panel")
        .aria_label("Side panel")
        .child(tabs("Side panel", Tab::all_for(editor.document()).into_iter().map(spec).collect()))
        .child(
            tag("div")
                .class("panel-body")
                .role("tabpanel")
                .focusable()
                .aria_label(label)
                .child(tag("h2").class("unseen").child(label))
                .child(body(page, editor)),
        )
        .child(fold.class("quiet panel-fold").test_id("fold-panel").showing(icon(arrow)).with_tip())
        .into()
}
