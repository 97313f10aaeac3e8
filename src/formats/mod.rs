//! Everything that is read or written.

mod document;
pub mod log;

pub use document::{Document, Opened};
