//! Runs a regex in a Web Worker, which unlike the page can be stopped.

use gloo::events::EventListener;
use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use js_sys::{Array, Uint8Array, Uint32Array};
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker};
use yew::Callback;

use crate::import::log::Matches;

pub const NO_WORKER: &str = "This browser did not let the regex run.";

#[wasm_bindgen]
extern "C" {
    /// In `static/regex-worker.js`.
    #[wasm_bindgen(js_name = lightconeRegexScript)]
    fn script() -> String;
}

/// Drop it to stop the regex.
pub struct Running {
    worker: Worker,
    _address: ObjectUrl,
    _listeners: [EventListener; 2],
    _time_limit: Timeout,
}

impl Running {
    /// `record` and `delimiter` are the regexes. `text` starts at the byte `start` of its file.
    pub fn start(
        record: &str,
        delimiter: &str,
        text: &str,
        start: usize,
        answer: Callback<Result<Matches, String>>,
    ) -> Result<Self, JsValue> {
        let address = ObjectUrl::from(Blob::new_with_options(&*script(), Some("text/javascript")));
        let worker = Worker::new(&address)?;
        let bytes = Uint8Array::from(text.as_bytes());
        let start = JsValue::from(start as u32);
        worker.post_message(&Array::of4(&record.into(), &delimiter.into(), &bytes, &start))?;

        let listeners = ["message", "error"].map(|kind| {
            let answer = answer.clone();
            EventListener::new(&worker, kind, move |event| {
                let data = event.dyn_ref().map(MessageEvent::data);
                answer.emit(data.map_or(Err(NO_WORKER.into()), read));
            })
        });
        // A regex that does not backtrack reads tens of megabytes in a second, so this is ample.
        let seconds = 3 + (text.len() >> 21) as u32;
        let time_limit = Timeout::new(seconds * 1000, move || {
            answer.emit(Err(format!(
                "The regex was stopped after {seconds} seconds. A repeat inside a repeat, such as \
                 (.*)*, can take a very long time."
            )));
        });
        Ok(Self { worker, _address: address, _listeners: listeners, _time_limit: time_limit })
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

/// The worker posts either a sentence on why it failed, or the three parts of [`Matches`].
fn read(data: JsValue) -> Result<Matches, String> {
    if let Some(reason) = data.as_string() {
        return Err(reason);
    }
    let parts: Array = data.unchecked_into();
    let numbers = |index| parts.get(index).unchecked_into::<Uint32Array>().to_vec();
    let names: Array = parts.get(0).unchecked_into();
    let groups = names.iter().filter_map(|name| name.as_string()).collect();
    Ok(Matches { groups, ranges: numbers(1), delimiters: numbers(2) })
}
