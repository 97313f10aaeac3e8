//! Recognises an input, and reads it.

pub mod decode;
pub mod log;
pub mod notation;
mod open;
mod sequence;

pub use open::{Batch, is_whole_file, open_files};
#[cfg(all(test, not(target_arch = "wasm32")))]
pub use open::{Content, open};
