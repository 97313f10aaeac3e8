//! Runs the loading of a log in the background, and shows how far it has come.
//!
//! The editor holds the loading as a job, which does nothing by itself and only says what it needs
//! next. A [`LogLoader`] supplies that: slices of time on the page, an answer from the reader, the
//! text of files on disk, or the matches of a regex. Each job has a number. A loader serves only
//! the job that it was started for, and ends once that job is cancelled or replaced.

use std::cell::Cell;
use std::hint::black_box;

use gloo::timers::callback::Interval;
use js_sys::Date;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::worker::{NO_WORKER, Running};
use crate::editor::Editor;
use crate::editor::features::log::{LogSource, LogTab, Need};
use crate::import::log::Matches;
use crate::ui::widgets::Button;
use crate::ui::{Page, disk, reader};

/// How long the loading may keep the browser from handling input.
const SLICE_MS: f64 = 30.0;
/// How often the progress is drawn.
const REPORT_EVERY_MS: u32 = 250;

thread_local! {
    /// The regex that the job waits for. Dropping it stops its worker.
    static REGEX: Cell<Option<Running>> = const { Cell::new(None) };
}

/// Makes a change that may start or stop a job, and runs any new job to its end.
fn start(page: &Page, change: impl FnOnce(&mut LogTab, &mut Editor)) {
    start_unseen(page, change);
    page.update(|_| {});
}

/// Like [`start`], but draws nothing until the first report. A short log is open by then.
pub fn start_unseen(page: &Page, change: impl FnOnce(&mut LogTab, &mut Editor)) {
    let before = job(page);
    page.update_feature_if(|log, editor| {
        change(log, editor);
        false
    });
    if job(page) != before {
        run_job(page);
    }
}

/// A handler that calls [`start`], and ignores its event.
pub fn on<E: 'static>(
    page: &Page,
    change: impl Fn(&mut LogTab, &mut Editor) + 'static,
) -> Callback<E> {
    with(page, move |log, editor, _| change(log, editor))
}

/// A handler that calls [`start`].
pub fn with<E: 'static>(
    page: &Page,
    change: impl Fn(&mut LogTab, &mut Editor, E) + 'static,
) -> Callback<E> {
    let page = page.clone();
    Callback::from(move |event| start(&page, |log, editor| change(log, editor, event)))
}

fn job(page: &Page) -> Option<u32> {
    page.feature::<LogTab>().job_number()
}

fn run_job(page: &Page) {
    REGEX.take();
    if let Some(number) = job(page) {
        spawn_local(LogLoader { page: page.clone(), number }.run());
    }
}

struct LogLoader {
    page: Page,
    /// The number of its job.
    number: u32,
}

/// What the loader waits for after a slice of work. Most stand for the [`Need`] of the same name.
enum Wait {
    /// The browser is to handle input and paint.
    Turn,
    Reader,
    Batch,
    Texts,
    /// This loader ends, and the regex's answer starts another.
    Regex,
    /// The job is over.
    Nothing,
}

impl LogLoader {
    async fn run(self) {
        let shown = self.page.clone();
        let _reports = Interval::new(REPORT_EVERY_MS, move || shown.update(|_| {}));
        let mut answer = None;
        loop {
            let mut wait = Wait::Nothing;
            self.update(|log, editor| wait = self.run_slice(log, editor));
            match wait {
                Wait::Turn => reader::pause().await,
                Wait::Texts => {
                    let Some(source) = self.source() else { return };
                    let files = disk::texts(source).await;
                    self.update(|log, editor| log.supply_texts(editor, files));
                }
                Wait::Reader | Wait::Batch => {
                    if matches!(wait, Wait::Reader) {
                        answer = self.ask().await;
                    }
                    let Some(answer) = &answer else { return };
                    let batch = answer.next().await;
                    let is_outdated = batch.is_empty() && reader::is_of_other_release();
                    self.update(|log, editor| {
                        log.supply_answer(editor, batch);
                        if is_outdated {
                            editor.show_error(reader::failure());
                        }
                    });
                }
                Wait::Regex => return self.page.update(|_| {}),
                Wait::Nothing => return,
            }
        }
    }

    fn source(&self) -> Option<LogSource> {
        self.page.feature::<LogTab>().question().map(|(source, _)| source.clone())
    }

    /// While the reader is busy, the page writes once to as much memory as the answer will need.
    /// The first use of fresh memory can take as long as unpacking the answer.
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

    /// Does nothing once the user has moved on, and draws the page only if the job ends.
    fn update(&self, change: impl FnOnce(&mut LogTab, &mut Editor)) {
        self.page.update_feature_if(|log: &mut LogTab, editor| {
            if log.job_number() != Some(self.number) {
                return false;
            }
            change(log, editor);
            log.job_number().is_none()
        });
    }

    fn run_slice(&self, log: &mut LogTab, editor: &mut Editor) -> Wait {
        let (end, mut is_first) = (Date::now() + SLICE_MS, true);
        while let Some(need) = log.need() {
            match need {
                Need::Steps => {
                    // Every slice takes at least one step, or a long step would never be taken.
                    if !is_first && (Date::now() >= end || log.is_step_long()) {
                        return Wait::Turn;
                    }
                    is_first = false;
                    log.step(editor);
                }
                Need::Reader => return Wait::Reader,
                Need::Batch => return Wait::Batch,
                Need::Texts => return Wait::Texts,
                Need::Matches { record, delimiter, text, start } => {
                    match Running::start(record, delimiter, text, start, self.onmatches()) {
                        Ok(running) => {
                            REGEX.set(Some(running));
                            return Wait::Regex;
                        }
                        Err(_) => log.supply_matches(editor, Err(NO_WORKER.into())),
                    }
                }
            }
        }
        Wait::Nothing
    }

    fn onmatches(&self) -> Callback<Result<Matches, String>> {
        let page = self.page.clone();
        Callback::from(move |matches| {
            page.update_feature(|log: &mut LogTab, editor| log.supply_matches(editor, matches));
            run_job(&page);
        })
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
    html! {
        <div class="notice log-progress" data-testid="log-progress">
            <p role="status">{ format!("Reading “{name}”…") }</p>
            <progress max="100" value={percent.to_string()} aria-label="Reading the log" />
            <Button label="Cancel" onclick={cancel} />
        </div>
    }
}
