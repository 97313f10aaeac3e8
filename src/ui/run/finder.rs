//! Other runs of the same protocol: shuffled, undisturbed, or searched for a failure.

use gloo::timers::callback::Timeout;
use js_sys::Date;
use yew::prelude::*;

use crate::editor::Editor;
use crate::editor::features::run::RunTab;
use crate::protocols::{Search, Setup};
use crate::ui::Page;
use crate::ui::widgets::{ButtonBuilder, button_row, tag};

/// The search gives way to the page after this long.
const SLICE_MS: f64 = 8.0;

#[component]
pub fn Finder(page: &Page) -> Html {
    let (editor, run_tab) = (page.editor(), page.feature::<RunTab>());
    let is_busy = run_tab.is_searching(&editor);
    let searcher = page.clone();
    use_effect(move || {
        let next = is_busy.then(|| Timeout::new(0, move || searcher.update_feature(advance)));
        move || drop(next)
    });

    let report = run_tab.search(&editor).map(Search::report);
    let find = page.act(|run_tab: &mut RunTab, editor| run_tab.toggle_search(editor));
    let rerun = |label, change: fn(&Setup) -> Setup| {
        ButtonBuilder::new(
            label,
            page.act(move |run_tab: &mut RunTab, editor| {
                run_tab.change(editor, &|setup| Ok(change(setup)))
            }),
        )
    };
    let is_disturbed = editor.run().is_some_and(|run| run.setup().is_disturbed());
    let find_label = if is_busy { "Stop searching" } else { "Find a failing run" };
    tag("div")
        .class("run-finder")
        .child(button_row([
            rerun("Shuffle", Setup::shuffled),
            ButtonBuilder::new(find_label, find).test_id("find-failure"),
            rerun("Reset my drags and drops", Setup::undisturbed)
                .showing("Reset".into())
                .disabled(!is_disturbed),
        ]))
        .child(
            tag("p")
                .class("about")
                .role("status")
                .state("aria-busy", is_busy)
                .test_id("search-report")
                .child(report),
        )
        .into()
}

fn advance(run_tab: &mut RunTab, editor: &mut Editor) {
    let until = Date::now() + SLICE_MS;
    while run_tab.is_searching(editor) && Date::now() < until {
        run_tab.search_on(editor);
    }
}
