//! Other runs of the same protocol: shuffled, undisturbed, or searched for a failure.

use gloo::timers::callback::Timeout;
use js_sys::Date;
use yew::prelude::*;

use crate::editor::Editor;
use crate::editor::features::run::RunTab;
use crate::protocols::{Search, Setup};
use crate::ui::Page;
use crate::ui::widgets::Button;

/// The search gives way to the page after this long.
const SLICE_MS: f64 = 8.0;

/// It takes the whole page because it runs the search in the background, one slice per drawing.
#[component]
pub fn Finder(page: &Page) -> Html {
    let (editor, run_tab) = (page.editor(), page.feature::<RunTab>());
    let is_searching = run_tab.is_searching(&editor);
    let searcher = page.clone();
    use_effect(move || {
        let next = is_searching.then(|| Timeout::new(0, move || searcher.update_feature(advance)));
        move || drop(next)
    });

    let report = run_tab.search(&editor).map(Search::report);
    let is_disturbed = editor.run().is_some_and(|run| run.setup().is_disturbed());
    let search_label = if is_searching { "Stop searching" } else { "Find a failing run" };
    let toggle_search = page.act(|run_tab: &mut RunTab, editor| run_tab.toggle_search(editor));
    let rerun = |change: fn(&Setup) -> Setup| {
        page.act(move |run_tab: &mut RunTab, editor| {
            run_tab.change(editor, |setup| Ok(change(setup)))
        })
    };
    html! {
        <div class="run-finder">
            <div class="buttons">
                <Button label="Shuffle" onclick={rerun(Setup::shuffled)} />
                <Button label={search_label} test_id="find-failure" onclick={toggle_search} />
                <Button
                    label="Reset my drags and drops"
                    disabled={!is_disturbed}
                    onclick={rerun(Setup::undisturbed)}
                >
                    { Html::from("Reset") }
                </Button>
            </div>
            <p
                class="about"
                role="status"
                aria-busy={is_searching.to_string()}
                data-testid="search-report"
            >
                { report }
            </p>
        </div>
    }
}

fn advance(run_tab: &mut RunTab, editor: &mut Editor) {
    let until = Date::now() + SLICE_MS;
    while run_tab.is_searching(editor) && Date::now() < until {
        run_tab.search_on(editor);
    }
}
