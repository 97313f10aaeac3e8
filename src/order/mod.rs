//! Happened-before, and what follows from it.
//!
//! In orders, pairs and cuts, a placeholder counts as one event, as it is drawn.

mod agreement;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod counting;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod cut;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub mod delivery;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod guesses;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub mod lattice;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod ranking;
mod relation;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub mod snapshot;
mod successors;
mod total;
mod witness;

pub use counting::{Count, Counting};
pub use cut::{Crossings, Cut};
pub use lattice::Lattice;
pub use ranking::{Pairs, Ranking};
pub use relation::Relation;
pub use total::TotalOrder;
pub use witness::Hop;
