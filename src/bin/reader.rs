//! The readers of logs and of programs' output, as the page runs them in a worker. They are a binary
//! of their own so that the first load can do without them, and so that they are built for speed.

#[cfg(target_arch = "wasm32")]
mod worker {
    use wasm_bindgen::prelude::wasm_bindgen;

    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(js_name = postMessage)]
        fn report(percent: u8);

        // These two are in `static/reader.js`.
        #[wasm_bindgen(js_name = addToReply)]
        fn add_to_reply(part: &[u8]);

        fn reply(is_last: bool);
    }

    fn send(parts: Vec<Vec<u8>>, is_last: bool) {
        parts.iter().for_each(|part| add_to_reply(part));
        reply(is_last);
    }

    /// The parts of a question.
    #[wasm_bindgen]
    #[derive(Default)]
    pub struct Question(Vec<Vec<u8>>);

    #[wasm_bindgen]
    impl Question {
        #[wasm_bindgen(constructor)]
        pub fn new() -> Self {
            Self::default()
        }

        pub fn begin(&mut self, bytes: usize) {
            self.0.push(Vec::with_capacity(bytes));
        }

        /// To the part that was begun last.
        pub fn add(&mut self, bytes: &[u8]) {
            self.0.last_mut().into_iter().for_each(|part| part.extend_from_slice(bytes));
        }

        pub fn answer(self) {
            let (report, send_early) = (|percent| report(percent), |parts| send(parts, false));
            send(lightcone::__answer_for_the_page(self.0, &report, &send_early), true);
        }
    }
}

fn main() {}
