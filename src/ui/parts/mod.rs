//! Views of a diagram’s parts that several tabs share.

pub mod count;
pub mod messages;
mod names;
mod verdict;

pub use names::{event_link, name};
pub use verdict::verdict;
