//! Drives the editor's reading of a log by the clock, and shows how far it is.

use std::any::Any;
use std::cell::Cell;

use gloo::timers::callback::Timeout;
use js_sys::Date;
use yew::prelude::*;

use super::worker::{NO_WORKER, Running};
use crate::editor::Editor;
use crate::editor::features::log::{LogTab, Need};
use crate::ui::Page;
use crate::ui::widgets::Button;

/// Milliseconds. A log that is read within the first slice shows no progress.
const FIRST_SLICE: f64 = 150.0;
const SLICE: f64 = 50.0;
/// A tab in the background gets a timeout only once a second.
const UNSEEN_SLICE: f64 = 900.0;

thread_local! {
    /// The timeout or the worker that the reading waits for. Dropping either stops it.
    static AWAITED: Cell<Option<Box<dyn Any>>> = const { Cell::new(None) };
}

/// Makes a change that starts or stops a reading, and sees that reading through.
pub fn start(page: &Page, change: impl FnOnce(&mut LogTab, &mut Editor)) {
    page.update_feature_if(|log, editor| {
        change(log, editor);
        false
    });
    work(page, FIRST_SLICE);
}

/// A handler for such a change.
pub fn on<E: 'static>(
    page: &Page,
    change: impl Fn(&mut LogTab, &mut Editor) + 'static,
) -> Callback<E> {
    let page = page.clone();
    Callback::from(move |_| start(&page, &change))
}

fn work(page: &Page, slice: f64) {
    AWAITED.take();
    page.update_feature(|log: &mut LogTab, editor| {
        let end = Date::now() + if gloo::utils::document().hidden() { UNSEEN_SLICE } else { slice };
        while let Some(need) = log.need() {
            let page = page.clone();
            match need {
                Need::Steps if Date::now() < end => log.step(editor),
                Need::Steps => {
                    let pause = Timeout::new(0, move || work(&page, SLICE));
                    return AWAITED.set(Some(Box::new(pause)));
                }
                Need::Matches { record, delimiter, text, start: byte } => {
                    let answer = Callback::from(move |matches| {
                        start(&page, |log, editor| log.supply_matches(editor, matches));
                    });
                    match Running::start([record, delimiter, text], byte, answer) {
                        Ok(running) => return AWAITED.set(Some(Box::new(running))),
                        Err(_) => log.supply_matches(editor, Err(NO_WORKER.into())),
                    }
                }
            }
        }
    });
}

pub fn progress(page: &Page) -> Html {
    let log = page.feature::<LogTab>();
    let Some((name, percent)) = log.progress() else { return Html::default() };
    html! {
        <div class="notice log-progress" data-testid="log-progress">
            <p role="status">{ format!("Reading “{name}”…") }</p>
            <progress max="100" value={percent.to_string()} aria-label="Reading the log" />
            { Button::new("Cancel", on(page, |log, _| log.stop_reading())) }
        </div>
    }
}
