//! Views of a diagram’s parts that several tabs share.

mod about;
pub mod count;
pub mod messages;
mod names;
mod verdict;

pub use about::{about, about_as_opened};
pub use names::{event_link, key_of, name};
pub use verdict::verdict;
