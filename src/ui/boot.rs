//! Calls into `static/boot.js`, which still works when the wasm has stopped.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(js_namespace = lightconeBoot)]
extern "C" {
    fn crashed(reason: &str);

    #[wasm_bindgen(js_name = workOffline)]
    pub fn work_offline();
}

pub fn report_panics() {
    // Yew replaces any hook that was not set through it.
    yew::set_custom_panic_hook(Box::new(|panic| crashed(&panic.to_string())));
}
