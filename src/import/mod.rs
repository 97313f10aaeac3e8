//! Recognises an input, and reads it. A format is one module here and one line in `open::READERS`.

mod address;
pub mod decode;
mod json;
pub mod log;
pub mod notation;
mod open;
mod reader;
mod sequence;
pub mod typed;

pub use open::{Batch, is_whole_file, open_files};
pub use reader::TextFile;
