//! Lamport and vector clocks, derived from a diagram and never stored.

mod lamport;
mod timeline;
pub mod wall;
mod working;

pub use timeline::{Timeline, vector_text};
