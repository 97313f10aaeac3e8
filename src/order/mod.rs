//! Happened-before, and what follows from it.

mod cut;
mod relation;
mod witness;

pub use cut::{Crossings, Cut};
pub use relation::{Cone, Relation};
pub use witness::Step;
