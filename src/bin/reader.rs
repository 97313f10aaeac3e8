//! The readers of logs and of programs' output, as the page runs them in a worker. They are a binary
//! of their own so that the first load can do without them, and so that they are built for speed.

#[cfg(target_arch = "wasm32")]
mod worker {
    use js_sys::Uint8Array;
    use wasm_bindgen::prelude::wasm_bindgen;

    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(js_name = postMessage)]
        fn report(percent: u8);
    }

    #[wasm_bindgen]
    pub fn answer(question: Vec<Uint8Array>) -> Vec<Uint8Array> {
        let question = question.into_iter().map(|part| part.to_vec()).collect();
        let answer = lightcone::__answer_for_the_page(question, &|percent| report(percent));
        answer.into_iter().map(|part| Uint8Array::from(&part[..])).collect()
    }
}

fn main() {}
