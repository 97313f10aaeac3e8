//! Exercises and their marking.

mod exercise;
mod generating;
mod marking;
mod paper_id;
mod posing;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod problem;
mod problem_marking;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub mod puzzle;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod question;
mod reading;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod scenarios;

pub use exercise::{Difficulty, Exercise, Kind};
pub use generating::generate;
pub use marking::{Mark, Outcome, score, tally};
pub use paper_id::PaperId;
pub use posing::Sheet;
pub use problem::Problem;
pub use question::Question;
#[cfg_attr(not(target_arch = "wasm32"), allow(unused_imports))]
pub use scenarios::diagram_for;
