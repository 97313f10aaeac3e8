//! Everything that is read or written. `docs/formats.md` describes the stored forms.

mod address;
pub mod decode;
mod document;
mod error;
pub mod examples;
pub mod export;
pub mod json;
pub mod link;
pub mod log;
pub mod notation;
mod open;
pub mod shelf;
mod stored;
pub mod table;

pub use address::Address;
pub use document::{Document, Opened};
pub use error::ReadError;
pub use open::{Batch, is_whole_file, open_files};
#[cfg(all(test, not(target_arch = "wasm32")))]
pub use open::{Content, open};
