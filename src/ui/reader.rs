//! Asks the readers that `static/reader.js` runs in a worker.
//!
//! The worker does one thing at a time, so a new question cuts off the answer to the one before it.
//! [`ask`] and [`translate`] are for what the user waits for: they show the wait with a button to
//! cancel it, and say whether the answer is still wanted. [`send`] and [`output`] show nothing.

use gloo::file::File;
use gloo::timers::callback::Timeout;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::Page;
use super::widgets::Button;
use crate::diagram::Text;
use crate::document::ReadError;
use crate::editor::features::Listed;
use crate::editor::features::log::{CHANGED, LogSource, LogTab};
use crate::editor::features::printed::Outputs;
use crate::editor::features::text::TextTab;
use crate::import::TextFile;
use crate::import::reading::Output;
use crate::import::remote::{self, Parts, Task};
use crate::import::sequence::Translation;

/// A shorter wait is not drawn, because drawing it would hold up the answer.
const UNSEEN_WAIT_MS: u32 = 150;

const OTHER_RELEASE: &str = "Lightcone has been updated since this page was loaded. Reload the page, \
    and try again. If that does not help, the site has files of two releases, and its owner must \
    replace them all.";

#[wasm_bindgen(js_namespace = lightconeReader)]
extern "C" {
    #[wasm_bindgen(js_name = ask)]
    fn ask_worker(question: Array) -> Answer;

    /// Fetches the reader and starts its worker once the page has nothing else to do.
    #[wasm_bindgen(js_name = startWhenIdle)]
    pub fn start_when_idle();

    /// Lets the browser handle input and paint before the caller goes on.
    pub async fn pause();

    /// Ends the worker. An answer that is under way comes back empty.
    pub fn stop();

    /// How much of the log has been read.
    pub fn percent() -> u8;

    /// Whether the last try to fetch the reader found one that was not built with this page.
    #[wasm_bindgen(js_name = isOfOtherRelease)]
    pub fn is_of_other_release() -> bool;
}

/// Why the reader has given no answer.
pub fn failure() -> &'static str {
    if is_of_other_release() { OTHER_RELEASE } else { remote::FAILED }
}

#[wasm_bindgen]
extern "C" {
    /// A long answer comes in several batches.
    pub type Answer;

    #[wasm_bindgen(method, js_name = next)]
    async fn next_batch(this: &Answer) -> JsValue;
}

impl Answer {
    /// The next batch, which is empty if the reader failed.
    pub async fn next(&self) -> Parts {
        let parts: Array = self.next_batch().await.unchecked_into();
        parts.iter().map(|part| part.unchecked_into::<Uint8Array>().to_vec()).collect()
    }
}

/// If the files are `on_disk`, the worker reads them from there, and `files` only names them.
pub fn send(files: &[TextFile], on_disk: Option<&Vec<File>>, task: Task) -> Answer {
    let question = Array::of1(&Uint8Array::from(remote::head(files, task).as_bytes()));
    for (place, file) in files.iter().enumerate() {
        match on_disk {
            Some(on_disk) => question.push(AsRef::<web_sys::Blob>::as_ref(&on_disk[place])),
            None => question.push(&Uint8Array::from(file.text.as_bytes())),
        };
    }
    ask_worker(question)
}

/// How a wait for the reader ends. Nothing has drawn the end of the wait yet, so the caller must
/// update the page after `Answered` and `Failed`.
pub enum Reply<T> {
    Answered(T),
    /// The reader could not be fetched, or it crashed.
    Failed,
    /// The user cancelled the wait, or has opened something else since.
    Abandoned,
}

/// Has the files read as a program's output or as a log.
pub async fn ask(page: &Page, files: &[TextFile], task: Task) -> Reply<Output> {
    wait_for(page, output(files, task)).await
}

/// Has the files read as a sequence diagram.
pub async fn translate(page: &Page, files: &[TextFile]) -> Reply<Translation> {
    let answer = send(files, None, Task::Sequence);
    wait_for(page, async { remote::translation(answer.next().await) }).await
}

async fn wait_for<T>(page: &Page, answer: impl Future<Output = Option<T>>) -> Reply<T> {
    // The question has cut off any log that the worker was reading.
    page.update_feature_if(|log: &mut LogTab, _| log.stop_reading());
    let question = change_unseen(page, |outputs: &mut Outputs| outputs.wait.start());
    let show_wait = {
        let page = page.clone();
        Timeout::new(UNSEEN_WAIT_MS, move || page.update(|_| {}))
    };
    let answer = answer.await;
    drop(show_wait);
    let is_wanted = change_unseen(page, |outputs: &mut Outputs| outputs.wait.end(question));
    match answer {
        _ if !is_wanted => Reply::Abandoned,
        Some(answer) => Reply::Answered(answer),
        None => Reply::Failed,
    }
}

/// Changes a feature without drawing the page.
fn change_unseen<F: Listed, T: Default>(page: &Page, change: impl FnOnce(&mut F) -> T) -> T {
    let mut result = T::default();
    page.update_feature_if(|feature, _| {
        result = change(feature);
        false
    });
    result
}

/// Asks at once, and shows no wait. Gives `None` if the reader fails or is asked something else.
pub fn output(files: &[TextFile], task: Task) -> impl Future<Output = Option<Output>> + use<> {
    let answer = send(files, None, task);
    async move {
        let mut output = remote::ArrivingOutput::new(answer.next().await)?;
        while output.needs_batch() {
            output.supply(answer.next().await)?;
        }
        output.finish()
    }
}

/// Has what is typed in the Text tab read as a sequence diagram, if it waits for that.
pub fn translate_typed(page: &Page) {
    let Some(text) = change_unseen(page, TextTab::take_question) else { return };
    let answer =
        send(&[TextFile { name: Text::default(), text: text.to_string() }], None, Task::Sequence);
    let page = page.clone();
    spawn_local(async move {
        let failed = Translation { choices: Err(ReadError::new(failure())), is_fallback: false };
        let translation = remote::translation(answer.next().await).unwrap_or(failed);
        page.update_feature(|text_tab: &mut TextTab, editor| {
            text_tab.supply(editor, text, translation)
        });
    });
}

/// Reads a log's files as a program's output, whatever else they might be.
pub async fn reread_log(page: Page, source: LogSource) {
    let Some(files) = super::disk::texts(source).await else {
        return page.update(|editor| editor.show_error(CHANGED));
    };
    let request = page.feature::<Outputs>().request();
    match ask(&page, &files, Task::Output(request)).await {
        Reply::Answered(output) => page.update_feature(|outputs: &mut Outputs, editor| {
            outputs.open_or_refuse(editor, files, output)
        }),
        Reply::Failed => page.update(|editor| editor.show_error(failure())),
        Reply::Abandoned => {}
    }
}

/// The notice that is on show during a wait.
pub fn progress(page: &Page) -> Html {
    let is_waiting = page.feature::<Outputs>().wait.is_on();
    let cancel = page.act(|outputs: &mut Outputs, _| {
        outputs.cancel();
        stop();
    });
    html! {
        if is_waiting {
            <div class="notice log-progress" data-testid="reader-progress">
                <p role="status">{ "Reading the lines…" }</p>
                <progress aria-label="Reading the lines" />
                <Button label="Cancel" onclick={cancel} />
            </div>
        }
    }
}
