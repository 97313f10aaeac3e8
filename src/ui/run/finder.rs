//! Other runs of the same protocol: shuffled, undisturbed, or searched for a failure.

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use crate::protocols::{Progress, Search, Setup};
use crate::ui::Page;
use crate::ui::widgets::{Button, button_row};

/// The search gives way to the page after this long.
const SLICE_MS: f64 = 8.0;

/// It belongs to one revision of the document, so that any change ends it.
struct Searching {
    search: Search,
    revision: u64,
    is_over: bool,
}

#[component]
pub fn Finder(page: &Page) -> Html {
    let searching = use_mut_ref(|| None::<Searching>);
    let editor = page.editor();
    searching.borrow_mut().take_if(|it| it.revision != editor.revision());
    let is_busy = searching.borrow().as_ref().is_some_and(|it| !it.is_over);
    {
        let (page, searching) = (page.clone(), searching.clone());
        use_effect(move || {
            let next = is_busy.then(|| Timeout::new(0, move || advance(&page, &searching)));
            move || drop(next)
        });
    }
    let report = searching.borrow().as_ref().map(|it| it.search.report());
    let find = page.on(move |editor| {
        *searching.borrow_mut() = editor.run().filter(|_| !is_busy).map(|run| Searching {
            search: Search::of(run),
            revision: editor.revision(),
            is_over: false,
        });
    });
    let rerun = |label, change: fn(&Setup) -> Setup| {
        Button::new(label, page.on(move |editor| editor.change_run(&|setup| Ok(change(setup)))))
    };
    let is_disturbed = editor.run().is_some_and(|run| run.setup().is_disturbed());
    let find_label = if is_busy { "Stop searching" } else { "Find a failing run" };
    html! {
        <div class="run-finder">
            { button_row([
                rerun("Shuffle", Setup::shuffled),
                Button::new(find_label, find).test_id("find-failure"),
                rerun("Reset my drags and drops", Setup::undisturbed)
                    .showing("Reset".into()).disabled(!is_disturbed),
            ]) }
            <p class="about" role="status" aria-busy={is_busy.to_string()} data-testid="search-report">{ report }</p>
        </div>
    }
}

fn advance(page: &Page, searching: &std::cell::RefCell<Option<Searching>>) {
    page.update(|editor| {
        let mut searching = searching.borrow_mut();
        let Some(it) = searching.as_mut().filter(|it| it.revision == editor.revision()) else {
            return;
        };
        let until = js_sys::Date::now() + SLICE_MS;
        while !it.is_over && js_sys::Date::now() < until {
            let progress = it.search.step(1);
            it.is_over = !matches!(progress, Progress::Searching);
            if let Progress::Found(run) = progress {
                editor.rerun(Ok(run.setup().clone()));
                it.revision = editor.revision();
            }
        }
    });
}
