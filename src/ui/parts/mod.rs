//! Views of a diagram’s parts that several tabs share.

pub mod count;
pub mod messages;
mod names;
mod verdict;

pub use names::{event_link, key_of, name};
pub use verdict::verdict;
