//! Happened-before, and what follows from it.
//!
//! In orders, pairs and cuts, a placeholder counts as one event, as it is drawn.

mod counting;
mod cut;
mod lattice;

mod ranking;
mod relation;
mod successors;
mod total;
mod witness;

pub use counting::{Count, Counting};
pub use cut::{Crossings, Cut};
pub use lattice::{Lattice, LatticeNode};
pub use ranking::{Pairs, Ranking};
pub use relation::Relation;
pub use total::TotalOrder;
pub use witness::Step;
