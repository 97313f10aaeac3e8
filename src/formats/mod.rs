//! Everything that is read or written.

pub mod decode;
mod document;
pub mod log;

pub use document::{Document, Opened};
