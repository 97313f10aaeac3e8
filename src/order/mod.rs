//! Happened-before, and what follows from it.

mod relation;
mod witness;

pub use relation::{Cone, Relation};
pub use witness::Step;
