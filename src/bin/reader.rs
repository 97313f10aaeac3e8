//! The reader of programs' output, as the page runs it in a worker. It is a binary of its own so
//! that the first load can do without it.

#[cfg_attr(target_arch = "wasm32", wasm_bindgen::prelude::wasm_bindgen)]
pub fn answer(question: Vec<String>) -> Vec<u8> {
    lightcone::__answer_for_the_page(question)
}

fn main() {}
