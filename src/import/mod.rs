//! Recognises an input, and reads it. A format is one module here and one line in `open::READERS`.

mod address;
pub mod decode;
mod foreign;
mod json;
pub mod log;
pub mod notation;
pub mod open;
pub mod printed;
mod reader;
pub mod reading;
mod sequence;
pub mod typed;

pub use open::{Batch, open_files};
pub use reader::{Choice, TextFile, title};
