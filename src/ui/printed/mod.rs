//! A program's output: the verdict on its clocks, and how it was read.

mod corrections;
mod shapes;
mod verdict;

pub use corrections::{KeepCorrections, recall};
pub use shapes::tab;
pub use verdict::{headline, messages, verdict};
