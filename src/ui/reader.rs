//! Asks the readers that `static/reader.js` runs in a worker.

use std::rc::Rc;

use gloo::file::File;
use gloo::timers::callback::Timeout;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::Page;
use super::widgets::{ButtonBuilder, tag};
use crate::diagram::Text;
use crate::document::ReadError;
use crate::editor::features::log::{CHANGED, LogSource, LogTab};
use crate::editor::features::printed::Outputs;
use crate::editor::features::text::TextTab;
use crate::import::TextFile;
use crate::import::reading::Output;
use crate::import::remote::{self, Parts, Task};
use crate::import::sequence::Translation;

pub const UNCHECKED: &str = "This was read as the notation. If it is a program’s output, open it again \
    when you have a connection.";

const UNSEEN_WAIT_MS: u32 = 150;

#[wasm_bindgen(js_namespace = lightconeReader)]
extern "C" {
    #[wasm_bindgen(js_name = ask)]
    fn ask_worker(question: Array) -> Answer;

    /// Gives the page a turn.
    pub async fn pause();

    pub fn stop();

    /// Of the log that is being read.
    pub fn percent() -> u8;
}

#[wasm_bindgen]
extern "C" {
    pub type Answer;

    #[wasm_bindgen(method, js_name = next)]
    async fn next_batch(this: &Answer) -> JsValue;
}

impl Answer {
    /// Empty if the reader failed.
    pub async fn next(&self) -> Parts {
        let parts: Array = self.next_batch().await.unchecked_into();
        parts.iter().map(|part| part.unchecked_into::<Uint8Array>().to_vec()).collect()
    }
}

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

type Then<T> = Box<dyn FnOnce(&Page, T)>;

pub fn translate(page: &Page, files: &[TextFile], then: Then<Option<Translation>>) {
    let answer = send(files, None, Task::Sequence);
    wait_for(page, async move { remote::translation(answer.next().await) }, then);
}

/// `then` draws the end of the wait. It is not called if the user cancels, or has moved on.
fn wait_for<T: 'static>(page: &Page, answer: impl Future<Output = T> + 'static, then: Then<T>) {
    // The worker does one thing at a time.
    page.update_feature_if(|log: &mut LogTab, _| log.stop_reading());
    let (page, mut number) = (page.clone(), 0);
    page.update_feature_if(|outputs: &mut Outputs, _| {
        number = outputs.wait.start();
        false
    });
    spawn_local(async move {
        // An answer that comes at once is not held up by drawing the wait.
        let shown = page.clone();
        let wait = Timeout::new(UNSEEN_WAIT_MS, move || shown.update(|_| {}));
        let answer = answer.await;
        drop(wait);
        let mut is_still_wanted = false;
        page.update_feature_if(|outputs: &mut Outputs, _| {
            is_still_wanted = outputs.wait.end(number);
            false
        });
        if is_still_wanted {
            then(&page, answer);
        }
    });
}

/// `then` gets `None` if the reader failed.
pub fn ask(page: &Page, files: &[TextFile], task: Task, then: Then<Option<Output>>) {
    wait_for(page, output(files, task), then);
}

/// With no wait on show. It gives `None` if the reader fails, or is asked something else meanwhile.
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
    let mut question = None;
    page.update_feature_if(|text_tab: &mut TextTab, _| {
        question = text_tab.take_question();
        false
    });
    let Some(text) = question else { return };
    let answer =
        send(&[TextFile { name: Text::default(), text: text.to_string() }], None, Task::Sequence);
    let page = page.clone();
    spawn_local(async move {
        let failed = Translation { choices: Err(ReadError::new(remote::FAILED)), gives_way: false };
        let translation = remote::translation(answer.next().await).unwrap_or(failed);
        page.update_feature(|text_tab: &mut TextTab, editor| {
            text_tab.supply(editor, text, translation)
        });
    });
}

pub fn reread_log(page: &Page, source: LogSource) {
    let page = page.clone();
    spawn_local(async move {
        match super::disk::texts(source).await {
            Some(files) => reread(&page, files),
            None => page.update(|editor| editor.complain(CHANGED)),
        }
    });
}

/// Reads the files as an output, whatever else they might be.
fn reread(page: &Page, files: Rc<[TextFile]>) {
    let asked = files.clone();
    let take = move |page: &Page, output: Option<Output>| {
        page.update_feature(|outputs: &mut Outputs, editor| match output {
            Some(output) => outputs.open_or_refuse(editor, files, output),
            None => editor.complain(remote::FAILED),
        });
    };
    let request = page.feature::<Outputs>().request();
    ask(page, &asked, Task::Output(request), Box::new(take));
}

pub fn progress(page: &Page) -> Option<Html> {
    let cancel = page.act(|outputs: &mut Outputs, _| {
        outputs.cancel();
        stop();
    });
    page.feature::<Outputs>().wait.is_on().then(|| {
        Html::from(
            tag("div")
                .class("notice log-progress")
                .test_id("reader-progress")
                .child(tag("p").role("status").child("Reading the lines…"))
                .child(tag("progress").aria_label("Reading the lines"))
                .child(ButtonBuilder::new("Cancel", cancel)),
        )
    })
}
