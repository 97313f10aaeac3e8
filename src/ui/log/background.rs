//! Goes on with a search or a comparison between frames, and has the search's regexes run.

use std::cell::Cell;
use std::rc::Rc;

use js_sys::{Date, Uint8Array, Uint32Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::editor::features::log::{Comparison, LogTab};
use crate::search::{RegexTask, Spans};
use crate::ui::{Page, reader};

/// How long the work may keep the browser from handling input.
const SLICE_MS: f64 = 12.0;
/// As in `static/search-worker.js`.
const NO_MATCH: u32 = u32::MAX;

#[wasm_bindgen(js_namespace = lightconeSearch)]
extern "C" {
    #[wasm_bindgen(js_name = run)]
    async fn run_in_worker(
        source: &str,
        flags: &str,
        wants_capture: bool,
        texts: Uint8Array,
    ) -> JsValue;

    #[wasm_bindgen(js_name = stop)]
    fn stop_worker();
}

/// It draws nothing. It has the page because the work changes the playground.
#[component]
pub fn Background(page: &Page) -> Html {
    let log = page.feature::<LogTab>();
    let is_comparing = log.comparison.as_ref().is_some_and(Comparison::is_working);
    use_effect_with(log.search.job_number(), {
        let page = page.clone();
        move |&number| {
            if let Some(number) = number {
                spawn_local(search(page, number));
            }
            move || {
                if number.is_some() {
                    stop_worker();
                }
            }
        }
    });
    use_effect_with(is_comparing, {
        let page = page.clone();
        move |&is_comparing| {
            let is_wanted = Rc::new(Cell::new(is_comparing));
            spawn_local(compare(page, is_wanted.clone()));
            move || is_wanted.set(false)
        }
    });
    Html::default()
}

/// Ends once the search with that number is over, stopped or replaced.
async fn search(page: Page, number: u32) {
    let desk = || {
        let search = &page.feature::<LogTab>().search;
        search.regex_desk().filter(|_| search.job_number() == Some(number)).cloned()
    };
    while let Some(desk) = desk() {
        if let Some(task) = desk.take_task() {
            desk.answer(run(task).await);
            continue;
        }
        let end = Date::now() + SLICE_MS;
        page.update_feature_if(|log: &mut LogTab, editor| {
            while log.search.job_number().is_some() && !desk.is_waiting() && Date::now() < end {
                log.search.work(editor);
            }
            log.search.job_number().is_none()
        });
        if !desk.is_waiting() {
            reader::pause().await;
        }
    }
}

async fn run(RegexTask { regex, wants_capture, texts }: RegexTask) -> Result<Spans, String> {
    let answer =
        run_in_worker(&regex.source, &regex.flags, wants_capture, texts.as_bytes().into()).await;
    if let Some(reason) = answer.as_string() {
        return Err(reason);
    }
    let span = |ends: &[u32]| (ends[0] != NO_MATCH).then(|| ends[0] as usize..ends[1] as usize);
    Ok(answer.unchecked_into::<Uint32Array>().to_vec().chunks_exact(2).map(span).collect())
}

async fn compare(page: Page, is_wanted: Rc<Cell<bool>>) {
    while is_wanted.get() {
        let end = Date::now() + SLICE_MS;
        page.update_feature_if(|log: &mut LogTab, _| {
            let Some(comparison) = log.comparison.as_mut().filter(|it| it.is_working()) else {
                return false;
            };
            while comparison.is_working() && Date::now() < end {
                comparison.work();
            }
            !comparison.is_working()
        });
        reader::pause().await;
    }
}
