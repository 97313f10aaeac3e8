//! Drives the editor's reading of a log by the clock, and shows how far it is.

use std::any::Any;
use std::cell::Cell;
use std::rc::Rc;

use gloo::timers::callback::{Interval, Timeout};
use js_sys::Date;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::worker::{NO_WORKER, Running};
use crate::editor::Editor;
use crate::editor::features::log::{LogTab, Need};
use crate::ui::widgets::{Button, tag};
use crate::ui::{Page, disk, reader};

/// Milliseconds.
const SLICE: f64 = 30.0;
const BETWEEN_REPORTS: u32 = 200;
/// A tab in the background gets a timeout only once a second.
const UNSEEN_SLICE: f64 = 900.0;

thread_local! {
    /// What the reading waits for. Dropping it ends the wait.
    static AWAITED: Cell<Option<Box<dyn Any>>> = const { Cell::new(None) };
}

/// Makes a change that starts or stops a reading, and sees that reading through.
pub fn start(page: &Page, change: impl FnOnce(&mut LogTab, &mut Editor)) {
    page.update_feature_if(|log, editor| {
        change(log, editor);
        false
    });
    work(page);
}

/// A handler for such a change.
pub fn on<E: 'static>(
    page: &Page,
    change: impl Fn(&mut LogTab, &mut Editor) + 'static,
) -> Callback<E> {
    let page = page.clone();
    Callback::from(move |_| start(&page, &change))
}

fn work(page: &Page) {
    AWAITED.take();
    page.update_feature(|log: &mut LogTab, editor| {
        let end = Date::now() + if gloo::utils::document().hidden() { UNSEEN_SLICE } else { SLICE };
        let mut is_first = true;
        while let Some(need) = log.need() {
            let page = page.clone();
            match need {
                Need::Steps
                    if std::mem::take(&mut is_first)
                        || Date::now() < end && !log.is_step_long() =>
                {
                    log.step(editor)
                }
                Need::Steps => {
                    let pause = Timeout::new(0, move || work(&page));
                    return AWAITED.set(Some(Box::new(pause)));
                }
                Need::Reader => return ask(page, log),
                Need::Texts => return read_whole(page, log),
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

fn ask(page: Page, log: &LogTab) {
    let Some(answer) =
        log.question().map(|(it, task)| reader::send(&it.files, disk::files_of(&it.on_disk), task))
    else {
        return;
    };
    let shown = page.clone();
    let reports = Rc::new(Interval::new(BETWEEN_REPORTS, move || {
        shown.update_feature_if(|log: &mut LogTab, _| log.need().is_some());
    }));
    let is_awaited = Rc::downgrade(&reports);
    AWAITED.set(Some(Box::new(reports)));
    spawn_local(async move {
        let answer = answer.await;
        if is_awaited.strong_count() > 0 {
            start(&page, |log, editor| log.supply_answer(editor, answer));
        }
    });
}

fn read_whole(page: Page, log: &LogTab) {
    let Some(source) = log.question().map(|it| it.0.clone()) else { return };
    let wait = Rc::new(());
    let is_awaited = Rc::downgrade(&wait);
    AWAITED.set(Some(Box::new(wait)));
    spawn_local(async move {
        let files = disk::texts(source).await;
        if is_awaited.strong_count() > 0 {
            start(&page, |log, editor| log.supply_texts(editor, files));
        }
    });
}

pub fn progress(page: &Page) -> Html {
    let log = page.feature::<LogTab>();
    let Some((name, percent)) = log.need().and_then(|_| log.progress(reader::percent())) else {
        return Html::default();
    };
    let cancel = on(page, |log, _| {
        log.stop_reading();
        reader::stop();
    });
    tag("div")
        .class("notice log-progress")
        .test_id("log-progress")
        .child(tag("p").role("status").child(format!("Reading “{name}”…")))
        .child(
            tag("progress")
                .attr("max", "100")
                .attr("value", percent.to_string())
                .spoken("Reading the log"),
        )
        .child(Button::new("Cancel", cancel))
        .into()
}
