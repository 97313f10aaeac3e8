//! The side panel and its tabs.

use yew::prelude::*;

use super::widgets::{TabSpec, tabs};
use super::{Page, compare, cuts, log, order, practice, run};
use crate::editor::{Editor, Tab};

pub fn panel(page: &Page, editor: &Editor) -> Html {
    let current = editor.panels.tab;
    let spec = |tab: Tab| TabSpec {
        label: tab.label(),
        is_current: tab == current,
        onclick: page.on(move |editor| editor.open_tab(tab)),
    };
    let body = match current {
        Tab::Run => run::tab(page, editor),
        Tab::Log => log::tab(page, editor),
        Tab::Order => order::tab(page, editor),
        Tab::Cuts => cuts::tab(page, editor),
        Tab::Practice => practice::tab(page, editor),
        Tab::Compare => compare::tab(page, editor),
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
