//! Asks the reader of programs' output, which `static/reader.js` runs in a worker.

use std::rc::Rc;

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::Page;
use super::widgets::Button;
use crate::editor::features::printed::Outputs;
use crate::import::TextFile;
use crate::import::printed::remote;
use crate::import::reading::Output;

pub const FAILED: &str = "The part of Lightcone that reads a program’s output could not be fetched or run. \
    Check your connection, and try again.";

pub const UNCHECKED: &str = "This was read as the notation. If it is a program’s output, open it again \
    when you have a connection.";

#[wasm_bindgen(js_namespace = lightconeReader)]
extern "C" {
    #[wasm_bindgen(catch, js_name = ask)]
    async fn ask_worker(question: Vec<String>) -> Result<JsValue, JsValue>;

    pub fn prepare();

    fn stop();
}

/// Gets `None` if the reader failed.
type Then = Box<dyn FnOnce(&Page, Option<Output>)>;

/// `then` is not called if the user cancels, or has moved on.
pub fn ask(page: &Page, files: &[TextFile], is_output: bool, then: Then) {
    let question = remote::question(files, page.feature::<Outputs>().corrections(), is_output);
    let (page, mut number) = (page.clone(), 0);
    page.update_feature(|outputs: &mut Outputs, _| number = outputs.ask());
    spawn_local(async move {
        let answer = ask_worker(question).await.unwrap_or_else(|_| js_sys::Array::new().into());
        let mut is_heard = false;
        page.update_feature(|outputs: &mut Outputs, _| is_heard = outputs.hears(number));
        if is_heard {
            then(&page, remote::output(&js_sys::Uint8Array::new(&answer).to_vec()));
        }
    });
}

/// Reads the files as an output, whatever else they might be.
pub fn reread(page: &Page, files: Rc<[TextFile]>) {
    let asked = files.clone();
    let take = move |page: &Page, output: Option<Output>| {
        page.update_feature(|outputs: &mut Outputs, editor| match output {
            Some(output) => outputs.reread(editor, files, output),
            None => editor.complain(FAILED),
        });
    };
    ask(page, &asked, true, Box::new(take));
}

pub fn progress(page: &Page) -> Option<Html> {
    let cancel = page.act(|outputs: &mut Outputs, _| {
        outputs.cancel();
        stop();
    });
    page.feature::<Outputs>().is_waiting().then(|| {
        html! {
            <div class="notice log-progress" data-testid="reader-progress">
                <p role="status">{ "Reading the lines…" }</p>
                <progress aria-label="Reading the lines" />
                { Button::new("Cancel", cancel) }
            </div>
        }
    })
}
