//! The readers of logs and of programs' output, as the page runs them in a worker. They are a binary
//! of their own so that the first load can do without them, and so that they are built for speed.

#[cfg(target_arch = "wasm32")]
mod worker {
    use wasm_bindgen::prelude::wasm_bindgen;

    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(js_name = postMessage)]
        fn report(percent: u8);
    }

    /// The parts of a question, and then those of its answer.
    #[wasm_bindgen]
    #[derive(Default)]
    pub struct Exchange(Vec<Vec<u8>>);

    #[wasm_bindgen]
    impl Exchange {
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

        pub fn answer(&mut self) {
            let question = std::mem::take(&mut self.0);
            self.0 = lightcone::__answer_for_the_page(question, &|percent| report(percent));
        }

        pub fn pop(&mut self) -> Option<Vec<u8>> {
            self.0.pop()
        }
    }
}

fn main() {}
