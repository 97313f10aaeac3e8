//! Drives the editor's reading of a log by the clock, and shows how far it is.

use std::any::Any;
use std::cell::{Cell, RefCell};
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
const SLICE: f64 = 40.0;
const BETWEEN_REPORTS: u32 = 200;
/// A tab in the background gets a timeout only once a second.
const UNSEEN_SLICE: f64 = 900.0;

thread_local! {
    /// What the reading waits for. Dropping it ends the wait.
    static AWAITED: Cell<Option<Box<dyn Any>>> = const { Cell::new(None) };
    /// To the reading's last question.
    static ANSWER: RefCell<Option<Rc<reader::Answer>>> = const { RefCell::new(None) };
    /// When the page is next due a turn. Batches that wait in line come without giving it one.
    static SLICE_END: Cell<f64> = const { Cell::new(0.0) };
    /// When its progress was last drawn.
    static DRAWN_AT: Cell<f64> = const { Cell::new(0.0) };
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
    page.update_feature_if(|log: &mut LogTab, editor| {
        go_on(page, log, editor);
        // Drawing the page takes as long as a slice of work, so a load is drawn only now and then.
        let is_due = Date::now() - DRAWN_AT.get() >= BETWEEN_REPORTS.into();
        if is_due {
            DRAWN_AT.set(Date::now());
        }
        is_due || log.progress(0).is_none()
    });
}

fn go_on(page: &Page, log: &mut LogTab, editor: &mut Editor) {
    let end = SLICE_END.get();
    let mut is_first = true;
    while let Some(need) = log.need() {
        let page = page.clone();
        match need {
            Need::Steps
                if std::mem::take(&mut is_first) || Date::now() < end && !log.is_step_long() =>
            {
                log.step(editor)
            }
            Need::Steps => {
                let pause = Timeout::new(0, move || {
                    let is_unseen = gloo::utils::document().hidden();
                    SLICE_END.set(Date::now() + if is_unseen { UNSEEN_SLICE } else { SLICE });
                    work(&page);
                });
                return AWAITED.set(Some(Box::new(pause)));
            }
            Need::Reader => {
                ANSWER.set(log.question().map(|(source, task)| {
                    reader::send(&source.files, disk::files_of(&source.on_disk), task).into()
                }));
                return await_batch(page);
            }
            Need::Batch => return await_batch(page),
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
    ANSWER.take();
}

fn await_batch(page: Page) {
    let shown = page.clone();
    AWAITED.set(Some(Box::new(Interval::new(BETWEEN_REPORTS, move || {
        shown.update_feature_if(|log: &mut LogTab, _| log.need().is_some());
    }))));
    // A batch comes only once, so a wait for it that is under way goes on.
    let is_free = |answer: &Rc<reader::Answer>| Rc::strong_count(answer) == 1;
    let Some(answer) = ANSWER.with_borrow(|it| it.as_ref().filter(|it| is_free(it)).cloned())
    else {
        return;
    };
    spawn_local(async move {
        let batch = answer.next().await;
        let is_latest = Rc::strong_count(&answer) > 1;
        drop(answer);
        if is_latest && matches!(page.feature::<LogTab>().need(), Some(Need::Reader | Need::Batch))
        {
            start(&page, |log, editor| log.supply_answer(editor, batch));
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
