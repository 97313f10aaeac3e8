//! Hands a panic to `static/boot.js`, which can still show it when the wasm has stopped.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = lightconeBoot)]
    fn crashed(reason: &str);
}

pub fn report_panics() {
    // Yew replaces any hook that was not set through it.
    yew::set_custom_panic_hook(Box::new(|panic| crashed(&panic.to_string())));
}
