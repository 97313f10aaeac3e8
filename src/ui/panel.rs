//! The side panel and its tabs.

use yew::prelude::*;

use super::widgets::{Button, Icon, TabSpec, Tabs};
use super::{Page, algorithm, compare, cuts, log, order, practice, printed, run};
use crate::editor::features::log::LogTab;
use crate::editor::{Editor, Tab};

fn spec(page: &Page, editor: &Editor, tab: Tab) -> TabSpec {
    let (id, label) = match tab {
        Tab::Run => ("tab-run", "Run"),
        Tab::Code => ("tab-code", "Code"),
        Tab::Log if editor.document().evidence().is_some() => ("tab-log", "Check"),
        Tab::Log => ("tab-log", "Log"),
        Tab::Compare => ("tab-compare", "Compare"),
        Tab::Order => ("tab-order", "Order"),
        Tab::Cuts => ("tab-cuts", "Cuts"),
        Tab::Practice => ("tab-practice", "Practice"),
    };
    let onclick = page.on(move |editor| editor.open_tab(tab));
    TabSpec { id, label, is_current: tab == editor.panels.tab, onclick }
}

fn body(page: &Page, editor: &Editor) -> Html {
    if let Some(comparison) = page.feature::<LogTab>().shown_comparison(editor) {
        return log::differences(page, comparison);
    }
    match editor.panels.tab {
        // The code is no part of the panel. Where the screen has room for both, this tab shows the run.
        Tab::Run | Tab::Code => run::tab(page, editor),
        Tab::Log => html! {
            <>
                { printed::verdict(page, editor) }
                { algorithm::verdicts(page, editor) }
                { printed::messages(page, editor) }
                { log::tab(page, editor) }
            </>
        },
        Tab::Compare => compare::tab(page, editor),
        Tab::Order => order::tab(page, editor),
        Tab::Cuts => cuts::tab(page, editor),
        Tab::Practice => practice::tab(page, editor),
    }
}

pub fn panel(page: &Page, editor: &Editor) -> Html {
    let tabs: Vec<TabSpec> =
        Tab::all_for(editor.document()).into_iter().map(|tab| spec(page, editor, tab)).collect();
    let label = spec(page, editor, editor.panels.tab).label;
    let (fold_label, arrow) = if editor.panels.layout.is_panel_folded {
        ("Open the panel", "M14 7l-5 5 5 5")
    } else {
        ("Fold the panel away", "M10 7l5 5-5 5")
    };
    html! {
        <section class="panel" aria-label="Side panel">
            <Tabs label="Side panel" {tabs} />
            <div class="panel-body" role="tabpanel" tabindex="0" aria-label={label}>
                <h2 class="unseen">{ label }</h2>
                { body(page, editor) }
            </div>
            if !editor.is_first_look() || editor.panels.layout.is_panel_folded {
                <Button
                    label={fold_label}
                    title={fold_label}
                    class="quiet panel-fold"
                    test_id="fold-panel"
                    onclick={page.on(|editor| editor.panels.layout.is_panel_folded ^= true)}
                >
                    <Icon path={arrow} />
                </Button>
            }
        </section>
    }
}
