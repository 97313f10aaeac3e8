//! Drives the editor's reading of a log by the clock, and shows how far it is.

use std::cell::Cell;
use std::hint::black_box;

use gloo::timers::callback::Interval;
use js_sys::Date;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::worker::{NO_WORKER, Running};
use crate::editor::Editor;
use crate::editor::features::log::{LogTab, Need};
use crate::ui::widgets::{ButtonBuilder, tag};
use crate::ui::{Page, disk, reader};

/// Milliseconds.
const SLICE: f64 = 30.0;
const BETWEEN_REPORTS: u32 = 250;

thread_local! {
    /// The regex that the reading waits for. Dropping it stops that.
    static REGEX: Cell<Option<Running>> = const { Cell::new(None) };
}

/// Makes a change that starts or stops a reading, and sees that reading through.
pub fn start(page: &Page, change: impl FnOnce(&mut LogTab, &mut Editor)) {
    start_unseen(page, change);
    page.update(|_| {});
}

/// Draws nothing until the first report, by when a short log is open.
pub fn start_unseen(page: &Page, change: impl FnOnce(&mut LogTab, &mut Editor)) {
    let before = job(page);
    page.update_feature_if(|log, editor| {
        change(log, editor);
        false
    });
    if job(page) != before {
        go_on(page);
    }
}

/// A handler for such a change.
pub fn on<E: 'static>(
    page: &Page,
    change: impl Fn(&mut LogTab, &mut Editor) + 'static,
) -> Callback<E> {
    let page = page.clone();
    Callback::from(move |_| start(&page, &change))
}

fn job(page: &Page) -> Option<u32> {
    page.feature::<LogTab>().job_number()
}

fn go_on(page: &Page) {
    REGEX.take();
    if let Some(number) = job(page) {
        spawn_local(LogLoader { page: page.clone(), number }.run());
    }
}

struct LogLoader {
    page: Page,
    number: u32,
}

/// What a slice of work ends in.
enum Wait {
    Turn,
    Reader,
    Batch,
    Texts,
    /// Whose answer takes the reading up again.
    Regex,
    Nothing,
}

impl LogLoader {
    async fn run(self) {
        let shown = self.page.clone();
        let _reports = Interval::new(BETWEEN_REPORTS, move || shown.update(|_| {}));
        let mut answer = None;
        loop {
            let mut wait = Wait::Nothing;
            self.update(&mut |log, editor| wait = self.run_slice(log, editor));
            match wait {
                Wait::Turn => reader::pause().await,
                Wait::Texts => {
                    let source = self.page.feature::<LogTab>().question().map(|it| it.0.clone());
                    let Some(source) = source else { return };
                    let files = disk::texts(source).await;
                    self.update(&mut |log, editor| log.supply_texts(editor, files.clone()));
                }
                Wait::Reader | Wait::Batch => {
                    if matches!(wait, Wait::Reader) {
                        answer = self.ask().await;
                    }
                    let Some(answer) = &answer else { return };
                    let mut batch = answer.next().await;
                    self.update(&mut |log, editor| {
                        log.supply_answer(editor, std::mem::take(&mut batch))
                    });
                }
                Wait::Regex => return self.page.update(|_| {}),
                Wait::Nothing => return,
            }
        }
    }

    /// While the reader is busy, the page gets the memory for its answer. The first use of fresh memory
    /// can take as long as the unpacking.
    async fn ask(&self) -> Option<reader::Answer> {
        const PIECE: usize = 2 << 20;
        let (answer, bytes) = self.page.feature::<LogTab>().question().map(|(source, task)| {
            let on_disk = disk::files_of(&source.on_disk);
            let size = on_disk.into_iter().flatten().map(|file| file.size()).sum();
            (reader::send(&source.files, on_disk, task), source.likely_memory(size))
        })?;
        let (piece, mut memory) = (vec![0_u8; PIECE.min(bytes)], Vec::with_capacity(bytes));
        while memory.len() + PIECE <= bytes && job(&self.page) == Some(self.number) {
            reader::pause().await;
            memory.extend_from_slice(&piece);
            black_box(&memory);
        }
        Some(answer)
    }

    /// Does nothing once the user has moved on, and draws only the reading's end.
    fn update(&self, change: &mut dyn FnMut(&mut LogTab, &mut Editor)) {
        self.page.update_feature_if(|log: &mut LogTab, editor| {
            log.job_number() == Some(self.number) && {
                change(log, editor);
                log.job_number().is_none()
            }
        });
    }

    fn run_slice(&self, log: &mut LogTab, editor: &mut Editor) -> Wait {
        let (end, mut is_first) = (Date::now() + SLICE, true);
        while let Some(need) = log.need() {
            match need {
                Need::Steps
                    if std::mem::take(&mut is_first)
                        || Date::now() < end && !log.is_step_long() =>
                {
                    log.step(editor)
                }
                Need::Steps => return Wait::Turn,
                Need::Reader => return Wait::Reader,
                Need::Batch => return Wait::Batch,
                Need::Texts => return Wait::Texts,
                Need::Matches { record, delimiter, text, start: byte } => {
                    let page = self.page.clone();
                    let answer = Callback::from(move |matches| {
                        page.update_feature(|log: &mut LogTab, editor| {
                            log.supply_matches(editor, matches)
                        });
                        go_on(&page);
                    });
                    let Ok(running) = Running::start([record, delimiter, text], byte, answer)
                    else {
                        log.supply_matches(editor, Err(NO_WORKER.into()));
                        continue;
                    };
                    REGEX.set(Some(running));
                    return Wait::Regex;
                }
            }
        }
        Wait::Nothing
    }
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
                .aria_label("Reading the log"),
        )
        .child(ButtonBuilder::new("Cancel", cancel))
        .into()
}
